r"""
The Galois ring `GR(p^m, r)` is `(\ZZ/p^m)[x]/(f)` for a monic `f` of degree `r` that is
irreducible modulo `p`. It has `p^{mr}` elements, its ideals are the powers of `(p)`,
and its residue field is `\GF{p^r}`.
"""

from __future__ import annotations

from numbers import Integral
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.modules.row_space import left_kernel
from sage_swe.rings.galois_quotient import galois_quotient
from sage_swe.rings.kinds import flattened
from sage_swe.rings.presentation import MAX_DEGREE
from sage_swe.sage_types import Element, Ring
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import request


def _root_of_unity(x: Element, order: int, integers: ChainRing) -> Element:
    """Lift a root of unity modulo ``p`` by Newton's method, in which each step doubles the digits."""
    inverse = pow(int(order), -1, integers.size)
    for _ in range((integers.m - 1).bit_length()):
        x -= x * (x**order - 1) * inverse
    return x


def _minimal_polynomial(x: Element, integers: ChainRing) -> list[int]:
    """Return the coefficients of the monic relation among the powers of an element that generates its ring."""
    degree = x.parent().degree()
    powers = Rows.of(integers, degree, list(map(flattened, x.powers(degree + 1))))
    falling = powers.rows(range(degree, -1, -1))  # so that the standard form makes the leading coefficient 1
    (relation,) = left_kernel(falling).lists()
    return relation[::-1]


@request
def GaloisRing(characteristic: int, degree: int, names: Any = "a") -> Ring:
    r"""
    Return the Galois ring `GR(p^m, r)`, as a quotient of a polynomial ring.

    Its modulus is the Hensel lift of that of ``GF(p^r)``, which is Conway's
    polynomial where Sage has one. So the generator is a root of unity, then of
    order `p^r - 1`. For `m = 1` the ring is ``GF(p^r)``, and for `r = 1` it is ``Zmod(p^m)``.

    INPUT:

    - ``characteristic`` -- a prime power `p^m`
    - ``degree`` -- the degree `r` of the residue field
    - ``names`` -- (default: ``'a'``) the name of the generator

    EXAMPLES::

        sage: from sage_swe import *
        sage: R.<w> = GaloisRing(4, 3)
        sage: R.modulus(), R.cardinality(), w^7
        (x^3 + 2*x^2 + x + 3, 64, 1)
        sage: RingLinearCode(matrix(R, [[1, w, w^2], [0, 2, 2*w]]))
        Linear code of length 3 and type 64^1 8^1 over GR(4,3)

    Rings with different names are different, and convert into each other::

        sage: S.<a> = GaloisRing(4, 3)
        sage: R == S, S(w + 2)
        (False, a + 2)
    """
    if isinstance(names, Integral):
        raise TypeError(
            "the arguments are the characteristic p^m, the degree r and the name of the generator; "
            f"for p = {characteristic}, m = {degree} and r = {names} "
            f"type GaloisRing({characteristic}^{degree}, {names})"
        )
    size = integer(characteristic, "the characteristic", 2)
    r = integer(degree, "the degree", 1)
    p, m = ZZ(size).is_pseudoprime_power(get_data=True)
    if not m:
        raise ValueError(f"the characteristic of a Galois ring must be a prime power, not {size}")
    if r > MAX_DEGREE:
        raise ValueError(f"the degree must be at most {MAX_DEGREE}, not {r}")
    if r == 1:
        return Zmod(size)
    field = GF(p**r, names)
    if m == 1:
        return field
    polynomials = Zmod(size)["x"]
    any_lift = polynomials.quotient(polynomials([int(each) for each in field.modulus().list()]))
    chain = ChainRing(int(p), int(m))
    modulus = _minimal_polynomial(_root_of_unity(any_lift.gen(), p**r - 1, chain), chain)
    return galois_quotient(size, tuple(modulus), field.variable_name())
