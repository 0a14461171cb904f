"""A further kind of ring needs one class, and towers keep the relations of every step."""

import math
import random
from collections import Counter
from itertools import product

import pytest
from sage.all import PolynomialQuotientRing, Zmod, cartesian_product, dumps, loads, matrix
from sage.sets.cartesian_product import CartesianProduct
from sage.version import version

from sage_swe import RingLinearCode
from sage_swe.rings import kinds
from sage_swe.rings.kinds import Generator, RingKind

pytestmark = pytest.mark.skipif(version.startswith("9."), reason="Sage 9 has no vectors over a product of rings")


def moduli_of(ring):
    return [int(each.order()) for each in ring.cartesian_factors()]


class Products(RingKind):
    """Products of rings Z/N, spanned by 1 and by the unit vector of each factor but the first."""

    labels = ("product",)

    def takes(self, ring):
        return isinstance(ring, CartesianProduct)

    def below(self, ring):
        return Zmod(math.lcm(*moduli_of(ring)))

    def degree(self, ring):
        return len(moduli_of(ring))

    def coefficients(self, element):
        first, *others = map(int, element)
        return list(map(self.below(element.parent()), [first, *(each - first for each in others)]))

    def element(self, ring, coefficients):
        first, *others = map(int, coefficients)
        return ring((first, *(first + each for each in others)))

    def relations(self, ring):
        first, *others = moduli = moduli_of(ring)
        rows = [[first] + [-first] * len(others)]
        rows += [[modulus * (a == b) for b in range(len(moduli))] for a, modulus in enumerate(others, 1)]
        return [list(map(self.below(ring), row)) for row in rows]

    def step(self, ring):
        return "product", *moduli_of(ring)

    def generators(self, ring):
        places = range(self.degree(ring))
        return [Generator(ring([int(a == b) for b in places]), f"E{a}", f"e{a}") for a in places[1:]]

    def name(self, ring, below, show):
        return " x ".join(f"Z/{modulus}" for modulus in moduli_of(ring))

    def plain(self, ring):
        return ["product", *moduli_of(ring)]

    def rebuilt(self, plain):
        return cartesian_product(list(map(Zmod, plain[1:])))


@pytest.mark.parametrize("moduli", [(4, 2), (2, 4), (3, 3), (2, 3), (2, 2, 2)])
def test_a_further_kind_of_ring_has_codes(moduli, monkeypatch):
    monkeypatch.setattr(kinds, "KINDS", [*kinds.KINDS, Products()])
    ring, source = cartesian_product(list(map(Zmod, moduli))), random.Random(str(moduli))
    elements, zero = list(ring), ring.zero()
    first, second = rows = [[ring.one(), *source.choices(elements, k=2)], source.choices(elements, k=3)]
    words = {tuple(a * x + b * y for x, y in zip(first, second, strict=True)) for a in elements for b in elements}
    weights = Counter(sum(entry != zero for entry in word) for word in words)
    dual = {
        word
        for word in product(elements, repeat=3)
        if all(sum((x * y for x, y in zip(word, row, strict=True)), zero) == zero for row in rows)
    }

    code = RingLinearCode(matrix(ring, rows))
    assert code.minimum_distance() == sorted(weights)[1]
    assert code.weight_distribution() == [weights[each] for each in range(4)]
    assert set(map(tuple, code.dual_code())) == dual
    assert " x ".join(f"Z/{each}" for each in moduli) in repr(code)
    assert loads(dumps(code)) == code and first in code


def test_coefficients_that_do_not_begin_with_one_are_refused(monkeypatch):
    class Careless(Products):
        def coefficients(self, element):
            return list(map(self.below(element.parent()), map(int, element)))

    monkeypatch.setattr(kinds, "KINDS", [*kinds.KINDS, Careless()])
    ring = cartesian_product([Zmod(5), Zmod(5)])
    with pytest.raises(ArithmeticError, match="the coefficients of 1 must be"):
        RingLinearCode(matrix(ring, [[ring.one()]]))


def test_a_quotient_keeps_the_relations_of_the_ring_below(monkeypatch):
    monkeypatch.setattr(kinds, "KINDS", [*kinds.KINDS, Products()])
    below = cartesian_product([Zmod(4), Zmod(2)])
    ring = PolynomialQuotientRing(below["x"], below["x"]([0, 0, 1]), "t")
    assert RingLinearCode(matrix(ring, [[1]])).cardinality() == 8**2
