"""
GAP's ``Z(q)`` in a user's ring.

``Z(p^k)`` is a root of the Conway polynomial of degree ``k``, and that of a subfield is its norm. So a generator
with a Conway polynomial fixes the root of every field below it. Any other generator leaves the choice among ``k``
conjugates, which give different matrices.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from sage.arith.misc import primitive_root
from sage.rings.finite_rings.conway_polynomials import conway_polynomial, exists_conway_polynomial

from sage_swe.formats.spelling import GAP_ROOT
from sage_swe.rings.alphabet import Alphabet
from swe_engine.rings.chain_ring import ChainRing

_LARGEST_PRIME = 2**64  # a primitive root needs the factors of p - 1


def _degree(name: str, ring: ChainRing) -> int | None:
    """Return the degree of the field of a ``Z(q)``, if the ring contains that field."""
    root = re.fullmatch(GAP_ROOT, name)
    if root is None or ring.characteristic != ring.p:
        return None
    size = int(root[1]) ** int(root[2] or 1)
    return next((k for k in range(1, ring.r + 1) if ring.r % k == 0 and ring.p**k == size), None)


def _conway_generators(alphabet: Alphabet, below: ChainRing) -> dict[int, int]:
    """Return the generators that are roots of Conway polynomials of subfields of ``below``, by degree."""
    ring = alphabet.described
    found = {}
    for degree in range(2, below.r + 1):
        if below.r % degree == 0 and exists_conway_polynomial(below.p, degree):
            coefficients = [int(each) for each in conway_polynomial(below.p, degree).list()]
            for generator in alphabet.generators.values():
                if ring.evaluate(coefficients, generator) == 0:
                    found[degree] = generator
    return found


def _given_roots(given: Mapping[str, int], ring: ChainRing) -> dict[int, int]:
    """Return the symbols that a numbering gives to roots ``Z(q)``, by degree."""
    roots = {}
    for name, symbol in given.items():
        if degree := _degree(name, ring):
            roots[degree] = symbol
    return roots


def gap_root(name: str, alphabet: Alphabet, given: Mapping[str, int]) -> int:
    """Return the symbol of a ``Z(q)``. The roots among the ``given`` symbols come before the ring's generators."""
    ring = alphabet.described
    below = alphabet.chain_below.chain if alphabet.chain_below else None
    degree = _degree(name, below) if below else None
    if below is None or degree is None:
        raise ValueError(f"is no element of {alphabet.name()}, which does not contain the field of GAP's {name}")
    if degree == 1 and below.p < _LARGEST_PRIME:
        return ring.integer(int(primitive_root(below.p)))
    roots = _given_roots(given, below) or _conway_generators(alphabet, below)
    above = max((k for k in roots if k % degree == 0), default=None)
    if above is None:
        raise ValueError(
            f"is ambiguous: GAP's {name} is a root of the Conway polynomial, and this ring has another modulus; "
            f"say which root it is with numbering={{{name!r}: ...}}"
        )
    norm_exponent = (below.p**above - 1) // (below.p**degree - 1)
    return ring.power(roots[above], norm_exponent)
