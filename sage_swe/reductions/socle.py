"""
The socle of a code: the words that every nilpotent scalar takes to zero.

Each nonzero word has a nonzero multiple there, whose support is no larger. So the socle has the Hamming distance of the
code. Over a Frobenius ring its entries lie in one least ideal, and it is a code over the residue field.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from sage_swe.distance.supports import supports_cost, words_on_supports
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.code_space import Word
from sage_swe.modules.local_factors import LocalFactor, is_frobenius, local_factors, members
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.subgroups import Flat, Subgroup, as_subgroup
from sage_swe.modules.subrings import is_whole, radical
from sage_swe.reductions.reduction import Reduced, Reduction
from sage_swe.solvers.counts import expected_length, listing
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Offer, Route, Way
from sage_swe.solvers.problems import WordList
from sage_swe.weights.weight import Weight, hamming_weight
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun


def _last_torsion_code(known: Knowledge, space: RowSpace) -> Reduced:
    """Return the socle of a code over a chain ring. A family knows it as its residue code."""
    ring, field = space.ring, space.ring.residue_field
    family, automorphisms = known.family, known.automorphisms
    least_ideal = ring.size // ring.q

    def maps() -> list[Monomial]:
        return family.automorphisms(field) if family else [each.reduced(field) for each in automorphisms.generators()]

    def lift(symbols: Sequence[int]) -> list[int]:
        return [symbol * least_ideal for symbol in symbols]  # each becomes the last digit

    socle = Knowledge(space.torsion_code(ring.m - 1), KnownAutomorphisms(maps if family else maps()), family)
    return Reduced(socle, hamming_weight(field, space.length), lift)


def _placed(space: Subgroup, symbols_at: Sequence[Sequence[int]]) -> list[Flat]:
    """Return the vectors with one of some symbols at one coordinate, and zeros elsewhere."""
    degree = space.ring.degree
    width = len(space.moduli)
    return [
        [0] * (t * degree) + list(alphabet.coordinates(symbol)) + [0] * (width - (t + 1) * degree)
        for t, alphabet in enumerate(space.alphabets)
        for symbol in symbols_at[t]
    ]


def _least_ideal_bases(space: Subgroup, factor: LocalFactor) -> list[list[int]]:
    """Return for each coordinate a basis, over the prime field, of the least ideal of a local factor."""
    ring = space.ring
    if ring.degree == 1:  # a coordinate whose modulus is prime to p has no such ideal
        return [[modulus // factor.p] if modulus % factor.p == 0 else [] for modulus in space.moduli]
    least = members(factor.socle)[0]
    basis = [ring.multiply(least, each) for each in factor.field_basis]
    return [basis] * space.length


def _over_residue_field(known: Knowledge, space: Subgroup, factor: LocalFactor) -> Reduced:
    """Return the words that lie in the one least ideal of a local factor, as a code over its residue field."""
    field = factor.field
    bases = _least_ideal_bases(space, factor)
    kept = [t for t, basis in enumerate(bases) if basis]
    if space.ring.degree == 1 and set(space.scales) == {1}:  # a torsion code keeps sparse checks
        (part,) = (each for each in space.parts if each.ring.p == factor.p)
        code = part.torsion_code(part.ring.m - 1)
    else:
        r = field.r
        solutions = space.solutions(_placed(space, bases))
        rows = [[field.symbol(row[at : at + r]) for at in range(0, len(row), r)] for row in solutions]
        code = RowSpace.spanned_by(Rows.of(field, len(kept), rows))

    def lift(symbols: Sequence[int]) -> list[int]:
        entries = [0] * space.length
        for t, symbol in zip(kept, symbols, strict=True):
            entries[t] = space.alphabets[t].combination(field.coordinates(symbol), bases[t])
        return entries

    residue = cache(factor.residue)
    automorphisms = known.automorphisms.generators() if len(kept) == space.length else []
    maps = [Monomial(each.images, tuple(map(residue, each.scalars))) for each in automorphisms]
    return Reduced(Knowledge(code, KnownAutomorphisms(maps)), hamming_weight(field, len(kept)), lift)


def _has_least_ideals(space: Subgroup) -> bool:
    """Return whether the socle is a sum of codes over the residue fields."""
    ring = space.ring
    has_plain_alphabets = ring.degree == 1 or set(space.alphabets) == {ring}
    return has_plain_alphabets and is_whole(space.scalars) and is_frobenius(ring)


def _factors_with_words(space: Subgroup) -> list[LocalFactor]:
    """Return the local factors of the ring in which the component of a nonzero code is not zero."""
    possible = [each for each in local_factors(space.ring) if space.size() % each.p == 0]
    return possible if len(possible) == 1 else [each for each in possible if space.times([each.idempotent]).size() > 1]


class Socle(Reduction):
    """It needs the Hamming weight."""

    def applies(self, known: Knowledge, weight: Weight) -> bool:
        is_over_a_field = isinstance(known.space, RowSpace) and known.space.ring.m == 1
        return weight.name == "hamming" and not is_over_a_field

    def reduce(self, known: Knowledge, weight: Weight) -> list[Reduced]:
        if isinstance(known.space, RowSpace):
            return [_last_torsion_code(known, known.space)]
        space = as_subgroup(known.space)
        if _has_least_ideals(space):
            factors = _factors_with_words(space)
            return [_over_residue_field(known, space, factors[0])] if len(factors) == 1 else []  # else see Components
        nilpotents = radical(space.scalars)
        socle = space.killed_by(nilpotents) if nilpotents else space
        return [Reduced(Knowledge(socle, known.automorphisms), weight, list)] if socle.size() < space.size() else []

    def word_list(self, problem: WordList) -> Iterator[Way[Iterable[Word]]]:
        """Over a chain ring each word of minimum weight has the support of such a word of the socle."""
        space, high = problem.known.space, problem.high
        if problem.algorithm or not isinstance(space, RowSpace) or not self.applies(problem.known, problem.weight):
            return

        def lift(words: list[Word]) -> Iterable[Word]:
            if any(len(word) - word.count(0) < high for word in words):  # then these are not of minimum weight
                raise Overrun(Cost(math.inf), advice="over this ring only the words of the least weight can be listed")
            return words_on_supports(space, words)

        def ways() -> Iterator[Route[Iterable[Word]]]:
            (socle,) = problem.known.kept_under(problem.weight, self.reduce)
            if socle.known.distance(socle.weight).bounds.upper >= high:
                there = WordList(socle.known, socle.weight, 1, high)
                yield listing(there).as_route("supports").then(lift, supports_cost(space, expected_length(there)))

        yield Offer(ways)
