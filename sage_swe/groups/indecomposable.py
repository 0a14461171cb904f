"""
The symmetries of a code that does not come apart, from the graph of some of its digits.

The graph of all digits has the answer at once, but the words that it needs multiply with the depth of the ring. The
graph of the first few digits gives a larger group of permutations, which stabiliser refinement cuts down; the
multipliers come from linear algebra. With no digit at all the refinement starts from all permutations.

The planner chooses the depth for a group. A canonical form depends on the depth, so there a fixed rule chooses, from
numbers that are the same for all equivalent codes: the ring, the length, the type, the valuations of the columns, and
the lengths of the orbits. No clock and no limit has a say, except to refuse.

Over a ring of four elements the canonical form always comes from both digits. If their graph is slow, the group comes
from the first digit alone, provided that the code keeps all or nearly all of the symmetry of that digit.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial

from sage_swe.equivalence.refined import Refined
from sage_swe.equivalence.refinement import Coset, LongOrbit, any_length, form_steps, refinement_steps
from sage_swe.equivalence.word_graph import ADVICE, WHAT, Automorphisms, Colour, WordGraph, graph_cost, likely_edges
from sage_swe.groups.leading_digits import candidates
from sage_swe.groups.spanning import can_span, spanning_words
from sage_swe.maps.multipliers import ChainMultipliers
from sage_swe.maps.quotients import depths_of, layer_starts, quotient_ring
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.units import MAX_UNITS
from sage_swe.solvers.planner import MOMENT, Question, Route
from sage_swe.solvers.problems import SEARCHING
from swe_engine.orbits.groups import Monomial, Permutation
from swe_engine.runtime.budget import current_budget, within
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import current_options
from swe_engine.runtime.overrun import Overrun

_SHORT_ORBIT = 8  # codes, which are listed faster than any graph is drawn
# The estimate of a graph is far too high for a long code with light words. So it is believed only up to these bounds,
# and the search for the words then gives its own.
_MOST_BELIEVED_EDGES = 4 * 10**6
_MOST_BELIEVED_SHARE = 1 / 8  # of the time that is left
_DEEPEST_JOINT_GRAPH = 13  # digits; there even a binary ring has more units than a frame can hold
_WORTH_RESIDUES = 10**5  # edges of the whole graph


def _may_take_shortcuts() -> bool:
    """
    Return whether any generators of a group will do.

    The jobs of a count by orbits are known by the generators, so a checkpoint needs the same ones in every release.
    """
    return current_options().checkpoint is None


class Indecomposable:
    """A code that is no direct sum, is no larger than its dual, and has no proportional columns."""

    def __init__(self, space: RowSpace, colours: Sequence[Colour], scalars: ChainMultipliers) -> None:
        self._space, self._colours, self._scalars = space, colours, scalars
        self._candidates: dict[int, Callable[[bool], Coset[Permutation]]] = {}
        self._finished: WordGraph | Refined | None = None
        self._listed_at: dict[int, int] = {}  # for a depth, that of the last orbit which its refinement began

    def _scalars_at(self, depth: int) -> ChainMultipliers:
        return self._scalars.over(quotient_ring(self._space.ring, depth))

    def _edges(self, depth: int) -> int:
        """Estimate the size of the graph of so many digits."""
        return likely_edges(self._space, depth, self._scalars_at(depth).size)

    def _longest_before(self, depth: int) -> int:
        """Return the length of an orbit from which on the graph of so many digits is the better way."""
        edges = min(self._edges(depth), _MOST_BELIEVED_EDGES)
        return max(_SHORT_ORBIT, edges // form_steps(self._space))

    def _has_graph(self, depth: int) -> bool:
        shallow = self._scalars_at(depth)
        return shallow.size <= MAX_UNITS and can_span(shallow.ring, shallow.size)

    @cached_property
    def depths(self) -> list[int]:
        """The numbers of digits whose graphs are of use."""
        ring = self._space.ring
        if ring.size <= 4:  # the search for light words is at its fastest, and any other way only costs more
            return [ring.m]
        shallow = [depth for depth in depths_of(ring)[:-1] if depth <= _DEEPEST_JOINT_GRAPH]
        graphs = list(filter(self._has_graph, [*shallow, ring.m]))
        is_small = ring.m in graphs and self._edges(ring.m) <= refinement_steps(self._space)
        if is_small:
            return [ring.m]
        needs_no_graph = not graphs or math.factorial(self._space.length) <= self._longest_before(graphs[0])
        return [0, *graphs] if needs_no_graph else graphs

    @cached_property
    def _graph(self) -> WordGraph:
        units = self._scalars.listed()
        return WordGraph(self._space, self._colours, units, spanning_words(self._space, units))

    def at_depth(
        self, depth: int, longest: Callable[[int], float] = any_length, is_canonical: bool = True
    ) -> WordGraph | Refined:
        """Return the symmetries from the graph of so many digits. ``longest`` bounds the orbit at each depth."""
        if depth == self._space.ring.m:
            self._finished = self._graph
            return self._graph
        if depth not in self._candidates:
            self._candidates[depth] = candidates(self._space, self._colours, self._scalars, depth)

        def noting(orbit_depth: int) -> float:
            self._listed_at[depth] = orbit_depth
            return longest(orbit_depth)

        self._finished = Refined(self._space, self._scalars, self._candidates[depth](is_canonical), noting)
        return self._finished

    def _relief(self, depth: int, orbit_depth: int) -> int | None:
        """Return the next graph after that of ``depth`` which sees the digit where an orbit is listed, if any does."""
        start = max(place for place in layer_starts(self._space) if place < orbit_depth)
        return next((deeper for deeper in self.depths if deeper > depth and start + deeper >= orbit_depth), None)

    def _route(self, depth: int) -> Route[Automorphisms]:
        edges = self._edges(depth) if depth else 0
        steps = refinement_steps(self._space) if depth < self._space.ring.m else 0
        seconds = min(graph_cost(edges + steps).seconds, _MOST_BELIEVED_SHARE * current_budget().available())
        return Route(Cost(seconds), partial(self._group_at, depth), model=depth)

    def _group_at(self, depth: int) -> Automorphisms:
        for shallower, orbit_depth in sorted(self._listed_at.items(), reverse=True):
            relief = self._relief(shallower, orbit_depth)
            would_meet_that_orbit = shallower < depth and (relief is None or depth < relief)
            if would_meet_that_orbit:  # then its graph is not worth drawing
                depth = shallower
                break
        return self.at_depth(depth, is_canonical=not _may_take_shortcuts()).group

    def _group_in_a_moment(self) -> Automorphisms | None:
        """Return the group from the whole graph if that is quick, as it may be even where the residues are slow."""
        try:
            return within(MOMENT, lambda: self.at_depth(2).group)
        except Overrun:
            current_budget().check()
            return None

    def _group_from_residues(self) -> Automorphisms | None:
        """Return the group from the graph of one digit, unless an orbit is long or that graph is no help."""
        budget = current_budget()
        seconds = min(graph_cost(self._edges(2)).seconds, budget.available())
        try:
            return within(seconds, lambda: self.at_depth(1, lambda _: _SHORT_ORBIT, is_canonical=False).group)
        except LongOrbit:
            return None
        except Overrun as overrun:
            budget.check()
            # Words that span a free code have residues that span, so the search for them would take longer still.
            if self._space.is_free() and overrun.cost.algorithm in SEARCHING and not budget.allows(overrun.cost):
                raise
            return None

    def _tries_residues(self) -> bool:
        ring = self._space.ring
        return (ring.q, ring.m) == (2, 2) and self._edges(2) > _WORTH_RESIDUES and _may_take_shortcuts()

    @cached_property
    def group(self) -> Automorphisms:
        """The automorphisms."""
        if self._finished:
            return self._finished.group
        if self._tries_residues() and (found := self._group_in_a_moment() or self._group_from_residues()):
            return found
        if len(self.depths) == 1:
            return self._group_at(*self.depths)
        return Question(lambda: map(self._route, self.depths), WHAT, ADVICE).answer()

    def _longest(self, depth: int, orbit_depth: int) -> float:
        relief = self._relief(depth, orbit_depth)
        return math.inf if relief is None else self._longest_before(relief)

    def _transporter_from(self, depth: int) -> Monomial:
        """Start from the graph of so many digits, and go to a deeper one wherever an orbit grows too long."""
        try:
            return self.at_depth(depth, partial(self._longest, depth)).transporter
        except LongOrbit:
            relief = self._relief(depth, self._listed_at[depth])
        assert relief is not None  # or the orbit had no bound
        return self._transporter_from(relief)

    @cached_property
    def transporter(self) -> Monomial:
        """The map to the canonical form, by the fewest digits that leave no orbit which a deeper graph would spare."""
        return self._transporter_from(self.depths[0])
