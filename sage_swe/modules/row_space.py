"""Submodules of ``R^n`` for a chain ring ``R``: the standard form, the dual, the torsion codes and membership."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import cast, final

from sage_swe.modules.code_space import CodeSpace, LinearSpace, SomeRing
from sage_swe.modules.sparse_rows import LONG, BinaryBasis, Row, SparseRows, if_sparse
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import Echelon, divide, echelon, primitive_rows
from swe_engine.rings.rows import Rows
from swe_engine.rings.solving import solved
from swe_engine.rings.symbol_ring import SymbolRing


def placed(rows: Rows[SomeRing], order: Sequence[int]) -> Rows[SomeRing]:
    """Return the matrix whose column ``order[t]`` is column ``t`` of this one."""
    return rows.columns(sorted(range(len(order)), key=order.__getitem__))


def others(columns: Sequence[int], length: int) -> list[int]:
    """Return the columns that are not among these."""
    return sorted(set(range(length)).difference(columns))


def digits_of(number: int, bases: Sequence[int]) -> list[int]:
    """Return the digits of a number in mixed bases, the lowest first."""
    digits = []
    for base in bases:
        number, digit = divmod(number, base)
        digits.append(digit)
    return digits


def _orthogonal_rows(form: Echelon) -> Rows:
    """Return generators of the dual. With unit vectors the primitive rows form a basis; scale the dual basis."""
    ring = form.rows.ring
    k, n = form.rows.height, form.rows.length
    rest = others(form.pivots, n)
    torsion = [a for a, place in enumerate(form.valuations) if place]
    primitive = primitive_rows(form)
    identity = Rows.diagonal(ring, [1] * k)
    inverse = solved(primitive.columns(form.pivots), identity) if torsion else identity
    free = (-(inverse @ primitive.columns(rest))).transpose().augment(Rows.diagonal(ring, [1] * (n - k)))
    scaled = inverse.transpose().rows(torsion).scaled([ring.q ** (ring.m - form.valuations[a]) for a in torsion])
    return placed(free.stack(scaled.augment(Rows(ring, len(torsion), n - k))), form.pivots + rest)


@final
class RowSpace(LinearSpace):
    """
    The span of the rows of a matrix over a chain ring, which is the fast case of a code.

    The matrix is made on demand, so that a large space whose dual is small costs only what the dual costs. A space
    remembers the rows that it was given, since its standard form does not show whether they were sparse.
    """

    ring: ChainRing
    _given: Rows | SparseRows[ChainRing] | None = None

    def __init__(
        self, ring: ChainRing, length: int, rows: Callable[[], Rows], known_type: Sequence[int] | None = None
    ) -> None:
        self.ring = ring
        self.length = length
        self._rows = rows
        if known_type is not None:
            self.type = tuple(known_type)

    @classmethod
    def spanned_by(cls, rows: Rows | SparseRows[ChainRing]) -> RowSpace:
        """Return the span of a matrix."""
        if isinstance(rows, SparseRows):
            distinct = rows.distinct()
            space = cls(rows.ring, rows.length, distinct.dense)
            space._given = distinct
        else:
            space = cls(rows.ring, rows.length, lambda: rows)
            space._given = rows
        return space

    @cached_property
    def sparse_rows(self) -> SparseRows[ChainRing] | None:
        """The distinct rows that this space was given, if they are sparse."""
        rows = if_sparse(self._given) if self._given else None
        return rows.distinct() if rows and rows is not self._given else rows

    @property
    def has_given_checks(self) -> bool:
        """Whether this is the dual of a space that was given by its rows."""
        return "dual" in vars(self) and self.dual._given is not None

    @property
    def sparse_checks(self) -> SparseRows[ChainRing] | None:
        """Those rows, if they are sparse."""
        return self.dual.sparse_rows if self.has_given_checks else None

    @cached_property
    def binary_basis(self) -> BinaryBasis | None:
        """An echelon form of long sparse rows over ``GF(2)``, which takes far less than the standard form."""
        rows = long_sparse_rows(self) if self.ring.size == 2 else None
        return BinaryBasis.of(rows) if rows else None

    def span(self, rows: Rows[SymbolRing]) -> RowSpace:
        return RowSpace.spanned_by(cast("Rows[ChainRing]", rows))  # they are over this ring

    @property
    def alphabets(self) -> Sequence[ChainRing]:
        return (self.ring,) * self.length

    @cached_property
    def form(self) -> Echelon:
        """The standard form, which depends on the span alone."""
        return echelon(self._rows())

    @property
    def generators(self) -> Rows:
        return self.form.rows

    @property
    def pivots(self) -> list[int]:
        """The pivot column of each generator."""
        return self.form.pivots

    @cached_property
    def type(self) -> tuple[int, ...]:
        """The number of generators of each valuation."""
        if self.length >= LONG and self.binary_basis:
            return (self.binary_basis.rank,)
        return tuple(map(self.form.valuations.count, range(self.ring.m)))

    @cached_property
    def ranks(self) -> tuple[int, ...]:
        """The dimensions of the torsion codes."""
        return tuple(accumulate(self.type))

    @property
    def rank(self) -> int:
        return self.ranks[-1]

    @property
    def most_symbols(self) -> int:
        return self.ring.size

    @property
    def free_rank(self) -> int:
        return self.ranks[0]

    @property
    def invariants(self) -> tuple[int, ...]:
        return self.type

    @cached_property
    def valuations(self) -> list[int]:
        """The valuation of each generator."""
        return [valuation for valuation, count in enumerate(self.type) for _ in range(count)]

    @cached_property
    def primitive_rows(self) -> Rows:
        """The generators, each divided by the generator of its place."""
        return primitive_rows(self.form)

    def is_free(self) -> bool:
        return self.ranks[0] == self.ranks[-1]

    def is_larger_than_dual(self) -> bool:
        return 2 * sum(self.ranks) > self.ring.m * self.length

    def size(self) -> int:
        return int(self.ring.q ** sum(self.ranks))

    def size_factors(self) -> dict[int, int]:
        return {self.ring.p: self.ring.r * sum(self.ranks)}

    def index(self) -> int:
        return int(self.ring.q ** (self.ring.m * self.length - sum(self.ranks)))

    def _dual_rows(self) -> Rows:
        if 2 * self.ranks[-1] > self.length:
            return _orthogonal_rows(self.form)
        # From pivots on the right, the many rows of the dual come out nearly in their own standard form.
        backwards = range(self.length - 1, -1, -1)
        return _orthogonal_rows(echelon(self.generators.columns(backwards))).columns(backwards)

    @cached_property
    def dual(self) -> RowSpace:
        dual = RowSpace(self.ring, self.length, self._dual_rows, (self.length - self.ranks[-1], *self.type[:0:-1]))
        dual.dual = self
        return dual

    @cached_property
    def blocks(self) -> list[tuple[list[int], RowSpace]]:
        """The columns and the space of each direct summand. The standard form of a sum is made of theirs."""
        blocks = self.smaller().generators.blocks()
        if len(blocks) == 1:
            return [(blocks[0][0], self)]
        parts = [self.smaller().generators.rows(rows).columns(columns) for columns, rows in blocks]
        spaces = [RowSpace.spanned_by(rows) for rows in parts]
        return [
            (columns, space.dual if self.is_larger_than_dual() else space)
            for (columns, _), space in zip(blocks, spaces, strict=True)
        ]

    def intersection(self, other: RowSpace) -> RowSpace:
        return RowSpace.spanned_by(self.dual.generators.stack(other.dual.generators)).dual

    def torsion_basis(self, dimension: int) -> Rows:
        """Return lifts of a basis of the torsion code of this dimension, reduced on the first pivots."""
        rows = self.primitive_rows.rows(range(dimension))
        return rows if dimension <= self.ranks[0] else solved(rows.columns(self.pivots[:dimension]), rows)

    def torsion_code(self, place: int) -> RowSpace:
        """Return the residues of the vectors that the generator of a place takes into this space."""
        field = self.ring.residue_field
        rank = self.ranks[place]
        torsion = RowSpace(field, self.length, lambda: self.primitive_rows.rows(range(rank)).over(field), (rank,))
        if rank == self.ranks[0] and "form" in vars(self):  # the residues are in standard form already
            torsion.form = Echelon(self.generators.rows(range(rank)).over(field), self.pivots[:rank], [0] * rank)
            torsion.ranks, torsion.valuations = (rank,), torsion.form.valuations
        if place == self.ring.m - 1 and self.sparse_checks:
            checks = RowSpace.spanned_by(self.sparse_checks.mapped(field, lambda symbol: symbol % field.q))
            torsion.dual, checks.dual = checks, torsion
        elif self.is_larger_than_dual():
            checks = self.dual.torsion_code(self.ring.m - 1 - place)
            torsion.dual, checks.dual = checks, torsion
        return torsion

    def message(self, word: Rows[SymbolRing]) -> Rows:
        """Return the least coefficients of the generators in a word."""
        return divide(word, self.form)[0]

    def words(self, indices: range, offset: Rows[SymbolRing] | None = None) -> Rows:
        """Return words by their indices, whose digits are the entries of the messages, each plus an ``offset``."""
        ring = self.ring
        rows = self.generators
        orders = [ring.q ** (ring.m - e) for e in self.valuations]
        messages = [digit for index in indices for digit in digits_of(index, orders)]
        factors = Rows(ring, len(indices), len(orders), messages)
        if offset is None:
            return factors @ rows
        ones = Rows(ring, len(indices), 1, [1] * len(indices))
        return factors.augment(ones) @ rows.stack(offset)

    def _is_worth_keeping(self) -> bool:
        """Return whether sparse rows should pass to a derived code, which is slow if the dual has far fewer."""
        return 4 * self.rank <= 3 * self.length

    def punctured(self, kept: Sequence[int]) -> RowSpace:
        if (rows := long_sparse_rows(self)) and self._is_worth_keeping():
            return RowSpace.spanned_by(rows.columns(kept))
        if self.is_larger_than_dual():
            return self.dual.shortened(kept).dual
        return RowSpace.spanned_by(self.generators.columns(kept))

    def shortened(self, kept: Sequence[int]) -> RowSpace:
        if self.is_larger_than_dual() or (long_sparse_checks(self) and self.dual._is_worth_keeping()):
            return self.dual.punctured(kept).dual
        messages = left_kernel(self.generators.columns(others(kept, self.length)))
        return RowSpace.spanned_by(messages @ self.generators.columns(kept))

    def information_set(self) -> list[int]:
        return sorted(self.pivots)

    def is_information_set(self, coordinates: Sequence[int]) -> bool:
        return len(coordinates) == self.rank and self.span(self.generators.columns(coordinates)).type == self.type

    def contains(self, words: Rows[SymbolRing]) -> bool:
        if self.length >= LONG and words.height == 1:
            if self.binary_basis:
                return self.binary_basis.contains(words.dicts())
            if checks := self.sparse_checks:
                return SparseRows(self.ring, self.length, words.dicts()).first_product(checks) is None
        if self.is_larger_than_dual():
            return (self.dual.generators @ words.transpose()).is_zero()
        return divide(words, self.form)[1].is_zero()

    def has_subcode(self, other: RowSpace) -> bool:
        if self.length >= LONG:
            if self.sparse_checks and other.sparse_rows:
                return self.sparse_checks.first_product(other.sparse_rows) is None
            if self.binary_basis and other.sparse_rows:
                return self.binary_basis.contains(other.sparse_rows.dicts())
            if self.sparse_checks and other.has_given_checks:
                return other.dual.has_subcode(self.dual)
        return super().has_subcode(other)

    def further_checks(self, subcode: RowSpace) -> Sequence[Row]:
        """Return a few vectors, to all of which a word is orthogonal just if it lies in a subcode."""
        basis = self.dual.binary_basis
        if basis and subcode.sparse_checks:
            return basis.completed_from(subcode.sparse_checks.dicts())
        if basis:
            return basis.completed_to_dual((subcode.sparse_rows or subcode.generators).dicts(), self.length)
        return echelon(divide(subcode.dual.generators, self.dual.form)[1]).rows.dicts()

    def additive(self) -> RowSpace:
        """Return the coordinates of the words, as a space over the integers modulo the characteristic."""
        ring = self.ring
        if ring.degree == 1:
            return self
        integers = ChainRing(ring.p, ring.m // ring.e)
        return RowSpace.spanned_by(Rows.of(integers, self.length * ring.degree, self.generators.additive_rows()))

    def additive_generators(self) -> Rows:
        rows = self.generators.additive_rows()
        return Rows.of(self.ring, self.length, list(map(self.ring.symbols, rows)))

    def syndrome_checks(self) -> tuple[list[int], list[list[int]]]:
        checks = self.additive().dual
        orders = [checks.ring.size // self.ring.p**e for e in checks.valuations]
        return orders, checks.primitive_rows.lists()

    def reduction(self, ring: ChainRing) -> RowSpace:
        """Return the image over a quotient ring."""
        return RowSpace(ring, self.length, lambda: self.generators.over(ring), self.type[: ring.m])

    @cached_property
    def _key(self) -> tuple[object, ...]:
        return self.ring, self.length, self.type, tuple(self.smaller().generators.symbols())

    def __eq__(self, other: object) -> bool:
        if not (isinstance(other, RowSpace) and self.type == other.type):
            return False
        if self.length == other.length >= LONG:
            if self.binary_basis and other.binary_basis:
                return self.has_subcode(other)
            if self.sparse_checks and other.sparse_checks and self.dual.binary_basis and other.dual.binary_basis:
                return self.dual.has_subcode(other.dual)
        return self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


def long_sparse_rows(space: CodeSpace) -> SparseRows[ChainRing] | None:
    """Return the sparse rows of a code over a chain ring, if it is so long that they beat its generators."""
    return space.sparse_rows if space.length >= LONG and isinstance(space, RowSpace) else None


def long_sparse_checks(space: CodeSpace) -> SparseRows[ChainRing] | None:
    """Return its sparse checks in the same case."""
    return space.sparse_checks if space.length >= LONG and isinstance(space, RowSpace) else None


def left_kernel(rows: Rows) -> Rows:
    """Return generators of the vectors that a matrix takes to zero."""
    return RowSpace.spanned_by(rows.transpose()).dual.generators
