"""The invariants of supports, straight from their definitions. Nothing here uses the package."""

from collections import Counter

import numpy as np


def masks_of(words):
    """Return the support of each word as the bits of an integer."""
    return [sum(1 << int(t) for t in np.flatnonzero(word)) for word in words]


def vanishing(words):
    """Count the sets of coordinates by their size and by the words that vanish on them."""
    masks, sets = np.array(masks_of(words)), range(2 ** len(words[0]))
    return Counter((each.bit_count(), int(np.count_nonzero(masks & each == 0))) for each in sets)


def hierarchy(socle, q):
    """A code has rank ``r`` if ``q^r`` of its words are killed by the maximal ideal. These are all such words."""
    n, counts = len(socle[0]), vanishing(socle)
    sizes = [q**r for r in range(1, n + 1) if q**r <= len(socle)]
    return [n - max(j for j, words in counts if words >= size) for size in sizes]


def higher_weights(rows, r):
    """Count the subspaces that Sage lists by their supports, in the span of a matrix over a field."""
    basis = rows.row_space().basis_matrix()
    subspaces = (rows.base_ring() ** basis.nrows()).subspaces(r) if 0 < r <= basis.nrows() else []
    counts = Counter(sum(map(bool, (each.basis_matrix() * basis).columns())) for each in subspaces)
    return [counts[size] + (r == size == 0) for size in range(rows.ncols() + 1)]


def split_counts(weights, parts):
    """Count the rows of an array of the weights of all entries by their sums on each part."""
    return Counter(tuple(sum(row[t] for t in part) for part in parts) for row in weights)


def random_parts(source, length, count):
    """Return a partition with so many parts, some of which may be empty."""
    places = source.choices(range(count), [source.random() ** 2 + 0.05 for _ in range(count)], k=length)
    return [[t for t in range(length) if places[t] == part] for part in range(count)]
