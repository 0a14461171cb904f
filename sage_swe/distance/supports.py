"""
The words of minimum Hamming weight, over a ring of any depth.

Some multiple of such a word is a minimum-weight word of the last torsion code, with the same support. So they are the
nonzero words of the code shortened to each of those supports.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from sage_swe.modules.row_space import RowSpace, left_kernel, others
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost

_SUPPORT_SECONDS = 2e-4
_STEP_SECONDS = 1e-7  # of an elimination on Python's integers


def supports_cost(space: RowSpace, supports: float) -> Cost:
    """Estimate :func:`words_on_supports`."""
    steps = space.ranks[-1] ** 2 * space.length * space.ring.degree**2
    return Cost(supports * (_SUPPORT_SECONDS + steps * _STEP_SECONDS))


def words_on_supports(space: RowSpace, residues: Iterable[Sequence[int]]) -> Iterator[tuple[int, ...]]:
    """Yield the nonzero words that vanish wherever one of some words over the residue field does."""
    rows = space.generators
    for support in {tuple(t for t, symbol in enumerate(word) if symbol) for word in residues}:
        messages = left_kernel(rows.columns(others(support, space.length)))
        for words in RowSpace.spanned_by(messages @ rows).all_words():
            current_budget().check()
            yield from (tuple(word) for word in words.lists() if any(word))
