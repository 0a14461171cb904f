"""Counting all words of a code by a statistic: the walk, split into jobs and put together again."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple, Protocol

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime import keys
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.checkpoint import Described, settled_split
from swe_engine.runtime.jobs import Jobs, job_count, run_jobs
from swe_engine.runtime.watch import Watch
from swe_engine.words.boxes import Box, Shape, batches, cover
from swe_engine.words.cost import Statistic, key_bytes
from swe_engine.words.histogram import Histogram
from swe_engine.words.layout import EntryLayout
from swe_engine.words.symmetric import CosetSymmetry, orbit_cover
from swe_engine.words.walk import MAX_MODULUS, MAX_PLACES, NormWalk, PlaneWalk

MAX_SYMBOLS = 2**12
BOUNDS = (
    "enumeration needs fewer than 2^63 words, weights below 2^64, and for the complete weight enumerator a ring of "
    f"at most {MAX_SYMBOLS} elements"
)


def fits_walk(shape: Shape, statistic: Statistic) -> bool:
    """Return whether the counters and keys of the kernels can hold this count."""
    ring = shape.ring
    exponent = {"lee": 1, "euclidean": 2}.get(statistic, 0)
    heaviest = shape.length * (ring.size // 2) ** exponent
    fits_ring = ring.characteristic <= MAX_MODULUS and ring.m <= MAX_PLACES
    fits_keys = heaviest < 2**64 and (statistic != "symbols" or ring.size <= MAX_SYMBOLS)
    return fits_ring and fits_keys and shape.size < 2**63


def _averaged(terms: dict[tuple[int, ...], int], ring: ChainRing) -> dict[tuple[int, ...], int]:
    """Return the mean of the images of a complete enumerator under all units, which permute its variables."""
    units = [unit for unit in range(ring.size) if unit % ring.q]
    total = Counter[tuple[int, ...]]()
    for unit in units:
        image = itemgetter(*(ring.multiply(unit, symbol) for symbol in range(ring.size)))
        total.update(dict(zip(map(image, terms), terms.values(), strict=True)))
    if any(count % len(units) for count in total.values()):
        raise ArithmeticError("the counts of the orbits do not divide among the units")
    return {exponents: count // len(units) for exponents, count in total.items()}


@keys.stored_as(keys.WORD_SPLIT_FIELDS)
class WordSplit(NamedTuple):
    """Into about how many batches of boxes the words are cut."""

    batches: int


@keys.stored_as(keys.WORD_RESULT_FIELDS)
class Records(NamedTuple):
    """The records of a histogram."""

    records: bytes


def box_description(form: Callable[..., keys.Key], *values: object, boxes: list[Box]) -> bytes:
    """Return a key that ends with the multiplicity and the radices of each box, and then their offsets and steps."""
    sizes = []
    vectors = []
    for box in boxes:
        sizes.append((box.multiplicity, [radix for _, radix in box.steps]))
        vectors.append(box.offset)
        vectors += [step for step, _ in box.steps]
    return form(*values, sizes).encode() + b"".join(vectors)


class SplittableCount(Described, Protocol):
    """A count that can be split."""

    def jobs(self, split: WordSplit, seconds: float = 0.0) -> Jobs[Records]:
        """Return the jobs of a split."""


def merged_histogram(
    count: SplittableCount, proposed: WordSplit, width: int, key_size: float, seconds: float
) -> Histogram:
    """Run the jobs of a count whose keys have so many machine words."""
    histogram = Histogram(width)

    def merge(result: Records) -> None:
        histogram.merge(result.records)
        current_budget().check_memory(histogram.size * key_size)

    run_jobs(count.jobs(settled_split(count, proposed), seconds), merge)
    return histogram


def check_total(counts: Iterable[int], size: int) -> None:
    """Raise unless some counts are those of all words."""
    if sum(counts) != size:
        raise ArithmeticError("the counts do not add up to the size of the code")


def merged_counts(
    count: SplittableCount, width: int, size: int, key_size: float, seconds: float
) -> list[tuple[list[int], int]]:
    """Run a count of so many words, and return the machine words of each key with its number."""
    proposed = WordSplit(max(1, job_count(seconds) // 4))  # a job tabulates and reports anew, so it should be long
    items = merged_histogram(count, proposed, width, key_size, seconds).items()
    check_total((number for _, number in items), size)
    return items


@dataclass(frozen=True)
class BoxBatch:
    """Some boxes."""

    shape: Shape
    statistic: Statistic
    boxes: list[Box]

    def description(self) -> bytes:
        return box_description(keys.WORD_JOB, self.shape, self.statistic, boxes=self.boxes)

    def __call__(self, watch: Watch | None = None) -> Records:
        ring, length, _ = self.shape
        layout = EntryLayout.of_ring(ring)
        words = sum(box.size for box in self.boxes)
        if self.statistic in ("supports", "symbols"):
            symbols = list(map(ring.coordinates, range(ring.size))) if self.statistic == "symbols" else []
            return Records(PlaneWalk(layout, length, symbols, words, watch).run(self.boxes))
        return Records(NormWalk(layout, length, self.statistic == "euclidean", words, watch).run(self.boxes))


@dataclass(frozen=True)
class WordCount:
    """The count of the span of some rows, which have this shape. An estimate in ``seconds`` decides its split."""

    shape: Shape
    rows: Rows
    statistic: Statistic
    symmetry: CosetSymmetry | None = None

    def description(self) -> bytes:
        code = self.shape, self.statistic, self.rows.symbols()
        if self.symmetry:
            return keys.WORD_COUNT_BY_ORBITS(*code, self.symmetry.maps, self.symmetry.digits).encode()
        return keys.WORD_COUNT(*code).encode()

    def _boxes(self) -> list[Box]:
        if self.symmetry:
            return orbit_cover(self.shape, self.rows, self.symmetry)
        return list(cover(self.shape, self.rows, self.statistic == "supports"))

    def jobs(self, split: WordSplit, seconds: float = 0.0) -> Jobs[Records]:
        """Return the jobs of a split."""
        shape, statistic = self.shape, self.statistic
        lists = batches(self._boxes(), split.batches, shape.ring.characteristic)
        return Jobs("words", len(lists), lambda number: BoxBatch(shape, statistic, lists[number]), Records, seconds)

    def _counts(self, width: int, seconds: float) -> list[tuple[list[int], int]]:
        return merged_counts(self, width, self.shape.size, key_bytes(self.shape, self.statistic), seconds)

    def compositions(self, seconds: float) -> dict[tuple[int, ...], int]:
        """
        Count words by their entries of each valuation, zero last, or of each symbol, zero first.

        The machine words of a key have digits in base ``n + 1``. Those count each nonzero symbol, or else the entries
        that are nonzero modulo each power of ``pi``, whose differences count each valuation.
        """
        n = self.shape.length
        complete = self.statistic == "symbols"
        numbers = self.shape.ring.size - 1 if complete else self.shape.ring.m
        per_word = PlaneWalk.numbers_per_word(n, numbers)
        places = [(n + 1) ** place for place in range(per_word)]
        width = (numbers + per_word - 1) // per_word
        terms = {}
        for key, count in self._counts(width, seconds):
            values = [word // place % (n + 1) for word in key for place in places][:numbers]
            exponents = (n - sum(values), *values) if complete else tuple(b - a for a, b in pairwise([0, *values, n]))
            terms[exponents] = count
        return _averaged(terms, self.shape.ring) if complete and self.symmetry else terms

    def weights(self, seconds: float) -> dict[int, int]:
        """Count words by Lee or Euclidean weight."""
        return {weight: count for (weight,), count in self._counts(1, seconds)}
