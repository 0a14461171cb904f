"""
The jobs that count or search a Z2Z4-additive code, one coset of its torsion code at a time.

The code has at most 64 coordinates of each modulus. So a *row* is three integers, with a bit for each coordinate: the
binary entries, the high bits of the quaternary ones, and their residues modulo 2.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from swe_engine.mixed.torsion_cosets import CosetCount, CosetSearch
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import recorded_split, settled_split
from swe_engine.runtime.jobs import Jobs, job_count, run_jobs
from swe_engine.runtime.watch import Watch

Row = tuple[int, int, int]


class BitCode(NamedTuple):
    """
    The ``lifts`` of a basis of the residues, and a basis of the ``torsion``: the words of order 2.

    That is in reduced echelon form. The pivot of a row is its lowest two, or else its lowest binary entry.
    """

    alpha: int
    beta: int
    lifts: tuple[Row, ...]
    torsion: tuple[Row, ...]

    def as_key(self) -> keys.Key:
        return keys.MIXED_CODE(self.alpha, self.beta, self.lifts, self.torsion)


@keys.stored_as(keys.MIXED_SPLIT_FIELDS)
class CosetSplit(NamedTuple):
    """Into how many jobs the work is cut."""

    jobs: int


@keys.stored_as(keys.MIXED_COUNT_FIELDS)
class Counters(NamedTuple):
    """Some counters. A place has these digits: the units, whether it counts checks, the ones, and the twos."""

    places: list[int]
    values: list[int]


class CosetCountJob(NamedTuple):
    """The cosets from ``start`` to before ``stop``, in the order of the Gray code on the lifts."""

    code: BitCode
    start: int
    stop: int

    def description(self) -> bytes:
        return keys.MIXED_COUNT(self.code, self.start, self.stop).encode()

    def __call__(self, watch: Watch | None = None) -> Counters:
        return Counters(*CosetCount(self, watch).run())


def is_count_begun(code: BitCode) -> bool:
    """Return whether the checkpoint folder holds work of :func:`counters`."""
    return recorded_split(CosetCountJob(code, 0, 2 ** len(code.lifts)), CosetSplit) is not None


def counters(code: BitCode, seconds: float) -> Counter[int]:
    """Return the counters of all cosets."""
    size = 2 ** len(code.lifts)
    total = Counter[int]()
    wanted = min(size, max(1, job_count(seconds) // 16))
    jobs = settled_split(CosetCountJob(code, 0, size), CosetSplit(wanted)).jobs

    def job(number: int) -> CosetCountJob:
        return CosetCountJob(code, size * number // jobs, size * (number + 1) // jobs)

    def merge(part: Counters) -> None:
        total.update(dict(zip(part.places, part.values, strict=True)))

    run_jobs(Jobs("residues", jobs, job, Counters, seconds), merge)
    return total


class ResidueSet(NamedTuple):
    """Some columns, and lifts whose first ``rank`` residues are the identity there. The others vanish there."""

    mask: int
    rank: int
    lifts: tuple[Row, ...]

    def as_key(self) -> keys.Key:
        return keys.MIXED_SET(self.mask, self.rank, self.lifts)


@keys.stored_as(keys.MIXED_SEARCH_FIELDS)
class MinimumWord(NamedTuple):
    """A weight and a row, or nothing."""

    found: list[int]


class CosetSearchJob(NamedTuple):
    """
    A minimum-weight word within a ``bound``, by the ``weights`` of a binary one, a unit and a two.

    The ``sets`` are disjoint. A word of ``enough`` ends the search, and the zero residue may be left out. A first look
    takes at ``most`` some level on a set, and some cost at the pivots of a coset, or of that of zero.
    """

    code: BitCode
    sets: tuple[ResidueSet, ...]
    weights: tuple[int, int, int]
    bound: int
    enough: int = 0
    takes_zero: bool = True
    most_level: int = 64
    most_cost: int = 2**62
    most_zero_cost: int = 2**62
    shares: int = 1
    share: int = 0

    def description(self) -> bytes:
        problem = self.code, self.sets, self.weights, self.bound, self.enough, self.takes_zero
        first_look = self.most_level, self.most_cost, self.most_zero_cost
        return keys.MIXED_SEARCH(*problem, *first_look, self.shares, self.share).encode()

    def __call__(self, watch: Watch | None = None) -> MinimumWord:
        return MinimumWord(CosetSearch(self, watch).run())

    def is_begun(self) -> bool:
        """Return whether the checkpoint folder holds work of this search."""
        return recorded_split(self, CosetSplit) is not None

    def minimum_word(self, seconds: float) -> list[int]:
        """Return the weight and the row of the word, or nothing."""
        shares = job_count(seconds / 16)
        if shares == 1:  # too short for a checkpoint
            return self(Watch()).found
        shares = settled_split(self, CosetSplit(shares)).jobs

        def job(share: int) -> CosetSearchJob:
            return self._replace(shares=shares, share=share)

        results: list[MinimumWord] = []
        run_jobs(Jobs("residues", shares, job, MinimumWord, seconds), results.append)
        return min((each.found for each in results if each.found), default=[])
