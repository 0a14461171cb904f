"""Turning the cells of a matrix, as text, into symbols of a ring."""

from __future__ import annotations

import re
from collections.abc import Collection

from sage_swe.formats.notation import INTEGER, Notation
from sage_swe.formats.packed_rows import are_packed, unpacked
from sage_swe.formats.row_text import Row, error_in
from sage_swe.formats.spelling import MAGMA_GENERATOR
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing

MAX_ENTRIES = 4 * 10**6


def distinct_cells(rows: list[Row]) -> set[str]:
    """Return the cells that occur in some rows."""
    return set().union(*(row.cells for row in rows))


def _require_size(rows: list[Row], entries: int) -> None:
    if entries > MAX_ENTRIES:
        raise error_in(rows[0].line, f"this matrix has more than {MAX_ENTRIES} entries, which is the limit")


def _refuse_first(rows: list[Row], cells: Collection[str], problem: str) -> None:
    """Raise at the first of some cells, if there are any."""
    if not cells:
        return
    for row in rows:
        for cell in row.cells:
            if cell in cells:
                raise error_in(row.line, f"{cell[:40]!r} {problem}")


def symbol_in(line: int, cell: str, notation: Notation) -> int:
    """Return the symbol of a cell, or raise an error that names the line, the cell and the cause."""
    try:
        return notation.symbol(cell)
    except ValueError as error:
        raise error_in(line, f"{cell[:40]!r} {error}") from None


def _check_thousands(rows: list[Row], cells: set[str]) -> None:
    """Refuse ``1.000`` beside plain integers, where it may be a thousand as well as one."""
    doubtful = {cell for cell in cells if cell.endswith(".000") and re.fullmatch(r"-?[1-9][0-9]{0,2}\.000", cell)}
    if doubtful and any(map(INTEGER.fullmatch, cells)):
        _refuse_first(rows, doubtful, "is ambiguous: the mark may set off thousands or decimals; take it out")


def _check_numbering(rows: list[Row], cells: set[str], notation: Notation) -> None:
    """Refuse to reduce integers that may number the elements of the ring. All cells have a meaning."""
    if notation.alphabet.is_integers:
        return
    numbers = {cell: number for cell in cells if (number := notation.number(cell)) is not None}
    if len(numbers) < len(cells):  # a text that spells some elements out does not number them
        return
    _refuse_first(
        rows,
        {cell for cell, number in numbers.items() if notation.numbering.is_needed_for(number)},
        f"is ambiguous over {notation.alphabet.name()}: pass numbering='digits' if the digits of an integer are "
        "coefficients, numbering='integers' to reduce it, or a dict from the symbols to the elements",
    )


def _check_digits(rows: list[Row], cells: set[str], notation: Notation) -> None:
    """Refuse a packed row with a digit so large that the row may be one number."""
    alphabet = notation.alphabet
    bound = alphabet.described.size if notation.numbering.kind else alphabet.described.characteristic
    large = {cell for cell in cells - notation.numbering.table.keys() if cell.isdecimal() and int(cell) >= bound}
    if not large:
        return
    advice = "" if alphabet.is_integers else ", or pass a numbering"
    for row in rows:
        if digit := next(filter(large.__contains__, row.cells), None):
            raise error_in(row.line, f"{digit} is not a digit modulo {bound}; put commas between the entries{advice}")


def _check_magma_generators(rows: list[Row], cells: set[str], notation: Notation) -> None:
    """Refuse ``F.1`` beside ``K.1``, as only one of them can be the generator of the ring."""
    generators_in = {cell: re.findall(MAGMA_GENERATOR, cell) for cell in cells if ".1" in cell}
    if not generators_in:
        return
    seen: set[str] = set()
    for row in rows:
        for cell in filter(generators_in.__contains__, dict.fromkeys(row.cells)):
            seen |= set(generators_in[cell]) - notation.names
            if len(seen) > 1:
                names = " and ".join(sorted(seen))
                raise error_in(row.line, f"{cell[:40]!r} is ambiguous: {names} may differ; name them in numbering")


def _symbols(rows: list[Row], cells: set[str], notation: Notation) -> list[int]:
    """Return the symbols of all rows. A cell is parsed where it first occurs, so an error names the first bad line."""
    first = rows[0]
    known: dict[str, int] = {}
    symbols: list[int] = []
    for row in rows:
        if len(known) < len(cells):
            for cell in dict.fromkeys(row.cells):
                if not cell:
                    raise error_in(row.line, f"an entry is missing in column {row.cells.index(cell) + 1}")
                if cell not in known:
                    known[cell] = symbol_in(row.line, cell, notation)
        if len(row.cells) != len(first.cells):
            raise error_in(
                row.line,
                f"this row has {len(row.cells)} entries, but the first one, in line {first.line}, "
                f"has {len(first.cells)}",
            )
        symbols += map(known.__getitem__, row.cells)
    return symbols


def single_entries(rows: list[Row], notation: Notation) -> list[Row]:
    """Return rows with one entry in each cell, which unpacks them if they are packed."""
    _require_size(rows, sum(len(row.cells) for row in rows))
    if not are_packed(rows, distinct_cells(rows), notation):
        return rows
    characters = sum(sum(map(len, row.cells)) for row in rows)
    _require_size(rows, characters)
    return list(map(unpacked, rows))


def read_entries(rows: list[Row], notation: Notation) -> Rows[SymbolRing]:
    """Return the matrix of rows with one entry in each cell, or raise an error that names the line."""
    cells = distinct_cells(rows)
    _check_thousands(rows, cells)
    symbols = _symbols(rows, cells, notation)
    _check_numbering(rows, cells, notation)
    _check_magma_generators(rows, cells, notation)
    if rows[0].packed:
        _check_digits(rows, cells, notation)
    return Rows(notation.alphabet.described, len(rows), len(rows[0].cells), symbols)
