"""
Counting the sets of coordinates by their size and by the number of words that vanish on them.

That number is the size of the code divided by that of its *restriction*, the words cut down to the set. Nearly all
restrictions are as large as they can be, and are counted by binomial coefficients. There are three ways to the others.

- Over a field the Tutte polynomial of the code's matroid counts all sets by size and rank.
- Over a chain ring, or a product of such, a restriction is as large as it can be if the set has full rank in each
  torsion code. The same recursion lists the other sets, and each of those takes an elimination over the ring.
- For any other code each set of the middle size takes an elimination. A larger set takes one only if a word vanishes on
  it without its last coordinate, and a smaller one only if a word of the dual lies in it with one more coordinate.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations
from operator import add
from typing import NamedTuple

from swe_engine.rings.echelon import Echelon, echelon, primitive_rows
from swe_engine.rings.rows import Rows
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import settled_split
from swe_engine.runtime.cost import capped
from swe_engine.runtime.jobs import Jobs, run_jobs
from swe_engine.runtime.watch import Watch
from swe_engine.subsets.branches import ALL_SETS, SetBranch, members, split
from swe_engine.subsets.fields import MAX_FIELD, logarithms
from swe_engine.subsets.walks import COLOOP, INSIDE, LOOP, DeficientSets, TuttePolynomial

# The size of a restriction, as the exponent of q in that of each part.
Exponents = tuple[int, ...]
# The number of sets of each size whose restrictions have each size.
Tally = Counter[tuple[int, Exponents]]
# The number of sets of each size on which each number of words vanish.
Vanishing = dict[tuple[int, int], int]


class StandardForm(NamedTuple):
    """A standard form over a chain ring."""

    rows: Rows
    pivots: list[int]
    valuations: list[int]

    def exponent(self, columns: set[int]) -> int:
        """Return that of a restriction. A column with a unit pivot is zero in all other rows, so it needs no work."""
        free = self.valuations.count(0)
        units = columns.intersection(self.pivots[:free])
        rows = self.rows.rows([row for row, pivot in enumerate(self.pivots) if pivot not in units])
        valuations = echelon(rows.columns(columns - units)).valuations
        return self.rows.ring.m * (len(units) + len(valuations)) - sum(valuations)

    def greatest_exponent(self, columns: int) -> int:
        """Return the most that a restriction to so many columns can have."""
        return sum(self.rows.ring.m - valuation for valuation in self.valuations[:columns])

    def torsion_ranks(self) -> list[int]:
        """Return the dimensions of the distinct torsion codes."""
        return list({valuation: rank for rank, valuation in enumerate(self.valuations, 1)}.values())

    def torsion_codes(self) -> list[Rows]:
        """Return a basis of each."""
        residues = primitive_rows(Echelon(*self)).over(self.rows.ring.residue_field)
        return [residues.rows(range(rank)) for rank in self.torsion_ranks()]


def _subsets(points: Sequence[int]) -> Iterator[tuple[int, ...]]:
    return chain.from_iterable(combinations(points, size) for size in range(len(points) + 1))


def _shifted(coefficients: Sequence[int]) -> list[int]:
    """Return the coefficients of a polynomial at ``x + 1``."""
    found: list[int] = []
    for coefficient in reversed(coefficients):
        found = list(map(add, [coefficient, *found], [*found, 0]))
    return found


@keys.stored_as(keys.SET_RESULT_FIELDS)
class SetRecords(NamedTuple):
    """For each kind of set, their number, their size, and the exponents of their restrictions."""

    sets: list[list[int]]


@dataclass(frozen=True)
class SetCount:
    """
    The count for a code that is the sum of some ``parts``, whose sizes are coprime. It is its own job.

    A coordinate has ``width`` columns in each part. ``alphabets`` has for each the exponents of all its symbols.
    """

    parts: tuple[StandardForm, ...]
    width: int
    alphabets: tuple[Exponents, ...]
    branch: SetBranch = ALL_SETS

    @property
    def length(self) -> int:
        """The number of coordinates."""
        return len(self.alphabets)

    @property
    def middle(self) -> int:
        """The size from which on no word vanishes on most sets."""
        return -(-max(part.rows.height for part in self.parts) // self.width)

    def has_torsion_codes(self) -> bool:
        """Return whether codes over fields that the kernel takes show where a restriction may be small."""
        return self.width == 1 and all(part.rows.ring.q < MAX_FIELD for part in self.parts)

    def is_over_field(self) -> bool:
        """Return whether the code is one of those itself."""
        return self.has_torsion_codes() and [part.rows.ring.m for part in self.parts] == [1]

    def work(self, inside: int, outside: int) -> float:
        """Return how many sets of the middle size a branch has."""
        return capped(math.comb(self.length - inside - outside, self.middle - inside)) if inside < self.middle else 0

    def _exponents(self, coordinates: Sequence[int]) -> Exponents:
        columns = {t * self.width + c for t in coordinates for c in range(self.width)}
        return tuple(part.exponent(columns) for part in self.parts)

    def _greatest(self, size: int) -> Exponents:
        return tuple(part.greatest_exponent(size * self.width) for part in self.parts)

    def _all_symbols(self, coordinates: Sequence[int]) -> Exponents:
        return tuple(sum(self.alphabets[t][number] for t in coordinates) for number in range(len(self.parts)))

    def _by_tutte_polynomial(self, watch: Watch) -> Tally:
        rows = self.parts[0].rows
        minor = self.branch.minor(rows)
        tutte = TuttePolynomial(minor, logarithms(rows.ring), watch).run()
        tally = Tally()
        for nullity, column in enumerate(zip(*map(_shifted, tutte), strict=True), minor.nullity):
            for corank, count in enumerate(_shifted(column), minor.corank):
                tally[rows.height - corank + nullity, (rows.height - corank,)] = count
        return tally

    def _deficient_sets(self, rows: Rows, watch: Watch, take: Callable[[list[int]], None]) -> None:
        """Hand over the sets that neither are independent nor span, in a code over a field."""
        minor = self.branch.minor(rows)
        order, decided = minor.basis + minor.others, members(self.branch.inside)

        def around_basis(roles: bytes) -> None:
            inside, loops, coloops = (
                [t for t, role in zip(order, roles, strict=True) if role == wanted] for wanted in (INSIDE, LOOP, COLOOP)
            )
            for dependent in filter(lambda chosen: chosen or minor.nullity, _subsets(loops)):
                for independent in _subsets(coloops):
                    if minor.corank or len(independent) < len(coloops):
                        take([*decided, *inside, *dependent, *independent])

        DeficientSets(minor, logarithms(rows.ring), watch).run(around_basis)

    def _by_torsion_codes(self, watch: Watch) -> Tally:
        decided, undecided = self.branch.inside.bit_count(), len(self.branch.open_coordinates(self.length))
        greatest = list(map(self._greatest, range(self.length + 1)))
        tally = Tally({(decided + j, greatest[decided + j]): math.comb(undecided, j) for j in range(undecided + 1)})
        seen = set()  # a set may be deficient in several codes

        def take(coordinates: list[int]) -> None:
            watch.check(list)
            mask, size = sum(1 << t for t in coordinates), len(coordinates)
            if mask not in seen:
                seen.add(mask)
                tally[size, greatest[size]] -= 1
                tally[size, self._exponents(coordinates)] += 1

        for rows in chain.from_iterable(part.torsion_codes() for part in self.parts):
            self._deficient_sets(rows, watch, take)
        return tally

    def _usual_tally(self, decided: list[int], undecided: list[int]) -> Tally:
        """Return the tally if all symbols occurred on the sets below the middle, and no word vanished on the others."""
        tally = Tally({(len(decided), self._all_symbols(decided)): 1})
        for t in undecided:
            tally += {(j + 1, tuple(map(add, each, self.alphabets[t]))): count for (j, each), count in tally.items()}
        usual, whole = Tally(), self._greatest(self.length)
        for (size, exponents), count in tally.items():
            usual[size, exponents if size < self.middle else whole] += count
        return usual

    def _from_the_middle(self, watch: Watch) -> Tally:
        decided, undecided = members(self.branch.inside), self.branch.open_coordinates(self.length)
        tally, whole = self._usual_tally(decided, undecided), self._greatest(self.length)

        def visit(places: tuple[int, ...], upwards: bool, downwards: bool) -> None:
            watch.check(list)
            coordinates = decided + [undecided[place] for place in places]
            size, exponents, ambient = len(coordinates), self._exponents(coordinates), self._all_symbols(coordinates)
            tally[size, ambient if size < self.middle else whole] -= 1
            tally[size, exponents] += 1
            if upwards and exponents != whole:
                for place in range(max(places, default=-1) + 1, len(undecided)):
                    visit((*places, place), True, False)
            if downwards and exponents != ambient:
                for gap in (at for at, place in enumerate(places) if at == place):  # so it is the first that is missing
                    visit(places[:gap] + places[gap + 1 :], False, True)

        chosen = min(max(0, self.middle - len(decided)), len(undecided))
        for places in combinations(range(len(undecided)), chosen):
            visit(places, True, True)
        return tally

    def description(self) -> bytes:
        parts = [(part.rows.ring, part.rows.lists()) for part in self.parts]
        return keys.SET_JOB(parts, self.width, self.length, list(self.branch)).encode()

    def __call__(self, watch: Watch | None = None) -> SetRecords:
        if self.is_over_field():
            tally = self._by_tutte_polynomial(watch or Watch())
        elif self.has_torsion_codes():
            tally = self._by_torsion_codes(watch or Watch())
        else:
            tally = self._from_the_middle(watch or Watch())
        copies = self.branch.copies
        return SetRecords([[copies * count, size, *each] for (size, each), count in sorted(tally.items()) if count])

    def counts(self, branches: Sequence[SetBranch], seconds: float) -> Vanishing:
        """Run the count, from branches that stand for all sets. An estimate in ``seconds`` decides its split."""
        tally = Tally()
        cut = settled_split(self, split(branches, self.length, self.work, seconds)).branches

        def job(number: int) -> SetCount:
            return SetCount(self.parts, self.width, self.alphabets, SetBranch(*cut[number]))

        def merge(result: SetRecords) -> None:
            for count, size, *exponents in result.sets:
                tally[size, tuple(exponents)] += count

        def words(exponents: Exponents) -> int:
            return math.prod(part.rows.ring.q**each for part, each in zip(self.parts, exponents, strict=True))

        run_jobs(Jobs("sets", len(cut), job, SetRecords, seconds), merge)
        if tally.total() != 2**self.length:
            raise ArithmeticError("the counts do not add up to the number of all sets")
        whole = words(self._greatest(self.length))
        return {(size, whole // words(exponents)): count for (size, exponents), count in tally.items()}
