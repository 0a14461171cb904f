"""One spelling for what LaTeX, Unicode and GAP write in several ways. Every line keeps its number."""

from __future__ import annotations

import re
import unicodedata

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
LETTER = rf"[^\W\d{SUPERSCRIPTS}]"
BAR = "\N{COMBINING MACRON}"
GAP_ROOT = r"Z\(([0-9]{1,40})(?:\^([0-9]{1,3}))?\)"
MAGMA_GENERATOR = r"(?:\$|(?<![^\W\d])[A-Z][A-Z0-9]{0,5}q?)\.1(?![\d.])"

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta mu nu xi pi rho sigma tau phi psi omega"
_GREEK = {name: unicodedata.lookup(f"GREEK SMALL LETTER {name}") for name in _GREEK_NAMES.split()}
_LOOK_ALIKES = {"w": _GREEK["omega"], "a": _GREEK["alpha"]}
_RAISED = str.maketrans("0123456789", SUPERSCRIPTS)
_UNRAISED = str.maketrans(SUPERSCRIPTS, "0123456789")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_BARRED = str.maketrans({"\N{COMBINING OVERLINE}": BAR, "ā": f"a{BAR}", "ū": f"u{BAR}", "ᾱ": _GREEK["alpha"] + BAR})

# A doubled backslash ends a row, and starts no command.
_COMMAND = re.compile(r"\\\\|\\([a-z]+)")
_BAR_COMMAND = re.compile(r"\\(?:bar|overline)(?![a-z]) *(?:\{ *([^\W\d]) *\}|([^\W\d]))")
_LATEX_SPACING = re.compile(
    r"\\(?:hline|[a-z]+rule|cline\{[^{}]*\}|h?phantom\{[^{}]*\}|math(?:bf|it|rm)|bf|(?:left|right)\b|[,;! ])|[{}$~]"
)
_GAP_RESIDUE = re.compile(r"(?<![*\s])(\s*)Zmod[np]ZObj\((\s*\d+\s*),(\s*)\d+(\s*)\)")
_LOOSE_GAP_ROOT = re.compile(r"\bZ\((?=\d*[ ,]) *(\d+) *(?:[,^] *(\d+) *)?\)")


def _greek_letter(command: re.Match[str]) -> str:
    return _GREEK.get(command[1], command[0])


def _gap_residue(residue: re.Match[str]) -> str:
    line_breaks = "\n" * residue[0].count("\n", len(residue[1]))
    return residue[1] + residue[2].strip() + line_breaks


def _gap_root(root: re.Match[str]) -> str:
    return f"Z({root[1]}^{root[2]})" if root[2] else f"Z({root[1]})"


def respelled(text: str) -> str:
    r"""Return a text with ``\bar{\omega}`` and ``w^{2}`` in Unicode, and with no commas inside GAP's entries."""
    if "\\" in text:
        text = _COMMAND.sub(_greek_letter, text)
        text = _BAR_COMMAND.sub(rf"\1\2{BAR}", text)
    if "{" in text:
        text = re.sub(r"\^\{ *([0-9]+) *\}", lambda power: power[1].translate(_RAISED), text)
        text = re.sub(r"_\{([0-9]+)\}", r"_\1", text)
    if "ZObj" in text:
        text = _GAP_RESIDUE.sub(_gap_residue, text)
    if "Z(" in text:
        text = _LOOSE_GAP_ROOT.sub(_gap_root, text)
    return text if text.isascii() else text.translate(_BARRED)


def without_latex(text: str) -> str:
    """Return a row of an array without its fonts, spacing and rules."""
    text = re.sub(r"\^\{([^{}]*)\}", r"^(\1)", text)  # w^{k+1} is not w^k + 1
    text = _LATEX_SPACING.sub("", text)
    if "\\cdot" not in text:
        return text
    if "&" in text:
        text = re.sub(r"(?<=[\w)]) *\\cdot\b *(?=[^\W\d]|\()", "*", text)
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
