"""
The automorphism group and the canonical form of a code.

Direct summands, duals and proportional columns are dealt with first, as they would flood the graph of what is left.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from sage_swe.algebra.automorphisms import preserves
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.scalars import Scalars
from sage_swe.algorithms.reductions import Dual, Merged, Solver, Sum, Symmetries
from sage_swe.algorithms.word_graph import Automorphisms
from sage_swe.solvers.deep_groups import Core
from swe_engine.runtime.budget import current_budget


def symmetries_under(space: RowSpace, colours: Sequence[Any], scalars: Scalars, core: Solver = Core) -> Symmetries:
    """Return the symmetries of a code under permutations that keep the colours, and the units of an equivalence."""
    current_budget().check()
    solve = partial(symmetries_under, core=core)
    if len(space.blocks) > 1:
        return Sum(space, colours, scalars, solve)
    if space.is_larger_than_dual():
        return Dual(space.ring, solve(space.dual, colours, scalars))
    copies = scalars.proportional(space)
    if len(copies) < space.length:
        return Merged(space, copies, colours, scalars, solve)
    return core(space, colours, scalars)


def checked_group(space: RowSpace, found: Symmetries) -> Automorphisms:
    """Return a group, once each generator is seen to preserve the code."""
    if not all(preserves(each, space) for each in found.group.generators):
        raise ArithmeticError("an automorphism that was found does not preserve the code")
    return found.group
