"""The minimum distance, a word below a limit, bounds within a given time, and the distance outside a subcode."""

from __future__ import annotations

import time
from collections.abc import Mapping, Sequence

from sage_swe.solvers.counts import check_algorithm
from sage_swe.solvers.knowledge import Bounds, Knowledge
from sage_swe.solvers.problems import CATALOGUE, ENUMERATING, Distribution, Minimum, MinimumOutside
from sage_swe.weights.weight import Weight


def _check_has_distance(known: Knowledge) -> None:
    if known.space.size() == 1:
        raise ValueError("the zero code has no minimum distance, as it has only one word")


def distance(known: Knowledge, weight: Weight, algorithm: str | None = None) -> int:
    """Return the least weight of a nonzero word."""
    check_algorithm(algorithm)
    _check_has_distance(known)
    if algorithm in ENUMERATING:
        return min(filter(None, Distribution(known, weight, algorithm).answer()))
    return Minimum(known, weight, None, algorithm).answer().lower


def word_lighter_than(known: Knowledge, weight: Weight, limit: int) -> Sequence[int]:
    """Return the symbols of a nonzero word below a limit, or none."""
    if limit <= weight.least or known.space.size() == 1:
        return ()
    found = Minimum(known, weight, min(limit, weight.heaviest + 1)).answer()
    return found.word if found.upper < limit else ()


def distance_bounds(known: Knowledge, weight: Weight, seconds: float) -> Bounds:
    """Return a proved lower bound and the weight of a word, after at most about so long."""
    deadline = time.monotonic() + seconds
    _check_has_distance(known)
    bracket = known.distance(weight)
    for algorithm in CATALOGUE:
        lower, upper, _ = bracket.bounds
        if lower == upper or algorithm.narrow(known, weight, deadline - time.monotonic()):
            break
    return bracket.gathered()


def first_excess(counts: Mapping[int, int], subcounts: Mapping[int, int]) -> Bounds:
    """Return as bounds the least weight at which a code has more words than its subcode."""
    least = min(weight for weight, count in counts.items() if count > subcounts.get(weight, 0))
    return Bounds(least, least)


def distance_outside(known: Knowledge, subcode: Knowledge, weight: Weight, algorithm: str | None) -> int:
    """Return the least weight of a word that is not in a proper subcode."""
    check_algorithm(algorithm)
    if subcode.space.size() == 1:
        return distance(known, weight, algorithm)
    if algorithm in ENUMERATING:
        return first_excess(*(Distribution(each, weight, algorithm).answer() for each in (known, subcode))).lower
    return MinimumOutside(known, subcode, weight, algorithm).answer().lower
