"""Weighing words in Python: the generators for a first bound, or all words of a small code over any ring."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from sage_swe.distance.scan import scan_cost, weighed_words, weight_counts
from sage_swe.modules.code_space import Word
from sage_swe.solvers.distances import first_excess
from sage_swe.solvers.knowledge import Bounds, Knowledge
from sage_swe.solvers.planner import Route, Trial, Way, settled
from sage_swe.solvers.problems import Algorithm, CosetLeader, Minimum, MinimumOutside, WordList
from sage_swe.weights.weight import Weight
from swe_engine.light.staged import OPENING_SECONDS


def bounds_from_rows(known: Knowledge, weight: Weight) -> Bounds:
    """Return the bounds that need no search: the least weights of a symbol and of a generator."""
    upper, row = min((weight(row), row) for row in known.space.generators.lists())
    return Bounds(weight.least, upper, row)


def _least(weighed: Iterable[tuple[int, Word]]) -> Bounds:
    least, word = min(weighed)
    return Bounds(least, least, word)


class Scan(Algorithm):
    """It takes any code."""

    def minimum(self, problem: Minimum) -> Iterator[Way[Bounds]]:
        space, weight = problem.known.space, problem.weight

        def by_rows() -> Iterator[Route[Bounds]]:
            problem.bracket.learn(bounds_from_rows(problem.known, weight))
            if problem.is_settled_by(problem.bracket.bounds):
                yield settled(problem.bracket.bounds)

        yield Trial(by_rows, OPENING_SECONDS / 2)
        yield Route(scan_cost(space), lambda: _least(each for each in weighed_words(space, weight) if each[0]))

    def minimum_outside(self, problem: MinimumOutside) -> Iterator[Way[Bounds]]:
        spaces = problem.known.space, problem.subcode.space
        yield Route(
            scan_cost(spaces[0]), lambda: first_excess(*(weight_counts(each, problem.weight) for each in spaces))
        )

    def coset_leader(self, problem: CosetLeader) -> Iterator[Way[Bounds]]:
        space = problem.known.space
        yield Route(scan_cost(space), lambda: _least(weighed_words(space, problem.weight, problem.vector)))

    def word_list(self, problem: WordList) -> Iterator[Way[Iterable[Word]]]:
        space = problem.known.space

        def scanned() -> Iterable[Word]:
            return (word for each, word in weighed_words(space, problem.weight) if problem.low <= each <= problem.high)

        yield Route(scan_cost(space), scanned)
