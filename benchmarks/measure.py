"""Timing with nothing of the package cached, and reporting against a baseline from the same run."""

from __future__ import annotations

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from sage.all import GF, Zmod, codes, matrix

from sage_swe import LiftedQRCode, RingLinearCode, swe_options
from sage_swe.routes.partials import family_tables
from swe_engine.pairs import cost
from swe_engine.runtime.collector import collector_paused


class ReportedCase(NamedTuple):
    """A case that is ``ratio`` times as fast as its baseline. A ``target`` of 0 is none."""

    case: str
    seconds: float
    baseline: str
    ratio: float
    target: float
    note: str

    def is_missed(self) -> bool:
        return self.ratio < self.target


class Rivalry(NamedTuple):
    """A task that another program has done too."""

    task: str
    seconds: float
    program: str
    its_seconds: float


rows: list[ReportedCase] = []
rivalries: list[Rivalry] = []
wrong: list[str] = []


class Measurement(NamedTuple):
    seconds: float
    value: Any


def extended_qr(n: int, modulus: int) -> Any:
    return LiftedQRCode(n, Zmod(modulus), extended=True)


def warm_up() -> None:
    """Trigger Sage's lazy imports, on codes that no case measures."""
    for n, modulus in (17, 2**70), (13, 9), (11, 25):
        extended_qr(n, modulus).homogeneous_weight_distribution("disjoint")
        RingLinearCode(extended_qr(n, modulus).generator_matrix()[:2]).dual_code().generator_matrix()
    extended_qr(17, 4).symmetrized_weight_enumerator()
    GF(2**3, "a", modulus="conway").gen().minpoly()
    codes.HammingCode(GF(2), 3).weight_distribution()


def peak_megabytes() -> float:
    """Return the most memory that this process has held."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def timed(task: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    value = task()
    return time.perf_counter() - start, value


def measure(task: Callable[[], Any], repeats: int = 3, workers: int | None = None) -> Measurement:
    """Return the fastest of some runs, each from empty caches."""
    runs = []
    for _ in range(repeats):
        for cached in family_tables, cost.plan, cost.likely_distance:
            cached.cache_clear()
        with swe_options(workers=workers, progress=False):
            runs.append(Measurement(*timed(task)))
    return min(runs, key=lambda run: run.seconds)


def _growth_megabytes(n: int, modulus: int, method: str) -> float:
    warm_up()
    before = peak_megabytes()
    measure(getattr(extended_qr(n, modulus), method), 1)
    return peak_megabytes() - before


def megabytes(n: int, modulus: int, method: str) -> float:
    """Return the peak memory of a method of a QR code beyond the import, in a process that has done nothing else."""
    # The pool has threads, on which the collector would free objects of PARI's.
    with collector_paused(), ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(_growth_megabytes, n, modulus, method).result()


def plain_loop_seconds(code: Any, sample: int = 20000) -> float:
    """Return the time per word of a plain Sage loop that counts compositions, from a sample."""
    generators = code.generator_matrix()
    modulus = code.base_ring().order()
    counts: dict[tuple[int, ...], int] = {}

    def loop() -> None:
        for message in islice(code.base_ring() ** generators.nrows(), sample):
            classes = tuple(sorted(entry.lift().gcd(modulus) for entry in message * generators))
            counts[classes] = counts.get(classes, 0) + 1

    return timed(loop)[0] / sample


def building_seconds(sample: Any) -> float:
    """Return the time that Sage needs to build a matrix from a list of integers."""
    entries = list(map(int, sample.list()))
    ring = sample.base_ring()
    height, length = sample.dimensions()
    times = 1 + 10**5 // len(entries)
    return measure(lambda: [matrix(ring, height, length, entries) for _ in range(times)], 5).seconds / times


@cache
def yardstick_seconds() -> float:
    """Return the time of the Sage loop through a million words of the Golay code over Z/8."""
    return 10**6 * min(plain_loop_seconds(extended_qr(23, 8)) for _ in range(3))


def report(case: str, seconds: float, baseline: str, ratio: float, least: float = 0, note: str = "") -> None:
    """Print and keep how many times faster a case is than its baseline. It should be ``least``, if that is given."""
    row = ReportedCase(case, seconds, baseline, ratio, least, note)
    target = f" (target {least:.3g}{', MISSED' if row.is_missed() else ''})" if least else ""
    print(f"{case:46}{seconds:9.3g} s {ratio:9.3g} x {baseline}{target}{note and '; ' + note}", flush=True)
    rows.append(row)


def report_by_yardstick(case: str, seconds: float, least: float = 0, note: str = "") -> None:
    """Report a case that has no rival of its own."""
    report(case, seconds, "the yardstick", yardstick_seconds() / seconds, least, note)


def expect(case: str, holds: bool) -> None:
    if not holds:
        print(f"{case}: WRONG", flush=True)
        wrong.append(case)
