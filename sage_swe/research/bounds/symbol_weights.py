"""What the bounds on sizes need of a weight: from the tables of a small ring, or from formulas for a large one."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField

from sage_swe.research.bounds.bounds import WeightedAlphabet, enclosure
from sage_swe.rings.small_ring import SmallRing
from sage_swe.sage_types import Element, Polynomial


def _up_to(counts: dict[int, int], radius: int) -> dict[int, int]:
    return {weight: count for weight, count in counts.items() if weight <= radius}


def hamming_alphabet(size: int) -> WeightedAlphabet:
    """Return any alphabet with the Hamming weight."""
    z = ZZ["z"].gen()
    counts = partial(_up_to, {0: 1, 1: size - 1})
    return WeightedAlphabet(size, 1, counts, Fraction(1), Fraction(size - 1, size), lambda: [1 + (size - 1) * z, 1 - z])


def homogeneous_alphabet(size: int, q: int) -> WeightedAlphabet:
    """Return a chain ring that is no field, with the weight ``q`` on its least ideal and ``q - 1`` outside."""

    def transforms() -> list[Polynomial]:
        z = ZZ["z"].gen()
        on_ideal = 1 + (q - 1) * z**q
        return [on_ideal + (size - q) * z ** (q - 1), on_ideal - q * z ** (q - 1), 1 - z**q]

    counts = partial(_up_to, {0: 1, q - 1: size - q, q: q - 1})
    return WeightedAlphabet(size, q, counts, Fraction(1), Fraction(q - 1), transforms)


def norm_alphabet(size: int, exponent: int) -> WeightedAlphabet:
    """Return the integers modulo a size, with the Lee weight or its square."""

    def counts(radius: int) -> dict[int, int]:
        greatest = min(size // 2, radius if exponent == 1 else math.isqrt(radius))
        return {a**exponent: len({a, -a % size}) for a in range(greatest + 1)}

    mean = Fraction(size**2 // 4, size) if exponent == 1 else None
    return WeightedAlphabet(size, (size // 2) ** exponent, counts, Fraction(exponent), mean, None)


def _stretch(ring: SmallRing, weights: Sequence[int]) -> Fraction:
    """Return the greatest ratio of the weight of a sum to the weights of its two terms together."""
    pairs = product(range(1, ring.size), range(ring.size))
    sums = ring.sums.tolist()
    ratios = {(weights[sums[a][b]], weights[a] + weights[b]) for a, b in pairs}
    return max(Fraction(*each) for each in ratios)


def _character_sums(ring: SmallRing, weights: Sequence[int]) -> list[dict[int, Element]]:
    """Return for each kind of character its sum over the elements of each weight. The trivial one is the first."""
    modulus = ring.characteristic
    # The weight is even, so only the cosines count.
    angles = np.minimum(ring.characters, modulus - ring.characters).tolist()
    # The kind of a character says how many elements have each weight and angle.
    histograms = (Counter(zip(weights, each, strict=True)) for each in sorted(angles))
    kinds = dict.fromkeys(tuple(sorted(each.items())) for each in histograms)
    root = CyclotomicField(modulus).gen()
    cosines = [(root**angle + root**-angle) / 2 for angle in range(modulus // 2 + 1)]
    found = []
    for kind in kinds:
        sums = dict.fromkeys(weights, root.parent().zero())
        for (weight, angle), count in kind:
            sums[weight] += count * cosines[angle]
        found.append(sums)
    return found


def tabled_alphabet(ring: SmallRing, weights: Sequence[int]) -> WeightedAlphabet:
    """Return a small ring with an even weight."""
    sums = _character_sums(ring, weights)

    def transforms() -> list[Polynomial]:
        is_rational = all(value in ZZ for each in sums for value in each.values())
        base = ZZ if is_rational else sums[0][0].parent()
        return list(dict.fromkeys(map(base["z"], sums)))

    # By Fourier's inversion, the mean distance within a distribution exceeds that within the uniform one by a sum of
    # squares times these coefficients, one for each character but the trivial one.
    coefficients = (sum(weight * value for weight, value in each.items()) for each in sums[1:])
    is_uniform_furthest = all(enclosure(each)[1] <= 0 for each in coefficients)
    mean = Fraction(sum(weights), ring.size) if is_uniform_furthest else None
    counts = partial(_up_to, Counter(weights))
    return WeightedAlphabet(ring.size, max(weights), counts, _stretch(ring, weights), mean, transforms)
