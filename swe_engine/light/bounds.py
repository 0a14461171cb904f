"""
What the levels that are done prove of the words that have not been seen. Every proved distance rests on this.

The *level* of a symbol is its weight divided by a fixed step and rounded down: at most ``top``, and at least 1 unless
the symbol is zero. That of a word on some columns is the sum over its entries there. So a word weighs at least the step
times its level on all ``n`` columns, and it is enough to bound that level, which we call ``L``.

The information sets have ``k`` columns each. On set ``j`` the search has dealt with every word of a level up to
``done[j]``. At the start that is 0, as only the zero word vanishes on an information set; for a coset it is -1. The
other words are *unseen*: they have at least ``done[j] + 1`` on set ``j``, for every ``j``. None is left once that
exceeds ``k top``. With a group that keeps the code and the weights, a word is seen as soon as one of its images is, so
all images of an unseen word are unseen. Three arguments bound ``L``, of which the last two need the group.

**Disjoint columns.** The columns that set ``j`` shares with earlier sets hold at most ``top`` each. So an unseen word
has at least ``own[j] = max(0, done[j] + 1 - shared[j] top)`` on the others. No column belongs to two sets in this way,
and hence ``L`` is at least the sum of all ``own[j]``.

**The average image.** Let the word have the level ``L(O)`` on an orbit ``O`` of columns. A random element of the group
brings each column of ``O`` to a given one equally often, so the image has ``L(O) / |O|`` there on average. Let the
first few sets have ``c(O)`` columns in ``O``, with repeats, and let ``share`` be the greatest ``c(O) / |O|``. The
levels of the image on these sets then add up to the sum of all ``c(O) L(O) / |O|`` on average, which is at most
``share L``. But for every image they add up to at least ``D``, the sum of ``done[j] + 1`` over these sets. Hence
``L >= D / share``.

**The spread of the images.** Let the group be transitive on the columns and on their unordered pairs, and let ``X`` be
the level of a random image on the first set. An entry of the word lands there with the chance ``k / n``, and two do
with the chance ``k (k - 1) / (n (n - 1))``. If ``Q`` is the sum of the squares of the levels of the entries, then ::

    mean(X) = k L / n,    variance(X) = k (n - k) (n Q - L^2) / (n^2 (n - 1)).

Every image is unseen, so ``X`` is at least ``a = own[0]``. The other sets demand the sum of their ``own[j]`` outside
the first, so ``X`` is at most ``b``, the lesser of ``L`` minus that sum and ``k top``. Thus ``(X - a) (b - X)`` is
never negative, and its mean gives the inequality of Bhatia and Davis::

    variance(X) <= (mean(X) - a) (b - mean(X)).

For a given ``L``, the sum ``Q`` is least if the levels of the entries differ by at most 1. If the mean lies outside the
limits, or even that ``Q`` breaks the inequality, then no unseen word has the level ``L``. This says nothing of other
levels, so they are tried one by one, from the bound of the first two arguments up to the first that is not excluded.

If the levels of all words are known to be multiples of a number, only those multiples need be tried.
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

_LONGEST_FOR_PAIRS = 600  # the test for transitivity visits every pair of columns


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
        on_pairs = is_worth_a_look and _is_transitive_on_pairs(permutations, length)
        return cls(orbits, on_pairs, permutations)

    def elements(self, count: int) -> list[Sequence[int]]:
        """Return at most so many distinct elements of the group, by product replacement. They never vary."""
        source = random.Random(0)
        pool = [tuple(each) for each in self.generators] * 4
        found: dict[Sequence[int], None] = {}
        for _ in range(count):
            a = int(source.random() * len(pool))
            gap = 1 + int(source.random() * (len(pool) - 1))
            b = (a + gap) % len(pool)  # any other member
            pool[a] = tuple(map(pool[b].__getitem__, pool[a]))
            found[pool[a]] = None
        return list(found)


def _shares(sets: Sequence[InformationSet], symmetry: Symmetry) -> list[Fraction]:
    """Return the greatest share of an orbit that the first set covers, the first two, and so on."""
    shares = []
    covered = Counter[int]()
    for each in sets:
        covered.update(each.pivots)
        by_orbit = [Fraction(sum(map(covered.__getitem__, columns)), len(columns)) for columns in symmetry.orbits]
        shares.append(max(by_orbit))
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
        own = [max(0, level + 1 - shared) for level, shared in zip(done, self._on_shared, strict=True)]
        least = sum(own)
        if self._shares:
            least = max(least, self._by_average(done))
        least += -least % multiple  # rounds up
        if self._on_pairs:
            highest = self._length * self._top
            outside = sum(own[1:])
            while least <= highest and self._is_excluded_by_spread(least, own[0], outside):
                least += multiple
        return least

    def _by_average(self, done: Sequence[int]) -> int:
        """Return the best bound from the average image: on the first set, on the first two, and so on."""
        least = demanded = 0
        for level, share in zip(done, self._shares, strict=False):
            demanded += level + 1
            rounded_up = -(-demanded * share.denominator // share.numerator)
            least = max(least, rounded_up)
        return least

    def _is_excluded_by_spread(self, level: int, inside: int, outside: int) -> bool:
        """
        Return whether the spread excludes a word of this level, whose images would all have at least ``inside`` on the
        first set and ``outside`` off it. Denominators are cleared, so the test is exact.
        """
        n, k = self._length, self._rank
        most_inside = min(level - outside, k * self._top)
        # How far the mean lies from both limits, times n.
        above = level * k - n * inside
        below = n * most_inside - level * k
        if above < 0 or below < 0:
            return True
        # In the most even word, some entries have one level more than the rest.
        entry_level, higher_entries = divmod(level, n)
        squares = n * entry_level**2 + higher_entries * (2 * entry_level + 1)
        variance = k * (n - k) * (n * squares - level**2)  # times n^2 (n - 1)
        return variance > (n - 1) * above * below
