"""
The two coverings that make a search by collisions certain.

**Windows.** We want a family of sets of columns, such that any ``most`` columns miss one of them entirely. Give each
column a nonzero *label* in ``GF(2)^d``. The window of a nonzero ``v`` has the columns whose label has an odd product
with ``v``. Fewer than ``d`` labels span a proper subspace, so some ``v`` is orthogonal to them all, and its window
misses their columns (Pagh, CoveringLSH, 2016). As that takes ``2^d - 1`` windows, the columns are first cut into
*parts*, whose dimensions ``d`` add up to ``most + 1``. Then some part holds fewer than its ``d`` of the columns.

**Cuts.** A word of level ``a`` on the information set is a sum of *steps*, each a multiple of one row. In the order of
the rows they fill the *places* 1 to ``a``: a step of level ``l`` fills ``l`` places, and we give it the middle one.
Fix borders ``c[1] >= ... >= c[a]``, and call a step *left* if its row is below the border of its place. Along a word
the rows rise and the borders fall, so all left steps come before all others. That cuts each word in exactly one way.
Two halves on rows that do not overlap are cut just there if the last step of one is left, and the first of the other
is not. So each list of halves is confined to part of the rows, and the borders are chosen to keep all lists short.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate
from operator import add
from typing import NamedTuple

from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime import keys
from swe_engine.runtime.budget import current_budget


class Part(NamedTuple):
    """Some columns, whose labels have a dimension."""

    columns: int
    dimension: int

    @property
    def windows(self) -> int:
        """The number of its windows."""
        return (1 << self.dimension) - 1

    @property
    def share(self) -> float:
        """The share of its columns that a window has, on average."""
        return (1 << (self.dimension - 1)) / self.windows


def parts_of(columns: int, most: int, count: int) -> list[Part]:
    """
    Cut some columns into so many parts, whose windows all have about the same size.

    The dimensions add up to ``most + 1`` and are as equal as can be. A part gets columns in inverse proportion to the
    share of them that its windows have.
    """
    dimensions = [(most + 1 + number) // count for number in range(count)]
    demands = list(accumulate(1 / Part(0, dimension).share for dimension in dimensions))
    ends = [0, *(round(columns * demand / demands[-1]) for demand in demands)]
    return [Part(ends[number + 1] - ends[number], dimension) for number, dimension in enumerate(dimensions)]


def _walsh_transform(values: list[int]) -> list[int]:
    """Return for each ``x`` the sum of the values at all ``v``, with the sign of the product of ``x`` and ``v``."""
    for _ in range(len(values).bit_length() - 1):
        pairs = list(zip(values[::2], values[1::2], strict=True))
        values = [a + b for a, b in pairs] + [a - b for a, b in pairs]
    return values


@lru_cache(maxsize=256)
def _labels(part: Part) -> list[int]:
    """
    Return labels that leave no window much smaller than the others. Any labels would cover.

    All nonzero vectors together add equally to all windows. Each further label is the one that removes the most
    chance matches, if every column halves those of its windows. The Walsh transform of the matches gives, for all
    labels at once, those in the windows that the label stays out of, minus those in the windows that it joins.
    """
    copies, rest = divmod(part.columns, part.windows)
    labels = list(range(1, part.windows + 1)) * copies
    matches = [0] + [1 << rest] * part.windows  # by window, on a scale on which halving is exact
    for _ in range(rest):
        current_budget().check()
        kept_less_halved = _walsh_transform(matches)
        label = min(range(1, part.windows + 1), key=kept_less_halved.__getitem__)
        matches = [count // 2 if (v & label).bit_count() % 2 else count for v, count in enumerate(matches)]
        labels.append(label)
    return labels


def windows_of(parts: list[Part]) -> list[int]:
    """Return the windows of parts that follow each other, with a bit for each column."""
    windows = []
    start = 0
    for part in parts:
        span = [0]  # the window of a sum of vectors is the symmetric difference of theirs
        for bit in range(part.dimension):
            window = sum((label >> bit & 1) << t for t, label in enumerate(_labels(part), start))
            span += [window ^ other for other in span]
        windows += span[1:]
        start += part.columns
    return windows


def place_of(before: int, level: int) -> int:
    """Return the place of a step of some level, behind steps whose levels add up to ``before``."""
    return before + (level + 1) // 2


class Half(NamedTuple):
    """
    About ``size`` halves of a level. Their step nearest to the other half has the ``limits``: for each level of that
    step, on how many rows it may lie, counted from the half's own end.
    """

    level: int
    limits: tuple[int, ...]
    size: int

    def as_key(self) -> keys.Key:
        return keys.HALF(self.level, self.limits, self.size)


class Cutter:
    """
    The cuts of the words on so many rows, for levels below a given one.

    It counts halves by the table ``vectors``, whose row for a length has the coefficients of that power of the series
    that counts the symbols by level.
    """

    def __init__(self, weight: ChainWeight, rank: int, levels: int) -> None:
        self.rank = rank
        self.top = min(levels - 1, weight.heaviest // weight.step)
        self._units = max(1, weight.orbit_led_by(1))
        self.lowest = weight.least // weight.step
        self._symbols_by_level = [
            (level, count) for level, count in enumerate(weight.counts(self.top)) if level and count
        ]
        self.vectors = [[1] + [0] * (levels - 1)]  # by length and level
        self._shorter = [[0] * levels]  # the same for all lesser lengths together
        for _ in range(rank):
            current_budget().check()
            self._add_length()

    def _add_length(self) -> None:
        """Count the vectors with one more entry, which is zero or has a level."""
        last = self.vectors[-1]
        longer = last[:]
        for level, count in self._symbols_by_level:
            longer[level:] = [a + count * b for a, b in zip(longer[level:], last, strict=False)]
        self._shorter.append(list(map(add, self._shorter[-1], last)))
        self.vectors.append(longer)

    def _vectors_near(self, length: int, level: int) -> int:
        """Return the number of vectors of a level or just below, as some levels may have none."""
        return sum(self.vectors[length][max(0, level + 1 - self.lowest) : level + 1])

    def borders(self, level: int) -> list[int]:
        """
        Return the borders for the words of a level, by place.

        A border confines the left halves that end at its place, which are listed up to units, and the right halves
        that begin there. It moves down until that would make the two lists longer.
        """
        borders = [self.rank]
        for place in range(1, level + 1):
            shortest = math.inf
            for border in range(borders[-1], -1, -1):
                left = self._vectors_near(border, place)
                right = self._vectors_near(self.rank - border, level + 1 - place)
                both = left + self._units * right  # times the units, which saves a division
                if both > shortest:
                    break
                shortest = both
                best = border
            borders.append(best)
        return borders

    def _half(self, level: int, limits: list[int], units: int) -> Half:
        """
        Return the halves of a level, up to so many units, whose inner step has these limits for the levels from 1 on.

        Such a half is that step, on a row within the limit, and any vector of the remaining level on the rows before.
        """
        if not level:
            return Half(0, (0, 0), 1)
        size = sum(
            count * self._shorter[limits[own - 1]][level - own] for own, count in self._symbols_by_level if own <= level
        )
        orbits = -(-size // units)  # rounded up
        return Half(level, (0, *limits), orbits)

    def middle_cut(self, level: int) -> tuple[Half, Half]:
        """Return Stern's cut, whose halves lie on disjoint rows. It misses words, but each of its pairs is one."""
        right_level = level // 2
        left_level = level - right_level

        def halves(border: int) -> tuple[Half, Half]:
            left = self._half(left_level, [border] * min(self.top, left_level), self._units)
            return left, self._half(right_level, [self.rank - border] * min(self.top, right_level), 1)

        def is_left_longer(border: int) -> bool:
            left, right = halves(border)
            return left.size >= right.size

        return halves(bisect_left(range(self.rank), True, key=is_left_longer))

    def cuts(self, level: int) -> list[tuple[Half, Half]]:
        """Return the left and right halves of each cut that has both. The first nonempty one is up to units."""
        borders = self.borders(level)
        cuts = []
        for left_level in range(level + 1):
            right_level = level - left_level
            # The entry next to the cut has a level of its own, and the place of its middle decides its border.
            lasts = [borders[place_of(left_level - own, own)] for own in range(1, min(self.top, left_level) + 1)]
            firsts = [borders[place_of(left_level, own)] for own in range(1, min(self.top, right_level) + 1)]
            right_limits = [self.rank - border for border in firsts]
            right_units = 1 if left_level else self._units
            left = self._half(left_level, lasts, self._units)
            right = self._half(right_level, right_limits, right_units)
            if left.size and right.size:
                cuts.append((left, right))
        return cuts


_cutter = lru_cache(maxsize=32)(Cutter)


def cutter_for(weight: ChainWeight, rank: int, level: int) -> Cutter:
    """Return a cutter that reaches a level. Its size is rounded up to a power of 2, so that levels share it."""
    return _cutter(weight, rank, max(16, 2 ** level.bit_length()))
