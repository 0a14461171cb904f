"""The routes to the lightest vector of one coset, and to the least weights of all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial

from sage_swe.algebra.row_space import RowSpace
from sage_swe.algorithms import profiles
from sage_swe.algorithms.light_words import search_of_coset
from sage_swe.algorithms.scan import scan_cost, weighed_words
from sage_swe.algorithms.syndromes import CosetTable, coset_table_cost
from sage_swe.enumerators.swe import convolution
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Offer, Question, Route, Way
from sage_swe.solvers.searching import quick_try, search_offer
from swe_engine.light.information_sets import OPENING_SECONDS, LightSearch
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import Weight


def _leader_by_summands(space: RowSpace, weight: Weight, vector: Rows) -> Sequence[int]:
    symbols = [0] * space.length
    for columns, part in space.blocks:
        for t, symbol in zip(columns, leader(part, weight, vector.columns(columns)).symbols(), strict=True):
            symbols[t] = symbol
    return symbols


def leader(space: RowSpace, weight: Weight, vector: Rows) -> Rows:
    """Return a lightest vector of the coset of a vector."""
    if space.contains(vector):
        return Rows(space.ring, 1, space.length)
    if not space.ranks[-1]:
        return vector
    own = weight.of_word(vector.symbols())
    make = cache(partial(search_of_coset, space, weight, vector, own - 1))

    def read(search: LightSearch) -> Sequence[int]:
        return search.lightest.symbols if search.lightest else vector.symbols()

    def further_ways() -> Iterator[Way[Sequence[int]]]:
        if len(space.blocks) > 1:
            yield Route.sure(partial(_leader_by_summands, space, weight, vector))
            return
        yield search_offer(space, make).then(read)
        yield Route(scan_cost(space), lambda: min(weighed_words(space, weight, vector))[1])

    ways = [quick_try(space, make).then(read), Offer(further_ways, OPENING_SECONDS)]
    symbols = Question(lambda: ways, "this coset leader", "ask for a shorter code or a smaller modulus").answer()
    return Rows(space.ring, 1, space.length, list(symbols))


def leader_weights(known: Knowledge, weight: Weight) -> dict[int, int]:
    """Return the number of cosets of each least weight."""
    space = known.space

    def by_summands() -> dict[int, int]:
        return convolution([(leader_weights(part, weight), copies) for part, copies in known.parts])

    def ways() -> Iterator[Way[dict[int, int]]]:
        if known.parts:
            yield Route.sure(by_summands)
            return
        yield Route(coset_table_cost(space), lambda: CosetTable(space, weight).counts())
        yield Offer(lambda: [Route(profiles.profiles_cost(space), partial(profiles.leader_weights, space, weight))])

    if weight not in known.leader_weights:
        question = Question(ways, "a table of all cosets", "ask for coset_leader(), which needs none")
        known.leader_weights[weight] = question.answer()
    return known.leader_weights[weight]
