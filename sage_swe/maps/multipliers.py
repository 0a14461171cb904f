"""The units by which an equivalence may multiply a coordinate, without a list of them."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Protocol

from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.units import units_of
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.presentation import finite_field
from swe_engine.rings.chain_ring import ChainRing

# The coordinates of one of several equal pieces, in matching order, each with the scalar that makes the pieces equal.
Piece = list[tuple[int, int]]


def primitive_roots(ring: ChainRing) -> list[int]:
    """Return a unit whose residue generates the units of the residue field, or none if that is ``GF(2)``."""
    if ring.q == 2:
        return []
    field = alphabet_of(finite_field(ring.residue_field))
    return field.symbols([field.ring.multiplicative_generator()])


def steps_from(ring: ChainRing, first: int) -> list[int]:
    """
    Return a few ``y`` such that the ``1 + y`` generate the units that are 1 modulo ``pi^first``.

    A basis of the digits at each place would do. But past the place ``e / (p - 1)``, the power ``(1 + y)^p`` begins
    with ``1 + p y``, so each place supplies the one that lies ``e`` further on.
    """
    well_behaved = max(first, ring.e // (ring.p - 1) + 1)
    places = range(first, min(ring.m, well_behaved + ring.e))
    return [ring.p**i * ring.q**place for place in places for i in range(ring.r)]


class Multipliers(Protocol):
    """A group of units, by which an equivalence may multiply each coordinate."""

    def fixing_column(self, column: Sequence[int]) -> tuple[Sequence[int], int]:
        """Return generators of those that fix some symbols, and their number."""

    def proportional(self, space: CodeSpace) -> dict[tuple[int, ...], Piece]:
        """Return for one chosen multiple of each column the columns that have it."""


@dataclass(frozen=True)
class ChainMultipliers:
    """The units of ``'permutational'``, ``'signed'`` or ``'linear'`` equivalence. Use :func:`multipliers_of`."""

    ring: ChainRing
    equivalence: str

    @cached_property
    def size(self) -> int:
        """Their number."""
        if self.equivalence == "linear":
            return self.ring.size - self.ring.size // self.ring.q
        return len(self.listed())

    def listed(self) -> tuple[int, ...]:
        """Return them all, if they are few."""
        return units_of(self.ring, self.equivalence)

    def over(self, quotient: ChainRing) -> ChainMultipliers:
        """Return their images in a quotient ring."""
        return multipliers_of(quotient, self.equivalence)

    def valuation(self, symbol: int) -> int:
        """Return the valuation of a symbol, in a time that hardly grows with the depth."""
        ring = self.ring
        power_of_p = math.gcd(symbol, ring.size)
        return round(math.log(power_of_p, ring.p)) // ring.r

    def leading(self, symbols: Sequence[int]) -> int:
        """Return the first symbol of least valuation. A unit that fixes it fixes them all."""
        q = self.ring.q
        for symbol in symbols:
            if symbol % q:
                return symbol
        return min(symbols, key=self.valuation, default=0)

    def normaliser(self, symbol: int) -> int:
        """Return a unit that takes a symbol to the one chosen member of its orbit."""
        ring = self.ring
        if symbol <= 1 or self.equivalence == "permutational":
            return 1
        if self.equivalence == "signed":
            return 1 if symbol <= ring.negative(symbol) else ring.negative(1)
        unit_part = symbol if symbol % ring.q else ring.quotient(symbol, self.valuation(symbol))
        return ring.inverse(unit_part)

    def fixing(self, symbol: int) -> tuple[list[int], int]:
        """
        Return generators of the units that fix a symbol, and their number.

        A unit ``1 + y`` fixes a symbol of valuation ``v`` if ``y`` kills it, and so is a multiple of ``pi^(m - v)``.
        """
        ring = self.ring
        if self.equivalence != "linear":
            signs = [unit for unit in self.listed() if ring.multiply(unit, symbol) == symbol]
            return signs[1:], len(signs)
        if not symbol:
            return primitive_roots(ring) + [ring.add(1, step) for step in steps_from(ring, 1)], self.size
        valuation = self.valuation(symbol)
        return [ring.add(1, step) for step in steps_from(ring, ring.m - valuation)], ring.q**valuation

    def fixing_column(self, column: Sequence[int]) -> tuple[Sequence[int], int]:
        return self.fixing(self.leading(column))

    def proportional(self, space: CodeSpace) -> dict[tuple[int, ...], Piece]:
        columns = space.generators.transpose()
        leaders = list(map(self.leading, columns.lists()))
        normalisers = {symbol: self.normaliser(symbol) for symbol in set(leaders)}
        units = [normalisers[symbol] for symbol in leaders]
        copies = defaultdict(list)
        for t, chosen in enumerate(columns.scaled(units).lists()):
            copies[tuple(chosen)].append((t, units[t]))
        return copies


@lru_cache(maxsize=256)
def multipliers_of(ring: ChainRing, equivalence: str) -> ChainMultipliers:
    """Return the units of an equivalence, under the name of the narrowest that has the same."""
    size = ChainMultipliers(ring, equivalence).size
    narrower = (ChainMultipliers(ring, name) for name in ("permutational", "signed"))
    return next((each for each in narrower if each.size == size), ChainMultipliers(ring, "linear"))
