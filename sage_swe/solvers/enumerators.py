"""The routes to the enumerators of a code: by words, by pairs, by direct summands, and after a look for its group."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic

from sage.rings.integer_ring import ZZ

from sage_swe.algebra.scalars import scalars_of
from sage_swe.algebra.source import SingleCode
from sage_swe.enumerators.complete import dual_complete_enumerator, symmetric_sum
from sage_swe.enumerators.cost import dual_complete_cost, series_cost
from sage_swe.enumerators.swe import DualSwe, ListedSwe, ProductSwe, Swe, TabledSwe, convolution
from sage_swe.enumerators.table import Table
from sage_swe.enumerators.terms import Terms, product
from sage_swe.enumerators.weights import coset_series, norm
from sage_swe.solvers import pairs
from sage_swe.solvers.groups import checked_group, symmetries_under
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Answer, Offer, Question, Route, Trial, Way
from sage_swe.solvers.words import NO_SYMBOLS, Words
from swe_engine.orbits.groups import MAX_ORDER
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import current_options

ALGORITHMS = ("disjoint", "enumeration")
NEEDS_A_CHAIN = "the algorithm 'disjoint' needs a chain ring; take 'enumeration', or let it be chosen"

_WORTH_PLANNING = 0.002  # seconds
_WORTH_A_GROUP = 20.0  # seconds of a count
_SHARE_FOR_A_GROUP = 0.02  # of that count
_SUMMAND_SECONDS = 1e-4  # to split one off, and to multiply its answer in


def _with_its_group(known: Knowledge, question: Question[Answer], equivalence: str) -> Question[Answer]:
    """Let a bare matrix look for its group before a long count or a refusal, and price the ways again."""
    source = known.source
    if not isinstance(source, SingleCode) or equivalence in source.searched:
        return question

    def look() -> Iterable[Way[Answer]]:
        is_hopeless = question.estimate().seconds > current_options().max_seconds * MAX_ORDER
        if known.parts or is_hopeless:
            return ()
        space = known.space
        found = symmetries_under(space, [0] * space.length, scalars_of(space.ring, equivalence))
        generators = checked_group(space, found).generators
        source.adopt(generators, equivalence)
        return question.ways() if generators else ()

    trial = Trial(look, _WORTH_A_GROUP, _SHARE_FOR_A_GROUP)
    return Question(lambda: [*question.ways(), trial], question.what, question.advice)


@dataclass(frozen=True)
class Enumerator(Generic[Answer]):
    """Something to count: its ways for a code as a whole, and its value for a direct sum from the summands'."""

    key: Hashable
    ways: Callable[[Knowledge], Iterable[Way[Answer]]]
    of_sum: Callable[[list[tuple[Answer, int]]], Answer]
    what: str
    advice: str = NO_SYMBOLS
    equivalence: str = "permutational"  # of the automorphisms that help

    def _by_summands(self, known: Knowledge) -> Iterator[Route[Answer]]:
        def run() -> Answer:
            return self.of_sum([(self.of(part), copies) for part, copies in known.parts])

        if known.parts:
            costs = sorted((self.cost(part) for part, _ in known.parts), key=lambda cost: -cost.seconds)
            yield Route(sum(costs, Cost(_SUMMAND_SECONDS * len(known.space.blocks))), run, model="summands")

    def _question(self, known: Knowledge) -> Question[Answer]:
        by_summands = Offer(partial(self._by_summands, known), _WORTH_PLANNING)
        question = Question(lambda: [by_summands, *self.ways(known)], self.what, self.advice)
        return _with_its_group(known, question, self.equivalence)

    def cost(self, known: Knowledge) -> Cost:
        """Estimate it. Once it is known it costs nothing."""
        kept = known.enumerators.get(self.key)
        return kept.cost if kept else self._question(known).estimate()

    def of(self, known: Knowledge) -> Answer:
        """Return it."""
        if self.key not in known.enumerators:
            known.enumerators[self.key] = self._question(known).solve()
        kept: Route[Answer] = known.enumerators[self.key]
        return kept.run()

    def route(self, known: Knowledge) -> Route[Answer]:
        """Return it as one route to another answer."""
        return Route(self.cost(known), partial(self.of, known))


def swe(algorithm: str | None = None) -> Enumerator[Swe]:
    """Return the swe, in the form that an algorithm gives."""
    if algorithm is not None and algorithm not in ALGORITHMS:
        raise ValueError(f"algorithm must be 'disjoint', 'enumeration' or None, not {algorithm!r}")

    def by_pairs(known: Knowledge) -> Iterator[Route[Swe]]:
        m = known.space.ring.m
        route = known.partials.search_route(m)
        # The estimate of a search knows nothing of the many pairs of a direct sum.
        if route.cost.seconds == 0 or not known.parts:
            yield route.then(lambda table: TabledSwe(table, m))

    def ways(known: Knowledge) -> Iterator[Way[Swe]]:
        def read(terms: Terms) -> Swe:
            listed = ListedSwe(known.space.ring.q, terms)
            return DualSwe(listed) if known.dual_words else listed

        if algorithm != "disjoint":
            fewer_words = known.dual_words or known.words
            yield from (way.then(read) for way in fewer_words.ways("supports"))
        if algorithm != "enumeration":
            yield Offer(partial(by_pairs, known), _WORTH_PLANNING)

    advice = f"let the algorithm be chosen, or {pairs.ADVICE}" if algorithm else pairs.ADVICE
    return Enumerator(("swe", algorithm), ways, ProductSwe, "counting the words of this code", advice, "linear")


def _complete_ways(known: Knowledge) -> Iterator[Way[Terms]]:
    own, dual = known.words, known.dual_words
    yield from own.ways("symbols")
    if dual:
        transform = partial(dual_complete_enumerator, ring=known.space.ring)
        cost = dual_complete_cost(own.shape, own.keys("symbols"), dual.keys("symbols"))
        yield from (way.then(transform, cost) for way in dual.ways("symbols"))


COMPLETE = Enumerator("complete", _complete_ways, product, "this complete weight enumerator")


def _series_ways(known: Knowledge, words: Words, series: Callable[[int], Any], prec: int) -> list[Way[dict[int, int]]]:
    """Return the ways to the value of the complete enumerator at a series for each symbol."""
    ring = known.space.ring

    def read(terms: Terms) -> dict[int, int]:
        point = [series(symbol) for symbol in range(ring.size)]
        is_of_dual = words is known.dual_words
        return symmetric_sum(terms, point, is_of_dual, prec)

    cost = series_cost(ring.size, known.space.length, words.keys("symbols"), prec)
    return [way.then(read, cost) for way in words.ways("symbols")]


def norms(squared: bool) -> Enumerator[dict[int, int]]:
    """Return the numbers of words over ``Z/p^m`` by Lee weight or, if ``squared``, by Euclidean weight."""

    def ways(known: Knowledge) -> Iterator[Way[dict[int, int]]]:
        yield from known.words.ways("euclidean" if squared else "lee")
        if known.dual_words:
            modulus = known.space.ring.size
            t = ZZ["t"].gen()
            heaviest = known.space.length * norm(modulus // 2, modulus, squared)
            yield from _series_ways(known, known.dual_words, lambda a: t ** norm(a, modulus, squared), heaviest + 1)

    name = "Euclidean" if squared else "Lee"
    what = f"the swe does not determine {name} weights over this ring, and counting them"
    return Enumerator(name, ways, convolution, what, equivalence="signed")


def theta(prec: int) -> Enumerator[dict[int, int]]:
    """Return the numbers of vectors of the Construction A lattice by norm. Those from ``prec`` on mean nothing."""

    def ways(known: Knowledge) -> Iterator[Way[dict[int, int]]]:
        series = partial(coset_series, modulus=known.space.ring.size, prec=prec)
        for words in filter(None, [known.words, known.dual_words]):
            yield from _series_ways(known, words, series, prec)

    what = "the swe does not determine the theta series over this ring, and counting for it"
    return Enumerator(("theta", prec), ways, convolution, what)


def filled_table(known: Knowledge, level: int) -> Table:
    """Return the table of partial enumerators, once it knows all windows within a level."""
    return _with_its_group(known, known.partials.question(level), "linear").answer()
