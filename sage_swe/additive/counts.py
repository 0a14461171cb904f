"""The routes to the numbers and the lists of light words, and to the theta series."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from typing import Any

from sage_swe.additive import enumerators
from sage_swe.additive.knowledge import GroupKnowledge
from sage_swe.additive.searching import NEEDS_A_CHAIN, has_lattice, search_way
from sage_swe.algebra.block_weights import BlockWeight, named_entry_weight
from sage_swe.algorithms.block_search import BlockSearch
from sage_swe.algorithms.lattice import theta_of_words
from sage_swe.algorithms.light_words import Word
from sage_swe.algorithms.scan import list_cost, scan_cost, weighed_words
from sage_swe.enumerators.evaluation import evaluate_terms
from sage_swe.enumerators.weights import coset_series, norm
from sage_swe.solvers import light_counts
from sage_swe.solvers.planner import Offer, Question, Route, Way
from swe_engine.light.information_sets import COLLIDING, METHODS
from swe_engine.light.problem import Goal
from swe_engine.rings.weight import MAX_TABLE
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost, capped


def check_algorithm(algorithm: str | None) -> None:
    """Refuse an algorithm that is unknown, or that needs a chain ring."""
    light_counts.check_algorithm(algorithm)
    if algorithm == "disjoint":
        raise ValueError(NEEDS_A_CHAIN)


def check_walks(algorithm: str | None) -> None:
    """Refuse collisions, for a weight that has no image over a chain ring."""
    if algorithm == COLLIDING.algorithm:
        raise ValueError(
            "the algorithm 'collisions' needs a chain ring, or the weight of an image over one; take 'information_sets'"
        )


def _search(known: GroupKnowledge, weight: BlockWeight, goal: Goal, bound: int) -> Way[BlockSearch]:
    return search_way(known.space, weight, bound, cache(partial(BlockSearch, known.space, weight, goal, bound)))


def _list_ways(known: GroupKnowledge, weight: Any, bound: int) -> Iterator[Way[Iterable[Word]]]:
    """Yield the ways to the nonzero words within a bound."""
    space = known.space
    yield _search(known, weight, Goal.LIST, bound).then(lambda search: map(tuple, search.words().tolist()))
    yield Route(scan_cost(space), lambda: [word for each, word in weighed_words(space, weight) if 0 < each <= bound])
    if has_lattice(space, weight):
        yield Offer(lambda: [Route(known.lattice.cost(bound), partial(known.lattice.words, bound))])


def light_words(known: GroupKnowledge, weight: BlockWeight, bound: int) -> Question[Iterable[Word]]:
    """Return the question for the nonzero words within a bound."""
    return Question(partial(_list_ways, known, weight, bound), "a list of these words", "ask for weight_counts()")


def _count_ways(known: GroupKnowledge, weight: BlockWeight, bound: int, algorithm: str | None) -> Iterator[Way[Any]]:
    def by_lattice() -> Counter[int]:
        return Counter(map(weight.of_word, known.lattice.words(bound)))

    check_walks(algorithm)
    if algorithm != "enumeration":
        yield _search(known, weight, Goal.COUNT, bound).then(BlockSearch.counts)
    if algorithm not in METHODS:
        yield Offer(lambda: [enumerators.distribution(weight).route(known)], 0)
    if algorithm is None and has_lattice(known.space, weight):
        yield Offer(lambda: [Route(known.lattice.cost(bound), by_lattice)])


def _up_to(counts: Mapping[int, int], bound: int) -> dict[int, int]:
    return {0: 1} | {weight: count for weight, count in counts.items() if weight <= bound}


def counts_up_to(known: GroupKnowledge, weight: Any, bound: int, algorithm: str | None = None) -> dict[int, int]:
    """Count the words by weight, up to a bound."""
    check_algorithm(algorithm)
    bound = min(bound, known.heaviest(weight))
    is_known = algorithm is None and bound <= known.counts(weight).bound
    if is_known or bound < weight.lightest or known.space.size() == 1:
        return _up_to(known.counts(weight).counts, bound)
    if algorithm != "enumeration" and (image := known.image(weight)):
        scaled = math.floor(bound * image.scale)
        counts = image.unscaled_counts(light_counts.counts_up_to(image.known, image.weight, scaled, algorithm))
    else:
        ways = partial(_count_ways, known, weight, bound, algorithm)
        counts = _up_to(Question(ways, "counting these words", "ask for a smaller weight").answer(), bound)
    known.learn_counts(weight, bound, counts)
    return counts


def all_counts(known: GroupKnowledge, weight: Any, algorithm: str | None = None) -> dict[int, int]:
    """Count all words by weight. The search for light words does that only if it is asked to."""
    check_algorithm(algorithm)
    if algorithm in METHODS:
        return counts_up_to(known, weight, known.heaviest(weight), algorithm)
    counts = dict(enumerators.distribution(weight).of(known))
    known.learn_counts(weight, known.heaviest(weight), counts)
    return counts


def all_counts_cost(known: GroupKnowledge, weight: BlockWeight, algorithm: str | None) -> Cost:
    """Estimate :func:`all_counts`."""
    check_algorithm(algorithm)
    if algorithm not in METHODS or known.space.size() == 1:
        return enumerators.distribution(weight).cost(known)
    if image := known.image(weight):
        return light_counts.all_counts_cost(image.known, image.weight, algorithm)
    return Question(partial(_count_ways, known, weight, known.heaviest(weight), algorithm)).estimate()


def words_of_weight(known: GroupKnowledge, weight: BlockWeight, value: int) -> list[Word]:
    """Return the words of one weight."""
    length = known.space.length
    if value == 0:
        return [(0,) * length]
    if value > known.heaviest(weight) or value % weight.divisor or known.space.size() == 1:
        return []
    if image := known.image(weight):
        scaled = value * image.scale
        words = light_counts.words_of_weight(image.known, image.weight, int(scaled)) if scaled == int(scaled) else []
        return sorted(tuple(image.word(word)) for word in words)
    counts = counts_up_to(known, weight, value)  # which decides whether the list fits, and checks it
    if value not in counts:
        return []
    require(list_cost(capped(sum(counts.values())), length), "a list of these words", "ask for weight_counts()")
    found = sorted(word for word in light_words(known, weight, value).answer() if weight.of_word(word) == value)
    if len(found) != counts[value]:
        raise ArithmeticError("the list of words does not match their count")
    return found


def theta_coefficients(known: GroupKnowledge, prec: int) -> dict[int, int]:
    """Return the number of lattice vectors of each norm. Those from ``prec`` on mean nothing."""
    space, modulus = known.space, known.space.ring.size
    weight = BlockWeight((named_entry_weight(space.ring, "euclidean"),) * space.length)
    if prec <= ((modulus + 1) // 2) ** 2:  # each word has at most one vector this short above it
        return counts_up_to(known, weight, max(0, prec - 1))

    def ways() -> Iterator[Way[dict[int, int]]]:
        if modulus <= MAX_TABLE:
            series = [coset_series(symbol, modulus, prec) for symbol in range(modulus // 2 + 1)]
            classes = enumerators.classes_of(space, (norm(symbol, modulus, False) for symbol in range(modulus)))
            for way in enumerators.term_ways(space, classes):
                yield way.then(lambda terms: evaluate_terms(terms, series).dict())
        if space.size() > 1:
            listing = light_words(known, weight, prec - 1)
            yield Offer(lambda: [listing.as_route().then(partial(theta_of_words, space, prec))])

    return Question(ways, "this theta series", "ask for less precision").answer()
