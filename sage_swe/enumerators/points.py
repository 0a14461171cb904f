"""Evaluating an swe at a user's point, exactly."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.quotient_ring import QuotientRing_generic
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element as SageElement
from sage.structure.element import get_coercion_model

from sage_swe.enumerators.swe import Swe
from sage_swe.sage_types import Element, Ring

_REAL = abc.RealField, abc.RealDoubleField
_COMPLEX = abc.ComplexField, abc.ComplexDoubleField


def _is_quotient(ring: Ring) -> bool:
    """Return whether a ring is a quotient in which division by an integer may be missing, or not unique."""
    return isinstance(ring, QuotientRing_generic | PolynomialQuotientRing_generic) and not ring.has_coerce_map_from(QQ)


def checked_point(point: Sequence[Any], m: int) -> list[Element]:
    """Return the values for ``x0, ..., x(m-1), z`` as elements of one ring that contains ZZ."""
    given = list(point)
    if len(given) != m + 1:
        raise ValueError(f"the swe has {m + 1} variables, one for each valuation and z last, not {len(given)}")
    elements = {id(value): py_scalar_to_element(value) for value in given}
    if not all(isinstance(value, SageElement) for value in elements.values()):
        raise TypeError("the values must be elements of a commutative ring")
    ring = get_coercion_model().common_parent(ZZ, *elements.values())
    # Sage does not know the characteristic of every quotient, and there the value comes from lifts anyway.
    if not ring.is_commutative() or (not _is_quotient(ring) and ring.characteristic()):
        raise ValueError(
            f"the values must lie in a commutative ring that contains ZZ, unlike {ring}; "
            "evaluate at lifts of them, then reduce"
        )
    elements = {key: ring(value) for key, value in elements.items()}
    return [elements[id(value)] for value in given]


def _exact_ring(ring: Ring) -> Ring:
    """Return the ring with rationals in place of floats, or the ring itself."""
    if isinstance(ring, _REAL + _COMPLEX):
        return QQ if isinstance(ring, _REAL) else QuadraticField(-1)
    base = ring.base_ring()
    if base is not ring and (exact := _exact_ring(base)) is not base:
        return ring.change_ring(exact)
    return ring


def _exact_value(value: Element, exact: Ring) -> Element:
    ring = value.parent()
    if isinstance(ring, _REAL):
        return RealField(ring.precision())(value).exact_rational()
    if isinstance(ring, _COMPLEX):
        return exact([_exact_value(value.real(), QQ), _exact_value(value.imag(), QQ)])
    base = exact.base_ring()
    return exact(value.map_coefficients(lambda coefficient: _exact_value(coefficient, base), base))


def value_at(swe: Swe, point: Sequence[Element]) -> Element:
    """Return the value at a checked point, in its ring."""
    ring = point[0].parent()
    if (exact := _exact_ring(ring)) is not ring:
        # The windows cancel each other almost wholly, which would leave nothing of a float.
        values = {id(value): _exact_value(value, exact) for value in point}
        return ring(value_at(swe, [values[id(value)] for value in point]))
    if _is_quotient(ring):
        lifts = {id(value): value.lift() for value in point}
        return ring(value_at(swe, [lifts[id(value)] for value in point]))
    numerator, denominator = swe.fraction_at(point[:-1], point[-1])
    return numerator if denominator == 1 else ring(numerator / ZZ(denominator))
