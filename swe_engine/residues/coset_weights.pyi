from array import array
from collections.abc import Mapping, Sequence

from swe_engine.residues.problem import Code
from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

MAX_CHECKS: int
MAX_SETS: int
MAX_MATCHED: int

class CosetWeights(Kernel):
    def __init__(
        self, code: Code, methods: Mapping[int, Sequence[tuple[int, int, int, float]]], watch: Watch | None = None
    ) -> None: ...
    def run(self, messages: array[int], sizes: array[int]) -> None: ...
    def residues_of(self, weight: int) -> tuple[int, int]: ...
    def matched(self, weight: int, shift: int) -> list[int]: ...
    def weighed(self, weight: int, shift: int) -> dict[int, int]: ...
