from swe_engine.light.problem import LevelProblem
from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

class Sink(Kernel):
    expected: int
    reach: int
    def __init__(self, stage: LevelProblem, watch: Watch | None) -> None: ...
    def results(self) -> tuple[dict[int, int], bytes]: ...

class WordSink(Sink): ...
