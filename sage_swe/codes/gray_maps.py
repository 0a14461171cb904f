"""
The first step of a Gray map: from the words of a code to words over one chain ring.

The second step is the same for all, and takes each entry there to a block over the residue field.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import chain, cycle, islice
from operator import mul
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF

from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.modules.row_space import RowSpace
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.weights import lee
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows


class GrayMap:
    """
    The map of the homogeneous weight, whose first step does nothing.

    Each coordinate then has one of the ``rings``, and lies in the largest ``ring`` as an ideal.
    """

    metric = "homogeneous"
    rings: Sequence[ChainRing]

    def __init__(self, code: CodeParent) -> None:
        self._code = code
        try:
            space, self.rings = code._gray_space()
        except ValueError as error:
            if all(lee.standard_weight(each.ring) for each in code._entry_alphabets()):
                raise ValueError(f"{error}, or take the standard Lee map with metric='lee'") from None
            raise
        self.ring = space.ring
        self.field = code._alphabet.residue

    @cached_property
    def space(self) -> RowSpace:
        """The words after the first step."""
        return self._code._gray_space()[0]

    def entries(self, word: Sequence[int]) -> Sequence[int]:
        """Return a vector after the first step."""
        return word

    def word(self, entries: list[int]) -> list[int]:
        """Return the vector that the first step takes to these entries."""
        return entries


def _lee_map(alphabet: Alphabet) -> lee.LeeMap:
    weight = lee.standard_weight(alphabet.ring)
    if weight is None:
        raise ValueError(
            f"the standard Lee map is defined over {lee.RINGS}, not over {alphabet.name()}; "
            f"{'leave the metric out, or ' if alphabet.is_chain else ''}give your own map to image()"
        )
    return lee.lee_map(weight)


class _LeeMap(GrayMap):
    """The standard Lee map, whose first step is additive, and leads to ``Z/2`` and ``Z/4``."""

    metric = "lee"

    def __init__(self, code: CodeParent) -> None:
        self._code = code
        self._maps = list(map(_lee_map, code._entry_alphabets()))
        self.rings = [each.target for each in self._maps for _ in range(each.width)]
        self.ring = max(self.rings, key=lambda each: each.size)
        self.field = alphabet_of(GF(2))

    @cached_property
    def space(self) -> RowSpace:
        ring, words = self.ring, self._code._space.additive_generators()
        scales = cycle([ring.size // each.size for each in self.rings])
        embedded = list(map(mul, self.entries(words.symbols()), scales))
        return RowSpace.spanned_by(Rows(ring, words.height, len(self.rings), embedded))

    def entries(self, word: Sequence[int]) -> Sequence[int]:
        return list(chain.from_iterable(each.table[symbol] for symbol, each in zip(word, cycle(self._maps))))

    def word(self, entries: list[int]) -> list[int]:
        rest = iter(entries)
        return [each.preimages[tuple(islice(rest, each.width))] for each in self._maps]


def gray_map_of(code: CodeParent, metric: Any) -> GrayMap:
    """Return the map that a user's metric stands for. Where the two are one map, it is the homogeneous one."""
    name = metric.lower() if isinstance(metric, str) else metric
    if name is None or name == "homogeneous":
        return GrayMap(code)
    if name != "lee":
        error = ValueError if isinstance(metric, str) else TypeError
        raise error(
            f"the metric of a Gray map must be 'homogeneous' or 'lee', not {metric!r}; give any other map to image()"
        )
    found, ring = _LeeMap(code), code._space.ring
    has_one_map = ring.degree == 1 or (code._alphabet.is_chain and lee.is_f2_uf2(ring))
    return GrayMap(code) if has_one_map else found
