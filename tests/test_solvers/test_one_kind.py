"""The solvers on any subgroup, with any scalars and any weight at each coordinate, against the list of its words."""

import random
from collections import Counter
from itertools import product

import pytest
from additive import RINGS, Drawn, dodecacode
from sage.all import Zmod

from sage_swe.modules.code_space import Subring
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.subrings import idempotents, radical
from sage_swe.reductions.reduction import Reduction
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.routes.scan import Scan
from sage_swe.solvers import counts, distances, problems
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import Complete, CosetLeader, LeaderWeights, Symmetrized
from sage_swe.weights.weight import Weight, symbol_weight, uniform
from swe_engine.rings.rows import Rows


@pytest.fixture(params=["all", "no scan", "kernels alone"])
def algorithms(request, monkeypatch):
    """Small codes would all go to the scan, or to a reduction."""
    left_out = {"all": (), "no scan": (Scan,), "kernels alone": (Scan, Reduction)}[request.param]
    kept = [each for each in problems.CATALOGUE if not isinstance(each, left_out)]
    for module in problems, distances:
        monkeypatch.setattr(module, "CATALOGUE", kept)


def test_the_dodecacode(algorithms):
    space = dodecacode()
    hamming = uniform(symbol_weight(space.ring, "hamming"), 12)
    expected = {0: 1, 6: 396, 8: 1485, 10: 1980, 12: 234}
    assert distances.distance(Knowledge(space), hamming) == 6
    assert distances.distance_bounds(Knowledge(space), hamming, 60)[:2] == (6, 6)
    for algorithm in None, "enumeration", "information_sets":
        assert counts.all_counts(Knowledge(space), hamming, algorithm).answer() == expected
    assert len(counts.words_of_weight(Knowledge(space), hamming, 6)) == 396


@pytest.mark.parametrize("name", RINGS)
def test_light_words_and_counts(name, algorithms):
    for seed in range(2):
        drawn = Drawn(name, seed)
        for weight in drawn.weights():
            drawn.check_light_words(weight)


@pytest.mark.parametrize("name", RINGS)
def test_cosets_and_enumerators(name, algorithms):
    drawn = Drawn(name, 7, most_vectors=4096)
    space, ring = drawn.space, drawn.space.ring
    vectors = list(product(range(ring.size), repeat=space.length))
    for weight in drawn.weights():
        least = {}
        for vector in vectors:
            if vector not in least:
                coset = [drawn.add(vector, word) for word in drawn.words]
                least |= dict.fromkeys(coset, min(map(weight, coset)))
        by_weight = {value: count // len(drawn.words) for value, count in Counter(least.values()).items()}
        assert LeaderWeights(Knowledge(space), weight).answer() == by_weight
        for vector in drawn.source.sample(vectors, 3):
            leader = CosetLeader(Knowledge(space), weight, Rows.of(ring, space.length, [vector])).answer().word
            assert weight(leader) == least[vector]
            assert drawn.add(vector, tuple(map(ring.negative, leader))) in drawn.words
    assert Complete(Knowledge(space)).answer() == Counter(
        tuple(map(word.count, range(ring.size))) for word in drawn.words
    )
    zeros = Counter()
    for exponents, count in Symmetrized(Knowledge(space)).answer().expand().items():
        zeros[exponents[-1]] += count
    assert zeros == Counter(word.count(0) for word in drawn.words)


@pytest.mark.parametrize("name", RINGS)
def test_the_radical_and_the_idempotents_of_scalars(name):
    for seed in range(4):
        drawn = Drawn(name, seed)
        ring, elements = drawn.space.ring, drawn.scalars
        nilpotents = {a for a in elements if not ring.power(a, 8)}
        assert drawn.sums([(a,) for a in radical(drawn.space.scalars)], 1) == {(a,) for a in nilpotents}
        fixed = [a for a in elements if a and ring.multiply(a, a) == a]
        primitive = {a for a in fixed if not any(b != a and ring.multiply(a, b) == b for b in fixed)}
        assert sorted(idempotents(drawn.space.scalars)) == sorted(primitive)


def test_a_row_space_takes_a_weight_that_differs_by_coordinate(algorithms):
    source, ring = random.Random(0), alphabet_of(Zmod(8)).chain
    space = RowSpace.spanned_by(Rows(ring, 3, 7, source.choices(range(8), k=21)))
    assert space.scalars == Subring.whole(ring)
    weight = Weight(symbol_weight(ring, source.choice(["lee", "euclidean", "homogeneous"])) for _ in range(7))
    expected = Counter(weight(word) for words in space.all_words() for word in words.lists())
    assert counts.all_counts(Knowledge(space), weight).answer() == expected
    assert distances.distance(Knowledge(space), weight) == sorted(expected)[1]
