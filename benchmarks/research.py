"""Searches, classifications and bounds, on one core."""

from __future__ import annotations

import random
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from measure import expect, report, report_by_yardstick
from sage.all import GF, PolynomialRing, Zmod, block_matrix, identity_matrix, matrix, vector

from sage_swe import DoubleCirculantCode, Octacode, cyclic_codes, search_codes, self_dual_codes, size_bound, swe_options

_SAMPLE = 2000


def _worked(task: Callable[[], Any]) -> tuple[float, Any]:
    """Return the processor's time, which on one core is the real time of an idle machine."""
    with swe_options(workers=1, progress=False):
        start = time.process_time()
        value = task()
        return time.process_time() - start, value


def _finds(n: int, distance: int, trials: int | None) -> int:
    ring = PolynomialRing(Zmod(4), n, "a")
    template = identity_matrix(ring, n).augment(matrix.circulant(ring.gens()))
    return sum(1 for _ in search_codes(template, distance, "lee", trials))


def _loop_seconds(n: int, distance: int) -> float:
    source = random.Random(0)
    rows = [vector(Zmod(4), source.choices(range(4), k=n)) for _ in range(_SAMPLE)]
    return _worked(lambda: [DoubleCirculantCode(row).word_lighter_than(distance, "lee") for row in rows])[0] / _SAMPLE


def _four_negacirculants(n: int) -> Any:
    ring = PolynomialRing(Zmod(4), 2 * n, "a")
    a, b = (
        matrix(ring, n, n, lambda i, j, row=row: row[j - i] if i <= j else -row[j - i])
        for row in (ring.gens()[:n], ring.gens()[n:])
    )
    return identity_matrix(ring, 2 * n).augment(block_matrix([[a, b], [-b.T, a.T]]))


def _solving() -> None:
    """Compare the self-dual codes that a search gets through in a second, by solving and by dropping all others."""
    template = _four_negacirculants(12)

    def finds(distance: int, trials: int, self_dual: bool | str) -> list[Any]:
        return [code for _, code in search_codes(template, distance, "lee", trials, self_dual=self_dual)]

    drawn, solved = 4 * 10**6, 30000
    met = len(finds(1, drawn, True))
    dropping, _ = _worked(partial(finds, 16, drawn, True))
    seconds, found = _worked(partial(finds, 16, solved, "solve"))
    case = f"{solved} self-dual four-negacirculant codes of length 48, distance 16"
    report(case, seconds, "self_dual=True", (solved / seconds) / (met / dropping), 30, f"{len(found)} finds")
    expect(case, bool(found) and all(code.is_self_dual() and code.minimum_lee_distance() == 16 for code in found[:20]))


def research() -> None:
    """Searches among circulant codes over Z/4, classifications and bounds, on one core."""
    Octacode().canonical_representative()  # imports igraph
    baseline = "a loop over word_lighter_than"
    for n, distance, trials, least in (16, 12, 10**6, 50), (16, 13, 10**6, 50), (12, 12, None, 0):
        seconds, count = _worked(partial(_finds, n, distance, trials))
        codes = trials or 4**n
        case = f"{codes} codes of length {2 * n}, distance {distance}"
        report(case, seconds, baseline, codes * _loop_seconds(n, distance) / seconds, least, f"{count} finds")

    _solving()

    filtering, wanted = _worked(lambda: {code for code in cyclic_codes(14, Zmod(4)) if code.is_self_dual()})
    baseline = "filtering the cyclic codes of length 14"
    for n, count in (14, len(wanted)), (30, 315):
        case = f"self-dual cyclic codes of length {n}"
        seconds, found = _worked(lambda n=n: set(cyclic_codes(n, Zmod(4), self_dual=True)))
        report(case, seconds, baseline, filtering / seconds)
        expect(case, len(found) == count)
    for n, ring, type_ii, count in [
        (15, Zmod(4), False, 290),
        (16, Zmod(4), True, 133),
        (24, GF(2), False, 55),
        (20, GF(3), False, 24),
    ]:
        case = f"{'Type II' if type_ii else 'self-dual'} codes of length {n} over Z/{ring.order()}"
        seconds, found = _worked(partial(self_dual_codes, n, ring, type_ii))
        report_by_yardstick(case, seconds, 0.26, f"{count} classes")
        expect(case, len(found) == count)
    seconds, _ = _worked(lambda: size_bound(48, 18, Zmod(4), "lee"))
    report_by_yardstick("bound for length 48 and Lee distance 18 over Z/4", seconds)
