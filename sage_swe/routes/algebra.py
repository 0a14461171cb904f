"""The bounds that the structure of a code gives at sight: those of its zeros, and that of a Reed-Solomon code."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from sage_swe.cyclic.cycles import Cycle, cycle_of
from sage_swe.cyclic.zero_bounds import bound_from_zeros
from sage_swe.distance.reed_solomon import is_reed_solomon
from sage_swe.modules.row_space import RowSpace
from sage_swe.routes.fast_case import row_space_of
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Route, Trial, Way, attempt, settled
from sage_swe.solvers.problems import SEARCHING, Algorithm, Distance, LightCounts, Minimum
from sage_swe.solvers.searching import searcher_of
from sage_swe.solvers.supports import hamming_of
from sage_swe.weights.weight import Weight
from swe_engine.rings.weight import ChainWeight

_WORTH_A_LOOK = 0.005  # seconds
_WORTH_SUPPORTS = 5.0  # seconds
_SECONDS_FOR_SUPPORTS = 0.2
_LARGE_RING = 16  # elements
_SMALL_MATRIX = 2**21  # entries, from which the divisor of the weights is read


def _cycle(known: Knowledge) -> Cycle | None:
    return cycle_of(row_space_of(known))


def known_cycle(known: Knowledge) -> Cycle | None:
    """Return a shift that preserves a code over a chain ring."""
    return known.kept(_cycle)


def _over_a_field(space: RowSpace, cycle: Cycle | None) -> Bounds:
    """Return bounds for the Hamming distance of a nonzero code."""
    if is_reed_solomon(space):
        singleton = space.length - space.rank + 1
        return Bounds(singleton, singleton)
    if cycle is None:
        return Bounds()
    cyclic = space if len(cycle.columns) == space.length else space.punctured(cycle.columns)
    if cyclic.rank < space.rank:  # a word lies on the coordinate outside the cycle
        return Bounds(1, 1)
    return Bounds(bound_from_zeros(cyclic, cycle.constant % space.ring.q))


def _of_torsion_codes(known: Knowledge) -> dict[int, Bounds]:
    """Return bounds for the Hamming distance of the nonzero torsion code at each place where that grows."""
    space = row_space_of(known)
    codes = {place: space.torsion_code(place) if space.ring.m > 1 else space for place in set(space.valuations)}
    return {place: _over_a_field(code, known_cycle(known)) for place, code in codes.items()}


def _least_weight(weight: ChainWeight, start: int, stop: int) -> int:
    """Return the least weight of a symbol whose valuation lies in a range."""
    ring = weight.ring
    if weight.by_valuation or not weight.table:  # a norm is least at the generator of a place
        return min(weight(ring.q**place) for place in range(start, stop))
    return min(value for symbol, value in enumerate(weight.table) if start <= ring.valuation(symbol) < stop)


def _proved(known: Knowledge, weight: Weight) -> Bounds:
    """A word of some valuation has entries of just that valuation on the support of a word of that torsion code."""
    space, chain = row_space_of(known), weight.chain
    assert chain
    bounds = known.kept(_of_torsion_codes)
    places = sorted(bounds)
    if weight.name == "hamming" and bounds[places[-1]].upper == bounds[places[-1]].lower:
        return bounds[places[-1]]
    ranges = zip(places, [*places[1:], space.ring.m], strict=True)
    lower = min(bounds[start].lower * _least_weight(chain, start, stop) for start, stop in ranges)
    if lower > weight.least and space.rank * space.length <= _SMALL_MATRIX:
        lower += -lower % searcher_of(known, weight).divisor()
    return Bounds(lower)


def _serves(known: Knowledge, weight: Weight) -> bool:
    return isinstance(known.space, RowSpace) and weight.chain is not None


def _from_hamming(known: Knowledge, weight: Weight) -> Bounds:
    """Each nonzero entry has at least the least weight, so what is known of the Hamming distance gives a bound."""
    assert weight.chain
    lower, upper, word = known.distance(known.kept(hamming_of)).gathered()
    if weight.chain.heaviest == weight.least:  # a multiple of the Hamming weight
        return Bounds(lower * weight.least, upper * weight.least, word)
    return Bounds(lower * weight.least)


def _learnt_lower_bound(known: Knowledge, weight: Weight) -> int:
    """Add the bounds from algebra to what is known of the minimum distance, and return the lower one."""
    bracket = known.distance(weight)
    bracket.learn(known.kept_under(weight, _proved))
    bracket.learn(_from_hamming(known, weight))
    return bracket.bounds.lower


def _learn_bounds(problem: Distance) -> Bounds:
    lower = _learnt_lower_bound(problem.known, problem.weight)
    problem.bracket.learn(Bounds(lower))  # which is another bracket if a subcode is left out
    return problem.bracket.bounds


def _learn_from_supports(problem: Distance) -> Bounds:
    """Try for the Hamming distance first. That helps over huge rings, where no other search gets far."""
    attempt(_SECONDS_FOR_SUPPORTS, Minimum(problem.known, problem.known.kept(hamming_of)).answer)
    return _learn_bounds(problem)


class Algebra(Algorithm):
    """It takes codes over chain rings. If the user names an algorithm, its bounds only go into a refusal."""

    names = SEARCHING

    def minimum(self, problem: Distance) -> Iterator[Way[Bounds]]:
        def ways(learn: Callable[[Distance], Bounds]) -> Iterator[Route[Bounds]]:
            bounds = learn(problem)
            if not problem.algorithm and problem.is_settled_by(bounds):
                yield settled(bounds)

        if _serves(problem.known, problem.weight):
            yield Trial(partial(ways, _learn_bounds), _WORTH_A_LOOK)
            if problem.weight.name != "hamming" and problem.known.space.ring.size > _LARGE_RING:
                yield Trial(partial(ways, _learn_from_supports), _WORTH_SUPPORTS)

    minimum_outside = minimum

    def light_counts(self, problem: LightCounts) -> Iterator[Way[Counts]]:
        def ways() -> Iterator[Route[Counts]]:
            if problem.bound < _learnt_lower_bound(problem.known, problem.weight):
                yield settled({0: 1})

        if not problem.algorithm and _serves(problem.known, problem.weight):
            yield Trial(ways, _WORTH_A_LOOK)

    def narrow(self, problem: Distance, seconds: float) -> bool:
        if _serves(problem.known, problem.weight):
            attempt(max(_WORTH_A_LOOK, seconds), lambda: _learn_bounds(problem))
        return False
