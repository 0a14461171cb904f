"""
Finding automorphisms that all codes of a template share, such as those of a group ring.

They are the signed permutations of the columns that only permute the rows, up to signs. For each two rows that are not
yet in one orbit, the first is sent to the second, and each further row to the first one that still fits. No choice is
taken back, so a map may be missed. But where variables tell the columns apart, there is only one choice.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from swe_engine.runtime.budget import current_budget

Row = list[tuple[int, int]]  # the columns in which it is not zero, each with the number of its entry
Mark = tuple[int, int]

_FAILURES_PER_ROW = 2  # after which a template is taken to have no further symmetry


class SignedPermutation(NamedTuple):
    """The map that multiplies coordinate ``t`` by ``signs[t]`` and moves it to ``images[t]``."""

    images: tuple[int, ...]
    signs: tuple[int, ...]


class _Columns:
    """
    The columns on the rows that were taken so far. Two have the same label if they agree there, up to their signs.

    The sign of a column makes the first entry that differs from its negative the lesser of the two. Before that it is
    0.
    """

    def __init__(self, length: int, negatives: Sequence[int]) -> None:
        self.labels = [0] * length
        self.signs = [0] * length
        self._negatives = negatives

    def marks(self, row: Row) -> Iterator[Mark]:
        """Yield for each entry of a further row the label of its column, and the entry times the sign of that."""
        for t, entry in row:
            sign, negative = self.signs[t], self._negatives[entry]
            yield self.labels[t], entry if sign > 0 else negative if sign else min(entry, negative)

    def take(self, row: Row, labels: dict[Mark, int]) -> None:
        """Take a row, with a new label for each of its marks."""
        for (t, entry), mark in zip(row, list(self.marks(row)), strict=True):
            self.labels[t] = labels[mark]
            if not self.signs[t] and entry != self._negatives[entry]:
                self.signs[t] = 1 if entry == mark[1] else -1

    def has_marks(self, row: Row, marks: Counter[Mark]) -> bool:
        """Return whether a further row has just these marks. Most rows fail at one of their first entries."""
        return all(mark in marks for mark in self.marks(row)) and Counter(self.marks(row)) == marks


def _matched(source: _Columns, target: _Columns) -> SignedPermutation:
    """Return the map that takes the columns with each label to those with the same, in their order."""
    places = defaultdict(list)
    for t, label in reversed(list(enumerate(target.labels))):
        places[label].append(t)
    images = tuple(places[label].pop() for label in source.labels)
    return SignedPermutation(
        images, tuple(sign * target.signs[t] or 1 for sign, t in zip(source.signs, images, strict=True))
    )


def _extended(
    rows: Sequence[Row], length: int, negatives: Sequence[int], first: int, image: int
) -> tuple[list[int], SignedPermutation] | None:
    """Return the image of each row and a map of the columns, for a symmetry that takes one row to another."""
    source, target = _Columns(length, negatives), _Columns(length, negatives)
    signed = [(row, [(t, negatives[entry]) for t, entry in row]) for row in rows]
    images: dict[int, int] = {}
    left = dict.fromkeys(range(len(rows)))
    for number in dict.fromkeys([first, *left]):
        current_budget().check()
        marks = Counter(source.marks(rows[number]))
        others = ((other, row) for other in (left if images else [image]) for row in signed[other])
        found = next(((other, row) for other, row in others if target.has_marks(row, marks)), None)
        if found is None:
            return None
        labels = {mark: label for label, mark in enumerate(marks, 1 + len(images) * length)}
        source.take(rows[number], labels)
        target.take(found[1], labels)
        images[number] = found[0]
        del left[found[0]]
    return [images[number] for number in range(len(rows))], _matched(source, target)


def least_in_orbits(size: int, maps: Iterable[Sequence[int]]) -> tuple[int, ...]:
    """Return for each point the least one to which some maps and their inverses lead from it."""
    least = list(range(size))

    def root(point: int) -> int:
        while least[point] != point:
            least[point] = least[least[point]]
            point = least[point]
        return point

    for images in maps:
        for pair in enumerate(images):
            low, high = sorted(map(root, pair))
            least[high] = low
    return tuple(map(root, range(size)))


def symmetries(rows: Sequence[Row], length: int, negatives: Sequence[int]) -> list[SignedPermutation]:
    """Return some. ``negatives`` has the negative of each entry; where signs are not wanted, it is the identity."""
    alike = defaultdict(list)
    for number, row in enumerate(rows):
        alike[tuple(sorted(min(entry, negatives[entry]) for _, entry in row))].append(number)
    row_maps, found = [], []
    orbits = tuple(range(len(rows)))
    failures = 0
    for first, image in (pair for numbers in alike.values() for pair in combinations(numbers, 2)):
        if (orbits[first], orbits[image]) != (first, image):
            continue
        if extended := _extended(rows, length, negatives, first, image):
            row_maps.append(extended[0])
            found.append(extended[1])
            orbits = least_in_orbits(len(rows), row_maps)
        elif (failures := failures + 1) > _FAILURES_PER_ROW * len(rows):
            break
    return [each for each in found if each.images != tuple(range(length))]
