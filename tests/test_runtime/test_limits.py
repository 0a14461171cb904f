"""A request ends or is refused, whatever its estimate says."""

import math
import random

import pytest
from sage.all import ZZ, Zmod, block_diagonal_matrix, identity_matrix, matrix

from sage_swe import LiftedQRCode, Octacode, PreparataCode, RingLinearCode, macwilliams_transform, swe_options
from sage_swe.routes import chain_enumerators as enumerators
from sage_swe.routes import pairs, words
from swe_engine.pairs import cost
from swe_engine.runtime.budget import Budget
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun

t = ZZ["t"].gen()


def shuffled(rows):
    return rows.matrix_from_columns(random.Random(0).sample(range(rows.ncols()), rows.ncols()))


def circulant(k, modulus):
    first = random.Random(k).choices(range(modulus), k=k)
    return identity_matrix(Zmod(modulus), k).augment(matrix(Zmod(modulus), k, k, lambda a, b: first[b - a]))


@pytest.mark.parametrize(
    ("block", "copies"),
    [
        (matrix(Zmod(4), [[1, 2]]), 20),
        (Octacode().generator_matrix(), 6),
        (matrix(Zmod(8), [[1, 2, 3], [0, 4, 4]]), 30),
    ],
)
@pytest.mark.parametrize("algorithm", [None, "disjoint", "enumeration"])
def test_direct_sums_are_split(block, copies, algorithm):
    swe_options(max_seconds=5)
    part, code = RingLinearCode(block), RingLinearCode(shuffled(block_diagonal_matrix([block] * copies)))
    assert code.lee_weight_distribution() == (t.parent()(part.lee_weight_distribution()) ** copies).dict()
    assert code.weight_enumerator() == part.weight_enumerator() ** copies
    assert code.symmetrized_weight_enumerator(algorithm=algorithm) == part.symmetrized_weight_enumerator() ** copies


def test_the_table_of_a_direct_sum():
    swe_options(max_seconds=5)
    code = RingLinearCode(shuffled(block_diagonal_matrix([Octacode().generator_matrix()] * 6)))
    assert code.disjoint_weight_enumerator(1, 1) == Octacode().disjoint_weight_enumerator(1, 1) ** 6


def test_few_terms_over_a_huge_ring():
    assert RingLinearCode(matrix(Zmod(2**60), [[1] * 20])).symmetrized_weight_enumerator().number_of_terms() == 61


def test_the_estimate_sees_a_structured_dual():
    code = PreparataCode(6).change_ring(Zmod(8))
    assert code.cost_estimate("lee").seconds < 20
    assert sum(code.lee_weight_distribution().values()) == 8**57


@pytest.mark.parametrize(("k", "modulus"), [(32, 4), (31, 4), (34, 2), (20, 9), (24, 8)])
def test_automorphisms_never_cost(k, modulus):
    rows, shift = circulant(k, modulus), [(a + 1) % k + block for block in (0, k) for a in range(k)]
    bare, symmetric = (RingLinearCode(rows, given).cost_estimate("homogeneous") for given in ((), [shift]))
    assert symmetric.seconds <= bare.seconds
    assert symmetric.memory <= max(4e9, bare.memory)


@pytest.fixture
def rosy_searches(monkeypatch):
    """Make each search seem to cost nothing, and be a single job."""
    plan = pairs.PairSearches._plan
    rosy = Cost(1e-4, 0, "disjoint")
    monkeypatch.setattr(enumerators, "_WORTH_PLANNING", 0)
    monkeypatch.setattr(pairs.PairSearches, "_plan", lambda *given: (plan(*given)[0]._replace(seconds=1e-4), rosy))


def test_a_count_that_is_far_too_slow_gives_way(rosy_searches, monkeypatch):
    source = random.Random(0)
    code = RingLinearCode(matrix(Zmod(16), 6, 60, source.choices(range(16), k=360)))
    monkeypatch.setattr(cost, "_classes", lambda *_: 1)  # the search then takes the balanced path, for hours
    monkeypatch.setattr(pairs, "plan", cost.plan.__wrapped__)
    assert code.cost_estimate("hamming").algorithm == "disjoint"
    assert code.weight_distribution() == code.weight_distribution("enumeration")
    assert code.cost_estimate("hamming").algorithm in ("enumeration", "power moments")  # whose prices lie close


@pytest.mark.parametrize("workers", [1, 2])
def test_a_count_that_is_far_too_slow_is_refused(workers, rosy_searches, monkeypatch):
    monkeypatch.setattr(enumerators, "_WORTH_A_GROUP", math.inf)  # with its group the count would begin again
    swe_options(max_seconds=1, workers=workers)
    with pytest.raises(ValueError, match=r"would take about .* (hours|days|years) .* as measured on the way"):
        RingLinearCode(circulant(40, 4)).weight_distribution()


def test_many_jobs_that_are_too_slow_together_are_refused(monkeypatch):
    monkeypatch.setattr(words, "walk_cost", lambda *_: Cost(0.4, 0, "enumeration"))
    swe_options(max_seconds=0.5)
    with pytest.raises(ValueError, match=r"as measured on the way|was stopped after"):
        LiftedQRCode(23, Zmod(8)).lee_weight_distribution()


def test_a_run_that_is_nearly_done_goes_on():
    budget = Budget(100, 1e9)
    budget.check_pace(spent=150, remaining=20)
    with pytest.raises(Overrun):
        budget.check_pace(spent=10, remaining=300)


def test_a_sum_that_does_not_split_still_ends():
    rows = block_diagonal_matrix([matrix(Zmod(4), [[1, 2]])] * 12).augment(matrix(Zmod(4), 12, 1, [1] * 12))
    code = RingLinearCode(rows)
    swe = code.dual_code().symmetrized_weight_enumerator()
    assert macwilliams_transform(swe, 2) == code.symmetrized_weight_enumerator()
