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
from sage_swe.sage_types import Polynomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.budget import current_budget, off_the_clock

_HIGHEST_ORDER = 2**14  # of the constant of a constacyclic code
_LONGEST = 2**17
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


class _Roots:
    """
    The roots of a binomial ``x^n - c`` over a field, where ``n`` is prime to the characteristic.

    One of them has the order ``n * spacing``, if ``c`` has the order ``spacing``. The roots are those of its powers
    whose exponents are 1 modulo the spacing.
    """

    def __init__(self, binomial: Polynomial, spacing: int) -> None:
        self._n, self._constant, self._spacing = int(binomial.degree()), -binomial[0], spacing
        self._order = self._n * spacing
        one, primitive = binomial.parent().one(), binomial
        for prime in ZZ(self._order).prime_divisors():
            turns, rest = divmod(self._order // prime, self._n)
            primitive //= primitive.gcd(self._constant**turns * one.shift(rest) - 1)
        minimal = primitive.factor()[0][0]
        self._powers = [one]  # of that root, as remainders modulo its minimal polynomial
        for _ in range(self._n - 1):
            current_budget().check()
            self._powers.append(self._powers[-1].shift(1) % minimal)

    def _power(self, exponent: int) -> Polynomial:
        turns, rest = divmod(exponent % self._order, self._n)
        return self._constant**turns * self._powers[rest] if turns else self._powers[rest]

    def defining_set(self, polynomial: Polynomial) -> frozenset[int]:
        """Return the places among the roots at which a polynomial vanishes. One of each cyclotomic coset is tested."""
        q = int(polynomial.base_ring().order())
        terms = defaultdict(list)  # the exponents with each coefficient
        for exponent, coefficient in polynomial.dict().items():
            terms[coefficient].append(exponent)
        is_zero: dict[int, bool] = {}
        for j in range(1 % self._spacing, self._order, self._spacing):
            if j not in is_zero:
                current_budget().check()
                value = sum(each * sum(self._power(i * j) for i in exponents) for each, exponents in terms.items())
                conjugate = j
                while conjugate not in is_zero:
                    is_zero[conjugate] = not value
                    conjugate = conjugate * q % self._order
        return frozenset(j // self._spacing for j, vanishes in is_zero.items() if vanishes)


def _weight_of_power(exponent: int, p: int) -> int:
    """Return the weight of that power of ``x - 1`` in characteristic ``p``, by Lucas's theorem."""
    return math.prod(int(digit) + 1 for digit in ZZ(exponent).digits(p))


def bound_from_zeros(space: RowSpace, constant: int) -> int:
    """Return a lower bound for the Hamming distance of a nonzero constacyclic code over a field."""
    ring = space.ring
    copies = ring.p ** int(ZZ(space.length).valuation(ring.p))
    n = space.length // copies
    spacing = next((r for r in range(1, _HIGHEST_ORDER + 1) if ring.power(constant, r) == 1), None)
    if spacing is None or n > _LONGEST:
        return 1
    rest = _generator_polynomial(space, constant)
    short_constant = ring.power(constant, pow(copies, -1, spacing))
    binomial = _polynomial(ring, [ring.negative(short_constant), *[0] * (n - 1), 1])  # the modulus is a power of it
    roots = _Roots(binomial, spacing)

    @cache
    def bound_of_layer(layer: Polynomial) -> float:
        return bound_of_set(roots.defining_set(layer), n, ring.q)

    bounds = []
    for t in range(copies):
        layer = rest.gcd(binomial)  # its zeros are those that occur more than t times
        rest //= layer
        bounds.append(_weight_of_power(t, ring.p) * bound_of_layer(layer))
    return int(min(bounds))
