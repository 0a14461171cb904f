"""
How many words each level holds, and what visiting them costs.

The times are those of the kernels in this folder on one core of the machine of the benchmarks, whose group
``estimates`` checks them. The counts are those of a random code. They choose plans and cut stages into jobs, but no
distance rests on them.

The fast walk takes each word as a *prefix* plus a *tail* from a table. It *scans* all tails of a prefix by lookups on
some of the columns, which reject most words. Only those that pass are added up and weighed. The plain walk adds up all.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from swe_engine.light.problem import FEW_IMAGES, MAX_COEFFICIENTS, MAX_LEVEL, SMALL_RING, Split
from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import capped, from_log

STAGE_SECONDS = 3e-5  # to set a kernel up

_LOOKUP_SECONDS = 2e-11  # for one group of coordinates of one word, in a scan
_PREFIX_SECONDS = 3e-8  # to make a prefix and begin its scan
_COORDINATE_SECONDS = 6e-10  # for each coordinate, to add a row or weigh a word outside a scan
_MOVER_SECONDS = 1.2e-9  # to try one pattern of twos
_LIFT_SECONDS = 2e-10  # to lift and puncture, for each one of a residue and each coordinate
_COEFFICIENT_SECONDS = 4e-6  # to list one element of a large ring
_PROBE_SECONDS = 2e-4  # in Python, for each random information set
_FOREVER = 1e100  # caps both factors of an estimate, so that their product is finite
_MOST_TAILS = 2**17
_PROBED_WORDS_A_SECOND = 2 * 10**9
_PROBE_WORDS = 10**6  # that a random information set is worth at least
_HIGHEST_PROBE = 60
_FEW_LEVELS = 8  # whose estimates take no time worth watching


def _log_comb(n: int, k: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)


def _power(series: Sequence[int], exponent: int) -> list[int]:
    """Return as many terms of a power of a series that starts with 1, by J. C. P. Miller's recurrence."""
    terms = [(i, value) for i, value in enumerate(series) if i and value]
    result = [1]
    for j in range(1, len(series)):
        current_budget().check()
        result.append(sum((exponent * i - j + i) * value * result[j - i] for i, value in terms if i <= j) // j)
    return result


@lru_cache(maxsize=1024)
def _vectors(weight: ChainWeight, length: int, terms: int, valuation: int) -> list[int]:
    return _power(weight.counts(terms - 1, valuation), length)


def vectors(weight: ChainWeight, length: int, level: int, valuation: int = 0) -> list[int]:
    """Return the number of vectors of each level, at least up to this one, whose entries have at least a valuation."""
    return _vectors(weight, length, max(16, 2 ** level.bit_length()), valuation)


@lru_cache(maxsize=4096)
def light_share(weight: ChainWeight, length: int, level: int) -> float:
    """Return the chance that a random vector has at most this level."""
    if level < 0:
        return 0.0
    if level > MAX_LEVEL or level >= length * (weight.heaviest // weight.step):
        return 1.0
    light = sum(vectors(weight, length, level)[: level + 1])
    return from_log(math.log(light) - length * math.log(weight.ring.size))


def expected_words(weight: ChainWeight, length: int, size: int, bound: int) -> float:
    """Return how many words of at most a weight a random code of this size has."""
    level = bound // weight.step
    if level >= length * (weight.heaviest // weight.step):
        return capped(size)
    if level > MAX_LEVEL:
        return 0.0  # unknown, and beyond the search
    light = sum(vectors(weight, length, level)[: level + 1])
    return from_log(math.log(size) + math.log(light) - length * math.log(weight.ring.size))


class LevelShape(NamedTuple):
    """What the cost of a walk depends on: the weight, the length, and the number of rows of each valuation."""

    weight: ChainWeight
    length: int
    type: tuple[int, ...]
    has_offset: bool = False
    is_whole: bool = False

    @property
    def rank(self) -> int:
        """The number of rows."""
        return sum(self.type)

    def has_tails(self) -> bool:
        """Return whether the fast walk applies."""
        return self.type[0] == self.rank and self.weight.ring.size <= SMALL_RING and not self.is_whole


@lru_cache(maxsize=4096)
def words(shape: LevelShape, level: int) -> float:
    """Return about how many words a level holds or, unless the code is free, how many prefixes lead up to it."""
    weight, ring = shape.weight, shape.weight.ring
    units = 1 if shape.has_offset else max(1, weight.orbit_led_by(1))
    if shape.is_whole:
        return capped(ring.q ** sum(count * (ring.m - e) for e, count in enumerate(shape.type)) // units)
    if shape.type[0] == shape.rank:
        return capped(vectors(weight, shape.rank, level)[level] // units)
    # The rows up to each valuation leave a share of all vectors. Words that vanish before it are not random.
    total = 0.0
    places = [e for e, count in enumerate(shape.type) if count]
    for low in places:
        for high in places[places.index(low) :]:
            light = sum(vectors(weight, sum(shape.type[low : high + 1]), level, low)[: level + 1])
            fixed = sum((e - low) * shape.type[e] for e in range(low, high + 1))
            branches = sum(ring.q ** (ring.m - e) for e in places if e > high)
            total += capped(light * (1 + branches) // (units * ring.q**fixed) + 1)
    return total


@lru_cache(maxsize=1024)
def _totals(shape: LevelShape) -> list[float]:
    return [0.0]


def words_up_to(shape: LevelShape, level: int) -> float:
    """Return the same for all levels up to this one."""
    if shape.is_whole or shape.type[0] < shape.rank:
        return words(shape, level) if level >= 0 else 0
    totals = _totals(shape)
    while len(totals) <= level + 1:
        totals.append(totals[-1] + words(shape, len(totals) - 1))
    return totals[level + 1]


@lru_cache(maxsize=1024)
def end_of_stage(shape: LevelShape, first: int, most: int, few: int) -> int:
    """Return the last level of a stage. It does about as much as all before it, as the bound may fall in between."""
    last = first
    enough = max(few, 2 * words_up_to(shape, first - 1))
    while last < min(most, MAX_LEVEL) and words_up_to(shape, last + 1) < enough:
        last += 1
    return last


def plain_seconds(shape: LevelShape, level: int) -> float:
    """Estimate the plain walk up to a level."""
    ring = shape.weight.ring
    is_large = SMALL_RING < ring.size <= MAX_COEFFICIENTS
    lists_all_elements = is_large and (shape.is_whole or not shape.weight.is_norm())
    coefficients = ring.size if lists_all_elements else 0
    word = _PREFIX_SECONDS + 2 * shape.length * ring.degree**2 * _COORDINATE_SECONDS
    return STAGE_SECONDS + coefficients * _COEFFICIENT_SECONDS + words_up_to(shape, level) * word


def _effort(shape: LevelShape, level: int, reach: int) -> float:
    """Return the work up to a level, in words that a scan rejects. Any other word is added up and weighed."""
    if not shape.has_tails():
        return words_up_to(shape, level) * (1 + shape.length * 4)
    passing = light_share(shape.weight, shape.length - shape.rank, reach - level)
    return words_up_to(shape, level) * (1 + passing * shape.length * 20)


def probe_overhead(shape: LevelShape) -> float:
    """Return the time of finding a random information set, and setting a kernel up for it."""
    return _PROBE_SECONDS + shape.rank**2 * shape.length * shape.weight.ring.degree**2 * _COORDINATE_SECONDS


def probe_level(shape: LevelShape, reach: int, seconds: float) -> tuple[int, float]:
    """Return up to which level to walk each random information set in a hunt of so long, and the time of one."""
    finding = max(_PROBE_WORDS, 8 * shape.rank**2 * shape.length)  # the work of finding a set
    hundredth = seconds * _PROBED_WORDS_A_SECOND / 100
    most = max(finding, min(hundredth, 100 * finding))  # a long hunt spends less on finding sets
    level = 1
    while level < _HIGHEST_PROBE and _effort(shape, level + 1, reach) <= most:
        level += 1
    return level, (finding + _effort(shape, level, reach)) / _PROBED_WORDS_A_SECOND


@lru_cache(maxsize=4096)
def tail_level(shape: LevelShape, level: int, work: float) -> int:
    """Return up to which level tails pay in a job of so many words."""
    if not shape.has_tails():
        return 0
    sizes = accumulate(vectors(shape.weight, shape.rank, level)[: max(1, level)])
    most_tails = min(_MOST_TAILS, max(work / 24, 150))  # making the table must stay a small part of the job
    return bisect_right(list(sizes), most_tails) - 1


@lru_cache(maxsize=4096)
def split_for(shape: LevelShape, first: int, last: int, shares: int) -> Split:
    """Return a split into about so many jobs, each with some hundred turns."""
    if shape.is_whole:
        return Split(0, shares, last // 4 + 1)
    work = words_up_to(shape, last) - words_up_to(shape, first - 1)
    tail = tail_level(shape, last, work / shares)
    if shares == 1:
        return Split(tail)
    cut = next((level for level in range(1, last) if words(shape, level) > 500 * shares), last)
    return Split(tail, shares + 1, cut)  # an odd number does not fall in step with the rows


@lru_cache(maxsize=4096)
def level_seconds(shape: LevelShape, level: int, reach: int) -> float:
    """Estimate the fast walk of a level, in which words up to the level ``reach`` are weighed exactly."""
    weight, n = shape.weight, shape.length
    ring = weight.ring
    count = words(shape, level)
    adding = n * ring.degree**2 * _COORDINATE_SECONDS
    others = n - shape.rank
    tail = tail_level(shape, level, count / 50)
    scanned = min(others, 24 + 2 * max(0, reach - level))  # about so many columns show that a word is too heavy
    chunks = (ring.size + 15) // 16  # a lookup has 16 entries, so a larger alphabet needs several
    lookups = scanned * math.log2(ring.size) / 4 * chunks
    prefixes = min(count, words_up_to(shape, max(1, level - tail)))
    passing = light_share(weight, others, reach - level)
    return count * (lookups * _LOOKUP_SECONDS + passing * adding * min(level, 8) / 2) + prefixes * _PREFIX_SECONDS


def completion_seconds(length: int, torsion: int, twos: int) -> float:
    """Estimate the search of one coset of the torsion code, with up to so many twos on an information set."""
    return 3 * length * _COORDINATE_SECONDS + math.comb(torsion, twos) * _MOVER_SECONDS


@lru_cache(maxsize=4096)
def walk_seconds(shape: LevelShape, first: int, last: int, reach: int) -> float:
    """Estimate the walk of some levels, fast or plain."""
    if not shape.has_tails():
        return plain_seconds(shape, last)
    return STAGE_SECONDS + sum(level_seconds(shape, level, reach) for level in _watched_levels(first, last))


def _watched_levels(first: int, last: int) -> Iterator[int]:
    """Yield some levels, and check the budget if they are many."""
    for level in range(first, last + 1):
        if level > first + _FEW_LEVELS:
            current_budget().check()
        yield level


class Completion(NamedTuple):
    """
    The search of a residue's coset: the rank of the torsion code, the bound, and the weights of a one and of a two.

    No residue has fewer than ``least_ones``, and so many ``images`` of each may show that it has been seen.
    """

    torsion: int
    bound: int
    odd: int
    even: int
    least_ones: int
    images: int


@lru_cache(maxsize=4096)
def torsion_seconds(shape: LevelShape, first: int, last: int, completion: Completion) -> float:
    """Estimate searching the coset of the torsion code of each residue of some levels."""
    return sum(_level_coset_seconds(shape, level, completion) for level in _watched_levels(first, last))


@lru_cache(maxsize=4096)
def _level_coset_seconds(shape: LevelShape, level: int, completion: Completion) -> float:
    """
    Estimate the same for one level, whose residues are taken by the number of their ``ones``.

    A residue that no image shows to be seen is lifted, and then tries each pattern of up to ``spare`` twos on an
    information set of the torsion code. The images count as independent trials.
    """
    torsion, bound, odd, even, least_ones, images = completion
    n, k = shape.length, shape.rank
    if level > k:
        return 0.0
    total = 0.0
    for ones in range(max(level, least_ones), min(bound // odd, level + n - k) + 1):
        share = from_log(_log_comb(n - k, ones - level) - (n - k) * math.log(2))
        spare = (bound - odd * ones) // even
        # Of each sum of binomials, the last term is the greater part.
        patterns = from_log(_log_comb(torsion, min(spare, torsion // 2))) * (1 + min(spare, torsion) / torsion * 4)
        seen = 0.0  # the chance that one image lies on the level below
        if level and ones - level < n - k:
            seen = from_log(_log_comb(k, level - 1) + _log_comb(n - k, ones - level + 1) - _log_comb(n, ones))
        tried = images if spare > 1 else min(images, FEW_IMAGES)
        unseen = math.exp(-seen * tried)
        completing = patterns * _MOVER_SECONDS + ones * n * _LIFT_SECONDS
        total += min(_FOREVER, share * (2 * _PREFIX_SECONDS + unseen * completing))
    return min(_FOREVER, words(shape, level)) * total
