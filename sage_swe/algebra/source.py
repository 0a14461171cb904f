"""What a search needs to know of a code: its words at some precision, and its symmetry."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Protocol

from sage_swe.algebra.automorphisms import restricted
from sage_swe.algebra.equivalence import EQUIVALENCES
from sage_swe.algebra.row_space import RowSpace
from swe_engine.orbits.groups import MAX_ORDER, Group, Monomial
from swe_engine.rings.chain_ring import ChainRing


class Source(Protocol):
    """A single code, or a family of lifts."""

    def space(self, m: int) -> RowSpace:
        """Return the code over a ring with at least ``m`` places."""

    def automorphisms(self, ring: ChainRing) -> list[Monomial]:
        """Return automorphisms of the code over a ring, all verified."""

    def group_order(self) -> int:
        """Return roughly the order of their group, modulo scalars."""

    def is_known_mds(self) -> bool:
        """Return whether it is known beforehand that the search ends at some level."""


class SingleCode:
    """A code with no lifts, and automorphisms that were verified."""

    def __init__(self, space: RowSpace, automorphisms: Sequence[Monomial] = ()) -> None:
        self._space = space
        self._automorphisms = list(automorphisms)
        self.searched = set(EQUIVALENCES if automorphisms else ())  # only a bare matrix looks for its symmetry

    def adopt(self, automorphisms: Sequence[Monomial], equivalence: str) -> None:
        """Add generators of the whole group of an equivalence."""
        vars(self).pop("_order", None)
        self._automorphisms = [*self._automorphisms, *automorphisms]
        self.searched.add(equivalence)

    def space(self, m: int) -> RowSpace:
        return self._space

    def automorphisms(self, ring: ChainRing) -> list[Monomial]:
        return self._automorphisms

    @cached_property
    def _order(self) -> int:
        if not self._automorphisms:
            return 1
        return Group(self._space.ring.residue_field, self._space.length, self._automorphisms).order() or MAX_ORDER

    def group_order(self) -> int:
        return self._order

    def is_known_mds(self) -> bool:
        return False


def summands(space: RowSpace, source: Source) -> list[tuple[SingleCode, int]]:
    """Return each distinct direct summand of a source's space with its multiplicity; none if it does not split."""
    if len(space.blocks) == 1:
        return []
    automorphisms = source.automorphisms(space.ring)
    columns = {part: where for where, part in space.blocks}
    return [
        (SingleCode(part, restricted(automorphisms, columns[part])), count) for part, count in space.summands().items()
    ]
