"""
The forms under which a user asks for duals, hulls and neighbours.

A form gives two vectors a product, which is additive in each. It is *reflexive*: if the product of ``x`` and ``y`` is
zero, so is that of ``y`` and ``x``. So a code has one dual. To add a form, write its three abstract methods.

Algorithms that count through the dual take ``LinearSpace.dual``, which depends on no form.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import cache
from typing import Generic

from sage_swe.modules.code_space import LinearSpace, SomeSpace
from sage_swe.modules.subgroups import Subgroup
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


class Form(ABC, Generic[SomeSpace]):
    """A form on the vectors of some alphabets, with its values in a ``ring``."""

    def __init__(self, ring: SymbolRing) -> None:
        self.ring = ring

    @abstractmethod
    def products(self, first: Rows[SymbolRing], second: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the matrix of the products of each row of one matrix with each row of another."""

    @abstractmethod
    def dual(self, space: SomeSpace) -> SomeSpace:
        """Return the vectors that are orthogonal to all words."""

    @abstractmethod
    def on_dual(self, automorphism: Monomial) -> Monomial:
        """Return the map that preserves the dual of any code that this one preserves."""

    def is_isotropic(self, rows: Rows[SymbolRing]) -> bool:
        """Return whether the rows of a matrix are orthogonal to each other and to themselves."""
        return not any(self.products(rows, rows).symbols())

    def is_self_orthogonal(self, space: SomeSpace) -> bool:
        """Return whether a code lies in its dual."""
        return self.is_isotropic(space.generators)

    def is_self_dual(self, space: SomeSpace) -> bool:
        """Return whether a code equals its dual."""
        return space.size() == self.dual(space).size() and self.is_self_orthogonal(space)

    def hull(self, space: SomeSpace) -> SomeSpace:
        """Return the words that lie in the dual."""
        return space.intersection(self.dual(space))

    def neighbor(self, space: SomeSpace, vector: Rows[SymbolRing]) -> SomeSpace:
        """Return the span of an isotropic vector and of the words of a self-dual code that are orthogonal to it."""
        # Those words are the dual of the span of the code and the vector.
        shared = self.dual(space.span(space.generators.stack(vector)))
        return space.span(shared.generators.stack(vector))


class EuclideanForm(Form[LinearSpace]):
    """The sum of ``x y`` over all coordinates."""

    def products(self, first: Rows[SymbolRing], second: Rows[SymbolRing]) -> Rows[SymbolRing]:
        return first @ second.transpose()

    def dual(self, space: LinearSpace) -> LinearSpace:
        return space.dual

    def on_dual(self, automorphism: Monomial) -> Monomial:
        return automorphism.on_dual(self.ring)

    def is_self_orthogonal(self, space: LinearSpace) -> bool:
        return not space.is_larger_than_dual() and super().is_self_orthogonal(space)

    def hull(self, space: LinearSpace) -> LinearSpace:
        # A smaller dual has the same hull: the words whose messages the Gram matrix takes to zero.
        rows = space.smaller().generators
        messages = space.span(self.products(rows, rows)).dual.generators
        return space.span(messages @ rows)


class HermitianForm(Form[LinearSpace]):
    """The sum of ``x`` times the conjugate of ``y``, over a chain ring that has a conjugation."""

    def __init__(self, ring: ChainRing) -> None:
        super().__init__(ring)
        self._conjugate = cache(ring.conjugate)

    def _conjugates(self, symbols: Iterable[int]) -> list[int]:
        return list(map(self._conjugate, symbols))

    def _conjugated(self, rows: Rows[SymbolRing]) -> Rows[SymbolRing]:
        return Rows(self.ring, rows.height, rows.length, self._conjugates(rows.symbols()))

    def products(self, first: Rows[SymbolRing], second: Rows[SymbolRing]) -> Rows[SymbolRing]:
        return first @ self._conjugated(second).transpose()

    def dual(self, space: LinearSpace) -> LinearSpace:
        # It is the conjugate of the Euclidean dual. Of the two codes, the one with the fewer rows is conjugated.
        conjugate = space.span(self._conjugated(space.smaller().generators))
        return conjugate if space.is_larger_than_dual() else conjugate.dual

    def on_dual(self, automorphism: Monomial) -> Monomial:
        return Monomial(automorphism.images, tuple(self._conjugates(automorphism.scalars))).on_dual(self.ring)


class MixedForm(Form[Subgroup]):
    """
    The sum of ``x y / m`` modulo 1, for the modulus ``m`` of each coordinate of a ``space``.

    Its values are kept as their multiples by ``N``, in the ring ``Z/N`` of that space.
    """

    def __init__(self, space: Subgroup) -> None:
        super().__init__(space.ring)
        self._scales = space.scales

    def products(self, first: Rows[SymbolRing], second: Rows[SymbolRing]) -> Rows[SymbolRing]:
        return first @ second.transpose().scaled(self._scales)

    def dual(self, space: Subgroup) -> Subgroup:
        return space.characters

    def on_dual(self, automorphism: Monomial) -> Monomial:
        return automorphism.on_dual(self.ring)
