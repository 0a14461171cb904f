"""The elements of any alphabet in a fixed order, and their weights."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.associates import ring_elements
from sage_swe.rings.parents import cached_by_ring, matrix_space
from sage_swe.rings.small_ring import SmallRing
from sage_swe.sage_types import Element, Ring
from sage_swe.weights.weight import Weight
from swe_engine.templates.problem import MAX_SYMBOLS


class Symbols:
    """A ring that codes can have. Use :func:`symbols_of`."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.alphabet = alphabet_of(ring)
        self.size = self.alphabet.described.size
        self._line = RingLinearCode(matrix_space(ring, 1, 1)([ring.one()]))
        self.is_small = self.size <= MAX_SYMBOLS

    @cached_property
    def tables(self) -> SmallRing:
        """The tables of a small ring, with its elements in their usual order."""
        return SmallRing(self.alphabet, ring_elements(self.ring))

    def element(self, place: int) -> Element:
        """Return an element by its place, from zero on."""
        return self.tables.elements[place] if self.is_small else self.ring(*self.alphabet.elements([place]))

    @cached_property
    def _places(self) -> dict[int, int]:
        return {symbol: place for place, symbol in enumerate(self.alphabet.symbols(self.tables.elements))}

    def place(self, symbol: int) -> int:
        """Return the place of the element that has a symbol of the alphabet."""
        return self._places[symbol] if self.is_small else symbol

    def weight(self, metric: Any) -> Weight:
        """Return a user's metric as the weight of words of length 1, or raise if it is none."""
        return self._line._weight(metric)

    def weights(self, metric: Any) -> list[int]:
        """Return the weight of each element of a small ring."""
        weight = self.weight(metric)
        return [weight([symbol]) for symbol in self.alphabet.symbols(self.tables.elements)]


@cached_by_ring
def symbols_of(ring: Ring) -> Symbols:
    """Return the elements of a user's ring, or raise with the reason why no code has it."""
    return Symbols(ring)
