"""Telling a title or a remark, which is skipped, from a row with a mistake in it, which must not be."""

from __future__ import annotations

import re
from collections.abc import Collection
from itertools import groupby
from typing import NamedTuple

from sage_swe.formats.entries import symbol_in
from sage_swe.formats.notation import INTEGER, Notation, long_integer
from sage_swe.formats.packed_rows import pieces
from sage_swe.formats.row_text import Row, error_in, with_operators_joined
from sage_swe.formats.spelling import LETTER

# What programs and spreadsheets write in place of a value.
_NO_VALUE = re.compile(
    r"[-+]?(?:nan|inf(?:inity)?)|<?n/?a>?|none|null|nil|missing|undefined|fail|true|false|#\S+|err:\d+", re.IGNORECASE
)
_PARAMETERS = re.compile(r"[\[(][^\[\]()]*,[^\[\]()]*[\])].*code", re.IGNORECASE)  # [4, 2, 2] Linear Code
_STATEMENT = re.compile(r"\s*[^\W\d]{2}.*;\s*", re.DOTALL)
_COMMA_IN_CALL = re.compile(r"\w\([^()]*,")
_NO_VALUE_IN_RUN = re.compile(r"(NaN|nan|None|null|#N/A)")
_PLAIN_WORD = re.compile(rf"{LETTER}{{2,}}\W*|.*=.*")
_INDEXED_NAME = re.compile(r"[A-Za-z]+_\d+\W?")
_BRACKETS = "[](){}"


class Layout(NamedTuple):
    """
    A row of the matrix that was found, the lines of that matrix, and those where other rows start.

    ``is_open`` says that no bracket or environment encloses the rows, so the next line may be another.
    """

    model: Row
    lines: range
    other_starts: Collection[int]
    is_open: bool


def _without_brackets(token: str) -> str:
    """Strip the brackets of a row from a cell, but not the cell's own, as in ``Z(4)``."""
    token = token.strip("[]{}\"'|")
    return token if token.count("(") == token.count(")") else token.strip(_BRACKETS)


def _spaced_cells(text: str) -> list[str]:
    tokens = re.findall(r"[^\s,;&]+", with_operators_joined(text))
    return [cell for cell in map(_without_brackets, tokens) if cell]


def _characters(text: str) -> list[str]:
    """Cut a packed row into its entries, of which ``NaN`` is one."""
    parts = _NO_VALUE_IN_RUN.split(text)
    return [each for part in parts for each in ([part] if _NO_VALUE_IN_RUN.fullmatch(part) else pieces(part))]


class _Line:
    """A line of prose, cut into cells as if it were a row of the matrix."""

    def __init__(self, number: int, text: str, layout: Layout, notation: Notation) -> None:
        self._number = number
        self._text = text.strip()
        self._layout = layout
        self._notation = notation
        self._width = len(layout.model.cells)
        separated = [_without_brackets(cell.strip()) for cell in re.split(r"[,;&\t]", self._text.rstrip(",;"))]
        self._is_listed = len(separated) == self._width > 1 and not _COMMA_IN_CALL.search(text)
        self._cells = separated if self._is_listed else _spaced_cells(text)
        self._is_full = len(self._cells) == self._width
        self._is_below = layout.is_open and number == layout.lines.stop
        distinct = set(self._cells)
        self._entries = set(filter(self._is_entry, distinct))
        self._blanks = set(filter(_NO_VALUE.fullmatch, distinct))
        strays = distinct - self._entries - self._blanks
        self._has_words = any(map(self._is_word, strays))

    def _is_word(self, cell: str) -> bool:
        has_two_letters = re.search(LETTER * 2, cell)
        return "=" in cell or bool(has_two_letters and self._notation.has_words(cell))

    def _is_entry(self, cell: str) -> bool:
        is_size = re.fullmatch(r"\d+\^\d+", cell)  # type 4^2 2^1
        return bool(INTEGER.fullmatch(cell)) or (not is_size and self._notation.is_entry(cell))

    def _is_reduced(self, cell: str) -> bool:
        """Return whether a cell is an entry, and no larger number such as a year."""
        if INTEGER.fullmatch(cell):
            return abs(long_integer(cell)) < self._notation.numbering.bound()
        return self._notation.is_entry(cell)

    def _count(self, wanted: Collection[str]) -> int:
        return len([cell for cell in self._cells if cell in wanted])

    def _is_bracketed_like_a_row(self) -> bool:
        is_bracketed = self._text[0] in _BRACKETS and self._text.rstrip(",;")[-1] in _BRACKETS
        return is_bracketed and self._layout.model.bracketed

    def is_heading_or_code(self) -> bool:
        """Return whether the line is plainly no row, whatever numbers it has."""
        if not self._cells:
            return True
        fits_packed = self._layout.model.packed and len("".join(self._cells)) == self._width and not self._is_full
        is_header = self._notation.is_header(self._cells) and not fits_packed
        may_be_row = (self._is_listed or self._cells[0] in self._blanks) and "=" not in self._text
        is_code = _STATEMENT.fullmatch(self._text) and not may_be_row
        return bool(is_header or is_code or _PARAMETERS.search(self._text[:200]))

    def _is_row_of_symbols(self) -> bool:
        """Judge a line without words, such as ``1 O 1``."""
        values = self._count(self._entries | self._blanks)
        has_number = any(map(INTEGER.fullmatch, self._entries))
        if 2 * values >= len(self._cells) and (has_number or values > 1):
            return True
        if not self._is_full:
            return False
        is_placed_as_a_row = self._is_below or self._is_bracketed_like_a_row() or self._text[0].isdecimal()
        return values > 0 or is_placed_as_a_row or self._has_other_symbols()

    def _has_other_symbols(self) -> bool:
        """Return whether the cells look like the entries of another notation, as ``b b c`` and ``b b^2 b^3`` do."""
        filled = [cell for cell in self._cells if cell]
        if len(set(filled)) < len(filled):
            return True
        are_numbered = any(re.fullmatch(rf"{LETTER}_?\d+", cell) for cell in filled)  # x1, x3 and x7 head columns
        return len(filled) > 1 and len(set(re.findall(LETTER, self._text))) == 1 and not are_numbered

    def _is_row_with_words(self) -> bool:
        """Judge a line such as ``1 one 0``."""
        if not self._is_full:
            return False
        values = self._count(self._entries | self._blanks)
        is_damaged_number = self._width == 1 and self._text[0].isdecimal()
        if 2 * values > self._width or is_damaged_number:
            return True
        is_set_like_a_row = (self._is_listed and self._layout.model.listed) or self._is_bracketed_like_a_row()
        splits_the_matrix = self._is_below and self._number + 1 in self._layout.other_starts
        if splits_the_matrix:
            return values > 0 or is_set_like_a_row
        has_only_reduced_entries = bool(self._entries) and all(map(self._is_reduced, self._entries))
        gives_the_length = str(self._width) in self._cells  # 2 4 matrix dimensions
        starts_as_a_row = 2 * values == self._width and self._cells[0] in self._entries and not gives_the_length
        return has_only_reduced_entries and all(self._cells) and (is_set_like_a_row or starts_as_a_row)

    def is_row_with_remark(self) -> bool:
        """Return whether a whole row stands next to the matrix, after a label or before a remark."""
        lines = self._layout.lines
        touches_the_matrix = self._layout.is_open and lines.start - 1 <= self._number <= lines.stop
        if self._width < 3 or not touches_the_matrix:
            return False
        after_label = re.sub(r"^[^:=,]*[:=]+", "", self._text)
        if re.match(r"\s*[\[({][^\])}]*,", after_label) and not self._layout.model.listed:  # [n, k, d]
            return False
        entries: list[str] = []
        for cell in _spaced_cells(after_label.replace("(", " ").replace(")", " ")):
            is_run = self._layout.model.packed and not re.fullmatch(r"\d+\.\d+", cell)  # 3.1 numbers a section
            parts = pieces(cell) if is_run else [cell]
            if not all(map(self._is_entry, parts)):
                break
            entries += parts
        return len(entries) == self._width and all(map(self._is_reduced, set(entries)))

    def _packed_cells(self) -> list[str] | None:
        """Return the characters of the line, if it looks like a packed row."""
        is_packed = self._layout.model.packed
        run = "".join(self._cells)
        in_blocks = len(self._cells) > 1
        has_plain_word = any(_PLAIN_WORD.fullmatch(cell) for cell in set(self._cells) - self._blanks)
        if (in_blocks and (has_plain_word or not is_packed)) or _INDEXED_NAME.fullmatch(run):
            return None
        characters = _characters(run)
        reduced = set(filter(self._is_reduced, set(characters)))
        entries = len([each for each in characters if each in reduced])
        if not entries:
            return None
        is_full = len(characters) == self._width
        looks_like_entries = 2 * entries >= self._width or characters[0].isdecimal()
        if is_full and looks_like_entries and (is_packed or self._width > 2):
            return characters
        stretches = [is_entry for is_entry, _ in groupby(characters, reduced.__contains__)]
        has_one_flaw = stretches.count(False) == 1 and entries >= self._width - 1
        return characters if is_packed and has_one_flaw and not has_plain_word else None

    def cells_of_a_row(self) -> list[str] | None:
        """Return the cells, if the line could be a row with a mistake in it."""
        if characters := self._packed_cells():
            return characters
        is_row = self._is_row_with_words() if self._has_words else self._is_row_of_symbols()
        return self._cells if is_row else None


def _own_layout(number: int, text: str) -> Layout:
    """Return the layout of a matrix whose rows are like this line."""
    cells = _spaced_cells(text)
    is_packed = len(cells) == 1 and len(re.findall(r"\d", text)) > 1 and "." not in text  # G12.txt is a file
    model = Row(number, pieces(cells[0]) if is_packed else cells, listed=False)
    return Layout(model, range(0), (), is_open=False)


def _check_line(number: int, text: str, layout: Layout, notation: Notation) -> None:
    line = _Line(number, text, layout, notation)
    if line.is_heading_or_code():
        return
    cells = line.cells_of_a_row() or []
    for cell in filter(None, cells):
        symbol_in(number, cell, notation)
    if cells or line.is_row_with_remark():
        raise error_in(number, f"{text.strip()[:40]!r} may be a row; write it like the others, or take it out")


def check_prose(number: int, text: str, layout: Layout | None, notation: Notation) -> None:
    """Refuse to skip what could be a row. Without a ``layout``, no matrix was found."""
    is_list = text.lstrip().startswith(tuple(_BRACKETS))
    for here, line in enumerate(text.split("\n") if is_list else [text], number):
        _check_line(here, line, layout or _own_layout(here, line), notation)
