"""The symmetries of a code among some permutations: stabiliser refinement finds them, and linear algebra the units."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from sage_swe.equivalence.refinement import Coset, Refinement, form_of
from sage_swe.equivalence.scaling import scaling
from sage_swe.equivalence.word_graph import Automorphisms
from sage_swe.maps.automorphisms import image_of
from sage_swe.maps.multipliers import ChainMultipliers
from sage_swe.maps.quotients import depths_of, reduced
from sage_swe.modules.row_space import RowSpace, placed
from swe_engine.orbits.groups import Monomial, Permutation, few_permutations, inverse_permutation, product_of


class Refined:
    """The symmetries of a code, by stabiliser refinement of a coset of permutations."""

    def __init__(
        self, space: RowSpace, scalars: ChainMultipliers, coset: Coset[Permutation], longest: Callable[[int], float]
    ) -> None:
        self._space, self._scalars = space, scalars
        self._reductions: dict[int, RowSpace] = {}
        refinement = Refinement(self._form, depths_of(space.ring), product_of, inverse_permutation, few_permutations)
        self._least = refinement.least(coset, longest)

    def _scaled(self, permutation: Permutation, depth: int) -> tuple[RowSpace, Sequence[int]]:
        """Return the permuted code modulo a power of ``pi``, and the multipliers for its normal form."""
        if depth not in self._reductions:
            self._reductions[depth] = reduced(self._space, depth)
        permuted = RowSpace.spanned_by(placed(self._reductions[depth].generators, permutation))
        return permuted, scaling(permuted, self._scalars.over(permuted.ring)).multipliers

    def _form(self, permutation: Permutation, depth: int) -> bytes:
        permuted, multipliers = self._scaled(permutation, depth)
        return form_of(image_of(permuted, Monomial(tuple(range(permuted.length)), tuple(multipliers))))

    def _to_normal_form(self, permutation: Permutation) -> Monomial:
        _, multipliers = self._scaled(permutation, self._space.ring.m)
        return Monomial(permutation, tuple(multipliers[image] for image in permutation))

    @cached_property
    def transporter(self) -> Monomial:
        """The map to the least form."""
        return self._to_normal_form(self._least.start)

    @cached_property
    def group(self) -> Automorphisms:
        """The automorphisms: one for each generator of the permutations, and those that move no coordinate."""
        ring, least = self._space.ring, self._least
        back = self.transporter.inverse(ring)
        moving = [self._to_normal_form(product_of(least.start, each)).then(back, ring) for each in least.generators]
        multipliers, count = scaling(self._space, self._scalars).stabiliser()
        fixing = [Monomial(tuple(range(self._space.length)), each) for each in multipliers]
        return Automorphisms(moving + fixing, least.order * count)
