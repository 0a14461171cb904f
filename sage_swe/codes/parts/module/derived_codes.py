"""The methods that make a code over a ring from others."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.codes.parts.module.structure import CodeStructure
from sage_swe.codes.parts.words.related_codes import RelatedCodes
from sage_swe.codes.requests import requests
from sage_swe.maps.extensions import Extension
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
    """The changes of ring and the products of :class:`~sage_swe.RingLinearCode`."""

    @staticmethod
    @abstractmethod
    def _new(code_data: CodeData) -> DerivedCodes:
        """Return a :class:`~sage_swe.RingLinearCode`."""

    def _derived(self, space: LinearSpace, automorphisms: Sequence[Monomial] = ()) -> DerivedCodes:
        return self._new(CodeData.of(self._alphabet, space, automorphisms))

    def _side_by_side(self, left: Rows[SymbolRing], right: Rows[SymbolRing], other: object) -> DerivedCodes:
        return self._derived(linear_span(left.augment(right)))

    def _combined(self, other: object, space: LinearSpace) -> DerivedCodes:
        """Return the code of a sum or an intersection, over this code's ring, and cyclic if either lets it be."""
        model = other if isinstance(other, DerivedCodes) and not self._shifts else self
        return model._alike(self._alphabet, space)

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

    def change_ring(self, ring: Ring) -> DerivedCodes:
        r"""
        Return the span of the words over a quotient or an extension of the ring.

        INPUT:

        - ``ring`` -- the new ring. Any ring goes into one that is built on it, onto a local factor, and onto the same
          ring with its coefficients reduced. A Galois ring or a field also goes into any ring whose characteristic
          divides its own, and whose residue field contains its own. A lifted code needs only the condition on the
          residue field.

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

    def _over_subring(self, extension: Extension, space: RowSpace) -> DerivedCodes:
        return self._new(CodeData.of(extension.base, space, extension.automorphisms(self._automorphisms())))

    def subring_subcode(self, base: Any) -> DerivedCodes:
        r"""
        Return the words whose entries all lie in a subring, as a code over that. The ring is a Galois ring or a field.

        The code knows those of this code's known automorphisms whose factors lie in the subring, such as the shift.

        INPUT:

        - ``base`` -- a Galois ring or a field of the same characteristic, whose degree divides that of the code's
          ring. It is embedded as by :meth:`change_ring`. For any other embedding, give that in its place.

        EXAMPLES:

        One parity check over `GR(4, 3)` makes the punctured octacode::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 3)
            sage: C = RingLinearCode(matrix(R, [w.powers(7)])).dual_code().subring_subcode(Zmod(4)); C
            [7, 4] linear code over Z/4
            sage: C.extended_code() == Octacode()
            True
        """
        extension = Extension(self._alphabet, base, "a subring subcode")
        return self._over_subring(extension, extension.subcode(self._row_space))

    def trace_code(self, base: Any) -> DerivedCodes:
        r"""
        Return the traces of the words, entry by entry, as a code over a subring. The ring is a Galois ring or a field.

        It knows the same automorphisms as the :meth:`subring_subcode`.

        INPUT:

        - ``base`` -- the subring, as for :meth:`subring_subcode`

        EXAMPLES:

        By Delsarte's theorem, its dual is the subring subcode of the dual::

            sage: from sage_swe import *
            sage: C = LiftedQRCode(5, GaloisRing(4, 2))
            sage: C.dual_code().trace_code(Zmod(4))
            [5, 4] linear code over Z/4
            sage: C.dual_code().trace_code(Zmod(4)).dual_code() == C.subring_subcode(Zmod(4))
            True
        """
        extension = Extension(self._alphabet, base, "a trace code")
        return self._over_subring(extension, extension.traces(self._row_space))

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

    def hermitian_dual_code(self) -> RelatedCodes[LinearSpace]:
        r"""
        Return the code of the vectors `v` with `\sum_t v_t \bar{c}_t = 0` for every word `c`.

        It has the words of :meth:`dual_code` with ``form='hermitian'``, which says what the conjugation is.

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 2)
            sage: RingLinearCode(matrix(R, [[1, w]])).hermitian_dual_code().gens()
            ((1, 3*w),)
        """
        return self._dual_under(self._form("hermitian"))

    def product_code(self, other: Any) -> DerivedCodes:
        r"""
        Return the code of the tensor product of the two generator matrices.

        INPUT:

        - ``other`` -- a code of any length over the same ring

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = Octacode().product_code(Octacode())
            sage: C, C.minimum_distance()
            ([64, 16] linear code over Z/4, 16)
        """
        first = self._space.generators
        second = self._space_of(other, same_length=False).generators
        length = first.length * second.length
        require_matrix(first.height * second.height, length)
        multiply = first.ring.multiply
        columns = second.lists()
        rows = [[multiply(a, b) for a in row for b in column] for row in first.lists() for column in columns]
        return self._derived(linear_span(Rows.of(first.ring, length, rows)))
