from array import array
from collections.abc import Sequence

from swe_engine.rings.symbol_ring import Coordinates
from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch
from swe_engine.words.boxes import Box
from swe_engine.words.layout import EntryLayout

MAX_MODULUS: int
MAX_PLACES: int

class Walk(Kernel):
    def run(self, boxes: list[Box]) -> bytes: ...

class PlaneWalk(Walk):
    def __init__(
        self, layout: EntryLayout, length: int, symbols: Sequence[Coordinates], words: int, watch: Watch | None
    ) -> None: ...
    @staticmethod
    def numbers_per_word(length: int, numbers: int) -> int: ...

class NormWalk(Walk):
    def __init__(self, layout: EntryLayout, length: int, squared: bool, words: int, watch: Watch | None) -> None: ...

class TableWalk(Walk):
    def __init__(self, layout: EntryLayout, length: int, keys: object, words: int, watch: Watch | None) -> None: ...

class PartPlaneWalk(Walk):
    def __init__(
        self,
        layout: EntryLayout,
        length: int,
        stretches: array[int],
        summands: array[int],
        tuples: object,
        watch: Watch | None,
    ) -> None: ...

class PartNormWalk(Walk):
    def __init__(
        self,
        layout: EntryLayout,
        starts: array[int],
        squared: bool,
        narrow: bool,
        places: array[int],
        tuples: object,
        watch: Watch | None,
    ) -> None: ...
