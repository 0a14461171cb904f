"""Setting a search for light words up for any group of words."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.subgroups import Subgroup, flat_rows
from sage_swe.algorithms import spread
from sage_swe.algorithms.block_search import LEVELS, BlockSearch
from sage_swe.algorithms.searcher import Word
from swe_engine.light.problem import MAX_BOUND, Goal
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import MAX_TABLE
from swe_engine.runtime.cost import capped

_COLUMN_SECONDS = 1e-4  # to eliminate at one coordinate
_ENTRY_SECONDS = 2e-8  # of an entry of a letter or of a row
_SUM_SECONDS = 3e-8  # of an entry of the tables


class BlockSearcher:
    """The :class:`~sage_swe.algorithms.searcher.Searcher` of a group of words."""

    limits = f"the search for light words needs weights below 2^40, and {spread.BOUNDS.removeprefix('it needs ')}"
    can_collide = False

    def __init__(self, space: Subgroup, weight: BlockWeight) -> None:
        self._space, self._weight = space, weight

    def least_seconds(self) -> float:
        space, weight = self._space, self._weight
        width = len(space.moduli)
        rows = len(space.orders)
        letters = capped(rows * min(weight.largest_alphabet(), space.size()))
        entries = width * (letters + space.length * rows)
        sums = min(spread.table_size(weight), spread.MAX_SUMS)
        return _COLUMN_SECONDS * width + _ENTRY_SECONDS * entries + _SUM_SECONDS * sums

    def divisor(self) -> int:
        return self._weight.divisor

    def expected_words(self, bound: int) -> float:
        """Multiply the size by the chance that a random vector is within the bound, with all weights rounded."""
        weight = self._weight
        if weight.largest_alphabet() > MAX_TABLE:
            return 0.0
        step = max(weight.divisor, bound // LEVELS)
        top = bound // step
        chances_of = {}
        for kind in weight.kinds:
            levels = [min((value + step // 2) // step, top + 1) for value in kind.values]
            chances_of[kind] = np.bincount(levels) / kind.ring.size
        chances = np.ones(1)
        for entry in weight.entries:
            chances = np.convolve(chances, chances_of[entry])[: top + 1]
        return capped(self._space.size()) * float(chances.sum())

    def _search(self, goal: Goal, bound: int, offset: Sequence[int] | None = None) -> BlockSearch | None:
        weight = self._weight
        fits = spread.table_size(weight) < math.inf and bound // weight.divisor <= MAX_BOUND
        return BlockSearch(self._space, weight, goal, bound, offset) if fits else None

    def search(self, goal: Goal, bound: int) -> BlockSearch | None:
        if goal == Goal.LIGHTEST:  # no generator is lighter than that word, and a smaller bound has finer levels
            bound = min(bound, *map(self._weight.of_word, self._space.additive_generators().lists()))
        return self._search(goal, bound)

    def search_of_coset(self, offset: Rows, bound: int) -> BlockSearch | None:
        return self._search(Goal.LIGHTEST, bound, *flat_rows(offset))

    def listed_words(self, search: BlockSearch) -> Iterable[Word]:
        return map(tuple, search.words().tolist())
