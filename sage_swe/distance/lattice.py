"""
Light words in the Euclidean weight, as the short vectors of the Construction A lattice, which PARI lists.

The lattice consists of the integer vectors that reduce to a word. The Euclidean weight of a word is the least norm of
a vector above it, so the vectors within a bound reduce to exactly the words within it.
"""

from __future__ import annotations

import math
import warnings
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from cypari2.handle_error import PariError
from sage.libs.pari import pari

from sage_swe.enumerators.evaluation import evaluate_terms
from sage_swe.enumerators.weights import coset_series
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace, others
from sage_swe.weights.weight import Weight
from swe_engine.runtime.cost import Cost, from_log
from swe_engine.runtime.overrun import Overrun

_LONGEST = 64
_NODE_SECONDS = 5e-8  # of PARI's enumeration in machine floats
_PRECISE_NODE_SECONDS = 4e-7  # and in multiple precision
_SMALL_NORM = 2**20  # below which the rounding errors of machine floats, on a reduced basis, stay far below 1/2
_ENTRY_COST = Cost(3e-7, 60)  # of a vector that it finds, for each coordinate


def serves(space: CodeSpace, weight: Weight) -> bool:
    """Return whether the lattice can give the light words of a code."""
    if weight.name != "euclidean" or space.ring.degree > 1 or space.length > _LONGEST:
        return False
    return all(each.ring == space.ring for each in weight.kinds)


def _norm(vector: list[int]) -> int:
    return sum(entry * entry for entry in vector)


def integer_basis(space: CodeSpace) -> list[list[int]]:
    """Return a basis of the integer vectors that reduce to a word of a code whose alphabets are rings ``Z/m``."""
    n = space.length
    modulus = space.ring.size
    rows = space.generators.lists()
    if isinstance(space, RowSpace):
        return rows + [[modulus if t == column else 0 for t in range(n)] for column in others(space.pivots, n)]
    # PARI adds the multiples of the common modulus itself.
    smaller = [(column, each.size) for column, each in enumerate(space.alphabets) if each.size < modulus]
    rows += [[size if t == column else 0 for t in range(n)] for column, size in smaller]
    columns = pari.matrix(len(rows) + 1, n, [entry for row in [*rows, [0] * n] for entry in row]).mattranspose()
    return [list(map(int, column)) for column in columns.mathnfmodid(modulus).Vec()]


class Lattice:
    """The integer vectors that reduce to a word."""

    def __init__(self, space: CodeSpace) -> None:
        self._space = space
        self._modulus = space.ring.size

    @cached_property
    def _basis(self) -> Any:
        """A reduced basis, in columns."""
        n = self._space.length
        basis = pari.matrix(n, n, [entry for row in integer_basis(self._space) for entry in row]).mattranspose()
        return basis * basis.qflll()

    @cached_property
    def _gram(self) -> Any:
        return self._basis.mattranspose() * self._basis

    def _columns(self, matrix: Any) -> list[list[int]]:
        return [list(map(int, column)) for column in matrix.Vec()] if len(matrix) else []

    def _word(self, vector: Iterable[int]) -> tuple[int, ...]:
        return tuple(entry % self._modulus for entry in vector)

    def short_word(self) -> tuple[int, ...]:
        """Return the nonzero word below the shortest vector of the basis that has one."""
        words = map(self._word, sorted(self._columns(self._basis), key=_norm))
        return next(word for word in words if any(word))

    def divisor(self) -> int:
        """Return the greatest common divisor of all norms, and so a divisor of the weights of the words."""
        rows = self._columns(self._gram)
        return math.gcd(*(entry if a == t else 2 * entry for a, row in enumerate(rows) for t, entry in enumerate(row)))

    def _fits_floats(self, bound: int) -> bool:
        return max(bound, self._gram.vecmax()) < _SMALL_NORM

    def _short_vectors(self, bound: int) -> Any:
        """Return the coefficients of the vectors within a bound. Half a unit of slack absorbs all rounding."""
        if self._fits_floats(bound):
            return (2 * self._gram).qfminim(2 * bound + 1)[2]
        bits = 128 + 2 * max(bound, self._modulus).bit_length()
        return self._gram.qfminim(pari(2 * bound + 1) / 2, None, 2, precision=bits)[2]

    def cost(self, bound: int) -> Cost:
        """
        Estimate :meth:`words`, by the volumes of the balls that the enumeration fills.

        At the depth ``k`` it visits the short vectors of a projection of rank ``k``. Those are about the volume of the
        ball of that dimension, divided by the lengths of the last ``k`` Gram-Schmidt vectors.
        """
        n = self._space.length
        squares = self._gram.qfgaussred()
        nodes = log_volume = count = 0.0
        for k in range(1, n + 1):
            square = squares[n - k, n - k]
            log_volume += math.log(math.pi) / 2 + float((max(1, bound) / square).log()) / 2
            in_ball = from_log(log_volume - math.lgamma(k / 2 + 1))
            # Where a basis vector is longer than the radius, each node still has the child that does without it.
            count = max(count, in_ball) if square > bound else in_ball
            nodes += count
        entries = count * n
        seconds = nodes * (_NODE_SECONDS if self._fits_floats(bound) else _PRECISE_NODE_SECONDS)
        return Cost(seconds + entries * _ENTRY_COST.seconds, entries * _ENTRY_COST.memory, "lattice")

    def words(self, bound: int) -> set[tuple[int, ...]]:
        """Return the nonzero words of at most a Euclidean weight."""
        if bound < 1:
            return set()
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "cypari2 leaked")  # after an interrupt; it then frees that memory
                found = self._short_vectors(bound)
        except PariError as error:
            if "stack overflows" not in str(error):
                raise
            raise Overrun(Cost(math.inf), advice="PARI's stack is full") from None
        if not len(found):
            return set()
        vectors = [each for each in self._columns(self._basis * found) if _norm(each) <= bound]
        vectors += [[-entry for entry in vector] for vector in vectors]  # PARI gives one of each two opposite ones
        return set(filter(any, map(self._word, vectors)))


def theta_of_words(space: CodeSpace, prec: int, words: Iterable[tuple[int, ...]]) -> dict[int, int]:
    """
    Count by norm, below ``prec``, the vectors above the zero word and some others.

    Those above one word are counted by a product of a series for each entry, which is the same for ``a`` and ``-a``.
    """
    moduli = [each.size for each in space.alphabets]
    zero = (0,) * space.length
    shapes = Counter(
        tuple(sorted((min(a, m - a), m) for a, m in zip(word, moduli, strict=True))) for word in [zero, *words]
    )
    symbols = sorted({a for shape in shapes for a in shape})
    terms = {tuple(map(shape.count, symbols)): count for shape, count in shapes.items()}
    return evaluate_terms(terms, [coset_series(a, m, prec) for a, m in symbols]).dict()
