"""
What the counts by sets of coordinates cost, for a random code.

The times are those of one core of the machine of the benchmarks.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache, partial

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped, from_log
from swe_engine.runtime.jobs import job_count
from swe_engine.subsets.branches import SetBranch, Work
from swe_engine.subsets.fields import MAX_TABLES
from swe_engine.subsets.vanishing import SetCount, StandardForm

ALGORITHM = "supports"

_MINOR_SECONDS = 2.5e-8
_SET_SECONDS = 3e-5  # around the elimination for one set
_LARGEST_GRID = 5000  # sizes of minors, beyond which a search is priced as a count


def _entry_seconds(field: ChainRing) -> float:
    """Return the time of one entry of a contraction."""
    if field.q <= MAX_TABLES:
        return 1.5e-9 if field.p == 2 else 4e-9
    return 1e-8 if field.r == 1 else field.r * (5e-8 + 3e-9 * field.r)


def _table_seconds(field: ChainRing) -> float:
    return 0 if field.q > MAX_TABLES else field.q * (6e-6 if field.p > 2 and field.r > 1 else 1e-6)


def _elimination_seconds(ring: ChainRing, height: float, length: float) -> float:
    """Return the time of a standard form."""
    pivots = min(height, length)
    if ring.degree > 1:
        return pivots * (2e-6 * ring.degree**2 + height * (2e-6 + 2e-9 * length * ring.degree) * ring.degree)
    entry = 1e-9 if ring.size <= 2**64 else 1e-7 * (1 + ring.size.bit_length() / 300) ** 2
    return pivots * (3e-6 + 40 * entry + height * (2e-8 + length * entry))


def _bases_share(field: ChainRing) -> float:
    """Return the share of the square matrices that are invertible."""
    return math.prod(1 - capped(field.q) ** -i for i in range(1, 8))


def _recursion_seconds(field: ChainRing, n: int, k: int) -> float:
    bases = capped(math.comb(n, k)) * _bases_share(field)
    minors = 2 * bases * k * (n - k) / n**2
    return minors * _MINOR_SECONDS + bases * _entry_seconds(field) + _table_seconds(field)


def _sets_around(n: int, low: int, high: int, q: int, reach: int) -> float:
    """Count the sets, of which one in ``q`` is left at each step beyond some sizes, and ``reach`` times more."""
    steps = (max(0, low - j, j - high) + reach for j in range(n + 1))
    sets = (math.lgamma(n + 1) - math.lgamma(j + 1) - math.lgamma(n - j + 1) for j in range(n + 1))
    return sum(from_log(each - step * math.log(q)) for each, step in zip(sets, steps, strict=True))


def _restriction_seconds(count: SetCount, part: StandardForm) -> float:
    columns = count.middle * count.width
    units = part.valuations.count(0) * count.middle / count.length
    return _SET_SECONDS + _elimination_seconds(part.rows.ring, part.rows.height - units, columns - units)


def _by_branches(seconds: float, setup: float, branches: Sequence[SetBranch], work: Work) -> Cost:
    """Estimate the jobs of some branches, where all sets take so many seconds, and each job some to set up."""
    share = sum(each.work(work) for each in branches) / work(0, 0) if branches[1:] and work(0, 0) else 1
    jobs = max(len(branches), job_count(seconds * share) // 4)
    return Cost(seconds * share + jobs * setup, 0, ALGORITHM)


def sets_cost(count: SetCount, branches: Sequence[SetBranch]) -> Cost:
    """Estimate :meth:`SetCount.counts`."""
    n = count.length
    restriction = sum(_restriction_seconds(count, part) for part in count.parts)
    setup = 2e-4 + 1e-7 * n**2 * count.middle
    if count.has_torsion_codes():
        codes = [(part.rows.ring.residue_field, k) for part in count.parts for k in part.torsion_ranks()]
        seconds = sum(_recursion_seconds(field, n, k) for field, k in codes)
        setup += sum(_elimination_seconds(field, k, n) for field, k in codes)
        if not count.is_over_field():
            deficient = sum(_sets_around(n, k, k, field.q, 1) for field, k in codes)
            seconds = 3 * seconds + min(deficient, capped(2**n)) * restriction
    else:
        low = min(part.valuations.count(0) for part in count.parts) // count.width
        q = min(part.rows.ring.q for part in count.parts) ** count.width
        seconds = _sets_around(n, low, count.middle, q, 0) * restriction
    return _by_branches(seconds, setup, branches, count.work)


def _likely_nullities(field: ChainRing, n: int, k: int) -> list[int]:
    """Return for each corank the greatest nullity of which a set is to be expected."""

    def is_likely(r: int, v: int) -> bool:
        return math.log(math.comb(n, k - r + v)) >= r * v * math.log(field.q)

    nullities = [n - k]
    for r in range(1, k + 1):
        nullities.append(next(v for v in range(nullities[-1], -1, -1) if is_likely(r, v)))
    return nullities


@lru_cache(maxsize=8)
def _search_seconds(field: ChainRing, n: int, k: int) -> list[list[float]]:
    """Return the time of the search in a minor with each number of rows and of columns."""
    nullities, entry = _likely_nullities(field, n, k), _entry_seconds(field)
    lost = 2 / field.q  # columns, in the choice of one basis

    def has_room(x: int, y: int, few: int, many: int) -> bool:
        bases, rest = divmod(many, few + lost)
        return y + bases * x + max(0, rest - lost - few + x) <= many

    def is_open(a: int, b: int) -> bool:
        wanted = ((x, y) for x, y in enumerate(nullities[1:a], 1) if y < b)
        return any(has_room(x, y, a, b) if a <= b else has_room(y, x, b, a) for x, y in wanted)

    seconds = [[0.0] * (n - k + 1) for _ in range(k + 1)]
    for a in range(2, k + 1):
        current_budget().check()
        for b in range(2, n - k + 1):
            seconds[a][b] = 4 * _MINOR_SECONDS + a * b * entry * (2 + min(a, b) / 3)
            if is_open(a, b):
                seconds[a][b] = min(1e200, a * b * entry + seconds[a - 1][b] + seconds[a][b - 1])
    return seconds


def _search_work(field: ChainRing, n: int, k: int, inside: int, outside: int) -> float:
    a, b = k - inside, n - k - outside
    if min(a, b) < 2:
        return 0
    if k * (n - k) > _LARGEST_GRID:
        return _recursion_seconds(field, a + b, a)
    return _search_seconds(field, n, k)[a][b] * (1 + 4 / field.q**2)  # loops and coloops keep a branch open


def search_work(field: ChainRing, n: int, k: int) -> Work:
    """Return the seconds of each branch of a search for the hierarchy."""
    return partial(_search_work, field, n, k)


def hierarchy_cost(field: ChainRing, n: int, k: int, branches: Sequence[SetBranch]) -> Cost:
    """Estimate :meth:`HierarchySearch.weights`."""
    work = search_work(field, n, k)
    setup = 1e-4 + 1e-7 * n * k + _elimination_seconds(field, k, n)
    return _by_branches(work(0, 0) + _table_seconds(field), setup, branches, work)
