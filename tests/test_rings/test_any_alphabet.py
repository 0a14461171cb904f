"""The methods that any group of words has, over other rings and mixed moduli, against the definitions."""

import random
from collections import Counter
from itertools import permutations, product
from pathlib import Path

import numpy as np
import pytest
from alphabets import MODULI, OTHER_RINGS, Sample, additive_functions, random_sample, short_length
from sage.all import Zmod, dumps, load, loads

from sage_swe import swe_options
from sage_swe.distance import block_search
from sage_swe.enumerators.key_counts import Transform
from sage_swe.reductions.image import Image
from sage_swe.routes.torsion_cosets import TorsionCosets
from swe_engine.light import stage

ALPHABETS = OTHER_RINGS | MODULI

every_alphabet = pytest.mark.parametrize("name", ALPHABETS)


def sample_of(name, seed, length=None, most_vectors=5000, most_words=3000):
    """Return a source of random numbers and a code. Without a length, all vectors can be listed."""
    source, alphabet = random.Random(f"{name} {seed}"), ALPHABETS[name]
    if name in MODULI:
        alphabet = alphabet * 2 if length else alphabet
    else:
        length = length or short_length(alphabet, most_vectors)
    return source, random_sample(source, alphabet, length, most_words)


@every_alphabet
def test_words_duals_sums_and_derived_codes(name):
    for seed in range(3):
        source, sample = sample_of(name, seed)
        other = random_sample(source, ALPHABETS[name], sample.length)
        code, second, words = sample.make(), other.make(), sample.word_set
        assert code.cardinality() == len(words)
        assert sample.of(code).word_set == words
        if len(words) < 300:
            assert sorted(map(sample.numbers, code)) == sorted(words)
        for numbers in [sample.random_vector(source) for _ in range(5)] + source.sample(sorted(words), 2):
            assert (sample.vector(numbers) in code) == (numbers in words)
        word = sample.vector(source.choice(sorted(words)))
        assert sample.numbers(code.encode(code.unencode(word))) == sample.numbers(word)
        assert sample.numbers(code.random_element()) in words

        orthogonal = sample.orthogonal()
        assert sample.of(code.dual_code()).word_set == orthogonal
        assert (code.is_self_orthogonal(), code.is_self_dual()) == (words <= orthogonal, words == orthogonal)
        assert sample.of(code + second).word_set == sample.like(sample.rows + other.rows).word_set
        assert sample.of(code.intersection(second)).word_set == words & other.word_set
        assert code.is_subcode(second) == (words <= other.word_set)
        assert sample.of(code.punctured(0)).word_set == {word[1:] for word in words}
        assert sample.of(code.shortened([0])).word_set == {word[1:] for word in words if not word[0]}
        assert code.direct_sum(second).cardinality() == len(words) * len(other.words)

        again = sample.like(source.choices(sorted(words), k=4) + sample.rows[::-1]).make()
        assert (again, hash(again), again.generator_matrix()) == (code, hash(code), code.generator_matrix())
        assert loads(dumps(code)) == code


@every_alphabet
def test_weights_distances_and_light_words(name):
    source, sample = sample_of(name, 0, length=7)
    for metric, tables in sample.metrics(source):
        counts = sample.counts(tables)
        distance, second = [*counts, max(counts)][1:3]
        assert sample.make().weight_counts(metric) == counts
        assert sample.make().minimum_distance(metric=metric) == distance
        assert sample.make().weight_counts(metric, second) == {w: n for w, n in counts.items() if w <= second}
        assert sample.make().minimum_distance_bounds(metric) == (distance, distance)
        code = sample.make()
        assert code.word_lighter_than(distance, metric) is None
        word = code.word_lighter_than(distance + 1, metric)
        assert word in code
        assert code.weight(word, metric) == sample.weights(tables, sample.numbers(word))[0] == distance
        lightest = sample.words[sample.weights(tables) == distance]
        assert sorted(map(sample.numbers, code.minimum_weight_words(metric))) == sorted(map(tuple, lightest.tolist()))

        inner = sample.like(lightest[:1].tolist())
        if len(inner.words) < len(sample.words):
            beyond = sorted(sample.word_set - inner.word_set)
            assert code.minimum_distance(None, metric, inner.make()) == min(sample.weights(tables, beyond))


@every_alphabet
def test_the_search_among_blocks_on_several_sets_and_in_several_jobs(name, monkeypatch):
    monkeypatch.setattr(block_search, "_FEW_WORDS", 0)
    monkeypatch.setattr(stage, "job_count", lambda seconds: 3)
    monkeypatch.setattr(Image, "applies", lambda *_: False)
    monkeypatch.setattr("sage_swe.reductions.socle.is_frobenius", lambda _: False)
    source, sample = sample_of(name, 1, length=9, most_words=20000)
    for metric, tables in sample.metrics(source):
        counts = sample.counts(tables)
        if max(counts) > 2**40 or (metric == "hamming" and name in MODULI):
            continue
        bound = list(counts)[len(counts) // 3]
        with swe_options(workers=1):
            assert sample.make().minimum_distance("information_sets", metric) == list(counts)[1]
            found = sample.make().weight_counts(metric, bound, "information_sets")
        assert found == {weight: count for weight, count in counts.items() if weight <= bound}


@every_alphabet
def test_counts_from_the_characters(name, take_last_route, monkeypatch):
    monkeypatch.setattr(Image, "applies", lambda *_: False)
    monkeypatch.setattr(TorsionCosets, "distribution", lambda *_: ())
    monkeypatch.setattr("sage_swe.reductions.dual._WORTH_THE_CHARACTERS", 0)
    monkeypatch.setattr("sage_swe.reductions.summands._WORTH_SPLITTING", 0)
    transforms, transform = [], Transform.counts
    monkeypatch.setattr(Transform, "counts", lambda *arguments: transforms.append(1) or transform(*arguments))
    source, small = sample_of(name, 2, most_words=20)
    sample = small.of(small.make().dual_code())
    take_last_route()
    for metric, tables in sample.metrics(source):
        if max(map(max, tables.values())) < 50:
            assert sample.make().weight_counts(metric) == sample.counts(tables)
    assert transforms


@every_alphabet
def test_cosets_and_decoders(name):
    source, sample = sample_of(name, 3, most_vectors=1500, most_words=60)
    sample = random_sample(source, ALPHABETS[name][:4], most_words=30) if name in MODULI else sample
    code, vectors = sample.make(), sample.all_vectors()
    cosets = sample.added(vectors[:, None], sample.words[None])
    for metric, tables in list(sample.metrics(source))[:-1]:
        least = sample.weights(tables, cosets).reshape(len(vectors), -1).min(axis=1)
        expected = {weight: count // len(sample.words) for weight, count in Counter(least.tolist()).items()}
        assert code.coset_leader_weights(metric) == expected
        decoders = [code.decoder(each, metric=metric) for each in ("Syndrome", "NearestNeighbor")]
        for number in source.sample(range(len(vectors)), 3):
            received = sample.vector(vectors[number])
            leader = code.coset_leader(received, metric)
            assert (received - leader in code, code.weight(leader, metric)) == (True, least[number])
            assert code.weight(received - decoders[1].decode_to_code(received), metric) == least[number]
        radius = min(decoder.decoding_radius() for decoder in decoders)
        error = source.choice(vectors[sample.weights(tables, vectors) <= radius].tolist())
        word = source.choice(sorted(sample.word_set))
        for decoder in *decoders, code.decoder("Syndrome", int(radius), metric=metric):
            assert sample.numbers(decoder.decode_to_code(sample.vector(word) + sample.vector(error))) == word


@every_alphabet
def test_the_leaders_of_a_longer_code(name):
    source, sample = sample_of(name, 4, length=8, most_words=20000)
    for metric, tables in list(sample.metrics(source))[:-1]:
        numbers = sample.random_vector(source)
        leader = sample.make().coset_leader(sample.vector(numbers), metric)
        coset = sample.added(sample.words, np.array(numbers))
        assert (coset == sample.numbers(leader)).all(axis=1).any()
        assert sample.weights(tables, sample.numbers(leader))[0] == sample.weights(tables, coset).min()


def units_of(tables, equivalence):
    return {"linear": tables.units, "signed": sorted({tables.one, tables.minus_one}), "permutational": [tables.one]}[
        equivalence
    ]


def moved(sample, order, units):
    """Return the rows whose entry ``t`` is a unit times entry ``order[t]``."""
    return [
        tuple(int(sample.models[t].products[u, row[t]]) for t, u in zip(order, units, strict=True))
        for row in sample.rows
    ]


@every_alphabet
def test_groups_and_canonical_forms(name):
    for seed, equivalence in enumerate(["linear", "signed", "permutational", "linear"]):
        source, sample = sample_of(name, seed, length=3, most_words=300)
        sample = random_sample(source, ALPHABETS[name][-4:]) if name in MODULI else sample
        code, n = sample.make(), sample.length
        units = [units_of(each, equivalence) for each in sample.models]
        orders = [order for order in permutations(range(n)) if [sample.moduli[t] for t in order] == sample.moduli]
        generators, size = code.automorphism_group_gens(equivalence)
        if len(units[0]) <= 12:
            maps = product(orders, product(*units))
            assert size == sum(sample.word_set.issuperset(moved(sample, *each)) for each in maps)
        assert all(word * each in code for word in code.gens() for each in generators)

        order = source.sample(range(n), n)
        rows = moved(sample, order, [source.choice(units[t]) for t in order])
        copy = Sample([sample.models[t] for t in order], rows, sample.is_mixed).make()
        assert copy.canonical_representative(equivalence)[0] == code.canonical_representative(equivalence)[0]
        answer, transporter = code.is_equivalent(copy, equivalence, certificate=True)
        assert answer
        assert all(word * transporter in copy for word in code.gens())


@every_alphabet
def test_images(name):
    source, sample = sample_of(name, 5, length=4, most_words=500)
    maps = {each.ring: (each, *additive_functions(source, each)) for each in sample.models}
    common = int(np.lcm.reduce([modulus for *_, modulus in maps.values()]))

    def function(element):
        tables, functions, modulus = maps[element.parent()]
        return (functions[:, tables.number(element)] * (common // modulus)).tolist()

    image = sample.make().image(function, Zmod(common))
    blocks = [
        [function(each.elements[a]) for each, a in zip(sample.models, word, strict=True)] for word in sample.words
    ]
    assert {tuple(map(int, word)) for word in image} == {tuple(np.concatenate(word).tolist()) for word in blocks}


def test_saved_codes_still_open():
    stored = load(str(Path(__file__).parents[1] / "stored" / "alphabets-2.sobj"))
    assert [str(code) for code, *_ in stored] == [text for _, text, _ in stored]
    assert [code.weight_distribution() for code, *_ in stored] == [counts for *_, counts in stored]
    assert len(stored) == 23
