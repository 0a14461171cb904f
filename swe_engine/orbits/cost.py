"""
What finding orbits costs, and which way is the cheaper.

The times are those of the kernels of ``lines.pyx`` on one core of the machine of the benchmarks.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from swe_engine.orbits.lines import MAX_TRITS
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost, capped, from_log

MAX_WALKED = 2**33  # messages, of which a bitmap takes 1 GB
MAX_LISTED = 2**18  # roots; beyond that, each job finds its own
CELL_LINES = 2**27  # that one job sieves, at most
CELL_ROOTS = 2**22  # that it keeps

_HITS = 12  # how often the first block of the sieve meets a long orbit, at least
_FEW_HITS = 7  # that do for ternary cells, where later blocks cost less than a first one with three times the hits
_TERNARY_CELL_LINES = 3**14  # that kernel has no windows, so the whole bitmap has to stay in the cache
_LATER_SHARE = 0.5  # of the time of the first ternary block, for a later one
_ROOT_SECONDS = 60e-9  # for the message and the size of a ternary orbit
_LISTING_SECONDS = 0.01  # for the stabiliser chain and the eigenspaces, in Python
_ROOT_BYTES = 48  # a message and its orbit's size, with the copies that jobs and the sieve hold
JOB_BYTES = 100  # that the client keeps for each cell


class _Speed(NamedTuple):
    """The seconds that a kernel takes."""

    walk: float  # for a line
    mark: float  # for a line that an element keeps in the block
    solve: float  # for an element and a basis vector of the block


_BINARY = _Speed(15e-9, 1.3e-9, 18e-9)
_TERNARY = _Speed(45e-9, 2.3e-9, 25e-9)
_GENERAL = _Speed(100e-9, 16e-9, 80e-9)


def _speed(p: int, dimension: int) -> _Speed:
    if p == 2:
        return _BINARY
    return _TERNARY if p == 3 and dimension <= MAX_TRITS else _GENERAL


def line_count(q: int, dimension: int) -> int:
    """Return the number of nonzero words up to scalars."""
    return int(q**dimension - 1) // (q - 1)


def cell_bytes(lines: int) -> float:
    """Bound the memory of a job that sieves so many lines: two bitmaps, and its roots."""
    return lines / 4 + 32 * min(lines, CELL_ROOTS)


def cell_lines(p: int, dimension: int) -> int:
    """Return the number of lines in the largest cell that suits the kernel."""
    return _TERNARY_CELL_LINES if _speed(p, dimension) is _TERNARY else CELL_LINES


def _block_with(hits: int, p: int, dimension: int, order: int) -> int:
    """
    Return the dimension of the smallest block that is worth sieving, and that a long orbit meets so many times.

    A block of codimension ``c`` holds one line in ``p^c``, so such an orbit meets it about ``order / p^c`` times. One
    element keeps about ``p^(dimension - 2c)`` of its vectors inside it.
    """
    codimension = 0
    # Below about 16 lines for each element, solving for them costs more than marking them.
    while order >= hits * p ** (codimension + 1) and p ** (dimension - 2 * codimension - 2) >= 16:
        codimension += 1
    return dimension - codimension


def blocks_for_cells(p: int, dimension: int, order: int) -> list[int]:
    """Return the dimensions that the first block may have if jobs find their own roots, the cheapest first."""
    choices = [_FEW_HITS, _HITS] if _speed(p, dimension) is _TERNARY else [_HITS]
    return sorted({_block_with(hits, p, dimension, order) for hits in choices})


def solving_seconds(p: int, dimension: int, order: int, source: int) -> float:
    """Estimate solving, for each element, for the lines of one block that it takes into another."""
    return order * source * _speed(p, dimension).solve


def pass_seconds(
    p: int, dimension: int, order: int, source: int, target: int, has_offset: bool = False, excess: float = 1.0
) -> float:
    """
    Estimate meeting the images of one block with another. With an offset, each vector is a line of its own.

    Each element marks the lines in which two subspaces meet: ``excess`` times as many as in general position.
    """
    vectors = max(1.0, excess * from_log((source + target - dimension) * math.log(p)))
    marked = vectors / (1 if has_offset else p - 1)
    return order * marked * _speed(p, dimension).mark + solving_seconds(p, dimension, order, source)


def _over_prime_field(field: ChainRing, rank: int, order: int) -> tuple[int, int, int]:
    """Return p, the dimension and the order. The kernels know GF(p) only, so the other scalars join the group."""
    return field.p, field.r * rank, order * line_count(field.p, field.r)


def _sieve_seconds(p: int, dimension: int, order: int, block: int) -> float:
    """Estimate all passes over whole blocks."""
    passes = 2 if block < dimension else 1
    return passes * pass_seconds(p, dimension, order, block, block) + _LISTING_SECONDS


def _ternary_cells_seconds(dimension: int, order: int, block: int) -> float:
    """Estimate all passes in cells. Each cell solves anew, and fewer hits leave more orbits to later blocks."""
    free = min(block, round(math.log(_TERNARY_CELL_LINES, 3)))
    cells = capped(1 + line_count(3, block - free))
    first = cells * pass_seconds(3, dimension, order, free, block, has_offset=free < block)
    orbits = capped(line_count(3, dimension)) / order
    hits = order / 3 ** (dimension - block)
    later_blocks = 0.0
    if block < dimension:
        # A block misses an orbit with probability exp(-hits). Later ones, with a third of the hits, follow until no
        # orbit is missing. Rounding their number up adds a half on average.
        log_of_missed = max(0.0, math.log(orbits) - hits)
        later_blocks = log_of_missed / (hits / 3) + 0.5
    return first * (1 + _LATER_SHARE * later_blocks) + orbits * _ROOT_SECONDS + _LISTING_SECONDS


def _list_bytes(field: ChainRing, rank: int, order: int) -> float:
    return _ROOT_BYTES * capped(line_count(field.q, rank)) / order


def walk_cost(field: ChainRing, rank: int, order: int) -> Cost:
    """Estimate listing the roots by the walk."""
    seconds = capped(line_count(field.p, field.r * rank)) * _speed(field.p, field.r * rank).walk
    return Cost(seconds, capped(field.q**rank) / 8 + _list_bytes(field, rank, order))


def cheaper_way(field: ChainRing, rank: int, order: int) -> tuple[int, Cost]:
    """Return the dimension of the sieve's first block, or 0 for the walk, and the cost of a list of all roots."""
    sizes = _over_prime_field(field, rank, order)
    block = _block_with(_HITS, *sizes)
    sieving = _sieve_seconds(*sizes, block)
    walking = walk_cost(field, rank, order)
    if field.q**rank > MAX_WALKED or sieving < walking.seconds:
        return block, Cost(sieving, capped(field.p**block) + _list_bytes(field, rank, order))
    return 0, walking


def are_many(field: ChainRing, rank: int, order: int) -> bool:
    """Return whether the roots are too many to list."""
    return line_count(field.q, rank) > MAX_LISTED * order


def roots_cost(field: ChainRing, rank: int, order: int) -> Cost:
    """Estimate finding the roots, with the memory of a list or of one job's cell."""
    if not are_many(field, rank, order):
        return cheaper_way(field, rank, order)[1]
    p, dimension, elements = _over_prime_field(field, rank, order)
    block = blocks_for_cells(p, dimension, elements)[0]
    if _speed(p, dimension) is _TERNARY:
        seconds = _ternary_cells_seconds(dimension, elements, block)
    else:
        seconds = _sieve_seconds(p, dimension, elements, block)
    lines = cell_lines(p, dimension)
    jobs = capped(p**block) / lines
    return Cost(seconds, min(cell_bytes(lines), _list_bytes(field, rank, order)) + JOB_BYTES * jobs)
