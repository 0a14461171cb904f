"""The terms of a split weight enumerator: how many there will be, and how one key holds their weights."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from sage_swe.enumerators.complete import Packed
from sage_swe.enumerators.moments import SplitTerms
from sage_swe.solvers.supports import SplitCounts
from sage_swe.weights.weight import Weight
from swe_engine.rings.weight import SymbolWeight
from swe_engine.runtime.cost import Cost, capped

_LISTED_SYMBOLS = 2**12
_TERM_COST = Cost(1e-6, 250)  # of a tuple of weights
_PART_COST = Cost(5e-7, 40)  # and of each of them


class Digits:
    """The weights on the parts as the digits of one key. No digit spans two machine words, unless it is too long."""

    def __init__(self, problem: SplitCounts) -> None:
        weights = [problem.weight.on(part) for part in problem.parts]
        self._problem = problem
        self._units = [each.divisor for each in weights]
        self.bases = [each.heaviest // each.divisor + 1 for each in weights]
        self._places = []
        shift, place = 0, 1
        for base in self.bases:
            if place * base > 2**64:
                shift, place = shift + 64, 1
            self._places.append((shift, place))
            place *= base
        self.sums = math.prod(self.bases)

    def keys(self) -> Weight:
        """Return the key of each symbol at each coordinate."""
        entries = list(self._problem.weight.entries)
        for part, unit, (shift, place) in zip(self._problem.parts, self._units, self._places, strict=True):
            keys = {
                entry: SymbolWeight(entry.ring, "own", tuple(value // unit * place << shift for value in entry.values))
                for entry in {entries[t] for t in part}
            }
            for t in part:
                entries[t] = keys[entries[t]]
        return Weight(entries)

    def terms(self, counts: Packed) -> SplitTerms:
        """Return some counts by the weights for which their keys stand."""
        digits = list(zip(self._places, self.bases, self._units, strict=True))
        return {
            tuple((key >> shift) % 2**64 // place % base * unit for (shift, place), base, unit in digits): count
            for key, count in counts.items()
        }


def terms_cost(problem: SplitCounts, terms: int) -> Cost:
    """Estimate reading so many terms, and handing them to the user."""
    parts = _PART_COST * len(problem.parts)
    return Cost(_TERM_COST.seconds + parts.seconds, _TERM_COST.memory + parts.memory) * capped(terms)


@lru_cache(maxsize=64)
def _variance(entry: SymbolWeight) -> float:
    """Return that of the weight of a random symbol, in squares of its divisor. For a large ring it is a bound."""
    if entry.ring.size <= _LISTED_SYMBOLS and entry.heaviest < 2**64:
        return float(np.var(np.array(entry.values, dtype=float) / entry.divisor))
    if entry.name in ("hamming", "homogeneous"):
        return 0.0  # nearly all symbols have one weight
    return capped((entry.heaviest // entry.divisor) ** 2) / 4


def likely_terms(problem: SplitCounts, digits: Digits) -> int:
    """Return about how many tuples of weights occur. A weight is a sum of many terms, so few lie far from the mean."""
    size, weight = problem.known.space.size(), problem.weight
    nats, symbols = math.log(size), min(each.ring.size for each in weight.kinds)
    variance = max(map(_variance, weight.kinds))
    spreads = (2 + math.sqrt(6 * nats * len(part) * variance) + nats / math.log(symbols) for part in problem.parts)
    return min(math.prod(int(min(each)) for each in zip(digits.bases, spreads, strict=True)), size)
