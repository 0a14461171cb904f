"""The routes to the numbers of words up to a weight, and the list that such a count decides on and checks."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial

from sage_swe.algebra import metrics
from sage_swe.algorithms.searcher import Word
from sage_swe.enumerators.swe import convolution
from sage_swe.solvers.distributions import distribution, distribution_cost, distribution_route
from sage_swe.solvers.enumerators import ALGORITHMS, NEEDS_A_CHAIN
from sage_swe.solvers.knowledge import Image, Knowledge
from sage_swe.solvers.planner import MOMENT, Offer, Question, Route, Way, attempt
from sage_swe.solvers.searching import Searching
from sage_swe.solvers.word_lists import list_question
from swe_engine.light.methods import METHODS
from swe_engine.light.problem import Goal
from swe_engine.rings.weight import Weight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost

_WORTH_A_DISTRIBUTION = 0.005  # seconds
_LONGEST_COUNT_FOR_A_LIST = 180.0  # seconds


def check_algorithm(known: Knowledge, algorithm: str | None) -> None:
    """Refuse an algorithm for weights that is unknown, or that needs another alphabet."""
    if algorithm not in (None, *ALGORITHMS, *METHODS):
        names = ", ".join(map(repr, [*ALGORITHMS, *METHODS]))
        advice = f"; for that metric ask for weight_counts({algorithm!r}) or minimum_distance(metric={algorithm!r})"
        hint = advice if algorithm in metrics.NAMES else ""
        raise ValueError(f"algorithm must be {names} or None, not {algorithm!r}{hint}")
    if algorithm == "disjoint" and not known.is_over_a_chain_ring:
        raise ValueError(NEEDS_A_CHAIN)


def _up_to(counts: Mapping[int, int], bound: int) -> dict[int, int]:
    return {weight: count for weight, count in counts.items() if weight <= bound}


def _by_search(known: Knowledge, weight: Weight, bound: int, algorithm: str | None) -> Offer[dict[int, int]]:
    searching = Searching.within(known.searcher(weight), Goal.COUNT, bound, algorithm)
    return searching.plain_offer().then(lambda search: {0: 1, **search.counts()})


def _ways(known: Knowledge, weight: Weight, bound: int, algorithm: str | None) -> Iterator[Way[dict[int, int]]]:
    def by_summands() -> dict[int, int]:
        return convolution([(counts_up_to(part, weight, bound, algorithm), copies) for part, copies in known.parts])

    def by_image(image: Image) -> dict[int, int]:
        counts = counts_up_to(image.known, image.weight, math.floor(bound * image.scale), algorithm)
        return image.unscaled_counts(counts)

    def tally(words: list[Word]) -> dict[int, int]:
        return {0: 1, **Counter(map(weight.of_word, words))}

    def by_list() -> Iterator[Route[dict[int, int]]]:
        """Unlike a count, a list can use the code's symmetry, and has routes besides the search."""
        is_binary = known.space.ring.size == 2  # then none of those is faster than the search
        has_other_routes = algorithm is None and not is_binary
        if has_other_routes or known.source.automorphisms(known.space.ring):
            yield list_question(known, weight, 1, bound, algorithm).as_route().then(tally)

    if image := known.image(weight):
        yield Route.sure(partial(by_image, image))
    elif known.parts:
        yield Route.sure(by_summands)
    else:
        yield _by_search(known, weight, bound, algorithm)
        if algorithm is None:
            yield Offer(lambda: [distribution_route(known, weight)], _WORTH_A_DISTRIBUTION)
        yield Offer(by_list)


def counts_up_to(known: Knowledge, weight: Weight, bound: int, algorithm: str | None = None) -> dict[int, int]:
    """Count the words by weight, up to a bound."""
    check_algorithm(known, algorithm)
    bound = min(bound, known.heaviest(weight))
    if algorithm in ALGORITHMS:
        return _up_to(distribution(known, weight, algorithm), bound)
    is_known = algorithm is None and bound <= known.counts(weight).bound
    if is_known or bound < weight.lightest or known.space.size() == 1:
        return _up_to(known.counts(weight).counts, bound)
    question = Question(
        lambda: _ways(known, weight, bound, algorithm), "counting these words", "ask for a smaller weight"
    )
    counts = _up_to(question.answer(), bound)
    known.learn_counts(weight, bound, counts)
    return counts


def all_counts(known: Knowledge, weight: Weight, algorithm: str | None = None) -> dict[int, int]:
    """Count all words by weight. The search for light words does that only if it is asked to."""
    heaviest = known.heaviest(weight)
    if algorithm is None and known.counts(weight).bound < heaviest:
        return distribution(known, weight)
    return counts_up_to(known, weight, heaviest, algorithm)


def all_counts_cost(known: Knowledge, weight: Weight, algorithm: str | None) -> Cost:
    """Estimate :func:`all_counts`."""
    check_algorithm(known, algorithm)
    if algorithm not in METHODS:
        return distribution_cost(known, weight, algorithm)
    if known.space.size() == 1:
        return Cost(algorithm=algorithm)
    if image := known.image(weight):
        return all_counts_cost(image.known, image.weight, algorithm)
    return Question(_by_search(known, weight, known.heaviest(weight), algorithm).ways).estimate()


def words_of_weight(known: Knowledge, weight: Weight, value: int) -> list[Word]:
    """Return the words of one weight."""
    if value == 0:
        return [(0,) * known.space.length]
    if value > known.heaviest(weight) or value % weight.divisor or known.space.size() == 1:
        return []
    listing = list_question(known, weight, value, value)
    if value > known.counts(weight).bound:
        # Where counting is no dearer than listing, learn the exact number. It decides whether the list fits.
        seconds = min(3 * listing.estimate().seconds, _LONGEST_COUNT_FOR_A_LIST, current_budget().available() / 3)
        attempt(max(MOMENT, seconds), lambda: counts_up_to(known, weight, value))
    bound, counts = known.counts(weight)
    count = counts.get(value, 0) if value <= bound else None
    words = [] if count == 0 else listing.answer()
    if count is not None and count != len(words):
        raise ArithmeticError("the list of words does not match their count")
    return sorted(words)
