"""
Counting all words of a code by a weight with a formula, on each of several parts of the coordinates.

The walks are those of a plain enumeration, so they need no table of symbols, and suit long codes and large rings.
"""

from __future__ import annotations

import math
from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import accumulate, chain, pairwise
from operator import mul
from typing import Literal, NamedTuple

from swe_engine.runtime import keys
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.jobs import Jobs, job_count
from swe_engine.runtime.watch import Watch
from swe_engine.words.boxes import Box, batches
from swe_engine.words.count import Records, WordSplit, box_description, merged_histogram
from swe_engine.words.layout import EntryLayout
from swe_engine.words.subgroups import KEY_BYTES
from swe_engine.words.walk import PartNormWalk, PartPlaneWalk, PlaneWalk, Walk

PartWeight = Literal["lee", "euclidean"] | tuple[int, ...]  # or the weight of each valuation
HAMMING = (1,)

_MOST_CELLS = 2**25  # of an array with a counter for each tuple of weights
_CACHED_TUPLES = 2**16
_CELL_SECONDS = 3e-9  # to clear and read a counter
_PLACE_COST = Cost(2e-6, 150)  # of a part in a machine word of the key
_OVERHEAD = 1 / 8  # the share of the time that may go into starting and reporting jobs
_RECORD_SECONDS = 1.5e-7  # to report and merge a tuple


class Tuples(NamedTuple):
    """
    How a walk counts tuples of weights. Without ``cells`` it sums up their keys, which have ``width`` machine words.

    Otherwise it sums up an index into an array of so many counters. The weights are its digits in some ``bases``, and
    ``key_places`` has what each adds to each machine word of the key.
    """

    width: int
    cells: int = 0
    bases: Sequence[int] = ()
    key_places: Sequence[int] = ()


def _factors(values: Sequence[int]) -> list[int]:
    """Return how often the support modulo each power of ``pi`` counts in a weight with a value for each valuation."""
    return [value - following for value, following in pairwise([*values, 0])]


def _supports(
    layout: EntryLayout, starts: Sequence[int], values: Sequence[int], places: list[list[int]]
) -> tuple[array[int], array[int]]:
    """
    Return the stretches and summands of ``part_walks.pxi``, for the ``values`` of a weight at each valuation.

    Negative factors wrap around.
    """
    bits, factors = layout.bits_a_place, _factors(values)
    stretches, summands = array("Q"), array("Q")
    done = range(0)  # the planes of the last stretch, which the next one in that block need not compare again

    def add_stretches(start: int, stop: int, digits: int) -> None:
        nonlocal done
        for block in range(start // 64, (stop + 63) // 64):
            mask = (2**stop - 2**start >> 64 * block) % 2**64
            first = block * layout.places * bits
            planes = range(first, first + digits * bits)
            if layout.places * bits > 1 and done and done.start == first and done.stop <= planes.stop:
                stretches.extend([mask, 2**64 - 1, done.stop, planes.stop])
            else:
                stretches.extend([mask, 0, planes.start, planes.stop])
            done = planes

    for word, row in enumerate(places):
        for digit, factor in enumerate(factors):
            for place, (start, stop) in zip(row, pairwise(starts), strict=True):
                if place and factor:
                    add_stretches(start, stop, digit + 1)
                    summands.extend([place * factor % 2**64, len(stretches) // 4, word])
    return stretches, summands


@dataclass(frozen=True)
class PartCount:
    """
    The count of the words of some boxes, where each coordinate has the number of its part. It is its own job.

    The digits of a key are the partial sums of the weights, ``per_word`` of them to a machine word, as in the count by
    supports. Checkpoints hold such keys.
    """

    layout: EntryLayout
    weight: PartWeight
    part_of: tuple[int, ...]
    boxes: list[Box]

    @cached_property
    def _sizes(self) -> list[int]:
        return [size for _, size in sorted(Counter(self.part_of).items())]

    @property
    def parts(self) -> int:
        """The number of parts."""
        return len(self._sizes)

    @property
    def heaviest(self) -> int:
        """The greatest weight of an entry."""
        if isinstance(self.weight, tuple):
            return max(self.weight)
        return int((self.layout.modulus // 2) ** (1 if self.weight == "lee" else 2))

    @property
    def base(self) -> int:
        """The base of the digits. It must be below 2^64."""
        return self.heaviest * len(self.part_of) + 1

    @property
    def per_word(self) -> int:
        """How many digits share a machine word."""
        return PlaneWalk.numbers_per_word(self.base - 1, self.parts)

    @property
    def width(self) -> int:
        """The number of machine words of a key."""
        return -(-self.parts // self.per_word)

    def _bases(self) -> list[int]:
        """Return one more than the greatest weight of each part."""
        return [size * self.heaviest + 1 for size in self._sizes]

    def _key_places(self) -> list[list[int]]:
        """Return what a weight of 1 on each part adds to each machine word of the key."""
        parts, base, per_word = self.parts, self.base, self.per_word
        words = [range(first, min(first + per_word, parts)) for first in range(0, parts, per_word)]
        return [[sum(base ** (j - word.start) for j in word if j >= part) for part in range(parts)] for word in words]

    def _cells(self) -> int:
        """Return the number of all tuples of weights if an array of them pays, and else 0."""
        cells = math.prod(self._bases())
        return cells if cells <= min(_MOST_CELLS, sum(box.size for box in self.boxes)) else 0

    def _is_narrow(self) -> bool:
        """Return whether the norm of a part, and the sum of two entries, fit 16 bits."""
        return max(max(self._sizes) * self.heaviest, 2 * self.layout.modulus) < 2**16

    def _walk(self, watch: Watch | None) -> Walk:
        places, tuples = self._key_places(), Tuples(self.width)
        if cells := self._cells():
            bases = array("Q", self._bases())
            tuples = Tuples(self.width, cells, bases, array("Q", chain(*places)))
            places = [list(accumulate(bases[:-1], mul, initial=1))]
        starts = array("Q", accumulate(self._sizes, initial=0))
        if isinstance(self.weight, tuple):
            stretches, summands = _supports(self.layout, starts, self.weight, places)
            return PartPlaneWalk(self.layout, len(self.part_of), stretches, summands, tuples, watch)
        is_squared = self.weight == "euclidean"
        return PartNormWalk(
            self.layout, starts, is_squared, self._is_narrow(), array("Q", chain(*places)), tuples, watch
        )

    def description(self) -> bytes:
        if self.weight == HAMMING:
            space = [self.layout.modulus, self.layout.degree, len(self.part_of)]
            return box_description(keys.PLACES_JOB, space, self.part_of, boxes=self.boxes)
        return box_description(keys.WEIGHED_PLACES_JOB, list(self.layout), self.weight, self.part_of, boxes=self.boxes)

    def __call__(self, watch: Watch | None = None) -> Records:
        degree = self.layout.degree
        by_parts = sorted(range(len(self.part_of)), key=self.part_of.__getitem__)
        columns = [t * degree + c for t in by_parts for c in range(degree)]

        @cache  # boxes share their steps
        def moved(vector: bytes) -> array[int]:
            return array("Q", map(array("Q", vector).__getitem__, columns))

        boxes = [
            Box(moved(offset.tobytes()), tuple((moved(step.tobytes()), radix) for step, radix in steps), multiplicity)
            for offset, steps, multiplicity in self.boxes
        ]
        return Records(self._walk(watch).run(boxes))

    def jobs(self, split: WordSplit, seconds: float = 0.0) -> Jobs[Records]:
        """Return the jobs of a split."""
        lists = batches(self.boxes, split.batches, self.layout.modulus)
        return Jobs("words", len(lists), lambda at: replace(self, boxes=lists[at]), Records, seconds)

    def _prices(self, tuples: float) -> tuple[float, Cost, int]:
        """Return the seconds of the walk, what each job costs besides, and the number of jobs that this allows."""
        layout, n = self.layout, len(self.part_of)
        words = sum(box.size for box in self.boxes)
        cells = self._cells()
        if isinstance(self.weight, tuple):
            planes = layout.places * layout.bits_a_place
            supports = sum(factor != 0 for factor in _factors(self.weight))
            nanoseconds = supports * (1.5 * self.parts + n / 64 * 0.6) + 0.2 * planes * ((n + 63) // 64)
        else:
            nanoseconds = 0.5 * self.parts + n * (0.04 if self._is_narrow() else 0.6)
        places = self.parts * self.width
        nanoseconds += 0.6 * (places - self.parts)
        if cells:
            nanoseconds += 0.8 if tuples < _CACHED_TUPLES else 2
        else:
            nanoseconds += 8 if tuples < _CACHED_TUPLES else 50
        seconds = capped(words) * nanoseconds * 1e-9 + 1e-8 * math.sqrt(capped(words)) * n * layout.degree
        each = Cost(3e-4 + cells * _CELL_SECONDS + tuples * _RECORD_SECONDS, 4 * cells + 50 * tuples)
        each += _PLACE_COST * places
        affordable = 2 + int(_OVERHEAD * seconds / each.seconds)
        return seconds, each, max(1, min(job_count(seconds) // 4, affordable))

    def cost(self, tuples: float) -> Cost:
        """Estimate a count that finds so many tuples of weights."""
        seconds, each, jobs = self._prices(tuples)
        return Cost(seconds + jobs * each.seconds, each.memory, "enumeration")

    def records(self, tuples: float) -> bytes:
        """Return each count, followed by the machine words of its key. The likely ``tuples`` decide the split."""
        seconds, _, jobs = self._prices(tuples)
        return merged_histogram(self, WordSplit(jobs), self.width, KEY_BYTES, seconds).records()
