"""Recognising a Sage ring as a finite chain ring, and finding the basis in which ``ChainRing`` describes it."""

from __future__ import annotations

import itertools
import operator
import random
from collections.abc import Hashable, Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.quotient_ring import QuotientRing_generic

from sage_swe.rings.galois_quotient import GaloisQuotient, galois_quotient
from sage_swe.rings.ideal_quotients import is_ideal_quotient, monomial_basis
from sage_swe.rings.parents import cached_by_ring, polynomial_ring
from sage_swe.sage_types import Element, Polynomial, Ring
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows

MAX_DEGREE = 128  # the multiplication table takes time with its cube

_KINDS = IntegerModRing_generic | FiniteField | PolynomialQuotientRing_generic

_PlainTerms = tuple[tuple[tuple[int, ...], tuple[int, ...]], ...]
_OrderBlock = tuple[str, int, tuple[int, ...]]


class NoChainRing(ValueError):
    """A finite ring has no description as a chain ring."""


def is_integers(ring: Ring) -> bool:
    """Return whether a ring is ``Zmod(N)`` or a prime field."""
    return isinstance(ring, IntegerModRing_generic) or (isinstance(ring, FiniteField) and ring.degree() == 1)


def coefficient_ring(ring: Ring) -> Ring:
    """Return the ring on which a quotient or an extension is built."""
    return monomial_basis(ring).base if is_ideal_quotient(ring) else ring.base_ring()


def flattened(element: Element) -> list[int]:
    """Return the integer coefficients of an element in the powers of its ring's own generators."""
    ring = element.parent()
    if is_integers(ring):
        return [int(element)]
    if isinstance(ring, FiniteField):
        coefficients = element.polynomial().padded_list(ring.degree())
    elif isinstance(ring, PolynomialQuotientRing_generic):
        coefficients = element.list()
    else:
        coefficients = monomial_basis(ring).coefficients(element.lift())
    return [value for coefficient in coefficients for value in flattened(coefficient)]


def assembled(ring: Ring, values: Sequence[int]) -> Element:
    """Return the element that :func:`flattened` takes to these integers."""
    if is_integers(ring):
        return ring(*values)
    if isinstance(ring, _KINDS):
        polynomials = ring.polynomial_ring()
        return ring(polynomials(_coefficients(polynomials.base_ring(), values, ring.degree())))
    basis = monomial_basis(ring)
    return basis.element(ring, _coefficients(basis.base, values, len(basis.monomials)))


def _coefficients(base: Ring, values: Sequence[int], count: int) -> list[Element]:
    """Return so many elements of a ring, whose integers stand one after the other."""
    size = len(values) // count
    return [assembled(base, values[start : start + size]) for start in range(0, len(values), size)]


def _plain_terms(polynomial: Polynomial) -> _PlainTerms:
    """Return the exponents and the coefficients of a polynomial in several variables."""
    terms = polynomial.dict().items()
    plain = (lambda value: [int(value)]) if polynomial.base_ring() is ZZ else flattened
    return tuple(sorted((tuple(map(int, exponents)), tuple(plain(value))) for exponents, value in terms))


@cached_by_ring
def _tower(ring: Ring) -> tuple[Hashable, ...]:
    if is_integers(ring):
        return (int(ring.order()),)
    if is_ideal_quotient(ring):
        basis = monomial_basis(ring)
        # Variables are matched by position, which would be a trap between [u, v] and [v, u].
        names = ring.cover_ring().variable_names()
        order = tuple(sorted(range(len(names)), key=names.__getitem__))
        members = sorted(map(_plain_terms, basis.members))
        return *tower(basis.base), ("ideal", order, tuple(basis.monomials), *members)
    below = tower(ring.base_ring())
    if not below:
        return ()
    return *below, tuple(tuple(flattened(coefficient)) for coefficient in ring.modulus().list())


def tower(ring: Ring) -> tuple[Hashable, ...]:
    """Return the characteristic of a ring and the modulus of each step, without names; nothing for another kind."""
    return _tower(ring) if isinstance(ring, _KINDS) or is_ideal_quotient(ring) else ()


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
    if is_ideal_quotient(ring):
        raise NoChainRing("it is given in several variables")
    if not isinstance(ring, _KINDS):
        has_ideal = isinstance(ring, QuotientRing_generic)
        advice = "; for an ideal with several generators take PolynomialRing(R, 1, 'x')" if has_ideal else ""
        raise TypeError(
            "the ring must be a finite commutative ring, such as Zmod(4), GF(4), GaloisRing(4, 2), a quotient of R[x] "
            f"by one polynomial, or a finite quotient of Zmod(N)[u, v] or GF(q)[u, v], not {ring!r}{advice}"
        )
    return _presentation(ring)


def _plain_order(order: TermOrder) -> list[_OrderBlock]:
    """Return an order of monomials by its blocks, each with its name, its length, and its weights or its matrix."""
    if order.is_block_order():
        return [block for each in order.blocks() for block in _plain_order(each)]
    numbers = order.matrix().list() if order.name() == "matrix" else order.weights() or ()
    return [(order.name(), len(order), tuple(map(int, numbers)))]


def _rebuilt_block(name: str, length: int, numbers: tuple[int, ...]) -> TermOrder:
    return TermOrder(matrix(ZZ, length, numbers)) if name == "matrix" else TermOrder(name, numbers or length)


def _rebuilt_quotient(
    base: Ring,
    members: Sequence[_PlainTerms],
    variables: Sequence[str],
    names: Sequence[str],
    blocks: Sequence[_OrderBlock],
) -> Ring:
    order = reduce(operator.add, (_rebuilt_block(*each) for each in blocks))
    cover = PolynomialRing(base, len(variables), variables, order=order)

    def coefficient(values: Sequence[int]) -> Element:
        return ZZ(*values) if base is ZZ else assembled(base, values)

    return cover.quotient([cover({key: coefficient(values) for key, values in each}) for each in members], names)


def plain_ring(ring: Ring) -> list[object]:
    """Return strings and integers from which :func:`rebuilt_ring` makes a ring again, in any Sage."""
    if is_integers(ring):
        return ["field" if isinstance(ring, FiniteField) else "integers", int(ring.order())]
    if is_ideal_quotient(ring):
        cover = ring.cover_ring()
        base = ["all integers", 0] if cover.base_ring() is ZZ else plain_ring(cover.base_ring())
        members = list(map(_plain_terms, ring.defining_ideal().gens()))
        return ["ideal", base, members, cover.variable_names(), ring.variable_names(), _plain_order(cover.term_order())]
    polynomials = ring.polynomial_ring()
    kind = "galois" if isinstance(ring, GaloisQuotient) else "quotient"
    return [
        "extension" if isinstance(ring, FiniteField) else kind,
        plain_ring(polynomials.base_ring()),
        [flattened(coefficient) for coefficient in ring.modulus().list()],
        polynomials.variable_name(),
        ring.variable_name(),
    ]


def rebuilt_ring(plain: Sequence[Any]) -> Ring:
    """Return the ring that :func:`plain_ring` describes."""
    kind, base, *rest = plain
    if kind == "all integers":
        return ZZ
    if kind == "ideal":
        return _rebuilt_quotient(rebuilt_ring(base), *rest)
    if not rest:
        return GF(base) if kind == "field" else Zmod(base)
    coefficients, variable, name = rest
    base = rebuilt_ring(base)
    if kind == "galois":
        return galois_quotient(int(base.order()), tuple(value for (value,) in coefficients), name)
    modulus = polynomial_ring(base, variable)([assembled(base, values) for values in coefficients])
    if kind == "extension":
        return GF(base.order() ** modulus.degree(), name, modulus=modulus)
    return modulus.parent().quotient(modulus, name)
