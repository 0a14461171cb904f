"""
Binomial moments, which tie weights to sets of coordinates (Greene, 1976).

A word or a subcode whose support has ``w`` of ``n`` coordinates vanishes on ``binomial(n - w, j)`` sets of size ``j``.
The *moment* ``j`` is the sum of those numbers. So it is also the sum, over those sets, of what vanishes there.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache

from sage_swe.enumerators.swe import exact_counts
from swe_engine.runtime.budget import current_budget
from swe_engine.subsets.vanishing import Vanishing

# The number of words with each tuple of weights.
SplitTerms = Mapping[tuple[int, ...], int]


def from_moments(moments: Sequence[int]) -> dict[int, int]:
    """Return the counts by weight that have these moments: the sum of ``moments[j] t^(n - j) (1 - t)^j``."""
    counts: list[int] = []
    for moment in reversed(moments):
        current_budget().check()
        counts = [a - b for a, b in zip([*counts, moment], [0, *counts], strict=True)]
    return exact_counts(counts, 1)


def moments_of(vanishing: Vanishing, length: int, measure: Callable[[int], int] = int) -> list[int]:
    """Return the moments of the words, or of something of which so many words hold a ``measure``."""
    moments = [0] * (length + 1)
    for (size, words), count in vanishing.items():
        moments[size] += count * measure(words)
    return moments


def from_dual(vanishing: Vanishing, length: int, symbols: int, size: int) -> Vanishing:
    """Return the counts of a code of this size from those of its dual, where the complement of each set counts."""
    return {(length - j, words * size // symbols ** (length - j)): count for (j, words), count in vanishing.items()}


def of_mds_code(length: int, symbols: int, dimension: int) -> Vanishing:
    """Return the counts of a code that meets Singleton's bound."""
    return {(j, symbols ** max(0, dimension - j)): math.comb(length, j) for j in range(length + 1)}


def gaussian(size: Fraction | int, r: int, q: int) -> Fraction:
    """Return the number of subspaces of dimension ``r`` in a space of some size, as a polynomial in that size."""
    return math.prod((Fraction(size - q**i, q**r - q**i) for i in range(r)), start=Fraction(1))


def subcodes_by_support(vanishing: Vanishing, length: int, r: int, q: int) -> dict[int, int]:
    """Return a higher weight distribution of a code over a field."""
    return from_moments(moments_of(vanishing, length, cache(lambda words: int(gaussian(words, r, q)))))


def subcodes_from_dual(lower: Sequence[Mapping[int, int]], r: int, length: int, k: int, q: int) -> dict[int, int]:
    """
    Return the same for a code of dimension ``k``, from the distributions of its dual for the dimensions up to ``r``.

    The words that vanish on ``j`` coordinates have ``k - j`` dimensions more than the words of the dual that lie in
    them. The q-analogue of Vandermonde's identity counts their subspaces (Kløve, 1992).
    """
    moments = []
    for j in range(length + 1):
        current_budget().check()
        more, total = Fraction(q) ** (k - j), Fraction(0)
        for s, counts in enumerate(lower):
            within = sum(count * math.comb(length - w, length - j) for w, count in counts.items())
            total += within * gaussian(more, r - s, q) * (more / q ** (r - s)) ** s
        moments.append(int(total))
    return from_moments(moments)


def hierarchy_of(vanishing: Vanishing, length: int) -> list[int]:
    """Return the generalized Hamming weights of a code over a field."""
    largest = {words: size for size, words in sorted(vanishing)}
    return [length - size for _, size in sorted(largest.items())[1:]]


def dual_hierarchy(hierarchy: Sequence[int], length: int) -> list[int]:
    """Return those of the dual, by Wei's duality."""
    return sorted(set(range(1, length + 1)) - {length + 1 - weight for weight in hierarchy})


def transformed(terms: SplitTerms, part: int, row: Callable[[int], Sequence[int]]) -> SplitTerms:
    """Apply a linear map to the counts along one part. ``row(w)`` has what the weight ``w`` gives to each weight."""
    found: Counter[tuple[int, ...]] = Counter()
    row = cache(row)
    for weights, count in terms.items():
        current_budget().check()
        for weight, factor in enumerate(row(weights[part])):
            found[(*weights[:part], weight, *weights[part + 1 :])] += count * factor
    return {weights: count for weights, count in found.items() if count}


def weights_of_moment(length: int, j: int) -> list[int]:
    """Return what a moment gives to each weight, as a row for :func:`transformed`."""
    return [0] * (length - j) + [(-1) ** i * math.comb(j, i) for i in range(j + 1)]
