"""Cosets, decoders and Gray images."""

from __future__ import annotations

from functools import partial
from typing import Any

from measure import building_seconds, expect, extended_qr, measure, report, report_by_yardstick
from sage.all import Zmod, channels, random_matrix, set_random_seed

from sage_swe import KerdockCode, LeeErrorChannel, PreparataCode


def cosets() -> None:
    """Cosets, the linearity of a Gray image, and the time of a decoder for one word."""
    set_random_seed(0)
    building = building_seconds(random_matrix(Zmod(4), 12, 24))
    baseline = "Sage building a 12 x 24 matrix"
    case = "all cosets, Golay over Z/4"
    seconds, counts = measure(lambda: extended_qr(23, 4).coset_leader_weights("lee"))
    report_by_yardstick(case, seconds, 31)
    expect(case, sum(counts.values()) == 2**24)
    seconds, is_linear = measure(lambda: PreparataCode(12).is_gray_image_linear(), 1)
    report_by_yardstick("linearity, Preparata of length 4096", seconds)
    expect("linearity", not is_linear)
    for title, code, name, metric, errors in [
        ("Golay over Z/4", extended_qr(23, 4), "Syndrome", "lee", 5),
        ("Preparata 1024", PreparataCode(10), "Syndrome", "lee", 1),
        ("Preparata 512", PreparataCode(9), "Syndrome", "lee", 2),
        ("QR 48 over Z/4", extended_qr(47, 4), "NearestNeighbor", "lee", 8),
        ("Golay over Z/2^100", extended_qr(23, 2**100), "Lifted", "hamming", 3),
    ]:
        channel = (LeeErrorChannel if metric == "lee" else channels.StaticErrorRateChannel)(
            code.ambient_space(), errors
        )
        making, decoder = measure(partial(code.decoder, name, metric=metric), 1)
        case = f"{name}, an error of weight {errors}, {title}"
        _report_words(case, decoder, channel, baseline, building, f"{making:.2g} s to make")
    _permutations(baseline, building)
    _erasures(baseline, building)


def _report_words(case: str, decoder: Any, channel: Any, baseline: str, building: float, note: str = "") -> None:
    """Report the time of a decoder for one word, from 50 that have passed a channel."""
    word = decoder.code().random_element()
    received = [channel(word) for _ in range(50)]
    seconds, decoded = measure(lambda: list(map(decoder.decode_to_code, received)))
    report(case, seconds / 50, baseline, 50 * building / seconds, note=note)
    expect(case, decoded == [word] * 50)


def _permutations(baseline: str, building: float) -> None:
    for title, code, errors in ("Golay over Z/4", extended_qr(23, 4), 3), ("Kerdock 64", KerdockCode(6), 9):
        making, decoder = measure(partial(code.decoder, "Permutation", errors), 1)
        channel = channels.StaticErrorRateChannel(code.ambient_space(), errors)
        note = f"{making:.2g} s to find and prove {len(decoder.pd_set())} maps"
        _report_words(f"Permutation, {errors} errors, {title}", decoder, channel, baseline, building, note)


def _erasures(baseline: str, building: float) -> None:
    for title, modulus in ("Z/4", 4), ("Z/2^100", 2**100):
        code = extended_qr(23, modulus)
        channel = channels.ErrorErasureChannel(code.ambient_space(), 2, 3)
        _report_words(f"2 errors and 3 erasures, Golay over {title}", code.decoder(), channel, baseline, building)
