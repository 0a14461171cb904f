"""Distances from the sparse checks that a code was given: by shortest cycles where it can, and else by clusters."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator, Sequence
from functools import partial

from sage_swe.distance.clusters import ClusterSearch
from sage_swe.distance.cycles import CycleSearch, cycle_search
from sage_swe.distance.tanner import Tanner, graph_cost, parts_of
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import long_sparse_rows
from sage_swe.modules.sparse_rows import LONG, Row
from sage_swe.routes.search import lasting_search, search_below
from sage_swe.routes.tanner_orbits import column_orbits
from sage_swe.solvers.knowledge import Bounds, Knowledge
from sage_swe.solvers.planner import MOMENT, Offer, Route, Trial, Way, attempt, settled
from sage_swe.solvers.problems import Algorithm, Distance
from sage_swe.solvers.searching import searcher_of
from sage_swe.weights.weight import Weight
from swe_engine.clusters.jobs import WORTH_JOBS, Proof
from swe_engine.light.problem import MAX_BOUND
from swe_engine.light.staged import OPENING_SECONDS
from swe_engine.runtime.budget import current_budget, require
from swe_engine.runtime.options import current_options

_WORTH_A_GRAPH = 0.004  # seconds; a short code has the quick try of its information sets first
_LONGEST_OPENING = 1.5  # seconds
# The price of a proof depends on a light word, which other trials find meanwhile, and on the growth of the levels. So
# it is renewed a few times: after so many seconds of further levels, if the best route takes over so many.
_SCOUTING = (0.04, 0.04), (0.2, 1.0), (1.5, 10.0)
_NARROWING_SHARE = 1 / 2  # the rest is for a hunt
_OVERTIME = 1.25  # times its time, at which a level that was to end in time is given up
_SETUPS = 10  # times their least setup, that information sets take before a long stage
_FORM_SHARE = 0.1  # of the setup of information sets, that the standard form and its first bounds take


def _outcome(search: ClusterSearch | CycleSearch) -> Bounds:
    """Return what a search has shown so far."""
    return Bounds(search.lower, *search.minimum_word) if search.minimum_word else Bounds(search.lower)


def _head_start(problem: Distance) -> float:
    """Return about the time that information sets take to be set up, priced and probed, before they prove anything."""
    return max(OPENING_SECONDS, _SETUPS * searcher_of(problem.known, problem.weight).least_seconds())


def _lasting(known: Knowledge, weight: Weight, subcode: CodeSpace | None) -> tuple[Tanner, ClusterSearch | CycleSearch]:
    tanner = Tanner(known.space, weight, subcode)
    search = cycle_search(tanner) or ClusterSearch(tanner, column_orbits)
    known.distance(weight, subcode).watch("sparse checks", partial(_outcome, search))
    return tanner, search


class _Work:
    """The work on one problem. Each request continues the same search."""

    def __init__(self, problem: Distance) -> None:
        self._problem = problem
        self.tanner, self.search = problem.known.kept_outside(problem.weight, problem.excluded, _lasting)

    def _is_done(self) -> bool:
        return self._problem.is_settled_by(self._problem.bracket.in_sight())

    def advance(self, seconds: float) -> None:
        """Do steps until the problem is settled, or their estimates would add up to more than ``seconds``."""
        while not self._is_done() and (step := self.search.step_seconds()) <= seconds:
            self.search.step()
            seconds -= step
        if not self._is_done() and isinstance(self.search, ClusterSearch):
            self.search.probe()
        self._problem.bracket.gathered()  # so that another search ends at a word of this lower bound

    def route(self) -> Route[Bounds]:
        """Return the route through the steps that are left, priced as if no lighter word turned up."""
        problem = self._problem
        _, upper, word = problem.bracket.in_sight()
        needs_word = problem.limit is not None and not word
        cost = self.search.cost(int(min(upper + needs_word, problem.limit or problem.weight.heaviest + 1)) - 1)
        if self._is_done():
            return settled(problem.bracket.in_sight(), cost.algorithm)
        proof = Proof(self.tanner.graph, problem.limit or 0)

        def run() -> Bounds:
            if cost.seconds >= WORTH_JOBS:
                proof.begin()
            self.advance(math.inf)
            return problem.bracket.in_sight()

        return Route(cost, run, proof.is_begun)

    def opening(self, seconds: float) -> Iterator[Way[Bounds]]:
        """Advance for so long, and yield the route if no other is worth a look."""
        self.advance(min(seconds, current_budget().available() / 2))
        if self._is_done() or isinstance(self.search, CycleSearch):
            yield self.route()

    def _lacks_a_light_word(self, seconds: float) -> bool:
        """Return whether the next level fits and the whole proof does not, and a hunt of so long could change that."""
        problem, budget = self._problem, current_budget()
        may_fit = self.search.step_seconds() < current_options().max_seconds < self.route().cost.seconds
        can_hunt = searcher_of(problem.known, problem.weight).least_seconds() < min(seconds, budget.available())
        return problem.limit is None and may_fit and can_hunt

    def _hunt(self, seconds: float) -> None:
        problem = self._problem
        if search := lasting_search(problem.known, problem.weight, problem.excluded):
            search.proved = self.search.lower
            search.prepare()
            search.hunt(seconds)

    def ways(self, scouting: Sequence[tuple[float, float]], seconds: float = 0) -> Iterator[Way[Bounds]]:
        """Advance for so long, if at all, and yield the route with the trial that renews its price."""
        if seconds:
            self.advance(min(seconds, current_budget().available() / 2))
        if seconds and not scouting and self._lacks_a_light_word(seconds):
            attempt(seconds, partial(self._hunt, seconds))
        yield self.route()
        if scouting:
            (more, worth), *later = scouting
            yield Trial(partial(self.ways, later, more), worth, share=0.5)

    def _is_ahead(self) -> bool:
        """Return whether information sets would take longer to prove what the next step does."""
        problem, seconds = self._problem, self.search.step_seconds()
        if seconds < _head_start(problem) or self.search.lower >= MAX_BOUND:
            return True
        rival = search_below(problem.known, problem.weight, self.search.lower + 1, problem.excluded)
        return rival is None or seconds < rival.cost().seconds

    def narrow(self, deadline: float) -> None:
        """Do the steps that end in time."""
        threads = current_options().threads()
        while not self._is_done():
            seconds = min((deadline - time.monotonic()) * threads, current_budget().seconds_left())
            if self.search.step_seconds() > seconds or not self._is_ahead():
                break
            self.search.step()


def _by_given_rows(problem: Distance, rows: Sequence[Row]) -> Iterator[Way[Bounds]]:
    """Learn the lightest of the sparse rows that span a code. Its standard form may have none as light."""
    weight = problem.weight
    lightest = min(rows, key=lambda row: sum(weight.entries[t](a) for t, a in row.items()))
    word = [lightest.get(t, 0) for t in range(problem.known.space.length)]
    problem.bracket.learn(Bounds(weight.least, weight(word), word))
    if problem.is_settled_by(problem.bracket.bounds):
        yield settled(problem.bracket.bounds)


def _has_given_checks(problem: Distance) -> bool:
    return all(part.has_given_checks for part in parts_of(problem.known.space))


class SparseChecks(Algorithm):
    """It takes any code that is the dual of sparse rows, over alphabets of up to 256 symbols, under any weight."""

    def minimum(self, problem: Distance) -> Iterator[Way[Bounds]]:
        space, weight = problem.known.space, problem.weight
        if problem.excluded is None and (rows := long_sparse_rows(space)):
            yield Trial(partial(_by_given_rows, problem, rows.dicts()), 0)
        if not _has_given_checks(problem):
            return

        def opening() -> Iterator[Way[Bounds]]:
            if cost := graph_cost(space, weight):
                require(cost, "", "")
                yield from _Work(problem).opening(min(_head_start(problem), _LONGEST_OPENING))

        def ways() -> Iterator[Way[Bounds]]:
            if cost := graph_cost(space, weight):
                require(cost, "", "")
                yield from _Work(problem).ways(_SCOUTING)

        worth = _WORTH_A_GRAPH
        if parts_of(space)[0].length >= LONG:  # a symbol of an additive code has several columns there
            if not (cost := graph_cost(space, weight)):
                return
            # Where the graph costs less than a few standard forms, it goes before all that needs one.
            worth = 0 if cost.seconds < searcher_of(problem.known, weight).least_seconds() else max(worth, cost.seconds)
        yield Trial(opening, worth, is_favourite=True)
        yield Offer(ways, worth)

    minimum_outside = minimum

    def narrow(self, problem: Distance, seconds: float) -> bool:
        """Raise the lower bound, and leave some time to the others unless their standard form would take it all."""
        known, weight, start = problem.known, problem.weight, time.monotonic()
        if not (_has_given_checks(problem) and (cost := graph_cost(known.space, weight))):
            return False
        if known.space.length < LONG:
            attempt(min(seconds, 2 * OPENING_SECONDS), problem.with_limit(None).answer)
        lower, upper, _ = problem.bracket.gathered()
        dense = _FORM_SHARE * searcher_of(known, weight).least_seconds()
        if lower == upper or cost.seconds > max(_NARROWING_SHARE * seconds, dense) or not current_budget().allows(cost):
            return False
        work = _Work(problem)
        if word := work.tanner.any_word() if dense > seconds else None:
            problem.bracket.learn(Bounds(1, *word))
        left = start + (seconds if word else _NARROWING_SHARE * seconds) - time.monotonic()
        left, now = max(left, min(dense, MOMENT)), time.monotonic()
        attempt(math.inf, partial(work.narrow, now + left), now + _OVERTIME * left)
        problem.bracket.gathered()
        return word is not None
