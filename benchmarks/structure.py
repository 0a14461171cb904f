"""Distances that algebra or a lattice gives, and hunts in long random codes, on one core."""

from __future__ import annotations

import random
from functools import partial
from typing import Any

from measure import expect, measure, report_by_yardstick
from sage.all import GF, Zmod, codes, matrix, vector

from sage_swe import FourNegacirculantCode, RingLinearCode
from swe_engine.light import cost, covering, matching

_YARDSTICK = 31  # seconds, for which the targets are given


def _distance(given: Any) -> int:
    return RingLinearCode(given).minimum_distance()


def algebra() -> None:
    """Distances of codes with a structure, from the matrix or Sage's code on, on one core."""
    bch = codes.BCHCode(GF(2), 255, 17)
    reed_solomon = codes.GeneralizedReedSolomonCode(GF(53).list()[:48], 20)
    rows = [vector(Zmod(10), row) for row in [(0, 3, 3, 2, 7, 4, 0, 1), (1, 6, 4, 8, 7, 0, 6, 7)]]
    for case, task, distance, seconds in [
        ("Sage's BCH [255, 191]", partial(_distance, bch), 17, 1),
        ("its bare matrix", partial(_distance, bch.generator_matrix()), 17, 1),
        ("Sage's Reed-Solomon [48, 20] over GF(53)", partial(_distance, reed_solomon), 29, 0.1),
        ("Euclidean, self-dual 32 over Z/10", lambda: FourNegacirculantCode(*rows).minimum_euclidean_distance(), 40, 3),
    ]:
        found = measure(task, workers=1)
        report_by_yardstick(f"distance, {case}", found.seconds, _YARDSTICK / seconds)
        expect(case, found.value == distance)


def _hunt_seconds(limit: int, seed: int) -> float:
    code = RingLinearCode(matrix(GF(2), 640, 1280, random.Random(seed).choices([0, 1], k=640 * 1280)))
    for cached in cost._vectors, covering._cutter, matching._cuts, matching._sliced_cuts:
        cached.cache_clear()
    found = measure(partial(code.word_lighter_than, limit), 1, workers=1)
    expect(f"a word below {limit}", found.value in code and 0 < found.value.hamming_weight() < limit)
    return found.seconds


def hunts() -> None:
    """A light word of a random binary [1280, 640] code, in the mean of ten codes, on one core."""
    for limit, seconds in (255, 0.1), (245, 3):
        mean = sum(_hunt_seconds(limit, seed) for seed in range(10)) / 10
        report_by_yardstick(f"a word below {limit}, random [1280, 640]", mean, _YARDSTICK / seconds)
