"""What takes a list of all elements of a ring: its units, its classes of associates, and the homogeneous weight."""

from __future__ import annotations

import math
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from sage_swe.modules.local_factors import LocalFactor, additive_span, ideal_of, is_frobenius, local_factors
from sage_swe.modules.subgroups import Subgroup
from sage_swe.modules.units import generators_of
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import MAX_TABLE
from swe_engine.runtime.budget import current_budget

Array = NDArray[np.int64]


def check_listable(size: int, what: str) -> None:
    """Refuse what needs a list of the elements of a large ring."""
    if size > MAX_TABLE:
        raise ValueError(f"{what} needs a ring of at most {MAX_TABLE} elements")


class ListedRing:
    """A ring with arrays that have an entry for each symbol. Use :func:`listed`."""

    def __init__(self, ring: SymbolRing) -> None:
        self.ring = ring
        self._moduli = np.array(ring.moduli)
        self._places = np.cumprod([1, *ring.moduli[:-1]])
        digits = np.arange(ring.size)[:, None] // self._places % self._moduli
        # The symbol of the element whose coordinates are the digits of each number, the first one lowest.
        self.by_digits: Array = np.array(ring.symbols(digits.ravel().tolist()))
        self.coordinates: Array = digits[np.argsort(self.by_digits)]

    def symbols(self, coordinates: Array) -> Array:
        """Return the symbols of any integer coordinates, which run along the last axis."""
        return self.by_digits[coordinates % self._moduli @ self._places]

    def times(self, symbol: int) -> Array:
        """Return the product of each element with one."""
        ring = self.ring
        products = np.array([ring.coordinates(ring.multiply(symbol, each)) for each in ring.basis])
        return self.symbols(self.coordinates @ products)

    def _is_in(self, subgroup: Subgroup, factor: LocalFactor) -> NDArray[np.bool_]:
        """Return whether the part of each element in a factor lies in an additive subgroup."""
        members = subgroup.words(range(subgroup.size())).symbols()
        return np.isin(self.times(factor.idempotent), members)

    @cached_property
    def units(self) -> tuple[int, ...]:
        """The units, 1 first: the elements that lie in no maximal ideal."""
        ring = self.ring
        in_ideals = [self._is_in(additive_span(ring, each.radical), each) for each in local_factors(ring)]
        return tuple(np.flatnonzero(~np.any(in_ideals, axis=0)).tolist())

    def orbit_leaders(self, units: tuple[int, ...]) -> Array:
        """Return the least multiple of each element by a group of units. They commute, so each generator comes once."""
        least = np.arange(self.ring.size)
        for generator in generators_of(self.ring, units):
            power = self.times(generator)
            for _ in range(len(units).bit_length()):  # each round doubles the powers that have been tried
                least = np.minimum(least, least[power])
                power = power[power]
        return least

    @cached_property
    def associate_classes(self) -> list[list[int]]:
        """The elements that generate each principal ideal, by its falling size and then by their least symbols."""
        classes: dict[int, list[int]] = {}
        for symbol, leader in enumerate(self.orbit_leaders(self.units).tolist()):
            classes.setdefault(leader, []).append(symbol)

        def ideal_size(leader: int) -> int:
            current_budget().check()
            return ideal_of(self.ring, [leader]).size()

        return [classes[leader] for leader in sorted(classes, key=ideal_size, reverse=True)]

    def socle_weights(self, factor: LocalFactor) -> Array:
        """Return ``q`` for the elements whose part in a factor lies in its socle, 0 if it is zero, else ``q - 1``."""
        weights = np.where(self._is_in(factor.socle, factor), factor.q, factor.q - 1)
        weights[self.times(factor.idempotent) == 0] = 0
        return weights

    @cached_property
    def homogeneous_weights(self) -> tuple[int, ...]:
        """
        The weight that has one mean on all nonzero ideals, and is constant on associates.

        It is the mean times ``1 - f_1 f_2 ...``. Here ``f`` is 1 if the part in a local factor is zero, ``-1/(q - 1)``
        if it lies in the socle, and else 0. The mean is the product of the ``(q - 1) q^(m - 2)``, with ``q - 1`` for a
        field, which continues the weight of chain rings.
        """
        factors = local_factors(self.ring)
        if not is_frobenius(self.ring):
            raise ValueError("the homogeneous weight needs a Frobenius ring; give a metric of your own")
        is_field = self.ring.size == factors[0].q
        if is_field:
            return (0, *[1] * (self.ring.size - 1))
        # To stay within the integers, each f is multiplied by its q - 1. The scale is the rest of the mean.
        product = np.prod([each.q - 1 - self.socle_weights(each) for each in factors], axis=0)
        scale = math.prod(max(1, each.size // each.q**2) for each in factors)
        weights = scale * (math.prod(each.q - 1 for each in factors) - product)
        if not weights[1:].all():
            raise ValueError(
                "the homogeneous weight of some nonzero elements is 0, as two factors of the ring have the residue "
                "field GF(2); give a metric of your own"
            )
        return tuple(weights.tolist())


@lru_cache(maxsize=64)
def listed(ring: SymbolRing) -> ListedRing:
    """Return the arrays of a ring."""
    check_listable(ring.size, "this")
    return ListedRing(ring)
