"""What a decoder is given: a vector, or a pair of a vector and its erasures."""

from __future__ import annotations

from collections.abc import Set
from typing import Any

import numpy as np
from sage.sets.cartesian_product import CartesianProduct
from sage.sets.set import Set_object
from sage.structure.element import Vector as SageVector

from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.rings.alphabet import entries_of
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing

_POSITIONS = Set, Set_object
_COLLECTIONS = SageVector, list, tuple, range, np.ndarray, *_POSITIONS


def _is_pair(received: Any) -> bool:
    """Return whether this is a vector with its erasures. A word of length 2 has only elements of rings in it."""
    if not isinstance(received, tuple | list | CartesianProduct.Element) or len(parts := tuple(received)) != 2:
        return False
    return any(isinstance(each, _COLLECTIONS) for each in parts)


def _erased_positions(code: CodeParent, erasures: Any) -> tuple[int, ...]:
    if isinstance(erasures, _POSITIONS):
        return tuple(sorted(code._positions(erasures)))
    length = code._space.length
    needed = f"the erasures need a set of positions, or a vector of {length} zeros and ones"
    flags = entries_of(erasures, length, needed)
    erased = tuple(t for t, flag in enumerate(flags) if flag != 0)
    for t in erased:
        if flags[t] != 1:
            raise ValueError(f"{needed}, not one with the entry {flags[t]!r}")
    return erased


def read_received(code: CodeParent, received: Any) -> tuple[Rows[SymbolRing], tuple[int, ...]]:
    """Return the vector, and its erased positions in rising order."""
    if not _is_pair(received):
        return code._row(received), ()
    vector, erasures = received
    erased = _erased_positions(code, erasures)
    if isinstance(vector, list | tuple):  # anything may mark a lost entry, such as None
        lost = set(erased)
        vector = [0 if t in lost else entry for t, entry in enumerate(vector)]
    return code._row(vector), erased
