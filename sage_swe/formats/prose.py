"""
Telling a title or a remark, which is skipped, from a row with a mistake in it, which must not be.

A line is taken for a row if it holds a whole row of entries, or is mostly entries, or has the width of the matrix and
is neither a header, a statement nor a phrase. A phrase is told by its variety, as a row repeats a few symbols.
"""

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
# [4, 2, 2] Linear Code. Only adjectives stand before "code", unlike in "(1, 0, 1) is in the code".
_PARAMETERS = re.compile(r"[\[(][^\[\]()]*,[^\[\]()]*[\])]\S*(?: +(?!(?:the|an?|is) )\S+)*? *\bcodes?\b", re.IGNORECASE)
_STATEMENT = re.compile(r"(?:[^\W\d]{2}[^(=]*+[(=]|(?:print|load|assert|return|end|quit|exit)\b).*;", re.DOTALL)
_LIST = re.compile(r"([\[({][^\[\](){},]*+,[^\[\](){}]*+[\])}])")
_COMMA_IN_CALL = re.compile(r"\w\([^()]*,")
_NO_VALUE_IN_RUN = re.compile(r"(NaN|nan|None|null|#N/A)")
_PLAIN_WORD = re.compile(rf"{LETTER}{{2,}}\W*|.*=.*")
_INDEXED_NAME = re.compile(r"[A-Za-z]+_\d+\W?")
_SIZE = re.compile(r"\d+\^\d+")  # type 4^2 2^1
_BRACKETS = "[](){}"
_LIKE_DIGITS = frozenset("lIO")  # as a scanner reads 1 and 0
_FEW_SYMBOLS = 3  # more unknown characters than this make a word, however long it is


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


def _stems(cells: Collection[str]) -> set[str]:
    """Return the first letters of each cell, which ``omega``, ``omega^2`` and ``omegabar`` share."""
    return {"".join(re.findall(LETTER, cell)[:3]) for cell in cells}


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
        self._filled = [cell for cell in self._cells if cell]
        distinct = set(self._filled)
        self._entries = set(filter(self._is_entry, distinct))
        self._blanks = set(filter(_NO_VALUE.fullmatch, distinct))
        self._words = set(filter(self._is_word, distinct - self._entries - self._blanks))
        self._values = len([cell for cell in self._filled if cell in self._entries or cell in self._blanks])

    def _is_word(self, cell: str) -> bool:
        has_two_letters = re.search(LETTER * 2, cell)
        return "=" in cell or bool(has_two_letters and self._notation.has_words(cell))

    def _is_entry(self, cell: str) -> bool:
        return bool(INTEGER.fullmatch(cell)) or (not _SIZE.fullmatch(cell) and self._notation.is_entry(cell))

    def _is_reduced(self, cell: str) -> bool:
        """Return whether a cell is an entry, and no larger number such as a year."""
        if INTEGER.fullmatch(cell):
            return abs(long_integer(cell)) < self._notation.numbering.bound()
        return self._notation.is_entry(cell)

    def _is_bracketed_like_a_row(self) -> bool:
        is_bracketed = self._text[0] in _BRACKETS and self._text.rstrip(",;")[-1] in _BRACKETS
        return is_bracketed and self._layout.model.bracketed

    def is_heading_or_code(self) -> bool:
        """Return whether the line is plainly no damaged row, though it may hold a whole one."""
        if not self._cells:
            return True
        fits_packed = self._layout.model.packed and len("".join(self._cells)) == self._width and not self._is_full
        is_header = self._notation.is_header(self._cells) and not fits_packed
        may_be_row = (self._is_listed or self._cells[0] in self._blanks) and "=" not in self._text
        is_code = _STATEMENT.fullmatch(self._text) and not may_be_row
        return bool(is_header or is_code or _PARAMETERS.search(self._text[:200]))

    def _is_mostly_entries(self) -> bool:
        """Return whether a line of any width is like ``1 O 1``. A lone letter, such as ``w``, may be a name."""
        has_number = any(map(INTEGER.fullmatch, self._entries))
        return not self._words and 2 * self._values >= len(self._cells) and (has_number or self._values > 1)

    def _names_the_columns(self) -> bool:
        """Return whether the line is like ``n k d`` or ``x1 x3 x7``, and unlike ``b b c`` or ``b b^2 b^3``."""
        if self._values or self._is_below or self._is_bracketed_like_a_row() or self._text[0].isdecimal():
            return False
        are_numbered = all(re.fullmatch(rf"{LETTER}+[_ ]?\d+", cell) for cell in self._filled)
        return len(set(self._filled) if are_numbered else _stems(self._filled)) == len(self._filled)

    def _gives_the_length(self) -> bool:
        """Return whether the line is like ``2 4 matrix dimensions``."""
        return str(self._width) in self._cells and self._filled[0] in self._entries

    def _is_mostly_different_words(self) -> bool:
        """Return whether they are over half of the cells, or just half in a line like ``Table 2``."""
        words = len(_stems(self._words))
        cells = len([cell for cell in self._filled if not _SIZE.fullmatch(cell)])
        first = self._filled[0]
        is_caption = first in self._words and first.istitle()
        if 2 * words == cells:
            return is_caption or self._gives_the_length()
        return 2 * words > cells

    def _opens_like_a_row(self) -> bool:
        first = self._filled[0]
        is_damaged_number = self._width == 1 and first[0].isdecimal()
        opens_with_entry = self._is_reduced(first) and not first.endswith(".") and not self._gives_the_length()
        return is_damaged_number or opens_with_entry

    def _stands_as_a_row(self) -> bool:
        """Return whether the line has an entry, and is punctuated as the rows are or lies between two of them."""
        has_entry = bool(self._blanks) or any(map(self._is_reduced, self._entries))
        is_punctuated_as_a_row = (self._is_listed and self._layout.model.listed) or self._is_bracketed_like_a_row()
        splits_the_matrix = self._is_below and self._number + 1 in self._layout.other_starts
        return has_entry and (is_punctuated_as_a_row or splits_the_matrix)

    def _is_phrase(self) -> bool:
        """Return whether different words are most of the line, and it is not set as a row is."""
        if not self._words or 2 * self._values > self._width:
            return False
        if "=" in self._text:  # n = 4, k = 2
            return True
        return self._is_mostly_different_words() and not self._opens_like_a_row() and not self._stands_as_a_row()

    def _runs_of_entries(self, text: str) -> list[int]:
        """Return the length of each unbroken run of entries in a text."""
        lengths = [0]
        for cell in _spaced_cells(text.replace("(", " ").replace(")", " ")):
            is_run = self._layout.model.packed and not re.fullmatch(r"\d+\.\d+", cell)  # 3.1 numbers a section
            parts = pieces(cell) if is_run else [cell]
            if all(self._is_entry(part) and self._is_reduced(part) for part in set(parts)):
                lengths[-1] += len(parts)
            else:
                lengths.append(0)
        return lengths

    def holds_a_row(self) -> bool:
        """Return whether a whole row stands among the words, as in ``and 0 0 2 2``."""
        if self._width < 2 or not self._layout.is_open:
            return False
        may_have_parameters = self._width <= 3 and (
            not self._layout.model.listed or _PARAMETERS.search(self._text[:200])
        )
        parts = [part for clause in re.split(r"[:=]", self._text) for part in _LIST.split(clause)]
        if may_have_parameters:  # [n, k, d] starts with the length
            parts = [part for part in parts if not re.match(rf"[\[(] *{self._width} *,", part)]
        lengths = [length for part in parts for length in self._runs_of_entries(part)]
        # A longer run may be a row with its number, unless a label such as "Weights:" says what it is.
        has_label = re.match(r"[^\W\d][^:=]*[:=]", self._text)
        return self._width in lengths or (not has_label and max(lengths, default=0) > self._width)

    def _packed_cells(self) -> list[str] | None:
        """Return the characters of the line, if they are a row by the same rule as cells are."""
        is_packed = self._layout.model.packed
        run = "".join(self._cells)
        if _INDEXED_NAME.fullmatch(run) or not (is_packed or (len(self._cells) == 1 and self._width > 2)):
            return None
        characters = _characters(run)
        reduced = set(filter(self._is_reduced, set(characters)))
        entries = len([each for each in characters if each in reduced])
        is_full = len(characters) == self._width
        unknown = set(characters) - reduced - _LIKE_DIGITS
        lacks_variety = len(unknown) <= min(self._width // 2, _FEW_SYMBOLS) and any(map(str.isalnum, run))
        if is_packed and is_full and lacks_variety and "=" not in run:  # lOll, WWw0
            return characters
        has_plain_word = any(_PLAIN_WORD.fullmatch(cell) for cell in set(self._cells) - self._blanks)
        if not entries or (has_plain_word and len(self._cells) > 1):
            return None
        if is_full and (2 * entries >= self._width or characters[0].isdecimal()):
            return characters
        # One entry may have become several characters, as in 101/21.
        stretches = [is_entry for is_entry, _ in groupby(characters, reduced.__contains__)]
        has_one_flaw = stretches.count(False) == 1 and entries >= self._width - 1
        return characters if is_packed and has_one_flaw and not has_plain_word else None

    def cells_of_a_row(self) -> list[str]:
        """Return the cells if the line could be a row with a mistake in it, and else none."""
        if characters := self._packed_cells():
            return characters
        is_row = self._is_mostly_entries() or (
            self._is_full and not self._names_the_columns() and not self._is_phrase()
        )
        return self._cells if is_row else []


def _own_layout(number: int, text: str) -> Layout:
    """Return the layout of a matrix whose rows are like this line."""
    cells = _spaced_cells(text)
    is_packed = len(cells) == 1 and len(re.findall(r"\d", text)) > 1 and "." not in text  # G12.txt is a file
    model = Row(number, pieces(cells[0]) if is_packed else cells, listed=False)
    return Layout(model, range(0), (), is_open=False)


def _check_line(number: int, text: str, layout: Layout, notation: Notation) -> None:
    line = _Line(number, text, layout, notation)
    cells = [] if line.is_heading_or_code() else line.cells_of_a_row()
    for cell in filter(None, cells):
        symbol_in(number, cell, notation)
    if cells or line.holds_a_row():
        raise error_in(number, f"{text.strip()[:40]!r} may be a row; write it like the others, or take it out")


def spells_minus_one(rows: list[Row], notation: Notation) -> bool:
    """Return whether -1 is among the entries. Then a sign alone does not stand for it, and ``- - -`` is a rule."""
    cells = set().union(*(row.cells for row in rows))
    symbols = set(map(notation.symbol, cells)) - {1}  # in characteristic 2, a 1 says nothing of how -1 is written
    return any(notation.alphabet.chain.add(symbol, 1) == 0 for symbol in symbols)


def check_prose(number: int, text: str, layout: Layout | None, notation: Notation) -> None:
    """Refuse to skip what could be a row. Without a ``layout``, no matrix was found."""
    is_list = text.lstrip().startswith(tuple(_BRACKETS))
    for here, line in enumerate(text.split("\n") if is_list else [text], number):
        _check_line(here, line, layout or _own_layout(here, line), notation)
