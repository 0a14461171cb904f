"""PD-sets and their proofs, against lists of all supports and of all information sets."""

import random
from itertools import combinations

import pytest
from decodable import NAMES, Decodable, misses_all, orbit, permutation_of, subsets, supports_within
from sage.all import GF, Zmod, channels, codes, dumps, loads, matrix, set_random_seed
from sage.coding.decoder import DecodingError

from sage_swe import KerdockCode, LeeErrorChannel, LiftedGolayCode, Octacode, RingLinearCode, swe_options
from sage_swe.decoding import pd_sets
from sage_swe.decoding.hitting_sets import Supports


def preimages(decoder):
    chosen = decoder.information_set()
    return [{t for t, image in enumerate(permutation_of(each)) if image in chosen} for each in decoder.pd_set()]


@pytest.mark.parametrize("name", NAMES)
def test_a_pd_set_is_found_just_if_there_is_one(name, monkeypatch):
    monkeypatch.setattr(pd_sets, "_RANDOM_SETS", 1)
    source = random.Random(name)
    drawn = Decodable(source, name, 100)
    code = drawn.make()
    for metric, tables in drawn.metrics[0], source.choice(drawn.metrics[1:]):
        for radius in range(1, 4):
            if not drawn.permutation_check(source, metric, tables, radius)(code):
                break


def test_hitting_sets():
    source, outcomes = random.Random(0), set()
    for _ in range(150):
        costs, radius = source.choices(source.choice([[1], [1, 2, 3]]), k=8), source.randint(0, 6)
        family = [tuple(source.sample(range(8), source.randint(1, 4))) for _ in range(source.randint(1, 12))]
        found, supports = Supports(costs, radius).hitting(family), supports_within(costs, radius)
        assert (found is None) == misses_all(family, supports)
        assert found is None or (set(found) in supports and not misses_all(family, [set(found)]))
        outcomes.add(found is None)
    assert outcomes == {True, False}


@pytest.mark.parametrize("few", [False, True])
def test_the_search_through_all_information_sets(few, monkeypatch):
    """In small subgroups the outcome depends on the information set. ``few`` forces the ways of large cases."""
    monkeypatch.setattr(pd_sets, "_RANDOM_SETS", 0)
    if few:
        for name in "_MOST_CANDIDATES", "_MOST_LISTED", "_FIRST_NODES", "_PATIENT_NODES":
            monkeypatch.setattr(pd_sets, name, 2)
        monkeypatch.setattr(pd_sets, "_SAMPLE", 32)
    source, outcomes = random.Random(0), set()
    for code in Octacode(), RingLinearCode(codes.HammingCode(GF(2), 3).dual_code()):
        n, group = code.length(), list(map(permutation_of, code.automorphism_group_gens()[0]))
        for _ in range(30):
            group.append(tuple(map(source.choice(group).__getitem__, source.choice(group))))
        sets = list(filter(code.is_information_set, subsets(n)))
        for _ in range(15):
            permutations, radius = source.sample(group, source.randint(1, 2)), source.randint(1, 2)
            supports = supports_within([1] * n, radius)
            good = [each for each in sets if misses_all(orbit(each, permutations), supports)]
            found = pd_sets.PDSearch(code._space, Supports([1] * n, radius), permutations).on_any()
            assert bool(found) == bool(good)
            outcomes.add("none" if not good else "all" if good == sets else "some")
            for member, product in found.members.items() if found else ():
                for number in product:
                    member = pd_sets.image_of(member, permutations[number])
                assert member == found.information_set and misses_all(found.members, supports)
    assert outcomes == {"none", "some", "all"}


def test_the_golay_code():
    set_random_seed(0)
    code = LiftedGolayCode(Zmod(4))
    decoder, word = code.decoder("Permutation", 3), code.random_element()
    assert decoder.information_set() == code.information_set() and 14 <= len(decoder.pd_set()) <= 28
    assert misses_all(preimages(decoder), map(set, combinations(range(24), 3)))
    assert decoder.pd_set()[0].is_one() and decoder.decoding_radius() == decoder.maximum_error_weight() == 3
    channel = channels.StaticErrorRateChannel(code.ambient_space(), 3)
    assert all(decoder.decode_to_code(channel(word)) == word for _ in range(20))
    with pytest.raises(DecodingError):
        decoder.decode_to_code(channels.StaticErrorRateChannel(code.ambient_space(), 4)(word))


def test_the_kerdock_code():
    set_random_seed(0)
    code = KerdockCode(6)
    assert len(set().union(*preimages(code.decoder("Permutation", 8)))) == 9 * 7
    decoder, word = code.decoder("Permutation", 9), code.random_element()
    assert decoder.decoding_radius() == 9 and len(decoder.pd_set()) <= 40
    channel = channels.StaticErrorRateChannel(code.ambient_space(), 9)
    assert all(decoder.decode_to_code(channel(word)) == word for _ in range(50))


def test_an_even_family_stands_in_for_a_long_proof(monkeypatch):
    for name, value in ("_FIRST_NODES", 0), ("_PATIENT_NODES", -1), ("_PRUNING_NODES", 0):
        monkeypatch.setattr(pd_sets, name, value)  # so that no search for a hitting set may begin
    family = preimages(KerdockCode(5).decoder("Permutation", 5))
    assert 5 * max(sum(t in each for each in family) for t in range(32)) < len(family)


def test_the_reasons_why_there_is_none():
    with pytest.raises(ValueError, match="a word of Hamming weight 4 meets every information set"):
        Octacode().decoder("Permutation", 4)
    source = random.Random(0)
    with pytest.raises(ValueError, match="Gordon's bound asks for 2 permutations, and the group has 1"):
        RingLinearCode(matrix(Zmod(4), 6, 16, lambda *_: source.randrange(4))).decoder("Permutation", 1)
    with pytest.raises(ValueError, match="each information set has such an error"):
        RingLinearCode(matrix(GF(2), [[1, 1, 1, 0, 0, 0], [0, 0, 1, 1, 1, 1]])).decoder("Permutation", 2)


def test_a_search_beyond_the_limits_claims_nothing():
    code = LiftedGolayCode(Zmod(2))
    assert code.minimum_distance() == 8 and code.automorphism_group_gens()[1] == 244823040
    with swe_options(max_seconds=0.5), pytest.raises(ValueError, match="the search for a PD-set would take"):
        code.decoder("Permutation", 7)


def test_arguments_equality_and_saving():
    set_random_seed(0)
    code = Octacode()
    decoder = code.decoder("Permutation", 2, metric="lee")
    assert decoder is code.decoder("Permutation", "lee", 2) is code.decoder(radius=2, metric="lee")
    assert decoder == code.decoder("Permutation", metric="lee") != code.decoder("Permutation", 1, "lee")
    assert decoder != code.decoder("Syndrome", 2, "lee") and "Permutation" in code.decoders_available()
    loaded = loads(dumps(decoder))
    assert loaded == decoder and hash(loaded) == hash(decoder) and loaded.pd_set() == decoder.pd_set()
    assert loaded.decode_to_message(LeeErrorChannel(code.ambient_space(), 2)(code[7])) == code.unencode(code[7])
    assert decoder.decoder_type() == {"always-succeed", "bounded_distance", "hard-decision"}
    beyond = code.decoder("Permutation", 2)
    assert (beyond.decoding_radius(), beyond.maximum_error_weight()) == (1, 2)
    with pytest.raises(ValueError, match="the radius must be non-negative"):
        code.decoder("Permutation", -1)
    with pytest.raises(TypeError, match="takes one radius"):
        code.decoder("Permutation", 1, radius=2)
