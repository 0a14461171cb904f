"""Reading a matrix as people hold it: which of the candidates in a text is meant."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sage_swe.arguments import type_name
from sage_swe.formats.entries import read_entries, single_entries
from sage_swe.formats.matrix_text import Candidate, Likeness, TextFindings
from sage_swe.formats.named_rings import check_gap_residues, check_named_rings, check_not_mixed
from sage_swe.formats.notation import Notation
from sage_swe.formats.numbering import Numbering
from sage_swe.formats.prose import Layout, check_prose, spells_minus_one
from sage_swe.formats.row_text import Row, error_in
from sage_swe.formats.spelling import respelled
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.sage_types import Matrix, Ring
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import request

MAX_CHARACTERS = 32 * 10**6
MAX_ROWS = 2 * 10**5

_PLAIN = str.maketrans(
    {
        "\N{MINUS SIGN}": "-",
        "\N{EN DASH}": "-",
        "\N{NO-BREAK SPACE}": " ",
        "\N{THIN SPACE}": " ",
        "\N{NARROW NO-BREAK SPACE}": " ",
        "\N{MIDDLE DOT}": ".",
        "\N{DOUBLE-STRUCK CAPITAL Z}": "Z",
        "\N{BYTE ORDER MARK}": None,
        "\N{ZERO WIDTH SPACE}": None,
        "\r": "\n",
    }
)
_ROW_MARKS = ["\n", "[", ";", "\\\\", "\\cr", "),", "},"]  # each layout has one of these for every row


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 in data:  # UTF-16 without a mark: the zeros are the high bytes
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    else:
        encoding = "utf-8"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError(f"the file is neither UTF-8 nor whole {encoding.upper()} text") from None
        return data.decode("cp1252", errors="replace")


def _require_length(length: int) -> None:
    if length > MAX_CHARACTERS:
        raise ValueError(f"the text has more than {MAX_CHARACTERS} characters, which is the limit")


def _plain_text(source: str | bytes | os.PathLike[str]) -> str:
    if isinstance(source, os.PathLike):
        with Path(source).expanduser().open("rb") as file:
            source = file.read(MAX_CHARACTERS + 1)
    if not isinstance(source, str | bytes):
        raise TypeError(f"read_matrix needs a string or a Path, not {type_name(source)}")
    _require_length(len(source))
    text = _decoded(source) if isinstance(source, bytes) else source
    if "\r" in text or not text.isascii():
        text = re.sub(r"(?<!\r)\r++\n", "\n", text).translate(_PLAIN)
    rows = max(map(text.count, _ROW_MARKS)) - text.count("ZmodnZObj")  # such an entry ends in ")," too
    if rows > MAX_ROWS:
        raise ValueError(f"the text has more than {MAX_ROWS} lines or rows, which is the limit")
    return text


def _rows(candidate: Candidate, notation: Notation) -> list[Row]:
    if candidate.error:
        raise candidate.error
    return single_entries(candidate.rows, notation)


def _is_aside(candidate: Candidate, notation: Notation) -> bool:
    """Return whether a candidate may be passed over for a likelier one."""
    if candidate.style == "latex" and candidate.likeness == Likeness.TABLE:
        try:
            read_entries(_rows(candidate, notation), notation)
        except ValueError:  # a table of something else
            return True
    return candidate.printed or candidate.style in ("statement", "unclosed")


def _meant(findings: TextFindings, notation: Notation) -> list[Candidate]:
    """Return the candidates that cannot be passed over, or raise if there are none."""
    if not findings.candidates:
        for line, prose in findings.prose:
            if line not in findings.typed:
                check_prose(line, prose, None, notation)
        raise ValueError("the text holds no rows of integers; to read a file, pass a pathlib.Path")
    best = max(each.likeness for each in findings.candidates)
    return [each for each in findings.candidates if each.likeness == best or not _is_aside(each, notation)]


def _check_skipped_lines(findings: TextFindings, rows: list[Row], layout: Layout, notation: Notation) -> None:
    """Refuse to skip a line that could be a row. Of a session, only the answers next to the matrix could."""
    dashed = {line for line, prose in findings.prose if set(prose.split()) == {"-"}}
    # A line such as - - - is a row of -1, unless the matrix writes that in another way.
    rules = dashed if dashed and spells_minus_one(rows, notation) else set()
    for line, prose in findings.prose:
        if line in rules:
            continue
        last_line = line + prose.count("\n")
        touches_the_matrix = layout.lines.start - 1 <= last_line and line <= layout.lines.stop
        is_answer_beside_it = touches_the_matrix and line not in findings.typed
        if not findings.typed or is_answer_beside_it:
            check_prose(line, prose, layout, notation)


def _check_named_row(findings: TextFindings, chosen: Candidate, width: int) -> None:
    """Refuse to pass over ``G = [1, 0, 1]`` if lists like it follow, one to a line."""
    is_list_to_a_line = chosen.is_open() and chosen.style in ("[", "(", "{")
    if findings.typed or not is_list_to_a_line:
        return
    for each in findings.candidates:
        is_named_row = each.style == "statement" and [len(row.cells) for row in each.rows] == [width]
        if is_named_row and each.last + 1 == chosen.first:
            raise error_in(each.first, "this list may be the first row; write it like the others, or take it out")


def _check_same(matrix: Rows[SymbolRing], candidate: Candidate, notation: Notation) -> None:
    """Refuse a second matrix. A session may print the first again, or other generators of its code."""
    other = read_entries(_rows(candidate, notation), notation)
    if other.lists() == matrix.lists():
        return
    has_same_code = candidate.printed and linear_span(other) == linear_span(matrix)
    if not has_same_code:
        raise error_in(candidate.first, "a second matrix starts here; pass one at a time")


@request
def read_matrix(
    text: str | bytes | os.PathLike[str], ring: Ring, numbering: str | Mapping[Any, Any] | None = None
) -> Matrix:
    r"""
    Return the matrix over ``ring`` that a text or a file holds.

    It reads the printouts of Sage, Magma and GAP, their input with or without
    prompts, nested lists, LaTeX arrays, CSV, and rows of digits with or without
    spaces. A dot is a zero, entries are reduced, and titles are skipped.
    A whole session gives its one matrix, whatever else it prints. Nothing is
    evaluated.

    An entry is a whole number, or a polynomial in the generators of the ring as
    Sage, LaTeX or Unicode write it. GAP's ``Z(q)`` and Magma's ``$.1`` and
    ``F.1`` may stand in it. A line that could be a row is never skipped.

    The limits are 32 million characters, 4 million entries and 200000 lines.

    INPUT:

    - ``text`` -- a string, or the :class:`~pathlib.Path` of a file
    - ``ring`` -- a finite commutative ring
    - ``numbering`` -- what the symbols of the text stand for. It is needed if the
      ring is no `\ZZ/N`, all entries are integers, and one reaches the characteristic.

      - ``'digits'`` -- the digits of an integer, in the base of the characteristic,
        are its coefficients, the constant one last
      - ``'integers'`` -- an integer is reduced
      - a dict from strings or integers to elements. It may leave out the generators,
        and the integers below the characteristic if it changes none of them.

    EXAMPLES::

        sage: from sage_swe import *
        sage: read_matrix('''[4, 2, 2] Linear Code over IntegerRing(4)
        ....: Generator matrix:
        ....: [1 0 1 3]
        ....: [0 1 2 1]''', Zmod(4))
        [1 0 1 3]
        [0 1 2 1]
        sage: read_matrix("> G := Matrix(Z4, 2, 4, [1,0,1,-1, 0,1,2,1]);", Zmod(4))
        [1 0 1 3]
        [0 1 2 1]
        sage: read_matrix("1.13\n.121", Zmod(4))
        [1 0 1 3]
        [0 1 2 1]
        sage: R.<w> = GaloisRing(4, 2)
        sage: read_matrix("1, w^2, 2w + 1", R)
        [      1 3*w + 3 2*w + 1]

    Rows may be packed, and GAP's ``Z(q)`` is the root of the Conway polynomial::

        sage: U.<u> = GF(2)["x"].quotient("x^2")
        sage: read_matrix("101u\n01uu", U)
        [1 0 1 u]
        [0 1 u u]
        sage: F.<w> = GF(4)
        sage: read_matrix("[ [ Z(2)^0, 0*Z(2), Z(2^2)^2 ] ]", F)
        [    1     0 w + 1]

    Tables often number the elements of a field, or give them letters::

        sage: read_matrix("1 2 3", F, numbering="digits")
        [    1     w w + 1]
        sage: read_matrix("1 2 3", F, numbering="integers")
        [1 0 1]
        sage: read_matrix("1ab\n0ba", F, numbering={"a": w, "b": w^2})
        [    1     w w + 1]
        [    0 w + 1     w]

    Where it would have to guess, it names the line::

        sage: read_matrix("1013\n0121", Zmod(16))
        Traceback (most recent call last):
        ...
        ValueError: line 1: '1013' is ambiguous modulo 16: it may be one entry or several;
        put commas between the entries
    """
    alphabet = alphabet_of(ring)
    numbers = Numbering(alphabet, numbering)
    written = _plain_text(text)
    uniform = numbers.with_signs_as_entries(respelled(written))
    notation = Notation(alphabet, numbers, uniform)
    findings = TextFindings(uniform, notation.has_words)
    chosen, *others = _meant(findings, notation)

    lines = range(chosen.first, chosen.last + 1)
    check_not_mixed(written, alphabet, lines)
    check_named_rings(written, alphabet, lines, bool(findings.typed))
    check_gap_residues(written, alphabet, lines)
    rows = _rows(chosen, notation)
    matrix = read_entries(rows, notation)
    layout = Layout(rows[0], lines, {each.first for each in others}, chosen.is_open())
    _check_skipped_lines(findings, rows, layout, notation)
    _check_named_row(findings, chosen, matrix.length)
    for candidate in others:
        _check_same(matrix, candidate, notation)
    return alphabet.matrix(matrix)
