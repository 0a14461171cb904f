"""The method that makes one self-dual code from another."""

from __future__ import annotations

from typing import Any

from sage_swe.codes.parts.module.derived_codes import DerivedCodes
from sage_swe.codes.requests import requests


@requests
class NeighborMethods(DerivedCodes):
    """The neighbours of :class:`~sage_swe.RingLinearCode`."""

    def neighbor(self, vector: Any) -> DerivedCodes:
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
        """
        x = self._row(vector)
        if not self.is_self_dual():
            raise ValueError("only a self-dual code has neighbours, and this code is not self-dual")
        if not (x @ x.transpose()).is_zero():
            raise ValueError("the vector of a neighbour must be orthogonal to itself, and this one is not")
        if self._space.contains(x):
            raise ValueError("the vector of a neighbour must lie outside the code, and this one is a word of it")
        # The words that are orthogonal to x are the dual of the span of the code and x.
        shared = self._spanned_by(self._space.generators.stack(x)).dual_code()
        return self._spanned_by(shared._space.generators.stack(x))
