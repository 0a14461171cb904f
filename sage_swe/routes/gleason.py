"""The weights of a code over a field that is like its dual, from its light words and Gleason's theorem."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sage_swe.enumerators.gleason import invariants
from sage_swe.maps.duality import is_plainly_like_its_dual
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.knowledge import Counts
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import CATALOGUE, SEARCHING, Algorithm, Distribution, LightCounts
from sage_swe.weights.divisibility import weight_divisor
from swe_engine.runtime.cost import Cost

_WORTH_PRICING = 0.02  # seconds of an enumeration
_THEOREM_SECONDS = 2e-5  # for each coordinate


class _SearchedCounts(LightCounts):
    """Light counts by a search alone. The other algorithms may ask for the whole distribution in their turn."""

    def _algorithms(self) -> list[Algorithm]:
        return [each for each in CATALOGUE if each.names == SEARCHING]


class Gleason(Algorithm):
    """It takes self-dual codes, Hermitian ones over GF(4), and those that are plainly equivalent to their duals."""

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        space, weight = problem.known.space, problem.weight.chain
        if not (isinstance(space, RowSpace) and space.ring.m == 1 and weight and weight.name == "hamming"):
            return

        def ways() -> Iterator[Route[Counts]]:
            q, n = space.ring.q, space.length
            divisor = weight_divisor(space, weight)
            is_hermitian_self_dual = q == 4 and divisor == 2
            if is_hermitian_self_dual or is_plainly_like_its_dual(space):
                theorem = invariants(q, divisor)
                light = _SearchedCounts(problem.known, problem.weight, theorem.deciding_weight(n))
                yield light.as_route("Gleason").then(partial(theorem.distribution, n), Cost(_THEOREM_SECONDS * n))

        if 2 * space.rank == space.length:
            yield Offer(ways, _WORTH_PRICING)
