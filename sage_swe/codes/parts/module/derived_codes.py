"""The methods that make a code from one code."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any

from sage_swe.algebra.alphabet import alphabet_of
from sage_swe.algebra.automorphisms import from_permutation
from sage_swe.algebra.row_space import RowSpace, others
from sage_swe.algebra.sage_types import Ring
from sage_swe.codes.blueprint import Blueprint
from sage_swe.codes.parts.module.structure import CodeStructure
from sage_swe.codes.requests import requests
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows


@requests
class DerivedCodes(CodeStructure):
    """The duals, reductions and shortenings of :class:`~sage_swe.RingLinearCode`."""

    @staticmethod
    @abstractmethod
    def _new(blueprint: Blueprint) -> Any:
        """Return a :class:`~sage_swe.RingLinearCode`."""

    def _derived(self, space: RowSpace, automorphisms: Sequence[Monomial] = ()) -> DerivedCodes:
        return self._new(Blueprint.of(self._alphabet, space, automorphisms))

    def _spanned_by(self, rows: Rows) -> DerivedCodes:
        return self._derived(RowSpace.spanned_by(rows))

    def dual_code(self) -> DerivedCodes:
        r"""
        Return the code of the vectors that are orthogonal to every word.

        The dual of a lifted code is a lifted code again.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(8), [[1, 2, 3], [0, 4, 4]])).dual_code()
            Linear code of length 3 and type 8^1 4^1 over Z/8
            sage: KerdockCode(5).dual_code() == PreparataCode(5)
            True
        """
        return self._derived(self._space.dual, [each.on_dual(self._space.ring) for each in self._automorphisms()])

    def change_ring(self, ring: Ring) -> DerivedCodes:
        r"""
        Return the code over a quotient of its ring; a lifted code takes any ring with its residue field.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(8), [[1, 2, 3], [0, 4, 4]])).change_ring(Zmod(4))
            [3, 1] linear code over Z/4
            sage: LiftedQRCode(7, Zmod(4)).change_ring(Zmod(2^100))
            [7, 4] lifted QR code over Z/2^100
        """
        target = alphabet_of(ring)
        if not self._space.ring.reduces_to(target.chain):
            reason = "the modulus must divide its own" if self._alphabet.is_integers else "that is no quotient of it"
            raise ValueError(f"a code over {self._alphabet.name()} has no reduction to {target.name()}; {reason}")
        automorphisms = [each.reduced(target.chain) for each in self._automorphisms()]
        return self._new(Blueprint.of(target, self._space.reduction(target.chain), automorphisms))

    def _kept(self, positions: int | Iterable[int]) -> Sequence[int]:
        """Return the coordinates that are left without these."""
        chosen = self._positions(positions if isinstance(positions, Iterable) else [positions])
        return others(chosen, self._space.length)

    def punctured(self, positions: int | Iterable[int]) -> DerivedCodes:
        r"""
        Return the code with these coordinates deleted.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().punctured([7]) == LiftedQRCode(7, Zmod(4))
            True
        """
        return self._derived(self._space.punctured(self._kept(positions)))

    def shortened(self, positions: int | Iterable[int]) -> DerivedCodes:
        r"""
        Return the words that vanish at these coordinates, with those deleted.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().shortened([0, 1])
            [6, 2] linear code over Z/4
        """
        return self._derived(self._space.shortened(self._kept(positions)))

    def extended_code(self) -> DerivedCodes:
        r"""
        Return the code with one more coordinate, last: minus the sum of the others.

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedQRCode(7, Zmod(4)).extended_code() == Octacode()
            True
        """
        rows, n = self._space.generators, self._space.length
        return self._spanned_by(rows.augment(-(rows @ Rows(rows.ring, n, 1, [1] * n))))

    def permuted_code(self, p: Any) -> DerivedCodes:
        r"""
        Return the code whose column ``t`` is column ``p(t)`` of this one, counted from 1.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 2, 3]])).permuted_code(Permutation([2, 3, 1])).gens()
            ((2, 1, 3),)
        """
        order = from_permutation(p, self._space.length).images
        back = sorted(range(len(order)), key=order.__getitem__)
        maps = [
            Monomial(tuple(back[images[t]] for t in order), tuple(scalars[t] for t in order))
            for images, scalars in self._automorphisms()
        ]
        return self._derived(RowSpace.spanned_by(self._space.generators.columns(order)), maps)

    def hull(self) -> DerivedCodes:
        r"""
        Return the intersection with the dual.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 1, 0], [0, 0, 1]])).hull().gens()
            ((2, 2, 0),)
        """
        rows = self._space.smaller().generators
        return self._spanned_by(RowSpace.spanned_by(rows @ rows.transpose()).dual.generators @ rows)

    def is_lcd(self) -> bool:
        r"""
        Return whether the code meets its dual in the zero word alone.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().is_lcd(), RingLinearCode(matrix(Zmod(4), [[1, 1, 1]])).is_lcd()
            (False, True)
        """
        return not self.hull().rank()
