"""The routes through the fibres of a code with the moduli 2 and 4."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.metrics import named_weight
from sage_swe.algebra.source import SingleCode
from sage_swe.algebra.subgroups import Subgroup
from sage_swe.algorithms import fibres
from sage_swe.algorithms.fibres import Fibres
from sage_swe.solvers import distances
from sage_swe.solvers.knowledge import Knowledge, Lightest
from sage_swe.solvers.planner import Offer, Route, Way, settled
from swe_engine.mixed.jobs import Search
from swe_engine.runtime.cost import Cost

_WORTH_THE_DUAL = 0.005  # seconds
_LONGEST_ZERO_FIBRE = 0.05  # seconds, from which on the search of a binary code is the faster


def count_ways(space: Subgroup, weight: BlockWeight) -> Iterator[Way[dict[int, int]]]:
    """Yield the ways to the numbers of words by weight."""
    weights = fibres.weights_of(space, weight)
    if weights is None:
        return

    def route(of_dual: bool) -> Route[dict[int, int]]:
        counted = Fibres(space.characters if of_dual else space)
        run = partial(fibres.distribution, counted, weights, space.size(), of_dual)
        return Route(counted.count_cost(), run, model="fibres").then(
            lambda counts: {weight.divisor * each: count for each, count in counts.items()}
        )

    yield route(of_dual=False)
    yield Offer(lambda: [route(of_dual=True)], _WORTH_THE_DUAL)


def takes(space: Subgroup, weight: BlockWeight) -> bool:
    """Return whether the fibres suit a code. Without residues or without the modulus 2, its image is as good."""
    return fibres.weights_of(space, weight) is not None and 2 in space.moduli and bool(space.parts[0].free_rank)


def _lightest_of_order_2(code: Fibres, search: Search) -> list[int]:
    """Return the lightest word of the zero fibre within the bound of a search, as the kernel would, or nothing."""
    one, _, two = search.weights
    common = math.gcd(one, two)
    binary = code.zero_fibre(search.weights)
    known = Knowledge(binary, SingleCode(binary))
    hamming = named_weight(binary.ring, "hamming")
    found: list[int] = []
    limit = search.bound // common + 1
    while word := distances.word_lighter_than(known, hamming, limit):
        limit = sum(word)
        found = [common * limit, *code.zero_fibre_row(word, search.weights)]
        if found[0] <= search.enough:
            break
    return found


def search_way(space: Subgroup, weight: BlockWeight, limit: int | None) -> Way[Lightest]:
    """
    Return the way to the distance, or to a word below a limit.

    A first look may find a light word, and leaves the search for a lighter one. What is *found* is as the kernel gives
    it: a weight followed by the bits of a word, or nothing. A large zero fibre is searched apart, as a binary code.
    """
    unit = weight.divisor
    weights = fibres.weights_of(space, weight)
    assert weights is not None
    code = Fibres(space)
    bound = (weight.heaviest_word(space.length) if limit is None else limit - 1) // unit
    glimpsed, lighter = code.first_look(weights, bound, 0 if limit is None else bound)

    def read(found: list[int]) -> Lightest:
        if limit is None:
            return Lightest(unit * found[0], unit * found[0])
        return Lightest(1, unit * found[0], code.word(found[1:], space)) if found else Lightest(limit)

    def route(found: list[int], search: Search, zero_seconds: float) -> Route[Lightest]:
        if found and limit is not None:
            return settled(read(found))
        seconds = code.search_seconds(search) + zero_seconds
        return Route(
            Cost(seconds, 0, "information_sets"), lambda: read(search.lightest(seconds) or found), model="fibres"
        )

    def after_the_zero_fibre() -> Iterator[Route[Lightest]]:
        found = _lightest_of_order_2(code, lighter) or glimpsed
        rest = code.search(weights, found[0] - 1)._replace(enough=lighter.enough) if found else lighter
        yield route(found, rest._replace(takes_zero=False), 0)

    zero_seconds = code.fibre_seconds(lighter, 0)
    if zero_seconds < _LONGEST_ZERO_FIBRE or (glimpsed and limit is not None):
        return route(glimpsed, lighter, zero_seconds)
    return Offer(after_the_zero_fibre, 0, share=1)
