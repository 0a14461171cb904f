"""
The search for a word of minimum weight as a connected cluster, after Dumer, Kovalev and Pryadko.

No part of such a word is a word itself, or else that part or the rest would be a lighter one, also outside a subcode.
So each part violates a check, and the word has another symbol that changes this check. Start from one symbol, and try
all those that change one violated check. With checks of weight ``r`` there are about ``(r - 1)^w`` clusters of weight
``w``, whatever the length. The search runs once for each weight, its *level*, until it meets a word.

Three things cut that down. Violated checks that share no column need a symbol each, which ends most clusters at about
half the weight. A word outside the subcode has a symbol in a tagged column, so only those start a cluster. And one
column of each orbit of the graph's automorphisms will do, after which the orbit is barred.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from sage_swe.distance.tanner import Tanner, as_bytes
from swe_engine.clusters.jobs import WORTH_JOBS, ClusterJob
from swe_engine.light.staged import WeighedWord
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, from_log

Orbits = Sequence[Sequence[int]]

_STEP_SECONDS = 2.8e-9
_LEVEL_SECONDS = 2e-5  # to set a kernel up


class ClusterSearch:
    """It may be stopped at any moment. Its levels and their jobs are the same in each run, as checkpoints need."""

    def __init__(self, tanner: Tanner, orbits: Callable[[Tanner], Orbits | None]) -> None:
        self._tanner, self._graph, self._orbits = tanner, tanner.graph, orbits
        self._divisor = tanner.divisor()
        self._first = self.lower = -(-tanner.weight.least // self._divisor) * self._divisor
        self.minimum_word: WeighedWord | None = None
        self._starts = self._starts_of([[t] for t in range(self._graph.length)])
        self._has_looked_for_orbits = False
        self._probed = 0  # the last such level
        self._steps: list[int] = []  # of the levels that are done with these starts

    def _starts_of(self, orbits: Orbits) -> bytes:
        tanner = self._tanner
        tagged, leading = set(tanner.tags[:, 1].tolist()), tanner.leading_symbols()
        starts = []
        for orbit in sorted(orbits, key=len, reverse=True):
            if not tagged or not tagged.isdisjoint(orbit):
                starts += [orbit[0] * tanner.symbols + a - 1 for a in leading[tanner.colours[orbit[0]]]]
                starts += [~t for t in orbit]
        return as_bytes(starts)

    @property
    def _level(self) -> int:
        return self._first + len(self._steps) * self._divisor

    def _growth(self) -> float:
        """Return the logarithm of the factor from one level to the next. It spans two symbols, to even out parity."""
        graph, steps = self._graph, self._steps
        span = min(len(steps) - 1, -(-2 * graph.least // self._divisor))
        if span > 0:
            return max(0.0, math.log(steps[-1] / steps[-1 - span]) / span)
        menders = len(graph.menders.entries) / len(graph.menders.firsts)
        return math.log(max(1.0, menders)) * self._divisor / graph.least

    def _seconds(self, levels: int) -> float:
        """Estimate so many further levels."""
        growth = max(self._growth(), 1e-6)
        last = self._steps[-1] if self._steps else self._graph.length
        factor = from_log(levels * growth) * math.expm1(-levels * growth) / math.expm1(-growth)  # a geometric sum
        return levels * _LEVEL_SECONDS + _STEP_SECONDS * last * factor

    def cost(self, bound: int) -> Cost:
        """Estimate the search within a bound, if it meets no word."""
        return Cost(self._seconds(max(1, (bound - self._level) // self._divisor + 1)), algorithm="clusters")

    def _lacks_orbits(self) -> bool:
        return not self._has_looked_for_orbits and self._seconds(1) >= WORTH_JOBS

    def step_seconds(self) -> float:
        """Estimate :meth:`step`."""
        return 0.0 if self._lacks_orbits() else self._seconds(1)

    def probe(self) -> None:
        """Search the next level for half as long as the last took. If it has words at all, it mostly has many."""
        if self._steps and self._probed < self._level:
            job = ClusterJob(self._graph, self._starts, self._level, most_steps=self._steps[-1] // 2)
            if moves := job().moves:
                self.minimum_word = self._tanner.word(moves)
            self._probed = self._level

    def step(self) -> None:
        """Search the next level. Before the first long one look for orbits, and measure the short ones again."""
        current_budget().check()
        if self._lacks_orbits():
            if orbits := self._orbits(self._tanner):
                self._starts, self._steps = self._starts_of(orbits), []
            self._has_looked_for_orbits = True
            return
        level = self._level
        moves, steps = ClusterJob(self._graph, self._starts, level).run(self._seconds(1))
        if moves:
            self.minimum_word = self._tanner.word(moves)
        else:
            self._steps.append(steps)
            self.lower = max(self.lower, level + self._divisor)
