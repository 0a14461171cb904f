"""The search of Brouwer and Zimmermann: walk level after level, until no word within the bound can be unseen."""

from __future__ import annotations

import math
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property, partial
from typing import NamedTuple

from swe_engine.light import cost
from swe_engine.light.bounds import Symmetry
from swe_engine.light.branch import Branch, Levels
from swe_engine.light.problem import MAX_BOUND, Found, Goal, InformationSet, Problem, is_within_bounds, symbols_of
from swe_engine.light.stage import walk
from swe_engine.rings.weight import Weight
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.limits import Overrun, allowance, time_allowed

ALGORITHM = "information_sets"

_WORTH_PREPARING = 1e-3  # seconds, of a stage
_WORTH_IMAGES = _WORTH_PROBING = 0.02
_PROBE_WORDS = 10**6
_PROBES_A_STAGE = 20000
_PROBED_WORDS_A_SECOND = 2 * 10**9
_ENTRY_BYTES = 24  # of a listed word in Python


class Structure(NamedTuple):
    """The divisor of all weights, that of the words of each branch, and permutations that keep the weights."""

    divisor: int
    divisors: Sequence[int]
    permutations: Sequence[Sequence[int]]


class _Stop(Exception):
    """The jobs that are left are not needed."""


class Search:
    """
    The lightest word within a bound, or the counts or a list of all of them, up to units and symmetry.

    The branches are taken in turn. The ``structure`` is asked for only once the search proves long.
    """

    def __init__(
        self, branches: Sequence[Branch], weight: Weight, goal: Goal, bound: int, structure: Callable[[], Structure]
    ) -> None:
        self._branches, self.weight, self._goal, self._structure = branches, weight, goal, structure
        self._divisor, self._is_prepared, self._deadline = weight.divisor, False, math.inf
        self.bound = min(bound, branches[0].shape.length * weight.heaviest)
        self.uses_symmetry = self._is_too_heavy = False
        self.enough = 0  # a word of this weight ends the search
        self._proved = 0  # by another search
        self.counts: Counter[int] = Counter()
        self.entries: list[int] = []

    def _open(self) -> list[Branch]:
        if self._goal == Goal.LIGHTEST and self.counts and min(self.counts) <= self.enough:
            return []
        found, floor = [], 0.0
        for branch in self._branches:
            # A residue code lies in the torsion code, whose words were seen up to some weight.
            branch.floor = int(max(branch.floor, floor))
            if (least := branch.least()) * branch.factor <= self.bound:
                found.append(branch)
            floor = min(least, self.bound // branch.factor + 1) if self._goal == Goal.LIGHTEST else 0
        return found

    def is_done(self) -> bool:
        """Return whether the search has reached its goal."""
        return not self._open()

    def lower(self) -> int:
        """Return a proved lower bound for the weights, in a search for the lightest word."""
        self._open()
        least = int(min(self.bound + 1, *(each.least() * each.factor for each in self._branches)))
        return max(self._proved, least + -least % self._divisor)

    def adopt_lower(self, other: Search) -> None:
        """Take up the lower bound of a search of the same code within a smaller bound."""
        self._proved = self.enough = max(self.lower(), other.lower())

    def _merge(self, branch: Branch, found: Found) -> None:
        scale, ring = 1 if branch.twos else branch.factor, self.weight.ring
        weights = [weight * scale for weight in found.weights]
        symbols = symbols_of(ring if branch.twos else branch.weight.ring, memoryview(found.entries).cast("Q").tolist())
        if branch.weight.ring != ring and not branch.twos:  # a word of the last torsion code
            symbols = [ring.multiply(symbol, ring.size // ring.q) for symbol in symbols]
        if self._goal != Goal.LIGHTEST:
            self.counts.update(dict(zip(weights, found.counts, strict=True)))
            self.entries += symbols
        elif weights and weights[0] <= self.bound:
            self.counts, self.entries, self.bound = Counter(weights), symbols, weights[0] - self._divisor
        if time.monotonic() > self._deadline or (self._goal == Goal.LIGHTEST and weights and self.is_done()):
            raise _Stop

    def _problem(self, branch: Branch, columns: InformationSet, first: int, last: int) -> Problem:
        scale, divisor = (1, self._divisor) if branch.twos else (branch.factor, branch.divisor)
        bound, enough, offset = min(self.bound // scale, MAX_BOUND), self.enough // scale, branch.offset(columns)
        return Problem(
            columns, branch.weight, first, last, self._goal, bound, min(enough, bound), divisor, (), offset, branch.twos
        )

    def _run(self, branch: Branch, levels: Levels, seconds: float) -> None:
        seen = [
            (done, each.pivots)
            for number, (done, each) in enumerate(zip(branch.done, branch.sets, strict=True))
            if number != levels.number and done >= (not branch.shape.has_offset)
        ]
        problem = self._problem(branch, branch.sets[levels.number], levels.first, levels.last)._replace(seen=seen)
        label = f"{self.weight.name} weights up to {self.bound}"
        if seconds > _WORTH_IMAGES:
            problem = problem._replace(twos=branch.twos_now())
        if self._goal == Goal.LIGHTEST and seconds > 0.01:
            problem = problem._replace(
                enough=max(problem.enough, self.lower() // (1 if branch.twos else branch.factor))
            )
            label = f"{self.lower()} <= {self.weight.name} distance" + "".join(f" <= {each}" for each in self.counts)
        held: list[Found] = []

        def hold(found: Found) -> None:
            held.append(found)
            allowance().check_memory(_ENTRY_BYTES * sum(len(each.entries) // 8 for each in held))

        # Counts join the search only with the end of their stage, as a stage that is stopped runs again.
        merge = partial(self._merge, branch) if self._goal == Goal.LIGHTEST else hold
        with suppress(_Stop):
            walk(problem, branch.shape_of(levels), seconds, label, merge)
            for found in held:
                self._merge(branch, found)
            self._is_too_heavy = self.bound > MAX_BOUND
            if not self._is_too_heavy:
                branch.done[levels.number] = levels.last

    @cached_property
    def _source(self) -> random.Random:
        return random.Random(0)

    def _probe(self, words: float) -> None:
        """Visit about so many words on random information sets. They hit a light word long before a proof ends."""
        for branch in (branches := self._open()):
            shape, reach = branch.shape, self.bound // branch.factor // branch.weight.step
            budget = max(_PROBE_WORDS, 8 * shape.rank**2 * shape.length)  # or finding the set takes longer
            most = max(budget, min(words / 100, 100 * budget))  # a long hunt spends less on finding sets
            level = next((each for each in range(1, 60) if cost.effort(shape, each + 1, reach) > most), 60)
            if not is_within_bounds(branch.weight, level, branch.sets[0].valuations):
                continue
            end = time.monotonic() + 1.5 * words / len(branches) / _PROBED_WORDS_A_SECOND  # large rings are slower
            effort = budget + cost.effort(shape, level, reach)
            for _ in range(int(min(_PROBES_A_STAGE, words / len(branches) / effort))):
                problem = self._problem(branch, branch.random_set(self._source), int(not shape.has_offset), level)
                twos = branch.twos and branch.twos._replace(most=2)
                try:
                    walk(problem._replace(twos=twos), shape, 0, "", partial(self._merge, branch))
                except _Stop:
                    return
                if time.monotonic() > end:
                    break

    def prepare(self) -> None:
        """Take up the divisors and the symmetry, and look for better information sets."""
        if self._is_prepared:
            return
        self._is_prepared, (self._divisor, divisors, permutations) = True, self._structure()
        self.bound -= self.bound % self._divisor
        self.uses_symmetry = bool(permutations)
        symmetry = Symmetry.of(permutations, self._branches[0].shape.length) if permutations else None
        for branch, divisor in zip(self._branches, divisors, strict=True):
            branch.divisor = divisor
        for branch in self._open():
            branch.improve(self.bound, symmetry, self._goal == Goal.LIGHTEST or not self.counts)

    def advance(self, seconds: float) -> None:
        """Go on until the goal is reached, or the next stage would take the time on one core beyond ``seconds``."""
        probed = None
        while (branches := self._open()) and time.monotonic() < self._deadline and not self._is_too_heavy:
            branch = branches[0]
            if (levels := branch.next_levels(self.bound)) is None:
                continue
            if (needed := branch.seconds(levels, self.bound)) == math.inf or (
                needed > seconds and (levels.first > 1 or branch.twos)
            ):
                return
            if needed > _WORTH_PREPARING and not self._is_prepared:
                self.prepare()
            elif self._goal == Goal.LIGHTEST and probed != levels and needed > _WORTH_PROBING:
                share = max(needed, 0 if probed else min(self.cost().seconds, seconds, 10)) / 20
                self._probe(share * _PROBED_WORDS_A_SECOND)
                probed = levels
            else:
                self._run(branch, levels, needed)
                seconds -= needed

    def scout(self, seconds: float) -> None:
        """Spend about so long on both bounds, so that the estimate of the rest starts from a light word."""
        self.advance(seconds / 3)
        self._probe(seconds * _PROBED_WORDS_A_SECOND)

    @contextmanager
    def _until(self, deadline: float) -> Iterator[None]:
        self._deadline = deadline
        try:
            yield
        finally:
            self._deadline = math.inf

    def attempt(self, seconds: float, deadline: float, scouting: float = 0.0) -> None:
        """Do at most so much work, of which a share is for scouting, and stop by a time of the monotonic clock."""
        start = time.monotonic()
        with self._until(deadline), suppress(Overrun), time_allowed(seconds):
            self.prepare()
            self.scout(min(seconds, 10**4) * scouting)
            self.advance(seconds * (deadline - time.monotonic()) / max(deadline - start, 1e-9))

    def hunt(self, deadline: float) -> None:
        """Look for lighter words until a time of the monotonic clock."""
        with self._until(deadline):
            while not self.is_done() and (before := time.monotonic()) < deadline < math.inf:
                self._probe(min(20, deadline - before) * _PROBED_WORDS_A_SECOND)
                if time.monotonic() - before < 0.01:  # the kernels cannot probe this code
                    break

    def cost(self) -> Cost:
        """Estimate the rest of the search, if no lighter word turns up."""
        if self._is_too_heavy:
            return Cost(math.inf, 0, ALGORITHM)
        self.prepare()
        return Cost(
            sum(branch.seconds(each, self.bound) for branch in self._open() for each in branch.plan(self.bound)),
            0,
            ALGORITHM,
        )

    def finish(self) -> None:
        """Reach the goal, or raise ``Overrun`` before a stage that is not allowed."""
        self.advance(2 * allowance().seconds)
        if not self.is_done():
            raise Overrun(self.cost())
