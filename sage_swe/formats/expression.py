"""The small grammar of an entry. It computes in the ring, and hands no text to an interpreter."""

from __future__ import annotations

from collections.abc import Callable

from swe_engine.rings.symbol_ring import SymbolRing

_END = ""  # the token after the last
_NO_FACTORS = {"+", "-", "*", "^", "**", ")", _END}  # the tokens with which no factor starts


class MalformedError(Exception):
    """The tokens form no expression."""


class Expression:
    """A sum of products of powers, with parentheses. ``atom`` gives the symbol of a number or a name."""

    def __init__(self, tokens: list[str], ring: SymbolRing, atom: Callable[[str], int]) -> None:
        self._tokens = [_END, *reversed(tokens)]  # a stack, with the next token on top
        self._ring = ring
        self._atom = atom

    def value(self) -> int:
        """Return the symbol of the whole."""
        try:
            return self._sum(until=_END)
        except (IndexError, RecursionError):
            raise MalformedError from None

    def _take(self, *wanted: str) -> str:
        """Remove and return the next token if it is wanted, and else return an empty string."""
        return self._tokens.pop() if self._tokens[-1] in wanted else ""

    def _power(self) -> int:
        token = self._tokens.pop()
        if token in _NO_FACTORS:
            raise MalformedError
        base = self._sum(until=")") if token == "(" else self._atom(token)
        if not self._take("^", "**"):
            return base
        exponent = self._tokens.pop()
        if not exponent.isdecimal():
            raise MalformedError
        return self._ring.power(base, int(exponent))

    def _factor_follows(self) -> bool:
        """Return whether a factor comes next without a star, as in ``2w``. A number may not: ``w 2`` is a slip."""
        token = self._tokens[-1]
        return token not in _NO_FACTORS and not token.isdecimal()

    def _product(self) -> int:
        value = self._power()
        while self._take("*") or self._factor_follows():
            value = self._ring.multiply(value, self._power())
        return value

    def _sum(self, until: str) -> int:
        value = 0
        sign = self._take("+", "-") or "+"
        while sign:
            term = self._product()
            value = self._ring.add(value, term if sign == "+" else self._ring.negative(term))
            sign = self._take("+", "-")
        if self._tokens.pop() != until:
            raise MalformedError
        return value
