"""The weights on each part of the coordinates: by a visit of all words, from the dual, or from shortened codes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache, partial
from itertools import accumulate, combinations, pairwise, product
from operator import mul

import numpy as np

from sage_swe.distance.scan import scan_cost
from sage_swe.enumerators.complete import Packed
from sage_swe.enumerators.key_counts import formula_of, group_boxes
from sage_swe.enumerators.moments import SplitTerms, transformed, weights_of_moment
from sage_swe.enumerators.swe import exact_counts
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace, others
from sage_swe.modules.subgroups import as_subgroup
from sage_swe.routes.fast_case import row_space_of, smaller_dual
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import Distribution, KeyCounts
from sage_swe.solvers.supports import SplitCounts, SupportAlgorithm, hamming_of
from sage_swe.weights.weight import Weight
from swe_engine.rings.krawtchouk import krawtchouk
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import MAX_TABLE, SymbolWeight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.checkpoint import Described, recorded_split
from swe_engine.runtime.cost import Cost, capped
from swe_engine.subsets.split import MAX_DIGIT, MAX_ROWS, MAX_SUMS, Block, Digit, KeySumCount, joined, key_sums_cost
from swe_engine.words.boxes import Box, Shape, cover
from swe_engine.words.count import WordSplit, check_total
from swe_engine.words.layout import EntryLayout
from swe_engine.words.parts import HAMMING, PartWeight, PlacedCount
from swe_engine.words.walk import MAX_MODULUS, MAX_PLACES

_WORTH_PRICING = 0.005  # seconds
_WORTH_OTHER_CODES = 0.05  # seconds
_MOST_OUTSIDE = 24  # coordinates outside the largest part, for a code shortened at each set of them
_SHORTENING_SECONDS = 5e-4
_LISTED_SYMBOLS = 2**12
_BLOCK_SECONDS = 3e-6  # for each symbol of each coordinate
_TERM_COST = Cost(1e-6, 250)  # of a tuple of weights
_PART_COST = Cost(5e-7, 40)  # and of each of them


class _Digits:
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


def _terms_cost(problem: SplitCounts, terms: int) -> Cost:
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


def _likely_terms(problem: SplitCounts, digits: _Digits) -> int:
    """Return about how many tuples of weights occur. A weight is a sum of many terms, so few lie far from the mean."""
    size, weight = problem.known.space.size(), problem.weight
    nats, symbols = math.log(size), min(each.ring.size for each in weight.kinds)
    variance = max(map(_variance, weight.kinds))
    spreads = (2 + math.sqrt(6 * nats * len(part) * variance) + nats / math.log(symbols) for part in problem.parts)
    return min(math.prod(int(min(each)) for each in zip(digits.bases, spreads, strict=True)), size)


def _boxes(space: CodeSpace, weight: Weight) -> list[Box]:
    """Return the words up to units, or else up to signs, as far as those change no weight."""
    if isinstance(space, RowSpace) and weight.chain and weight.chain.by_valuation:
        shape = Shape(space.ring, space.length, tuple(space.ring.m - e for e in space.valuations))
        return list(cover(shape, space.generators, True))
    has_signs = all(not each.table or each.name == "homogeneous" for each in weight.kinds)
    return group_boxes(as_subgroup(space), has_signs)


def _blocks(space: CodeSpace, keys: Weight) -> tuple[Block, ...]:
    @cache
    def by_digits(entry: SymbolWeight) -> tuple[int, ...]:
        highest_first = product(*map(range, reversed(entry.ring.moduli)))
        return tuple(entry(entry.ring.symbol(digits[::-1])) for digits in highest_first)

    modulus, degree = space.ring.characteristic, space.ring.degree
    blocks = []
    for t, entry in enumerate(keys.entries):
        digits = tuple(Digit(t * degree + c, order, modulus // order) for c, order in enumerate(entry.ring.moduli))
        blocks.append(Block(digits, by_digits(entry)))
    return tuple(joined(blocks))


def _is_begun(count: Described) -> bool:
    return recorded_split(count, WordSplit) is not None


def _formula(problem: SplitCounts) -> tuple[EntryLayout, PartWeight, int] | None:
    """Return how a walk finds the weight without a table, and the unit in which it counts."""
    space, weight = problem.known.space, problem.weight
    flat = EntryLayout.in_one_place(space.ring.characteristic, space.ring.degree)
    name = formula_of(space, weight)
    if name == "hamming":
        return flat, HAMMING, 1
    if isinstance(space, RowSpace) and weight.chain and (values := weight.chain.by_valuation):
        in_units = tuple(value // weight.divisor for value in values)
        return (EntryLayout.of_ring(space.ring), in_units, weight.divisor) if len(values) <= MAX_PLACES else None
    return (flat, name, 1) if name else None


def _placed_terms(count: PlacedCount, tuples: float, unit: int) -> SplitTerms:
    """Run a count, and return its terms in order. There may be millions, so they are read as arrays."""
    parts, per_word = max(count.places) + 1, count.per_word
    records = np.frombuffer(count.records(tuples), dtype=np.uint64).reshape(-1, 1 + -(-parts // per_word))
    sums = [records[:, 1 + part // per_word] // np.uint64(count.base ** (part % per_word)) for part in range(parts)]
    sums = [each % np.uint64(count.base) for each in sums]
    weights = np.array([sums[0], *(after - before for before, after in pairwise(sums))])
    order = np.lexsort(weights[::-1])
    counts = records[order, 0].tolist()
    check_total(counts, sum(box.size * box.multiplicity for box in count.boxes))
    columns = (weights[:, order].astype(object) * unit if unit > 1 else weights[:, order]).tolist()
    return dict(zip(zip(*columns, strict=True), counts, strict=True))


def _walks(problem: SplitCounts, digits: _Digits) -> Iterator[Way[SplitTerms]]:
    """Yield the ways through all words that have kernels of their own."""
    space, parts = problem.known.space, problem.parts
    modulus = space.ring.characteristic
    if modulus > MAX_MODULUS or space.size() >= 2**63:
        return
    boxes = _boxes(space, problem.weight)
    tuples = min(sum(box.size for box in boxes), _likely_terms(problem, digits))
    reading = _terms_cost(problem, tuples)
    base = max(place for place in accumulate(digits.bases, mul, initial=1) if place <= MAX_DIGIT)
    symbols = sum(alphabet.size for alphabet in space.alphabets)

    def by_key_sums() -> Iterator[Route[SplitTerms]]:
        count = KeySumCount(modulus, _blocks(space, digits.keys()), boxes, base if base < digits.sums else 0)
        cost = key_sums_cost(count, digits.sums, tuples)
        route = Route(cost, partial(count.counts, cost.seconds), partial(_is_begun, count), "key sums")
        yield route.then(digits.terms, reading)

    if digits.sums <= min(MAX_SUMS, base * MAX_DIGIT) and symbols <= MAX_ROWS:
        yield Offer(by_key_sums, _BLOCK_SECONDS * symbols)
    if formula := _formula(problem):
        layout, weight, unit = formula
        part_of = {t: number for number, part in enumerate(parts) for t in part}
        placed = PlacedCount(layout, weight, tuple(map(part_of.__getitem__, range(space.length))), boxes)
        if placed.base < 2**64:
            run = partial(_placed_terms, placed, tuples, unit)
            yield Route(placed.cost(tuples) + reading, run, partial(_is_begun, placed), "places")


def _by_keys(problem: SplitCounts, digits: _Digits) -> list[Way[SplitTerms]]:
    reading = _terms_cost(problem, _likely_terms(problem, digits))
    return [way.then(digits.terms, reading) for way in KeyCounts(problem.known, digits.keys(), digits.sums).ways()]


def _scanned(problem: SplitCounts) -> SplitTerms:
    weights = [(problem.weight.on(part), part) for part in problem.parts]
    counts: Counter[tuple[int, ...]] = Counter()
    for words in problem.known.space.all_words():
        current_budget().check()
        counts.update(tuple(weight(map(word.__getitem__, at)) for weight, at in weights) for word in words.lists())
    return counts


def _from_dual(problem: SplitCounts, digits: _Digits) -> Iterator[Way[SplitTerms]]:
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
    cost = _terms_cost(problem, digits.sums) + Cost(5e-7 * capped(digits.sums * sum(digits.bases)))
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
    reading = _terms_cost(problem, math.prod(len(part) + 1 for part in parts))
    yield Route(Cost(seconds, costs[0].memory, costs[0].algorithm) + reading, run, model="shortening")


class SplitWeights(SupportAlgorithm):
    """It takes any code and any weight."""

    def split_counts(self, problem: SplitCounts) -> Iterator[Way[SplitTerms]]:
        space, weight = problem.known.space, problem.weight
        if len(problem.parts) == 1:
            for way in Distribution(problem.known, weight).ways():
                yield way.then(lambda counts: {(value,): count for value, count in counts.items()})
            return
        digits = _Digits(problem)
        reading = _terms_cost(problem, _likely_terms(problem, digits))
        yield Route(scan_cost(space) + reading, partial(_scanned, problem))
        yield Offer(partial(_walks, problem, digits), _WORTH_PRICING / 10)
        if weight.largest_alphabet() <= MAX_TABLE and max(digits.bases) <= 2**64:
            yield Offer(partial(_by_keys, problem, digits), _WORTH_PRICING)
        if space.index() < space.size():
            yield Offer(partial(_from_dual, problem, digits), _WORTH_PRICING)
        if weight.name == "hamming":
            yield Offer(partial(_by_shortening, problem), _WORTH_OTHER_CODES)
        elif isinstance(space, RowSpace) and weight.chain and weight.chain.by_valuation:
            yield Offer(partial(_from_multiples, problem, weight.chain.by_valuation), _WORTH_OTHER_CODES)
