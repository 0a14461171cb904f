"""
The weights and the lightest word of a code with the moduli 2 and 4, from the fibres of its residues.

The Gray map of such a code is not additive, and its embedding in ``Z/4`` has the right weights only if each column
modulo 4 is repeated, which slows the algorithms for ``Z/4`` down. Here each residue is a question about a binary coset
instead. That is counted through its words or its parity checks, whichever are fewer, or searched from its pivots.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import compress

from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.subgroups import Subgroup
from swe_engine.mixed.jobs import Code, ResidueSet, Row, Search, counters
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime.cost import Cost, capped

Weights = tuple[int, int, int]  # of a binary one, of a unit, and of a two

_LONGEST = 64
_HEAVIEST = 16  # times the divisor
_MOST_BITS = 62  # of the number of words that are counted
_ROW_SECONDS = 1.5e-8  # to reduce one row of a fibre
_WORD_SECONDS = 7e-10
_NODE_SECONDS = 2e-9
_COUNTER_SECONDS = 1e-7
_FEW_RESIDUES = 12  # bits
_DEEPEST_LOOK, _LONGEST_LOOK = 6, 0.05  # levels, and seconds of one


def weights_of(space: Subgroup, weight: BlockWeight) -> Weights | None:
    """Return the three weights in units of their divisor, if the kernels take this code and this weight."""
    if space.ring.moduli != (4,) or max(space.moduli.count(2), space.moduli.count(4)) > _LONGEST:
        return None
    tables = {each.ring.size: each.values for each in weight.kinds}
    if len(tables) < len(weight.kinds) or 4 not in tables or tables[4][1] != tables[4][3]:
        return None
    one, unit, two = (value // weight.divisor for value in (tables.get(2, tables[4])[1], *tables[4][1:3]))
    return (one, unit, two) if max(one, unit, two) <= _HEAVIEST else None


def _sum(a: Row, b: Row) -> Row:
    return a[0] ^ b[0], a[1] ^ b[1] ^ (a[2] & b[2]), a[2] ^ b[2]


def _reduced(vectors: Sequence[int]) -> list[int]:
    """Return the reduced echelon form of independent binary vectors. The pivot of each is its lowest bit."""
    rows: list[int] = []
    for vector in vectors:
        for row in rows:
            if vector & row & -row:
                vector ^= row
        pivot = vector & -vector
        rows = [row ^ vector if row & pivot else row for row in rows]
        rows.append(vector)
    return rows


@lru_cache(maxsize=4096)
def _sums_within(cheap: int, cheap_cost: int, dear: int, dear_cost: int, limit: int) -> int:
    """Return how many sums of rows of two kinds cost at most a limit."""
    return sum(
        math.comb(dear, j) * math.comb(cheap, i)
        for j in range(min(dear, limit // dear_cost) + 1)
        for i in range(min(cheap, (limit - j * dear_cost) // cheap_cost) + 1)
    )


class Fibres:
    """A code in the form that the kernels take."""

    def __init__(self, space: Subgroup) -> None:
        (part,) = space.parts
        self._moduli, self.delta = space.moduli, part.ranks[0]
        self._part, self.dimension = part, part.rank
        self.alpha, self.beta = self._moduli.count(2), self._moduli.count(4)

    @cached_property
    def code(self) -> Code:
        """The rows as bits."""
        places = {modulus: (1 << place for place in range(_LONGEST)) for modulus in (2, 4)}
        # One integer for a row: its twos, then its binary entries, which are embedded as twos.
        bits = [next(places[modulus]) << (_LONGEST if modulus == 2 else 0) for modulus in self._moduli]
        rows = self._part.generators.lists()
        highs = [sum(compress(bits, [entry > 1 for entry in row])) for row in rows]
        lows = [sum(compress(bits, [entry & 1 for entry in row])) for row in rows[: self.delta]]
        lifts = [(*divmod(high, 1 << _LONGEST), low) for high, low in zip(highs, lows, strict=False)]
        torsion = [(*divmod(row, 1 << _LONGEST), 0) for row in _reduced(lows + highs[self.delta :])]
        return Code(self.alpha, self.beta, tuple(lifts), tuple(torsion))

    def _residues(self, units: int) -> float:
        """Estimate the residues of a weight."""
        return math.comb(self.beta, units) * 2.0 ** (self.delta - self.beta)

    def count_cost(self) -> Cost:
        """Estimate :meth:`value`. It is infinite if the counters cannot hold the words."""
        if self.dimension + self.delta > _MOST_BITS:
            return Cost(math.inf, 0, "enumeration")

        def fibre_seconds(units: int) -> float:
            checks = max(0, self.alpha + self.beta - units - self.dimension)
            return self.dimension * _ROW_SECONDS + 2.0 ** min(self.dimension, checks) * _WORD_SECONDS

        seconds = fibre_seconds(0) + sum(self._residues(units) * fibre_seconds(units) for units in range(self.beta + 1))
        return Cost(3e-4 + seconds + self.alpha * self.beta**2 * _COUNTER_SECONDS, 0, "enumeration")

    def value(self, binary: Sequence[int], quaternary: Sequence[int]) -> int:
        """Return the sum over all words of a product: of a number for each binary entry, or for 0, a unit or 2."""
        alpha, beta = self.alpha, self.beta
        (x0, x1), (y0, y1, y2) = binary, quaternary
        # Poisson's summation gives the sum over a coset from its checks, at these numbers.
        xs, ys = [(x0, x1), (x0 + x1, x0 - x1)], [(y0, y2), (y0 + y2, y0 - y2)]
        of_ones = [[a ** (alpha - i) * b**i for i in range(alpha + 1)] for a, b in xs]
        powers = [[[base**j for j in range(beta + 1)] for base in pair] for pair in ys]
        sums: dict[tuple[int, int], int] = defaultdict(int)
        for place, count in counters(self.code, self.count_cost().seconds).items():
            rest, twos = divmod(place, beta + 1)
            kind, ones = divmod(rest, alpha + 1)
            sums[kind, twos] += count * of_ones[kind % 2][ones]
        fibres: dict[int, int] = defaultdict(int)
        for (kind, twos), total in sums.items():
            of_zeros, of_twos = powers[kind % 2]
            fibres[kind] += total * of_zeros[beta - kind // 2 - twos] * of_twos[twos]
        value = 0
        for kind, total in fibres.items():
            units, are_checks = divmod(kind, 2)
            value += y1**units * (total << self.dimension >> alpha + beta - units if are_checks else total)
        return int(value)

    def _sets(self) -> Iterator[ResidueSet]:
        """Yield disjoint sets of columns, as long as the residues have a high rank on them."""
        lifts, used = list(self.code.lifts), 0
        while True:
            mask = rank = 0
            for _ in range(self.delta):
                number = next((a for a in range(rank, self.delta) if lifts[a][2] & ~used), None)
                if number is None:
                    break
                lifts[rank], lifts[number] = lifts[number], lifts[rank]
                row, free = lifts[rank], lifts[rank][2] & ~used
                pivot = free & -free
                lifts = [_sum(each, row) if each[2] & pivot and each is not row else each for each in lifts]
                mask, rank = mask | pivot, rank + 1
            if used and 2 * rank <= self.delta:
                return
            yield ResidueSet(mask, rank, tuple(lifts))
            if self.delta <= _FEW_RESIDUES:
                return
            used |= mask

    def _visits(self, sets: Sequence[ResidueSet], units: int) -> float:
        level = units // len(sets)
        return capped(sum(_sums_within(each.rank, 1, 0, 1, level) << self.delta - each.rank for each in sets))

    def search(self, weights: Weights, bound: int) -> Search:
        """Return the search for the lightest word within a bound, on the sets that visit the fewest residues."""
        sets = self._all_sets
        best = min(
            (sets[:count] for count in range(1, len(sets) + 1)),
            key=lambda some: self._visits(some, bound // weights[1]),
        )
        return Search(self.code, best, weights, bound)

    def first_look(self, weights: Weights, bound: int, enough: int) -> tuple[list[int], Search]:
        """Return a light word within a bound, if a look at few residues finds one, and the search for a lighter one."""
        found: list[int] = []
        search = self.search(weights, bound)._replace(enough=enough)
        for level in range(1, _DEEPEST_LOOK + 1):
            look = search._replace(most_level=level, most_cost=weights[2], most_zero_cost=(level + 1) * weights[2])
            seconds = self._visits(search.sets, level * len(search.sets)) * self.dimension * _ROW_SECONDS
            seconds += self.fibre_seconds(look._replace(bound=look.most_zero_cost), 0)
            whole = self.search_seconds(search) + self.fibre_seconds(search, 0)
            if level > 1 and seconds > min(whole / 10, _LONGEST_LOOK):
                break
            if lighter := look.lightest(0):
                found, search = lighter, self.search(weights, lighter[0] - 1)._replace(enough=enough)
            if found and found[0] <= enough:
                break
        return found, search

    def _repeats(self, weights: Weights) -> list[tuple[int, int]]:
        """Return the part of a row and the bit for each column of :meth:`zero_fibre`."""
        one, _, two = weights
        binary, twos = [(0, bit) for bit in range(self.alpha)], [(1, bit) for bit in range(self.beta)]
        return twos * (two // math.gcd(one, two)) + binary * (one // math.gcd(one, two))

    def zero_fibre(self, weights: Weights) -> RowSpace:
        """Return the words of order 2 as a binary code, with each column repeated in proportion to its weight."""
        columns, torsion = self._repeats(weights), self.code.torsion
        entries = [row[part] >> bit & 1 for row in torsion for part, bit in columns]
        return RowSpace.spanned_by(Rows(ChainRing(2, 1), len(torsion), len(columns), entries))

    def zero_fibre_row(self, word: Sequence[int], weights: Weights) -> list[int]:
        """Return the row of a word of that code."""
        row = [0, 0, 0]
        for part, bit in compress(self._repeats(weights), word):
            row[part] |= 1 << bit
        return row

    @cached_property
    def _all_sets(self) -> tuple[ResidueSet, ...]:
        return tuple(self._sets())

    def fibre_seconds(self, search: Search, units: int) -> float:
        """Estimate the search of one fibre."""
        one, unit, two = search.weights
        dear = min(sum(bool(row[1]) for row in self.code.torsion), self.beta - units)
        nodes = _sums_within(min(self.alpha, self.dimension - dear), one, dear, two, search.bound - unit * units)
        return self.dimension * _ROW_SECONDS + capped(nodes) * _NODE_SECONDS

    def search_seconds(self, search: Search) -> float:
        """Estimate a search but for the zero residue."""
        most = min(self.beta, search.bound // search.weights[1])
        fibres = sum(self._residues(units) * self.fibre_seconds(search, units) for units in range(1, most + 1))
        return fibres + self._visits(search.sets, most) * _NODE_SECONDS

    def word(self, row: Sequence[int], space: Subgroup) -> list[int]:
        """Return a word that has these bits, but for the twos beside its units, which the kernel has dropped."""
        binary, twos, residue = row
        columns = {modulus: [t for t, each in enumerate(self._moduli) if each == modulus] for modulus in (2, 4)}
        vector, doubled = [0] * space.length, []
        for place, t in enumerate(columns[2]):
            vector[t] = binary >> place & 1
        for place, t in enumerate(columns[4]):
            vector[t] = (residue >> place & 1) + 2 * (twos >> place & 1)
            doubled += [[2 * (t == other) for other in range(space.length)]] if residue >> place & 1 else []
        signs = space.coefficients(doubled, vector)
        if signs is None:
            raise ArithmeticError("the lightest vector of a fibre is no word")
        return [
            (entry - sum(sign * each[t] for sign, each in zip(signs, doubled, strict=True))) % 4
            for t, entry in enumerate(vector)
        ]


def distribution(fibres: Fibres, weights: Weights, size: int, of_dual: bool) -> dict[int, int]:
    """Return the numbers of words by weight, or those of the dual, which has this size. A large base separates them."""
    bits = size.bit_length()
    one, unit, two = (1 << bits * weight for weight in weights)
    if of_dual:
        value = fibres.value((1 + one, 1 - one), (1 + 2 * unit + two, 1 - two, 1 - 2 * unit + two))
        value >>= fibres.dimension + fibres.delta
    else:
        value = fibres.value((1, one), (1, unit, two))
    digits = ((weight, value >> bits * weight & (1 << bits) - 1) for weight in range(value.bit_length() // bits + 1))
    counts = {weight: count for weight, count in digits if count}
    if sum(counts.values()) != size:
        raise ArithmeticError("the counts do not add up to the size of the code")
    return counts
