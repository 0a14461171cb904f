"""
Semilinear symmetries: an automorphism of the ring on all entries, followed by a monomial map.

The automorphisms of the ring permute the classes of linearly equivalent codes, and a class is known by its canonical
form. So it remains to find the automorphisms that keep the class of a code, and the least class that they reach.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

from sage_swe.equivalence.decomposition import Symmetries
from sage_swe.equivalence.refinement import Coset, Refinement, form_of
from sage_swe.groups.symmetries import checked_group
from sage_swe.maps.automorphisms import image_of
from sage_swe.maps.linear_maps import BasisMap, all_automorphisms
from sage_swe.maps.quotients import depths_of, reduced
from sage_swe.maps.ring_automorphisms import RingAutomorphism, automorphisms_of, few_automorphisms
from sage_swe.maps.semimonomial import Automorphism, SemilinearGroup, Semimonomial, twisted
from sage_swe.modules.code_space import SomeLinearSpace
from sage_swe.modules.modules import Module
from sage_swe.modules.row_space import RowSpace
from swe_engine.light.bounds import orbit
from swe_engine.orbits.groups import Monomial
from swe_engine.runtime.budget import current_budget

SomeAutomorphism = TypeVar("SomeAutomorphism", bound=Automorphism)


class Semilinear(ABC, Generic[SomeLinearSpace, SomeAutomorphism]):
    """The semilinear symmetries of a code. ``linear`` gives the linear ones of it, and of its images."""

    def __init__(
        self, space: SomeLinearSpace, linear: Callable[[SomeLinearSpace], Symmetries], identity: SomeAutomorphism
    ) -> None:
        self._space, self._linear, self._identity = space, linear, identity

    @abstractmethod
    def _with_least_form(self) -> Coset[SomeAutomorphism]:
        """Return the automorphisms of the ring under which the code has the least canonical form."""

    @cached_property
    def _least(self) -> Coset[SomeAutomorphism]:
        return self._with_least_form()

    def _canonical(self, space: SomeLinearSpace) -> SomeLinearSpace:
        return image_of(space, self._linear(space).transporter)

    def _is_fixed_by(self, automorphism: Automorphism) -> bool:
        return twisted(self._space, automorphism) == self._space

    def _through(self, automorphism: Automorphism) -> Semimonomial:
        """Return the map to the canonical form of the code's image under an automorphism."""
        return Semimonomial(automorphism, self._linear(twisted(self._space, automorphism)).transporter)

    @cached_property
    def transporter(self) -> Semimonomial:
        """The map to the canonical form."""
        return self._through(self._least.start)

    def _twisting(self, automorphism: Automorphism) -> Semimonomial:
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
        generators, order = checked_group(self._space, self._linear(self._space))
        twisting = [self._twisting(each) for each in least.generators]
        if any(each.image_of(self._space) != self._space for each in twisting):
            raise ArithmeticError("a semilinear map between canonical forms does not preserve the code")
        linear = [Semimonomial(self._identity, each) for each in generators]
        return SemilinearGroup(linear + twisting, order * least.order)


class ChainSemilinear(Semilinear[RowSpace, RingAutomorphism]):
    """Over a chain ring the automorphisms are many, so they are narrowed down digit by digit."""

    def _with_least_form(self) -> Coset[RingAutomorphism]:
        forms: dict[RowSpace, bytes] = {}  # many automorphisms do the same to the first digits

        def form(automorphism: RingAutomorphism, depth: int) -> bytes:
            image = reduced(twisted(self._space, automorphism), depth)
            if image not in forms:
                forms[image] = form_of(self._canonical(image))
            return forms[image]

        ring = self._space.ring
        whole = Coset(self._identity, *automorphisms_of(ring))
        if all(map(self._is_fixed_by, whole.generators)):
            return whole
        refinement = Refinement(
            form,
            depths_of(ring),
            RingAutomorphism.then,
            RingAutomorphism.inverse,
            lambda some, _: few_automorphisms(some),
        )
        return refinement.least(whole)


class ListedSemilinear(Semilinear[Module, BasisMap]):
    """Over any other ring each automorphism is tried."""

    def _all_with_least_form(self) -> list[BasisMap]:
        images = {each: twisted(self._space, each) for each in all_automorphisms(self._space.ring)}
        distinct = set(images.values())
        if len(distinct) == 1:
            return list(images)
        forms = {image: self._canonical(image).generators.symbols() for image in distinct}
        least = min(forms.values())
        return [each for each, image in images.items() if forms[image] == least]

    def _with_least_form(self) -> Coset[BasisMap]:
        start, *others = self._all_with_least_form()
        generators: list[BasisMap] = []
        group = {self._identity}
        for each in map(start.inverse().then, others):
            current_budget().check()
            if each not in group:
                generators.append(each)
                group = set(orbit(self._identity, [generator.then for generator in generators]))
        return Coset(start, generators, len(group))
