"""
The normal form of a code when its coordinates may be multiplied but not moved, and the multipliers that keep it.

Multiplying moves no pivot of the standard form, so all codes of an orbit have one shape. None of the three methods
lists the units, so they work at any depth.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Protocol

from sage_swe.maps.multipliers import ChainMultipliers, primitive_roots, steps_from
from sage_swe.modules.row_space import RowSpace, left_kernel
from swe_engine.rings.echelon import divide, echelon
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import current_budget

Multipliers = tuple[int, ...]
# The coordinates that change their sign.
_Signs = frozenset[int]
# Where two vectors first differ: the place, the coordinate, and the power of p that shows it in their symbols.
_Position = tuple[int, int, int]


class Scaling(Protocol):
    """The ``multipliers`` that take a code to its normal form."""

    multipliers: Sequence[int]

    def stabiliser(self) -> tuple[list[Multipliers], int]:
        """Return generators of the multipliers that keep the code, and their number."""


def _times(rows: Rows, multipliers: Sequence[int]) -> Rows:
    return rows.transpose().scaled(multipliers).transpose()


class _Unscaled:
    """Where the only unit is 1."""

    def __init__(self, length: int) -> None:
        self.multipliers: Sequence[int] = [1] * length

    def stabiliser(self) -> tuple[list[Multipliers], int]:
        return [], 1


class _Forest:
    """
    For a free code, whose entry in row ``a`` and column ``t`` is multiplied by ``d[t] / d[pivot of a]``.

    An entry is an edge between those two coordinates. Go through the edges by rising valuation, as Kruskal does. When
    one joins two trees, multiply one tree so that the entry becomes the chosen member of its orbit. What freedom is
    left fixes that entry, and so all later ones, whose valuations are no lower.
    """

    def __init__(self, space: RowSpace, scalars: ChainMultipliers) -> None:
        ring, n = space.ring, space.length
        self._space, self._scalars = space, scalars
        self._joins: list[tuple[list[int], int]] = []  # a tree, and the entry that tied it
        multipliers = [1] * n
        trees = [[t] for t in range(n)]
        for pivot, t, entry in self._edges():
            tree, other = trees[t], trees[pivot]
            if tree is other:
                continue
            ratio = ring.multiply(multipliers[t], ring.inverse(multipliers[pivot]))
            unit = scalars.normaliser(ring.multiply(entry, ratio))
            if len(tree) > len(other):
                tree, other = other, tree
                unit = ring.inverse(unit)
            for member in tree:
                multipliers[member] = ring.multiply(multipliers[member], unit)
                trees[member] = other
            other += tree
            self._joins.append((tree, entry))
            if len(other) == n:
                break
        # No entry ties a tree that is left, so any unit may multiply it: those are the units that fix 0.
        self._joins += [(tree, 0) for t, tree in enumerate(trees) if tree[0] == t]
        self.multipliers: Sequence[int] = multipliers

    def _edges(self) -> Iterator[tuple[int, int, int]]:
        """Yield the pivot, the column and the symbol of each nonzero entry, by rising valuation."""
        space = self._space
        q = space.ring.q
        later = []
        for pivot, row in zip(space.pivots, space.generators.lists(), strict=True):
            for t, entry in enumerate(row):
                if entry % q:
                    yield pivot, t, entry
                elif entry:
                    later.append((pivot, t, entry))
        yield from sorted(later, key=lambda edge: self._scalars.valuation(edge[2]))

    def stabiliser(self) -> tuple[list[Multipliers], int]:
        generators = []
        order = 1
        for tree, entry in self._joins:
            units, count = self._scalars.fixing(entry)
            members = set(tree)
            generators += [tuple(unit if t in members else 1 for t in range(self._space.length)) for unit in units]
            order *= count
        return generators, order


class _ByUnits:
    """
    For any code under all units, row by row from the last.

    The rows below a row ``g`` span a shortened code ``L``, which is in normal form already. The vectors ``d`` with
    ``L d`` inside ``L`` form an algebra ``E``, whose units are the multipliers that remain. They take ``g`` modulo
    ``L`` to exactly the generators of the ``E``-module ``(g E + L) / L``, and that module is the same for the whole
    orbit. So its standard form names one generator: ``E`` is a product of local rings, and for each of them the first
    row that is ``g`` times a unit there is taken. The next algebra is spanned by 1 and the ``d`` with ``g d`` in ``L``.
    """

    def __init__(self, space: RowSpace) -> None:
        ring, n = space.ring, space.length
        rows = space.generators
        ones = Rows(ring, 1, n, [1] * n)
        algebra = Rows.diagonal(ring, [1] * n)
        multipliers = [1] * n
        for a in reversed(range(rows.height)):
            current_budget().check()
            (row,) = _times(rows.rows([a]), multipliers).lists()
            lower = _times(rows.rows(range(a + 1, rows.height)), multipliers)
            spanning = _times(algebra, row).stack(lower)
            module = echelon(spanning).rows
            # In standard form, the first relations express the rows of the module, and the others leave them out.
            relations = left_kernel(module.stack(spanning))
            factors = relations.columns(range(module.height, module.height + algebra.height)) @ algebra
            to_module = factors.rows(range(module.height))
            into_lower = factors.rows(range(module.height, factors.height))
            for t, choices in enumerate(to_module.transpose().lists()):
                unit = next((each for each in choices if each % ring.q), 1)
                multipliers[t] = ring.multiply(multipliers[t], unit)
            algebra = echelon(ones.stack(into_lower)).rows
        self._algebra = RowSpace.spanned_by(algebra)
        self.multipliers: Sequence[int] = multipliers

    def stabiliser(self) -> tuple[list[Multipliers], int]:
        """Return the units of the last algebra: of its elements, ``q - 1`` in ``q`` for each local factor."""
        algebra = self._algebra
        ring = algebra.ring
        generators = []
        for row, valuation in zip(algebra.primitive_rows.lists(), algebra.valuations, strict=True):
            if not valuation:  # its residue is 1 on the coordinates of one local factor, and 0 elsewhere
                generators += [tuple(root if each % ring.q else 1 for each in row) for root in primitive_roots(ring)]
            for step in steps_from(ring, max(1, valuation)):
                generators.append(tuple(ring.add(1, ring.multiply(step, each)) for each in row))
        factors = algebra.ranks[0]
        return generators, algebra.size() // ring.q**factors * (ring.q - 1) ** factors


class _BySigns:
    """
    For any code under signs, row by row from the last.

    The changes of sign that keep the code ``L`` of the lower rows form a binary vector space. Those that spare the
    pivot act on the row modulo ``L``. Order the digits of its remainder by place, and then by coordinate. The first
    digit that any change moves has just two values in the orbit, so choose the lower, and eliminate as Gauss does to
    get the changes that keep it.
    """

    def __init__(self, space: RowSpace) -> None:
        self._space = space
        everything = frozenset(range(space.length))
        self._chosen: _Signs = frozenset()
        self._basis = [frozenset([t]) for t in range(space.length)]
        for a in reversed(range(space.generators.height)):
            pivot = space.pivots[a]
            if pivot in self._chosen:  # changing all signs keeps every code
                self._chosen ^= everything
            first, *movers = [change for change in self._basis if pivot in change]
            sparing = [change for change in self._basis if pivot not in change]
            sparing += [first ^ each for each in movers]
            self._basis = [*self._normalise_row(a, sparing), everything]
        self.multipliers: Sequence[int] = self._as_multipliers(self._chosen)

    def _as_multipliers(self, change: _Signs) -> Multipliers:
        minus = self._space.ring.negative(1)
        return tuple(minus if t in change else 1 for t in range(self._space.length))

    def _first_difference(self, own: list[int], other: list[int]) -> _Position | None:
        ring = self._space.ring
        positions = []
        for t, (a, b) in enumerate(zip(own, other, strict=True)):
            if a != b:
                power = math.gcd(a - b, ring.size)
                place = round(math.log(power, ring.p)) // ring.r
                positions.append((place, t, power))
        return min(positions, default=None)

    def _normalise_row(self, a: int, changes: list[_Signs]) -> list[_Signs]:
        """Choose among some changes for one row, and return a basis of those that then keep it."""
        ring, n = self._space.ring, self._space.length
        rows = self._space.generators
        lower = echelon(_times(rows.rows(range(a + 1, rows.height)), self._as_multipliers(self._chosen)))
        (row,) = rows.rows([a]).lists()
        negated = list(map(ring.negative, row))

        def remainders(some: list[_Signs]) -> list[list[int]]:
            current_budget().check()
            totals = [self._chosen ^ change for change in some]
            signed = [[negated[t] if t in total else row[t] for t in range(n)] for total in totals]
            found: list[list[int]] = divide(Rows.of(ring, n, signed), lower)[1].lists()
            return found

        keeping: list[_Signs] = []
        moving: dict[_Position, list[_Signs]] = {}  # as changes commute, a position outlasts the choices
        while True:
            own, *images = remainders([frozenset(), *changes])
            for change, image in zip(changes, images, strict=True):
                position = self._first_difference(own, image)
                if position is None:
                    keeping.append(change)
                else:
                    moving.setdefault(position, []).append(change)
            if not moving:
                return keeping
            earliest = min(moving)
            _, t, power = earliest
            first, *movers = moving.pop(earliest)
            (image,) = remainders([first])
            lowers_the_digit = image[t] // power % ring.p < own[t] // power % ring.p
            if lowers_the_digit:
                self._chosen ^= first
            changes = [first ^ each for each in movers]

    def stabiliser(self) -> tuple[list[Multipliers], int]:
        return list(map(self._as_multipliers, self._basis)), 2 ** len(self._basis)


def scaling(space: RowSpace, scalars: ChainMultipliers) -> Scaling:
    """Return the way to the normal form of a code."""
    if scalars.equivalence == "permutational":
        return _Unscaled(space.length)
    if space.is_free():
        return _Forest(space, scalars)
    return _ByUnits(space) if scalars.equivalence == "linear" else _BySigns(space)
