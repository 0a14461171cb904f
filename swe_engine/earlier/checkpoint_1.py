"""
Resuming a checkpoint folder of version 1.

Such a folder holds jobs, but not how their counts were split. Estimates decided that, so this module keeps them
exactly as they were, down to the order of the floating-point operations. Never tune them or share them with the
estimates in use. Version 1 knew the rings ``Z/p^m`` only.
"""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterable
from functools import lru_cache
from hashlib import sha256
from itertools import islice
from operator import mul
from pathlib import Path

from swe_engine.orbits.cells import Cell
from swe_engine.orbits.roots import Orbits, OrbitSplit
from swe_engine.orbits.sieve import Marks, Pass, PassSplit, passes
from swe_engine.pairs.census import PairCount, PairSplit
from swe_engine.pairs.parts import PairJob
from swe_engine.pairs.problem import Classes
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import Described, Record, read_checked
from swe_engine.runtime.jobs import Jobs, Result
from swe_engine.words.count import BoxBatch, Records, WordCount, WordSplit, box_description

Ranks = tuple[tuple[int, ...], ...]

_HUGE = 1e250


def _capped(count: int) -> float:
    return float(min(count, _HUGE))


def _from_log(logarithm: float) -> float:
    return math.exp(min(logarithm, math.log(_HUGE)))


def _job_count(seconds: float) -> int:
    return 1 if seconds < 0.005 else min(2**16, 2 ** max(1, round(math.log2(64 * math.sqrt(seconds)))))


def _word_split(count: WordCount) -> WordSplit:
    (ring, n, exponents), size, statistic = count.shape, count.shape.size, count.statistic
    p = ring.p
    digits = ring.m
    modulus = _capped(ring.size)
    words = _capped(size)
    planes = (n + 63) // 64 * digits * (p - 1).bit_length()
    if statistic == "supports":
        keys = min(size, math.comb(n + digits, min(n, digits, 200)))
        words = _capped(size // (p**digits - p ** (digits - 1))) * (1 + 1 / p if digits > 1 else 1)
        nanoseconds = 0.35 + 0.25 * planes if digits <= 3 and keys < 2**16 else 6 + 0.6 * planes
    elif statistic == "symbols":
        nanoseconds = 10 + min(modulus, 1e30) * (1 + 0.5 * planes)
    else:
        keys = min(size, n * (ring.size // 2) ** (1 if statistic == "lee" else 2) + 1)
        nanoseconds = 0.6 + n * (0.03 if keys < 2**16 else 0.3)
    setup = 2e-4 + 1e-7 * n * sum(exponents) + 1e-8 * math.sqrt(words) * n * digits
    return WordSplit(max(1, _job_count(words * nanoseconds * 1e-9 + setup) // 4))


def _pass_seconds(p: int, dimension: int, order: int, source: int, target: int) -> float:
    marked = _capped(p ** max(0, source + target - dimension)) / (p - 1)
    return order * (marked * 4e-9 + source * 20e-9) * (1 if p == 2 else 4)


def _pass_split(whole: Pass) -> PassSplit:
    sizes = whole.p, whole.dimension, whole.order(), len(whole.source)
    seconds = sum(_pass_seconds(*sizes, target) for target, _ in whole.targets)
    return PassSplit(min(_job_count(seconds), 16, len(whole.transversals[-1]), 2 * math.ceil(seconds / 0.2)))


def _orbit_split(orbits: Orbits) -> OrbitSplit:
    p = orbits.action.p
    k = orbits.action.dimension
    order = orbits.order
    hidden = 0
    while order >= 12 * p ** (hidden + 1) and p ** (k - 2 * hidden - 2) >= 16:
        hidden += 1
    walking = _capped((p**k - 1) // (p - 1)) * (15e-9 if p == 2 else 100e-9)
    sieves = p**k > 2**33 or 2 * _pass_seconds(p, k, order, k - hidden, k - hidden) + 0.01 < walking
    return OrbitSplit(k - hidden if sieves else 0)


def _distance(p: int, n: int, dimension: int, order: int) -> int:
    needed = math.log(max(0.5, order / 100)) + (n - dimension) * math.log(p)
    mean = math.ceil(n * (1 - 1 / p))
    for w in range(1, mean):
        if math.lgamma(n + 1) - math.lgamma(w + 1) - math.lgamma(n - w + 1) + (w - 1) * math.log(p - 1) >= needed:
            return w
    return mean


def _heavy_share(n: int, least: int, low: int, first: float, second: float) -> float:
    seconds = [second**w for w in range(n + 1)]
    neither = [max(0.0, 1 - first - second) ** w for w in range(n + 1)]
    total = 0.0
    for w in range(least, n - low + 1):
        binomials = [float(math.comb(n - w, k)) for k in range(low, n - w + 1)]
        tail = sum(map(mul, map(mul, binomials, seconds[low:]), neither[n - w - low :: -1]))
        total += float(math.comb(n, w)) * first**w * tail
    return total


def _classes(p: int, n: int, ranks: Ranks, order: int, i: int, j: int) -> float:
    log_p = math.log(p)
    unit = 1 - 1 / p
    low = min(i, j)
    words = (sum(ranks[0][:i]) + sum(ranks[1][:j]) - i - j) * log_p - math.log(order * unit)
    if not j:
        return _from_log(words)
    first = unit * p ** float(low - j)
    second = unit * p ** float(low - i)
    disjoint = p ** float(low - i) + p ** float(low - j) - p ** float(low - i - j)
    least, other = (_distance(p, n, side[0], order) for side in ranks)
    heavy = 1.0 if n > 128 else max(_heavy_share(n, least, other, first / disjoint, second / disjoint), 1e-300)
    return _from_log(words + n * (math.log(disjoint) - low * log_p) + math.log(heavy * p / unit))


def _search_seconds(p: int, n: int, path: list[int], classes: list[float]) -> float:
    if p == 2 and n <= 128 and len(path) <= 64:
        leaf, node, root = (1.2, 110.0, 8.0 * n) if n <= 64 else (2.0, 300.0, 16.0 * n)
    else:
        leaf = 6 + n / 8
        node = 100.0 + 12 * n
        root = n**2 * (0.6 + n / 100)
    if len(path) == 1:
        return classes[0] * (20 + n) * (1 if p == 2 else 3) * 1e-9
    live = sum(count / (p if 1 in path[: step + 1] else 1) for step, count in enumerate(classes[:-1]) if step)
    return (classes[0] * (root if 1 in path else node) + live * node + sum(classes[1:]) * leaf) * 1e-9


@lru_cache(maxsize=64)
def _plan(p: int, n: int, ranks: Ranks, order: int) -> tuple[list[int], float]:
    path, classes = [0], [max(1.0, _capped((p ** ranks[0][0] - 1) // (p - 1)) / order)]
    while len(path) < len(ranks[0]):
        j = sum(path)
        i = len(path) - j
        side = int(j < i)
        expected = 0.0
        if not j or classes[-1] + classes[-2] > 1e-3:
            expected = _classes(p, n, ranks, order, i + 1 - side, j + side)
        if expected > 2000 and (other := _classes(p, n, ranks, order, i + side, j + 1 - side)) < expected / 2:
            side = 1 - side
            expected = other
        path.append(side)
        classes.append(expected)
    excess = min(8.0, order, max(1.0, 3e6 / (1 + sum(classes[1:2]))) ** 0.4)
    return path, _search_seconds(p, n, path, classes[:2] + [excess * count for count in classes[2:]])


def _pair_split(count: PairCount) -> PairSplit:
    ranks = tuple(len(basis.rows) for basis in count.own), count.other_ranks
    path, seconds = _plan(count.ring.p, count.length, ranks, count.orbits.order if count.orbits else 1)
    roots = count.roots()
    jobs = _job_count(seconds)
    slices = jobs
    while slices > 1 and len(roots if isinstance(roots, range) else roots[0]) < slices * 2048:
        slices //= 2
    return PairSplit(path, slices, jobs // slices if len(path) > 1 else 1)


def _existed(job: PairJob) -> bool:
    return job.problem.ring.degree == 1 and not (job.stabilisers or job.problem.swaps)


def _description(job: object) -> bytes:
    if isinstance(job, Pass):
        return keys.SIEVE_PASS(job.p, job.dimension, job.transversals, job.source, job.targets).encode()
    if isinstance(job, BoxBatch) and job.shape.ring.degree == 1:
        shape = job.shape.ring.p, job.shape.length, job.shape.exponents
        return box_description(keys.WORD_JOB, shape, job.statistic, boxes=job.boxes)
    if isinstance(job, PairJob) and _existed(job) and not isinstance(job.roots, Cell):
        problem = job.problem
        bases = [[(basis.pivots, basis.rows) for basis in side] for side in problem.bases]
        roots = keys.PLAIN(job.roots).encode() if isinstance(job.roots, range) else b"".join(job.roots)
        key = keys.PAIR_JOB_1(problem.ring.p, problem.length, problem.path, bases, job.share, job.shares)
        return key.encode() + roots
    return b""


def _result(job: object, data: bytes) -> Marks | Classes | Records:
    if isinstance(job, Pass):
        end = 8 * (job.p ** len(job.source) // 64 + 1)
        return Marks(data[:end], int.from_bytes(data[end : end + 8], "little"), data[end + 8 :])
    if isinstance(job, PairJob):
        start = 8 * len(job.problem.path)
        end = start + job.problem.length
        return Classes(array("Q", data[:start]).tolist(), data[start:end], [1], [data[end:]])  # weighted already
    return Records(data)


class Version1Reader:
    """The files of version 1 in a folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _file(self, job: object) -> tuple[Path, str]:
        digest = sha256(_description(job)).hexdigest()
        return self._folder / f"{digest[:32]}.job", digest

    def _holds_any(self, jobs: Iterable[object]) -> bool:
        return any(self._file(job)[0].exists() for job in jobs)

    def _if_begun(self, split: Record, jobs: Jobs[Result]) -> Record | None:
        return split if self._holds_any(map(jobs.make, range(jobs.total))) else None

    def _is_sieved(self, orbits: Orbits) -> bool | None:
        """Return whether the sieve was begun, or ``None`` if the orbits had to be walked."""
        block = _orbit_split(orbits).block
        first = [(whole, _pass_split(whole).jobs) for whole in islice(passes(orbits.action, block), 1)] if block else []
        return (
            self._holds_any(whole.slice(number, jobs) for whole, jobs in first for number in range(jobs))
            if first
            else None
        )

    def _may_have_roots(self, count: PairCount) -> bool:
        """Return whether to look for a search. That takes its roots, which a side not taken may have too many of."""
        orbits = count.orbits
        if orbits is None or orbits.are_found():
            return True
        if (is_sieved := self._is_sieved(orbits)) is not None:
            return is_sieved
        return bool(count.ring.p ** len(count.own[0].rows) <= min(2**33, 2**24 * count.ring.p ** count.other_ranks[0]))

    def _split(self, count: Described) -> tuple[object, ...] | None:
        if isinstance(count, Pass):
            return _pass_split(count)
        if isinstance(count, Orbits) and count.action.group.field.r == 1:
            return None if self._is_sieved(count) is False else _orbit_split(count)
        if isinstance(count, WordCount) and count.shape.ring.degree == 1:
            return self._if_begun(batches := _word_split(count), count.jobs(batches))
        if isinstance(count, PairCount) and count.ring.degree == 1 and self._may_have_roots(count):
            return self._if_begun(split := _pair_split(count), count.jobs(split))
        return None

    def split(self, count: Described, kind: Callable[..., Record]) -> Record | None:
        fields = self._split(count)
        return None if fields is None else kind(*fields)

    def result(self, job: Described, kind: Callable[..., Record], owner: Described | None) -> Record | None:
        path, digest = self._file(job)
        data = read_checked(path, 1, digest)
        return None if data is None else kind(*_result(job, data))
