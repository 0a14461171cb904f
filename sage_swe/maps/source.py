"""What is known of a code beside its words: some automorphisms, and its lifts to deeper rings."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Protocol

from sage_swe.modules.row_space import RowSpace
from swe_engine.orbits.groups import MAX_ORDER, Group, Monomial
from swe_engine.rings.chain_ring import ChainRing


class KnownAutomorphisms:
    """Automorphisms that were verified. A function for them is called when they are needed, as that may take time."""

    def __init__(self, given: Sequence[Monomial] | Callable[[], Sequence[Monomial]] = ()) -> None:
        self._given = given
        self._found: dict[str, Sequence[Monomial]] = {}

    def generators(self) -> list[Monomial]:
        """Return them all."""
        given = self._given() if callable(self._given) else self._given
        return [*given, *(each for found in self._found.values() for each in found)]

    def is_empty(self) -> bool:
        """Return whether none is known."""
        return not self._given and not any(self._found.values())

    def is_worth_a_search(self, equivalence: str) -> bool:
        """Return whether the code is a bare matrix, which has not yet looked for its group under an equivalence."""
        return not self._given and equivalence not in self._found

    def adopt(self, generators: Sequence[Monomial], equivalence: str) -> None:
        """Add generators of the whole group under an equivalence."""
        self._found[equivalence] = generators


class Source(Protocol):
    """What a table of partial enumerators belongs to: one code over a chain ring, or a family of lifts."""

    def space(self, m: int) -> RowSpace:
        """Return the code over a ring with at least ``m`` places."""

    def automorphisms(self, ring: ChainRing) -> list[Monomial]:
        """Return automorphisms of the code over a ring, all verified."""

    def group_order(self) -> int:
        """Return roughly the order of their group, modulo scalars."""

    def is_known_mds(self) -> bool:
        """Return whether it is known beforehand that the search ends at some level."""


class SingleCode:
    """The :class:`Source` of a code with no lifts."""

    def __init__(self, space: RowSpace, automorphisms: KnownAutomorphisms) -> None:
        self._space = space
        self._automorphisms = automorphisms
        self._orders = {0: 1}  # by the number of generators, which may grow

    def space(self, m: int) -> RowSpace:
        return self._space

    def automorphisms(self, ring: ChainRing) -> list[Monomial]:
        return self._automorphisms.generators()

    def group_order(self) -> int:
        generators = self._automorphisms.generators()
        if len(generators) not in self._orders:
            group = Group(self._space.ring.residue_field, self._space.length, generators)
            self._orders[len(generators)] = group.order() or MAX_ORDER
        return self._orders[len(generators)]

    def is_known_mds(self) -> bool:
        return False
