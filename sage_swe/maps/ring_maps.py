"""The maps along which a code changes its ring: reductions, embeddings, and the one after the other."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, reduce
from itertools import starmap
from typing import Any

from sage_swe.arguments import is_integer
from sage_swe.modules.local_factors import additive_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.components import components_of
from sage_swe.rings.galois_maps import field_root
from sage_swe.rings.kinds import coefficient_ring, kind_of
from sage_swe.sage_types import Element
from swe_engine.rings.symbol_ring import SymbolRing

# From the symbols of one ring to those of another.
RingMap = Callable[[int], int]


def _from_galois_ring(source: Alphabet, target: Alphabet) -> RingMap | None:
    """Return the map that takes the generator of an unramified ring to a root of its modulus."""
    own, other = source.chain, target.chain
    if own.e > 1 or own.characteristic % other.characteristic or other.r % own.r:
        return None
    if own.r == 1:
        return other.integer
    (residue,) = target.residue.symbols([field_root(source.residue.ring, target.residue.ring)])
    root = other.root_near(own.modulus, residue)
    return cache(lambda symbol: other.evaluate(own.coordinates(symbol), root))


def _if_homomorphism(image: RingMap, own: SymbolRing, other: SymbolRing) -> RingMap | None:
    """Return an additive map if it keeps the products within a basis, and the order of each member kills its image."""
    for a in own.basis:
        for b in own.basis:
            if image(own.multiply(a, b)) != other.multiply(image(a), image(b)):
                return None
    for order, a in zip(own.moduli, own.basis, strict=True):
        if other.multiply(other.integer(order), image(a)):
            return None
    return image


def _by_coefficients(source: Alphabet, target: Alphabet) -> RingMap | None:
    """Return the map that reduces the coefficients of an element, if that is a homomorphism."""
    own, other = source.described, target.described
    is_alike = source.coefficient_count == target.coefficient_count and not target.is_integers
    if not is_alike or own.characteristic % other.characteristic:
        return None
    return _if_homomorphism(cache(lambda symbol: target.from_plain(source.to_plain([symbol]))[0]), own, other)


def _onto_factor(source: Alphabet, target: Alphabet) -> RingMap | None:
    """Return the projection onto the one local factor that is this ring."""
    if source.is_chain:
        return None
    alike = [each for each in components_of(source.ring) if each.alphabet.key == target.key]
    return alike[0].project if len(alike) == 1 else None


def ring_map(source: Alphabet, target: Alphabet) -> RingMap | None:
    """Return the natural homomorphism between two rings, if there is one."""
    are_chains = source.is_chain and target.is_chain
    if are_chains and source.chain.reduces_to(target.chain):
        return lambda symbol: symbol % target.chain.size
    if target.is_built_on(source.ring):
        return cache(lambda symbol: target.symbols([target.element(*source.elements([symbol]))])[0])
    if are_chains:
        return _from_galois_ring(source, target)
    if source.is_integers:
        kills_modulus = source.described.size % target.described.characteristic == 0
        return target.described.integer if kills_modulus else None
    return _by_coefficients(source, target) or _onto_factor(source, target)


def _by_generators(source: Alphabet, target: Alphabet) -> RingMap | None:
    """
    Return the map that takes each generator of a quotient ring to the one of the same name, if it is a homomorphism.

    A generator that has no namesake goes to zero, provided that the map is then onto.
    """
    below = alphabet_of(coefficient_ring(source.ring))
    on_coefficients = scalar_map(below, target)
    if on_coefficients is None:
        return None
    own, other = source.described, target.described
    values = [target.generators.get(each.name, 0) for each in kind_of(source.ring).generators(source.ring)]

    def term(exponents: Any, coefficient: Element) -> int:
        powers = map(other.power, values, map(int, [exponents] if is_integer(exponents) else exponents))
        return reduce(other.multiply, powers, on_coefficients(*below.symbols([below.element(coefficient)])))

    images = [reduce(other.add, starmap(term, each.lift().dict().items()), 0) for each in source.elements(own.basis)]
    if not all(values) and additive_span(other, images).size() < other.size:
        return None
    return _if_homomorphism(lambda symbol: other.combination(own.coordinates(symbol), images), own, other)


def scalar_map(source: Alphabet, target: Alphabet) -> RingMap | None:
    """Return the homomorphism by which scalars act on an alphabet: the natural one, or one such as ``a + bu -> a``."""
    found = ring_map(source, target)
    return found if found or source.is_integers or source.is_field else _by_generators(source, target)
