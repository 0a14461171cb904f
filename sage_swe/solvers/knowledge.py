"""All that is known of one code. Each fact is written in one step, once it is complete."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from sage_swe.algebra.metrics import named_weight
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.source import SingleCode, Source, summands
from sage_swe.algorithms.lattice import Lattice
from sage_swe.algorithms.light_words import ChainSearcher
from sage_swe.algorithms.reductions import Symmetries
from sage_swe.algorithms.searcher import Searcher
from sage_swe.solvers.partials import Partials, partials_of
from sage_swe.solvers.planner import Route, Way
from sage_swe.solvers.semilinear import Semilinear
from sage_swe.solvers.words import Words
from swe_engine.light.staged import StagedSearch
from swe_engine.rings.rows import Rows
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


@dataclass(frozen=True)
class StandIn:
    """Another code, each of whose words stands for a ``word`` of this one, and is ``scale`` times as heavy."""

    known: Knowledge
    weight: Weight
    word: Callable[[Sequence[int]], Sequence[int]]
    scale: Fraction | int = field(default=1, kw_only=True)

    def scaled_limit(self, limit: int | None) -> int | None:
        """Return the limit below which the words lie that stand for those below a limit."""
        return None if limit is None else math.ceil(limit * self.scale)

    def unscaled(self, weight: float) -> int:
        """Return the weight that one of the other code stands for, rounded up."""
        return int(weight) if self.scale == 1 else math.ceil(Fraction(int(weight), self.scale))

    def unscaled_counts(self, counts: Mapping[int, int]) -> dict[int, int]:
        """Return the numbers of words by those weights."""
        return {self.unscaled(weight): count for weight, count in counts.items()}

    def unscaled_bounds(self, found: Lightest) -> Lightest:
        """Return what bounds for the other code say of the words that it stands for."""
        upper = found.upper if found.upper == math.inf else self.unscaled(found.upper)
        word = self.word(found.word) if found.word else ()
        return Lightest(self.unscaled(found.lower), upper, word)


@dataclass(frozen=True)
class Image(StandIn):
    """A stand-in for all words, with the map that takes any vectors there."""

    of_rows: Callable[[Rows], Rows]


class Knowledge:
    """
    A code, with the answers that were found for it, and the finished stages of those that were not.

    The solvers serve every alphabet. They learn what is special about one from :meth:`searcher`,
    :meth:`find_stand_ins`, :meth:`image`, :meth:`own_way_to_lightest` and :meth:`own_distribution`, which here answer
    for a chain ring.
    """

    is_over_a_chain_ring = True

    def __init__(self, space: RowSpace, source: Source) -> None:
        self.space, self.source = space, source
        self.enumerators: dict[Hashable, Route[Any]] = {}
        self.leader_weights: dict[Weight, dict[int, int]] = {}
        self.symmetries: dict[Hashable, Symmetries] = {}
        self.semilinear: Semilinear | None = None
        self.searches: dict[Weight, StagedSearch | None] = {}  # for the distance
        self._stand_ins: dict[Weight, list[StandIn]] = {}
        self._counts: dict[Weight, LightCounts] = {}
        self._lightest: dict[Weight, Lightest] = {}

    def searcher(self, weight: Weight) -> Searcher:
        """Return what sets the searches for light words up."""
        return ChainSearcher(self.space, self.source, weight)

    def find_stand_ins(self, weight: Weight) -> list[StandIn]:
        """Return easier nonzero codes, one of which has a word that stands for a lightest one; or none."""
        ring = self.space.ring
        if weight.name != "hamming" or ring.m == 1:
            return []
        least_ideal = ring.size // ring.q

        def word(symbols: Sequence[int]) -> list[int]:
            return [ring.multiply(symbol, least_ideal) for symbol in symbols]

        return [StandIn(self.socle, named_weight(ring.residue_field, "hamming"), word)]

    def image(self, weight: Weight, only_tight: bool = True) -> Image | None:
        """Return the image under a Gray map of a weight, if the kernels are faster there."""
        return None

    def own_way_to_lightest(self, weight: Weight, limit: int | None) -> Way[Lightest] | None:
        """Return a way to the distance, or to a word below a limit, that is mostly faster than any search."""
        return None

    def own_distribution(self, weight: Weight) -> Any:
        """Return the ``Enumerator`` of the words by weight, unless those of a chain ring give it."""
        return None

    def stand_ins(self, weight: Weight) -> list[StandIn]:
        """Return the stand-ins for the distance, with what is known of them by now."""
        if weight not in self._stand_ins:
            self._stand_ins[weight] = self.find_stand_ins(weight)
        return self._stand_ins[weight]

    def stand_ins_so_far(self, weight: Weight) -> list[StandIn]:
        """Return the stand-ins that were found, and look for none."""
        return self._stand_ins.get(weight, [])

    def stand_ins_or_summands(self, weight: Weight) -> list[StandIn]:
        """Return the stand-ins. If there are none, split the code, and let its summands stand in from now on."""
        if not self.stand_ins(weight):
            self._stand_ins[weight] = self._summands(weight)
        return self._stand_ins[weight]

    def _summands(self, weight: Weight) -> list[StandIn]:
        """Return the nonzero :attr:`parts` as stand-ins for the distance."""

        def stand_in(part: Knowledge) -> StandIn:
            def word(symbols: Sequence[int]) -> list[int]:
                columns = next(columns for columns, space in self.space.blocks if space == part.space)
                entries = dict(zip(columns, symbols, strict=True))
                return [entries.get(t, 0) for t in range(self.space.length)]

            return StandIn(part, weight, word)

        return [stand_in(part) for part, _ in self.parts if part.space.size() > 1]

    def heaviest(self, weight: Weight) -> int:
        """Return a weight that no word exceeds."""
        return weight.heaviest_word(self.space.length)

    def lightest(self, weight: Weight) -> Lightest:
        """Return what is known of the distance."""
        return self._lightest.get(weight) or Lightest()

    def learn_lightest(self, weight: Weight, found: Lightest) -> None:
        """Add bounds for the distance."""
        before = self.lightest(weight)
        is_better = found.upper < before.upper or (found.upper == before.upper and not before.word)
        best = found if is_better else before
        lower = max(before.lower, found.lower)
        if lower > best.upper:
            raise ArithmeticError("a word is lighter than a proved lower bound")
        self._lightest[weight] = Lightest(lower, best.upper, best.word)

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
        space = self.space.torsion_code(self.space.ring.m - 1)
        source = self.source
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
