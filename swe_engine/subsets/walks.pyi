from array import array
from collections.abc import Callable, Iterable, Sequence

from swe_engine.runtime.kernel import Kernel
from swe_engine.runtime.watch import Watch

OUTSIDE: int
INSIDE: int
LOOP: int
COLOOP: int

class Minors(Kernel):
    def __init__(self, minor: object, tables: object, watch: Watch | None) -> None: ...

class TuttePolynomial(Minors):
    def run(self) -> list[list[int]]: ...

class DeficientSets(Minors):
    def run(self, take: Callable[[bytes], None]) -> None: ...

class NullitySearch(Minors):
    def run(self, best: list[int]) -> list[int]: ...

class KeySums(Kernel):
    def __init__(
        self, keys: array[int], blocks: int, bound: int, base: int, capacity: int, watch: Watch | None
    ) -> None: ...
    def tabulate(self, steps: Iterable[tuple[array[int], int]]) -> None: ...
    def count(self, word: array[int], moves: array[int], radices: Sequence[int], multiplicity: int) -> None: ...
    def totals(self) -> dict[int, int]: ...
