"""Hamming weights from the light words of a code and of its dual, and from the walk, against the list of all words."""

import random
from collections import Counter

import pytest
from alphabets import OTHER_RINGS, random_sample
from rings import RINGS, random_matrix
from sage.all import GF, Zmod

from sage_swe import RingLinearCode
from sage_swe.routes import power_moments
from sage_swe.routes.coordinate_sets import CoordinateSets
from sage_swe.routes.gleason import SearchedCounts
from sage_swe.solvers.problems import Distribution

ALPHABETS = {
    **{f"GF({q})": GF(q) for q in (2, 5, 7, 9, 16)},
    **{f"Z/{modulus}": Zmod(modulus) for modulus in (4, 6, 8, 12, 25)},
    "GR(4,2)": RINGS["GR(4,2)"],
    "Z4+uZ4": OTHER_RINGS["Z4+uZ4"],
    "additive over Z/4": [4] * 6,
}


def by_definition(sample):
    zero = sample.numbers(sample.make().zero())
    return Counter(sum(a != b for a, b in zip(word, zero, strict=True)) for word in sample.words)


@pytest.mark.parametrize("name", ALPHABETS)
def test_any_two_bounds_give_all_weights(name):
    source = random.Random(name)
    for length in 1, 4, 6:
        sample = random_sample(source, ALPHABETS[name], length)
        expected = by_definition(sample)
        for bound in range(sample.length):
            code = sample.make()
            known, hamming = code._known, code._weight("hamming")
            assert power_moments._route(known, hamming, bound).run() == expected
            assert known.counts(hamming).bound == bound


@pytest.mark.parametrize("ring, rank, length", [(GF(7), 11, 22), (GF(16), 10, 18), (GF(11), 9, 20), (Zmod(10), 8, 16)])
def test_the_planner_takes_the_route(ring, rank, length, monkeypatch):
    """A search of its own checks weights beyond those that the route has counted."""
    monkeypatch.setattr(CoordinateSets, "symmetrized", lambda *_: ())  # which is faster still at these lengths
    code = RingLinearCode(random_matrix(random.Random(0), ring, rank, length))
    known, hamming = code._known, code._weight("hamming")
    assert code.cost_estimate("hamming").algorithm == "power moments"
    counts = Distribution(known, hamming).answer()
    bound = length - rank + 1
    light = SearchedCounts(RingLinearCode(code.generator_matrix())._known, hamming, bound).answer()
    assert {weight: count for weight, count in counts.items() if weight <= bound} == light
    assert sum(counts.values()) == code.cardinality()


def test_other_weights_and_unequal_alphabets_are_not_taken():
    for alphabet, metric in (Zmod(8), "lee"), ([2, 2, 4, 4], "hamming"):
        code = random_sample(random.Random(0), alphabet, 4).make()
        assert list(power_moments.PowerMoments().distribution(Distribution(code._known, code._weight(metric)))) == []


def test_false_light_counts_can_be_noticed():
    assert power_moments.completed(7, 2, 16, 3, {0: 1, 3: 7}, {0: 1}) == {0: 1, 3: 7, 4: 7, 7: 1}
    with pytest.raises(ArithmeticError, match="contradict"):
        power_moments.completed(7, 2, 16, 3, {0: 1, 3: 9}, {0: 1})


@pytest.mark.parametrize("modulus, rank", [(3, 7), (5, 5), (11, 3), (8, 4), (9, 4), (16, 3), (25, 2), (27, 2)])
@pytest.mark.parametrize("length", [9, 70])
def test_the_walk_with_any_number_of_planes(modulus, rank, length):
    sample = random_sample(random.Random(0), Zmod(modulus), length)
    sample = sample.like([sample.random_vector(random.Random(seed)) for seed in range(rank)])
    counts = sample.make().weight_counts("hamming", algorithm="enumeration")
    assert counts == by_definition(sample)
