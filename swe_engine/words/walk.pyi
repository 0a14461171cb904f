from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch
from swe_engine.words.boxes import Box

MAX_MODULUS: int
MAX_PLACES: int

class Walk(Kernel):
    def run(self, boxes: list[Box]) -> bytes: ...

class PlaneWalk(Walk):
    def __init__(self, ring: ChainRing, length: int, complete: bool, words: int, watch: Watch | None) -> None: ...
    @staticmethod
    def numbers_per_word(length: int, numbers: int) -> int: ...

class NormWalk(Walk):
    def __init__(self, ring: ChainRing, length: int, squared: bool, words: int, watch: Watch | None) -> None: ...

class TableWalk(Walk):
    def __init__(self, ring: ChainRing, length: int, keys: object, words: int, watch: Watch | None) -> None: ...
