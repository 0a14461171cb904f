"""The closest bounds for a distance that a given time allows."""

from __future__ import annotations

import math
import time
from bisect import bisect_left
from collections.abc import Callable
from functools import partial

from sage_swe.solvers import distances
from sage_swe.solvers.knowledge import Knowledge, Lightest
from sage_swe.solvers.planner import attempt
from swe_engine.light.problem import MAX_BOUND
from swe_engine.rings.weight import Weight
from swe_engine.runtime.budget import clock, current_budget
from swe_engine.runtime.options import current_options

_CALLS = 4  # as long as this one, that a user may be expected to spend on one proof


def _left_of_request() -> float:
    """Return the time until the limit of the request, without the grace that other work gets."""
    budget = current_budget()
    return budget.start + budget.seconds - clock()


class _Bracket:
    """The work on the bounds of one code. The user gives real time, and estimates are in the time of all cores."""

    def __init__(self, known: Knowledge, weight: Weight, deadline: float) -> None:
        self._known, self._weight, self._deadline = known, weight, deadline

    def _seconds(self) -> float:
        """Return the real time that is left. The limit of the request ends the work too, and refuses nothing."""
        return max(0.0, min(self._deadline - time.monotonic(), _left_of_request()))

    def _work(self) -> float:
        """Return the time that is left on all cores together."""
        return min(self._seconds() * current_options().threads(), _left_of_request())

    def _attempt(self, task: Callable[[], object], share: float = 1.0) -> None:
        """Unless the bounds have met, give a task a share of the time, and pass on what it has shown."""
        lower, upper, _ = distances.known_bounds(self._known, self._weight)
        if lower < upper and self._seconds() > 0:
            attempt(share * self._work(), task, time.monotonic() + share * self._seconds())
        lower, upper, _ = distances.known_bounds(self._known, self._weight)
        if search := self._known.searches.get(self._weight):
            search.restrict(lower, int(upper) - 1)

    def _whole_proof_seconds(self) -> float:
        search = distances.lasting_search(self._known, self._weight)
        return search.cost().seconds if search else math.inf

    def _go_on(self) -> None:
        """Run stages of the whole proof, if this call or the next few could finish it."""
        search = distances.lasting_search(self._known, self._weight)
        if search and search.cost().seconds < _CALLS * self._work():
            search.advance(self._work())

    def _raise_lower(self) -> None:
        """Prove the highest lower bound that fits. A proof within a smaller bound weighs far fewer words."""
        known, weight = self._known, self._weight
        lower, upper, _ = known.lightest(weight)
        if self._whole_proof_seconds() < self._work():
            return

        def is_too_dear(limit: int) -> bool:
            search = distances.search_below(known, weight, limit)
            return search is None or not current_budget().allows(search.cost())

        limits = range(lower + 1, int(min(upper, MAX_BOUND)) + 1, weight.divisor)
        fitting = bisect_left(limits, True, key=is_too_dear)  # how many limits come before the first dear one
        if fitting:
            distances.word_lighter_than(known, weight, limits[fitting - 1])

    def _hunt(self, share: float = 1.0) -> None:
        if search := distances.lasting_search(self._known, self._weight):
            search.hunt(share * self._seconds())

    def _hunt_unless_in_reach(self) -> None:
        if self._work() < self._whole_proof_seconds() and self._seconds() < math.inf:
            self._hunt(share=1 / 3)

    def close(self) -> Lightest:
        """
        Return the bounds once they have met, or the time is up.

        A proof shows nothing until it ends. So the steps go from the most that could be had to the least: the
        distance, a light word, a lower bound, some stages of a proof that a later call may finish, and a lighter word.
        """
        known, weight = self._known, self._weight
        distances.learn_from_rows(known, weight)
        prove = partial(distances.distance, known, weight)
        self._attempt(prove, share=1 / 5)  # if that is out of reach, it still finds a light word
        self._attempt(self._hunt_unless_in_reach)
        self._attempt(self._raise_lower, share=1 / 10)  # to fall back on, should the next estimate be too low
        self._attempt(self._raise_lower)
        self._attempt(self._go_on)
        if self._seconds() < math.inf:
            self._attempt(self._hunt)
        return known.lightest(weight)


def bounds(known: Knowledge, weight: Weight, seconds: float) -> Lightest:
    """Return a proved lower bound and the weight of a word, after at most about so long."""
    deadline = time.monotonic() + seconds
    distances.check_has_distance(known)
    found = known.lightest(weight)
    if found.lower == found.upper:
        return found
    if stand_ins := known.stand_ins_or_summands(weight):
        share = seconds / len(stand_ins)
        found = distances.least_of(stand_ins, lambda each: bounds(each.known, each.weight, share))
    else:
        found = _Bracket(known, weight, deadline).close()
    known.learn_lightest(weight, found)
    return known.lightest(weight)
