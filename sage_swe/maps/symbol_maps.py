"""Additive maps from an element to a block of symbols, such as Gray maps, and what they make of a code."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import chain, cycle
from operator import getitem, itemgetter
from typing import Any

import numpy as np
from sage.structure.element import Vector as SageVector

from sage_swe.maps.multipliers import multipliers_of
from sage_swe.modules.code_space import CodeSpace, LinearSpace
from sage_swe.modules.listed_rings import check_listable, listed
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import placed
from sage_swe.rings.alphabet import Alphabet
from sage_swe.sage_types import Element
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import current_budget

Block = tuple[int, ...]

_LISTED_SIZE = 2**12  # in a larger ring that is no chain ring only the signs are tried, which may miss some symmetry


class SymbolMap:
    """An additive, injective map with a ``table`` of the block of each symbol of ``source``, over ``target``."""

    def __init__(self, source: SymbolRing, target: SymbolRing, table: Sequence[Block]) -> None:
        self.source = source
        self.target = target
        self.table = table
        self.width = len(table[0])
        self._lifts: dict[int, Monomial | None] = {1: Monomial(tuple(range(self.width)), (1,) * self.width)}

    @cached_property
    def preimages(self) -> dict[Block, int]:
        """The symbol of each block."""
        return {block: symbol for symbol, block in enumerate(self.table)}

    def _normalised(self, values: Block) -> tuple[Block, int]:
        """Return the one chosen multiple of some symbols by a unit, and that unit."""
        target = self.target
        if isinstance(target, ChainRing):
            multipliers = multipliers_of(target, "linear")
            units: Sequence[int] = [multipliers.normaliser(multipliers.leading(values))]
        elif target.size <= _LISTED_SIZE:
            units = listed(target).units
        else:
            units = [1, target.negative(1)]
        return min((tuple(target.multiply(unit, value) for value in values), unit) for unit in units)

    def _columns(self, unit: int) -> list[tuple[Block, int]]:
        """Return each entry of the block of a multiple by a unit, as a function of the element, up to units."""
        blocks = [self.table[self.source.multiply(unit, each)] for each in self.source.basis]
        return [self._normalised(column) for column in zip(*blocks, strict=True)]

    def _lift(self, unit: int) -> Monomial | None:
        """
        Match the entries of the block of an element with those of the block of its multiple by a unit.

        Each entry is an additive function of the element, so its values on a basis determine it. A monomial map exists
        if both blocks have the same functions up to order and units. Sorting their chosen multiples pairs them off.
        """
        before = self._columns(1)
        after = self._columns(unit)
        sources = sorted(range(self.width), key=lambda j: before[j][0])
        destinations = sorted(range(self.width), key=lambda j: after[j][0])
        images = [0] * self.width
        scalars = [1] * self.width
        for j, image in zip(sources, destinations, strict=True):
            function, normaliser = before[j]
            image_function, image_normaliser = after[image]
            if function != image_function:
                return None
            images[j] = image
            scalars[j] = self.target.multiply(normaliser, self.target.inverse(image_normaliser))
        return Monomial(tuple(images), tuple(scalars))

    def lifted(self, unit: int) -> Monomial | None:
        """Return the monomial map that does to a block what a unit does to its element, if there is one."""
        if unit not in self._lifts:
            self._lifts[unit] = self._lift(unit)
        return self._lifts[unit]

    def cycled_copies(self) -> list[int]:
        """Return the permutation that cycles the entries of a block that are always equal."""
        blocks = [self.table[each] for each in self.source.basis]
        columns = list(zip(*blocks, strict=True))
        images = []
        for j, column in enumerate(columns):
            following = [*range(j + 1, self.width), *range(j + 1)]  # once around, and back to j
            images.append(next(other for other in following if columns[other] == column))
        return images


def _check_additive(found: SymbolMap, elements: Sequence[Element]) -> None:
    """Compare the block of each sum with a member of the basis to the sum of the blocks. That shows it for all."""
    source, target = found.source, found.target
    values = np.array([[target.coordinates(symbol) for symbol in block] for block in found.table], dtype=object)
    moduli = np.array(target.moduli, dtype=object)
    for b in source.basis:
        current_budget().check()
        sums = [source.add(a, b) for a in range(source.size)]
        differences = (values + values[b] - values[sums]) % moduli  # by element, entry and coordinate
        wrong = differences.astype(bool).any(axis=(1, 2))
        if wrong.any():
            first, second = elements[int(wrong.argmax())], elements[b]
            raise ValueError(
                f"the function is not additive: the image of ({first}) + ({second}) is not the sum of their images. "
                "For a Gray map that is not additive, ask for gray_image() or give its weights as a metric"
            )


def checked_map(function: Callable[[Element], Any], source: Alphabet, target: Alphabet) -> SymbolMap:
    """Return a user's function, once it is seen to be additive and injective on all elements."""
    if not callable(function):
        raise TypeError(f"the map must be a function from an element to a sequence, not {function!r}")
    check_listable(source.described.size, "checking a map")
    elements = source.all_elements
    blocks: list[list[Element]] = []
    for element in elements:
        current_budget().check()
        block = function(element)
        if not isinstance(block, list | tuple | SageVector):
            raise TypeError(
                f"the function must return a tuple, a list or a vector, but it takes {element} to {block!r}"
            )
        first = blocks[0] if blocks else block
        if not len(block) or len(block) != len(first):
            raise ValueError(
                f"all images must have one positive length, but that of {element} has {len(block)} entries"
            )
        try:
            blocks.append([target.element(entry, reducing=True) for entry in block])
        except ValueError as error:
            raise ValueError(f"in the image of {element}, {error}") from None
    width = len(blocks[0])
    symbols = target.symbols([entry for block in blocks for entry in block])
    table = [tuple(symbols[start : start + width]) for start in range(0, len(symbols), width)]
    found = SymbolMap(source.described, target.described, table)
    _check_additive(found, elements)
    killed = next((symbol for symbol in range(1, len(table)) if not any(table[symbol])), None)
    if killed:
        raise ValueError(f"the function is not injective: it takes both 0 and {elements[killed]} to zero")
    return found


class WordMap:
    """
    A :class:`SymbolMap` for each coordinate, all into one ring.

    The blocks follow each other. If the map ``is_layered``, the first entries of all blocks come first instead, then
    the second ones, and so on.
    """

    def __init__(self, maps: Sequence[SymbolMap], is_layered: bool = False) -> None:
        self._maps = maps
        self.target = maps[0].target
        entries = [(t, place) for t, each in enumerate(maps) for place in range(each.width)]
        self.length = len(entries)
        order = sorted(entries, key=itemgetter(1)) if is_layered else entries
        column_of = {entry: column for column, entry in enumerate(order)}
        self._columns = [[column_of[t, place] for place in range(each.width)] for t, each in enumerate(maps)]

    def columns_of(self, coordinates: Sequence[int]) -> list[int]:
        """Return where the images of some coordinates lie."""
        return [column for t in coordinates for column in self._columns[t]]

    def on_rows(self, rows: Rows[SymbolRing]) -> Rows[SymbolRing]:
        """Return the images of the rows of a matrix."""
        blocks = map(getitem, cycle([each.table for each in self._maps]), rows.symbols())
        side_by_side = Rows(self.target, rows.height, self.length, list(chain.from_iterable(blocks)))
        return placed(side_by_side, list(chain.from_iterable(self._columns)))

    def preimage(self, word: Sequence[int]) -> list[int]:
        """Return the vector that has this image."""
        pairs = zip(self._maps, self._columns, strict=True)
        return [each.preimages[tuple(map(word.__getitem__, columns))] for each, columns in pairs]

    def span_of(self, space: CodeSpace) -> LinearSpace:
        """Return the span of the images of all words. It has more words unless those are a code over the target."""
        return linear_span(self.on_rows(space.additive_generators()))

    def _joined(self, images: Sequence[int], within: Sequence[Monomial]) -> Monomial:
        """Return the map that applies a monomial map to each block, and moves it to that of another coordinate."""
        moves: dict[int, tuple[int, int]] = {}
        for columns, image, own in zip(self._columns, images, within, strict=True):
            moves |= {t: (self._columns[image][place], unit) for t, place, unit in zip(columns, *own, strict=True)}
        return Monomial(*zip(*map(moves.__getitem__, range(self.length)), strict=True))

    def _lifted(self, monomial: Monomial) -> Monomial | None:
        within = []
        for each, image, unit in zip(self._maps, *monomial, strict=True):
            if (own := each.lifted(unit)) is None or self._maps[image] is not each:
                return None
            within.append(own)
        return self._joined(monomial.images, within)

    def automorphisms(self, monomials: Sequence[Monomial]) -> list[Monomial]:
        """Return what those automorphisms of a code do to its image that are monomial there too."""
        return [lifted for each in monomials if (lifted := self._lifted(each))]

    def cycled_copies(self) -> list[Monomial]:
        """Return a permutation of the repeated columns of every image, if there are any."""
        within = {each: Monomial(tuple(each.cycled_copies()), (1,) * each.width) for each in set(self._maps)}
        found = self._joined(range(len(self._maps)), [within[each] for each in self._maps])
        return [] if found.images == tuple(range(self.length)) else [found]
