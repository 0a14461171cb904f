"""The solvers that the methods of a code ask: those for chain rings, or those for any group of words."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from sage_swe.additive import counts, enumerators, groups, outside
from sage_swe.additive import distances as group_distances
from sage_swe.additive.knowledge import GroupKnowledge
from sage_swe.algebra.scalars import scalars_of
from sage_swe.solvers import cosets, distance_bounds, distances, light_counts, theta
from sage_swe.solvers import enumerators as chain_enumerators
from sage_swe.solvers.groups import symmetries_under
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.outside import distance_outside
from sage_swe.solvers.semilinear import Semilinear

Solver = Callable[..., Any]


class Solvers(NamedTuple):
    """Each takes the ``knowledge`` of a code, or its space, as the solver of that name for chain rings does."""

    knowledge: Solver
    distance: Solver
    distance_outside: Solver
    bounds: Solver
    word_lighter_than: Solver
    words_of_weight: Solver
    counts_up_to: Solver
    all_counts: Solver
    all_counts_cost: Solver
    theta_coefficients: Solver
    leader: Solver
    swe: Solver
    complete: Any
    scalars_of: Solver
    symmetries_under: Solver
    semilinear: Any


FOR_CHAIN_RINGS = Solvers(
    Knowledge,
    distances.distance,
    distance_outside,
    distance_bounds.bounds,
    distances.word_lighter_than,
    light_counts.words_of_weight,
    light_counts.counts_up_to,
    light_counts.all_counts,
    light_counts.all_counts_cost,
    theta.theta_coefficients,
    lambda known, weight, vector: cosets.leader(known.space, weight, vector),
    chain_enumerators.swe,
    chain_enumerators.COMPLETE,
    scalars_of,
    symmetries_under,
    Semilinear,
)

FOR_GROUPS = Solvers(
    GroupKnowledge,
    group_distances.distance,
    outside.distance_outside,
    group_distances.bounds,
    group_distances.word_lighter_than,
    counts.words_of_weight,
    counts.counts_up_to,
    counts.all_counts,
    counts.all_counts_cost,
    counts.theta_coefficients,
    group_distances.leader,
    enumerators.swe,
    enumerators.COMPLETE,
    groups.scalars_of,
    groups.symmetries_under,
    groups.ListedSemilinear,
)
