"""
The automorphisms and the canonical form of a code over a ring that is no chain ring.

Summands, duals and proportional columns are dealt with as over chain rings. What is left goes into the same graph of
light words. Every monomial map keeps each component, so the light words of the components will do.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from sage_swe.additive.knowledge import GroupKnowledge
from sage_swe.algebra.automorphisms import image_of
from sage_swe.algebra.block_weights import BlockWeight, EntryWeight
from sage_swe.algebra.equivalence import MAX_UNITS, generators_of
from sage_swe.algebra.linear_maps import BasisMap, all_automorphisms
from sage_swe.algebra.listed_rings import check_listable, listed
from sage_swe.algebra.local_factors import LocalFactor, local_factors
from sage_swe.algebra.modules import Module
from sage_swe.algebra.scalars import Piece
from sage_swe.algebra.semimonomial import twisted
from sage_swe.algorithms.descent import Coset
from sage_swe.algorithms.reductions import Symmetries
from sage_swe.algorithms.word_classes import WORD_ENTRY_COST, spanning_classes
from sage_swe.algorithms.word_graph import ADVICE, WHAT, WordGraph, Words
from sage_swe.solvers import groups
from sage_swe.solvers.distances import distance
from sage_swe.solvers.light_counts import counts_up_to
from sage_swe.solvers.semilinear import Semilinear
from sage_swe.solvers.word_lists import list_question
from swe_engine.light.bounds import orbit
from swe_engine.orbits.groups import Monomial
from swe_engine.runtime.budget import current_budget, require
from swe_engine.runtime.cost import capped


@dataclass(frozen=True)
class ListedScalars:
    """The units of an equivalence. They answer to the names of ``Scalars`` that the reductions use."""

    ring: Any
    units: tuple[int, ...]

    def leading(self, column: Sequence[int]) -> Sequence[int]:
        """Return entries of a column such that a unit that fixes those fixes all."""
        return column

    def fixing(self, symbols: Sequence[int]) -> tuple[Sequence[int], int]:
        """Return generators of the units that fix some symbols, and their number."""
        units = tuple(unit for unit in self.units if all(self.ring.multiply(unit, a) == a for a in symbols))
        return generators_of(self.ring, units), len(units)

    def proportional(self, space: Module) -> dict[tuple[int, ...], Piece]:
        """Return for the least multiple of each column the columns that have it."""
        columns = space.generators.transpose()
        least = [(tuple(column), 1) for column in columns.lists()]
        for unit in self.units[1:]:
            multiples = columns.scaled([unit] * columns.height).lists()
            least = [min(before, (tuple(column), unit)) for before, column in zip(least, multiples, strict=True)]
        copies: dict[tuple[int, ...], Piece] = {}
        for t, (column, unit) in enumerate(least):
            copies.setdefault(column, []).append((t, unit))
        return copies


def scalars_of(ring: Any, equivalence: str) -> Any:
    """Return the units of ``'permutational'``, ``'signed'`` or ``'linear'`` equivalence."""
    check_listable(ring.size, "a group or a canonical form over a ring that is no chain ring")
    if equivalence != "linear":
        units = {1, ring.negative(1)} if equivalence == "signed" else {1}
        return ListedScalars(ring, tuple(sorted(units)))
    if len(listed(ring).units) > MAX_UNITS:
        raise ValueError(f"linear equivalence needs a chain ring, or at most {MAX_UNITS} units; ask for 'signed'")
    return ListedScalars(ring, listed(ring).units)


def _entry_weight(ring: Any, factor: LocalFactor) -> EntryWeight:
    """Return a weight that all units keep: Hamming's if a factor is a field, and else one with a heavier socle."""
    if factor.size == factor.q:
        nonzero = [1] * (ring.size - 1)
    else:
        # A symbol that vanishes in this factor is no entry of its component, but it still needs a positive weight.
        nonzero = np.maximum(listed(ring).socle_weights(factor)[1:], factor.q - 1).tolist()
    return EntryWeight(ring, "own", (0, *nonzero))


def _rising_lists(component: Module, factor: LocalFactor) -> Iterator[Words]:
    """Yield the words of a component within rising bounds."""
    known = GroupKnowledge(component)
    weight: Any = BlockWeight((_entry_weight(component.ring, factor),) * component.length)
    bound = distance(known, weight)
    while True:
        entries = capped(sum(counts_up_to(known, weight, bound).values()) * component.length)
        require(WORD_ENTRY_COST * entries, WHAT, ADVICE)
        yield np.array(list_question(known, weight, 1, bound).answer(), dtype=np.int64)
        bound += 1 + bound // 32


def _graph(space: Any, colours: Sequence[Any], scalars: Any) -> WordGraph:
    classes = []
    for component, factor in zip(space.components, local_factors(space.ring), strict=True):
        classes += spanning_classes(component, scalars.units, _rising_lists(component, factor))
    return WordGraph(space, colours, scalars.units, classes)


def symmetries_under(space: Any, colours: Sequence[Any], scalars: Any) -> Symmetries:
    """Return the symmetries of a code under permutations that keep the colours, and some units."""
    return groups.symmetries_under(space, colours, scalars, _graph)


class ListedSemilinear(Semilinear):
    """The semilinear symmetries of a code, from its canonical form under each automorphism of the ring."""

    identity_of: Any = BasisMap.identity

    def _to_canonical(self, space: Any) -> Monomial:
        if space == self._space:
            return self._linear.transporter
        return symmetries_under(space, [0] * space.length, scalars_of(space.ring, "linear")).transporter

    def _with_least_form(self, automorphisms: list[Any]) -> list[Any]:
        """Return those automorphisms under which the code has the least canonical form."""
        images = {each: twisted(self._space, each) for each in automorphisms}
        distinct = set(images.values())
        if len(distinct) == 1:
            return automorphisms
        forms = {image: image_of(image, self._to_canonical(image)).generators.symbols() for image in distinct}
        least = min(forms.values())
        return [each for each, image in images.items() if forms[image] == least]

    @cached_property
    def _least(self) -> Coset[Any]:
        automorphisms: list[Any] = all_automorphisms(self._space.ring)
        identity = automorphisms[0]
        start, *others = self._with_least_form(automorphisms)
        generators: list[BasisMap] = []
        group = {identity}
        for each in map(start.inverse().then, others):
            current_budget().check()
            if each not in group:
                generators.append(each)
                group = set(orbit(identity, [generator.then for generator in generators]))
        return Coset(start, generators, len(group))
