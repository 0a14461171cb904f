"""A small commutative ring of any kind, as tables. It needs only Sage's arithmetic, and a list of the elements."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from sage_swe.algebra.sage_types import Element

Table = NDArray[np.int64]


class SmallRing:
    """
    The sums, products and additive characters of a ring, by the places of its ``elements``, of which zero is the first.

    A row of ``characters`` is an additive map to the integers modulo the ``characteristic``. Sage's quotient rings are
    slow, so Sage only adds and multiplies by a few ``generators`` of the additive group. The rest follows from those.
    """

    def __init__(self, elements: Sequence[Element]) -> None:
        ring = elements[0].parent()
        self.elements = elements
        self.size = len(elements)
        self.characteristic = int(ring.characteristic())
        self.places = {element: place for place, element in enumerate(elements)}
        self.one = self.places[ring.one()]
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

    def _adjoin(self, generator: int) -> None:
        """Extend the sums and the characters from the subgroup so far to the one with a further generator."""
        step = np.array([self.places[element + self.elements[generator]] for element in self.elements])
        cosets = [np.array(self._subgroup)]
        while step[cosets[-1][0]] not in cosets[0]:
            coset = step[cosets[-1]]
            self.sums[coset] = step[self.sums[cosets[-1]]]
            self.origins += [(total, earlier, generator) for total, earlier in zip(coset, cosets[-1], strict=True)]
            cosets.append(coset)
        # The first multiple of the generator that lies in the subgroup has its value already.
        known = self.characters[:, step[cosets[-1][0]]]
        multiples = len(cosets) * np.arange(self.characteristic) % self.characteristic
        extended, values = np.nonzero(known[:, None] == multiples)
        self.characters = self.characters[extended]
        for times, coset in enumerate(cosets):
            self.characters[:, coset] = (self.characters[:, cosets[0]] + times * values[:, None]) % self.characteristic
        self._subgroup = np.concatenate(cosets).tolist()
        self.generators.append(generator)

    def _products(self) -> Table:
        rows = {g: [self.places[element * self.elements[g]] for element in self.elements] for g in self.generators}
        products = np.zeros_like(self.sums)
        for total, earlier, generator in self.origins:
            products[total] = self.sums[products[earlier], rows[generator]]
        return products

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
