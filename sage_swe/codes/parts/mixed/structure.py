"""The methods of an additive code that need only linear algebra."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import mul
from typing import Any, Self

from sage.combinat.permutation import Permutation
from sage.misc.prandom import randrange
from sage.rings.integer_ring import ZZ

from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.codes.requests import requests
from sage_swe.modules.subgroups import Flat
from sage_swe.rings.mixed_alphabet import AmbiguousWord, MixedAlphabet
from sage_swe.sage_types import Integer, Matrix, Vector


@requests
class MixedStructure(CodeParent):
    """The type, the dual and the derived codes of :class:`~sage_swe.AdditiveCode`."""

    _alphabet: Any
    _space: Any

    @classmethod
    @abstractmethod
    def _generated(cls, rows: Sequence[Flat], moduli: Sequence[int]) -> Self:
        """Return the code of some rows of integers."""

    def _of(self, group: Any) -> Self:
        return self._generated(group.basis, group.moduli)

    @cached_property
    def _messages(self) -> Any:
        return MixedAlphabet(self._space.orders, self._space.ring.size)

    def __contains__(self, word: Any) -> bool:
        try:
            return bool(self._space.contains(self._row(word)))
        except AmbiguousWord:
            raise
        except ValueError:
            return False

    def moduli(self) -> tuple[Integer, ...]:
        r"""
        Return the modulus of each coordinate.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 2, 3]], [2, 4, 4]).moduli()
            (2, 4, 4)
        """
        return tuple(map(ZZ, self._space.moduli))

    def invariants(self) -> tuple[Integer, ...]:
        r"""
        Return the orders of the generators, each a multiple of the next. The code is the direct sum of their groups.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 0, 0], [0, 1, 0], [0, 0, 1]], [2, 3, 4]).invariants()
            (12, 2)
        """
        return tuple(map(ZZ, self._space.orders))

    def _pivots(self) -> list[tuple[int, int]]:
        """Return the coordinate and the order of each generator of prime power order, the least moduli preferred."""
        by_modulus = sorted(range(self._space.length), key=self._space.moduli.__getitem__)
        return [
            (by_modulus[pivot], part.ring.size // part.ring.p**valuation)
            for part in self._space.punctured(by_modulus).parts
            for pivot, valuation in zip(part.pivots, part.valuations, strict=True)
        ]

    def type(self) -> dict[tuple[Integer, Integer], Integer]:
        r"""
        Return a dictionary from ``(modulus, order)`` to a number of generators of the standard form.

        These have that prime power as their order, and their pivots in coordinates of that modulus.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 0, 0, 4], [0, 1, 2, 2], [0, 0, 1, 3]], [2, 4, 8, 8]).type()
            {(2, 2): 1, (4, 4): 1, (8, 8): 1}
        """
        counts = Counter((self._space.moduli[t], order) for t, order in self._pivots())
        return {(ZZ(modulus), ZZ(order)): ZZ(counts[modulus, order]) for modulus, order in sorted(counts)}

    def z2z4_type(self) -> tuple[Integer, ...]:
        r"""
        Return `(\alpha, \beta, \gamma, \delta, \kappa)`, if all moduli are 2 or 4.

        The code lies in `\ZZ_2^\alpha \times \ZZ_4^\beta`, and is `\ZZ_2^\gamma \times \ZZ_4^\delta` as a group. On
        the binary coordinates its words of order 2 have the dimension `\kappa`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 2, 0, 0], [0, 0, 0, 2, 0], [0, 1, 1, 0, 1]], [2, 2, 4, 4, 4]).z2z4_type()
            (2, 3, 2, 1, 1)
        """
        moduli = self._space.moduli
        orders = self._space.orders
        if not set(moduli) <= {2, 4}:
            raise ValueError(f"this needs the moduli 2 and 4 alone, not {self._alphabet.name()}; ask for type()")
        counts = moduli.count(2), moduli.count(4), orders.count(2), orders.count(4), self.type().get((2, 2), 0)
        return tuple(map(ZZ, counts))

    def standard_form(self) -> tuple[Self, Any]:
        r"""
        Return an equivalent code with rising moduli, and the permutation to it.

        Within each modulus the pivots come first, by the falling order of their generators. The rows of the generator
        matrix have falling orders too, and vanish at the pivots of those above them. Moduli with several primes
        have this form modulo each prime power. Column ``t`` of the result is column ``permutation(t)`` of this code,
        counted from 1.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = AdditiveCode([[2, 1, 1, 0], [0, 0, 2, 1], [2, 1, 0, 0]], [4, 2, 4, 2])
            sage: S, permutation = C.standard_form()
            sage: S.moduli(), permutation
            ((2, 2, 4, 4), [2, 4, 3, 1])
            sage: S.generator_matrix()
            [0 0 1 0]
            [1 0 0 2]
            [0 1 0 0]
        """
        pivots = [t for t, _ in self._pivots()]
        pivots_first = dict.fromkeys([*pivots, *range(self._space.length)])
        order = sorted(pivots_first, key=self._space.moduli.__getitem__)  # stable, so they stay first in each modulus
        return self._of(self._space.punctured(order)), Permutation([t + 1 for t in order])

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the canonical generator matrix of the dual code.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1]], [2, 4]).parity_check_matrix()
            [1 2]
        """
        return self._over_ring(self._space.characters.generators)

    def syndrome(self, word: Any) -> Vector:
        r"""
        Return the inner product with each row of the parity check matrix, times the order of that row.

        So each entry is a residue modulo that order, and all are zero just for the words of the code.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = AdditiveCode([[1, 1]], [2, 4])
            sage: C.syndrome([1, 3]), C.syndrome([0, 3])
            ((0), (1))
        """
        orders, checks = self._space.syndrome_checks()
        symbols = self._row(word).symbols()
        return MixedAlphabet(orders, self._space.ring.size).vector([sum(map(mul, row, symbols)) for row in checks])

    def dual_code(self) -> Self:
        r"""
        Return the code of the vectors `y` for which `\sum_t x_t y_t / m_t` is an integer for every word `x`.

        For the moduli 2 and 4 that is the usual inner product, which counts the binary coordinates twice.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 2, 0, 0], [0, 1, 1, 0, 1]], [2, 2, 4, 4, 4]).dual_code()
            Additive code of type 4^2 2^1 in (Z/2)^2 x (Z/4)^3
        """
        return self._of(self._space.characters)

    def _other_code(self, other: Any) -> Any:
        if not isinstance(other, MixedStructure):
            raise TypeError(f"the other code must be an AdditiveCode, not {type(other).__name__}")
        return other

    def _space_of(self, other: Any, same_length: bool = True) -> Any:
        if self._other_code(other)._alphabet.key != self._alphabet.key:
            raise ValueError(f"the codes must have the same moduli: {self} and {other}")
        return other._space

    def is_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its dual.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 1]], [2, 4, 4]).is_self_orthogonal()
            True
        """
        return bool(self._space.characters.includes(self._space.basis))

    def is_self_dual(self) -> bool:
        r"""
        Return whether the code equals its dual.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 0], [0, 0, 2]], [2, 2, 4]).is_self_dual()
            True
        """
        return self._space.size() ** 2 == math.prod(self._space.moduli) and self.is_self_orthogonal()

    def __add__(self, other: Any) -> Self:
        r"""
        Return the smallest code that contains both; write ``C + D``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1]], [2, 4]) + AdditiveCode([[1, 0]], [2, 4])
            Additive code of type 4^1 2^1 in Z/2 x Z/4
        """
        return self._generated([*self._space.basis, *self._space_of(other).basis], self._space.moduli)

    def intersection(self, other: Any) -> Self:
        r"""
        Return the code of the words that lie in both.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1]], [2, 4]).intersection(AdditiveCode([[0, 1]], [2, 4])).list()
            [(0, 0), (0, 2)]
        """
        return self._of(self._space.intersection(self._space_of(other)))

    def direct_sum(self, other: Any) -> Self:
        r"""
        Return the code of a word of this code followed by a word of ``other``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1]], [2, 4]).direct_sum(AdditiveCode([[1]], [3]))
            Additive code of type 12^1 in Z/2 x Z/4 x Z/3
        """
        own = self._space
        theirs = self._other_code(other)._space
        upper = [list(row) + [0] * theirs.length for row in own.basis]
        lower = [[0] * own.length + list(row) for row in theirs.basis]
        return self._generated(upper + lower, own.moduli + theirs.moduli)

    def punctured(self, positions: int | Iterable[int]) -> Self:
        r"""
        Return the code with these coordinates deleted.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 1]], [2, 2, 4]).punctured(2)
            Additive code of type 2^1 in (Z/2)^2
        """
        return self._of(self._space.punctured(self._kept(positions)))

    def shortened(self, positions: int | Iterable[int]) -> Self:
        r"""
        Return the words that vanish at these coordinates, with those deleted.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 1]], [2, 2, 4]).shortened(0).list()
            [(0, 0), (0, 2)]
        """
        return self._of(self._space.shortened(self._kept(positions)))

    def random_element(self) -> Vector:
        r"""
        Return a uniformly random word.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = AdditiveCode([[1, 1, 1]], [2, 3, 4])
            sage: C.random_element() in C
            True
        """
        return self[randrange(self._space.size())]
