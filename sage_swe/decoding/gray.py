"""
The span and the kernel of a Gray image.

The Gray map takes the digits of a word through an injective linear map, so both are those of the vectors of digits.
Any code is one over its characteristic ``Z/p^k``, in the coordinates of its entries.

**The span.** By Lucas's theorem the digit ``s`` of ``x`` is ``binomial(x, p^s)`` modulo ``p``. So the digits of a word
are polynomials of degree at most ``p^(k-1)`` in its message, and their values at the small messages span all others.

**The kernel** consists of the words ``x`` whose sum with any word ``c``, digit by digit, is a word. That sum is
``x + c`` less the carries, so the carries must form a word. They do not depend on the top digits, and are a polynomial
of degree below ``p^(k-1)`` in the message of ``c``. So the small messages serve again, to test ``x``.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from sage_swe.decoding.syndromes import Array
from sage_swe.modules.row_space import RowSpace, left_kernel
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


def _top_words(additive: RowSpace) -> Rows:
    """Return a basis of the words that have nothing but top digits. Adding one of them causes no carry."""
    ring = additive.ring
    return additive.primitive_rows.scaled([ring.size // ring.p] * additive.ranks[-1])


def span(space: RowSpace, most: float = math.inf) -> RowSpace:
    """Return the span of the digits of all words, or a part of it whose dimension exceeds ``most``."""
    ring = space.ring
    additive = space.additive()
    found = RowSpace.spanned_by(digits(_over(ring, _top_words(additive))))
    if additive.ring.m == 1:
        return found
    for part in _small_words(additive, ring.characteristic // ring.p, "this span"):
        found = RowSpace.spanned_by(found.generators.stack(digits(_over(ring, part))))
        if found.ranks[0] > most:
            break
    return found


def _rows_to_sample(space: RowSpace) -> Rows:
    """Return generators of the code or, for a large one, of its words in a window, which need no generator matrix."""
    if not space.is_larger_than_dual():
        return space.generators
    width = space.dual.rank + 2 * _SAMPLES
    if width >= space.length:
        return space.generators
    rows = RowSpace.spanned_by(space.dual.generators.columns(range(width))).dual.generators
    return rows.augment(Rows(space.ring, rows.height, space.length - width))


def _some_words(space: RowSpace) -> Rows:
    """Return a few random words."""
    ring = space.ring
    source = random.Random(0)
    rows = _rows_to_sample(space)
    messages = [source.randrange(ring.size) for _ in range(_SAMPLES * rows.height)]
    return Rows(ring, _SAMPLES, rows.height, messages) @ rows


def is_linear(space: RowSpace) -> bool:
    """Return whether the digits of the words form a vector space. Most often a few sums show that they do not."""
    if space.ring.characteristic == space.ring.p:
        return True
    sums = RowSpace.spanned_by(digits(_some_words(space))).generators
    if not space.contains(from_digits(sums, space.ring)):
        return False
    dimension = sum(space.ranks)  # of a vector space with as many elements as the code
    return span(space, dimension).ranks[0] == dimension


def _bilinear_kernel(additive: RowSpace) -> Rows:
    """
    Over ``Z/4``, return the residues of the kernel.

    The carries of two words are twice the product of their residues, entry by entry. So these are the residues whose
    product with every residue lies in the torsion code, which is a linear condition.
    """
    basis = additive.torsion_code(0).generators
    checks = additive.torsion_code(1).dual.generators.transpose()
    seconds = basis.height * additive.length * (checks.length + 1) * 1e-8 + basis.height**2 * 1e-6
    require(Cost(seconds), "this kernel", _ADVICE)
    for row in basis.lists():
        syndromes = basis @ checks.scaled(row)
        if not syndromes.is_zero():
            basis = left_kernel(syndromes) @ basis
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
        tests = _small_words(additive, self._lower.size - 1, "this kernel")
        self._tests = np.concatenate([_array(part) for part in tests])
        self._checks = _array(additive.dual.generators).T
        self._sample = _array(_some_words(additive))
        self._rows = additive.generators.rows(range(count))
        self._form = additive.form._replace(
            rows=self._rows.over(self._lower), pivots=additive.pivots[:count], valuations=additive.valuations[:count]
        )

    def lifts(self, lower_digits: Rows) -> Rows:
        """Return words that begin with these digits."""
        messages, _ = divide(from_digits(lower_digits, self._lower), self._form)
        return messages.over(self._ring) @ self._rows

    def _stay(self, first: Array, second: Array) -> NDArray[np.bool_]:
        """Return whether each sum, digit by digit, of a word and one of some others is a word."""
        p = self._ring.p
        places = [self._ring.p**s for s in range(self._ring.m)]
        sums = sum((first // place + second // place) % p * place for place in places)
        return np.asarray(~(sums @ self._checks % self._ring.size).any(axis=1))

    def kept(self, lower_digits: Rows) -> Sequence[int]:
        """Return the numbers of a basis of those candidates that pass. A few random words drop most of the others."""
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


def _passing_subspace(test: _Translations, basis: Rows) -> Rows:
    """
    Return a basis of the lower digits that pass a test, within the span of some.

    They form a vector space. So keep the rows that pass, and try every nonzero combination of the others.
    """
    p = basis.ring.p
    passing = test.kept(basis)
    found = basis.rows(passing)
    rest = basis.rows([number for number in range(basis.height) if number not in passing])
    count = p**rest.height
    require(Cost(capped(count * rest.length) * 3 * _ENTRY_SECONDS), "this kernel", _ADVICE)
    at_once = _ENTRIES_AT_ONCE // rest.length + 1
    for start in range(1, count, at_once):
        numbers = np.arange(start, min(count, start + at_once))[:, None]
        coefficients = numbers // p ** np.arange(rest.height) % p
        candidates = _rows(basis.ring, coefficients) @ rest
        found = RowSpace.spanned_by(found.stack(candidates.rows(test.kept(candidates)))).generators
    return found


def _additive_kernel(additive: RowSpace) -> Rows:
    """Return words whose digits are a basis of the kernel. Their lower digits lie in the kernel of the reduction."""
    ring = additive.ring
    tops = _top_words(additive)
    has_lower_digits = ring.m > 1 and additive.ranks[-2] > 0
    if not has_lower_digits:
        return tops
    if ring.size == 4:
        free = additive.generators.rows(range(additive.ranks[0]))
        messages = _bilinear_kernel(additive).columns(additive.pivots[: free.height])
        return tops.stack(messages.over(ring) @ free)
    test = _Translations(additive)
    reduction = additive.reduction(ring.with_depth(ring.m - 1))
    lower_digits = _passing_subspace(test, digits(_additive_kernel(reduction)))
    return tops.stack(test.lifts(lower_digits))


def _linear_part(basis: Rows) -> Rows:
    """Return rows that span the vectors whose multiples by all scalars lie in the span of a basis over ``GF(p)``."""
    field = basis.ring
    prime = ChainRing(field.p, 1)
    multiples = basis.additive_rows()  # of each row by each of the r elements of a basis of the field, 1 first
    width = basis.length * field.r
    checks = RowSpace.spanned_by(Rows.of(prime, width, multiples[:: field.r])).dual.generators.transpose()
    syndromes = Rows(prime, basis.height, 0)
    for power in range(1, field.r):
        syndromes = syndromes.augment(Rows.of(prime, width, multiples[power :: field.r]) @ checks)
    return left_kernel(syndromes).over(field) @ basis


def kernel(space: RowSpace) -> RowSpace:
    """Return the greatest subspace, over the residue field, by which the digits of the words can be translated."""
    ring = space.ring
    if ring.characteristic == ring.p:
        return span(space)
    basis = digits(_over(ring, _additive_kernel(space.additive())))
    if ring.r > 1:  # so far it is only a space over GF(p)
        basis = _linear_part(basis)
    return RowSpace.spanned_by(basis)
