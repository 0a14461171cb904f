"""How a group of monomial maps acts on the messages of a code, as matrices over the prime field."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul
from typing import NamedTuple

from swe_engine.orbits.cost import line_count
from swe_engine.orbits.groups import Group, Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows
from swe_engine.runtime import keys

Matrix = list[list[int]]

_MOST_FIXED = 4  # dimensions to divide by; each halves the work of a sieve


class Basis(NamedTuple):
    """Lifts of a basis of a code over the residue field; modulo ``pi`` they are the identity on the pivot columns."""

    pivots: tuple[int, ...]
    rows: tuple[tuple[int, ...], ...]

    def as_key(self) -> keys.Key:
        return keys.BASIS(self.pivots, self.rows)


class Subspace(NamedTuple):
    """A subspace of the messages, by a basis that is the identity on the pivot columns."""

    pivots: list[int]
    rows: Matrix


def kernel_of(basis: Rows, images: Rows) -> Subspace:
    """Return the kernel of the linear map over a prime field that takes a basis of some messages to these images."""
    # Reducing (images | basis) leaves the kernel, reduced, in the rows that start with zeros.
    rows, pivots, _ = echelon(images.augment(basis))
    width = images.length
    start = bisect_left(pivots, width)
    return Subspace([pivot - width for pivot in pivots[start:]], [row[width:] for row in rows.lists()[start:]])


def agreement(p: int, matrices: list[Matrix], other: Matrix) -> Subspace:
    """Return the subspace on which each of some matrices agrees with another."""
    field, k = ChainRing(p, 1), len(other)
    differences = [[(x - y) % p for each in matrices for x, y in zip(each[a], other[a], strict=True)] for a in range(k)]
    return kernel_of(Rows.diagonal(field, [1] * k), Rows.of(field, k * len(matrices), differences))


def line_number(p: int, index: int) -> int:
    """Return the number with leading digit 1 that has this place among all such."""
    power = 1
    while index >= power:
        index, power = index - power, power * p
    return index + power


def messages(p: int, matrix: Matrix) -> list[int]:
    """Return the rows of a matrix as numbers in base ``p``."""
    places = [p**place for place in range(len(matrix[0]))]
    return [sum(map(mul, row, places)) for row in matrix]


def message_matrix(columns: Rows, pivots: Sequence[int], monomial: Monomial) -> Matrix:
    """
    Return the matrix by which an automorphism acts on the coordinates of messages.

    The basis is the identity on the pivots, and is given by its ``columns``. The matrix has those that land there.
    """
    sources = [monomial.images.index(pivot) for pivot in pivots]
    return columns.rows(sources).scaled([monomial.scalars[t] for t in sources]).transpose().additive_rows()


@dataclass(frozen=True)
class Action:
    """A group that preserves the span of a basis modulo ``pi``. It acts together with the scalars."""

    group: Group
    basis: Basis

    @property
    def p(self) -> int:
        """The characteristic."""
        return self.group.field.p

    @property
    def dimension(self) -> int:
        """The dimension over GF(p)."""
        return self.group.field.r * len(self.basis.rows)

    @cached_property
    def _columns(self) -> Rows:
        """The columns of the basis over the residue field, as rows."""
        field = self.group.field
        residues = [[symbol % field.q for symbol in row] for row in self.basis.rows]
        return Rows.of(field, self.group.length, residues).transpose()

    @cached_property
    def words(self) -> Matrix:
        """For each digit of a message its word, with ``r`` digits for each coordinate."""
        return self._columns.transpose().additive_rows()

    def matrix(self, monomial: Monomial) -> Matrix:
        """Return the matrix by which an automorphism acts on messages."""
        return message_matrix(self._columns, self.basis.pivots, monomial)

    def scaling(self, scalar: int) -> Matrix:
        """Return the matrix of a scalar."""
        return self.matrix(Monomial(tuple(range(self.group.length)), (scalar,) * self.group.length))

    def whole_space(self) -> Subspace:
        """Return the space of all messages."""
        return Subspace(list(range(self.dimension)), self.scaling(1))

    def generators(self) -> list[list[int]]:
        """Return the messages of matrices that generate the group with the scalars, modulo those of GF(p)."""
        field = self.group.field
        matrices = [self.matrix(generator) for generator in self.group.generators]
        if field.r > 1:
            proper = [order for order in range(1, field.q - 1) if (field.q - 1) % order == 0]
            primitive = next(a for a in range(2, field.q) if all(field.power(a, order) != 1 for order in proper))
            matrices.append(self.scaling(primitive))
        return [messages(self.p, matrix) for matrix in matrices]

    @cached_property
    def transversals(self) -> list[list[list[int]]]:
        """Lists of matrices, as messages, such that each element is in one way a product of one of each."""
        p, r = self.p, self.group.field.r
        factors = [[self.matrix(element) for element in factor] for factor in self.group.transversals()]
        if r > 1:
            factors.insert(0, [self.scaling(scalar) for i in range(r) for scalar in range(p**i, 2 * p**i)])
        return [[messages(p, matrix) for matrix in factor] for factor in factors]

    def lines_in_a_line(self) -> int:
        """Return the number of lines over GF(p) in one over the whole field."""
        return line_count(self.p, self.group.field.r)


class Quotient(Action):
    """The action on the messages modulo a few binary words that the group fixes, such as the word of all ones."""

    @property
    def whole_dimension(self) -> int:
        """The dimension before the division."""
        return super().dimension

    @cached_property
    def _divisor(self) -> Subspace:
        if self.group.field.q > 2:
            return Subspace([], [])
        whole = Action(self.group, self.basis)
        pivots, rows = agreement(2, list(map(whole.matrix, self.group.generators)), whole.scaling(1))
        count = min(_MOST_FIXED, whole.dimension // 2)
        return Subspace(pivots[:count], rows[:count])

    @cached_property
    def _kept(self) -> list[int]:
        return [place for place in range(self.whole_dimension) if place not in self._divisor.pivots]

    @property
    def dimension(self) -> int:
        return len(self._kept)

    @cached_property
    def fixed(self) -> list[int]:
        """The messages of the words that are divided out, 0 first."""
        span = [0]
        for row in messages(2, self._divisor.rows) if self._divisor.rows else ():
            span += [each ^ row for each in span]
        return span

    def matrix(self, monomial: Monomial) -> Matrix:
        images = super().matrix(monomial)
        for pivot, row in zip(*self._divisor, strict=True):
            images = [list(map(int.__xor__, image, row)) if image[pivot] else image for image in images]
        return [[images[a][t] for t in self._kept] for a in self._kept]

    def lift(self, message: int) -> int:
        """Return a message of the whole code above one of the quotient."""
        return sum(message // self.p**a % self.p * self.p**place for a, place in enumerate(self._kept))
