"""Recognising, from its matrix alone, a code that is cyclic or constacyclic as it stands, or the extension of one."""

from __future__ import annotations

from typing import NamedTuple

from sage_swe.maps.automorphisms import moved, preserves
from sage_swe.modules.row_space import RowSpace
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.echelon import divide
from swe_engine.rings.rows import Rows


class Cycle(NamedTuple):
    """The shift of some consecutive ``columns``, in which the last entry comes first, times a ``constant``."""

    columns: range
    constant: int = 1

    def shift(self, length: int) -> Monomial:
        """Return it as a map of all coordinates."""
        start, stop = self.columns.start, self.columns.stop
        images = (*range(start), *range(start + 1, stop), start, *range(stop, length))
        return Monomial(images, (1,) * (stop - 1) + (self.constant,) + (1,) * (length - stop))


def _constant(space: RowSpace) -> int:
    """
    Return the only constant for which a code can be constacyclic, or 1 if its rows do not show that.

    Shifting a word with a unit at its end, and leaving that unit out, gives a vector outside the code. Its remainder
    must be made up by a multiple of that of the first unit vector.
    """
    ring, n = space.ring, space.length
    ends = space.generators.columns([n - 1]).symbols()
    number = next((a for a, symbol in enumerate(ends) if ring.is_unit(symbol)), None)
    if number is None:
        return 1
    *rest, end = space.generators.rows([number]).symbols()
    vectors = Rows.of(ring, n, [[0, *rest], [end] + [0] * (n - 1)])
    for shifted, first in zip(*divide(vectors, space.form)[1].lists(), strict=True):
        if ring.is_unit(first) and ring.is_unit(shifted):
            return ring.negative(ring.multiply(shifted, ring.inverse(first)))
    return 1


def cycle_of(space: RowSpace) -> Cycle | None:
    """Return a shift that preserves a code: of all its coordinates, or of all but the last or the first."""
    n = space.length
    if space.is_larger_than_dual():
        cycle = cycle_of(space.dual)
        return cycle and Cycle(cycle.columns, space.ring.inverse(cycle.constant))
    if n < 3 or not space.rank:
        return None
    first_row = space.generators.rows([0])
    for cycle in Cycle(range(n), _constant(space)), Cycle(range(n - 1)), Cycle(range(1, n)):
        shift = cycle.shift(n)
        if space.contains(moved(first_row, shift)) and preserves(shift, space):  # one row rules most codes out
            return cycle
    return None
