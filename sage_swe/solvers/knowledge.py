"""All that is known of one code. Each fact is written in one step, once it is complete."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.source import SingleCode, Source, summands
from sage_swe.algorithms.lattice import Lattice
from sage_swe.algorithms.reductions import Symmetries
from sage_swe.solvers.partials import Partials, partials_of
from sage_swe.solvers.planner import Route
from sage_swe.solvers.semilinear import Semilinear
from sage_swe.solvers.words import Words
from swe_engine.light.information_sets import LightSearch
from swe_engine.rings.weight import Weight


class Lightest(NamedTuple):
    """No nonzero word weighs less than ``lower``, and one weighs ``upper``. If there is a ``word``, that is one."""

    lower: int = 1
    upper: float = math.inf
    word: Sequence[int] = ()


class LightCounts(NamedTuple):
    """The number of words of each weight up to a bound."""

    bound: int
    counts: dict[int, int]


class Knowledge:
    """A code, with the answers that were found for it, and the finished stages of those that were not."""

    def __init__(self, space: RowSpace, source: Source) -> None:
        self.space, self.source = space, source
        self.enumerators: dict[Hashable, Route[Any]] = {}
        self.leader_weights: dict[Weight, dict[int, int]] = {}
        self.symmetries: dict[Hashable, Symmetries] = {}
        self.semilinear: Semilinear | None = None
        self.searches: dict[Weight, LightSearch | None] = {}  # for the distance
        self._counts: dict[Weight, LightCounts] = {}
        self._lightest: dict[Weight, Lightest] = {}

    def heaviest(self, weight: Weight) -> int:
        """Return a weight that no word exceeds."""
        return self.space.length * weight.heaviest

    def lightest(self, weight: Weight) -> Lightest:
        """Return what is known of the distance."""
        return self._lightest.get(weight) or Lightest()

    def learn_lightest(self, weight: Weight, found: Lightest) -> None:
        """Add bounds for the distance."""
        before = self.lightest(weight)
        is_better = found.upper < before.upper or (found.upper == before.upper and not before.word)
        _, upper, word = found if is_better else before
        lower = max(before.lower, found.lower)
        if lower > upper:
            raise ArithmeticError("a word is lighter than a proved lower bound")
        self._lightest[weight] = Lightest(lower, upper, word)

    def counts(self, weight: Weight) -> LightCounts:
        """Return the counts that are known."""
        return self._counts.get(weight) or LightCounts(0, {0: 1})

    def learn_counts(self, weight: Weight, bound: int, counts: dict[int, int]) -> None:
        """Add the counts up to a bound."""
        least = min(filter(None, counts), default=None)
        self.learn_lightest(weight, Lightest(least, least) if least else Lightest(bound + 1))
        if bound > self.counts(weight).bound:
            self._counts[weight] = LightCounts(bound, counts)

    @cached_property
    def parts(self) -> list[tuple[Knowledge, int]]:
        """The distinct direct summands with their multiplicities, if there are several."""
        return [(Knowledge(part.space(1), part), copies) for part, copies in summands(self.space, self.source)]

    @cached_property
    def socle(self) -> Knowledge:
        """The last torsion code. Some multiple of each word lies in it, so it has the same Hamming distance."""
        space, source = self.space.torsion_code(self.space.ring.m - 1), self.source
        if isinstance(source, SingleCode):  # a family knows its residue code
            source = SingleCode(space, [each.reduced(space.ring) for each in source.automorphisms(self.space.ring)])
        return Knowledge(space, source)

    @cached_property
    def partials(self) -> Partials:
        """The table of partial enumerators, which all lifts of a family share."""
        return partials_of(self.source)

    @cached_property
    def words(self) -> Words:
        """The enumerations of the words."""
        space, source = self.space, self.source
        return Words(space, lambda: source.automorphisms(space.ring))

    @cached_property
    def dual_words(self) -> Words | None:
        """Those of the dual, if it is the smaller."""
        space, source = self.space, self.source
        if not space.is_larger_than_dual():
            return None
        return Words(space.dual, lambda: [each.on_dual(space.ring) for each in source.automorphisms(space.ring)])

    @cached_property
    def lattice(self) -> Lattice:
        """The Construction A lattice."""
        return Lattice(self.space)
