"""
Upper bounds on the size of any set of words whose differences all have at least some weight.

They know an alphabet only as a :class:`WeightedAlphabet`. Each is a theorem in exact arithmetic, or ``None`` if it does
not apply.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.real_mpfi import RealIntervalField

from sage_swe.research.bounds.exact_simplex import maximum
from sage_swe.sage_types import Element, Polynomial
from swe_engine.runtime.budget import current_budget

# A linear program is left out beyond so many entries, or so much work. No clock has a say in a bound.
_MOST_ENTRIES = 2**16
_MOST_WORK = 2**40
_MOST_BALL_BITS = 2**28  # of the counts of a ball by weight
_SHORTENINGS = 8  # that Plotkin's bound tries beyond those that it needs
_ROUNDING_BITS = 24  # after the point, of an irrational coefficient


class WeightedAlphabet(NamedTuple):
    """
    An additive group of this ``size``, with a weight that is the same on ``a`` and ``-a``.

    ``counts(r)`` has the number of symbols of each weight up to ``r``. No difference weighs more than ``stretch`` times
    its two symbols together. ``mean`` is the mean weight, if no distribution of symbols is further apart on average
    than the uniform one. ``transforms()`` has the sums of ``chi(a) z^weight(a)`` for all characters, the trivial first.
    """

    size: int
    heaviest: int
    counts: Callable[[int], dict[int, int]]
    stretch: Fraction
    mean: Fraction | None
    transforms: Callable[[], Sequence[Polynomial]] | None


def singleton(alphabet: WeightedAlphabet, n: int, distance: int) -> int:
    """Words that agree on all but a few coordinates are too close, so the others determine a word."""
    few = (distance - 1) // alphabet.heaviest
    return int(alphabet.size ** max(0, n - few))


def sphere_packing(alphabet: WeightedAlphabet, n: int, distance: int) -> int:
    """
    Balls around the words are disjoint, if ``2 * radius * stretch`` is below the distance.

    A ball is counted by the ``n``-th power of the alphabet's enumerator. If that is too large, smaller balls serve.
    """
    radius = math.ceil(distance / (2 * alphabet.stretch)) - 1
    radius = min(radius, _MOST_BALL_BITS // (64 + n * alphabet.size.bit_length()))
    ball = ZZ["z"](alphabet.counts(radius)).power_trunc(n, radius + 1)
    return int(alphabet.size**n // sum(ball.list()))


def plotkin(alphabet: WeightedAlphabet, n: int, distance: int) -> int | None:
    """
    The distance is at most the mean over all pairs of different words.

    For ``M`` words of length ``k`` that says ``M (M - 1) d <= M^2 k mean``, so ``M <= d / (d - k mean)`` if the
    denominator is positive. A longer code is shortened to such a length: at least one in ``size^(n - k)`` of its
    words have the same symbols on the other coordinates.
    """
    if alphabet.mean is None:
        return None
    longest = min(n, math.ceil(distance / alphabet.mean) - 1)
    lengths = range(max(0, longest - _SHORTENINGS), longest + 1)
    return int(min(alphabet.size ** (n - kept) * (distance // (distance - kept * alphabet.mean)) for kept in lengths))


@lru_cache(maxsize=64)
def _cosines(order: int, bits: int) -> list[int]:
    """Return the cosines of the roots of unity of an order, in units of ``2^-bits``, with errors below 2."""
    reals = RealIntervalField(bits + 32)
    return [int(((2 * k * reals.pi() / order).cos() * 2**bits).lower().floor()) for k in range(order)]


def enclosure(number: Element) -> tuple[int, int]:
    """
    Return integers around a real cyclotomic integer times a fixed power of 2. They meet if it is rational.

    As the number is real, each power of the root may be replaced by its cosine. The cosines get spare bits, which hold
    the sum of their errors.
    """
    coefficients = [number] if number.parent() is ZZ else number.list()
    constant, *others = map(int, coefficients)
    if not any(others):
        return constant << _ROUNDING_BITS, constant << _ROUNDING_BITS
    error = 2 * sum(map(abs, others))
    spare = 64 * (error.bit_length() // 64 + 1)
    cosines = _cosines(int(number.parent().gen().multiplicative_order()), _ROUNDING_BITS + spare)
    scaled = (constant << (_ROUNDING_BITS + spare)) + sum(map(operator.mul, others, cosines[1:]))
    return (scaled - error) >> spare, ((scaled + error) >> spare) + 1


def _products(factors: Sequence[Polynomial], n: int, most: int) -> list[Polynomial] | None:
    """Return the distinct products of ``n`` factors, the power of the first one first, unless they are too many."""
    products = [factors[0].parent().one()]
    for _ in range(n):
        longer: dict[Polynomial, None] = {}
        for product in products:
            current_budget().check()
            longer |= dict.fromkeys(product * factor for factor in factors)
            if len(longer) > most:
                return None
        products = list(longer)
    return products


def _delsarte(products: Sequence[Polynomial], distance: int, words: int) -> int | None:
    """
    Return the bound of :func:`linear_programming`, where the shares add up to ``words / M``.

    Each inequality says ``a[0] + sum(a[j] share[j]) >= 0``, over the later products ``j``. The dual program gives it a
    multiplier ``y >= 0``, with ``sum(y a[j]) <= 1`` for each ``j``. The later shares then add up to at least the gain
    ``-sum(y a[0])``, so ``M <= words / (1 + gain)``.
    """
    inequalities: list[Sequence[int]] = []
    for weight in products[0].exponents()[1:]:
        current_budget().check()
        below, above = zip(*(enclosure(product[weight]) for product in products), strict=True)
        inequalities.append(above)
        if weight < distance:  # the coefficient is zero, and so not positive either
            inequalities.append([-each for each in below])
    divisors = [math.gcd(*each) for each in inequalities]
    columns = [[value // divisor for value in each] for each, divisor in zip(inequalities, divisors, strict=True)]
    rank = min(len(products), len(columns))
    minor_bits = rank * max(each[0].bit_length() for each in columns)
    # About as many pivots as the rank, each with a product of two minors for every entry of the tableau.
    work = rank * len(products) * len(columns) * minor_bits * math.isqrt(minor_bits)
    if work > _MOST_WORK:
        return None
    gain, scale = maximum([-each[0] for each in columns], [each[1:] for each in columns])
    return words * scale // (scale + gain)


def _binary_program(n: int, distance: int) -> int | None:
    """
    A binary code is no larger than one with even weights, after a parity check. That halves the program.

    Only the even parts of the products count, and those of a character and of its complement agree. The two have one
    share on an even code, so the shares of one half add up to ``2^(n - 1) / M``.
    """
    if distance % 2:
        return _binary_program(n + 1, distance + 1)
    z = ZZ["z"].gen()
    products = [(1 + z) ** (n - u) * (1 - z) ** u for u in range(n // 2 + 1)]
    return _delsarte([each + each(-z) for each in products], distance, 2 ** (n - 1))


def _acts_as_bits(alphabet: WeightedAlphabet, transforms: Sequence[Polynomial]) -> bool:
    """Return whether an alphabet has the transforms of some binary coordinates, as under the Lee weight of ``Z/4``."""
    bits = alphabet.heaviest
    if alphabet.size != 2**bits:
        return False
    z = transforms[0].parent().gen()
    return set(transforms) == {(1 + z) ** (bits - u) * (1 - z) ** u for u in range(bits + 1)}


def linear_programming(alphabet: WeightedAlphabet, n: int, distance: int) -> int | None:
    """
    Delsarte's bound, by weights.

    Give a character of the words the share ``|sum of its values on the code|^2 / M^2``. The trivial one has the share
    1, and all shares add up to ``size^n / M``. Each character has a product of ``n`` transforms. The sum of these
    products by their shares is a multiple of the distance enumerator, so it has no negative coefficient, and none
    between 0 and the distance. The least sum of shares that allows this bounds ``M``.

    An irrational coefficient is rounded to the side that weakens its constraint.
    """
    weights = n * alphabet.heaviest
    if alphabet.transforms is None or weights * n > 2 * _MOST_ENTRIES:
        return None
    transforms = alphabet.transforms()
    if len(transforms) * weights * transforms[0].base_ring().degree() > _MOST_ENTRIES:
        return None
    if _acts_as_bits(alphabet, transforms):
        return _binary_program(weights, distance)
    products = _products(transforms, n, _MOST_ENTRIES // weights)
    return None if products is None else _delsarte(products, distance, alphabet.size**n)
