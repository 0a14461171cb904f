"""
A Galois ring over a subring, and the two ways in which a code goes down to that.

The powers ``1, x, ..., x^(t-1)`` of the generator are a basis of the ring over the subring, so a vector has ``t``
*components* there. The maps ``y -> Tr(a y)`` are all linear maps to the subring, and so are the combinations of the
components. Therefore the components of the generators of a code span its trace code, and no trace has to be taken.

By Delsarte's theorem the dual of a trace code is the subring subcode of the dual. So both come from the smaller of a
code and its dual.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from sage_swe.maps.ring_maps import ring_map
from sage_swe.modules.row_space import RowSpace, left_kernel
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.galois_maps import check_subring, subring_of
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import prime_rings
from swe_engine.rings.rows import Rows
from swe_engine.rings.solving import inverse_of
from swe_engine.runtime.budget import current_budget, require
from swe_engine.runtime.cost import Cost, capped

_COORDINATE_COST = Cost(5e-7, 40)


def _image_of_generator(alphabet: Alphabet, base: Alphabet, embedding: Any) -> int:
    """Return the image of the ``x`` of a subring, under a user's embedding or else under the natural one."""
    subring = base.chain
    if embedding is not None and alphabet_of(embedding.codomain()).key != alphabet.key:
        raise ValueError(f"the embedding must lead into {alphabet.name()}, not into {embedding.codomain()}")
    if subring.r == 1:
        return 1
    if embedding is None:
        natural = ring_map(base, alphabet)
        assert natural
        return natural(subring.p)  # the symbol of x
    (root,) = alphabet.symbols([alphabet.element(embedding(*base.elements([subring.p])))])
    if alphabet.chain.evaluate(subring.modulus, root):
        raise ValueError(f"the embedding must be a homomorphism of rings, unlike this map from {base.name()}")
    return root


class Extension:
    """A Galois ring or a field over a user's subring, the ``base``. A refusal names ``what`` was asked for."""

    def __init__(self, alphabet: Alphabet, base: Any, what: str) -> None:
        if not alphabet.is_galois:
            raise ValueError(f"{what} needs a Galois ring or a field, unlike {alphabet.name()}")
        subring, embedding = subring_of(base)
        self._ring = ring = alphabet.chain
        check_subring(ring, subring.characteristic())
        self.base = alphabet_of(subring)
        if not self.base.is_galois:
            raise ValueError(f"the subring must be a Galois ring or a field, unlike {self.base.name()}")
        self._subring = self.base.chain
        check_subring(ring, ring.characteristic, self._subring.r)
        self.degree = ring.r // self._subring.r
        root = _image_of_generator(alphabet, self.base, embedding)
        powers = [Rows(ring, 1, 1, [1])]
        while len(powers) < self._subring.r:
            powers.append(powers[-1].scaled([root]))
        (integers,) = prime_rings(ring)
        # Row j s + i has the coordinates of x^j root^i, where s is the degree of the subring.
        basis = Rows(integers, ring.r, ring.r, self._multiples(reduce(Rows.augment, powers)))
        self._to_components = inverse_of(basis)

    def _multiples(self, rows: Rows) -> list[int]:
        """Return the coordinates of the multiples of each row by the basis over the subring, one after the other."""
        multiples = rows.additive_rows()  # by all powers of x that the integers need
        return [value for at, row in enumerate(multiples) if at % self._ring.r < self.degree for value in row]

    def _components(self, coordinates: list[int], length: int) -> list[Rows]:
        """Return the components of the matrix with some coordinates."""
        current_budget().check()
        count = len(coordinates) // self._ring.r
        changed = Rows(self._to_components.ring, count, self._ring.r, coordinates) @ self._to_components
        symbols = self._subring.symbols(changed.symbols())
        return [Rows(self._subring, count // length, length, symbols[j :: self.degree]) for j in range(self.degree)]

    def _coordinates(self, symbols: Sequence[int]) -> list[int]:
        return [value for symbol in symbols for value in self._ring.coordinates(symbol)]

    def _require(self, height: int, length: int) -> None:
        cost = _COORDINATE_COST * capped(height * length * self._ring.r)
        require(cost, "this code over a subring", "ask for a shorter one, or for a ring of a smaller degree")

    def traces(self, space: RowSpace) -> RowSpace:
        """Return the trace code."""
        if space.is_larger_than_dual():
            return self.subcode(space.dual).dual
        self._require(space.rank, space.length)
        components = self._components(self._coordinates(space.generators.symbols()), space.length)
        return RowSpace.spanned_by(reduce(Rows.stack, components))

    def subcode(self, space: RowSpace) -> RowSpace:
        """Return the subring subcode: the first components of the words that have no others."""
        if space.is_larger_than_dual():
            return self.traces(space.dual).dual
        self._require(space.rank * self._ring.r, space.length)
        first, *others = self._components(self._multiples(space.generators), space.length)
        return RowSpace.spanned_by(left_kernel(reduce(Rows.augment, others)) @ first if others else first)

    def automorphisms(self, monomials: Sequence[Monomial]) -> list[Monomial]:
        """Return, as maps over the subring, those whose factors lie in it."""
        found = []
        for images, scalars in monomials:
            first, *others = self._components(self._coordinates(scalars), len(scalars))
            if all(each.is_zero() for each in others):
                found.append(Monomial(images, tuple(first.symbols())))
        return found
