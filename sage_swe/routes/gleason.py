"""The weights of a code over a field that is like its dual, from its light words and Gleason's theorem."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sage_swe.enumerators.gleason import invariants
from sage_swe.enumerators.swe import ListedSwe, Swe
from sage_swe.maps.duality import is_plainly_like_its_dual
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.knowledge import Counts, Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import CATALOGUE, SEARCHING, Algorithm, LightCounts, Symmetrized
from sage_swe.weights.divisibility import weight_divisor
from sage_swe.weights.weight import hamming_weight, named_weight
from swe_engine.runtime.cost import Cost

_WORTH_PRICING = 0.005  # seconds of an enumeration
_THEOREM_SECONDS = 2e-5  # for each coordinate


class SearchedCounts(LightCounts):
    """Light counts by a search alone. The other algorithms may ask for the whole distribution in their turn."""

    def _algorithms(self) -> list[Algorithm]:
        return [each for each in CATALOGUE if each.names == SEARCHING]


def _routes(known: Knowledge, space: RowSpace) -> Iterator[Route[Swe]]:
    field, n = space.ring, space.length
    divisor = weight_divisor(space, named_weight(field, "hamming"))
    is_hermitian_self_dual = field.q == 4 and divisor == 2
    if not (is_hermitian_self_dual or is_plainly_like_its_dual(space)):
        return
    theorem = invariants(field.q, divisor)

    def read(light: Counts) -> Swe:
        return ListedSwe(field.q, {(w, n - w): count for w, count in theorem.distribution(n, light).items()})

    searched = SearchedCounts(known, hamming_weight(field, n), theorem.deciding_weight(n))
    route = searched.as_route("Gleason").then(read)
    yield replace(route, cost=Cost(_THEOREM_SECONDS * n, 0, "disjoint") + route.cost)


class Gleason(Algorithm):
    """It takes self-dual codes, Hermitian ones over GF(4), and those that are plainly equivalent to their duals."""

    names = ("disjoint",)  # it is that method one level down: a few light words, and an identity for the others

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        space = problem.known.space
        if isinstance(space, RowSpace) and space.ring.m == 1 and 2 * space.rank == space.length:
            yield Offer(partial(_routes, problem.known, space), _WORTH_PRICING)
