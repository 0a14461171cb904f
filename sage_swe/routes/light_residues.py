"""Light words of any code over Z/4, counted above one residue of each light orbit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import partial

from sage_swe.modules.row_space import RowSpace
from sage_swe.routes.partials import partials_of
from sage_swe.routes.residue_code import ResidueCode, bases, require_suitable
from sage_swe.routes.triples import Z4
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import Algorithm, LightCounts, Minimum
from sage_swe.weights.divisibility import weight_divisor
from sage_swe.weights.weight import Weight
from swe_engine.orbits.light_cost import LightShape
from swe_engine.residues.cost import moments_cost
from swe_engine.residues.count import MomentCount, cosets_of
from swe_engine.residues.coset_weights import MAX_CHECKS
from swe_engine.residues.problem import Code
from swe_engine.runtime.cost import Cost

_WORTH_PRICING = 0.3  # seconds of a search


def _applies(known: Knowledge, weight: Weight) -> bool:
    """The weight must give 1 and 3 the same value."""
    return isinstance(known.space, RowSpace) and known.space.ring == Z4 and bool(weight.chain and weight.chain.by_valuation)


def _route(residues: ResidueCode, code: Code, shape: LightShape, values: tuple[int, ...], bound: int) -> Route[Counts]:
    n, (unit, two) = code.length, values
    wanted = [(a, [min(n - a, (bound - unit * a) // two)]) for a in (0, *shape.weights())]
    light = residues.light_counts(shape.bound)

    def count() -> MomentCount:
        return MomentCount(code, residues.orbits(shape, 2), wanted)

    def run() -> Counts:
        counting = count()
        require_suitable(counting.orbits)
        counts: Counter[int] = Counter()
        for (a, _), (moments,) in zip(wanted, counting.moments(light.run(), wanted).moments, strict=True):
            # Each set of twos stands for as many words as there are words of the torsion code within the residue.
            for t, moment in enumerate(moments):
                words, remainder = divmod(moment << a, 2 ** len(code.checks.pivots))
                if remainder:
                    raise ArithmeticError("the counts above the light residues give no whole number of words")
                counts[unit * a + two * t] += words
        return dict(sorted((+counts).items()))

    cost = Cost(algorithm="disjoint") + moments_cost(cosets_of(code), shape, wanted) + light.cost
    return Route(cost, run, lambda: count().is_begun(), model="light residues")


def counting_routes(known: Knowledge, weight: Weight, bound: int) -> Iterator[Route[Counts]]:
    """Yield the routes to the numbers of words up to a weight."""
    residues = partials_of(known).residues
    space = residues.source.space(2)
    assert weight.chain and weight.chain.by_valuation
    values = weight.chain.by_valuation
    bound -= bound % weight_divisor(space, weight.chain)
    if space.dual.ranks[0] <= MAX_CHECKS and (shapes := residues.shapes(min(space.length, bound // values[0]))):
        checks, _ = bases(space.dual, (space.dual.ranks[0],) * 2)
        code = Code(space.length, bases(space, space.ranks[:1])[0].rows, checks)
        yield from (_route(residues, code, shape, values, bound) for shape in shapes)


class LightResidues(Algorithm):
    """It gives weights, but no words. It pays where the group is large, and the light residues are easy to count."""

    def light_counts(self, problem: LightCounts) -> Iterator[Way[Counts]]:
        if _applies(problem.known, problem.weight):
            yield Offer(partial(counting_routes, problem.known, problem.weight, problem.bound), _WORTH_PRICING)

    def minimum(self, problem: Minimum) -> Iterator[Way[Bounds]]:
        known, weight = problem.known, problem.weight

        def read(bound: int, counts: Counts) -> Bounds:
            known.learn_counts(weight, bound, counts)
            return problem.bracket.bounds

        def ways() -> Iterator[Route[Bounds]]:
            upper = problem.bracket.gathered().upper
            bound = int(min(upper, problem.limit or upper, weight.heaviest + 1)) - 1
            yield from (route.then(partial(read, bound)) for route in counting_routes(known, weight, bound))

        if _applies(known, weight) and not problem.lacks_only_a_word():
            yield Offer(ways, _WORTH_PRICING)
