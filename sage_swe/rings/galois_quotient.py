"""The class of the Galois rings: Sage's quotient rings, but told apart by name and with uniform random elements."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from sage.misc.cachefunc import weak_cached_function
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement

from sage_swe.rings.ideal_quotients import is_ideal_quotient, monomial_basis
from sage_swe.sage_types import Element, Polynomial, Ring
from swe_engine.runtime import saved


def uniform_element(ring: Ring) -> Element:
    """Return a uniformly random element of a finite ring. Sage's own of a quotient ring always has the top degree."""
    if is_ideal_quotient(ring):
        basis = monomial_basis(ring)
        return basis.element(ring, [basis.base.random_element() for _ in basis.monomials])
    if not isinstance(ring, PolynomialQuotientRing_generic):
        return ring.random_element()
    coefficients = [uniform_element(ring.base_ring()) for _ in range(ring.degree())]
    return ring(ring.polynomial_ring()(coefficients))


class _GaloisElement(PolynomialQuotientRingElement):
    def __reduce__(self) -> saved.Reduction:
        return saved.reduction("Galois element", {"ring": self.parent(), "coefficients": list(map(int, self.list()))})

    def _polynomial_(self, polynomials: Ring) -> Polynomial:
        """Convert to a polynomial. This is also the way into Sage's own quotient by the same modulus."""
        if polynomials is self.parent().polynomial_ring():
            return self.lift()
        return polynomials([polynomials.base_ring()(self)])


class GaloisQuotient(PolynomialQuotientRing_generic):
    """A quotient of ``Zmod(p^m)[x]``, as :func:`~sage_swe.GaloisRing` returns it."""

    Element = _GaloisElement

    def __eq__(self, other: object) -> bool:
        return self is other if isinstance(other, GaloisQuotient) else bool(super().__eq__(other))

    def __hash__(self) -> int:
        # Sage's own quotient holds itself equal to this ring, so only the hash keeps the two apart in a cache.
        return hash((self.modulus(), self.variable_name()))

    def __reduce__(self) -> saved.Reduction:
        modulus = tuple(map(int, self.modulus().list()))
        data = {"characteristic": int(self.characteristic()), "modulus": modulus, "name": self.variable_name()}
        return saved.reduction("Galois ring", data)

    def _coerce_map_from_(self, source: Any) -> Any:
        """Admit the same quotient under another name, which Sage 9.5 would not recognise."""
        is_twin = isinstance(source, PolynomialQuotientRing_generic) and super().__eq__(source)
        with suppress(NotImplementedError):  # as Sage 9.5 cannot divide the modulus of a quotient over this ring
            return is_twin or super()._coerce_map_from_(source)
        return False

    def _element_constructor_(self, value: Any) -> _GaloisElement:
        """Convert a value. Some versions of Sage fail at the classes of another quotient of the same ring."""
        is_class = isinstance(value, PolynomialQuotientRingElement)
        if is_class and value.parent().polynomial_ring() is self.polynomial_ring():
            value = value.lift()
        return super()._element_constructor_(value)

    def random_element(self, *arguments: Any, **options: Any) -> _GaloisElement:
        """Return a uniformly random element; with arguments, the class of a random polynomial, as in Sage."""
        return super().random_element(*arguments, **options) if arguments or options else uniform_element(self)


@weak_cached_function
def _unique(characteristic: int, coefficients: tuple[int, ...], name: str) -> Ring:
    polynomials = Zmod(characteristic)["x"]
    return GaloisQuotient(polynomials, polynomials(list(coefficients)), (name,))


def galois_quotient(characteristic: int, coefficients: tuple[int, ...], name: str) -> Ring:
    """Return the one ring with this modulus and name."""
    return _unique(characteristic, coefficients, name)


@saved.reads("Galois ring")
def _saved_ring(data: saved.Data) -> Ring:
    return galois_quotient(data["characteristic"], data["modulus"], data["name"])


@saved.reads("Galois element")
def _saved_element(data: saved.Data) -> Element:
    ring = data["ring"]
    return ring.element_class(ring, ring.polynomial_ring()(data["coefficients"]), False)
