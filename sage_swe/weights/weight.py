"""The one weight of a word: the sum of a weight for each coordinate, which may differ from one to the next."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from sage_swe.modules.listed_rings import check_listable, listed
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import MAX_TABLE, ChainWeight, SymbolWeight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import capped


class Weight:
    """The weight that has these ``entries`` at the coordinates. The distinct ones are its ``kinds``."""

    def __init__(self, entries: Iterable[SymbolWeight]) -> None:
        self.entries = tuple(entries)
        self.kinds = list(dict.fromkeys(self.entries))
        self._hash = hash(self.entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Weight) and self.entries == other.entries

    def __hash__(self) -> int:
        return self._hash

    def __call__(self, word: Iterable[int]) -> int:
        """Return the weight of a word."""
        if len(self.kinds) == 1:
            return sum(map(self.kinds[0].cached, word))
        return sum(weight(symbol) for weight, symbol in zip(self.entries, word, strict=True))

    @cached_property
    def chain(self) -> ChainWeight | None:
        """The weight of every coordinate, if that is one weight over a chain ring."""
        first, *others = self.kinds
        return first if isinstance(first, ChainWeight) and not others else None

    @cached_property
    def name(self) -> str:
        """The name that all entries have, or ``'own'``."""
        names = {each.name for each in self.kinds}
        return names.pop() if len(names) == 1 else "own"

    @cached_property
    def divisor(self) -> int:
        """The greatest common divisor of all weights."""
        return math.gcd(*(each.divisor for each in self.kinds))

    @cached_property
    def least(self) -> int:
        """The least weight of a nonzero vector."""
        return min(each.least for each in self.kinds)

    @cached_property
    def heaviest(self) -> int:
        """The greatest weight of a vector."""
        return sum(each.heaviest for each in self.entries)

    def on(self, coordinates: Sequence[int]) -> Weight:
        """Return the weight on some coordinates."""
        return Weight(self.entries[t] for t in coordinates)

    def largest_alphabet(self) -> int:
        """Return the most symbols that a coordinate has."""
        return max(each.ring.size for each in self.kinds)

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


@lru_cache(maxsize=256)
def uniform(entry: SymbolWeight, length: int) -> Weight:
    """Return the weight that is the same at all coordinates."""
    return Weight([entry] * length)


@lru_cache(maxsize=256)
def named_weight(ring: ChainRing, name: str) -> ChainWeight:
    """Return a weight over a chain ring under one name, where it has several."""
    if ring.size <= 3 or (name == "homogeneous" and ring.m == 1):
        name = "hamming"
    elif name == "homogeneous" and (ring.q, ring.m) == (2, 2):
        name = "lee"
    return ChainWeight(ring, name)


def hamming_weight(field: ChainRing, length: int) -> Weight:
    """Return the Hamming weight of the vectors over a field."""
    return uniform(named_weight(field, "hamming"), length)


@lru_cache(maxsize=256)
def symbol_weight(ring: SymbolRing, name: str, table: tuple[int, ...] = ()) -> SymbolWeight:
    """Return the weight with a table, or the one of a name that is defined on a ring."""
    if isinstance(ring, ChainRing):
        return ChainWeight(ring, name, table) if table else named_weight(ring, name)
    if name == "homogeneous":
        check_listable(ring.size, "the homogeneous weight")
        table = listed(ring).homogeneous_weights
    return SymbolWeight(ring, name, table)
