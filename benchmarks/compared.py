"""
The requests of ``compare.py``, through public names only.

This prints their names, and then for each name that it reads a time and a digest of the answer.
"""

from __future__ import annotations

import json
import random
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from hashlib import sha256
from multiprocessing import get_context
from typing import Any

from sage.all import Zmod, identity_matrix, matrix, vector

from sage_swe import GaloisRing, LiftedQRCode, Octacode, RingLinearCode, cyclic_codes, swe_options


def _matrices(modulus: int, n: int, k: int, count: int = 1) -> list[Any]:
    source, ring = random.Random(n), Zmod(modulus)
    rests = [matrix(ring, k, n - k, source.choices(range(modulus), k=k * (n - k))) for _ in range(count)]
    return [identity_matrix(ring, k).augment(rest) for rest in rests]


def _of_each(matrices: list[Any], method: str, *arguments: Any) -> Callable[[], Any]:
    return lambda: [getattr(RingLinearCode(rows), method)(*arguments) for rows in matrices]


def _of_qr(n: int, ring: Any, method: str) -> Callable[[], Any]:
    return lambda: getattr(LiftedQRCode(n, ring, extended=True), method)()


def _leader_weights() -> list[int]:
    code, source = LiftedQRCode(31, Zmod(4), extended=True), random.Random(0)
    vectors = [vector(Zmod(4), source.choices(range(4), k=32)) for _ in range(200)]
    return [code.weight(code.coset_leader(each, "lee"), "lee") for each in vectors]


@cache
def _requests() -> dict[str, Callable[[], Any]]:
    swe, lee = "symmetrized_weight_enumerator", "minimum_lee_distance"
    short = _matrices(4, 24, 12, 100)
    return {
        "swe, Golay over Z/8": _of_qr(23, Zmod(8), swe),
        "swe, random [40, 20] over Z/8": _of_each(_matrices(8, 40, 20), swe),
        "whole table, binary length 48": _of_qr(47, Zmod(2**100), "weight_distribution"),
        "swe, QR 48 over Z/9": _of_qr(47, Zmod(9), swe),
        "swe, QR 38 over GR(4,2)": _of_qr(37, GaloisRing(4, 2), swe),
        "swe, QR 72 over Z/4": _of_qr(71, Zmod(4), swe),
        "enumeration, binary [60, 30]": _of_each(_matrices(2, 60, 30), "weight_distribution", "enumeration"),
        "enumeration, ternary [36, 18]": _of_each(_matrices(3, 36, 18), "weight_distribution", "enumeration"),
        "Lee weights, [18, 9] over Z/8": _of_each(_matrices(8, 18, 9), "lee_weight_distribution"),
        "Lee distances, 100 of [24, 12] over Z/4": _of_each(short, lee),
        "Lee distances, 40 of [48, 24] over Z/4": _of_each(_matrices(4, 48, 24, 40), lee),
        "Lee distances, 10 of [64, 32] over Z/4": _of_each(_matrices(4, 64, 32, 10), lee),
        "Lee distances, 10 of [24, 12] over Z/9": _of_each(_matrices(9, 24, 12, 10), lee),
        "Hamming distances, 100 of [24, 12] over Z/4": _of_each(short, "minimum_distance"),
        "Hamming distance, binary [120, 60]": _of_each(_matrices(2, 120, 60), "minimum_distance"),
        "Lee counts up to 18, [64, 32] over Z/4": _of_each(_matrices(4, 64, 32), "weight_counts", "lee", 18),
        "types of the cyclic codes of length 31": lambda: sorted(code.type() for code in cyclic_codes(31, Zmod(4))),
        "groups, 100 of [24, 12] over Z/4": lambda: [
            order for _, order in _of_each(short, "automorphism_group_gens")()
        ],
        "all cosets, Golay over Z/4": _of_qr(23, Zmod(4), "coset_leader_weights"),
        "200 coset leaders, QR 32 over Z/4": _leader_weights,
    }


def _run(case: str) -> tuple[float, str]:
    request = _requests()[case]
    start = time.process_time()
    answer = request()
    seconds = time.process_time() - start
    return seconds, sha256(repr(answer).encode()).hexdigest()


def _in_a_fork(case: str) -> tuple[float, str]:
    """Run a request in a copy of this process, so that it leaves nothing in any cache."""
    with ProcessPoolExecutor(1, get_context("fork")) as pool:
        return pool.submit(_run, case).result()


def main() -> None:
    # Sage imports much only on first use.
    Octacode().automorphism_group_gens()
    LiftedQRCode(17, Zmod(8)).symmetrized_weight_enumerator(algorithm="disjoint")
    print(json.dumps(list(_requests())), flush=True)
    for case in sys.stdin:
        print(json.dumps(_in_a_fork(case.strip())), flush=True)


if __name__ == "__main__":
    with swe_options(workers=1, progress=False):
        main()
