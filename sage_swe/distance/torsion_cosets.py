"""
The weight distribution and the minimum weight of a Z2Z4-additive code, from the cosets of its torsion code.

Such a code is a subgroup of ``(Z/2)^alpha x (Z/4)^beta``. The *residue* of a word lists its quaternary entries modulo
2. The words with the residue zero are those of order at most 2, the *torsion code*, and the words with any one residue
form a coset of it. Where the residue is 1 these words have units, and both units weigh the same. Elsewhere they have 0
or 2. So without the columns of its units the coset is one of a binary code. It is counted through its words or its
parity checks, whichever are fewer, or searched from its pivots.

A word within a bound has at most ``bound // weight of a unit`` units, so a search needs only the light residues. It
lists them as Brouwer and Zimmermann do: a residue with ``u`` ones has at most ``u // s`` on one of ``s`` disjoint sets.

The algorithms for other codes serve less well. The Gray map is not additive, and an embedding in ``Z/4`` has the right
weights only if each column modulo 4 is repeated, which slows the algorithms for ``Z/4`` down.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import compress
from typing import NamedTuple

from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.subgroups import Subgroup
from sage_swe.weights.weight import Weight
from swe_engine.mixed.jobs import BitCode, CosetSearchJob, ResidueSet, Row, counters
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime.cost import Cost, capped

Weights = tuple[int, int, int]  # of a binary one, of a unit, and of a two

_LONGEST = 64  # coordinates of one modulus, which share a machine word
_HEAVIEST = 16  # times the divisor; the integers of a distribution grow in proportion
_MOST_BITS = 62  # of the number of words, which signed counters of 64 bits must hold
_ROW_SECONDS = 1.5e-8  # to reduce one row of a coset
_WORD_SECONDS = 7e-10
_NODE_SECONDS = 2e-9
_COUNTER_SECONDS = 1e-7
_FEW_RESIDUES = 12  # their dimension, up to which a second set is not worth finding
_DEEPEST_LOOK = 6  # levels
_LONGEST_LOOK = 0.05  # seconds of one level
_BINARY, _HIGH, _RESIDUE = range(3)  # the parts of a row
_WORDS, _CHECKS = range(2)  # the two sides from which a coset is counted


class _Counter(NamedTuple):
    """How many words, or signed checks, have so many ones and twos, in the cosets with so many units."""

    units: int
    side: int
    ones: int
    twos: int
    total: int


def weights_of(space: Subgroup, weight: Weight) -> Weights | None:
    """Return the three weights in units of their divisor, if the kernels take this code and this weight."""
    if space.ring.moduli != (4,) or max(space.moduli.count(2), space.moduli.count(4)) > _LONGEST:
        return None
    tables = {each.ring.size: each.values for each in weight.kinds}
    has_one_table_a_modulus = len(tables) == len(weight.kinds)
    units_weigh_alike = 4 in tables and tables[4][1] == tables[4][3]
    if not (has_one_table_a_modulus and units_weigh_alike):
        return None
    _, unit, two, _ = (value // weight.divisor for value in tables[4])
    one = tables[2][1] // weight.divisor if 2 in tables else unit
    return (one, unit, two) if max(one, unit, two) <= _HEAVIEST else None


def _sum(a: Row, b: Row) -> Row:
    """Return the sum of two rows. Where both are odd, a two is carried."""
    carries = a[2] & b[2]
    return a[0] ^ b[0], a[1] ^ b[1] ^ carries, a[2] ^ b[2]


def _lowest_bit(bits: int) -> int:
    return bits & -bits


def _powers(base: int, highest: int) -> list[int]:
    return [base**i for i in range(highest + 1)]


def _monomials(x: int, y: int, degree: int) -> list[int]:
    return [x ** (degree - i) * y**i for i in range(degree + 1)]


def _reduced(vectors: Sequence[int]) -> list[int]:
    """Return the reduced echelon form of independent binary vectors. The pivot of each is its lowest bit."""
    rows: list[int] = []
    for vector in vectors:
        for row in rows:
            if vector & _lowest_bit(row):
                vector ^= row
        pivot = _lowest_bit(vector)
        rows = [row ^ vector if row & pivot else row for row in rows]
        rows.append(vector)
    return rows


@lru_cache(maxsize=4096)
def _subsets(rows: int, most: int) -> int:
    """Return how many sets of at most so many rows there are."""
    return sum(math.comb(rows, size) for size in range(min(rows, most) + 1))


@lru_cache(maxsize=4096)
def _sums_within(cheap: int, cheap_cost: int, dear: int, dear_cost: int, limit: int) -> int:
    """Return how many sums of rows of two kinds cost at most a limit."""
    counts = range(min(dear, limit // dear_cost) + 1)
    return sum(math.comb(dear, j) * _subsets(cheap, (limit - j * dear_cost) // cheap_cost) for j in counts)


class ResidueCosets:
    """A code with ``alpha`` binary and ``beta`` quaternary coordinates, in the form that the kernels take."""

    def __init__(self, space: Subgroup) -> None:
        (part,) = space.parts
        self._part = part
        self._moduli = space.moduli
        self.alpha, self.beta = self._moduli.count(2), self._moduli.count(4)
        self.delta = part.ranks[0]  # the dimension of the residues
        self.dimension = part.rank  # of the words of order 2, and so of each coset

    @cached_property
    def code(self) -> BitCode:
        """The rows as bits."""
        # A binary entry is embedded as a two. So one integer holds a row's high bits, then its binary entries.
        places = {4: iter(range(_LONGEST)), 2: iter(range(_LONGEST, 2 * _LONGEST))}
        bits = [1 << next(places[modulus]) for modulus in self._moduli]
        rows = self._part.generators.lists()
        highs = [sum(compress(bits, [entry > 1 for entry in row])) for row in rows]
        residues = [sum(compress(bits, [entry & 1 for entry in row])) for row in rows[: self.delta]]
        lifts = [(*divmod(own, 1 << _LONGEST), residue) for own, residue in zip(highs, residues, strict=False)]
        # Twice a lift has its twos where the residue is 1. The later generators have the order 2 themselves.
        of_order_two = _reduced(residues + highs[self.delta :])
        torsion = [(*divmod(row, 1 << _LONGEST), 0) for row in of_order_two]
        return BitCode(self.alpha, self.beta, tuple(lifts), tuple(torsion))

    def _residues(self, units: int) -> float:
        """Estimate the residues of a weight, as for a random code."""
        return math.comb(self.beta, units) * 2.0 ** (self.delta - self.beta)

    def count_cost(self) -> Cost:
        """Estimate :meth:`value`. It is infinite if the counters cannot hold the words."""
        if self.dimension + self.delta > _MOST_BITS:
            return Cost(math.inf, 0, "enumeration")

        def coset_seconds(units: int) -> float:
            checks = max(0, self.alpha + self.beta - units - self.dimension)
            return self.dimension * _ROW_SECONDS + 2.0 ** min(self.dimension, checks) * _WORD_SECONDS

        seconds = coset_seconds(0) + sum(self._residues(units) * coset_seconds(units) for units in range(self.beta + 1))
        return Cost(3e-4 + seconds + self.alpha * self.beta**2 * _COUNTER_SECONDS, 0, "enumeration")

    def _counters(self) -> Iterator[_Counter]:
        for place, count in counters(self.code, self.count_cost().seconds).items():
            place, twos = divmod(place, self.beta + 1)
            place, ones = divmod(place, self.alpha + 1)
            units, side = divmod(place, 2)
            yield _Counter(units, side, ones, twos, count)

    def value(self, binary: Sequence[int], quaternary: Sequence[int]) -> int:
        """
        Return the enumerator of the code at numbers for the binary entries 0 and 1, and for 0, a unit and 2.

        By Poisson's summation, the sum over a coset is its size times the mean of a signed sum over its checks, which
        is taken at the sum and the difference of the two numbers of each column.
        """
        alpha, beta = self.alpha, self.beta
        x0, x1 = binary
        y0, y1, y2 = quaternary
        of_binary = {_WORDS: _monomials(x0, x1, alpha), _CHECKS: _monomials(x0 + x1, x0 - x1, alpha)}
        of_zeros = {_WORDS: _powers(y0, beta), _CHECKS: _powers(y0 + y2, beta)}
        of_twos = {_WORDS: _powers(y2, beta), _CHECKS: _powers(y0 - y2, beta)}
        # One factor at a time, as the products of these long integers take most of the time.
        by_twos: dict[tuple[int, int, int], int] = defaultdict(int)
        for units, side, ones, twos, count in self._counters():
            by_twos[units, side, twos] += count * of_binary[side][ones]
        by_units: dict[tuple[int, int], int] = defaultdict(int)
        for (units, side, twos), total in by_twos.items():
            by_units[units, side] += total * of_zeros[side][beta - units - twos] * of_twos[side][twos]
        value = 0
        for (units, side), total in by_units.items():
            if side == _CHECKS:
                columns = alpha + beta - units
                total = (total << self.dimension) >> columns
            value += y1**units * total
        return int(value)

    def _set_besides(self, lifts: Sequence[Row], used: int) -> ResidueSet:
        """Bring the residues of the lifts to echelon form, with pivots outside some columns."""
        rows = list(lifts)
        mask = 0
        for rank in range(self.delta):
            with_unused_column = (a for a in range(rank, self.delta) if rows[a][_RESIDUE] & ~used)
            number = next(with_unused_column, None)
            if number is None:
                break
            rows[rank], rows[number] = rows[number], rows[rank]
            row = rows[rank]
            pivot = _lowest_bit(row[_RESIDUE] & ~used)
            rows = [_sum(each, row) if each[_RESIDUE] & pivot and each is not row else each for each in rows]
            mask |= pivot
        return ResidueSet(mask, mask.bit_count(), tuple(rows))

    @cached_property
    def _sets(self) -> tuple[ResidueSet, ...]:
        """Disjoint sets of columns, as long as the residues keep more than half their dimension on them."""
        sets = [self._set_besides(self.code.lifts, 0)]
        while self.delta > _FEW_RESIDUES:
            further = self._set_besides(sets[-1].lifts, sum(each.mask for each in sets))
            if 2 * further.rank <= self.delta:
                break
            sets.append(further)
        return tuple(sets)

    def _visits(self, sets: Sequence[ResidueSet], units: int) -> float:
        """Count the residues that are visited to meet all with so many units. Lifts that vanish on a set are free."""
        level = units // len(sets)
        return capped(sum(_subsets(each.rank, level) << (self.delta - each.rank) for each in sets))

    def search(self, weights: Weights, bound: int) -> CosetSearchJob:
        """Return the search for a minimum-weight word within a bound, on the sets that visit the fewest residues."""
        most_units = bound // weights[1]
        choices = (self._sets[:count] for count in range(1, len(self._sets) + 1))
        best = min(choices, key=lambda sets: self._visits(sets, most_units))
        return CosetSearchJob(self.code, best, weights, bound)

    def first_look(self, weights: Weights, bound: int, enough: int) -> tuple[list[int], CosetSearchJob]:
        """
        Return a light word within a bound, if a look at few residues finds one, and the search for a lighter one.

        The cost of a search falls steeply with its bound. So look at the residues of rising level, and in each coset
        only at the words whose pivots weigh no more than a two; in that of zero, at a two more for each level. Go on
        while a look is short, and costs at most a tenth of the search that it may shorten.
        """
        _, _, two = weights
        found: list[int] = []
        search = self.search(weights, bound)._replace(enough=enough)
        for level in range(1, _DEEPEST_LOOK + 1):
            look = search._replace(most_level=level, most_cost=two, most_zero_cost=(level + 1) * two)
            seconds = self._visits(search.sets, level * len(search.sets)) * self.dimension * _ROW_SECONDS
            seconds += self.coset_seconds(look._replace(bound=look.most_zero_cost), 0)
            whole = self.search_seconds(search) + self.coset_seconds(search, 0)
            is_too_dear = seconds > min(whole / 10, _LONGEST_LOOK)
            if level > 1 and is_too_dear:
                break
            if lighter := look.minimum_word(0):
                found = lighter
                search = self.search(weights, lighter[0] - 1)._replace(enough=enough)
            if found and found[0] <= enough:
                break
        return found, search

    def _repeats(self, weights: Weights) -> list[tuple[int, int]]:
        """Return the part of a row and the bit for each column of :meth:`torsion_code`."""
        one, _, two = weights
        binary = [(_BINARY, bit) for bit in range(self.alpha)]
        quaternary = [(_HIGH, bit) for bit in range(self.beta)]
        divisor = math.gcd(one, two)
        return quaternary * (two // divisor) + binary * (one // divisor)

    def torsion_code(self, weights: Weights) -> RowSpace:
        """Return the words of order 2 as a binary code, with each column repeated in proportion to its weight."""
        columns = self._repeats(weights)
        torsion = self.code.torsion
        entries = [row[part] >> bit & 1 for row in torsion for part, bit in columns]
        return RowSpace.spanned_by(Rows(ChainRing(2, 1), len(torsion), len(columns), entries))

    def torsion_row(self, word: Sequence[int], weights: Weights) -> list[int]:
        """Return the row of a word of that code."""
        row = [0, 0, 0]
        for part, bit in compress(self._repeats(weights), word):
            row[part] |= 1 << bit
        return row

    @cached_property
    def _rows_with_twos(self) -> int:
        return sum(1 for row in self.code.torsion if row[_HIGH])

    def coset_seconds(self, search: CosetSearchJob, units: int) -> float:
        """Estimate the search of one coset. It visits the sums of rows whose pivots weigh what the units leave."""
        one, unit, two = search.weights
        quaternary_pivots = min(self._rows_with_twos, self.beta - units)
        binary_pivots = min(self.alpha, self.dimension - quaternary_pivots)
        nodes = _sums_within(binary_pivots, one, quaternary_pivots, two, search.bound - unit * units)
        return self.dimension * _ROW_SECONDS + capped(nodes) * _NODE_SECONDS

    def search_seconds(self, search: CosetSearchJob) -> float:
        """Estimate a search but for the zero residue."""
        most = min(self.beta, search.bound // search.weights[1])
        cosets = sum(self._residues(units) * self.coset_seconds(search, units) for units in range(1, most + 1))
        return cosets + self._visits(search.sets, most) * _NODE_SECONDS

    def word(self, row: Sequence[int], space: Subgroup) -> list[int]:
        """Return a word that has these bits, but for the twos beside its units, which the kernel has dropped."""
        binary, high, residue = row
        binary_columns = [t for t, modulus in enumerate(self._moduli) if modulus == 2]
        quaternary_columns = [t for t, modulus in enumerate(self._moduli) if modulus == 4]
        vector = [0] * space.length
        for place, t in enumerate(binary_columns):
            vector[t] = binary >> place & 1
        for place, t in enumerate(quaternary_columns):
            vector[t] = (residue >> place & 1) + 2 * (high >> place & 1)
        # The vector is a word plus twos at some of its units. Solve for those.
        units = [t for t in quaternary_columns if vector[t] % 2]
        doubled = [[2 if other == t else 0 for other in range(space.length)] for t in units]
        dropped = space.coefficients(doubled, vector)
        if dropped is None:
            raise ArithmeticError("the vector that was found in a coset of the torsion code is no word")
        for t, coefficient in zip(units, dropped, strict=True):
            vector[t] = (vector[t] - 2 * coefficient) % 4
        return vector


def distribution(cosets: ResidueCosets, weights: Weights, size: int, of_dual: bool) -> dict[int, int]:
    """
    Return the numbers of words by weight, in the code or in its dual. The one that is asked for has this ``size``.

    No count exceeds the size, so at a greater power of 2 the weight enumerator has the counts as its digits. For the
    dual, MacWilliams's identity puts a sum of characters in the place of each symbol, and divides by the code's size.
    """
    bits = size.bit_length()
    one, unit, two = (1 << (bits * weight) for weight in weights)
    if of_dual:
        value = cosets.value((1 + one, 1 - one), (1 + 2 * unit + two, 1 - two, 1 - 2 * unit + two))
        value >>= cosets.dimension + cosets.delta
    else:
        value = cosets.value((1, one), (1, unit, two))
    mask = (1 << bits) - 1
    digits = ((value >> shift) & mask for shift in range(0, value.bit_length(), bits))
    counts = {weight: count for weight, count in enumerate(digits) if count}
    if sum(counts.values()) != size:
        raise ArithmeticError("the counts do not add up to the size of the code")
    return counts
