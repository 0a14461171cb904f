"""
What a match of halves is told, and what it costs.

On each window a match makes all entries of its lists, and compares the pairs that agree there. So large windows leave
few pairs to compare, but a covering needs more of them. An *entry* carries the window and as many further columns as
fit into its integers. Longer entries take longer to make and to compare, but fewer pairs are *near* by chance, that is,
differ in so few columns that they need a closer look. The price of a covering adds these times up for a random code.

The times are those of ``collisions.pyx`` on one core, on the scale of :mod:`~swe_engine.light.cost`. They choose the
windows, and so shape the jobs of checkpoints.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

from swe_engine.light.cost import LevelShape, words
from swe_engine.light.covering import Cutter, Half, Part, cutter_for, parts_of, windows_of
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.weight import MAX_TABLE, ChainWeight
from swe_engine.runtime import keys
from swe_engine.runtime.cost import capped, from_log

HIGHEST_LEVEL = 127
SETUP_SECONDS = 3e-4  # of a stage

_ENTRY_SECONDS = 1.9e-9  # to make an entry of a list and find its bucket, and the same again for each of its integers
_PAIR_SECONDS = 2.4e-10  # to compare two entries, for each integer
_NEAR_SECONDS = 5e-8  # to take a closer look at a pair that is near
_COORDINATE_SECONDS = 3e-10  # for each step and coordinate of a word that reaches the sink
_NODE_SECONDS = 2e-8  # to table a head or a tail
_CUT_SECONDS = 3e-6  # to begin a cut on a window

_MOST_DIMENSION = 11  # of a part, which then has 2047 windows
_MOST_STEP_ENTRIES = 2**22  # the kernel tables every step on every column
_SIZES = (1, 2, 4)  # integers in an entry
_SLICE = 2**13  # entries whose table fits the cache
_MOST_HELD = 2**20  # entries in a table
_MOST_NODES = 2**20  # heads or tails
_HEAD_TAILS = 5  # a head takes as long for each slice as so many tails take once


class Covering(NamedTuple):
    """
    How to find the words with at most ``most`` nonzero entries in so many columns: by the windows of some ``parts``.

    With no parts there is only one window, of the first ``window`` columns, which finds a word by luck. A hunt
    also names ``near``. It then takes only the middle cut, and drops the pairs that differ in more than so many of the
    columns that their entries carry.
    """

    seconds: float
    columns: int
    most: int
    size: int
    parts: int
    window: int = 0
    memory: float = 0.0
    near: int | None = None


class Cut(NamedTuple):
    """Two lists of halves, the levels up to which their tails are tabled, and the number of digits that slice them."""

    left: Half
    right: Half
    left_tail: int
    right_tail: int
    digits: int

    def as_key(self) -> keys.Key:
        return keys.CUT(self.left, self.right, self.left_tail, self.right_tail, self.digits)


class Matching(NamedTuple):
    """A covering in full. An entry has ``size`` integers, and a table holds ``capacity`` entries at a time."""

    columns: Sequence[int]
    most: int
    windows: Sequence[int]
    size: int
    cuts: Sequence[Cut]
    capacity: int
    near: int

    def as_key(self) -> keys.Key:
        return keys.MATCHING(self.columns, self.most, self.windows, self.size, self.cuts, self.capacity)

    def entries(self) -> int:
        """Return about how many entries the lists have on all windows together."""
        return len(self.windows) * sum(cut.left.size + cut.right.size for cut in self.cuts)

    def pieces(self, modulus: int, share: int, shares: int) -> Iterator[tuple[Cut, int, int]]:
        """
        Yield the slices of a job, as a range for each cut.

        The entries of all cuts are laid end to end, and each job takes an equal stretch. Its ends are rounded down to
        whole slices. One job ends just where the next begins, so every slice has exactly one.
        """
        total = self.entries()
        first_entry = total * share // shares
        end_entry = total * (share + 1) // shares
        before = 0
        for cut in self.cuts:
            entries = len(self.windows) * (cut.left.size + cut.right.size)
            slices = len(self.windows) * modulus**cut.digits
            start = max(0, (first_entry - before) * slices // entries)
            stop = min(slices, (end_entry - before) * slices // entries)
            if start < stop:
                yield cut, start, stop
            before += entries


def digit_bits(ring: ChainRing) -> int:
    """Return the bits that a coordinate takes in an entry. Unless sums are modulo 2, one more holds the carry."""
    return 1 if ring.characteristic == 2 else (ring.characteristic - 1).bit_length() + 1


def _columns_in_a_word(ring: ChainRing) -> int:
    return 64 // (digit_bits(ring) * ring.degree)


def can_match(shape: LevelShape, level: int) -> bool:
    """Return whether the kernel can hold a level."""
    if shape.has_offset or shape.weight.ring.size > MAX_TABLE or not 2 <= level <= HIGHEST_LEVEL:
        return False
    steps = shape.rank * sum(shape.weight.counts(level))
    return steps * (shape.length - shape.rank) <= _MOST_STEP_ENTRIES


@lru_cache(maxsize=1024)
def _cuts(weight: ChainWeight, rank: int, level: int, is_halved: bool = False) -> list[tuple[Half, Half]]:
    cutter = cutter_for(weight, rank, level)
    return [cutter.middle_cut(level)] if is_halved else cutter.cuts(level)


@lru_cache(maxsize=4096)
def _sparse_share(ring_size: int, columns: int, most: int) -> float:
    """Return the chance that so many random entries have at most ``most`` that are not zero."""
    if most >= columns:
        return 1.0
    sparse = term = 1
    for count in range(most):
        term = term * (columns - count) * (ring_size - 1) // (count + 1)
        sparse += term
    return from_log(math.log(sparse) - columns * math.log(ring_size))


def _likely_overlaps(columns: int, nonzero: int, carried: int) -> list[tuple[int, float]]:
    """Return some limits for the nonzero entries among the carried columns, each with the chance that it holds."""
    share = carried / columns
    mean = nonzero * share
    deviation = math.sqrt(mean * (1 - share) * (1 - nonzero / columns)) or 1.0
    limits = {int(mean + halves * deviation / 2) for halves in range(4)}
    return [(limit, NormalDist(mean, deviation).cdf(limit + 0.5)) for limit in sorted(limits)]


def _agreement(ring_size: int, columns: float, dimension: int) -> float:
    """
    Return the chance that two random entries agree on a window of a part with about so many columns.

    Its smaller windows count the most, so the mean size would give too little. We take half of the windows to lie one
    standard deviation below it, and half above.
    """
    part = Part(0, dimension)
    rest = columns % part.windows
    fraction = columns % 1
    # The columns beyond whole sets of labels are a sample without replacement, and parts differ by a column.
    variance = rest * part.share * (1 - part.share) * (part.windows - rest) / max(1, part.windows - 1)
    variance += fraction * (1 - fraction) * part.share**2
    mean = columns * part.share
    deviation = math.sqrt(variance)
    return (ring_size ** -(mean + deviation) + ring_size ** -max(0, mean - deviation)) / 2


class Lists:
    """The lists of halves of one level, and the time of matching them so as to find the words that are sparse."""

    def __init__(self, shape: LevelShape, level: int, columns: int, most: int, is_halved: bool = False) -> None:
        ring = shape.weight.ring
        cuts = _cuts(shape.weight, shape.rank, level, is_halved)
        self._ring_size = ring.size
        self._columns = columns
        self._most = most
        self._in_one = _columns_in_a_word(ring)
        self._cuts = len(cuts)
        self.entries = capped(sum(left.size + right.size for left, right in cuts))
        slowdown = max(1, math.log2(self.entries + 1) / 8 - 1.75)  # from 2^22 entries on, less is in the cache
        self._entry_seconds = _ENTRY_SECONDS * slowdown
        self._longest = max((max(left.size, right.size) for left, right in cuts), default=0)
        self.pairs = capped(sum(left.size * right.size for left, right in cuts))
        # Each sparse word of the level is added up once, whatever the windows.
        free = LevelShape(shape.weight, shape.length, (shape.rank,))
        sparse = (self.pairs if is_halved else words(free, level)) * _sparse_share(ring.size, columns, most)
        adding = min(level, shape.rank) * shape.length * ring.degree**2 * _COORDINATE_SECONDS
        self._once = SETUP_SECONDS + sparse * adding

    def least_seconds(self, windows: int) -> float:
        """Return the time of so many windows if nothing matches."""
        return self._once + windows * (2 * self.entries * self._entry_seconds + self._cuts * _CUT_SECONDS)

    def _seconds(self, windows: int, window: float, agreements: float) -> tuple[float, int]:
        """Return the time of windows of about one size, whose chances to agree add up so, and the best entry size."""
        least_agreements = windows * self._ring_size**-self._in_one  # only the first integer decides the bucket
        pairs = self.pairs * max(agreements, least_agreements)
        times = []
        for size in _SIZES:
            compared = min(self._columns, size * self._in_one) - int(window)
            near = _sparse_share(self._ring_size, compared, self._most)
            longer = windows * self.entries * (size - 1) * self._entry_seconds
            times.append((longer + pairs * (size * _PAIR_SECONDS + near * _NEAR_SECONDS), size))
            if near * _NEAR_SECONDS < _PAIR_SECONDS:  # another integer would cost more than it can save
                break
        seconds, size = min(times)
        return self.least_seconds(windows) + seconds, size

    def _memory(self, size: int) -> float:
        """Return the bytes of a job. Its tails, heads and table each have a part of the longest list, up to a limit."""
        return 3 * min(self._longest // 4, _MOST_NODES) * (16 * size + 16)

    def even_window(self) -> int:
        """Return the size of a window on which about as many pairs agree as there are entries."""
        return max(0, round(math.log((self.pairs + 1) / (self.entries + 1), self._ring_size)))

    def in_one_window(self, window: int) -> Covering:
        """Return the covering that tries its luck on one window."""
        seconds, size = self._seconds(1, window, self._ring_size**-window)
        return Covering(seconds, self._columns, self._most, size, 0, window, self._memory(size))

    def setup_seconds(self) -> float:
        """Return the time that any part of a match takes, for the tables of its heads and tails."""
        return SETUP_SECONDS + min(self._longest // 4, _MOST_NODES) * _NODE_SECONDS

    def with_a_filter(self, window: int) -> tuple[Covering, float]:
        """Return the best covering by one window that may drop wanted words, and the share that it keeps."""
        size = _SIZES[-1]
        columns, carried = self._columns - window, size * self._in_one - window
        choices = [(self.in_one_window(window)._replace(near=self._most), 1.0)]
        if window <= self._in_one and carried < columns and self._most < columns:
            pairs = self.pairs * self._ring_size**-window
            sure = self.least_seconds(1) + self.entries * (size - 1) * self._entry_seconds
            sure += pairs * size * _PAIR_SECONDS
            for near, kept in _likely_overlaps(columns, self._most, carried):
                seconds = sure + pairs * _sparse_share(self._ring_size, carried, near) * 2 * _NEAR_SECONDS
                covering = Covering(seconds, self._columns, self._most, size, 0, window, self._memory(size), near)
                choices.append((covering, kept))
        return min(choices, key=lambda choice: choice[0].seconds / choice[1])

    def in_parts(self, count: int) -> tuple[Covering, int]:
        """Return the covering by so many parts, and the number of its windows."""
        # As in parts_of, the parts have at most two dimensions, and all their windows have about one size.
        dimension, higher = divmod(self._most + 1, count)
        kinds = [(Part(0, dimension), count - higher), (Part(0, dimension + 1), higher)]
        window = self._columns / sum(copies / part.share for part, copies in kinds)
        windows = 0
        agreements = 0.0
        for part, copies in kinds:
            windows += copies * part.windows
            agreements += copies * part.windows * _agreement(self._ring_size, window / part.share, part.dimension)
        seconds, size = self._seconds(windows, window, agreements)
        return Covering(seconds, self._columns, self._most, size, count, 0, self._memory(size)), windows


@lru_cache(maxsize=4096)
def best_covering(shape: LevelShape, level: int, columns: int, most: int) -> Covering:
    """
    Return the fastest covering, given more columns than ``most``.

    Fewer parts have more and larger windows. So once the lists alone take too long, still fewer parts cannot win.
    """
    lists = Lists(shape, level, columns, most)
    best, _ = lists.in_parts(most + 1)
    for count in range(most, most // _MOST_DIMENSION, -1):
        covering, windows = lists.in_parts(count)
        if lists.least_seconds(windows) > best.seconds:
            break
        best = min(best, covering)
    return best


def _tail_level(cutter: Cutter, half: Half, slices: int) -> tuple[int, int]:
    """
    Return up to which level to table the tails of a half, and about how many heads that leaves.

    A tail is made once for each window, but a head is visited for each slice. Each of the two lies on the rows that
    the other leaves, if that is packed into as few rows as can hold its level.
    """
    if not half.level:
        return 0, 1
    rows = half.limits[cutter.lowest]  # that of the lightest steps, which are the most

    def heads(tail: int) -> int:
        return max(1, cutter.vectors[max(0, rows - tail // cutter.top)][half.level - tail])

    def rating(tail: int) -> tuple[int, int]:
        """Put the memory first, where that is much, and then the time."""
        head_rows = (half.level - tail - 1) // cutter.top
        tails = cutter.vectors[max(0, rows - head_rows)][tail]
        memory = max(heads(tail), tails, _MOST_NODES)
        time = tails + _HEAD_TAILS * heads(tail) * slices
        return memory, time

    best = min(range(half.level), key=rating)
    return best, heads(best)


def _cut(cutter: Cutter, left: Half, right: Half, modulus: int, most_digits: int) -> Cut:
    """Slice the shorter list until its table fits the cache, unless the heads would then take most of the time."""
    shorter = min(left.size, right.size)
    digits = 0
    while digits < most_digits and shorter > _SLICE * modulus ** (digits + 0.5):  # to the nearest power
        digits += 1
    while True:
        slices = modulus**digits
        left_tail, left_heads = _tail_level(cutter, left, slices)
        right_tail, right_heads = _tail_level(cutter, right, slices)
        has_long_runs = 2 * _HEAD_TAILS * (left_heads + right_heads) * slices < left.size + right.size
        fewer_would_overflow = shorter * modulus > _MOST_HELD * slices
        if not digits or has_long_runs or fewer_would_overflow:
            return Cut(left, right, left_tail, right_tail, digits)
        digits -= 1


@lru_cache(maxsize=64)
def _sliced_cuts(
    weight: ChainWeight, rank: int, level: int, most_digits: int, is_halved: bool
) -> tuple[list[Cut], int]:
    """Return the cuts of a level, and the capacity of a table that suits them."""
    cutter = cutter_for(weight, rank, level)
    modulus = weight.ring.characteristic
    cuts = [_cut(cutter, left, right, modulus, most_digits) for left, right in _cuts(weight, rank, level, is_halved)]
    longest = max((min(cut.left.size, cut.right.size) // modulus**cut.digits for cut in cuts), default=0)
    margin = longest // 4 + 64  # slices are not quite equal, and one that overflows takes another round
    return cuts, min(_MOST_HELD, longest + margin)


def matching_for(shape: LevelShape, level: int, covering: Covering, columns: Sequence[int]) -> Matching:
    """Spell a covering of some columns out."""
    ring = shape.weight.ring
    if covering.parts:
        windows = windows_of(parts_of(covering.columns, covering.most, covering.parts))
    else:
        windows = [(1 << covering.window) - 1]
    # The digits of a slice must lie in every window, and in the first integer.
    shortest = min(min(map(int.bit_count, windows)), _columns_in_a_word(ring))
    cuts, capacity = _sliced_cuts(shape.weight, shape.rank, level, shortest * ring.degree, covering.near is not None)
    near = covering.most if covering.near is None else covering.near
    return Matching(columns, covering.most, windows, covering.size, cuts, capacity, near)
