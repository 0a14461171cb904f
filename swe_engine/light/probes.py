"""
How to look for a light word on one random information set.

A probe either walks the first levels, as Lee and Brickell do, or matches one level on one window, as Stern does. It
finds a word if that happens to lie suitably, so the best probe is the one with the greatest chance for its time.
"""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import count, takewhile
from typing import NamedTuple

from swe_engine.light import matching
from swe_engine.light.cost import Shape, probe_level, probe_overhead, vectors
from swe_engine.light.matching import Covering
from swe_engine.light.problem import MAX_LEVEL

_FEWEST_PROBES = 20  # in a round


class Probe(NamedTuple):
    """The last level that a probe walks or, with a covering, the one that it matches."""

    level: int
    seconds: float
    covering: Covering | None = None


def walked_probe(shape: Shape, reach: int, round_seconds: float) -> Probe:
    """Return the walk that suits a round of probes for words of at most a weight."""
    return Probe(*probe_level(shape, reach // shape.weight.step, round_seconds))


def _log_rate(shape: Shape, probe: Probe, reach: int) -> float:
    """Return the logarithm of how many vectors of about this level a probe would notice, for each second."""
    weight, others = shape.weight, shape.length - shape.rank
    levels = [probe.level] if probe.covering else range(1, min(reach, probe.level) + 1)
    free_columns = others - probe.covering.window if probe.covering else others
    inside, outside = vectors(weight, shape.rank, reach), vectors(weight, free_columns, reach)
    noticed = sum(inside[level] * sum(outside[: reach - level + 1]) for level in levels)
    return math.log(noticed + 1) - math.log(probe.seconds)


def _matched_probes(shape: Shape, level: int, reach: int) -> list[Probe]:
    """Return probes whose windows leave about as many matches as the lists have entries, or fewer or more."""
    weight, others = shape.weight, shape.length - shape.rank
    lists = matching.Lists(shape, level, others, (reach - weight.step * level) // weight.lightest)
    reach_of_windows = max(1, int(5 / math.log2(weight.ring.size)))
    windows = range(max(0, lists.even_window() - reach_of_windows), min(others, lists.even_window() + 1) + 1)
    return [Probe(level, probe_overhead(shape) + each.seconds, each) for each in map(lists.in_one_window, windows)]


@lru_cache(maxsize=256)
def best_probe(shape: Shape, reach: int, round_seconds: float) -> Probe:
    """Return the best probe of either kind."""
    probes, highest = [walked_probe(shape, reach, round_seconds)], reach // shape.weight.step
    if highest > MAX_LEVEL:
        return probes[0]
    for level in takewhile(lambda level: level <= highest and matching.can_match(shape, level), count(2)):
        fitting = [
            each for each in _matched_probes(shape, level, reach) if each.seconds < round_seconds / _FEWEST_PROBES
        ]
        if not fitting:
            break
        probes += fitting
    return max(probes, key=lambda probe: _log_rate(shape, probe, highest))
