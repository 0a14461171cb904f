"""
The automorphism group and the canonical form of a code.

Direct summands, duals and proportional columns are dealt with first, as they would flood the graph of what is left.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from sage_swe.equivalence.decomposition import FromDual, Merged, Solver, Sum, Symmetries
from sage_swe.equivalence.equivalences import Equivalences
from sage_swe.equivalence.word_graph import Automorphisms, Colour
from sage_swe.groups.indecomposable import Indecomposable
from sage_swe.maps.automorphisms import preserves
from sage_swe.maps.multipliers import ChainMultipliers, Multipliers
from sage_swe.modules.code_space import LinearSpace, SomeLinearSpace
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import CATALOGUE
from swe_engine.runtime.budget import current_budget


def symmetries_by(
    core: Solver[SomeLinearSpace], scalars: Multipliers, space: SomeLinearSpace, colours: Sequence[Colour]
) -> Symmetries:
    """Return the symmetries under some units and the permutations that keep the colours. ``core`` does what is left."""
    current_budget().check()
    solve = partial(symmetries_by, core, scalars)
    if len(space.blocks) > 1:
        return Sum(space, colours, solve)
    if space.is_larger_than_dual():
        return FromDual(space.ring, solve(space.dual, colours))
    copies = scalars.proportional(space)
    if len(copies) < space.length:
        return Merged(space, copies, colours, scalars, solve)
    return core(space, colours)


def symmetries_under(space: RowSpace, colours: Sequence[Colour], scalars: ChainMultipliers) -> Symmetries:
    """Return the same for a code over a chain ring."""
    return symmetries_by(partial(Indecomposable, scalars=scalars), scalars, space, colours)


def equivalences_of(known: Knowledge) -> Equivalences:
    """Return the groups and canonical forms of a code."""
    return known.kept(_equivalences)


def _equivalences(known: Knowledge) -> Equivalences:
    for algorithm in CATALOGUE:
        if found := algorithm.equivalences(known):
            return found
    raise ValueError("groups and canonical forms need a code whose scalars are its whole ring")


def checked_group(space: LinearSpace, found: Symmetries) -> Automorphisms:
    """Return a group, once each generator is seen to preserve the code."""
    if not all(preserves(each, space) for each in found.group.generators):
        raise ArithmeticError("an automorphism that was found does not preserve the code")
    return found.group
