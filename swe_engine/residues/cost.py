"""
How to count the light vectors of one coset, and what that costs.

The times are those of ``coset_weights.pyx`` on one core of the machine of the benchmarks.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from swe_engine.orbits.light_cost import LightShape, listing_cost
from swe_engine.residues.coset_weights import MAX_MATCHED, MAX_SETS
from swe_engine.residues.problem import Wanted
from swe_engine.runtime.cost import Cost, capped

_TABLE_BYTES = 2**27  # of the sums and the buckets of one job, at most
_MOST_STORED = 2**22  # sums
_SPARE_BITS = 3  # by which a free set stays below the dimension, so that its columns are mostly independent
# Nanoseconds.
_COLUMN = 3.5  # to divide the residue out, for each coordinate
_FEW = 1.5  # to count the sets of up to two columns, for each column
_SET = 15.0  # to find a free set and to begin its matching, for each column
_STORE, _PROBE, _MATCH, _SOLUTION = 1.8, 1.2, 2.0, 20.0


class CosetMethod(NamedTuple):
    """
    Sets of up to ``most`` columns are matched, with so many free ``sets`` and sums of ``stored`` columns in the table.

    That takes so many ``nanoseconds``. The kernel weighs the dual words instead where they are few enough.
    """

    most: int
    sets: int
    stored: int
    nanoseconds: float


@lru_cache(maxsize=4096)
def _choices(columns: int, most: int) -> float:
    return capped(sum(math.comb(columns, size) for size in range(most + 1)))


def _window_nanoseconds(columns: int, width: int, outside: int, stored: int) -> float:
    """Estimate matching so many of some columns on a window of bits."""
    stored = max(0, min(stored, (outside + 1) // 2, outside - 1))
    probing = outside - stored
    matches = _choices(columns, outside) / 2.0**width
    return _STORE * _choices(columns, stored) + _PROBE * _choices(columns, probing) + _MATCH * matches


def _matching_nanoseconds(columns: int, dimension: int, most: int, sets: int, stored: int) -> float:
    if not sets:
        is_too_many = most > MAX_MATCHED
        return math.inf if is_too_many else _SET * columns + _window_nanoseconds(columns, dimension, most, stored)
    size = -(-columns // sets)
    inside, larger = divmod(most - 1, sets)
    outside = most - 1 - inside
    if size > dimension - _SPARE_BITS or outside > MAX_MATCHED:
        return math.inf
    times = [_window_nanoseconds(columns - size, dimension - size, outside - less, stored) for less in (0, 1)]
    return sets * _SET * columns + (sets - larger) * times[0] + larger * times[1]


def _storable(columns: int, most: int) -> list[int]:
    return [size for size in range(1, min(most, MAX_MATCHED) // 2 + 1) if _choices(columns, size) <= _MOST_STORED]


@lru_cache(maxsize=4096)
def best_method(columns: int, dimension: int, most: int) -> CosetMethod:
    """Return the fastest way to match in a coset with so many columns, which span at least so many bits."""
    if most <= 2:
        return CosetMethod(most, 0, 0, _FEW * columns)
    solutions = _SOLUTION * _choices(columns, most) / 2.0**dimension
    methods = (
        CosetMethod(most, sets, stored, solutions + _matching_nanoseconds(columns, dimension, most, sets, stored))
        for sets in range(min(most, MAX_SETS + 1))
        for stored in _storable(columns - columns // sets if sets else columns, most)[-2:]
    )
    return min(methods, key=lambda method: method.nanoseconds)


class TypicalCosets(NamedTuple):
    """The cosets of a code with so many ``checks``, as they are if a residue has columns in general position."""

    length: int
    checks: int
    has_triples: bool

    def dimension(self, weight: int) -> int:
        """Return the least number of bits that are left. The columns of a residue add up to zero."""
        return max(int(self.has_triples), self.checks - max(0, weight - 1))

    def method(self, weight: int, most: int) -> CosetMethod:
        """Return the way to count up to so many twos above a residue of a weight."""
        return best_method(self.length - weight, self.dimension(weight), most)

    def seconds(self, weight: int, mosts: Sequence[int]) -> float:
        """Estimate the counts above one residue, up to so many twos for each shift."""
        columns = self.length - weight
        weighing = (1 + columns // 64) * capped(2 ** self.dimension(weight)) + _SET * columns
        counting = sum(min(weighing, self.method(weight, most).nanoseconds) for most in mosts)
        return 1e-9 * (_COLUMN * self.length + counting)


def table_bytes(seconds: float) -> float:
    """Bound the table of a job, in a count of so long. Only a long count has a coset that needs a large one."""
    return min(_TABLE_BYTES, 1e8 * seconds)


def moments_cost(cosets: TypicalCosets, shape: LightShape, wanted: Wanted) -> Cost:
    """Estimate listing the light orbits of a shape, and counting above them and above the zero word."""
    seconds = sum((shape.lines(a) / shape.order if a else 1) * cosets.seconds(a, mosts) for a, mosts in wanted)
    listing = listing_cost(shape)
    return Cost(listing.seconds + seconds, listing.memory + table_bytes(seconds))
