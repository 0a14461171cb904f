"""
Finite quotients of polynomial rings in several variables, as spans of monomials.

The *standard* monomials are those that no member of a strong Groebner basis with a unit as its leading coefficient can
reduce. They span the quotient. Over ``Z/N`` the other members make relations among them. Sage's own normal forms are
not unique there, so nothing here compares two of its elements.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from operator import ge, sub

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.quotient_ring import QuotientRing_generic

from sage_swe.sage_types import Element, Ideal, Polynomial, Ring

MAX_RANK = 64  # of the additive group of a ring that is no chain ring

Exponents = tuple[int, ...]


def is_ideal_quotient(ring: Ring) -> bool:
    """Return whether a ring is the quotient of a multivariate polynomial ring by an ideal."""
    return isinstance(ring, QuotientRing_generic) and isinstance(ring.cover_ring(), MPolynomialRing_base)


def check_rank(rank: int) -> None:
    """Refuse a ring whose multiplication table would take too long."""
    if rank > MAX_RANK:
        raise ValueError(f"a ring that is no chain ring must have a degree of at most {MAX_RANK} over its integers")


def _over_finite_base(ideal: Ideal) -> Ideal:
    """Return the same ideal, but modulo the integer in it if the coefficients are integers."""
    base = ideal.ring().base_ring()
    if isinstance(base, IntegerModRing_generic | FiniteField):
        return ideal
    if base is not ZZ:
        raise TypeError(
            f"a quotient in several variables must have its coefficients in ZZ, Zmod(N) or GF(q), not in {base}; "
            "make the generator of that ring one more variable"
        )
    constants = [abs(ZZ(each)) for each in ideal.groebner_basis() if each.is_constant() and each]
    if not constants:
        raise ValueError("the ring is infinite, as its ideal contains no positive integer")
    if constants[0] == 1:
        raise ValueError("the ring is zero, so there are no codes over it")
    polynomials = ideal.ring().change_ring(Zmod(constants[0]))
    return polynomials.ideal([polynomials(each) for each in ideal.gens()])


class MonomialBasis:
    """The standard ``monomials`` of a quotient, 1 first, with their coefficients in ``base``."""

    def __init__(self, ring: Ring) -> None:
        if not ring.cover_ring().term_order().is_global():
            raise ValueError("a quotient in several variables needs a global order of the monomials")
        ideal = _over_finite_base(ring.defining_ideal())
        self._polynomials = ideal.ring()
        self.base = ideal.ring().base_ring()
        self.members = [each for each in ideal.groebner_basis() if each]
        monic = [each * each.lc() ** -1 for each in self.members if each.lc().is_unit()]
        self._reducers = {tuple(each.lm().exponents()[0]): each for each in monic}
        self.monomials = self._standard_monomials()
        self._places = {monomial: place for place, monomial in enumerate(self.monomials)}
        others = [each for each in self.members if not each.lc().is_unit()]
        self.relations = [self.coefficients(each * self._monomial(a)) for each in others for a in self.monomials]

    def _monomial(self, exponents: Sequence[int]) -> Polynomial:
        return self._polynomials({tuple(exponents): 1})

    def _reducer_of(self, monomial: Exponents) -> Exponents | None:
        """Return the leading monomial of a monic member that divides this one, if there is any."""
        return next((leading for leading in self._reducers if all(map(ge, monomial, leading))), None)

    def _standard_monomials(self) -> list[Exponents]:
        """Raise one variable after the other. That reaches them all, as a divisor of a standard one is standard."""
        found: list[Exponents] = [(0,) * self._polynomials.ngens()]
        if self._reducer_of(found[0]) is not None:
            raise ValueError("the ring is zero, so there are no codes over it")
        for place, variable in enumerate(self._polynomials.gens()):
            has_reducible_power = any(leading[place] == sum(leading) for leading in self._reducers)
            if not has_reducible_power:
                raise ValueError(f"the ring is infinite, as the powers of {variable} never repeat")
            for monomial in found:  # the list grows while it is read
                following = (*monomial[:place], monomial[place] + 1, *monomial[place + 1 :])
                if self._reducer_of(following) is None:
                    found.append(following)
                    check_rank(len(found))
        return sorted(found, key=lambda monomial: monomial[::-1])

    def coefficients(self, polynomial: Polynomial) -> list[Element]:
        """Return the coefficients of the standard monomials in a polynomial, modulo the ideal."""
        rest = self._polynomials(polynomial)
        found = [self.base.zero()] * len(self.monomials)
        while rest:
            monomial = tuple(rest.lm().exponents()[0])
            coefficient = rest.lc()
            leading = self._reducer_of(monomial)
            if leading is None:
                found[self._places[monomial]] = coefficient
                rest -= rest.lt()
            else:
                rest -= coefficient * self._monomial(list(map(sub, monomial, leading))) * self._reducers[leading]
        return found

    def element(self, ring: Ring, coefficients: Sequence[Element]) -> Element:
        """Return the element of the quotient that has these coefficients."""
        cover = ring.cover_ring()
        terms = zip(self.monomials, map(cover.base_ring(), coefficients), strict=True)
        return ring(cover({monomial: coefficient for monomial, coefficient in terms if coefficient}))


@lru_cache(maxsize=64)
def monomial_basis(ring: Ring) -> MonomialBasis:
    """Return the basis of a quotient, or raise with the reason why there is none."""
    return MonomialBasis(ring)
