"""Codes that are hard on the planner, with their counts by means that do not use the package."""

import random

from sage.all import ZZ, Zmod, identity_matrix, matrix, vector

from sage_swe import RingLinearCode


def chain(modulus, k):
    """Return the code of the words ``(u, u + shifted u)``. It has far more light words than a random code."""
    ring = Zmod(modulus)
    one = identity_matrix(ring, k)
    return RingLinearCode(one.augment(one + matrix.circulant(vector(ring, [0, 1] + [0] * (k - 2)))))


def chain_counts(weights, k, bound):
    """Count its words up to a weight, as the closed walks of length ``k`` through the symbols."""
    t, modulus = ZZ["t"].gen(), len(weights)
    transfer = matrix(modulus, modulus, lambda a, b: t ** (weights[b] + weights[(a + b) % modulus]))
    return {weight: count for weight, count in (transfer**k).trace().dict().items() if weight <= bound}


def random_code(modulus, n, k, seed=0):
    """Return the span of a seeded random matrix."""
    return RingLinearCode(matrix(Zmod(modulus), k, n, random.Random(seed).choices(range(modulus), k=k * n)))


def with_two_groups():
    """
    Return one code twice, each time with the swap of another two equal columns.

    Both groups fix every word, so their orbits agree. They differ on the dual.
    """
    rows = random_code(8, 14, 8).generator_matrix().matrix_from_columns([0, 0, 1, 1, *range(2, 14)])
    return [RingLinearCode(rows, [[*swap, *range(4, 16)]]) for swap in ([1, 0, 2, 3], [0, 1, 3, 2])]
