from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

class BlockWalk(Kernel):
    expected: int
    def __init__(self, stage: object, watch: Watch | None) -> None: ...
    def run(self) -> tuple[list[int], list[int], bytes]: ...
