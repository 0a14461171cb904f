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

    def rescaled(counts: dict[int, int]) -> dict[int, int]:
        return {weight.divisor * units: count for units, count in counts.items()}

    def route(of_dual: bool) -> Route[dict[int, int]]:
        counted = Fibres(space.characters if of_dual else space)
        run = partial(fibres.distribution, counted, weights, space.size(), of_dual)
        return Route(counted.count_cost(), run, model="fibres").then(rescaled)

    yield route(of_dual=False)
    yield Offer(lambda: [route(of_dual=True)], _WORTH_THE_DUAL)


def suited_weights(space: Subgroup, weight: BlockWeight) -> fibres.Weights | None:
    """Return the weights for the kernel if the fibres suit a code. Without residues or bits, its image is as good."""
    weights = fibres.weights_of(space, weight)
    is_suited = weights and 2 in space.moduli and space.parts[0].free_rank > 0
    return weights if is_suited else None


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


class _FibreSearch:
    """
    The search for the distance, or for a word below a limit.

    What is *found* is as the kernel gives it: a weight followed by the bits of a word, or nothing.
    """

    def __init__(self, space: Subgroup, weight: BlockWeight, limit: int | None) -> None:
        self._space, self._limit = space, limit
        self._unit = weight.divisor
        self._code = Fibres(space)

    def _read(self, found: list[int]) -> Lightest:
        if not found:
            return Lightest(self._limit or 1)
        weight = self._unit * found[0]
        if self._limit is None:  # nobody has asked for the word
            return Lightest(weight, weight)
        return Lightest(1, weight, self._code.word(found[1:], self._space))

    def _settles(self, found: list[int]) -> bool:
        """Return whether a word ends the search, as any below a limit does."""
        return bool(found) and self._limit is not None

    def _route(self, found: list[int], rest: Search, zero_seconds: float) -> Route[Lightest]:
        """Return the route that goes on from what is found, by the search for a lighter word."""
        if self._settles(found):
            return settled(self._read(found))
        seconds = self._code.search_seconds(rest) + zero_seconds
        cost = Cost(seconds, 0, "information_sets")
        return Route(cost, lambda: self._read(rest.lightest(seconds) or found), model="fibres")

    def _after_the_zero_fibre(self, found: list[int], rest: Search) -> Iterator[Route[Lightest]]:
        if of_order_2 := _lightest_of_order_2(self._code, rest):
            found = of_order_2
            rest = self._code.search(rest.weights, found[0] - 1)._replace(enough=rest.enough)
        yield self._route(found, rest._replace(takes_zero=False), 0)

    def way(self, weights: fibres.Weights, bound: int) -> Way[Lightest]:
        """Take a first look, without which no price means much. A large zero fibre is searched as a binary code."""
        found, rest = self._code.first_look(weights, bound, enough=0 if self._limit is None else bound)
        zero_seconds = self._code.fibre_seconds(rest, 0)
        if self._settles(found) or zero_seconds < _LONGEST_ZERO_FIBRE:
            return self._route(found, rest, zero_seconds)
        return Offer(partial(self._after_the_zero_fibre, found, rest), 0, share=1)


def search_way(space: Subgroup, weight: BlockWeight, limit: int | None) -> Way[Lightest] | None:
    """Return the way to the distance, or to a word below a limit, if the fibres suit a code."""
    weights = suited_weights(space, weight)
    if weights is None:
        return None
    bound = weight.heaviest_word(space.length) if limit is None else limit - 1
    return _FibreSearch(space, weight, limit).way(weights, bound // weight.divisor)
