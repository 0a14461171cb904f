"""The few solvers that differ between chain rings and other alphabets. All others serve both."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from sage_swe.additive import enumerators as additive_enumerators
from sage_swe.additive import groups as additive_groups
from sage_swe.additive.knowledge import GroupKnowledge
from sage_swe.algebra.scalars import scalars_of
from sage_swe.solvers import enumerators, theta
from sage_swe.solvers.groups import symmetries_under
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.semilinear import Semilinear


class Solvers(NamedTuple):
    """The kind of knowledge, the enumerators of all words, and the symmetries."""

    knowledge: type[Knowledge]
    swe: Callable[..., Any]
    complete: Any
    theta_ways: Callable[..., Any]
    scalars_of: Callable[..., Any]
    symmetries_under: Callable[..., Any]
    semilinear: Any


FOR_CHAIN_RINGS = Solvers(
    Knowledge, enumerators.swe, enumerators.COMPLETE, theta.ways_by_enumerator, scalars_of, symmetries_under, Semilinear
)

FOR_GROUPS = Solvers(
    GroupKnowledge,
    additive_enumerators.swe,
    additive_enumerators.COMPLETE,
    additive_enumerators.theta_ways,
    additive_groups.scalars_of,
    additive_groups.symmetries_under,
    additive_groups.ListedSemilinear,
)
