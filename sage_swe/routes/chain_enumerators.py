"""The enumerators of a code over a chain ring: from disjoint pairs, from all words, and after a look for its group."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from operator import mul

from sage_swe.enumerators.complete import symmetric_sum
from sage_swe.enumerators.cost import dual_weights_cost, series_cost, table_weights_cost
from sage_swe.enumerators.points import value_at
from sage_swe.enumerators.swe import ListedSwe, Swe, TabledSwe
from sage_swe.enumerators.table import Table
from sage_swe.enumerators.terms import Terms
from sage_swe.enumerators.weights import coset_series, homogeneous_distribution
from sage_swe.equivalence.word_graph import Automorphisms
from sage_swe.groups.symmetries import checked_group, symmetries_under
from sage_swe.maps.multipliers import multipliers_of
from sage_swe.modules.row_space import RowSpace
from sage_swe.routes.expansion import require_expansion
from sage_swe.routes.fast_case import chain_weight, row_space_of, smaller_dual
from sage_swe.routes.partials import partials_of
from sage_swe.routes.words import words_of
from sage_swe.sage_types import Polynomial
from sage_swe.solvers.knowledge import Counts, Knowledge
from sage_swe.solvers.planner import Answer, Offer, Question, Route, Trial, Way, attempt
from sage_swe.solvers.problems import ENUMERATING, Algorithm, Complete, Distribution, Symmetrized, Theta
from sage_swe.solvers.summands import summands_of
from swe_engine.orbits.groups import MAX_ORDER
from swe_engine.rings.gray_weight import GrayWeight
from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import current_options
from swe_engine.subsets.branches import MOST_GAIN

_WORTH_PLANNING = 0.002  # seconds
_WORTH_A_GROUP = 20.0  # seconds of a count
_SHARE_FOR_A_GROUP = 0.02  # of that count
_SHARE_FOR_A_LIKELY_GROUP = 0.3
_NOTICEABLE = 1.0  # seconds, of reading weights off an swe that is at hand
_HIGHEST_DEGREE = 10**6  # of a polynomial that counts by weight


def open_norm(problem: Distribution) -> ChainWeight | None:
    """Return the weight of the fast case if it is the Lee or the Euclidean one, and the swe does not determine it."""
    weight = chain_weight(problem)
    return weight if weight and weight.is_norm() and not weight.by_valuation else None


def in_words_of_norm(way: Way[Counts], weight: ChainWeight) -> Way[Counts]:
    """Return a way whose refusal says why such a weight takes so long."""
    what = f"the swe does not determine {weight.name.title()} weights over this ring, and counting them"
    return way.map(partial(replace, what=what, advice=Complete.advice))


def series_ways(
    counted: Knowledge, series: Callable[[int], Polynomial], prec: int, is_dual: bool = False
) -> list[Way[Counts]]:
    """Return the ways to the value of the complete enumerator at a series for each symbol, from a code or its dual."""
    words = words_of(counted)
    size = counted.space.ring.size

    def read(terms: Terms) -> Counts:
        return symmetric_sum(terms, [series(symbol) for symbol in range(size)], is_dual, prec)

    cost = series_cost(size, counted.space.length, words.keys("symbols"), prec)
    return [way.then(read, cost) for way in words.term_ways("symbols")]


def theta_needs_symbols(problem: Theta) -> bool:
    """Return whether a code is of the fast case, and its swe leaves the theta series open."""
    weight = problem.euclidean.chain
    return isinstance(problem.known.space, RowSpace) and weight is not None and not weight.by_valuation


class DisjointPairs(Algorithm):
    """The method of Duursma and Greferath."""

    names = ("disjoint",)

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        space = problem.known.space
        if not isinstance(space, RowSpace):
            return

        def ways() -> Iterator[Way[Swe]]:
            partials, m = partials_of(problem.known), space.ring.m
            route = partials.search_route(m)
            # The estimate of a search knows nothing of the many pairs of a direct sum.
            if route.cost.seconds == 0 or len(space.blocks) == 1:
                read: Callable[[Table], Swe] = partial(TabledSwe, m=m)
                yield route.then(read)
                yield from (offer.then(read) for offer in partials.by_triples(m))

        yield Offer(ways, _WORTH_PLANNING)


class Enumeration(Algorithm):
    """The visit of every word, up to units and symmetry."""

    names = ("enumeration",)

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        space = problem.known.space
        if isinstance(space, RowSpace):
            for way in words_of(problem.known).term_ways("supports"):
                yield way.then(lambda terms: ListedSwe(space.ring.q, terms))

    def complete(self, problem: Complete) -> Iterator[Way[Terms]]:
        if isinstance(problem.known.space, RowSpace):
            yield from words_of(problem.known).term_ways("symbols")

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        if weight := open_norm(problem):
            for way in words_of(problem.known).weight_ways("lee" if weight.name == "lee" else "euclidean"):
                yield in_words_of_norm(way, weight)

    def theta(self, problem: Theta) -> Iterator[Way[Counts]]:
        if theta_needs_symbols(problem):
            series = partial(coset_series, modulus=problem.known.space.ring.size, prec=problem.prec)
            yield from series_ways(problem.known, series, problem.prec)


def _reading_cost(known: Knowledge, algorithm: str) -> Cost:
    """Estimate reading weights off the swe in the form that an algorithm gives."""
    space = row_space_of(known)
    ring, n = space.ring, space.length
    if summands := summands_of(known):
        return sum((_reading_cost(each.known, algorithm) for each in summands), Cost())
    if algorithm == "disjoint":
        return table_weights_cost(ring.q, ring.m, n)
    if dual := smaller_dual(known):
        return dual_weights_cost(ring.q, ring.m, n, words_of(dual).keys("supports"))
    return Cost()


def _weights_from_swe(problem: Distribution, weight: ChainWeight, values: tuple[int, ...], swe: Swe) -> Counts:
    if weight.name == "homogeneous":
        return homogeneous_distribution(swe)
    unit = weight.divisor
    if weight.table and problem.weight.heaviest // unit > _HIGHEST_DEGREE:  # then weigh the terms one by one
        require_expansion(problem.known, swe.m, 0)
        swe = ListedSwe(swe.q, swe.expand())
    counts = swe.distribution([value // unit for value in values])
    return {unit * each: count for each, count in counts.items()}


class FromEnumerator(Algorithm):
    """Weights, read off the least enumerator that determines them."""

    names = ENUMERATING

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        weight = chain_weight(problem)
        if weight is None:
            return
        values = weight.by_valuation

        def with_reading(route: Route[Swe]) -> Route[Counts]:
            assert values
            reading = _reading_cost(problem.known, route.cost.algorithm)
            is_at_hand = route.cost.seconds == 0 and reading.seconds <= _NOTICEABLE
            return route.then(partial(_weights_from_swe, problem, weight, values), Cost() if is_at_hand else reading)

        def weighed(terms: Terms) -> Counts:
            counts: Counter[int] = Counter()
            for exponents, count in terms.items():
                counts[sum(map(mul, weight.table, exponents))] += count
            return counts

        def by_symbols() -> list[Way[Counts]]:
            return [way.then(weighed) for way in Complete(problem.known).ways_in_own_words()]

        if values:
            yield from (
                way.map(with_reading) for way in Symmetrized(problem.known, problem.algorithm).ways_in_own_words()
            )
        elif problem.algorithm in ("disjoint", "supports"):
            raise ValueError(
                "only 'enumeration', 'information_sets' and 'collisions' give weights that the swe leaves open"
            )
        elif isinstance(weight, GrayWeight):  # its image is mostly counted before these ways are priced
            yield Offer(by_symbols, _NOTICEABLE)
        elif weight.table:
            yield from by_symbols()

    def theta(self, problem: Theta) -> Iterator[Way[Counts]]:
        space = problem.known.space
        if isinstance(space, RowSpace) and not theta_needs_symbols(problem):
            ring = space.ring
            symbols = [*(ring.p**r for r in range(ring.m)), 0]
            point = [coset_series(symbol, ring.size, problem.prec) for symbol in symbols]
            yield Symmetrized(problem.known).as_route().then(lambda swe: value_at(swe, point).dict())


def _group_of(space: RowSpace, equivalence: str) -> Automorphisms:
    found = symmetries_under(space, [0] * space.length, multipliers_of(space.ring, equivalence))
    return checked_group(space, found)


def _has_symmetric_residues(space: RowSpace) -> bool:
    """Return whether a short look shows that the residue code has a large group. Only then can the code have one."""
    orders = []

    def look() -> None:
        orders.append(_group_of(space.torsion_code(0), "linear").order // (space.ring.q - 1))

    if space.ring.m > 1 and space.free_rank:
        attempt(current_budget().available() / 2, look)
    return max(orders, default=1) >= space.length


def look_for_group(
    known: Knowledge, equivalence: str, ways: Callable[[], Iterable[Way[Answer]]]
) -> Iterator[Trial[Answer]]:
    """Let a bare matrix look for its group before a long count or a refusal, and price some ways again."""
    space = known.space
    if not isinstance(space, RowSpace) or not known.automorphisms.is_worth_a_search(equivalence):
        return

    def look() -> Iterable[Way[Answer]]:
        generators = _group_of(space, equivalence).generators
        known.automorphisms.adopt(generators, equivalence)
        return ways() if generators else ()

    def at_best(route: Route[Answer]) -> Route[Answer]:
        gain = MOST_GAIN if route.cost.algorithm == "supports" else MAX_ORDER
        return replace(route, cost=replace(route.cost, seconds=route.cost.seconds / gain))

    def with_its_share() -> Iterable[Way[Answer]]:
        cost, limit = Question(ways).estimate(), current_options().max_seconds
        seconds = cost.seconds
        if len(space.blocks) > 1 or seconds > limit * MAX_ORDER:
            return ()
        is_beyond_sets = cost.algorithm == "supports" and seconds > limit * MOST_GAIN
        if is_beyond_sets and Question(lambda: [way.map(at_best) for way in ways()]).estimate().seconds > limit:
            return ()
        is_likely = seconds <= limit and _has_symmetric_residues(space)  # nothing may delay a refusal much
        return [Trial(look, _WORTH_A_GROUP, _SHARE_FOR_A_LIKELY_GROUP if is_likely else _SHARE_FOR_A_GROUP)]

    yield Trial(with_its_share, _WORTH_A_GROUP, _SHARE_FOR_A_GROUP)


class OwnGroup(Algorithm):
    """The other routes again, once the code knows the automorphisms that help them."""

    names = ENUMERATING

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        return look_for_group(problem.known, "linear", problem.ways)

    def complete(self, problem: Complete) -> Iterator[Way[Terms]]:
        return look_for_group(problem.known, "permutational", problem.ways)

    def distribution(self, problem: Distribution) -> Iterable[Way[Counts]]:
        return look_for_group(problem.known, "signed", problem.ways) if open_norm(problem) else ()

    def theta(self, problem: Theta) -> Iterable[Way[Counts]]:
        return look_for_group(problem.known, "permutational", problem.ways) if theta_needs_symbols(problem) else ()


def filled_table(known: Knowledge, level: int) -> Table:
    """Return the table of partial enumerators, once it knows all windows within a level."""
    question = partials_of(known).question(level)

    def ways() -> list[Way[Table]]:
        return [*question.ways(), *look_for_group(known, "linear", question.ways)]

    return Question(ways, question.what, question.advice).answer()
