"""
Recognising a shift that preserves every code of a template.

A map of the rows that only permutes the columns, up to signs, is an automorphism of every code. The maps that are tried
fix a border of a few rows, first or last, and shift the others in blocks of one length, with or without a sign.

The orbits of that shift are part of the key of a job, so they must stay as they are. ``template_symmetry`` finds more.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from sage_swe.research.searches.template_symmetry import least_in_orbits

Column = tuple[int, ...]

_WIDEST_BORDER = 2


def _shifted(column: Column, blocks: range, wrapped: Callable[[int], int]) -> Column:
    """Return a column with each block shifted by one. The entry that comes round goes through ``wrapped``."""
    image = list(column)
    for start in blocks:
        end = start + blocks.step - 1
        image[start : end + 1] = wrapped(column[end]), *column[start:end]
    return tuple(image)


def _blocks(height: int) -> Iterator[range]:
    """Yield the first rows of some blocks, the longest blocks first."""
    for length in range(height, 1, -1):
        border = height % length
        if border <= _WIDEST_BORDER:
            yield from dict.fromkeys([range(border, height, length), range(0, height - border, length)])


def _permutation(columns: Sequence[Column], move: Callable[[Column], Column], negatives: Sequence[int]) -> list[int]:
    """Return where a map takes each column, up to its sign, or nothing if it makes another column."""

    def unsigned(column: Column) -> Column:
        return min(column, tuple(negatives[entry] for entry in column))

    places = defaultdict(list)
    for t, column in reversed(list(enumerate(columns))):
        places[unsigned(column)].append(t)
    images = []
    for column in columns:
        left = places[unsigned(move(column))]
        if not left:
            return []
        images.append(left.pop())
    return images


def column_orbits(columns: Sequence[Column], negatives: Sequence[int]) -> tuple[int, ...]:
    """
    Return for each column the least one of its orbit, under a shift if there is one.

    Entries are numbers, and ``negatives`` has the negative of each. Where signs change the weight, it is the identity.
    """
    cyclic, negacyclic = int, negatives.__getitem__
    for blocks in _blocks(len(columns[0])):
        for wrapped in cyclic, negacyclic:
            images = _permutation(columns, partial(_shifted, blocks=blocks, wrapped=wrapped), negatives)
            if images:
                return least_in_orbits(len(images), [images])
    return tuple(range(len(columns)))
