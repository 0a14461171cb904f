"""Between dictionaries of terms and Sage's polynomials."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_swe.arguments import type_name
from sage_swe.enumerators.terms import Terms
from sage_swe.enumerators.unknowns import as_unknown, unknown_names
from sage_swe.sage_types import Polynomial, Ring

Names = str | Sequence[object] | None

_SINGULAR_BOUND = 2**15  # from here on libsingular may overflow, in an exponent or the number of variables
_TERMS_AT_ONCE = 350_000  # about half a second: Sage ignores Ctrl-C while it reads a dictionary


def split_names(names: str | Sequence[object]) -> list[str]:
    """Return the names in a list, or in a string with commas or spaces between them."""
    if isinstance(names, str):
        return re.split(r"\s*,\s*|\s+", names.strip())
    try:
        return [str(name) for name in names]
    except TypeError:
        raise TypeError(f"names must be a string such as 'u,v,z' or a list of strings, not {names!r}") from None


def ring_with_names(default: Sequence[str], names: Names, degree: int, base: Ring = ZZ) -> Ring:
    """Return the polynomial ring over ``base`` with the user's names in place of the default ones."""
    chosen = list(default) if names is None else split_names(names)
    if isinstance(names, str) and names.isalpha() and len(names) == len(default):
        chosen = list(names)
    if len(chosen) != len(default):
        shown = ", ".join(default if len(default) < 9 else [*default[:2], "...", default[-1]])
        raise ValueError(f"this enumerator needs {len(default)} names, in place of {shown}, not {len(chosen)}")
    usual = "singular" if base is ZZ else None
    implementation = usual if max(degree, len(chosen)) < _SINGULAR_BOUND else "generic"
    return PolynomialRing(base, len(chosen), chosen, implementation=implementation)


def enumerator_ring(i: int, j: int, names: Names, degree: int, base: Ring = ZZ) -> Ring:
    """Return ``base[x0, ..., y0, ..., z]`` for the split ``(i, j)``."""
    return ring_with_names([*(f"x{r}" for r in range(i)), *(f"y{r}" for r in range(j)), "z"], names, degree, base)


def to_polynomial(terms: Terms, ring: Ring) -> Polynomial:
    """Return terms as an element of a ring."""
    if len(terms) <= _TERMS_AT_ONCE:
        return ring(terms)
    items = iter(terms.items())
    parts = [ring(dict(islice(items, _TERMS_AT_ONCE))) for _ in range(0, len(terms), _TERMS_AT_ONCE)]
    while len(parts) > 1:  # in pairs, as each sum copies both sides
        parts.insert(0, parts.pop() + parts.pop())
    return parts[0]


def with_unknowns(terms: dict[tuple[int, ...], Any], ring: Ring) -> Polynomial:
    """Return terms with unknowns as an element of a ring, whose variables must not hide the unknowns."""
    elements = {exponents: value.expanded() for exponents, value in terms.items()}
    shared = unknown_names(ring.base_ring(), elements.values()).intersection(ring.variable_names())
    if shared:
        raise ValueError(f"{min(shared)} names both an unknown and a variable of the result; rename one of them")
    return to_polynomial(elements, ring)


def to_terms(polynomial: Any, variables: int | None = None, base: Ring = ZZ) -> Terms:
    """Return the terms of a user's homogeneous enumerator: integers, or unknowns if ``base`` is a ring of those."""
    if not isinstance(polynomial, MPolynomial):
        raise TypeError(f"an enumerator must be a multivariate polynomial, not {type_name(polynomial)}")
    found = polynomial.parent().ngens()
    if variables is not None and found != variables:
        raise ValueError(f"this enumerator must lie in a ring of {variables} variables, with z last, not of {found}")
    items = polynomial.dict().items()
    terms: dict[tuple[int, ...], Any]
    if base is not ZZ:
        terms = {tuple(map(int, exponents)): as_unknown(value, base) for exponents, value in items}
    elif polynomial.base_ring().characteristic() or not all(value in ZZ for _, value in items):
        raise ValueError("an enumerator must have integer coefficients")
    else:
        terms = {tuple(map(int, exponents)): int(value) for exponents, value in items}
    if len(set(map(sum, terms))) > 1:
        raise ValueError("an enumerator must be homogeneous; its degree is the length of the code")
    return terms
