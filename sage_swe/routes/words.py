"""The routes that enumerate all words of a code, with or without its symmetry."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any

from sage_swe.enumerators.terms import padded
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.units import MAX_UNITS, generators_of, units_of
from sage_swe.solvers.knowledge import Knowledge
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

WordCounts = dict[Any, int]  # the terms of an enumerator, or the numbers of words by weight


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
        self._counted: dict[Statistic, WordCounts] = {}
        self._keys: dict[Statistic, float] = {}

    @cached_property
    def _rows(self) -> Rows:
        rows = self._space.generators
        return Rows(self.shape.ring, rows.height, rows.length, [symbol // self._scale for symbol in rows.symbols()])

    def _fits(self, statistic: Statistic) -> bool:
        return fits_walk(self.shape, statistic) and (statistic != "symbols" or self._space.ring.size <= MAX_SYMBOLS)

    def keys(self, statistic: Statistic) -> float:
        """Estimate how many values a statistic takes."""
        if statistic in self._counted:
            return len(self._counted[statistic])
        if statistic not in self._keys:
            keys = likely_keys(self.shape, statistic)
            if statistic == "symbols" and keys > _KEYS_WORTH_A_SAMPLE and self._fits(statistic):
                keys = min(keys, sampled_keys(self._rows, statistic))
            self._keys[statistic] = keys
        return self._keys[statistic]

    def _run_count(self, count: WordCount, seconds: float) -> WordCounts:
        """Run a count, and put the first digits back."""
        if count.statistic in ("lee", "euclidean"):
            unit = self._scale if count.statistic == "lee" else self._scale**2
            return {weight * unit: number for weight, number in count.weights(seconds).items()}
        terms = count.compositions(seconds)
        if count.statistic == "supports" or not self._shift:
            return padded(terms, self.shape.ring.m, self._shift, 0)
        return {self._for_all_symbols(exponents): number for exponents, number in terms.items()}

    def _for_all_symbols(self, exponents: Sequence[int]) -> tuple[int, ...]:
        """Return the exponents of the shallow ring's symbols as those of the whole ring's."""
        spread = [0] * (len(exponents) * self._scale)
        spread[:: self._scale] = exponents
        return tuple(spread)

    def _route(self, statistic: Statistic, symmetry: CosetSymmetry | None, cost: Cost) -> Route[WordCounts]:
        def count() -> WordCount:
            return WordCount(self.shape, self._rows, statistic, symmetry)

        def run() -> WordCounts:
            if statistic not in self._counted:
                self._counted[statistic] = self._run_count(count(), cost.seconds)
            return self._counted[statistic]

        return Route(cost, run, lambda: recorded_split(count(), WordSplit) is not None, model=self)

    def _routes_by_orbits(self, statistic: Statistic) -> Iterator[Route[WordCounts]]:
        """Yield a route for each number of first digits on which the orbits are taken."""
        ring, n = self._space.ring, self._space.length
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
            yield self._route(statistic, symmetry, walking + finding)

    def ways(self, statistic: Statistic) -> Iterator[Way[WordCounts]]:
        """Yield the ways to count the words by a statistic."""
        if statistic in self._counted:
            yield settled(self._counted[statistic], "enumeration")
            return
        cost = walk_cost(self.shape, statistic, self.keys(statistic))
        if not self._fits(statistic):
            yield Route.blocked(cost, f"{BOUNDS}; {Complete.advice}")
            return
        yield self._route(statistic, None, cost)
        can_take_orbits = not self._shift and self._space.ring.size <= MAX_UNITS and possible_digits(self.shape)
        if can_take_orbits:
            worth = _WORTH_SYMMETRY * (1 + (self._space.length / 200) ** 2)
            yield Offer(partial(self._routes_by_orbits, statistic), worth)


def _words(known: Knowledge) -> Enumerations:
    return Enumerations(known.row_space, known.automorphisms.generators)


def words_of(known: Knowledge) -> Enumerations:
    """Return the enumerations of the words of a code over a chain ring."""
    return known.kept(_words)
