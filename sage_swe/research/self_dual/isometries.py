"""Groups and canonical forms under the monomial maps that keep the inner product: those whose entries square to 1."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from sage_swe.equivalence.decomposition import Symmetries
from sage_swe.equivalence.word_graph import Colour, WordGraph
from sage_swe.groups.indecomposable import Indecomposable
from sage_swe.groups.spanning import can_span, spanning_words
from sage_swe.groups.symmetries import symmetries_by
from sage_swe.maps.multipliers import ChainMultipliers, multipliers_of
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.units import MAX_UNITS
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun

_TOO_LARGE = Cost(math.inf)
_ADVICE = "ask for a smaller ring"


@dataclass(frozen=True)
class _RootsOfOne(ChainMultipliers):
    """The square roots of 1, where they are neither the signs nor all units."""

    roots: tuple[int, ...]

    def listed(self) -> tuple[int, ...]:
        return self.roots

    def normaliser(self, symbol: int) -> int:
        return min(self.roots, key=lambda root: self.ring.multiply(root, symbol))


def _roots_of_one(ring: ChainRing) -> tuple[int, ...]:
    """Return the square roots of 1 for an even ``q``: each reduces to one with a digit less, so lift those."""
    roots = [1]
    for place in range(1, ring.m):
        if len(roots) * ring.q > MAX_UNITS:
            raise Overrun(_TOO_LARGE, advice=_ADVICE)
        lifts = (root + digit * ring.q**place for digit in range(ring.q) for root in roots)
        roots = [lift for lift in lifts if ring.multiply(lift, lift) % ring.q ** (place + 1) == 1]
    return tuple(roots)


def isometric_multipliers(ring: ChainRing) -> ChainMultipliers:
    """Return the units whose square is 1, under the name of an equivalence if they are those of one."""
    if ring.p > 2:
        return multipliers_of(ring, "signed")
    roots = _roots_of_one(ring)
    for name in "signed", "linear":  # the roots lie between these two groups, so the sizes decide
        named = multipliers_of(ring, name)
        if named.size == len(roots):
            return named
    return _RootsOfOne(ring, "isometric", roots)


def _by_graph(space: RowSpace, colours: Sequence[Colour], scalars: ChainMultipliers) -> Symmetries:
    """Return the graph of all digits of a code that does not come apart. It takes any group of units."""
    if space.length == 1:  # an ideal, which every unit keeps
        return WordGraph(space, colours, scalars.listed(), [])
    if not can_span(space.ring, scalars.size):
        raise Overrun(_TOO_LARGE, advice=_ADVICE)
    return WordGraph(space, colours, scalars.listed(), spanning_words(space, scalars.listed()))


def isometries(space: RowSpace, scalars: ChainMultipliers) -> Symmetries:
    """Return the symmetries of a space under the units of :func:`isometric_multipliers`."""
    core = _by_graph if isinstance(scalars, _RootsOfOne) else Indecomposable
    return symmetries_by(partial(core, scalars=scalars), scalars, space, [0] * space.length)
