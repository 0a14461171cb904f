"""Erasures: the word that has given entries outside some coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace, others, placed
from sage_swe.modules.subgroups import as_subgroup
from swe_engine.rings.echelon import divide, echelon
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


class Erasures:
    """
    A code with some ``erased`` coordinates. They are *recoverable* if no two words agree on the ``kept`` ones.

    Gauss's elimination runs with the erased coordinates last. A generator with its pivot among those has a nonzero
    multiple that vanishes on all others, so they are recoverable just if none has. The remainder of a vector is then
    its error, provided that it vanishes on the kept coordinates. This needs no free code.
    """

    def __init__(self, space: CodeSpace, erased: Sequence[int]) -> None:
        self.space, self.erased = space, erased
        self.kept = others(erased, space.length)
        self._order = [*self.kept, *erased]
        if not isinstance(space, RowSpace):
            self._group = as_subgroup(space).punctured(self._order)
            forms, front = [part.form for part in self._group.parts], len(self.kept) * space.ring.degree
        else:
            self._checks = space.dual.generators if space.is_larger_than_dual() else None
            if self._checks is None:
                rows, front = space.generators.columns(self._order), len(self.kept)
            else:  # the syndrome of each erased coordinate stands for the kept ones, and is much shorter
                units = Rows.diagonal(space.ring, [1] * len(erased))
                rows, front = self._checks.columns(erased).transpose().augment(-units), self._checks.height
            self._form = echelon(rows)
            forms = [self._form]
        self.are_recoverable = all(pivot < front for form in forms for pivot in form.pivots)

    @cached_property
    def punctured(self) -> CodeSpace:
        """The words on the kept coordinates."""
        return self.space.punctured(self.kept)

    def spread(self, vector: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return a vector on the kept coordinates with zeros at the others."""
        return placed(vector.augment(Rows(vector.ring, 1, len(self.erased))), self._order)

    def _remainder(self, vector: Rows[SymbolRing]) -> Rows[SymbolRing]:
        if not isinstance(self.space, RowSpace):
            group = self._group
            return group.matrix(group.remainders(group.flat(vector.columns(self._order))))
        if self._checks is None:
            return divide(vector.columns(self._order), self._form)[1]
        syndrome = (self._checks @ vector.transpose()).transpose()
        return divide(syndrome.augment(Rows(syndrome.ring, 1, len(self.erased))), self._form)[1]

    def error(self, vector: Rows[SymbolRing]) -> Rows[SymbolRing] | None:
        """Return a vector minus a word that has its entries at the kept coordinates, if there is such a word."""
        remainder = self._remainder(vector).symbols()
        front = len(remainder) - len(self.erased)
        if any(remainder[:front]):
            return None
        error = [0] * vector.length
        for t, symbol in zip(self.erased, remainder[front:], strict=True):
            error[t] = symbol
        return Rows(vector.ring, 1, vector.length, error)
