"""Weighing words in Python: the generators for a first bound, or all words of a small code over any ring."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from sage_swe.distance.scan import scan_cost, weighed_words
from sage_swe.modules.code_space import CodeSpace, Word
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.knowledge import Bounds
from sage_swe.solvers.planner import Route, Trial, Way, settled
from sage_swe.solvers.problems import Algorithm, CosetLeader, Distance, WordList
from sage_swe.weights.weight import Weight
from swe_engine.light.staged import OPENING_SECONDS

_ENTRY_SECONDS = 2e-7  # four times what it takes to weigh an entry of a generator
_FEW_ROWS = 256


def _lightest_row(space: CodeSpace, weight: Weight, counts: Callable[[Sequence[int]], bool]) -> Bounds:
    weighed = sorted((weight(row), row) for row in space.generators.lists())
    return Bounds(weight.least, *next((upper, row) for upper, row in weighed if counts(row)))


def bounds_from_rows(problem: Distance) -> Bounds:
    """Return the bounds that need no search: the least weights of a symbol and of a generator."""
    space, weight = problem.known.space, problem.weight
    has_few_checks = space.rank > 16 * (space.length - space.rank + _FEW_ROWS)
    if problem.excluded or not (has_few_checks and isinstance(space, RowSpace)):
        return _lightest_row(space, weight, problem.counts)
    # Its matrix would be huge, so take a few generators only.
    kept = sorted({*space.dual.information_set(), *range(space.dual.rank + _FEW_ROWS)})
    _, upper, row = _lightest_row(space.shortened(kept), weight.on(kept), any)
    entries = dict(zip(kept, row, strict=True))
    return Bounds(weight.least, upper, [entries.get(t, 0) for t in range(space.length)])


def _least(weighed: Iterable[tuple[int, Word]]) -> Bounds:
    least, word = min(weighed)
    return Bounds(least, least, word)


class Scan(Algorithm):
    """It takes any code."""

    def minimum(self, problem: Distance) -> Iterator[Way[Bounds]]:
        space = problem.known.space

        def by_rows() -> Iterator[Route[Bounds]]:
            problem.bracket.learn(bounds_from_rows(problem))
            if problem.is_settled_by(problem.bracket.bounds):
                yield settled(problem.bracket.bounds)

        def scanned() -> Bounds:
            found = Bounds()
            for weight, word in weighed_words(space, problem.weight):
                if weight < found.upper and problem.counts(word):
                    found = Bounds(weight, weight, word)
            return found

        yield Trial(by_rows, max(OPENING_SECONDS / 2, space.rank * space.length * _ENTRY_SECONDS))
        yield Route(scan_cost(space), scanned)

    minimum_outside = minimum

    def coset_leader(self, problem: CosetLeader) -> Iterator[Way[Bounds]]:
        space = problem.known.space
        yield Route(scan_cost(space), lambda: _least(weighed_words(space, problem.weight, problem.vector)))

    def word_list(self, problem: WordList) -> Iterator[Way[Iterable[Word]]]:
        space = problem.known.space

        def scanned() -> Iterable[Word]:
            return (word for each, word in weighed_words(space, problem.weight) if problem.low <= each <= problem.high)

        yield Route(scan_cost(space), scanned)
