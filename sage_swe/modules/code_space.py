"""
The one kind of code: a subgroup of a product of alphabets, which a ring of scalars preserves.

:class:`CodeSpace` is all that a solver may ask of the words of a code. ``Subgroup`` has it for any alphabets and any
scalars. ``RowSpace`` is the fast case, a module over a chain ring. An algorithm that needs that case asks for it, and
offers nothing to other codes.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, Self, TypeVar

from swe_engine.rings.chain_ring import prime_rings
from swe_engine.rings.finite_ring import FiniteRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import Structure, SymbolRing

ENTRIES_AT_ONCE = 4096

# The symbols of a vector, each in the alphabet of its coordinate.
Word = tuple[int, ...]
SomeRing = TypeVar("SomeRing", bound=SymbolRing)


def minus(vector: Rows[SomeRing], other: Rows[SymbolRing]) -> Rows[SomeRing]:
    """Return the difference of two vectors over a ring."""
    return Rows(vector.ring, 1, 2, [1, vector.ring.negative(1)]) @ vector.stack(other)


def alphabet_order(alphabet: SymbolRing) -> tuple[int, Sequence[int], Structure]:
    """Return the key by which the alphabets of a code are sorted: the smallest first."""
    return alphabet.size, alphabet.moduli, alphabet.structure


class Carrier(FiniteRing):
    """
    The ring of the matrices of a code over several rings, none of which need be a quotient of another.

    It only carries their symbols, and has the characteristic and the degree that serve them all. Arithmetic on such a
    matrix means nothing, and is left to the code.
    """


@lru_cache(maxsize=64)
def carrier_of(alphabets: tuple[SymbolRing, ...]) -> Carrier:
    """Return the carrier of some rings. Any two members of its basis other than 1 have the product zero."""
    by_prime = {prime.p: prime for prime in sorted(chain(*map(prime_rings, alphabets)), key=lambda each: each.size)}
    places = range(max(each.degree for each in alphabets))
    products = tuple(tuple(tuple(int(a * b == 0 and c == a + b) for c in places) for b in places) for a in places)
    characteristic = math.lcm(*(each.characteristic for each in alphabets))
    return Carrier((characteristic,) * len(places), products, tuple(by_prime[p] for p in sorted(by_prime)))


class Subring(NamedTuple):
    """
    The sums of multiples of some symbols, the ``basis``. They hold 1, and are closed under products.

    They act on an alphabet by reducing their coordinates. Over several rings they act by homomorphisms instead, and
    ``maps`` has each alphabet with the images of the basis of the whole ring.
    """

    ring: SymbolRing
    basis: tuple[int, ...]
    maps: tuple[tuple[SymbolRing, tuple[int, ...]], ...] = ()

    @classmethod
    def integers(cls, ring: SymbolRing) -> Subring:
        """Return the least subring."""
        return cls(ring, (1,))

    @classmethod
    def whole(cls, ring: SymbolRing) -> Subring:
        """Return the greatest."""
        return cls(ring, tuple(ring.basis))

    @property
    def matrix_ring(self) -> SymbolRing:
        """The ring of the matrices of a code with these scalars."""
        return carrier_of(tuple(alphabet for alphabet, _ in self.maps)) if self.maps else self.ring

    def image(self, symbol: int, alphabet: SymbolRing) -> int:
        """Return the element of an alphabet by which a scalar multiplies there."""
        coordinates = self.ring.coordinates(symbol)
        if self.maps:
            return alphabet.combination(coordinates, dict(self.maps)[alphabet])
        return alphabet.symbol(coordinates[: alphabet.degree])

    def over(self, alphabet: SymbolRing) -> Subring:
        """Return the image in the alphabet of a coordinate."""
        return Subring(alphabet, tuple(self.image(each, alphabet) for each in self.basis))


class CodeSpace(ABC):
    """
    The words of a code. Two spaces are equal if they have the same alphabets, scalars and words.

    Vectors come and go as matrices over one ``ring``. The alphabet of a coordinate is that ring, or a quotient that
    reduces the coordinates of an element, as ``Z/2`` is one of ``Z/4``. With any other alphabets the ring is a
    :class:`Carrier`.
    """

    ring: SymbolRing
    length: int

    @property
    @abstractmethod
    def alphabets(self) -> Sequence[SymbolRing]:
        """The alphabet of each coordinate."""

    @property
    @abstractmethod
    def scalars(self) -> Subring:
        """The elements by which a word may be multiplied. No algorithm may assume that any other keeps the code."""

    @property
    @abstractmethod
    def generators(self) -> Rows[SymbolRing]:
        """The canonical generator matrix, whose rows span the code over the scalars."""

    @property
    @abstractmethod
    def rank(self) -> int:
        """The number of those rows."""

    @property
    @abstractmethod
    def free_rank(self) -> int:
        """About how many coordinates take all their symbols independently, for estimates."""

    @property
    @abstractmethod
    def invariants(self) -> tuple[int, ...]:
        """Numbers that are the same for all equivalent codes."""

    @property
    @abstractmethod
    def blocks(self) -> Sequence[tuple[list[int], Self]]:
        """The coordinates and the words of each direct summand."""

    @abstractmethod
    def size(self) -> int:
        """Return the number of words."""

    @abstractmethod
    def size_factors(self) -> dict[int, int]:
        """Return the exponent in that number of each prime of the ring."""

    @abstractmethod
    def index(self) -> int:
        """Return the number of cosets."""

    @abstractmethod
    def contains(self, words: Rows[SymbolRing]) -> bool:
        """Return whether all rows of a matrix are words."""

    @abstractmethod
    def additive_generators(self) -> Rows[SymbolRing]:
        """Return words of which all are sums."""

    @abstractmethod
    def words(self, indices: range, offset: Rows[SymbolRing] | None = None) -> Rows[SymbolRing]:
        """Return words by their numbers, each plus an ``offset``. The zero word has the number 0."""

    @abstractmethod
    def message(self, word: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return canonical coefficients of the generators in a word."""

    @abstractmethod
    def syndrome_checks(self) -> tuple[list[int], list[list[int]]]:
        """Return the orders of cyclic groups whose sum is that of the cosets, and a map of coordinates onto each."""

    @abstractmethod
    def span(self, rows: Rows[SymbolRing]) -> Self:
        """Return the span of some vectors over the same scalars. With mixed alphabets they need this length."""

    @abstractmethod
    def intersection(self, other: Self) -> Self:
        """Return the words that lie in both."""

    @abstractmethod
    def punctured(self, kept: Sequence[int]) -> Self:
        """Return the words on some coordinates, in that order."""

    @abstractmethod
    def shortened(self, kept: Sequence[int]) -> Self:
        """Return the words that vanish outside some coordinates, on those."""

    @abstractmethod
    def information_set(self) -> list[int]:
        """Return rising coordinates that determine a word, none of which is needless."""

    @abstractmethod
    def is_information_set(self, coordinates: Sequence[int]) -> bool:
        """Return whether some coordinates are such."""

    @property
    def most_symbols(self) -> int:
        """The size of the largest alphabet."""
        return max(alphabet.size for alphabet in self.alphabets)

    def has_subcode(self, other: Self) -> bool:
        """Return whether all words of another code are words of this one."""
        return self.contains(other.generators)

    def padded(self, values: Sequence[int], filling: int = 0) -> list[int]:
        """Return a value for each coordinate of an alphabet, filled up to the degree of the ring."""
        return [*values, *[filling] * (self.ring.degree - len(values))]

    def encoded(self, message: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the word that has these coefficients of the generators."""
        return message @ self.generators

    def difference(self, vector: Rows[SymbolRing], other: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return one vector minus another."""
        return minus(vector, other)

    def all_words(self, offset: Rows[SymbolRing] | None = None) -> Iterator[Rows[SymbolRing]]:
        """Yield all words, or all vectors of the coset of an ``offset``, a few at a time."""
        size = self.size()
        step = ENTRIES_AT_ONCE // self.length + 1
        for start in range(0, size, step):
            yield self.words(range(start, min(size, start + step)), offset)


class LinearSpace(CodeSpace):
    """A code whose alphabets and scalars are all one ring: a submodule of ``R^n``."""

    @property
    @abstractmethod
    def dual(self) -> Self:
        """
        The orthogonal complement under the Euclidean form.

        Algorithms use it as a shortcut: it may have fewer words, and has the same symmetry. The dual that a user asks
        for belongs to a ``Form``.
        """

    @abstractmethod
    def is_larger_than_dual(self) -> bool:
        """Return whether the dual has fewer words, and determines this code."""

    @property
    def scalars(self) -> Subring:
        return Subring.whole(self.ring)

    def is_free(self) -> bool:
        """Return whether there is a basis."""
        return bool(self.size() == self.ring.size**self.rank)

    def smaller(self) -> Self:
        """Return this code, or its dual if that is smaller and will do."""
        return self.dual if self.is_larger_than_dual() else self


SomeSpace = TypeVar("SomeSpace", bound=CodeSpace)
SomeLinearSpace = TypeVar("SomeLinearSpace", bound=LinearSpace)
