r"""
Lower bounds for the Hamming distance of a constacyclic code over a field, from the zeros of its generator polynomial.

Let the zeros be `\delta \alpha^j` for `j` in a *defining set*, where `\alpha` is a primitive `n`-th root of unity.

- The BCH bound: if the set holds `d - 1` terms of an arithmetic progression whose step is prime to `n`, then the
  distance is at least `d`.
- Roos's bound: if it holds `s` translates of those terms, by offsets that lie in another such progression with at most
  `d - 2` gaps, then the distance is at least `d - 1 + s`. Without gaps that is the bound of Hartmann and Tzeng.
- If the characteristic `p` divides the length, the zeros are repeated. The distance is then the least, over `t`, of the
  weight of `(x - 1)^t` times the distance of the short code with the zeros that occur more than `t` times
  (Castagnoli, Massey, Schoeller and von Seemann, 1991).
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import count

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

from sage_swe.modules.row_space import RowSpace
from sage_swe.sage_types import Polynomial, Ring
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.budget import current_budget, off_the_clock

_HIGHEST_ORDER = 2**17  # of a zero
_MOST_ROOS_STEPS = 10**7  # beyond which it would delay a refusal


def _orbits(n: int, factors: list[int]) -> Iterator[list[int]]:
    """Yield the orbits of the residues modulo ``n`` under the multiplication by some factors."""
    seen = set()
    for number in range(n):
        if number not in seen:
            orbit = [number]
            seen.add(number)
            for member in orbit:
                images = {member * factor % n for factor in factors} - seen
                seen |= images
                orbit += images
            yield orbit


def _most_offsets(starts: frozenset[int], n: int, gaps: int, known: int) -> int:
    """Return the most of some residues that lie in one progression with so many gaps, or the ``known`` number."""
    inverse_steps = [unit for unit in range(1, n // 2 + 1) if math.gcd(unit, n) == 1]
    places = np.sort(np.outer(inverse_steps, list(starts)) % n)  # a row for each step
    twice = np.hstack([places, places + n])
    most = known
    while most < len(starts) and (twice[:, most : most + len(starts)] - places).min() <= most + gaps:
        most += 1
    return most


def bound_of_set(zeros: frozenset[int], n: int, multiplier: int = 1) -> float:
    """Return the best of the bounds for a defining set modulo ``n``. The ``multiplier`` maps it to a translate."""
    if len(zeros) == n:
        return math.inf
    steps = [orbit[0] for orbit in _orbits(n, [multiplier, -1]) if math.gcd(orbit[0], n) == 1]
    runs = []  # a number of terms, and the first terms of all progressions with one step that have so many
    for step in steps:
        current_budget().check()
        starts = zeros
        for terms in count(1):
            if not starts:
                break
            runs.append((terms, starts))
            starts = frozenset(start for start in starts if (start + terms * step) % n in zeros)
    best = 1 + max((terms for terms, _ in runs), default=0)
    work = 0
    for terms, starts in sorted(runs, key=lambda run: len(run[1])):
        if terms > 1 and terms + len(starts) > best and work < _MOST_ROOS_STEPS:
            current_budget().check()
            work += n * len(starts)
            best = terms + _most_offsets(starts, n, terms - 1, best - terms)
    return best


def _polynomial(ring: ChainRing, symbols: list[int]) -> Polynomial:
    with off_the_clock():
        field = GF(ring.p) if ring.r == 1 else GF(ring.q, "a", modulus=GF(ring.p)["x"](list(ring.modulus)))
        polynomials = field["x"]
    element = cache(lambda symbol: field(symbol if ring.r == 1 else list(ring.coordinates(symbol))))
    return polynomials(list(map(element, symbols)))


def _generator_polynomial(space: RowSpace, constant: int) -> Polynomial:
    """The standard form of a constacyclic code ends with a shift of it. The dual's is the reversed check polynomial."""
    if not space.is_larger_than_dual():
        last = space.generators.rows([space.rank - 1]).symbols()
        return _polynomial(space.ring, last[space.rank - 1 :])
    ring, n = space.ring, space.length
    modulus = _polynomial(ring, [ring.negative(constant), *[0] * (n - 1), 1])
    if not space.dual.rank:
        return modulus.parent().one()
    return modulus // _generator_polynomial(space.dual, ring.inverse(constant)).reverse()


def _root_powers(polynomials: Ring, order: int) -> list[Polynomial]:
    """Return the powers of a root of unity of some order, as remainders modulo its minimal polynomial."""
    minimal = polynomials.cyclotomic_polynomial(order).factor()[0][0]
    powers = [polynomials.one()]
    for _ in range(order - 1):
        current_budget().check()
        powers.append(powers[-1].shift(1) % minimal)
    return powers


def _zeros(polynomial: Polynomial, powers: list[Polynomial], q: int) -> Iterator[int]:
    """Yield the exponents of those powers of a root of unity at which a polynomial over ``GF(q)`` vanishes."""
    order = len(powers)
    by_coefficient = defaultdict(list)
    for exponent, coefficient in polynomial.dict().items():
        by_coefficient[coefficient].append(exponent)
    for coset in _orbits(order, [q]):
        current_budget().check()
        j = coset[0]
        if not sum(each * sum(powers[i * j % order] for i in exponents) for each, exponents in by_coefficient.items()):
            yield from coset


def _weight_of_power(exponent: int, p: int) -> int:
    """Return the weight of that power of ``x - 1`` in characteristic ``p``, by Lucas's theorem."""
    return math.prod(int(digit) + 1 for digit in ZZ(exponent).digits(p))


def bound_from_zeros(space: RowSpace, constant: int) -> int:
    """Return a lower bound for the Hamming distance of a nonzero constacyclic code over a field."""
    ring = space.ring
    copies = ring.p ** int(ZZ(space.length).valuation(ring.p))
    n = space.length // copies
    spacing = next((r for r in range(1, _HIGHEST_ORDER // n + 1) if ring.power(constant, r) == 1), None)
    if spacing is None:
        return 1
    order = n * spacing  # the exponents of the zeros lie in one class modulo the spacing
    rest = _generator_polynomial(space, constant)
    polynomials = rest.parent()
    powers = _root_powers(polynomials, order)

    @cache
    def bound_of_layer(layer: Polynomial) -> float:
        zeros = frozenset(exponent // spacing for exponent in _zeros(layer, powers, ring.q))
        return bound_of_set(zeros, n, ring.q)

    bounds = []
    for t in range(copies):
        layer = rest.gcd(polynomials.gen() ** order - 1)  # its zeros are those that occur more than t times
        rest //= layer
        bounds.append(_weight_of_power(t, ring.p) * bound_of_layer(layer))
    return int(min(bounds))
