"""
The local rings of which a finite commutative ring is the product.

Modulo a prime ``p`` the map ``x -> x^p`` is linear. Its fixed points are the combinations of the idempotents, and a
power of it kills just the nilpotent elements. Idempotents lift uniquely from there.
"""

from __future__ import annotations

import random
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_swe.algebra.sage_types import Matrix
from sage_swe.algebra.subgroups import Flat, Subgroup
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.finite_ring import FiniteRing


def additive_span(ring: FiniteRing, symbols: Iterable[int]) -> Subgroup:
    """Return the sums of some elements, as a group of words of length 1."""
    return Subgroup.generated(ring, [ring], list(map(ring.coordinates, symbols)))


def ideal_of(ring: FiniteRing, symbols: Iterable[int]) -> Subgroup:
    """Return the ideal that some elements generate, in the same way."""
    return additive_span(ring, [ring.multiply(symbol, each) for symbol in symbols for each in ring.basis])


def members(group: Subgroup) -> list[int]:
    """Return the symbols of the basis of such a group."""
    return list(map(group.ring.symbol, group.basis))


class LocalFactor:
    """The multiples of a primitive ``idempotent``, a local ring of characteristic a power of ``p``."""

    def __init__(self, ring: FiniteRing, p: int, idempotent: int, nilpotents: Sequence[int]) -> None:
        self.ring, self.p, self.idempotent = ring, p, idempotent
        self._maximal_ideal = additive_span(ring, [ring.multiply(idempotent, each) for each in nilpotents])
        self.radical = members(self._maximal_ideal)  # which generates that ideal as a group
        self.size = ideal_of(ring, [idempotent]).size()
        self.q = self.size // self._maximal_ideal.size()
        self._rest = ring.add(1, ring.negative(idempotent))

    def inverse(self, symbol: int) -> int | None:
        """Return the inverse within this factor of one of its elements, if that has one."""
        unit = self.ring.add(symbol, self._rest)
        return self.ring.multiply(self.ring.inverse(unit), self.idempotent) if self.ring.is_unit(unit) else None

    @cached_property
    def socle(self) -> Subgroup:
        """The elements that the maximal ideal kills."""
        ring = self.ring
        killers = [self._rest, *self.radical]
        products = [[value for k in killers for value in ring.coordinates(ring.multiply(k, a))] for a in ring.basis]
        zero = Subgroup.generated(ring, [ring] * len(killers), [])
        return Subgroup.generated(ring, [ring], zero.solutions(products))

    def is_frobenius(self) -> bool:
        """Return whether there is only one least ideal."""
        return self.socle.size() == self.q

    def _in_powers(self, powers: Sequence[int], symbol: int) -> Flat | None:
        coordinates = self.ring.coordinates
        return self._maximal_ideal.coefficients(list(map(coordinates, powers)), coordinates(symbol))

    @cached_property
    def _residue_field(self) -> tuple[ChainRing, list[int]]:
        """The field, with the powers of an element whose residue is its generator."""
        ring = self.ring
        source = random.Random(0)
        if self.q == self.p:
            return ChainRing(self.p, 1), [self.idempotent]
        candidates = iter(ring.basis)
        while True:
            x = next(candidates, None) or source.randrange(ring.size)
            powers = [self.idempotent]
            while (lower := self._in_powers(powers, ring.multiply(powers[-1], x))) is None:
                powers.append(ring.multiply(powers[-1], x))
            if self.p ** len(powers) == self.q:
                return ChainRing(self.p, 1, (*(-each % self.p for each in lower), 1)), powers

    @property
    def field(self) -> ChainRing:
        """The residue field."""
        return self._residue_field[0]

    @property
    def field_basis(self) -> list[int]:
        """Lifts of its basis."""
        return self._residue_field[1]

    def residue(self, symbol: int) -> int:
        """Return the residue of any element of the ring."""
        coefficients = self._in_powers(self.field_basis, self.ring.multiply(symbol, self.idempotent))
        assert coefficients is not None
        return self.field.symbol(coefficients)


def _lifted(ring: FiniteRing, nearly: int) -> int:
    """Return the idempotent that differs from this element by a nilpotent one."""
    while (square := ring.multiply(nearly, nearly)) != nearly:
        nearly = ring.combination((3, -2), (square, ring.multiply(square, nearly)))
    return nearly


def _factors_at(ring: FiniteRing, prime: ChainRing) -> list[LocalFactor]:
    p = prime.p
    one = ring.share_of(prime)
    kept = [index for index, modulus in enumerate(ring.moduli) if not modulus % p]
    basis = [ring.multiply(one, ring.basis[index]) for index in kept]
    multiples_of_p = [ring.combination([p], [each]) for each in basis]
    if len(basis) == 1:
        return [LocalFactor(ring, p, one, multiples_of_p)]

    def modulo_p(symbols: Iterable[int]) -> Matrix:
        return matrix(GF(p), [[ring.coordinates(symbol)[index] for index in kept] for symbol in symbols])

    def killed_by(square: Matrix) -> list[int]:
        return [ring.combination(list(map(int, row)), basis) for row in square.left_kernel().basis()]

    frobenius = modulo_p(ring.power(each, p) for each in basis)
    idempotents = [one]
    for fixed in killed_by(frobenius - 1):
        values = modulo_p(ring.multiply(fixed, each) for each in basis).charpoly().roots(multiplicities=False)
        differences = [ring.combination((1, -int(value)), (fixed, one)) for value in values]
        where_equal = [_lifted(ring, ring.combination((1, -1), (one, ring.power(each, p - 1)))) for each in differences]
        idempotents = [each for e in idempotents for f in where_equal if (each := ring.multiply(e, f))]
    nilpotents = multiples_of_p + killed_by(frobenius ** len(basis))
    return [LocalFactor(ring, p, each, nilpotents) for each in sorted(idempotents)]


@lru_cache(maxsize=256)
def local_factors(ring: FiniteRing) -> list[LocalFactor]:
    """Return the local factors, by rising prime."""
    return [factor for prime in ring.primes for factor in _factors_at(ring, prime)]


@lru_cache(maxsize=256)
def is_frobenius(ring: FiniteRing) -> bool:
    """Return whether each code over a ring is the dual of its dual."""
    return all(factor.is_frobenius() for factor in local_factors(ring))
