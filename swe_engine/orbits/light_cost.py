"""
What listing the orbits of light words costs, and on how many coordinates the first block should vanish.

The numbers of words are those of a random code. They choose blocks and algorithms; no result depends on them.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from swe_engine.orbits.cost import cell_bytes, cell_lines, line_count, pass_seconds, solving_seconds
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost, capped, from_log

LINE_SECONDS = 0.7e-9  # to weigh a line of up to 128 bits
_BINARY_CELL_LINES = 2**30  # so few lines are light that solving for the elements would outweigh all else in less
_SPARE_HITS = 1.5  # so that the first block misses some long orbit in at most one run of four
_FREE_SHARE = 1.15  # a larger block that takes at most so much longer is worth its hits on short orbits
_LATER_PASSES = 4  # over small blocks, for a few short orbits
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

    def hits(self, zeros: int) -> float:
        """Return how many lines of a long orbit of the greatest weight vanish on so many coordinates, on average."""
        n = self.length
        return self.order * math.exp(_log_binomial(n - self.bound, zeros) - _log_binomial(n, zeros))

    def excess(self, zeros: int) -> float:
        """Return the mean of ``q^i`` over two sets of so many coordinates that share ``i``."""
        n, log_q = self.length, math.log(self.field.q)
        ways = (_log_binomial(zeros, i) + _log_binomial(n - zeros, zeros - i) + i * log_q for i in range(zeros + 1))
        return sum(from_log(each - _log_binomial(n, zeros)) for each in ways)


def most_cell_lines(p: int, dimension: int) -> int:
    """Return the number of lines in the largest cell of a block of light words."""
    return _BINARY_CELL_LINES if p == 2 else cell_lines(p, dimension)


def _first_block_seconds(shape: LightShape, zeros: int) -> float:
    p, r = shape.field.p, shape.field.r
    dimension, block = r * shape.rank, r * (shape.rank - zeros)
    elements = shape.order * line_count(p, r)
    weighing = capped(line_count(p, block)) * LINE_SECONDS * (1 + shape.length // 256)
    if elements == 1:
        return weighing
    free = min(block, round(math.log(most_cell_lines(p, dimension), p)))
    cells = capped(1 + line_count(p, block - free))
    return weighing + cells * pass_seconds(p, dimension, elements, free, block, free < block, shape.excess(zeros))


@lru_cache(maxsize=256)
def best_zeros(shape: LightShape) -> int:
    """Return the number of coordinates on which the first block vanishes. It misses an orbit with chance e^-hits."""
    needed = math.log(1 + shape.orbits()) + _SPARE_HITS
    zeros = 0
    while zeros + 1 < shape.rank and shape.hits(zeros + 1) >= needed:
        zeros += 1
    most = _FREE_SHARE * _first_block_seconds(shape, zeros)
    while zeros and _first_block_seconds(shape, zeros - 1) <= most:
        zeros -= 1
    return zeros


def listing_cost(shape: LightShape) -> Cost:
    """Estimate finding all light orbits, with the memory of one job."""
    p, r = shape.field.p, shape.field.r
    zeros = best_zeros(shape)
    block = r * (shape.rank - zeros)
    seconds = _first_block_seconds(shape, zeros)
    if shape.order > 1:
        later = _LATER_PASSES * solving_seconds(p, r * shape.rank, shape.order, block // 2) if zeros else 0
        seconds += later + _SETUP_SECONDS * shape.length * shape.rank
    return Cost(seconds, cell_bytes(min(p**block, most_cell_lines(p, r * shape.rank))))
