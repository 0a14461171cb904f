"""
The first counts of a long code from all counts of its small dual, and with them its distance.

MacWilliams's identity gives each count as a sum of Krawtchouk numbers. Here it is taken in power series that end at
the bound, so it needs neither a matrix of the large code nor the huge counts of its heavy words.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing

from sage_swe.enumerators.evaluation import dual_point
from sage_swe.enumerators.swe import Swe, exact_counts
from sage_swe.routes.chain_enumerators import series_ways
from sage_swe.routes.fast_case import smaller_dual
from sage_swe.routes.words import words_of
from sage_swe.sage_types import Polynomial
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Offer, Way
from sage_swe.solvers.problems import Algorithm, LightCounts, Minimum, Symmetrized
from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime.cost import Cost

_WORTH_THE_DUAL = 0.02  # seconds
_MOST_TERMS = 2000  # of a series
_PRODUCT_SECONDS = 1e-5  # of two short series
_BIT_SECONDS = 2e-9  # and for each bit of a long one


def _power(exponent: int, prec: int) -> Polynomial:
    return PowerSeriesRing(ZZ, "t")({exponent: 1} if exponent < prec else 0, prec)


def _from_swe(size: int, exponents: list[int], prec: int, swe: Swe) -> Counts:
    """Return the first counts of the dual of a code of some size, in which the valuations have these weights."""
    powers = {exponent: _power(exponent, prec) for exponent in exponents}
    ys, zs = dual_point(swe.q, [powers[exponent] for exponent in exponents], _power(0, prec))
    numerator, denominator = swe.fraction_at(ys, zs[-1])
    return exact_counts(numerator.list()[:prec], denominator * size)


def _counts_in_units(dual: Knowledge, weight: ChainWeight, prec: int) -> list[Way[Counts]]:
    """Return the ways to the first counts by weights that are divided by their divisor."""
    if not weight.by_valuation:
        return series_ways(dual, lambda symbol: _power(weight(symbol), prec), prec, is_dual=True)
    exponents = [value // weight.divisor for value in weight.by_valuation]
    n, kinds = dual.space.length, len(set(exponents))
    terms = min(words_of(dual).keys("supports"), (n + 1.0) ** kinds)
    powers = min(terms, 4 * math.sqrt(n))  # of each series, as the exponents lie near their mean
    products = (kinds + 1) * (terms + powers * math.log2(n + 1))
    cost = Cost(products * (_PRODUCT_SECONDS + prec**2 * math.log2(n * weight.ring.size) * _BIT_SECONDS))
    return [way.then(partial(_from_swe, dual.space.size(), exponents, prec), cost) for way in Symmetrized(dual).ways()]


def _ways(problem: LightCounts) -> list[Way[Counts]]:
    weight, dual = problem.weight.chain, smaller_dual(problem.known)
    if not (weight and dual and (weight.by_valuation or weight.is_norm())):
        return []
    unit = weight.divisor
    prec = problem.bound // unit + 1
    ways = _counts_in_units(dual, weight, prec) if prec <= _MOST_TERMS else []
    return [way.then(lambda counts: {unit * each: count for each, count in counts.items()}) for way in ways]


class DualCounts(Algorithm):
    """It takes codes over chain rings that have more words than their duals."""

    def light_counts(self, problem: LightCounts) -> Iterator[Way[Counts]]:
        yield Offer(partial(_ways, problem), _WORTH_THE_DUAL)

    def minimum(self, problem: Minimum) -> Iterator[Way[Bounds]]:
        known, weight = problem.known, problem.weight

        def ways() -> list[Way[Bounds]]:
            dual = smaller_dual(known)
            if not (weight.chain and dual):
                return []
            singleton = (dual.space.rank + 1) * weight.chain.heaviest
            counts = LightCounts(known, weight, int(min(singleton, problem.bracket.bounds.upper)))

            def bounds(found: Counts) -> Bounds:
                known.learn_counts(weight, counts.bound, found)
                return problem.bracket.bounds

            return [way.then(bounds) for way in _ways(counts)]

        if not problem.lacks_only_a_word():
            yield Offer(ways, _WORTH_THE_DUAL)
