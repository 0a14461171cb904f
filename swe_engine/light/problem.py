"""What one job of the search is given, and what it returns."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import MAX_TABLE, ChainWeight
from swe_engine.runtime import keys

MAX_BOUND = 2**40  # heavier symbols count as just above it, so that no sum overflows
MAX_LEVEL = 2**11 - 1
MAX_COEFFICIENTS = 2**20
SMALL_RING = 256
FEW_IMAGES = 96  # are worth a look before a residue gets at most one two

Seen = Sequence[tuple[int, Sequence[int]]]  # for some other information sets, the level that is done and the columns


class Goal(IntEnum):
    """What is wanted of the words within a bound."""

    MINIMUM = 0
    COUNT = 1
    LIST = 2


def _matrix_key(rows: Rows | None) -> keys.Key | None:
    return None if rows is None else keys.MATRIX(rows.ring, rows.height, rows.length, rows.symbols())


class InformationSet(NamedTuple):
    """An echelon form, of whose pivots ``shared`` belong to earlier sets too."""

    rows: Rows
    pivots: Sequence[int]
    valuations: Sequence[int]
    shared: int = 0

    def as_key(self) -> keys.Key:
        return keys.INFORMATION_SET(_matrix_key(self.rows), self.pivots, self.valuations, self.shared)


class TorsionCoset(NamedTuple):
    """
    A code with the symbols 0 to 3, of which only the residue code is walked. It will do to find the words with at
    ``most`` so many twos on an information set of the torsion code.

    ``images`` holds images of information sets under the group. Each is a level and a mask, in 64-bit integers. A
    residue with at most that level there has an image that was seen, so its coset of the torsion code is skipped.
    """

    lifts: Rows
    lift_pivots: Sequence[int]
    torsion: Rows
    torsion_pivots: Sequence[int]
    odd: int
    even: int
    most: int = MAX_BOUND
    images: bytes = b""

    def as_key(self) -> keys.Key:
        codes = _matrix_key(self.lifts), self.lift_pivots, _matrix_key(self.torsion), self.torsion_pivots
        return keys.TORSION_COSETS(*codes, self.odd, self.even, self.most, self.images)


class Sieve(NamedTuple):
    """Parity checks, as columns. A word is kept if it passes all ``inside`` checks, and fails some ``outside`` one."""

    inside: Rows | None = None
    outside: Rows | None = None

    def as_key(self) -> keys.Key:
        return keys.PARITY_CHECKS(_matrix_key(self.inside), _matrix_key(self.outside))


@keys.stored_as(keys.LIGHT_SPLIT_FIELDS)
class Split(NamedTuple):
    """Up to which level tails are tabled, and how many jobs take turns from which level on."""

    tail: int
    shares: int = 1
    cut: int = 0

    def as_key(self) -> keys.Key:
        return keys.LIGHT_SPLIT(self.tail, self.shares, self.cut)


class LevelProblem(NamedTuple):
    """
    The words, or those of the coset of an ``offset``, with the levels ``first`` to ``last`` on an information set.

    Words above the ``bound`` are dropped, and those that were ``seen``: that have at most some level on some other
    columns. In a search for the minimum weight each word that is found lowers the bound below its own weight, by
    the ``divisor`` of all weights, and a word of weight ``enough`` ends the job.
    """

    columns: InformationSet
    weight: ChainWeight
    first: int
    last: int
    goal: Goal
    bound: int
    enough: int
    divisor: int
    seen: Seen
    offset: Rows | None
    torsion_coset: TorsionCoset | None
    split: Split = Split(0)
    share: int = 0
    sieve: Sieve | None = None

    def as_key(self) -> keys.Key:
        levels = self.columns, self.weight, self.first, self.last
        wanted = keys.GOALS[self.goal], self.bound, self.enough, self.divisor, self.seen
        sieve = keys.Key() if self.sieve is None else self.sieve
        return keys.LIGHT_PROBLEM(
            *levels, *wanted, _matrix_key(self.offset), self.torsion_coset, self.split, self.share, sieve
        )

    def share_of(self, split: Split, share: int) -> LevelProblem:
        """Return one share of a split. This is what ``_replace`` does, which is too slow for the shortest stages."""
        return LevelProblem(*self[:-3], split, share, self.sieve)

    def coefficients(self, valuation: int) -> array[int]:
        """Return a row's coefficients: for each the level of its entry, the orbit that this leads, and coordinates."""
        weight = self.weight
        level = min(self.last, weight.heaviest // weight.step)
        # Over a field, the words of Hamming level 1 are the rows themselves, up to units.
        needs_only_one = self.last == 1 and self.offset is None and weight.ring.m == 1 and weight.name == "hamming"
        return _coefficients(weight, valuation, level, needs_only_one)

    def weights_by_index(self) -> array[int]:
        """Return the weight of each index, or nothing if the kernel knows a formula."""
        return _weights_by_index(self.weight)


@keys.stored_as(keys.LIGHT_RESULT_FIELDS)
class Found(NamedTuple):
    """How many words have each weight, and the indices of the entries of those that were kept, as 64-bit integers."""

    weights: list[int]
    counts: list[int]
    entries: bytes


class Findings(NamedTuple):
    """The same in the weights and the symbols of the code that was asked about."""

    counts: dict[int, int]
    symbols: list[int]


class WeighedWord(NamedTuple):
    """The symbols of a word, with its weight."""

    weight: int
    symbols: Sequence[int]


class Settled(Exception):
    """A word was found that makes the other jobs needless."""


def symbols_of(ring: ChainRing, indices: Sequence[int]) -> list[int]:
    """Return the symbols whose coordinates are the digits of these indices."""
    if ring.degree == 1:
        return list(indices)
    places = [ring.characteristic**i for i in range(ring.degree)]
    symbols = {index: ring.symbol([index // place for place in places]) for index in set(indices)}
    return list(map(symbols.__getitem__, indices))


def is_within_bounds(weight: ChainWeight, level: int | None, valuations: Sequence[int]) -> bool:
    """Return whether the kernels can walk up to a level, or through all words."""
    ring = weight.ring
    has_formula = weight.name == "hamming" or weight.is_norm()
    largest_ring = 2**62 if has_formula else MAX_TABLE
    if ring.size > largest_ring or weight.step > MAX_BOUND:
        return False
    if level is None:
        return ring.size <= MAX_COEFFICIENTS
    if level > MAX_LEVEL:
        return False
    if ring.size <= MAX_COEFFICIENTS:
        return True
    # The coefficients of each row are listed. A free row needs only those within the level, which may be few.
    listed = set(valuations)
    if weight.is_norm() or (ring.m == 1 and level <= 1):
        listed.discard(0)
    return all(ring.q ** (ring.m - e) <= MAX_COEFFICIENTS for e in listed)


@lru_cache(maxsize=64)
def _weights_by_index(weight: ChainWeight) -> array[int]:
    ring = weight.ring
    if ring.size > SMALL_RING and (weight.name == "hamming" or weight.is_norm()):
        return array("q")
    return array("q", [min(weight(symbol), MAX_BOUND + 1) for symbol in symbols_of(ring, range(ring.size))])


@lru_cache(maxsize=64)
def _coefficients(weight: ChainWeight, valuation: int, level: int, only_one: bool) -> array[int]:
    ring = weight.ring
    coefficients: Iterable[int]
    if only_one:
        coefficients = [1]
    elif valuation:
        coefficients = range(1, ring.q ** (ring.m - valuation))
    else:
        coefficients = weight.symbols_up_to(level)
    entries = ((ring.multiply(coefficient, ring.q**valuation), coefficient) for coefficient in coefficients)
    records = [
        (min(weight(entry) // weight.step, MAX_BOUND), weight.orbit_led_by(entry), *ring.coordinates(coefficient))
        for entry, coefficient in entries
    ]
    return array("Q", [number for record in sorted(records) for number in record])
