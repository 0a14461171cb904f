"""The routes to a list of the words whose weights lie between two bounds."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from sage_swe.algebra.metrics import named_weight
from sage_swe.algorithms import lattice
from sage_swe.algorithms.scan import list_cost, scan_cost, weighed_words
from sage_swe.algorithms.searcher import Word
from sage_swe.algorithms.supports import supports_cost, words_on_supports
from sage_swe.solvers.knowledge import Image, Knowledge
from sage_swe.solvers.planner import Offer, Question, Route, Way
from sage_swe.solvers.searching import Searching
from swe_engine.light.problem import Goal
from swe_engine.light.staged import StagedSearch
from swe_engine.rings.weight import Weight
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.overrun import Overrun


def _expected(known: Knowledge, weight: Weight, low: int, high: int) -> float:
    """Return the length of a list: exactly if the words were counted, and else as for a random code."""
    bound, counts = known.counts(weight)
    if high <= bound:
        return capped(sum(count for each, count in counts.items() if low <= each <= high))
    return known.searcher(weight).expected_words(high)


def _by_search(known: Knowledge, weight: Weight, low: int, high: int, algorithm: str | None) -> Way[Iterable[Word]]:
    searcher = known.searcher(weight)

    def read(search: StagedSearch) -> Iterable[Word]:
        words = searcher.listed_words(search)
        are_all_wanted = search.weight == weight and min(search.counts(), default=low) >= low
        return words if are_all_wanted else _between(words, weight, low, high)

    return Searching.within(searcher, Goal.LIST, high, algorithm).plain_offer().then(read)


def _by_image(image: Image, low: int, high: int, algorithm: str | None) -> Iterator[Way[list[Word]]]:
    def read(words: list[Word]) -> list[Word]:
        return [tuple(image.word(word)) for word in words]

    scaled = math.ceil(low * image.scale), math.floor(high * image.scale)
    return (way.then(read) for way in list_question(image.known, image.weight, *scaled, algorithm).ways())


def _by_lattice(known: Knowledge, weight: Weight, low: int, high: int) -> Iterator[Route[Iterable[Word]]]:
    yield Route(known.lattice.cost(high), lambda: _between(known.lattice.words(high), weight, low, high))


def _by_supports(known: Knowledge, low: int, high: int) -> Iterator[Route[Iterable[Word]]]:
    """Yield the route to the words of least Hamming weight. Each has the support of a lightest word of the socle."""
    hamming = named_weight(known.socle.space.ring, "hamming")

    def lift(lightest: list[Word]) -> Iterable[Word]:
        if any(len(word) - word.count(0) < high for word in lightest):  # then these are not the lightest words
            raise Overrun(Cost(math.inf), advice="over this ring only the words of the least weight can be listed")
        return words_on_supports(known.space, lightest)

    if known.socle.lightest(hamming).upper >= high:
        shortening = supports_cost(known.space, _expected(known.socle, hamming, 1, high))
        yield list_question(known.socle, hamming, 1, high).as_route("supports").then(lift, shortening)


def _between(words: Iterable[Word], weight: Weight, low: int, high: int) -> Iterator[Word]:
    return (word for word in words if low <= weight.of_word(word) <= high)


def list_question(
    known: Knowledge, weight: Weight, low: int, high: int, algorithm: str | None = None
) -> Question[list[Word]]:
    """Return the question for the words of a nonzero code with weights from ``low``, which is positive, to ``high``."""
    space = known.space

    def scanned() -> Iterable[Word]:
        return (word for each, word in weighed_words(space, weight) if low <= each <= high)

    def ways() -> Iterator[Way[Iterable[Word]]]:
        yield _by_search(known, weight, low, high, algorithm)
        if algorithm:
            return
        yield Route(scan_cost(space), scanned)
        if lattice.serves(space, weight):
            yield Offer(lambda: _by_lattice(known, weight, low, high))
        if weight.name == "hamming" and known.is_over_a_chain_ring and space.ring.m > 1:
            yield Offer(lambda: _by_supports(known, low, high))

    def listing_ways() -> Iterator[Way[list[Word]]]:
        if image := known.image(weight):
            return _by_image(image, low, high, algorithm)
        listing = list_cost(_expected(known, weight, low, high), space.length)
        return (way.then(list, listing) for way in ways())

    return Question(listing_ways, "a list of these words", "ask for weight_counts()")
