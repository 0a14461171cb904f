"""Reading a user's sparse matrix without visiting its zeros."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from sage_swe.sage_types import Element, Matrix
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost

Entry = TypeVar("Entry")

_FEW_ENTRIES = 10**5  # so many are never refused
_ENTRY_COST = Cost(1e-7, 24)  # to write one out, and to convert it


def nonzero_rows(
    matrix: Matrix, zero: Entry, convert: Callable[[list[Element]], list[Entry]] = list
) -> dict[int, list[Entry]]:
    """
    Return the rows of a sparse matrix by their numbers, without those that are zero or repeat an earlier one.

    They hold ``zero`` in the gaps, and elsewhere what ``convert`` makes of the entries.
    """
    entries = matrix.dict()
    places = sorted(entries)
    by_number: dict[int, dict[int, Entry]] = {}
    for (number, t), entry in zip(places, convert([entries[place] for place in places]), strict=True):
        by_number.setdefault(int(number), {})[t] = entry
    first: dict[tuple[tuple[int, Entry], ...], int] = {}
    for number, row in by_number.items():
        first.setdefault(tuple(row.items()), number)
    length = matrix.ncols()
    if len(first) * length > _FEW_ENTRIES:
        require(_ENTRY_COST * (len(first) * length), "writing out this sparse matrix", "give a smaller one")
    rows = {number: [zero] * length for number in first.values()}
    for number, written in rows.items():
        for t, entry in by_number[number].items():
            written[t] = entry
    return rows
