"""
The chains of ideals down which a solution of polynomial equations is lifted.

Let ``J`` be a nilpotent ideal that holds the prime ``p``. If ``x`` is a root of ``F`` modulo ``J^k``, and ``d`` lies
in ``J^k``, then ``F(x + d) - F(x)`` is additive in ``d`` modulo ``J^(k + 1)``. So the lifts of a root solve a linear
system over ``GF(p)``. That stays true if ``F`` applies an automorphism that keeps ``J``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sage_swe.modules.local_factors import ideal_of, local_factors, members
from sage_swe.modules.subgroups import Flat, Subgroup
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.symbol_ring import SymbolRing


def _beyond(group: Subgroup, subgroup: Subgroup) -> list[Flat]:
    """Return a basis of a group modulo a subgroup that holds its multiples by a prime."""
    found = []
    for each in group.basis:
        if not subgroup.includes([each]):
            found.append(each)
            subgroup = subgroup.with_rows([*subgroup.basis, each])
    return found


class IdealChain(NamedTuple):
    """The multiples of an ``idempotent``, and in them the powers of the ideal that the ``nilpotents`` generate."""

    ring: SymbolRing
    p: int
    idempotent: int
    nilpotents: Sequence[int]

    @classmethod
    def of_prime(cls, ring: SymbolRing, source: SymbolRing, prime: ChainRing) -> IdealChain:
        """Return the chain of the powers of a prime of another ring, whose characteristic this one's divides."""
        share = source.share_of(prime.size)
        return cls(ring, prime.p, ring.integer(share), [ring.integer(prime.p * share)])

    def _ideals(self) -> Iterator[Subgroup]:
        ideal = ideal_of(self.ring, [self.idempotent])
        yield ideal
        while ideal.size() > 1:
            ideal = ideal_of(self.ring, [self.ring.multiply(a, b) for a in members(ideal) for b in self.nilpotents])
            yield ideal

    def steps(self) -> list[list[Flat]]:
        """Return a basis of each ideal modulo the next."""
        return [_beyond(ideal, smaller) for ideal, smaller in pairwise(self._ideals())]

    def characters(self) -> list[list[Flat]]:
        """Return for each ideal characters that vanish on just the next one within it, and on the rest of the ring."""
        rest = ideal_of(self.ring, [self.ring.add(1, self.ring.negative(self.idempotent))])
        vanishing = [rest.with_rows([*rest.basis, *ideal.basis]).characters for ideal in self._ideals()]
        return [_beyond(more, fewer) for fewer, more in pairwise(vanishing)]


def radical_chains(ring: SymbolRing, conjugate: Callable[[int], int]) -> list[IdealChain]:
    """Return the chain of the radical in each local factor. Factors that an automorphism permutes share one."""
    factors = {factor.idempotent: factor for factor in local_factors(ring)}
    chains = []
    while factors:
        orbit = [factors.pop(next(iter(factors)))]
        while (image := conjugate(orbit[-1].idempotent)) in factors:
            orbit.append(factors.pop(image))
        idempotent = ring.combination([1] * len(orbit), [factor.idempotent for factor in orbit])
        chains.append(IdealChain(ring, orbit[0].p, idempotent, [a for factor in orbit for a in factor.radical]))
    return chains
