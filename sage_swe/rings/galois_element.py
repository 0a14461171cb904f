"""The elements of a Galois ring. Their sums and products are those of Sage's quotient rings."""

from __future__ import annotations

import math
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement

from sage_swe.arguments import integer
from sage_swe.sage_types import Element, Integer, Polynomial, Ring
from swe_engine.runtime import saved


class GaloisElement(PolynomialQuotientRingElement):
    r"""
    An element of a :func:`~sage_swe.GaloisRing`.

    A unit has an inverse, and so has a matrix whose determinant is one.

    EXAMPLES::

        sage: from sage_swe import *
        sage: R.<w> = GaloisRing(4, 2)
        sage: 1 / (w + 2)
        w + 3
        sage: matrix(R, [[1, w], [2, 1]]).inverse()
        [2*w + 1     w + 2]
        [      2 2*w + 1]
    """

    def __reduce__(self) -> saved.Reduction:
        return saved.reduction("Galois element", {"ring": self.parent(), "coefficients": list(map(int, self.list()))})

    def _polynomial_(self, polynomials: Ring) -> Polynomial:
        """Convert to a polynomial. This is also the way into Sage's own quotient by the same modulus."""
        if polynomials is self.parent().polynomial_ring():
            return self.lift()
        return polynomials([polynomials.base_ring()(self)])

    def residue(self) -> Element:
        r"""
        Return this element modulo `p`, in the :meth:`~.GaloisQuotient.residue_field`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 2)
            sage: (3*w + 2).residue(), w.residue().parent()
            (w, Finite Field in w of size 2^2)
        """
        field = self.parent().residue_field()
        return field(field.polynomial_ring()(list(map(int, self.list()))))

    def valuation(self) -> Integer:
        r"""
        Return the greatest `k \leq m` for which `p^k` divides this element. As over ``Zmod``, zero has `m`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(8, 2)
            sage: [x.valuation() for x in (w, 4*w + 2, 0*w)]
            [0, 1, 3]
        """
        ring = self.parent()._described
        return ZZ(math.gcd(ring.characteristic, *map(int, self.list()))).valuation(ring.p)

    def is_unit(self) -> bool:
        r"""
        Return whether this element has an inverse, which it has unless `p` divides it.

        EXAMPLES::

            sage: from sage_swe import *
            sage: sum(x.is_unit() for x in GaloisRing(4, 3))
            56
        """
        p = self.parent()._described.p
        return any(int(each) % p for each in self.list())

    def is_nilpotent(self) -> bool:
        r"""
        Return whether some power of this element is zero, as it is for all but the units.

        EXAMPLES::

            sage: from sage_swe import *
            sage: (2 * GaloisRing(4, 3).gen()).is_nilpotent()
            True
        """
        return not self.is_unit()

    def __invert__(self) -> Element:
        if not self.is_unit():
            raise ZeroDivisionError(f"{self} is no unit, so it has no inverse")
        ring = self.parent()
        inverse = ring._lifted(~self.residue())
        for _ in range((ring._described.m - 1).bit_length()):  # each of Newton's steps doubles the digits
            inverse *= 2 - self * inverse
        return inverse

    def inverse_of_unit(self) -> Element:
        r"""
        Return the inverse of a unit.

        EXAMPLES::

            sage: from sage_swe import *
            sage: a = GaloisRing(4, 3).gen()
            sage: (1 + 2*a).inverse_of_unit() == 1 + 2*a
            True
        """
        return ~self

    def additive_order(self) -> Integer:
        r"""
        Return the least positive integer whose product with this element is zero.

        EXAMPLES::

            sage: from sage_swe import *
            sage: (2 * GaloisRing(8, 3).gen()).additive_order()
            4
        """
        ring = self.parent()._described
        return ring.p ** (ring.m - self.valuation())

    def multiplicative_order(self) -> Integer:
        r"""
        Return the order of a unit: that of its residue, times a power of `p`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 3)
            sage: w.multiplicative_order(), (-w).multiplicative_order()
            (7, 14)
        """
        if not self.is_unit():
            raise ArithmeticError(f"{self} is no unit, so it has no multiplicative order")
        p = self.parent()._described.p
        order = ZZ(self.residue().multiplicative_order())
        power = self**order
        while power != 1:
            power, order = power**p, order * p
        return order

    def teichmuller_expansion(self, n: int | None = None) -> Any:
        r"""
        Return the `p`-adic digits: the `t_0, \dots, t_{m-1}` in the Teichmüller set that make this `\sum_i t_i p^i`.

        INPUT:

        - ``n`` -- (optional) a place, to get only the digit `t_n`

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 3)
            sage: (1 + w).teichmuller_expansion() == [w^3, w^4]
            True
        """
        ring = self.parent()
        p, m = ring._described.p, ring._described.m
        place = m - 1 if n is None else integer(n, "the place of a digit")
        if place >= m:
            return ring.zero()
        digits, rest = [], self
        for _ in range(place + 1):
            digits.append(ring.teichmuller(rest))
            rest = ring([int(each) // p for each in (rest - digits[-1]).list()])
        return digits if n is None else digits[-1]

    def frobenius(self, k: int = 1) -> Element:
        r"""
        Return the image under the Frobenius automorphism, which raises each `p`-adic digit to the power `p`.

        INPUT:

        - ``k`` -- (default: 1) how often to apply it; any integer

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 3)
            sage: (1 + w).frobenius(), (1 + w)^2
            (w^2 + 1, w^2 + 2*w + 1)
        """
        return self.parent().frobenius_endomorphism(k)(self)

    def trace(self, base: Any = None) -> Element:
        r"""
        Return the trace to a subring: the sum of the images under the automorphisms that fix it.

        INPUT:

        - ``base`` -- (default: ``Zmod(p^m)``) a Galois ring of the same characteristic whose degree divides this
          ring's, or an embedding of one

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<a> = GaloisRing(4, 4)
            sage: S.<w> = GaloisRing(4, 2)
            sage: (a^3).trace(S), (a^3).trace(S).trace(), (a^3).trace()
            (3*w + 1, 3, 3)
        """
        return self.parent()._embedding_of(base)._trace(self)

    def norm(self, base: Any = None) -> Element:
        r"""
        Return the norm to a subring: the product of the images under the automorphisms that fix it.

        INPUT:

        - ``base`` -- (default: ``Zmod(p^m)``) as for :meth:`trace`

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<a> = GaloisRing(4, 4)
            sage: a.norm(GaloisRing(4, 2, "w")), (a + 2).norm()
            (w, 3)
        """
        return self.parent()._embedding_of(base)._norm(self)
