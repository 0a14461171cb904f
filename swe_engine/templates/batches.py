"""The jobs of a search. Their bounds are fixed, so neither the workers nor the pace change what a checkpoint holds."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from swe_engine.runtime import keys
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.jobs import Jobs, run_jobs
from swe_engine.runtime.watch import Watch
from swe_engine.templates.equations import Equations
from swe_engine.templates.lifting import Lifting
from swe_engine.templates.problem import ScreenProblem
from swe_engine.templates.screen import Screen

_FIRST_BATCH = 256
_SOLUTIONS_AT_ONCE = 1024
_CANDIDATE_SECONDS = 5e-8
_ENTRY_SECONDS = 3e-10  # for each entry of its matrix


def least_seconds(height: int, length: int) -> float:
    """Return the time of a candidate that is dropped at once."""
    return _CANDIDATE_SECONDS + _ENTRY_SECONDS * height * length


def batch_start(number: int) -> int:
    """Return the first candidate of a batch. Both the number of batches and their size grow with a search."""
    return _FIRST_BATCH * number**2


def batch_count(candidates: int) -> int:
    """Return the number of batches that hold so many candidates."""
    if not candidates:
        return 0
    last_batch = math.isqrt((candidates - 1) // _FIRST_BATCH)
    return last_batch + 1


@keys.stored_as(keys.SCREEN_RESULT_FIELDS)
class Survivors(NamedTuple):
    """What :meth:`Screen.run` returns for the batch with this ``start``."""

    start: int
    values: bytes
    proved: bytes


@dataclass(frozen=True)
class FillingBatch:
    """
    The candidates of a search from ``start`` up to ``stop``. With ``equations`` they are solutions of those: a random
    one for each number, or without a seed all that lie above the residue with that number.

    The survivors hold every code that has the distance. How many of them are left open makes no difference to a search.
    """

    problem: ScreenProblem
    start: int
    stop: int
    equations: Equations | None = None

    def description(self) -> bytes:
        """Return all that the result depends on."""
        problem = self.problem if self.equations is None else [self.problem, self.equations]
        return keys.SCREEN_JOB(problem, self.start, self.stop).encode()

    def _solutions(self, lifting: Lifting) -> Iterator[list[list[int]]]:
        if self.problem.seed is None:
            lifting.begin(self.start, self.stop)
            while not lifting.is_exhausted:
                yield lifting.listed(_SOLUTIONS_AT_ONCE)
        else:
            for start in range(self.start, self.stop, _SOLUTIONS_AT_ONCE):
                yield lifting.drawn(self.problem.seed, start, min(self.stop, start + _SOLUTIONS_AT_ONCE))

    def __call__(self, watch: Watch | None = None) -> Survivors:
        screen = Screen(self.problem, watch)
        if self.equations is None:
            return Survivors(self.start, *screen.run(self.start, self.stop))
        places = self.equations.places
        values, proved = bytearray(), bytearray()
        for solutions in self._solutions(Lifting(self.equations, watch)):
            more_values, more_proved = screen.sift([bytes(each).translate(places) for each in solutions])
            values += more_values
            proved += more_proved
            (watch.budget if watch else current_budget()).check_memory(len(values))
        return Survivors(self.start, bytes(values), bytes(proved))


def screened(problem: ScreenProblem, batches: range, candidates: int, equations: Equations | None) -> list[Survivors]:
    """Run some batches of a search with so many candidates in all, and return their results in order."""

    def make(index: int) -> FillingBatch:
        number = batches[index]
        return FillingBatch(problem, batch_start(number), min(candidates, batch_start(number + 1)), equations)

    start = batch_start(batches.start)
    stop = min(candidates, batch_start(batches.stop))
    seconds = (stop - start) * least_seconds(problem.template.height, problem.template.length)
    label = f"codes {start + 1:,} to {stop:,} of {candidates:,}"
    results: list[Survivors] = []
    run_jobs(Jobs(label, len(batches), make, Survivors, seconds), results.append)
    return sorted(results)
