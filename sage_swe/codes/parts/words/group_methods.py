"""The methods of a code for automorphisms and equivalence."""

from __future__ import annotations

from typing import Any

from sage.groups.perm_gps.permgroup import PermutationGroup
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.rings.integer_ring import ZZ

from sage_swe.arguments import flag
from sage_swe.codes.parts.module.derived_codes import DerivedCodes
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.codes.semilinear_map import SemilinearMap, matrix_of
from sage_swe.equivalence.decomposition import Symmetries
from sage_swe.groups.symmetries import checked_group, equivalences_of
from sage_swe.maps.automorphisms import from_permutation, preserves
from sage_swe.maps.semimonomial import Automorphism, SemilinearSymmetries, Semimonomial
from sage_swe.modules.units import check_equivalence
from sage_swe.sage_types import Integer
from swe_engine.orbits.groups import Monomial


@requests
class GroupMethods(DerivedCodes, CountedCode):
    """The groups of :class:`~sage_swe.RingLinearCode`."""

    def _symmetries(self, equivalence: str) -> Symmetries:
        return equivalences_of(self._known).monomial(equivalence)

    def _semilinear(self) -> SemilinearSymmetries:
        return equivalences_of(self._known).semilinear

    def _identity(self) -> Automorphism:
        return equivalences_of(self._known).identity()

    def _to_canonical(self, equivalence: str) -> Semimonomial:
        if equivalence == "semilinear":
            return self._semilinear().transporter
        return Semimonomial(self._identity(), self._symmetries(equivalence).transporter)

    def _for_user(self, found: Semimonomial, equivalence: str) -> Any:
        if equivalence == "semilinear":
            return SemilinearMap(self.base_ring(), found)
        return matrix_of(found.monomial, self._alphabet)

    def automorphism_group_gens(self, equivalence: str = "linear") -> tuple[list[Any], Integer]:
        r"""
        Return maps that generate the automorphism group, and its order.

        Such a map ``M`` has ``word * M`` in the code for every word. It is a
        monomial matrix, or for ``'semilinear'`` a
        :class:`~sage_swe.codes.semilinear_map.SemilinearMap`.

        INPUT:

        - ``equivalence`` -- the entries that ``M`` may have: any units for
          ``'linear'`` (default), `\pm 1` for ``'signed'``, and 1 for ``'permutational'``;
          ``'semilinear'`` allows any units, after any automorphism of the ring

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = Octacode()
            sage: generators, order = C.automorphism_group_gens(); order
            2688
            sage: all(word * M in C for word in C.gens() for M in generators)
            True

        Conjugation doubles the group of a Hamming code over `\GF{4}`::

            sage: C = RingLinearCode(codes.HammingCode(GF(4), 2))
            sage: C.automorphism_group_gens()[1], C.automorphism_group_gens("semilinear")[1]
            (180, 360)

        The ring may be deep. Here the group is `PSL(2, 23)` times the units::

            sage: LiftedGolayCode(Zmod(2^100)).automorphism_group_gens()[1] / 2^99
            6072
        """
        check_equivalence(equivalence)
        if equivalence == "semilinear":
            maps, order = self._semilinear().group
            return [self._for_user(each, equivalence) for each in maps], ZZ(order)
        generators, order = checked_group(self._space, self._symmetries(equivalence))
        return [matrix_of(each, self._alphabet) for each in generators], ZZ(order)

    def canonical_representative(self, equivalence: str = "linear") -> tuple[DerivedCodes, Any]:
        r"""
        Return a code that is the same for all equivalent codes, and a map that takes this one to it.

        The equivalences and their maps are those of :meth:`automorphism_group_gens`.
        Compare such codes only within one version of this package and of igraph.

        EXAMPLES:

        The 64 double circulant codes of length 6 fall into 13 classes::

            sage: from sage_swe import *
            sage: len({DoubleCirculantCode(row).canonical_representative()[0] for row in Zmod(4)^3})
            13
        """
        check_equivalence(equivalence)
        transporter = self._to_canonical(equivalence)
        return self._derived(transporter.image_of(self._space)), self._for_user(transporter, equivalence)

    def _map_to(self, other: Any, equivalence: str) -> Semimonomial | None:
        """Return a map of an equivalence that takes this code to another, by way of their canonical forms."""
        other = self._other_code(other)
        own, theirs = self._space, other._space
        check_equivalence(equivalence)
        if (self._alphabet.key, own.length, own.invariants) != (other._alphabet.key, theirs.length, theirs.invariants):
            return None
        if own == theirs:
            unmoved = Monomial(tuple(range(own.length)), (1,) * own.length)
            return Semimonomial(self._identity(), unmoved)
        found = self._to_canonical(equivalence).then(other._to_canonical(equivalence).inverse())
        return found if found.image_of(own) == theirs else None

    def is_equivalent(self, other: Any, equivalence: str = "linear", certificate: bool = False) -> Any:
        r"""
        Return whether a map of an equivalence takes this code to ``other``.

        The equivalences and their maps are those of :meth:`automorphism_group_gens`.
        With ``certificate``, return a pair of the answer and such a map, or ``None``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = DoubleCirculantCode(vector(Zmod(4), [3, 2, 1]), border=(2, 1, 1))
            sage: answer, M = C.is_equivalent(Octacode(), certificate=True)
            sage: answer, RingLinearCode(C.generator_matrix() * M) == Octacode()
            (True, True)

        No monomial matrix takes this code to its image under `u \mapsto u + u^2`::

            sage: R.<u> = GF(2)["x"].quotient("x^4")
            sage: C, D = (RingLinearCode(matrix(R, [[1, 0, 1, 1, 1], [0, 1, 1, a, a^2]])) for a in (u, u + u^2))
            sage: C.is_equivalent(D), C.is_equivalent(D, "semilinear")
            (False, True)
        """
        certificate = flag(certificate, "certificate")
        found = self._map_to(other, equivalence)
        if not certificate:
            return found is not None
        if found is None:
            return False, None
        return True, self._for_user(found, equivalence)

    def permutation_automorphism_group(self) -> Any:
        r"""
        Return the group of the permutations that preserve the code.

        EXAMPLES:

        Most automorphisms of the Golay code need signs::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(4)).permutation_automorphism_group().order()
            253
        """
        generators, _ = checked_group(self._space, self._symmetries("permutational"))
        images = [[t + 1 for t in each.images] for each in generators]
        return PermutationGroup(images or [[1]], domain=range(1, self._space.length + 1))

    def is_permutation_automorphism(self, g: Any) -> bool:
        r"""
        Return whether a permutation preserves the code.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().is_permutation_automorphism(SymmetricGroup(8)("(1,2,3,4,5,6,7)"))
            True
        """
        return preserves(from_permutation(g, self._space.length), self._space)

    def is_permutation_equivalent(self, other: Any, algorithm: str | None = None) -> Any:
        r"""
        Return whether a permutation takes this code to ``other``.

        As in Sage, ``algorithm='verbose'`` adds to the answer ``True`` such a
        permutation, for :meth:`permuted_code`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C, D = (RingLinearCode(matrix(Zmod(4), [row])) for row in ([1, 1, 2], [2, 1, 3]))
            sage: C.is_permutation_equivalent(D), C.is_equivalent(D)
            (False, True)
        """
        if algorithm not in (None, "verbose"):
            raise ValueError(f"algorithm must be None or 'verbose', not {algorithm!r}")
        found = self._map_to(other, "permutational")
        if found and algorithm:
            return True, ~SymmetricGroup(self._space.length)([t + 1 for t in found.monomial.images])
        return bool(found)
