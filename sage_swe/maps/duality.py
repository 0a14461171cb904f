"""Recognising that a free code is equivalent to its dual, by trying the maps that usually show it."""

from __future__ import annotations

from collections.abc import Iterator

from sage.arith.misc import is_prime, primitive_root

from sage_swe.maps.automorphisms import moved
from sage_swe.modules.row_space import RowSpace
from swe_engine.orbits.groups import Monomial


def _usual_maps(length: int, minus: int) -> Iterator[Monomial]:
    """Yield maps that take some well-known codes to their duals. ``minus`` is the symbol of -1."""
    half = length // 2
    n = length - 1
    yield Monomial(tuple(range(length)), (1,) * length)
    # [I | A], for a circulant or any other matrix that is constant along its diagonals.
    yield Monomial(tuple(reversed(range(length))), (1,) * half + (minus,) * half)
    if n > 2 and is_prime(n):
        # An extended QR code, of which a multiplier that is no square makes the other one.
        multiplier = int(primitive_root(n))
        images = (*(multiplier * t % n for t in range(n)), n)
        yield from (Monomial(images, (1,) * n + (sign,)) for sign in (1, minus))


def is_plainly_like_its_dual(space: RowSpace) -> bool:
    """Return whether one of the usual monomial maps takes a free space to its dual. ``False`` proves nothing."""
    if not space.is_free() or 2 * space.ranks[0] != space.length:
        return False
    rows = space.generators
    transposed = space.generators.transpose()
    samples = rows.rows(range(min(1, rows.height))), rows  # one row rules most maps out
    maps = _usual_maps(space.length, space.ring.negative(1))
    return any(all((moved(some, each) @ transposed).is_zero() for some in samples) for each in maps)
