"""Codes that are hard on the planner, with their counts by means that do not use the package."""

import random

from sage.all import GF, ZZ, Zmod, identity_matrix, matrix, vector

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


def _random_solution(source, rows, values):
    equations = matrix(GF(2), rows)
    free = equations.right_kernel_matrix()
    choice = vector(GF(2), [source.randrange(2) for _ in range(free.nrows())])
    return equations.solve_right(vector(GF(2), values)) + choice * free


def self_dual_rows(source, length, rank, is_type_2=False, light=0):
    """
    Return generators of a random self-dual code over Z/4, with this dimension of residues and the word of all ones.

    The first ``light`` further residues have the weight 4. Without ``is_type_2`` the type is left to chance.
    """
    residues = [vector(GF(2), [1] * length)]
    while len(residues) < rank:
        word = _random_solution(source, residues, [0] * len(residues))
        if len(residues) <= light:
            start = 2 * len(residues) - 2
            word = vector(GF(2), [start <= t < start + 4 for t in range(length)])
        if word.hamming_weight() % 4 == 0 and matrix([*residues, word]).rank() > len(residues):
            residues.append(word)
    lifts = []
    for word in residues:
        ones = word.change_ring(ZZ)
        rows, values = [*residues[: len(lifts)], 0 * word], [*(ones * lift // 2 for lift in lifts), 0]
        if is_type_2 and lifts:
            rows[-1], values[-1] = residues[0] + word, word.hamming_weight() // 4
        lifts.append(ones + 2 * _random_solution(source, rows, values).change_ring(ZZ))
    twos = 2 * matrix(residues).right_kernel_matrix().change_ring(ZZ)
    return matrix(lifts).stack(twos).change_ring(Zmod(4))
