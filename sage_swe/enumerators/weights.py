"""Weight distributions and theta series from an swe, and the Hamming counts of a whole family."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from math import isqrt

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_swe.enumerators.swe import Swe, TabledSwe
from sage_swe.enumerators.table import Entry, Table
from sage_swe.sage_types import Element, Polynomial


def hamming_distribution(swe: Swe) -> dict[int, int]:
    """Count the words by their nonzero entries."""
    return swe.distribution([1] * swe.m)


def check_free_levels(q: int, length: int, rank: int, entries: list[Sequence[Entry]]) -> None:
    """Raise unless the first levels of a free code give counts of words: non-negative integers of the right sum."""
    table = Table(q, length, [rank])
    table.entries = {(0, level): entry for level, entry in enumerate(entries, 1)}
    if sum(hamming_distribution(TabledSwe(table, len(entries))).values()) != q ** (rank * len(entries)):
        raise ArithmeticError("the partial enumerators do not add up to the size of the code")


def homogeneous_distribution(swe: Swe) -> dict[int, int]:
    """Count the words by homogeneous weight."""
    q, m = swe.q, swe.m
    if m == 1:
        return hamming_distribution(swe)
    # In units of q^(m-2) the weights are q - 1 and q. For a large q, a smaller s keeps the degree low: the
    # weight s * support - lighter determines both numbers once s exceeds the length.
    s = min(q, swe.length + 1)
    counts = swe.distribution([s - 1] * (m - 1) + [s])
    return {(weight + (q - s) * -(-weight // s)) * q ** (m - 2): count for weight, count in counts.items()}


def norm(symbol: int, modulus: int, squared: bool) -> int:
    """Return the Lee weight of a symbol, or its square, the Euclidean weight."""
    return min(symbol, modulus - symbol) ** (2 if squared else 1)


def coset_series(symbol: int, modulus: int, prec: int) -> Element:
    """Return the sum of ``q^(x^2)`` over the integers ``x`` that reduce to a symbol."""
    bound = isqrt(prec)
    coefficients: dict[int, int] = defaultdict(int)
    for x in range(-bound + (symbol + bound) % modulus, bound + 1, modulus):
        coefficients[x * x] += 1
    return PowerSeriesRing(ZZ, "q")(dict(coefficients), prec)


def hamming_formula(table: Table, depth: int) -> list[Polynomial]:
    """Return the Hamming counts of all lifts as polynomials in the size of the ring, from a family's whole table."""
    q = ZZ(table.q)
    n = table.length
    t, power = QQ["t"]["P"].base_ring().gen(), QQ["t"]["P"].gen()
    by_power: dict[int, Polynomial] = defaultdict(lambda: 0 * t, {0: t**0})
    times_m = 0 * t
    for entry in (piece for s in range(1, depth + 1) for piece in table.pieces(0, s)):
        i, j, _ = entry
        s = i + j
        parts = [tuple(range(i)), tuple(range(i, s)), (s,)] if j else [(0,), (1,)]
        # A window that lies l steps from the end has x = P t, y = 1 - t and z = 1 - t + P t, with P = q^l.
        window = sum(
            (
                value
                * (power * t) ** exponents[0]
                * (1 - t) ** sum(exponents[1:-1])
                * (1 - t + power * t) ** exponents[-1]
                for exponents, value in entry.collapsed(parts).items()
            ),
            0 * power,
        )
        for degree, part in enumerate(window.list()):
            # The sum of P^e for l from j to m - i.
            if e := degree - (n - table.rank(0)):
                by_power[e] += part * q ** (e * (1 - i)) / (q**e - 1)
                by_power[0] -= part * q ** (e * j) / (q**e - 1)
            else:
                by_power[0] += part * (1 - s)
                times_m += part
    if times_m or any(part for e, part in by_power.items() if e < 0):
        raise ArithmeticError("the Hamming counts of this table are not polynomials in the size of the ring")
    ring = PolynomialRing(QQ, "q", sparse=True)  # the dense ones can crash Sage at a Python int above 2^63
    return [ring({e: part[weight] for e, part in by_power.items() if e >= 0}) for weight in range(n + 1)]
