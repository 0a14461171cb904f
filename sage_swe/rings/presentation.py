"""Recognising a Sage ring as a finite chain ring, and finding the basis in which ``ChainRing`` describes it."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.quotient_ring import QuotientRing_generic

from sage_swe.rings.kinds import OneVariable, assembled, flattened, is_integers, tower
from sage_swe.rings.parents import cached_by_ring
from sage_swe.sage_types import Element, Polynomial, Ring
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows

MAX_DEGREE = 128  # the multiplication table takes time with its cube


class NoChainRing(ValueError):
    """A finite ring has no description as a chain ring."""


class Presentation(NamedTuple):
    """A description of a ring, the elements ``x`` and ``pi`` that it speaks of, and the change to their basis."""

    described: ChainRing
    x: Element
    pi: Element
    basis: Rows
    inverse: Rows

    def symbols(self, elements: Sequence[Element]) -> list[int]:
        """Return the symbols of elements."""
        flat = Rows.of(self.basis.ring, self.described.degree, list(map(flattened, elements)))
        return list(map(self.described.symbol, (flat @ self.inverse).lists()))

    def elements(self, symbols: Sequence[int]) -> list[Element]:
        """Return the elements of symbols."""
        coordinates = Rows.of(self.basis.ring, self.described.degree, list(map(self.described.coordinates, symbols)))
        return [assembled(self.x.parent(), values) for values in (coordinates @ self.basis).lists()]


def _with_basis(chain: ChainRing, x: Element, pi: Element) -> Presentation:
    """Return the presentation in the basis ``x^i pi^j``. The unit in ``pi^e = p * unit`` is read off in that basis."""
    integers = ChainRing(chain.p, chain.m // chain.e)
    d = chain.degree
    basis = Rows.of(integers, d, [flattened(x**i * pi**j) for j in range(chain.e) for i in range(chain.r)])
    form = echelon(basis.augment(Rows.diagonal(integers, [1] * d)))
    if form.pivots != list(range(d)) or any(form.valuations):
        raise ArithmeticError("the powers of the generators of a chain ring are no basis")
    found = Presentation(chain, x, pi, basis, form.rows.columns(range(d, 2 * d)))
    if chain.e == 1 or integers.m == 1:
        return found
    unit = tuple(value // chain.p for value in chain.coordinates(*found.symbols([pi**chain.e])))
    return found._replace(described=ChainRing(chain.p, chain.m, chain.modulus, chain.e, unit))


def finite_field(chain: ChainRing, name: str = "a") -> Ring:
    """Return the residue field of a ring, with the same symbols."""
    return GF(chain.p) if chain.r == 1 else GF(chain.q, name, modulus=GF(chain.p)["x"](list(chain.modulus)))


def _mapped(polynomial: Polynomial, source: Presentation, target: Presentation) -> list[Element]:
    """Return the coefficients in the residue field, or lifted from there."""
    symbols = [symbol % source.described.q for symbol in source.symbols(polynomial.list())]
    return target.elements(symbols)


def _field_generator(factor: Polynomial) -> tuple[Polynomial, list[int]]:
    """Return a generator over GF(p) of the field that an irreducible polynomial defines, and its minimal polynomial."""
    field = factor.base_ring()
    x = factor.parent().gen()
    source = random.Random(0)
    p = field.characteristic()
    degree = field.degree() * factor.degree()

    def random_polynomials() -> Iterator[Polynomial]:
        while True:
            digits = [[int(source.random() * p) for _ in range(field.degree())] for _ in range(factor.degree())]
            yield factor.parent()([assembled(field, each) for each in digits])

    for candidate in itertools.chain([x], random_polynomials()):
        powers = [(candidate**i % factor).padded_list(factor.degree()) for i in range(degree + 1)]
        rows = matrix(GF(p), [[value for each in power for value in flattened(each)] for power in powers])
        if rows[:degree].is_invertible():
            return candidate, [*map(int, -rows[:degree].solve_left(rows[degree])), 1]
    raise AssertionError


def _value(polynomial: Polynomial, x: Element) -> Element:
    """Return the value of a polynomial over the integers. Sage 9.5 fails to evaluate it in some towers."""
    value = x.parent().zero()
    for coefficient in reversed(polynomial.list()):
        value = value * x + x.parent()(coefficient)
    return value


def _quotient(ring: Ring) -> Presentation:
    """
    Return the description of a quotient of the polynomials over a chain ring by ``f``.

    It is local if over the residue field ``f`` is a power of one irreducible polynomial. Then a lift ``g`` of that and
    the ``pi`` of the base generate the maximal ideal. For the first power ``pi`` alone does, and over a field ``g``.
    Otherwise the ideal is principal just if the remainder of ``f`` by ``g`` is not zero modulo ``pi^2`` (Dedekind's
    criterion), and ``g`` generates it.

    The element ``x`` must be a root of a polynomial over the integers that defines the new residue field. If neither
    that of the base nor the variable is one, a generator of that field is lifted to a root.
    """
    base = presentation(ring.base_ring())
    f = ring.modulus()
    below = base.described
    residue = presentation(finite_field(base.described))
    (leading,) = base.symbols([f.leading_coefficient()])
    if f.degree() < 1 or not leading % below.q:
        raise ValueError(f"the modulus {f} must have a positive degree and a unit as its leading coefficient")
    if below.degree * f.degree() > MAX_DEGREE:
        raise ValueError(f"the ring must have a degree of at most {MAX_DEGREE} over its integers")
    f *= base.elements([below.inverse(leading)])[0]
    factors = list(residue.x.parent()["x"](_mapped(f, base, residue)).factor())
    if len(factors) > 1:
        raise NoChainRing("the ring is a product")
    ((factor, power),) = factors
    lifted = f.parent()(_mapped(factor, residue, base))
    if power > 1 and below.m > 1:
        remainder = base.symbols((f % lifted).list())
        if not any(symbol % below.q**2 for symbol in remainder):
            raise NoChainRing("the maximal ideal is not principal")

    m = below.m * power
    pi = ring(lifted if power > 1 else base.pi)
    if factor.degree() == 1:
        x = ring(base.x)
        modulus = list(below.modulus)
    elif power == 1 and below.degree == 1:
        x = ring.gen()
        modulus = [flattened(coefficient)[0] for coefficient in f.list()]
    else:
        generator, modulus = _field_generator(factor)
        x = ring(f.parent()(_mapped(generator, residue, base)))
        h = ZZ["x"](modulus)
        units = ring.cardinality() - ring.cardinality() // below.p ** h.degree()
        for _ in range(m.bit_length()):  # Newton's method; Sage cannot invert in every such ring
            x -= _value(h, x) * _value(h.derivative(), x) ** (units - 1)
    return _with_basis(ChainRing(below.p, m, tuple(modulus), below.e * power), x, pi)


@cached_by_ring
def _presentation(ring: Ring) -> Presentation:
    if is_integers(ring):
        if ring.order() == 1:
            raise ValueError("the ring is zero, so there are no codes over it")
        p, m = ZZ(ring.order()).is_pseudoprime_power(get_data=True)
        if not m:
            raise NoChainRing("the modulus is no prime power")
        return _with_basis(ChainRing(int(p), int(m)), ring.zero(), ring(p))
    if not isinstance(ring, FiniteField):
        return _quotient(ring)
    if ring.degree() > MAX_DEGREE:
        raise ValueError(f"the field must have a degree of at most {MAX_DEGREE}")
    modulus = tuple(map(int, ring.modulus().list()))
    return _with_basis(ChainRing(int(ring.characteristic()), 1, modulus), ring.gen(), ring.zero())


def presentation(ring: Ring) -> Presentation:
    """Return the description of a user's ring, or raise with the reason why it is no finite chain ring."""
    if not (is_integers(ring) or OneVariable().takes(ring)):
        if tower(ring):
            raise NoChainRing("it is not given in one variable")
        has_ideal = isinstance(ring, QuotientRing_generic)
        advice = "; for an ideal with several generators take PolynomialRing(R, 1, 'x')" if has_ideal else ""
        raise TypeError(
            "the ring must be a finite commutative ring, such as Zmod(4), GF(4), GaloisRing(4, 2), a quotient of R[x] "
            f"by one polynomial, or a finite quotient of Zmod(N)[u, v] or GF(q)[u, v], not {ring!r}{advice}"
        )
    return _presentation(ring)
