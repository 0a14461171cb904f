"""All that is known of one group of words, and the codes over chain rings that stand in for it."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, NamedTuple

from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.local_factors import LocalFactor, is_frobenius, local_factors, members
from sage_swe.algebra.metrics import named_weight
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.source import SingleCode, Source
from sage_swe.algebra.subgroups import Flat, Subgroup
from sage_swe.algorithms.isometries import Isometry, isometry_of
from sage_swe.solvers.knowledge import Knowledge
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import Weight


class StandIn(NamedTuple):
    """A code over a chain ring, whose words stand for words that are lighter by the factor ``scale``."""

    known: Knowledge
    weight: Weight
    scale: Fraction
    word: Callable[[Sequence[int]], list[int]]

    def unscaled(self, weight: float) -> int:
        """Return the weight that one of this code stands for, rounded up."""
        return math.ceil(int(weight) / self.scale)

    def unscaled_counts(self, counts: Mapping[int, int]) -> dict[int, int]:
        """Return the numbers of words by those weights."""
        return {self.unscaled(weight): count for weight, count in counts.items()}


def _placed(space: Subgroup, symbols_at: Sequence[Sequence[int]]) -> list[Flat]:
    """Return the vectors with one of some symbols at one coordinate, and zeros elsewhere."""
    degree, width = space.ring.degree, len(space.moduli)
    return [
        [0] * (t * degree) + list(alphabet.coordinates(symbol)) + [0] * (width - (t + 1) * degree)
        for t, alphabet in enumerate(space.alphabets)
        for symbol in symbols_at[t]
    ]


class GroupKnowledge(Knowledge):
    """A group of words, with the answers that were found for it."""

    space: Any

    def __init__(self, space: Any, source: Source | None = None) -> None:
        super().__init__(space, source or SingleCode(space))
        self.parts = []  # its summands may differ in their weights
        self.block_searches: dict[BlockWeight, Any] = {}  # for the distance
        self._images: dict[BlockWeight, StandIn] = {}

    def heaviest(self, weight: Any) -> int:
        return int(weight.heaviest_word(self.space.length))

    def _automorphisms(self) -> list[Monomial]:
        return self.source.automorphisms(self.space.ring)

    def isometry(self, weight: BlockWeight) -> Isometry | None:
        """Return the Gray map behind a weight, if one is found."""
        return isometry_of(weight, self.space.ring)

    def image(self, weight: BlockWeight, only_tight: bool = True) -> StandIn | None:
        """Return the image under that map."""
        isometry = self.isometry(weight)
        if isometry is None or (only_tight and not isometry.is_tight):
            return None
        if weight not in self._images:
            words = isometry.words
            image = words.span_of(self.space)
            if image.size() != self.space.size():
                raise ArithmeticError("the image under an isometry has another size")
            source = SingleCode(image, words.automorphisms(self._automorphisms()) + words.cycled_copies())
            self._images[weight] = StandIn(Knowledge(image, source), isometry.weight, isometry.scale, words.preimage)
        return self._images[weight]

    def _socle_at(self, factor: LocalFactor) -> StandIn:
        """Return the words that lie in the one least ideal of a local factor, as a code over its residue field."""
        space, ring, field = self.space, self.space.ring, factor.field
        if ring.degree == 1:  # a coordinate whose modulus is prime to p has no such ideal
            kept = [t for t, modulus in enumerate(space.moduli) if not modulus % factor.p]
            bases = [[modulus // factor.p] if t in kept else [] for t, modulus in enumerate(space.moduli)]
        else:
            kept, least = list(range(space.length)), members(factor.socle)[0]
            bases = [[ring.multiply(least, each) for each in factor.field_basis]] * space.length
        r, solutions = field.r, space.solutions(_placed(space, bases))
        rows = [[field.symbol(row[at : at + r]) for at in range(0, len(row), r)] for row in solutions]
        code = RowSpace.spanned_by(Rows.of(field, len(kept), rows))

        def word(symbols: Sequence[int]) -> list[int]:
            entries = [0] * space.length
            for t, symbol in zip(kept, symbols, strict=True):
                entries[t] = space.alphabets[t].combination(field.coordinates(symbol), bases[t])
            return entries

        residue = cache(factor.residue)
        maps = [Monomial(each.images, tuple(map(residue, each.scalars))) for each in self._automorphisms()]
        return StandIn(Knowledge(code, SingleCode(code, maps)), named_weight(field, "hamming"), Fraction(1), word)

    @cached_property
    def socles(self) -> list[StandIn] | None:
        """Over a Frobenius ring, codes over fields of which the least Hamming distance is that of the words."""
        if not is_frobenius(self.space.ring):
            return None
        return [each for each in map(self._socle_at, local_factors(self.space.ring)) if each.known.space.rank]

    @cached_property
    def socle_words(self) -> Subgroup:
        """The words that the radical kills. Some multiple of each word is among them."""
        space = self.space
        basis = [symbol for factor in local_factors(space.ring) for symbol in members(factor.socle)]
        return space.intersection(space.with_rows(_placed(space, [basis] * space.length)))
