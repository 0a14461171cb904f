"""The words of a code as boxes: sets that a Gray code can walk, and that are cheap to cut."""

from __future__ import annotations

import math
from array import array
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime import keys

_TABLE_RADIX = 128

_radix = itemgetter(1)


class Shape(NamedTuple):
    """A code that is a direct sum of modules with ``q^e`` words and one generator, for ``e`` in exponents."""

    ring: ChainRing
    length: int
    exponents: tuple[int, ...]

    def as_key(self) -> keys.Key:
        return keys.WORD_SHAPE(self.ring, self.length, self.exponents)

    @property
    def size(self) -> int:
        """The number of words."""
        return int(self.ring.q ** sum(self.exponents))

    @property
    def cyclic_submodules(self) -> int:
        """The number of words up to units."""
        q, largest = self.ring.q, max(self.exponents, default=0)
        killed = [q ** sum(min(order, exponent) for exponent in self.exponents) for order in range(largest + 1)]
        return 1 + sum((killed[s + 1] - killed[s]) // ((q - 1) * q**s) for s in range(largest))


class Box(NamedTuple):
    """An offset plus the multiples below a radix of each step; every word stands for ``multiplicity``."""

    offset: array[int]
    steps: tuple[tuple[array[int], int], ...]
    multiplicity: int

    @property
    def size(self) -> int:
        """The number of words."""
        return math.prod(map(_radix, self.steps))


def _shifted(offset: array[int], step: array[int], factor: int, modulus: int) -> array[int]:
    return array("Q", [(a + factor * b) % modulus for a, b in zip(offset, step, strict=True)])


def cover(shape: Shape, rows: Rows, up_to_units: bool) -> Iterator[Box]:
    """Yield boxes, in the ring's coordinates, that stand for each word once."""
    ring, q, r = shape.ring, shape.ring.q, shape.ring.r
    zero = array("Q", bytes(8 * shape.length * ring.degree))
    steps: list[tuple[array[int], int]] = []
    if up_to_units:
        yield Box(zero, (), 1)
    # Rows of the highest order come last, where units save the most.
    for number, exponent in sorted(enumerate(shape.exponents), key=lambda pair: pair[1]):
        vectors = rows.rows([number] * exponent).scaled([q**place for place in range(exponent)]).additive_rows()
        multiples = [[array("Q", vector) for vector in vectors[place * ring.degree :][:r]] for place in range(exponent)]
        if up_to_units:
            # A unit turns the last nonzero coefficient of a word into the generator of a place.
            for place, (multiple, *_) in enumerate(multiples):
                yield Box(multiple, tuple(steps), (q - 1) * q ** (exponent - place - 1))
        steps += [(vector, ring.p) for multiple in multiples for vector in multiple]
    if not up_to_units:
        yield Box(zero, tuple(steps), 1)


def _cut(box: Box, limit: int, modulus: int) -> Iterator[Box]:
    """Cut a box into boxes of at most ``limit`` words whose first step is short enough to tabulate."""
    if box.size > limit:
        *rest, (step, radix) = box.steps
        piece = max(1, limit // (box.size // radix))
        for start in range(0, radix, piece):
            size = min(piece, radix - start)
            steps = (*rest, (step, size)) if size > 1 else tuple(rest)
            yield from _cut(Box(_shifted(box.offset, step, start, modulus), steps, box.multiplicity), limit, modulus)
    elif box.steps and box.steps[0][1] > 2 * _TABLE_RADIX:
        (step, radix), *rest = box.steps
        whole, left = divmod(radix, _TABLE_RADIX)
        stride = _shifted(step, step, _TABLE_RADIX - 1, modulus)
        yield box._replace(steps=((step, _TABLE_RADIX), (stride, whole), *rest))
        if left:
            yield Box(_shifted(box.offset, stride, whole, modulus), ((step, left), *rest), box.multiplicity)
    else:
        yield box


def batches(boxes: Sequence[Box], count: int, modulus: int) -> list[list[Box]]:
    """Return about ``count`` lists of boxes, of about equal size, with the words of the given ones."""
    limit = -(-sum(box.size for box in boxes) // count)
    lists: list[list[Box]] = []
    room = 0
    for whole in reversed(boxes):
        for box in _cut(whole, limit, modulus):
            if (size := box.size) > room:
                lists.append([])
                room = limit
            lists[-1].append(box)
            room -= size
    return lists
