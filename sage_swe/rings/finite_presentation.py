"""Describing any finite commutative ring of Sage's as a ``FiniteRing``."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from operator import mul
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer_ring import ZZ

from sage_swe.rings.ideal_quotients import check_rank
from sage_swe.rings.kinds import assembled, coefficient_ring, flat_relations, flattened, is_integers, kind_of, tower
from sage_swe.rings.presentation import presentation
from sage_swe.sage_types import Element, Integer, Ring, Vector
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.finite_ring import FiniteRing

_REMEMBERED = 2**12  # elements
_TRIAL_DIVISORS = 10**6
_FACTORED_BITS = 128  # PARI splits such a number in a moment

IntegerRows = list[list[int]]


def _prime_powers(modulus: int) -> tuple[ChainRing, ...]:
    """Return the ring of each prime power in a modulus, if that is quick."""
    found = []
    for part, power in ZZ(modulus).factor(limit=_TRIAL_DIVISORS):
        root, exponent = part.perfect_power()
        if root.nbits() > _FACTORED_BITS and not root.is_pseudoprime():
            raise ValueError(
                f"the modulus is too hard to factor: beside primes below {_TRIAL_DIVISORS} it may have a power of one "
                f"prime, or of a number below 2^{_FACTORED_BITS}"
            )
        found += [ChainRing(int(p), int(k * exponent * power)) for p, k in root.factor(proof=False)]
    return tuple(sorted(found, key=lambda ring: ring.p))


@lru_cache(maxsize=256)
def integers_modulo(modulus: int) -> FiniteRing:
    """Return the description of ``Z/N``, whether or not that is a chain ring."""
    return FiniteRing.integers(_prime_powers(modulus))


def _times(values: Sequence[int], rows: IntegerRows) -> list[int]:
    return [sum(map(mul, values, column)) for column in zip(*rows, strict=True)]


class _Basis(NamedTuple):
    """Cyclic summands of a quotient of ``Z^D``: their orders, their generators, and the unit vectors in those."""

    moduli: list[int]
    generators: IntegerRows
    unit_vectors: IntegerRows


def _as_lists(rows: Iterable[Vector]) -> IntegerRows:
    return [list(map(int, row)) for row in rows]


def _cyclic_summands(relations: IntegerRows, modulus: int, rank: int) -> _Basis:
    """
    Split ``(Z/modulus)^rank`` modulo some relations, with the first unit vector as the first generator.

    That vector is the 1 of a ring. So its order is a multiple of all others, and it generates a direct summand.
    Smith's form splits the quotient by 1. If a generator of order ``k`` there has the lift ``g``, then ``k g`` is an
    integer ``c``. As the order of 1 kills ``g``, ``k`` divides ``c``, and ``g - c/k`` is a lift that has the order
    ``k`` itself. These lifts generate the other summands.
    """
    identity = identity_matrix(ZZ, rank)
    if not any(map(any, relations)):
        return _Basis([modulus] * rank, _as_lists(identity), _as_lists(identity))
    lattice = matrix(ZZ, relations).stack(modulus * identity)
    triangular = lattice[:, ::-1].echelon_form()[:rank]  # with the coordinate of 1 last
    characteristic = triangular[-1, -1]

    def as_integer(multiple_of_one: Vector) -> Integer:
        """Clear all other coordinates by relations."""
        rest = vector(ZZ, list(multiple_of_one)[::-1])
        for place in range(rank - 1):
            rest -= rest[place] // triangular[place, place] * triangular[place]
        return rest[-1]

    diagonal, _, change = lattice[:, 1:].smith_form()  # of the quotient by 1
    kept = [place for place in range(rank - 1) if diagonal[place, place] > 1]
    orders = [diagonal[place, place] for place in kept]
    lifts = [vector(ZZ, [0, *(~change)[place]]) for place in kept]
    lifts = [lift - as_integer(k * lift) // k * identity[0] for k, lift in zip(orders, lifts, strict=True)]

    # A unit vector has its coordinates in the quotient by 1, and what those leave of it is an integer.
    in_quotient = matrix(ZZ, 1, len(kept)).stack(change.matrix_from_columns(kept))
    rests = identity - in_quotient * matrix(ZZ, len(kept), rank, lifts)
    unit_vectors = [[as_integer(rest), *row] for rest, row in zip(rests, in_quotient, strict=True)]
    moduli = list(map(int, [characteristic, *orders]))
    return _Basis(moduli, _as_lists([identity[0], *lifts]), _as_lists(unit_vectors))


def _bottom_field(ring: Ring) -> ChainRing | None:
    """Return the field at the bottom of a tower, unless that is a prime field."""
    while not is_integers(ring):
        if isinstance(ring, FiniteField):
            return presentation(ring).described
        ring = coefficient_ring(ring)
    return None


class FinitePresentation:
    """The description of any ring, and the way between its elements and their symbols."""

    def __init__(self, ring: Ring) -> None:
        if not tower(ring):
            raise TypeError(f"the ring must be built on Zmod(N) or GF(q), unlike {ring}")
        self._ring = ring
        modulus, *_ = tower(ring)
        assert isinstance(modulus, int)
        one = flattened(ring.one())
        if one[0] != 1 or any(one[1:]):
            raise ArithmeticError(f"the coefficients of 1 must be 1, 0, ..., 0, but are {one} in {ring}")
        check_rank(len(one))
        self._basis = basis = _cyclic_summands(flat_relations(ring), modulus, len(one))
        elements = [assembled(ring, each) for each in basis.generators]
        products = tuple(tuple(self._coordinates(a * b) for b in elements) for a in elements)
        primes = integers_modulo(basis.moduli[0]).primes
        self.described = FiniteRing(tuple(basis.moduli), products, primes, _bottom_field(ring))
        self._remembered = lru_cache(_REMEMBERED)(self._symbol)

    def _coordinates(self, element: Element) -> tuple[int, ...]:
        values = _times(flattened(element), self._basis.unit_vectors)
        return tuple(value % modulus for value, modulus in zip(values, self._basis.moduli, strict=True))

    def _symbol(self, key: Hashable) -> int:
        return self.described.symbol(self._coordinates(self._ring(key)))

    def symbols(self, elements: Sequence[Element]) -> list[int]:
        """Return the symbols of elements."""
        key = int if is_integers(self._ring) else kind_of(self._ring).key
        return [self._remembered(key(element)) for element in elements]

    def elements(self, symbols: Sequence[int]) -> list[Element]:
        """Return the elements of symbols."""
        coordinates = map(self.described.coordinates, symbols)
        return [assembled(self._ring, _times(each, self._basis.generators)) for each in coordinates]
