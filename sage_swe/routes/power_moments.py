"""
The Hamming weights of a code, from the light words of the code and of its dual, by Pless's power moments.

Let ``M(j)`` be the sum, over all sets of ``j`` coordinates, of the number of words that vanish there. These binomial
moments determine the weights. Only the words of weight at most ``n - j`` add to ``M(j)``. By MacWilliams's identity,
``M(j)`` is also ``|C| / q^j`` times the dual's ``M(n - j)``, to which only its words of weight at most ``j`` add. So
the counts up to two weights that add up to ``n - 1`` give all others.

Over ``q`` symbols a typical word has the weight ``n - n/q``. From four symbols on, few are as light as ``n/2``.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache, partial
from operator import ge
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from sage_swe.enumerators.swe import ListedSwe, Swe
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.subgroups import as_subgroup
from sage_swe.routes.gleason import SearchedCounts
from sage_swe.solvers.knowledge import Counts, Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import Algorithm, Distribution, Symmetrized
from sage_swe.weights.weight import Weight, hamming_weight
from swe_engine.runtime.cost import Cost, from_log

_WORTH_PRICING = 0.02  # seconds of another route
_WORD_SECONDS = 2e-7  # for each word that a search counts, up to units; its own estimate is that of the walk
_SOLVING_SECONDS = 1e-8  # times the square of the length
_HOPELESS = 1e9  # seconds; pricing such searches would only delay a refusal


def completed(length: int, q: int, size: int, bound: int, light: Counts, dual_light: Counts) -> Counts:
    """Return all counts of a code over ``q`` symbols, from its own up to a bound and its dual's below the rest."""
    z = ZZ["z"].gen()
    own, dual = (
        z.parent()({length - weight: count for weight, count in counts.items()})(z + 1)
        for counts in (light, dual_light)
    )
    shared = [divmod(size * dual[length - j], q**j) for j in range(length - bound)]
    moments = [moment for moment, _ in shared] + own.list()[length - bound :]
    by_zeros = z.parent()(moments)(z - 1).list()
    if any(rest for _, rest in shared) or min(by_zeros) < 0:
        raise ArithmeticError("the light words of a code and of its dual contradict MacWilliams's identity")
    return {weight: int(count) for weight, count in enumerate(reversed(by_zeros)) if count}


def _dual(known: Knowledge) -> Knowledge:
    space = known.space
    return Knowledge(space.dual if isinstance(space, RowSpace) else as_subgroup(space).characters)


class _Shape(NamedTuple):
    """A typical code over ``q`` symbols. A ``bound`` is that of its own words, and leaves the rest to the dual."""

    length: int
    q: int
    log_size: float

    def likely_words(self, bound: int) -> tuple[float, float]:
        """Return about how many words, up to units, each of the two searches counts."""
        n, q, log_size = self

        def words(weight: int, log_cosets: float) -> float:
            weight = min(weight, n * (q - 1) // q)  # beyond the typical weight there are hardly any more
            supports = math.lgamma(n + 1) - math.lgamma(weight + 1) - math.lgamma(n - weight + 1)
            return from_log(supports + (weight - 1) * math.log(q - 1) - log_cosets)

        return words(bound, n * math.log(q) - log_size), words(n - 1 - bound, log_size)

    def seconds(self, bound: int) -> float:
        """Estimate all but the walks of the searches."""
        return _SOLVING_SECONDS * self.length**2 + _WORD_SECONDS * sum(self.likely_words(bound))


def _shape_of(space: CodeSpace) -> _Shape:
    return _Shape(space.length, space.most_symbols, math.log(space.size()))


@lru_cache(maxsize=256)
def _balanced(shape: _Shape) -> tuple[float, int]:
    """Return the least of those estimates, and its bound."""
    crossing = bisect_left(range(shape.length - 1), True, key=lambda bound: ge(*shape.likely_words(bound)))
    return min((shape.seconds(bound), bound) for bound in (max(0, crossing - 1), crossing))


def _route(known: Knowledge, hamming: Weight, bound: int) -> Route[Counts]:
    shape = _shape_of(known.space)
    own = SearchedCounts(known, hamming, bound).as_route()
    dual = SearchedCounts(known.kept(_dual), hamming, shape.length - 1 - bound).as_route()

    def run() -> Counts:
        return completed(shape.length, shape.q, known.space.size(), bound, own.run(), dual.run())

    return Route(Cost(shape.seconds(bound), 0, "power moments") + own.cost + dual.cost, run)


def _best_route(known: Knowledge, hamming: Weight, bound: int) -> list[Route[Counts]]:
    """Start from a bound. The side of higher rate is the harder to search, so move the bound while that helps."""
    shape, best = _shape_of(known.space), _route(known, hamming, bound)
    for other in reversed(range(bound)) if known.space.size() > known.space.index() else range(bound + 1, shape.length):
        if best.cost.seconds < max(_WORTH_PRICING, shape.seconds(other)):
            break
        rival = _route(known, hamming, other)
        if rival.cost.seconds >= best.cost.seconds:
            break
        best = rival
    return [best] if best.cost.seconds < math.inf else []


def _offers(known: Knowledge, hamming: Weight) -> list[Offer[Counts]]:
    """The searches are priced only if their words alone leave the route a chance."""
    seconds, bound = _balanced(_shape_of(known.space))
    offer = Offer(partial(_best_route, known, hamming, bound), max(_WORTH_PRICING, seconds))
    return [offer] if seconds < _HOPELESS else []


class PowerMoments(Algorithm):
    """It takes any code whose alphabets have one size. Over a field the Hamming weights are the swe."""

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        space = problem.known.space
        if isinstance(space, RowSpace) and space.ring.m == 1:
            field, n = space.ring, space.length
            for offer in _offers(problem.known, hamming_weight(field, n)):
                yield offer.then(lambda counts: ListedSwe(field.q, {(w, n - w): count for w, count in counts.items()}))

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        space, weight = problem.known.space, problem.weight
        comes_from_swe = isinstance(space, RowSpace) and space.ring.m == 1
        if weight.name == "hamming" and not comes_from_swe and len({each.ring.size for each in weight.kinds}) == 1:
            yield from _offers(problem.known, weight)
