"""
The symmetries of a code that does not come apart, from the graph of some of its digits.

The graph of all digits has the answer at once, but the words that it needs multiply with the depth of the ring. The
graph of the first few digits gives a larger group of permutations, which a descent cuts down; the multipliers come from
linear algebra. With no digit at all the descent starts from all permutations.

The planner chooses the depth for a group. A canonical form depends on the depth, so there a fixed rule chooses, from
numbers that are the same for all equivalent codes: the ring, the length, the type, and the lengths of the orbits.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import pairwise
from typing import Any

from sage_swe.algebra.automorphisms import image_of
from sage_swe.algebra.equivalence import MAX_UNITS
from sage_swe.algebra.quotients import depths_of, quotient_ring, reduced
from sage_swe.algebra.row_space import RowSpace, placed
from sage_swe.algebra.scalars import Scalars
from sage_swe.algorithms.descent import Coset, Descent, LongOrbit, descent_cost, form_of
from sage_swe.algorithms.scaling import scaling
from sage_swe.algorithms.word_graph import ADVICE, WHAT, Automorphisms, WordGraph, graph_cost, likely_edges
from sage_swe.solvers.outlines import candidates
from sage_swe.solvers.planner import Question, Route
from sage_swe.solvers.spanning import can_span, spanning_words
from swe_engine.orbits.groups import Monomial, Permutation, few_permutations, inverse_permutation, product_of

_EDGES_A_FORM = 400  # that take as long as one form of an orbit
_SHORT_ORBIT = 8
_DEEPEST_OUTLINE = 13  # digits; there even a binary ring has more units than a frame can hold


class Descended:
    """The symmetries of a code, by a descent from some permutations."""

    def __init__(self, space: RowSpace, scalars: Scalars, coset: Coset[Permutation], longest: float = math.inf) -> None:
        self._space, self._scalars = space, scalars
        self._reductions: dict[int, RowSpace] = {}
        descent = Descent(self._form, depths_of(space.ring), product_of, inverse_permutation, few_permutations)
        self._least = descent.least(coset, longest)

    def _scaled(self, permutation: Permutation, depth: int) -> tuple[RowSpace, Sequence[int]]:
        """Return the permuted code modulo a power of ``pi``, and the multipliers for its normal form."""
        if depth not in self._reductions:
            self._reductions[depth] = reduced(self._space, depth)
        permuted = RowSpace.spanned_by(placed(self._reductions[depth].generators, permutation))
        return permuted, scaling(permuted, self._scalars.over(permuted.ring)).multipliers

    def _form(self, permutation: Permutation, depth: int) -> bytes:
        permuted, multipliers = self._scaled(permutation, depth)
        return form_of(image_of(permuted, Monomial(tuple(range(permuted.length)), tuple(multipliers))))

    def _to_normal_form(self, permutation: Permutation) -> Monomial:
        _, multipliers = self._scaled(permutation, self._space.ring.m)
        return Monomial(permutation, tuple(multipliers[image] for image in permutation))

    @cached_property
    def transporter(self) -> Monomial:
        """The map to the least form."""
        return self._to_normal_form(self._least.start)

    @cached_property
    def group(self) -> Automorphisms:
        """The automorphisms: one for each generator of the permutations, and those that move no coordinate."""
        ring, least = self._space.ring, self._least
        back = self.transporter.inverse(ring)
        moving = [self._to_normal_form(product_of(least.start, each)).then(back, ring) for each in least.generators]
        multipliers, count = scaling(self._space, self._scalars).stabiliser()
        fixing = [Monomial(tuple(range(self._space.length)), each) for each in multipliers]
        return Automorphisms(moving + fixing, least.order * count)


class Core:
    """A code that is no direct sum, is no larger than its dual, and has no proportional columns."""

    def __init__(self, space: RowSpace, colours: Sequence[Any], scalars: Scalars) -> None:
        self._space, self._colours, self._scalars = space, colours, scalars
        self._candidates: dict[int, Coset[Permutation]] = {}
        self._finished: dict[int, WordGraph | Descended] = {}

    def _edges(self, depth: int) -> int:
        return likely_edges(self._space, depth, self._scalars.over(quotient_ring(self._space.ring, depth)).size)

    def _longest_before(self, depth: int) -> int:
        """Return the length of an orbit from which on the graph of so many digits is the better way."""
        return max(_SHORT_ORBIT, self._edges(depth) // _EDGES_A_FORM)

    def _has_graph(self, depth: int) -> bool:
        shallow = self._scalars.over(quotient_ring(self._space.ring, depth))
        return shallow.size <= MAX_UNITS and can_span(shallow.ring, shallow.size)

    @cached_property
    def depths(self) -> list[int]:
        """The numbers of digits whose graphs are of use."""
        ring, n = self._space.ring, self._space.length
        if ring.size <= 4:  # the search for light words is at its fastest, and any other way only costs more
            return [ring.m]
        shallow = [depth for depth in depths_of(ring)[:-1] if depth <= _DEEPEST_OUTLINE]
        graphs = list(filter(self._has_graph, [*shallow, ring.m]))
        needs_no_graph = not graphs or math.factorial(n) <= self._longest_before(graphs[0])
        return [0, *graphs] if needs_no_graph else graphs

    def at_depth(self, depth: int, longest: float = math.inf) -> WordGraph | Descended:
        """Return the symmetries from the graph of so many digits. Raise if an orbit is longer than ``longest``."""
        space, scalars = self._space, self._scalars
        if depth == space.ring.m:
            if depth not in self._finished:
                units = scalars.listed()
                self._finished[depth] = WordGraph(space, self._colours, units, spanning_words(space, units))
            return self._finished[depth]
        if depth not in self._candidates:
            self._candidates[depth] = candidates(space, self._colours, scalars, depth)
        # A descent that was finished without a limit must not stand in for one that has a limit.
        self._finished[depth] = Descended(space, scalars, self._candidates[depth], longest)
        return self._finished[depth]

    def _route(self, depth: int) -> Route[Automorphisms]:
        cost = descent_cost(self._space)
        if depth == self._space.ring.m:
            cost = graph_cost(self._edges(depth))
        elif depth:
            cost += graph_cost(self._edges(depth))
        return Route(cost, partial(self._group_at, depth), model=depth)

    def _group_at(self, depth: int) -> Automorphisms:
        return self.at_depth(depth).group

    @cached_property
    def group(self) -> Automorphisms:
        """The automorphisms."""
        if self._finished:
            return next(iter(self._finished.values())).group
        if len(self.depths) == 1:
            return self._group_at(*self.depths)
        return Question(lambda: map(self._route, self.depths), WHAT, ADVICE).answer()

    @cached_property
    def transporter(self) -> Monomial:
        """The map to the canonical form, by the fewest digits that leave only short orbits."""
        for depth, deeper in pairwise(self.depths):
            with suppress(LongOrbit):
                return self.at_depth(depth, self._longest_before(deeper)).transporter
        return self.at_depth(self.depths[-1]).transporter
