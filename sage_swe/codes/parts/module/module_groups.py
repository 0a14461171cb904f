"""The maps of a code over a ring: monomial matrices, and semilinear maps."""

from __future__ import annotations

from sage_swe.codes.parts.module.derived_codes import DerivedCodes
from sage_swe.codes.semilinear_map import SemilinearMap, matrix_of
from sage_swe.equivalence.equivalences import Equivalences
from sage_swe.equivalence.word_graph import Automorphisms
from sage_swe.groups.symmetries import checked_group, equivalences_of
from sage_swe.maps.semimonomial import Semimonomial
from sage_swe.modules.code_space import LinearSpace
from sage_swe.modules.units import check_equivalence
from sage_swe.sage_types import Matrix


class ModuleGroups(DerivedCodes):
    """What the groups of :class:`~sage_swe.RingLinearCode` are made of."""

    @property
    def _equivalences(self) -> Equivalences:
        return equivalences_of(self._known)

    def _check_equivalence(self, equivalence: str) -> None:
        check_equivalence(equivalence)

    def _monomial_group(self, equivalence: str) -> Automorphisms:
        return checked_group(self._space, self._equivalences.monomial(equivalence))

    def _group(self, equivalence: str) -> tuple[list[Matrix | SemilinearMap], int]:
        if equivalence == "semilinear":
            maps, order = self._equivalences.semilinear.group
            return [self._for_user(each, equivalence) for each in maps], order
        generators, order = self._monomial_group(equivalence)
        return [matrix_of(each, self._alphabet) for each in generators], order

    def _to_canonical(self, equivalence: str) -> Semimonomial:
        if equivalence == "semilinear":
            return self._equivalences.semilinear.transporter
        return Semimonomial(self._equivalences.identity(), self._equivalences.monomial(equivalence).transporter)

    def _image(self, found: Semimonomial) -> LinearSpace:
        return found.image_of(self._space)

    def _for_user(self, found: Semimonomial, equivalence: str) -> Matrix | SemilinearMap:
        if equivalence == "semilinear":
            return SemilinearMap(self.base_ring(), found)
        return matrix_of(found.monomial, self._alphabet)

    def _cheap_invariants(self) -> object:
        return self._alphabet.key, self._space.length, self._space.invariants
