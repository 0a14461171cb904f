"""Codes over rings that are no chain rings against their images, and additive codes against codes over Z/4."""

from __future__ import annotations

import random
from collections.abc import Callable
from functools import partial
from typing import Any

from measure import expect, measure, report, report_by_yardstick
from sage.all import GF, PolynomialRing, Zmod, identity_matrix, matrix

from sage_swe import AdditiveCode, LiftedQRCode, RingLinearCode, ring_elements
from sage_swe.weights import isometries, lee

CODES = 3  # random ones in each case


def _systematic(source: random.Random, ring: Any, rank: int, length: int) -> Any:
    entries = source.choices(ring_elements(ring), k=rank * (length - rank))
    return identity_matrix(ring, rank).augment(matrix(ring, rank, length - rank, entries))


def _two_entries(x: Any) -> tuple[Any, ...]:
    return x[1], x[0] + x[1]


def _four_bits(x: Any) -> tuple[Any, ...]:
    a, b, c, d = (x.lift()[exponents] for exponents in [(0, 0), (1, 0), (0, 1), (1, 1)])
    return a + b + c + d, c + d, b + d, d


def _answers(make: Callable[[Any], Any], inputs: list[Any], task: str, metric: Any) -> list[Any]:
    """Ask some codes, from their matrices on. The map behind the weight has to be found anew."""
    for cached in isometries.isometry_of, isometries._shares, isometries._functions:
        cached.cache_clear()
    return [getattr(make(each), task)(metric=metric) for each in inputs]


def _against_image(
    title: str, ring: Any, gray: Any, target: Any, metric: str, shape: tuple[int, int], task: str
) -> None:
    source = random.Random(0)
    matrices = [_systematic(source, ring, *shape) for _ in range(CODES)]
    images = [RingLinearCode(each).image(gray, target).generator_matrix() for each in matrices]
    block = RingLinearCode(identity_matrix(target, len(gray(ring.zero()))))
    weights = {x: block.weight(gray(x), metric) for x in ring_elements(ring)}
    own = measure(partial(_answers, RingLinearCode, matrices, task, weights), workers=1)
    direct = measure(partial(_answers, RingLinearCode, images, task, metric), workers=1)
    case = f"{'distance' if task == 'minimum_distance' else 'weights'}, {list(shape[::-1])} over {title}"
    report(case, own.seconds / CODES, f"its image of length {images[0].ncols()}", direct.seconds / own.seconds, 1 / 5)
    expect(case, own.value == direct.value)


def images() -> None:
    """Codes under the weight of a Gray map, against their images given directly, on one core."""
    z4u, f3v = Zmod(4)["x"].quotient("x^2", "u"), GF(3)["x"].quotient("x^2 - x", "v")
    f4v = GF(4, "w")["x"].quotient("x^2 - x", "v")
    plane = PolynomialRing(GF(2), "x,y")
    f2uv = plane.quotient([each**2 for each in plane.gens()], "u,v")
    for title, ring, gray, target, metric, distances, distributions in [
        ("Z4+uZ4", z4u, _two_entries, Zmod(4), "lee", [(12, 24), (16, 32)], [(4, 24), (7, 24), (18, 24)]),
        ("F2[u,v]", f2uv, _four_bits, GF(2), "hamming", [(6, 12), (14, 28)], [(6, 12), (7, 16)]),
        ("F3+vF3", f3v, _two_entries, GF(3), "hamming", [(12, 24), (24, 48)], [(8, 24)]),
        ("F4+vF4", f4v, lambda x: (x[0], x[1]), GF(4, "w"), "hamming", [(12, 24)], [(6, 24)]),
    ]:
        for task, shapes in ("minimum_distance", distances), ("weight_counts", distributions):
            for shape in shapes:
                _against_image(title, ring, gray, target, metric, shape, task)


def _lee_bits(x: Any) -> list[Any]:
    """The standard Lee map of GF(4), and of its extension by u."""
    if x.parent().cardinality() > 4:
        return [bit for half in _two_entries(x) for bit in _lee_bits(half)]
    a, b = x.polynomial().padded_list(2)
    return [a + b, a]


def _by_lee_map(matrices: list[Any], task: str) -> list[Any]:
    for cached in isometries.isometry_of, lee.lee_map:
        cached.cache_clear()
    return [getattr(RingLinearCode(each).gray_image(metric="lee"), task)() for each in matrices]


def _by_own_map(matrices: list[Any], task: str, gray: Any, target: Any) -> list[Any]:
    return [getattr(RingLinearCode(each).image(gray, target).gray_image(), task)() for each in matrices]


def lee_maps() -> None:
    """Gray images under the standard Lee maps, against the same maps given to image(), on one core."""
    z4u, f2v = Zmod(4)["x"].quotient("x^2", "u"), GF(2)["x"].quotient("x^2 - x", "v")
    f4 = GF(4, "w")
    plane = PolynomialRing(GF(2), "x,y")
    f2uv = plane.quotient([each**2 for each in plane.gens()], "u,v")
    for title, ring, gray, target, distance, distribution in [
        ("Z4+uZ4", z4u, _two_entries, Zmod(4), (16, 32), (7, 24)),
        ("F2+vF2", f2v, lambda x: (x[0], x[0] + x[1]), GF(2), (48, 96), (13, 40)),
        ("GF(4)", f4, _lee_bits, GF(2), (30, 60), (13, 40)),
        ("F4+uF4", f4["x"].quotient("x^2", "u"), _lee_bits, GF(2), (15, 30), (7, 16)),
        ("F2[u,v]", f2uv, lambda x: _four_bits(x)[::-1], GF(2), (14, 28), (7, 16)),
    ]:
        for task, shape in ("minimum_distance", distance), ("weight_distribution", distribution):
            source = random.Random(0)
            matrices = [_systematic(source, ring, *shape) for _ in range(CODES)]
            standard = measure(partial(_by_lee_map, matrices, task), workers=1)
            own = measure(partial(_by_own_map, matrices, task, gray, target), workers=1)
            case = f"Lee {'distance' if shape is distance else 'weights'}, {list(shape[::-1])} over {title}"
            report(case, standard.seconds / CODES, "image()", own.seconds / standard.seconds, 2 / 3)
            expect(case, standard.value == own.value)


def _z2z4_rows(source: random.Random, alpha: int, beta: int, gamma: int, delta: int) -> list[list[int]]:
    def row(factor: int) -> list[int]:
        return [source.randrange(2) for _ in range(alpha)] + [factor * source.randrange(4) % 4 for _ in range(beta)]

    return [row(1) for _ in range(delta)] + [row(2) for _ in range(gamma)]


def mixed() -> None:
    """
    Lee weights of Z2Z4 codes, against codes over Z/4 of the same length and the same group, on one core.

    A code (a, b; c, d) has a binary and b quaternary coordinates, and c generators of order 2 and d of order 4. The
    largest one is set against itself over Z/4, with its binary coordinates doubled.
    """
    for task, alpha, beta, gamma, delta in [
        ("minimum_distance", 8, 16, 4, 8),
        ("minimum_distance", 24, 24, 12, 12),
        ("minimum_distance", 16, 32, 8, 16),
        ("minimum_distance", 8, 48, 4, 24),
        ("minimum_distance", 40, 24, 20, 12),
        ("minimum_distance", 32, 40, 16, 20),
        ("minimum_distance", 40, 56, 20, 28),
        ("weight_counts", 8, 16, 4, 8),
        ("weight_counts", 16, 16, 8, 10),
        ("weight_counts", 24, 24, 8, 11),
        ("weight_counts", 16, 48, 6, 12),
        ("weight_counts", 16, 16, 4, 10),
        ("weight_counts", 8, 32, 4, 22),
    ]:
        source = random.Random(0)
        rows = [_z2z4_rows(source, alpha, beta, gamma, delta) for _ in range(CODES)]
        matrices = [matrix(Zmod(4), _z2z4_rows(source, 0, alpha + beta, gamma, delta)) for _ in range(CODES)]
        baseline = "a code over Z/4"
        if (alpha, beta) == (40, 56):  # its residues are far shorter than those of any random code of this length
            matrices = [matrix(Zmod(4), [[2 * x for x in row[:alpha]] + row[alpha:] for row in each]) for each in rows]
            baseline = "the same code over Z/4"
        make = partial(AdditiveCode, moduli=[2] * alpha + [4] * beta)
        own = measure(partial(_answers, make, rows, task, "lee"), workers=1)
        plain = measure(partial(_answers, RingLinearCode, matrices, task, "lee"), workers=1)
        case = f"{'distance' if task == 'minimum_distance' else 'weights'}, Z2Z4 ({alpha}, {beta}; {gamma}, {delta})"
        report(case, own.seconds / CODES, baseline, plain.seconds / own.seconds, 1 / 2)


def blocks() -> None:
    """Requests that no image over a chain ring answers, on one core."""
    source = random.Random(0)
    over_z6, short = _systematic(source, Zmod(6), 18, 36), _systematic(source, Zmod(6), 11, 24)
    over_z4u = _systematic(source, Zmod(4)["x"].quotient("x^2", "u"), 6, 12)

    def large_modulus() -> tuple[Any, ...]:
        code = LiftedQRCode(23, Zmod(6**50))
        return code.cardinality(), code.dual_code().cardinality(), code.minimum_distance()

    for case, task in [
        ("Lee distance, [36, 18] over Z/6", lambda: RingLinearCode(over_z6).minimum_lee_distance()),
        ("Lee weights, [24, 11] over Z/6", lambda: RingLinearCode(short).lee_weight_distribution()),
        ("Hamming weights, [24, 11] over Z/6", lambda: RingLinearCode(short).weight_distribution()),
        ("swe, [12, 6] over Z4+uZ4", lambda: RingLinearCode(over_z4u).symmetrized_weight_enumerator()),
        ("group, [12, 6] over Z4+uZ4", lambda: RingLinearCode(over_z4u).automorphism_group_gens()),
        ("size, dual, distance, QR 23 over Z/6^50", large_modulus),
    ]:
        seconds, _ = measure(task, workers=1)
        report_by_yardstick(case, seconds)
