"""Evaluating dictionaries of terms in any commutative ring, and the points at which to do so."""

from __future__ import annotations

from collections.abc import Sequence

from sage_swe.enumerators.exponents import collapsed
from sage_swe.enumerators.terms import Terms
from sage_swe.sage_types import Element


class Powers:
    """Remembers powers of ring elements, which the caller keeps alive."""

    def __init__(self) -> None:
        self._known: dict[tuple[int, int], Element] = {}

    def product(self, start: Element, values: Sequence[Element], exponents: Sequence[int]) -> Element:
        """Return ``start`` times a monomial."""
        for value, exponent in zip(values, exponents, strict=False):
            if exponent:
                key = id(value), exponent
                if key not in self._known:
                    self._known[key] = value**exponent
                start = start * self._known[key]
        return start


def identical_places(values: Sequence[Element], first: int = 0) -> list[tuple[int, ...]]:
    """Partition the places of a list by identity; equality is not to be trusted in inexact rings."""
    parts: dict[int, list[int]] = {}
    for place, value in enumerate(values, first):
        parts.setdefault(id(value), []).append(place)
    return [tuple(part) for part in parts.values()]


def evaluate_terms(terms: Terms, values: Sequence[Element]) -> Element:
    """Return the value of a polynomial at elements of one ring."""
    parts = identical_places(values)
    distinct, ring, powers = [values[part[0]] for part in parts], values[0].parent(), Powers()
    return sum(
        (powers.product(ring(value), distinct, exponents) for exponents, value in collapsed(terms, parts).items()),
        ring.zero(),
    )


def dual_point(q: int, xs: Sequence[Element], z: Element) -> tuple[list[Element], list[Element]]:
    """
    Return the lists ``Y`` and ``Z`` of the unrolled recursion.

    At ``(Y[0], ..., Y[m-1], Z[m])`` an swe takes its code's size times the value of the dual's swe at ``(xs, z)``.
    """
    ys: list[Element] = []
    zs = [z]
    for r, x in enumerate(reversed(xs)):
        # Equal neighbours give equal values; keeping the object lets their variables merge.
        ys.append(ys[-1] if r and x is xs[-r] else zs[r] - q**r * x)
        zs.append(zs[r] + (q - 1) * q**r * x)
    return ys, zs
