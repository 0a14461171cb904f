"""Light words in the Euclidean weight, as short vectors of the Construction A lattice."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial

from sage_swe.distance.lattice import Lattice, serves
from sage_swe.modules.code_space import Word
from sage_swe.solvers.knowledge import Bounds, Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import Algorithm, Minimum, WordList


def _lattice(known: Knowledge) -> Lattice:
    return Lattice(known.space)


def _below_the_basis(problem: Minimum) -> Iterator[Route[Bounds]]:
    """Yield the route that lists the vectors below the shortest one of the reduced basis."""
    weight = problem.weight
    lattice = problem.known.kept(_lattice)
    start = lattice.short_word()
    divisor = lattice.divisor()
    bound = min(problem.limit or weight(start), weight(start)) - 1
    bound -= bound % divisor

    def run() -> Bounds:
        upper, word = min((weight(word), word) for word in [start, *lattice.words(bound)])
        return Bounds(min(upper, bound + divisor), upper, word)

    yield Route(lattice.cost(bound), run)


class ShortVectors(Algorithm):
    """It takes short codes over ``Z/N``."""

    def minimum(self, problem: Minimum) -> Iterator[Way[Bounds]]:
        if serves(problem.known.space, problem.weight):
            yield Offer(partial(_below_the_basis, problem))

    def word_list(self, problem: WordList) -> Iterator[Way[Iterable[Word]]]:
        def ways() -> Iterator[Route[Iterable[Word]]]:
            lattice = problem.known.kept(_lattice)
            yield Route(lattice.cost(problem.high), lambda: problem.among(lattice.words(problem.high)))

        if serves(problem.known.space, problem.weight):
            yield Offer(ways)
