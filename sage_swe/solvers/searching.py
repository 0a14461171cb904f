"""The search for light words as ways for the planner: a quick first try, a price, and a hunt that lowers the price."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from sage_swe.algebra.row_space import RowSpace
from sage_swe.algorithms.light_words import BOUNDS, setup_seconds
from sage_swe.solvers.planner import MOMENT, Offer, Route, Trial, Way, settled
from swe_engine.light.information_sets import ALGORITHM, OPENING_SECONDS, LightSearch
from swe_engine.light.problem import Goal
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost

# Returns one and the same search at each call, or ``None`` if the kernels cannot hold it.
SearchMaker = Callable[[], LightSearch | None]

_SETUPS = 20  # a search takes about as long as so many information sets, at least
_SCOUTING_SECONDS = 3.0  # at most


def least_seconds(space: RowSpace) -> float:
    """Return the time of a rival from which on a search is worth setting up."""
    return _SETUPS * setup_seconds(space)


def search_route(search: LightSearch | None) -> Route[LightSearch]:
    """Return the route that finishes a search."""
    if search is None:
        return Route.blocked(Cost(math.inf, 0, ALGORITHM), BOUNDS)

    def run() -> LightSearch:
        search.finish()
        return search

    return Route(search.cost(), run, obstacle=BOUNDS)


def quick_try(space: RowSpace, make: SearchMaker) -> Trial[LightSearch]:
    """Return the trial of the first stages, which settle most short codes."""

    def ways() -> Iterator[Way[LightSearch]]:
        if search := make():
            search.open()
            if search.is_done():
                yield settled(search, ALGORITHM)

    return Trial(ways, least_seconds(space))


def _scouted(search: LightSearch) -> list[Route[LightSearch]]:
    search.scout(min(_SCOUTING_SECONDS, search.cost().seconds / 10, current_budget().available() / 2))
    return [search_route(search)]


def search_offer(space: RowSpace, make: SearchMaker) -> Offer[LightSearch]:
    """Return the offer to go on after the quick try."""

    def ways() -> Iterator[Way[LightSearch]]:
        search = make()
        if search:
            search.open()
        yield search_route(search)
        if search and search.goal == Goal.LIGHTEST:
            yield Trial(lambda: _scouted(search), MOMENT, share=0.5)

    return Offer(ways, max(OPENING_SECONDS, least_seconds(space)))
