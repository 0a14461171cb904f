"""The closest bounds for a distance that a search can reach in a given time."""

from __future__ import annotations

import math
import time
from bisect import bisect_left
from collections.abc import Callable
from functools import partial

from sage_swe.routes.hunt import hunt_within
from sage_swe.routes.scan import bounds_from_rows
from sage_swe.routes.search import lasting_search, search_below
from sage_swe.solvers.knowledge import Bounds
from sage_swe.solvers.planner import attempt
from sage_swe.solvers.problems import Algorithm, Distance
from swe_engine.light.problem import MAX_BOUND
from swe_engine.light.staged import StagedSearch
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.options import current_options

_AIM_SHARE = 1 / 20  # of the time, that the hunt for the next word is expected to take
_CALLS = 4  # as long as this one, that a user may be expected to spend on one proof


class _Rounds:
    """The work on the bounds of one distance. The user gives real time, and estimates are in the time of all cores."""

    def __init__(self, problem: Distance, deadline: float) -> None:
        self._problem, self._bracket, self._deadline = problem, problem.bracket, deadline

    def _seconds(self) -> float:
        """Return the real time that is left. The limit of the request ends the work too, and refuses nothing."""
        return max(0.0, min(self._deadline - time.monotonic(), current_budget().seconds_left()))

    def _work(self) -> float:
        """Return the time that is left on all cores together."""
        return min(self._seconds() * current_options().threads(), current_budget().seconds_left())

    def _search(self) -> StagedSearch | None:
        """Return the lasting search, which is told what other work has shown."""
        lower, upper, _ = self._bracket.gathered()
        problem = self._problem
        if search := lasting_search(problem.known, problem.weight, problem.excluded):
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
        problem = self._problem
        lower, upper, _ = self._bracket.bounds
        if self._whole_proof_seconds() < self._work():
            return

        def is_too_dear(limit: int) -> bool:
            search = search_below(problem.known, problem.weight, limit, problem.excluded)
            return search is None or not current_budget().allows(search.cost())

        limits = range(lower + 1, int(min(upper, MAX_BOUND)) + 1, problem.weight.divisor)
        fitting = bisect_left(limits, True, key=is_too_dear)  # how many limits come before the first dear one
        if fitting:
            problem.with_limit(limits[fitting - 1]).answer()

    def _hunt(self, share: float = 1.0) -> None:
        if search := self._search():
            search.hunt(share * self._seconds())

    def _hunt_by_chance(self) -> None:
        """Hunt for ever lighter words, as long as they come when they are due. Each aim is cheap for the time left."""
        problem = self._problem

        def fits(bound: int, share: float) -> bool:
            hunt = hunt_within(problem, bound)
            return hunt is not None and not hunt.is_overdue() and hunt.cost().seconds < share * self._work()

        while True:
            lower, upper, _ = self._bracket.gathered()
            bounds = range(lower, int(min(upper, MAX_BOUND)))
            if not bounds or not fits(bounds[-1], 1):
                return
            aim = bounds[bisect_left(bounds[:-1], True, key=partial(fits, share=_AIM_SHARE))]
            hunt = hunt_within(problem, aim)
            assert hunt
            if word := hunt.run_a_round():
                self._bracket.learn(Bounds(1, word.weight, word.symbols))

    def _hunt_unless_in_reach(self) -> None:
        if self._work() < self._whole_proof_seconds() and self._seconds() < math.inf:
            self._attempt(self._hunt_by_chance, share=1 / 3)
            self._hunt(share=1 / 3)

    def run(self) -> None:
        """
        Work until the bounds have met, or the time is up.

        A proof shows nothing until it ends. So the steps go from the most that could be had to the least: the
        distance, a light word, a lower bound, some stages of a proof that a later call may finish, and a lighter word.
        """
        self._bracket.learn(bounds_from_rows(self._problem))
        prove = self._problem.with_limit(None).answer
        self._attempt(prove, share=1 / 5)  # if that is out of reach, it still finds a light word
        self._attempt(self._hunt_unless_in_reach)
        self._attempt(self._raise_lower, share=1 / 10)  # to fall back on, should the next estimate be too low
        self._attempt(self._raise_lower)
        self._attempt(self._go_on)
        if self._seconds() < math.inf:
            self._attempt(self._hunt_by_chance)
            self._attempt(self._hunt)


class Narrowing(Algorithm):
    """It takes any code, so it comes after all reductions."""

    def narrow(self, problem: Distance, seconds: float) -> bool:
        _Rounds(problem, time.monotonic() + seconds).run()
        return True
