"""Weights over rings that are no chain rings, and over mixed alphabets, where each coordinate may have its own."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from sage_swe.algebra.listed_rings import check_listable, listed
from swe_engine.rings.finite_ring import FiniteRing
from swe_engine.rings.weight import MAX_TABLE
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import capped


@dataclass(frozen=True)
class EntryWeight:
    """The Hamming weight on a ring, the Lee or the Euclidean weight on ``Z/N``, or one with a ``table`` by symbol."""

    ring: FiniteRing
    name: str
    table: tuple[int, ...] = ()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.ring, self.name, self.table))

    def __call__(self, symbol: int) -> int:
        if self.table:
            return self.table[symbol]
        if self.name == "hamming":
            return 1 if symbol else 0
        distance = min(symbol, self.ring.size - symbol)
        return distance if self.name == "lee" else distance * distance

    @cached_property
    def values(self) -> tuple[int, ...]:
        """The weight of each symbol of a small ring."""
        return self.table or tuple(map(self, range(self.ring.size)))

    @cached_property
    def nonzero_values(self) -> set[int]:
        """Weights of nonzero symbols, among them the least and the greatest, with the divisor of all."""
        if self.table:
            return set(self.table[1:])
        return {1, self(self.ring.size // 2)}

    @property
    def heaviest(self) -> int:
        """The greatest weight of a symbol."""
        return max(self.nonzero_values)


@lru_cache(maxsize=256)
def named_entry_weight(ring: FiniteRing, name: str) -> EntryWeight:
    """Return a weight that has a name, and that is defined on this ring."""
    if name != "homogeneous":
        return EntryWeight(ring, name)
    check_listable(ring.size, "the homogeneous weight")
    return EntryWeight(ring, name, listed(ring).homogeneous_weights)


@dataclass(frozen=True)
class BlockWeight:
    """The sum of a weight for each coordinate. It answers to the same names as a ``Weight``."""

    entries: tuple[EntryWeight, ...]

    @cached_property
    def kinds(self) -> list[EntryWeight]:
        """The distinct weights of the coordinates."""
        return list(dict.fromkeys(self.entries))

    @cached_property
    def name(self) -> str:
        """The name that all of them have, or ``'own'``."""
        names = {each.name for each in self.kinds}
        return names.pop() if len(names) == 1 else "own"

    @cached_property
    def divisor(self) -> int:
        """The greatest common divisor of all weights."""
        return math.gcd(*(value for each in self.kinds for value in each.nonzero_values))

    @cached_property
    def lightest(self) -> int:
        """The least weight of a nonzero entry."""
        return min(min(each.nonzero_values) for each in self.kinds)

    def at(self, coordinate: int) -> EntryWeight:
        """Return the weight of the entries at a coordinate."""
        return self.entries[coordinate]

    def on(self, coordinates: Sequence[int]) -> BlockWeight:
        """Return the weight on some coordinates."""
        return BlockWeight(tuple(self.entries[t] for t in coordinates))

    def heaviest_word(self, length: int) -> int:
        """Return the greatest weight of a vector."""
        return sum(each.heaviest for each in self.entries)

    def of_word(self, symbols: Iterable[int]) -> int:
        """Return the weight of a word."""
        return sum(weight(symbol) for weight, symbol in zip(self.entries, symbols, strict=True))

    def vectors_up_to(self, radius: int) -> float:
        """
        Return the number of vectors within a weight, or infinity if an alphabet is too large to list.

        The weight enumerators of the coordinates are multiplied, and the terms beyond the radius are dropped.
        """
        if self.largest_alphabet() > MAX_TABLE:
            return math.inf
        light = {each: Counter(value for value in each.values if value <= radius) for each in self.kinds}
        counts = Counter({0: 1})
        for entry in self.entries:
            current_budget().check()
            longer: Counter[int] = Counter()
            for value, symbols in light[entry].items():
                longer.update(
                    {total + value: symbols * count for total, count in counts.items() if total + value <= radius}
                )
            counts = longer
        return capped(counts.total())

    def largest_alphabet(self) -> int:
        """Return the most symbols that a coordinate has."""
        return max(each.ring.size for each in self.kinds)
