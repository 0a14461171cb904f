"""Finding the error in a received vector: in a table of light errors, or digit by digit."""

from __future__ import annotations

import math
import random
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from sage_swe.decoding.syndromes import Array, Syndromes
from sage_swe.modules.code_space import CodeSpace, minus
from sage_swe.modules.row_space import RowSpace
from sage_swe.weights.weight import Weight
from swe_engine.light.cost import expected_words
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import SymbolWeight
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost

# From a vector to an error that leaves a word, if one is found.
ErrorFinder = Callable[["Rows[SymbolRing]"], "Rows[SymbolRing] | None"]
# The same with some erased coordinates, where the error may be anything.
ErasureFinder = Callable[["Rows[SymbolRing]", Sequence[int]], "Rows[SymbolRing] | None"]

_ERROR_COST = Cost(4e-7, 200)  # of an entry of the table, while it is built
_SMALL_RING = 256  # up to this size all pairs of symbols are compared
_KEY_BITS = 40  # at most; errors of other cosets then seldom share a key
_COUNTLESS = 1e200  # errors, if their number is unknown


@lru_cache(maxsize=64)
def _symbol_stretch(weight: SymbolWeight) -> Fraction:
    ring = weight.ring
    if not weight.table:
        return Fraction(2 if weight.name == "euclidean" else 1)
    if ring.size > _SMALL_RING:  # a sum is at most the heaviest symbol, and needs a summand that is not zero
        return max(Fraction(1), Fraction(weight.heaviest, min(weight.table[1:])))
    pairs = [(a, b) for a in range(ring.size) for b in range(1, ring.size)]
    return max(
        Fraction(max(weight(ring.add(a, b)), weight(ring.add(a, ring.negative(b)))), weight(a) + weight(b))
        for a, b in pairs
    )


def stretch(weight: Weight) -> Fraction:
    """Return a factor by which the weight of a sum or difference of two vectors is within the sum of their weights."""
    return max(map(_symbol_stretch, weight.kinds))


def unique_radius(weight: Weight, distance: int) -> int:
    """Return the greatest ``r`` with ``2 r stretch < distance``. No two errors within it differ by a word."""
    return int(-(-distance // (2 * stretch(weight)))) - 1


def error_table_cost(space: CodeSpace, weight: Weight, radius: int) -> Cost:
    """Estimate :class:`ErrorTable`."""
    if weight.chain and isinstance(space, RowSpace):
        count = expected_words(weight.chain, space.length, space.ring.size**space.length, radius) or _COUNTLESS
    else:
        count = weight.vectors_up_to(radius)
    seconds = count * _ERROR_COST.seconds + 2e-5 * space.length * (radius + 1)
    return Cost(seconds, count * _ERROR_COST.memory, "error table")


class ErrorTable:
    """
    All errors up to a weight, sorted by a key of their syndromes.

    The digits of a key are those of the syndrome or, if that is long, some random combinations of them. Either way
    they are additive. Two syndromes may share a key, so an error that is looked up is checked against the whole one.
    """

    def __init__(self, space: CodeSpace, weight: Weight, radius: int) -> None:
        require(error_table_cost(space, weight, radius), "this table of errors", "take the decoder 'NearestNeighbor'")
        self._space = space
        self._syndromes = Syndromes(space)
        self._modulus = space.ring.characteristic
        moduli = self._syndromes.moduli.tolist()
        source = random.Random(0)
        width = min(len(moduli), _KEY_BITS // (self._modulus - 1).bit_length())
        if width < len(moduli):
            coefficients = source.choices(range(self._modulus), k=len(moduli) * width)
            mixing = np.array(coefficients, dtype=np.int64).reshape(len(moduli), width)
        else:
            mixing = np.eye(width, dtype=np.int64)
        # Each digit is first embedded in the integers modulo the characteristic.
        self._mixing = mixing * (self._modulus // self._syndromes.moduli)[:, None]
        self._places = self._modulus ** np.arange(width, dtype=np.int64)
        keys, self._errors = self._listed(weight, radius)
        self._order = np.argsort(keys, kind="stable")
        self._keys = keys[self._order]

    def _listed(self, weight: Weight, radius: int) -> tuple[Array, Array]:
        """
        Return the keys and the errors by rising weight. The errors grow one coordinate at a time.

        An error lists ``t * size + symbol`` for each coordinate ``t`` of its support, and is filled up with zeros.
        """
        size = self._space.most_symbols
        light = {each: [a for a in range(1, each.ring.size) if each(a) <= radius] for each in weight.kinds}
        support = min(self._space.length, radius // weight.least)
        # For each weight, some parts: the digits of keys, and their errors.
        found: dict[int, list[tuple[NDArray[np.int32], Array]]] = defaultdict(list)
        found[0].append((np.zeros((1, len(self._places)), np.int32), np.zeros((1, support), np.int64)))
        for t, own in enumerate(weight.entries):
            symbols = light[own]
            if not symbols:
                continue
            steps = (self._syndromes.at(t, symbols) @ self._mixing % self._modulus).astype(np.int32)
            for total in sorted(found, reverse=True):  # downwards, so that an error gets each coordinate once
                fitting = [(a, step) for a, step in zip(symbols, steps, strict=True) if total + own(a) <= radius]
                if not fitting:
                    continue
                digits, errors = map(np.concatenate, zip(*found[total], strict=True))
                found[total] = [(digits, errors)]
                for symbol, step in fitting:
                    longer = np.concatenate([np.full((len(errors), 1), t * size + symbol), errors[:, :-1]], axis=1)
                    found[total + own(symbol)].append(((digits + step) % self._modulus, longer))
        parts = [part for total in sorted(found) for part in found[total]]
        keys = np.concatenate([digits @ self._places for digits, _ in parts])
        return keys, np.concatenate([errors for _, errors in parts])

    def reaches_every_coset(self) -> bool:
        """Return whether the errors have as many keys as there are cosets."""
        return len(np.unique(self._keys)) == math.prod(self._syndromes.moduli.tolist())

    def error(self, vector: Rows[SymbolRing]) -> Rows[SymbolRing] | None:
        """Return a listed error of minimum weight in a vector's coset."""
        size = self._space.most_symbols
        syndrome = self._syndromes.of(vector.symbols())
        key = syndrome @ self._mixing % self._modulus @ self._places
        start, stop = np.searchsorted(self._keys, [key, key + 1])
        for number in self._order[start:stop]:
            symbols = [0] * vector.length
            for entry in filter(None, self._errors[number].tolist()):
                symbols[entry // size] = entry % size
            if (self._syndromes.of(symbols) == syndrome).all():
                return Rows(vector.ring, 1, vector.length, symbols)
        return None


class DigitByDigit:
    """
    Decoding with the torsion codes, from the lowest digit up.

    Once the lower digits of the word and of the error are taken off, the rest is a multiple of ``pi^place``. Its digits
    there are a word of that torsion code plus the digits of the error, which have no more nonzero entries than the
    error. Decode them, take off those digits and a lift of that word, and go on. An erasure is one in every digit.
    """

    def __init__(self, space: RowSpace, finders: Mapping[int, ErasureFinder]) -> None:
        """``finders`` has one for the torsion code of each dimension."""
        self._space, self._finders = space, finders
        self._lifts = {rank: space.torsion_basis(rank) for rank in set(space.ranks)}

    def error(self, vector: Rows[SymbolRing], erased: Sequence[int] = ()) -> Rows[SymbolRing] | None:
        """Return the error, if each of its digits is found."""
        space = self._space
        ring, n = space.ring, space.length
        field = ring.residue_field
        rest = vector
        error = Rows(ring, 1, n)
        for place, rank in enumerate(space.ranks):
            at_place = [ring.quotient(symbol, place) % ring.q if symbol else 0 for symbol in rest.symbols()]
            digits = Rows(field, 1, n, at_place)
            found = self._finders[rank](digits, erased)
            if found is None:
                return None
            generator = [ring.q**place]
            if not found.is_zero():
                wrong = Rows(ring, 1, n, found.symbols()).scaled(generator)
                digits = minus(digits, found)
                rest = minus(rest, wrong)
                error = minus(error, -wrong)
            message = digits.columns(space.pivots[:rank]).over(ring).scaled(generator)
            rest = minus(rest, message @ self._lifts[rank])
        return error if rest.is_zero() else None
