"""Chain rings of every kind, and codes over them by Sage's own arithmetic."""

from functools import cache

import numpy as np
from definition import distinct_rows
from sage.all import GF, Zmod, matrix

from sage_swe import GaloisRing, RingLinearCode


def quotient(base, coefficients, name):
    return base["x"].quotient(base["x"](coefficients), name)


F4 = GF(4, "w")
RINGS = {
    "Z/4": Zmod(4),
    "Z/9": Zmod(9),
    "GF(4)": F4,
    "GF(9)": GF(9, "w"),
    "GR(4,2)": GaloisRing(4, 2),
    "GR(8,2)": GaloisRing(8, 2),
    "GR(9,2)": GaloisRing(9, 2),
    "GR(4,3)": GaloisRing(4, 3),
    "GR(4,2) by another modulus": quotient(Zmod(4), [3, 3, 1], "b"),
    "F2+uF2": quotient(GF(2), [0, 0, 1], "u"),
    "F2[u]/(u^3)": quotient(GF(2), [0, 0, 0, 1], "u"),
    "F3[u]/((u+1)^2)": quotient(GF(3), [1, 2, 1], "u"),
    "F4+uF4": quotient(F4, [0, 0, 1], "u"),
    "F2[u]/((u^2+u+1)^2)": quotient(GF(2), [1, 0, 1, 0, 1], "u"),
    "Z4[t]/(t^2+2)": quotient(Zmod(4), [2, 0, 1], "t"),
    "Z4[t]/(t^2+2t+2)": quotient(Zmod(4), [2, 2, 1], "t"),
    "Z9[t]/(t^2+3)": quotient(Zmod(9), [3, 0, 1], "t"),
}


class Tables:
    """The elements of a ring by their places in its list, with their sums, products and valuations."""

    def __init__(self, ring):
        self.elements = list(ring)
        self.index = {str(element): place for place, element in enumerate(self.elements)}
        self.sums = np.array([self.places(a + b for b in self.elements) for a in self.elements])
        self.products = np.array([self.places(a * b for b in self.elements) for a in self.elements])
        self.zero = self.index["0"]
        ideals = [len(set(row)) for row in self.products]
        sizes = sorted(set(ideals), reverse=True)
        self.m, self.q = len(sizes) - 1, sizes[-2]
        self.valuations = np.array([sizes.index(size) for size in ideals])

    def places(self, elements):
        return [self.index[str(element)] for element in elements]

    def span(self, rows):
        """Return all words of the span of a matrix, one to a line of an array."""
        words = np.full((1, rows.ncols()), self.zero)
        for row in rows:
            multiples = distinct_rows(self.products[:, self.places(row)])
            words = distinct_rows(self.sums[words[:, None, :], multiples[None]].reshape(-1, rows.ncols()))
        return words


tables = cache(Tables)


def weights_by_place(ring, metric):
    if callable(metric):
        return np.array([metric(a) for a in tables(ring).elements])
    single = RingLinearCode(matrix(ring, [[1]]))
    return np.array([int(single.weight([a], metric)) for a in tables(ring).elements])


def random_matrix(source, ring, height, length):
    return matrix(ring, height, length, source.choices(tables(ring).elements, k=height * length))


def random_generators(source, ring, length, most_words=5000):
    """Return generators of mixed valuations."""
    known, rows, size = tables(ring), [], 1
    for _ in range(length):
        valuation = source.choice([0, *range(known.m)])
        if size * known.q ** (known.m - valuation) <= most_words:
            size *= known.q ** (known.m - valuation)
            factor = known.elements[list(known.valuations).index(valuation)]
            rows.append([factor * source.choice(known.elements) for _ in range(length)])
    return matrix(ring, len(rows), length, rows)
