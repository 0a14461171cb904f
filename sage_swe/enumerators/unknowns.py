"""Coefficients that contain unknowns, made fit for the transforms of integer terms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Expression, get_coercion_model

from sage_swe.sage_types import Element, Ring


class Unknown:
    """An element of a ring that contains QQ. It acts as an ``int`` does, but ``divmod`` leaves no remainder."""

    __slots__ = ("value",)

    def __init__(self, value: Element) -> None:
        self.value = value

    def __add__(self, other: Unknown | int) -> Unknown:
        return Unknown(self.value + (other.value if isinstance(other, Unknown) else other))

    __radd__ = __add__

    def __mul__(self, factor: int) -> Unknown:
        return Unknown(self.value * factor)

    __rmul__ = __mul__

    def __divmod__(self, divisor: int) -> tuple[Unknown, int]:
        return Unknown(self.value / divisor), 0

    def __bool__(self) -> bool:
        # The full test of a symbolic expression is slow, and a zero that is missed here drops out of the result.
        return not self.value.is_trivial_zero() if isinstance(self.value, Expression) else bool(self.value)

    def expanded(self) -> Element:
        """Return the element, in a form in which equal summands have cancelled."""
        return self.value.expand() if isinstance(self.value, Expression) else self.value


def as_number(value: Unknown | int) -> Element | None:
    """Return a coefficient as a number, or ``None`` if it depends on the unknowns."""
    if not isinstance(value, Unknown):
        return value
    element = value.expanded()
    return QQ(element) if element in QQ else None


def _generator_names(ring: Ring) -> set[str]:
    """Return the variables of a ring of polynomials or rational functions over ZZ or QQ, and none for other rings."""
    names: set[str] = set()
    while isinstance(ring.zero(), Polynomial | MPolynomial | FractionFieldElement):
        names.update(ring.variable_names())
        ring = ring.base_ring()
    return names if ring is ZZ or ring is QQ else set()


def unknown_names(ring: Ring, elements: Iterable[Element]) -> set[str]:
    """Return the names that the unknowns of these elements of a ring take up."""
    if isinstance(ring.zero(), Expression):
        return {str(variable) for element in elements for variable in element.variables()}
    return _generator_names(ring)


def _has_unknowns(polynomial: Any) -> bool:
    if not isinstance(polynomial, MPolynomial) or polynomial.base_ring() is ZZ:
        return False
    ring = polynomial.base_ring()
    if isinstance(ring.zero(), Expression):
        return any(value.variables() and value not in ZZ for value in polynomial.coefficients())
    return bool(_generator_names(ring)) and any(value not in QQ for value in polynomial.coefficients())


def coefficient_ring(*polynomials: Any) -> Ring:
    """Return a ring that contains QQ and the unknowns of some enumerators, or ZZ if they have none."""
    rings = [polynomial.base_ring() for polynomial in polynomials if _has_unknowns(polynomial)]
    if not rings:
        return ZZ
    try:
        return get_coercion_model().common_parent(QQ, *rings)
    except TypeError:
        raise TypeError("the unknowns of all the enumerators must lie in one ring, such as QQ['a,b']") from None


def as_unknown(value: Element, ring: Ring) -> Unknown:
    """Return a coefficient of a user's enumerator in the ring that :func:`coefficient_ring` chose."""
    if ring.has_coerce_map_from(value.parent()) and not value.parent().characteristic():
        return Unknown(ring(value))
    if value.parent().characteristic() or value not in QQ:
        raise ValueError(f"beside unknowns, a coefficient must be a rational number, not {value} in {value.parent()}")
    return Unknown(ring(QQ(value)))
