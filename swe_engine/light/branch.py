"""
One code that is walked: its information sets, the levels that are done on each, and which come next.

Most searches have one branch, the code itself. Over ``Z/4`` and ``F2 + uF2`` they may have two binary ones instead. The
words without units are twice the torsion code, so they weigh a *factor* times as much as its words. Any other word has
a unit wherever its residue is 1, so it weighs at least a factor times as much as that word of the residue code.

A *plan* is a list of levels after which :mod:`~swe_engine.light.bounds` puts every unseen word beyond the bound. Any
such list gives the right result, so the choice between them is only a matter of time.
"""

from __future__ import annotations

import math
import random
import sys
from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from copy import copy
from itertools import chain, islice
from typing import NamedTuple, TypeVar, cast

from swe_engine.light import cost
from swe_engine.light.bounds import Bound, Symmetry
from swe_engine.light.matching import Covering
from swe_engine.light.problem import (
    MAX_LEVEL,
    Findings,
    Found,
    InformationSet,
    Sieve,
    TorsionCoset,
    is_within_bounds,
    symbols_of,
)
from swe_engine.light.sets import are_best, information_set, mask_of, more_sets
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import divide
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime.budget import current_budget

Result = TypeVar("Result")

_MOST_SETS = 32
_IMAGES = 1024  # of an information set under the group, which may show that a residue has been seen
_HIGHEST_LEVEL = 2**62  # even a walk through all words adds levels up in a machine word
_FEW_WORDS = 15000  # take about as long as a stage takes to set up
_PLAIN_WORD = 100  # words of a scan take as long as one of the plain walk
_LEVEL_WORDS = 200  # are charged for each further level of a stage
_MOST_RESTARTS = 24
_MOST_RESTART_WORDS = 10**10  # the work of all restarts together
_WORTH_A_RESTART = 0.9  # other sets must bring the work below this share


class Levels(NamedTuple):
    """
    Some levels on the information set of this number. With ``is_whole``, the walk visits every word that is left.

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

    With a ``torsion_coset`` it is a residue code. All its weights are multiples of ``divisor``, and at least ``floor``.
    With an ``offset`` it is a coset, and with a ``sieve`` only some of the words count.
    """

    def __init__(
        self,
        first: InformationSet,
        weight: ChainWeight,
        factor: int = 1,
        torsion_coset: TorsionCoset | None = None,
        offset: Rows[SymbolRing] | None = None,
        sieve: Sieve | None = None,
    ) -> None:
        self.weight = weight
        self.factor = factor
        self.torsion_coset = torsion_coset
        self.sieve = sieve
        self._offset = offset
        self.divisor = weight.divisor
        self.floor = 0
        # From the weights that a kernel reports. If it searches cosets of the torsion code, it weighs whole words.
        self.scale = 1 if torsion_coset else factor
        rows_by_valuation = tuple(map(first.valuations.count, range(first.valuations[-1] + 1)))
        self.shape = cost.LevelShape(weight, first.rows.length, rows_by_valuation, has_offset=offset is not None)
        self.top = weight.heaviest // weight.step
        self._start = 0 if offset is None else -1  # level 0 holds only the zero word, unless this is a coset
        self._symmetry: Symmetry | None = None
        self._images: dict[tuple[int, ...], list[bytes]] = {}
        self._remembered: tuple[object, dict[Hashable, object]] = None, {}
        self._proved: tuple[_Progress | None, int, float] = None, 0, 0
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
        if self.torsion_coset or self.weight.ring == ring:
            symbols = symbols_of(ring, indices)
        else:  # words of the last torsion code
            least_ideal = ring.size // ring.q
            digits = symbols_of(self.weight.ring, indices)
            raised = {digit: ring.multiply(digit, least_ideal) for digit in set(digits)}
            symbols = list(map(raised.__getitem__, digits))
        weights = [weight * self.scale for weight in found.weights]
        return Findings(dict(zip(weights, found.counts, strict=True)), symbols)

    def _use(self, sets: list[InformationSet], done: list[int]) -> None:
        self._progress = _Progress(sets, done, Bound(sets, self.top, self._symmetry), self.findings)

    def _sets_from(self, first: InformationSet, order: Sequence[int]) -> list[InformationSet]:
        return [first, *islice(more_sets(first, order), _MOST_SETS - 1)]

    def offset(self, columns: InformationSet) -> Rows | None:
        """Return the member of the coset that is zero at the free pivots."""
        if self._offset is None:
            return None
        _, remainder = divide(self._offset, columns)
        return remainder

    def _proved_by(self, done: Sequence[int]) -> float:
        """Return the least weight of a word that is unseen once these levels are done, if there were no floor."""
        step = self.weight.step
        # If weights are rounded down to levels, their divisor says nothing of the levels.
        are_levels_exact = step == self.weight.divisor
        level_divisor = self.divisor // step if are_levels_exact else 1
        level = self._progress.bound.least(done, level_divisor)
        if level is None:
            return math.inf
        weight = level * step
        return weight + -weight % self.divisor  # rounded up

    def _least(self, done: Sequence[int]) -> float:
        return max(self.floor, self._proved_by(done))

    def _memo(self) -> dict[Hashable, object]:
        """Return a place for results that hold until the branch moves on. Each has the type of its function."""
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
        return cast(Result, memo[key])

    def least(self) -> float:
        """Return the least weight of a word that has not been seen, with all its images."""
        progress, divisor, proved = self._proved  # not by way of remembered(), as every step of a search asks for this
        if progress is not self._progress or divisor != self.divisor:
            proved = self._proved_by(self._progress.done)
            self._proved = self._progress, self.divisor, proved
        return proved if proved > self.floor else self.floor

    def images(self) -> int:
        """Return about how many images a word has at least."""
        if self._symmetry and self._symmetry.on_pairs:
            return math.comb(self.shape.length, 2)
        return max(map(len, self._symmetry.orbits)) if self._symmetry else 1

    def _images_of(self, columns: InformationSet, symmetry: Symmetry) -> list[bytes]:
        """Return some images of a set, each with a bit for each column, in 64-bit integers."""
        pivots = tuple(columns.pivots)
        if pivots not in self._images:
            size = 8 * ((self.shape.length + 63) // 64)
            masks = []
            for permutation in symmetry.elements(_IMAGES):
                mask = sum(1 << permutation[t] for t in pivots)
                masks.append(mask.to_bytes(size, "little"))
            self._images[pivots] = masks
        return self._images[pivots]

    def torsion_coset_now(self) -> TorsionCoset | None:
        """Return the torsion code and the lifts, with the images of what is done on the first two sets."""
        if not (self.torsion_coset and self._symmetry and max(self.done) > 0):
            return self.torsion_coset
        records_by_set = []
        for done, each in zip(self.done[:2], self.sets, strict=False):
            level = done.to_bytes(8, "little")
            records_by_set.append([level + mask for mask in self._images_of(each, self._symmetry)])
        # The sets alternate, as the kernel may look at only the first few records.
        records = chain.from_iterable(zip(*records_by_set, strict=True))
        return self.torsion_coset._replace(images=b"".join(records))

    def shape_of(self, levels: Levels) -> cost.LevelShape:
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
        most = bound // self.factor
        return most - most % self.divisor

    def seconds(self, levels: Levels, bound: int) -> float:
        """Estimate a stage, or return infinity if the kernels cannot hold it."""
        shape = self.shape_of(levels)
        torsion_coset = self.torsion_coset
        if levels.covering:
            total = levels.covering.seconds
        elif not self.can_walk(levels):
            return math.inf
        else:
            # A residue is not weighed alone, but with its coset of the torsion code.
            weighed = 0 if torsion_coset else bound // self.factor // self.weight.step
            total = cost.walk_seconds(shape, levels.first, levels.last, weighed)
        if torsion_coset:
            images = _IMAGES if self._symmetry and self._symmetry.on_pairs else 0
            completion = cost.Completion(
                torsion_coset.torsion.height, bound, torsion_coset.odd, torsion_coset.even, self.floor, images
            )
            total += cost.torsion_seconds(shape, levels.first, levels.last, completion)
        return total

    def _plan(self, bound: int, count: int) -> list[Levels]:
        """
        Return the least levels on the first ``count`` sets that reach beyond a bound, as equal as they can be.

        One bisection finds the least level that suffices on all of them, and another how few need its last step.
        """

        def raised(level: int, leading: int) -> list[int]:
            """Return the levels that are done once the leading sets are at a level, and the others one lower."""
            done = self.done[:]
            for number, each in enumerate(self.sets[:count]):
                wanted = level if number < leading else level - 1
                adds_to_the_bound = wanted >= each.shared * self.top  # or its shared columns could hold it all
                if adds_to_the_bound:
                    done[number] = max(done[number], wanted)
            return done

        def suffices(level: int, leading: int) -> bool:
            current_budget().check()
            return self._least(raised(level, leading)) * self.factor > bound

        most = min(self.shape.rank * self.top, bound // self.factor // self.weight.step, sys.maxsize)
        level = bisect_left(range(most), True, key=lambda level: suffices(level, count))
        leading = bisect_left(range(count), True, key=lambda leading: suffices(level, leading))
        pairs = enumerate(zip(self.done, raised(level, leading), strict=True))
        return [Levels(number, done + 1, last) for number, (done, last) in pairs if last > done]

    def _find_sets(self) -> None:
        if not self._has_all_sets:
            sets = self._sets_from(self.sets[0], range(self.shape.length))
            self._use(sets, self.done + [self._start] * (len(sets) - len(self.done)))
            self._has_all_sets = True

    def even_plans(self, bound: int, spared: int = 0) -> list[list[Levels]]:
        """Return the plans on all sets, on all but up to ``spared`` of the last, on one, and with a group on two."""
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

        Plans are compared by their words. So the plan that a checkpoint meets outlives any change of the timings.
        """
        return self.remembered(Branch._least_work, bound)

    def _least_work(self, bound: int) -> list[Levels]:
        plans = self.even_plans(bound)
        if not self.torsion_coset:
            plans.append([Levels(0, self.done[0] + 1, self.shape.rank * self.top, is_whole=True)])
        return min(plans, key=self._work)

    def _work(self, plan: list[Levels]) -> float:
        return sum(map(self.words, plan)) + _FEW_WORDS * len(plan)

    def _next_in_turn(self, bound: int) -> Levels | None:
        """
        Return the levels of the set whose turn it is, which catches up with the first.

        This needs no plan if no entry has a level above 1, as each further level of any set then adds 1 to the bound.
        """
        self._find_sets()
        if self.least() * self.factor > bound:
            return None
        turn, number = min((max(self.done[j] + 1, each.shared), j) for j, each in enumerate(self.sets))
        return Levels(number, self.done[number] + 1, max(turn, self.done[0]))

    def _next_goal(self, bound: int) -> Levels | None:
        """Return the set to go on with, and how far. The very first levels need no plan."""
        if self.done == [self._start]:
            return Levels(0, self._start + 1, min(self.shape.rank * self.top, MAX_LEVEL))
        sets_take_turns = self.top == 1 and not self._symmetry and self.shape.has_tails()
        if sets_take_turns:
            return self._next_in_turn(bound)
        return min(self.plan(bound), key=self.turn_of, default=None)

    def next_levels(self, bound: int) -> Levels | None:
        """Return the beginning of the plan, if there is any: as many levels as make up one stage."""
        goal = self._next_goal(bound)
        if goal is None:
            return None
        if goal.is_whole or not is_within_bounds(self.weight, goal.first, self.sets[0].valuations):
            return goal
        return Levels(goal.number, goal.first, cost.end_of_stage(self.shape, goal.first, goal.last, _FEW_WORDS))

    def _even_order(self, source: random.Random) -> list[int]:
        """
        Return a random order of the columns, every beginning of which has about the same share of each orbit.

        The bound from the average image goes by the greatest share. So fixed points come last: theirs would be 1.
        """
        orbits = self._symmetry.orbits if self._symmetry else [list(range(self.shape.length))]
        places = []
        for orbit in orbits:
            delay = 1 if len(orbit) == 1 else 0
            shuffled = source.sample(orbit, len(orbit))
            places += [((index + 0.5) / len(orbit) + delay, t) for index, t in enumerate(shuffled)]
        return [t for _, t in sorted(places)]

    def _restarted(self, source: random.Random) -> Branch:
        """Return a copy that begins anew, on information sets that take columns evenly from all orbits."""
        order = self._even_order(source)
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
        if not may_restart:
            return
        if symmetry or not are_best(self.sets):
            self._restart_on_better_sets(bound)

    def _restart_on_better_sets(self, bound: int) -> None:
        """Try random sets, for no more work than the plan itself would take, and go on with the best."""
        rank, length = self.shape.rank, self.shape.length
        work = self._work(self.plan(bound))
        work_of_a_try = 20 * rank * length**2 * min(4, length // rank) + 10**6  # for its echelon forms and its plan
        tries = int(min(_MOST_RESTARTS, min(work, _MOST_RESTART_WORDS) / work_of_a_try))
        best = self
        source = random.Random(0)
        for _ in range(tries):
            other = self._restarted(source)
            other_work = other._work(other.plan(bound))
            if other_work < _WORTH_A_RESTART * work:
                best, work = other, other_work
        self._progress = best._progress
