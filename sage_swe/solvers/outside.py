"""The routes to the least weight of a word that lies outside a subcode."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache, partial

from sage_swe.algorithms.light_words import search_outside
from sage_swe.algorithms.scan import scan_cost, weight_counts
from sage_swe.solvers.distances import distance
from sage_swe.solvers.distributions import distribution, distribution_cost
from sage_swe.solvers.enumerators import ALGORITHMS
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.light_counts import check_algorithm
from sage_swe.solvers.planner import Offer, Question, Route, Way
from sage_swe.solvers.searching import quick_try, search_offer
from swe_engine.light.information_sets import LightSearch
from swe_engine.rings.weight import Weight
from swe_engine.runtime.overrun import Overrun


def _first_excess(counts: Mapping[int, int], subcounts: Mapping[int, int]) -> int:
    return min(weight for weight, count in counts.items() if count > subcounts.get(weight, 0))


def distance_outside(known: Knowledge, subcode: Knowledge, weight: Weight, algorithm: str | None) -> int:
    """Return the least weight of a word that is not in a proper subcode."""
    check_algorithm(algorithm)
    if subcode.space.size() == 1:
        return distance(known, weight, algorithm)
    if algorithm in ALGORITHMS:
        return _first_excess(distribution(known, weight, algorithm), distribution(subcode, weight, algorithm))
    make = cache(partial(search_outside, known.space, known.source, subcode.space, weight))

    def by_distributions() -> Iterator[Route[int]]:
        cost = distribution_cost(known, weight) + distribution_cost(subcode, weight)
        yield Route(cost, lambda: _first_excess(distribution(known, weight), distribution(subcode, weight)))

    def by_scan() -> int:
        return _first_excess(weight_counts(known.space, weight), weight_counts(subcode.space, weight))

    def ways() -> Iterator[Way[int]]:
        yield quick_try(known.space, make).then(LightSearch.lower)
        yield search_offer(known.space, make, algorithm).then(LightSearch.lower)
        if algorithm is None:
            yield Route(scan_cost(known.space), by_scan)
            yield Offer(by_distributions)

    try:
        return Question(ways, "the distance outside this subcode").answer()
    except Overrun as overrun:
        search = make() if make.cache_info().currsize else None
        if search and search.lightest and not overrun.advice:
            overrun.advice = f"so far {search.lower()} <= d <= {search.lightest.weight}; ask for a shorter code"
        raise
