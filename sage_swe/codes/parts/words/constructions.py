"""The methods that make a code from two codes."""

from __future__ import annotations

from sage_swe.codes.code_data import require_matrix
from sage_swe.codes.parts.module.derived_codes import DerivedCodes
from sage_swe.codes.requests import requests
from sage_swe.modules.code_space import LinearSpace
from sage_swe.modules.modules import linear_span
from swe_engine.rings.rows import Rows


@requests
class Constructions(DerivedCodes):
    """The sums and products of :class:`~sage_swe.RingLinearCode`."""

    def direct_sum(self, other: DerivedCodes) -> DerivedCodes:
        r"""
        Return the code of a word of this code followed by a word of ``other``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().direct_sum(Octacode())
            [16, 8] linear code over Z/4
        """
        first = self._space.generators
        second = self._space_of(other, same_length=False).generators
        upper = first.augment(Rows(first.ring, first.height, second.length))
        return self._spanned_by(upper.stack(Rows(first.ring, second.height, first.length).augment(second)))

    def _combined(self, other: DerivedCodes, space: LinearSpace) -> DerivedCodes:
        """Return the code of a sum or an intersection, over this code's ring, and cyclic if either lets it be."""
        model = other if isinstance(other, DerivedCodes) and not self._shifts else self
        return model._alike(self._alphabet, space)

    def __add__(self, other: DerivedCodes) -> DerivedCodes:
        r"""
        Return the smallest code that contains both; write ``C + D``. That of cyclic codes is a :class:`RingCyclicCode`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode() + RingLinearCode(2 * identity_matrix(Zmod(4), 8))
            Linear code of length 8 and type 4^4 2^4 over Z/4
            sage: x = polygen(Zmod(4))
            sage: (RingCyclicCode(3, x - 1) + RingCyclicCode(3, x^2 + x + 1)).generator_polynomials()
            [1]
        """
        rows = self._space.generators.stack(self._space_of(other).generators)
        return self._combined(other, linear_span(rows))

    def intersection(self, other: DerivedCodes) -> DerivedCodes:
        r"""
        Return the code of the words that lie in both. That of cyclic codes is a :class:`RingCyclicCode`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().intersection(RingLinearCode(2 * identity_matrix(Zmod(4), 8)))
            Linear code of length 8 and type 2^4 over Z/4
        """
        return self._combined(other, self._space.intersection(self._space_of(other)))

    def juxtapose(self, other: DerivedCodes) -> DerivedCodes:
        r"""
        Return the code of the two generator matrices side by side.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().juxtapose(Octacode()).minimum_lee_distance()
            12
        """
        first = self._space.generators
        second = self._space_of(other, same_length=False).generators
        if first.height != second.height:
            raise ValueError(f"the codes must have the same rank, not {first.height} and {second.height}")
        return self._spanned_by(first.augment(second))

    def u_u_plus_v_code(self, other: DerivedCodes) -> DerivedCodes:
        r"""
        Return the code of the words `(u, u + v)`, with `u` in this code and `v` in ``other``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = Octacode().u_u_plus_v_code(RingLinearCode(matrix(Zmod(4), [[2] * 8])))
            sage: C.gray_image_parameters()
            (32, 512, 12)
        """
        first = self._space.generators
        second = self._space_of(other).generators
        return self._spanned_by(
            first.augment(first).stack(Rows(first.ring, second.height, first.length).augment(second))
        )

    def product_code(self, other: DerivedCodes) -> DerivedCodes:
        r"""
        Return the code of the tensor product of the two generator matrices.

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
        return self._spanned_by(Rows.of(first.ring, length, rows))
