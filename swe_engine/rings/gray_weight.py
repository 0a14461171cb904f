"""The weight that an element has from its image under an additive Gray map onto ``(Z/2)^k`` or ``(Z/4)^k``."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from operator import mul

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import ChainWeight, SymbolWeight
from swe_engine.runtime import keys

Matrix = tuple[tuple[int, ...], ...]

_NAME = "standard lee"  # not 'lee', by which the kernels know the distance from zero
_LARGEST_TABLE = 2**10


@dataclass(frozen=True)
class GrayWeight(SymbolWeight):
    """Each entry of the image is the product of an element's coordinates with one of the ``columns``."""

    columns: Matrix = ()

    def __reduce__(self) -> tuple[object, ...]:
        return gray_weight, (self.ring, self.columns)

    def as_key(self) -> keys.Key:
        return keys.WEIGHT(self.ring, self.name, self.table or tuple(chain(*self.columns)))

    def __hash__(self) -> int:
        return self._hash

    def __call__(self, symbol: int) -> int:
        if self.table:
            return self.table[symbol]
        coordinates, modulus = self.ring.coordinates(symbol), self.ring.characteristic
        entries = (sum(map(mul, coordinates, column)) % modulus for column in self.columns)
        return sum(min(entry, modulus - entry) for entry in entries)

    @cached_property
    def _extremes(self) -> set[int]:
        return {1, len(self.columns) * self.ring.characteristic // 2}


class _ChainGrayWeight(GrayWeight, ChainWeight):
    """The same over a chain ring."""

    ring: ChainRing


def gray_weight(ring: SymbolRing, columns: Matrix) -> GrayWeight:
    """Return the weight of a map. Over a small ring it has a table, so that the kernels can take it as it is."""
    weight = GrayWeight(ring, _NAME, (), columns)
    if ring.size > _LARGEST_TABLE:
        return weight
    kind = _ChainGrayWeight if isinstance(ring, ChainRing) else GrayWeight
    return kind(ring, _NAME, weight.values, columns)
