"""Noticing that a text speaks of another ring than the one over which it is read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from sage_swe.algebra.alphabet import Alphabet
from sage_swe.formats.row_text import error_in
from swe_engine.rings.chain_ring import ChainRing

_NUMBER = r"(\d{1,1000}+)(?:\s*(?:\^|\*\*)\s*\{?(\d{1,6}+))?(?!\s*[\^*]|\d)"
_DEGREE = r"(?:\s*,\s*(\d{1,3}+)\s*\))?"
_PATTERNS = {
    "Z/{}": r"(?:\b(?:Integer(?:Mod)?Ring|Integers|ResidueClassRing|Zmod(?:nZ)?)\s*\(|[Ii]ntegers,? mod(?:ulo)?"
    rf"|\bZ\}}?\s*[/_]\s*[{{(]?|\b[Oo]ver Z|Zmod[np]ZObj\(\s*\d+\s*,)\s*{_NUMBER}()",
    "GF({})": r"(?:\b(?:GF|FiniteField|GaloisField)\s*\(|[Ff]ield of size|\bF\}?_\{?|\]\s*\*\s*Z\()"
    rf"\s*{_NUMBER}{_DEGREE}",
    "GR({})": rf"\b(?:GR|GaloisRing)\s*\(\s*{_NUMBER}\s*,\s*(\d{{1,3}}+)\s*\)",
}
_TITLE_LINES = 3
_GAP_MODULUS = re.compile(r"ZObj\(\s*\d+\s*,\s*([0-9]+)")

# Z2Z4, ZpZp2, Z2Z2[u] and \mathbb{Z}_2\mathbb{Z}_4 name codes whose coordinates lie in different rings.
_FACTOR = r"Z\}?_?\{?(?:[\d₀-₉]++|p(?:\^?\{?[\drs]\}?)?)\}?"
_MIXED_NAME = re.compile(rf"{_FACTOR}(?:(?:\\math[a-z]{{2}}\s*\{{?)?{_FACTOR})++[A-Za-z]*+(?P<call>\s*\()?")
_WITHOUT_BINARY_PART = re.compile(r"Z2Z4AdditiveCode\(\s*\w+\s*(?:,\s*0\s*|:\s*Alpha\s*:=\s*0\s*)?\)")
_WITH_MODULI = re.compile(r"AdditiveCode\(\s*\w+\s*,\s*(?:moduli\s*=\s*)?([\[(][-+*\d\s,\[\]()]*)")


class _Mention(NamedTuple):
    line: int
    name: str
    fits: bool


def _mentions(text: str, alphabet: Alphabet) -> Iterator[_Mention]:
    chain = alphabet.chain
    below = alphabet.chain_below.chain if alphabet.chain_below else ChainRing(chain.characteristic, 2)  # so no field
    for number, line in enumerate(text.split("\n"), 1):
        for form, pattern in _PATTERNS.items() if re.search("[FGIZfi]", line) else ():
            for base, exponent, degree in dict.fromkeys(re.findall(pattern, line)):
                size = ZZ(base, 10) ** min(int(exponent or 1), chain.size.bit_length())
                r = int(degree or 1)
                if form == "GF({})":  # other rings are written as quotients over a field
                    fits = below.characteristic == below.p and size**r in (below.p, below.q)
                    written = f"{base}^{exponent or degree}" if exponent or degree else base
                else:
                    fits = size == chain.characteristic and r in (1, below.r)
                    power = f"{base}^{exponent}" if exponent else base
                    written = f"{power},{degree}" if degree else power
                yield _Mention(number, form.format(written), fits)


def _mixed_code(line: str, is_near: bool, alphabet: Alphabet) -> str | None:
    """Return the name of a mixed code that a line builds, or that it mentions near the matrix."""
    for name in _MIXED_NAME.finditer(line):
        is_constructor = name["call"] and "Code" in name[0]
        if (is_constructor or is_near) and not _WITHOUT_BINARY_PART.match(line, name.start()):
            return re.sub(r"\\math..|[{}(\s]", "", name[0])[:40]
    if call := _WITH_MODULI.search(line):
        moduli = re.findall(r"\d+", re.sub(r"\*\s*\d+|\d+\s*\*", "", call[1]))  # [2] * 3 repeats
        if {ZZ(modulus, 10) for modulus in moduli} - {alphabet.chain.characteristic}:
            return "AdditiveCode"
    return None


def check_not_mixed(text: str, alphabet: Alphabet, lines: range) -> None:
    """Raise if the matrix in these lines generates a code whose coordinates lie in different rings."""
    if "Z" not in text and "AdditiveCode" not in text:
        return
    for number, line in enumerate(text.split("\n"), 1):
        is_near = lines.start - _TITLE_LINES <= number < lines.stop
        if name := _mixed_code(line, is_near, alphabet):
            raise error_in(
                number,
                f"{name!r} means a mixed code, whose coordinates do not all lie in {alphabet.name()}; "
                "to read the bare matrix, as for AdditiveCode.from_magma, take the name out",
            )


def check_gap_residues(text: str, alphabet: Alphabet, lines: range) -> None:
    """Raise if an entry in these lines is a residue of GAP's for another modulus."""
    if "ZObj" not in text:
        return
    block = "\n".join(text.split("\n")[lines.start - 1 : lines.stop - 1])
    others = {each for each in set(_GAP_MODULUS.findall(block)) if ZZ(each, 10) != alphabet.chain.characteristic}
    if others:
        first = next(entry for entry in _GAP_MODULUS.finditer(block) if entry[1] in others)
        line = lines.start + block.count("\n", 0, first.start())
        raise error_in(line, f"an entry lies in Z/{first[1][:40]}, not in {alphabet.name()}")


def check_named_rings(text: str, alphabet: Alphabet, lines: range, is_session: bool) -> None:
    """Raise if the matrix in these lines is said to lie over another ring, or if only other rings are named."""
    mentions = list(_mentions(text, alphabet))
    fitting = {each.line for each in mentions if each.fits}
    for line, name, _ in mentions:
        is_near = lines.start - _TITLE_LINES * fitting.isdisjoint(lines) <= line < lines.stop
        if line not in fitting and (is_near or (not fitting and (line < lines.stop or not is_session))):
            raise error_in(
                line, f"the text names {name}, not {alphabet.name()}; read it over that ring, or take the name out"
            )
