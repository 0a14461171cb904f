"""Bounds from the zeros of a cyclic code, from a Cauchy matrix and from a small dual, against all words."""

import random
from functools import partial
from itertools import combinations
from math import comb

import pytest
from awkward import random_code
from rings import RINGS
from sage.all import GF, LinearCode, Zmod, codes, matrix, prod

from sage_swe import LiftedGolayCode, RingLinearCode, RingSimplexCode, cyclic_codes, swe_options
from sage_swe.codes.theorems import proved_bounds
from sage_swe.cyclic.cycles import cycle_of
from sage_swe.cyclic.zero_bounds import bound_from_zeros, bound_of_set
from sage_swe.distance.reed_solomon import is_reed_solomon
from sage_swe.reductions import cycle
from sage_swe.routes import algebra, dual_counts
from sage_swe.solvers import problems, searching
from sage_swe.solvers.knowledge import Bounds
from sage_swe.solvers.planner import Question


def bare(code):
    return RingLinearCode(code.generator_matrix())


def proved(code, metric="hamming"):
    return algebra._proved(code._known, code._weight(metric))


def constacyclic(field, n, constant, source):
    """Return the span of the shifts of a random divisor of ``x^n - constant``."""
    x = field["x"].gen()
    generator = x**n - constant
    while generator.degree() == n:
        generator = prod((factor ** source.randint(0, power) for factor, power in (x**n - constant).factor()), x**0)
    return RingLinearCode(matrix([(x**a * generator).padded_list(n) for a in range(n - generator.degree())]))


@pytest.mark.parametrize(
    "q, lengths", [(2, (14, 21, 23, 24, 31, 35)), (3, (10, 12, 13, 20)), (4, (10, 15, 19)), (5, (11, 15)), (9, (8, 11))]
)
def test_the_bound_from_the_zeros_holds_and_is_not_always_tight(q, lengths):
    field, source = GF(q, "a"), random.Random(q)
    gaps = []
    for n in lengths * 6:
        code = constacyclic(field, n, source.choice(field.list()[1:]), source)
        assert code.dimension() == n or cycle_of(code._space).columns == range(n)
        distance = bare(code).minimum_distance("information_sets")
        lower, upper, _ = proved(code)
        assert lower <= distance <= upper
        gaps.append(distance - lower)
        assert proved(code.extended_code()).lower <= code.extended_code().minimum_distance("information_sets")
    assert gaps.count(0) > len(gaps) / 2
    assert max(gaps) > 0


def test_the_refinements_of_the_bch_bound():
    def closed(leaders, n):
        return frozenset(leader * 2**i % n for leader in leaders for i in range(n))

    assert bound_of_set(closed([1], 23), 23, 2) == 5  # the Golay code, whose distance is 7
    assert bound_of_set(closed([1], 17), 17, 2) == 5  # by Hartmann and Tzeng; the BCH bound is 4
    assert bound_of_set(closed([1, 3, 7, 9], 21), 21, 2) == 8  # by Roos


@pytest.mark.parametrize("ring, n", [(Zmod(4), 15), (Zmod(8), 7), (Zmod(9), 8), (RINGS["F2+uF2"], 7)], ids=str)
def test_cyclic_codes_over_rings_under_any_weight(ring, n):
    source = random.Random(n)
    own = {element: source.randint(2, 5) for element in ring if element}
    for code in source.sample([each for each in cyclic_codes(n, ring) if each.cardinality() > 1], 10):
        for metric in "hamming", "homogeneous", own, *(["lee", "euclidean"] if ring == Zmod(ring.order()) else []):
            assert proved(bare(code), metric).lower <= code.minimum_distance("information_sets", metric)


@pytest.mark.parametrize("q", [5, 8, 9, 11])
def test_only_mds_codes_pass_for_reed_solomon_codes(q):
    field, source = GF(q, "a"), random.Random(q)
    verdicts = set()
    for _ in range(12):
        n = source.randint(4, min(q, 8))
        k = source.randint(1, n - 1)
        points, factors = source.sample(field.list(), n), source.choices(field.list()[1:], k=n)
        rows = matrix(codes.GeneralizedReedSolomonCode(points, k, factors).generator_matrix().rows())
        assert is_reed_solomon(RingLinearCode(rows)._space)
        if source.random() < 0.5:
            rows[:, 0] = rows[:, 1]
        else:
            rows[0, 0] += 1
        space = RingLinearCode(rows)._space
        verdicts.add(verdict := is_reed_solomon(space))
        assert not verdict or all(rows[:, columns].rank() == space.rank for columns in combinations(range(n), k))
    assert False in verdicts


def test_long_codes_at_sight():
    with swe_options(max_seconds=20):
        assert bare(codes.BCHCode(GF(2), 255, 17)).minimum_distance() == 17
        assert bare(codes.BCHCode(GF(2), 255, 17)).extended_code().minimum_distance() == 18
        code = bare(codes.GeneralizedReedSolomonCode(GF(53).list()[:48], 20))
        assert code.minimum_distance() == 29 == code.word_lighter_than(30).hamming_weight()
        assert code.word_lighter_than(29) is None
        assert bare(code).weight_counts(up_to=28) == {0: 1}


@pytest.mark.parametrize("algorithm", [None, "information_sets"])
def test_the_bound_enters_a_refusal_and_the_bounds(algorithm, monkeypatch):
    monkeypatch.setattr(searching, "_SCOUTING_SECONDS", 0.01)
    rows = codes.BCHCode(GF(3), 242, 61).generator_matrix()
    with swe_options(max_seconds=60), pytest.raises(ValueError, match="so far 61 <= d"):
        RingLinearCode(rows).minimum_distance(algorithm)
    problem = problems.Minimum(RingLinearCode(rows)._known, RingLinearCode(rows)._weight("hamming"))
    algebra.Algebra().narrow(problem, 60)
    assert problem.bracket.bounds.lower == 61


def test_the_theorems_about_sages_codes():
    field = GF(16, "a")
    x = field["x"].gen()
    short = codes.GeneralizedReedSolomonCode(field.list()[:12], 9)
    irreducible = field["x"].irreducible_element(2, "first_lexicographic")
    for code in (
        codes.BinaryReedMullerCode(2, 5),
        codes.ReedMullerCode(GF(5), 2, 2),
        codes.HammingCode(GF(3), 3),
        codes.GoppaCode(irreducible, field.list()),
        codes.GoppaCode(x**3, field.list()[1:]),
        codes.SubfieldSubcode(short, GF(4, "b")),
        codes.ExtendedCode(short),
        codes.PuncturedCode(short, 3),
    ):
        lower, upper, _ = proved_bounds(code)
        assert 2 < lower <= bare(code).minimum_distance() <= upper
    assert proved_bounds(codes.GoppaCode(irreducible, [*field, field(0)])) == Bounds()
    assert proved_bounds(LinearCode(codes.HammingCode(GF(2), 3).generator_matrix(), d=4)) == Bounds()


def test_sages_code_brings_its_distance():
    with swe_options(max_seconds=5):
        assert RingLinearCode(codes.BinaryReedMullerCode(3, 9)).minimum_distance() == 64


def test_the_hamming_distance_bounds_any_other():
    assert LiftedGolayCode(Zmod(2**100)).word_lighter_than(8, "lee") is None


def test_a_bare_cyclic_matrix_is_searched_with_its_shift(monkeypatch):
    monkeypatch.setattr(cycle, "_WORTH_A_SHIFT", 0)
    monkeypatch.setattr(problems, "CATALOGUE", [cycle.WithItsShift(), *problems.CATALOGUE])
    source = random.Random(0)
    for q, n in (2, 31), (3, 20), (5, 12):
        for _ in range(4):
            code = constacyclic(GF(q), n, GF(q)(-1), source)
            distance = bare(code).minimum_distance("enumeration")
            assert code.minimum_distance() == distance
            assert code._known.kept_under(code._weight("hamming"), problems.CATALOGUE[0].reduce)
            if code.dimension() > 1:
                subcode = RingLinearCode(matrix(code.minimum_weight_words()[:1]))
                counts = zip(code.weight_distribution(), subcode.weight_distribution(), strict=True)
                assert code.minimum_distance(outside=subcode) == next(w for w, (a, b) in enumerate(counts) if a > b)


@pytest.mark.parametrize("modulus", [2, 3, 4, 8, 9])
def test_the_first_counts_from_the_dual(modulus):
    rows = random_code(modulus, 7, 2).generator_matrix()
    for metric in "hamming", "lee", "euclidean", "homogeneous":
        counts = RingLinearCode(rows).dual_code().weight_counts(metric, algorithm="information_sets")
        code = RingLinearCode(rows).dual_code()
        weight, bound = code._weight(metric), list(counts)[3]
        found = Question(partial(dual_counts._ways, problems.LightCounts(code._known, weight, bound))).answer()
        assert found == {each: count for each, count in counts.items() if each <= bound}


def test_a_long_code_with_a_small_dual_needs_no_matrix():
    with swe_options(max_memory=10**8, max_seconds=60):
        simplex = RingSimplexCode(7)
        assert simplex.dual_code().minimum_lee_distance() == 1
        assert simplex.dual_code().minimum_distance_bounds("lee", 5) == (1, 1)
        code = simplex.punctured([0]).dual_code()
        assert code.minimum_lee_distance() == 2
        # Twice a column of even entries, and for each other column the two words that it has with its negative.
        even, n = 2**7 - 1, 4**7 - 1
        assert code.weight_counts("lee", 2) == {0: 1, 2: even + (n - even)}


@pytest.mark.parametrize("algorithm", [None, "information_sets", "collisions"])
def test_a_request_whose_bounds_have_met_is_answered(algorithm):
    code = bare(codes.GeneralizedReedSolomonCode(GF(53).list()[:48], 20))
    with swe_options(max_seconds=1):
        assert code.minimum_distance(algorithm) == 29


def test_the_first_counts_of_a_reed_solomon_code_follow_from_its_distance():
    code = bare(codes.GeneralizedReedSolomonCode(GF(53).list()[:48], 20))
    with swe_options(max_seconds=5):
        assert code.weight_counts(up_to=29) == {0: 1, 29: 52 * comb(48, 29)}


def test_a_known_hamming_distance_serves_a_weight_of_ones_own():
    reed_muller = codes.BinaryReedMullerCode(3, 8)
    with swe_options(max_seconds=1):
        assert RingLinearCode(reed_muller).weight_counts({1: 3}, up_to=95) == {0: 1}
        assert RingLinearCode(reed_muller).minimum_distance(metric={1: 3}) == 96


def test_a_constant_of_high_order_keeps_the_bch_bound():
    field = GF(163841)  # whose units have the order 20 * 8192
    x, root = field["x"].gen(), field.multiplicative_generator()
    generator = prod(x - root ** (1 + 8192 * j) for j in range(6))
    code = RingLinearCode(matrix(field, [(generator * x**i).padded_list(20) for i in range(14)]))
    assert bound_from_zeros(code._known.space, int(root**20)) == 7
