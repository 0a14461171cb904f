"""A small commutative ring of any kind, as tables."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from sage_swe.rings.alphabet import Alphabet
from sage_swe.sage_types import Element

Table = NDArray[np.int64]


class SmallRing:
    """
    The sums, products and additive characters of a ring, by the places of its ``elements``, of which zero is the first.

    A row of ``characters`` is an additive map to the integers modulo the ``characteristic``. Only the sums and products
    with a few ``generators`` of the additive group are computed. The rest follows from the ``origins`` of the others.
    """

    def __init__(self, alphabet: Alphabet, elements: Sequence[Element]) -> None:
        self.elements = elements
        self.size = len(elements)
        self.characteristic = alphabet.described.characteristic
        self._alphabet = alphabet
        self._symbols = alphabet.symbols(elements)
        self._places = {symbol: place for place, symbol in enumerate(self._symbols)}
        self.one = self.place(alphabet.ring.one())
        self.generators: list[int] = []
        self.sums: Table = np.zeros((self.size, self.size), np.int64)
        self.sums[0] = range(self.size)
        self.characters: Table = np.zeros((1, self.size), np.int64)
        self._subgroup = [0]
        self.origins: list[tuple[int, int, int]] = []  # a sum, an earlier element, and a generator
        for place in (self.one, *range(self.size)):
            if place not in self._subgroup:
                self._adjoin(place)
        self.products = self._products()

    def place(self, element: Element) -> int:
        """Return the place of an element."""
        return self._places[self._alphabet.symbols([element])[0]]

    def _row(self, operation: Callable[[int, int], int], place: int) -> Table:
        return np.array([self._places[operation(symbol, self._symbols[place])] for symbol in self._symbols])

    def _adjoin(self, generator: int) -> None:
        """
        Extend the sums and the characters from the subgroup so far to the one with a further generator.

        That consists of the cosets of the multiples of the generator ``g``, until some ``k g`` lies in the subgroup. A
        character has one extension for each value at ``g`` that, taken ``k`` times, is its value at ``k g``.
        """
        step = self._row(self._alphabet.described.add, generator)
        cosets = [np.array(self._subgroup)]
        while step[cosets[-1][0]] not in cosets[0]:
            coset = step[cosets[-1]]
            self.sums[coset] = step[self.sums[cosets[-1]]]
            self.origins += [(total, earlier, generator) for total, earlier in zip(coset, cosets[-1], strict=True)]
            cosets.append(coset)
        multiple_in_subgroup = step[cosets[-1][0]]
        known = self.characters[:, multiple_in_subgroup]
        k_times = len(cosets) * np.arange(self.characteristic) % self.characteristic
        extended, values = np.nonzero(known[:, None] == k_times)
        self.characters = self.characters[extended]
        for times, coset in enumerate(cosets):
            self.characters[:, coset] = (self.characters[:, cosets[0]] + times * values[:, None]) % self.characteristic
        self._subgroup = np.concatenate(cosets).tolist()
        self.generators.append(generator)

    def _products(self) -> Table:
        """Return the table of products, by the distributive law from those with the generators."""
        rows = {generator: self._row(self._alphabet.described.multiply, generator) for generator in self.generators}
        products = np.zeros_like(self.sums)
        for total, earlier, generator in self.origins:
            products[total] = self.sums[products[earlier], rows[generator]]
        return products

    def negatives(self) -> Table:
        """Return the negative of each element."""
        return self.sums.argmin(axis=1)

    def units(self) -> list[int]:
        """Return the places of the units."""
        return [place for place, row in enumerate(self.products) if self.one in row]

    def powers(self, exponent: int) -> Table:
        """Return a power of each element."""
        found = np.full(self.size, self.one)
        for bit in f"{exponent:b}":
            found = self.products[found, found]
            if bit == "1":
                found = self.products[found, range(self.size)]
        return found
