"""
Roots that are too many to list: each job sieves one cell of a block, and searches below the roots that it finds.

A cell holds the lines of a block that share their last digits. Whether a line is a root depends on nothing but
the group and the blocks, so jobs need not know of each other, and none holds more than its own cell.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import NamedTuple

from swe_engine.orbits.action import Quotient, line_number
from swe_engine.orbits.cost import CELL_LINES, CELL_ROOTS, cell_lines, line_count, pass_seconds, solving_seconds
from swe_engine.orbits.lines import Lines, translated
from swe_engine.orbits.sieve import Marks, Pass, passes
from swe_engine.runtime import keys
from swe_engine.runtime.watch import Watch

_RARER = 64  # times, at least, are the roots of a later block than those of the first


@dataclass(frozen=True)
class Sweep:
    """
    A pass over a quotient by fixed words. Each orbit there gives a root for each of those, of the orbit's size.

    ``source`` has the basis of the block as messages of the whole code, and ``order`` is that of the group without
    the scalars of a larger field.
    """

    whole: Pass
    dimension: int
    source: list[int]
    fixed: list[int]
    order: int

    @cached_property
    def _digest(self) -> bytes:
        return sha256(self.whole.description() + keys.PLAIN((self.source, self.fixed, self.order)).encode()).digest()

    def description(self) -> bytes:
        return self._digest

    def seconds(self, free: int | None = None) -> float:
        """Estimate sieving the whole block, or one cell with so many free digits."""
        p = self.whole.p
        k = self.whole.dimension
        order = self.whole.order()
        size = len(self.source)
        digits = size if free is None else free
        has_offset = digits < size
        return sum(pass_seconds(p, k, order, digits, target, has_offset) for target, _ in self.whole.targets)

    def solving_seconds(self, free: int) -> float:
        """Estimate the part of sieving a cell that a smaller cell needs too."""
        whole = self.whole
        return len(whole.targets) * solving_seconds(whole.p, whole.dimension, whole.order(), free)

    def free_digits_for(self, roots: int) -> int:
        """Return the dimension of the largest cells that have at most about so many roots, and fit a job."""
        whole = self.whole
        size = len(self.source)
        # An orbit has one root, but meets the block once for each element that keeps that root inside.
        lines_for_a_root = max(1, whole.order() // whole.p ** (whole.dimension - size))
        is_later_block = len(whole.targets) > 1
        if is_later_block:
            lines_for_a_root *= _RARER
        fitting = min(CELL_LINES, cell_lines(whole.p, whole.dimension))
        lines = min(fitting, min(CELL_ROOTS, roots) * lines_for_a_root // len(self.fixed))
        return max((free for free in range(1, size + 1) if whole.p**free <= lines), default=1)

    def cell_count(self, free: int) -> int:
        """Return the number of cells with so many free digits: one where the others are 0, and one for each line."""
        return 1 + line_count(self.whole.p, len(self.source) - free)


def _combination(p: int, dimension: int, rows: list[int], number: int) -> int:
    """Return the message of the sum of some rows, with the digits of a number as factors."""
    terms = [(number // p**a % p, row) for a, row in enumerate(rows)]
    message = 0
    for t in range(dimension):
        digit = sum(factor * (row // p**t) for factor, row in terms) % p
        message += digit * p**t
    return message


class Cell(NamedTuple):
    """The cell of this number, among those of a sweep with so many free digits."""

    sweep: Sweep
    free: int
    number: int

    def description(self) -> bytes:
        return keys.CELL(self.free, self.number).encode() + self.sweep.description()

    def roots(self, watch: Watch | None = None) -> tuple[array[int], array[int]]:
        """Return a message and the number of lines of each orbit that this cell stands for."""
        sweep = self.sweep
        whole = sweep.whole
        free = self.free
        p = whole.p
        digits = line_number(p, self.number - 1) if self.number else 0
        offset = _combination(p, whole.dimension, whole.source[free:], digits)
        lines = Lines(p, whole.dimension, watch)
        marks = Marks(*lines.sieve(whole.transversals, whole.source[:free], whole.targets, offset, digits))
        # The marks were made in the quotient. The same digits on the lifted basis give words of the whole code.
        offset = _combination(p, sweep.dimension, sweep.source[free:], digits)
        found, sizes = Lines(p, sweep.dimension, watch).unmarked(sweep.source[:free], marks, sweep.order, offset)
        return translated(found, array("Q", sweep.fixed)), sizes * len(sweep.fixed)


def sweeps(action: Quotient, size: int) -> Iterator[Sweep]:
    """Yield sweeps whose first block has this dimension. A few mostly hold all orbits, and all of them must."""
    for whole in passes(action, size, to_the_end=True):
        order = whole.order() // action.lines_in_a_line()
        yield Sweep(whole, action.whole_dimension, list(map(action.lift, whole.source)), action.fixed, order)
