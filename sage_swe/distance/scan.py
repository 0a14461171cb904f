"""Weighing every word in Python. It is slow, but knows no bounds: a code may have few words over a huge ring."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from sage_swe.modules.code_space import CodeSpace, Word
from sage_swe.weights.weight import Weight
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped

_WORD_SECONDS = 3e-6
_ENTRY_SECONDS = 4e-7
_VECTOR_COST = Cost(6e-6, 250)  # of a word in a list, up to the Sage vector
_VECTOR_ENTRY_COST = Cost(4e-7, 32)  # and of each entry


def list_cost(words: float, length: int) -> Cost:
    """Estimate a list of words as the user gets it."""
    seconds = _VECTOR_COST.seconds + length * _VECTOR_ENTRY_COST.seconds
    memory = _VECTOR_COST.memory + length * _VECTOR_ENTRY_COST.memory
    return Cost(words * seconds, words * memory)


def scan_cost(space: CodeSpace) -> Cost:
    """Estimate :func:`weighed_words`."""
    word = _WORD_SECONDS + space.length * space.ring.degree**2 * _ENTRY_SECONDS
    return Cost(capped(space.size()) * word, 0, "scan")


def weighed_words(
    space: CodeSpace, weight: Weight, offset: Rows[SymbolRing] | None = None
) -> Iterator[tuple[int, Word]]:
    """Yield the weight and the symbols of each word, or of each vector of the coset of an ``offset``."""
    for words in space.all_words(offset):
        current_budget().check()
        for word in words.lists():
            yield weight(word), tuple(word)


def weight_counts(space: CodeSpace, weight: Weight) -> Counter[int]:
    """Count the words by weight."""
    return Counter(each for each, _ in weighed_words(space, weight))
