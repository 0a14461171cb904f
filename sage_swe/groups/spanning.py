"""
A few words that span a code, and that every equivalence takes to those of the other code.

They are the light words, up to a bound that rises until they span. Words are sorted into classes that any equivalence
keeps, and a class is taken only if it adds to the span.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, count

import numpy as np

from sage_swe.distance.chain_search import ChainSearcher
from sage_swe.distance.searcher import Searcher
from sage_swe.equivalence.word_classes import WORD_ENTRY_COST, spanning_classes
from sage_swe.equivalence.word_graph import ADVICE, WHAT, WordArray
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.planner import Question
from sage_swe.solvers.searching import Searching
from sage_swe.weights.weight import named_weight
from swe_engine.light.problem import MAX_LEVEL, Goal
from swe_engine.light.staged import StagedSearch
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.weight import MAX_TABLE, ChainWeight
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import capped

_SMALL_CODE = 2**26  # words; so few can be light that listing needs no distance beforehand
_SAFE_ENTRIES = 2**31  # of all words together; so few need no count beforehand
_WORDS_A_GENERATOR = 5  # up to units; so many random words nearly always span
_LARGEST_LEE_RING = 2**32


def _finished(searcher: Searcher, goal: Goal, bound: int) -> StagedSearch:
    searching = Searching.within(searcher, goal, bound)
    return Question(lambda: [searching.quick_try(), searching.offer()], WHAT, ADVICE).answer()


def _bounds(space: RowSpace, weight: ChainWeight, searcher: Searcher, units: int) -> Iterator[int]:
    """Yield rising bounds. The first is the distance, or for a small code one that should admit enough words."""
    size = space.size()
    step = weight.step
    heaviest = weight.heaviest * space.length
    if size > _SMALL_CODE or heaviest > step * MAX_LEVEL:
        bound = _finished(searcher, Goal.MINIMUM, heaviest).lower()
    else:
        wanted = min(size / 2, _WORDS_A_GENERATOR * space.ranks[-1] * max(2, units))
        bound = next(each for each in count(step, step) if searcher.expected_words(each) >= wanted)
    while True:
        yield bound
        # Far from the mean weight the words multiply with each step. In a long code they spread over many.
        bound += step * (1 + bound // step // 32)


def _light_words(space: RowSpace, searcher: Searcher, bound: int) -> WordArray:
    if space.size() * space.length > _SAFE_ENTRIES:
        entries = capped(_finished(searcher, Goal.COUNT, bound).counts().total() * space.length)
        require(WORD_ENTRY_COST * entries, WHAT, ADVICE)
    words = _finished(searcher, Goal.LIST, bound).words()
    return np.fromiter(chain.from_iterable(words), np.int64).reshape(-1, space.length)


def _goes_by_lee_weight(ring: ChainRing, units: int) -> bool:
    """Return whether the only units are signs, which keep the Lee weight."""
    return ring.degree == 1 and units <= 2


def can_span(ring: ChainRing, units: int) -> bool:
    """Return whether the search for light words can hold a ring, under a group of so many units."""
    return ring.size <= (_LARGEST_LEE_RING if _goes_by_lee_weight(ring, units) else MAX_TABLE)


def spanning_words(space: RowSpace, units: tuple[int, ...]) -> list[WordArray]:
    """Return classes of light words, each of which adds to the span of those before it."""
    ring = space.ring
    weight = named_weight(ring, "lee" if _goes_by_lee_weight(ring, len(units)) else "homogeneous")
    searcher = ChainSearcher(space, KnownAutomorphisms(), weight)
    lists = (_light_words(space, searcher, bound) for bound in _bounds(space, weight, searcher, len(units)))
    return spanning_classes(space, units, lists)
