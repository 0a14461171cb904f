"""
Semilinear symmetries: an automorphism of the ring on all entries, followed by a monomial map.

The automorphisms of the ring permute the classes of linearly equivalent codes, and a class is known by its canonical
form. So a descent finds the automorphisms that keep the class of a code, and the least class that they reach.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from sage_swe.algebra.automorphisms import image_of
from sage_swe.algebra.quotients import depths_of, reduced
from sage_swe.algebra.ring_automorphisms import RingAutomorphism, automorphisms_of, few_automorphisms
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.scalars import scalars_of
from sage_swe.algebra.semimonomial import Semimonomial, twisted
from sage_swe.algorithms.descent import Coset, Descent, form_of
from sage_swe.algorithms.reductions import Symmetries
from sage_swe.solvers.groups import checked_group, symmetries_under
from swe_engine.orbits.groups import Monomial


class SemilinearGroup(NamedTuple):
    """Generators of a group, and its order."""

    generators: list[Semimonomial]
    order: int


class Semilinear:
    """The semilinear symmetries of a code, given its ``linear`` ones."""

    identity_of = RingAutomorphism.identity

    def __init__(self, space: RowSpace, linear: Symmetries) -> None:
        self._space, self._linear = space, linear
        self._identity = self.identity_of(space.ring)

    def _to_canonical(self, space: RowSpace) -> Monomial:
        if space == self._space:
            return self._linear.transporter
        return symmetries_under(space, [0] * space.length, scalars_of(space.ring, "linear")).transporter

    def _is_fixed_by(self, automorphism: RingAutomorphism) -> bool:
        return twisted(self._space, automorphism) == self._space

    @cached_property
    def _least(self) -> Coset[RingAutomorphism]:
        forms: dict[RowSpace, bytes] = {}  # many automorphisms do the same to the first digits

        def form(automorphism: RingAutomorphism, depth: int) -> bytes:
            image = reduced(twisted(self._space, automorphism), depth)
            if image not in forms:
                forms[image] = form_of(image_of(image, self._to_canonical(image)))
            return forms[image]

        ring = self._space.ring
        whole = Coset(self._identity, *automorphisms_of(ring))
        if all(map(self._is_fixed_by, whole.generators)):
            return whole
        descent = Descent(
            form,
            depths_of(ring),
            RingAutomorphism.then,
            RingAutomorphism.inverse,
            lambda some, _: few_automorphisms(some),
        )
        return descent.least(whole)

    def _through(self, automorphism: RingAutomorphism) -> Semimonomial:
        """Return the map to the canonical form of the code's image under an automorphism."""
        return Semimonomial(automorphism, self._to_canonical(twisted(self._space, automorphism)))

    @cached_property
    def transporter(self) -> Semimonomial:
        """The map to the canonical form."""
        return self._through(self._least.start)

    def _twisting(self, automorphism: RingAutomorphism) -> Semimonomial:
        """Return a symmetry for an automorphism that keeps the least class."""
        start = self._least.start
        n = self._space.length
        if start.is_identity() and self._is_fixed_by(automorphism):  # which spares the canonical form
            return Semimonomial(automorphism, Monomial(tuple(range(n)), (1,) * n))
        return self._through(start.then(automorphism)).then(self.transporter.inverse())

    @cached_property
    def group(self) -> SemilinearGroup:
        """The automorphisms, each generator of which is seen to preserve the code."""
        least = self._least
        generators, order = checked_group(self._space, self._linear)
        twisting = [self._twisting(each) for each in least.generators]
        if any(each.image_of(self._space) != self._space for each in twisting):
            raise ArithmeticError("a semilinear map between canonical forms does not preserve the code")
        linear = [Semimonomial(self._identity, each) for each in generators]
        return SemilinearGroup(linear + twisting, order * least.order)
