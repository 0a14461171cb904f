"""Finding what may be a matrix in a pasted file or session. Nothing here evaluates text or knows a ring."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import IntEnum

from sage_swe.formats.row_text import (
    RULE,
    Row,
    bracketed_rows,
    error_in,
    is_in_parentheses,
    latex_rows,
    plain_rows,
)
from sage_swe.formats.spelling import MAGMA_GENERATOR

_PROMPT = re.compile(r"[ \t]*(?:(?:sage:|gap>|\.\.\.\.:|In ?\[\d+\]:|>+)[ ]?)+")
_OUTPUT_MARK = re.compile(r"[ \t]*Out\[\d+\]: ?")
_COMMENT = re.compile(
    r"/\*.*?(?:\*/|\Z)|(?:^|(?<=[\s;,\]\\]))(?:#(?!N/A|[A-Z/0]+[!?])|//|%)[^\n]*",  # #REF! is a spreadsheet's bad cell
    re.DOTALL | re.MULTILINE,
)
_NAME = re.compile(r"[^\W\d](?<![\d.][eE])\w*")
_STATEMENT = re.compile(r"\s*(?:[\w.]++(?:<\w+>)?\s*:?=|[\w.]++[(<]|\w++\s*!)")
_ASSIGNMENT = re.compile(r"\s*[^\W\d][\w']*\s*:?=")
_MATRIX_CALL = re.compile(r"(?:matrix(?:space)?|\bmat|array|linearcode|matcode)\s*[(<]", re.IGNORECASE)
_PRINTED_ROW = re.compile(r"\s*\[[^\[\],]*\]\s*")
_NESTED = re.compile(r"[\[{]\s*[\[({]")
_ARRAY = re.compile(
    r"\\begin\{(?:(array|tabular)\}(?:\[\w\])?\s*\{(?>(?:[^{}]|\{[^{}]*\})*)|\w*matrix\*?)\}(?:\[\w\])?"
    r"(.*?)(?:\\end\{|\Z)",
    re.DOTALL,
)
_SAGES_COLUMN = r"\begin{array}{r}"  # in which "2 u" is one entry
_DIVIDER = r"(?:\||\\mid\b|\\vert\b)"
_PADDING = r"(?:\s|\\[,;! ]|\\(?:middle|left|right|[Bb]igg?[lmr]?)\b\.?)*+"
_IDENTITY_BEFORE = re.compile(rf"\bI(?:_\{{?\w+\}}?)?\}}?{_PADDING}{_DIVIDER}{_PADDING}\Z")
_FACTOR = r"(?:\d++|[a-z\u03b1-\u03c9]|[\^²³]|\([^()\n]*\)|\\[dt]?frac\{\w+\}\{\w+\})++"
_OPERATOR = r"(?:(?<![-+])[-+*](?![ \t]*\n)|\\(?:cdot|o?times|oplus))"
_FACTOR_BEFORE = re.compile(
    rf"(?:(?:^|[=$&]|\\[\[(])[ \t]*-?(?![a-z]{{2}}){_FACTOR}|{_OPERATOR}){_PADDING}[(\[]?{_PADDING}\Z", re.MULTILINE
)
_MORE_AFTER = re.compile(rf"\w+\*?\}}{_PADDING}(?:[\])]?\s*\^|{_DIVIDER}{_PADDING}-?I(?![a-z]))")
_LIST_OF_LISTS = re.compile(r"\s*[\[{]\s*[\[({](?:.*[\])}][\s,;]*|.*,\s*)", re.DOTALL)
_SPACED_SIGNS = re.compile(r"[\s\[]*(?:[-+][ \t]+)+[-+][\s\]]*")
_DECIMAL_COMMAS = re.compile(r"\s*-?\d+(?:,\d+)?(?:[;\t]-?\d+(?:,\d+)?)+;?\s*")
_UNCLOSED_BRACKETS = 20  # each costs a pass over the rest of the text


class Likeness(IntEnum):
    """How plainly a piece of text is meant as a matrix."""

    LIST = 1  # a number, a vector or a flat list
    TABLE = 2  # several rows, of any origin
    MATRIX = 3  # written or printed as one


@dataclass
class Candidate:
    """Some rows, or why they cannot be had. ``printed`` marks the answers in a session."""

    first: int
    last: int
    style: str
    printed: bool
    likeness: Likeness = Likeness.LIST
    rows: list[Row] = field(default_factory=list)
    error: ValueError | None = None
    is_nested: bool = False

    def is_open(self) -> bool:
        """Return whether the rows stand one to a line with nothing around them, so that any line may add one."""
        return not self.is_nested and self.style not in ("call", "statement", "latex")


def _blanked(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def _is_part_of_formula(text: str, array: re.Match[str]) -> bool:
    """Return whether an array is transposed, has a factor, or has an identity matrix beside it as in ``[I | A]``."""
    before = text[max(0, array.start() - 80) : array.start()]
    has_factor = array[1] != "tabular" and _FACTOR_BEFORE.search(before)
    return bool(has_factor or _IDENTITY_BEFORE.search(before) or _MORE_AFTER.match(text, array.end()))


def _depth(text: str) -> int:
    return sum(map(text.count, "[({")) - sum(map(text.count, "])}"))


class Findings:
    """The candidates in a text, its other lines with their numbers, and the numbers of the lines after prompts."""

    def __init__(self, text: str, has_words: Callable[[str], bool]) -> None:
        self.candidates: list[Candidate] = []
        self.prose: list[tuple[int, str]] = []
        self.typed: set[int] = set()
        self._has_unknown_names = has_words
        self._open = False
        text = self._without_prompts(text)
        if any(mark in text for mark in ("#", "//", "/*", "%")):
            text = _COMMENT.sub(_blanked, text)
        text, is_document = self._without_latex(text)
        tables = len(self.candidates)
        lines = self._with_decimal_points(text).split("\n")
        for line, chunk in self._chunks(lines):
            self._take(line, chunk)
        if is_document and not self.typed:
            self.candidates[tables:] = [each for each in self.candidates[tables:] if each.style == "call"]
            self.prose = []
        self.candidates.sort(key=lambda each: each.first)

    def _without_prompts(self, text: str) -> str:
        lines = text.split("\n")
        is_python = ">>>" in text
        for number, line in enumerate(lines):
            if prompt := _PROMPT.match(line) or (is_python and re.match(r"\.\.\. ", line)):
                lines[number] = line[prompt.end() :]
                self.typed.add(number + 1)
            elif mark := _OUTPUT_MARK.match(line):
                lines[number] = line[mark.end() :]
        if len(self.typed) >= sum(map(bool, lines)) and not any(map(_NAME.search, lines)):
            self.typed.clear()  # quoted in a letter
        return "\n".join(lines)

    def _without_latex(self, text: str) -> tuple[str, bool]:
        """Take the arrays out of a text, and say whether it had any in an environment."""
        line, start = 1, 0
        for array in _ARRAY.finditer(text):
            line = line + text.count("\n", start, array.start(2))
            start = array.start(2)
            rows = latex_rows(line, array[2], array[0].startswith(_SAGES_COLUMN))
            self._add_latex(line, rows, array[1] == "tabular", _is_part_of_formula(text, array))
        if start:
            return _ARRAY.sub(_blanked, text), True
        if "&" in text and "\\\\" in text:
            lines = [(each, "&" in each or "\\\\" in each) for each in text.split("\n")]
            latex = "\n".join(each if is_latex else "" for each, is_latex in lines)
            self._add_latex(1, latex_rows(1, latex), True)
            text = "\n".join("" if is_latex else each for each, is_latex in lines)
        return text, False

    def _add_latex(self, line: int, rows: list[Row], is_table: bool, in_formula: bool = False) -> None:
        if not rows:
            return
        likeness = Likeness.TABLE if is_table else Likeness.MATRIX
        candidate = Candidate(rows[0].line, rows[-1].line, "latex", False, likeness, rows)
        if in_formula:
            candidate.error = error_in(line, "this array is part of a formula, and nothing is evaluated; write it out")
        self.candidates.append(candidate)

    @staticmethod
    def _with_decimal_points(text: str) -> str:
        """Rewrite the decimal commas of a spreadsheet. A lone line such as ``1,0;0,1`` lists rows."""
        if "," not in text:
            return text
        lines = re.sub(r'"(-?\d+),(\d+)"', r"\1.\2", text).split("\n")
        numeric = [number for number, line in enumerate(lines) if _DECIMAL_COMMAS.fullmatch(line)]
        for number in numeric:
            if len(numeric) > 1 or not re.search(r",\d*[1-9]", lines[number]):
                lines[number] = lines[number].replace(",", ".")
        return "\n".join(lines)

    def _has_words(self, line: int, chunk: str) -> bool:
        """Return whether a chunk has names that keep it from being rows."""
        is_bare = chunk.lstrip()[:1] not in "[({"
        # Typed at a prompt, Z(4); or C.1; asks for something. Alone in a line, A.1 numbers a section.
        is_command = is_bare and line in self.typed and chunk.rstrip().endswith(";")
        if is_command and re.search(r"[^\W\d]|\$", chunk) and "," not in chunk:
            return True
        if re.fullmatch(r"\s*\w+\.1\s*", chunk) and re.search(MAGMA_GENERATOR, chunk):
            return True
        # In a session, a list with unknown names is some other answer. Elsewhere it is a matrix with a mistake.
        is_nested_list = _LIST_OF_LISTS.fullmatch(chunk) and re.search(r"\d|\],", chunk)
        if is_nested_list and not self.typed:
            return False
        return self._has_unknown_names(chunk)

    def _end_of_chunk(self, lines: list[str], start: int) -> int | None:
        """Return where the open brackets and the unfinished statement of a line end, if they do."""
        depth, in_angles = 0, False
        for end in range(start, len(lines)):
            line = lines[end]
            if end + 1 in self.typed and start + 1 not in self.typed:
                return None
            in_angles = (in_angles or "Code<" in line) and ">" not in line.rpartition("Code<")[2]
            depth += _depth(line)
            if depth <= 0 and not in_angles and not line.rstrip().endswith("!"):
                return end + 1
        return None

    def _chunks(self, lines: list[str]) -> Iterator[tuple[int, str]]:
        """Yield lines with their numbers, joining those that belong together."""
        start, unclosed = 0, 0
        while start < len(lines):
            number = start + 1
            first = lines[start]
            joins = number in self.typed or _STATEMENT.match(first) or not self._has_words(number, first)
            if (end := self._end_of_chunk(lines, start) if joins else number) is None:
                error = error_in(number, "a bracket that opens here is never closed")
                start = number
                unclosed += 1
                if unclosed > _UNCLOSED_BRACKETS or not self.typed or _MATRIX_CALL.search(first):
                    raise error
                if number in self.typed or _NESTED.search(first) or _PRINTED_ROW.fullmatch(first + "]"):
                    self._start(number, first, "unclosed").error = error
                    self.candidates[-1].likeness = Likeness.MATRIX if "[" in first else Likeness.LIST
                continue
            chunk = "\n".join(lines[start:end])
            start = end
            # Statements that end in semicolons may share a line.
            several = ":=" in chunk or (number in self.typed and ";" in chunk)
            for statement in re.split(r"(?<=;)(?=\s*+\w++\s*[:=(])", chunk) if several else [chunk]:
                yield number, statement
                number += statement.count("\n")

    def _is_printed(self, line: int) -> bool:
        return bool(self.typed) and line not in self.typed

    def _start(self, line: int, chunk: str, style: str) -> Candidate:
        self.candidates.append(Candidate(line, line + chunk.count("\n"), style, self._is_printed(line)))
        return self.candidates[-1]

    def _take_rule(self, line: int, chunk: str) -> None:
        if _SPACED_SIGNS.fullmatch(chunk):  # some write a row of 1 and -1 so
            self.prose.append((line, chunk))
        if not self._open:
            return
        last = self.candidates[-1]
        # A blank line parts two printed matrices, unless one follows every row.
        has_no_gaps = last.last - last.first + 1 == len(last.rows) > 1
        ends_printout = last.printed and has_no_gaps and not chunk.strip()
        self._open = line not in self.typed and not ends_printout

    def _take(self, line: int, chunk: str) -> None:
        if RULE.fullmatch(chunk):
            self._take_rule(line, chunk)
            return
        if (name := _ASSIGNMENT.match(chunk)) and re.fullmatch(r"(?:[\s,;]++[-\d.]++){2,}[\s,;]*", chunk[name.end() :]):
            chunk = chunk[name.end() :]
        has_letters_as_entries = _PRINTED_ROW.fullmatch(chunk) and not re.search(r"[^\W\d]{2}", chunk)
        if "=" not in chunk and (has_letters_as_entries or not self._has_words(line, chunk)):
            self._take_rows(line, chunk)
            return
        self._open = False
        is_title = re.search(r"[\])]:?\s++[^\W\d]{2}", chunk) and not re.search(r"\[\s*\[", chunk)
        if is_title or not _STATEMENT.match(chunk) or not self._take_statement(line, chunk):
            self.prose.append((line, chunk))

    def _candidate_for(self, line: int, chunk: str, style: str) -> Candidate:
        """Return the candidate that some rows continue, or a new one."""
        if self._open:
            last = self.candidates[-1]
            if last.style == style and last.printed == self._is_printed(line):
                return last
        return self._start(line, chunk, style)

    def _take_rows(self, line: int, chunk: str) -> None:
        opening = chunk.lstrip()[0]
        is_bracketed = opening in "[{" or (opening == "(" and is_in_parentheses(chunk))
        style = opening if is_bracketed else "bare"
        if _PRINTED_ROW.fullmatch(chunk):
            style = "printout"
        candidate = self._candidate_for(line, chunk, style)
        candidate.last = line + chunk.count("\n")
        self._open = True
        try:
            rows = bracketed_rows(line, chunk) if is_bracketed else plain_rows(line, chunk)
            candidate.rows += [row for row in rows if row.cells]
            if not rows and re.search(r"\w", chunk):
                self.prose.append((line, chunk))
        except ValueError as error:
            candidate.error = candidate.error or error
        candidate.is_nested = bool(is_bracketed and _NESTED.search(chunk))
        has_several_rows = len(candidate.rows) > 1
        is_padded_list = chunk.lstrip().startswith("[ ") and chunk[-2] == " "  # [ 4 ] is a list of Magma's or GAP's
        if not (candidate.rows or candidate.error):
            self.candidates.pop()
            self._open = False
        elif style == "printout" and (has_several_rows or not is_padded_list):
            candidate.likeness = Likeness.MATRIX
        elif has_several_rows or candidate.is_nested:
            candidate.likeness = Likeness.TABLE

    def _take_statement(self, line: int, chunk: str) -> bool:
        rows = []
        error = None
        try:
            rows = bracketed_rows(line, chunk)
        except ValueError as found:
            error = found
        if not (rows or error):
            return False
        is_call = bool(_MATRIX_CALL.search(chunk) and re.search(r"[(,|!]\s*[\[({]", chunk))
        self._open = bool(re.fullmatch(r"[^(<=]*=\s*\[[^\[,]*\]\s*", chunk))  # G = [1 0], with [0 1] below it
        candidate = self._start(line, chunk, "call" if is_call else "printout" if self._open else "statement")
        candidate.rows, candidate.error = rows, error
        if is_call or len(rows) > 1 or (_NESTED.search(chunk) and rows):
            candidate.likeness = Likeness.MATRIX
        return True
