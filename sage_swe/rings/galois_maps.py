"""The embeddings of one Galois ring in another, and the Frobenius automorphism, as Sage's ring homomorphisms."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from operator import index, methodcaller
from typing import Any

from sage.categories.homset import Hom
from sage.categories.map import Map
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.morphism import RingHomomorphism_im_gens
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.structure.element import parent

from sage_swe.sage_types import Element, Integer, Ring
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows


def check_subring(ring: ChainRing, characteristic: int, degree: int = 1) -> None:
    """Refuse a characteristic and a degree that no Galois subring of a Galois ring has."""
    if characteristic != ring.characteristic:
        raise ValueError(
            f"a subring must have the characteristic of the ring, which is {ring.characteristic}, not {characteristic}"
        )
    if ring.r % degree:
        raise ValueError(f"the degree of a subring must divide that of the ring, but {degree} does not divide {ring.r}")


def subring_of(base: Any) -> tuple[Ring, Any]:
    """Return the subring that a user has given, and its embedding if that was given in its place."""
    if isinstance(base, Map):
        return base.domain(), base
    if base not in Rings():
        raise TypeError(f"the base must be a subring, such as Zmod(4) or R.subring(2), or its embedding, not {base!r}")
    return base, None


def member_of(ring: Ring, value: Any) -> Element:
    """Coerce a user's value. Sage's conversion would evaluate a text, and copy the coefficients from another ring."""
    source = parent(value)
    if source is ring:
        return value
    are_quotients = all(isinstance(each, PolynomialQuotientRing_generic) for each in (source, ring))
    if are_quotients and source.base_ring() == ring.base_ring() and source.modulus().list() == ring.modulus().list():
        return ring(value.list())  # the two differ only in names
    if not ring.has_coerce_map_from(source):
        raise TypeError(f"{value!r} is no element of {ring}")
    return ring.coerce(value)


def field_root(subfield: Ring, field: Ring) -> Element:
    """Return the image of the generator of a subfield: the one that Sage's fields agree on, or else the least."""
    if subfield.modulus() == field.modulus():
        return field.gen()
    if field.has_coerce_map_from(subfield):
        return field.coerce(subfield.gen())
    roots = subfield.modulus().roots(field, multiplicities=False)
    return min(roots, key=lambda root: list(map(int, root.polynomial().padded_list(field.degree())))[::-1])


def _coefficients(element: Element) -> list[int]:
    return [int(element)] if isinstance(element.parent(), IntegerModRing_generic) else list(map(int, element.list()))


def with_coefficients(ring: Ring, coefficients: Sequence[int]) -> Element:
    """Return an element of a Galois ring, which may be ``Zmod``. This skips Sage's division by the modulus."""
    if isinstance(ring, IntegerModRing_generic):
        return ring(*coefficients)
    return ring.element_class(ring, ring.polynomial_ring()(list(coefficients)), False)


def _argument(function: Map, x: Any) -> Any:
    """Check the values that Sage would convert wrongly. Any other, such as an ideal, is left to it."""
    return member_of(function.domain(), x) if isinstance(x, str | PolynomialQuotientRingElement) else x


class _Section(SetMorphism):
    """The way back from the image of an embedding."""

    def __call__(self, x: Any) -> Any:
        return super().__call__(_argument(self, x))


class Embedding(RingHomomorphism_im_gens):
    r"""
    The embedding of a subring in a Galois ring, as :meth:`~.GaloisQuotient.subring` returns it.

    EXAMPLES::

        sage: from sage_swe import *
        sage: R.<a> = GaloisRing(4, 4)
        sage: S, embedding = R.subring(2, "w", map=True)
        sage: embedding(S.gen()) == a^5
        True
    """

    def __init__(self, subring: Ring, ring: Ring, root: Element) -> None:
        super().__init__(Hom(subring, ring), [root], check=False)
        self._integers = ChainRing(ring._described.p, ring._described.m)
        self._degree = len(_coefficients(subring.one()))
        self._matrix = self._rows(root.powers(self._degree))

    def __reduce__(self) -> tuple[object, ...]:  # so that the ring's format is the only one
        return methodcaller("embedding", self.domain(), *self.im_gens()), (self.codomain(),)

    def _rows(self, elements: list[Element]) -> Rows:
        lists = list(map(_coefficients, elements))
        return Rows.of(self._integers, len(lists[0]), lists)

    def __call__(self, x: Any) -> Any:
        return super().__call__(_argument(self, x))

    def _call_(self, x: Element) -> Element:
        return with_coefficients(self.codomain(), (self._rows([x]) @ self._matrix).symbols())

    def _composition(self, right: Any) -> Any:
        if not isinstance(right, Embedding):
            return super()._composition(right)
        return Embedding(right.domain(), self.codomain(), self(*right.im_gens()))

    def is_injective(self) -> bool:
        r"""
        Return ``True``, as an embedding is one to one.

        EXAMPLES::

            sage: from sage_swe import *
            sage: S, f = GaloisRing(4, 4).subring(2, map=True)
            sage: f.is_injective()
            True
        """
        return True

    def is_surjective(self) -> bool:
        r"""
        Return whether the subring is the whole ring.

        EXAMPLES::

            sage: from sage_swe import *
            sage: S, f = GaloisRing(4, 4).subring(2, map=True)
            sage: f.is_surjective()
            False
        """
        return self._degree == self._matrix.length

    def is_identity(self) -> bool:
        r"""
        Return whether this map moves nothing.

        EXAMPLES::

            sage: from sage_swe import *
            sage: f = GaloisRing(4, 6).frobenius_endomorphism(4)
            sage: f.is_identity(), (f^3).is_identity()
            (False, True)
        """
        return self.domain() is self.codomain() and self.im_gens() == [self.domain().gen()]

    @cached_property
    def _left_inverse(self) -> tuple[list[int], Rows]:
        """Columns of the matrix that are invertible, and their inverse."""
        length = self._matrix.length
        form = echelon(self._matrix.augment(Rows.diagonal(self._integers, [1] * self._degree)))
        return form.pivots, form.rows.columns(range(length, length + self._degree))

    def _preimage(self, y: Element) -> Element:
        pivots, inverse = self._left_inverse
        x = with_coefficients(self.domain(), (self._rows([y]).columns(pivots) @ inverse).symbols())
        if self._call_(x) != y:
            raise ValueError(f"{y} does not lie in the subring")
        return x

    def section(self) -> Any:
        r"""
        Return the map that takes an element of the image back to the subring.

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<a> = GaloisRing(4, 4)
            sage: back = R.subring(2, "w", map=True)[1].section()
            sage: back(a^5 + 2)
            w + 2
            sage: back(a)
            Traceback (most recent call last):
            ...
            ValueError: a does not lie in the subring
        """
        return _Section(Hom(self.codomain(), self.domain(), SetsWithPartialMaps()), self._preimage)

    def _conjugates(self, y: Element) -> list[Element]:
        """Return the images of an element under the automorphisms that fix the subring."""
        frobenius = self.codomain().frobenius_endomorphism(self._degree)
        found = [y]
        for _ in range(1, self._matrix.length // self._degree):
            found.append(frobenius(found[-1]))
        return found

    @cached_property
    def _trace_matrix(self) -> Rows:
        basis = self.codomain().gen().powers(self._matrix.length)
        return self._rows([self._preimage(sum(self._conjugates(each))) for each in basis])

    def _trace(self, y: Element) -> Element:
        return with_coefficients(self.domain(), (self._rows([y]) @ self._trace_matrix).symbols())

    def _norm(self, y: Element) -> Element:
        return self._preimage(math.prod(self._conjugates(y)))


class Frobenius(Embedding):
    r"""
    A power of the Frobenius automorphism, as :meth:`~.GaloisQuotient.frobenius_endomorphism` returns it.

    EXAMPLES::

        sage: from sage_swe import *
        sage: f = GaloisRing(4, 6).frobenius_endomorphism()
        sage: (f^4).power(), (f^4).order(), f.inverse() == f^5
        (4, 3, True)
    """

    def __init__(self, ring: Ring, power: int, root: Element) -> None:
        super().__init__(ring, ring, root)
        self._power = power

    def __reduce__(self) -> tuple[object, ...]:
        return methodcaller("frobenius_endomorphism", self._power), (self.domain(),)

    def _composition(self, right: Any) -> Any:
        if isinstance(right, Frobenius) and right.domain() is self.domain():
            return self.domain().frobenius_endomorphism(self._power + right._power)
        return super()._composition(right)

    def __pow__(self, exponent: int, modulus: None = None) -> Any:
        return self.domain().frobenius_endomorphism(self._power * index(exponent))

    def inverse(self) -> Any:
        r"""
        Return the inverse automorphism.

        EXAMPLES::

            sage: from sage_swe import *
            sage: f = GaloisRing(4, 6).frobenius_endomorphism(4)
            sage: f.inverse().power()
            2
        """
        return self**-1

    __invert__ = inverse

    def power(self) -> Integer:
        r"""
        Return which power of the Frobenius automorphism this is.

        EXAMPLES::

            sage: from sage_swe import *
            sage: f = GaloisRing(4, 6).frobenius_endomorphism(4)
            sage: f.power(), (f^2).power()
            (4, 2)
        """
        return ZZ(self._power)

    def order(self) -> Integer:
        r"""
        Return the order of this automorphism.

        EXAMPLES::

            sage: from sage_swe import *
            sage: f = GaloisRing(4, 6).frobenius_endomorphism(4)
            sage: f.order()
            3
        """
        return ZZ(self._degree // math.gcd(self._degree, self._power))
