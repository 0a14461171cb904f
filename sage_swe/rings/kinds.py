"""
The kinds of rings that Sage has, each taken apart in the same terms.

A ring is a *tower*: ``Zmod(N)`` or a prime field at the bottom, and each further ring a finite module over the one
below. So an element is a list of integers. To accept more rings, write a :class:`RingKind` and name it in ``KINDS``.
"""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from typing import Any, ClassVar, NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder

from sage_swe.rings.galois_quotient import GaloisQuotient, galois_quotient
from sage_swe.rings.ideal_quotients import is_ideal_quotient, monomial_basis
from sage_swe.rings.parents import cached_by_ring, polynomial_ring
from sage_swe.sage_types import Element, Polynomial, Ring

_IN_ONE_VARIABLE = FiniteField | PolynomialQuotientRing_generic

Show = Callable[[object], str]  # ``str`` or ``latex``
_PlainTerms = tuple[tuple[tuple[int, ...], tuple[int, ...]], ...]
_OrderBlock = tuple[str, int, tuple[int, ...]]


class Generator(NamedTuple):
    """An ``element`` that is adjoined to the ring below, the ``variable`` whose class it is, and its own ``name``."""

    element: Element
    variable: str
    name: str


class RingKind(ABC):
    """Some of Sage's rings. Each is spanned over the ring below it by a fixed list of elements, with 1 first."""

    labels: ClassVar[Sequence[str]]  # with one of which its plain forms begin

    @abstractmethod
    def takes(self, ring: object) -> bool:
        """Return whether something is a ring of this kind."""

    @abstractmethod
    def below(self, ring: Ring) -> Ring:
        """Return the ring of the coefficients."""

    @abstractmethod
    def degree(self, ring: Ring) -> int:
        """Return the number of coefficients of an element."""

    @abstractmethod
    def coefficients(self, element: Element) -> Sequence[Element]:
        """Return the coefficients of an element. Those of 1 are 1, 0, ..., 0."""

    @abstractmethod
    def element(self, ring: Ring, coefficients: Sequence[Element]) -> Element:
        """Return the element that has some coefficients."""

    @abstractmethod
    def relations(self, ring: Ring) -> Sequence[Sequence[Element]]:
        """Return lists of coefficients that span all those of 0 as a group. A free module has none."""

    @abstractmethod
    def step(self, ring: Ring) -> Hashable:
        """Return what tells a ring from all others over the same ring below, without the names of its generators."""

    @abstractmethod
    def generators(self, ring: Ring) -> list[Generator]:
        """Return elements that generate a ring over the ring below. Users may write words in their names."""

    @abstractmethod
    def name(self, ring: Ring, below: str, show: Show) -> str:
        """Return a short name, given that of the ring below."""

    @abstractmethod
    def plain(self, ring: Ring) -> list[object]:
        """Return one of the ``labels``, and then the strings and integers that a saved code holds of a ring."""

    @abstractmethod
    def rebuilt(self, plain: Sequence[Any]) -> Ring:
        """Return the ring of a plain form, in any Sage."""

    def key(self, element: Element) -> Hashable:
        """Return something that is quick to compare, and from which ``ring(key)`` makes an element again."""
        return element


def _quotient_name(below: str, variables: Sequence[object], members: Sequence[object], show: Show) -> str:
    return f"{below}[{', '.join(map(show, variables))}]/({', '.join(map(show, members))})"


class OneVariable(RingKind):
    """Finite fields, Galois rings, and other quotients by one polynomial."""

    labels = "extension", "galois", "quotient"

    def takes(self, ring: object) -> bool:
        return isinstance(ring, _IN_ONE_VARIABLE)

    def below(self, ring: Ring) -> Ring:
        return ring.base_ring()

    def degree(self, ring: Ring) -> int:
        return int(ring.degree())

    def coefficients(self, element: Element) -> Sequence[Element]:
        ring = element.parent()
        is_field = isinstance(ring, FiniteField)
        return list(element.polynomial().padded_list(ring.degree()) if is_field else element.list())

    def element(self, ring: Ring, coefficients: Sequence[Element]) -> Element:
        return ring(ring.polynomial_ring()(coefficients))

    def relations(self, ring: Ring) -> Sequence[Sequence[Element]]:
        return []

    def step(self, ring: Ring) -> Hashable:
        return tuple(tuple(flattened(coefficient)) for coefficient in ring.modulus().list())

    def generators(self, ring: Ring) -> list[Generator]:
        return [Generator(ring.gen(), ring.polynomial_ring().variable_name(), ring.variable_name())]

    def name(self, ring: Ring, below: str, show: Show) -> str:
        return _quotient_name(below, [ring.polynomial_ring().gen()], [ring.modulus()], show)

    def plain(self, ring: Ring) -> list[object]:
        polynomials = ring.polynomial_ring()
        label = "galois" if isinstance(ring, GaloisQuotient) else "quotient"
        return [
            "extension" if isinstance(ring, FiniteField) else label,
            plain_ring(polynomials.base_ring()),
            [flattened(coefficient) for coefficient in ring.modulus().list()],
            polynomials.variable_name(),
            ring.variable_name(),
        ]

    def rebuilt(self, plain: Sequence[Any]) -> Ring:
        label, below, coefficients, variable, name = plain
        base = rebuilt_ring(below)
        if label == "galois":
            return galois_quotient(int(base.order()), tuple(value for (value,) in coefficients), name)
        modulus = polynomial_ring(base, variable)([assembled(base, values) for values in coefficients])
        if label == "extension":
            size = base.order() ** modulus.degree()
            # Sage tells GF(4) from a field that was only given the same name, z2, and has no map between them.
            is_unnamed = name == f"z{modulus.degree()}" and GF(size).modulus().list() == modulus.list()
            return GF(size) if is_unnamed else GF(size, name, modulus=modulus)
        return modulus.parent().quotient(modulus, name)

    def key(self, element: Element) -> Hashable:
        return element.lift()  # the ring below may be in several variables


def _plain_terms(polynomial: Polynomial) -> _PlainTerms:
    """Return the exponents and the coefficients of a polynomial in several variables."""
    terms = polynomial.dict().items()
    plain = (lambda value: [int(value)]) if polynomial.base_ring() is ZZ else flattened
    return tuple(sorted((tuple(map(int, exponents)), tuple(plain(value))) for exponents, value in terms))


def _plain_order(order: TermOrder) -> list[_OrderBlock]:
    """Return an order of monomials by its blocks, each with its name, its length, and its weights or its matrix."""
    if order.is_block_order():
        return [block for each in order.blocks() for block in _plain_order(each)]
    numbers = order.matrix().list() if order.name() == "matrix" else order.weights() or ()
    return [(order.name(), len(order), tuple(map(int, numbers)))]


def _rebuilt_block(name: str, length: int, numbers: tuple[int, ...]) -> TermOrder:
    return TermOrder(matrix(ZZ, length, numbers)) if name == "matrix" else TermOrder(name, numbers or length)


class SeveralVariables(RingKind):
    """Finite quotients of polynomial rings by ideals, as spans of their standard monomials."""

    labels = ("ideal",)

    def takes(self, ring: object) -> bool:
        return is_ideal_quotient(ring)

    def below(self, ring: Ring) -> Ring:
        return monomial_basis(ring).base

    def degree(self, ring: Ring) -> int:
        return len(monomial_basis(ring).monomials)

    def coefficients(self, element: Element) -> Sequence[Element]:
        return monomial_basis(element.parent()).coefficients(element.lift())

    def element(self, ring: Ring, coefficients: Sequence[Element]) -> Element:
        return monomial_basis(ring).element(ring, coefficients)

    def relations(self, ring: Ring) -> Sequence[Sequence[Element]]:
        return monomial_basis(ring).relations

    def step(self, ring: Ring) -> Hashable:
        basis = monomial_basis(ring)
        # Variables are matched by position, which would be a trap between [u, v] and [v, u].
        names = ring.cover_ring().variable_names()
        order = tuple(sorted(range(len(names)), key=names.__getitem__))
        return "ideal", order, tuple(basis.monomials), *sorted(map(_plain_terms, basis.members))

    def generators(self, ring: Ring) -> list[Generator]:
        return list(map(Generator, ring.gens(), ring.cover_ring().variable_names(), ring.variable_names()))

    def name(self, ring: Ring, below: str, show: Show) -> str:
        return _quotient_name(below, ring.cover_ring().gens(), ring.defining_ideal().gens(), show)

    def plain(self, ring: Ring) -> list[object]:
        cover = ring.cover_ring()
        base = ["all integers", 0] if cover.base_ring() is ZZ else plain_ring(cover.base_ring())
        members = list(map(_plain_terms, ring.defining_ideal().gens()))
        return ["ideal", base, members, cover.variable_names(), ring.variable_names(), _plain_order(cover.term_order())]

    def rebuilt(self, plain: Sequence[Any]) -> Ring:
        _, below, members, variables, names, blocks = plain
        base = ZZ if below[0] == "all integers" else rebuilt_ring(below)
        order = reduce(operator.add, (_rebuilt_block(*each) for each in blocks))
        cover = PolynomialRing(base, len(variables), variables, order=order)

        def coefficient(values: Sequence[int]) -> Element:
            return ZZ(*values) if base is ZZ else assembled(base, values)

        return cover.quotient([cover({key: coefficient(values) for key, values in each}) for each in members], names)

    def key(self, element: Element) -> Hashable:
        return element.lift()  # Sage may compare the elements by a Groebner basis


KINDS: list[RingKind] = [OneVariable(), SeveralVariables()]


def is_integers(ring: Ring) -> bool:
    """Return whether a ring is ``Zmod(N)`` or a prime field."""
    return isinstance(ring, IntegerModRing_generic) or (isinstance(ring, FiniteField) and ring.degree() == 1)


def kind_of(ring: Ring) -> RingKind:
    """Return the kind of a ring that is not at the bottom of its tower."""
    for kind in KINDS:
        if kind.takes(ring):
            return kind
    raise TypeError(f"the ring must be built on Zmod(N) or GF(q), unlike {ring}")


def coefficient_ring(ring: Ring) -> Ring:
    """Return the ring on which a quotient or an extension is built."""
    return kind_of(ring).below(ring)


def flattened(element: Element) -> list[int]:
    """Return the integers of each coefficient of an element, one after the other."""
    ring = element.parent()
    if is_integers(ring):
        return [int(element)]
    return [value for coefficient in kind_of(ring).coefficients(element) for value in flattened(coefficient)]


def assembled(ring: Ring, values: Sequence[int]) -> Element:
    """Return the element that :func:`flattened` takes to these integers."""
    if is_integers(ring):
        return ring(*values)
    kind = kind_of(ring)
    below, size = kind.below(ring), len(values) // kind.degree(ring)
    return kind.element(ring, [assembled(below, values[at : at + size]) for at in range(0, len(values), size)])


def flat_relations(ring: Ring) -> list[list[int]]:
    """Return lists of integers that span all those of 0, modulo the order of the ring at the bottom."""
    if is_integers(ring):
        return []
    kind = kind_of(ring)
    found = [[value for each in relation for value in flattened(each)] for relation in kind.relations(ring)]
    degree = kind.degree(ring)
    for relation in flat_relations(kind.below(ring)):  # each holds in every coefficient
        zero = [0] * len(relation)
        found += [zero * at + relation + zero * (degree - 1 - at) for at in range(degree)]
    return found


@cached_by_ring
def _tower(ring: Ring) -> tuple[Hashable, ...]:
    if is_integers(ring):
        return (int(ring.order()),)
    kind = kind_of(ring)
    below = tower(kind.below(ring))
    return (*below, kind.step(ring)) if below else ()


def tower(ring: Ring) -> tuple[Hashable, ...]:
    """Return the order of the ring at the bottom and each step from there, without names; nothing for another kind."""
    return _tower(ring) if is_integers(ring) or any(kind.takes(ring) for kind in KINDS) else ()


def plain_ring(ring: Ring) -> list[object]:
    """Return strings and integers from which :func:`rebuilt_ring` makes a ring again, in any Sage."""
    if is_integers(ring):
        return ["field" if isinstance(ring, FiniteField) else "integers", int(ring.order())]
    return kind_of(ring).plain(ring)


def rebuilt_ring(plain: Sequence[Any]) -> Ring:
    """Return the ring that :func:`plain_ring` describes."""
    label = plain[0]
    if label in ("field", "integers"):
        return GF(plain[1]) if label == "field" else Zmod(plain[1])
    for kind in KINDS:
        if label in kind.labels:
            return kind.rebuilt(plain)
    raise ValueError(f"this release knows no ring of the kind {label!r}")
