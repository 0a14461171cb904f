"""The search of Brouwer and Zimmermann, by information sets or with collisions, for every problem about light words."""

from __future__ import annotations

import math
import time
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from sage_swe.distance.searcher import Searcher
from sage_swe.modules.code_space import Word
from sage_swe.routes.scan import bounds_from_rows
from sage_swe.solvers import distances
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Trial, Way, attempt
from sage_swe.solvers.problems import (
    SEARCHING,
    Algorithm,
    CosetLeader,
    LightCounts,
    Minimization,
    Minimum,
    MinimumOutside,
    WordList,
)
from sage_swe.solvers.searching import Searching, searcher_of
from sage_swe.weights.weight import Weight
from swe_engine.light.methods import COLLIDING
from swe_engine.light.problem import MAX_BOUND, Goal
from swe_engine.light.staged import StagedSearch
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.options import current_options

_CALLS = 4  # as long as this one, that a user may be expected to spend on one proof


def _outcome(search: StagedSearch) -> Bounds:
    """Return what a search has shown so far."""
    return Bounds(search.lower(), *search.minimum_word) if search.minimum_word else Bounds(search.lower())


def _lasting_search(known: Knowledge, weight: Weight) -> StagedSearch | None:
    search = searcher_of(known, weight).search(Goal.MINIMUM, weight.heaviest)
    if search:
        known.distance(weight).watch("search", partial(_outcome, search))
    return search


def lasting_search(known: Knowledge, weight: Weight) -> StagedSearch | None:
    """Return the search for the distance, which each request continues."""
    return known.kept_under(weight, _lasting_search)


def search_below(known: Knowledge, weight: Weight, limit: int) -> StagedSearch | None:
    """Return a search that ends at the first word below a limit."""
    search = searcher_of(known, weight).search(Goal.MINIMUM, limit - 1)
    if search:
        search.enough = limit - 1
    return search


def _searcher_for(problem: Minimization | LightCounts | WordList) -> Searcher | None:
    """Return the searcher of a code, unless that lacks the algorithm which the user has named."""
    searcher = searcher_of(problem.known, problem.weight)
    return None if problem.algorithm == COLLIDING.algorithm and not searcher.can_collide else searcher


def _to_bounds(searching: Searching) -> list[Way[Bounds]]:
    return [searching.quick_try().then(_outcome), searching.offer().then(_outcome)]


def _hunt(searching: Searching) -> Iterator[Way[Bounds]]:
    """Look for a word of a weight that is known to occur. The search ends there, whatever its price."""
    if search := searching.search():
        search.prepare()
        search.advance(current_budget().available())
        search.hunt(current_budget().available() / 2)
        yield from (route.then(_outcome) for route in searching.routes())


class InformationSets(Algorithm):
    """It takes any code whose alphabets fit the kernels."""

    names = SEARCHING

    def minimum(self, problem: Minimum) -> Iterator[Way[Bounds]]:
        known, weight, limit = problem.known, problem.weight, problem.limit
        if searcher := _searcher_for(problem):
            make = partial(search_below, known, weight, limit) if limit else partial(lasting_search, known, weight)
            searching = Searching(searcher, make, problem.algorithm)
            yield from _to_bounds(searching)
            if problem.lacks_only_a_word():
                yield Trial(partial(_hunt, searching), share=0.5)

    def minimum_outside(self, problem: MinimumOutside) -> Iterator[Way[Bounds]]:
        if searcher := _searcher_for(problem):
            searching = Searching(searcher, partial(searcher.search_outside, problem.subcode.space), problem.algorithm)
            problem.bracket.watch("search", lambda: _outcome(searching.made) if searching.made else Bounds())
            yield from _to_bounds(searching)

    def coset_leader(self, problem: CosetLeader) -> list[Way[Bounds]]:
        searcher = searcher_of(problem.known, problem.weight)
        bound = int(problem.found.upper) - 1
        return _to_bounds(Searching(searcher, partial(searcher.search_of_coset, problem.vector, bound)))

    def light_counts(self, problem: LightCounts) -> Iterator[Way[Counts]]:
        if searcher := _searcher_for(problem):
            searching = Searching.within(searcher, Goal.COUNT, problem.bound, problem.algorithm)
            yield searching.plain_offer().then(lambda search: {0: 1, **search.counts()})

    def word_list(self, problem: WordList) -> Iterator[Way[Iterable[Word]]]:
        def read(search: StagedSearch) -> Iterable[Word]:
            are_all_wanted = min(search.counts(), default=problem.low) >= problem.low
            return search.words() if are_all_wanted else problem.among(search.words())

        if searcher := _searcher_for(problem):
            yield Searching.within(searcher, Goal.LIST, problem.high, problem.algorithm).plain_offer().then(read)

    def narrow(self, known: Knowledge, weight: Weight, seconds: float) -> bool:
        _Narrowing(known, weight, time.monotonic() + seconds).run()
        return True


class _Narrowing:
    """The work on the bounds of one code. The user gives real time, and estimates are in the time of all cores."""

    def __init__(self, known: Knowledge, weight: Weight, deadline: float) -> None:
        self._known, self._weight, self._deadline = known, weight, deadline
        self._bracket = known.distance(weight)

    def _seconds(self) -> float:
        """Return the real time that is left. The limit of the request ends the work too, and refuses nothing."""
        return max(0.0, min(self._deadline - time.monotonic(), current_budget().seconds_left()))

    def _work(self) -> float:
        """Return the time that is left on all cores together."""
        return min(self._seconds() * current_options().threads(), current_budget().seconds_left())

    def _search(self) -> StagedSearch | None:
        """Return the lasting search, which is told what other work has shown."""
        lower, upper, _ = self._bracket.gathered()
        if search := lasting_search(self._known, self._weight):
            search.restrict(lower, int(upper) - 1)
            search.prepare()
        return search

    def _attempt(self, task: Callable[[], object], share: float = 1.0) -> None:
        """Unless the bounds have met, give a task a share of the time."""
        lower, upper, _ = self._bracket.gathered()
        if lower < upper and self._seconds() > 0:
            attempt(share * self._work(), task, time.monotonic() + share * self._seconds())

    def _whole_proof_seconds(self) -> float:
        search = self._search()
        return search.cost().seconds if search else math.inf

    def _go_on(self) -> None:
        """Run stages of the whole proof, if this call or the next few could finish it."""
        search = self._search()
        if search and search.cost().seconds < _CALLS * self._work():
            search.advance(self._work())

    def _raise_lower(self) -> None:
        """Prove the highest lower bound that fits. A proof within a smaller bound weighs far fewer words."""
        known, weight = self._known, self._weight
        lower, upper, _ = self._bracket.bounds
        if self._whole_proof_seconds() < self._work():
            return

        def is_too_dear(limit: int) -> bool:
            search = search_below(known, weight, limit)
            return search is None or not current_budget().allows(search.cost())

        limits = range(lower + 1, int(min(upper, MAX_BOUND)) + 1, weight.divisor)
        fitting = bisect_left(limits, True, key=is_too_dear)  # how many limits come before the first dear one
        if fitting:
            distances.word_lighter_than(known, weight, limits[fitting - 1])

    def _hunt(self, share: float = 1.0) -> None:
        if search := self._search():
            search.hunt(share * self._seconds())

    def _hunt_unless_in_reach(self) -> None:
        if self._work() < self._whole_proof_seconds() and self._seconds() < math.inf:
            self._hunt(share=1 / 3)

    def run(self) -> None:
        """
        Work until the bounds have met, or the time is up.

        A proof shows nothing until it ends. So the steps go from the most that could be had to the least: the
        distance, a light word, a lower bound, some stages of a proof that a later call may finish, and a lighter word.
        """
        self._bracket.learn(bounds_from_rows(self._known, self._weight))
        prove = partial(distances.distance, self._known, self._weight)
        self._attempt(prove, share=1 / 5)  # if that is out of reach, it still finds a light word
        self._attempt(self._hunt_unless_in_reach)
        self._attempt(self._raise_lower, share=1 / 10)  # to fall back on, should the next estimate be too low
        self._attempt(self._raise_lower)
        self._attempt(self._go_on)
        if self._seconds() < math.inf:
            self._attempt(self._hunt)
