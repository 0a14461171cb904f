r"""
Let `n` be an odd prime and `q` a prime power that is a square modulo `n`. The
quadratic residue (QR) code over `\GF{q}` is the cyclic code of dimension
`(n+1)/2` whose zeros are the powers of a root of unity with the nonzero squares
as exponents. The extension of its lifts is preserved by `PSL(2, n)`, with signs.
"""

from __future__ import annotations

import math
from itertools import count
from typing import Any

from sage.arith.misc import kronecker
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ

from sage_swe.arguments import flag, integer
from sage_swe.codes import saved
from sage_swe.codes.requests import requests
from sage_swe.cyclic.lifts import Family
from sage_swe.families.lifted_cyclic import LiftedCyclicCode
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.hensel import period_polynomial
from sage_swe.sage_types import Polynomial, Ring

_SPLITTING_FIELD_BITS = 64


def _generator_polynomial(n: int, field: Alphabet) -> Polynomial:
    x = field.ring["x"].gen()
    squares = sorted({t * t % n for t in range(1, n)})
    p = field.chain.p
    degree = Zmod(n)(p).multiplicative_order()  # of the splitting field
    if field.is_integers and p**degree < 2**_SPLITTING_FIELD_BITS:
        root = GF(p).extension(degree).zeta(n)  # the one that Sage's cyclic codes take
        cosets = Zmod(n).cyclotomic_cosets(p, squares)
        return math.prod(x.parent()((root ** coset[0]).minpoly().list()) for coset in cosets)
    # A larger splitting field can take Sage hours. The sum of x^square takes one value, a Gaussian period, at
    # all the zeros of one of the two QR codes, and so picks them out.
    period = min(x.parent()(period_polynomial(n)).roots(multiplicities=False), key=lambda a: field.symbols([a]))
    return (x.parent()(dict.fromkeys(squares, 1)) - period).gcd((x**n - 1) // (x - 1))


def quadratic_residue_family(n: int, alphabet: Alphabet, extended: bool, name: str) -> Family:
    """Return the lifts of the QR code of length ``n``, if there is one."""
    n = integer(n, "the length")
    chain = alphabet.chain
    extended = flag(extended, "extended")
    if n == 2 or not ZZ(n).is_prime():
        hint = f"; for length {n} give {n - 1} and extended=True" if n > 3 and ZZ(n - 1).is_prime() else ""
        raise ValueError(f"the length of a QR code must be an odd prime, not {n}{hint}")
    if chain.p == n:
        raise ValueError(f"p must differ from the length {n}, or x^{n} - 1 has repeated factors; choose another ring")
    if kronecker(chain.q, n) != 1:
        good = next(q for q in count(2) if ZZ(q).is_prime() and kronecker(q, n) == 1)
        raise ValueError(
            f"there is no QR code of length {n} over GF({chain.q}), as {chain.q} is not a square modulo {n}; "
            f"take a ring over a prime that is, such as Zmod({good}), or a GaloisRing of even degree"
        )
    field = alphabet_of(GF(chain.p)) if kronecker(chain.p, n) == 1 else alphabet.residue
    generator = tuple(field.symbols(_generator_polynomial(n, field).monic().list()))
    title = f"extended {name}" if extended else name
    return Family(chain.model(), n, generator, extended, quadratic=True, title=title)


@saved.savable("LiftedQRCode")
@requests
class LiftedQRCode(LiftedCyclicCode):
    r"""
    The Hensel lift of the quadratic residue code of prime length ``n``, of rank `(n+1)/2`.

    It has the methods of :class:`LiftedCyclicCode`, and a finite depth.

    INPUT:

    - ``n`` -- an odd prime
    - ``ring`` -- a finite ring whose residue fields have sizes that are squares modulo ``n``.
      Over a ring that is no chain ring, the result is a plain code with the lift as each of its components.
    - ``extended`` -- (default: ``False``) whether to append `\gamma` times the sum

    The `p`-adic number `\gamma` has `\gamma^2 n = -1` if `n \equiv 3 \pmod 4`,
    which makes the code self-dual for every `m`, and `\gamma^2 n = 1` otherwise.
    Of the two roots it is the one that is `-1` modulo `p` (modulo 4 for
    `p = 2`), and failing that the lesser one modulo `p`.

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = LiftedQRCode(7, Zmod(4), extended=True); C
        [8, 4] extended lifted QR code over Z/4
        sage: C.generator_matrix()
        [1 0 0 0 3 1 2 1]
        [0 1 0 0 2 1 1 3]
        [0 0 1 0 1 1 3 2]
        [0 0 0 1 3 2 3 3]

    The modulus costs almost nothing::

        sage: G = LiftedQRCode(23, Zmod(2^100), extended=True)
        sage: G.is_self_dual(), G.p_adic_depth()
        (True, 7)
        sage: G.minimum_homogeneous_distance().factor()
        2^100 * 3

    Nor do several primes::

        sage: C = LiftedQRCode(23, Zmod(6^50))
        sage: C.cardinality().factor(), C.minimum_distance(), C.dual_code().minimum_distance()
        (2^600 * 3^600, 7, 8)

    The hexacode, lifted to a Galois ring::

        sage: LiftedQRCode(5, GaloisRing(4, 2), extended=True).symmetrized_weight_enumerator()
        1152*x0^6 + 1620*x0^4*x1^2 + 18*x1^6 + 1080*x0^4*x1*z + 180*x0^4*z^2 + 45*x1^4*z^2 + z^6
    """

    def __init__(self, n: Any, ring: Ring, extended: bool = False) -> None:
        if not isinstance(n, Family):
            n = quadratic_residue_family(n, alphabet_of(ring), extended, "lifted QR code")
        super().__init__(n, ring)

    def _lift(self, family: Family, ring: Ring) -> LiftedQRCode:
        return LiftedQRCode(family, ring)
