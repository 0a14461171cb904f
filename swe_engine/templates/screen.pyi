from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch
from swe_engine.templates.problem import ScreenProblem

class Screen(Kernel):
    def __init__(self, problem: ScreenProblem, watch: Watch | None) -> None: ...
    def run(self, start: int, stop: int) -> tuple[bytes, bytes]: ...
