"""Matrices that are held by their nonzero entries, and the linear algebra that keeps them so."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Generic, TypeAlias, TypeVar

from sage_swe.modules.code_space import SomeRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import current_budget, require
from swe_engine.runtime.cost import Cost

Row = dict[int, int]  # the nonzero symbols by their columns
_Ring_co = TypeVar("_Ring_co", bound=SymbolRing, covariant=True)

LONG = 128  # columns, from which on sparse linear algebra in Python beats the dense kernels

_FEW_ENTRIES = 10**5  # so many are never refused
_ENTRY_COST = Cost(1e-7, 24)  # to write one out, and to convert it
_BIT_COST = Cost(1e-10, 1 / 8)


def is_sparse(entries: int, height: int, length: int) -> bool:
    """Return whether rows are *sparse*: of a mean weight within both ``2 sqrt(length)`` and ``length / 3``."""
    return entries**2 <= 4 * length * height**2 and 3 * entries <= length * height


def require_room(entries: int) -> None:
    """Refuse to write out so many entries, if they do not fit."""
    if entries > _FEW_ENTRIES:
        require(_ENTRY_COST * entries, "writing out this sparse matrix", "give a smaller one")


class SparseRows(Generic[_Ring_co]):
    """An immutable matrix. The methods that ``Rows`` has too mean the same."""

    def __init__(self, ring: _Ring_co, length: int, rows: Sequence[Row]) -> None:
        self.ring, self.length, self.height, self._rows = ring, length, len(rows), rows

    def dicts(self) -> Sequence[Row]:
        """Return the rows."""
        return self._rows

    def nonzero_count(self) -> int:
        """Return the number of nonzero entries."""
        return sum(map(len, self._rows))

    def dense(self) -> Rows[_Ring_co]:
        """Return the matrix with its zeros."""
        require_room(self.height * self.length)
        return Rows.of_sparse(self.ring, self.length, self._rows)

    def distinct(self) -> SparseRows[_Ring_co]:
        """Return the nonzero rows that repeat no earlier one."""
        rows = {frozenset(row.items()): row for row in self._rows if row}
        return SparseRows(self.ring, self.length, list(rows.values()))

    def mapped(self, ring: SomeRing, image: Callable[[int], int]) -> SparseRows[SomeRing]:
        """Return the image of each entry in a ring, under a map that keeps zero."""
        rows = [{t: b for t, a in row.items() if (b := image(a))} for row in self._rows]
        return SparseRows(ring, self.length, rows)

    def columns(self, chosen: Sequence[int]) -> SparseRows[_Ring_co]:
        """Return the columns with these numbers."""
        places = defaultdict(list)
        for place, t in enumerate(chosen):
            places[t].append(place)
        rows = [{place: a for t, a in row.items() for place in places.get(t, ())} for row in self._rows]
        return SparseRows(self.ring, len(chosen), rows)

    @cached_property
    def by_column(self) -> list[list[tuple[int, int]]]:
        """The row and the symbol of the nonzero entries of each column."""
        columns: list[list[tuple[int, int]]] = [[] for _ in range(self.length)]
        for number, row in enumerate(self._rows):
            for t, a in row.items():
                columns[t].append((number, a))
        return columns

    def first_product(self, other: SparseRows[SymbolRing]) -> tuple[int, int] | None:
        """Return the numbers of the first row here and there whose inner product is not zero, if there are any."""
        add, multiply, columns = self.ring.add, self.ring.multiply, other.by_column
        for number, row in enumerate(self._rows):
            current_budget().check()
            products: Row = {}
            for t, a in row.items():
                for partner, b in columns[t]:
                    term = b if a == 1 else multiply(a, b)
                    products[partner] = add(products[partner], term) if partner in products else term
            if any(products.values()):
                return number, min(partner for partner, value in products.items() if value)
        return None


AnyRows: TypeAlias = "Rows[SymbolRing] | SparseRows[SymbolRing]"


def dense(rows: Rows[SomeRing] | SparseRows[SomeRing]) -> Rows[SomeRing]:
    """Return any matrix with its zeros."""
    return rows.dense() if isinstance(rows, SparseRows) else rows


def if_sparse(rows: Rows[SomeRing] | SparseRows[SomeRing]) -> SparseRows[SomeRing] | None:
    """Return any matrix by its nonzero entries, if those are few."""
    if not is_sparse(rows.nonzero_count(), rows.height, rows.length):
        return None
    return rows if isinstance(rows, SparseRows) else SparseRows(rows.ring, rows.length, rows.dicts())


def side_by_side(left: AnyRows, right: AnyRows) -> AnyRows:
    """Return one matrix with another to its right. It has its zeros only if both have."""
    if isinstance(left, Rows) and isinstance(right, Rows):
        return left.augment(right)
    pairs = zip(left.dicts(), right.dicts(), strict=True)
    rows = [row | {left.length + t: a for t, a in other.items()} for row, other in pairs]
    return SparseRows(left.ring, left.length + right.length, rows)


def block_diagonal(first: AnyRows, second: AnyRows) -> AnyRows:
    """Return the matrix with these two blocks, in the same way."""
    ring = first.ring
    if isinstance(first, Rows) and isinstance(second, Rows):
        upper = first.augment(Rows(ring, first.height, second.length))
        return upper.stack(Rows(ring, second.height, first.length).augment(second))
    lower = ({first.length + t: a for t, a in row.items()} for row in second.dicts())
    return SparseRows(ring, first.length + second.length, [*first.dicts(), *lower])


def _packed(columns: Iterable[int]) -> int:
    """Return the integer with a bit for each of some distinct columns."""
    return sum(1 << t for t in columns)


def _unpacked(bits: int) -> Row:
    row = {}
    while bits:
        row[t := bits.bit_length() - 1] = 1
        bits ^= 1 << t
    return row


class BinaryBasis:
    """An echelon form over ``GF(2)``, whose rows are integers. Each has its highest bit at a pivot of its own."""

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self._rows: dict[int, int] = {}  # by their lengths in bits
        for vector in vectors:
            self._add(vector)

    @classmethod
    def of(cls, rows: SparseRows[SymbolRing]) -> BinaryBasis:
        """Return that of a matrix. Its time depends on the fill-in, so only the least is required."""
        if (entries := rows.height * rows.length) > _FEW_ENTRIES:
            require(_BIT_COST * entries, "the rank of this sparse matrix", "give a smaller one")
        return cls(map(_packed, rows.dicts()))

    @property
    def rank(self) -> int:
        """The number of rows."""
        return len(self._rows)

    def _reduced(self, vector: int) -> int:
        current_budget().check()
        rows = self._rows
        while row := rows.get(vector.bit_length()):
            vector ^= row
        return vector

    def _add(self, vector: int) -> bool:
        if rest := self._reduced(vector):
            self._rows[rest.bit_length()] = rest
        return bool(rest)

    def contains(self, rows: Iterable[Iterable[int]]) -> bool:
        """Return whether some rows, given by their supports, are all in the span."""
        return not any(self._reduced(_packed(row)) for row in rows)

    def completed_from(self, rows: Iterable[Row]) -> list[Row]:
        """Return the first of some rows that are a basis of them all modulo this span."""
        larger = BinaryBasis(self._rows.values())
        return [row for row in rows if larger._add(_packed(row))]

    def solutions(self, columns: Iterable[int]) -> Iterator[Row]:
        """Yield for each of some free columns the orthogonal vector that has a 1 there, and at no other free column."""
        rising = sorted(self._rows.items())
        for t in columns:
            current_budget().check()
            vector = 1 << t
            for end, row in rising:
                if end > t and (row & vector).bit_count() & 1:
                    vector |= 1 << (end - 1)
            yield _unpacked(vector)

    def free_columns(self, length: int) -> list[int]:
        """Return those that are no pivots."""
        return [t for t in range(length) if t + 1 not in self._rows]

    def solution_against(self, row: Row) -> Row:
        """Return a vector that is orthogonal to this span, and not to a row outside it."""
        return next(self.solutions([self._reduced(_packed(row)).bit_length() - 1]))

    def completed_to_dual(self, rows: Iterable[Row], length: int) -> list[Row]:
        """
        Return a basis, modulo this span, of the vectors that are orthogonal to some rows. This span must be so too.

        Each class has one vector that vanishes at the pivots. So solve the equations on the other columns.
        """
        free = self.free_columns(length)
        mask = _packed(free)
        equations = BinaryBasis(_packed(row) & mask for row in rows)
        return list(equations.solutions(t for t in free if t + 1 not in equations._rows))
