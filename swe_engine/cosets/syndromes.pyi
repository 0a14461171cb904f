from collections.abc import Iterable, Sequence

from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

TOO_HEAVY: int

class SyndromeTable(Kernel):
    def __init__(self, moduli: Sequence[int], watch: Watch | None) -> None: ...
    def run(self, coordinates: Iterable[Sequence[tuple[int, Sequence[int]]]]) -> bytearray: ...
