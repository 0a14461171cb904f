"""Quasi-twisted codes whose blocks have their own lengths and constants."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.cyclic.shifts import Shifts
from sage_swe.maps.automorphisms import moved
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import Alphabet
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def _for_each_block(given: Any, blocks: int, what: str) -> Sequence[Any]:
    if not isinstance(given, list | tuple):
        return [given] * blocks
    if len(given) != blocks:
        raise ValueError(f"the generators have {blocks} blocks, so there must be as many {what}, not {len(given)}")
    return given


def _joint_shift(blocks: Sequence[Shifts[SymbolRing]]) -> Monomial:
    images: list[int] = []
    scalars: list[int] = []
    for block in blocks:
        shift = block.shift()
        start = len(images)
        images += [start + image for image in shift.images]
        scalars += shift.scalars
    return Monomial(tuple(images), tuple(scalars))


def with_unequal_blocks(alphabet: Alphabet, lengths: Any, rows: Sequence[Sequence[Any]], constants: Any) -> CodeData:
    """Return the code of all shifts of some rows of polynomials. A length or a constant may stand for all blocks."""
    lengths = _for_each_block(lengths, len(rows[0]), "lengths")
    constants = _for_each_block(constants, len(rows[0]), "constants")
    blocks = [Shifts.of(alphabet, n, constant) for n, constant in zip(lengths, constants, strict=True)]
    length = sum(block.n for block in blocks)
    require_matrix(length, length)
    words = []
    for row in rows:
        remainders = [block.remainder(f, alphabet) for block, f in zip(blocks, row, strict=True)]
        words.append([symbol for remainder in remainders for symbol in remainder])
    space = linear_span(Rows.of(alphabet.described, length, words))
    # Each round doubles the shifts that have been taken. By Cayley and Hamilton, as many as the length suffice.
    shift = power = _joint_shift(blocks)
    for _ in range(length.bit_length()):
        space = linear_span(space.generators.stack(moved(space.generators, power)))
        power = power.then(power, alphabet.described)
    kind = "quasi-cyclic" if all(block.constant == 1 for block in blocks) else "quasi-twisted"
    are_alike = len(set(blocks)) == 1
    title = f"{kind} code" if are_alike else f"generalized {kind} code"
    return CodeData.of(alphabet, space, [shift], title)
