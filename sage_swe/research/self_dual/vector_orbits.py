"""The orbits of any group of linear or affine maps on all vectors over a finite field, from a table for each map."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import current_budget, require
from swe_engine.runtime.cost import Cost

# A vector is the number whose digits in base p are its coordinates.
Points = NDArray[np.int32]

WHAT, ADVICE = "this classification", "ask for a shorter length"

_MOST_POINTS = 2**31 - 1
_USUAL_MAPS = 6
_SPARE_TABLES = 6
_POINT_SECONDS, _POINT_BYTES = 1e-7, 4  # for one map


def orbits_cost(q: int, rank: int, maps: int = _USUAL_MAPS) -> Cost:
    """Estimate the orbits on a space."""
    if rank > _MOST_POINTS.bit_length() or q**rank > _MOST_POINTS:
        return Cost(math.inf)
    return Cost(_POINT_SECONDS * maps, _POINT_BYTES * (maps + _SPARE_TABLES)) * q**rank


def _images(matrix: Rows, rank: int) -> Points:
    """Return the image of each vector. The table grows by one digit of the vector at a time, over the prime field."""
    p, degree = matrix.ring.p, matrix.ring.degree
    additive = matrix.additive_rows()
    rows = additive[: rank * degree]
    offset = additive[rank * degree] if matrix.height > rank else [0] * len(rows)
    images = np.zeros(p ** len(rows), np.int32)
    if p == 2:
        images[0] = sum(bit << t for t, bit in enumerate(offset))
        for place, row in enumerate(rows):
            images[1 << place : 2 << place] = images[: 1 << place] ^ sum(bit << t for t, bit in enumerate(row))
        return images
    for t, column in enumerate(zip(*rows, strict=True)):
        digits = np.array([offset[t]], np.int32)
        for entry in column:
            multiples = (entry * np.arange(p) % p).astype(np.int32)
            digits = np.add.outer(multiples - p, digits).ravel() % p  # less p, so that the sums fit 32 bits
        images += digits * p**t
    return images


def _least_in_orbits(tables: Sequence[Points], size: int) -> Points:
    """Return for each point the least of its orbit. Points pass lesser ones on, both ways, until nothing changes."""
    least = np.arange(size, dtype=np.int32)
    while True:
        before = least.copy()
        for images in tables:
            current_budget().check()
            np.minimum(least, least[images], out=least)
            least[images] = np.minimum(least, least[images])
        least = least[least]
        if (least == before).all():
            return least


def vector_orbits(field: ChainRing, rank: int, maps: Sequence[Rows]) -> Iterator[tuple[list[int], int]]:
    """Yield one vector of each orbit, and its length. A map is a square matrix, or that with a row to add below it."""
    q = field.q
    distinct = {tuple(each.symbols()): each for each in maps}
    require(orbits_cost(q, rank, len(distinct)), WHAT, ADVICE)
    least = _least_in_orbits([_images(each, rank) for each in distinct.values()], q**rank)
    points, lengths = np.unique(least, return_counts=True)
    for point, length in zip(points.tolist(), lengths.tolist(), strict=True):
        yield [point // q**t % q for t in range(rank)], length
