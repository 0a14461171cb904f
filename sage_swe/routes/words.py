"""The routes that enumerate all words of a code, with or without its symmetry."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import Generic, Literal, NamedTuple, TypeVar

from sage_swe.enumerators.terms import Terms, padded
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.units import MAX_UNITS, generators_of, units_of
from sage_swe.routes.fast_case import row_space_of
from sage_swe.solvers.knowledge import Counts, Knowledge
from sage_swe.solvers.planner import Offer, Route, Way, settled
from sage_swe.solvers.problems import Complete
from swe_engine.orbits.groups import MAX_ORDER, Group, Monomial
from swe_engine.rings.rows import Rows
from swe_engine.runtime.checkpoint import recorded_split
from swe_engine.runtime.cost import Cost
from swe_engine.words.boxes import Shape
from swe_engine.words.cost import Statistic, likely_keys, sampled_keys, walk_cost
from swe_engine.words.count import BOUNDS, MAX_SYMBOLS, WordCount, WordSplit, fits_walk
from swe_engine.words.symmetric import CosetSymmetry, orbits_cost, possible_digits

# The automorphisms that keep each statistic.
_EQUIVALENCE = {"supports": "linear", "symbols": "permutational", "lee": "signed", "euclidean": "signed"}
_KEYS_WORTH_A_SAMPLE = 1000
_WORTH_SYMMETRY = 0.1  # seconds, and more for a long code, whose group takes long to check

Counted = TypeVar("Counted", Terms, Counts)


class _Task(NamedTuple, Generic[Counted]):
    """What to count by, how to ``run`` such a count in about so many seconds, and where its result is ``kept``."""

    statistic: Statistic
    run: Callable[[WordCount, float], Counted]
    kept: dict[Statistic, Counted]


class Enumerations:
    """
    The words of a space, without the first digits that none of them has.

    If all entries are multiples of ``pi^shift``, the walk divides that out and runs over a shallower ring. Dividing a
    symbol by ``scale`` does so.
    """

    def __init__(self, space: RowSpace, automorphisms: Callable[[], Sequence[Monomial]]) -> None:
        self._space, self._automorphisms = space, automorphisms
        ring = space.ring
        self._shift = min(space.valuations, default=ring.m - 1) if ring.shifts_digits() else 0
        self._scale = ring.q**self._shift
        shallow = ring.with_depth(ring.m - self._shift) if self._shift else ring
        self.shape = Shape(shallow, space.length, tuple(ring.m - e for e in space.valuations))
        self._terms: dict[Statistic, Terms] = {}
        self._weights: dict[Statistic, Counts] = {}
        self._keys: dict[Statistic, float] = {}

    @cached_property
    def _rows(self) -> Rows:
        rows = self._space.generators
        return Rows(self.shape.ring, rows.height, rows.length, [symbol // self._scale for symbol in rows.symbols()])

    def _fits(self, statistic: Statistic) -> bool:
        return fits_walk(self.shape, statistic) and (statistic != "symbols" or self._space.ring.size <= MAX_SYMBOLS)

    def keys(self, statistic: Statistic) -> float:
        """Estimate how many values a statistic takes."""
        if statistic in self._terms:
            return len(self._terms[statistic])
        if statistic not in self._keys:
            keys = likely_keys(self.shape, statistic)
            if statistic == "symbols" and keys > _KEYS_WORTH_A_SAMPLE and self._fits(statistic):
                keys = min(keys, sampled_keys(self._rows, statistic))
            self._keys[statistic] = keys
        return self._keys[statistic]

    def _count_weights(self, count: WordCount, seconds: float) -> Counts:
        """Run a count, and put the first digits back."""
        unit = self._scale if count.statistic == "lee" else self._scale**2
        return {weight * unit: number for weight, number in count.weights(seconds).items()}

    def _count_terms(self, count: WordCount, seconds: float) -> Terms:
        """Do the same for the terms of an enumerator."""
        terms = count.compositions(seconds)
        if count.statistic == "supports" or not self._shift:
            return padded(terms, self.shape.ring.m, self._shift, 0)
        return {self._for_all_symbols(exponents): number for exponents, number in terms.items()}

    def _for_all_symbols(self, exponents: Sequence[int]) -> tuple[int, ...]:
        """Return the exponents of the shallow ring's symbols as those of the whole ring's."""
        spread = [0] * (len(exponents) * self._scale)
        spread[:: self._scale] = exponents
        return tuple(spread)

    def _route(self, task: _Task[Counted], symmetry: CosetSymmetry | None, cost: Cost) -> Route[Counted]:
        def count() -> WordCount:
            return WordCount(self.shape, self._rows, task.statistic, symmetry)

        def run() -> Counted:
            if task.statistic not in task.kept:
                task.kept[task.statistic] = task.run(count(), cost.seconds)
            return task.kept[task.statistic]

        return Route(cost, run, lambda: recorded_split(count(), WordSplit) is not None, model=self)

    def _routes_by_orbits(self, task: _Task[Counted]) -> Iterator[Route[Counted]]:
        """Yield a route for each number of first digits on which the orbits are taken."""
        ring, n, statistic = self._space.ring, self._space.length, task.statistic
        allowed = set(units_of(ring, _EQUIVALENCE[statistic]))
        maps = [each for each in self._automorphisms() if allowed.issuperset(each.scalars)]
        order = 1
        if maps:
            order = Group(ring.residue_field, n, maps).order() or MAX_ORDER  # a larger group has no known order
        # A unit that multiplies all entries merely permutes the symbols.
        units = units_of(ring, "linear" if statistic == "symbols" else _EQUIVALENCE[statistic])
        maps += [Monomial(tuple(range(n)), (unit,) * n) for unit in generators_of(ring, units)]
        for digits in possible_digits(self.shape):
            symmetry = CosetSymmetry(maps, digits)
            scalars = len({unit % ring.q**digits for unit in units})
            share, finding = orbits_cost(self.shape, symmetry, order * scalars)
            walking = walk_cost(self.shape, statistic, self.keys(statistic), share)
            yield self._route(task, symmetry, walking + finding)

    def _ways(self, task: _Task[Counted]) -> Iterator[Way[Counted]]:
        statistic = task.statistic
        if statistic in task.kept:
            yield settled(task.kept[statistic], "enumeration")
            return
        cost = walk_cost(self.shape, statistic, self.keys(statistic))
        if not self._fits(statistic):
            yield Route.blocked(cost, f"{BOUNDS}; {Complete.advice}")
            return
        yield self._route(task, None, cost)
        can_take_orbits = not self._shift and self._space.ring.size <= MAX_UNITS and possible_digits(self.shape)
        if can_take_orbits:
            worth = _WORTH_SYMMETRY * (1 + (self._space.length / 200) ** 2)
            yield Offer(partial(self._routes_by_orbits, task), worth)

    def term_ways(self, statistic: Literal["supports", "symbols"]) -> Iterator[Way[Terms]]:
        """Yield the ways to the swe, or to the complete enumerator."""
        return self._ways(_Task(statistic, self._count_terms, self._terms))

    def weight_ways(self, statistic: Literal["lee", "euclidean"]) -> Iterator[Way[Counts]]:
        """Yield the ways to the numbers of words by weight."""
        return self._ways(_Task(statistic, self._count_weights, self._weights))


def _words(known: Knowledge) -> Enumerations:
    return Enumerations(row_space_of(known), known.automorphisms.generators)


def words_of(known: Knowledge) -> Enumerations:
    """Return the enumerations of the words of a code over a chain ring."""
    return known.kept(_words)
