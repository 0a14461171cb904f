"""Cutting one line, one statement or one LaTeX array into rows and cells."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from sage_swe.formats.spelling import BAR, SUPERSCRIPTS, without_latex

RULE = re.compile(r"[\s\[\]|+=`'\"$-]*")

_THOUSANDS = re.compile(r"-?\d{1,3}(?: \d{3})+")
_SPACED_OPERATOR = re.compile(rf"(?<=[\w){BAR}]) ([-+*^]) (?=[\w($])")
_QUOTED = re.compile(r"(?<![\w)])'([^']*)'")
_LONE_QUOTE = re.compile(r"(?<![^\W\d])'")  # the prime of w' is part of the entry
_TUPLE = re.compile(r"(?<![\w)^*])[({]([-+\d\s,.]*+|(?:[^()\[\]{},]|\([^(),]*\))*+,(?:[^()\[\]{}]|\([^(),]*\))*+)[)}]")
_INNERMOST = re.compile(r"\[([^\[\]]*)\]")
_BETWEEN_ROWS = re.compile(r"(?:[\s,\[\]()]|\w++\s*!|vector\((?:\w+,)?)*")
_CALL = re.compile(r"(?<![\w.])([\w.]++)\s*[(<]")
_HARMLESS_CALL = re.compile(
    r"(?:\w+\.)?(?:[rk]?matrix(?:space)?|mat|array|vector|(?:ring)?linearcode|generatormatcode|one"
    r"|integers|integer(?:mod)?ring|residueclassring|zmod(?:nz)?|gf|(?:finite|galois)field|galoisring|gr)",
    re.IGNORECASE,
)
_LONGEST_CALL = 10**4  # characters around the brackets


class Row(NamedTuple):
    """The entries of a row, as text. ``listed`` says that separators, and not just spaces, stood between them."""

    line: int
    cells: list[str]
    listed: bool
    bracketed: bool = False
    packed: bool = False


def error_in(line: int, problem: str) -> ValueError:
    """Return the error for a problem in a line."""
    return ValueError(f"line {line}: {problem}")


def with_operators_joined(text: str) -> str:
    """Return a text in which ``w + 1`` is one word."""
    return _SPACED_OPERATOR.sub(r"\1", text) if any(operator in text for operator in "-+*^") else text


def _unquoted(text: str) -> str:
    if "'" in text:
        text = _LONE_QUOTE.sub(" ", _QUOTED.sub(r" \1 ", text))
    return text.replace('"', " ").replace("|", " ")


def plain_rows(line: int, text: str) -> list[Row]:
    """Return the row in a text without brackets, or the rows that its semicolons separate."""
    text = _unquoted(text).strip()
    parts = [part.strip() for part in text.rstrip(";").split(";")]
    if len(parts) > 1 and all(re.search(r"[\s,]", _SPACED_OPERATOR.sub("", part)) for part in parts):
        return [row for part in parts for row in plain_rows(line, part)]
    if separator := next((each for each in ";,&\t" if each in text), None):
        cells = [cell.strip() for cell in text.rstrip(";, \t").split(separator)]
        # Tabs may part blocks of spaced entries, but 1 203 between tabs may as well be one number.
        in_blocks = separator == "\t" and any(" " in cell and not _THOUSANDS.fullmatch(cell) for cell in cells)
        if len(cells) > 1 and not in_blocks:
            return [Row(line, cells, listed=True)]
    return [Row(line, with_operators_joined(text).rstrip(";,").split(), listed=False)]


def _latex_row(line: int, text: str, has_one_column: bool) -> Row:
    if "&" in text or has_one_column:
        return Row(line, [cell.strip() for cell in re.sub(r"-\s+", "-", text).split("&")], listed=True)
    return Row(line, re.sub(r"-\s+", "-", with_operators_joined(text)).split(), listed=False)


def latex_rows(line: int, body: str, has_one_column: bool = False) -> list[Row]:
    """Return the rows in the body of an array. Spaces part the entries of a row without ``&``, unless it has one."""
    rows = []
    for text in re.split(r"\\\\(?:\[[^\[\]\n]*\])?|\\cr\b", body):
        entries = without_latex(text)
        if entries.strip():
            indent = entries.removesuffix(entries.lstrip())
            rows.append(_latex_row(line + indent.count("\n"), entries, has_one_column))
        line += text.count("\n")
    return rows


def _emptied(text: str) -> str:
    """Return a text without what stands between matching parentheses, which become ``(}``."""
    count = 1
    while count:
        text, count = re.subn(r"\([^()]*\)", "\0", text)
    return text.replace("\0", "(}")


def _sizes(front: str) -> list[int | None]:
    """Return the sizes in a call such as ``Matrix(R, 2, p^s, [``, with ``None`` for one that is no literal."""
    call = _emptied(re.sub(r"\)\s*[!(]\s*$", ",", front.rstrip("[ \t\n"))).replace("(}", "?")
    *arguments, last = (each.strip() for each in re.split(r"[,|]", re.split(r"[(<]", call)[-1]))
    if last or not arguments:
        return []
    sizes = arguments if arguments[0].isdecimal() else arguments[1:]  # the ring comes first
    return [int(each) if re.fullmatch(r"[0-9]{1,9}", each) else None for each in sizes[-2:]]


def _reshaped(rows: list[Row], front: str) -> list[Row]:
    """Apply the sizes that are given with some rows."""
    line = rows[0].line
    total = sum(len(row.cells) for row in rows)
    sizes = _sizes(front)
    if not any(size is not None for size in sizes):
        if sizes and len(rows) == 1 and "<" not in front and not front.rstrip().endswith("["):
            raise error_in(line, "the sizes of this flat list are computed, and nothing is evaluated; give a number")
        return rows
    if len(sizes) == 2:
        height, width = sizes
    elif "<" in front or ("Matrix" in front and not re.search(r"(?<!:)=", front)):
        if "<" not in front and ":=" not in front and len(rows) == 1 and (sizes[0] or 0) ** 2 != total:
            raise error_in(line, "one size means columns in Magma and rows in Sage; give both")
        height = None
        width = sizes[0]
    else:
        height = sizes[0]
        width = None
    height = total // (width or 1) if height is None else height
    width = total // (height or 1) if width is None else width
    if len(rows) == 1 and total == height * width > 0:
        return [Row(line, rows[0].cells[start : start + width], True) for start in range(0, total, width)]
    if len({len(row.cells) for row in rows}) == 1 and (len(rows), len(rows[0].cells)) != (height, width):
        raise error_in(line, f"{total} entries do not fit the sizes that are given with them")
    return rows


def _computes(front: str, back: str) -> bool:
    """Return whether the text around some brackets does more than make a matrix or a code of them."""
    if len(front) + len(back) > _LONGEST_CALL:
        return True
    # Earlier arguments of the same call are the ring and the sizes.
    front = re.sub(r"(?<=[(<])(?:[^(<]|\(\})*[,|](?=[\s\[]*$)", "", _emptied(front))
    back = _emptied(re.sub(r"\*\s*(?:One\b|Z\([\d^]+\)\^0)", " ", back.partition(";")[0]))
    around = f"{front} {back}"
    unknown = [name for name in _CALL.findall(around) if not _HARMLESS_CALL.fullmatch(name)]
    return bool(unknown or re.search(rf"[-+*/^~]|[\])]\s*[.']|^\s*[\])]*[{SUPERSCRIPTS}ᵀ]", around))


def _other_item(front: str, back: str) -> str:
    """Return what else the list of rows holds before or after them, such as the ``v`` of ``[v, [0, 1]]``."""
    opening = max(front.rfind("["), front.rfind("|"))
    if opening < 0:
        return ""
    before = front[opening + 1 :]
    is_inside_call = before.count("(") > before.count(")")  # [vector(R, [1, 0])]
    if is_inside_call:
        return ""
    if "," in before:
        return before.rpartition(",")[0].strip()
    after = re.match(r"\s*,([^\]>]*)", back)
    return after[1].strip() if after else ""


def is_in_parentheses(text: str) -> bool:
    """Return whether parentheses hold the rows of a text, and not just the entries of ``(1+u) 1 (1+u)``."""
    text = text.strip().rstrip(" \t\n,;")
    starts_with_sum = re.match(r"\([^\s,()]+[-+][^\s,()]+\).", with_operators_joined(text))
    return text.startswith("(") and text.endswith(")") and not starts_with_sum


def _with_square_brackets(text: str) -> str:
    """Rewrite tuples, Magma's vectors and Mathematica's lists."""
    bare = text.strip().rstrip(",;")
    if bare.startswith(("(", "{")) and "[" not in text:
        entries_may_have_parentheses = any(mark in text for mark in ("*", "Z(", ")^")) or re.search(
            r"\((?<=\w\()|\)\w", text
        )
        if not entries_may_have_parentheses:
            return text.translate(str.maketrans("({)}", "[[]]"))
        is_one_vector = _emptied(bare) == "(}" and not _TUPLE.search(bare, 1)
        if is_one_vector:
            return f"[{bare[1:-1]}]"
    return _TUPLE.sub(r"[\1]", text) if "(" in text or "{" in text else text


def _line_numbers(line: int, text: str, found: list[re.Match[str]]) -> list[int]:
    """Return the line of each row that was found in a text."""
    lines = [line + text.count("\n", 0, found[0].start())]
    for before, after in pairwise(found):
        if not _BETWEEN_ROWS.fullmatch(text, before.end(), after.start()):
            stray = text[before.end() : after.start()].strip(", \t\n")
            problem = f"only commas may stand between rows, not {stray[:40]!r}"
            raise error_in(lines[-1] + before[0].count("\n"), problem)
        lines.append(lines[-1] + text.count("\n", before.start(), after.start()))
    return lines


def bracketed_rows(line: int, text: str) -> list[Row]:
    """Return the rows in the innermost brackets of a statement or a printout."""
    text = _with_square_brackets(text)
    text = re.sub(r"\[\s*[^\W\d][\w()^]*\s*\|(?=[^\[\]|]*,)", "[", text)  # Magma's [Z4 | 1, 2]
    found = list(_INNERMOST.finditer(text))
    if not found:
        return []
    front = text[: found[0].start()]
    back = text[found[-1].end() :]
    if _computes(front, back):
        raise error_in(line, "this computes a matrix, and nothing is evaluated; paste the result")
    if item := _other_item(front, back):
        raise error_in(line, f"{item[:40]!r} stands among the rows, and is no list of entries; write it out")
    is_list = bool(re.search(r"\]\s*,", text))
    rows = [
        row._replace(listed=row.listed or (is_list and len(row.cells) == 1), bracketed=True)
        for number, match in zip(_line_numbers(line, text, found), found, strict=True)
        if not RULE.fullmatch(match[1])
        for row in plain_rows(number, " ".join(match[1].split()))
    ]
    return _reshaped(rows, front) if rows else []
