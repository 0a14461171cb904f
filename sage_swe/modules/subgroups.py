"""
Subgroups of a product of alphabets, each of which is the additive group of a ring.

All coordinates of the entries lie side by side, and one modulo ``m`` is *embedded* in ``Z/N`` as a multiple of
``N/m``. By the Chinese remainder theorem the subgroup is then the sum of its *parts*: a row space over ``Z/p^k`` for
each prime power in ``N``. Those do the linear algebra, and their answers are *joined* modulo ``N``.

Every entry has as many coordinates as the degree of the ring. A smaller alphabet fills them up with the modulus 1.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import chain, repeat
from operator import floordiv, mod, mul, sub
from typing import Self

from sage_swe.modules.code_space import Carrier, CodeSpace, Subring
from sage_swe.modules.row_space import RowSpace, digits_of, left_kernel, others
from swe_engine.rings.chain_ring import ChainRing, prime_rings
from swe_engine.rings.echelon import divide
from swe_engine.rings.finite_ring import integers_of
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing

# The coordinates of the entries of a vector, one entry after the other.
Flat = Sequence[int]


def flat_rows(rows: Rows[SymbolRing]) -> list[Flat]:
    """Return the coordinates of each row of a matrix."""
    if rows.ring.degree == 1:
        return list(rows.lists())
    coordinates = rows.ring.coordinates
    return [[value for symbol in row for value in coordinates(symbol)] for row in rows.lists()]


class Subgroup(CodeSpace):
    """Any code, as a group of vectors of coordinates. Its ``parts`` are made on demand."""

    def __init__(self, scalars: Subring, alphabets: Sequence[SymbolRing], parts: Callable[[], list[RowSpace]]) -> None:
        self.ring = scalars.matrix_ring
        self.length = len(alphabets)
        self._scalars = scalars
        self._alphabets = tuple(alphabets)
        self._parts = parts

    @classmethod
    def of_sums(cls, scalars: Subring, alphabets: Sequence[SymbolRing], rows: Sequence[Flat]) -> Self:
        """Return the sums of some vectors, which must be closed under the scalars."""
        group = cls(scalars, alphabets, lambda: list(map(RowSpace.spanned_by, group.embedded(rows))))
        return group

    @classmethod
    def spanned_by(cls, scalars: Subring, alphabets: Sequence[SymbolRing], rows: Rows[SymbolRing]) -> Self:
        """Return the span of the rows of a matrix over some scalars."""
        zero = cls.of_sums(scalars, alphabets, [])
        return zero.with_rows(zero._multiples(rows, scalars.basis))

    def flat(self, rows: Rows[SymbolRing]) -> list[Flat]:
        """Return the coordinates of each row of a matrix."""
        if not isinstance(self.ring, Carrier):
            return flat_rows(rows)
        entries = ([each.coordinates(a) for each, a in zip(self.alphabets, row, strict=True)] for row in rows.lists())
        return [[value for entry in row for value in self.padded(entry)] for row in entries]

    def _scaled(self, rows: Rows[SymbolRing], scalar: int) -> list[Flat]:
        """Return the coordinates of the multiples of the rows of a matrix by a scalar."""
        if not isinstance(self.ring, Carrier):
            return flat_rows(rows.scaled([scalar] * rows.height))
        factors = [(each, self.scalars.image(scalar, each)) for each in self.alphabets]
        multiples = [[each.multiply(b, a) for (each, b), a in zip(factors, row, strict=True)] for row in rows.lists()]
        return self.flat(Rows.of(self.ring, self.length, multiples))

    def _multiples(self, rows: Rows[SymbolRing], scalars: Sequence[int]) -> list[Flat]:
        """Return the same for several scalars."""
        if list(scalars) == self.ring.basis and not isinstance(self.ring, Carrier):
            return list(rows.additive_rows())
        return [row for each in scalars for row in self._scaled(rows, each)]

    def with_rows(self, rows: Sequence[Flat]) -> Self:
        """Return the sums of some vectors of the same product, which must be closed under the scalars."""
        return self.of_sums(self.scalars, self.alphabets, rows)

    def span(self, rows: Rows[SymbolRing]) -> Self:
        alphabets = self.alphabets if rows.length == self.length else [self.ring] * rows.length
        return self.spanned_by(self.scalars, alphabets, rows)

    def times(self, symbols: Sequence[int]) -> Self:
        """Return the span of the multiples of the words by some scalars."""
        if self.ring.degree == 1 and not isinstance(self.ring, Carrier):
            factor = math.gcd(self.ring.characteristic, *symbols)
            if math.gcd(factor, self.ring.characteristic // factor) == 1:  # a part vanishes, or stays with its checks
                pairs = zip(self.parts, self.embedded([]), strict=True)
                parts = [part if factor % part.ring.p else RowSpace.spanned_by(no_rows) for part, no_rows in pairs]
                return type(self)(self.scalars, self.alphabets, lambda: parts)
        return self.with_rows(self._multiples(self.additive_generators(), symbols))

    def killed_by(self, symbols: Sequence[int]) -> Self:
        """Return the words that some scalars, at least one, all take to zero."""
        words = self.additive_generators()
        multiples = [self._scaled(words, each) for each in symbols]
        side_by_side = [list(chain.from_iterable(rows)) for rows in zip(*multiples, strict=True)]
        relations = sums(self.ring, self.alphabets * len(symbols), []).solutions(side_by_side)
        return self.with_rows(self._combinations(relations, self.basis))

    @property
    def scalars(self) -> Subring:
        return self._scalars

    @property
    def alphabets(self) -> tuple[SymbolRing, ...]:
        return self._alphabets

    @cached_property
    def parts(self) -> list[RowSpace]:
        """The embedded words modulo each prime power."""
        return self._parts()

    @cached_property
    def moduli(self) -> list[int]:
        """The modulus of each coordinate of a flat vector."""
        padded = {alphabet: self.padded(alphabet.moduli, 1) for alphabet in set(self.alphabets)}
        return [modulus for alphabet in self.alphabets for modulus in padded[alphabet]]

    @cached_property
    def scales(self) -> list[int]:
        """The factors that embed those."""
        return [self.ring.characteristic // modulus for modulus in self.moduli]

    def embedded(self, rows: Sequence[Flat]) -> list[Rows]:
        """Return some vectors as a matrix for each part."""
        entries = [value for row in rows for value in map(mul, row, self.scales)]
        shape = len(rows), len(self.moduli)
        return [Rows(prime, *shape, list(map(mod, entries, repeat(prime.size)))) for prime in prime_rings(self.ring)]

    def _joined(self, matrices: Sequence[Rows]) -> list[Flat]:
        """Return the vectors modulo ``N`` that have these rows modulo the prime powers, and zero for a missing row."""
        if len(matrices) == 1:
            return list(matrices[0].lists())
        totals = [[0] * matrices[0].length for _ in range(max(each.height for each in matrices))]
        for each in matrices:
            share = self.ring.share_of(each.ring.size)
            for total, row in zip(totals, each.lists(), strict=False):
                total[:] = [(a + share * b) % self.ring.characteristic for a, b in zip(total, row, strict=True)]
        return list(totals)

    def _unembedded(self, matrices: Sequence[Rows]) -> list[Flat]:
        return [list(map(floordiv, row, self.scales)) for row in self._joined(matrices)]

    def _combinations(self, factors: Sequence[Flat], rows: Sequence[Flat]) -> list[Flat]:
        """Return the product of two matrices of integers, modulo ``N``."""
        integers = integers_of(self.ring)
        product = Rows.of(integers, len(rows), factors) @ Rows.of(integers, len(self.moduli), rows)
        return list(product.lists())

    def matrix(self, rows: Sequence[Flat]) -> Rows[SymbolRing]:
        """Return some vectors as a matrix over the ring."""
        if isinstance(self.ring, Carrier):
            starts = list(zip(self.alphabets, range(0, len(self.moduli), self.ring.degree), strict=True))
            symbols = [each.symbol(row[at : at + each.degree]) for row in rows for each, at in starts]
            return Rows(self.ring, len(rows), self.length, symbols)
        reduced = [value for row in rows for value in map(mod, row, self.moduli)]
        return Rows(self.ring, len(rows), self.length, self.ring.symbols(reduced))

    @cached_property
    def basis(self) -> list[Flat]:
        """Canonical generators of cyclic groups of which this is the direct sum, as few as can be."""
        return self._unembedded([part.generators for part in self.parts])

    @cached_property
    def orders(self) -> list[int]:
        """The orders of those, each a multiple of the next. One joins the generators with its number in each part."""
        found = [1] * max(part.rank for part in self.parts)
        for part in self.parts:
            for number, valuation in enumerate(part.valuations):
                found[number] *= part.ring.size // part.ring.p**valuation
        return found

    @cached_property
    def generators(self) -> Rows[SymbolRing]:
        return self.additive_generators()

    @property
    def rank(self) -> int:
        return len(self.orders)

    @property
    def free_rank(self) -> int:
        return self.orders.count(self.ring.characteristic) // self.ring.degree

    @property
    def invariants(self) -> tuple[int, ...]:
        return tuple(self.orders)

    def pivots(self) -> list[tuple[int, int]]:
        """Return the column and the order of each generator of prime power order, the least moduli preferred."""
        by_modulus = sorted(range(len(self.moduli)), key=self.moduli.__getitem__)
        parts = [part.punctured(by_modulus) for part in self.parts]
        return [
            (by_modulus[pivot], part.ring.size // part.ring.p**valuation)
            for part in parts
            for pivot, valuation in zip(part.pivots, part.valuations, strict=True)
        ]

    def pivot_type(self) -> Counter[tuple[int, int]]:
        """Return how many of those generators have each modulus at their pivot, and each order."""
        return Counter((self.moduli[column], order) for column, order in self.pivots())

    def size(self) -> int:
        return math.prod(part.size() for part in self.parts)

    def size_factors(self) -> dict[int, int]:
        return {part.ring.p: sum(part.ranks) for part in self.parts}

    def index(self) -> int:
        return math.prod(self.moduli) // self.size()

    def includes(self, rows: Sequence[Flat]) -> bool:
        """Return whether some vectors are all words."""
        return all(part.contains(each) for part, each in zip(self.parts, self.embedded(rows), strict=True))

    def contains(self, words: Rows[SymbolRing]) -> bool:
        return self.includes(self.flat(words))

    def remainders(self, rows: Sequence[Flat]) -> list[Flat]:
        """Return the canonical member of the coset of each of some vectors."""
        pairs = zip(self.parts, self.embedded(rows), strict=True)
        return self._unembedded([divide(each, part.form)[1] for part, each in pairs])

    def solutions(self, rows: Sequence[Flat]) -> list[Flat]:
        """Return generators of the coefficients modulo ``N`` with which some vectors add up to a word."""
        kernels = []
        for part, vectors in zip(self.parts, self.embedded(rows), strict=True):
            # The checks of a zero part are the unit vectors.
            syndromes = vectors @ part.dual.generators.transpose() if part.rank else vectors
            kernels.append(left_kernel(syndromes))
        return self._joined(kernels)

    def coefficients(self, rows: Sequence[Flat], target: Flat) -> Flat | None:
        """
        Return coefficients with which some vectors add up to a target, modulo the words, if there are any.

        They are a relation among minus the target and the vectors that begins with 1. The relations come in standard
        form, so if there is such a one, the first is.
        """
        relations = self.solutions([[-value for value in target], *rows])
        if relations and relations[0][0] == 1:
            return relations[0][1:]
        return None

    @cached_property
    def characters(self) -> Subgroup:
        """
        The vectors ``y`` for which the sum of ``x y / m`` over all coordinates is an integer for each word ``x``.

        ``N`` times that sum is the inner product of ``y`` with the embedded word. So the duals of the parts hold these
        vectors as they are, and not embedded.
        """
        is_embedding_trivial = set(self.scales) == {1}
        if is_embedding_trivial:
            return Subgroup(Subring.integers(self.ring), self.alphabets, lambda: [part.dual for part in self.parts])
        checks = self._joined([part.dual.generators for part in self.parts])
        return sums(self.ring, self.alphabets, checks)

    def additive_generators(self) -> Rows[SymbolRing]:
        return self.matrix(self.basis)

    def syndrome_checks(self) -> tuple[list[int], list[list[int]]]:
        """
        Return the orders of cyclic groups whose sum is that of the cosets, and a map of coordinates onto each.

        The cosets are dual to the characters. One of order ``k`` maps onto ``Z/k``, by ``k`` times its sum.
        """
        orders = self.characters.orders
        checks = []
        for character, order in zip(self.characters.basis, orders, strict=True):
            checks.append([y * order // m for y, m in zip(character, self.moduli, strict=True)])
        return orders, checks

    def intersection(self, other: Self) -> Self:
        parts = [own.intersection(theirs) for own, theirs in zip(self.parts, other.parts, strict=True)]
        return type(self)(self.scalars, self.alphabets, lambda: parts)

    def _flat_columns(self, coordinates: Iterable[int]) -> list[int]:
        return [t * self.ring.degree + c for t in coordinates for c in range(self.ring.degree)]

    def _on(self, kept: Sequence[int], restrict: Callable[[RowSpace, list[int]], RowSpace]) -> Self:
        columns = self._flat_columns(kept)
        alphabets = [self.alphabets[t] for t in kept]
        return type(self)(self.scalars, alphabets, lambda: [restrict(part, columns) for part in self.parts])

    def punctured(self, kept: Sequence[int]) -> Self:
        return self._on(kept, RowSpace.punctured)

    def shortened(self, kept: Sequence[int]) -> Self:
        return self._on(kept, RowSpace.shortened)

    @cached_property
    def blocks(self) -> list[tuple[list[int], Self]]:
        """The coordinates and the words of each direct summand. The standard form of a sum is made of theirs."""
        degree = self.ring.degree
        starts = range(0, self.length * degree, degree)
        supports = []
        for part in self.parts:
            for row in part.generators.lists():
                supports.append([1 if any(row[start : start + degree]) else 0 for start in starts])
        found = [columns for columns, _ in Rows.of(ChainRing(2, 1), self.length, supports).blocks()]
        if len(found) == 1:
            return [(found[0], self)]
        return [(columns, self.punctured(columns)) for columns in found]

    def information_set(self) -> list[int]:
        """
        Return coordinates that determine a word, none of which is needless.

        A first pass takes those that are *free*: all their symbols occur, whatever stands at the chosen ones. A second
        takes any that tells more words apart. That can make an earlier one needless, so a third drops those.
        """
        chosen: list[int] = []
        size = 1  # of the words on the chosen coordinates
        for only_free in True, False:
            for t in others(chosen, self.length):
                if size == self.size():
                    break
                grown = self.punctured([*chosen, t]).size()
                is_free = grown == size * self.alphabets[t].size
                is_wanted = is_free if only_free else grown > size
                if is_wanted:
                    chosen.append(t)
                    size = grown
        for t in list(chosen):
            fewer = [other for other in chosen if other != t]
            if self.is_determined_by(fewer):
                chosen = fewer
        return sorted(chosen)

    def is_information_set(self, coordinates: Sequence[int]) -> bool:
        fewer = ([*coordinates[:place], *coordinates[place + 1 :]] for place in range(len(coordinates)))
        return self.is_determined_by(coordinates) and not any(map(self.is_determined_by, fewer))

    def is_determined_by(self, coordinates: Sequence[int]) -> bool:
        """Return whether no two words agree on some coordinates."""
        distinct = self.punctured(coordinates).size() if coordinates else 1
        return distinct == self.size()

    def words(self, indices: range, offset: Rows[SymbolRing] | None = None) -> Rows[SymbolRing]:
        """Return words by their indices, whose digits are the coefficients of the basis, each plus an ``offset``."""
        start = self.flat(offset) if offset else [[0] * len(self.moduli)]
        factors = [[*digits_of(index, self.orders), 1] for index in indices]
        return self.matrix(self._combinations(factors, [*self.basis, *start]))

    def message(self, word: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the least coefficients of the generators in a word, which are integers."""
        zero = self.with_rows([])
        found = zero.coefficients(self.basis, *self.flat(word)) or [0] * len(self.orders)
        return Rows(integers_of(self.ring), 1, len(found), list(map(mod, found, self.orders)))

    def encoded(self, message: Rows[SymbolRing]) -> Rows[SymbolRing]:
        return self.matrix(self._combinations(message.lists(), self.basis))

    def difference(self, vector: Rows[SymbolRing], other: Rows[SymbolRing]) -> Rows[SymbolRing]:
        return self.matrix([list(map(sub, *self.flat(vector.stack(other))))])

    @cached_property
    def _key(self) -> tuple[object, ...]:
        return self.alphabets, self.scalars, tuple(self.parts)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Subgroup) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


def sums(ring: SymbolRing, alphabets: Sequence[SymbolRing], rows: Sequence[Flat]) -> Subgroup:
    """Return the sums of some vectors: the code that they span over the integers."""
    return Subgroup.of_sums(Subring.integers(ring), alphabets, rows)


def as_subgroup(space: CodeSpace) -> Subgroup:
    """Return any code as a group of vectors of coordinates."""
    if isinstance(space, Subgroup):
        return space
    return Subgroup.of_sums(space.scalars, space.alphabets, flat_rows(space.additive_generators()))
