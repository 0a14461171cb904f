"""
The methods of an additive code for automorphisms and equivalence.

They are those of the embedded code over ``Z/N``, with the moduli as the colours of the coordinates. A unit of ``Z/N``
acts on a coordinate through its residue there.
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, Self

from sage.arith.misc import euler_phi
from sage.groups.perm_gps.permgroup import PermutationGroup
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ

from sage_swe.arguments import flag
from sage_swe.codes.parts.mixed.structure import MixedStructure
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.equivalence.decomposition import Symmetries
from sage_swe.equivalence.equivalences import Equivalences
from sage_swe.groups.symmetries import checked_group, equivalences_of
from sage_swe.maps.automorphisms import moved
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.units import EQUIVALENCES, check_equivalence
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.parents import matrix_space
from sage_swe.sage_types import Integer, Matrix
from sage_swe.solvers.knowledge import Knowledge
from swe_engine.orbits.groups import Monomial, inverse_permutation
from swe_engine.rings.rows import Rows


def _unit_count(modulus: int, equivalence: str) -> int:
    """Return the number of the scalars that an equivalence allows in a coordinate."""
    if equivalence == "linear":
        return int(euler_phi(modulus))
    return 2 if equivalence == "signed" and modulus > 2 else 1


@requests
class MixedGroupMethods(MixedStructure, CountedCode):
    """The groups of :class:`~sage_swe.AdditiveCode`."""

    def _embedded(self) -> RowSpace:
        """Return the words over ``Z/N``, where a residue modulo ``m`` is that multiple of ``N/m``."""
        space = self._space
        if len(space.parts) == 1:
            return space.parts[0]
        rows = [list(map(int.__mul__, row, space.scales)) for row in space.basis]
        return linear_span(Rows.of(alphabet_of(Zmod(space.ring.size)).chain, space.length, rows))

    @cached_property
    def _embedded_equivalences(self) -> Equivalences:
        return equivalences_of(Knowledge(self._embedded()))

    def _symmetries(self, equivalence: str) -> Symmetries:
        check_equivalence(equivalence, EQUIVALENCES)
        return self._embedded_equivalences.monomial(equivalence, self._space.moduli)

    def _matrix(self, monomial: Monomial) -> Matrix:
        n = self._space.length
        moduli = self._space.moduli
        entries = {(t, image): unit % moduli[t] for t, (image, unit) in enumerate(zip(*monomial, strict=True))}
        result = matrix_space(ZZ, n, n)(entries)
        result.set_immutable()
        return result

    def _moved(self, monomial: Monomial) -> Self:
        moduli = [self._space.moduli[t] for t in inverse_permutation(monomial.images)]
        return self._generated(moved(self._space.generators, monomial).lists(), moduli)

    def _to_canonical(self, equivalence: str) -> Monomial:
        """Return the map to the canonical form, with its moduli put in rising order."""
        images, scalars = self._symmetries(equivalence).transporter
        order = sorted(range(len(images)), key=lambda t: (self._space.moduli[t], images[t]))
        return Monomial(inverse_permutation(tuple(order)), scalars)

    def automorphism_group_gens(self, equivalence: str = "linear") -> tuple[list[Matrix], Integer]:
        r"""
        Return monomial matrices that generate the automorphism group, and its order.

        Such a matrix ``M`` permutes the coordinates of each modulus, and has ``word * M`` in the code for every word.

        INPUT:

        - ``equivalence`` -- the entries that ``M`` may have: any units of a coordinate's ring for ``'linear'``
          (default), `\pm 1` for ``'signed'``, and 1 for ``'permutational'``

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = AdditiveCode([[1, 1, 2, 0, 0], [0, 0, 0, 2, 0], [0, 1, 1, 0, 1]], [2, 2, 4, 4, 4])
            sage: generators, order = C.automorphism_group_gens(); order
            16
            sage: all(word * M in C for word in C for M in generators)
            True
        """
        generators, order = checked_group(self._embedded(), self._symmetries(equivalence))
        # The group is that of the embedded code. Scalars that are 1 modulo their coordinate's modulus move no vector.
        scalar_count = _unit_count(self._space.ring.size, equivalence)
        kernel_order = math.prod(scalar_count // _unit_count(modulus, equivalence) for modulus in self._space.moduli)
        matrices = dict.fromkeys(map(self._matrix, generators))
        return [each for each in matrices if not each.is_one()], ZZ(order // kernel_order)

    def permutation_automorphism_group(self) -> Any:
        r"""
        Return the group of the permutations that preserve the moduli and the code.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 1, 1, 1]], [2, 2, 4, 4, 4]).permutation_automorphism_group().order()
            12
        """
        generators, _ = checked_group(self._embedded(), self._symmetries("permutational"))
        images = [[t + 1 for t in each.images] for each in generators]
        return PermutationGroup(images or [[1]], domain=range(1, self._space.length + 1))

    def canonical_representative(self, equivalence: str = "linear") -> tuple[Self, Matrix]:
        r"""
        Return a code with rising moduli that is the same for all equivalent codes, and a matrix that leads to it.

        The equivalences are those of :meth:`automorphism_group_gens`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: rows = cartesian_product([range(2), range(4), range(4)])
            sage: len({AdditiveCode([list(row)], [2, 4, 4]).canonical_representative()[0] for row in rows})
            12
        """
        transporter = self._to_canonical(equivalence)
        return self._moved(transporter), self._matrix(transporter)

    def is_equivalent(self, other: Any, equivalence: str = "linear", certificate: bool = False) -> Any:
        r"""
        Return whether a map of an equivalence takes this code to ``other``, whose moduli may come in another order.

        With ``certificate``, return a pair of the answer and such a matrix, or ``None``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C, D = AdditiveCode([[1, 1, 3]], [2, 4, 4]), AdditiveCode([[1, 1, 1]], [4, 2, 4])
            sage: C.is_equivalent(D), C.is_equivalent(D, "permutational")
            (True, False)
        """
        check_equivalence(equivalence, EQUIVALENCES)
        certificate = flag(certificate, "certificate")
        other = self._other_code(other)
        found = None
        if sorted(self._space.moduli) == sorted(other._space.moduli) and self.type() == other.type():
            ring = self._space.ring
            to_canonical = self._to_canonical(equivalence)
            from_canonical = other._to_canonical(equivalence).inverse(ring)
            candidate = to_canonical.then(from_canonical, ring)
            if self._moved(candidate) == other:
                found = self._matrix(candidate)
        answer = found is not None
        return (answer, found) if certificate else answer
