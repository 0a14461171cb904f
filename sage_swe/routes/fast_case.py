"""What the algorithms for the fast case share: a module over a chain ring, with one weight at all coordinates."""

from __future__ import annotations

from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import Distribution
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.weight import ChainWeight


def row_space_of(known: Knowledge) -> RowSpace:
    """Return the words of a code, for a caller that has made sure of the fast case."""
    if not isinstance(known.space, RowSpace):
        raise TypeError("this needs a code over a chain ring")
    return known.space


def chain_weight(problem: Distribution) -> ChainWeight | None:
    """Return the weight of each entry, if the code and the weight are of the fast case."""
    return problem.weight.chain if isinstance(problem.known.space, RowSpace) else None


def _dual(known: Knowledge) -> Knowledge:
    space, automorphisms = row_space_of(known), known.automorphisms

    def on_dual() -> list[Monomial]:
        return [each.on_dual(space.ring) for each in automorphisms.generators()]

    return Knowledge(space.dual, KnownAutomorphisms(on_dual))


def smaller_dual(known: Knowledge) -> Knowledge | None:
    """Return the Euclidean dual of a code of the fast case, if it has fewer words."""
    return known.kept(_dual) if isinstance(known.space, RowSpace) and known.space.is_larger_than_dual() else None
