"""What ``save`` stores of a matrix: its ``rows``, or of a sparse one their nonzero entries and ``columns``."""

from __future__ import annotations

from sage_swe.modules.sparse_rows import AnyRows, SparseRows
from sage_swe.rings.alphabet import Alphabet
from swe_engine.rings.rows import Rows
from swe_engine.runtime.saved import Data


def to_plain(alphabet: Alphabet, rows: AnyRows) -> Data:
    """Return those fields."""
    if isinstance(rows, Rows):
        return {"rows": list(map(alphabet.to_plain, rows.lists()))}
    entries = [alphabet.to_plain(list(row.values())) for row in rows.dicts()]
    return {"rows": entries, "columns": list(map(list, rows.dicts()))}


def from_plain(alphabet: Alphabet, data: Data) -> AnyRows:
    """Return the matrix of some data with those fields and a ``length``."""
    ring, length, rows = alphabet.described, data["length"], list(map(alphabet.from_plain, data["rows"]))
    if "columns" not in data:
        return Rows.of(ring, length, rows)
    sparse = [dict(zip(*pair, strict=True)) for pair in zip(data["columns"], rows, strict=True)]
    if not all(0 <= t < length and 0 < a < ring.size for row in sparse for t, a in row.items()):
        raise ValueError("this saved code is damaged: an entry lies outside its matrix or its ring")
    return SparseRows(ring, length, sparse)
