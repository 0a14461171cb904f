"""
The self-dual codes over Z/4 or F2 + uF2 that have a given residue code, up to equivalence.

Let the residue code ``B`` have the systematic basis ``b_i``, with the pivots ``p_i``. A self-dual code on it holds
``pi`` times the dual of ``B``, and one word ``b_i + pi sum_j M_ij e(p_j)`` for each ``i``. Two of these words are
orthogonal if ``M_ij + M_ji`` is the second digit of ``b_i . b_j``. So the codes are the points of a binary space, whose
coordinates are the ``M_ij`` with ``i <= j``.

Multiplying the column ``t`` by the unit ``1 + pi`` adds ``b_it b_jt`` to each ``M_ij``. Modulo these translations the
group of ``B`` acts by affine maps, and its orbits are the classes. Over F2 + uF2 that unit is no sign, so
under signed equivalence there are no translations.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

from sage_swe.maps.automorphisms import moved
from sage_swe.maps.multipliers import ChainMultipliers
from sage_swe.modules.row_space import RowSpace, others
from sage_swe.research.self_dual.vector_orbits import vector_orbits
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.echelon import divide, echelon
from swe_engine.rings.rows import Rows

_PI = 2  # its symbol


class Lifts:
    """The self-dual codes over a ring of four elements, on a residue code that has some, modulo some scalars."""

    def __init__(self, residue: RowSpace, scalars: ChainMultipliers) -> None:
        ring = scalars.ring
        self._residue = residue
        self._ring, self._field = ring, residue.ring
        self._basis = residue.generators.lists()
        self._pairs = list(combinations_with_replacement(range(len(self._basis)), 2))
        lifted = residue.generators.over(ring)
        self._products = (lifted @ lifted.transpose()).lists()
        columns = residue.generators.transpose().lists() if scalars.size > 1 else []
        translations = [[column[i] * column[j] for i, j in self._pairs] for column in columns]
        self._translations = RowSpace.spanned_by(Rows.of(self._field, len(self._pairs), translations))
        self._free = others(self._translations.pivots, len(self._pairs))

    def _words(self, point: Sequence[int]) -> Rows:
        """Return the words on the basis, for the ``M`` that is zero but for a point in its free coordinates."""
        upper = dict(zip(self._free, point, strict=True))
        words = [list(row) for row in self._basis]
        pivots = self._residue.pivots
        for place, (i, j) in enumerate(self._pairs):
            digit = upper.get(place, 0)
            words[i][pivots[j]] += _PI * digit
            if i < j:
                second_digit = self._products[i][j] // _PI
                words[j][pivots[i]] += _PI * (digit ^ second_digit)
        return Rows.of(self._ring, self._residue.length, words)

    def _point(self, words: Rows) -> list[int]:
        """Return the point of the code that has some words, whose residues are any basis."""
        digits = [symbol // _PI for symbol in echelon(words).rows.symbols()]
        square = (Rows(self._field, words.height, words.length, digits) @ self._residue.generators.transpose()).lists()
        upper = Rows(self._field, 1, len(self._pairs), [square[i][j] for i, j in self._pairs])
        return divide(upper, self._translations.form)[1].columns(self._free).symbols()

    def _affine_maps(self, group: Sequence[Monomial]) -> Iterator[Rows]:
        """Yield the action of each map on the points, from the images of the origin and of the unit vectors."""
        rank = len(self._free)
        if not rank:
            return
        origin = self._words([0] * rank)
        corners = list(map(self._words, Rows.diagonal(self._field, [1] * rank).lists()))
        for each in group:
            offset = self._point(moved(origin, each))
            images = (self._point(moved(corner, each)) for corner in corners)
            rows = [[a ^ b for a, b in zip(image, offset, strict=True)] for image in images]
            yield Rows.of(self._field, rank, [*rows, offset])

    def up_to(self, group: Sequence[Monomial]) -> Iterator[tuple[RowSpace, int]]:
        """Yield one code of each class under the residue code's group, and the number of those on this residue code."""
        checks = self._residue.dual.generators.over(self._ring)
        torsion = checks.scaled([_PI] * checks.height)
        for point, length in vector_orbits(self._field, len(self._free), list(self._affine_maps(group))):
            yield RowSpace.spanned_by(self._words(point).stack(torsion)), length * self._translations.size()
