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

from sage_swe.modules.subgroups import Flat, Subgroup, sums
from sage_swe.sage_types import Matrix
from swe_engine.rings.chain_ring import ChainRing, prime_rings
from swe_engine.rings.symbol_ring import SymbolRing


def additive_span(ring: SymbolRing, symbols: Iterable[int]) -> Subgroup:
    """Return the sums of some elements, as a code of length 1."""
    return sums(ring, [ring], list(map(ring.coordinates, symbols)))


def ideal_of(ring: SymbolRing, symbols: Iterable[int]) -> Subgroup:
    """Return the ideal that some elements generate, in the same way."""
    return additive_span(ring, [ring.multiply(symbol, each) for symbol in symbols for each in ring.basis])


def members(subgroup: Subgroup) -> list[int]:
    """Return the symbols of the basis of such a code."""
    return list(map(subgroup.ring.symbol, subgroup.basis))


class LocalFactor:
    """The multiples of a primitive ``idempotent``, a local ring of characteristic a power of ``p``."""

    def __init__(self, ring: SymbolRing, p: int, idempotent: int, nilpotents: Sequence[int]) -> None:
        self.ring = ring
        self.p = p
        self.idempotent = idempotent
        self._maximal_ideal = additive_span(ring, [ring.multiply(idempotent, each) for each in nilpotents])
        self.radical = members(self._maximal_ideal)  # which generates that ideal additively
        self.size = ideal_of(ring, [idempotent]).size()
        self.q = self.size // self._maximal_ideal.size()
        self._rest = ring.add(1, ring.negative(idempotent))  # the 1 of all other factors

    def inverse(self, symbol: int) -> int | None:
        """Return the inverse within this factor of one of its elements, if that has one."""
        unit = self.ring.add(symbol, self._rest)
        return self.ring.multiply(self.ring.inverse(unit), self.idempotent) if self.ring.is_unit(unit) else None

    @cached_property
    def socle(self) -> Subgroup:
        """The elements that the maximal ideal kills, and the other factors too, so that they lie in this one."""
        ring = self.ring
        killers = [self._rest, *self.radical]
        products = []
        for a in ring.basis:
            products.append([value for killer in killers for value in ring.coordinates(ring.multiply(killer, a))])
        zero = sums(ring, [ring] * len(killers), [])
        return sums(ring, [ring], zero.solutions(products))

    def is_frobenius(self) -> bool:
        """Return whether there is only one least ideal. Those are the lines in the socle, over the residue field."""
        return self.socle.size() == self.q

    def _in_powers(self, powers: Sequence[int], symbol: int) -> Flat | None:
        """Return integers with which some powers add up to an element modulo the maximal ideal, if there are any."""
        coordinates = self.ring.coordinates
        return self._maximal_ideal.coefficients(list(map(coordinates, powers)), coordinates(symbol))

    @cached_property
    def _residue_field(self) -> tuple[ChainRing, list[int]]:
        """
        The field, with the powers of an element whose residue is its generator.

        The first power that depends on the lower ones gives the minimal polynomial of a residue, which generates the
        field if that has the full degree. At least half of all do, so random elements follow those of the basis.
        """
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
                modulus = (*(-each % self.p for each in lower), 1)
                return ChainRing(self.p, 1, modulus), powers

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


def _lifted(ring: SymbolRing, nearly: int) -> int:
    """
    Return the idempotent that differs from this element by a nilpotent one.

    The step from ``e`` to ``3 e^2 - 2 e^3`` turns the nilpotent error ``e^2 - e`` into a multiple of its square.
    """
    while (square := ring.multiply(nearly, nearly)) != nearly:
        nearly = ring.combination((3, -2), (square, ring.multiply(square, nearly)))
    return nearly


def _factors_at(ring: SymbolRing, prime: ChainRing) -> list[LocalFactor]:
    """
    Return the local factors whose characteristic is a power of one prime, as Berlekamp factors a polynomial.

    Modulo ``p``, a fixed point ``f`` of ``x -> x^p`` has a value in ``GF(p)`` on each factor. These are the eigenvalues
    of the multiplication by ``f``, and ``1 - (f - c)^(p - 1)`` is the idempotent of the factors where the value is
    ``c``. A basis of the fixed points tells any two factors apart, so splitting by each leaves primitive idempotents.
    """
    p = prime.p
    one = ring.share_of(prime.size)
    kept = [index for index, modulus in enumerate(ring.moduli) if not modulus % p]
    basis = [ring.multiply(one, ring.basis[index]) for index in kept]
    multiples_of_p = [ring.combination([p], [each]) for each in basis]
    if len(basis) == 1:
        return [LocalFactor(ring, p, one, multiples_of_p)]

    def modulo_p(symbols: Iterable[int]) -> Matrix:
        return matrix(GF(p), [[ring.coordinates(symbol)[index] for index in kept] for symbol in symbols])

    def killed_by(square: Matrix) -> list[int]:
        return [ring.combination(list(map(int, row)), basis) for row in square.left_kernel().basis()]

    def where_equal(fixed: int, value: int) -> int:
        difference = ring.combination((1, -value), (fixed, one))
        return _lifted(ring, ring.combination((1, -1), (one, ring.power(difference, p - 1))))

    frobenius = modulo_p(ring.power(each, p) for each in basis)
    idempotents = [one]
    for fixed in killed_by(frobenius - 1):
        times_fixed = modulo_p(ring.multiply(fixed, each) for each in basis)
        values = times_fixed.charpoly().roots(multiplicities=False)
        splitting = [where_equal(fixed, int(value)) for value in values]
        products = [ring.multiply(e, f) for e in idempotents for f in splitting]
        idempotents = [each for each in products if each]
    # In an algebra of dimension d, the d-th power of a nilpotent element is zero, and so is the p^d-th.
    nilpotents = multiples_of_p + killed_by(frobenius ** len(basis))
    return [LocalFactor(ring, p, each, nilpotents) for each in sorted(idempotents)]


@lru_cache(maxsize=256)
def local_factors(ring: SymbolRing) -> list[LocalFactor]:
    """Return the local factors, by rising prime."""
    return [factor for prime in prime_rings(ring) for factor in _factors_at(ring, prime)]


@lru_cache(maxsize=256)
def is_frobenius(ring: SymbolRing) -> bool:
    """Return whether each code over a ring is the dual of its dual."""
    return all(factor.is_frobenius() for factor in local_factors(ring))
