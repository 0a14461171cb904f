"""
The routes to the lightest word of a code.

Each adds to the bounds that the code knows. With a *limit* the question is only whether some word is lighter than
that, and the first such word settles it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from sage_swe.algebra.metrics import named_weight, weight_divisor
from sage_swe.algorithms import lattice
from sage_swe.algorithms.light_words import search_for
from sage_swe.algorithms.scan import scan_cost, weighed_words
from sage_swe.solvers.distributions import distribution, distribution_route
from sage_swe.solvers.enumerators import ALGORITHMS
from sage_swe.solvers.knowledge import Knowledge, Lightest
from sage_swe.solvers.light_counts import check_algorithm
from sage_swe.solvers.planner import Offer, Question, Route, Trial, Way, settled
from sage_swe.solvers.searching import SearchMaker, quick_try, search_offer, search_routes
from sage_swe.solvers.word_lists import list_question
from swe_engine.light.information_sets import OPENING_SECONDS, LightSearch
from swe_engine.light.problem import Goal
from swe_engine.rings.weight import Weight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.overrun import Overrun

# Finds out about a smaller code.
Settler = Callable[[Knowledge, Weight], Lightest]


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


def outcome(search: LightSearch) -> Lightest:
    """Return what a search has shown so far."""
    return Lightest(search.lower(), *search.lightest) if search.lightest else Lightest(search.lower())


def lasting_search(known: Knowledge, weight: Weight) -> LightSearch | None:
    """Return the search for the distance, which each request continues."""
    if weight not in known.searches:
        known.searches[weight] = search_for(known.space, known.source, weight, Goal.LIGHTEST, known.heaviest(weight))
    return known.searches[weight]


def search_below(known: Knowledge, weight: Weight, limit: int) -> LightSearch | None:
    """Return a search that ends at the first word below a limit."""
    search = search_for(known.space, known.source, weight, Goal.LIGHTEST, limit - 1)
    if search:
        search.enough = limit - 1
    return search


def goes_by_socle(weight: Weight) -> bool:
    """Return whether the last torsion code has the same distance."""
    return weight.name == "hamming" and weight.ring.m > 1


def by_socle(known: Knowledge, settle: Settler) -> Lightest:
    """Return what the last torsion code shows of the Hamming distance."""
    ring = known.space.ring
    found = settle(known.socle, named_weight(ring.residue_field, "hamming"))
    least_ideal = ring.size // ring.q
    return found._replace(word=[ring.multiply(symbol, least_ideal) for symbol in found.word])


def by_summands(known: Knowledge, weight: Weight, settle: Settler, limit: int | None = None) -> Lightest:
    """Return what the direct summands show. A word below the limit makes the others needless."""
    lowers, best = [], Lightest()
    for part, _ in known.parts:
        if part.space.size() == 1:
            continue
        found = Lightest() if _has_word_below(best, limit) else settle(part, weight)
        lowers.append(found.lower)
        if found.upper < best.upper:
            columns = next(columns for columns, space in known.space.blocks if space == part.space)
            entries = dict(zip(columns, found.word, strict=False))
            best = found._replace(word=[entries.get(t, 0) for t in range(known.space.length)] if entries else ())
    return best._replace(lower=min(lowers))


def _by_lattice(known: Knowledge, weight: Weight, bound: int) -> Iterator[Route[Lightest]]:
    """Yield the route that lists the vectors below the shortest one of the reduced basis."""
    start, divisor = known.lattice.short_word(), weight_divisor(known.space, weight)
    bound = min(bound, weight.of_word(start) - 1)
    bound -= bound % divisor

    def run() -> Lightest:
        upper, word = min((weight.of_word(word), word) for word in [start, *known.lattice.words(bound)])
        return Lightest(min(upper, bound + divisor), upper, word)

    yield Route(known.lattice.cost(bound), run)


def _by_scan(known: Knowledge, weight: Weight) -> Lightest:
    least, word = min(each for each in weighed_words(known.space, weight) if each[0])
    return Lightest(least, least, word)


def _by_any_means(known: Knowledge, weight: Weight, make: SearchMaker) -> Iterator[Way[Lightest]]:
    """Yield more ways to a word of a weight that is known to occur. The search ends there, whatever its price."""
    least = int(known.lightest(weight).upper)

    def hunt() -> Iterator[Way[Lightest]]:
        if search := make():
            search.advance(current_budget().available())
            search.hunt(current_budget().available() / 2)
            yield from (route.then(outcome) for route in search_routes(search))

    yield Trial(hunt, share=0.5)
    listing = list_question(known, weight, least, least)
    yield Offer(lambda: [listing.as_route().then(lambda words: Lightest(least, least, words[0]))])


def _ways(known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None) -> Iterator[Way[Lightest]]:
    """Yield the ways to the distance or, with a limit, to a word below it."""
    space = known.space
    settle = partial(_settle, limit=limit, algorithm=algorithm)
    if goes_by_socle(weight):
        yield Route.sure(partial(by_socle, known, settle))
        return
    make = cache(partial(search_below, known, weight, limit)) if limit else partial(lasting_search, known, weight)

    def further_ways() -> Iterator[Way[Lightest]]:
        if known.parts:
            yield Route.sure(partial(by_summands, known, weight, settle, limit))
            return
        yield search_offer(space, make, algorithm).then(outcome)
        if algorithm:
            return
        learn_from_rows(known, weight)
        if _is_settled(known.lightest(weight), limit):
            yield settled(known.lightest(weight))
        yield Route(scan_cost(space), partial(_by_scan, known, weight))
        if known.lightest(weight).lower == known.lightest(weight).upper:  # so only the word is missing
            yield from _by_any_means(known, weight, make)
        else:
            yield Offer(lambda: [distribution_route(known, weight).then(lambda _: known.lightest(weight))])
        if lattice.serves(space, weight):
            yield Offer(partial(_by_lattice, known, weight, limit - 1 if limit else known.heaviest(weight)))

    yield quick_try(space, make).then(outcome)
    yield Offer(further_ways, OPENING_SECONDS)


def _settle(known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None) -> Lightest:
    """Return bounds that meet, or that settle a limit. An algorithm that is named runs in any case."""
    what = "the minimum distance" if limit is None else f"the search for a word below {limit}"
    question = Question(partial(_ways, known, weight, limit, algorithm), what)
    if algorithm is None and _is_settled(known.lightest(weight), limit):
        return known.lightest(weight)
    # A distribution gives the distance but no word. It is then not offered again, and every other route gives one.
    for _ in range(2):
        found = question.answer()
        known.learn_lightest(weight, found)
        for each in found, known.lightest(weight):  # the word that is kept is one of the least weight known
            if _is_settled(each, limit):
                return each
    raise ArithmeticError("a route has left the distance open")


def known_bounds(known: Knowledge, weight: Weight) -> Lightest:
    """Return all that has been shown, by a search that is not finished too."""
    if search := known.searches.get(weight):
        known.learn_lightest(weight, outcome(search))
    return known.lightest(weight)


def check_has_distance(known: Knowledge) -> None:
    """Refuse the zero code."""
    if known.space.ranks[-1] == 0:
        raise ValueError("the zero code has no minimum distance, as it has only one word")


def _settle_or_advise(known: Knowledge, weight: Weight, limit: int | None, algorithm: str | None) -> Lightest:
    try:
        return _settle(known, weight, limit, algorithm)
    except Overrun as overrun:
        found = by_socle(known, known_bounds) if goes_by_socle(weight) else known_bounds(known, weight)
        so_far = f"so far {found.lower} <= d <= {found.upper}; " if found.word else ""
        closer = "ask minimum_distance_bounds() for closer bounds"
        overrun.advice = overrun.advice or (
            f"the distance is {found.lower}" if found.lower == found.upper else so_far + closer
        )
        raise


def distance(known: Knowledge, weight: Weight, algorithm: str | None = None) -> int:
    """Return the least weight of a nonzero word."""
    check_algorithm(algorithm)
    check_has_distance(known)
    if algorithm in ALGORITHMS:
        return min(filter(None, distribution(known, weight, algorithm)))
    return _settle_or_advise(known, weight, None, algorithm).lower


def word_lighter_than(known: Knowledge, weight: Weight, limit: int) -> Sequence[int]:
    """Return the symbols of a nonzero word below a limit, or none."""
    if limit <= 1 or known.space.ranks[-1] == 0:
        return ()
    found = _settle_or_advise(known, weight, min(limit, known.heaviest(weight) + 1), None)
    return found.word if found.upper < limit else ()
