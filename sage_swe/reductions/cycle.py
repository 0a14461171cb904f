"""A code that was given by a bare matrix, once more with the shift that turns out to preserve it."""

from __future__ import annotations

from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.row_space import RowSpace
from sage_swe.reductions.reduction import Reduced, Reduction
from sage_swe.routes.algebra import known_cycle
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import Distance, MinimumOutside
from sage_swe.weights.weight import Weight

_WORTH_A_SHIFT = 0.02  # seconds


class WithItsShift(Reduction):
    """A transitive group lets the search do with one information set."""

    keeps_subcodes = True

    def applies(self, known: Knowledge, weight: Weight) -> bool:
        is_fast_case = isinstance(known.space, RowSpace) and weight.chain is not None
        return is_fast_case and known.automorphisms.is_empty()

    def seconds(self, known: Knowledge, weight: Weight) -> float:
        return _WORTH_A_SHIFT

    def reduce(self, known: Knowledge, weight: Weight) -> list[Reduced]:
        cycle = known_cycle(known)
        if cycle is None:
            return []
        twin = Knowledge(known.space, KnownAutomorphisms([cycle.shift(known.space.length)]))
        twin.distance(weight).learn(known.distance(weight).bounds)
        return [Reduced(twin, weight, list)]

    def part(self, problem: Distance, code: Reduced) -> Distance:
        if isinstance(problem, MinimumOutside):
            return MinimumOutside(code.known, problem.subcode, code.weight, problem.limit, problem.algorithm)
        return super().part(problem, code)
