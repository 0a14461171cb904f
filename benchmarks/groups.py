"""Groups and canonical forms, and the counts that symmetry speeds up."""

from __future__ import annotations

import random
from typing import Any

from measure import expect, extended_qr, measure, report, report_by_yardstick
from sage.all import Zmod, diagonal_matrix, random_matrix, set_random_seed

from sage_swe import Octacode, RingLinearCode


def _scrambled(code: Any) -> Any:
    source, n = random.Random(0), int(code.length())
    signs = diagonal_matrix(code.base_ring(), source.choices([1, -1], k=n))
    return (code.generator_matrix() * signs).matrix_from_columns(source.sample(range(n), n))


def groups() -> None:
    """Groups and canonical forms. A scrambled code is a bare matrix, with its columns moved and negated at random."""
    Octacode().canonical_representative()  # imports igraph
    set_random_seed(0)
    samples = [random_matrix(Zmod(4), 12, 24) for _ in range(100)]
    seconds = measure(lambda: [RingLinearCode(rows).canonical_representative() for rows in samples]).seconds / 100
    report_by_yardstick("canonical form, random [24, 12] over Z/4", seconds, 4430)
    for n, order, least in (23, 12144, 31), (47, 103776, 39):
        case, rows = f"group, scrambled QR {n + 1} over Z/4", _scrambled(extended_qr(n, 4))
        seconds, (_, found) = measure(lambda rows=rows: RingLinearCode(rows).automorphism_group_gens(), workers=1)
        report_by_yardstick(case, seconds, least)
        expect(case, found == order)
    _deep_groups()


def _deep_groups() -> None:
    shallow = _scrambled(extended_qr(23, 4))
    base = measure(lambda: RingLinearCode(shallow).automorphism_group_gens()).seconds
    baseline = "the group of QR 24 over Z/4"
    for n, m, permutations in (23, 3, 6072), (23, 4, 6072), (23, 100, 6072), (7, 11, 168), (7, 20, 168):
        case, rows = f"scrambled QR {n + 1} over Z/2^{m}", _scrambled(extended_qr(n, 2**m))
        seconds, (_, order) = measure(lambda rows=rows: RingLinearCode(rows).automorphism_group_gens())
        report(f"group, {case}", seconds, baseline, base / seconds, 0.25)
        expect(case, order == permutations * 2 ** (m - 1))
        seconds, (form, _) = measure(lambda rows=rows: RingLinearCode(rows).canonical_representative())
        report(f"canonical form, {case}", seconds, baseline, base / seconds, 0.25)
        expect(case, form == extended_qr(n, 2**m).canonical_representative()[0])


def symmetry() -> None:
    """Counts that the group of a code speeds up."""
    subcode = RingLinearCode(extended_qr(23, 8).generator_matrix()[:10])
    per_word = measure(subcode.lee_weight_distribution, 1).seconds / 8**10
    for case, modulus, method in [
        ("Lee weights", 8, "lee_weight_distribution"),
        ("complete enumerator", 8, "complete_weight_enumerator"),
        ("Lee weights", 16, "lee_weight_distribution"),
    ]:
        seconds = measure(getattr(extended_qr(23, modulus), method), 1).seconds
        report(
            f"{case}, Golay over Z/{modulus}",
            seconds,
            "no symmetry (extrapolated)",
            per_word * modulus**12 / seconds,
        )
    case, known = "swe, scrambled QR 72 over Z/4", measure(extended_qr(71, 4).symmetrized_weight_enumerator, 1)
    seconds, swe = measure(RingLinearCode(_scrambled(extended_qr(71, 4))).symmetrized_weight_enumerator, 1, workers=1)
    report_by_yardstick(case, seconds, 7.1, f"{known.seconds:.2g} s if the group is known")
    expect(case, swe == known.value)
