"""
The description of a finite commutative ring that has no description as a chain ring.

The symbol of an element is the number whose digits are its coordinates, the first one lowest.

:class:`~swe_engine.rings.rows.Rows` holds matrices over such a ring too. It reduces coordinates only modulo the
characteristic, so its symbols are right, but where the moduli differ its ``is_zero`` may miss a zero.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass
from functools import cached_property, lru_cache
from operator import mod, mul

from swe_engine.rings.chain_ring import ChainRing, prime_rings
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import Coordinates, Structure, SymbolRing

_REMEMBERED = 2**12  # symbols


@dataclass(frozen=True)
class FiniteRing(SymbolRing):
    """
    The ring with these orders of its basis elements, and the coordinates of their ``products``.

    ``primes`` has a ring ``Z/p^k`` for each prime power in the characteristic. If there is a ``field``, each run of
    so many coordinates as its degree is an element of it, and the ring is a vector space in that way.
    """

    moduli: tuple[int, ...]
    products: tuple[tuple[Coordinates, ...], ...]
    primes: tuple[ChainRing, ...]
    field: ChainRing | None = None

    @classmethod
    def integers(cls, primes: Sequence[ChainRing]) -> FiniteRing:
        """Return ``Z/N`` from the ring of each prime power in ``N``."""
        return cls((math.prod(prime.size for prime in primes),), (((1,),),), tuple(primes))

    def __reduce__(self) -> tuple[object, ...]:
        return FiniteRing, (self.moduli, self.products, self.primes, self.field)  # without the cached values

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(astuple(self))

    @cached_property
    def basis(self) -> list[int]:
        """The symbols of the basis, which are the place values of the coordinates."""
        return [math.prod(self.moduli[:index]) for index in range(self.degree)]

    @cached_property
    def structure(self) -> Structure:

        def nonzero(coordinates: Coordinates) -> list[tuple[int, int]]:
            return [(index, value) for index, value in enumerate(coordinates) if value]

        return [list(map(nonzero, row)) for row in self.products]

    def factorization(self) -> Sequence[tuple[int, int]]:
        return [(prime.p, prime.m) for prime in self.primes]

    def field_modulus(self) -> tuple[int, ...] | None:
        return self.field.modulus if self.field else None

    @cached_property
    def _digits(self) -> Callable[[int], Coordinates]:
        digits = list(zip(self.basis, self.moduli, strict=True))
        return lru_cache(_REMEMBERED)(lambda symbol: tuple([symbol // place % modulus for place, modulus in digits]))

    def coordinates(self, symbol: int) -> Coordinates:
        return self._digits(symbol)

    def symbol(self, coordinates: Sequence[int]) -> int:
        return sum(map(mul, map(mod, coordinates, self.moduli), self.basis))

    def symbols(self, coordinates: list[int]) -> list[int]:
        symbols = coordinates[:: self.degree]
        for c, place in enumerate(self.basis[1:], 1):
            digits = coordinates[c :: self.degree]
            symbols = [symbol + place * digit for symbol, digit in zip(symbols, digits, strict=True)]
        return symbols

    def is_unit(self, a: int) -> bool:
        return _inverse(self, a) is not None

    def inverse(self, a: int) -> int:
        inverse = _inverse(self, a)
        if inverse is None:
            raise ZeroDivisionError("this element is not a unit")
        return inverse


@lru_cache(maxsize=256)
def integers_of(ring: SymbolRing) -> FiniteRing:
    """Return the integers modulo the characteristic of a ring."""
    return FiniteRing.integers(prime_rings(ring))


@lru_cache(maxsize=2**12)
def _inverse(ring: FiniteRing, a: int) -> int | None:
    """
    Return the inverse of a symbol, or ``None`` if it is no unit.

    The ring is a product with one factor for each prime, which has the coordinates whose moduli that prime divides.
    There, multiplication by a unit has an invertible matrix. The first row of its inverse holds what is taken to 1.
    The Chinese remainder theorem joins those rows.
    """
    products = [ring.coordinates(ring.multiply(a, each)) for each in ring.basis]
    inverse = [0] * ring.degree
    for prime in ring.primes:
        kept = [index for index, modulus in enumerate(ring.moduli) if modulus % prime.p == 0]
        size = len(kept)
        square = Rows.of(prime, size, [[products[row][column] % prime.size for column in kept] for row in kept])
        form = echelon(square.augment(Rows.diagonal(prime, [1] * size)))
        if form.pivots != list(range(size)):
            return None
        for index, value in zip(kept, form.rows.lists()[0][size:], strict=True):
            inverse[index] += ring.share_of(prime.size) * value
    return ring.symbol(inverse)
