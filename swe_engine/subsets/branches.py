"""
Cutting the sets of coordinates into jobs.

A *branch* holds the sets that have some coordinates and lack some others. Over a field they are the sets of a minor of
the code's matroid. Automorphisms that keep a block of coordinates permute the branches that decide just those, so one
branch of each orbit is enough.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from swe_engine.orbits.groups import Permutation, product_of
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows
from swe_engine.runtime import keys
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.jobs import job_count

# The work of a branch, in any unit, from the numbers of coordinates inside and outside. It is 0 if there is none.
Work = Callable[[int, int], float]

_LISTED_ELEMENTS = 3000  # of a group, among which the block and its stabiliser are sought
_STABILISING = 4  # of those elements, which mostly generate that
_LONGEST_BLOCK = 14
MOST_GAIN = 2**_LONGEST_BLOCK // (_LONGEST_BLOCK + 1)  # of any group, as each size of subset is at least one orbit


def members(mask: int) -> list[int]:
    """Return the coordinates of a set."""
    return [t for t in range(mask.bit_length()) if mask >> t & 1]


class Minor(NamedTuple):
    """
    The matrix ``(I | rows)``, whose columns are the coordinates of the ``basis`` and the ``others``.

    A set has so much more ``corank`` and ``nullity`` in the code than it has here.
    """

    rows: Rows
    basis: list[int]
    others: list[int]
    corank: int
    nullity: int


class SetBranch(NamedTuple):
    """The sets with the coordinates of one mask and without those of another. Each stands for ``copies``."""

    inside: int = 0
    outside: int = 0
    copies: int = 1

    def open_coordinates(self, length: int) -> list[int]:
        """Return those that are still to be decided."""
        return members((1 << length) - 1 - self.inside - self.outside)

    def work(self, work: Work) -> float:
        """Return its work."""
        return work(self.inside.bit_count(), self.outside.bit_count())

    def minor(self, rows: Rows) -> Minor:
        """Contract and delete the decided coordinates in independent rows over a field."""
        inside = members(self.inside)
        order = inside + self.open_coordinates(rows.length)
        form = echelon(rows.columns(order))
        rank = sum(pivot < len(inside) for pivot in form.pivots)
        others = sorted(set(range(len(inside), len(order))).difference(form.pivots))
        matrix = form.rows.rows(range(rank, form.rows.height)).columns(others)
        basis = [order[pivot] for pivot in form.pivots[rank:]]
        return Minor(matrix, basis, [order[t] for t in others], rows.height - form.rows.height, len(inside) - rank)


ALL_SETS = SetBranch()


@keys.stored_as(keys.BRANCH_SPLIT_FIELDS)
class BranchSplit(NamedTuple):
    """The fields of the branch of each job."""

    branches: list[list[int]]


def split(branches: Sequence[SetBranch], length: int, work: Work, seconds: float) -> BranchSplit:
    """Halve the branch with the most work, until there are enough for so many seconds."""
    heap = sorted((-each.work(work), each) for each in branches)
    jobs = job_count(seconds) // 4  # each begins with an elimination in Python
    while len(heap) < jobs and heap[0][0] < 0:
        inside, outside, copies = heap[0][1]
        decided = inside | outside
        bit = ~decided & decided + 1
        if bit >> length:
            break
        heapq.heappop(heap)
        for half in SetBranch(inside | bit, outside, copies), SetBranch(inside, outside | bit, copies):
            heapq.heappush(heap, (-half.work(work), half))
    return BranchSplit(sorted(list(branch) for _, branch in heap))


def _some_elements(generators: Sequence[Permutation]) -> list[Permutation]:
    elements = list(dict.fromkeys(generators))
    seen = set(elements)
    for element in elements:  # the list grows while it is read
        current_budget().check()
        if len(elements) * len(element) > 32 * _LISTED_ELEMENTS:
            break
        products = sorted({product_of(element, each) for each in generators} - seen)
        seen.update(products)
        elements += products
    return elements


def _block_of(element: Permutation, longest: int) -> tuple[int, list[int]]:
    """Return the order of an element on the union of its longest cycles that fit, and that union."""
    cycles, seen = [], set()
    for point in range(len(element)):
        cycle = []
        while point not in seen:
            seen.add(point)
            cycle.append(point)
            point = element[point]
        cycles.append(cycle)
    order, block = 1, list[int]()
    for cycle in sorted(cycles, key=len, reverse=True):
        if len(cycle) > 1 and len(block) + len(cycle) <= longest:
            order, block = math.lcm(order, len(cycle)), block + cycle
    return order, block


def _orbits(block: Sequence[int], stabiliser: Sequence[Permutation]) -> list[SetBranch]:
    """Return a branch for each orbit of the subsets of a block."""

    def images(element: Sequence[int]) -> list[int]:
        masks = [0]
        for t in block:
            masks += [mask | 1 << element[t] for mask in masks]
        return masks

    subsets = images(range(max(block) + 1))
    maps = [dict(zip(subsets, images(each), strict=True)) for each in stabiliser]
    branches, seen = [], set()
    for subset in subsets:
        if subset not in seen:
            seen.add(subset)
            orbit = [subset]
            for member in orbit:
                fresh = {each[member] for each in maps} - seen
                seen |= fresh
                orbit += fresh
            branches.append(SetBranch(subset, subsets[-1] - subset, len(orbit)))
    return branches


def orbit_branches(generators: Sequence[Permutation], most: float) -> list[SetBranch]:
    """Return at most about so many branches that stand for all sets, under some permutations of the coordinates."""
    moving = [each for each in generators if list(each) != sorted(each)]
    if not moving:
        return [ALL_SETS]
    elements = _some_elements(moving)
    longest = min(_LONGEST_BLOCK, int(math.log2(max(1, 8 * most))))
    sample = elements[:: len(elements) // 200 + 1]
    (_, block), turn = max((_block_of(each, longest), each) for each in sample)
    if not block:
        return [ALL_SETS]
    points = set(block)
    stabiliser = [each for each in elements if points.issuperset(map(each.__getitem__, block))]
    return _orbits(block, [turn, *stabiliser[:: len(stabiliser) // _STABILISING + 1]])
