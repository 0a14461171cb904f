"""
What finding orbits costs, and which way is the cheaper.

The times are those of the kernels of ``lines.pyx`` on one core of the machine of the benchmarks.
"""

from __future__ import annotations

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost, capped

MAX_WALKED = 2**33  # messages, of which a bitmap takes 1 GB
MAX_LISTED = 2**18  # roots; beyond that, each job finds its own
CELL_LINES, CELL_ROOTS = 2**27, 2**22  # that one job sieves and keeps, at most

_HITS = 12  # how often the first block of the sieve meets a long orbit, at least
_WALK_SECONDS = {True: 15e-9, False: 100e-9}  # for a line, over GF(2) or not
_MARK_SECONDS = {True: 1.3e-9, False: 16e-9}  # for a line that an element keeps in the block
_SOLVE_SECONDS = {True: 18e-9, False: 80e-9}  # for an element and a basis vector of the block
_LISTING_SECONDS = 0.01  # for the stabiliser chain and the eigenspaces, in Python
_ROOT_BYTES = 48  # a message and its orbit's size, with the copies that jobs and the sieve hold
_JOB_BYTES = 100  # that the client keeps for each cell


def line_count(q: int, dimension: int) -> int:
    """Return the number of nonzero words up to scalars."""
    return int(q**dimension - 1) // (q - 1)


def cell_bytes(lines: int) -> float:
    """Bound the memory of a job that sieves so many lines: two bitmaps, and its roots."""
    return lines / 4 + 32 * min(lines, CELL_ROOTS)


def block_dimension(p: int, dimension: int, order: int) -> int:
    """Return the dimension of the first block of the sieve."""
    codimension = 0
    # Below about 16 lines for each element, solving for them costs more than marking them.
    while order >= _HITS * p ** (codimension + 1) and p ** (dimension - 2 * codimension - 2) >= 16:
        codimension += 1
    return dimension - codimension


def solving_seconds(p: int, order: int, source: int) -> float:
    """Estimate solving, for each element, for the lines of one block that it takes into another."""
    return order * source * _SOLVE_SECONDS[p == 2]


def pass_seconds(p: int, dimension: int, order: int, source: int, target: int) -> float:
    """Estimate meeting the images of one block with another."""
    marked = capped(p ** max(0, source + target - dimension)) / (p - 1)
    return order * marked * _MARK_SECONDS[p == 2] + solving_seconds(p, order, source)


def _sieving(field: ChainRing, rank: int, order: int) -> tuple[int, float]:
    """Return the dimension of the first block, and the time of all passes."""
    p, dimension = field.p, field.r * rank
    order *= line_count(p, field.r)  # the kernels know GF(p) only, so the other scalars join the group
    block = block_dimension(p, dimension, order)
    return block, (1 + (block < dimension)) * pass_seconds(p, dimension, order, block, block) + _LISTING_SECONDS


def _list_bytes(field: ChainRing, rank: int, order: int) -> float:
    return _ROOT_BYTES * capped(line_count(field.q, rank)) / order


def walk_cost(field: ChainRing, rank: int, order: int) -> Cost:
    """Estimate listing the roots by the walk."""
    seconds = capped(line_count(field.p, field.r * rank)) * _WALK_SECONDS[field.p == 2]
    return Cost(seconds, capped(field.q**rank) / 8 + _list_bytes(field, rank, order))


def cheaper_way(field: ChainRing, rank: int, order: int) -> tuple[int, Cost]:
    """Return the dimension of the sieve's first block, or 0 for the walk, and the cost of a list of all roots."""
    (block, sieving), walking = _sieving(field, rank, order), walk_cost(field, rank, order)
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
    block, seconds = _sieving(field, rank, order)
    jobs = capped(field.p**block) / CELL_LINES
    return Cost(seconds, min(cell_bytes(CELL_LINES), _list_bytes(field, rank, order)) + _JOB_BYTES * jobs)
