"""The methods of a code that depend on a form."""

from __future__ import annotations

from typing import Any

from sage_swe.codes.parts.words.related_codes import RelatedCodes
from sage_swe.codes.requests import requests
from sage_swe.modules.code_space import SomeSpace
from sage_swe.modules.forms import Form


@requests
class Duality(RelatedCodes[SomeSpace]):
    """The dual, the hull and the neighbours of a code."""

    def _dual_under(self, form: Form[SomeSpace]) -> RelatedCodes[SomeSpace]:
        return self._derived(form.dual(self._space), list(map(form.on_dual, self._automorphisms())))

    def dual_code(self) -> RelatedCodes[SomeSpace]:
        r"""
        Return the code of the vectors that are orthogonal to every word.

        Over a ring the form is `\sum_t x_t y_t`. The dual of a lifted code is a lifted code again.

        Two vectors with the moduli `m_t` are orthogonal if `\sum_t x_t y_t / m_t` is an integer. For the moduli 2 and
        4 that is the usual inner product, which counts the binary coordinates twice.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(8), [[1, 2, 3], [0, 4, 4]])).dual_code()
            Linear code of length 3 and type 8^1 4^1 over Z/8
            sage: KerdockCode(5).dual_code() == PreparataCode(5)
            True
            sage: AdditiveCode([[1, 1, 2, 0, 0], [0, 1, 1, 0, 1]], [2, 2, 4, 4, 4]).dual_code()
            Additive code of type 4^2 2^1 in (Z/2)^2 x (Z/4)^3
        """
        return self._dual_under(self._form)

    def is_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its dual.

        EXAMPLES::

            sage: from sage_swe import *
            sage: KerdockCode(5).is_self_orthogonal()
            True
            sage: AdditiveCode([[1, 1, 1]], [2, 4, 4]).is_self_orthogonal()
            True
        """
        return self._form.is_self_orthogonal(self._space)

    def is_self_dual(self) -> bool:
        r"""
        Return whether the code equals its dual.

        EXAMPLES::

            sage: from sage_swe import *
            sage: [LiftedQRCode(n, Zmod(2^20), extended=True).is_self_dual() for n in (7, 17, 23)]
            [True, False, True]
            sage: AdditiveCode([[1, 1, 0], [0, 0, 2]], [2, 2, 4]).is_self_dual()
            True
        """
        return self._form.is_self_dual(self._space)

    def hull(self) -> RelatedCodes[SomeSpace]:
        r"""
        Return the intersection with the dual. That of a cyclic code is a :class:`RingCyclicCode`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 1, 0], [0, 0, 1]])).hull().gens()
            ((2, 2, 0),)
            sage: AdditiveCode([[1, 1]], [2, 4]).hull().gens()
            ()
        """
        return self._combined(self, self._form.hull(self._space))

    def is_lcd(self) -> bool:
        r"""
        Return whether the code meets its dual in the zero word alone.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().is_lcd(), RingLinearCode(matrix(Zmod(4), [[1, 1, 1]])).is_lcd()
            (False, True)
        """
        return self._form.hull(self._space).size() == 1

    def neighbor(self, vector: Any) -> RelatedCodes[SomeSpace]:
        r"""
        Return the self-dual code `(C \cap x^\perp) + Rx`, for a self-dual code `C` and a vector `x`.

        The vector must lie outside `C`, and be orthogonal to itself. If the maximal ideal
        takes it into `C`, the two codes share a maximal subcode. Chains of such steps join
        any two self-dual codes of a length.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = RingLinearCode(2 * identity_matrix(Zmod(4), 4))
            sage: D = C.neighbor([1, 1, 1, 1])
            sage: D.generator_matrix()
            [1 1 1 1]
            [0 2 0 2]
            [0 0 2 2]
            sage: D.is_self_dual(), D.neighbor([2, 0, 0, 0]) == C
            (True, True)

        For an additive code, `R` is `\ZZ`::

            sage: C = AdditiveCode([[1, 1, 0, 0], [0, 0, 2, 0], [0, 0, 0, 2]], [2, 2, 4, 4])
            sage: D = C.neighbor([1, 0, 1, 1]); D, D.is_self_dual()
            (Additive code of type 4^1 2^1 in (Z/2)^2 x (Z/4)^2, True)
        """
        x = self._row(vector)
        form = self._form
        if not form.is_self_dual(self._space):
            raise ValueError("only a self-dual code has neighbours, and this code is not self-dual")
        if not form.is_isotropic(x):
            raise ValueError("the vector of a neighbour must be orthogonal to itself, and this one is not")
        if self._space.contains(x):
            raise ValueError("the vector of a neighbour must lie outside the code, and this one is a word of it")
        return self._derived(form.neighbor(self._space, x))
