r"""
A code of distance `d` cannot have too many words. The bounds here hold for every set of
words whose differences weigh at least `d`, linear or not. A linear code that meets one
is the largest there is.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.research.bounds.bounds import WeightedAlphabet, linear_programming, plotkin, singleton, sphere_packing
from sage_swe.research.bounds.symbol_weights import (
    hamming_alphabet,
    homogeneous_alphabet,
    norm_alphabet,
    tabled_alphabet,
)
from sage_swe.research.searches.symbols import Symbols, symbols_of
from sage_swe.sage_types import Integer, Ring
from sage_swe.weights.metrics import fixed_metric
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.budget import request, require
from swe_engine.runtime.cost import Cost, capped

_BIT_COST = Cost(1e-7, 4)  # of the number of all words


class _Metric(NamedTuple):
    """The greatest weight of a symbol and, if more is known, the alphabet with its weights in some ``unit``."""

    heaviest: int
    alphabet: WeightedAlphabet | None = None
    unit: int = 1


def _metric(symbols: Symbols, metric: Any) -> _Metric:
    ring = symbols.alphabet.described
    metric = fixed_metric(metric, symbols.weight)
    weight = symbols.weight(metric)
    name = metric.lower() if isinstance(metric, str) else "own"
    homogeneous_chain = ring if name == "homogeneous" and isinstance(ring, ChainRing) else None
    is_hamming = name == "hamming" or (homogeneous_chain is not None and homogeneous_chain.m == 1)
    if is_hamming:
        return _Metric(1)
    if symbols.is_small:
        given = symbols.weights(metric)
        # Both a - b and b - a are differences of words, so the heavier of two opposite symbols may stand for both.
        even = [max(given[a], given[b]) for a, b in enumerate(symbols.tables.negatives())]
        unit = math.gcd(*even)
        return _Metric(max(even), tabled_alphabet(symbols.tables, [each // unit for each in even]), unit)
    if homogeneous_chain is not None:
        q = homogeneous_chain.q
        unit = ring.size // q**2
        return _Metric(q * unit, homogeneous_alphabet(ring.size, q), unit)
    if name in ("lee", "euclidean") and ring.degree == 1:
        alphabet = norm_alphabet(ring.size, 1 if name == "lee" else 2)
        return _Metric(alphabet.heaviest, alphabet)
    return _Metric(weight.heaviest)


def _best(alphabet: WeightedAlphabet, n: int, distance: int) -> int:
    if distance > n * alphabet.heaviest:
        return 1
    found = (bound(alphabet, n, distance) for bound in (singleton, sphere_packing, plotkin, linear_programming))
    return min(each for each in found if each is not None)


@request
def size_bound(length: int, distance: int, ring: Ring, metric: Any = "hamming") -> Integer:
    r"""
    Return a proved upper bound on the number of words of a code with at least some distance.

    It is the least of the Singleton, sphere-packing, Plotkin and linear programming bounds,
    for the metric and for the Hamming distance that it implies. The arithmetic is exact.
    Plotkin's bound needs a metric in which the uniform distribution has the greatest mean
    distance, as in the Hamming, Lee and homogeneous ones. A linear program is left out, by a
    fixed rule, if it would take more than about half a minute; see :ref:`search-limits`.

    INPUT:

    - ``length``, ``distance`` -- positive integers
    - ``ring`` -- the alphabet
    - ``metric`` -- (default: ``'hamming'``) as for :meth:`RingLinearCode.weight`

    EXAMPLES:

    The octacode and the Golay code meet the bound::

        sage: from sage_swe import *
        sage: size_bound(8, 6, Zmod(4), "lee"), Octacode().cardinality()
        (256, 256)
        sage: size_bound(24, 8, GF(2))
        4096

    The size of a linear code is a power of `p` here, so round down. No linear code of
    length 12 and Lee distance 10 has more than `2^8` words::

        sage: size_bound(12, 10, Zmod(4), "lee")
        280
    """
    symbols = symbols_of(ring)
    n = integer(length, "the length", 1)
    distance = integer(distance, "the distance", 1)
    heaviest, alphabet, unit = _metric(symbols, metric)
    require(_BIT_COST * capped(n * symbols.size.bit_length()), "this bound", "ask for a shorter length")
    hamming_distance = -(-distance // heaviest)  # on fewer coordinates no difference is heavy enough
    bound = _best(hamming_alphabet(symbols.size), n, hamming_distance)
    if alphabet is not None:
        bound = min(bound, _best(alphabet, n, -(-distance // unit)))
    return ZZ(bound)
