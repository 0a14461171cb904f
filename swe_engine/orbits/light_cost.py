"""
What listing the orbits of light words costs, and on how many coordinates the first block should vanish.

The numbers of words are those of a random code. They choose blocks and algorithms; no result depends on them.
A checkpoint records the first block. It finds the jobs of the others only while ``further_zeros`` and
``eigenspace_zeros`` stay as they are.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from swe_engine.orbits.cost import JOB_BYTES, cell_bytes, cell_lines, line_count, pass_seconds
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost, capped, from_log

LINE_SECONDS = 0.8e-9  # to weigh a line of up to 128 bits
_BINARY_CELL_LINES = 2**30  # so few lines are light that solving for the elements would outweigh all else in less
_EIGENSPACES = 3  # that are sieved, about, before the last short orbit is found
_FEWEST_HITS = 8  # on a long orbit; with fewer, too many short ones escape
_WORTH_THE_FEW = 2  # times the time, for a first block that meets a weight with only short orbits
_UNLIKELY = 1e-3  # a chance that an estimate neglects
_SETUP_SECONDS = 8e-6  # for each entry of the basis: the stabiliser chain, its matrices, and the eigenspaces


def _log_binomial(n: int, k: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1) if 0 <= k <= n else -math.inf


class LightShape(NamedTuple):
    """A code whose weights have a ``divisor``, the ``order`` of its group, and the greatest weight that is wanted."""

    field: ChainRing
    length: int
    rank: int
    divisor: int
    order: int
    bound: int

    def weights(self) -> range:
        """Return the weights that light words may have."""
        return range(self.divisor, self.bound + 1, self.divisor)

    def lines(self, weight: int) -> float:
        """Estimate the words of one weight, up to scalars."""
        q, n = self.field.q, self.length
        vectors = _log_binomial(n, weight) + (weight - 1) * math.log(q - 1)
        return self.divisor * from_log(vectors - (n - self.rank) * math.log(q))

    def orbits(self) -> float:
        """Estimate the orbits of all light words."""
        return sum(map(self.lines, self.weights())) / self.order

    def avoiding(self, weight: int, zeros: int) -> float:
        """Return the chance that a word of a weight vanishes on so many coordinates."""
        return math.exp(_log_binomial(self.length - weight, zeros) - _log_binomial(self.length, zeros))

    def hits(self, zeros: int) -> float:
        """Return how many lines of a long orbit of the greatest weight vanish there, on average."""
        return self.order * self.avoiding(self.bound, zeros)

    def excess(self, zeros: int) -> float:
        """Return the mean of ``q^i`` over two sets of so many coordinates that share ``i``."""
        n, log_q = self.length, math.log(self.field.q)
        ways = (_log_binomial(zeros, i) + _log_binomial(n - zeros, zeros - i) + i * log_q for i in range(zeros + 1))
        return sum(from_log(each - _log_binomial(n, zeros)) for each in ways)


def most_cell_lines(p: int, dimension: int) -> int:
    """Return the number of lines in the largest cell of a block of light words."""
    return _BINARY_CELL_LINES if p == 2 else cell_lines(p, dimension)


def sweep_bytes(p: int, dimension: int, block: int) -> float:
    """Estimate the memory for the sweep of a block: that of one job, and the list of all."""
    lines = min(p**block, most_cell_lines(p, dimension))
    return cell_bytes(lines) + JOB_BYTES * capped(p**block) / lines


def further_zeros(field: ChainRing) -> int:
    """Return on how many more coordinates a later block vanishes. It has about a third of the hits."""
    return 2 if field.q == 2 else 1


def eigenspace_zeros(shape: LightShape) -> int:
    """
    Return on how many coordinates the part of a large eigenspace vanishes that is sieved first.

    An orbit meets the eigenspace once for each element of the centraliser, which is taken to have the cube root of the
    group's order, as in PSL(2, q).
    """
    centraliser = shape.order ** (1 / 3)
    likely = (
        zeros for zeros in range(shape.length) if centraliser * shape.avoiding(shape.bound, zeros) >= _FEWEST_HITS
    )
    return max(likely, default=0)


def _sweep_seconds(shape: LightShape, zeros: int, earlier: Sequence[int], excess: float) -> float:
    """Estimate the sweep of a block after some others. Each is given by the number of its zeros."""
    p, r = shape.field.p, shape.field.r
    dimension, block = r * shape.rank, r * max(0, shape.rank - zeros)
    elements = shape.order * line_count(p, r)
    seconds = capped(line_count(p, block)) * LINE_SECONDS * (1 + shape.length // 256)
    free = min(block, round(math.log(most_cell_lines(p, dimension), p)))
    cells = capped(1 + line_count(p, block - free))
    for target in (*earlier, zeros) if elements > 1 else ():
        halves = 1 if target == zeros else 2  # within its own block only a lesser image makes a mark
        seconds += cells * pass_seconds(
            p, dimension, elements, free, dimension - r * target, free < block, halves * excess
        )
    return seconds


def _expected_seconds(shape: LightShape, zeros: int) -> float:
    """Estimate all sweeps. A block misses an orbit that meets it ``hits`` times on average with the chance e^-hits."""
    seconds, hits, orbits = _sweep_seconds(shape, zeros, [], shape.excess(zeros)), shape.hits(zeros), shape.orbits()
    if not zeros:
        return seconds
    # An involution fixes about the square root of the words. Their orbits have half the hits.
    short_orbits = math.sqrt(orbits * shape.order) / shape.order ** (1 / 3)
    some_are_missing = -math.expm1(-short_orbits * math.exp(-hits / 2) - orbits * math.exp(-hits))
    seconds += (
        some_are_missing * _EIGENSPACES * _sweep_seconds(shape, shape.rank // 2 + eigenspace_zeros(shape), [zeros], 1.0)
    )
    blocks, later = [zeros], zeros + further_zeros(shape.field)
    while (chance := -math.expm1(-orbits * math.exp(-hits))) > _UNLIKELY:
        if len(blocks) > 4:
            return math.inf
        seconds += chance * _sweep_seconds(shape, later, blocks, shape.excess(min(later, shape.length)))
        blocks.append(later)
        hits += shape.hits(later)
    return seconds


@lru_cache(maxsize=256)
def best_zeros(shape: LightShape) -> int:
    """Return the number of coordinates on which the first block vanishes."""
    possible = [zeros for zeros in range(1, shape.rank) if shape.hits(zeros) >= _FEWEST_HITS]
    return min([0, *possible[-6:]], key=lambda zeros: _expected_seconds(shape, zeros))


def zeros_for(shape: LightShape, words: Mapping[int, int]) -> int:
    """Return the same, or fewer if some weight has so few words that they could all escape."""
    best = best_zeros(shape)
    lines = {weight: words[weight] // (shape.field.q - 1) for weight in shape.weights() if words.get(weight)}
    most_seconds = _WORTH_THE_FEW * _expected_seconds(shape, best)
    for zeros in range(best, 0, -1):
        if _expected_seconds(shape, zeros) > most_seconds:
            break
        if all(count * shape.avoiding(weight, zeros) >= _FEWEST_HITS for weight, count in lines.items()):
            return zeros
    return best


def listing_cost(shape: LightShape) -> Cost:
    """Estimate finding all light orbits, with the memory of one job."""
    p, r = shape.field.p, shape.field.r
    zeros = best_zeros(shape)
    setting_up = _SETUP_SECONDS * shape.length * shape.rank if shape.order > 1 else 0.0
    return Cost(setting_up + _expected_seconds(shape, zeros), sweep_bytes(p, r * shape.rank, r * (shape.rank - zeros)))
