"""What a running job reports to, so that it can be stopped and never runs on."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from typing import NamedTuple

from swe_engine.runtime.budget import Budget, current_budget
from swe_engine.runtime.collector import collect_if_due

# For each depth of a nested loop, the turns that are done and the number of turns.
Position = Sequence[tuple[int, int]]

_FAR_OFF = 4  # times its estimate, from which on a job doubts it


def shares_done(position: Position) -> list[float]:
    """Return for each depth the share of its loop that is done, if all turns of a loop take equally long."""
    shares = [0.5]  # of the present turn of the innermost loop
    for done, total in reversed(position):
        shares.append((done + shares[-1]) / total)
    return list(reversed(shares[1:]))


class Terms(NamedTuple):
    """The terms on which a job runs: what its count may use, how many jobs share that, and the job's own estimates."""

    budget: Budget
    jobs: int = 1
    seconds: float = 0.0
    memory: float = 0.0


class Watch:
    """The clock of one job, which its kernel looks at every few milliseconds. By default it has the whole budget."""

    def __init__(self, terms: Terms | None = None, stop: threading.Event | None = None) -> None:
        self._terms = terms or Terms(current_budget().for_jobs())
        self._stop = stop
        self.budget = self._terms.budget
        self._patience = max(self.budget.patience(), _FAR_OFF * self._terms.seconds)
        self._start = time.thread_time()
        self._entered: dict[tuple[int, ...], tuple[float, float]] = {(): (0.0, 0.0)}

    def seconds(self) -> float:
        """Return the time that the job has had a core."""
        return time.thread_time() - self._start

    def _remaining(self, spent: float, position: Position) -> float:
        """
        Project the count's time from the pace of each open loop, as one turn may outweigh all others.

        A loop is named by the turns of the loops around it, and ``_entered`` has the time and the share at which it was
        first seen. The outermost one stands for all jobs of the count.
        """
        loops = [tuple(done for done, _ in position[:depth]) for depth in range(len(position))]
        shares = dict(zip(loops, shares_done(position), strict=True))
        self._entered = {loop: self._entered.get(loop, (spent, share)) for loop, share in shares.items()}
        projections = [0.0]
        for loop, (since, first) in self._entered.items():
            if spent - since >= self._patience / 2 and shares[loop] > first:
                whole = 1 if loop else self._terms.jobs
                left = whole - shares[loop]
                projections.append(left * (spent - since) / (shares[loop] - first))
        return max(projections)

    def check(self, position: Callable[[], Position]) -> None:
        """Raise if the job is to end."""
        if self._stop is not None and self._stop.is_set():
            raise CancelledError
        collect_if_due()
        current_budget().check()
        spent = self.seconds()
        self.budget.check_share(spent, self._terms.jobs)  # on another machine nothing else would stop it
        if spent < self._patience / 2:
            return
        remaining = self._remaining(spent, position())
        if spent >= self._patience:
            self.budget.check_pace(spent, remaining)
