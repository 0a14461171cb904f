"""The routes to the least weight of a word that lies outside a subcode."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

from sage_swe.algorithms.light_words import ChainSearcher
from sage_swe.algorithms.scan import scan_cost, weight_counts
from sage_swe.solvers.distances import distance
from sage_swe.solvers.distributions import distribution, distribution_cost
from sage_swe.solvers.enumerators import ALGORITHMS
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.light_counts import check_algorithm, counts_up_to
from sage_swe.solvers.planner import Offer, Question, Route, Way
from sage_swe.solvers.searching import Searching
from swe_engine.rings.weight import Weight
from swe_engine.runtime.overrun import Overrun


def _first_excess(counts: Mapping[int, int], subcounts: Mapping[int, int]) -> int:
    """Return the least weight at which a code has more words than its subcode."""
    return min(weight for weight, count in counts.items() if count > subcounts.get(weight, 0))


def _by_rising_counts(known: Knowledge, subcode: Knowledge, weight: Weight, algorithm: str | None) -> int:
    """Count the light words of both codes, from the distance on, until they differ. This needs no chain ring."""
    try:
        bound = distance(known, weight, algorithm)
        while True:
            counts, subcounts = (counts_up_to(each, weight, bound, algorithm) for each in (known, subcode))
            if counts != subcounts:
                return _first_excess(counts, subcounts)
            bound += max(weight.divisor, bound // 16)
    except Overrun as overrun:
        overrun.advice = "ask for a shorter code"  # and not the bounds of the whole code, which need not hold here
        raise


def _over_a_chain_ring(known: Knowledge, subcode: Knowledge, weight: Weight, algorithm: str | None) -> int:
    """Here the search can pass over the words of the subcode."""
    searcher = ChainSearcher(known.space, known.source, weight)
    searching = Searching(searcher, partial(searcher.search_outside, subcode.space), algorithm)

    def by_distributions() -> Iterator[Route[int]]:
        cost = distribution_cost(known, weight) + distribution_cost(subcode, weight)
        yield Route(cost, lambda: _first_excess(distribution(known, weight), distribution(subcode, weight)))

    def by_scan() -> int:
        return _first_excess(weight_counts(known.space, weight), weight_counts(subcode.space, weight))

    def ways() -> Iterator[Way[int]]:
        for offer in searching.quick_try(), searching.offer():
            yield offer.then(lambda search: search.lower())
        if algorithm is None:
            yield Route(scan_cost(known.space), by_scan)
            yield Offer(by_distributions)

    try:
        return Question(ways, "the distance outside this subcode").answer()
    except Overrun as overrun:
        search = searching.made
        if search and search.lightest and not overrun.advice:
            overrun.advice = f"so far {search.lower()} <= d <= {search.lightest.weight}; ask for a shorter code"
        raise


def distance_outside(known: Knowledge, subcode: Knowledge, weight: Weight, algorithm: str | None) -> int:
    """Return the least weight of a word that is not in a proper subcode."""
    check_algorithm(known, algorithm)
    if subcode.space.size() == 1:
        return distance(known, weight, algorithm)
    if algorithm in ALGORITHMS:
        return _first_excess(distribution(known, weight, algorithm), distribution(subcode, weight, algorithm))
    if (image := known.image(weight)) and (inner := subcode.image(weight)):
        return image.unscaled(distance_outside(image.known, inner.known, image.weight, algorithm))
    solve = _over_a_chain_ring if known.is_over_a_chain_ring else _by_rising_counts
    return solve(known, subcode, weight, algorithm)
