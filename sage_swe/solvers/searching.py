"""The search for light words as ways for the planner: a quick first try, a price, and a hunt that lowers the price."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial

from sage_swe.distance.searcher import Searcher, searcher_for
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import MOMENT, Offer, Route, Trial, Way, attempt, settled
from sage_swe.weights.weight import Weight
from swe_engine.light.methods import COLLIDING, METHODS, WALKING, Method
from swe_engine.light.problem import Goal
from swe_engine.light.staged import OPENING_SECONDS, StagedSearch
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import current_options

_SCOUTING_SECONDS = 3.0  # at most
_WORTH_MATCHING = 0.04  # seconds of a walk; in a shorter one, planning the matches takes what they save


def searcher_of(known: Knowledge, weight: Weight) -> Searcher:
    """Return what sets the searches of a code up."""
    return searcher_for(known.space, known.automorphisms, weight)


class Searching:
    """The ways to finish the search that ``make`` sets up, by an algorithm if one is named. All share its stages."""

    def __init__(
        self,
        searcher: Searcher,
        make: Callable[[], StagedSearch | None],
        algorithm: str | None = None,
        proved: Callable[[], int] = int,
    ) -> None:
        self._searcher, self._make = searcher, make
        self._proved = proved  # the lower bound that other algorithms have shown by now
        self._method = METHODS[algorithm] if algorithm else None
        self._setup_seconds = searcher.least_seconds()
        self._has_quick_try = False
        self.made: StagedSearch | None = None

    @classmethod
    def within(cls, searcher: Searcher, goal: Goal, bound: int, algorithm: str | None = None) -> Searching:
        """Return the ways through the plain search within a bound."""
        return cls(searcher, partial(searcher.search, goal, bound), algorithm)

    def search(self) -> StagedSearch | None:
        """Return the search, if the kernels can hold it."""
        self.made = self.made or self._make()
        return self.made

    def _get_ready(self, search: StagedSearch) -> None:
        """Bring a search to the state from which it is priced. That is the same in each run, as checkpoints need."""
        search.proved = self._proved()
        if self._has_quick_try:
            search.open()
        search.prepare()
        if current_options().checkpoint and self._method is not COLLIDING:
            search.run_short_stages()

    def _route(self, method: Method) -> Route[StagedSearch]:
        search = self.search()
        if search is None:
            return Route.blocked(Cost(math.inf, 0, method.algorithm), self._searcher.limits)

        def run() -> StagedSearch:
            self._get_ready(search)
            search.finish(method)
            return search

        def is_begun() -> bool:
            return method is WALKING and search.has_begun_to_walk()

        return Route(search.cost(method), run, is_begun, model=self, obstacle=self._searcher.limits)

    def routes(self) -> Iterator[Way[StagedSearch]]:
        """Yield the route of an algorithm that is named, or else the walk and, where they pay, the collisions."""
        yield self._route(self._method or WALKING)
        search = self.search()
        if search and self._method is None:
            yield Offer(lambda: [self._route(COLLIDING)] if search.would_match() else [], _WORTH_MATCHING)

    def plain_offer(self) -> Offer[StagedSearch]:
        """Return the offer of those routes, for a count or a list."""
        return Offer(self.routes, self._setup_seconds)

    def quick_try(self) -> Trial[StagedSearch]:
        """Return the trial of the first stages, which settle most short codes."""
        self._has_quick_try = True

        def ways() -> Iterator[Way[StagedSearch]]:
            if search := self.search():
                search.proved = self._proved()
                search.open()
                if search.is_done():
                    yield settled(search, WALKING.algorithm)

        return Trial(ways, self._setup_seconds)

    def _scouted(self, search: StagedSearch) -> Iterator[Way[StagedSearch]]:
        self._get_ready(search)
        is_begun = current_options().checkpoint and self._method is not COLLIDING and search.has_begun_to_walk()
        if not is_begun:
            seconds = min(_SCOUTING_SECONDS, current_budget().available() / 2)
            # A sparse code has far more collisions than its estimates say, so hold the stages to the time.
            attempt(max(MOMENT, seconds), partial(search.scout, seconds, self._method or COLLIDING))
            self._get_ready(search)
        return self.routes()

    def offer(self) -> Offer[StagedSearch]:
        """Return the offer to go on after the quick try."""

        def ways() -> Iterator[Way[StagedSearch]]:
            yield from self.routes()
            search = self.search()
            if search and search.goal == Goal.MINIMUM:
                yield Trial(partial(self._scouted, search), MOMENT, share=0.5)

        return Offer(ways, max(OPENING_SECONDS, self._setup_seconds))
