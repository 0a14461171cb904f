"""
Information sets of an additive code, from a chain of subgroups and their transversals.

Take the coordinates in some order. The words that vanish on the first ``j`` form a subgroup, and so there is a chain of
them. A *step* goes from one subgroup to the next. Its cosets are told apart by the entry at one coordinate, the
*pivot*, and it keeps a *representative* of each. Every word is in one way a sum of a representative of each step. A
step is *full* if its pivot takes every value that the coordinate has in any word.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sage_swe.modules.listed_rings import Array
from sage_swe.modules.subgroups import Subgroup
from swe_engine.runtime.budget import current_budget


class Step(NamedTuple):
    """The representatives at a ``pivot`` are the sums of some ``rows``, each taken less often than its radix."""

    pivot: int
    rows: Array
    radices: list[int]

    @property
    def size(self) -> int:
        """The number of cosets."""
        return math.prod(self.radices)

    def representatives(self, moduli: Array) -> Array:
        """Return the coordinates of all representatives, zero first."""
        current_budget().check_allocation(24 * self.size * len(moduli))
        sums = np.zeros((1, len(moduli)), dtype=np.int64)
        for row, radix in zip(self.rows, self.radices, strict=True):
            sums = ((np.arange(radix)[:, None, None] * row + sums) % moduli).reshape(-1, len(moduli))
        return sums


class SubgroupChain(NamedTuple):
    """The ``full`` steps and the ``partial`` ones on a set of coordinates, and those of the words that vanish on it."""

    full: list[Step]
    partial: list[Step]
    outside: list[Step]
    origin: Array

    def coordinates(self) -> list[int]:
        """Return the set."""
        return [step.pivot for step in (*self.full, *self.partial)]


class Eliminator:
    """Finds chains of a code, or of the coset of an ``offset``. Its moduli are at most ``MAX_TABLE``."""

    def __init__(self, space: Subgroup, offset: Sequence[int] | None) -> None:
        self.moduli = np.array(space.moduli)
        self._degree = space.ring.degree
        self._length = space.length
        self._rows = np.array(space.basis, dtype=np.int64).reshape(-1, len(self.moduli))
        self._offset = np.array(offset or [0] * len(self.moduli), dtype=np.int64)

    def _split(self, rows: Array, t: int) -> tuple[Step, Array]:
        """
        Return the step at a coordinate, and generators of the words that vanish there.

        Euclid's algorithm runs in each column of the coordinate. The pivot starts as the modulus, which is the zero
        word. It changes places with the row of the least nonzero entry, and reduces all rows. In the end its entry is
        the greatest common divisor, and the rows that are left span its multiples that vanish in the column too.
        """
        pivots = []
        radices = []
        rest = rows.copy()
        for column in range(t * self._degree, (t + 1) * self._degree):
            modulus = int(self.moduli[column])
            pivot = np.zeros_like(self.moduli)
            pivot[column] = modulus
            while (entries := rest[:, column]).any():
                number = int(np.where(entries, entries, modulus).argmin())
                pivot, rest[number] = rest[number].copy(), pivot
                quotients = rest[:, column, None] // pivot[column]
                rest = (rest - quotients * pivot) % self.moduli
            if pivot[column] < modulus:
                pivots.append(pivot)
                radices.append(modulus // int(pivot[column]))
        step = Step(t, np.array(pivots).reshape(-1, len(self.moduli)), radices)
        return step, rest[rest.any(axis=1)]

    @cached_property
    def ranges(self) -> list[Step]:
        """For each coordinate, a step whose representatives have all its values, and those of the offset."""
        rows = np.vstack([self._rows, self._offset])
        return [self._split(rows, t)[0] for t in range(self._length)]

    def _cleared(self, rows: Array, step: Step) -> Array:
        """Return words that differ from these by representatives of a full step, and vanish at its pivot."""
        start = step.pivot * self._degree
        for row in step.rows:
            column = start + int(np.flatnonzero(row[start:])[0])
            quotients = rows[:, column, None] // row[column]
            rows = (rows - quotients * row) % self.moduli
        return rows

    def _steps(self, rows: Array, coordinates: Sequence[int], only_full: bool) -> tuple[list[Step], Array]:
        """Return the steps of some words on some coordinates, and generators of those that vanish at the pivots."""
        steps = []
        for t in coordinates:
            if not len(rows):
                break
            current_budget().check()
            step, rest = self._split(rows, t)
            if step.size == 1:
                continue
            if step.size == self.ranges[t].size or not only_full:
                steps.append(step)
                rows = rest
        return steps, rows

    def chain(self, free: Sequence[int]) -> SubgroupChain:
        """Return a chain whose set lies within some coordinates. Those with the most values are taken first."""
        order = sorted(free, key=lambda t: -self.ranges[t].size)
        full, rest = self._steps(self._rows, order, only_full=True)
        partial, rest = self._steps(rest, order, only_full=False)
        outside, _ = self._steps(rest, range(self._length), only_full=False)
        # Clear the offset and the earlier steps at each full pivot, so that only its own step reaches it.
        rows = self._offset[None]
        for step in full:
            rows = np.vstack([self._cleared(rows, step), step.rows])
        heights = [1, *(len(step.rows) for step in full)]
        origin, *pieces = np.split(rows, np.cumsum(heights)[:-1])
        cleared = [step._replace(rows=piece) for step, piece in zip(full, pieces, strict=True)]
        return SubgroupChain(cleared, partial, outside, origin[0])
