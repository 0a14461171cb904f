"""One code that is walked: its information sets, the levels that are done on each, and which come next."""

from __future__ import annotations

import math
import random
import sys
from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from copy import copy
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from swe_engine.light import cost
from swe_engine.light.bounds import Bound, Symmetry
from swe_engine.light.matching import Covering
from swe_engine.light.problem import (
    MAX_LEVEL,
    Findings,
    Found,
    InformationSet,
    Sieve,
    Twos,
    is_within_bounds,
    symbols_of,
)
from swe_engine.light.sets import are_best, information_set, mask_of, more_sets
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import divide
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import Weight
from swe_engine.runtime.budget import current_budget

Result = TypeVar("Result")

_MOST_SETS = 32
_IMAGES = 1024
_HIGHEST_LEVEL = 2**62  # even a walk through all words adds levels up in a machine word
_FEW_WORDS = 15000  # take about as long as a stage takes to set up
_PLAIN_WORD = 100  # words of a scan take as long as one of the plain walk
_LEVEL_WORDS = 200
_MOST_RESTARTS = 24


class Levels(NamedTuple):
    """
    Some levels on the information set of this number. A ``whole`` walk just visits every word that is left.

    With a ``covering`` of a ``region``, which has a bit for each of its columns, one level is matched and not walked.
    """

    number: int
    first: int
    last: int
    is_whole: bool = False
    region: int = 0
    covering: Covering | None = None


class _Progress(NamedTuple):
    """Information sets, the last level that is done on each, and what those levels held. It changes as a whole."""

    sets: list[InformationSet]
    done: list[int]
    bound: Bound
    findings: list[Findings]


class Branch:
    """
    The words of a code, each of which stands for words of at least ``factor`` times its weight.

    With ``twos`` it is a residue code. All its weights are multiples of ``divisor``, and at least ``floor``. With
    an ``offset`` it is a coset, and with a ``sieve`` only some of the words count.
    """

    def __init__(
        self,
        first: InformationSet,
        weight: Weight,
        factor: int = 1,
        twos: Twos | None = None,
        offset: Rows | None = None,
        sieve: Sieve | None = None,
    ) -> None:
        self.weight, self.factor, self.twos, self._offset = weight, factor, twos, offset
        self.sieve = sieve
        self.divisor = weight.divisor
        self.floor = 0
        self.scale = 1 if twos else factor  # from the weights that a kernel reports; with twos it weighs whole words
        kinds = tuple(map(first.valuations.count, range(first.valuations[-1] + 1)))
        self.shape = cost.Shape(weight, first.rows.length, kinds, offset is not None)
        self.top = weight.heaviest // weight.step
        self._start = 0 if offset is None else -1
        self._symmetry: Symmetry | None = None
        self._images: dict[tuple[int, ...], list[bytes]] = {}
        self._remembered: tuple[object, dict[Hashable, Any]] = None, {}
        self._has_all_sets = False
        self._progress = _Progress([first], [self._start], Bound([first], self.top, None), [])

    @property
    def sets(self) -> list[InformationSet]:
        """The information sets."""
        return self._progress.sets

    @property
    def masks(self) -> list[int]:
        """The columns of each, with a bit for each column."""
        return [mask_of(tuple(each.pivots)) for each in self.sets]

    @property
    def done(self) -> list[int]:
        """The last level that is done on each."""
        return self._progress.done

    @property
    def findings(self) -> list[Findings]:
        """What those levels held."""
        return self._progress.findings

    def finish(self, levels: Levels, findings: list[Findings]) -> None:
        """Record that some levels are done, and what they held."""
        sets, before, bound, earlier = self._progress
        done = before[:]
        done[levels.number] = levels.last
        self._progress = _Progress(sets, done, bound, earlier + findings)

    def seen_besides(self, number: int) -> list[tuple[int, Sequence[int]]]:
        """Return the level that is done and the pivots, for each other set that has been begun."""
        pairs = enumerate(zip(self.done, self.sets, strict=True))
        return [(done, each.pivots) for other, (done, each) in pairs if other != number and done > self._start]

    def read(self, found: Found, ring: ChainRing) -> Findings:
        """Return what a job has found, as words over the ring of the whole code."""
        indices = memoryview(found.entries).cast("Q").tolist()
        if self.twos or self.weight.ring == ring:
            symbols = symbols_of(ring, indices)
        else:  # words of the last torsion code
            least_ideal = ring.size // ring.q
            digits = symbols_of(self.weight.ring, indices)
            raised = {digit: ring.multiply(digit, least_ideal) for digit in set(digits)}
            symbols = [raised[digit] for digit in digits]
        weights = [weight * self.scale for weight in found.weights]
        return Findings(dict(zip(weights, found.counts, strict=True)), symbols)

    def _use(self, sets: list[InformationSet], done: list[int]) -> None:
        self._progress = _Progress(sets, done, Bound(sets, self.top, self._symmetry), self.findings)

    def _sets_from(self, first: InformationSet, order: Sequence[int]) -> list[InformationSet]:
        return [first, *islice(more_sets(first, order), _MOST_SETS - 1)]

    def offset(self, columns: InformationSet) -> Rows | None:
        """Return the member of the coset that is zero at the free pivots."""
        return self._offset and divide(self._offset, columns)[1]

    def _least(self, done: Sequence[int]) -> float:
        step = self.weight.step
        level = self._progress.bound.least(done, self.divisor // step if step == self.weight.divisor else 1)
        return math.inf if level is None else max(self.floor, level * step + -level * step % self.divisor)

    def _memo(self) -> dict[Hashable, Any]:
        """Return a place for results that hold until the branch moves on."""
        state = self._progress, self.floor, self.divisor
        if self._remembered[0] != state:
            self._remembered = state, {}
        return self._remembered[1]

    def remembered(self, function: Callable[..., Result], *arguments: Hashable) -> Result:
        """Return a function of this branch and some arguments, which is called once until the branch moves on."""
        memo = self._memo()
        key = (function, arguments)
        if key not in memo:
            memo[key] = function(self, *arguments)
        return memo[key]

    def least(self) -> float:
        """Return the least weight of a word that has not been seen, with all its images."""
        memo = self._memo()
        if "least" not in memo:
            memo["least"] = self._least(self.done)
        return memo["least"]

    def images(self) -> int:
        """Return about how many images a word has at least."""
        if self._symmetry and self._symmetry.on_pairs:
            return math.comb(self.shape.length, 2)
        return max(map(len, self._symmetry.orbits)) if self._symmetry else 1

    def twos_now(self) -> Twos | None:
        """Return the twos, with the images of what is done on the first two sets."""
        if not (self.twos and self._symmetry and max(self.done) > 0):
            return self.twos
        size = 8 * ((self.shape.length + 63) // 64)
        first_two = list(zip(self.done[:2], self.sets, strict=False))
        for _, each in first_two:
            if (pivots := tuple(each.pivots)) not in self._images:
                masks = (sum(1 << images[t] for t in pivots) for images in self._symmetry.elements(_IMAGES))
                self._images[pivots] = [mask.to_bytes(size, "little") for mask in masks]
        records = [
            [done.to_bytes(8, "little") + mask for mask in self._images[tuple(each.pivots)]] for done, each in first_two
        ]
        return self.twos._replace(images=b"".join(map(b"".join, zip(*records, strict=True))))

    def shape_of(self, levels: Levels) -> cost.Shape:
        """Return the shape of the walk of some levels."""
        return self.shape._replace(is_whole=True) if levels.is_whole else self.shape

    def can_walk(self, levels: Levels) -> bool:
        """Return whether the kernels can hold the walk of some levels."""
        if levels.last > _HIGHEST_LEVEL:
            return False
        return is_within_bounds(self.weight, None if levels.is_whole else levels.last, self.sets[0].valuations)

    def words(self, levels: Levels) -> float:
        """Return the work of some levels, in the words of a scan."""
        shape = self.shape_of(levels)
        if not self.can_walk(levels):
            return math.inf
        if not shape.has_tails():  # this walk passes through the lower levels
            return _PLAIN_WORD * cost.words_up_to(shape, levels.last)
        overhead = _LEVEL_WORDS * (levels.last - levels.first)
        return cost.words_up_to(shape, levels.last) - cost.words_up_to(shape, levels.first - 1) + overhead

    def reach(self, bound: int) -> int:
        """Return the greatest weight that a word of this code can have if it stands for words within a bound."""
        return bound // self.factor - bound // self.factor % self.divisor

    def seconds(self, levels: Levels, bound: int) -> float:
        """Estimate a stage, or return infinity if the kernels cannot hold it."""
        shape = self.shape_of(levels)
        twos = self.twos
        if levels.covering:
            total = levels.covering.seconds
        elif not self.can_walk(levels):
            return math.inf
        else:
            weighed = 0 if twos else bound // self.factor // self.weight.step  # a residue is weighed with its twos
            total = cost.walk_seconds(shape, levels.first, levels.last, weighed)
        if twos:
            images = _IMAGES if self._symmetry and self._symmetry.on_pairs else 0
            completion = cost.Completion(twos.torsion.height, bound, twos.odd, twos.even, self.floor, images)
            total += cost.twos_seconds(shape, levels.first, levels.last, completion)
        return total

    def _plan(self, bound: int, count: int) -> list[Levels]:
        """Return the least levels on the first sets that reach beyond a bound, as equal as they can be."""

        def raised(level: int, sets: int = count) -> list[int]:
            """Return the levels that are done once some sets are at a level, and the rest one lower."""
            wanted = [level] * sets + [level - 1] * (count - sets) + [-1] * (len(self.sets) - count)
            return [
                max(done, last) if last >= each.shared * self.top else done
                for done, last, each in zip(self.done, wanted, self.sets, strict=True)
            ]

        def suffices(done: list[int]) -> bool:
            current_budget().check()
            return self._least(done) * self.factor > bound

        most = min(self.shape.rank * self.top, bound // self.factor // self.weight.step, sys.maxsize)
        level = bisect_left(range(most), True, key=lambda level: suffices(raised(level)))
        sets = bisect_left(range(count), True, key=lambda sets: suffices(raised(level, sets)))
        pairs = enumerate(zip(self.done, raised(level, sets), strict=True))
        return [Levels(j, done + 1, last) for j, (done, last) in pairs if last > done]

    def _find_sets(self) -> None:
        if not self._has_all_sets:
            sets = self._sets_from(self.sets[0], range(self.shape.length))
            self._use(sets, self.done + [self._start] * (len(sets) - len(self.done)))
            self._has_all_sets = True

    def even_plans(self, bound: int, spared: int = 0) -> list[list[Levels]]:
        """Return the plans on all sets, on the first few, and on all but up to ``spared`` of the last."""
        self._find_sets()
        counts = {1, *range(max(1, len(self.sets) - spared), len(self.sets) + 1)}
        if self._symmetry:
            counts.add(min(2, len(self.sets)))
        return [self._plan(bound, count) for count in sorted(counts, reverse=True)]

    def turn_of(self, levels: Levels) -> tuple[int, int, int]:
        """Return a key that puts low levels first. A set that shares columns waits until it adds to the bound."""
        return max(levels.first, self.sets[levels.number].shared * self.top), levels.number, levels.first

    def plan(self, bound: int) -> list[Levels]:
        """
        Return the levels that it takes to see all words within a bound.

        Plans are compared by their words, as no estimate of time may change the jobs that a checkpoint meets.
        """
        return self.remembered(Branch._least_work, bound)

    def _least_work(self, bound: int) -> list[Levels]:
        plans = self.even_plans(bound)
        if not self.twos:
            plans.append([Levels(0, self.done[0] + 1, self.shape.rank * self.top, is_whole=True)])
        return min(plans, key=self._work)

    def _work(self, plan: list[Levels]) -> float:
        return sum(map(self.words, plan)) + _FEW_WORDS * len(plan)

    def next_levels(self, bound: int) -> Levels | None:
        """Return the beginning of the plan, if there is any. The very first levels need no plan."""
        if self.done == [self._start]:
            goal = Levels(0, self._start + 1, min(self.shape.rank * self.top, MAX_LEVEL))
        elif self.top == 1 and not self._symmetry and self.shape.has_tails():  # the sets simply take turns
            self._find_sets()
            last, number = min((max(self.done[j] + 1, each.shared), j) for j, each in enumerate(self.sets))
            goal = Levels(number, self.done[number] + 1, max(last, self.done[0]))
            if self.least() * self.factor > bound:
                return None
        elif plan := self.plan(bound):
            goal = min(plan, key=self.turn_of)
        else:
            return None
        if goal.is_whole or not is_within_bounds(self.weight, goal.first, self.sets[0].valuations):
            return goal
        return Levels(goal.number, goal.first, cost.end_of_stage(self.shape, goal.first, goal.last, _FEW_WORDS))

    def random_set(self, source: random.Random) -> InformationSet:
        """Return a random information set."""
        return information_set(self.sets[0].rows, source.sample(range(self.shape.length), self.shape.length), set())

    def _restarted(self, source: random.Random) -> Branch:
        """Return a copy that begins anew, on information sets that take columns evenly from all orbits."""
        orbits = self._symmetry.orbits if self._symmetry else [list(range(self.shape.length))]
        places = []
        for orbit in orbits:
            delay = 1 if len(orbit) == 1 else 0  # fixed points come last
            shuffled = source.sample(orbit, len(orbit))
            places += [((index + 0.5) / len(orbit) + delay, t) for index, t in enumerate(shuffled)]
        order = [t for _, t in sorted(places)]
        sets = self._sets_from(information_set(self.sets[0].rows, order, set()), order)
        restarted = copy(self)
        restarted._use(sets, [self._start] * len(sets))
        return restarted

    def improve(self, bound: int, symmetry: Symmetry | None, may_restart: bool) -> None:
        """Take up a symmetry, and start anew on other information sets if that saves work."""
        self.floor = int(min(self.least(), 2**62))  # what is proved outlasts the sets that proved it
        self._symmetry = symmetry
        self._use(self.sets, self.done)
        self._find_sets()
        if not may_restart or (not symmetry and are_best(self.sets)):
            return
        rank, length = self.shape.rank, self.shape.length
        work = self._work(self.plan(bound))
        work_of_a_try = 20 * rank * length**2 * min(4, length // rank) + 10**6
        best = self
        source = random.Random(0)
        for _ in range(int(min(_MOST_RESTARTS, min(work, 10**10) / work_of_a_try))):
            other = self._restarted(source)
            other_work = other._work(other.plan(bound))
            if other_work < 0.9 * work:
                best, work = other, other_work
        self._progress = best._progress
