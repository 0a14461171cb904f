r"""
The one description of a finite commutative chain ring.

Every such ring is ``W[pi] / (pi^e - p * unit, pi^m)`` for a Galois ring ``W = Z/p^k[x] / (modulus)`` of degree ``r``.
Here ``m = e k``, so the ring is free over ``Z/p^k``. An element has its *coordinates* in the basis ``x^i pi^j``,
at the index ``j r + i``. The residue field has ``q = p^r`` elements.

The *place* ``s = e t + j`` has the generator ``p^t pi^j``, of valuation ``s``. Digit ``t`` of the coordinates with
this ``j`` is the element's digit at that place, a number below ``q``. An element travels as its *symbol*, the
integer with these digits in base ``q``. So the generator of place ``s`` is ``q^s``, the valuation of an element is
that of its symbol at ``q``, and ``symbol % q^s`` stands for its class modulo ``pi^s``. Over ``Z/p^m`` the symbol of
a residue is the residue.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from functools import cached_property, lru_cache, reduce

from swe_engine.rings.symbol_ring import Coordinates, Structure, SymbolRing
from swe_engine.runtime import keys


@dataclass(frozen=True)
class ChainRing(SymbolRing):
    """A chain ring with ``m`` places. An empty ``unit`` with ``e > 1`` means that ``p`` is 0 at any depth."""

    p: int
    m: int
    modulus: tuple[int, ...] = (0, 1)
    e: int = 1
    unit: Coordinates = ()

    def __reduce__(self) -> tuple[object, ...]:
        return ChainRing, astuple(self)  # without the cached values

    def as_key(self) -> keys.Key:
        return keys.RING(self.p, self.m, self.modulus, self.e, self.unit)

    @cached_property
    def r(self) -> int:
        """The degree of the residue field."""
        return len(self.modulus) - 1

    @cached_property
    def q(self) -> int:
        """The size of the residue field."""
        return int(self.p**self.r)

    @cached_property
    def degree(self) -> int:
        """The number of coordinates."""
        return self.r * self.e

    @cached_property
    def characteristic(self) -> int:
        """The modulus of the coordinates."""
        return int(self.p ** (self.m // self.e))

    @cached_property
    def moduli(self) -> tuple[int, ...]:
        """That modulus, once for each coordinate."""
        return (self.characteristic,) * self.degree

    @cached_property
    def size(self) -> int:
        """The number of elements."""
        return int(self.q**self.m)

    @cached_property
    def residue_field(self) -> ChainRing:
        """The quotient by ``pi``."""
        return ChainRing(self.p, 1, tuple(each % self.p for each in self.modulus))

    def factorization(self) -> Sequence[tuple[int, int]]:
        return [(self.p, self.m // self.e)]

    def field_modulus(self) -> tuple[int, ...] | None:
        return self.modulus if self.r > 1 and self.characteristic == self.p else None

    def is_power_series(self) -> bool:
        """Return whether this is ``GF(q)[pi] / (pi^m)``, and not a field."""
        return self.e > 1 and not self.unit

    def shifts_digits(self) -> bool:
        """Return whether multiplying by the generator of a place just moves the digits of a symbol."""
        return not self.unit

    def with_depth(self, m: int) -> ChainRing:
        """Return the least quotient or lift with at least ``m`` places. Its symbols mean the same."""
        if self.is_power_series():
            return replace(self, m=m, e=m)
        k = -(-m // self.e)
        return replace(self, m=k * self.e, modulus=tuple(each % self.p**k for each in self.modulus))

    def model(self) -> ChainRing:
        """Return a ring that depends only on the residue field and on the valuation of ``p``, and lifts likewise."""
        if self.is_power_series():
            return replace(self.residue_field, m=2, e=2)
        unit = (1, *[0] * (self.degree - 1)) if self.e > 1 else ()
        return replace(self.residue_field, m=self.e, e=self.e, unit=unit)

    def reduces_to(self, other: ChainRing) -> bool:
        """Return whether cutting symbols short is a ring map onto ``other``."""
        if other.m > self.m or other.residue_field != self.residue_field:
            return False
        if other.characteristic == other.p:
            return other.m <= self.e
        lower = other.characteristic // other.p
        same_unit = [each % lower for each in self.unit] == [each % lower for each in other.unit]
        return self.e == other.e and same_unit and self.with_depth(other.m).modulus == other.modulus

    def coordinates(self, symbol: int) -> Coordinates:
        return (symbol,) if self.degree == 1 else _coordinates(self.p, self.degree, symbol)

    def symbol(self, coordinates: Sequence[int]) -> int:
        reduced = tuple([each % self.characteristic for each in coordinates])
        return reduced[0] if self.degree == 1 else _symbol(self.p, reduced)

    def valuation(self, symbol: int) -> int:
        """Return the valuation, which is ``m`` for zero."""
        return next((s for s in range(self.m) if symbol % self.q ** (s + 1)), self.m)

    def _times_x(self, element: Coordinates) -> Coordinates:
        parts = [element[start : start + self.r] for start in range(0, self.degree, self.r)]
        return tuple(
            (lower - part[-1] * coefficient) % self.characteristic
            for part in parts
            for lower, coefficient in zip((0, *part[:-1]), self.modulus, strict=False)
        )

    def _times_pi(self, element: Coordinates) -> Coordinates:
        product = [0] * self.r + list(element[: -self.r])
        unit = self.unit
        for coefficient in element[-self.r :] if unit else ():
            product = [total + self.p * coefficient * each for total, each in zip(product, unit, strict=True)]
            unit = self._times_x(unit)
        return tuple(each % self.characteristic for each in product)

    @cached_property
    def structure(self) -> Structure:
        table = []
        for a in range(self.degree):
            products = [tuple(int(a == c) for c in range(self.degree))]
            for b in range(1, self.degree):
                products.append(self._times_x(products[-1]) if b % self.r else self._times_pi(products[-self.r]))
            table.append([[(c, value) for c, value in enumerate(each) if value] for each in products])
        return table

    def is_unit(self, a: int) -> bool:
        return bool(a % self.q)

    def inverse(self, a: int) -> int:
        return pow(a, -1, self.characteristic) if self.degree == 1 else _inverse(self, a)

    def root_near(self, coefficients: Sequence[int], a: int) -> int:
        """Lift a simple root modulo ``pi`` of a polynomial with integer coefficients, by Newton's method."""
        derivative = [power * coefficient for power, coefficient in enumerate(coefficients)][1:]
        for _ in range(self.m.bit_length()):
            step = self.multiply(self.evaluate(coefficients, a), self.inverse(self.evaluate(derivative, a)))
            a = self.add(a, self.negative(step))
        return a

    @cached_property
    def _conjugate_basis(self) -> list[int]:
        x = self.root_near(self.modulus, self.power(self.p, self.p ** (self.r // 2)))  # the symbol of x is p
        return [self.multiply(self.power(x, i), self.q**j) for j in range(self.e) for i in range(self.r)]

    def conjugate(self, a: int) -> int:
        """Return the image under the map that fixes ``pi`` and lifts the residue field's automorphism of order 2."""
        terms = map(self.multiply, map(self.integer, self.coordinates(a)), self._conjugate_basis)
        return reduce(self.add, terms)

    def has_conjugation(self) -> bool:
        """Return whether :meth:`conjugate` is an automorphism."""
        if self.r % 2:
            return False
        top = self.power(self.q, self.e) if self.unit else 0
        return self.conjugate(top) == top

    def quotient(self, a: int, place: int) -> int:
        """Return a symbol that the generator of ``place`` takes to the digits of ``a`` from that place on."""
        if self.shifts_digits():
            return int(a // self.q**place)
        t, j = divmod(place, self.e)
        high = [each // self.p**t for each in self.coordinates(a - a % self.q**place)]
        # Coordinates before the place have one more factor p, and p = pi^e / unit.
        direct = high[j * self.r :]
        wrapped = [each // self.p for each in high[: j * self.r]]
        return self.add(
            self.symbol(direct + [0] * len(wrapped)),
            self.multiply(self.symbol([0] * len(direct) + wrapped), self.inverse(self.symbol(self.unit))),
        )


@lru_cache(maxsize=256)
def prime_rings(ring: SymbolRing) -> list[ChainRing]:
    """Return the ring ``Z/p^k`` for each prime power in the characteristic of a ring."""
    return [ChainRing(p, k) for p, k in ring.factorization()]


@lru_cache(maxsize=2**16)
def _coordinates(p: int, degree: int, symbol: int) -> Coordinates:
    coordinates = [0] * degree
    index = 0
    power = 1
    while symbol:
        symbol, digit = divmod(symbol, p)
        coordinates[index] += digit * power
        index += 1
        if index == degree:
            index = 0
            power *= p
    return tuple(coordinates)


@lru_cache(maxsize=2**16)
def _symbol(p: int, coordinates: Coordinates) -> int:
    symbol = 0
    power = 1
    rest = list(coordinates)
    while any(rest):
        for index, value in enumerate(rest):
            rest[index], digit = divmod(value, p)
            symbol += digit * power
            power *= p
    return symbol


@lru_cache(maxsize=2**12)
def _inverse(ring: ChainRing, a: int) -> int:
    if not a % ring.q:
        raise ZeroDivisionError("this element is not a unit")
    inverse = ring.residue_field.power(a % ring.q, ring.q - 2)
    for _ in range((ring.m - 1).bit_length()):
        inverse = ring.multiply(inverse, ring.add(ring.integer(2), ring.negative(ring.multiply(a, inverse))))
    return inverse
