"""
The number of all self-dual codes of a length over a chain ring, where we have a formula for it.

The torsion codes of a self-dual code are a flag of subspaces over the residue field, of which the lower half is
isotropic and the upper half consists of its duals. Each formula counts the flags that can occur, and the codes on each.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped

_HYPERBOLIC, _PARABOLIC, _ELLIPTIC = 1, 0, -1
_PAIR_SECONDS = 1e-6


def _factorial(q: int, k: int) -> int:
    return math.prod(q**i - 1 for i in range(1, k + 1))


def _singular(q: int, half: int, sign: int, k: int) -> int:
    """
    Return the number of totally singular subspaces of dimension ``k`` in a quadratic space.

    The space has the dimension ``2 * half``, or one more if it is parabolic. The isotropic subspaces of a symplectic
    space of dimension ``2 * half`` are as many as in that case.
    """
    if not 0 <= k <= half:
        return 0
    halves = range(half, half - k, -1)
    vectors = ((q**h - sign) * (q ** (h - 1) + sign) if sign else q ** (2 * h) - 1 for h in halves)
    return int(math.prod(vectors) // _factorial(q, k))


def _around_all_ones(q: int, n: int, sign: int, k: int) -> int:
    """Count the subspaces with the word of all ones and those without, by their images modulo that word."""
    return int(_singular(q, n // 2 - 1, sign, k - 1) + q**k * _singular(q, n // 2 - 1, sign, k))


def _self_orthogonal(q: int, n: int, k: int) -> int:
    """Count self-orthogonal codes for an even ``q``. On the words of sum zero the inner product is alternating."""
    return _singular(q, n // 2, _PARABOLIC, k) if n % 2 else _around_all_ones(q, n, _PARABOLIC, k)


def _doubly_even(ring: ChainRing, n: int, k: int) -> int:
    """Count the codes on which the first two symmetric functions vanish. Over GF(2) they are the doubly even ones."""
    if n % 4 == 2:
        return _singular(ring.q, n // 2 - 1, _PARABOLIC, k)
    sign = _HYPERBOLIC if n % 8 in (0, 1, 7) or ring.r % 2 == 0 else _ELLIPTIC
    return _singular(ring.q, n // 2, sign, k) if n % 2 else _around_all_ones(ring.q, n, sign, k)


def count_cost(ring: ChainRing, n: int) -> Cost:
    """Estimate a formula, which has a term for each type."""
    return Cost(_PAIR_SECONDS * n * n * capped(math.comb(ring.m // 2 + n // 2, n // 2)))


def _types(m: int, n: int) -> Iterator[list[int]]:
    """Yield the valuations of ``n`` generators, with ``m`` for zero, in each way that the dual has the same."""
    for lower in combinations_with_replacement(range(m // 2 + 1), n // 2):
        current_budget().check()
        yield [*lower, *[m // 2] * (n % 2), *(m - valuation for valuation in lower)]


def smooth_count(ring: ChainRing, n: int) -> int:
    """
    Return the number of self-dual codes for an odd ``q``, if there are any. For an even one it is a rough guide.

    The condition that two generators of valuations ``v`` and ``w`` are orthogonal is linear in each further digit, and
    leaves ``m - v - w - 1`` digits free.
    """
    q, m = ring.q, ring.m
    sign = _PARABOLIC if n % 2 else _ELLIPTIC if q % 4 == 3 and n % 4 else _HYPERBOLIC
    total = 0
    for valuations in _types(m, n):
        steps = Counter(valuation for valuation in valuations if 2 * valuation < m).values()
        flags = _singular(q, n // 2, sign, sum(steps)) * _factorial(q, sum(steps))
        flags //= math.prod(_factorial(q, step) for step in steps)
        total += flags * q ** sum(max(0, m - v - w - 1) for v, w in combinations(valuations, 2))
    return total


def _type_ii_count(ring: ChainRing, n: int) -> int | None:
    if ring.m == 1:
        return _singular(2, n // 2 - 1, _HYPERBOLIC, n // 2 - 1)
    if ring.m > 2:
        return None
    # The residue code holds the word of all ones. Over Z/4 it is doubly even as well.
    sign = _HYPERBOLIC if ring.e == 1 else _PARABOLIC
    return sum(_singular(2, n // 2 - 1, sign, k - 1) << 1 + math.comb(k, 2) for k in range(1, n // 2 + 1))


def self_dual_count(ring: ChainRing, n: int, type_ii: bool) -> int | None:
    """Return the number of all such codes, if there are any. It is ``None`` for an even ``q`` and ``m > 2``."""
    q = ring.q
    if type_ii:
        return _type_ii_count(ring, n)
    if q % 2:
        return smooth_count(ring, n)
    if ring.m == 1:
        return _self_orthogonal(q, n, n // 2)
    if ring.m > 2:
        return None
    dimensions = range(n // 2 + 1)
    residues = [_doubly_even(ring, n, k) if ring.e == 1 else _self_orthogonal(q, n, k) for k in dimensions]
    return int(sum(residues[k] * q ** math.comb(k + 1, 2) for k in dimensions))
