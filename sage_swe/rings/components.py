"""The local factors of a user's ring as rings of Sage's, with the maps to and from them."""

from __future__ import annotations

from functools import cache

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod

from sage_swe.modules.local_factors import LocalFactor, additive_span, local_factors
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.ideal_quotients import monomial_basis
from sage_swe.rings.kinds import Generator, assembled, coefficient_ring, flattened, is_integers, kind_of
from sage_swe.rings.parents import cached_by_ring, polynomial_ring
from sage_swe.sage_types import Ring
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def _coefficients(ring: SymbolRing, symbols: list[int], target: int) -> list[int] | None:
    """Return integers with which some elements add up to another, if there are any."""
    found = additive_span(ring, []).coefficients(list(map(ring.coordinates, symbols)), ring.coordinates(target))
    return None if found is None else list(found)


class Component:
    """A local ``factor``, and a ring like it. ``images`` has the symbol of each unit vector of its coefficients."""

    def __init__(self, factor: LocalFactor, ring: Ring, images: list[int]) -> None:
        self.factor = factor
        self.alphabet = alphabet_of(ring)
        self._images = images
        self.embed = cache(self._embed)
        self.project = cache(self._project)

    def _embed(self, symbol: int) -> int:
        (element,) = self.alphabet.elements([symbol])
        return self.factor.ring.combination(flattened(self.alphabet.ring(element)), self._images)

    def _project(self, symbol: int) -> int:
        ring = self.factor.ring
        if ring.degree == 1:
            return int(symbol % self.factor.size)
        found = _coefficients(ring, self._images, ring.multiply(symbol, self.factor.idempotent))
        assert found is not None
        return self.alphabet.symbols([assembled(self.alphabet.ring, found)])[0]

    def projected(self, rows: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the image of a matrix over the whole ring."""
        return Rows(self.alphabet.described, rows.height, rows.length, list(map(self.project, rows.symbols())))

    def embedded(self, rows: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the matrix over the whole ring that has this part here, and is zero in the other factors."""
        return Rows(self.factor.ring, rows.height, rows.length, list(map(self.embed, rows.symbols())))


def _unit_vectors(alphabet: Alphabet, subring: Ring, factor: LocalFactor) -> list[int]:
    """Return the parts in a factor of the elements of a subring that have one coefficient 1, and no other."""
    rank = len(flattened(subring.one()))
    elements = [assembled(subring, [int(a == b) for b in range(rank)]) for a in range(rank)]
    symbols = alphabet.symbols(list(map(alphabet.element, elements)))
    return [factor.ring.multiply(factor.idempotent, symbol) for symbol in symbols]


def _steps(ring: Ring) -> tuple[Ring, list[Generator]]:
    """Return the integers or the field that a ring is built on, and the generators from there on."""
    if is_integers(ring) or isinstance(ring, FiniteField):
        return ring, []
    bottom, steps = _steps(coefficient_ring(ring))
    return bottom, steps + kind_of(ring).generators(ring)


def _base_of(bottom: Ring, factor: LocalFactor) -> Ring:
    """Return the image in a factor of the field or the integers that a ring is built on."""
    if isinstance(bottom, FiniteField):
        return bottom
    return Zmod(additive_span(factor.ring, [factor.idempotent]).size())


def _as_tower(alphabet: Alphabet, factor: LocalFactor) -> Component | None:
    """
    Return a factor as a tower of quotients in one variable, or ``None`` if a step of it is not free.

    The generators are adjoined one by one. The first power of one that is a combination of the lower powers, over the
    ring built so far, gives its monic equation. The quotient by that maps onto the subring with the generator, and is
    that subring if it has no more elements. A generator with an equation of degree 1 adds nothing.
    """
    ring = factor.ring
    bottom, steps = _steps(alphabet.ring)
    built = _base_of(bottom, factor)
    images = _unit_vectors(alphabet, bottom, factor)
    for generator, variable, name in steps:
        (x,) = alphabet.symbols([alphabet.element(generator)])
        rank = len(images)
        multiples = images  # of the basis so far, which begins with 1, by the highest power of x
        while (lower := _coefficients(ring, images, ring.multiply(multiples[0], x))) is None:
            multiples = [ring.multiply(each, x) for each in multiples]
            images = images + multiples
        if len(images) > rank:
            coefficients = [-assembled(built, lower[at : at + rank]) for at in range(0, len(lower), rank)]
            modulus = polynomial_ring(built, variable)([*coefficients, built.one()])
            built = modulus.parent().quotient(modulus, name)
        is_free = additive_span(ring, images).size() == int(built.characteristic()) ** len(images)
        if not is_free:
            return None
    return Component(factor, built, images)


def _by_larger_ideal(alphabet: Alphabet, factor: LocalFactor) -> Component:
    """Divide a quotient in several variables by the other factors, which 1 minus the idempotent generates."""
    ring = factor.ring
    cover = alphabet.ring.cover_ring()
    base = _base_of(coefficient_ring(alphabet.ring), factor)
    if is_integers(base) and base.order() == factor.p:
        base = GF(base.order())
    polynomials = cover.change_ring(base)
    (idempotent,) = alphabet.elements([factor.idempotent])
    members = [*alphabet.ring.defining_ideal().gens(), 1 - idempotent.lift()]
    built = polynomials.quotient([each.change_ring(base) for each in members], alphabet.ring.variable_names())
    monomials = [alphabet.ring(cover({each: 1})) for each in monomial_basis(built).monomials]
    scalars = _unit_vectors(alphabet, coefficient_ring(alphabet.ring), factor)
    return Component(factor, built, [ring.multiply(a, b) for a in alphabet.symbols(monomials) for b in scalars])


@cached_by_ring
def components_of(ring: Ring) -> list[Component]:
    """Return the local factors of a ring that has no description as a chain ring."""
    alphabet = alphabet_of(ring)
    factors = local_factors(alphabet.described)
    towers = [_as_tower(alphabet, factor) for factor in factors]
    if len(factors) == 1:  # a local ring is its own factor, unless the tower shows it as a chain ring
        (factor,) = factors
        (tower,) = towers
        if tower is None or not tower.alphabet.is_chain:
            return [Component(factor, ring, _unit_vectors(alphabet, ring, factor))]
    return [tower or _by_larger_ideal(alphabet, factor) for tower, factor in zip(towers, factors, strict=True)]
