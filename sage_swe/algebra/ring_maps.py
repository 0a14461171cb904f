"""The maps along which a code changes its ring: reductions, embeddings, and the one after the other."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sage_swe.algebra.alphabet import Alphabet
from sage_swe.algebra.presentation import finite_field

# From the symbols of one ring to those of another.
RingMap = Callable[[int], int]


def _residue_root(source: Alphabet, target: Alphabet) -> int:
    """Return the image of the residue field's generator: the one that Sage's fields agree on, or else the least."""
    own, field = source.residue, target.residue
    if own.chain == field.chain:
        return field.chain.p  # the symbol of the generator
    if field.ring.has_coerce_map_from(own.ring):
        return field.symbols([field.ring.coerce(own.ring.gen())])[0]
    roots = finite_field(source.chain).modulus().roots(field.ring, multiplicities=False)
    return min(field.symbols(roots))


def _from_galois_ring(source: Alphabet, target: Alphabet) -> RingMap | None:
    """Return the map that takes the generator of an unramified ring to a root of its modulus."""
    own, other = source.chain, target.chain
    if own.e > 1 or own.characteristic % other.characteristic or other.r % own.r:
        return None
    if own.r == 1:
        return other.integer
    root = other.root_near(own.modulus, _residue_root(source, target))
    return cache(lambda symbol: other.evaluate(own.coordinates(symbol), root))


def ring_map(source: Alphabet, target: Alphabet) -> RingMap | None:
    """Return the natural homomorphism between two rings, if there is one."""
    if source.chain.reduces_to(target.chain):
        return lambda symbol: symbol % target.chain.size
    if target.is_built_on(source.ring):
        return cache(lambda symbol: target.symbols([target.element(*source.elements([symbol]))])[0])
    return _from_galois_ring(source, target)
