from collections.abc import Sequence

from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

class TermCounter(Kernel):
    monomials: int
    def __init__(self, length: int, levels: int, watch: Watch | None = None) -> None: ...
    def add(self, weight: int, data: bytes) -> None: ...
    def terms(
        self, path: Sequence[int], ranks: Sequence[Sequence[int]], swaps: bool, q: int, scale: int
    ) -> list[dict[tuple[int, ...], int]]: ...
