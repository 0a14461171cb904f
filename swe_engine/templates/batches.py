"""The jobs of a search. Their bounds are fixed, so neither the workers nor the pace change what a checkpoint holds."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from swe_engine.runtime import keys
from swe_engine.runtime.jobs import Jobs, run_jobs
from swe_engine.runtime.watch import Watch
from swe_engine.templates.problem import ScreenProblem
from swe_engine.templates.screen import Screen

_FIRST_BATCH = 256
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
    """The candidates of a search from ``start`` up to ``stop``."""

    problem: ScreenProblem
    start: int
    stop: int

    def description(self) -> bytes:
        """Return all that the result depends on."""
        return keys.SCREEN_JOB(self.problem, self.start, self.stop).encode()

    def __call__(self, watch: Watch | None = None) -> Survivors:
        return Survivors(self.start, *Screen(self.problem, watch).run(self.start, self.stop))


def screened(problem: ScreenProblem, batches: range, candidates: int) -> list[Survivors]:
    """Run some batches of a search with so many candidates in all, and return their results in order."""

    def make(index: int) -> FillingBatch:
        number = batches[index]
        return FillingBatch(problem, batch_start(number), min(candidates, batch_start(number + 1)))

    start = batch_start(batches.start)
    stop = min(candidates, batch_start(batches.stop))
    seconds = (stop - start) * least_seconds(problem.template.height, problem.template.length)
    label = f"codes {start + 1:,} to {stop:,} of {candidates:,}"
    results: list[Survivors] = []
    run_jobs(Jobs(label, len(batches), make, Survivors, seconds), results.append)
    return sorted(results)
