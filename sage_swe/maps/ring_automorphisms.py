r"""
The automorphisms of a chain ring ``W[pi] / (pi^e - p * unit, pi^m)``.

One is given by the images of ``x``, which generates the Galois ring ``W``, and of ``pi``. The image of ``x`` is one of
the ``r`` roots of its modulus. That of ``pi`` is any root of valuation 1 of ``Y^e - p * unit(Y)``, where the
coefficients of ``unit`` have been mapped already.

These roots can be very many, as the ring has zero divisors, but they fill at most ``e`` balls ``centre + pi^j R``.
The balls are found digit by digit. Put ``Y = centre + pi^j Z``. If all coefficients vanish, the ball consists of roots.
If not, divide by the largest power of ``pi``: the next digit is a root of what remains over the residue field.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce

from sage_swe.maps.multipliers import primitive_roots
from sage_swe.maps.semimonomial import Automorphism
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.presentation import finite_field
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.solving import inverse_of
from swe_engine.runtime.budget import current_budget


def _x(ring: ChainRing) -> int:
    """Return the symbol of ``x``."""
    return ring.p if ring.r > 1 else 0


def _pi(ring: ChainRing) -> int:
    """Return the symbol of ``pi``, which is zero in a field."""
    return ring.q % ring.size


@dataclass(frozen=True)
class RingAutomorphism:
    """The automorphism with these images of ``x`` and ``pi``."""

    ring: ChainRing
    x: int
    pi: int

    @classmethod
    def identity(cls, ring: ChainRing) -> RingAutomorphism:
        """Return the identity."""
        return cls(ring, _x(ring), _pi(ring))

    @classmethod
    def agreeing_with(cls, ring: ChainRing, image: Callable[[int], int]) -> RingAutomorphism:
        """Return the automorphism that a function on the symbols is."""
        return cls(ring, image(_x(ring)), image(_pi(ring)))

    def is_identity(self) -> bool:
        """Return whether this moves nothing."""
        return self.x == _x(self.ring) and self.pi == _pi(self.ring)

    @cached_property
    def _matrix(self) -> Rows:
        """The coordinates of the images of the basis, over the integers modulo the characteristic."""
        ring = self.ring
        images = [1]
        for index in range(1, ring.degree):
            current_budget().check()
            if index % ring.r:  # x^i pi^j has the index j r + i
                images.append(ring.multiply(images[-1], self.x))
            else:
                images.append(ring.multiply(images[-ring.r], self.pi))
        return Rows.of(ChainRing(ring.p, ring.m // ring.e), ring.degree, list(map(ring.coordinates, images)))

    def _times(self, symbols: list[int], matrix: Rows) -> list[int]:
        coordinates = Rows.of(matrix.ring, self.ring.degree, list(map(self.ring.coordinates, symbols)))
        return list(map(self.ring.symbol, (coordinates @ matrix).lists()))

    def images(self, symbols: Iterable[int]) -> list[int]:
        """Return the images of some symbols."""
        return list(symbols) if self.is_identity() else self._times(list(symbols), self._matrix)

    def then(self, other: Automorphism) -> RingAutomorphism:
        """Return this map followed by another."""
        return RingAutomorphism(self.ring, *other.images([self.x, self.pi]))

    def inverse(self) -> RingAutomorphism:
        """Return the inverse map."""
        return self if self.is_identity() else self._inverse

    @cached_property
    def _inverse(self) -> RingAutomorphism:
        ring = self.ring
        inverse = inverse_of(self._matrix)
        return RingAutomorphism(ring, *self._times([_x(ring), _pi(ring)], inverse))

    def first_change(self) -> tuple[int, int] | None:
        """Return the first place at which this differs from the identity, with the image there."""
        ring = self.ring
        if self.x != _x(ring):
            return 0, self.x
        if self.pi == _pi(ring):
            return None
        place = ring.valuation(self.pi - _pi(ring))
        return place, self.pi % ring.q ** (place + 1)


def few_automorphisms(generators: Iterable[RingAutomorphism]) -> list[RingAutomorphism]:
    """
    Return generators of the same group, no two of which begin with the same change (Sims's filter).

    Of two that do, one is replaced by their quotient. That begins later, so it ends as a new change or the identity.
    """
    kept: dict[tuple[int, int], RingAutomorphism] = {}
    for each in generators:
        current_budget().check()
        while (change := each.first_change()) in kept:
            each = each.then(kept[change].inverse())
        if change:
            kept[change] = each
    return list(kept.values())


def _equation(ring: ChainRing, x: int) -> list[int]:
    """Return the coefficients of the polynomial that the image of ``pi`` must satisfy, given that of ``x``."""
    unit = ring.unit or (0,) * ring.degree
    parts = [unit[start : start + ring.r] for start in range(0, ring.degree, ring.r)]
    return [*(ring.evaluate([-ring.p * each for each in part], x) for part in parts), 1]


def _substituted(ring: ChainRing, coefficients: list[int], centre: int, radius: int) -> list[int]:
    """Return the coefficients of a polynomial at ``centre + radius * Z``, by Horner's rule."""

    def step(value: list[int], coefficient: int) -> list[int]:
        current_budget().check()
        with_z = [coefficient, *(ring.multiply(radius, each) for each in value)]
        without_z = [*(ring.multiply(centre, each) for each in value), 0]
        return list(map(ring.add, with_z, without_z))

    return reduce(step, reversed(coefficients), [])


def _balls(ring: ChainRing, equation: list[int]) -> Iterator[tuple[int, int]]:
    """Yield the centre and the ``j`` of each ball of roots."""
    field = alphabet_of(finite_field(ring.residue_field))
    waiting = [(0, 1)]
    while waiting:
        centre, place = waiting.pop()
        coefficients = _substituted(ring, equation, centre, ring.q**place % ring.size)
        content = min(map(ring.valuation, coefficients))
        if content == ring.m:
            yield centre, place
            continue
        residues = [ring.quotient(each, content) % ring.q for each in coefficients]
        roots = field.ring["Z"](list(field.elements(residues))).roots(multiplicities=False)
        waiting += [(centre + digit * ring.q**place, place + 1) for digit in sorted(field.symbols(roots))]


@lru_cache(maxsize=64)
def automorphisms_of(ring: ChainRing) -> tuple[list[RingAutomorphism], int]:
    """
    Return generators of the automorphisms of a ring, and their number.

    Those that fix ``x``, and keep ``pi`` within a ball ``pi + pi^place R`` of roots, are a subgroup with one member for
    each point of the ball. It is generated by those that change one digit of ``pi``, by a member of a basis of the
    digits. The number is its order times its ``index``, and generators of its ``cosets`` complete the list.
    """
    x = _x(ring)
    pi = _pi(ring)
    conjugates = [x]
    while len(conjugates) < ring.r:
        current_budget().check()
        conjugates.append(ring.root_near(ring.modulus, ring.power(conjugates[-1], ring.p)))
    frobenius = conjugates[1:2]  # none over a prime field
    if ring.e == 1:
        return [RingAutomorphism(ring, image, pi) for image in frobenius], ring.r

    if ring.is_power_series():  # the one ball is pi R, and only its elements of valuation 1 will do
        cosets = [RingAutomorphism(ring, image, pi) for image in frobenius]
        cosets += [RingAutomorphism(ring, x, root * ring.q) for root in primitive_roots(ring)]
        index = ring.r * (ring.q - 1)
        place = 2
    else:
        balls = [(image, *ball) for image in conjugates for ball in _balls(ring, _equation(ring, image))]
        cosets = [RingAutomorphism(ring, image, centre) for image, centre, _ in balls]
        index = len(balls)
        _, _, place = balls[0]  # the balls are the cosets of one subgroup, so all have one size
    steps = [ring.p**i * ring.q**later for later in range(place, ring.m) for i in range(ring.r)]
    near_identity = [RingAutomorphism(ring, x, ring.add(pi, step)) for step in steps]
    return few_automorphisms(cosets + near_identity), index * ring.q ** (ring.m - place)
