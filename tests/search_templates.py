"""Templates for the tests of searches."""

from sage.all import PolynomialRing, block_matrix, identity_matrix, matrix


def circulant(row, constant=1):
    n = len(row)
    return matrix([[row[(t - a) % n] * (constant if t < a else 1) for t in range(n)] for a in range(n)])


def systematic(right):
    return identity_matrix(right.base_ring(), right.nrows()).augment(right)


def double_circulant(ring, n, constant=1):
    return systematic(circulant(PolynomialRing(ring, n, "a").gens(), constant))


def four_negacirculant(ring, n):
    variables = PolynomialRing(ring, 2 * n, "a").gens()
    a, b = circulant(variables[:n], -1), circulant(variables[n:], -1)
    return systematic(block_matrix([[a, b], [-b.T, a.T]], subdivide=False))


def values_of(finds):
    return [values for values, _ in finds]
