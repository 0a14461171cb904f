"""The weights on each part of the coordinates: by a visit of all words, from the dual, or from shortened codes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, pairwise
from operator import mul

from sage_swe.distance.scan import scan_cost
from sage_swe.enumerators.moments import SplitTerms, transformed, weights_of_moment
from sage_swe.enumerators.swe import exact_counts
from sage_swe.modules.row_space import RowSpace, others
from sage_swe.modules.subgroups import as_subgroup
from sage_swe.routes.fast_case import row_space_of, smaller_dual
from sage_swe.routes.split_terms import Digits, likely_terms, terms_cost
from sage_swe.routes.split_walks import walks
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import Distribution, KeyCounts
from sage_swe.solvers.supports import SplitCounts, SupportAlgorithm, hamming_of
from swe_engine.rings.krawtchouk import krawtchouk
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import MAX_TABLE
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped

_WORTH_PRICING = 0.005  # seconds
_WORTH_OTHER_CODES = 0.05  # seconds
_MOST_OUTSIDE = 24  # coordinates outside the largest part, for a code shortened at each set of them
_SHORTENING_SECONDS = 5e-4
_WIDEST_KEY = 2**1024  # beyond it, the tables of keys cost more than they save


def _by_keys(problem: SplitCounts, digits: Digits, reading: Cost) -> list[Way[SplitTerms]]:
    return [way.then(digits.terms, reading) for way in KeyCounts(problem.known, digits.keys(), digits.sums).ways()]


def _scanned(problem: SplitCounts) -> SplitTerms:
    weights = [(problem.weight.on(part), part) for part in problem.parts]
    counts: Counter[tuple[int, ...]] = Counter()
    for words in problem.known.space.all_words():
        current_budget().check()
        counts.update(tuple(weight(map(word.__getitem__, at)) for weight, at in weights) for word in words.lists())
    return counts


def _from_dual(problem: SplitCounts, digits: Digits) -> Iterator[Way[SplitTerms]]:
    """Yield the ways by MacWilliams's identity, for the Hamming weight and for one like the Lee weight of Z/4."""
    known, space, weight = problem.known, problem.known.space, problem.weight
    if weight.name == "hamming" and len({each.ring.size for each in weight.kinds}) == 1:
        symbols = space.most_symbols
    elif weight.chain and weight.chain.ring.q == 2 and weight.chain.by_valuation == (1, 2):
        if not isinstance(space, RowSpace) and space.ring.degree > 1:
            return  # over F2 + uF2 the character that weighs 2 is not written u
        symbols = 2
    else:
        return

    def row(length: int, value: int) -> list[int]:
        return krawtchouk(value, length - value, symbols)

    def read(terms: SplitTerms) -> SplitTerms:
        for part, base in enumerate(digits.bases):
            terms = transformed(terms, part, partial(row, base - 1))
        weights = list(terms)
        return {weights[at]: count for at, count in exact_counts(list(terms.values()), space.index()).items()}

    dual = smaller_dual(known) or Knowledge(as_subgroup(space).characters)
    cost = terms_cost(problem, digits.sums) + Cost(5e-7 * capped(digits.sums * sum(digits.bases)))
    yield from (way.then(read, cost) for way in SplitCounts(dual, weight, problem.parts).ways())


def _from_multiples(problem: SplitCounts, by_valuation: Sequence[int]) -> list[Way[SplitTerms]]:
    """
    Return the ways to a weight that depends only on valuations, through Hamming weights, which need no table.

    It is a combination of the Hamming weights of the multiples of a word by powers of ``pi``. The homogeneous weight
    takes two of them. They are written side by side, and each part of each is a part of that longer word.
    """
    space, parts = row_space_of(problem.known), problem.parts
    ring, n = space.ring, space.length
    steps = enumerate(pairwise([0, *reversed(by_valuation)]))
    factors = {ring.q**j: after - before for j, (before, after) in steps if after != before}
    rows = [[ring.multiply(power, a) for power in factors for a in row] for row in space.generators.lists()]
    longer = Knowledge(RowSpace.spanned_by(Rows.of(ring, n * len(factors), rows)))
    copies = [[t + n * copy for t in part] for copy in range(len(factors)) for part in parts]

    def read(terms: SplitTerms) -> SplitTerms:
        counts: Counter[tuple[int, ...]] = Counter()
        for weights, count in terms.items():
            current_budget().check()
            by_part = (weights[number :: len(parts)] for number in range(len(parts)))
            counts[tuple(sum(map(mul, factors.values(), each)) for each in by_part)] += count
        return counts

    return [way.then(read) for way in SplitCounts(longer, hamming_of(longer), copies).ways()]


def _by_shortening(problem: SplitCounts) -> Iterator[Route[SplitTerms]]:
    """
    Yield the route through the weights on the largest part, of the words that vanish on each set outside it.

    Their sums are the binomial moments of the other parts. So any route to Hamming weights serves.
    """
    space, parts = problem.known.space, problem.parts
    largest = max(parts, key=len)
    outside = others(largest, space.length)
    if len(outside) > _MOST_OUTSIDE:
        return

    def shortened(zeros: Sequence[int]) -> tuple[Distribution, int]:
        """Return the problem of those words, and how many of them agree on the largest part."""
        words = space.shortened([*largest, *(t for t in outside if t not in zeros)])
        cut = words.punctured(range(len(largest)))
        return Distribution(Knowledge(cut), problem.weight.on(largest)), words.size() // cut.size()

    def run() -> SplitTerms:
        moments: Counter[tuple[int, ...]] = Counter()
        for zeros in (each for size in sizes for each in combinations(outside, size)):
            current_budget().check()
            distribution, copies = shortened(zeros)
            for weight, count in distribution.answer().items():
                key = (weight if part is largest else len(set(zeros).intersection(part)) for part in parts)
                moments[tuple(key)] += copies * count
        terms: SplitTerms = moments
        for number, part in enumerate(parts):
            terms = terms if part is largest else transformed(terms, number, partial(weights_of_moment, len(part)))
        return terms

    sizes = range(len(outside) + 1)
    costs = [shortened(outside[:size])[0].estimate() for size in sizes]
    seconds = sum(math.comb(len(outside), j) * (cost.seconds + _SHORTENING_SECONDS) for j, cost in enumerate(costs))
    reading = terms_cost(problem, math.prod(len(part) + 1 for part in parts))
    yield Route(Cost(seconds, costs[0].memory, costs[0].algorithm) + reading, run, model="shortening")


class SplitWeights(SupportAlgorithm):
    """It takes any code and any weight."""

    def split_counts(self, problem: SplitCounts) -> Iterator[Way[SplitTerms]]:
        space, weight = problem.known.space, problem.weight
        if len(problem.parts) == 1:
            for way in Distribution(problem.known, weight).ways():
                yield way.then(lambda counts: {(value,): count for value, count in counts.items()})
            return
        digits = Digits(problem)
        reading = terms_cost(problem, likely_terms(problem, digits))
        yield Route(scan_cost(space) + reading, partial(_scanned, problem))
        yield Offer(partial(walks, problem, digits), _WORTH_PRICING / 10)
        if weight.largest_alphabet() <= MAX_TABLE and max(digits.bases) <= 2**64 and digits.sums <= _WIDEST_KEY:
            yield Offer(partial(_by_keys, problem, digits, reading), _WORTH_PRICING)
        if space.index() < space.size():
            yield Offer(partial(_from_dual, problem, digits), _WORTH_PRICING)
        if weight.name == "hamming":
            yield Offer(partial(_by_shortening, problem), _WORTH_OTHER_CODES)
        elif isinstance(space, RowSpace) and weight.chain and weight.chain.by_valuation:
            yield Offer(partial(_from_multiples, problem, weight.chain.by_valuation), _WORTH_OTHER_CODES)
