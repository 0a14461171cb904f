"""Weights from sets of coordinates, weight hierarchies, split weights and designs."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from measure import expect, extended_qr, measure, report, report_by_yardstick
from sage.all import GF, Zmod, random_matrix, set_random_seed

from sage_swe import RingLinearCode


def _drawn(ring: Any, n: int, k: int) -> Callable[[], Any]:
    """Return a function that makes one random code afresh."""
    set_random_seed(0)
    rows = random_matrix(ring, k, n)
    return lambda: RingLinearCode(rows)


def large_alphabets() -> None:
    """The Hamming weights of random codes with far too many words to list, on one core."""
    for title, ring, n, k, least in [
        ("GF(256)", GF(256, "a"), 12, 6, 31),
        ("Z/101^30", Zmod(101**30), 20, 9, 31),
        ("GF(256)", GF(256, "a"), 28, 14, 31 / 30),
    ]:
        case, make = f"[{n}, {k}] over {title}", _drawn(ring, n, k)
        seconds, counts = measure(lambda make=make: make().weight_distribution(), 2, workers=1)
        report_by_yardstick(case, seconds, least)
        expect(case, sum(counts) == ring.order() ** k and min(counts) == 0)


def hierarchies() -> None:
    """Generalized Hamming weights, a higher weight distribution and a design, on one core."""
    for case, make, least in [
        ("hierarchy, random binary [32, 16]", _drawn(GF(2), 32, 16), 3.1),
        ("hierarchy, random binary [40, 20]", _drawn(GF(2), 40, 20), 0),
        ("hierarchy, binary QR 32", lambda: extended_qr(31, 2), 0),
    ]:
        seconds, weights = measure(lambda make=make: make().generalized_hamming_weights(), 1, workers=1)
        report_by_yardstick(case, seconds, least)
        expect(case, weights[0] == make().minimum_distance() and weights == sorted(set(weights)))
    case = "subcodes of dimension 2, binary Golay"
    seconds, counts = measure(lambda: extended_qr(23, 2).higher_weight_distribution(2), workers=1)
    report_by_yardstick(case, seconds)
    expect(case, counts[12] == 35420)
    case = "design of weight 10, Golay over Z/4"
    seconds, design = measure(lambda: extended_qr(23, 4).support_design(10), 2, workers=1)
    report_by_yardstick(case, seconds)
    expect(case, design.is_t_design(5, 24, 10, 36))


def split_weights() -> None:
    """The weights on the two halves of a random code, on one core."""
    for title, ring, n, k, metric in [
        ("GF(2)", GF(2), 60, 29, "hamming"),
        ("GF(2)", GF(2), 3000, 23, "hamming"),
        ("GF(3)", GF(3), 36, 18, "hamming"),
        ("GF(101)", GF(101), 60, 5, "hamming"),
        ("Z/4", Zmod(4), 30, 14, "lee"),
        ("Z/8", Zmod(8), 20, 9, "lee"),
        ("Z/12", Zmod(12), 200, 7, "lee"),
        ("Z/101", Zmod(101), 12, 4, "lee"),
        ("Z/16", Zmod(16), 16, 7, "euclidean"),
        ("Z/3^7", Zmod(3**7), 20, 3, "homogeneous"),
    ]:
        case, make = f"{metric.title()}, [{n}, {k}] over {title}", _drawn(ring, n, k)
        parts = [range(n // 2), range(n // 2, n)]
        plain = measure(lambda make=make, metric=metric: make().weight_counts(metric, None, "enumeration"), workers=1)
        split = measure(lambda make=make, at=parts, metric=metric: make().split_weight_counts(at, metric), workers=1)
        report(case, split.seconds, "a plain enumeration", plain.seconds / split.seconds, 0.5)
        totals = dict.fromkeys(plain.value, 0)
        for weights, count in split.value.items():
            totals[sum(weights)] += count
        expect(case, totals == plain.value)
