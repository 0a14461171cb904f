"""The supports of the subcodes of a code over a field, from a visit of each. That suits long codes with few words."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

from sage_swe.enumerators.moments import gaussian, subcodes_from_dual
from sage_swe.modules.row_space import RowSpace
from sage_swe.routes.fast_case import row_space_of, smaller_dual
from sage_swe.solvers.knowledge import Counts
from sage_swe.solvers.planner import Answer, Offer, Route, Way, settled
from sage_swe.solvers.problems import Distribution
from sage_swe.solvers.supports import Hierarchy, HigherWeights, SupportAlgorithm, hamming_of
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped
from swe_engine.words.boxes import Box
from swe_engine.words.subgroups import FlatSpace, SubgroupCount
from swe_engine.words.walk import MAX_MODULUS

_WORTH_PRICING = 0.002  # seconds
_BOX_COST = Cost(1e-4, 1000)
_COLUMN_COST = Cost(2e-8, 8)  # of a box
_MOST_DIGITS = 63  # in the number of subcodes, which the counters must hold


def _boxes(space: RowSpace, r: int) -> Iterator[Box]:
    """
    Yield a box for each choice of pivots in the reduced echelon form of ``r`` messages.

    Their words stand side by side in each entry, so the Hamming weight is the size of the support of their span.
    """
    p, degree, rows = space.ring.p, space.ring.degree, space.generators.additive_rows()

    def side_by_side(vectors: dict[int, list[int]]) -> array[int]:
        joined = array("Q", bytes(8 * r * degree * space.length))
        for place, vector in vectors.items():
            for c in range(degree):
                joined[place * degree + c :: r * degree] = array("Q", vector[c::degree])
        return joined

    steps = [[(side_by_side({place: row}), p) for row in rows] for place in range(r)]
    for pivots in combinations(range(space.rank), r):
        current_budget().check()
        offset = side_by_side({place: rows[pivot * degree] for place, pivot in enumerate(pivots)})
        free = [(place, at) for place, pivot in enumerate(pivots) for at in range(pivot) if at not in pivots]
        yield Box(offset, tuple(steps[place][at * degree + c] for place, at in free for c in range(degree)), 1)


def _visit(space: RowSpace, r: int) -> Iterator[Route[Counts]]:
    field, n, k = space.ring, space.length, space.rank
    if field.p > MAX_MODULUS or r * (k - r) * math.log2(field.q) + 2 > _MOST_DIGITS:
        return
    vectors = FlatSpace(field.p, r * field.r, n)
    subcodes, boxes = int(gaussian(space.size(), r, field.q)), capped(math.comb(k, r))
    columns = n * vectors.degree * (boxes + r * k * field.r)
    tables = Cost(1e-8 * math.sqrt(subcodes * boxes) * n * vectors.degree)
    cost = vectors.walk_cost(subcodes, "hamming", 1, n) + tables + _BOX_COST * boxes + _COLUMN_COST * columns
    yield Route(cost, lambda: SubgroupCount(vectors, "hamming", list(_boxes(space, r))).counts(cost.seconds))


def _from_all(problems: Sequence[HigherWeights], read: Callable[[list[Counts]], Answer]) -> Offer[Answer]:
    """Return the offer of something that several distributions determine, if the subcodes of each can be visited."""

    def ways() -> Iterator[Route[Answer]]:
        routes = []
        for problem in problems:
            if not (route := next(_direct_routes(problem), None)):
                return
            routes.append(route)
        cost = sum((route.cost for route in routes), Cost(0, 0, "enumeration"))
        yield Route(cost, lambda: read([route.run() for route in routes]), model="subcodes")

    return Offer(ways, _WORTH_PRICING)


def _direct_routes(problem: HigherWeights) -> Iterator[Route[Counts]]:
    known, space, r = problem.known, row_space_of(problem.known), problem.dimension

    def lines(counts: Counts) -> Counts:
        return {weight: count // (space.ring.q - 1) for weight, count in counts.items() if weight}

    if not 0 < r <= space.rank:
        yield settled({} if r else {0: 1})
    elif r == 1:
        yield Distribution(known, hamming_of(known)).as_route().then(lines)
    else:
        yield from _visit(space, r)


class Subcodes(SupportAlgorithm):
    """It visits those of the code or of its dual. The subcodes of dimension 1 follow from the weights of the words."""

    def higher_weights(self, problem: HigherWeights) -> Iterator[Way[Counts]]:
        space, r = row_space_of(problem.known), problem.dimension
        yield from _direct_routes(problem)
        if r > 1 and (dual := smaller_dual(problem.known)):
            read = partial(subcodes_from_dual, r=r, length=space.length, k=space.rank, q=space.ring.q)
            yield _from_all([HigherWeights(dual, s) for s in range(min(r, dual.space.rank) + 1)], read)

    def hierarchy(self, problem: Hierarchy) -> Iterator[Way[list[int]]]:
        dimensions = range(problem.known.space.rank, 0, -1)  # the first may take long to price
        yield _from_all([HigherWeights(problem.known, r) for r in dimensions], lambda each: sorted(map(min, each)))
