"""Hunts that are priced by their chance."""

import math
import random

import pytest
from awkward import random_code
from rings import RINGS
from sage.all import GF, Zmod, matrix, vector

from sage_swe import FourNegacirculantCode, LiftedQRCode, RingLinearCode, ring_elements, swe_options
from sage_swe.routes.hunt import hunt_within
from sage_swe.solvers.problems import Minimum, MinimumOutside
from swe_engine.light import hunt


def hunt_of(code, metric, bound):
    return hunt_within(Minimum(code._known, code._weight(metric)), bound)


def as_vector(code, word):
    elements = ring_elements(code.base_ring())
    return vector([elements[symbol] for symbol in word.symbols])


@pytest.mark.parametrize(
    "modulus, length, rank, metric, bound",
    [(2, 700, 100, "hamming", 233), (3, 200, 60, "hamming", 66), (4, 120, 50, "lee", 39), (8, 90, 30, "lee", 76)],
)
def test_a_hunt_finds_about_as_often_as_its_price_says(modulus, length, rank, metric, bound, monkeypatch):
    monkeypatch.setattr(hunt, "_SHORTEST_TRY", 0)
    code = random_code(modulus, length, rank)
    found = hunt_of(code, metric, bound)
    word = as_vector(code, found.word())
    assert word in code and 0 < code.weight(word, metric) <= bound
    assert not found.is_overdue()


@pytest.mark.parametrize("ring", [GF(2), GF(3), RINGS["GF(4)"], Zmod(4), Zmod(9), RINGS["F2+uF2"]], ids=str)
def test_every_plan_gives_only_words_within_the_bound(ring, monkeypatch):
    monkeypatch.setattr(hunt, "_SHORTEST_TRY", 0)
    source, elements = random.Random(0), ring_elements(ring)
    length = 330 if len(elements) == 2 else 100
    rows = matrix(ring, 16, length, source.choices(elements, k=16 * length))
    if not ring.is_field():
        rows[-2:] *= next(each for each in elements if each and not each * each)
    code = RingLinearCode(rows)
    bound = int(min(code.weight(row, "homogeneous") for row in rows)) - 1
    first = hunt_of(code, "homogeneous", bound)
    plans = [plan for plan in hunt._plans(first._branch, bound) if plan.seconds < 0.01]
    found = 0
    for plan in source.sample(plans, min(12, len(plans))):
        if word := hunt.Hunt(
            first._branch, first._problem, plan._replace(expected=plan.seconds), first._ring
        ).run_a_round():
            assert as_vector(code, word) in code
            assert 0 < word.weight == code.weight(as_vector(code, word), "homogeneous") <= bound
            found += 1
    assert found


def test_a_long_code_is_hunted_and_not_refused():
    code = random_code(2, 600, 300)
    with swe_options(max_seconds=30):
        word = code.word_lighter_than(106)
        assert word in code and 0 < word.hamming_weight() < 106
        with pytest.raises(ValueError, match=r"would take .* by 'hunt'") as refusal:
            code.word_lighter_than(85)
        assert 30 < refusal.value.cost.seconds < 1e9


def test_a_hunt_leaves_the_subcode_out():
    code = random_code(2, 300, 150)
    bound = 51
    subcode = RingLinearCode(matrix([as_vector(code, hunt_of(code, "hamming", bound).word())]))
    problem = MinimumOutside(code._known, subcode._known, code._weight("hamming"))
    word = as_vector(code, hunt_within(problem, bound).word())
    assert word in code and word not in subcode


def test_a_hunt_for_a_word_that_does_not_exist_gives_way_to_the_proof():
    code = RingLinearCode(LiftedQRCode(103, GF(2), extended=True).generator_matrix()[:, list(range(103, -1, -1))])
    found = hunt_of(code, "hamming", 19)
    price = found.cost().seconds
    while not found.is_overdue():
        assert found.run_a_round() is None
    found.run_a_round()
    assert 2 * price < found.cost().seconds < math.inf
    assert code.word_lighter_than(20) is None


def test_the_lattice_of_a_self_dual_code_over_z10():
    rows = [vector(Zmod(10), row) for row in [(0, 3, 3, 2, 7, 4, 0, 1), (1, 6, 4, 8, 7, 0, 6, 7)]]
    with swe_options(max_seconds=10):
        assert FourNegacirculantCode(*rows).minimum_euclidean_distance() == 40
