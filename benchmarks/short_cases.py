"""Cases that take a few seconds at most."""

from __future__ import annotations

from functools import partial
from typing import Any

from measure import (
    Rivalry,
    building_seconds,
    expect,
    extended_qr,
    measure,
    megabytes,
    plain_loop_seconds,
    report,
    report_by_yardstick,
    rivalries,
)
from sage.all import GF, LinearCode, Zmod, identity_matrix, oo, random_matrix, set_random_seed

from sage_swe import GoethalsCode, KerdockCode, PreparataCode, RingLinearCode, read_matrix

LOOP = "a Sage loop (extrapolated)"


def random_free(modulus: int, n: int, k: int) -> Any:
    set_random_seed(0)
    return identity_matrix(Zmod(modulus), k).augment(random_matrix(Zmod(modulus), k, n - k))


def paper() -> None:
    """The tables and enumerators of the paper."""
    per_word = plain_loop_seconds(extended_qr(23, 8))
    golay = measure(lambda: extended_qr(23, 8).symmetrized_weight_enumerator().number_of_terms()).seconds
    report("swe, Golay over Z/8", golay, LOOP, per_word * 2**36 / golay, 1e7, f"{per_word * 1e6:.0f} us a word")
    rivalries.append(Rivalry("The swe of the Golay code over Z/8", golay, LOOP, per_word * 2**36))
    for n, p in (23, 2), (23, 3), (31, 2):
        seconds = measure(lambda n=n, p=p: len(repr(extended_qr(n, p).partial_enumerator_table(oo)))).seconds
        report(f"whole table, length {n + 1}, p = {p}", seconds, "that loop over Z/8", per_word * 2**36 / seconds, 1e7)

    def expand() -> Any:
        return extended_qr(23, 2**9).symmetrized_weight_enumerator()

    case, memory = "swe, Golay over Z/2^9", megabytes(23, 2**9, "symmetrized_weight_enumerator")
    seconds, swe = measure(expand)
    terms = {tuple(exponents): value for exponents, value in swe.dict().items()}
    baseline = measure(lambda: swe.parent()(terms)).seconds
    report(case, seconds, "Sage building it from a dict", baseline / seconds, 1 / 4, f"{memory:.0f} MB")
    expect(case, len(terms) == 323601 and memory < 1000)


def weights() -> None:
    """Weight distributions for which no swe is expanded."""
    expansion = measure(lambda: extended_qr(23, 2**8).symmetrized_weight_enumerator().number_of_terms()).seconds
    for m, least in (100, 1), (1000, 0):
        seconds = measure(lambda m=m: extended_qr(23, 2**m).homogeneous_weight_distribution()).seconds
        report(f"homogeneous weights, Golay over Z/2^{m}", seconds, "expanding over Z/2^8", expansion / seconds, least)
    dual = measure(lambda: KerdockCode(10).lee_weight_distribution(), 5).seconds
    seconds = measure(lambda: PreparataCode(10).lee_weight_distribution(), 5).seconds
    report("Lee weights, Preparata of length 1024", seconds, "those of its dual", dual / seconds, 1 / 2)


def any_code() -> None:
    """Bare matrices. The weight_distribution of Sage runs on one core."""
    rows = random_matrix(Zmod(3**10), 250, 500)
    seconds = measure(lambda: RingLinearCode(rows).dual_code().generator_matrix().nrows()).seconds
    product = measure(lambda: (rows.lift() * rows.lift().transpose() % 3**10).nrows()).seconds
    report("dual, random [500, 250] over Z/3^10", seconds, "one matrix product", product / seconds)

    bare = RingLinearCode(extended_qr(31, 4).generator_matrix())
    walk = measure(lambda: bare.weight_distribution("enumeration"), 1).seconds
    report("enumeration, QR 32 over Z/4", walk, LOOP, plain_loop_seconds(extended_qr(31, 4)) * 2**32 / walk, 1e4)
    for case, rows, least in [
        ("enumeration, binary QR [48, 24]", extended_qr(47, 2).generator_matrix().change_ring(GF(2)), 5),
        ("enumeration, random ternary [30, 15]", random_free(3, 30, 15).change_ring(GF(3)), 30),
    ]:
        ours = measure(lambda rows=rows: RingLinearCode(rows).weight_distribution("enumeration"), 5)
        sages, value = measure(lambda rows=rows: LinearCode(rows).weight_distribution())
        report(case, ours.seconds, "Sage's weight_distribution", sages / ours.seconds, least)
        expect(case, ours.value == value)
        task = f"Weight distribution of a [{rows.ncols()}, {rows.nrows()}] code over GF({rows.base_ring().order()})"
        rivalries.append(Rivalry(task, ours.seconds, "Sage", sages))

    rows = random_free(8, 32, 16)
    sample = measure(lambda: RingLinearCode(rows[:11]).weight_distribution("enumeration"), 1).seconds
    seconds = measure(lambda: RingLinearCode(rows).weight_distribution("disjoint")).seconds
    report("disjoint, random [32, 16] over Z/8", seconds, "enumeration (extrapolated)", sample * 8**5 / seconds, 1e4)
    _small_fields()


def _small_fields() -> None:
    for q, n in (5, 26), (7, 22), (16, 16):
        set_random_seed(0)
        case, rows = f"weights, random [{n}, {n // 2}] over GF({q})", random_matrix(GF(q), n // 2, n)
        seconds, weights = measure(lambda rows=rows: RingLinearCode(rows).weight_distribution(), workers=1)
        walk = measure(lambda rows=rows: RingLinearCode(rows).weight_distribution("enumeration"), 1, workers=1)
        report_by_yardstick(case, seconds, 47, f"{walk.seconds:.2g} s by enumeration")
        expect(case, weights == walk.value)


def linear_algebra() -> None:
    """Making and reading codes, against what Sage needs to build such a matrix from a list."""
    baseline, rows = "Sage building it from a list", random_matrix(Zmod(4), 12, 24)
    seconds = measure(lambda: [RingLinearCode(rows).type() for _ in range(1000)], 7).seconds / 1000
    report("a [24, 12] code over Z/4, with its type", seconds, baseline, building_seconds(rows) / seconds, 1 / 3)
    rows = random_matrix(Zmod(3**10), 20, 1000)
    seconds, checks = measure(lambda: RingLinearCode(rows).dual_code().generator_matrix())
    report("dual, random [1000, 20] over Z/3^10", seconds, baseline, building_seconds(checks) / seconds, 1 / 3)
    rows = random_matrix(Zmod(4), 1000, 1000)
    text = "\n".join(" ".join(map(str, row)) for row in rows)
    seconds, read = measure(lambda: read_matrix(text, Zmod(4)))
    report("read_matrix, a million entries", seconds, baseline, building_seconds(rows) / seconds)
    expect("read_matrix", read == rows)


def choice() -> None:
    """Hamming weights by the algorithm that is chosen, against the better one, on both sides of where they cross."""
    makers: dict[str, Any] = {
        f"QR {n + 1} over Z/{modulus}": partial(extended_qr, n, modulus)
        for n, modulus in [(7, 4), (17, 4), (23, 4), (31, 4), (17, 8), (47, 2), (11, 9), (23, 3), (11, 25)]
    }
    for modulus, n, k in [
        (2, 48, 24),
        (3, 30, 15),
        (4, 20, 10),
        (4, 28, 14),
        (4, 64, 12),
        (4, 40, 28),
        (8, 18, 9),
        (8, 40, 9),
        (16, 14, 7),
        (9, 16, 8),
        (9, 30, 8),
        (27, 12, 6),
        (25, 12, 6),
        (49, 10, 5),
    ]:
        makers[f"random [{n}, {k}] over Z/{modulus}"] = partial(RingLinearCode, random_free(modulus, n, k))
    mixed = random_free(8, 22, 14)
    for row in range(6, 14):
        mixed.rescale_row(row, 2 if row < 10 else 4)
    makers |= {
        "length 22, type 8^6 4^4 2^4": partial(RingLinearCode, mixed),
        "Kerdock 256": partial(KerdockCode, 8),
        "Preparata 64": partial(PreparataCode, 6),
        "Goethals 32": partial(GoethalsCode, 5),
    }
    for case, make in makers.items():
        runs = {
            algorithm: measure(lambda make=make, algorithm=algorithm: make().weight_distribution(algorithm))
            for algorithm in ("disjoint", "enumeration", None)
        }
        better = min(("disjoint", "enumeration"), key=lambda algorithm: runs[algorithm].seconds)
        seconds = runs[None].seconds
        report(case, seconds, repr(better), runs[better].seconds / seconds, 1 / 3)
        expect(case, runs["disjoint"].value == runs["enumeration"].value)
