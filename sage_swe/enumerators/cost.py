"""
What it costs to get weights out of an swe, and how many terms it has.

The times are those of FLINT's polynomials and Python's integers on the machine of the benchmarks, whose group
``estimates`` checks them.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise

from swe_engine.pairs.cost import likely_distance
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost, capped
from swe_engine.words.boxes import Shape
from swe_engine.words.cost import key_bytes, likely_keys

_WINDOW_SECONDS = 1e-5  # for each coordinate: one step of Horner's rule on a window
_BIT_SECONDS = 2e-12  # for a bit of a polynomial, times the square of the length, in such a step
_KRAWTCHOUK_SECONDS = 6e-7  # for one short value of the recurrence
_KRAWTCHOUK_BIT_SECONDS = 1.5e-10  # and for each of its bits
_PRODUCT_SECONDS = 1e-7  # for a product of two terms
_SERIES_SECONDS = 2e-5  # for a product of two short series
_SERIES_BIT_SECONDS = 1e-9  # and for each bit of a long one


def table_weights_cost(q: int, m: int, length: int) -> Cost:
    """Estimate a weight distribution from a table: ``m`` polynomials, whose coefficients grow with ``m``."""
    bits = m * length * math.log2(q)
    return Cost(m * length * (_WINDOW_SECONDS + bits * length**2 * _BIT_SECONDS), m * length * bits / 8)


def dual_weights_cost(q: int, m: int, length: int, terms: float) -> Cost:
    """Estimate a weight distribution from so many terms of the swe of the dual."""
    bits = m * length * math.log2(q)
    weights = min(terms, 4 * math.sqrt(length))
    return Cost(weights * m * length * (_KRAWTCHOUK_SECONDS + bits * _KRAWTCHOUK_BIT_SECONDS), m * length * bits / 4)


def series_cost(modulus: int, length: int, terms: float, prec: int) -> Cost:
    """Estimate the value of a complete enumerator with so many terms at series of this precision."""
    bits = capped(prec) * length * modulus.bit_length()
    products = terms / 2 * min(length, modulus)  # the terms of a word and of its negative are merged
    return Cost(0.005 + products * (_SERIES_SECONDS + min(bits, 1e30) * _SERIES_BIT_SECONDS))


def terms_below(m: int, starts: Iterable[tuple[int, int]]) -> int:
    """Bound the terms of an swe from first digits: how many are known, and how many zeros are left to spread."""
    return sum(math.comb(left + m - known + 1, left + 1) for known, left in starts)


def _terms_of_rank(m: int, length: int, rank: int) -> int:
    """Bound the terms by the rank: the supports of a word form a chain of flats, each with a valuation."""
    return int(min(capped(length ** max(0, rank - 1) * math.comb(m + rank, rank)), 1e200))


def likely_terms(ring: ChainRing, length: int, ranks: list[int], order: int) -> int:
    """Bound the terms of the swe of a typical code with these torsion dimensions, and a group of this order."""
    m = len(ranks)
    rank = ranks[-1]
    bounds = [
        terms_below(m, [(0, length - likely_distance(ring.q, length, rank, order))]),
        _terms_of_rank(m, length, rank),
    ]
    if rank < 100:
        code_type = [own - below for below, own in pairwise([0, *ranks])]
        exponents = tuple(m - valuation for valuation, rows in enumerate(code_type) for _ in range(rows))
        submodules = Shape(ring, length, exponents).cyclic_submodules
        bounds += [submodules, 2 * submodules // order + length * m]  # short orbits are few
    return min(bounds)


def product_cost(length: int, longest: int, m: int) -> Cost:
    """Estimate the table of a direct sum from those of its summands, of which the longest has this length."""
    products = capped(math.comb(length // 2 + m, m) * math.comb(longest // 2 + m, m)) * m / 2
    return Cost(_PRODUCT_SECONDS * products)


def dual_complete_cost(shape: Shape, terms: float, dual_terms: float) -> Cost:
    """Estimate a complete enumerator from the dual's: a product for each coordinate and each two of their terms."""
    products = min(1e30, likely_keys(shape, "symbols")) * dual_terms * shape.length
    return Cost(0.01 + _PRODUCT_SECONDS * products, terms * key_bytes(shape, "symbols"))
