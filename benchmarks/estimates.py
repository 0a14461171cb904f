"""The estimates against the measured time on one core, over a seeded set of random and structured codes."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Any

from measure import measure, report
from sage.all import GF, Zmod, block_diagonal_matrix, codes, identity_matrix, matrix

from sage_swe import GaloisRing, GoethalsCode, KerdockCode, LiftedQRCode, Octacode, PreparataCode, RingLinearCode
from sage_swe.routes.search import search_below

FACTOR = 10
NOTICEABLE = 0.01  # seconds; shorter times count as this
LONGEST = 4.0  # the estimate of a case that is run

METHODS = {
    "swe": "symmetrized_weight_enumerator",
    "homogeneous": "homogeneous_weight_distribution",
    "lee": "lee_weight_distribution",
    "complete": "complete_weight_enumerator",
}


def _random_codes() -> Iterator[tuple[str, Callable[[], Any]]]:
    source, x = random.Random(1), GF(2)["x"].gen()
    rings = [*map(Zmod, (2, 3, 4, 4, 5, 8, 9, 16, 27)), GF(4), GaloisRing(4, 2), x.parent().quotient(x**2, "u")]
    for ring in rings * 4:
        elements, bits = list(ring), float(ring.cardinality().log(2))
        k = round(source.uniform(20, 36) / bits)
        n = source.choice([k + k // 2, 2 * k, 2 * k, 3 * k])
        rows = matrix(ring, k, n, source.choices(elements, k=k * n))
        if ring.characteristic() in (4, 8, 16) and source.random() < 0.5:
            rows = rows.stack(2 * matrix(ring, 3, n, source.choices(elements, k=3 * n)))
        yield repr(RingLinearCode(rows)), partial(RingLinearCode, rows)


def _structured_codes() -> Iterator[tuple[str, Callable[[], Any]]]:
    ring, one = Zmod(4), identity_matrix(Zmod(4), 20)
    circulant = one.augment(matrix(ring, 20, 20, lambda a, b: ((b - a) % 20) ** 3 % 23))
    shift = [(a + 1) % 20 + block for block in (0, 20) for a in range(20)]
    makers = {
        "[I | 2I]": partial(RingLinearCode, one.augment(2 * one)),
        "six octacodes": partial(RingLinearCode, block_diagonal_matrix([Octacode().generator_matrix()] * 6)),
        "double circulant": partial(RingLinearCode, circulant),
        "double circulant with its shift": partial(RingLinearCode, circulant, [shift]),
        "repetition over Z/2^60": partial(RingLinearCode, matrix(Zmod(2**60), [[1] * 20])),
        "Reed-Muller": partial(RingLinearCode, codes.BinaryReedMullerCode(2, 7).generator_matrix()),
        "Preparata 64 over Z/8": lambda: PreparataCode(6).change_ring(Zmod(8)),
        "Kerdock 128 over Z/8": lambda: KerdockCode(7).change_ring(Zmod(8)),
        "Kerdock 1024": partial(KerdockCode, 10),
        "Preparata 512": partial(PreparataCode, 9),
        "Goethals 128": partial(GoethalsCode, 7),
    }
    yield from makers.items()
    for n, moduli in {17: (8, 16), 23: (4, 2**8, 2**100, 27), 31: (4, 16, 2**100), 47: (4, 16), 71: (4,)}.items():
        for modulus in moduli:
            make = partial(LiftedQRCode, n, Zmod(modulus), True)
            yield f"QR {n + 1} over {repr(make()).split()[-1]}", make
    yield "QR 30 over GR(8,2)", partial(LiftedQRCode, 29, GaloisRing(8, 2), True)


def _searches() -> Iterator[tuple[str, float, float]]:
    """Yield the estimated and the measured time of proving a distance, once a minimum-weight word is known."""
    source = random.Random(2)
    for modulus, n, k in (2, 120, 60), (2, 200, 45), (3, 76, 38), (4, 84, 42), (8, 36, 18), (9, 32, 16), (27, 20, 10):
        code = RingLinearCode(matrix(Zmod(modulus), k, n, source.choices(range(modulus), k=k * n)))
        search = search_below(code._known, code._weight("lee"), int(code.minimum_lee_distance()))
        yield f"distance, {code}", search.cost().seconds, measure(search.finish, 1, workers=1).seconds


def _counts() -> Iterator[tuple[str, float, float]]:
    for name, make in [*_structured_codes(), *_random_codes()]:
        for task, method in METHODS.items():
            if task == "lee" and make().base_ring().characteristic() != make().base_ring().cardinality():
                continue
            estimate = measure(lambda make=make, task=task: make().cost_estimate(task), 1).value
            if estimate.seconds <= LONGEST and estimate.memory <= 1e9:
                yield f"{task}, {name}", estimate.seconds, measure(getattr(make(), method), 1, workers=1).seconds


def estimates() -> None:
    """
    Estimates of seeded random and structured requests, against their times on one core.

    Only those that are off by a factor of more than 5 are listed. Times below 10 ms count as 10 ms.
    """
    factors = []
    for case, estimate, seconds in chain(_searches(), _counts()):
        ratio = max(NOTICEABLE, estimate) / max(NOTICEABLE, seconds)
        factors.append((max(ratio, 1 / ratio), seconds))
        if max(ratio, 1 / ratio) > FACTOR / 2:
            report(case, seconds, "its estimate", ratio)
    worst, seconds = max(factors)
    report(f"the worst of {len(factors)} requests", seconds, "its estimate, or the reverse", 1 / worst, 1 / FACTOR)
