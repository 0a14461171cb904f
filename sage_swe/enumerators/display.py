"""The table of partial enumerators, at the prompt and in LaTeX."""

from __future__ import annotations

import textwrap
from collections.abc import Callable

from sage.arith.misc import gcd
from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from sage_swe.enumerators.polynomials import Names, enumerator_ring, split_names, to_polynomial
from sage_swe.enumerators.table import Table
from sage_swe.sage_types import Polynomial
from swe_engine.runtime import saved

_WIDTH = 79
_TERMS_AT_PROMPT = 24
_LATEX_WIDTH = 56  # printed characters


def _factored(polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Return the greatest common term, and the rest."""
    terms, ring = polynomial.dict(), polynomial.parent()
    if len(terms) < 2:
        return ring.one(), polynomial
    content, least = gcd(terms.values()), tuple(map(min, zip(*terms, strict=True)))
    rest = {
        tuple(a - b for a, b in zip(exponents, least, strict=True)): value // content
        for exponents, value in terms.items()
    }
    return ring({least: content}), ring(rest)


def _signed_terms(polynomial: Polynomial, show: Callable[[Polynomial], str], limit: int | None = None) -> list[str]:
    """Return the terms as text, each but the first with its sign in front."""
    pieces: list[str] = []
    for place, (value, monomial) in enumerate(polynomial):
        if place == limit:
            return [*pieces, f"+ ... {polynomial.number_of_terms() - place} more terms"]
        pieces.append(f"{'-' if value < 0 else '+'} {show(abs(value) * monomial)}" if place else show(value * monomial))
    return [str(piece) for piece in pieces] or ["0"]


class PartialEnumeratorTable(SageObject):
    r"""
    One partial enumerator of each level, as ``C.partial_enumerator_table()`` returns it.

    It prints at the prompt, where long entries are cut short, and in full
    through ``latex``.

    EXAMPLES::

        sage: from sage_swe import *
        sage: T = Octacode().partial_enumerator_table(oo, names="u,v"); T
        D(0,0) = z^8
        D(1,0) = u^8 + 14*u^4*z^4
        D(1,1) = -14*u^4*v^4
        All later levels vanish.
        sage: latex(T)
        \begin{aligned}
        D_{0,0} &= z^{8} \\
        D_{1,0} &= u^{8} + 14 u^{4} z^{4} \\
        D_{1,1} &= -14 u^{4} v^{4}
        \end{aligned}
    """

    def __init__(self, table: Table, m: int, complete: bool, names: Names) -> None:
        windows = sorted({(table.start(a, s), s) for a in table.starts(m) for s in table.levels(a, m)})
        depth = table.depth(m)
        variables = None if names is None else split_names(names)
        if variables is not None and len(variables) < depth:
            raise ValueError(f"this table needs {depth} names, for the variables before z, not {len(variables)}")
        self._complete = complete
        self._polynomials = {}
        for a, s in [(0, 0), *(window for window in windows if window[1] <= depth)]:
            i, j = s - s // 2, s // 2
            ring = enumerator_ring(i, j, None if variables is None else [*variables[:s], "z"], table.length)
            self._polynomials[a, i, j] = to_polynomial(table.partial(i, j, a), ring)

    def __reduce__(self) -> saved.Reduction:
        entries = [(key, each.parent().variable_names(), _plain_terms(each)) for key, each in self._polynomials.items()]
        return saved.reduction("table", {"entries": entries, "complete": self._complete})

    @classmethod
    def _of(cls, polynomials: dict[tuple[int, int, int], Polynomial], complete: bool) -> PartialEnumeratorTable:
        table = cls.__new__(cls)
        table._polynomials, table._complete = polynomials, complete
        return table

    def polynomials(self) -> dict[tuple[int, int, int], Polynomial]:
        r"""
        Return a dictionary from ``(a, i, j)`` to `D_{i,j}` of the window that starts at ``a``.

        For a free code ``a`` is always 0.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().partial_enumerator_table().polynomials()
            {(0, 0, 0): z^8, (0, 1, 0): x0^8 + 14*x0^4*z^4, (0, 1, 1): -14*x0^4*y0^4}
        """
        return dict(self._polynomials)

    def _pieces(self, key: tuple[int, int, int], in_latex: bool) -> list[str]:
        show, limit = (latex, None) if in_latex else (str, _TERMS_AT_PROMPT)
        common, rest = _factored(self._polynomials[key]) if key[2] else (1, self._polynomials[key])
        pieces = _signed_terms(rest, show, limit)
        if common != 1:
            pieces[0] = f"{show(common)} ({pieces[0]}" if in_latex else f"{common} * ({pieces[0]}"
            pieces[-1] += ")"
        return pieces

    def _repr_(self) -> str:
        lines = []
        for a, i, j in self._polynomials:
            label = f"D({i},{j}){f' from {a}' if a else ''} = "
            text = " ".join(piece.replace(" ", "\0") for piece in self._pieces((a, i, j), False))
            lines += textwrap.wrap(
                text,
                _WIDTH,
                initial_indent=label,
                subsequent_indent=" " * len(label),
                break_long_words=False,
                break_on_hyphens=False,
            )
        return "\n".join([*lines, "All later levels vanish."] if self._complete else lines).replace("\0", " ")

    def _latex_(self) -> str:
        lines = []
        for a, i, j in self._polynomials:
            lines.append(f"D_{{{i},{j}}}{f'^{{({a})}}' if a else ''} &=")
            width = 0
            for piece in self._pieces((a, i, j), True):
                printed = sum(character not in "{}^_ " for character in piece)
                if width and width + printed > _LATEX_WIDTH:
                    lines.append(r"&\quad")
                    width = 0
                lines[-1] += f" {piece}"
                width += printed
        return "\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}"

    def _repr_latex_(self) -> str | None:
        """Typeset the table in a notebook, unless it is too long for that."""
        if sum(polynomial.number_of_terms() for polynomial in self._polynomials.values()) > 10 * _TERMS_AT_PROMPT:
            return None
        ending = "\n\nAll later levels vanish." if self._complete else ""
        return f"$${self._latex_()}$${ending}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PartialEnumeratorTable):
            return False
        return (self._polynomials, self._complete) == (other._polynomials, other._complete)


def _plain_terms(polynomial: Polynomial) -> dict[tuple[int, ...], int]:
    return {tuple(map(int, exponents)): int(value) for exponents, value in polynomial.dict().items()}


@saved.reads("table")
def _saved_table(data: saved.Data) -> PartialEnumeratorTable:
    length = max(sum(exponents) for _, _, terms in data["entries"] for exponents in terms)
    polynomials = {
        (a, i, j): to_polynomial(terms, enumerator_ring(i, j, names, length))
        for (a, i, j), names, terms in data["entries"]
    }
    return PartialEnumeratorTable._of(polynomials, data["complete"])
