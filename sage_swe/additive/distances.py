"""The routes to the lightest word of a group of words, and to the lightest vector of a coset."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

from sage_swe.additive import by_fibres, counts, enumerators
from sage_swe.additive.knowledge import GroupKnowledge, StandIn
from sage_swe.additive.searching import has_lattice, search_way
from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.subgroups import flat_rows
from sage_swe.algorithms.block_search import BlockSearch, fits_search
from sage_swe.algorithms.scan import scan_cost, weighed_words
from sage_swe.solvers import cosets, distance_bounds, distances
from sage_swe.solvers.knowledge import Lightest
from sage_swe.solvers.planner import Offer, Question, Route, Way, attempt
from sage_swe.solvers.searching import search_offer
from swe_engine.light.problem import Goal
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import clock, current_budget
from swe_engine.runtime.overrun import Overrun

_ROWS = 4  # that are weighed for a first bound
_WORTH_A_RIVAL = 1.0  # seconds of a search of the fibres


def _check_has_distance(known: GroupKnowledge) -> None:
    if known.space.size() == 1:
        raise ValueError("the zero code has no minimum distance, as it has only one word")


def _stand_ins(known: GroupKnowledge, weight: BlockWeight, unless_by_fibres: bool = False) -> list[StandIn]:
    """Return codes over chain rings among which the lightest word is found, if there are such."""
    if weight.name == "hamming":
        return known.socles or []
    if unless_by_fibres and by_fibres.takes(known, weight):
        return []
    image = known.image(weight)
    return [image] if image else []


def _learn_from_rows(known: GroupKnowledge, weight: Any) -> Lightest:
    upper, row = min((weight.of_word(row), row) for row in known.space.last_generators(_ROWS).lists())
    known.learn_lightest(weight, Lightest(weight.lightest, upper, row))
    return known.lightest(weight)


def _search_below(known: GroupKnowledge, weight: BlockWeight, limit: int) -> BlockSearch:
    return BlockSearch(known.socle_words if weight.name == "hamming" else known.space, weight, Goal.LIGHTEST, limit - 1)


def _lasting_search(known: GroupKnowledge, weight: Any) -> BlockSearch:
    """Return the search for the distance, which each request continues."""
    if weight not in known.block_searches:
        known.block_searches[weight] = _search_below(known, weight, int(known.lightest(weight).upper))
    search: BlockSearch = known.block_searches[weight]
    return search


def _outcome(search: BlockSearch) -> Lightest:
    return Lightest(search.lower(), *search.lightest) if search.lightest else Lightest(search.lower())


def _known_bounds(known: GroupKnowledge, weight: Any) -> Lightest:
    """Return all that has been shown, by a search that is not finished too."""
    if search := known.block_searches.get(weight):
        known.learn_lightest(weight, _outcome(search))
    return known.lightest(weight)


def _ways(known: GroupKnowledge, weight: Any, limit: int | None, algorithm: str | None) -> Iterator[Way[Lightest]]:
    """Yield the ways to the distance or, with a limit, to a word below it."""
    space = known.space
    bound = int(known.lightest(weight).upper if limit is None else limit) - 1

    @cache
    def make() -> BlockSearch:
        if limit is None:
            return _lasting_search(known, weight)
        search = _search_below(known, weight, limit)
        search.enough = bound
        return search

    def by_scan() -> Lightest:
        least, word = min(each for each in weighed_words(space, weight) if each[0])
        return Lightest(least, least, word)

    def by_lattice() -> Iterator[Route[Lightest]]:
        start = known.lattice.short_word()
        below = min(bound, weight.of_word(start) - 1)

        def run() -> Lightest:
            upper, word = min((weight.of_word(word), word) for word in [start, *known.lattice.words(below)])
            return Lightest(min(upper, below + 1), upper, word)

        yield Route(known.lattice.cost(below), run)

    def read(distribution: dict[int, int]) -> Lightest:
        least = min(filter(None, distribution))
        return Lightest(least, least)

    def by_image() -> Iterator[Way[Lightest]]:
        if image := known.image(weight):
            if limit is None:
                search = partial(distances.lasting_search, image.known, image.weight)
            else:
                search = partial(distances.search_below, image.known, image.weight, math.ceil(limit * image.scale))
            yield search_offer(image.known.space, cache(search)).then(distances.outcome).then(partial(_unscaled, image))

    searching = search_way(space, weight, bound, make).then(_outcome)
    if algorithm:
        yield searching
        return
    if by_fibres.takes(known, weight):
        yield by_fibres.search_way(known, weight, limit)
        yield Offer(lambda: [searching, *by_image()], _WORTH_A_RIVAL)
    else:
        yield searching
    yield Route(scan_cost(space), by_scan)
    if limit is None:
        yield Offer(lambda: [enumerators.distribution(weight).route(known).then(read)])
    if has_lattice(space, weight):
        yield Offer(by_lattice)


def _settle(known: GroupKnowledge, weight: Any, limit: int | None, algorithm: str | None) -> Lightest:
    """Return bounds that meet, or that settle a limit."""
    found = _learn_from_rows(known, weight)
    if limit is None:
        is_settled = found.lower == found.upper and not algorithm
    else:
        is_settled = found.lower >= limit or (found.upper < limit and bool(found.word))
    if is_settled:
        return found
    what = "the minimum distance" if limit is None else f"the search for a word below {limit}"
    outcome = Question(partial(_ways, known, weight, limit, algorithm), what).answer()
    known.learn_lightest(weight, outcome)
    has_word_below = limit is not None and outcome.upper < limit  # the one that is kept may be lighter, but unknown
    return outcome if has_word_below else known.lightest(weight)


def _unscaled(each: StandIn, found: Lightest) -> Lightest:
    upper = found.upper if found.upper == math.inf else each.unscaled(found.upper)
    return Lightest(each.unscaled(found.lower), upper, each.word(found.word) if found.word else ())


def _least(bounds: Sequence[Lightest]) -> Lightest:
    return min(bounds, key=lambda each: each.upper)._replace(lower=min(each.lower for each in bounds))


def distance(known: GroupKnowledge, weight: BlockWeight, algorithm: str | None = None) -> int:
    """Return the least weight of a nonzero word."""
    counts.check_algorithm(algorithm)
    _check_has_distance(known)
    if algorithm == "enumeration":
        return min(filter(None, counts.all_counts(known, weight, algorithm)))
    stand_ins = _stand_ins(known, weight, unless_by_fibres=algorithm is None)
    try:
        if not stand_ins:
            counts.check_walks(algorithm)
            return _settle(known, weight, None, algorithm).lower
        return min(each.unscaled(distances.distance(each.known, each.weight, algorithm)) for each in stand_ins)
    except Overrun as overrun:
        shown = [_unscaled(each, distances.known_bounds(each.known, each.weight)) for each in stand_ins]
        found = _least(shown) if shown else _known_bounds(known, weight)
        so_far = f"so far {found.lower} <= d <= {found.upper}; " if found.word else ""
        overrun.advice = so_far + "ask minimum_distance_bounds() for closer bounds"
        raise


def word_lighter_than(known: GroupKnowledge, weight: BlockWeight, limit: int) -> Sequence[int]:
    """Return the symbols of a nonzero word below a limit, or none."""
    if limit <= weight.lightest or known.space.size() == 1:
        return ()
    stand_ins = _stand_ins(known, weight, unless_by_fibres=True)
    for each in stand_ins:
        if word := distances.word_lighter_than(each.known, each.weight, math.ceil(limit * each.scale)):
            return each.word(word)
    if stand_ins:
        return ()
    found = _settle(known, weight, min(limit, known.heaviest(weight) + 1), None)
    return found.word if found.upper < limit else ()


def bounds(known: GroupKnowledge, weight: BlockWeight, seconds: float) -> Lightest:
    """Return a proved lower bound and the weight of a word, after at most about so long."""
    deadline, budget = time.monotonic() + seconds, current_budget()
    _check_has_distance(known)
    if stand_ins := _stand_ins(known, weight):
        share = seconds / len(stand_ins)
        return _least([_unscaled(each, distance_bounds.bounds(each.known, each.weight, share)) for each in stand_ins])

    def left() -> float:
        """Return the time that is left. The limit of the request ends the work too, and refuses nothing."""
        return max(0.0, min(deadline - time.monotonic(), budget.start + budget.seconds - clock()))

    _learn_from_rows(known, weight)
    attempt(left() / 2, partial(distance, known, weight), deadline)
    found = _known_bounds(known, weight)
    if found.lower < found.upper and left() and fits_search(weight, int(found.upper)):
        attempt(left(), lambda: _lasting_search(known, weight).advance(left()), deadline)
    return _known_bounds(known, weight)


def leader(known: GroupKnowledge, weight: Any, vector: Rows) -> Rows:
    """Return a lightest vector of the coset of a vector."""
    space = known.space
    if space.contains(vector):
        return Rows(space.ring, 1, space.length)
    if space.size() == 1:
        return vector
    if (image := known.image(weight)) and (isometry := known.isometry(weight)):
        found = cosets.leader(image.known.space, image.weight, isometry.words.on_rows(vector))
        return Rows(space.ring, 1, space.length, image.word(found.symbols()))
    bound = weight.of_word(vector.symbols()) - 1
    make = cache(partial(BlockSearch, space, weight, Goal.LIGHTEST, bound, *flat_rows(vector)))

    def read(search: BlockSearch) -> Sequence[int]:
        return search.lightest[1] if search.lightest else vector.symbols()

    def scanned() -> Sequence[int]:
        return min(weighed_words(space, weight, vector))[1]

    ways = [search_way(space, weight, bound, make).then(read), Route(scan_cost(space), scanned)]
    symbols = Question(lambda: ways, "this coset leader", "ask for a shorter code or a smaller ring").answer()
    return Rows(space.ring, 1, space.length, list(symbols))
