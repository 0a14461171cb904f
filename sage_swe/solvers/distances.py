"""
The routes to the lightest word of a code.

Each adds to the bounds that the code knows. With a *limit* the question is only whether some word is lighter than
that, and the first such word settles it. A limit is thus one more than the *bound* of a search.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sage_swe.algorithms import lattice
from sage_swe.algorithms.scan import scan_cost, weighed_words
from sage_swe.solvers.distributions import distribution, distribution_route
from sage_swe.solvers.enumerators import ALGORITHMS
from sage_swe.solvers.knowledge import Knowledge, Lightest, StandIn
from sage_swe.solvers.light_counts import check_algorithm
from sage_swe.solvers.planner import Offer, Question, Route, Trial, Way, settled
from sage_swe.solvers.searching import Searching
from sage_swe.solvers.word_lists import list_question
from swe_engine.light.problem import Goal
from swe_engine.light.staged import OPENING_SECONDS, StagedSearch
from swe_engine.rings.weight import Weight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.overrun import Overrun

_WORTH_A_SEARCH = 1.0  # seconds of a way that is mostly the faster


def _has_word_below(found: Lightest, limit: int | None) -> bool:
    return limit is not None and found.upper < limit and bool(found.word)


def _is_settled(found: Lightest, limit: int | None) -> bool:
    if limit is None:
        return found.lower == found.upper
    return found.lower >= limit or _has_word_below(found, limit)


def learn_from_rows(known: Knowledge, weight: Weight) -> None:
    """Add the bounds that need no search: the lightest symbol, and the lightest generator."""
    upper, row = min((weight.of_word(row), row) for row in known.space.generators.lists())
    known.learn_lightest(weight, Lightest(weight.lightest, upper, row))


def _outcome(search: StagedSearch) -> Lightest:
    """Return what a search has shown so far."""
    return Lightest(search.lower(), *search.lightest) if search.lightest else Lightest(search.lower())


def lasting_search(known: Knowledge, weight: Weight) -> StagedSearch | None:
    """Return the search for the distance, which each request continues."""
    if weight not in known.searches:
        known.searches[weight] = known.searcher(weight).search(Goal.LIGHTEST, known.heaviest(weight))
    return known.searches[weight]


def search_below(known: Knowledge, weight: Weight, limit: int) -> StagedSearch | None:
    """Return a search that ends at the first word below a limit."""
    search = known.searcher(weight).search(Goal.LIGHTEST, limit - 1)
    if search:
        search.enough = limit - 1
    return search


def _searching(known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None = None) -> Searching:
    make = partial(search_below, known, weight, limit) if limit else partial(lasting_search, known, weight)
    return Searching(known.searcher(weight), make, algorithm)


def least_of(stand_ins: Sequence[StandIn], ask: Callable[[StandIn], Lightest], limit: int | None = None) -> Lightest:
    """Return what the answers for some stand-ins show together. A word below the limit makes the others needless."""
    lowers = []
    best = Lightest()
    for each in stand_ins:
        found = Lightest() if _has_word_below(best, limit) else each.unscaled_bounds(ask(each))
        lowers.append(found.lower)
        if found.upper < best.upper:
            best = found
    return best._replace(lower=min(lowers))


def _by_stand_ins(stand_ins: Sequence[StandIn], limit: int | None, algorithm: str | None) -> Lightest:
    def settle(each: StandIn) -> Lightest:
        return _settle(each.known, each.weight, each.scaled_limit(limit), algorithm)

    return least_of(stand_ins, settle, limit)


def _by_lattice(known: Knowledge, weight: Weight, bound: int) -> Iterator[Route[Lightest]]:
    """Yield the route that lists the vectors below the shortest one of the reduced basis."""
    start = known.lattice.short_word()
    divisor = known.searcher(weight).divisor()
    bound = min(bound, weight.of_word(start) - 1)
    bound -= bound % divisor

    def run() -> Lightest:
        upper, word = min((weight.of_word(word), word) for word in [start, *known.lattice.words(bound)])
        return Lightest(min(upper, bound + divisor), upper, word)

    yield Route(known.lattice.cost(bound), run)


def _by_scan(known: Knowledge, weight: Weight) -> Lightest:
    least, word = min((value, word) for value, word in weighed_words(known.space, weight) if value > 0)
    return Lightest(least, least, word)


def _ways_to_a_missing_word(known: Knowledge, weight: Weight, searching: Searching) -> Iterator[Way[Lightest]]:
    """Yield more ways to a word of a weight that is known to occur. The search ends there, whatever its price."""
    least = int(known.lightest(weight).upper)

    def hunt() -> Iterator[Way[Lightest]]:
        if search := searching.search():
            search.advance(current_budget().available())
            search.hunt(current_budget().available() / 2)
            yield from (route.then(_outcome) for route in searching.routes())

    yield Trial(hunt, share=0.5)
    listing = list_question(known, weight, least, least)
    yield Offer(lambda: [listing.as_route().then(lambda words: Lightest(least, least, words[0]))])


def _rivals_of_search(
    known: Knowledge, weight: Weight, limit: int | None, searching: Searching
) -> Iterator[Way[Lightest]]:
    """Yield the rivals of a search: the rows, a scan, the whole distribution and the lattice."""
    learn_from_rows(known, weight)
    so_far = known.lightest(weight)
    if _is_settled(so_far, limit):
        yield settled(so_far)
    yield Route(scan_cost(known.space), partial(_by_scan, known, weight))
    if so_far.lower == so_far.upper:  # so only the word is missing
        yield from _ways_to_a_missing_word(known, weight, searching)
    else:
        yield Offer(lambda: [distribution_route(known, weight).then(lambda _: known.lightest(weight))])
    if lattice.serves(known.space, weight):
        bound = limit - 1 if limit else known.heaviest(weight)
        yield Offer(partial(_by_lattice, known, weight, bound))


def _ways_by_search(
    known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None
) -> Iterator[Way[Lightest]]:
    """Yield a quick try of the search. Only if that fails is it worth looking for summands and for other ways."""
    searching = _searching(known, weight, limit, algorithm)

    def further_ways() -> Iterator[Way[Lightest]]:
        if summands := known.stand_ins_or_summands(weight):
            yield Route.sure(partial(_by_stand_ins, summands, limit, algorithm))
            return
        yield searching.offer().then(_outcome)
        if algorithm is None:
            yield from _rivals_of_search(known, weight, limit, searching)

    yield searching.quick_try().then(_outcome)
    yield Offer(further_ways, OPENING_SECONDS)


def _rivals_of_own_way(known: Knowledge, weight: Weight, limit: int | None) -> Iterator[Way[Lightest]]:
    searching = _searching(known, weight, limit)

    def searches() -> Iterator[Way[Lightest]]:
        yield searching.offer().then(_outcome)
        if image := known.image(weight):
            there = _searching(image.known, image.weight, image.scaled_limit(limit))
            yield there.offer().then(_outcome).then(image.unscaled_bounds)

    yield Offer(searches, _WORTH_A_SEARCH)
    yield Offer(partial(_rivals_of_search, known, weight, limit, searching))


def _find(known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None) -> Lightest:
    """Return what one route shows of the distance or, with a limit, of the words below it."""
    what = "the minimum distance" if limit is None else f"the search for a word below {limit}"
    own_way = known.own_way_to_lightest(weight, limit) if algorithm is None else None
    if own_way:
        return Question(lambda: [own_way, *_rivals_of_own_way(known, weight, limit)], what).answer()
    if stand_ins := known.stand_ins(weight):
        return _by_stand_ins(stand_ins, limit, algorithm)
    return Question(partial(_ways_by_search, known, weight, limit, algorithm), what).answer()


def _settle(known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None) -> Lightest:
    """
    Return bounds that meet, or that settle a limit. An algorithm that is named goes on from the finished stages.

    That may take two routes. A limit asks for a word, and the route through the distribution finds only its weight.
    The bounds have then met, and all routes that are offered next find a word.
    """
    if algorithm is None and _is_settled(known.lightest(weight), limit):
        return known.lightest(weight)
    for _ in range(2):
        found = _find(known, weight, limit, algorithm)
        known.learn_lightest(weight, found)
        for each in found, known.lightest(weight):  # the word that is kept is one of the least weight known
            if _is_settled(each, limit):
                return each
    raise ArithmeticError("a route has left the distance open")


def known_bounds(known: Knowledge, weight: Weight) -> Lightest:
    """Return all that has been shown, by stand-ins and by a search that is not finished too."""
    if search := known.searches.get(weight):
        known.learn_lightest(weight, _outcome(search))
    if stand_ins := known.stand_ins_so_far(weight):
        known.learn_lightest(weight, least_of(stand_ins, lambda each: known_bounds(each.known, each.weight)))
    return known.lightest(weight)


def check_has_distance(known: Knowledge) -> None:
    """Refuse the zero code."""
    if known.space.size() == 1:
        raise ValueError("the zero code has no minimum distance, as it has only one word")


def _advice(found: Lightest) -> str:
    """Return what a refusal says of the bounds that were reached."""
    if found.lower == found.upper:
        return f"the distance is {found.lower}"
    so_far = f"so far {found.lower} <= d <= {found.upper}; " if found.word else ""
    return f"{so_far}ask minimum_distance_bounds() for closer bounds"


def _settle_or_advise(known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None) -> Lightest:
    try:
        return _settle(known, weight, limit, algorithm)
    except Overrun as overrun:
        found = known_bounds(known, weight)
        overrun.advice = overrun.advice or _advice(found)
        raise


def distance(known: Knowledge, weight: Weight, algorithm: str | None = None) -> int:
    """Return the least weight of a nonzero word."""
    check_algorithm(known, algorithm)
    check_has_distance(known)
    if algorithm in ALGORITHMS:
        return min(filter(None, distribution(known, weight, algorithm)))
    return _settle_or_advise(known, weight, None, algorithm).lower


def word_lighter_than(known: Knowledge, weight: Weight, limit: int) -> Sequence[int]:
    """Return the symbols of a nonzero word below a limit, or none."""
    if limit <= weight.lightest or known.space.size() == 1:
        return ()
    found = _settle_or_advise(known, weight, min(limit, known.heaviest(weight) + 1), None)
    return found.word if found.upper < limit else ()
