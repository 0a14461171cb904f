"""Maps that apply an automorphism of the ring to all entries, and then a monomial map."""

from __future__ import annotations

from typing import NamedTuple

from sage_swe.algebra.automorphisms import image_of, moved
from sage_swe.algebra.ring_automorphisms import RingAutomorphism
from sage_swe.algebra.row_space import RowSpace
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows


def twisted(space: RowSpace, automorphism: RingAutomorphism) -> RowSpace:
    """Return the image of a code under an automorphism of the ring."""
    if automorphism.is_identity():
        return space
    if space.is_larger_than_dual():
        return twisted(space.dual, automorphism).dual
    return RowSpace.spanned_by(automorphism.on_rows(space.generators))


def _with_mapped_scalars(monomial: Monomial, automorphism: RingAutomorphism) -> Monomial:
    return Monomial(monomial.images, tuple(automorphism.images(monomial.scalars)))


class Semimonomial(NamedTuple):
    """An ``automorphism`` of the ring, followed by a ``monomial`` map."""

    automorphism: RingAutomorphism
    monomial: Monomial

    def then(self, other: Semimonomial) -> Semimonomial:
        """Return this map followed by another."""
        first = _with_mapped_scalars(self.monomial, other.automorphism)
        return Semimonomial(
            self.automorphism.then(other.automorphism), first.then(other.monomial, self.automorphism.ring)
        )

    def inverse(self) -> Semimonomial:
        """Return the inverse map."""
        back = self.automorphism.inverse()
        return Semimonomial(back, _with_mapped_scalars(self.monomial.inverse(back.ring), back))

    def on_rows(self, rows: Rows) -> Rows:
        """Return the images of the rows of a matrix."""
        return moved(self.automorphism.on_rows(rows), self.monomial)

    def image_of(self, space: RowSpace) -> RowSpace:
        """Return the image of a code."""
        return image_of(twisted(space, self.automorphism), self.monomial)
