"""
Counting all words of a code by their weights on each of several parts of the coordinates.

Over small alphabets the weights are the digits of one key, and a table adds up the keys of many words at once. Over a
large one the walk for the swe gives Hamming weights, if each part has a place of its own in an entry.
"""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, pairwise
from operator import mul
from typing import NamedTuple

from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import settled_split
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.jobs import Jobs, job_count, run_jobs
from swe_engine.runtime.watch import Watch
from swe_engine.subsets.walks import KeySums
from swe_engine.words.boxes import Box, batches
from swe_engine.words.count import Records, WordSplit, box_description, merged_counts
from swe_engine.words.layout import EntryLayout
from swe_engine.words.subgroups import KEY_BYTES, FlatSpace
from swe_engine.words.walk import PlaneWalk

MAX_DIGIT = 2**16
MAX_SUMS = 2**22
MAX_ROWS = 2**14  # of the table

_BLOCK_VALUES = 32  # at most, unless one coordinate has more; the keys of jobs depend on it
_CAPACITIES = 128, 1024  # of the table: the least and the most
_CACHED_ENTRIES = 2**18


class Digit(NamedTuple):
    """An additive coordinate of a word. It is ``scale`` times a residue modulo ``order``."""

    column: int
    order: int
    scale: int


class Block(NamedTuple):
    """Some digits, with a key for each of their values. The first digit is the lowest."""

    digits: tuple[Digit, ...]
    keys: tuple[int, ...]

    def move(self, vector: Sequence[int], start: int) -> list[int]:
        """Return the number of the sum of each value with a vector, counted from ``start``."""
        sums = [start]
        for column, order, scale in self.digits:
            shift, place = vector[column] // scale, len(sums)
            sums = [each + (digit + shift) % order * place for digit in range(order) for each in sums]
        return sums


def joined(blocks: Sequence[Block]) -> Iterator[Block]:
    """Yield fewer and larger blocks that have the same sums of keys."""
    first = blocks[0]
    for block in blocks[1:]:
        if len(first.keys) * len(block.keys) <= _BLOCK_VALUES:
            first = Block(first.digits + block.digits, tuple(a + b for b in block.keys for a in first.keys))
        else:
            yield first
            first = block
    yield first


def key_sums_cost(count: KeySumCount, sums: int) -> Cost:
    """Estimate a count that may find so many sums."""
    rows, digits = sum(len(block.keys) for block in count.blocks), 2 if count.base else 1
    words = capped(sum(box.size for box in count.boxes))
    each = 0.035 if rows * digits * _CAPACITIES[0] <= _CACHED_ENTRIES else 0.09
    seconds = words * digits * (0.4 + each * len(count.blocks)) * 1e-9
    setup = 3e-4 + 3e-7 * rows * len(count.boxes[-1].steps) + 1e-7 * min(sums, words)
    memory = 2 * rows * digits * _CAPACITIES[1] + 8 * sums
    return Cost(seconds + setup * max(1, job_count(seconds) // 8), memory, "enumeration")


@keys.stored_as(keys.KEY_SUM_RESULT_FIELDS)
class SumRecords(NamedTuple):
    """Each sum of keys, with its number of words."""

    sums: list[list[int]]


@dataclass(frozen=True)
class KeySumCount:
    """
    The count of the words of some boxes, whose columns lie modulo ``modulus``. It is its own job.

    The sums of keys fit 16 bits, or else they have two such digits in a ``base``, between which nothing is carried.
    """

    modulus: int
    blocks: tuple[Block, ...]
    boxes: list[Box]
    base: int = 0

    def description(self) -> bytes:
        blocks = [([list(digit) for digit in block.digits], block.keys) for block in self.blocks]
        return box_description(keys.KEY_SUM_JOB, self.modulus, blocks, boxes=self.boxes)

    def __call__(self, watch: Watch | None = None) -> SumRecords:
        *starts, rows = accumulate((len(block.keys) for block in self.blocks), initial=0)
        least, most = _CAPACITIES
        capacity = max(least, min(most, _CACHED_ENTRIES // rows))
        most = min(most, 4 * capacity)  # the last step may overshoot
        bound = 1 + sum(max(block.keys) for block in self.blocks)
        values = [key for block in self.blocks for key in block.keys]
        digits = [digit for key in values for digit in divmod(key, self.base)[::-1]] if self.base else values
        walk = KeySums(array("H", digits), len(starts), bound, self.base, most, watch)

        @cache
        def move(vector: bytes) -> array[int]:
            entries = array("Q", vector)
            sums = (block.move(entries, start) for block, start in zip(self.blocks, starts, strict=True))
            return array("I", [row for each in sums for row in each])

        tabulated = None
        for box in self.boxes:
            steps = [(move(step.tobytes()), radix) for step, radix in box.steps]
            radices = [radix for _, radix in steps]
            sizes = pairwise(accumulate(radices, mul, initial=1))
            inner = sum(before < capacity and after <= most for before, after in sizes)
            if steps[:inner] != tabulated:
                tabulated = steps[:inner]
                walk.tabulate(tabulated)
            word = array("I", map(move(box.offset.tobytes()).__getitem__, starts))
            moves = sum((each for each, _ in steps[inner:]), array("I"))
            walk.count(word, moves, radices[inner:], box.multiplicity)
        return SumRecords(list(map(list, walk.totals().items())))

    def counts(self, seconds: float) -> Counter[int]:
        """Return the number of words with each sum. An estimate in ``seconds`` decides the split."""
        counts = Counter[int]()
        split = settled_split(self, WordSplit(max(1, job_count(seconds) // 8)))
        lists = batches(self.boxes, split.batches, self.modulus)

        def merge(result: SumRecords) -> None:
            for key, count in result.sums:
                counts[key] += count

        run_jobs(Jobs("words", len(lists), lambda at: replace(self, boxes=lists[at]), SumRecords, seconds), merge)
        if counts.total() != sum(box.size * box.multiplicity for box in self.boxes):
            raise ArithmeticError("the counts do not add up to the size of the code")
        return counts


@dataclass(frozen=True)
class PlacedCount:
    """The count of the words of some boxes by Hamming weights, where each coordinate has the number of its part."""

    space: FlatSpace
    places: tuple[int, ...]
    boxes: list[Box]

    @property
    def _parts(self) -> int:
        return max(self.places) + 1

    def description(self) -> bytes:
        return box_description(keys.PLACES_JOB, list(self.space), self.places, boxes=self.boxes)

    def __call__(self, watch: Watch | None = None) -> Records:
        modulus, degree, length = self.space
        parts = self._parts
        layout = EntryLayout(modulus, degree * parts, modulus, parts, degree)
        columns = [(t * parts + place) * degree + c for t, place in enumerate(self.places) for c in range(degree)]

        @cache  # boxes share their steps
        def spread(vector: bytes) -> array[int]:
            entries = array("Q", bytes(len(vector) * parts))
            for column, entry in zip(columns, array("Q", vector), strict=True):
                entries[column] = entry
            return entries

        boxes = [
            Box(spread(offset.tobytes()), tuple((spread(step.tobytes()), radix) for step, radix in steps), multiplicity)
            for offset, steps, multiplicity in self.boxes
        ]
        return Records(PlaneWalk(layout, length, [], sum(box.size for box in boxes), watch).run(boxes))

    def jobs(self, split: WordSplit, seconds: float = 0.0) -> Jobs[Records]:
        """Return the jobs of a split."""
        lists = batches(self.boxes, split.batches, self.space.modulus)
        return Jobs("words", len(lists), lambda at: replace(self, boxes=lists[at]), Records, seconds)

    def counts(self, seconds: float) -> dict[tuple[int, ...], int]:
        """Return the number of words with each tuple of weights. The digits of a key are their partial sums."""
        base, size = self.space.length + 1, sum(box.size * box.multiplicity for box in self.boxes)
        per_word = PlaneWalk.numbers_per_word(self.space.length, self._parts)
        counts = {}
        for key, count in merged_counts(self, -(-self._parts // per_word), size, KEY_BYTES, seconds):
            sums = [word // base**place % base for word in key for place in range(per_word)][: self._parts]
            counts[tuple(b - a for a, b in pairwise([0, *sums]))] = count
        return counts
