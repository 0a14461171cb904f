"""
The maps of an additive code, which are monomial matrices of integers.

They are those of the embedded code over ``Z/N``, with the moduli as the colours of the coordinates. A unit of ``Z/N``
acts on a coordinate through its residue there.
"""

from __future__ import annotations

import math
from functools import cached_property

from sage.arith.misc import euler_phi
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ

from sage_swe.codes.parts.mixed.structure import MixedStructure
from sage_swe.equivalence.decomposition import Symmetries
from sage_swe.equivalence.equivalences import Equivalences
from sage_swe.equivalence.word_graph import Automorphisms
from sage_swe.groups.symmetries import checked_group, equivalences_of
from sage_swe.maps.automorphisms import moved
from sage_swe.maps.semimonomial import Semimonomial
from sage_swe.modules.code_space import LinearSpace
from sage_swe.modules.modules import linear_span
from sage_swe.modules.subgroups import Subgroup
from sage_swe.modules.units import EQUIVALENCES, check_equivalence
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.mixed_alphabet import MixedAlphabet
from sage_swe.rings.parents import matrix_space
from sage_swe.sage_types import Matrix
from sage_swe.solvers.knowledge import Knowledge
from swe_engine.orbits.groups import Monomial, inverse_permutation
from swe_engine.rings.rows import Rows


def _unit_count(modulus: int, equivalence: str) -> int:
    """Return the number of the scalars that an equivalence allows in a coordinate."""
    if equivalence == "linear":
        return int(euler_phi(modulus))
    return 2 if equivalence == "signed" and modulus > 2 else 1


class MixedGroups(MixedStructure):
    """What the groups of :class:`~sage_swe.AdditiveCode` are made of."""

    @cached_property
    def _embedded(self) -> LinearSpace:
        """The words over ``Z/N``, where a residue modulo ``m`` is that multiple of ``N/m``."""
        space = self._space
        if len(space.parts) == 1:
            return space.parts[0]
        rows = [list(map(int.__mul__, row, space.scales)) for row in space.basis]
        return linear_span(Rows.of(alphabet_of(Zmod(space.ring.size)).described, space.length, rows))

    @cached_property
    def _equivalences(self) -> Equivalences:
        return equivalences_of(Knowledge(self._embedded))

    def _check_equivalence(self, equivalence: str) -> None:
        check_equivalence(equivalence, EQUIVALENCES)

    def _symmetries(self, equivalence: str) -> Symmetries:
        return self._equivalences.monomial(equivalence, self._space.moduli)

    def _monomial_group(self, equivalence: str) -> Automorphisms:
        return checked_group(self._embedded, self._symmetries(equivalence))

    def _group(self, equivalence: str) -> tuple[list[Matrix], int]:
        generators, order = self._monomial_group(equivalence)
        # The group is that of the embedded code. Scalars that are 1 modulo their coordinate's modulus move no vector.
        scalar_count = _unit_count(self._space.ring.size, equivalence)
        kernel_order = math.prod(scalar_count // _unit_count(modulus, equivalence) for modulus in self._space.moduli)
        matrices = dict.fromkeys(map(self._matrix, generators))
        return [each for each in matrices if not each.is_one()], order // kernel_order

    def _to_canonical(self, equivalence: str) -> Semimonomial:
        """Return the map to the canonical form, with its moduli put in rising order."""
        images, scalars = self._symmetries(equivalence).transporter
        order = sorted(range(len(images)), key=lambda t: (self._space.moduli[t], images[t]))
        return Semimonomial(self._equivalences.identity(), Monomial(inverse_permutation(tuple(order)), scalars))

    def _image(self, found: Semimonomial) -> Subgroup:
        moduli = [self._space.moduli[t] for t in inverse_permutation(found.monomial.images)]
        return MixedAlphabet(moduli).group(moved(self._space.generators, found.monomial).lists())

    def _matrix(self, monomial: Monomial) -> Matrix:
        n = self._space.length
        moduli = self._space.moduli
        entries = {(t, image): unit % moduli[t] for t, (image, unit) in enumerate(zip(*monomial, strict=True))}
        result = matrix_space(ZZ, n, n)(entries)
        result.set_immutable()
        return result

    def _for_user(self, found: Semimonomial, equivalence: str) -> Matrix:
        return self._matrix(found.monomial)

    def _cheap_invariants(self) -> object:
        return sorted(self._space.moduli), self.type()
