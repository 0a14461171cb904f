"""The two ways to take Reed-Muller codes to a ring."""

from __future__ import annotations

import math
from itertools import combinations

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.cyclic.lifts import Family
from sage_swe.families.lifted_cyclic import LiftedCyclicCode
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.sage_types import Ring
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import request

_TITLE = "Reed-Muller code"


def _lifted(r: int, m: int, alphabet: Alphabet) -> RingLinearCode:
    """
    Return the lift of the Reed-Muller code over ``GF(p)``, which below the highest order is an extended cyclic code.

    Its zeros are the powers of a primitive root whose positive exponents have a digit sum below ``m (p - 1) - r``.
    Conjugates have one minimal polynomial, so only the least exponent of each class is taken.
    """
    p = alphabet.chain.p
    if r == m * (p - 1):
        everything = linear_span(Rows(alphabet.chain, 0, p**m)).dual
        return RingLinearCode(CodeData.of(alphabet, everything, (), _TITLE))
    root = GF(p**m, "a", modulus="primitive").gen()
    n = p**m - 1
    zeros = (i for i in range(1, n) if sum(ZZ(i).digits(p)) < m * (p - 1) - r)
    least = [i for i in zeros if all(i <= i * p**j % n for j in range(m))]
    generator = math.prod(((root**i).minpoly() for i in least), start=GF(p)["x"].one())
    family = Family(alphabet.chain.model(), n, tuple(map(int, generator.list())), True, title=f"lifted {_TITLE}")
    return LiftedCyclicCode(family, alphabet.ring)


def _layered(r: int, m: int, alphabet: Alphabet) -> RingLinearCode:
    if (alphabet.chain.q, alphabet.chain.m) != (2, 2):
        raise ValueError(f"the kind 'ZRM' lives over Z/4 and F2 + uF2, not over {alphabet.name()}")
    n = 2**m
    monomials = [sum(2**i for i in each) for degree in range(r + 1) for each in combinations(range(m), degree)]
    rows = []
    for monomial in monomials:
        factor = 2 if monomial.bit_count() == r else 1
        rows.append([factor if t & monomial == monomial else 0 for t in range(n)])
    # The bits of a coordinate are the values of the variables.
    flip = Monomial(tuple(t ^ 1 for t in range(n)), (1,) * n)
    rotation = Monomial(tuple(t // 2 + t % 2 * (n // 2) for t in range(n)), (1,) * n)
    space = linear_span(Rows.of(alphabet.chain, n, rows))
    return RingLinearCode(CodeData.of(alphabet, space, [flip, rotation], _TITLE))


@request
def RingReedMullerCode(r: int, m: int, ring: Ring = None, kind: str = "QRM") -> RingLinearCode:
    r"""
    Return a Reed-Muller code of order `r` and length `p^m` over a ring.

    INPUT:

    - ``r``, ``m`` -- the order and the number of variables
    - ``ring`` -- (default: ``Zmod(4)``) a finite chain ring, with the prime `p`
    - ``kind`` -- one of the two of [HKCSS1994]_:

      - ``'QRM'`` (default) -- the extended Hensel lift of the punctured
        Reed-Muller code over `\GF{p}`
      - ``'ZRM'`` -- the span over `\ZZ/4` of the monomials of degree below `r`, and
        of twice those of degree `r`

    EXAMPLES::

        sage: from sage_swe import *
        sage: RingReedMullerCode(3, 5) == PreparataCode(5)
        True
        sage: RingReedMullerCode(2, 5).is_type_ii()
        True

    This one has the binary Reed-Muller code of order 2 as its Gray image::

        sage: RingReedMullerCode(2, 4, kind="ZRM").gray_image_parameters()
        (32, 65536, 8)
    """
    alphabet = alphabet_of(ring or Zmod(4))
    r = integer(r, "the order r")
    m = integer(m, "m", 1)
    if kind not in ("QRM", "ZRM"):
        raise ValueError(f"kind must be 'QRM' or 'ZRM', not {kind!r}")
    p = alphabet.chain_for("a Reed-Muller code").p
    highest_degree = m * (p - 1)
    most = highest_degree + 1 if kind == "ZRM" else highest_degree
    if r > most:
        raise ValueError(f"the order r must be at most {most}, not {r}")
    length = p ** min(m, 100)  # beyond that it is refused anyway, and the power would take long
    require_matrix(length, length)
    return _lifted(r, m, alphabet) if kind == "QRM" else _layered(r, m, alphabet)
