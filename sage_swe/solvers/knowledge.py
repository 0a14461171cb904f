"""All that is known of one code. Each fact is written in one step, once it is complete."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from typing import NamedTuple, TypeVar, cast

from sage_swe.cyclic.lifts import Family
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.code_space import CodeSpace
from sage_swe.weights.weight import Weight

Kept = TypeVar("Kept")

_MOST_OWN_FACTS = 32  # a user may try any number of weights and subcodes, and a code keeps its facts for the latest

Counts = dict[int, int]  # the number of words of each weight that occurs


class Bounds(NamedTuple):
    """No vector of interest weighs less than ``lower``, and one weighs ``upper``. A ``word``, if any, is such a one."""

    lower: int = 1
    upper: float = math.inf
    word: Sequence[int] = ()


_NO_BOUNDS = Bounds()


def _joined(before: Bounds, found: Bounds) -> Bounds:
    is_better = found.upper < before.upper or (found.upper == before.upper and not before.word)
    best = found if is_better else before
    lower = max(before.lower, found.lower)
    if lower > best.upper:
        raise ArithmeticError("a word is lighter than a proved lower bound")
    return Bounds(lower, best.upper, best.word)


class Bracket:
    """The closest ``bounds`` for one minimum weight so far."""

    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self._unfinished: dict[Hashable, Callable[[], Bounds]] = {}

    def learn(self, found: Bounds) -> None:
        """Add some bounds."""
        self.bounds = _joined(self.bounds, found)

    def watch(self, worker: Hashable, so_far: Callable[[], Bounds]) -> None:
        """Note how to ask an algorithm what it has shown, should it be stopped before its end."""
        self._unfinished[worker] = so_far

    def in_sight(self) -> Bounds:
        """Return the bounds, with all that unfinished work has shown. This changes nothing, so a price may ask it."""
        return reduce(_joined, (so_far() for so_far in self._unfinished.values()), self.bounds)

    def gathered(self) -> Bounds:
        """Return the same, and keep them."""
        self.bounds = self.in_sight()
        return self.bounds


class CountsUpTo(NamedTuple):
    """The number of words of each weight up to a bound."""

    bound: int
    counts: Counts


class _Facts:
    """What is known of a code under one weight or under none, or of its words outside a subcode."""

    counts = CountsUpTo(0, {0: 1})

    def __init__(self) -> None:
        self.distance = Bracket(_NO_BOUNDS)
        self.answers: dict[Hashable, object] = {}
        self.kept: dict[Hashable, object] = {}


class _Subcode:
    """A subcode as a key. Its own hash would need its standard form, which a long sparse code may do without."""

    def __init__(self, space: CodeSpace) -> None:
        self._space = space

    def __hash__(self) -> int:
        return hash(self._space.size())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Subcode) and (self._space is other._space or self._space == other._space)


class Knowledge:
    """
    A code, with the answers that were found for it, and the finished stages of those that were not.

    It knows no algorithm. Each keeps here whatever it derives from the code, by :meth:`kept`.
    """

    def __init__(
        self, space: CodeSpace, automorphisms: KnownAutomorphisms | None = None, family: Family | None = None
    ) -> None:
        self.space = space
        self.automorphisms = automorphisms or KnownAutomorphisms()
        self.family = family  # of the lifts, if the code is one of them
        self._facts: dict[tuple[Weight | None, _Subcode | None], _Facts] = {}

    def _under(self, weight: Weight | None, subcode: CodeSpace | None = None) -> _Facts:
        key = weight, None if subcode is None else _Subcode(subcode)
        facts = self._facts.get(key)
        if facts is None:
            if len(self._facts) > _MOST_OWN_FACTS:
                own = [(each, outside) for each, outside in self._facts if outside or (each and each.name == "own")]
                for oldest in own[: 1 - _MOST_OWN_FACTS]:
                    del self._facts[oldest]
            facts = self._facts[key] = _Facts()
        return facts

    def kept(self, make: Callable[[Knowledge], Kept]) -> Kept:
        """Return a function of this code, which is called only once."""
        kept = self._under(None).kept
        if make not in kept:
            kept[make] = make(self)
        return cast(Kept, kept[make])

    def kept_under(self, weight: Weight, make: Callable[[Knowledge, Weight], Kept]) -> Kept:
        """Return a function of this code and a weight, which is called only once."""
        kept = self._under(weight).kept
        if make not in kept:
            kept[make] = make(self, weight)
        return cast(Kept, kept[make])

    def kept_outside(
        self, weight: Weight, subcode: CodeSpace | None, make: Callable[[Knowledge, Weight, CodeSpace | None], Kept]
    ) -> Kept:
        """Return a function of those two and of a subcode, if there is one, which is called only once."""
        kept = self._under(weight, subcode).kept
        if make not in kept:
            kept[make] = make(self, weight, subcode)
        return cast(Kept, kept[make])

    def answers(self, weight: Weight | None) -> dict[Hashable, object]:
        """Return the place for the answers to the problems with a weight, or to those without one."""
        return self._under(weight).answers

    def distance(self, weight: Weight, subcode: CodeSpace | None = None) -> Bracket:
        """Return what is known of the minimum distance, or of the least weight outside a subcode."""
        return self._under(weight, subcode).distance

    def counts(self, weight: Weight) -> CountsUpTo:
        """Return the counts that are known."""
        return self._under(weight).counts

    def learn_counts(self, weight: Weight, bound: int, counts: Counts) -> None:
        """Add the counts up to a bound."""
        facts = self._under(weight)
        least = min(filter(None, counts), default=None)
        facts.distance.learn(Bounds(least, least) if least else Bounds(bound + 1))
        if bound > facts.counts.bound:
            facts.counts = CountsUpTo(bound, counts)
