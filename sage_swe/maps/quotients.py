"""The quotients of a chain ring, and codes over them that every equivalence carries along."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from sage_swe.maps.multipliers import multipliers_of
from sage_swe.modules.row_space import RowSpace
from swe_engine.rings.chain_ring import ChainRing


@lru_cache(maxsize=64)
def depths_of(ring: ChainRing) -> list[int]:
    """
    Return the ``j`` for which :class:`ChainRing` can describe the ring modulo ``pi^j``.

    That must be free over its integers. It is up to ``e``, where ``p`` is zero, and then at the multiples of ``e``.
    """
    return [*range(1, ring.e), *range(ring.e, ring.m + 1, ring.e)]


@lru_cache(maxsize=256)
def quotient_ring(ring: ChainRing, depth: int) -> ChainRing:
    """Return the ring modulo ``pi^depth``."""
    if depth == ring.m:
        return ring
    return replace(ring.residue_field, m=depth, e=depth) if depth <= ring.e else ring.with_depth(depth)


def reduced(space: RowSpace, depth: int) -> RowSpace:
    """Return a code modulo ``pi^depth``."""
    return space if depth == space.ring.m else space.reduction(quotient_ring(space.ring, depth))


def column_valuations(space: RowSpace) -> list[int]:
    """Return for each coordinate the least valuation of a word there."""
    units = multipliers_of(space.ring, "linear")
    return [units.valuation(units.leading(column)) for column in space.generators.transpose().lists()]


def divided(space: RowSpace, places: list[int], depth: int) -> RowSpace:
    """
    Return the first digits of the vectors that become words when coordinate ``t`` is multiplied by ``pi^places[t]``.

    Their dual is the dual of ``space``, multiplied in the same way.
    """
    ring = space.ring
    if not any(places):
        return reduced(space, depth)
    powers = [ring.power(ring.q, place) for place in places]
    checks = space.dual.generators.transpose().scaled(powers).transpose()
    return reduced(RowSpace.spanned_by(checks).dual, depth)


def layer_starts(space: RowSpace) -> set[int]:
    """Return the places from which the :func:`layers` show the digits."""
    return {0, *space.valuations, *column_valuations(space), *column_valuations(space.dual)}


def layers(space: RowSpace, depth: int) -> list[RowSpace]:
    """
    Return codes modulo ``pi^depth`` that show the leading digits of a code.

    The code modulo ``pi^depth`` shows nothing of a generator or a column of high valuation. So it is divided by the
    valuation of each generator in turn, and column by column, as is its dual.
    """
    last = space.ring.m - depth  # a higher power would leave digits free, and so make a much larger code
    starts = sorted({min(place, last) for place in space.valuations})
    found = [divided(space, [place] * space.length, depth) for place in starts]
    for code in space, space.dual:
        places = [min(place, last) for place in column_valuations(code)]
        if len(set(places)) > 1:
            found.append(divided(code, places, depth))
    return list(dict.fromkeys(found))
