"""Telling whether rows are packed, with one character to an entry as in ``1013`` or ``101u``, and unpacking them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection

from sage_swe.formats.notation import LONGEST_ENTRY, Notation, long_integer
from sage_swe.formats.row_text import Row, error_in
from sage_swe.formats.spelling import BAR, GAP_ROOT, MAGMA_GENERATOR, SUPERSCRIPTS

# A caret takes one digit, and only if no other follows: w^21 may be w^2 and 1.
_PIECE = re.compile(rf"\S{BAR}?(?:[{SUPERSCRIPTS}]+|\^[0-9](?![0-9]))?")
_DIGITS = frozenset("0123456789.")
_FLAT_POWER = re.compile(r"[2-9]?[^\W\d][0-9]+")
_NOT_ENTRIES = re.compile(rf"{GAP_ROOT}|{MAGMA_GENERATOR}|(?:\^|\*\*)[0-9]+|[^\W\d]\w*")


def pieces(text: str) -> list[str]:
    """Return the characters of a text, each with its bar and its exponent."""
    return list(text) if text.isascii() and "^" not in text else _PIECE.findall(text)


def _refuse(rows: list[Row], doubtful: Callable[[Row, str], bool], bound: int) -> None:
    """Raise at the first doubtful cell."""
    for row in rows:
        for cell in dict.fromkeys(row.cells):
            if doubtful(row, cell):
                raise error_in(
                    row.line,
                    f"{cell[:40]!r} is ambiguous modulo {bound}: it may be one entry or several; "
                    "put commas between the entries",
                )


def _may_be_several(row: Row, digits: str, bound: int) -> bool:
    """Return whether a run of digits, which is about to be read as one entry, may as well be several."""
    is_alone = len(row.cells) == 1
    if bound <= 10:
        return len(digits) > 2 and digits.isdecimal() and (is_alone or int(max(digits)) < bound)
    if digits[0] != "0" and not is_alone:
        return False
    too_large = "." in digits or len(digits) > LONGEST_ENTRY or long_integer(digits) >= bound
    if not is_alone:
        return too_large
    return not row.bracketed or digits[0] == "0" or too_large  # Sage prints a column as [12]


def _are_decimals(rows: list[Row], cells: Collection[str]) -> bool:
    """Return whether the dots are decimal points. Nobody writes zeros both as dots and as 0."""
    dotted = [cell for cell in cells if "." in cell]
    if dotted and all(re.fullmatch(r"[0-9]+\.0+", cell) for cell in dotted):
        return True
    return len(rows[0].cells) > 1 and all(re.fullmatch(r"[0-9]+\.", cell) for cell in cells)


def _digits_are_packed(rows: list[Row], cells: Collection[str], bound: int) -> bool:
    if _are_decimals(rows, cells):
        return False
    runs = {cell for cell in cells if len(cell) > 1}
    every_row_has_a_run = not any(runs.isdisjoint(row.cells) for row in rows)
    has_zero_in_front = any(cell[0] == "0" and "." not in cell for cell in runs)
    has_unspaced_row = any(len(row.cells) == 1 for row in rows)
    if bound <= 10 and every_row_has_a_run and (has_zero_in_front or has_unspaced_row):
        return True
    _refuse(rows, lambda row, cell: cell in runs and _may_be_several(row, cell, bound), bound)
    return False


def _is_packable(cell: str, notation: Notation) -> bool:
    if cell in notation.names and len(pieces(cell)) > 1:  # such as z2
        return False
    return all(piece in _DIGITS or piece[0] in notation.letters for piece in set(pieces(cell)))


def _is_monomial(cell: str) -> bool:
    """Return whether a packable cell is also a number, or one times different letters."""
    coefficient = cell[: len(cell) - len(cell.lstrip("0123456789"))]
    if coefficient.startswith("0") or cell == ".":
        return len(cell) == 1
    has_inner_dots_only = "." not in (cell[0], cell[-1]) and ".." not in cell  # 2.w may be a product
    letters = [piece[0] for piece in pieces(cell.removeprefix(coefficient)) if piece != "."]
    return has_inner_dots_only and _DIGITS.isdisjoint(letters) and len(set(letters)) == len(letters)


def _has_odd_coefficient(cell: str, bound: int) -> bool:
    """Return whether a cell starts with digits that hardly anyone writes as one number, as ``1u`` and ``101u`` do."""
    digits = cell[: len(cell) - len(cell.lstrip("0123456789"))]
    if len(digits) <= 1:
        return digits == "1" and cell != "1"
    return int(max(digits)) < bound <= long_integer(digits)


def _letters_are_packed(rows: list[Row], cells: Collection[str], notation: Notation) -> bool:
    bound = notation.numbering.bound()
    lengths = {cell: len(pieces(cell)) for cell in cells}
    if max(lengths.values()) == 1:
        return False
    has_odd_coefficient = any(_has_odd_coefficient(cell, bound) for cell in cells)
    is_unspaced = all(len(row.cells) == 1 for row in rows)
    blocks_line_up = len({tuple(map(lengths.__getitem__, row.cells)) for row in rows}) == 1
    if is_unspaced:
        own_letters = notation.numbering.table.keys() - _DIGITS  # a user's letters are entries rather than factors
        joins_own_letters = any(len(own_letters & set(cell)) > 1 for cell in cells)
        seems_packed = not all(map(_is_monomial, cells)) or has_odd_coefficient or joins_own_letters
        may_be_packed = blocks_line_up and len(rows) > 1
    else:
        # Copying from a PDF turns w^2 into w2, so that is no sign of a block.
        has_block = any(not _is_monomial(cell) and not _FLAT_POWER.fullmatch(cell) for cell in cells)
        seems_packed = has_block and blocks_line_up and len(rows) > 1
        may_be_packed = blocks_line_up and has_odd_coefficient
    digits_suffice = bound <= 10 or notation.numbering.kind == "table"
    if seems_packed and digits_suffice:
        return True
    if seems_packed or may_be_packed:
        _refuse(rows, lambda _, cell: lengths[cell] > 1, bound)
    return False


def _is_damaged_run(cell: str, bound: int) -> bool:
    """Return whether the only cell of a row reads as an expression just by chance, as ``13*21`` does."""
    has_no_letter = re.fullmatch(r"[0-9]+(?:[-+*^][0-9]+)+", cell)
    has_needless_one = re.match(r"1(?:[^\W\d]|\()", cell) and not re.fullmatch(r"1[eE][-+]?\d+", cell)
    if has_no_letter or has_needless_one:
        return True
    numbers = re.findall(r"(?<![\d.])[0-9]{2,}", _NOT_ENTRIES.sub(" ", cell))
    return not cell.startswith("-") and any(long_integer(number) >= bound for number in numbers)


def _check_expressions(rows: list[Row], cells: Collection[str], notation: Notation) -> None:
    """Refuse to compute with what may be packed entries, or with a sign that may be an entry."""
    bound = notation.numbering.bound()
    # The spaces around a sign are gone by now, so 1-1 may have been three entries.
    doubtful = {cell for cell in cells if re.fullmatch(r"[0-9]+(?:[-+][0-9]+)+", cell)}
    if all(len(row.cells) == 1 for row in rows):
        doubtful |= {cell for cell in cells if _is_damaged_run(cell, bound)}
    if doubtful and all(notation.is_entry(cell) or cell in doubtful for cell in cells):
        _refuse(rows, lambda _, cell: cell in doubtful, bound)


def are_packed(rows: list[Row], cells: Collection[str], notation: Notation) -> bool:
    """Return whether each character is an entry, given the distinct cells; raise if that cannot be told."""
    table = notation.numbering.table
    if any(row.listed for row in rows) or all(len(cell) == 1 or cell in table for cell in cells):
        return False
    if all(map(_DIGITS.issuperset, cells)):
        return _digits_are_packed(rows, cells, notation.numbering.bound())
    if not notation.names:
        return False
    if all(_is_packable(cell, notation) for cell in cells):
        return _letters_are_packed(rows, cells, notation)
    _check_expressions(rows, cells, notation)
    return False


def unpacked(row: Row) -> Row:
    """Return a packed row with a cell for each entry."""
    return row._replace(cells=[piece for cell in row.cells for piece in pieces(cell)], packed=True)
