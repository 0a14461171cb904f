"""
The compact table of partial enumerators.

The window ``(a, s)`` of a code is the code ``{c : pi^a c in C}`` modulo ``pi^s``. The table holds one partial
enumerator of level ``s`` for each window, in any split; the transforms give the other splits. Windows on
which the torsion codes agree are the same code, so a free code has one window for each level.

A search may leave a partial enumerator in *pieces* of several splits. Values are sums over the pieces as they are, and
the transforms merge them where one polynomial is wanted.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from sage_swe.enumerators.exponents import collapsed
from sage_swe.enumerators.terms import Terms, added, divisible_by, down, mirror, next_edge, padded, up


class _Split(NamedTuple):
    i: int
    j: int
    terms: Terms


class Entry(_Split):
    """The partial enumerator ``D(i, j)``, or a piece of one."""

    @cached_property
    def _coarse(self) -> tuple[list[range], Terms]:
        """The terms with only ``y0`` and ``z`` kept apart, which is all that Hamming and homogeneous weights need."""
        i, j, terms = self
        parts = [part for part in (range(i), range(i, i + min(j, 1)), range(i + 1, i + j)) if part]
        parts.append(range(i + j, i + j + 1))
        return parts, collapsed(terms, parts)

    def collapsed(self, parts: Sequence[Sequence[int]]) -> Terms:
        """Return the terms with the variables in each part set equal."""
        coarse, terms = self._coarse
        unions = [[place for place, own in enumerate(coarse) if set(own) <= set(part)] for part in parts]
        return collapsed(terms, unions) if sum(map(len, unions)) == len(coarse) else collapsed(self.terms, parts)


class Table:
    """The partial enumerators known so far. The last of the torsion dimensions ``ranks`` holds from there on."""

    def __init__(self, q: int, length: int, ranks: Sequence[int]) -> None:
        self.q, self.length = q, length
        self._ranks = tuple(ranks[: bisect_left(ranks, ranks[-1]) + 1])
        self.entries: dict[tuple[int, int], Sequence[Entry]] = {}  # the pieces of each window
        self.last_levels: dict[int, int] = {}  # for a start, the level after which its free windows vanish
        self._compact: dict[tuple[int, int], Entry] = {}

    def rank(self, r: int) -> int:
        """Return the dimension of a torsion code."""
        return self._ranks[min(r, len(self._ranks) - 1)]

    def is_free(self, a: int, s: int) -> bool:
        """Return whether a window is a free code."""
        return self.rank(a) == self.rank(a + s - 1)

    def start(self, a: int, s: int) -> int:
        """Return the start of the first window that equals this one."""
        return bisect_left(self._ranks, self.rank(a)) if self.is_free(a, s) else a

    def vanishes(self, a: int, s: int) -> bool:
        """Return whether a window is known to need no entry."""
        if s > 1 and (self.rank(a) == 0 or self.rank(a + s - 1) == self.length):
            return True
        return self.is_free(a, s) and s > self.last_levels.get(self.start(a, s), s)

    def knows(self, a: int, s: int) -> bool:
        """Return whether the partial enumerators of a window are known."""
        return (self.start(a, s), s) in self.entries or self.vanishes(a, s)

    def levels(self, a: int, m: int) -> Iterator[int]:
        """Yield the levels of the windows from ``a``, within ``m``, that are not known to vanish."""
        free = m if self.rank(a) == self._ranks[-1] else min(m, bisect_right(self._ranks, self.rank(a)))
        last = self.last_levels.get(self.start(a, 1), m)
        for s in (*range(1, min(free - a, max(last, 1)) + 1), *range(free - a + 1, m - a + 1)):
            if not self.vanishes(a, s):
                yield s

    def starts(self, m: int) -> range:
        """Return starts that cover all distinct windows within ``m``."""
        return range(min(m, len(self._ranks)))

    def _step(self, a: int, entry: Entry, upward: bool) -> Entry:
        i, j, terms = entry
        if upward:
            return Entry(i + 1, j - 1, up(terms, i, self.q, self.q ** (self.length - self.rank(a + i))))
        return Entry(i - 1, j + 1, down(terms, i, j, self.q, self.q ** self.rank(a + i - 1)))

    def _merged(self, a: int, pieces: Sequence[Entry]) -> Entry:
        """
        Return the sum of some pieces, in the most balanced of their splits.

        A step is exact only on all terms that share their earlier digits. Those lie in the piece that it starts from
        and in the pieces further out, so the merge works inwards from both ends.
        """
        middle = min(pieces, key=lambda piece: abs(piece.i - piece.j - 0.5))  # a tie goes to the greater i
        by_split = {piece.i: piece.terms for piece in pieces}
        total = middle.terms
        for end in min(by_split), max(by_split):
            outer = Entry(end, middle.i + middle.j - end, {})
            while outer.i != middle.i:
                outer = outer._replace(terms=added(outer.terms, by_split.get(outer.i, {})))
                outer = self._step(a, outer, upward=outer.i < middle.i)
            total = added(total, outer.terms)
        return middle._replace(terms=total)

    def whole(self, a: int, s: int) -> Entry:
        """Return a window's entry as one polynomial, in any split."""
        pieces = self.entries[self.start(a, s), s]
        return pieces[0] if len(pieces) == 1 else self.compact(a, s)

    def pieces(self, a: int, s: int) -> Sequence[Entry]:
        """Return what :meth:`compact` does, or pieces that stand for it."""
        key = self.start(a, s), s
        if key not in self._compact and len(self.entries.get(key, ())) > 1:
            return self.entries[key]
        return [self.compact(a, s)]

    def compact(self, a: int, s: int) -> Entry:
        """Return a window's entry in a split with both parts positive, or ``D(1, 0)`` at level 1."""
        if s > 1 and self.vanishes(a, s):
            return Entry(s - 1, 1, {})
        key = self.start(a, s), s
        if key not in self._compact:
            pieces = self.entries[key]
            entry = pieces[0] if len(pieces) == 1 else self._merged(a, pieces)
            if s == 1:
                entry = Entry(1, 0, self.partial(1, 0, a))
            elif not (entry.i and entry.j):
                i, j, terms = self._step(a, entry, not entry.i)
                entry = Entry(i, j, divisible_by(divisible_by(terms, 0), i))
            self._compact[key] = entry
        return self._compact[key]

    def _stored(self, a: int, i: int, j: int) -> Terms | None:
        pieces = self.entries.get((self.start(a, i + j), i + j), ())
        return pieces[0].terms if len(pieces) == 1 and pieces[0].i == i else None

    def edges(self, a: int, s: int, dual: bool = False) -> Iterator[Terms]:
        """Yield ``D(t, 0)`` of the windows ``(a, t)``, or ``D(0, t)`` of those that end where ``(a, s)`` ends."""
        edge: Terms = {(self.length,): 1}
        for t in range(1, s + 1):
            start = a + s - t if dual else a
            if (stored := self._stored(start, *((0, t) if dual else (t, 0)))) is not None:
                edge = stored
            elif dual:
                inner = mirror(self.partial(1, t - 1, start), 1)
                edge = next_edge(edge, inner, t - 1, self.q, self.q ** self.rank(start))
            else:
                inner = self.partial(t - 1, 1, start)
                edge = next_edge(edge, inner, t - 1, self.q, self.q ** (self.length - self.rank(a + t - 1)))
            yield edge

    def partial(self, i: int, j: int, a: int = 0) -> Terms:
        """Return ``D(i, j)`` of the window ``(a, i + j)``."""
        if not (i or j):
            return {(self.length,): 1}
        if (terms := self._stored(a, i, j)) is not None:
            return terms
        if not (i and j):
            for terms in self.edges(a, i + j, dual=not i):  # noqa: B007  only the last one is kept
                pass
            return terms or {}
        entry = self.compact(a, i + j)
        while entry.i != i and entry.terms:
            entry = self._step(a, entry, entry.i < i)
        return entry.terms

    def disjoint(self, i: int, j: int, a: int = 0) -> Terms:
        """Return ``A(i, j)`` of the window ``(a, i + j)``: the sum of the partial enumerators of its windows."""
        total = {(0,) * (i + j) + (self.length,): 1}
        if i and self.is_free(a, i):
            for r, edge in enumerate(self.edges(a, i), 1):
                total |= padded(edge, r, i - r, j)
        else:
            for r in range(1, i + 1):
                total |= padded(self.partial(r, 0, a + i - r), r, i - r, j)
        for t in range(1, j + 1):
            for r in range(i + 1):
                total |= padded(self.partial(r, t, a + i - r), r, i - r, j - t)
        return total

    def depth(self, m: int) -> int:
        """Return the last level, within ``m``, at which a partial enumerator is not zero."""
        windows = ((a, s) for a in self.starts(m) for s in self.levels(a, m))
        # Pieces cannot cancel, as they differ in a digit that their merge keeps.
        return max((s for a, s in windows if any(piece.terms for piece in self.pieces(a, s))), default=0)
