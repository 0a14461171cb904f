"""One spelling for what LaTeX, Unicode and GAP write in several ways. Every line keeps its number."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
LETTER = rf"[^\W\d{SUPERSCRIPTS}]"
NAME = re.compile(r"[^\W\d](?<![\d.][eE])\w*")  # the e of 1e3 is none
BAR = "\N{COMBINING MACRON}"
GAP_ROOT = r"Z\(([0-9]{1,40})(?:\^([0-9]{1,3}))?\)"  # Z(9) or Z(3^2), with the base and the exponent as groups
# $.1, or the first generator of a ring with a short name in capitals: F.1, GF4.1, Fq.1.
MAGMA_GENERATOR = r"(?:\$|(?<![^\W\d])[A-Z][A-Z0-9]{0,5}q?)\.1(?![\d.])"

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta mu nu xi pi rho sigma tau phi psi omega"
_GREEK = {name: unicodedata.lookup(f"GREEK SMALL LETTER {name}") for name in _GREEK_NAMES.split()}
_LOOK_ALIKES = {"w": _GREEK["omega"], "a": _GREEK["alpha"]}
_RAISED = str.maketrans("0123456789", SUPERSCRIPTS)
_UNRAISED = str.maketrans(SUPERSCRIPTS, "0123456789")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_BARRED = {"\N{COMBINING OVERLINE}": BAR, "ā": f"a{BAR}", "ū": f"u{BAR}", "ᾱ": _GREEK["alpha"] + BAR}

_COMMAND = re.compile(r"(\\(?:\\|[a-z]+))")  # a doubled backslash ends a row, and starts no command
_BAR_COMMAND = re.compile(r"(\\(?:bar|overline)(?![a-z]) *(?:\{ *[^\W\d] *\}|[^\W\d]))")  # \bar{w} or \bar w
_EXPONENT = re.compile(r"\^\{ *([0-9]+) *\}")
_INDEX = re.compile(r"_\{([0-9]+)\}")
_LATEX_SPACING = re.compile(
    r"\\(?:hline|[a-z]+rule|cline\{[^{}]*\}"  # rules
    r"|h?phantom\{[^{}]*\}"
    r"|(?:math|text)(?:bf|it|rm)|text\b|bf"  # fonts
    r"|(?:left|right)\b|[,;! ])"  # sizes of brackets, and spaces
    r"|[{}$~]"
)
# ZmodnZObj( 1, 4 ). The groups keep the residue and the line breaks.
_GAP_RESIDUE = re.compile(r"Zmod[np]ZObj\( *(\s*\d+)\s*, *(\s*)\d+ *(\s*)\)")
_LOOSE_GAP_ROOT = re.compile(r"\bZ(\((?=\d*[ ,]) *\d+ *(?:[,^] *\d+ *)?\))")  # Z(3,2) or Z( 9 )
_DOT_OF_PRODUCT = re.compile(r"(?<=[\w)]) *\\cdot\b *(?=[^\W\d]|\()")  # 2 \cdot w


def _replaced(pattern: re.Pattern[str], text: str, convert: Callable[[str], str]) -> str:
    """Replace each match by what ``convert`` makes of its one group. It sees each distinct group once."""
    parts = pattern.split(text)
    converted = {group: convert(group) for group in set(parts[1::2])}
    parts[1::2] = map(converted.__getitem__, parts[1::2])
    return "".join(parts)


def respelled(text: str) -> str:
    r"""Return a text with ``\bar{\omega}`` and ``w^{2}`` in Unicode, and with no commas inside GAP's entries."""
    for written, uniform in _BARRED.items():
        text = text.replace(written, uniform)
    if "\\" in text:
        text = _replaced(_COMMAND, text, lambda command: _GREEK.get(command[1:], command))
        text = _replaced(_BAR_COMMAND, text, lambda command: command.rstrip(" }")[-1] + BAR)
    if "{" in text:
        text = _replaced(_EXPONENT, text, lambda digits: digits.translate(_RAISED))
        text = _replaced(_INDEX, text, lambda digits: f"_{digits}")
    if "ZObj" in text:
        text = "".join(_GAP_RESIDUE.split(text))
    if "Z(" in text:
        text = _replaced(_LOOSE_GAP_ROOT, text, lambda size: "Z" + size.replace(" ", "").replace(",", "^"))
    return text


def without_latex(text: str) -> str:
    """Return a row of an array without its fonts, spacing and rules."""
    text = re.sub(r"\^\{([^{}]*)\}", r"^(\1)", text)  # w^{k+1} is not w^k + 1
    text = _LATEX_SPACING.sub("", text)
    if "\\cdot" not in text:
        return text
    if "&" in text:  # where only spaces part the entries, any dot may be a zero
        text = _DOT_OF_PRODUCT.sub("*", text)
    return re.sub(r"\\cdot\b", ".", text)


def with_carets(cell: str) -> str:
    """Return a cell with ``^2`` for a superscript 2."""
    return re.sub(f"[{SUPERSCRIPTS}]+", lambda power: f"^{power[0].translate(_UNRAISED)} ", cell)


def other_spellings(name: str) -> list[str]:
    """Return how print may show a name: as a Greek letter, or with its number as an index."""
    stem = name.rstrip("0123456789")
    index = name.removeprefix(stem)
    if index:
        stem = _GREEK.get(stem, stem)
        return [f"{stem}_{index}", stem + index.translate(_LOWERED)]
    letter = _GREEK.get(name) or _LOOK_ALIKES.get(name)
    return [letter] if letter else []
