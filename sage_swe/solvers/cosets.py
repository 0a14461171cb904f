"""The routes to the lightest vector of one coset, and to the least weights of all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from sage_swe.algebra.source import SingleCode
from sage_swe.algorithms import profiles
from sage_swe.algorithms.scan import scan_cost, weighed_words
from sage_swe.algorithms.syndromes import CosetTable, coset_table_cost
from sage_swe.enumerators.swe import convolution
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Offer, Question, Route, Way
from sage_swe.solvers.searching import Searching
from swe_engine.light.staged import OPENING_SECONDS, StagedSearch
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import Weight


def _leader_by_summands(known: Knowledge, weight: Weight, vector: Rows) -> Sequence[int]:
    symbols = [0] * known.space.length
    for columns, space in known.space.blocks:
        part = type(known)(space, SingleCode(space))
        found = leader(part, weight.on(columns), vector.columns(columns))
        for t, symbol in zip(columns, found.symbols(), strict=True):
            symbols[t] = symbol
    return symbols


def _leader_ways(known: Knowledge, weight: Weight, vector: Rows) -> list[Way[Sequence[int]]]:
    space = known.space
    searcher = known.searcher(weight)
    bound = weight.of_word(vector.symbols()) - 1
    searching = Searching(searcher, partial(searcher.search_of_coset, vector, bound))

    def read(search: StagedSearch) -> Sequence[int]:
        return search.lightest.symbols if search.lightest else vector.symbols()

    def by_scan() -> Sequence[int]:
        _, symbols = min(weighed_words(space, weight, vector))
        return symbols

    def further_ways() -> Iterator[Way[Sequence[int]]]:
        if len(space.blocks) > 1:
            yield Route.sure(partial(_leader_by_summands, known, weight, vector))
            return
        yield searching.offer().then(read)
        yield Route(scan_cost(space), by_scan)

    return [searching.quick_try().then(read), Offer(further_ways, OPENING_SECONDS)]


def leader(known: Knowledge, weight: Weight, vector: Rows) -> Rows:
    """Return a lightest vector of the coset of a vector."""
    space = known.space
    if space.contains(vector):
        return Rows(space.ring, 1, space.length)
    if space.size() == 1:
        return vector
    if image := known.image(weight):
        symbols = image.word(leader(image.known, image.weight, image.of_rows(vector)).symbols())
    else:
        ways = partial(_leader_ways, known, weight, vector)
        symbols = Question(ways, "this coset leader", "ask for a shorter code or a smaller ring").answer()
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
