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
from sage_swe.rings.galois_quotient import lifted_field
from sage_swe.rings.presentation import MAX_DEGREE
from sage_swe.sage_types import Ring
from swe_engine.runtime.budget import request


@request
def GaloisRing(characteristic: int, degree: int, names: Any = "a") -> Ring:
    r"""
    Return the Galois ring `GR(p^m, r)`, as a quotient of a polynomial ring.

    Its modulus is the Hensel lift of that of ``GF(p^r)``, which is Conway's
    polynomial where Sage has one. So the generator is a root of unity, then of
    order `p^r - 1`. For `m = 1` the ring is ``GF(p^r)``, and for `r = 1` it is ``Zmod(p^m)``.
    Any other has the methods of :class:`~.GaloisQuotient`, and its elements those of :class:`~.GaloisElement`.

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
    return lifted_field(field, int(m))
