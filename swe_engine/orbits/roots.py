"""The roots of a search: one residue word for each orbit of the symmetry group, up to scalars."""

from __future__ import annotations

from array import array
from functools import cached_property, reduce
from operator import xor
from typing import NamedTuple, TypeAlias

from swe_engine.orbits.action import Action, Quotient
from swe_engine.orbits.cost import MAX_WALKED, are_many, blocks_for_cells, cheaper_way, walk_cost
from swe_engine.orbits.lines import MAX_PRIME, Lines
from swe_engine.orbits.sieve import sieve, suits
from swe_engine.runtime import keys
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.checkpoint import recorded_split, settled_split
from swe_engine.runtime.watch import Watch

# Messages with their orbit sizes or, without symmetry, the numbers of all lines.
Roots: TypeAlias = "tuple[array[int], array[int]] | range"

MAX_FIELD = MAX_PRIME

_SMALL_ORDER = 64  # up to which it pays to sieve the whole space
_MOST_FIXING = 1024  # permutations that a job is sent for one root


@keys.stored_as(keys.ORBIT_SPLIT_FIELDS)
class OrbitSplit(NamedTuple):
    """The dimension of the first block of the sieve, or 0 for the walk."""

    block: int


class Orbits:
    """The orbits of an action whose group has about this order."""

    def __init__(self, action: Action, order: int) -> None:
        self.action, self.order = action, order

    def description(self) -> bytes:
        group = self.action.group
        pivots, rows = self.action.basis
        residues = [[symbol % group.field.q for symbol in row] for row in rows]
        generators = [(each.images, each.scalars) for each in group.generators]
        return keys.ORBITS(group.field, generators, pivots, residues).encode()

    def are_found(self) -> bool:
        """Return whether :attr:`roots` costs nothing any more."""
        return "roots" in vars(self)

    @cached_property
    def quotient(self) -> Quotient:
        """The action that jobs sieve, if they find their own roots."""
        return Quotient(self.action.group, self.action.basis)

    @cached_property
    def _first_block(self) -> int:
        quotient = self.quotient
        usual = blocks_for_cells(quotient.p, quotient.dimension, self.order * quotient.lines_in_a_line())
        blocks = [*usual, quotient.dimension] if self.order <= _SMALL_ORDER else usual
        return next((block for block in blocks if suits(quotient, block)), 0)

    def block_for_cells(self) -> int:
        """Return the dimension of the first block if jobs are to find their own roots, and otherwise 0."""
        if not are_many(self.action.group.field, len(self.action.basis.rows), self.order):
            return 0
        is_listed = self.are_found() or recorded_split(self, OrbitSplit) is not None
        return 0 if is_listed else self._first_block

    @cached_property
    def roots(self) -> tuple[array[int], array[int]] | None:
        """A message and the number of lines of each orbit, or ``None`` if the group suits neither kernel."""
        action = self.action
        proposed, _ = cheaper_way(action.group.field, len(action.basis.rows), self.order)
        block = settled_split(self, OrbitSplit(proposed)).block
        found = sieve(action, block) if block else None
        if found is None and action.p**action.dimension <= MAX_WALKED:
            current_budget().check_memory(walk_cost(action.group.field, len(action.basis.rows), self.order).memory)
            found = Lines(action.p, action.dimension, Watch()).walk(action.generators())
        inside = action.lines_in_a_line()  # the kernels count lines over the prime field
        if found is None or inside == 1:
            return found
        messages, sizes = found
        return messages, array("Q", (size // inside for size in sizes))

    def stabilisers(self, count: int) -> dict[int, bytes]:
        """Return for the lightest binary roots with short orbits the permutations that fix them, one after another."""
        if not count or self.roots is None:
            return {}
        group = self.action.group
        order = group.order()
        if order is None:
            return {}
        masks = [sum((entry & 1) << t for t, entry in enumerate(row)) for row in self.action.basis.rows]

        def word_of(message: int) -> int:
            return reduce(xor, (mask for a, mask in enumerate(masks) if message >> a & 1))

        short = [message for message, size in zip(*self.roots, strict=True) if size < order]
        short.sort(key=lambda message: word_of(message).bit_count())
        found = {}
        for message in short[:count]:
            word = word_of(message)
            support = [word >> t & 1 for t in range(group.length)]
            if elements := group.stabiliser(support, _MOST_FIXING):
                found[message] = b"".join(map(bytes, elements))
        return found
