"""
Counting all words of a short code over small alphabets, by their weights on each of several parts of the coordinates.

The weights are the digits of one key, and a table adds up the keys of many words at once. Any weight will do.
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
from swe_engine.words.count import WordSplit, box_description, check_total

MAX_DIGIT = 2**16
MAX_SUMS = 2**22
MAX_ROWS = 2**14  # of the table

_BLOCK_VALUES = 32  # at most, unless one coordinate has more; the keys of jobs depend on it
_CAPACITIES = 128, 1024  # of the table: the least and the most
_CACHED_ENTRIES = 2**18
_CACHED_SUMS = 2**15


class Digit(NamedTuple):
    """An additive coordinate of a word. It is ``scale`` times a residue modulo ``order``."""

    column: int
    order: int
    scale: int


class KeyBlock(NamedTuple):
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


def joined(blocks: Sequence[KeyBlock]) -> Iterator[KeyBlock]:
    """Yield fewer and larger blocks that have the same sums of keys."""
    first = blocks[0]
    for block in blocks[1:]:
        if len(first.keys) * len(block.keys) <= _BLOCK_VALUES:
            first = KeyBlock(first.digits + block.digits, tuple(a + b for b in block.keys for a in first.keys))
        else:
            yield first
            first = block
    yield first


def key_sums_cost(count: KeySumCount, sums: int, likely: int) -> Cost:
    """Estimate a count that has so many possible sums, and is ``likely`` to find so many."""
    rows, digits = sum(len(block.keys) for block in count.blocks), 2 if count.base else 1
    words = capped(sum(box.size for box in count.boxes))
    each = 0.035 if rows * digits * _CAPACITIES[0] <= _CACHED_ENTRIES else 0.09
    seconds = words * (digits * (0.4 + each * len(count.blocks)) + 3 * (likely > _CACHED_SUMS)) * 1e-9
    setup = 3e-4 + 3e-7 * rows * len(count.boxes[-1].steps) + 3e-9 * sums + 6e-7 * likely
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
    blocks: tuple[KeyBlock, ...]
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
        check_total(counts.values(), sum(box.size * box.multiplicity for box in self.boxes))
        return counts
