"""
The automorphisms and the canonical form of a module, from a graph of its light words.

Over a product of rings, every monomial map keeps each component, so the light words of the components will do.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Generic

import numpy as np

from sage_swe.equivalence.decomposition import Symmetries
from sage_swe.equivalence.equivalences import Equivalences
from sage_swe.equivalence.word_classes import WORD_ENTRY_COST, spanning_classes
from sage_swe.equivalence.word_graph import ADVICE, WHAT, Colour, WordArray, WordGraph
from sage_swe.groups.semilinear import ChainSemilinear, ListedSemilinear
from sage_swe.groups.symmetries import symmetries_by, symmetries_under
from sage_swe.maps.linear_maps import BasisMap
from sage_swe.maps.multipliers import Multipliers, Piece, multipliers_of
from sage_swe.maps.ring_automorphisms import RingAutomorphism
from sage_swe.maps.semimonomial import SemilinearSymmetries
from sage_swe.modules.code_space import CodeSpace, SomeLinearSpace
from sage_swe.modules.listed_rings import check_listable, listed
from sage_swe.modules.local_factors import LocalFactor, local_factors
from sage_swe.modules.modules import Module
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.units import MAX_UNITS, generators_of
from sage_swe.solvers.counts import counts_up_to, listing
from sage_swe.solvers.distances import distance
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import Algorithm, WordList
from sage_swe.weights.weight import uniform
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import SymbolWeight
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import capped


@dataclass(frozen=True)
class ListedMultipliers:
    """The ``Multipliers`` of an equivalence over any small ring."""

    ring: SymbolRing
    units: tuple[int, ...]

    def fixing_column(self, column: Sequence[int]) -> tuple[Sequence[int], int]:
        units = tuple(unit for unit in self.units if all(self.ring.multiply(unit, a) == a for a in column))
        return generators_of(self.ring, units), len(units)

    def proportional(self, space: CodeSpace) -> dict[tuple[int, ...], Piece]:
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


def _listed_multipliers(ring: SymbolRing, equivalence: str) -> ListedMultipliers:
    """Return the units of ``'permutational'``, ``'signed'`` or ``'linear'`` equivalence."""
    check_listable(ring.size, "a group or a canonical form over a ring that is no chain ring")
    if equivalence != "linear":
        units = {1, ring.negative(1)} if equivalence == "signed" else {1}
        return ListedMultipliers(ring, tuple(sorted(units)))
    if len(listed(ring).units) > MAX_UNITS:
        raise ValueError(f"linear equivalence needs a chain ring, or at most {MAX_UNITS} units; ask for 'signed'")
    return ListedMultipliers(ring, listed(ring).units)


def _entry_weight(ring: SymbolRing, factor: LocalFactor) -> SymbolWeight:
    """Return a weight that all units keep: Hamming's if a factor is a field, and else one with a heavier socle."""
    if factor.size == factor.q:
        nonzero = [1] * (ring.size - 1)
    else:
        # A symbol that vanishes in this factor is no entry of its component, but it still needs a positive weight.
        nonzero = np.maximum(listed(ring).socle_weights(factor)[1:], factor.q - 1).tolist()
    return SymbolWeight(ring, "own", (0, *nonzero))


def _rising_lists(component: Module, factor: LocalFactor) -> Iterator[WordArray]:
    """Yield the words of a component within rising bounds."""
    known = Knowledge(component)
    weight = uniform(_entry_weight(component.ring, factor), component.length)
    bound = distance(known, weight)
    while True:
        entries = capped(sum(counts_up_to(known, weight, bound).values()) * component.length)
        require(WORD_ENTRY_COST * entries, WHAT, ADVICE)
        yield np.array(listing(WordList(known, weight, 1, bound)).answer(), dtype=np.int64)
        bound += 1 + bound // 32


def _graph(scalars: ListedMultipliers, space: Module, colours: Sequence[Colour]) -> WordGraph:
    classes = []
    for component, factor in zip(space.components, local_factors(space.ring), strict=True):
        classes += spanning_classes(component, scalars.units, _rising_lists(component, factor))
    return WordGraph(space, colours, scalars.units, classes)


class _ModuleEquivalences(Equivalences, Generic[SomeLinearSpace]):
    """Keeps the symmetries under each group of units, which two equivalences may share."""

    def __init__(self, space: SomeLinearSpace) -> None:
        self._space = space
        self._found: dict[tuple[Multipliers, tuple[Colour, ...]], Symmetries] = {}

    @abstractmethod
    def _multipliers(self, equivalence: str) -> Multipliers:
        """Return the units of an equivalence."""

    @abstractmethod
    def _symmetries(self, space: SomeLinearSpace, colours: Sequence[Colour], equivalence: str) -> Symmetries:
        """Return the symmetries of any code of this kind."""

    def monomial(self, equivalence: str, colours: Sequence[Colour] | None = None) -> Symmetries:
        marks = tuple(colours or [0] * self._space.length)
        key = self._multipliers(equivalence), marks
        if key not in self._found:
            self._found[key] = self._symmetries(self._space, marks, equivalence)
        return self._found[key]

    def _linear(self, space: SomeLinearSpace) -> Symmetries:
        return (
            self.monomial("linear") if space == self._space else self._symmetries(space, [0] * space.length, "linear")
        )


class _OverChainRing(_ModuleEquivalences[RowSpace]):
    def _multipliers(self, equivalence: str) -> Multipliers:
        return multipliers_of(self._space.ring, equivalence)

    def _symmetries(self, space: RowSpace, colours: Sequence[Colour], equivalence: str) -> Symmetries:
        return symmetries_under(space, colours, multipliers_of(space.ring, equivalence))

    @cached_property
    def semilinear(self) -> SemilinearSymmetries:
        return ChainSemilinear(self._space, self._linear, self.identity())

    def identity(self) -> RingAutomorphism:
        return RingAutomorphism.identity(self._space.ring)


class _OverListedRing(_ModuleEquivalences[Module]):
    def _multipliers(self, equivalence: str) -> ListedMultipliers:
        return _listed_multipliers(self._space.ring, equivalence)

    def _symmetries(self, space: Module, colours: Sequence[Colour], equivalence: str) -> Symmetries:
        scalars = self._multipliers(equivalence)
        return symmetries_by(partial(_graph, scalars), scalars, space, colours)

    @cached_property
    def semilinear(self) -> SemilinearSymmetries:
        return ListedSemilinear(self._space, self._linear, self.identity())

    def identity(self) -> BasisMap:
        return BasisMap.identity(self._space.ring)


class Graphs(Algorithm):
    """It takes modules."""

    def equivalences(self, known: Knowledge) -> Equivalences | None:
        if isinstance(known.space, RowSpace):
            return _OverChainRing(known.space)
        return _OverListedRing(known.space) if isinstance(known.space, Module) else None
