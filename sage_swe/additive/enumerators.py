"""The routes that count all words: a walk, the characters, the direct summands, or an image."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial, reduce
from operator import mul
from typing import Any

from sage_swe.additive import by_fibres
from sage_swe.algebra.block_weights import BlockWeight, EntryWeight
from sage_swe.algebra.listed_rings import check_listable, listed
from sage_swe.algebra.subgroups import Subgroup
from sage_swe.algorithms import tallies
from sage_swe.algorithms.scan import scan_cost, weighed_words
from sage_swe.algorithms.tallies import Composition, Transform, Walk
from sage_swe.enumerators.complete import Packed
from sage_swe.enumerators.evaluation import evaluate_terms
from sage_swe.enumerators.swe import ListedSwe, Swe
from sage_swe.enumerators.terms import Terms
from sage_swe.enumerators.weights import coset_series, norm
from sage_swe.solvers import enumerators, light_counts
from sage_swe.solvers.enumerators import NEEDS_A_CHAIN, Enumerator
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Offer, Question, Route, Way
from swe_engine.rings.weight import MAX_TABLE
from swe_engine.runtime.cost import Cost, capped

_ADVICE = "ask for a shorter code, or for the first counts with weight_counts(metric, up_to)"
_WORTH_PLANNING = 0.005  # seconds
_WORTH_AN_IMAGE = 0.1  # where the fibres are mostly the faster
_TERM_COST = Cost(5e-7, 16)  # of each exponent
_PRODUCT_SECONDS = 1e-7  # to multiply two terms


def _visits(space: Subgroup, keys: BlockWeight, sums: int) -> Iterator[Route[Packed]]:
    """Yield the routes that visit every word, if the keys add up in machine words."""
    walk = Walk(space, keys, sums)
    if walk.fits():
        yield Route(walk.cost, walk.counts)
    else:
        yield Route.blocked(walk.cost, tallies.BOUNDS)
        yield _scan(space, keys)


def _scan(space: Any, keys: Any) -> Route[Packed]:
    return Route(scan_cost(space), lambda: Counter(key for key, _ in weighed_words(space, keys)))


def _ways(space: Subgroup, keys: BlockWeight, sums: int) -> Iterator[Way[Packed]]:
    """Yield the ways to the number of words with each of at most so many sums of keys."""

    def by_characters() -> Iterator[Route[Packed]]:
        transform = Transform(space, keys)
        cost = transform.cost(space.index(), min(sums, space.size()))
        composition = transform.composition
        for route in _visits(space.characters, composition.keys, composition.count()):
            yield route.then(transform.counts, cost)

    def by_summands() -> Iterator[Route[Packed]]:
        if len(space.blocks) == 1:
            return
        kinds = [(part, keys.on(columns)) for columns, part in space.blocks]
        routes = {kind: Question(partial(_ways, *kind, sums)).as_route() for kind in set(kinds)}

        def run() -> Packed:
            counts = {kind: route.run() for kind, route in routes.items()}
            return reduce(tallies.product_of, map(counts.__getitem__, kinds))

        products = sum(capped(min(sums, space.size()) * min(sums, part.size())) for part, _ in kinds[1:])
        cost = sum((route.cost for route in routes.values()), Cost(_PRODUCT_SECONDS * products))
        yield Route(cost, run, model="summands")

    yield from _visits(space, keys, sums)
    yield Offer(by_summands, _WORTH_PLANNING)
    if space.index() < space.size() and keys.largest_alphabet() <= tallies.LARGEST_TRANSFORM:
        yield Offer(by_characters, _WORTH_PLANNING)


def _term_ways(space: Subgroup, weight: BlockWeight) -> Iterator[Way[Terms]]:
    """Yield the ways to count the words by how many of their entries have each value of a weight."""
    composition = Composition(weight)
    reading = _TERM_COST * capped(min(composition.count(), space.size()) * len(composition.variables))
    return (way.then(composition.terms, reading) for way in _ways(space, composition.keys, composition.count()))


def _weight_ways(known: Knowledge, weight: Any) -> Iterator[Way[dict[int, int]]]:
    space: Any = known.space

    def by_image() -> Iterator[Route[dict[int, int]]]:
        if image := known.image(weight, only_tight=False):
            cost = light_counts.all_counts_cost(image.known, image.weight, None)
            route = Route(cost, partial(light_counts.all_counts, image.known, image.weight), model="image")
            yield route.then(image.unscaled_counts)

    def weighed(terms: Terms) -> dict[int, int]:
        values = [value for _, value in Composition(weight).variables]
        counts: Counter[int] = Counter()
        for exponents, count in terms.items():
            counts[sum(map(mul, values, exponents))] += count
        return counts

    if known.heaviest(weight) < 2**64:
        yield from _ways(space, weight, known.heaviest(weight) // weight.divisor + 1)
    elif weight.largest_alphabet() <= MAX_TABLE:
        yield from (way.then(weighed) for way in _term_ways(space, weight))
    else:
        yield _scan(space, weight)
    yield from by_fibres.count_ways(space, weight)
    worth = _WORTH_AN_IMAGE if by_fibres.suited_weights(space, weight) else _WORTH_PLANNING / 5
    yield Offer(by_image, worth)


class GroupEnumerator(Enumerator[Any]):
    """Something to count of a group of words. Its ways see to the summands themselves."""

    def _question(self, known: Any) -> Question[Any]:
        return Question(partial(self.ways, known), self.what, self.advice)


def _enumerator(key: Hashable, ways: Callable[[Any], Iterable[Way[Any]]], what: str) -> GroupEnumerator:
    return GroupEnumerator(key, ways, list, what, _ADVICE)


def distribution(weight: BlockWeight) -> GroupEnumerator:
    """Return the numbers of words by weight."""
    return _enumerator(weight, partial(_weight_ways, weight=weight), "this weight distribution")


def _classes_of(space: Subgroup, numbers: Iterable[int]) -> BlockWeight:
    """Return the number of a class for each symbol of the ring, as a weight. Zero must have the number 0."""
    return BlockWeight((EntryWeight(space.ring, "own", tuple(numbers)),) * space.length)


def _complete_ways(known: Any) -> Iterator[Way[Terms]]:
    check_listable(known.space.ring.size, "the complete weight enumerator")
    return _term_ways(known.space, _classes_of(known.space, range(known.space.ring.size)))


COMPLETE = _enumerator("complete", _complete_ways, "this complete weight enumerator")


def associates(ring: Any) -> list[list[int]]:
    """Return the classes that the variables of the swe stand for."""
    check_listable(ring.size, "the list of the classes of associates, which the swe counts,")
    return listed(ring).associate_classes


def _swe_ways(known: Any) -> Iterator[Way[Swe]]:
    space = known.space
    classes = associates(space.ring)
    leaders = {symbol: each[0] for each in classes for symbol in each}
    # The walk numbers the classes by their leaders, and the swe by the ideals.
    ranks = {leader: rank for rank, leader in enumerate(sorted(each[0] for each in classes))}
    places = [ranks[each[0]] for each in classes]

    def read(terms: Terms) -> Swe:
        return ListedSwe(0, {tuple(map(exponents.__getitem__, places)): count for exponents, count in terms.items()})

    weight = _classes_of(space, (leaders[symbol] for symbol in range(space.ring.size)))
    return (way.then(read) for way in _term_ways(space, weight))


def swe(algorithm: str | None = None) -> GroupEnumerator:
    """Return the swe."""
    enumerators.swe(algorithm)  # which refuses an unknown name
    if algorithm == "disjoint":
        raise ValueError(NEEDS_A_CHAIN)
    return _enumerator("swe", _swe_ways, "counting the words of this code")


def theta_ways(known: Any, prec: int) -> Iterator[Way[dict[int, int]]]:
    """Yield the ways to a theta series that count the words by how many entries they have of each Lee weight."""
    space, modulus = known.space, known.space.ring.size
    if modulus > MAX_TABLE:
        return
    series = [coset_series(symbol, modulus, prec) for symbol in range(modulus // 2 + 1)]
    classes = _classes_of(space, (norm(symbol, modulus, squared=False) for symbol in range(modulus)))
    for way in _term_ways(space, classes):
        yield way.then(lambda terms: evaluate_terms(terms, series).dict())
