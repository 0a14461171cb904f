"""
The image of a code under a Gray map of its weight.

That is an additive isometry onto a code over a chain ring, where the kernels are at their fastest. It takes words to
words and cosets to cosets, so it answers nearly every problem.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from sage_swe.enumerators.moments import SplitTerms
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.maps.symbol_maps import WordMap
from sage_swe.modules.code_space import Word
from sage_swe.modules.row_space import RowSpace
from sage_swe.reductions.reduction import Reduced, Reduction
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Answer, Offer, Way
from sage_swe.solvers.problems import CosetLeader, Distance, Distribution, LightCounts, MinimumOutside, Parts, WordList
from sage_swe.solvers.supports import SplitCounts, SupportAlgorithm
from sage_swe.weights.isometries import isometry_of
from sage_swe.weights.weight import Weight
from swe_engine.rings.gray_weight import GrayWeight

_WORTH_A_DISTRIBUTION = 0.001  # seconds


@dataclass(frozen=True)
class _Image(Reduced):
    """An image, with the map that takes any vectors there."""

    words: WordMap

    def lifted_counts(self, counts: Counts) -> Counts:
        """Return the numbers of words of the given code."""
        return {self.lifted_weight(weight): count for weight, count in counts.items()}

    def lifted_terms(self, terms: SplitTerms) -> SplitTerms:
        """Return those numbers by the weights on some parts."""
        if self.scale == 1:
            return terms
        lifted = cache(self.lifted_weight)
        return {tuple(map(lifted, weights)): count for weights, count in terms.items()}


def _image(known: Knowledge, weight: Weight) -> _Image:
    isometry = isometry_of(weight, known.space.scalars)
    assert isometry
    words = isometry.words
    space = words.span_of(known.space)
    if space.size() != known.space.size():
        raise ArithmeticError("the image under an isometry has another size")
    maps = words.automorphisms(known.automorphisms.generators()) + words.cycled_copies()
    there = Knowledge(space, KnownAutomorphisms(maps))
    return _Image(there, isometry.weight, words.preimage, words, scale=isometry.scale)


class Image(Reduction, SupportAlgorithm):
    """It needs a weight that has such a map. Only a *tight* image, which has few needless columns, is a favourite."""

    keeps_subcodes = True

    def __init__(self, is_tight: bool) -> None:
        self.is_favourite = is_tight

    def applies(self, known: Knowledge, weight: Weight) -> bool:
        is_fast_already = isinstance(known.space, RowSpace) and weight.chain is not None
        return not is_fast_already or isinstance(weight.chain, GrayWeight)  # which the kernels know only as a table

    def reduce(self, known: Knowledge, weight: Weight) -> list[Reduced]:
        isometry = isometry_of(weight, known.space.scalars)
        return [known.kept_under(weight, _image)] if isometry and isometry.is_tight == self.is_favourite else []

    def _through_image(
        self, known: Knowledge, weight: Weight, ways: Callable[[_Image], Iterable[Way[Answer]]]
    ) -> list[Way[Answer]]:
        return self.offer(known, weight, lambda _: ways(known.kept_under(weight, _image)))

    def part(self, problem: Distance, code: Reduced) -> Distance:
        if not isinstance(problem, MinimumOutside):
            return super().part(problem, code)
        subcode = problem.subcode.kept_under(problem.weight, _image).known
        return MinimumOutside(code.known, subcode, code.weight, code.limit_for(problem.limit), problem.algorithm)

    def coset_leader(self, problem: CosetLeader) -> list[Way[Bounds]]:
        def ways(image: _Image) -> list[Way[Bounds]]:
            there = CosetLeader(image.known, image.weight, image.words.on_rows(problem.vector))
            return problem.by_parts(self, Parts([there], lambda found: image.lifted_bounds(*found)))

        return self._through_image(problem.known, problem.weight, ways)

    def light_counts(self, problem: LightCounts) -> list[Way[Counts]]:
        def ways(image: _Image) -> list[Way[Counts]]:
            there = LightCounts(image.known, image.weight, math.floor(problem.bound * image.scale), problem.algorithm)
            return [way.then(image.lifted_counts) for way in there.ways()]

        return self._through_image(problem.known, problem.weight, ways)

    def word_list(self, problem: WordList) -> list[Way[Iterable[Word]]]:
        def ways(image: _Image) -> list[Way[Iterable[Word]]]:
            def lift(words: Iterable[Word]) -> Iterable[Word]:
                return (tuple(image.lift(word)) for word in words)

            low, high = math.ceil(problem.low * image.scale), math.floor(problem.high * image.scale)
            return [way.then(lift) for way in WordList(image.known, image.weight, low, high, problem.algorithm).ways()]

        return self._through_image(problem.known, problem.weight, ways)

    def _as_one_route(
        self, known: Knowledge, weight: Weight, route: Callable[[_Image], Way[Answer]]
    ) -> Iterator[Way[Answer]]:
        """For a count any image is just one route among others, as needless columns cost it little."""

        def ways() -> Iterator[Way[Answer]]:
            if self.reduce(known, weight):
                yield route(known.kept_under(weight, _image))

        if self.applies(known, weight):
            yield Offer(ways, _WORTH_A_DISTRIBUTION)

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        def route(image: _Image) -> Way[Counts]:
            there = Distribution(image.known, image.weight, problem.algorithm)
            return there.as_route(model="image").then(image.lifted_counts)

        return self._as_one_route(problem.known, problem.weight, route)

    def split_counts(self, problem: SplitCounts) -> Iterator[Way[SplitTerms]]:
        def route(image: _Image) -> Way[SplitTerms]:
            there = SplitCounts(image.known, image.weight, list(map(image.words.columns_of, problem.parts)))
            return there.as_route(model="image").then(image.lifted_terms)

        return self._as_one_route(problem.known, problem.weight, route)
