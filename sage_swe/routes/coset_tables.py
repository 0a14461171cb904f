"""The least weights of all cosets: from a table of syndromes, or from the distances of vectors to all words."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sage_swe.decoding import profiles
from sage_swe.decoding.syndromes import CosetTable, coset_table_cost
from sage_swe.solvers.knowledge import Counts
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import Algorithm, LeaderWeights


class CosetTables(Algorithm):
    """They take any code."""

    def leader_weights(self, problem: LeaderWeights) -> Iterator[Way[Counts]]:
        space, weight = problem.known.space, problem.weight
        yield Route(coset_table_cost(space), lambda: CosetTable(space, weight).counts())
        yield Offer(lambda: [Route(profiles.profiles_cost(space), partial(profiles.leader_weights, space, weight))])
