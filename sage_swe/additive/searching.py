"""The search among blocks, the lattice and the scan as ways for the planner."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.subgroups import Subgroup
from sage_swe.algorithms import block_search
from sage_swe.algorithms.block_search import BlockSearch
from sage_swe.algorithms.lattice import MAX_LENGTH
from sage_swe.solvers.planner import MOMENT, Offer, Route, Trial, Way
from swe_engine.light.information_sets import OPENING_SECONDS, WALKING
from swe_engine.light.problem import Goal
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost

NEEDS_A_CHAIN = "the algorithm 'disjoint' needs a chain ring; take 'enumeration', or let it be chosen"

_SCOUTING_SECONDS = 3.0  # at most


def _route(search: BlockSearch) -> Route[BlockSearch]:
    return Route(search.cost(), search.finish)


def _scouted(search: BlockSearch) -> list[Route[BlockSearch]]:
    """Run the first stages, so that the estimate of the rest starts from a light word."""
    search.advance(min(_SCOUTING_SECONDS, search.cost().seconds / 10, current_budget().available() / 2))
    return [_route(search)]


def search_way(space: Subgroup, weight: BlockWeight, bound: int, make: Callable[[], BlockSearch]) -> Way[BlockSearch]:
    """Return the way through a search within a bound. ``make`` returns one and the same at each call."""
    if not block_search.fits_search(weight, bound):
        return Route.blocked(Cost(math.inf, 0, WALKING.algorithm), block_search.BOUNDS)

    def ways() -> Iterator[Way[BlockSearch]]:
        search = make()
        if search.goal == Goal.LIGHTEST:
            search.advance(OPENING_SECONDS)
            yield Trial(lambda: _scouted(search), MOMENT, share=0.5)
        yield _route(search)

    return Offer(ways, block_search.setup_seconds(space, weight))


def has_lattice(space: Subgroup, weight: BlockWeight) -> bool:
    """Return whether the short vectors of the Construction A lattice can give the light words."""
    return weight.name == "euclidean" and set(space.alphabets) == {space.ring} and space.length <= MAX_LENGTH
