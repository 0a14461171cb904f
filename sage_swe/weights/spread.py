"""
Indices of the elements of some rings that add without a carry, so that one table can say anything of a sum.

An additive coordinate modulo ``m`` is a digit in base ``2 m - 1``, which holds the sum of any two. So the sum of two
indices determines the sum of their elements. The tables of several alphabets stand one after another.
"""

from __future__ import annotations

import math
from array import array
from functools import lru_cache
from itertools import accumulate
from operator import mul

import numpy as np

from sage_swe.modules.listed_rings import Array, listed
from sage_swe.weights.weight import Weight
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import MAX_TABLE

MAX_SUMS = 2**22
BOUNDS = (
    f"it needs an alphabet of at most {MAX_TABLE} symbols, and of fewer if its additive group has many generators: "
    "2^13 in characteristic 2, 3^9 in characteristic 3, or 4^7 in characteristic 4"
)


def as_array(code: str, values: object) -> array[int]:
    """Return numbers as the kernels take them."""
    return array(code, np.ascontiguousarray(values, dtype=np.dtype(code)).tobytes())


def sum_count(ring: SymbolRing) -> int:
    """Return the number of indices of sums."""
    return math.prod(2 * modulus - 1 for modulus in ring.moduli)


def table_size(weight: Weight) -> float:
    """Return the entries of a table for all alphabets of a weight, or infinity if the kernels cannot hold it."""
    size = sum(sum_count(each.ring) for each in weight.kinds)
    return size if size <= MAX_SUMS and weight.largest_alphabet() <= MAX_TABLE else math.inf


def places_of(ring: SymbolRing) -> list[int]:
    """Return the place value of each coordinate in an index."""
    return [math.prod(2 * modulus - 1 for modulus in ring.moduli[:c]) for c in range(ring.degree)]


@lru_cache(maxsize=8)
def symbols_of_sums(ring: SymbolRing) -> Array:
    """Return the symbol of the index of each sum."""
    numbers = np.zeros(1, dtype=np.int64)
    for modulus, place in zip(ring.moduli, accumulate(ring.moduli, mul, initial=1), strict=False):
        numbers = (np.arange(2 * modulus - 1)[:, None] % modulus * place + numbers).ravel()
    return listed(ring).by_digits[numbers]


def indices_of(ring: SymbolRing) -> Array:
    """Return the index of each symbol."""
    return listed(ring).coordinates @ places_of(ring)


def starts_of(weight: Weight) -> list[int]:
    """Return for each coordinate where its alphabet begins in a table."""
    sizes = (sum_count(each.ring) for each in weight.kinds)
    starts = dict(zip(weight.kinds, accumulate(sizes, initial=0), strict=False))
    return [starts[entry] for entry in weight.entries]


def spread_table(weight: Weight, by_symbol: list[Array]) -> Array:
    """Return the table of the values of all sums, from those of the symbols of each alphabet."""
    pairs = zip(weight.kinds, by_symbol, strict=True)
    return np.concatenate([values[symbols_of_sums(entry.ring)] for entry, values in pairs])
