"""
Counting all words of any additive code, by the walks that count those of a code over a chain ring.

A walk only adds. So it takes an alphabet as a subgroup of a power of ``Z/N``, whatever ``N`` is, with ``Z/m`` as the
multiples of ``N/m``.
"""

from __future__ import annotations

import math
from array import array
from dataclasses import dataclass
from hashlib import sha256
from typing import Literal, NamedTuple

from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.jobs import Jobs
from swe_engine.runtime.keys import GROUP_JOB
from swe_engine.runtime.watch import Watch
from swe_engine.words.boxes import Box, batches
from swe_engine.words.count import Records, WordSplit, box_description, merged_counts
from swe_engine.words.layout import EntryLayout
from swe_engine.words.walk import NormWalk, PlaneWalk, TableWalk

KEY_BYTES = 200  # of an entry of a Python dictionary

_CACHED_KEYS = 2**17  # as DENSE in walk.pyx; more keys are hashed


class KeyTables(NamedTuple):
    """
    A key of ``width`` machine words for each entry. The keys of a word add up without a carry, to less than ``bound``.

    The *spread* index of an entry is the sum of its coordinates, divided by their ``scales``, times their ``places``.
    Those are so far apart that the indices of two entries add without a carry too. ``tables`` holds the first word of
    the key of every such sum, then the second, and so on. Each coordinate has its own start there.
    """

    scales: array[int]
    places: array[int]
    starts: array[int]
    tables: array[int]
    width: int
    bound: int


Formula = Literal["hamming", "lee", "euclidean"]


class FlatSpace(NamedTuple):
    """The vectors of this length whose entries have ``degree`` coordinates modulo ``modulus``."""

    modulus: int
    degree: int
    length: int

    def walk(self, statistic: Formula | KeyTables, boxes: list[Box], watch: Watch | None) -> bytes:
        """Return the records of the words of some boxes."""
        layout = EntryLayout.in_one_place(self.modulus, self.degree)
        words = sum(box.size for box in boxes)
        if isinstance(statistic, KeyTables):
            return TableWalk(layout, self.length, statistic, words, watch).run(boxes)
        if statistic == "hamming":
            return PlaneWalk(layout, self.length, [], words, watch).run(boxes)
        return NormWalk(layout, self.length, statistic == "euclidean", words, watch).run(boxes)

    def walk_cost(self, words: int, formula: Formula | None, width: int, keys: float) -> Cost:
        """Estimate a count by a formula, or by keys of this width, that takes so many values."""
        if formula == "hamming":
            planes = (self.length + 63) // 64 * self.degree * (self.modulus - 1).bit_length()
            nanoseconds = 1 + 0.5 * planes
        else:
            is_norm_of_bytes = formula is not None and self.modulus < 2**8
            per_entry = 0.03 if is_norm_of_bytes else 0.4 * width
            nanoseconds = 0.6 + self.length * per_entry
        is_hashed = width > 1 or keys > _CACHED_KEYS
        if is_hashed:
            nanoseconds += 30
        setup = 5e-4 + 1e-8 * math.sqrt(capped(words)) * self.length * self.degree
        return Cost(capped(words) * nanoseconds * 1e-9 + setup + keys * 3e-6, keys * KEY_BYTES, "enumeration")


def _named(statistic: Formula | KeyTables) -> object:
    """Return what stands for a statistic in a description. Tables are long, so it has their digests."""
    if isinstance(statistic, KeyTables):
        tables = statistic.scales, statistic.places, statistic.starts, statistic.tables
        return [*(sha256(table).hexdigest() for table in tables), statistic.width, statistic.bound]
    return statistic


@dataclass(frozen=True)
class SubgroupCount:
    """The count of the words of some boxes. It is its own job."""

    space: FlatSpace
    statistic: Formula | KeyTables
    boxes: list[Box]

    def description(self) -> bytes:
        space = self.space.modulus, self.space.degree, self.space.length
        return box_description(GROUP_JOB, *space, _named(self.statistic), boxes=self.boxes)

    def __call__(self, watch: Watch | None = None) -> Records:
        return Records(self.space.walk(self.statistic, self.boxes, watch))

    def jobs(self, split: WordSplit, seconds: float = 0.0) -> Jobs[Records]:
        """Return the jobs of a split."""
        lists = batches(self.boxes, split.batches, self.space.modulus)

        def job(number: int) -> SubgroupCount:
            return SubgroupCount(self.space, self.statistic, lists[number])

        return Jobs("words", len(lists), job, Records, seconds)

    def counts(self, seconds: float) -> dict[int, int]:
        """Return the number of words with each key, whose machine words are the digits of one integer."""
        width = self.statistic.width if isinstance(self.statistic, KeyTables) else 1
        items = merged_counts(self, width, sum(box.size for box in self.boxes), KEY_BYTES, seconds)
        return {sum(word << 64 * place for place, word in enumerate(key)): count for key, count in items}
