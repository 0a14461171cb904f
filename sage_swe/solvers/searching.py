"""The search for light words as ways for the planner: a quick first try, a price, and a hunt that lowers the price."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from sage_swe.algebra.row_space import RowSpace
from sage_swe.algorithms.light_words import BOUNDS, setup_seconds
from sage_swe.solvers.planner import MOMENT, Offer, Route, Trial, Way, settled
from swe_engine.light.information_sets import COLLIDING, METHODS, OPENING_SECONDS, WALKING, LightSearch, Method
from swe_engine.light.problem import Goal
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost

# Returns one and the same search at each call, or ``None`` if the kernels cannot hold it.
SearchMaker = Callable[[], LightSearch | None]

_SETUPS = 20  # a search takes about as long as so many information sets, at least
_SCOUTING_SECONDS = 3.0  # at most
_WORTH_MATCHING = 0.04  # seconds of a walk; in a shorter one, planning the matches takes what they save


def least_seconds(space: RowSpace) -> float:
    """Return the time of a rival from which on a search is worth setting up."""
    return _SETUPS * setup_seconds(space)


def search_route(search: LightSearch | None, method: Method) -> Route[LightSearch]:
    """Return the route that finishes a search."""
    if search is None:
        return Route.blocked(Cost(math.inf, 0, method.algorithm), BOUNDS)

    def run() -> LightSearch:
        search.finish(method)
        return search

    route = Route(search.cost(method), run, obstacle=BOUNDS)
    return replace(route, begun=search.has_begun_to_walk) if method is WALKING else route


def search_routes(search: LightSearch | None, algorithm: str | None = None) -> Iterator[Way[LightSearch]]:
    """Yield the route of an algorithm that is named, or else the walk and, where they pay, the collisions."""
    yield search_route(search, METHODS[algorithm] if algorithm else WALKING)
    if search and not algorithm:
        yield Offer(lambda: [search_route(search, COLLIDING)] if search.would_match() else [], _WORTH_MATCHING)


def quick_try(space: RowSpace, make: SearchMaker) -> Trial[LightSearch]:
    """Return the trial of the first stages, which settle most short codes."""

    def ways() -> Iterator[Way[LightSearch]]:
        if search := make():
            search.open()
            if search.is_done():
                yield settled(search, WALKING.algorithm)

    return Trial(ways, least_seconds(space))


def _scouted(search: LightSearch, algorithm: str | None) -> Iterator[Way[LightSearch]]:
    method = METHODS[algorithm] if algorithm else COLLIDING
    search.scout(min(_SCOUTING_SECONDS, current_budget().available() / 2), method)
    return search_routes(search, algorithm)


def search_offer(space: RowSpace, make: SearchMaker, algorithm: str | None = None) -> Offer[LightSearch]:
    """Return the offer to go on after the quick try."""

    def ways() -> Iterator[Way[LightSearch]]:
        search = make()
        if search:
            search.open()
        yield from search_routes(search, algorithm)
        if search and search.goal == Goal.LIGHTEST:
            yield Trial(lambda: _scouted(search, algorithm), MOMENT, share=0.5)

    return Offer(ways, max(OPENING_SECONDS, least_seconds(space)))
