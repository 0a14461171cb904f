"""The routes to the first terms of the theta series of a code's Construction A lattice."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from sage_swe.algebra.metrics import named_weight
from sage_swe.algorithms.lattice import theta_of_words
from sage_swe.enumerators.points import value_at
from sage_swe.enumerators.weights import coset_series
from sage_swe.solvers import enumerators
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.light_counts import counts_up_to
from sage_swe.solvers.planner import Offer, Question, Way
from sage_swe.solvers.word_lists import list_question
from swe_engine.rings.weight import Weight


def ways_by_enumerator(known: Knowledge, prec: int) -> Iterator[Way[dict[int, int]]]:
    """Yield the way over a chain ring that puts a series for each symbol into an enumerator of all words."""
    ring = known.space.ring
    if named_weight(ring, "euclidean").by_valuation:
        symbols = [*(ring.p**r for r in range(ring.m)), 0]
        point = [coset_series(symbol, ring.size, prec) for symbol in symbols]
        yield enumerators.swe().route(known).then(lambda swe: value_at(swe, point).dict())
    else:
        yield enumerators.theta(prec).route(known)


def _ways_by_words(known: Knowledge, euclidean: Weight, prec: int) -> Iterator[Way[dict[int, int]]]:
    if known.space.size() > 1:
        listing = list_question(known, euclidean, 1, prec - 1)
        yield Offer(lambda: [listing.as_route().then(partial(theta_of_words, known.space, prec))])


def theta_coefficients(
    known: Knowledge, euclidean: Weight, prec: int, by_enumerator: Callable[..., Iterator[Way[dict[int, int]]]]
) -> dict[int, int]:
    """Return the number of vectors of each norm. Those from ``prec`` on mean nothing."""
    half = (known.space.ring.size + 1) // 2
    if prec <= half**2:  # each word has at most one vector this short above it
        return counts_up_to(known, euclidean, max(0, prec - 1))

    def ways() -> list[Way[dict[int, int]]]:
        return [*by_enumerator(known, prec), *_ways_by_words(known, euclidean, prec)]

    return Question(ways, "this theta series", "ask for less precision").answer()
