"""The search of Brouwer and Zimmermann, by information sets or with collisions, for every problem about light words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial

from sage_swe.distance.searcher import Searcher
from sage_swe.modules.code_space import CodeSpace, Word
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Trial, Way
from sage_swe.solvers.problems import (
    SEARCHING,
    Algorithm,
    CosetLeader,
    Distance,
    LightCounts,
    Minimization,
    WordList,
)
from sage_swe.solvers.searching import Searching, searcher_of
from sage_swe.weights.weight import Weight
from swe_engine.light.methods import COLLIDING
from swe_engine.light.problem import Goal
from swe_engine.light.staged import StagedSearch
from swe_engine.runtime.budget import current_budget


def _outcome(search: StagedSearch) -> Bounds:
    """Return what a search has shown so far."""
    return Bounds(search.lower(), *search.minimum_word) if search.minimum_word else Bounds(search.lower())


def _search(known: Knowledge, weight: Weight, subcode: CodeSpace | None, bound: int) -> StagedSearch | None:
    searcher = searcher_of(known, weight)
    return searcher.search_outside(subcode, bound) if subcode else searcher.search(Goal.MINIMUM, bound)


def _lasting_search(known: Knowledge, weight: Weight, subcode: CodeSpace | None) -> StagedSearch | None:
    search = _search(known, weight, subcode, weight.heaviest)
    if search:
        known.distance(weight, subcode).watch("search", partial(_outcome, search))
    return search


def lasting_search(known: Knowledge, weight: Weight, subcode: CodeSpace | None = None) -> StagedSearch | None:
    """Return the search for the distance, or for that outside a subcode, which each request continues."""
    return known.kept_outside(weight, subcode, _lasting_search)


def search_below(known: Knowledge, weight: Weight, limit: int, subcode: CodeSpace | None = None) -> StagedSearch | None:
    """Return a search that ends at the first such word below a limit."""
    search = _search(known, weight, subcode, limit - 1)
    if search:
        search.enough = limit - 1
    return search


def _searcher_for(problem: Minimization | LightCounts | WordList) -> Searcher | None:
    """Return the searcher of a code, unless that lacks the algorithm which the user has named."""
    searcher = searcher_of(problem.known, problem.weight)
    return None if problem.algorithm == COLLIDING.algorithm and not searcher.can_collide else searcher


def _to_bounds(searching: Searching) -> list[Way[Bounds]]:
    return [searching.quick_try().then(_outcome), searching.offer().then(_outcome)]


def _hunt(searching: Searching) -> Iterator[Way[Bounds]]:
    """Look for a word of a weight that is known to occur. The search ends there, whatever its price."""
    if search := searching.search():
        search.prepare()
        search.advance(current_budget().available())
        search.hunt(current_budget().available() / 2)
        yield from (route.then(_outcome) for route in searching.routes())


class InformationSets(Algorithm):
    """It takes any code whose alphabets fit the kernels."""

    names = SEARCHING

    def minimum(self, problem: Distance) -> Iterator[Way[Bounds]]:
        known, weight, limit = problem.known, problem.weight, problem.limit
        if searcher := _searcher_for(problem):
            make = partial(search_below, known, weight, limit) if limit else partial(lasting_search, known, weight)
            proved = int if problem.algorithm else lambda: problem.bracket.bounds.lower
            searching = Searching(searcher, partial(make, subcode=problem.excluded), problem.algorithm, proved)
            yield from _to_bounds(searching)
            if problem.lacks_only_a_word():
                yield Trial(partial(_hunt, searching), share=0.5)

    minimum_outside = minimum

    def coset_leader(self, problem: CosetLeader) -> list[Way[Bounds]]:
        searcher = searcher_of(problem.known, problem.weight)
        bound = int(problem.found.upper) - 1
        return _to_bounds(Searching(searcher, partial(searcher.search_of_coset, problem.vector, bound)))

    def light_counts(self, problem: LightCounts) -> Iterator[Way[Counts]]:
        if searcher := _searcher_for(problem):
            searching = Searching.within(searcher, Goal.COUNT, problem.bound, problem.algorithm)
            yield searching.plain_offer().then(lambda search: {0: 1, **search.counts()})

    def word_list(self, problem: WordList) -> Iterator[Way[Iterable[Word]]]:
        def read(search: StagedSearch) -> Iterable[Word]:
            are_all_wanted = min(search.counts(), default=problem.low) >= problem.low
            return search.words() if are_all_wanted else problem.among(search.words())

        if searcher := _searcher_for(problem):
            yield Searching.within(searcher, Goal.LIST, problem.high, problem.algorithm).plain_offer().then(read)
