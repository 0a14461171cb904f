"""
Choosing the lane map with which the screen of a search bounds weights.

Both kinds put some additive characters of the ring side by side. In the first, the characters tell all elements apart
and make one field, so the bound is the Hamming weight times that of the lightest symbol. In the second they have the
order 2 or 4, and each bit of their Gray codes is a field. That is exact for a weight which comes from a Gray map.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from sage_swe.rings.small_ring import SmallRing, Table
from swe_engine.templates.problem import LaneMap

_MOST_GRAY_BITS = 8  # of a symbol, so that a machine word holds eight columns or more


def _order(ring: SmallRing, character: Table) -> int:
    return ring.characteristic // math.gcd(ring.characteristic, *character.tolist())


def _packed(ring: SmallRing, characters: Sequence[Table], unit: int, is_gray: bool) -> LaneMap:
    """Return the lane map with a lane for each character."""
    orders = [_order(ring, character) for character in characters]
    is_binary = all(order.bit_count() == 1 for order in orders)
    images = [0] * ring.size
    width = bottoms = tops = 0
    for character, order in zip(characters, orders, strict=True):
        if is_binary:
            values = character * order // ring.characteristic
            lane_bits = (order - 1).bit_length()
        else:  # a spare bit holds a sum until it is reduced
            values = character
            lane_bits = (ring.characteristic - 1).bit_length() + 1
        images = [image | (value << width) for image, value in zip(images, values.tolist(), strict=True)]
        bottoms |= 1 << width
        width += lane_bits
        tops |= 1 << (width - 1)
    return LaneMap(
        images=tuple(images),
        width=width,
        modulus=0 if is_binary else ring.characteristic,
        lane_bottoms=bottoms,
        lane_tops=tops,
        gray_bits=bottoms & ~tops if is_gray else 0,
        field_tops=2**width - 1 if is_gray else 2 ** (width - 1),
        unit=unit,
    )


def _separating(ring: SmallRing) -> list[Table]:
    """Return a few characters, such that only zero is in the kernels of all. Each leaves the least kernel it can."""
    chosen = []
    kernel = np.arange(ring.size)
    while len(kernel) > 1:
        separated = np.count_nonzero(ring.characters[:, kernel], axis=1)
        character = ring.characters[separated.argmax()]
        chosen.append(character)
        kernel = kernel[character[kernel] == 0]
    return chosen


def _gray(ring: SmallRing, weights: Table, unit: int) -> tuple[list[Table], Table]:
    """Return characters whose Lee weights add up to at most a weight, and that sum. Those most like it go first."""
    chosen = []
    bound = np.zeros_like(weights)
    bits = 0
    likeness = -np.cos(2 * np.pi * ring.characters / ring.characteristic) @ weights
    for character in ring.characters[np.argsort(-likeness.round(3), kind="stable")]:
        order = _order(ring, character)
        values = character * order // ring.characteristic
        raised = bound + unit * np.minimum(values, order - values)
        has_room = order in (2, 4) and bits + order // 2 <= _MOST_GRAY_BITS
        if has_room and (raised <= weights).all():
            chosen.append(character)
            bound = raised
            bits += order // 2
    return chosen, bound


def best_lane_map(ring: SmallRing, weights: Table, columns: int) -> LaneMap:
    """Return the lane map whose bound is greater for a random word on so many columns."""
    unit = int(weights[1:].min())
    whole = _packed(ring, _separating(ring), unit, is_gray=False)
    characters, bound = _gray(ring, weights, unit)
    if not characters:
        return whole
    gray = _packed(ring, characters, unit, is_gray=True)
    # The sum of the bounds of all symbols, times the columns that fit a machine word.
    by_whole = unit * (ring.size - 1) * min(columns, 64 // whole.width)
    by_gray = bound.sum() * min(columns, 64 // gray.width)
    return gray if by_gray >= by_whole else whole
