"""The checks of some quantum LDPC codes, with their columns shuffled."""

import random

from sage.all import GF, matrix

GROSS = 12, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]


def bicycle(width, height, first, second, ring=None, signs=(1, 1, 1)):
    """Return ``(A, B)`` and ``(B^T, -A^T)`` for two polynomials in commuting shifts, given by their exponents."""
    size = width * height
    order = random.Random(0).sample(range(2 * size), 2 * size)

    def block(exponents, half, direction, factor):
        return {
            (
                a * height + b,
                order[half * size + (a + direction * i) % width * height + (b + direction * j) % height],
            ): (factor * sign)
            for a in range(width)
            for b in range(height)
            for (i, j), sign in zip(exponents, signs, strict=False)
        }

    x, z = block(first, 0, 1, 1) | block(second, 1, 1, 1), block(second, 0, -1, 1) | block(first, 1, -1, -1)
    return [matrix(ring or GF(2), size, 2 * size, entries, sparse=True) for entries in (x, z)]


def toric(size, ring=None):
    return bicycle(size, size, [(0, 0), (1, 0)], [(0, 0), (0, 1)], ring, (1, -1))
