"""Lifts from the residue field to a chain ring: of square roots, and of factors of ``x^n - 1``."""

from __future__ import annotations

from collections.abc import Sequence

from sage.libs.pari import pari
from sage.rings.integer_ring import ZZ

from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.presentation import finite_field
from swe_engine.rings.chain_ring import ChainRing


def _unramified(ring: ChainRing, more: int = 0) -> ChainRing:
    """Return the Galois ring inside a ring, or a lift of it by some digits. All lifts are found there."""
    return ChainRing(ring.p, ring.m // ring.e + more, ring.modulus)


def _embedded(ring: ChainRing, coordinates: Sequence[int]) -> int:
    return ring.symbol([*coordinates, *[0] * (ring.degree - len(coordinates))])


def period_polynomial(n: int) -> list[int]:
    """Return the polynomial whose roots are the sums of the n-th roots of unity over the squares, and the others."""
    return [(1 - (n if n % 4 == 1 else -n)) // 4, 1, 1]


def extension_factor(n: int, ring: ChainRing) -> int:
    """
    Return a square root of ``1 / n``, or of ``-1 / n`` if ``n`` is 3 modulo 4: the same one at every depth.

    It is the root that is -1 modulo ``p`` (modulo 4 for ``p = 2``) if there is one, else the lesser modulo ``p``.
    """
    galois, field, low = _unramified(ring, 1), alphabet_of(finite_field(ring)), 4 if ring.p == 2 else ring.p
    (start,) = field.symbols(field.ring["x"](period_polynomial(n)).roots(multiplicities=False)[:1])
    period = galois.coordinates(galois.root_near(period_polynomial(n), start))
    # Gauss's sum is 1 + 2 * period, and its square is n or -n.
    root = [(2 * value + (i == 0)) * pow(n, -1, galois.characteristic) for i, value in enumerate(period)]
    roots = root, [-value for value in root]
    return _embedded(ring, min(roots, key=lambda each: [(each[0] + 1) % low, *(value % low for value in each[1:])]))


def lift_factors(factor: Sequence[int], n: int, ring: ChainRing) -> tuple[list[int], list[int]]:
    """Return the coefficients of the monic lifts of a monic factor of ``x^n - 1`` and of its cofactor."""
    galois, field = _unramified(ring), alphabet_of(finite_field(ring))
    x = field.ring["x"].gen()
    first = x.parent()(list(field.elements(factor)))
    residues = [list(factor), field.symbols(((x**n - 1) // first).list())]
    if galois.m == 1:
        return residues[0], residues[1]
    if not 0 < first.degree() < n:
        whole = [ring.integer(-1), *[0] * (n - 1), 1]
        return (whole, [1]) if first.degree() else ([1], whole)
    whole = pari(ZZ["x"].gen() ** n - 1)
    if ring.r == 1:
        lifts = whole.polhensellift([ZZ["x"](each) for each in residues], ring.p, galois.m)
        found = [[ring.integer(int(value)) for value in each.Vecrev()] for each in lifts]
    else:
        factors = [pari([pari(galois.coordinates(a)).Polrev("y") for a in each]).Polrev("x") for each in residues]
        lifts = whole.polhensellift(factors, [ring.p, pari(ring.modulus).Polrev("y")], galois.m)
        found = [[_embedded(ring, list(map(int, value.Vecrev()))) for value in each.Vecrev()] for each in lifts]
    return found[0], found[1]
