"""
The span and the kernel of a Gray image.

The Gray map takes the digits of a word through an injective linear map, so both are those of the vectors of digits.
Over ``Z/p^k`` a digit is a polynomial of degree at most ``p^(k-1)`` in the message, and a few messages determine it.
Any other code is one over its characteristic, in the coordinates of its entries.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from sage_swe.algebra.row_space import RowSpace, left_kernel
from sage_swe.algorithms.syndromes import Array
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.echelon import divide
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.overrun import Overrun

_ENTRIES_AT_ONCE = 2**17
_ENTRY_SECONDS = 4e-7  # to make an entry of a word and take it apart
_PIVOT_SECONDS = 5e-10  # and to clear it, for each row of the span
_MESSAGE_SECONDS = 1e-7  # for an entry of a message
_SAMPLES = 12
_LARGEST_MODULUS = 2**20
_ADVICE = "ask for a smaller modulus or a shorter code"


def digits(words: Rows) -> Rows:
    """Return the digits of words over the residue field, entry by entry."""
    ring = words.ring
    places = [words.ring.q**s for s in range(words.ring.m)]
    found = [symbol // place % ring.q for symbol in words.symbols() for place in places]
    return Rows(ring.residue_field, words.height, words.length * ring.m, found)


def from_digits(rows: Rows, ring: ChainRing) -> Rows:
    """Return the vectors with these digits."""
    found = rows.symbols()
    places = [ring.q**s for s in range(ring.m)]
    symbols = [sum(map(int.__mul__, found[at : at + ring.m], places)) for at in range(0, len(found), ring.m)]
    return Rows(ring, rows.height, rows.length // ring.m, symbols)


def _over(ring: ChainRing, additive: Rows) -> Rows:
    """Return the words with these coordinates."""
    if ring.degree == 1:
        return additive
    found = additive.symbols()
    degree = ring.degree
    symbols = [ring.symbol(found[at : at + degree]) for at in range(0, len(found), degree)]
    return Rows(ring, additive.height, additive.length // degree, symbols)


def _array(rows: Rows) -> Array:
    return np.array(rows.symbols(), dtype=np.int64).reshape(rows.height, rows.length)


def _rows(ring: ChainRing, array: Array) -> Rows:
    return Rows(ring, len(array), array.shape[1], array.ravel().tolist())


def _small_messages(ranges: Sequence[int], degree: int) -> Iterator[tuple[int, ...]]:
    """Yield the tuples with each entry below its range, and a sum of at most ``degree``."""
    message = [0] * len(ranges)
    total = 0
    while True:
        yield tuple(message)
        for place, end in enumerate(ranges):
            if message[place] + 1 < end and total < degree:
                message[place] += 1
                total += 1
                break
            total -= message[place]
            message[place] = 0
        else:
            return


def _small_words(additive: RowSpace, degree: int, request: str) -> Iterator[Rows]:
    """
    Yield, in parts, words on which a polynomial of this degree in the lower digits takes a spanning set of its values.

    By Newton's formula those are the sums of at most ``degree`` generators. A multiple of a generator that has nothing
    but a top digit changes no lower one, so each generator is taken less often than that.
    """
    ring = additive.ring
    count = additive.ranks[-2]
    ranges = [ring.p ** (ring.m - 1 - e) for e in additive.valuations[:count]]
    words = min(math.prod(ranges), math.comb(count + degree, count))
    entries = capped(words * additive.length)
    width = additive.length * ring.m
    seconds = entries * ring.m * (_ENTRY_SECONDS + width * _PIVOT_SECONDS) + capped(words * count) * _MESSAGE_SECONDS
    require(Cost(seconds, 16.0 * width**2), request, _ADVICE)
    generators = additive.generators.rows(range(count))
    messages = _small_messages(ranges, degree)
    while part := list(islice(messages, _ENTRIES_AT_ONCE // additive.length + width)):
        yield Rows.of(ring, count, part) @ generators


def span(space: RowSpace, most: float = math.inf) -> RowSpace:
    """Return the span of the digits of all words, or a part of it whose dimension exceeds ``most``."""
    ring = space.ring
    additive = space.additive()
    tops = additive.primitive_rows.scaled([ring.characteristic // ring.p] * additive.ranks[-1])
    found = RowSpace.spanned_by(digits(_over(ring, tops)))
    for part in _small_words(additive, ring.characteristic // ring.p, "this span") if additive.ring.m > 1 else ():
        if (found := RowSpace.spanned_by(found.generators.stack(digits(_over(ring, part))))).ranks[0] > most:
            break
    return found


def _some_words(space: RowSpace) -> Rows:
    """Return a few random words. Those of a large code lie in a window, which needs no generator matrix."""
    ring = space.ring
    source = random.Random(0)
    n = space.length
    if space.is_larger_than_dual() and (width := space.dual.ranks[-1] + 2 * _SAMPLES) < n:
        rows = RowSpace.spanned_by(space.dual.generators.columns(range(width))).dual.generators
        rows = rows.augment(Rows(ring, rows.height, n - width))
    else:
        rows = space.generators
    return (
        Rows(ring, _SAMPLES, rows.height, [source.randrange(ring.size) for _ in range(_SAMPLES * rows.height)]) @ rows
    )


def is_linear(space: RowSpace) -> bool:
    """Return whether the digits of the words form a vector space. Most often a few sums show that they do not."""
    if space.ring.characteristic == space.ring.p:
        return True
    sums = RowSpace.spanned_by(digits(_some_words(space))).generators
    return space.contains(from_digits(sums, space.ring)) and span(space, sum(space.ranks)).ranks[0] == sum(space.ranks)


def _bilinear_kernel(additive: RowSpace) -> Rows:
    """Over ``Z/4``, return the residues whose product with every residue lies in the torsion code."""
    basis = additive.torsion_code(0).generators
    checks = additive.torsion_code(1).dual.generators.transpose()
    require(
        Cost(basis.height * additive.length * (checks.length + 1) * 1e-8 + basis.height**2 * 1e-6),
        "this kernel",
        _ADVICE,
    )
    for row in basis.lists():
        if not (products := basis @ checks.scaled(row)).is_zero():
            basis = left_kernel(products) @ basis
    return basis


class _Translations:
    """The test whether adding a word, digit by digit, preserves a code over ``Z/p^k``."""

    def __init__(self, additive: RowSpace) -> None:
        ring = additive.ring
        count = additive.ranks[-2]
        if ring.size > _LARGEST_MODULUS:  # its sums of products are in 64 bits
            raise Overrun(Cost(math.inf), what="this kernel", advice="it needs a characteristic of at most 2^20")
        self._ring = ring
        self._lower = ring.with_depth(ring.m - 1)
        self._tests = np.concatenate(
            [_array(part) for part in _small_words(additive, self._lower.size - 1, "this kernel")]
        )
        self._checks = _array(additive.dual.generators).T
        self._sample = _array(_some_words(additive))
        self._rows = additive.generators.rows(range(count))
        self._form = additive.form._replace(
            rows=self._rows.over(self._lower), pivots=additive.pivots[:count], valuations=additive.valuations[:count]
        )

    def lifts(self, lower_digits: Rows) -> Rows:
        """Return words that begin with these digits."""
        return divide(from_digits(lower_digits, self._lower), self._form)[0].over(self._ring) @ self._rows

    def _stay(self, first: Array, second: Array) -> Any:
        p = self._ring.p
        places = [self._ring.p**s for s in range(self._ring.m)]
        sums = sum((first // place + second // place) % p * place for place in places)
        return ~(sums @ self._checks % self._ring.size).any(axis=1)

    def kept(self, lower_digits: Rows) -> Sequence[int]:
        """Return the numbers of a basis of those candidates that pass."""
        words = _array(self.lifts(lower_digits))
        numbers = np.arange(lower_digits.height)
        found = list[int]()
        for other in self._sample:
            numbers = numbers[self._stay(words[numbers], other)]
        for number in numbers.tolist():
            is_known = RowSpace.spanned_by(lower_digits.rows(found)).contains(lower_digits.rows([number]))
            if not is_known and self._stay(words[number], self._tests).all():
                found.append(number)
        return found


def _additive_kernel(additive: RowSpace) -> Rows:
    """Return words whose digits are a basis of the kernel. Their lower digits lie in the kernel one level up."""
    ring, field = additive.ring, additive.ring.residue_field
    tops = additive.primitive_rows.scaled([ring.size // ring.p] * additive.ranks[-1])
    if ring.m == 1 or not additive.ranks[-2]:
        return tops
    if ring.size == 4:
        free = additive.generators.rows(range(additive.ranks[0]))
        return tops.stack(_bilinear_kernel(additive).columns(additive.pivots[: free.height]).over(ring) @ free)
    test = _Translations(additive)
    above = digits(_additive_kernel(additive.reduction(ring.with_depth(ring.m - 1))))
    found = above.rows(passing := test.kept(above))
    rest = above.rows([number for number in range(above.height) if number not in passing])
    count = ring.p**rest.height
    require(Cost(capped(count * rest.length) * 3 * _ENTRY_SECONDS), "this kernel", _ADVICE)
    for start in range(1, count, step := _ENTRIES_AT_ONCE // rest.length + 1):
        numbers = np.arange(start, min(count, start + step))[:, None]
        candidates = _rows(field, numbers // ring.p ** np.arange(rest.height) % ring.p) @ rest
        found = RowSpace.spanned_by(found.stack(candidates.rows(test.kept(candidates)))).generators
    return tops.stack(test.lifts(found))


def kernel(space: RowSpace) -> RowSpace:
    """Return the greatest subspace, over the residue field, by which the digits of the words can be translated."""
    ring = space.ring
    if ring.characteristic == ring.p:
        return span(space)
    basis = digits(_over(ring, _additive_kernel(space.additive())))
    if ring.r > 1:  # so far it is a space over GF(p); keep what all scalars leave inside
        prime = ChainRing(ring.p, 1)
        multiples = basis.additive_rows()
        width = basis.length * ring.r
        checks = RowSpace.spanned_by(Rows.of(prime, width, multiples[:: ring.r])).dual.generators.transpose()
        outside = Rows(prime, basis.height, 0)
        for power in range(1, ring.r):
            outside = outside.augment(Rows.of(prime, width, multiples[power :: ring.r]) @ checks)
        basis = left_kernel(outside).over(basis.ring) @ basis
    return RowSpace.spanned_by(basis)
