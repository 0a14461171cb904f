"""
The operators on a qudit as the elements of one field.

An operator ``X^x Z^z`` with ``x`` and ``z`` in ``GF(q)`` becomes ``x + beta z`` in ``GF(q^2)``. The weight of an
operator on several qudits is then a Hamming weight. The element ``beta`` is the multiple of the generator for which
the trace-symplectic form becomes the trace-alternating one.
"""

from __future__ import annotations

from functools import cache

from sage.rings.finite_rings.finite_field_constructor import GF

from sage_swe.forms.conjugations import conjugation
from sage_swe.forms.names import skew_unit
from sage_swe.maps.ring_alphabets import Scalars
from sage_swe.maps.ring_maps import ring_map
from sage_swe.modules.local_factors import additive_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def _other_name(field: Alphabet, name: str) -> str:
    """Return a name for a generator that cannot be taken for that of a field."""
    return "b" if name in field.generators else name


class Qudits:
    """A ``field`` of order ``q``, and one of order ``q^2``, the ``extension``, with the ``images`` of a basis there."""

    def __init__(self, field: Alphabet, extension: Alphabet, images: list[int] | None = None) -> None:
        self.field, self.extension = field, extension
        small, large = field.chain, extension.chain
        if images is None:
            embedding = ring_map(field, extension)
            assert embedding is not None
            images = list(map(embedding, small.basis))
        self.images = images
        # With the skew unit g, beta solves g * (conj(beta) - beta) = 1. So X and Z have the same product in both forms.
        w = large.basis[1]
        difference = large.add(conjugation(extension).images([w])[0], large.negative(w))
        beta = large.multiply(w, large.inverse(large.multiply(skew_unit(extension), difference)))
        self._basis = [*images, *(large.multiply(beta, each) for each in images)]
        self.join, self.parts = cache(self._join), cache(self._parts)

    @classmethod
    def over(cls, field: Alphabet) -> Qudits:
        """Return those with this field."""
        return cls(field, alphabet_of(GF(field.chain.q**2, _other_name(field, "w"))))

    @classmethod
    def within(cls, extension: Alphabet, scalars: Scalars | None = None) -> Qudits:
        """Return those with this extension. The ``scalars`` of a code are their field, if they can be."""
        if scalars and scalars.alphabet.is_field and scalars.alphabet.chain.q**2 == extension.chain.q:
            return cls(scalars.alphabet, extension, list(scalars.images[extension.key]))
        large = extension.chain
        return cls(alphabet_of(GF(large.p ** (large.r // 2), _other_name(extension, "a"))), extension)

    def _join(self, x: int, z: int) -> int:
        small = self.field.chain
        return self.extension.chain.combination([*small.coordinates(x), *small.coordinates(z)], self._basis)

    def _parts(self, symbol: int) -> tuple[int, int]:
        small, large = self.field.chain, self.extension.chain
        found = additive_span(large, []).coefficients([*map(large.coordinates, self._basis)], large.coordinates(symbol))
        assert found is not None
        return small.symbol(found[: small.r]), small.symbol(found[small.r :])

    def joined(self, operators: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the rows of a matrix ``(X, Z)`` as words over the extension."""
        n = operators.length // 2
        words = [list(map(self.join, row[:n], row[n:])) for row in operators.lists()]
        return Rows.of(self.extension.chain, n, words)

    def split(self, words: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the matrix ``(X, Z)`` of some words over the extension."""
        pairs = [list(map(self.parts, word)) for word in words.lists()]
        return Rows.of(self.field.chain, 2 * words.length, [[x for x, _ in row] + [z for _, z in row] for row in pairs])
