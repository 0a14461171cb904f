"""
The standard Lee maps, from a ring onto the vectors over ``GF(2)`` or ``Z/4``.

Each generator of the ring doubles the length, by one of three rules. The last generator comes first, and the two
entries that it gives are mapped in turn. So the matrix of the map is the Kronecker product of those of the rules.

- If ``u^2 = 0``, then ``a + b u`` goes to ``(b, a + b)``.
- If ``v^2 = v``, then ``a + b v`` goes to ``(a, a + b)``.
- If ``w`` generates ``GF(4)``, then ``a w + b w^2`` goes to ``(a, b)``.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property, lru_cache
from typing import TypeVar, cast

import numpy as np

from sage_swe.maps.symbol_maps import Block, SymbolMap
from sage_swe.modules.local_factors import additive_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.kinds import coefficient_ring, kind_of
from sage_swe.rings.parents import cached_by_ring
from sage_swe.sage_types import Ring
from swe_engine.rings.chain_ring import ChainRing, prime_rings
from swe_engine.rings.gray_weight import GrayWeight, gray_weight
from swe_engine.rings.rows import Rows
from swe_engine.rings.solving import inverse_of, solved
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import MAX_TABLE

_Key = TypeVar("_Key", bound=Hashable)
_Value = TypeVar("_Value")

RINGS = "GF(2), GF(4), Z/4 and their extensions by elements with u^2 = 0 or v^2 = v"

# The images of 1 and of the generator.
_NILPOTENT = (0, 1), (1, 1)
_IDEMPOTENT = (1, 1), (0, 1)
_CUBE_ROOT = (1, 1), (1, 0)


def is_f2_uf2(ring: SymbolRing) -> bool:
    """Return whether a ring is described as the chain ring ``F2 + uF2``."""
    return isinstance(ring, ChainRing) and (ring.q, ring.m, ring.e) == (2, 2, 2)


def _generators(whole: Alphabet, part: Alphabet) -> list[int]:
    """Return the symbols in a ring of the generators of a step of its tower, from the bottom up."""
    if part.is_integers:
        return []
    if is_f2_uf2(part.described):  # its u has the symbol 2, whatever generator it was given by
        return whole.symbols(list(map(whole.element, part.elements([2]))))
    own = [whole.element(each.element) for each in kind_of(part.ring).generators(part.ring)]
    return _generators(whole, alphabet_of(coefficient_ring(part.ring))) + whole.symbols(own)


def _rule(ring: SymbolRing, generator: int) -> tuple[Block, Block] | None:
    square = ring.multiply(generator, generator)
    if square in (0, generator):
        return _IDEMPOTENT if square else _NILPOTENT
    return _CUBE_ROOT if ring.characteristic == 2 and square == ring.add(generator, 1) else None


@cached_by_ring
def standard_weight(ring: Ring) -> GrayWeight | None:
    """
    Return the weight of the standard Lee map of a user's ring, if the rules take it down to ``GF(2)`` or ``Z/4``.

    The products of distinct generators span the ring. They are a basis just if their number accounts for its size.
    """
    alphabet = alphabet_of(ring)
    described = alphabet.described
    if described.characteristic not in (2, 4):
        return None
    monomials, rules, images = [1], [], np.ones((1, 1), dtype=np.int64)
    for generator in _generators(alphabet, alphabet):
        if additive_span(described, monomials).includes([list(described.coordinates(generator))]):
            continue
        rule = _rule(described, generator)
        if rule is None or 2 * len(monomials) > described.degree:
            return None
        monomials += [described.multiply(generator, each) for each in monomials]
        rules.append(rule)
        images = np.kron(rule, images)
    width = len(monomials)
    if described.characteristic**width != described.size or rules.count(_CUBE_ROOT) > 1:
        return None
    (target,) = prime_rings(described)
    basis = Rows.of(target, width, list(map(described.coordinates, monomials)))
    return gray_weight(described, tuple(solved(basis, Rows.of(target, width, images.tolist())).transpose().tuples()))


class _LazyTable(dict[_Key, _Value]):
    """The values of a function, each worked out when it is first looked up."""

    def __init__(self, function: Callable[[_Key], _Value]) -> None:
        self._function = function

    def __missing__(self, key: _Key) -> _Value:
        if len(self) > MAX_TABLE:
            self.clear()
        value = self[key] = self._function(key)
        return value


class LeeMap(SymbolMap):
    """The map behind such a weight. It never lists the ring, which may have ``2^64`` elements. Use :func:`lee_map`."""

    target: ChainRing

    def __init__(self, weight: GrayWeight) -> None:
        ring = weight.ring
        (target,) = prime_rings(ring)
        self._matrix = Rows.of(target, ring.degree, weight.columns).transpose()
        super().__init__(ring, target, cast("Sequence[Block]", _LazyTable(self._block)))

    def _block(self, symbol: int) -> Block:
        row = Rows.of(self._matrix.ring, self.source.degree, [self.source.coordinates(symbol)])
        return tuple((row @ self._matrix).symbols())

    @cached_property
    def preimages(self) -> dict[Block, int]:
        inverse = inverse_of(self._matrix)

        def symbol(block: Block) -> int:
            return self.source.symbol((Rows.of(self.target, self.width, [block]) @ inverse).symbols())

        return _LazyTable(symbol)


@lru_cache(maxsize=64)
def lee_map(weight: GrayWeight) -> LeeMap:
    """Return the map of a standard Lee weight."""
    return LeeMap(weight)
