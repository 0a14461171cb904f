"""The direct summands of a code. Its distance is the least of theirs, and its enumerators are their products."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial, reduce

from sage_swe.enumerators import key_counts
from sage_swe.enumerators.complete import Packed
from sage_swe.enumerators.swe import ProductSwe, Swe, convolution
from sage_swe.enumerators.terms import Terms, product
from sage_swe.modules.row_space import RowSpace
from sage_swe.reductions.reduction import Reduced, Reduction
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Answer, Offer, Route, Way
from sage_swe.solvers.problems import (
    Complete,
    CosetLeader,
    Distribution,
    KeyCounts,
    LeaderWeights,
    LightCounts,
    Parts,
    Problem,
    Symmetrized,
    Theta,
)
from sage_swe.solvers.summands import summands_of
from sage_swe.weights.weight import Weight
from swe_engine.runtime.cost import Cost, capped

_WORTH_SPLITTING = 0.002  # seconds; few codes split, so a short one has the quick try of its search first
_SUMMAND_SECONDS = 1e-4  # to split one off, and to multiply its answer in
_PRODUCT_SECONDS = 1e-7  # to multiply two terms


def _weighed_summands(known: Knowledge, weight: Weight) -> dict[tuple[Knowledge, Weight], list[list[int]]]:
    """Return the coordinates of the copies of each summand, which are alike only if they have one weight too."""
    places = defaultdict(list)
    for summand in summands_of(known):
        for columns in summand.places:
            places[summand.known, weight.on(columns)].append(columns)
    return places


def _placed(length: int, columns: Sequence[int], symbols: Sequence[int]) -> list[int]:
    entries = dict(zip(columns, symbols, strict=True))
    return [entries.get(t, 0) for t in range(length)]


def _product_route(
    factors: Sequence[tuple[Problem[Answer], int]], multiply: Callable[[list[tuple[Answer, int]]], Answer]
) -> Route[Answer]:
    """Return the route through a problem for each distinct summand, given with the number of its copies."""
    costs = sorted((problem.estimate() for problem, _ in factors), key=lambda cost: -cost.seconds)
    cost = sum(costs, Cost(_SUMMAND_SECONDS * sum(copies for _, copies in factors)))
    return Route(cost, lambda: multiply([(each.answer(), copies) for each, copies in factors]), model="summands")


def _by_convolution(
    known: Knowledge, weight: Weight, problem_of: Callable[[Knowledge, Weight], Problem[Counts]], is_favourite: bool
) -> Iterator[Way[Counts]]:
    """Yield the offer for some counts by a weight, which adds up over the summands."""

    def ways() -> Iterator[Route[Counts]]:
        if places := _weighed_summands(known, weight):
            yield _product_route([(problem_of(*kind), len(copies)) for kind, copies in places.items()], convolution)

    yield Offer(ways, _WORTH_SPLITTING, is_favourite=is_favourite)


def _by_product(
    known: Knowledge,
    problem_of: Callable[[Knowledge], Problem[Answer]],
    multiply: Callable[[list[tuple[Answer, int]]], Answer],
) -> Iterator[Way[Answer]]:
    """Yield the offer for an enumerator over a chain ring. Elsewhere the summands may have other variables."""

    def ways() -> Iterator[Route[Answer]]:
        if summands := summands_of(known):
            yield _product_route([(problem_of(each.known), len(each.places)) for each in summands], multiply)

    if isinstance(known.space, RowSpace):
        yield Offer(ways, _WORTH_SPLITTING)


class Summands(Reduction):
    """It takes any code."""

    def applies(self, known: Knowledge, weight: Weight) -> bool:
        return True

    def seconds(self, known: Knowledge, weight: Weight) -> float:
        return _WORTH_SPLITTING

    def reduce(self, known: Knowledge, weight: Weight) -> list[Reduced]:
        return [
            Reduced(part, own, partial(_placed, known.space.length, copies[0]))
            for (part, own), copies in _weighed_summands(known, weight).items()
            if part.space.size() > 1
        ]

    def coset_leader(self, problem: CosetLeader) -> list[Way[Bounds]]:
        def ways(_: Sequence[Reduced]) -> list[Way[Bounds]]:
            places = [(each.known, columns) for each in summands_of(problem.known) for columns in each.places]
            parts = [CosetLeader(part, problem.weight.on(at), problem.vector.columns(at)) for part, at in places]
            order = [t for _, columns in places for t in columns]

            def join(found: list[Bounds]) -> Bounds:
                word = _placed(len(order), order, [symbol for each in found for symbol in each.word])
                return Bounds(sum(each.lower for each in found), sum(each.upper for each in found), word)

            return problem.by_parts(self, Parts(parts, join))

        return self.offer(problem.known, problem.weight, ways)

    def light_counts(self, problem: LightCounts) -> Iterator[Way[Counts]]:
        part = partial(LightCounts, bound=problem.bound, algorithm=problem.algorithm)
        return _by_convolution(problem.known, problem.weight, part, is_favourite=True)

    def leader_weights(self, problem: LeaderWeights) -> Iterator[Way[Counts]]:
        return _by_convolution(problem.known, problem.weight, LeaderWeights, is_favourite=True)

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        part = partial(Distribution, algorithm=problem.algorithm)
        return _by_convolution(problem.known, problem.weight, part, is_favourite=False)

    def theta(self, problem: Theta) -> Iterator[Way[Counts]]:
        return _by_convolution(problem.known, problem.euclidean, partial(Theta, prec=problem.prec), is_favourite=False)

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        return _by_product(problem.known, partial(Symmetrized, algorithm=problem.algorithm), ProductSwe)

    def complete(self, problem: Complete) -> Iterator[Way[Terms]]:
        return _by_product(problem.known, Complete, product)

    def key_counts(self, problem: KeyCounts) -> Iterator[Way[Packed]]:
        def multiply(factors: Iterable[tuple[Packed, int]]) -> Packed:
            return reduce(key_counts.product_of, (counts for counts, copies in factors for _ in range(copies)))

        def ways() -> Iterator[Route[Packed]]:
            if places := _weighed_summands(problem.known, problem.keys):
                factors = [(KeyCounts(*kind, problem.sums), len(copies)) for kind, copies in places.items()]
                terms = sum(copies * min(problem.sums, each.known.space.size()) for each, copies in factors)
                products = capped(min(problem.sums, problem.known.space.size()) * terms)
                yield _product_route(factors, multiply).then(dict, Cost(_PRODUCT_SECONDS * products))

        yield Offer(ways, _WORTH_SPLITTING)
