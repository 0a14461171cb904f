"""
Counting all words of a code by the sum of a key for each entry: by a walk, or from the group of its characters.

A key is a weight, or it stands for a monomial, whose exponents are its digits. So one count gives a distribution, the
swe or the complete enumerator. MacWilliams's identity for characters holds for any code, over any ring.
"""

from __future__ import annotations

import math
from array import array
from collections import Counter, defaultdict
from functools import cached_property
from itertools import takewhile
from operator import itemgetter, mul

import numpy as np
from sage.arith.misc import factor

from sage_swe.enumerators.complete import Packed, root_of_unity, substituted
from sage_swe.enumerators.swe import exact_counts
from sage_swe.enumerators.terms import Terms
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.listed_rings import listed
from sage_swe.modules.subgroups import Subgroup
from sage_swe.weights import spread
from sage_swe.weights.spread import as_array
from sage_swe.weights.weight import Weight
from swe_engine.rings.weight import SymbolWeight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped
from swe_engine.words.boxes import Box
from swe_engine.words.subgroups import FlatSpace, Formula, KeyTables, SubgroupCount
from swe_engine.words.walk import MAX_MODULUS, PlaneWalk

BOUNDS = f"enumeration needs fewer than 2^63 words, and for a weight without a formula {spread.BOUNDS}"
_LARGEST_TRANSFORM = 2**10  # symbols
_HIGHEST_ORDER = 2**16  # of the root of unity, whose residues have about so many bits

_MOST_TABLE_WORDS = 2**24
_SIGNED = 3  # generators whose signs are used; each needs a table of its own, and saves less than the last


class Composition:
    """
    Keys that count, for each alphabet of a weight, how many entries have each of its values.

    Each count is a digit in base ``length + 1``, so that adding keys carries nothing, and no digit spans two machine
    words. The first value of an alphabet needs no digit: it has the coordinates that the others leave.
    """

    def __init__(self, weight: Weight) -> None:
        self._length = len(weight.entries)
        self._coordinates = Counter(weight.entries)
        self._values = {entry: list(dict.fromkeys(entry.values)) for entry in weight.kinds}
        self.variables = [(entry, value) for entry, values in self._values.items() for value in values]
        counted = [(entry, value) for entry, values in self._values.items() for value in values[1:]]
        per_word = PlaneWalk.numbers_per_word(self._length, len(counted))
        self._places: dict[tuple[SymbolWeight, int], tuple[int, int]] = {}  # the shift of a word, and a place in it
        for number, variable in enumerate(counted):
            word, digit = divmod(number, per_word)
            self._places[variable] = 64 * word, (self._length + 1) ** digit
        keys = {each: place << shift for each, (shift, place) in self._places.items()}
        tables = {entry: tuple(keys.get((entry, value), 0) for value in entry.values) for entry in weight.kinds}
        entries = {entry: SymbolWeight(entry.ring, "own", table) for entry, table in tables.items()}
        self.keys = Weight(entries[entry] for entry in weight.entries)

    def count(self) -> int:
        """Return how many compositions there are."""
        return math.prod(
            math.comb(self._coordinates[entry] + len(values) - 1, len(values) - 1)
            for entry, values in self._values.items()
        )

    def _exponents(self, key: int) -> tuple[int, ...]:
        exponents: list[int] = []
        for entry, values in self._values.items():
            places = [self._places[entry, value] for value in values[1:]]
            counts = [(key >> shift) % 2**64 // place % (self._length + 1) for shift, place in places]
            exponents += [self._coordinates[entry] - sum(counts), *counts]
        return tuple(exponents)

    def terms(self, counts: Packed) -> Terms:
        """Return the counts by the exponents of the :attr:`variables`."""
        return {self._exponents(key): count for key, count in counts.items()}


def formula_of(space: CodeSpace, keys: Weight) -> Formula | None:
    """Return the formula by which a faster walk knows the keys, if there is one."""
    if all(each.name == "hamming" or set(each.table[1:]) == {1} for each in keys.kinds):
        return "hamming"
    if set(space.alphabets) != {space.ring} or space.ring.degree > 1:
        return None
    if keys.name == "lee":
        return "lee"
    if keys.name == "euclidean":
        return "euclidean"
    return None


def _width(keys: Weight) -> int:
    """Return the number of machine words of a key."""
    bits = max(each.heaviest for each in keys.kinds).bit_length()
    return max(1, -(-bits // 64))


def group_boxes(space: Subgroup, up_to_sign: bool) -> list[Box]:
    """Return all words, with a step for each prime factor of the size. One word may also stand for its negative."""
    modulus = space.ring.characteristic

    def multiple(number: int, times: int) -> array[int]:
        return array("Q", [times * value % modulus for value in map(mul, space.basis[number], space.scales)])

    def steps_from(first: int) -> list[tuple[array[int], int]]:
        steps = []
        for number, order in enumerate(space.orders[first:], first):
            primes = [int(p) for p, power in factor(order) for _ in range(power)]
            steps += [(multiple(number, math.prod(primes[:at])), p) for at, p in enumerate(primes)]
        return sorted(steps, key=itemgetter(1))

    # The first coefficient that differs from its negative runs through the lower half of its values. Those before it
    # are zero or half the order.
    signed = takewhile(lambda order: order > 2, space.orders[:_SIGNED]) if up_to_sign else ()
    boxes: list[Box] = []
    halves: list[tuple[array[int], int]] = []
    for number, order in enumerate(signed):
        generator = multiple(number, 1)
        boxes.append(Box(generator, (*halves, *steps_from(number + 1), (generator, (order - 1) // 2)), 2))
        if order % 2 == 0:
            halves.append((multiple(number, order // 2), 2))
    zero = array("Q", bytes(8 * len(space.moduli)))
    return [Box(zero, (*halves, *steps_from(len(boxes))), 1), *reversed(boxes)]


class KeyWalk:
    """The visit of every word. The ``keys`` add up without a carry between machine words, to at most so many sums."""

    def __init__(self, space: Subgroup, keys: Weight, sums: int) -> None:
        self._space = space
        self._keys = keys
        self._formula = formula_of(space, keys)
        self._vectors = FlatSpace(space.ring.characteristic, space.ring.degree, space.length)
        size = space.size()
        self.cost = self._vectors.walk_cost(size, self._formula, _width(keys), capped(min(sums, size)))

    def fits(self) -> bool:
        """Return whether the counters and the tables of the kernels can hold it."""
        needs_tables = self._formula is None
        if needs_tables and spread.table_size(self._keys) * _width(self._keys) > _MOST_TABLE_WORDS:
            return False
        return self._space.size() < 2**63 and self._vectors.modulus <= MAX_MODULUS

    def _tables(self) -> KeyTables:
        space = self._space
        keys = self._keys
        width = _width(self._keys)

        def machine_words(shift: int) -> list[np.ndarray]:
            return [np.array([(key >> shift) % 2**64 for key in each.values], dtype=np.uint64) for each in keys.kinds]

        tables = np.concatenate([spread.spread_table(keys, machine_words(64 * word)) for word in range(width)])
        places = [place for alphabet in space.alphabets for place in space.padded(spread.places_of(alphabet))]
        bound = keys.heaviest + 1 if width == 1 else 2**64
        starts = spread.starts_of(keys)
        return KeyTables(
            array("Q", space.scales), array("Q", places), array("Q", starts), as_array("Q", tables), width, bound
        )

    def counts(self) -> Packed:
        """Return the number of words with each sum of keys."""
        count = SubgroupCount(self._vectors, self._formula or self._tables(), group_boxes(self._space, False))
        return count.counts(self.cost.seconds)


def _order_of_root(keys: Weight) -> int:
    """Return the least order that serves all alphabets. The ring of a summand may be far larger than its alphabets."""
    return math.lcm(*(each.ring.characteristic for each in keys.kinds))


def has_transform(keys: Weight) -> bool:
    """Return whether the characters of the alphabets are few and short enough for a :class:`Transform`."""
    return keys.largest_alphabet() <= _LARGEST_TRANSFORM and _order_of_root(keys) <= _HIGHEST_ORDER


class Transform:
    """
    MacWilliams's identity.

    A character ``chi`` of an alphabet has the *form* ``sum of chi(a) z^key(a)``. The enumerator of a code is the mean,
    over the characters that are trivial on it, of the product of their forms at all coordinates. So characters of an
    alphabet that have one form are one *class*, and only the composition by classes has to be counted.

    The root of unity is taken modulo an integer above the number of all vectors, so the residues give the exact sums.
    """

    def __init__(self, space: Subgroup, keys: Weight) -> None:
        self._keys = keys
        self._order = _order_of_root(keys)
        self._length = space.length
        self._root = root_of_unity(self._order, math.prod(space.moduli))
        self._forms: dict[tuple[SymbolWeight, int], Packed] = {}

    def _classes(self, entry: SymbolWeight) -> SymbolWeight:
        """Return the number of the class of each character of an alphabet, and keep the linear form of each class."""
        ring = entry.ring
        modulus = int(self._root.modulus())
        root = self._root ** (self._order // ring.characteristic)
        powers = list(map(int, root.powers(ring.characteristic)))
        coordinates = listed(ring).coordinates
        scales = [ring.characteristic // each for each in ring.moduli]
        # The character of a takes b to the power of the root in row a and column b.
        angles = (coordinates * scales) @ coordinates.T % ring.characteristic
        forms: dict[tuple[tuple[int, int], ...], int] = {}
        numbers = []
        for row in angles.tolist():
            current_budget().check()
            sums: Packed = defaultdict(int)
            for key, angle in zip(entry.values, row, strict=True):
                sums[key] += powers[angle]
            form = tuple((key, total % modulus) for key, total in sums.items() if total % modulus)
            numbers.append(forms.setdefault(form, len(forms)))
        classes = SymbolWeight(ring, f"classes {len(self._forms)}", tuple(numbers))  # the name keeps alphabets apart
        self._forms |= {(classes, number): dict(form) for form, number in forms.items()}
        return classes

    @cached_property
    def composition(self) -> Composition:
        """What has to be counted of the characters."""
        classes = {entry: self._classes(entry) for entry in self._keys.kinds}
        return Composition(Weight(classes[entry] for entry in self._keys.entries))

    def cost(self, characters: int, sums: int) -> Cost:
        """Estimate :meth:`counts`. Horner's rule takes a step for each term, and most are on short polynomials."""
        terms = capped(min(characters, self.composition.count()))
        values = capped(sums)
        short = min(values, self._length * math.sqrt(values))
        longest_form = max(map(len, self._forms.values()))
        products = (terms * short + self._length * values) * longest_form
        return Cost(2e-7 * products, 400 * values)

    def counts(self, of_characters: Packed) -> Packed:
        """Return the number of words with each sum of keys, from those of the characters by their composition."""
        terms = self.composition.terms(of_characters)
        forms = [self._forms[each] for each in self.composition.variables]
        totals = substituted(terms, forms, int(self._root.modulus()))
        keys = list(totals)
        means = exact_counts(list(totals.values()), sum(terms.values()))
        return {keys[at]: int(count) for at, count in means.items()}


def product_of(first: Packed, second: Packed) -> Packed:
    """Return the counts of a direct sum."""
    total: Packed = defaultdict(int)
    for key, count in first.items():
        current_budget().check()
        for other, number in second.items():
            total[key + other] += count * number
    return total
