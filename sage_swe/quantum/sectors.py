"""
The distance of a stabilizer code: the least weight of a word of its normalizer outside its stabilizer.

A *sector* is one such pair of classical codes. A CSS code has two over ``GF(q)``, for the operators that are made of X
alone and of Z alone, and its distance is the lesser of theirs. Any other code has one over ``GF(q^2)``.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage_swe.modules.code_space import CodeSpace
from sage_swe.solvers import distances
from sage_swe.solvers.knowledge import Bounds, Knowledge
from sage_swe.solvers.planner import MOMENT
from sage_swe.weights.weight import Weight, symbol_weight, uniform
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


class Sector(NamedTuple):
    """Some words of the ``normalizer``, those of the ``stabilizer`` among them, and their way back to ``(X, Z)``."""

    normalizer: Knowledge
    stabilizer: Knowledge
    as_operators: Callable[[Rows[SymbolRing]], Rows[SymbolRing]]

    @classmethod
    def of(
        cls, normalizer: CodeSpace, stabilizer: CodeSpace, back: Callable[[Rows[SymbolRing]], Rows[SymbolRing]]
    ) -> Sector:
        """Return the sector of two codes, which are one if they have one size."""
        known = Knowledge(normalizer)
        return cls(known, known if normalizer.size() == stabilizer.size() else Knowledge(stabilizer), back)

    @property
    def weight(self) -> Weight:
        """The Hamming weight."""
        space = self.normalizer.space
        return uniform(symbol_weight(space.ring, "hamming"), space.length)

    @property
    def _excluded(self) -> Knowledge | None:
        """Without logical qudits, the distance is by convention that of the stabilizer itself."""
        return None if self.normalizer is self.stabilizer else self.stabilizer

    def distance(self) -> int:
        """Return the least weight outside the stabilizer."""
        return distances.distance(self.normalizer, self.weight, None, self._excluded)

    def bounds(self, seconds: float) -> Bounds:
        """Return bounds for that, after about so long."""
        return distances.distance_bounds(self.normalizer, self.weight, seconds, self._excluded)

    def operator_lighter_than(self, limit: int) -> Rows[SymbolRing] | None:
        """Return such an operator below a limit, if there is one."""
        word = distances.word_lighter_than(self.normalizer, self.weight, limit, self._excluded)
        return self.as_operators(Rows.of(self.normalizer.space.ring, len(word), [word])) if word else None

    def has_stabilizer_lighter_than(self, limit: int) -> bool:
        """Return whether a nonzero word of the stabilizer lies below a limit."""
        return bool(distances.word_lighter_than(self.stabilizer, self.weight, limit))


def _most_promising_first(sectors: Sequence[Sector], seconds: float) -> Sequence[Sector]:
    """Sort sectors by the lightest word that each has shown after so long."""
    return sorted(sectors, key=lambda each: each.bounds(seconds).upper) if len(sectors) > 1 else sectors


def lightest_sector(sectors: Sequence[Sector]) -> Sector:
    """
    Return a sector of the least distance.

    A first look finds the one that is likely to be it. Any other then only has to show that it has no lighter word,
    which may take far less than its own distance.
    """
    lightest, *others = _most_promising_first(sectors, MOMENT)
    for other in others:
        if other.operator_lighter_than(lightest.distance()) is not None:
            lightest = other
    return lightest


def least_bounds(sectors: Sequence[Sector], seconds: float) -> tuple[int, int]:
    """Return bounds for the least distance of some sectors. One that ends early leaves its time to the next."""
    deadline = time.monotonic() + seconds
    waiting = _most_promising_first(sectors, min(MOMENT, seconds / 4))
    found: list[Bounds] = []
    for number, sector in enumerate(waiting):
        so_far = sector.bounds(0)
        is_needless = any(each.upper <= so_far.lower for each in found)
        found.append(so_far if is_needless else sector.bounds((deadline - time.monotonic()) / (len(waiting) - number)))
    return min(each.lower for each in found), int(min(each.upper for each in found))


def operator_lighter_than(sectors: Sequence[Sector], limit: int) -> Rows[SymbolRing] | None:
    """Return an operator of some sector below a limit, if there is one. A sector that has shown one goes first."""
    found = (each.operator_lighter_than(limit) for each in _most_promising_first(sectors, 0))
    return next((each for each in found if each is not None), None)
