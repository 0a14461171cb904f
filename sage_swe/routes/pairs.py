"""One search over pairs: from which side it starts, and whether it uses the symmetry."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from sage_swe.maps.duality import is_plainly_like_its_dual
from sage_swe.maps.source import Source
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.planner import Question, Route
from swe_engine.orbits.action import Action, Basis
from swe_engine.orbits.groups import Group
from swe_engine.orbits.roots import MAX_FIELD, Orbits
from swe_engine.pairs.census import Census, PairCount, PairSplit
from swe_engine.pairs.cost import Plan, Ranks, pays_to_swap, plan, table_cost, with_swap
from swe_engine.pairs.kernels import BOUNDS, fits_search
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.budget import require
from swe_engine.runtime.checkpoint import recorded_split
from swe_engine.runtime.cost import Cost

WHAT, ADVICE = "this table of partial enumerators", "ask for a smaller modulus or a shorter code"
OBSTACLE = f"{BOUNDS}; for the swe or the weights, try algorithm='enumeration'"


class Approach(NamedTuple):
    """The side that a search starts from, the torsion dimensions with that side first, and the order that it uses."""

    from_dual: bool
    ranks: Ranks
    order: int


class SidedCensus(NamedTuple):
    """A census, and whether its first word is that of the dual."""

    from_dual: bool
    census: Census


def bases(space: RowSpace, ranks: tuple[int, ...]) -> tuple[Basis, ...]:
    """Return a basis of the torsion code of each dimension, with as many places as there are dimensions."""
    found = {}
    n = space.length
    for rank in set(ranks):
        symbols = space.torsion_basis(rank).reduced(len(ranks))
        rows = tuple(tuple(symbols[start : start + n]) for start in range(0, rank * n, n))
        found[rank] = Basis(tuple(space.pivots[:rank]), rows)
    return tuple(found[rank] for rank in ranks)


class PairSearches:
    """The searches of a code or a family, which share their orbits."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._length = source.space(1).length
        self._orbits: dict[tuple[bool, int], Orbits] = {}
        self._swaps: dict[int, bool] = {}

    def _approaches(self, ranks: Ranks) -> Iterator[Approach]:
        """Yield the searches with and without the group, from either side unless the two look alike."""
        order = self.source.group_order() if self.source.space(1).ring.q < MAX_FIELD else 1
        own, dual = ranks
        for used in dict.fromkeys([order, 1]):
            yield Approach(False, (own, dual), used)
            if own != dual:
                yield Approach(True, (dual, own), used)

    def _can_swap(self, levels: int) -> bool:
        if levels not in self._swaps:
            self._swaps[levels] = is_plainly_like_its_dual(self.source.space(levels))
        return self._swaps[levels]

    def _plan(self, approach: Approach) -> tuple[Plan, Cost]:
        levels = len(approach.ranks[0])
        ring = self.source.space(levels).ring.with_depth(levels)
        found = plan(ring, self._length, approach.ranks, approach.order)
        if pays_to_swap(ring, self._length, approach.ranks, found) and self._can_swap(levels):
            found = with_swap(found)
        return found, Cost(found.seconds, 0, "disjoint") + found.orbits + table_cost(self._length, found)

    def _count(self, approach: Approach) -> PairCount:
        own_ranks, other_ranks = approach.ranks
        space = self.source.space(len(own_ranks))
        own, other = (space.dual, space) if approach.from_dual else (space, space.dual)
        own_bases = bases(own, own_ranks)
        orbits = self._orbits_of(approach, space.ring, own_bases[0]) if approach.order > 1 else None
        other_bases = cache(partial(bases, other, other_ranks))
        return PairCount(
            space.ring.with_depth(len(own_ranks)), self._length, own_bases, other_bases, other_ranks, orbits
        )

    def _orbits_of(self, approach: Approach, ring: ChainRing, residues: Basis) -> Orbits:
        key = (approach.from_dual, len(residues.rows))
        field = ring.residue_field
        if key not in self._orbits:
            maps = [each.reduced(field) for each in self.source.automorphisms(ring)]
            if approach.from_dual:
                maps = [each.on_dual(field) for each in maps]
            self._orbits[key] = Orbits(Action(Group(field, self._length, maps), residues), approach.order)
        return self._orbits[key]

    def _run(self, approach: Approach) -> SidedCensus:
        count = self._count(approach)
        found, _ = self._plan(approach)
        are_orbits_out_of_reach = count.orbits and not count.block_for_cells() and count.orbits.roots is None
        if are_orbits_out_of_reach:
            found, cost = self._plan(approach._replace(order=1))
            require(cost, "a search that cannot use this group", ADVICE)
        return SidedCensus(approach.from_dual, count.census(found))

    def _route(self, approach: Approach) -> Route[SidedCensus]:
        def is_begun() -> bool:
            return recorded_split(self._count(approach), PairSplit) is not None

        _, cost = self._plan(approach)
        if not fits_search(self.source.space(1).ring, self._length, approach.ranks[0][0]):
            return Route.blocked(cost, OBSTACLE)
        return Route(cost, partial(self._run, approach), is_begun)

    def question(self, ranks: Ranks) -> Question[SidedCensus]:
        """Return the question for the window whose two sides have these torsion dimensions."""
        return Question(lambda: map(self._route, self._approaches(ranks)), WHAT, ADVICE)
