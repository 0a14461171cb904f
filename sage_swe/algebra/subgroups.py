"""
Subgroups of a product of alphabets, each of which is the additive group of a ring.

All coordinates of the entries lie side by side, and one modulo ``m`` is *embedded* in ``Z/N`` as a multiple of
``N/m``. The subgroup is then a row space over ``Z/p^k`` for each prime power in ``N``, which does the linear algebra.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import repeat
from operator import floordiv, mod, mul
from typing import Any, Self

from sage_swe.algebra.row_space import RowSpace, digits_of, left_kernel, others
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import divide
from swe_engine.rings.finite_ring import FiniteRing
from swe_engine.rings.rows import Rows

# The coordinates of the entries of a vector, one entry after the other.
Flat = Sequence[int]


def flat_rows(rows: Rows) -> list[Flat]:
    """Return the coordinates of each row of a matrix."""
    if rows.ring.degree == 1:
        return list(rows.lists())
    coordinates = rows.ring.coordinates
    return [[value for symbol in row for value in coordinates(symbol)] for row in rows.lists()]


class Subgroup:
    """
    A subgroup of the product of some ``alphabets``, whose ``parts`` are made on demand.

    Its vectors come and go as matrices over ``ring``. Either that is the alphabet of each coordinate, or it is ``Z/N``
    and the alphabets are its quotients.
    """

    def __init__(self, ring: FiniteRing, alphabets: Sequence[FiniteRing], parts: Callable[[], list[RowSpace]]) -> None:
        self.ring: Any = ring
        self.alphabets = tuple(alphabets)
        self.length = len(alphabets)
        self._parts = parts

    @classmethod
    def generated(cls, ring: FiniteRing, alphabets: Sequence[FiniteRing], rows: Sequence[Flat]) -> Self:
        """Return the subgroup that some vectors generate."""
        group = cls(ring, alphabets, lambda: list(map(RowSpace.spanned_by, group.embedded(rows))))
        return group

    def with_rows(self, rows: Sequence[Flat]) -> Self:
        """Return the subgroup of the same product that some vectors generate."""
        return self.generated(self.ring, self.alphabets, rows)

    @cached_property
    def parts(self) -> list[RowSpace]:
        """The embedded words modulo each prime power."""
        return self._parts()

    @cached_property
    def moduli(self) -> list[int]:
        """The modulus of each coordinate of a flat vector."""
        return [modulus for alphabet in self.alphabets for modulus in alphabet.moduli]

    @cached_property
    def scales(self) -> list[int]:
        """The factors that embed those."""
        return [self.ring.characteristic // modulus for modulus in self.moduli]

    def embedded(self, rows: Sequence[Flat]) -> list[Rows]:
        """Return some vectors as a matrix for each part."""
        entries = [value for row in rows for value in map(mul, row, self.scales)]
        shape = len(rows), len(self.moduli)
        return [Rows(prime, *shape, list(map(mod, entries, repeat(prime.size)))) for prime in self.ring.primes]

    def _joined(self, matrices: Sequence[Rows]) -> list[Flat]:
        """Return the vectors modulo ``N`` that have these rows modulo the prime powers, and zero for a missing row."""
        if len(matrices) == 1:
            return list(matrices[0].lists())
        totals = [[0] * matrices[0].length for _ in range(max(each.height for each in matrices))]
        for each in matrices:
            share = self.ring.share_of(each.ring)
            for total, row in zip(totals, each.lists(), strict=False):
                total[:] = [(a + share * b) % self.ring.characteristic for a, b in zip(total, row, strict=True)]
        return list(totals)

    def _unembedded(self, matrices: Sequence[Rows]) -> list[Flat]:
        return [list(map(floordiv, row, self.scales)) for row in self._joined(matrices)]

    def matrix(self, rows: Sequence[Flat]) -> Rows:
        """Return some vectors as a matrix over the ring."""
        degree = self.ring.degree
        reduced = [value for row in rows for value in map(mod, row, self.moduli)]
        symbols = reduced[::degree]
        for c, place in list(enumerate(self.ring.basis))[1:]:
            symbols = [symbol + place * value for symbol, value in zip(symbols, reduced[c::degree], strict=True)]
        return Rows(self.ring, len(rows), self.length, symbols)

    @cached_property
    def basis(self) -> list[Flat]:
        """Canonical generators of cyclic groups of which this is the direct sum, as few as can be."""
        return self._unembedded([part.generators for part in self.parts])

    @cached_property
    def orders(self) -> list[int]:
        """The orders of those, each a multiple of the next."""
        found = [1] * max(part.rank for part in self.parts)
        for part in self.parts:
            for number, valuation in enumerate(part.valuations):
                found[number] *= part.ring.size // part.ring.p**valuation
        return found

    @cached_property
    def generators(self) -> Rows:
        """The canonical generator matrix."""
        return self.additive_generators()

    @property
    def rank(self) -> int:
        """The least number of generators."""
        return len(self.orders)

    @property
    def most_symbols(self) -> int:
        """The size of the largest alphabet of a coordinate."""
        return max(alphabet.size for alphabet in self.alphabets)

    @property
    def free_rank(self) -> int:
        """About the rank of a greatest free summand, for estimates."""
        return self.orders.count(self.ring.characteristic) // self.ring.degree

    @property
    def invariants(self) -> tuple[int, ...]:
        """Numbers that are the same for all equivalent codes."""
        return tuple(self.orders)

    def size(self) -> int:
        """Return the number of words."""
        return math.prod(part.size() for part in self.parts)

    def index(self) -> int:
        """Return the number of cosets."""
        return math.prod(self.moduli) // self.size()

    def includes(self, rows: Sequence[Flat]) -> bool:
        """Return whether some vectors are all words."""
        return all(part.contains(each) for part, each in zip(self.parts, self.embedded(rows), strict=True))

    def contains(self, words: Rows) -> bool:
        """Return whether all rows of a matrix are words."""
        return self.includes(flat_rows(words))

    def remainders(self, rows: Sequence[Flat]) -> list[Flat]:
        """Return the canonical member of the coset of each of some vectors."""
        pairs = zip(self.parts, self.embedded(rows), strict=True)
        return self._unembedded([divide(each, part.form)[1] for part, each in pairs])

    def solutions(self, rows: Sequence[Flat]) -> list[Flat]:
        """Return generators of the coefficients modulo ``N`` with which some vectors add up to a word."""
        pairs = zip(self.parts, self.embedded(rows), strict=True)
        checked = [each @ part.dual.generators.transpose() if part.rank else each for part, each in pairs]
        return self._joined(list(map(left_kernel, checked)))

    def coefficients(self, rows: Sequence[Flat], target: Flat) -> Flat | None:
        """Return coefficients with which some vectors add up to a target, modulo the words, if there are any."""
        first, *_ = self.solutions([[-value for value in target], *rows]) or [[0]]
        return first[1:] if first[0] == 1 else None

    @cached_property
    def characters(self) -> Subgroup:
        """The vectors ``y`` for which the sum of ``x y / m`` over all coordinates is an integer for each word ``x``."""
        if set(self.scales) == {1}:
            return Subgroup(self.ring, self.alphabets, lambda: [part.dual for part in self.parts])
        return Subgroup.generated(
            self.ring, self.alphabets, self._joined([each.dual.generators for each in self.parts])
        )

    def additive_generators(self) -> Rows:
        """Return words of which all are sums."""
        return self.matrix(self.basis)

    def syndrome_checks(self) -> tuple[list[int], list[list[int]]]:
        """Return the orders of cyclic groups whose sum is that of the cosets, and a map of coordinates onto each."""
        orders = self.characters.orders
        pairs = zip(self.characters.basis, self.characters.orders, strict=True)
        return orders, [[value * order // m for value, m in zip(row, self.moduli, strict=True)] for row, order in pairs]

    def intersection(self, other: Self) -> Self:
        """Return the words that lie in both."""
        parts = [own.intersection(theirs) for own, theirs in zip(self.parts, other.parts, strict=True)]
        return type(self)(self.ring, self.alphabets, lambda: parts)

    def _flat_columns(self, coordinates: Iterable[int]) -> list[int]:
        return [t * self.ring.degree + c for t in coordinates for c in range(self.ring.degree)]

    def _on(self, kept: Sequence[int], restrict: Callable[[RowSpace, list[int]], RowSpace]) -> Self:
        columns = self._flat_columns(kept)
        alphabets = [self.alphabets[t] for t in kept]
        return type(self)(self.ring, alphabets, lambda: [restrict(part, columns) for part in self.parts])

    def punctured(self, kept: Sequence[int]) -> Self:
        """Return the words on some coordinates, in that order."""
        return self._on(kept, RowSpace.punctured)

    def shortened(self, kept: Sequence[int]) -> Self:
        """Return the words that vanish outside some coordinates, on those."""
        return self._on(kept, RowSpace.shortened)

    @cached_property
    def blocks(self) -> list[tuple[list[int], Self]]:
        """The coordinates and the words of each direct summand. The standard form of a sum is made of theirs."""
        degree, n = self.ring.degree, self.length
        rows = [row for part in self.parts for row in part.generators.lists()]
        supports = [[int(any(row[t * degree : (t + 1) * degree])) for t in range(n)] for row in rows]
        found = [columns for columns, _ in Rows.of(ChainRing(2, 1), n, supports).blocks()]
        return [(found[0], self)] if len(found) == 1 else [(columns, self.punctured(columns)) for columns in found]

    summands = RowSpace.summands

    def information_set(self) -> list[int]:
        """Return coordinates that determine a word, none of which is needless. Free ones are taken first."""
        chosen: list[int] = []
        size = 1
        for wants_free in True, False:
            for t in others(chosen, self.length):
                grown = self.punctured([*chosen, t]).size() if size < self.size() else size
                if grown == size * self.alphabets[t].size or (grown > size and not wants_free):
                    chosen.append(t)
                    size = grown
        for t in list(chosen):
            fewer = [other for other in chosen if other != t]
            if self.is_determined_by(fewer):
                chosen = fewer
        return sorted(chosen)

    def is_determined_by(self, coordinates: Sequence[int]) -> bool:
        """Return whether no two words agree on some coordinates."""
        return (self.punctured(coordinates).size() if coordinates else 1) == self.size()

    def words(self, indices: range, offset: Rows | None = None) -> Rows:
        """Return words by their indices, whose digits are the coefficients of the basis, each plus an ``offset``."""
        start = flat_rows(offset) if offset else [[0] * len(self.moduli)]
        integers = ChainRing(self.ring.characteristic, 1)  # a product of matrices needs no prime
        factors = Rows.of(integers, len(self.orders) + 1, [[*digits_of(index, self.orders), 1] for index in indices])
        return self.matrix((factors @ Rows.of(integers, len(self.moduli), [*self.basis, *start])).lists())

    all_words = RowSpace.all_words

    def message(self, word: Rows) -> Rows:
        """Return the least coefficients of the generators in a word."""
        found = self.with_rows([]).coefficients(self.basis, *flat_rows(word)) or [0] * len(self.orders)
        return Rows(self.ring, 1, len(found), list(map(mod, found, self.orders)))

    @cached_property
    def _key(self) -> tuple[object, ...]:
        return self.alphabets, self.ring, tuple(self.parts)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Subgroup) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)
