"""Codes whose columns run through a whole module: the simplex and the Hadamard codes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import product

from sage.rings.finite_rings.integer_mod_ring import Zmod

from sage_swe.arguments import integer
from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.sage_types import Ring
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import request

_MOST_ROWS = 64


def _of_columns(alphabet: Alphabet, boxes: Iterable[Sequence[range]], title: str) -> RingLinearCode:
    """Return the code whose columns fill some boxes, each with a range of symbols for each row."""
    boxes = list(boxes)
    require_matrix(
        len(boxes[0]), sum(math.prod((each.stop - each.start) // each.step for each in box) for box in boxes)
    )
    columns = [column for box in boxes for column in product(*box)]
    space = linear_span(Rows.of(alphabet.chain, len(boxes[0]), columns).transpose())
    return RingLinearCode(CodeData.of(alphabet, space, (), title))


def _rows(count: int) -> int:
    if count > _MOST_ROWS:
        raise ValueError(f"the length is exponential in the number of rows, which must be far below {count}")
    return count


@request
def RingSimplexCode(k: int, ring: Ring = None, kind: str = "alpha") -> RingLinearCode:
    r"""
    Return a simplex code of rank `k`, as Bhandari, Gupta and Lal define it over `\ZZ/4`.

    INPUT:

    - ``k`` -- a positive integer
    - ``ring`` -- (default: ``Zmod(4)``) a finite chain ring `R`
    - ``kind`` -- ``'alpha'`` (default) has every vector of `R^k` as a column;
      ``'beta'`` has those whose first unit is 1

    EXAMPLES:

    All nonzero words of the kind alpha have one homogeneous weight::

        sage: from sage_swe import *
        sage: RingSimplexCode(3).lee_weight_distribution()
        {0: 1, 64: 63}
        sage: RingSimplexCode(3, kind="beta").lee_weight_distribution()
        {0: 1, 28: 56, 32: 7}
    """
    alphabet = alphabet_of(ring or Zmod(4))
    k = _rows(integer(k, "the rank k", 1))
    chain = alphabet.chain_for("a simplex code")
    every = range(chain.size)
    non_units = range(0, chain.size, chain.q)
    if kind not in ("alpha", "beta"):
        raise ValueError(f"kind must be 'alpha' or 'beta', not {kind!r}")
    beta = ([non_units] * a + [range(1, 2)] + [every] * (k - 1 - a) for a in range(k))
    return _of_columns(alphabet, [[every] * k] if kind == "alpha" else beta, "simplex code")


@request
def RingHadamardCode(type: Sequence[int], ring: Ring = None) -> RingLinearCode:
    r"""
    Return the Hadamard code of a type, whose Gray image is a generalised Hadamard code.

    Its first row is all ones, and below that each column occurs once.

    INPUT:

    - ``type`` -- `(k_0, \dots, k_{m-1})` as :meth:`~RingLinearCode.type` returns it, with `k_0 \geq 1`
    - ``ring`` -- (default: ``Zmod(2^m)``) a finite chain ring with `m` places

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = RingHadamardCode((3, 1)); C
        Hadamard code of length 32 and type 4^3 2^1 over Z/4
        sage: C.gray_image_parameters(), C.is_gray_image_linear()
        ((64, 128, 32), False)
    """
    if not isinstance(type, list | tuple) or not type:
        raise TypeError(f"the type must be a list with a number for each valuation, such as (2, 1), not {type!r}")
    free, *others = type  # the row of ones is free, so there is at least one
    counts = [integer(free, "an entry of the type", 1), *(integer(count, "an entry of the type") for count in others)]
    alphabet = alphabet_of(ring or Zmod(2 ** _rows(len(counts))))
    chain = alphabet.chain_for("a Hadamard code")
    q, m = chain.q, chain.m
    if len(counts) != m:
        raise ValueError(f"a type over {alphabet.name()} has {m} entries, not {len(counts)}")
    box = [range(0, q**m, q**e) for e, count in enumerate(counts) for _ in range(_rows(count))]
    return _of_columns(alphabet, [[range(1, 2), *box[1:]]], "Hadamard code")
