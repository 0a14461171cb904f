from swe_engine.orbits.roots import Roots
from swe_engine.pairs.problem import Classes, PairProblem
from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

class Search(Kernel):
    def __init__(self, problem: PairProblem, watch: Watch | None = None) -> None: ...
    def run(self, roots: Roots, share: int, shares: int, stabilisers: dict[int, bytes] | None = None) -> Classes: ...
