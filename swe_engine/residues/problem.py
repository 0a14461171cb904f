"""What a count above light residues is given, and what it returns."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from swe_engine.orbits.action import Basis
from swe_engine.runtime import keys

# For each light weight from 0 on, the most twos that are wanted under each shift, or -1 for none.
Wanted = Sequence[tuple[int, Sequence[int]]]


class Code(NamedTuple):
    """
    A code over Z/4: a basis of its ``residues``, and as ``checks`` the words of its dual that lift a basis of theirs.

    Each of the one or two ``shifts`` is a syndrome, with a bit for each check. It stands for the twos that are added to
    all words. ``has_triples`` says that the code is self-dual, and that the word of all ones is a residue.
    """

    length: int
    residues: Sequence[Sequence[int]]
    checks: Basis
    shifts: tuple[int, ...] = (0,)
    has_triples: bool = False

    def as_key(self) -> keys.Key:
        return keys.MOMENT_PROBLEM(self.length, self.residues, self.checks, self.shifts)


@keys.stored_as(keys.MOMENT_RESULT_FIELDS)
class Moments(NamedTuple):
    """
    For each weight in turn: the number of ``residues``, and for each shift the ``moments`` of their cosets.

    Moment ``t`` adds up ``2^d`` for each residue and each set of ``t`` other coordinates on which some word above it
    has its twos. Here ``2^d`` is the number of residues of the dual that avoid the residue. In a self-dual code all
    ``t`` of one residue have one parity. So many residues as ``odd`` says have an odd one under the last shift.
    """

    residues: list[int]
    odd: list[int]
    moments: list[list[list[int]]]

    def add(self, other: Moments) -> None:
        """Add the moments above other residues."""
        shifts = zip(chain(*self.moments), chain(*other.moments), strict=True)
        for totals, more in (self.residues, other.residues), (self.odd, other.odd), *shifts:
            totals[:] = map(sum, zip(totals, more, strict=True))
