from typing import NamedTuple

from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing

class Echelon(NamedTuple):
    rows: Rows
    pivots: list[int]
    valuations: list[int]

def echelon(given: Rows) -> Echelon: ...
def divide(words: Rows[SymbolRing], form: tuple[object, ...]) -> tuple[Rows, Rows]: ...
def primitive_rows(form: Echelon) -> Rows: ...
