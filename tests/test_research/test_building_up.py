"""The building-up construction and the shadow, against their definitions."""

import random

import pytest
from alphabets import OTHER_RINGS
from rings import RINGS, quotient
from sage.all import GF, Zmod, matrix, vector

from sage_swe import FourCirculantCode, Octacode, RingLinearCode, ring_elements, self_dual_codes

WITH_A_ROOT = [GF(2), GF(5), Zmod(25), Zmod(10), RINGS["GF(9)"], RINGS["F2+uF2"], quotient(Zmod(4), [1, 0, 1], "i")]


@pytest.mark.parametrize("ring", [*WITH_A_ROOT, OTHER_RINGS["F2+vF2"], OTHER_RINGS["F2[u,v]/(u,v)^2"]])
def test_building_up_twice(ring):
    source, elements = random.Random(0), ring_elements(ring)
    roots = [c for c in elements if c * c == -1]
    code = RingLinearCode(matrix(ring, [[1, roots[0]]]))
    for c in roots[-1], roots[0]:
        drawn = (vector(ring, source.choices(elements, k=code.length())) for _ in range(10**4))
        x = next(x for x in drawn if x * x == -1)
        rows = [[1, 0, *x], *([-(x * r), c * (x * r), *r] for r in code.gens())]
        assert code.building_up(x).is_self_dual()
        code = code.building_up(x, c)
        assert code == RingLinearCode(matrix(ring, rows)) and code.is_self_dual()


def test_building_up_from_a_code_that_is_not_free():
    code = RingLinearCode(matrix(Zmod(25), [[5]])).building_up([7])
    assert code.is_self_dual() and code == RingLinearCode(matrix(Zmod(25), [[1, 0, 7], [-35, 7 * 35, 5]]))


@pytest.mark.parametrize("ring", [Zmod(5**30), Zmod(2 * 5**4 * 13**3), GF(3**10), GF(2**20)])
def test_a_large_ring_finds_its_root(ring):
    root = ring(-1).sqrt()
    assert RingLinearCode(matrix(ring, [[1, root]])).building_up([root, 0]).is_self_dual()


def test_the_condition_that_fails_is_named():
    code = RingLinearCode(matrix(GF(5), [[1, 2]]))
    for message, call in [
        (r"vector \* vector = -1, but it is 2", lambda: code.building_up([1, 1])),
        (r"c\^2 = -1, but it is 1", lambda: code.building_up([2, 0], 1)),
        ("length 2", lambda: code.building_up([2])),
        ("no element", lambda: code.building_up([2, 0], "c")),
        ("not self-dual", lambda: RingLinearCode(matrix(GF(5), [[1, 1]])).building_up([2, 0])),
        ("Z/4 has none", lambda: Octacode().building_up([1, 1, 1, 0, 0, 0, 0, 0])),
        ("give one, if", lambda: RingLinearCode(matrix(Zmod(3**10), [[3**5]])).building_up([1])),
        ("binary code, not one over Z/4", Octacode().shadow_weight_distribution),
        ("not self-dual", RingLinearCode(matrix(GF(2), [[1, 1, 1, 1]])).shadow_weight_distribution),
    ]:
        with pytest.raises(ValueError, match=message):
            call()


@pytest.mark.parametrize("n", [2, 8, 10])
def test_the_shadow_of_every_short_code(n):
    for code in self_dual_codes(n, GF(2)):
        rows = [int("".join(map(str, row)), 2) for row in code.gens()]
        counts = [0] * (n + 1)
        for s in range(2**n):
            counts[s.bit_count()] += all((s & row).bit_count() % 2 == row.bit_count() // 2 % 2 for row in rows)
        assert code.shadow_weight_distribution() == counts


def test_the_shadow_of_an_extremal_code():
    code = FourCirculantCode(*(vector(GF(2), map(int, row)) for row in ("1010100010110111", "0111100010110001")))
    rows = code.generator_matrix()
    halves = matrix(GF(2), [[row.hamming_weight() // 2 for row in rows]])
    doubly_even = RingLinearCode(halves.right_kernel().basis_matrix() * rows)
    larger, own = doubly_even.dual_code().weight_counts(up_to=12), code.weight_counts(up_to=12)
    shadow = code.shadow_weight_distribution()
    assert shadow[:13] == [larger.get(w, 0) - own.get(w, 0) for w in range(13)] and sum(shadow) == 2**32
