"""
Gleason's theorem: the weights of a code that has those of its dual follow from the first few.

Its weight enumerator is a combination of products of two polynomials, which depend on the field and on a divisor of all
weights. The first has the constant term 1, and the second begins at the weight of the divisor. So each product settles
one more weight.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from sage_swe.sage_types import Polynomial


class GleasonPolynomials(NamedTuple):
    """The two polynomials in a variable that counts the weight, with their lengths, for weights with a ``divisor``."""

    divisor: int
    first: Polynomial
    first_length: int
    second: Polynomial
    second_length: int

    def deciding_weight(self, length: int) -> int:
        """Return the weight up to which the counts determine all others."""
        return self.divisor * (length // self.second_length)

    def distribution(self, length: int, light: Mapping[int, int]) -> dict[int, int]:
        """Return the numbers of all words by weight, from those up to the deciding weight."""
        total = 0 * self.first
        for power in range(length // self.second_length + 1):
            rest = (length - power * self.second_length) // self.first_length
            weight = power * self.divisor
            total += (light.get(weight, 0) - total[weight]) * self.first**rest * self.second**power
        if min(total.list()) < 0:
            raise ArithmeticError("Gleason's theorem gives a negative number of words")
        return {weight: int(count) for weight, count in enumerate(total.list()) if count}


def invariants(q: int, divisor: int) -> GleasonPolynomials:
    """Return the polynomials for codes over GF(q) whose weights have this divisor, or else those for any weights."""
    y = ZZ["y"].gen()
    if (q, divisor) == (2, 4):
        return GleasonPolynomials(4, 1 + 14 * y**4 + y**8, 8, (y * (1 - y**4)) ** 4, 24)
    if (q, divisor) == (2, 2):
        return GleasonPolynomials(2, 1 + y**2, 2, (y * (1 - y**2)) ** 2, 8)
    if (q, divisor) == (3, 3):
        return GleasonPolynomials(3, 1 + 8 * y**3, 4, (y * (1 - y**3)) ** 3, 12)
    if (q, divisor) == (4, 2):
        return GleasonPolynomials(2, 1 + 3 * y**2, 2, (y * (1 - y**2)) ** 2, 6)
    return GleasonPolynomials(1, 1 + (q - 1) * y**2, 2, y * (1 - y), 2)


def shadow_distribution(counts: Sequence[int]) -> list[int]:
    """
    Return the numbers of vectors by weight in the shadow of a binary self-dual code, from those of its words.

    The shadow is where the character ``i^weight`` of the code has its Fourier transform. So this is the MacWilliams
    transform, with the sign of each weight changed that is no multiple of 4.
    """
    y, n = ZZ["y"].gen(), len(counts) - 1
    terms = ((-1) ** (w // 2) * count * (1 - y) ** w * (1 + y) ** (n - w) for w, count in enumerate(counts) if count)
    return [int(each) >> n // 2 for each in sum(terms, 0 * y).padded_list(n + 1)]
