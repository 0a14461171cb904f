"""
The symmetries of a code from those of smaller ones: its dual, its direct summands, or itself without repeated columns.

Each step knows the group of a code with coloured coordinates, and the map to its canonical form.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import chain, groupby
from typing import Generic, Protocol

from sage_swe.equivalence.word_graph import Automorphisms, Colour
from sage_swe.maps.automorphisms import image_of
from sage_swe.maps.multipliers import Multipliers, Piece
from sage_swe.modules.code_space import SomeLinearSpace
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing

# A part of a map: for some coordinates, where they go and by what they are multiplied.
Moves = dict[int, tuple[int, int]]
# A summand, and the colours of its coordinates.
_Kind = tuple[SomeLinearSpace, tuple[Colour, ...]]


class Symmetries(Protocol):
    """What each step knows."""

    @property
    def group(self) -> Automorphisms:
        """The automorphisms."""

    @property
    def transporter(self) -> Monomial:
        """A map to the canonical form."""


# Returns the symmetries of a smaller code with coloured coordinates.
Solver = Callable[[SomeLinearSpace, Sequence[Colour]], Symmetries]


def _monomial(moves: Moves, length: int) -> Monomial:
    images, scalars = zip(*(moves.get(t, (t, 1)) for t in range(length)), strict=True)
    return Monomial(images, scalars)


def _lined_up(order: Piece, length: int) -> Monomial:
    """Return the map that puts all coordinates in this order, each multiplied by its scalar."""
    return _monomial({t: (place, unit) for place, (t, unit) in enumerate(order)}, length)


def _carry(ring: SymbolRing, source: Piece, target: Piece, scalar: int = 1) -> Moves:
    """Return the moves that take one piece to a multiple of an equal one, by way of their common form."""
    return {
        t: (image, ring.multiply(ring.multiply(unit, scalar), ring.inverse(other)))
        for (t, unit), (image, other) in zip(source, target, strict=True)
    }


def _shuffles(ring: SymbolRing, pieces: Sequence[Piece]) -> list[Moves]:
    """Return a swap and a cycle, which generate all permutations of some equal pieces."""
    if len(pieces) < 2:
        return []
    shuffles = []
    for size in sorted({2, len(pieces)}):
        cycle = pieces[:size]
        moves: Moves = {}
        for a, piece in enumerate(cycle):
            moves |= _carry(ring, cycle[a - 1], piece)
        shuffles.append(moves)
    return shuffles


class FromDual:
    """A code whose dual has known symmetries."""

    def __init__(self, ring: SymbolRing, dual: Symmetries) -> None:
        self._ring, self._dual = ring, dual

    @property
    def group(self) -> Automorphisms:
        generators, order = self._dual.group
        return Automorphisms([each.on_dual(self._ring) for each in generators], order)

    @property
    def transporter(self) -> Monomial:
        return self._dual.transporter.on_dual(self._ring)


class Sum(Generic[SomeLinearSpace]):
    """A direct sum. Its group is that of each summand, with the permutations of equivalent summands."""

    def __init__(self, space: SomeLinearSpace, colours: Sequence[Colour], solve: Solver[SomeLinearSpace]) -> None:
        self._ring, self._length = space.ring, space.length
        self._places: dict[_Kind[SomeLinearSpace], list[list[int]]] = defaultdict(list)  # the columns of each copy
        for columns, part in space.blocks:
            self._places[part, tuple(colours[t] for t in columns)].append(columns)
        self._parts = {kind: solve(*kind) for kind in self._places}

    def _pieces(self, kind: _Kind[SomeLinearSpace]) -> list[Piece]:
        """Return each copy of a summand, in the order and with the scalars of its canonical form."""
        images, scalars = self._parts[kind].transporter
        pieces = []
        for columns in self._places[kind]:
            by_image = sorted(zip(images, columns, scalars, strict=True))
            pieces.append([(t, unit) for _, t, unit in by_image])
        return pieces

    @cached_property
    def _classes(self) -> list[list[_Kind[SomeLinearSpace]]]:
        """The kinds of summands that are equivalent, in a canonical order. Only a tie needs their canonical forms."""
        rough = {
            (part, colours): (part.length, part.invariants, tuple(sorted(colours))) for part, colours in self._parts
        }
        alike = Counter(rough.values())
        classes = defaultdict(list)
        for (part, colours), key in rough.items():
            form: tuple[object, ...] = ()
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
            for images, scalars in generators:  # on the first copy; the shuffles take them to the others
                moves.append({t: (columns[a], unit) for t, a, unit in zip(columns, images, scalars, strict=True)})
            if copies > 1:
                moves += _shuffles(self._ring, [piece for kind in kinds for piece in self._pieces(kind)])
            order *= own**copies * math.factorial(copies)
        return Automorphisms([_monomial(each, self._length) for each in moves], order)

    @cached_property
    def transporter(self) -> Monomial:
        pieces = (piece for kind in chain.from_iterable(self._classes) for piece in self._pieces(kind))
        return _lined_up(list(chain.from_iterable(pieces)), self._length)


class Merged:
    """
    A code with proportional columns. In the merged code, the colour of a column lists those of its copies.

    An automorphism of the merged code moves all copies of a column alike. Besides, the copies of one colour may be
    permuted, and each may be multiplied by the units that fix the column. For one copy the merged group has those.
    """

    def __init__(
        self,
        space: SomeLinearSpace,
        copies: dict[tuple[int, ...], Piece],
        colours: Sequence[Colour],
        scalars: Multipliers,
        solve: Solver[SomeLinearSpace],
    ) -> None:
        self._ring, self._length = space.ring, space.length
        self._colours = colours
        self._scalars = scalars
        self._columns = list(copies)
        self._copies = [sorted(each, key=lambda copy: colours[copy[0]]) for each in copies.values()]
        merged = space.span(Rows.of(space.ring, space.rank, self._columns).transpose())
        merged_colours = [tuple(colours[t] for t, _ in each) for each in self._copies]
        self._merged = solve(merged, merged_colours)

    @cached_property
    def group(self) -> Automorphisms:
        ring = self._ring
        generators, order = self._merged.group
        moves = []
        for images, scalars in generators:
            carried: Moves = {}
            for own, image, unit in zip(self._copies, images, scalars, strict=True):
                carried |= _carry(ring, own, self._copies[image], unit)
            moves.append(carried)
        for column, copies in zip(self._columns, self._copies, strict=True):
            if len(copies) == 1:
                continue
            fixing, count = self._scalars.fixing_column(column)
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
        return _lined_up(order, self._length)
