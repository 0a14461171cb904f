"""A user's ring with its description: the one way in and out for elements, vectors and matrices."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, TypeVar

from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer_ring import ZZ
from sage.structure.element import Vector as SageVector

from sage_swe.arguments import type_name
from sage_swe.modules.code_space import LinearSpace
from sage_swe.modules.modules import linear_span
from sage_swe.modules.sparse_rows import AnyRows, SparseRows, dense, require_room
from sage_swe.rings.finite_presentation import FinitePresentation
from sage_swe.rings.ideal_quotients import is_ideal_quotient
from sage_swe.rings.kinds import assembled, coefficient_ring, flattened, is_integers, kind_of, tower
from sage_swe.rings.parents import cached_by_ring, free_module, matrix_space, polynomial_ring
from sage_swe.rings.presentation import NoChainRing, Presentation, finite_field, presentation
from sage_swe.rings.sparse import nonzero_entries, sparse_rows
from sage_swe.sage_types import Element, Matrix, Ring, Vector
from swe_engine.rings.chain_ring import ChainRing, prime_rings
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost

_Value = TypeVar("_Value")
_Image = TypeVar("_Image")

_SMALL_MATRIX = 10**5  # entries
_READING_COST = Cost(6e-8, 16)  # of an entry, which Sage hands over without a look at the limits
_ENTRY_COST = Cost(2e-7, 24)  # of a matrix of Sage's, which cannot be interrupted while it is built


def power_name(p: int, exponent: int, in_latex: bool = False) -> str:
    """Return a prime power as a number, or as a power if that is shorter."""
    if exponent == 1 or p**exponent < 1000:
        return str(p**exponent)
    return f"{p}^{{{exponent}}}" if in_latex else f"{p}^{exponent}"


def _by_distinct(convert: Callable[[list[_Value]], list[_Image]], values: Sequence[_Value]) -> list[_Image]:
    """Convert each distinct value once, as the arithmetic of Sage's quotient rings is slow."""
    distinct = list(dict.fromkeys(values))
    converted = dict(zip(distinct, convert(distinct), strict=True))
    return list(map(converted.__getitem__, values))


def _integer_entries(matrix: Matrix) -> list[int]:
    """Return the entries of a matrix over ``Zmod(N)``. Its saved form has them in bytes, if ``N`` is small."""
    if type(matrix).__name__.startswith("Matrix_modn_dense") and matrix.nrows() and matrix.ncols():
        match matrix._pickle():
            case (1 | 8 as size, 1, bytes() as data), 10:  # bytes per entry, little-endian, entries; the version
                return memoryview(data).cast("B" if size == 1 else "Q").tolist()
    return list(map(int, matrix.list()))


def entries_of(vector: Any, length: int, needed: str) -> Vector | Sequence[Any]:
    """Return a Sage vector, a list or an array as a sequence of this length, or raise with what is ``needed``."""
    entries = vector.tolist() if getattr(vector, "ndim", None) == 1 else vector
    if not isinstance(entries, SageVector | list | tuple | range):
        raise ValueError(f"{needed}, not {type_name(vector)}; give a vector or a list")
    if len(entries) != length:
        raise ValueError(f"{needed}, not one of length {len(entries)}; give {length} entries")
    return entries


def _modulus_name(primes: Sequence[ChainRing], in_latex: bool) -> str:
    """Return a modulus as a number, or by its factors if that is shorter."""
    modulus = math.prod(each.size for each in primes)
    if len(primes) > 1 and modulus < 10**6:
        return str(modulus)
    powers = [power_name(each.p, each.m, in_latex) for each in primes]
    if len(powers) == 1:
        return powers[0]
    times = r" \cdot " if in_latex else "*"
    return f"({times.join(powers)})"


def _presentation_of(ring: Ring) -> Presentation | FinitePresentation:
    with suppress(NoChainRing):
        return presentation(ring)
    return FinitePresentation(ring)


class Alphabet:
    """
    A finite commutative ring of Sage's. Use :func:`alphabet_of`.

    ``described`` is its description for the engine.
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self._presentation = _presentation_of(ring)
        self.described: SymbolRing = self._presentation.described
        self.is_integers = is_integers(ring)
        self.is_chain = isinstance(self.described, ChainRing)
        # Rings that differ only in names have the same symbols and the same codes, and so have GF(p) and Zmod(p).
        self.key = tower(ring)

    @property
    def chain(self) -> ChainRing:
        """The description of a ring that is known to be a chain ring."""
        return self.chain_for("this")

    @property
    def is_field(self) -> bool:
        """Whether the ring is described as a field."""
        return self.is_chain and self.chain.m == 1

    @property
    def is_galois(self) -> bool:
        """Whether it is described as a Galois ring, which may be a field or ``Z/p^m``."""
        return self.is_chain and self.chain.e == 1

    def chain_for(self, what: str) -> ChainRing:
        """Return the description as a chain ring, or refuse ``what`` needs one."""
        if not isinstance(self.described, ChainRing):
            raise ValueError(
                f"{what} needs a chain ring, given as Z/p^m or as a quotient in one variable, unlike {self.name()}"
            )
        return self.described

    def is_built_on(self, ring: Ring) -> bool:
        """Return whether a ring is this one or a lower step of its tower, up to names."""
        if ring is self.ring:
            return True
        if is_ideal_quotient(ring) and not is_ideal_quotient(self.ring):
            return False
        steps = tower(ring)
        return bool(steps) and steps == self.key[: len(steps)]

    def name(self, in_latex: bool = False) -> str:
        """Return a short name."""
        if self.is_integers:
            modulus = _modulus_name(prime_rings(self.described), in_latex)
            return rf"\mathbf{{Z}}/{modulus}\mathbf{{Z}}" if in_latex else f"Z/{modulus}"
        if self.is_field:
            return self._field_name(in_latex)
        if self.is_galois:
            chain = self.chain
            characteristic = power_name(chain.p, chain.m, in_latex)
            return rf"\mathrm{{GR}}({characteristic},{chain.r})" if in_latex else f"GR({characteristic},{chain.r})"
        below = alphabet_of(coefficient_ring(self.ring))._name_as_base(in_latex)
        return kind_of(self.ring).name(self.ring, below, latex if in_latex else str)

    def _name_as_base(self, in_latex: bool) -> str:
        """Return the name that stands before the variables of a ring of polynomials."""
        if not self.is_integers:
            return self.name(in_latex)
        return self._field_name(in_latex) if self.is_field else f"({self.name(in_latex)})"

    def _field_name(self, in_latex: bool) -> str:
        size = power_name(self.chain.p, self.chain.r, in_latex)
        return rf"\mathbf{{F}}_{{{size}}}" if in_latex else f"GF({size})"

    @cached_property
    def residue(self) -> Alphabet:
        """The residue field of a chain ring: one that it was built on, or one whose generator is named like its own."""
        ring = self.ring
        degree = self.chain.r
        while not is_integers(ring) and not isinstance(ring, FiniteField):
            if presentation(ring.base_ring()).described.r < degree:
                return alphabet_of(finite_field(self.chain, ring.variable_name()))
            ring = ring.base_ring()
        return alphabet_of(ring if isinstance(ring, FiniteField) else finite_field(self.chain))

    @cached_property
    def generators(self) -> dict[str, int]:
        """The symbol of each generator, by its name and by that of the variable whose class it is."""
        found: dict[str, int] = {}
        ring = self.ring
        while not is_integers(ring):
            for generator, _, name in kind_of(ring).generators(ring):
                (symbol,) = self.symbols([self.element(generator)])
                found = {name: symbol} | found
                if name.endswith("bar"):
                    found.setdefault(name.removesuffix("bar"), symbol)
            ring = coefficient_ring(ring)
        return found

    @cached_property
    def chain_below(self) -> Alphabet | None:
        """The largest chain ring that this ring is built on, if there is one."""
        if self.is_chain:
            return self
        if self.is_integers:
            return None
        return alphabet_of(coefficient_ring(self.ring)).chain_below

    @cached_property
    def all_elements(self) -> list[Element]:
        """The element of each symbol of a small ring."""
        return list(map(self.ring, self.elements(range(self.described.size))))

    @cached_property
    def coefficient_count(self) -> int:
        """How many integers an element is stored as."""
        return len(flattened(self.ring.one()))

    def polynomials(self) -> Ring:
        """Return the ring of polynomials over this one, in the first of x, y, t, X that names no generator."""
        return polynomial_ring(self.ring, next(name for name in "xytX" if name not in self.generators))

    def symbols(self, elements: Sequence[Element]) -> list[int]:
        """Return the symbols of elements of the ring."""
        if self.is_integers:
            return list(map(int, elements))
        if not self.is_chain:
            return list(self._presentation.symbols(elements))
        return _by_distinct(self._presentation.symbols, elements)

    def elements(self, symbols: Sequence[int]) -> Sequence[Element]:
        """Return elements of the ring, or integers that stand for them."""
        return symbols if self.is_integers else _by_distinct(self._presentation.elements, symbols)

    def to_plain(self, symbols: Sequence[int]) -> list[Any]:
        """Return elements as they are stored: as integers, or as lists of their coefficients."""
        return list(symbols) if self.is_integers else list(map(flattened, self.elements(symbols)))

    def from_plain(self, values: Sequence[Any]) -> list[int]:
        """Return the symbols of stored elements."""
        return list(values) if self.is_integers else self.symbols([assembled(self.ring, each) for each in values])

    def _require_reading(self, matrix: Matrix) -> None:
        entries = matrix.nrows() * matrix.ncols()
        if entries > _SMALL_MATRIX:
            require(_READING_COST * entries, "reading this matrix", "give a smaller one")

    def read(self, matrix: Matrix) -> AnyRows:
        """Return a matrix over the ring in the engine's form, or by its nonzero entries if it is sparse."""
        if (entries := nonzero_entries(matrix)) is not None:
            require_room(matrix.nrows())
            by_number = sparse_rows(entries, self.symbols)
            return SparseRows(self.described, matrix.ncols(), [by_number.get(a, {}) for a in range(matrix.nrows())])
        self._require_reading(matrix)
        symbols = _integer_entries(matrix) if self.is_integers else self.symbols(matrix.list())
        return Rows(self.described, matrix.nrows(), matrix.ncols(), symbols)

    def rows(self, matrix: Matrix) -> Rows[SymbolRing]:
        """Return a matrix over the ring in the engine's form."""
        self._require_reading(matrix)
        return dense(self.read(matrix))

    def span(self, matrix: Matrix) -> LinearSpace:
        """Return the span of a matrix over the ring. Over a chain ring a sparse one stays so until it is needed."""
        if matrix.is_sparse():  # which may have more zero rows than a list can hold
            rows = list(sparse_rows(matrix.dict(), self.symbols).values())
            return linear_span(SparseRows(self.described, matrix.ncols(), rows))
        return linear_span(self.read(matrix))

    def matrix(self, rows: Rows[SymbolRing]) -> Matrix:
        """Return a Sage matrix."""
        entries = rows.height * rows.length
        if entries > _SMALL_MATRIX:
            require(_ENTRY_COST * entries, "this matrix", "ask for a shorter code")
        return matrix_space(self.ring, rows.height, rows.length)(self.elements(rows.symbols()))

    def vector(self, symbols: Sequence[int]) -> Vector:
        """Return a Sage vector."""
        return free_module(self.ring, len(symbols))(list(self.elements(symbols)))

    def words(self, rows: Rows[SymbolRing]) -> Iterator[Vector]:
        """Yield the rows of a matrix as immutable Sage vectors."""
        module = free_module(self.ring, rows.length)
        entries = list(self.elements(rows.symbols()))
        n = rows.length
        for start in range(0, len(entries), n):
            word = module.element_class(module, entries[start : start + n])  # the module's own checks take longer
            word.set_immutable()
            yield word

    def element(self, value: Any, reducing: bool = False) -> Element:
        """
        Return an integer, or an element of the ring or of a subring, as an element of the ring.

        Sage would also convert from any other modulus, by lifting. ``reducing`` admits multiples of the ring's.
        """
        if isinstance(value, numbers.Integral):
            return self.ring(int(value))
        source = value.parent() if hasattr(value, "parent") else None
        if source is self.ring:
            return value
        if self.is_built_on(source):  # by coefficients, as Sage cannot convert between all rings that differ in names
            values = flattened(value)
            return assembled(self.ring, values + [0] * (self.coefficient_count - len(values)))
        try:
            if isinstance(value, numbers.Real):
                return self.ring(ZZ(value))
            if source is not None:
                characteristic = source.characteristic()
                if characteristic == 0:
                    return self.ring(ZZ(value))
                if reducing or characteristic == self.described.characteristic:
                    is_residue = is_integers(source) and characteristic % self.described.characteristic == 0
                    return self.ring(int(value)) if is_residue else self.ring.coerce(value)
        except (AttributeError, NotImplementedError, OverflowError, TypeError, ValueError):
            pass
        where = "" if source is None or isinstance(source, type) else f" in {source}"
        raise ValueError(f"{value!r}{where} is no element of {self.name()}")

    def row(self, vector: Any, length: int, what: str = "a vector", reducing: bool = False) -> Rows[SymbolRing]:
        """Return a Sage vector, a list or an array as a matrix of one row, or raise ``ValueError``."""
        needed = f"{what} of length {length} over {self.name()} is needed"
        entries = entries_of(vector, length, needed)
        if isinstance(entries, SageVector) and entries.base_ring() is self.ring:
            return Rows(self.described, 1, length, self.symbols(entries.list()))
        try:
            return Rows(self.described, 1, length, self.symbols([self.element(entry, reducing) for entry in entries]))
        except ValueError as error:
            raise ValueError(f"{needed}, but {error}; give integers or elements of that ring") from None


@cached_by_ring
def alphabet_of(ring: Ring) -> Alphabet:
    """Return the alphabet of a user's ring, or raise with the reason why it has none."""
    return Alphabet(ring)
