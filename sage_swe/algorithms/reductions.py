"""
The symmetries of a code from those of smaller ones: its dual, its direct summands, or itself without repeated columns.

Each step knows the group of a code with coloured coordinates, and the map to its canonical form.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, Protocol

from sage_swe.algebra.automorphisms import image_of
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.scalars import Piece, Scalars
from sage_swe.algorithms.word_graph import Automorphisms
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows

# A part of a map: for some coordinates, where they go and by what they are multiplied.
Moves = dict[int, tuple[int, int]]


class Symmetries(Protocol):
    """What each step knows."""

    @property
    def group(self) -> Automorphisms:
        """The automorphisms."""

    @property
    def transporter(self) -> Monomial:
        """A map to the canonical form."""


# Returns the symmetries of a smaller code with coloured coordinates.
Solver = Callable[[RowSpace, Sequence[Any], Scalars], Symmetries]


def _monomial(moves: Moves, length: int) -> Monomial:
    images, scalars = zip(*(moves.get(t, (t, 1)) for t in range(length)), strict=True)
    return Monomial(images, scalars)


def _carry(ring: ChainRing, source: Piece, target: Piece, scalar: int = 1) -> Moves:
    return {
        t: (image, ring.multiply(ring.multiply(unit, scalar), ring.inverse(other)))
        for (t, unit), (image, other) in zip(source, target, strict=True)
    }


def _shuffles(ring: ChainRing, pieces: Sequence[Piece]) -> list[Moves]:
    """Return a swap and a cycle, which generate all permutations of some equal pieces."""
    cycles = [pieces[:size] for size in sorted({2, len(pieces)}) if 1 < size <= len(pieces)]
    return [
        {t: move for a, piece in enumerate(cycle) for t, move in _carry(ring, cycle[a - 1], piece).items()}
        for cycle in cycles
    ]


class Dual:
    """A code whose dual has known symmetries."""

    def __init__(self, ring: ChainRing, dual: Symmetries) -> None:
        self._ring, self._dual = ring, dual

    @property
    def group(self) -> Automorphisms:
        generators, order = self._dual.group
        return Automorphisms([each.on_dual(self._ring) for each in generators], order)

    @property
    def transporter(self) -> Monomial:
        return self._dual.transporter.on_dual(self._ring)


class Sum:
    """A direct sum. Its group is that of each summand, with the permutations of equivalent summands."""

    def __init__(self, space: RowSpace, colours: Sequence[Any], scalars: Scalars, solve: Solver) -> None:
        self._ring, self._length = space.ring, space.length
        self._places: dict[tuple[RowSpace, Any], list[list[int]]] = defaultdict(list)
        for columns, part in space.blocks:
            self._places[part, tuple(colours[t] for t in columns)].append(columns)
        self._parts = {kind: solve(*kind, scalars) for kind in self._places}

    def _pieces(self, kind: tuple[RowSpace, Any]) -> list[Piece]:
        images, scalars = self._parts[kind].transporter
        return [
            [(t, unit) for _, t, unit in sorted(zip(images, each, scalars, strict=True))] for each in self._places[kind]
        ]

    @cached_property
    def _classes(self) -> list[list[tuple[RowSpace, Any]]]:
        """The kinds of summands that are equivalent, in a canonical order."""
        rough = {kind: (kind[0].length, kind[0].invariants, tuple(sorted(kind[1]))) for kind in self._parts}
        alike = Counter(rough.values())
        classes = defaultdict(list)
        for (part, colours), key in rough.items():
            form: Any = ()
            if alike[key] > 1:
                transporter = self._parts[part, colours].transporter
                placed = tuple(sorted(zip(transporter.images, colours, strict=True)))
                form = placed, tuple(image_of(part, transporter).smaller().generators.symbols())
            classes[key, form].append((part, colours))
        return [classes[key] for key in sorted(classes)]

    @cached_property
    def group(self) -> Automorphisms:
        moves = []
        order = 1
        for kinds in self._classes:
            generators, own = self._parts[kinds[0]].group
            columns = self._places[kinds[0]][0]
            copies = sum(len(self._places[kind]) for kind in kinds)
            moves += [
                {t: (columns[image], unit) for t, image, unit in zip(columns, *each, strict=True)}
                for each in generators
            ]
            if copies > 1:
                moves += _shuffles(self._ring, [piece for kind in kinds for piece in self._pieces(kind)])
            order *= own**copies * math.factorial(copies)
        return Automorphisms([_monomial(each, self._length) for each in moves], order)

    @cached_property
    def transporter(self) -> Monomial:
        order = [each for kinds in self._classes for kind in kinds for piece in self._pieces(kind) for each in piece]
        return _monomial({t: (place, unit) for place, (t, unit) in enumerate(order)}, self._length)


class Merged:
    """A code with proportional columns. In the merged code, the colour of a column lists those of its copies."""

    def __init__(
        self,
        space: RowSpace,
        copies: dict[tuple[int, ...], Piece],
        colours: Sequence[Any],
        scalars: Scalars,
        solve: Solver,
    ) -> None:
        self._ring, self._length, self._colours, self._scalars = space.ring, space.length, colours, scalars
        self._columns = list(copies)
        self._copies = [sorted(each, key=lambda copy: colours[copy[0]]) for each in copies.values()]
        merged = RowSpace.spanned_by(Rows.of(space.ring, space.rank, self._columns).transpose())
        self._merged = solve(merged, [tuple(colours[t] for t, _ in each) for each in self._copies], scalars)

    @cached_property
    def group(self) -> Automorphisms:
        ring = self._ring
        generators, order = self._merged.group
        moves = []
        for each in generators:
            carried = (
                _carry(ring, own, self._copies[image], unit)
                for own, image, unit in zip(self._copies, *each, strict=True)
            )
            moves.append({t: move for part in carried for t, move in part.items()})
        for column, copies in zip(self._columns, self._copies, strict=True):
            if len(copies) == 1:
                continue
            fixing, count = self._scalars.fixing(self._scalars.leading(column))
            order *= count ** (len(copies) - 1)
            for _, run in groupby(copies, key=lambda copy: self._colours[copy[0]]):
                pieces = [[copy] for copy in run]
                moves += _shuffles(ring, pieces)
                moves += [_carry(ring, pieces[0], pieces[0], unit) for unit in fixing]
                order *= math.factorial(len(pieces))
        return Automorphisms([_monomial(each, self._length) for each in moves], order)

    @cached_property
    def transporter(self) -> Monomial:
        ordered = sorted(zip(*self._merged.transporter, self._copies, strict=True))
        order = [(t, self._ring.multiply(unit, scalar)) for _, scalar, copies in ordered for t, unit in copies]
        return _monomial({t: (place, unit) for place, (t, unit) in enumerate(order)}, self._length)
