r"""
A *quasi-twisted* code has its coordinates in blocks of one length `n`, and is a
submodule of a power of `R[x]/(x^n - \lambda)`. So it is preserved by shifting all
blocks at once. For `\lambda = 1` it is *quasi-cyclic*. In a *generalized* one each block
has its own length and constant.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.cyclic.shifts import Shifts
from sage_swe.families.cyclic import alphabet_of_polynomials, shifts_of
from sage_swe.families.unequal_blocks import with_unequal_blocks
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.kinds import tower
from sage_swe.rings.parents import ring_of_entries
from sage_swe.rings.sparse import nonzero_rows
from sage_swe.sage_types import Vector
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import request


def _rows_of(generators: Any) -> list[list[Any]]:
    """Return a user's rows of polynomials, or a single row, as lists of one length."""
    if isinstance(generators, SageMatrix) and generators.is_sparse() and generators.nrows():
        zero = generators.base_ring().zero()
        return list(nonzero_rows(generators, zero).values()) or [[zero] * generators.ncols()]
    rows: list[Any] = [list(row) if isinstance(row, list | tuple | SageVector) else row for row in generators]
    is_single_row = not rows or not isinstance(rows[0], list)
    if is_single_row:
        rows = [rows]
    if any(not isinstance(row, list) or len(row) != len(rows[0]) for row in rows):
        raise ValueError(f"each row of the generators needs one polynomial for each of the {len(rows[0])} blocks")
    return rows


@request
def QuasiTwistedCode(block_length: Any, generators: Any, constant: Any = 1) -> RingLinearCode:
    r"""
    Return the code of all shifts of some rows of polynomials.

    INPUT:

    - ``block_length`` -- the length `n` of a block, or a list with that of each
    - ``generators`` -- a list of rows, each with one polynomial for each block;
      a single row may stand alone
    - ``constant`` -- (default: 1) the unit `\lambda`, or a list with that of each block

    EXAMPLES::

        sage: from sage_swe import *
        sage: x = polygen(Zmod(4))
        sage: C = QuasiTwistedCode(3, [[1, x + 2], [0, 2*x + 2]]); C
        Quasi-cyclic code of length 6 and type 4^3 2^2 over Z/4
        sage: [0, 1, 0, 0, 2, 1] in C
        True
        sage: QuasiTwistedCode([1, 7], [1, x^3 + 2*x^2 + x + 3]).is_equivalent(Octacode())
        True
    """
    rows = _rows_of(generators)
    alphabet = alphabet_of_polynomials([each for row in rows for each in row])
    if isinstance(block_length, list | tuple) or isinstance(constant, list | tuple):
        return RingLinearCode(with_unequal_blocks(alphabet, block_length, rows, constant))
    shifts = shifts_of(alphabet, block_length, constant)
    require_matrix(len(rows) * shifts.n, len(rows[0]) * shifts.n)

    def shifts_of_row(row: list[Any]) -> Rows[SymbolRing]:
        return reduce(Rows.augment, (shifts.circulant(shifts.remainder(f, alphabet)) for f in row))

    space = linear_span(reduce(Rows.stack, map(shifts_of_row, rows)))
    kind = "cyclic" if shifts.constant == 1 else "twisted"
    return RingLinearCode(CodeData.of(alphabet, space, [shifts.shift(len(rows[0]))], f"quasi-{kind} code"))


def _alphabet_of_vector(given: Any) -> Alphabet:
    if isinstance(given, SageVector):
        return alphabet_of(ring_of_entries(given))
    entries = given if isinstance(given, list | tuple) else []
    rings = [each.parent() for each in entries if hasattr(each, "parent")]
    finite = [ring for ring in rings if tower(ring)]
    if not finite:
        raise TypeError(
            f"a first row must be a vector over the code's ring, such as vector(Zmod(4), [1, 2]), not {given}"
        )
    return alphabet_of(finite[0])


def _systematic(
    alphabet: Alphabet, right: Rows[SymbolRing], symmetries: Sequence[Monomial], title: str
) -> RingLinearCode:
    rows = Rows.diagonal(alphabet.described, [1] * right.height).augment(right)
    return RingLinearCode(CodeData.of(alphabet, linear_span(rows), symmetries, title))


@request
def DoubleCirculantCode(first_row: Vector, constant: Any = 1, border: Any = None) -> RingLinearCode:
    r"""
    Return the code with the generator matrix `[I\ A]`, for a circulant or twisted circulant `A`.

    INPUT:

    - ``first_row`` -- a vector over a finite commutative ring; each later row is the one
      before it, shifted to the right
    - ``constant`` -- (default: 1) the unit by which an entry is multiplied as it
      wraps around; `-1` gives a negacirculant
    - ``border`` -- (optional) ``(corner, top, left)``, to give `A` one more row on top
      and one more column on the left

    EXAMPLES:

    The octacode is equivalent to a bordered one::

        sage: from sage_swe import *
        sage: C = DoubleCirculantCode(vector(Zmod(4), [3, 2, 1]), border=(2, 1, 1))
        sage: C.generator_matrix()
        [1 0 0 0 2 1 1 1]
        [0 1 0 0 1 3 2 1]
        [0 0 1 0 1 1 3 2]
        [0 0 0 1 1 2 1 3]
        sage: C.is_self_dual(), C.minimum_lee_distance()
        (True, 6)
    """
    alphabet = _alphabet_of_vector(first_row)
    shifts = shifts_of(alphabet, len(first_row), constant)
    n = shifts.n
    ring = shifts.ring
    right = shifts.circulant(alphabet.row(first_row, n).symbols())
    if border is None:
        kind = {ring.negative(1): "negacirculant", 1: "circulant"}.get(shifts.constant, "twisted circulant")
        return _systematic(alphabet, right, [shifts.shift(2)], f"double {kind} code")
    if shifts.constant != 1:
        raise ValueError("a border needs the constant 1, or no shift preserves the code")
    corner, top, left = alphabet.row(border, 3, "a border (corner, top, left)").symbols()
    right = Rows(ring, 1, n + 1, [corner, *[top] * n]).stack(Rows(ring, n, 1, [left] * n).augment(right))
    images = tuple(start + t for start in (0, n + 1) for t in (0, *range(2, n + 1), 1))
    return _systematic(alphabet, right, [Monomial(images, (1,) * len(images))], "bordered double circulant code")


def _four_blocks(a: Vector, b: Vector, constant: int) -> tuple[Alphabet, Shifts[SymbolRing], Rows[SymbolRing]]:
    """Return the ring, its shifts, and the matrix with the blocks ``A, B, -B^T, A^T``."""
    alphabet = _alphabet_of_vector(a)
    shifts = shifts_of(alphabet, len(a), constant)
    first, second = (shifts.circulant(alphabet.row(each, shifts.n).symbols()) for each in (a, b))
    return alphabet, shifts, first.augment(second).stack((-second.transpose()).augment(first.transpose()))


@request
def FourCirculantCode(a: Vector, b: Vector) -> RingLinearCode:
    r"""
    Return the four-circulant code, generated by `[I\ M]` for `M = \begin{pmatrix} A & B \\ -B^T & A^T \end{pmatrix}`.

    The code is self-dual if and only if `AA^T + BB^T = -I`. It knows two automorphisms: one shifts all four blocks of
    coordinates, and the other reverses both halves and changes the sign of one block in each.

    INPUT:

    - ``a``, ``b`` -- two vectors of one length over a finite commutative ring, the first rows of the
      circulant matrices `A` and `B`

    EXAMPLES:

    An extremal binary self-dual code of length 64::

        sage: from sage_swe import *
        sage: a, b = read_matrix("1010100010110111 \n 0111100010110001", GF(2))
        sage: C = FourCirculantCode(a, b); C
        [64, 32] four-circulant code over Z/2
        sage: C.is_self_dual(), C.weight_counts(up_to=14)
        (True, {0: 1, 12: 1952, 14: 20480})
    """
    alphabet, shifts, right = _four_blocks(a, b, 1)
    n = shifts.n
    # Reversing the rows and the columns of a circulant transposes it.
    images = (*reversed(range(2 * n)), *reversed(range(2 * n, 4 * n)))
    reversal = Monomial(images, ((1,) * n + (shifts.ring.negative(1),) * n) * 2)
    return _systematic(alphabet, right, [shifts.shift(4), reversal], "four-circulant code")


@request
def FourNegacirculantCode(a: Vector, b: Vector) -> RingLinearCode:
    r"""
    Return the four-negacirculant code, generated by `[I\ M]` for `M = \begin{pmatrix} A & B \\ -B^T & A^T
    \end{pmatrix}`.

    The code is self-dual if and only if `AA^T + BB^T = -I`.

    INPUT:

    - ``a``, ``b`` -- two vectors of one length over a finite commutative ring, the first rows of the
      negacirculant matrices `A` and `B`

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = FourNegacirculantCode(vector(Zmod(4), [1, 1]), vector(Zmod(4), [1, 2])); C
        [8, 4] four-negacirculant code over Z/4
        sage: C.is_type_ii()
        True
    """
    alphabet, shifts, right = _four_blocks(a, b, -1)
    return _systematic(alphabet, right, [shifts.shift(4)], "four-negacirculant code")
