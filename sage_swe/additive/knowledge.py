"""All that is known of one group of words, and the codes over chain rings that stand in for it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

from sage_swe.additive import by_fibres, enumerators
from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.local_factors import LocalFactor, is_frobenius, local_factors, members
from sage_swe.algebra.metrics import named_weight
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.source import SingleCode, Source
from sage_swe.algebra.subgroups import Flat, Subgroup
from sage_swe.algorithms.block_searcher import BlockSearcher
from sage_swe.algorithms.isometries import Isometry, isometry_of
from sage_swe.solvers.knowledge import Image, Knowledge, Lightest, StandIn
from sage_swe.solvers.planner import Way
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows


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


class GroupKnowledge(Knowledge):
    """A group of words, with the answers that were found for it. Its weights are of the class ``BlockWeight``."""

    is_over_a_chain_ring = False
    space: Any

    def __init__(self, space: Any, source: Source | None = None) -> None:
        super().__init__(space, source or SingleCode(space))
        self.parts = []  # its summands may differ in their weights
        self._images: dict[BlockWeight, Image] = {}

    def searcher(self, weight: Any) -> BlockSearcher:
        return BlockSearcher(self.space, weight)

    def find_stand_ins(self, weight: Any) -> list[StandIn]:
        if weight.name != "hamming":
            image = self.image(weight)
            return [image] if image else []
        # Some multiple of each word has all its entries in a least ideal, and no further nonzero entries.
        if is_frobenius(self.space.ring):
            socles = map(self._socle_at, local_factors(self.space.ring))
            return [each for each in socles if each.known.space.rank]
        words = self._socle_words()
        return [StandIn(GroupKnowledge(words), weight, list)] if words.size() < self.space.size() else []

    def image(self, weight: Any, only_tight: bool = True) -> Image | None:
        isometry = isometry_of(weight, self.space.ring)
        if isometry is None or (only_tight and not isometry.is_tight):
            return None
        if weight not in self._images:
            self._images[weight] = self._image_under(isometry)
        return self._images[weight]

    def own_way_to_lightest(self, weight: Any, limit: int | None) -> Way[Lightest] | None:
        if weight.name == "hamming":  # the socle answers that
            return None
        return by_fibres.search_way(self.space, weight, limit)

    def own_distribution(self, weight: Any) -> Any:
        return enumerators.distribution(weight)

    def _automorphisms(self) -> list[Monomial]:
        return self.source.automorphisms(self.space.ring)

    def _image_under(self, isometry: Isometry) -> Image:
        words = isometry.words
        image = words.span_of(self.space)
        if image.size() != self.space.size():
            raise ArithmeticError("the image under an isometry has another size")
        source = SingleCode(image, words.automorphisms(self._automorphisms()) + words.cycled_copies())
        return Image(Knowledge(image, source), isometry.weight, words.preimage, words.on_rows, scale=isometry.scale)

    def _socle_at(self, factor: LocalFactor) -> StandIn:
        """Return the words that lie in the one least ideal of a local factor, as a code over its residue field."""
        space = self.space
        field = factor.field
        bases = _least_ideal_bases(space, factor)
        kept = [t for t, basis in enumerate(bases) if basis]
        r = field.r
        solutions = space.solutions(_placed(space, bases))
        rows = [[field.symbol(row[at : at + r]) for at in range(0, len(row), r)] for row in solutions]
        code = RowSpace.spanned_by(Rows.of(field, len(kept), rows))

        def word(symbols: Sequence[int]) -> list[int]:
            entries = [0] * space.length
            for t, symbol in zip(kept, symbols, strict=True):
                entries[t] = space.alphabets[t].combination(field.coordinates(symbol), bases[t])
            return entries

        residue = cache(factor.residue)
        maps = [Monomial(each.images, tuple(map(residue, each.scalars))) for each in self._automorphisms()]
        return StandIn(Knowledge(code, SingleCode(code, maps)), named_weight(field, "hamming"), word)

    def _socle_words(self) -> Subgroup:
        """Return the words that the radical kills."""
        space = self.space
        basis = [symbol for factor in local_factors(space.ring) for symbol in members(factor.socle)]
        words: Subgroup = space.intersection(space.with_rows(_placed(space, [basis] * space.length)))
        return words
