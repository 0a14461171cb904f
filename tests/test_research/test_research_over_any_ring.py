"""Searches, bounds, neighbours and families of shifts over rings that are no chain rings."""

import random
from itertools import product

import pytest
from alphabets import OTHER_RINGS
from sage.all import PolynomialRing, Zmod, matrix, polygen

from sage_swe import (
    DoubleCirculantCode,
    PolycyclicCode,
    QuasiTwistedCode,
    RingLinearCode,
    cyclic_codes,
    ring_elements,
    search_codes,
    self_dual_codes,
    size_bound,
)


def own_metric(ring, source):
    weights = {str(element): source.choice([1, 2, 2, 3]) for element in ring_elements(ring)} | {"0": 0}
    return lambda element: weights[str(element)]


@pytest.mark.parametrize("name", OTHER_RINGS)
def test_a_search_against_the_plain_loop(name):
    ring = OTHER_RINGS[name]
    a, b, c = PolynomialRing(ring, 3, "a").gens()

    def systematic(a, b, c):
        return [[a**0, 0, a, b, c, a * b], [0, a**0, b, a, c, a * b]]

    def bare(a, b, c):
        return [[a, b, c, a + b], [b, c, a, a * c]]

    for rows, metric in product([systematic, bare], ["hamming", own_metric(ring, random.Random(name))]):
        template, known = matrix(rows(a, b, c)), []
        for values, code in search_codes(template, 1, metric, trials=10):
            assert code == RingLinearCode(matrix(ring, rows(*values)))
            known.append((str(values), code.minimum_distance(metric=metric)))

        for distance in {d + step for _, d in known for step in (0, 1)}:
            found = [str(values) for values, _ in search_codes(template, distance, metric, trials=10)]
            assert found == [values for values, d in known if d >= distance]


def test_all_self_dual_codes_of_a_template():
    ring = OTHER_RINGS["Z/10"]
    a, b = PolynomialRing(ring, 2, "a").gens()
    codes = {row: DoubleCirculantCode(row, -1) for row in product(ring, repeat=2)}
    wanted = [row for row, code in codes.items() if code.is_self_dual() and code.minimum_lee_distance() >= 4]
    found = search_codes(matrix([[1, 0, a, b], [0, 1, -b, a]]), 4, "lee", self_dual=True)
    assert wanted and [values for values, _ in found] == wanted


@pytest.mark.parametrize("name", ["Z/6", "Z/10", "Z/12", "Z4+uZ4", "Z4+vZ4", "F2[u,v]/(u,v)^2"])
def test_self_dual_cyclic_codes(name):
    ring = OTHER_RINGS[name]
    for n, constant in [(1, 1), (2, 1), (2, -1), (3, 1), *[(4, -1)] * name.startswith("Z/")]:
        wanted = [code for code in cyclic_codes(n, ring, constant) if code.is_self_dual()]
        found = list(cyclic_codes(n, ring, constant, self_dual=True))
        assert set(found) == set(wanted) and len(found) == len(wanted)


def test_a_neighbor():
    code = RingLinearCode(matrix(Zmod(10), [[1, 3, 0, 0], [0, 0, 1, 3]]))
    x = code.ambient_space()([1, 0, 3, 0])
    assert code.neighbor(x) == RingLinearCode(matrix([x, *(word for word in code if not word * x)]))
    with pytest.raises(NotImplementedError, match="over chain rings"):
        self_dual_codes(4, Zmod(10))


def test_polycyclic_codes_and_unequal_blocks():
    x = polygen(Zmod(6))
    assert PolycyclicCode(5 * (x + 2) * (x**2 + 3), x + 2) == RingLinearCode(matrix(Zmod(6), [[2, 1, 0], [0, 2, 1]]))
    assert QuasiTwistedCode([1, 2], [3, x + 1]) == RingLinearCode(matrix(Zmod(6), [[3, 1, 1]]))


def test_bounds():
    assert size_bound(3, 3, Zmod(6)) == 6
    assert size_bound(4, 12, Zmod(6), "lee") == 2
    ring = OTHER_RINGS["Z4+uZ4"]

    def lee(element):
        return sum(min(int(each), 4 - int(each)) for each in (element[1], element[0] + element[1]))

    assert size_bound(4, 6, ring, lee) == 256
