"""Bounds on the sizes of codes, against the largest codes of short lengths and against known values."""

import random
from itertools import product

import numpy as np
import pytest
from rings import RINGS, tables
from sage.all import GF, QQ, ZZ, CyclotomicField, Graph, MixedIntegerLinearProgram, RealField, Zmod, matrix

from sage_swe import KerdockCode, LiftedGolayCode, PreparataCode, RingLinearCode, size_bound
from sage_swe.research.bounds import bounds as size_bounds
from sage_swe.research.bounds import symbol_weights
from sage_swe.research.bounds.exact_simplex import maximum
from sage_swe.research.bounds.size_bound import _metric
from sage_swe.research.searches.symbols import symbols_of

BOUNDS = size_bounds.singleton, size_bounds.sphere_packing, size_bounds.plotkin, size_bounds.linear_programming


def largest_codes(ring, n, metric):
    """Return for each distance the size of the largest set of words, as a clique through zero."""
    known, line = tables(ring), RingLinearCode(matrix(ring, [[1]]))
    weights = np.array([int(line.weight([element], metric)) for element in known.elements])
    words = np.array(list(product(range(len(weights)), repeat=n)))
    negatives = known.sums.argmin(axis=1)[words]
    apart = weights[known.sums[words[:, None], negatives[None]]].sum(axis=2)
    apart = np.minimum(apart, apart.T)
    found = {}
    for distance in range(1, apart.max() + 2):
        far = np.flatnonzero(apart[0] >= distance).tolist()
        edges = [(a, b) for a in far for b in far if a < b and apart[a, b] >= distance]
        found[distance] = 1 + (Graph([far, edges], format="vertices_and_edges").clique_number() if far else 0)
    return found


@pytest.mark.parametrize(
    ("ring", "n", "metric"),
    [
        (GF(2), 6, "hamming"),
        (GF(3), 3, "hamming"),
        (RINGS["GF(4)"], 3, "hamming"),
        (Zmod(4), 3, "lee"),
        (Zmod(4), 3, "euclidean"),
        (Zmod(4), 3, {1: 1, 2: 5, 3: 2}),
        (Zmod(5), 2, "lee"),
        (Zmod(5), 2, {1: 7, 2: 2, 3: 2, 4: 7}),
        (Zmod(7), 2, "euclidean"),
        (Zmod(8), 2, "lee"),
        (Zmod(8), 2, "homogeneous"),
        (Zmod(9), 2, "homogeneous"),
        (RINGS["F2+uF2"], 3, "lee"),
        (RINGS["GR(4,2)"], 1, "homogeneous"),
    ],
)
def test_no_code_of_a_short_length_is_larger(ring, n, metric):
    largest = largest_codes(ring, n, metric)
    bounds = {distance: size_bound(n, distance, ring, metric) for distance in largest}
    assert all(size <= bounds[distance] for distance, size in largest.items())
    assert 3 * sum(size == bounds[distance] for distance, size in largest.items()) > len(largest)


def test_codes_that_meet_the_bound():
    assert size_bound(8, 6, Zmod(4), "lee") == 256
    assert size_bound(32, 6, Zmod(4), "lee") // PreparataCode(5).cardinality() == 1
    assert size_bound(32, 28, Zmod(4), "lee") >= KerdockCode(5).cardinality()
    assert size_bound(23, 7, GF(2)) == size_bound(24, 8, GF(2)) == 2**12
    assert size_bound(12, 6, GF(3)) == 3**6
    assert size_bound(17, 9, GF(16)) == 16**9
    assert size_bound(2, 3, Zmod(5), "lee") == 5  # a perfect code
    assert size_bound(24, 8, Zmod(2**100)) >= LiftedGolayCode(Zmod(2**100)).cardinality()
    assert size_bound(2**13 - 1, 3, GF(2)) == 2 ** (2**13 - 14)
    assert size_bound(2**13 - 1, 2**12, GF(2)) == 2**13


@pytest.mark.parametrize(("q", "n"), [(2, 13), (2, 16), (3, 10), (4, 9)])
def test_the_program_is_that_of_delsarte(q, n):
    z = ZZ["z"].gen()
    krawtchouk = [(1 + (q - 1) * z) ** (n - i) * (1 - z) ** i for i in range(n + 1)]
    for distance in range(2, n + 1):
        found = size_bounds.linear_programming(symbol_weights.hamming_alphabet(q), n, distance)
        program = MixedIntegerLinearProgram(solver="PPL")
        counts, weights = program.new_variable(nonnegative=True), range(distance, n + 1)
        program.set_objective(program.sum(counts[i] for i in weights))
        for k in range(1, n + 1):
            program.add_constraint(program.sum(krawtchouk[i][k] * counts[i] for i in weights) >= -krawtchouk[0][k])
        assert found == 1 + program.solve().floor()


@pytest.mark.parametrize(
    ("ring", "metric", "formulas"),
    [
        (Zmod(8), "homogeneous", symbol_weights.homogeneous_alphabet(8, 2)),
        (RINGS["GR(9,2)"], "homogeneous", symbol_weights.homogeneous_alphabet(81, 9)),
        (Zmod(8), "lee", symbol_weights.norm_alphabet(8, 1)),
        (Zmod(11), "lee", symbol_weights.norm_alphabet(11, 1)),
        (Zmod(9), "euclidean", symbol_weights.norm_alphabet(9, 2)),
    ],
)
def test_the_formulas_for_large_rings_agree_with_tables(ring, metric, formulas):
    tabled = _metric(symbols_of(ring), metric).alphabet
    for bound, distance in product(BOUNDS[: 4 if formulas.transforms else 3], range(1, 3 * tabled.heaviest, 2)):
        assert bound(formulas, 3, distance) == bound(tabled, 3, distance)


def test_large_rings():
    ring = Zmod(2**100)
    assert size_bound(1, 2**99, ring, "lee") == size_bound(1, 2**99, ring, "homogeneous") == 2
    assert size_bound(3, 2**98, ring, "homogeneous") == 2**300
    assert size_bound(16, 3, Zmod(1331), "lee") == 1331**16 // 33
    assert size_bound(2, 4, Zmod(289), lambda a: 3 * bool(a)) == 289


def test_the_simplex_method_against_sage():
    source = random.Random(0)
    for _ in range(30):
        columns = [[1, *source.choices(range(-2, 4), k=4)] for _ in range(6)]
        gains = source.choices(range(-3, 9), k=6)
        program = MixedIntegerLinearProgram(solver="PPL")
        y = program.new_variable(nonnegative=True)
        program.set_objective(program.sum(gain * y[j] for j, gain in enumerate(gains)))
        for row in zip(*columns, strict=True):
            program.add_constraint(program.sum(value * y[j] for j, value in enumerate(row)) <= 1)
        assert QQ(maximum(gains, columns)) == program.solve()


def test_irrational_numbers_are_enclosed():
    root, reals = CyclotomicField(7).gen(), RealField(1000)
    unit, _ = size_bounds.enclosure(ZZ(1))
    for power in 1, 5, 200:
        below, above = size_bounds.enclosure((root + 1 / root - 3) ** power)
        assert above - 3 < below < (2 * (2 * reals.pi() / 7).cos() - 3) ** power * unit < above


def test_edges_and_bad_input():
    assert [size_bound(3, distance, Zmod(4), "lee") for distance in (1, 6, 7, 10**30)] == [64, 2, 1, 1]
    for error, message, arguments in [
        (ValueError, "length must be at least 1", (0, 1, Zmod(4))),
        (ValueError, "distance must be at least 1", (4, 0, Zmod(4))),
        (TypeError, "distance must be an integer", (4, 2.5, Zmod(4))),
        (ValueError, "Lee weights are defined", (4, 2, GF(8), "lee")),
        ((TypeError, ValueError), "ring", (4, 2, 4)),
        (ValueError, "this bound would take", (10**15, 3, Zmod(4))),
    ]:
        with pytest.raises(error, match=message):
            size_bound(*arguments)
