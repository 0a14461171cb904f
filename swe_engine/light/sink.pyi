from swe_engine.light.problem import Problem
from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

class Sink(Kernel):
    expected: int
    reach: int
    def __init__(self, stage: Problem, watch: Watch | None) -> None: ...
    def results(self) -> tuple[dict[int, int], bytes]: ...

class WordSink(Sink): ...
