"""The routes to split weights that visit all words, in kernels of their own."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from itertools import accumulate, pairwise, product
from operator import mul

import numpy as np

from sage_swe.enumerators.key_counts import formula_of, group_boxes
from sage_swe.enumerators.moments import SplitTerms
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.subgroups import as_subgroup
from sage_swe.routes.split_terms import Digits, likely_terms, terms_cost
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.supports import SplitCounts
from sage_swe.weights.weight import Weight
from swe_engine.rings.weight import SymbolWeight
from swe_engine.runtime.checkpoint import Described, recorded_split
from swe_engine.subsets.split import MAX_DIGIT, MAX_ROWS, MAX_SUMS, Digit, KeyBlock, KeySumCount, joined, key_sums_cost
from swe_engine.words.boxes import Box, Shape, cover
from swe_engine.words.count import WordSplit, check_total
from swe_engine.words.layout import EntryLayout
from swe_engine.words.parts import HAMMING, PartCount, PartWeight
from swe_engine.words.walk import MAX_MODULUS, MAX_PLACES

_BLOCK_SECONDS = 3e-6  # to list the keys, for each symbol of each coordinate


def _boxes(space: CodeSpace, weight: Weight) -> list[Box]:
    """Return the words up to units, or else up to signs, as far as those change no weight."""
    if isinstance(space, RowSpace) and weight.chain and weight.chain.by_valuation:
        shape = Shape(space.ring, space.length, tuple(space.ring.m - e for e in space.valuations))
        return list(cover(shape, space.generators, True))
    # Only a table can weigh a symbol and its negative differently.
    has_signs = all(not each.table or each.name == "homogeneous" for each in weight.kinds)
    return group_boxes(as_subgroup(space), has_signs)


def _blocks(space: CodeSpace, keys: Weight) -> tuple[KeyBlock, ...]:
    @cache
    def by_digits(entry: SymbolWeight) -> tuple[int, ...]:
        highest_first = product(*map(range, reversed(entry.ring.moduli)))
        return tuple(entry(entry.ring.symbol(digits[::-1])) for digits in highest_first)

    modulus, degree = space.ring.characteristic, space.ring.degree
    blocks = []
    for t, entry in enumerate(keys.entries):
        digits = tuple(Digit(t * degree + c, order, modulus // order) for c, order in enumerate(entry.ring.moduli))
        blocks.append(KeyBlock(digits, by_digits(entry)))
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


def _part_terms(count: PartCount, tuples: float, unit: int) -> SplitTerms:
    """Run a count, and return its terms in order. There may be millions, so they are read as arrays."""
    parts, per_word = count.parts, count.per_word
    records = np.frombuffer(count.records(tuples), dtype=np.uint64).reshape(-1, 1 + count.width)
    sums = [records[:, 1 + part // per_word] // np.uint64(count.base ** (part % per_word)) for part in range(parts)]
    sums = [each % np.uint64(count.base) for each in sums]
    weights = np.array([sums[0], *(after - before for before, after in pairwise(sums))])
    order = np.lexsort(weights[::-1])
    counts = records[order, 0].tolist()
    check_total(counts, sum(box.size * box.multiplicity for box in count.boxes))
    columns = (weights[:, order].astype(object) * unit if unit > 1 else weights[:, order]).tolist()
    return dict(zip(zip(*columns, strict=True), counts, strict=True))


def walks(problem: SplitCounts, digits: Digits) -> Iterator[Way[SplitTerms]]:
    """Yield the ways through all words that have kernels of their own."""
    space, parts = problem.known.space, problem.parts
    modulus = space.ring.characteristic
    if modulus > MAX_MODULUS or space.size() >= 2**63:
        return
    boxes = _boxes(space, problem.weight)
    tuples = min(sum(box.size for box in boxes), likely_terms(problem, digits))
    reading = terms_cost(problem, tuples)
    # A key that is too long for one digit of the kernel is cut in two, between the weights of two parts.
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
        count = PartCount(layout, weight, tuple(map(part_of.__getitem__, range(space.length))), boxes)
        if count.base < 2**64:
            run = partial(_part_terms, count, tuples, unit)
            yield Route(count.cost(tuples) + reading, run, partial(_is_begun, count), "part walk")
