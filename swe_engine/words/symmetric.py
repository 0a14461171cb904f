"""
The words of a code by symmetry: one box for each orbit of the words modulo a power of ``pi``.

The times are those of one core of the machine of the benchmarks, whose group ``estimates`` checks them.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from swe_engine.orbits.action import message_matrix
from swe_engine.orbits.cosets import MAX_SIZE, Cosets
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.watch import Watch
from swe_engine.words.boxes import Box, Shape, cover

_IMAGE_SECONDS = 8e-9  # to apply one map to one coset
_BOX_COST = Cost(1e-6, 50)  # for each coordinate of a box


class CosetSymmetry(NamedTuple):
    """Automorphisms that keep a statistic, scalars among them, and how many first digits make a coset."""

    maps: Sequence[Monomial]
    digits: int


def possible_digits(shape: Shape) -> range:
    """Return the numbers of digits modulo which the code is free, and small enough to walk."""
    ring = shape.ring
    free = shape.exponents.count(shape.ring.m)
    most = ring.m - max([1, *shape.exponents[free:]])
    walkable = [digits for digits in range(1, most + 1) if 1 < ring.q ** min(64, free * digits) <= MAX_SIZE]
    return range(1, len(walkable) + 1)


def orbits_cost(shape: Shape, symmetry: CosetSymmetry, order: int) -> tuple[float, Cost]:
    """Return the share of all words that the boxes of a group of this order hold, and the cost of making them."""
    cosets = shape.ring.q ** (shape.exponents.count(shape.ring.m) * symmetry.digits)
    boxes = min(cosets, 1.2 * cosets / order + 4)  # some orbits are short
    entries = capped(int(boxes) * shape.length * shape.ring.degree)
    seconds = cosets * len(symmetry.maps) * _IMAGE_SECONDS + entries * _BOX_COST.seconds
    return boxes / cosets, Cost(seconds, entries * _BOX_COST.memory)


def orbit_cover(shape: Shape, rows: Rows, symmetry: CosetSymmetry) -> list[Box]:
    """
    Return boxes that stand for each word of an echelon form once, up to the symmetry.

    The words that vanish modulo ``pi^digits`` form a subcode, and the maps permute its cosets. A coset is known by its
    entries at the unit pivots, modulo that power. Each orbit gives one box: a coset, with the size of the orbit as its
    multiplicity.
    """
    ring = shape.ring
    maps, digits = symmetry
    free = shape.exponents.count(shape.ring.m)
    basis = rows.rows(range(free))
    columns = basis.transpose()
    pivots = [next(t for t, symbol in enumerate(row) if symbol % ring.q) for row in basis.lists()]
    # Modulo pi^digits, a coordinate at the power j of pi keeps the digits t with e t + j < digits.
    moduli = [ring.p ** len(range(c // ring.r, digits, ring.e)) for c in range(ring.degree)] * free
    kept = [place for place, modulus in enumerate(moduli) if modulus > 1]

    def matrix(monomial: Monomial) -> list[list[int]]:
        images = message_matrix(columns, pivots, monomial)
        return [[images[a][b] for b in kept] for a in kept]

    found, sizes = Cosets([moduli[a] for a in kept], list(map(matrix, maps)), Watch()).orbits()
    if ring.degree > 1:
        width = len(kept) // free
        found = [
            ring.symbol(found[at : at + width] + [0] * (ring.degree - width)) for at in range(0, len(found), width)
        ]
    offsets = (Rows(ring, len(sizes), free, found) @ basis).additive_rows()[:: ring.degree]

    inner = shape._replace(exponents=(*[ring.m - digits] * free, *shape.exponents[free:]))
    (whole,) = cover(inner, rows.scaled([ring.q**digits] * free + [1] * (rows.height - free)), False)
    return [Box(array("Q", offset), whole.steps, size) for offset, size in zip(offsets, sizes, strict=True)]
