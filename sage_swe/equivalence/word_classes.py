"""Choosing among light words a few classes that span a code, in a way that every equivalence keeps."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sage_swe.equivalence.word_graph import WordArray
from sage_swe.modules.code_space import CodeSpace
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.cost import Cost

WORD_ENTRY_COST = Cost(2e-7, 40)  # of a listed word
_FEW_SYMBOLS = 16


def _symbols_in(words: WordArray) -> tuple[WordArray, WordArray]:
    """Return a list with all symbols of some words, and the place of each entry in it. Few symbols need no sorting."""
    largest = int(words.max(initial=0))
    return (np.arange(largest + 1), words) if largest < _FEW_SYMBOLS else np.unique(words, return_inverse=True)


def _classes(words: WordArray, units: tuple[int, ...], ring: SymbolRing) -> list[WordArray]:
    """Sort words by how often each orbit of symbols occurs in them, rare kinds first. A clash of keys does no harm."""
    symbols, places = _symbols_in(words)
    leaders = [min(ring.multiply(unit, symbol) for unit in units) for symbol in symbols.tolist()]
    hashes = np.array([pow(3, leader, 2**31 - 1) for leader in leaders])
    keys = hashes[places.reshape(words.shape)].sum(axis=1)
    kinds, sizes = np.unique(keys, return_counts=True)
    return [words[keys == kind] for _, kind in sorted(zip(sizes.tolist(), kinds.tolist(), strict=True))]


def _with_words(span: CodeSpace, words: WordArray) -> CodeSpace:
    rows = Rows(span.ring, len(words), span.length, words.ravel().tolist())
    return span.span(span.generators.stack(rows))


def grown(span: CodeSpace, words: WordArray, whole: int) -> CodeSpace:
    """Return the span with some more words. A sample of them mostly suffices to reach the whole size."""
    stride = len(words) // (4 * span.length) + 1
    span = _with_words(span, words[::stride])
    sample_suffices = stride == 1 or span.size() == whole
    return span if sample_suffices else _with_words(span, words)


def spanning_classes(space: CodeSpace, units: tuple[int, ...], lists: Iterator[WordArray]) -> list[WordArray]:
    """Return classes from ever longer lists of words, each of which adds to the span of those before it."""
    chosen: list[WordArray] = []
    span = space.span(Rows(space.ring, 0, space.length))
    seen = 0
    while span.size() < space.size():
        words = next(lists)
        if len(words) == seen:
            continue
        seen = len(words)
        for alike in _classes(words, units, space.ring):
            larger = grown(span, alike, space.size())
            if larger.size() > span.size():
                chosen.append(alike)
                span = larger
            if span.size() == space.size():
                break
    return chosen
