"""Maps that apply an automorphism of the ring to all entries, and then a monomial map."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, Protocol, Self, cast

from sage_swe.maps.automorphisms import image_of, moved
from sage_swe.modules.code_space import SomeLinearSpace, SomeRing
from sage_swe.modules.row_space import RowSpace, long_sparse_rows
from swe_engine.orbits.groups import Monomial, Permutation
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


class Automorphism(Protocol):
    """An automorphism of a ring."""

    @property
    def ring(self) -> SymbolRing:
        """The ring."""

    def is_identity(self) -> bool:
        """Return whether this moves nothing."""

    def images(self, symbols: Iterable[int]) -> list[int]:
        """Return the images of some symbols."""

    def then(self, other: Automorphism) -> Self:
        """Return this map followed by another."""

    def inverse(self) -> Self:
        """Return the inverse map."""


def mapped_rows(rows: Rows[SomeRing], automorphism: Automorphism) -> Rows[SomeRing]:
    """Return the image of a matrix under an automorphism of the ring."""
    if automorphism.is_identity():
        return rows
    return Rows(rows.ring, rows.height, rows.length, automorphism.images(rows.symbols()))


def twisted(space: SomeLinearSpace, automorphism: Automorphism) -> SomeLinearSpace:
    """Return the image of a code under an automorphism of the ring."""
    if automorphism.is_identity():
        return space
    if rows := long_sparse_rows(space):
        images = rows.mapped(rows.ring, cache(lambda symbol: automorphism.images([symbol])[0]))
        return cast(SomeLinearSpace, RowSpace.spanned_by(images))
    if space.is_larger_than_dual():
        return twisted(space.dual, automorphism).dual
    return space.span(mapped_rows(space.generators, automorphism))


def with_mapped_scalars(monomial: Monomial, automorphism: Automorphism) -> Monomial:
    """Return the image of a monomial matrix under one."""
    return Monomial(monomial.images, tuple(automorphism.images(monomial.scalars)))


class Semimonomial(NamedTuple):
    """An ``automorphism`` of the ring, followed by a ``monomial`` map."""

    automorphism: Automorphism
    monomial: Monomial

    @property
    def images(self) -> Permutation:
        """The new place of each coordinate."""
        return self.monomial.images

    def then(self, other: Semimonomial) -> Semimonomial:
        """Return this map followed by another."""
        first = with_mapped_scalars(self.monomial, other.automorphism)
        return Semimonomial(
            self.automorphism.then(other.automorphism), first.then(other.monomial, self.automorphism.ring)
        )

    def inverse(self) -> Semimonomial:
        """Return the inverse map."""
        back = self.automorphism.inverse()
        return Semimonomial(back, with_mapped_scalars(self.monomial.inverse(back.ring), back))

    def on_rows(self, rows: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the images of the rows of a matrix."""
        return moved(mapped_rows(rows, self.automorphism), self.monomial)

    def image_of(self, space: SomeLinearSpace) -> SomeLinearSpace:
        """Return the image of a code."""
        return image_of(twisted(space, self.automorphism), self.monomial)


class SemilinearGroup(NamedTuple):
    """Generators of a group, and its order."""

    generators: list[Semimonomial]
    order: int


class SemilinearSymmetries(Protocol):
    """What is known of a code under semilinear equivalence."""

    @property
    def group(self) -> SemilinearGroup:
        """The automorphisms."""

    @property
    def transporter(self) -> Semimonomial:
        """A map to the canonical form."""
