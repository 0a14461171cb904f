"""A group of permutations that holds those of a code's automorphisms, from the code's leading digits."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import groupby

from sage_swe.equivalence.joint_graph import JointGraph, Label
from sage_swe.equivalence.refinement import Coset
from sage_swe.equivalence.word_graph import Colour
from sage_swe.groups.spanning import spanning_words
from sage_swe.maps.multipliers import ChainMultipliers
from sage_swe.maps.quotients import column_valuations, layers, quotient_ring
from sage_swe.modules.row_space import RowSpace
from swe_engine.orbits.groups import Permutation, inverse_permutation
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import current_budget


def _draw(graph: JointGraph, label: Label, points: list[int], space: RowSpace, scalars: ChainMultipliers) -> None:
    """Add a code on some points. Summands, duals and proportional columns go first, or they would flood the graph."""
    current_budget().check()
    for columns, summand in space.blocks:
        own_label = (*label, *summand.type)
        own_points = [points[t] for t in columns]
        part = summand.smaller()
        copies = scalars.proportional(part)
        if len(copies) == part.length:
            graph.add_piece(own_label, own_points, spanning_words(part, scalars.listed()))
            continue
        joints = [graph.join(own_label, [own_points[t] for t, _ in each]) for each in copies.values()]
        merged = RowSpace.spanned_by(Rows.of(part.ring, part.ranks[-1], list(copies)).transpose())
        _draw(graph, own_label, joints, merged, scalars)


def _cycle(first: int, last: int, n: int) -> Permutation:
    """Return the permutation of ``n`` points that cycles those from ``first`` to ``last``."""
    return (*range(first), *range(first + 1, last + 1), first, *range(last + 1, n))


def _keeping_colours(colours: Sequence[Colour]) -> Coset[Permutation]:
    """Return the permutations that sort some colours. A swap and a cycle generate those within one colour."""
    n = len(colours)
    generators = []
    order = 1
    first = 0
    for _, run in groupby(sorted(colours)):
        size = len(list(run))
        order *= math.factorial(size)
        if size >= 2:
            generators.append(_cycle(first, first + 1, n))
        if size >= 3:
            generators.append(_cycle(first, first + size - 1, n))
        first += size
    by_colour = tuple(sorted(range(n), key=colours.__getitem__))
    return Coset(inverse_permutation(by_colour), generators, order)


def candidates(
    space: RowSpace, colours: Sequence[Colour], scalars: ChainMultipliers, depth: int
) -> Callable[[bool], Coset[Permutation]]:
    """
    List the words for so many leading digits of a code, and return a function for the permutations of those digits.

    Given ``True``, it returns those that put the digits in a canonical position. They take all equivalent codes to the
    same set of codes, up to multipliers. Otherwise the position is any one, which is enough for a group.
    """
    finer = list(zip(colours, column_valuations(space), column_valuations(space.dual), strict=True))
    if not depth or not space.ranks[-1]:
        return lambda _: _keeping_colours(finer)
    shallow = scalars.over(quotient_ring(space.ring, depth))
    graph = JointGraph(finer)
    for number, layer in enumerate(layers(space, depth)):
        _draw(graph, (number,), list(range(space.length)), layer, shallow)
    return cache(partial(graph.permutations, shallow.ring, shallow.listed()))
