"""
Submodules of ``R^n`` for any finite commutative ring ``R``.

The ring is a product of local rings, and a module is the sum of its *components* over those. An idempotent recovers
each term from a sum of one vector of each component. So sums of their generators generate the module, which needs only
as many as its most demanding component.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Self, cast, overload

from sage_swe.modules.code_space import LinearSpace, Subring
from sage_swe.modules.local_factors import LocalFactor, is_frobenius, local_factors
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.sparse_rows import AnyRows, SparseRows
from sage_swe.modules.subgroups import Flat, Subgroup, flat_rows, sums
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def _cleared(rows: Rows[SymbolRing], column: int, pivot: Rows[SymbolRing]) -> Rows[SymbolRing]:
    """Return the rows, each minus the multiple of a pivot row that removes its entry in a column."""
    factors = Rows.diagonal(rows.ring, [1] * rows.height).augment(-rows.columns([column]))
    return factors @ rows.stack(pivot)


def added(vectors: Sequence[Sequence[Flat]], width: int) -> list[Flat]:
    """Return the sum of the first vectors of some lists, then that of the second ones, and so on."""
    return [list(map(sum, zip(*alike, strict=True))) for alike in zip_longest(*vectors, fillvalue=[0] * width)]


class Module(Subgroup, LinearSpace):
    """A subgroup that the whole ring preserves."""

    @cached_property
    def components(self) -> list[Module]:
        """The multiples of the words by the idempotent of each local factor."""
        factors = local_factors(self.ring)
        return [self] if len(factors) == 1 else [self.times([factor.idempotent]) for factor in factors]

    def _split_off_free(self, factor: LocalFactor) -> tuple[Rows[SymbolRing], Rows[SymbolRing]]:
        """
        Return a basis of a greatest free summand of a component, in systematic form, and generators of a complement.

        This is Gauss's elimination with only units as pivots. It leaves rows with all entries in the maximal ideal.
        """
        rest = self.additive_generators()
        free = self.matrix([])
        for t in range(self.length):
            for number, symbol in enumerate(rest.columns([t]).symbols()):
                if inverse := factor.inverse(symbol):
                    pivot = rest.rows([number]).scaled([inverse])
                    rest = _cleared(rest, t, pivot)
                    free = _cleared(free, t, pivot).stack(pivot)
                    break
        return free, rest

    def _generators_within(self, factor: LocalFactor) -> list[Flat]:
        """
        Return the fewest generators of a component: first a free summand in systematic form, and then the rest.

        The rest spans the words that vanish at the pivots. Modulo those, the free rows depend on the module alone.
        """
        free, rest = self._split_off_free(factor)
        torsion = self.with_rows(flat_rows(rest))
        found = torsion.remainders(flat_rows(free))
        span = torsion.times(factor.radical)
        for row in torsion.basis:  # by Nakayama's lemma, a basis modulo the maximal ideal generates
            if not span.includes([row]):
                found.append(row)
                span = self.with_rows([*span.basis, *self.matrix([row]).additive_rows()])
        return found

    @cached_property
    def local_generators(self) -> list[list[Flat]]:
        """Canonical generators of each component."""
        pairs = zip(self.components, local_factors(self.ring), strict=True)
        return [component._generators_within(factor) for component, factor in pairs]

    @cached_property
    def generators(self) -> Rows[SymbolRing]:
        """The canonical generator matrix, with the fewest rows."""
        return self.matrix(added(self.local_generators, len(self.moduli)))

    @property
    def rank(self) -> int:
        """The least number of generators."""
        return len(self.orders) if self.ring.degree == 1 else self.generators.height

    def is_larger_than_dual(self) -> bool:
        return self.size() > self.index() and is_frobenius(self.ring)

    @cached_property
    def dual(self) -> Self:
        """The orthogonal complement: the kernel of the additive map that takes a vector to its inner products."""
        if self.ring.degree == 1:  # over Z/N each character is an inner product
            return type(self)(self.scalars, self.alphabets, lambda: self.characters.parts)
        products = self.generators.transpose()
        zero = sums(self.ring, [self.ring] * products.length, [])
        return self.with_rows(zero.solutions(products.additive_rows()))

    def message(self, word: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return coefficients of the generators in a word."""
        rows = self.generators.additive_rows()
        zero = self.with_rows([])
        # The integer coefficients of the multiples by the basis of the ring are the coordinates of the message.
        coordinates = zero.coefficients(rows, *flat_rows(word)) or [0] * len(rows)
        return sums(self.ring, [self.ring] * self.rank, []).matrix([coordinates])

    def encoded(self, message: Rows[SymbolRing]) -> Rows[SymbolRing]:
        return message @ self.generators


@overload
def linear_span(rows: Rows[ChainRing] | SparseRows[ChainRing]) -> RowSpace: ...
@overload
def linear_span(rows: AnyRows) -> LinearSpace: ...
def linear_span(rows: AnyRows | SparseRows[ChainRing]) -> LinearSpace:
    """Return the span of a matrix over its own ring, as the fast case if that is a chain ring."""
    ring = rows.ring
    if isinstance(ring, ChainRing):
        return RowSpace.spanned_by(cast("Rows[ChainRing] | SparseRows[ChainRing]", rows))
    written = rows.distinct().dense() if isinstance(rows, SparseRows) else rows
    return Module.spanned_by(Subring.whole(ring), [ring] * rows.length, written)
