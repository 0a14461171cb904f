"""
The partial enumerator ``D(1, 1)`` of a self-dual code over Z/4, from the moments above its light residues.

If the word of all ones is a residue, two disjoint residues ``u`` and ``v`` come with a third, ``w``, that covers the
other coordinates. Write ``P(a, b, c)`` for the sum of the characters of ``(u, v)`` over the triples of these weights.
It is symmetric in ``a`` and ``b``, and is the coefficient of ``x^a y^b z^c``.

Above the residues of weight ``a``, moment ``t`` is the sum over ``b`` of ``P(a, b, c)`` times a Krawtchouk number. With
the twos *shifted*, it is that of ``(-1)^(b/4) P(b, c, a)``. So those residues give all terms in which ``a`` occurs.

The weights are taken in rising order. Each meets as unknowns only the terms in which it is the least, so no weight
above ``n / 3`` is needed. A Krawtchouk number has the degree ``t`` in ``b``, so the first moments determine them.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from sage_swe.enumerators.terms import Terms, up
from swe_engine.residues.problem import Moments
from swe_engine.rings.krawtchouk import krawtchouk

Triple = tuple[int, int, int]


def _triple(a: int, b: int, c: int) -> Triple:
    return min(a, b), max(a, b), c


def light_weights(length: int) -> range:
    """Return the weights of the residues that are needed, from 0 on."""
    return range(0, length // 3 + 1, 4)


def needed_twos(length: int, weight: int, is_type_2: bool) -> list[int]:
    """
    Return the last moment that is needed above the residues of a weight: with the shift, and for Type I without it.

    For Type II the shift is zero, so the first count serves for both. A last moment of -1 asks for none.
    """
    if is_type_2 and not weight:
        return [-1]  # the weights of the residues give their signs
    # The unknowns have `b` and `c` at least `weight`. For the zero word, the light residues give their own signs.
    least = weight or light_weights(length)[-1] + 4
    splits = len(range(least, length - weight - least + 1, 4))
    # With the shift, `(b, c)` and `(c, b)` are one unknown, and only every other moment is not zero.
    first_moment, unknowns = (length - weight) // 4 % 2, (splits + 1) // 2
    shifted = max(-1, first_moment + 2 * (unknowns - 1))
    if is_type_2:
        return [shifted]
    # Without it each split is an unknown, except the one with `c = weight`, which the shifted count has settled.
    return [shifted, splits - 2 if weight else -1]


def _solve(sums: dict[Triple, int], length: int, term: Callable[[int], tuple[Triple, int]], moments: list[int]) -> None:
    """Add the sums that some moments determine. ``term`` gives the sum and its sign for each weight ``b``."""
    columns: dict[Triple, list[int]] = {}
    rest = list(moments)
    for b in range(0, length + 1, 4):
        triple, sign = term(b)
        numbers = [sign * number for number in krawtchouk(b, length - b, 2, len(rest))] + [0] * len(rest)
        if triple in sums:
            rest = [moment - sums[triple] * numbers[t] for t, moment in enumerate(rest)]
        else:
            column = columns.get(triple, [0] * len(rest))
            columns[triple] = [entry + numbers[t] for t, entry in enumerate(column)]
    if not (rest or columns):
        return
    reduced = matrix(QQ, len(columns) + 1, len(rest), [*columns.values(), rest]).transpose().echelon_form()
    values = reduced.column(len(columns))[: len(columns)]
    if reduced.pivots() != tuple(range(len(columns))) or any(value.denominator() != 1 for value in values):
        raise ArithmeticError("the counts above the light residues contradict each other")
    sums.update(zip(columns, map(int, values), strict=True))


def _known_sums(length: int, words: Mapping[int, int], found: Moments, is_type_2: bool) -> dict[Triple, int]:
    """Return the sums with a zero word. A residue and its complement have the character -1 if their twos are odd."""
    weights = range(0, length + 1, 4)
    signed = {a: (-1) ** (a // 4) * words.get(a, 0) for a in weights} if is_type_2 else {}
    for a, residues, odd in zip(light_weights(length), found.residues, found.odd, strict=True):
        if signed.setdefault(a, residues - 2 * odd) != residues - 2 * odd:
            raise ArithmeticError("a word of a Type II code has a Euclidean weight that is no multiple of 8")
    sums = {_triple(0, b, length - b): words.get(b, 0) for b in weights}
    return sums | {_triple(a, length - a, 0): total for a, total in signed.items()}


def _solve_weight(sums: dict[Triple, int], length: int, a: int, moments: Sequence[list[int]]) -> None:
    rest = length - a
    _solve(sums, rest, lambda b: (_triple(b, rest - b, a), (-1) ** (b // 4)), moments[0])
    _solve(sums, rest, lambda b: (_triple(a, b, rest - b), 1), moments[-1])


def partial_enumerator(length: int, words: Mapping[int, int], found: Moments) -> Terms:
    """Return ``D(1, 1)``, given the number of residues of each weight. Raise unless the counts belong to a code."""
    sums = _known_sums(length, words, found, is_type_2=len(found.moments[0]) == 1)
    for a, moments in zip(light_weights(length), found.moments, strict=True):
        _solve_weight(sums, length, a, moments)
    disjoint: Terms = {(x, y, c): total for (a, b, c), total in sums.items() if total for x, y in [(a, b), (b, a)]}
    if min(up(disjoint, 1, 2, sum(words.values())).values()) < 0:
        raise ArithmeticError("the counts above the light residues give a negative number of words")
    return {exponents: total for exponents, total in disjoint.items() if exponents[0] and exponents[1]}
