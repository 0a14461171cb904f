from swe_engine.light.matching import Cut, Matching
from swe_engine.light.problem import LevelProblem
from swe_engine.light.sink import Sink

class Matcher:
    def __init__(self, problem: LevelProblem, matching: Matching, sink: Sink) -> None: ...
    def run(self, cut: Cut, start: int, stop: int) -> None: ...
