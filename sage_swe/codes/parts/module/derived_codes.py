"""The methods that make a code from one code."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from sage_swe.codes.code_data import CodeData
from sage_swe.codes.parts.module.structure import CodeStructure
from sage_swe.codes.requests import requests
from sage_swe.maps.automorphisms import from_permutation
from sage_swe.maps.ring_maps import RingMap, ring_map
from sage_swe.modules.code_space import LinearSpace
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import RowSpace
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.components import components_of
from sage_swe.sage_types import Ring
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


@requests
class DerivedCodes(CodeStructure):
    """The duals, reductions and shortenings of :class:`~sage_swe.RingLinearCode`."""

    def _derived(self, space: LinearSpace, automorphisms: Sequence[Monomial] = ()) -> DerivedCodes:
        return self._new(CodeData.of(self._alphabet, space, automorphisms))

    def _spanned_by(self, rows: Rows[SymbolRing]) -> DerivedCodes:
        return self._derived(linear_span(rows))

    def _alike(self, alphabet: Alphabet, space: LinearSpace) -> DerivedCodes:
        """Return the code of a sum or an intersection with this one. A family keeps it if it is a member."""
        return self._new(CodeData.of(alphabet, space))

    def _map_of_rings(self, target: Alphabet) -> RingMap:
        found = ring_map(self._alphabet, target)
        if found is None:
            has_moduli = self._alphabet.is_integers and target.is_integers
            reason = "the modulus must divide its own" if has_moduli else "no map to that ring is known"
            raise ValueError(f"a code over {self._alphabet.name()} has no reduction to {target.name()}; {reason}")
        return found

    def dual_code(self) -> DerivedCodes:
        r"""
        Return the code of the vectors that are orthogonal to every word.

        The dual of a lifted code is a lifted code again.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(8), [[1, 2, 3], [0, 4, 4]])).dual_code()
            Linear code of length 3 and type 8^1 4^1 over Z/8
            sage: KerdockCode(5).dual_code() == PreparataCode(5)
            True
        """
        return self._derived(self._space.dual, [each.on_dual(self._space.ring) for each in self._automorphisms()])

    def change_ring(self, ring: Ring) -> DerivedCodes:
        r"""
        Return the span of the words over a quotient or an extension of the ring.

        A Galois ring or a field goes into any ring whose characteristic divides its own, and whose residue
        field contains its own. A lifted code needs only the second. Any ring goes into one that is built
        on it, onto a local factor, and onto the same ring with its coefficients reduced.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(8), [[1, 2, 3], [0, 4, 4]])).change_ring(Zmod(4))
            [3, 1] linear code over Z/4
            sage: LiftedQRCode(7, Zmod(4)).change_ring(Zmod(2^100))
            [7, 4] lifted QR code over Z/2^100
            sage: Octacode().change_ring(GaloisRing(4, 2))
            [8, 4] lifted octacode over GR(4,2)
        """
        target = alphabet_of(ring)
        return self._along(target, self._map_of_rings(target))

    def _along(self, target: Alphabet, image: RingMap) -> DerivedCodes:
        """Return the span of the images of the words under a homomorphism."""
        automorphisms = [Monomial(each.images, tuple(map(image, each.scalars))) for each in self._automorphisms()]
        space = self._space
        if isinstance(space, RowSpace) and target.is_chain and space.ring.reduces_to(target.chain):
            # The type is then known without linear algebra.
            return self._new(CodeData.of(target, space.reduction(target.chain), automorphisms))
        rows = space.generators
        images = Rows(target.described, rows.height, rows.length, list(map(image, rows.symbols())))
        return self._new(CodeData.of(target, linear_span(images), automorphisms))

    def components(self) -> list[DerivedCodes]:
        r"""
        Return the codes over the local factors of the ring, by rising prime. This code is their product.

        A factor that is a chain ring is given as one, so its code has every method. A code over a local ring is its
        own component.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(12), [[1, 1, 6], [0, 3, 3]])).components()
            [[3, 2] linear code over Z/4, [3, 1] linear code over Z/3]
            sage: R.<v> = GF(3)["x"].quotient("x^2 - x")
            sage: [C.gens() for C in RingLinearCode(matrix(R, [[1, v, 1 + v]])).components()]
            [((1, 1, 2),), ((1, 0, 1),)]
        """
        factors = [] if self._alphabet.is_chain else components_of(self.base_ring())
        if not factors or factors[0].alphabet is self._alphabet:
            return [self]
        return [self._along(each.alphabet, each.project) for each in factors]

    def punctured(self, positions: int | Iterable[int]) -> DerivedCodes:
        r"""
        Return the code with these coordinates deleted.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().punctured([7]) == LiftedQRCode(7, Zmod(4))
            True
        """
        return self._derived(self._space.punctured(self._kept(positions)))

    def shortened(self, positions: int | Iterable[int]) -> DerivedCodes:
        r"""
        Return the words that vanish at these coordinates, with those deleted.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().shortened([0, 1])
            [6, 2] linear code over Z/4
        """
        return self._derived(self._space.shortened(self._kept(positions)))

    def extended_code(self) -> DerivedCodes:
        r"""
        Return the code with one more coordinate, last: minus the sum of the others.

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedQRCode(7, Zmod(4)).extended_code() == Octacode()
            True
        """
        rows = self._space.generators
        ones = Rows(rows.ring, rows.length, 1, [1] * rows.length)
        return self._spanned_by(rows.augment(-(rows @ ones)))

    def permuted_code(self, p: Any) -> DerivedCodes:
        r"""
        Return the code whose column ``t`` is column ``p(t)`` of this one, counted from 1.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 2, 3]])).permuted_code(Permutation([2, 3, 1])).gens()
            ((2, 1, 3),)

        As in Sage, a list holds the images and a tuple is a cycle::

            sage: C = RingLinearCode(matrix(Zmod(8), [[1, 2, 3, 4]]))
            sage: C.permuted_code([1, 3, 2]).gens(), C.permuted_code((2, 3, 4)).gens()
            (((1, 3, 2, 4),), ((1, 3, 4, 2),))
        """
        order = from_permutation(p, self._space.length).images
        back = sorted(range(len(order)), key=order.__getitem__)
        maps = [
            Monomial(tuple(back[images[t]] for t in order), tuple(scalars[t] for t in order))
            for images, scalars in self._automorphisms()
        ]
        return self._derived(linear_span(self._space.generators.columns(order)), maps)

    def hull(self) -> DerivedCodes:
        r"""
        Return the intersection with the dual. That of a cyclic code is a :class:`RingCyclicCode`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 1, 0], [0, 0, 1]])).hull().gens()
            ((2, 2, 0),)
        """
        # The dual, where it may stand in, has the same hull: the words whose messages the Gram matrix takes to zero.
        rows = self._space.smaller().generators
        messages = linear_span(rows @ rows.transpose()).dual.generators
        return self._alike(self._alphabet, linear_span(messages @ rows))

    def is_lcd(self) -> bool:
        r"""
        Return whether the code meets its dual in the zero word alone.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().is_lcd(), RingLinearCode(matrix(Zmod(4), [[1, 1, 1]])).is_lcd()
            (False, True)
        """
        return not self.hull().rank()
