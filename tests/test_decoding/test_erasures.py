"""Errors and erasures, against the list of all words."""

import gc
import random

import numpy as np
import pytest
from decodable import CHAIN_RINGS, NAMES, Decodable
from sage.all import GF, ZZ, Set, Zmod, channels, codes, identity_matrix, matrix, set_random_seed, vector
from sage.coding.decoder import DecodingError

from sage_swe import AdditiveCode, GoethalsCode, LiftedGolayCode, Octacode, PreparataCode, RingLinearCode
from sage_swe.codes.decoders import syndrome
from sage_swe.decoding.erasures import Erasures
from sage_swe.solvers.knowledge import Knowledge


@pytest.mark.parametrize("name", NAMES)
def test_every_decoder(name, monkeypatch):
    monkeypatch.setattr(syndrome, "_ENTRIES_PER_LOOKUP", 1)  # so that short codes use their tables too
    source = random.Random(name)
    drawn = Decodable(source, name)
    code = drawn.make()
    for metric, tables in drawn.metrics:
        decoders = [code.decoder("NearestNeighbor", metric), code.decoder("Syndrome", metric, 1)]
        decoders += [code.decoder("Permutation", 0, metric)]
        if code.cardinality() * 10**5 > np.prod([each.size for each in drawn.models]):
            decoders.append(code.decoder("Syndrome", metric))
        if metric == "hamming" and name in [*CHAIN_RINGS, "Z/6", "Z/12"]:
            decoders.append(code.decoder("Lifted"))
        for _ in range(4):
            check = drawn.erasure_check(source, tables)
            for decoder in decoders:
                check(decoder)


@pytest.mark.parametrize(
    ("make", "name", "pairs"),
    [
        (lambda: LiftedGolayCode(Zmod(4)), "NearestNeighbor", [(3, 1), (2, 3), (1, 5), (0, 7), (3, 0)]),
        (lambda: RingLinearCode(matrix(Zmod(12), [[1] * 8])), "Lifted", [(2, 3), (0, 7)]),
        (lambda: LiftedGolayCode(Zmod(2**70)), "Lifted", [(2, 3), (0, 7)]),
        (lambda: LiftedGolayCode(Zmod(2**70)), "Permutation", [(1, 5)]),
        (lambda: GoethalsCode(5), "Lifted", [(1, 1), (0, 3)]),
        (lambda: PreparataCode(8), "Syndrome", [(1, 1), (0, 3)]),
    ],
)
def test_what_sages_channel_gives(make, name, pairs):
    set_random_seed(0)
    code = make()
    for errors, erasures in pairs:
        word, channel = code.random_element(), channels.ErrorErasureChannel(code.ambient_space(), errors, erasures)
        assert code.decode_to_code(channel(word), name) == word
        assert code.encode(code.decode_to_message(channel.output_space()(channel(word)), name)) == word


def test_the_punctured_code_counts_and_not_the_number_of_erasures():
    code = LiftedGolayCode(Zmod(4))
    word, checks = code.encode([1, 2, 3] * 4), set(range(12, 24))
    assert code.decode_to_code(([*word[:12], *[1] * 12], checks), "NearestNeighbor") == word
    with pytest.raises(DecodingError, match="several words"):
        code.decode_to_code((word, set(code.word_lighter_than(9, "hamming").support())), "NearestNeighbor")


def test_a_pair_is_no_word_of_length_two():
    code = RingLinearCode(matrix(Zmod(4), [[1, 3]]))
    assert code.decode_to_code((1, 3)) == code[1]
    for erasures in (0, 1), [False, True], {1}, Set([1]), np.array([0, 1]), vector(GF(2), [0, 1]):
        assert code.decode_to_code(((1, 0), erasures)) == code.decode_to_code([[1, 2], erasures]) == code[1]
    field = GF(4, "w")
    tuples = AdditiveCode([[1, field.gen()]], [GF(2), field])
    word = tuples.gens()[0]
    assert tuples.decode_to_code(word) == tuples.decode_to_code(tuples.ambient_space()(word)) == word
    assert tuples.decode_to_code(((0, field.gen()), (1, 0))) == tuples.decode_to_code(((1, 0), {1})) == word


def test_the_zero_code_and_the_whole_space():
    zero, whole = RingLinearCode(matrix(Zmod(4), 1, 3)), RingLinearCode(identity_matrix(Zmod(4), 3))
    for code in zero, RingLinearCode(matrix(Zmod(6), 1, 3)), AdditiveCode([[0, 0, 0]], [2, 4, 4]):
        for name in "Syndrome", "NearestNeighbor", "Permutation":
            assert all(code.decode_to_code(([1, 1, 1], erased), name) == 0 for erased in ({1}, {0, 1, 2}))
    assert list(whole.decode_to_code(([1, 2, 3], set()))) == [1, 2, 3]
    with pytest.raises(DecodingError, match="several words"):
        whole.decode_to_code(([1, 2, 3], {0}))


@pytest.mark.parametrize(
    ("erasures", "message"),
    [
        ([1, 5], "a set of positions, or a vector of 8 zeros and ones, not one of length 2"),
        (range(8), "not one with the entry 2"),
        ({8}, "the positions run from 0 to 7"),
        ({-1}, "non-negative"),
        (None, "a set of positions"),
    ],
)
def test_bad_erasures(erasures, message):
    with pytest.raises(ValueError, match=message):
        Octacode().decode_to_code(([0] * 8, erasures))


def test_anything_may_stand_at_an_erased_position():
    word = Octacode()[7]
    assert Octacode().decode_to_code(([None, "?", *word[2:]], {0, 1})) == word
    with pytest.raises(ValueError, match="None is no element"):
        Octacode().decode_to_code(([None, *word[1:]], {1}))


def test_misplaced_arguments_are_named():
    code = Octacode()
    for erasures in {0}, vector(GF(2), [1] + [0] * 7):
        with pytest.raises(TypeError, match="give erasures in a pair"):
            code.decode_to_code(code[7], erasures)
    with pytest.raises(TypeError, match="'Syndrome' takes no erasures, only metric and maximum_error_weight"):
        code.decode_to_code(code[7], erasures={0})
    with pytest.raises(TypeError, match="'NearestNeighbor' takes no maximum_error_weight, only metric"):
        code.decoder("NearestNeighbor", 1)


def test_a_pd_set_takes_erasures_where_no_search_can():
    repetition = RingLinearCode(matrix(GF(2**89 - 1), [[1] * 7]))
    assert list(repetition.decode_to_code(([0, 10**20, 5, 5, 5, 5, 5], {0}), "Permutation")) == [5] * 7
    code = LiftedGolayCode(Zmod(2**70))
    decoder = code.decoder("Permutation", 3, "lee")
    assert decoder.decoding_radius() == 3 and decoder.decode_to_code(([1, 10**20, -1] + [0] * 21, {1})) == 0


def test_sages_decoders_for_a_torsion_code():
    set_random_seed(0)
    field_code = codes.ReedSolomonCode(GF(11), ZZ(10), ZZ(4))
    code = RingLinearCode(field_code.generator_matrix().lift().change_ring(Zmod(11**3)))
    word = code.random_element()
    received = channels.ErrorErasureChannel(code.ambient_space(), 2, 2)(word)
    decoder = code.decoder("Lifted", torsion_decoder=field_code.decoder("ErrorErasure"))
    assert decoder.decode_to_code(received) == word and decoder.decoding_radius() == 3
    assert decoder.decode_to_code(channels.StaticErrorRateChannel(code.ambient_space(), 3)(word)) == word
    with pytest.raises(ValueError, match="takes no erasures"):
        code.decode_to_code(received, "Lifted", torsion_decoder=field_code.decoder("Gao"))
    with pytest.raises(DecodingError, match="found no word"):  # Sage finds x^4, and cannot encode it
        decoder.decode_to_code(([ZZ(a**4) for a in field_code.evaluation_points()], {0}))


def test_a_simulation_keeps_no_punctured_codes():
    def held():
        return sum(type(each) in (Erasures, Knowledge) for each in gc.get_objects())

    set_random_seed(0)
    code = LiftedGolayCode(Zmod(4))
    decoder, channel = code.decoder("NearestNeighbor"), channels.ErrorErasureChannel(code.ambient_space(), 2, 3)
    before = held()
    assert all(decoder.decode_to_code(channel(code[1])) == code[1] for _ in range(50))
    gc.collect()
    assert held() <= before + 2
