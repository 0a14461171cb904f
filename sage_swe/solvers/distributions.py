"""The numbers of all words by weight, read off the least enumerator that determines them."""

from __future__ import annotations

from collections import Counter
from functools import partial
from operator import mul
from typing import Any

from sage_swe.enumerators.cost import dual_weights_cost, table_weights_cost
from sage_swe.enumerators.swe import ListedSwe
from sage_swe.enumerators.weights import homogeneous_distribution
from sage_swe.solvers import enumerators
from sage_swe.solvers.expansion import require_expansion
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.pairs import ADVICE
from sage_swe.solvers.planner import Route
from swe_engine.rings.weight import Weight
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost

_NOTICEABLE = 1.0  # seconds, of reading weights off an swe that is at hand
_HIGHEST_DEGREE = 10**6  # of a polynomial that counts by weight


def _enumerator_for(weight: Weight, algorithm: str | None) -> enumerators.Enumerator[Any]:
    """Return the least enumerator that determines a weight."""
    if weight.by_valuation:
        return enumerators.swe(algorithm)
    if algorithm == "disjoint":
        raise ValueError(
            "only 'enumeration', 'information_sets' and 'collisions' give weights that the swe leaves open"
        )
    return enumerators.norms(squared=weight.name == "euclidean") if weight.is_norm() else enumerators.COMPLETE


def _reading_cost(known: Knowledge, algorithm: str) -> Cost:
    """Estimate reading weights off the swe in the form that an algorithm gives."""
    ring, n = known.space.ring, known.space.length
    if known.parts:
        return sum((_reading_cost(part, algorithm) for part, _ in known.parts), Cost())
    if algorithm == "disjoint":
        return table_weights_cost(ring.q, ring.m, n)
    if known.dual_words:
        return dual_weights_cost(ring.q, ring.m, n, known.dual_words.keys("supports"))
    return Cost()


def distribution_cost(known: Knowledge, weight: Weight, algorithm: str | None = None) -> Cost:
    """Estimate :func:`distribution`. Once the counting is done, a small rest is left out."""
    own: enumerators.Enumerator[Any] | None = known.own_distribution(weight)
    if own:
        return own.cost(known)
    counting = _enumerator_for(weight, algorithm).cost(known)
    reading = _reading_cost(known, counting.algorithm) if weight.by_valuation else Cost()
    is_at_hand = counting.seconds == 0 and reading.seconds <= _NOTICEABLE
    return counting if is_at_hand else counting + reading


def _from_swe(known: Knowledge, weight: Weight, values: tuple[int, ...], algorithm: str | None) -> dict[int, int]:
    ring = known.space.ring
    wanted = enumerators.swe(algorithm)
    if table_weights_cost(ring.q, ring.m, known.space.length).seconds > _NOTICEABLE:  # so do not count in vain
        require(_reading_cost(known, wanted.cost(known).algorithm), "this weight distribution", ADVICE)
    swe = wanted.of(known)
    if weight.name == "homogeneous":
        return homogeneous_distribution(swe)
    unit = weight.divisor
    if weight.table and known.heaviest(weight) // unit > _HIGHEST_DEGREE:  # then weigh the terms one by one
        require_expansion(known, swe.m, 0)
        swe = ListedSwe(swe.q, swe.expand())
    counts = swe.distribution([value // unit for value in values])
    return {unit * each: count for each, count in counts.items()}


def distribution(known: Knowledge, weight: Weight, algorithm: str | None = None) -> dict[int, int]:
    """Count all words by weight."""
    if own := known.own_distribution(weight):
        counts: dict[int, int] = own.of(known)
    elif weight.by_valuation:
        counts = _from_swe(known, weight, weight.by_valuation, algorithm)
    elif weight.is_norm():
        counts = _enumerator_for(weight, algorithm).of(known)
    else:
        counts = Counter()
        for exponents, count in _enumerator_for(weight, algorithm).of(known).items():
            counts[sum(map(mul, weight.table, exponents))] += count
    known.learn_counts(weight, known.heaviest(weight), counts)
    return counts


def distribution_route(known: Knowledge, weight: Weight) -> Route[dict[int, int]]:
    """Return the distribution as one route to another answer."""
    return Route(distribution_cost(known, weight), partial(distribution, known, weight))
