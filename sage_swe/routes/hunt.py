"""A hunt for one word that settles a question: a word below the limit, or one that meets the lower bound."""

from __future__ import annotations

from collections.abc import Iterator

from sage_swe.modules.code_space import CodeSpace
from sage_swe.routes.search import search_below
from sage_swe.solvers.knowledge import Bounds, Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import Algorithm, Distance
from sage_swe.solvers.searching import searcher_of
from sage_swe.weights.weight import Weight
from swe_engine.light.hunt import Hunt

_WORTH_A_HUNT = 0.04  # seconds
_LIKELY_WORDS = 0.5  # of a random code within a bound; with fewer, the code probably has none
_MOST_KEPT = 16


def _hunts(known: Knowledge, weight: Weight, subcode: CodeSpace | None) -> dict[int, Hunt | None]:
    return {}


def hunt_within(problem: Distance, bound: int) -> Hunt | None:
    """Return the hunt for a word within a bound, if the code is likely to have one. Each request continues it."""
    known, weight = problem.known, problem.weight
    hunts = known.kept_outside(weight, problem.excluded, _hunts)
    if bound not in hunts:
        is_likely = searcher_of(known, weight).expected_words(bound) >= _LIKELY_WORDS
        search = search_below(known, weight, bound + 1, problem.excluded) if is_likely else None
        hunts[bound] = search.long_hunt() if search else None
        if len(hunts) > _MOST_KEPT:
            del hunts[next(iter(hunts))]
    return hunts[bound]


class Hunts(Algorithm):
    """It proves nothing, so it needs a lower bound from elsewhere unless any word below a limit will do."""

    def minimum(self, problem: Distance) -> Iterator[Way[Bounds]]:
        def ways() -> Iterator[Route[Bounds]]:
            bound = problem.limit - 1 if problem.limit else problem.bracket.bounds.lower
            if hunt := hunt_within(problem, bound):
                yield Route(hunt.cost(), hunt.word).then(lambda word: Bounds(1, word.weight, word.symbols))

        yield Offer(ways, _WORTH_A_HUNT)

    minimum_outside = minimum
