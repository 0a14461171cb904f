"""The methods of a code for automorphisms and equivalence."""

from __future__ import annotations

from typing import Any

from sage.groups.perm_gps.permgroup import PermutationGroup
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ

from sage_swe.algebra.arguments import flag
from sage_swe.algebra.automorphisms import from_permutation, image_of, preserves
from sage_swe.algebra.equivalence import units_of
from sage_swe.algebra.sage_types import Integer, Matrix
from sage_swe.codes.parts.module.derived_codes import DerivedCodes
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.solvers.groups import Symmetries, checked_group, symmetries
from swe_engine.orbits.groups import Monomial

_LONGEST_DENSE = 256


@requests
class GroupMethods(DerivedCodes, CountedCode):
    """The groups of :class:`~sage_swe.RingLinearCode`."""

    def _symmetries(self, equivalence: str) -> Symmetries:
        space, known = self._space, self._known.symmetries
        if (units := units_of(space.ring, equivalence)) not in known:
            known[units] = symmetries(space, [0] * space.length, units)
        return known[units]

    def _matrix_of(self, monomial: Monomial) -> Matrix:
        n, scalars = self._space.length, self._alphabet.elements(monomial.scalars)
        entries = dict(zip(enumerate(monomial.images), scalars, strict=True))
        result = MatrixSpace(self.base_ring(), n, n, sparse=n > _LONGEST_DENSE)(entries)
        result.set_immutable()
        return result

    def automorphism_group_gens(self, equivalence: str = "linear") -> tuple[list[Matrix], Integer]:
        r"""
        Return monomial matrices that generate the automorphism group, and its order.

        Such a matrix ``M`` has ``word * M`` in the code for every word.

        INPUT:

        - ``equivalence`` -- the entries that ``M`` may have: any units for
          ``'linear'`` (default), `\pm 1` for ``'signed'``, and 1 for ``'permutational'``

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = Octacode()
            sage: generators, order = C.automorphism_group_gens(); order
            2688
            sage: all(word * M in C for word in C.gens() for M in generators)
            True
        """
        generators, order = checked_group(self._space, self._symmetries(equivalence))
        return list(map(self._matrix_of, generators)), ZZ(order)

    def canonical_representative(self, equivalence: str = "linear") -> tuple[DerivedCodes, Matrix]:
        r"""
        Return a code that is the same for all equivalent codes, and a monomial matrix that takes this one to it.

        Compare such codes only within one version of this package and of igraph.

        EXAMPLES:

        The 64 double circulant codes of length 6 fall into 13 classes::

            sage: from sage_swe import *
            sage: len({DoubleCirculantCode(row).canonical_representative()[0] for row in Zmod(4)^3})
            13
        """
        transporter = self._symmetries(equivalence).transporter
        return self._derived(image_of(self._space, transporter)), self._matrix_of(transporter)

    def _map_to(self, other: Any, equivalence: str) -> Monomial | None:
        if not isinstance(other, GroupMethods):
            raise TypeError(f"the other code must be a RingLinearCode, not {type(other).__name__}")
        own, theirs, ring = self._space, other._space, self._space.ring
        units_of(ring, equivalence)
        if (self._alphabet.key, own.length, own.type) != (other._alphabet.key, theirs.length, theirs.type):
            return None
        if own == theirs:
            return Monomial(tuple(range(own.length)), (1,) * own.length)
        back = other._symmetries(equivalence).transporter.inverse(ring)
        found = self._symmetries(equivalence).transporter.then(back, ring)
        return found if image_of(own, found) == theirs else None

    def is_equivalent(self, other: Any, equivalence: str = "linear", certificate: bool = False) -> Any:
        r"""
        Return whether a monomial matrix takes this code to ``other``.

        With ``certificate``, return a pair of the answer and such a matrix, or ``None``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = DoubleCirculantCode(vector(Zmod(4), [3, 2, 1]), border=(2, 1, 1))
            sage: answer, M = C.is_equivalent(Octacode(), certificate=True)
            sage: answer, RingLinearCode(C.generator_matrix() * M) == Octacode()
            (True, True)
        """
        certificate, found = flag(certificate, "certificate"), self._map_to(other, equivalence)
        return (bool(found), found and self._matrix_of(found)) if certificate else bool(found)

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
            return True, ~SymmetricGroup(self._space.length)([t + 1 for t in found.images])
        return bool(found)
