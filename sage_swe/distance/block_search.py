"""
The algorithm of Brouwer and Zimmermann for the words of low weight, in any additive code and under any weight.

The *level* of an entry is its weight divided by a step, rounded down. The search has disjoint sets of coordinates,
and visits the words of rising level on each. A word that it has not met exceeds the level that is done on every set,
so it weighs at least the step times the sum of the next levels. A set need not determine the words: each pattern on
it is then walked with all the words that vanish there.

The level of a word on a set is the sum of the levels of its entries there. A *stage* walks some levels of one set.
The search ends when every word that it has not met is heavier than the bound, which falls with each lighter word if
only the minimum weight is wanted.
"""

from __future__ import annotations

import math
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from sage_swe.distance.block_steps import Eliminator, Step, SubgroupChain
from sage_swe.modules.code_space import CodeSpace, Subring, Word
from sage_swe.modules.listed_rings import Array, listed
from sage_swe.modules.row_space import others
from sage_swe.modules.subgroups import Subgroup
from sage_swe.modules.subrings import holds
from sage_swe.weights import spread
from sage_swe.weights.spread import as_array
from sage_swe.weights.weight import Weight
from swe_engine.blocks.stage import BlockStage, BlockSteps, Checks, SumTables
from swe_engine.light.methods import WALKING, Method
from swe_engine.light.problem import Found, Goal, Settled, WeighedWord
from swe_engine.light.staged import StagedSearch
from swe_engine.rings.weight import SymbolWeight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped

LEVELS = 256  # at most, up to the bound; the step is the least that allows this

_MOST_SETS = 32
_FEW_WORDS = 20000  # take about as long as a stage takes to set up
_STAGE_SECONDS = 2e-4
_LEAF_SECONDS = 1.2e-8  # of a word whose last summand is not added
_ENTRY_SECONDS = 1e-9  # to add one entry of a summand
_ENTRY_BYTES = 40  # of a listed word in Python
_MOST_PRODUCTS = 2**20  # to find the units that keep a weight


@lru_cache(maxsize=64)
def _leaders(entry: SymbolWeight, scalars: Subring, by_signs_alone: bool) -> Array:
    """Return whether each symbol is the least of its multiples by those units among the scalars that keep a weight."""
    ring = listed(entry.ring)
    _, ranks = np.unique(np.array(entry.values, dtype=object), return_inverse=True)  # which fit machine words
    tries_all_units = not by_signs_alone and entry.ring.size**2 <= _MOST_PRODUCTS
    candidates = ring.units if tries_all_units else sorted({1, entry.ring.negative(1)})
    units = tuple(unit for unit in candidates if holds(scalars, unit) and (ranks[ring.times(unit)] == ranks).all())
    return ring.orbit_leaders(units) == np.arange(entry.ring.size)


def _is_symmetric(entry: SymbolWeight) -> bool:
    return all(entry(entry.ring.negative(symbol)) == value for symbol, value in enumerate(entry.table))


class _Set(NamedTuple):
    """A chain for the kernel, the coordinate at each of its places, and about how many words are within each level."""

    steps: BlockSteps
    checks: Checks | None
    order: list[int]
    words: list[float]
    word_seconds: float


class _BlockProgress(NamedTuple):
    """The last level that is done on each set, and what those levels held. It changes as a whole."""

    done: list[int]
    counts: Counter[int]
    words: list[Array]


class BlockSearch(StagedSearch):
    """
    A search of any code, of its coset with an ``offset``, or of its words outside a ``subcode``. It only walks.

    The subcode must have the same scalars. The kernel counts weights in *units* of their divisor.
    """

    def __init__(
        self,
        space: Subgroup,
        weight: Weight,
        goal: Goal,
        bound: int,
        offset: Sequence[int] | None = None,
        subcode: CodeSpace | None = None,
    ) -> None:
        super().__init__(goal, min(bound, weight.heaviest), weight.divisor)
        self.weight = weight
        self._scalars = space.scalars
        self._subcode_checks = subcode.syndrome_checks() if subcode else None
        self._size = space.size()
        self._most_units = self._units()  # that the tables tell apart
        self._step = self._most_units // LEVELS + 1
        self._has_offset = offset is not None
        self._eliminator = Eliminator(space, offset)
        self._starts = np.array(spread.starts_of(weight))
        self._places = np.array([space.padded(spread.places_of(each)) for each in space.alphabets])
        chains = self._chains()
        set_of = {t: number for number, chain in enumerate(chains) for t in chain.coordinates()}
        self._sets = [self._prepared(chain, set_of) for chain in chains]
        self._progress = _BlockProgress([-1] * len(chains), Counter(), [])

    def _chains(self) -> list[SubgroupChain]:
        """Return chains on disjoint sets, as long as no more words than the square root of all vanish on a set."""
        length = len(self._starts)
        chains = [self._eliminator.chain(range(length))]
        while len(chains) < _MOST_SETS and self._size > _FEW_WORDS:
            used = [t for each in chains for t in each.coordinates()]
            chain = self._eliminator.chain(others(used, length))
            vanishing = math.prod(step.size for step in chain.outside)
            if vanishing**2 > self._size:
                break
            chains.append(chain)
        return chains

    @cached_property
    def _weights(self) -> Array:
        """The units at the index of each sum. All above the bound are stored as one more than it."""
        too_many = self._most_units + 1
        units = [[min(value // self._divisor, too_many) for value in each.values] for each in self.weight.kinds]
        return spread.spread_table(self.weight, list(map(np.array, units)))

    @cached_property
    def _symbols(self) -> Array:
        """The symbol at the index of each sum."""
        return spread.spread_table(self.weight, [np.arange(each.ring.size) for each in self.weight.kinds])

    @cached_property
    def _tables(self) -> SumTables:
        weight = self.weight
        starts = dict(zip(weight.entries, self._starts, strict=True))
        reduced = spread.spread_table(weight, [spread.indices_of(each.ring) + starts[each] for each in weight.kinds])
        levels = self._weights // self._step
        return SumTables(as_array("q", self._weights), as_array("q", levels), as_array("I", reduced))

    def _indices(self, coordinates: Array) -> Array:
        """Return the index of each entry of some words within its alphabet, from their additive coordinates."""
        return (coordinates.reshape(-1, *self._places.shape) * self._places).sum(axis=2)

    def _representatives(self, step: Step) -> tuple[Array, Array]:
        """Return the representatives of a step by rising level at its pivot, zero first, and these levels."""
        representatives = self._indices(step.representatives(self._eliminator.moduli))
        levels = self._weights[self._starts[step.pivot] + representatives[:, step.pivot]] // self._step
        order = np.argsort(levels, kind="stable")
        return representatives[order], levels[order]

    def _leading(self, t: int, representatives: Array) -> Array:
        """Return which representatives of a full step may come first in a word, if any multiple of it will do."""
        kinds = self.weight.kinds
        is_mixed = len(kinds) > 1  # then only the signs act on all coordinates alike
        has_no_multipliers = self._has_offset or (is_mixed and not all(map(_is_symmetric, kinds)))
        if has_no_multipliers:
            return np.ones(len(representatives), dtype=np.int64)
        symbols = self._symbols[self._starts[t] + representatives[:, t]]
        entry = self.weight.entries[t]
        return _leaders(entry, self._scalars.over(entry.ring), by_signs_alone=is_mixed)[symbols]

    def _words_by_level(self, chain: SubgroupChain) -> list[float]:
        """
        Estimate the words within each level.

        Levels add up over the steps, so the counts by level are a convolution. A partial step reaches one coset of
        its values at a time, and all cosets equally often, so it counts as its share of a full one.
        """
        top = self._most_units // self._step
        counts = np.array([capped(math.prod(step.size for step in chain.outside))])
        for step in (*chain.full, *chain.partial):
            whole = self._eliminator.ranges[step.pivot]
            _, levels = self._representatives(whole)
            by_level = np.bincount(levels) * (step.size / whole.size)
            counts = np.convolve(counts, by_level)[: top + 1]
            counts = np.minimum(counts, 1e200)  # so that no float overflows
        return np.cumsum(np.pad(counts, (0, top + 1 - len(counts)))).tolist()

    def _checks(self, order: list[int]) -> Checks | None:
        """Return the checks of the subcode, with the coordinates in the order of the kernel."""
        if self._subcode_checks is None:
            return None
        orders, factors = self._subcode_checks
        by_coordinate = np.array(factors).reshape(len(orders), *self._places.shape)
        bases = 2 * self._eliminator.moduli.reshape(self._places.shape) - 1
        return Checks(as_array("q", orders), as_array("q", by_coordinate[:, order]), as_array("q", bases[order]))

    def _prepared(self, chain: SubgroupChain, set_of: dict[int, int]) -> _Set:
        """Return a chain in the form of the kernel, which wants the pivots of the full steps as the last places."""
        length = len(self._starts)
        pivots = [step.pivot for step in chain.full]
        order = others(pivots, length) + pivots
        rest = [*chain.partial, *chain.outside]
        full = [self._representatives(step)[0][1:] for step in chain.full]  # without zero
        representatives = [*full, *(self._representatives(step)[0] for step in rest)]
        zero = np.zeros((1, length), dtype=np.int64)
        steps = BlockSteps(
            representatives=as_array("I", np.vstack([*representatives, zero])[:, order]),
            leaders=as_array("B", np.concatenate([*map(self._leading, pivots, full), [1]])),
            firsts=as_array("q", np.cumsum([0, *map(len, representatives)])),
            pivots=as_array("q", [order.index(step.pivot) for step in (*chain.full, *rest)]),
            full=len(chain.full),
            charged=len(chain.coordinates()),
            origin=as_array("I", (self._indices(chain.origin)[0] + self._starts)[order]),
            starts=as_array("I", self._starts[order]),
            set_of=as_array("q", [set_of.get(t, -1) for t in order]),
        )
        additions = max(0.2, min(len(rest), 1 + len(chain.partial) / 4))  # of a summand, for each word; from timings
        word_seconds = _LEAF_SECONDS + _ENTRY_SECONDS * length * additions
        return _Set(steps, self._checks(order), order, self._words_by_level(chain), word_seconds)

    def _units(self) -> int:
        """Return the bound in units."""
        return self.bound // self._divisor

    def _unseen(self) -> int:
        """Return the least units of a word that no stage has met."""
        return self._step * sum(level + 1 for level in self._progress.done)

    def lower(self) -> int:
        return self._divisor * min(self._units() + 1, max(1, self._unseen()))

    def is_done(self) -> bool:
        return self._unseen() > self._units() or self._has_enough()

    def counts(self) -> Counter[int]:
        return self._progress.counts

    def words(self) -> Iterable[Word]:
        return (tuple(word) for words in self._progress.words for word in words.tolist())

    def _seconds(self, number: int, level: int) -> float:
        """Estimate a stage. It passes through the lower levels."""
        return _STAGE_SECONDS + self._sets[number].words[level] * self._sets[number].word_seconds

    def _plan_seconds(self, levels: list[int]) -> float:
        """Estimate reaching a level on each set: its last stage, and an allowance for the smaller ones before it."""
        pairs = enumerate(zip(levels, self._progress.done, strict=True))
        return sum(1.3 * self._seconds(number, level) for number, (level, done) in pairs if level > done)

    def _plan(self) -> list[int]:
        """
        Return a level for each set, such that the search ends there.

        A further level on any set adds one step to the least weight of an unseen word, so only their number matters.
        Take the cheapest next level again and again, or else all on the first set.
        """
        done = self._progress.done
        missing = self._units() // self._step + 1 - self._unseen() // self._step
        greedy = list(done)
        for _ in range(missing):
            cheapest = min(range(len(greedy)), key=lambda number: self._seconds(number, greedy[number] + 1))
            greedy[cheapest] += 1
        on_first_set = [done[0] + missing, *done[1:]]
        return min(greedy, on_first_set, key=self._plan_seconds)

    def _next_stage(self) -> tuple[int, int]:
        """Return a set and a level. A stage has a few times the words of those before it, which it walks again."""
        plan = self._plan()
        done = self._progress.done
        waiting = [number for number in range(len(done)) if plan[number] > done[number]]
        number = min(waiting, key=lambda number: self._seconds(number, done[number] + 1))
        words = self._sets[number].words
        last = done[number] + 1
        walked = words[last - 1] if last else 0
        most = max(_FEW_WORDS, 3 * walked, words[last])
        while last < plan[number] and words[last + 1] <= most:
            last += 1
        return number, last

    def _read(self, found: Found, order: list[int]) -> Array:
        """Return the symbols of the words that the kernel has found, with the coordinates back in their places."""
        indices = np.frombuffer(found.entries, dtype=np.uint32).reshape(-1, len(order))
        return self._symbols[indices[:, np.argsort(order)]]

    def _stage(self, number: int, last: int) -> BlockStage:
        done = self._progress.done
        chosen = self._sets[number]
        # A word that weighs no more than any unseen one can has the minimum weight.
        enough = min(self._units(), max(self.enough // self._divisor, self._unseen()))
        visited = int(min(chosen.words[last], 2**62))
        first = done[number] + 1
        levels = first, last, self.goal, self._units(), enough, array("q", done)
        return BlockStage(chosen.steps, self._tables, *levels, visited, chosen.checks)

    def _run_stage(self, number: int, last: int) -> None:
        order = self._sets[number].order
        before = self._progress
        counts = Counter(before.counts)
        words = list(before.words)

        def take_minimum(found: Found) -> None:
            if found.weights:
                symbols = self._read(found, order)[0].tolist()
                self._take_if_lighter(WeighedWord(self._divisor * found.weights[0], symbols))

        def hold(found: Found) -> None:
            for units, count in zip(found.weights, found.counts, strict=True):
                counts[self._divisor * units] += count
            entries = sum(part.size for part in words) + len(found.entries) // 4
            current_budget().check_memory(_ENTRY_BYTES * entries)
            words.append(self._read(found, order))

        seconds = self._seconds(number, last)
        label = f"{self.weight.name} weights up to {self.bound}"
        merge = take_minimum if self.goal == Goal.MINIMUM else hold
        with suppress(Settled):
            self._stage(number, last).run(seconds, label, merge)
            done = [*before.done[:number], last, *before.done[number + 1 :]]
            self._progress = _BlockProgress(done, counts, words)
        self._worked += seconds

    def advance(self, seconds: float, method: Method = WALKING) -> None:
        while not self.is_done():
            current_budget().check()
            number, last = self._next_stage()
            seconds -= self._seconds(number, last)
            if seconds < 0:
                return
            self._run_stage(number, last)

    def cost(self, method: Method = WALKING) -> Cost:
        return Cost(0 if self.is_done() else self._plan_seconds(self._plan()), 0, WALKING.algorithm)
