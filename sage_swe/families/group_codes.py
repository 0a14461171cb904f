r"""
A *group code* is a left ideal of the group ring `R[G]` of a finite group `G`. It has one coordinate for each element of
`G`, and multiplying by `G` from the left preserves it. Cyclic codes are those of a cyclic group.

The matrix `\sigma(v)` of an element `v = \sum_g v_g g` has the entry `v_{g^{-1} h}` in row `g` and column `h`. Its rows
are the multiples `gv`, and `\sigma(vw) = \sigma(v) \sigma(w)`.
"""

from __future__ import annotations

import operator
from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

from sage.algebras.group_algebra import GroupAlgebra_class
from sage.categories.additive_groups import AdditiveGroups
from sage.categories.groups import Groups
from sage.categories.rings import Rings
from sage.combinat.symmetric_group_algebra import SymmetricGroupAlgebra_n
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.rings.infinity import infinity
from sage.structure.element import Vector as SageVector
from sage.structure.element import parent
from sage.structure.parent import Parent as SageParent
from sage.structure.sequence import Sequence as SageSequence

from sage_swe.arguments import type_name
from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import alphabet_of, entries_of
from sage_swe.rings.parents import matrix_space, ring_of_entries
from sage_swe.sage_types import Element, Matrix, Parent, Ring
from swe_engine.orbits.groups import Monomial, inverse_permutation
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import current_budget, request

_Entry = TypeVar("_Entry")


class _ListedGroup:
    """A user's finite group, with its elements numbered as in ``list(group)``."""

    def __init__(self, group: Any, matrices: int = 1) -> None:
        is_additive = isinstance(group, SageParent) and group not in Groups()
        if not isinstance(group, SageParent) or (is_additive and group not in AdditiveGroups()):
            raise TypeError(f"a finite group of Sage's is needed, such as DihedralGroup(4), not {group!r}")
        order = group.cardinality()
        if order == infinity:
            raise ValueError(f"the group must be finite, unlike {group}")
        require_matrix(matrices * int(order), int(order))
        self.group = group
        self._times = operator.add if is_additive else operator.mul
        # Equal elements of a finitely presented group may be different words, and then hash differently.
        self._to_permutation = group.gap().IsomorphismPermGroup() if isinstance(group, FinitelyPresentedGroup) else None
        self.elements = list(group)
        self._numbers = {self._key(each): number for number, each in enumerate(self.elements)}
        self._identity = self.number(group.zero() if is_additive else group.one())

    def _key(self, element: Element) -> Hashable:
        if self._to_permutation is not None:
            return tuple(self._to_permutation.Image(element.gap()).ListPerm().sage())
        is_mutable = hasattr(element, "is_mutable")  # a vector or a matrix
        return tuple(element.list()) if is_mutable else element

    def number(self, element: Any) -> int:
        """Return the number of a user's element."""
        try:
            return self._numbers[self._key(element if parent(element) is self.group else self.group(element))]
        except (KeyError, TypeError, ValueError):
            raise ValueError(f"{element!r} is no element of {self.group}") from None

    @cached_property
    def _translations(self) -> tuple[list[tuple[int, ...]], list[tuple[int, ...]]]:
        """The permutations that multiply from the left: by some generators, and by each element in turn."""
        generators: list[tuple[int, ...]] = []
        found = {self._identity: tuple(range(len(self.elements)))}
        for number, element in enumerate(self.elements):
            if number in found:
                continue
            generators.append(tuple(self.number(self._times(element, each)) for each in self.elements))
            reached = list(found)
            for known in reached:
                current_budget().check()
                for generator in generators:
                    if generator[known] not in found:
                        found[generator[known]] = tuple(generator[t] for t in found[known])
                        reached.append(generator[known])
        return generators, [found[number] for number in range(len(self.elements))]

    def automorphisms(self) -> list[Monomial]:
        """Return generators of the multiplications from the left."""
        return [Monomial(images, (1,) * len(images)) for images in self._translations[0]]

    def multiples(self, coefficients: Sequence[_Entry]) -> list[list[_Entry]]:
        """Return the coefficients of each left multiple of an element of the group ring by one of the group."""
        return [[coefficients[t] for t in inverse_permutation(each)] for each in self._translations[1]]

    def listed(self, terms: Mapping[Any, Element], zero: Element) -> list[Element]:
        """Return the coefficient of each element in a sum of terms. Several words may stand for one element."""
        coefficients = [zero] * len(self.elements)
        for element, coefficient in terms.items():
            coefficients[self.number(element)] += coefficient
        return coefficients


def _is_in_group_algebra(element: Any) -> bool:
    return isinstance(parent(element), GroupAlgebra_class | SymmetricGroupAlgebra_n)


def _common_parent(elements: Sequence[Any]) -> tuple[Parent, list[Element]]:
    """Return the parent into which some elements all coerce, and them in it."""
    if len({id(parent(each)) for each in elements}) == 1 and isinstance(parent(elements[0]), SageParent):
        return parent(elements[0]), list(elements)
    converted = SageSequence(elements, use_sage_types=True)
    return converted.universe(), list(converted)


def _coefficients(group: _ListedGroup, given: Any) -> tuple[Ring, list[Element]]:
    """Return the ring of a user's coefficients, and one for each element of a group."""
    if _is_in_group_algebra(given):
        ring = given.parent().base_ring()
        return ring, group.listed(given.monomial_coefficients(), ring.zero())
    order = len(group.elements)
    needed = f"a coefficient for each of the {order} elements of the group is needed"
    entries = list(given.values()) if isinstance(given, Mapping) else entries_of(given, order, needed)
    ring, entries = (
        (ring_of_entries(entries), list(entries)) if isinstance(entries, SageVector) else _common_parent(entries)
    )
    if ring not in Rings():
        raise TypeError(f"the coefficients must lie in one ring, unlike {given}")
    if isinstance(given, Mapping):
        return ring, group.listed(dict(zip(given, entries, strict=True)), ring.zero())
    return ring, entries


@request
def group_ring_matrix(group: Any, coefficients: Any) -> Matrix:
    r"""
    Return the matrix of an element of a group ring, whose entry `(g, h)` is the coefficient of `g^{-1} h`.

    Rows and columns come in the order of ``list(group)``. Over a polynomial ring the matrix is a template, or a block
    of one, for :func:`search_codes`, which finds its symmetry.

    INPUT:

    - ``group`` -- a finite group of Sage's, written with products or with sums
    - ``coefficients`` -- a vector or a list over any ring, in the order of ``list(group)``; or a dictionary from some
      elements of the group to their coefficients; or an element of a group algebra

    EXAMPLES:

    A cyclic group gives a circulant::

        sage: from sage_swe import *
        sage: group_ring_matrix(Zmod(3), vector(Zmod(4), [1, 2, 3]))
        [1 2 3]
        [3 1 2]
        [2 3 1]

    The quaternion group gives a self-dual code of length 16 over `\GF{5}`::

        sage: P = PolynomialRing(GF(5), 8, "a")
        sage: template = identity_matrix(P, 8).augment(group_ring_matrix(QuaternionGroup(), P.gens()))
        sage: values, C = next(search_codes(template, 6, self_dual="solve"))
        sage: C.is_self_dual(), C.minimum_distance()
        (True, 6)
    """
    listed = _ListedGroup(group)
    ring, entries = _coefficients(listed, coefficients)
    return matrix_space(ring, len(entries), len(entries))([a for row in listed.multiples(entries) for a in row])


@request
def GroupCode(generators: Any) -> RingLinearCode:
    r"""
    Return the left ideal that some elements of a group algebra generate.

    The coordinates come in the order of ``list(group)``. The code knows that the group preserves it.

    INPUT:

    - ``generators`` -- an element of the algebra ``G.algebra(R)`` of a finite group over a finite commutative ring,
      or a list of such elements

    EXAMPLES:

    The extended Hamming code is an ideal for the dihedral group of order 8::

        sage: from sage_swe import *
        sage: G = DihedralGroup(4)
        sage: A = G.algebra(GF(2))
        sage: r, s = A(G((1, 2, 3, 4))), A(G((1, 3)))
        sage: C = GroupCode(1 + s*r + s*r^2 + s*r^3); C
        [8, 4] group code over Z/2
        sage: C.is_self_dual(), C.minimum_distance()
        (True, 4)
    """
    given = list(generators) if isinstance(generators, list | tuple) else [generators]
    first = next(filter(_is_in_group_algebra, given), None)
    if first is None:
        found = type_name(given[0]) if given else "an empty list"
        raise TypeError(f"the generators must be elements of a group algebra, such as G.algebra(Zmod(4)), not {found}")
    algebra = first.parent()
    if stranger := [each for each in given if not algebra.has_coerce_map_from(parent(each))]:
        raise ValueError(f"the generators must lie in one group algebra, but {stranger[0]!r} is not in {algebra}")
    alphabet = alphabet_of(algebra.base_ring())
    group = _ListedGroup(algebra.basis().keys(), len(given))
    coefficients = (alphabet.row(_coefficients(group, algebra(each))[1], len(group.elements)) for each in given)
    rows = [row for each in coefficients for row in group.multiples(each.symbols())]
    space = linear_span(Rows.of(alphabet.described, len(group.elements), rows))
    return RingLinearCode(CodeData.of(alphabet, space, group.automorphisms(), "group code"))
