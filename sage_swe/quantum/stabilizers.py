"""A group of commuting operators ``(X, Z)``, up to phases: its normalizer, its sectors and its logical operators."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from typing import Generic, cast

from sage_swe.forms.form import Form
from sage_swe.forms.linear import SymplecticForm
from sage_swe.forms.names import trace_form
from sage_swe.maps.ring_alphabets import RingAlphabets, Scalars, ring_alphabets
from sage_swe.modules.code_space import CodeSpace, LinearSpace, SomeSpace, Subring
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import RowSpace, long_sparse_rows
from sage_swe.modules.sparse_rows import AnyRows, SparseRows, block_diagonal, dense, if_sparse
from sage_swe.modules.subgroups import Subgroup
from sage_swe.quantum.qudits import Qudits
from sage_swe.quantum.sectors import Sector
from sage_swe.quantum.sparse import first_sparse_clash, whole_codes
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import current_budget

KINDS = "X", "Z"


def first_clash(products: Rows[SymbolRing]) -> tuple[int, int] | None:
    """Return the numbers of the first two operators that do not commute, given the products of all."""
    place = next((place for place, value in enumerate(products.symbols()) if value), None)
    return None if place is None else divmod(place, products.length)


class Stabilizer(Generic[SomeSpace]):
    """
    A ``space`` of operators that is self-orthogonal under a symplectic ``form``. Use :func:`stabilizer_of`.

    It is linear over the ``scalars``, in which the form has its values: the field of the qudits, or its prime field.
    """

    def __init__(self, qudits: Qudits, space: SomeSpace, form: Form[SomeSpace], scalars: ChainRing) -> None:
        self.qudits, self.space, self.form, self.scalars = qudits, space, form, scalars
        self.length = space.length // 2

    @cached_property
    def normalizer(self) -> SomeSpace:
        """The operators that commute with all of these."""
        return self.form.dual(self.space)

    @property
    def sparse_rows(self) -> SparseRows[ChainRing] | None:
        """The operators that the group was given, if they are sparse. The sectors then keep them as checks."""
        return self.space.sparse_rows if isinstance(self.space, RowSpace) else None

    def _pure_codes(self) -> list[tuple[CodeSpace, CodeSpace]]:
        """Return the normalizer and the stabilizer of the operators X, and those of Z, if this is a CSS code."""
        n = self.length
        halves = range(n), range(n, 2 * n)
        if rows := self.sparse_rows:
            xs, zs = (RowSpace.spanned_by(rows.columns(half)) for half in halves)
            return [(zs.dual, xs), (xs.dual, zs)] if xs.size() * zs.size() == self.space.size() else []
        x_parts = self.space.generators.columns(range(n))
        is_css = self.space.contains(x_parts.augment(Rows(x_parts.ring, x_parts.height, n)))
        return [(self.normalizer.shortened(half), self.space.shortened(half)) for half in halves] if is_css else []

    @cached_property
    def css_sectors(self) -> dict[str, Sector]:
        """The sectors of X and of Z, if those two kinds of operators generate the group, and else none."""

        def as_operators(kind: str, words: Rows[SymbolRing]) -> Rows[SymbolRing]:
            zeros = Rows(words.ring, words.height, words.length)
            return words.augment(zeros) if kind == "X" else zeros.augment(words)

        pairs = zip(KINDS, self._pure_codes(), strict=False)
        return {kind: Sector.of(*codes, partial(as_operators, kind)) for kind, codes in pairs}

    @cached_property
    def alphabets(self) -> RingAlphabets:
        """The extension for each qudit, with the scalars of this group."""
        field, extension = self.qudits.field, self.qudits.extension
        scalars = Scalars(field, {extension.key: tuple(self.qudits.images)}) if self.scalars.r > 1 else None
        return ring_alphabets([extension] * self.length, scalars)

    @cached_property
    def whole_sector(self) -> Sector:
        """The sector of all operators. If they are linear over the extension, the solvers get the fast case."""
        if isinstance(self.space, RowSpace) and (rows := self.sparse_rows):
            return Sector.of(*whole_codes(self.qudits, self.space, rows, self.alphabets), self.qudits.split)
        normalizer, stabilizer = (self.qudits.joined(each.generators) for each in (self.normalizer, self.space))
        if (span := linear_span(stabilizer)).size() == self.space.size():
            return Sector.of(linear_span(normalizer), span, self.qudits.split)
        additive_span = self.alphabets.span
        return Sector.of(additive_span(normalizer.lists()), additive_span(stabilizer.lists()), self.qudits.split)

    def _products(self, first: Rows[SymbolRing], second: Rows[SymbolRing]) -> Rows:
        return Rows(self.scalars, first.height, second.height, self.form.products(first, second).symbols())

    def _complement(self) -> Rows[SymbolRing]:
        """Return a basis of the normalizer modulo the group. Of a CSS code, the operators X come first in it."""
        if long_sparse_rows(self.space) and self.css_sectors:
            x, z = (cast("RowSpace", self.css_sectors[kind].normalizer.space).dual for kind in KINDS[::-1])
            blocks = (SparseRows(x.ring, x.length, a.dual.further_checks(b)) for a, b in ((x, z), (z, x)))
            return dense(block_diagonal(*blocks))
        # The group is the radical of the form on the normalizer. So the pivots of the Gram matrix pick a complement.
        rows = self.normalizer.generators
        return rows.rows(sorted(echelon(self._products(rows, rows)).pivots))

    @cached_property
    def logical_operators(self) -> tuple[Rows[SymbolRing], Rows[SymbolRing]]:
        """
        A symplectic basis of the normalizer modulo the group, by the method of Gram and Schmidt.

        Of a CSS code, each step leaves every operator of one kind.
        """
        rest = self._complement()
        xs = zs = rest.rows([])
        while rest.height:
            current_budget().check()
            x = rest.rows([0])
            partner, product = next((a, value) for a, value in enumerate(self._products(x, rest).symbols()) if value)
            z = rest.rows([partner]).scaled([self.scalars.inverse(product)])
            rest = rest.rows([a for a in range(1, rest.height) if a != partner])
            rest = self._plus(rest, self._products(z, rest), x)
            rest = self._plus(rest, self._products(rest, x), z)
            xs, zs = xs.stack(x), zs.stack(z)
        return xs, zs

    def _plus(self, rows: Rows[SymbolRing], factors: Rows, row: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return each row plus a multiple of one. An element of the prime field has the same symbol in the field."""
        ring, height = rows.ring, rows.height
        return Rows.diagonal(ring, [1] * height).augment(Rows(ring, height, 1, factors.symbols())) @ rows.stack(row)


AnyStabilizer = Stabilizer[LinearSpace] | Stabilizer[Subgroup]


def stabilizer_of(
    qudits: Qudits, operators: AnyRows, name_of_clash: Callable[[int, int], str], is_additive: bool = False
) -> AnyStabilizer:
    """Return the span of some operators over the field, or the group that they generate, or raise if two clash."""
    field = qudits.field.chain
    span = linear_span(operators)
    found: AnyStabilizer = Stabilizer(qudits, span, SymplecticForm(field, span.length), field)
    if is_additive:
        group = Subgroup.spanned_by(Subring.integers(field), [field] * span.length, dense(operators))
        if group.size() < span.size():
            form = trace_form("trace-symplectic", group, {field: qudits.field})
            found = Stabilizer(qudits, group, form, ChainRing(field.p, 1))
    if found.sparse_rows and (sparse := if_sparse(operators)):
        clash = first_sparse_clash(sparse)
    else:
        written = dense(operators)
        clash = first_clash(found.form.products(written, written))
    if clash:
        raise ValueError(f"the stabilizers must commute, but {name_of_clash(*clash)} do not")
    return found
