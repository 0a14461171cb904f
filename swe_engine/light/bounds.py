"""
What the levels that are done prove of the words that have not been seen. Every proved distance rests on this.

A word is *unseen* if its level on each information set is above the last one that is done there. With a group, a word
is seen as soon as one of its images is, so all images of an unseen word are unseen. Three arguments bound its level.

**Disjoint columns.** The word has more than ``done`` on each set. The columns that a set shares with earlier ones hold
at most ``top`` each, and the rest lies on columns of its own. Those parts add up.

**The average image.** Over all images, each coordinate of an orbit carries the same part of the word's level on that
orbit. So if the first sets cover at most a ``share`` of any orbit, with repeats, then on average an image has at most
that share of its level on them. No image has less than the levels that are done demand, and so neither has the average.

**The spread of the images.** Under a group that is transitive on pairs, the level of an image on the first set has the
mean and the variance of a sample of ``k`` of the ``n`` coordinates. It is also confined: from below by the first set,
and from above by what the other sets demand. If no distribution within those limits has so great a variance, there is
no unseen word of this level.
"""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeVar

from swe_engine.light.problem import InformationSet

Point = TypeVar("Point", bound=Hashable)

_LONGEST_FOR_PAIRS = 600


def orbit(start: Point, moves: Sequence[Callable[[Point], Point]]) -> list[Point]:
    """Return all that some maps make of a point."""
    found = [start]
    known = {start}
    for point in found:
        for move in moves:
            if (image := move(point)) not in known:
                known.add(image)
                found.append(image)
    return found


def _is_transitive_on_pairs(permutations: Sequence[Sequence[int]], length: int) -> bool:
    """Return whether the images of one unordered pair are all pairs."""
    firsts, seconds = [0], [1]
    is_known = [bytearray(length) for _ in range(length)]
    is_known[0][1] = is_known[1][0] = True
    for first, second in zip(firsts, seconds, strict=True):  # both grow on the way
        for images in permutations:
            a, b = images[first], images[second]
            if not is_known[a][b]:
                is_known[a][b] = is_known[b][a] = True
                firsts.append(a)
                seconds.append(b)
    return len(firsts) == math.comb(length, 2)


class Symmetry(NamedTuple):
    """The orbits of a group on the coordinates, and whether it is transitive on their unordered pairs."""

    orbits: list[list[int]]
    on_pairs: bool
    generators: Sequence[Sequence[int]]

    @classmethod
    def of(cls, permutations: Sequence[Sequence[int]], length: int) -> Symmetry:
        """Return the symmetry of the group that some permutations generate."""
        orbits: list[list[int]] = []
        rest = set(range(length))
        while rest:
            orbits.append(orbit(min(rest), [each.__getitem__ for each in permutations]))
            rest.difference_update(orbits[-1])
        is_worth_a_look = len(orbits) == 1 and 1 < length <= _LONGEST_FOR_PAIRS
        return cls(orbits, is_worth_a_look and _is_transitive_on_pairs(permutations, length), permutations)

    def elements(self, count: int) -> list[Sequence[int]]:
        """Return at most so many distinct elements of the group, by multiplying within a pool."""
        source = random.Random(0)
        pool = [tuple(each) for each in self.generators] * 4
        found: dict[Sequence[int], None] = {}
        for _ in range(count):
            a = int(source.random() * len(pool))
            b = (a + 1 + int(source.random() * (len(pool) - 1))) % len(pool)
            pool[a] = tuple(map(pool[b].__getitem__, pool[a]))
            found[pool[a]] = None
        return list(found)


def _shares(sets: Sequence[InformationSet], symmetry: Symmetry) -> list[Fraction]:
    """Return the greatest share of an orbit that the first set covers, the first two, and so on."""
    shares = []
    covered = Counter[int]()
    for each in sets:
        covered.update(each.pivots)
        shares.append(max(Fraction(sum(covered[t] for t in orbit), len(orbit)) for orbit in symmetry.orbits))
    return shares


class Bound:
    """The least level of a word, none of whose images has been seen. A symbol has at most the level ``top``."""

    def __init__(self, sets: Sequence[InformationSet], top: int, symmetry: Symmetry | None) -> None:
        self._top = top
        self._rank = sets[0].rows.height
        self._length = sets[0].rows.length
        self._on_shared = [each.shared * top for each in sets]  # the most level there
        self._on_pairs = symmetry is not None and symmetry.on_pairs
        self._shares = _shares(sets, symmetry) if symmetry else []

    def least(self, done: Sequence[int], multiple: int) -> int | None:
        """Return the bound, among the multiples of a number, or ``None`` if all words have been seen."""
        if max(done) >= self._rank * self._top:
            return None
        on_own = [max(0, level + 1 - shared) for level, shared in zip(done, self._on_shared, strict=True)]
        least = max(sum(on_own), self._by_average(done)) if self._shares else sum(on_own)
        least += -least % multiple
        while self._on_pairs and least <= self._length * self._top and self._spreads(least, on_own[0], sum(on_own[1:])):
            least += multiple
        return least

    def _by_average(self, done: Sequence[int]) -> int:
        least = demanded = 0
        for level, share in zip(done, self._shares, strict=False):
            demanded += level + 1
            rounded_up = -(-demanded * share.denominator // share.numerator)
            least = max(least, rounded_up)
        return least

    def _spreads(self, level: int, inside: int, outside: int) -> bool:
        """Return whether some image of a word has less than ``inside`` on the first set, or ``outside`` off it."""
        n, k = self._length, self._rank
        most = min(level - outside, k * self._top)
        # How far the mean lies from both limits, times n.
        above = level * k - n * inside
        below = n * most - level * k
        if above < 0 or below < 0:
            return True
        # The variance, times n^2 (n - 1). It is least if the level is spread evenly over the coordinates.
        each, extra = divmod(level, n)
        squares = n * each**2 + extra * (2 * each + 1)
        variance = k * (n - k) * (n * squares - level**2)
        # No distribution between two limits has a greater variance than the product (Bhatia and Davis).
        return variance > (n - 1) * above * below
