"""Reading a user's sparse matrix without visiting its zeros."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from sage_swe.modules.sparse_rows import LONG, is_sparse, require_room
from sage_swe.sage_types import Element, Matrix
from swe_engine.runtime.budget import current_budget

Entry = TypeVar("Entry")
Conversion = Callable[[list[Element]], list[Entry]]
Entries = dict[tuple[int, int], Element]

_HEAVY_ROWS = 4  # times as heavy as sparse rows, the first rows of a matrix show that it is dense


def nonzero_entries(matrix: Matrix) -> Entries | None:
    """Return those of a matrix of a sparse type, or of a long one with sparse rows, by their places."""
    if matrix.is_sparse():
        return dict(matrix.dict())
    height, length = matrix.dimensions()
    if length < LONG:
        return None
    places: list[tuple[int, int]] = []
    for number in range(height):
        current_budget().check()
        columns = matrix.nonzero_positions_in_row(number)
        if not is_sparse(len(places) + len(columns), min(height, number + _HEAVY_ROWS), length):
            return None
        places += [(number, t) for t in columns]
    return {place: matrix[place] for place in places}


def sparse_rows(entries: Entries, convert: Conversion[Entry]) -> dict[int, dict[int, Entry]]:
    """Return the nonzero rows by their numbers, each with what ``convert`` makes of its entries by their columns."""
    places = sorted(entries)
    rows: dict[int, dict[int, Entry]] = {}
    for (number, t), entry in zip(places, convert([entries[place] for place in places]), strict=True):
        rows.setdefault(int(number), {})[int(t)] = entry
    return rows


def nonzero_rows(matrix: Matrix, zero: Element) -> dict[int, list[Element]]:
    """Return the nonzero rows that repeat no earlier one, by their numbers, as lists with ``zero`` in the gaps."""
    rows, length = sparse_rows(matrix.dict(), list), matrix.ncols()
    first: dict[tuple[tuple[int, Element], ...], int] = {}
    for number, row in rows.items():
        first.setdefault(tuple(row.items()), number)
    require_room(len(first) * length)
    return {number: [rows[number].get(t, zero) for t in range(length)] for number in first.values()}
