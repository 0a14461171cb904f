"""The Hensel lifts of one cyclic code to all depths, with their symmetry."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import cached_property, partial, reduce

from sage.arith.misc import divisors, euler_phi, kronecker, primitive_root
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ

from sage_swe.maps.automorphisms import preserves
from sage_swe.modules.row_space import RowSpace
from sage_swe.rings.hensel import extension_factor, lift_factors
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import current_budget

_ENTRY_BYTES = 24  # in a row, in the list of all entries, and in the matrix


def _shifts(ring: ChainRing, polynomial: list[int], n: int, last: list[int]) -> Rows:
    """Return the shifts of a polynomial that have a degree below ``n``, each followed by ``last``."""
    count = n + 1 - len(polynomial)
    current_budget().check_allocation(_ENTRY_BYTES * count * n)
    rows = [[0] * shift + polynomial + [0] * (count - 1 - shift) + last for shift in range(count)]
    return Rows.of(ring, n + len(last), rows)


@dataclass(frozen=True)
class Family:
    """
    The lifts of the cyclic code of length ``n`` with this monic generator over the residue field, or their duals.

    Their enumerators are the same over all rings with one ``model``, and are counted over its lifts.
    """

    model: ChainRing
    n: int
    generator: tuple[int, ...]
    extended: bool
    quadratic: bool = False  # a quadratic residue code, whose extension has its own factor
    dual: bool = False
    title: str = field(default="lifted cyclic code", compare=False)

    @property
    def length(self) -> int:
        """The length, with the extension."""
        return self.n + 1 if self.extended else self.n

    @property
    def rank(self) -> int:
        """The rank of every lift."""
        rank = self.n + 1 - len(self.generator)
        return self.length - rank if self.dual else rank

    def dual_family(self) -> Family:
        """Return the family of the duals."""
        if self.quadratic and self.extended and self.n % 4 == 3:
            return self
        return replace(self, dual=not self.dual)

    def _rows(self, ring: ChainRing) -> Rows:
        generator, check = lift_factors(self.generator, self.n, ring)
        factor = extension_factor(self.n, ring) if self.quadratic and self.extended else ring.integer(-1)
        if not self.extended:
            return _shifts(ring, check[::-1] if self.dual else generator, self.n, [])
        if self.dual:
            parity = Rows(ring, 1, self.length, [ring.negative(factor)] * self.n + [1])
            return _shifts(ring, check[::-1], self.n, [0]).stack(parity)
        return _shifts(ring, generator, self.n, [ring.multiply(factor, reduce(ring.add, generator))])

    @cached_property
    def _spaces(self) -> dict[ChainRing, RowSpace]:
        return {}

    def _unmade_space(self, ring: ChainRing) -> RowSpace:
        """Return the lift to a ring as a free space whose rows are made on demand."""
        free_type = (self.rank, *(0,) * (ring.m - 1))
        return RowSpace(ring, self.length, partial(self._rows, ring), free_type)

    def space_over(self, ring: ChainRing) -> RowSpace:
        """Return the lift to a ring."""
        if ring not in self._spaces:
            # Copies of the family make the rows, so that the spaces do not refer back to this cache.
            own = replace(self)._unmade_space(ring)
            other = replace(self, dual=not self.dual)._unmade_space(ring)
            own.dual, other.dual = other, own
            self._spaces[ring] = own
        return self._spaces[ring]

    def space(self, m: int) -> RowSpace:
        """Return a lift with at least ``m`` places."""
        return self.space_over(self.model.with_depth(m))

    def _affine(self, factor: int, shift: int) -> Monomial:
        images = [(factor * t + shift) % self.n for t in range(self.n)]
        if self.extended:
            images.append(self.n)
        return Monomial(tuple(images), (1,) * self.length)

    def _inversion(self, ring: ChainRing, sign: int) -> Monomial:
        """Return ``t -> -1/t`` with the quadratic character as signs; ``sign`` differs between the two QR codes."""
        n = self.n
        signs = sign * kronecker(-1, n), *(kronecker(t, n) for t in range(1, n)), sign
        images = n, *(-pow(t, -1, n) % n for t in range(1, n)), 0
        return Monomial(images, tuple(ring.integer(int(each)) for each in signs))

    def automorphisms(self, ring: ChainRing) -> list[Monomial]:
        """Return generators of the known group of the lift to a ring, each checked against it."""
        multiplier = int(primitive_root(self.n)) ** 2 if self.quadratic else ring.q
        choices = [[self._affine(1, 1)], [self._affine(multiplier, 0)]]
        if self.quadratic and self.extended:
            choices.append([self._inversion(ring, 1), self._inversion(ring, -1)])
        space = self.space_over(ring).dual if self.dual else self.space_over(ring)
        found = [next((each for each in choice if preserves(each, space)), None) for choice in choices]
        if None in found:
            raise ArithmeticError("a lifted code lacks an automorphism that it must have")
        return [each.on_dual(ring) if self.dual else each for each in found if each]

    def _order_modulo_n(self, base: int) -> int:
        return int(Zmod(self.n)(base).multiplicative_order())

    def group_order(self) -> int:
        """Return the order of the known group."""
        if self.quadratic:
            return self.n * (self.n - 1) // 2 * (self.n + 1 if self.extended else 1)
        return self.n * self._order_modulo_n(self.model.q)

    def is_known_mds(self) -> bool:
        """Return whether the limit of the lifts is MDS by Chebotarev's theorem, which needs characteristic 0."""
        applies = self.quadratic or (not self.extended and bool(ZZ(self.n).is_prime()))
        return applies and not self.model.is_power_series()

    def is_plainly_not_mds(self) -> bool:
        """Return whether the limit of the lifts has a zero column, or dependent columns on a subgroup."""
        field = self.model.residue_field
        if self.extended and len(self.generator) <= self.n and not reduce(field.add, self.generator):
            return True
        # On a subgroup the rank is the number of distinct characters, which is the same over the residue field.
        cyclic = replace(self, extended=False, dual=False).space_over(field)
        return any(
            RowSpace.spanned_by(space.generators.columns(range(0, self.n, self.n // size))).ranks[0]
            < min(size, space.ranks[0])
            for space in (cyclic.smaller(), cyclic.smaller().dual)
            for size in map(int, divisors(self.n)[1:-1])
            if space.ranks[0]
        )

    def has_vanishing_minor(self, columns: list[int]) -> bool:
        """
        Return whether the generator matrix of the limit of the lifts is singular on these columns.

        Up to a unit the minor is one of a matrix of ``n``-th roots of unity. By Hadamard's bound each of its ``phi(n)``
        conjugates is at most ``p^digits`` in absolute value. A prime above ``p`` has the norm ``p^f``, for the order
        ``f`` of ``p`` modulo ``n``. So a minor whose valuation exceeds ``digits * phi(n) / f`` is zero.
        """
        k = max(self.rank, self.length - self.rank)
        p = self.model.p
        digits = (k / 2 * math.log(k) + math.log(self.n)) / math.log(p)
        precision = int(int(euler_phi(self.n)) // self._order_modulo_n(p) * digits) + 2
        ring = self.model.residue_field.with_depth(1 if self.model.is_power_series() else precision)
        minor = RowSpace.spanned_by(self._rows(ring).columns(columns))
        return minor.ranks[-1] < len(columns) or sum(minor.valuations) >= ring.m
