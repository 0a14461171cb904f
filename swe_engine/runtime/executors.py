"""Where jobs run: in this thread, on local threads, or on the user's executor."""

from __future__ import annotations

import os
import threading
import time
import uuid
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextvars import Context
from itertools import islice
from typing import Generic, NamedTuple, Protocol, TypeVar

from swe_engine.runtime import remote
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.checkpoint import Described
from swe_engine.runtime.collector import collect_if_due, collector_paused
from swe_engine.runtime.options import current_options
from swe_engine.runtime.watch import Terms, Watch
from swe_engine.runtime.watchdog import book

_LEAST_QUEUED, _MOST_QUEUED = 64, 2**14  # jobs that the user's executor holds at a time
_SECOND_TRIES = 64  # for all jobs of a count together, so that an error of their own gets through in the end
_CANCELLING_SECONDS = 0.5
_IMPORT = uuid.uuid4()  # tells processes apart that have one number on two machines

Result = TypeVar("Result")
_Result_co = TypeVar("_Result_co", covariant=True)


class Job(Described, Protocol[_Result_co]):
    """A piece of a count. It can be pickled, and its result depends on nothing but its description."""

    def __call__(self, watch: Watch | None = None) -> _Result_co:
        """Return the result, or raise what the watch raises."""


class Outcome(NamedTuple, Generic[Result]):
    """The result of a job, its time on one core, and the process that ran it."""

    result: Result
    seconds: float
    process: object


def _this_process() -> object:
    return _IMPORT, os.getpid()


def _run(job: Job[Result], terms: Terms, stop: threading.Event | None = None) -> Outcome[Result]:
    watch = Watch(terms, stop)
    return Outcome(job(watch), watch.seconds(), _this_process())


def _run_on_worker(job: Job[Result], terms: Terms, stop: threading.Event | None = None) -> Outcome[Result]:
    """Run a job on its terms alone. A worker may have copied the context of the request that started it."""
    return Context().run(_run, job, terms, stop)


def _local_threads(terms: Terms) -> int:
    """Return how many threads can each hold a job."""
    fitting = terms.budget.copies_that_fit(terms.memory) - 1  # one share is left for merging
    return int(max(1, min(current_options().threads(), fitting)))


class _Queue(Generic[Result]):
    """The jobs of one count that are with an executor."""

    def __init__(self, terms: Terms) -> None:
        self._given = current_options().executor
        self._terms = terms
        self.pending: dict[Future[Outcome[Result]], Job[Result]] = {}
        self.size = _LEAST_QUEUED
        if self._given is None:
            # The kernels release the GIL, so threads use the cores without forking Sage.
            threads = _local_threads(terms)
            self._executor: Executor = ThreadPoolExecutor(threads, "sage_swe")
            self.size = 3 * threads
        elif isinstance(self._given, Executor):
            self._executor = self._given
        else:
            self._executor = self._given.get_executor(pure=False)
        self._has_threads = isinstance(self._executor, ThreadPoolExecutor)
        self._stop = threading.Event()
        self._second_tries = 0 if self._has_threads else _SECOND_TRIES

    def check(self) -> None:
        """Raise if no more results can come."""
        remote.check_scheduler(getattr(self._executor, "_client", None))

    def submit(self, job: Job[Result]) -> None:
        """Hand a job over."""
        if self._has_threads:
            future = self._executor.submit(_run_on_worker, job, self._terms, self._stop)
        else:
            self.check()
            future = self._executor.submit(*remote.parcel(_run_on_worker, job, self._terms))
        self.pending[future] = job

    def finished(self) -> Iterator[tuple[Job[Result], Outcome[Result]]]:
        """Yield the jobs that end within a moment. Only then raise the error of one that has failed."""
        # The timeout lets this thread see a signal that another thread received.
        done, _ = wait(self.pending, timeout=0.05, return_when=FIRST_COMPLETED)
        failed = [future for future in done if future.cancelled() or future.exception()]
        for future in done.difference(failed):
            yield self.pending.pop(future), future.result()
        self.check()
        for future in failed:
            self._retry_or_raise(future)

    def _retry_or_raise(self, future: Future[Outcome[Result]]) -> None:
        error = None if future.cancelled() else future.exception()
        # Dask's executor can fail a finished job whose worker dies just as its result is fetched: it then
        # takes the result for an exception, and stumbles over that.
        may_be_lost = error is None or isinstance(error, AttributeError | TypeError | ValueError)
        if may_be_lost and self._second_tries:
            self._second_tries -= 1
            self.submit(self.pending.pop(future))
        elif error is None:
            raise RuntimeError("the executor has cancelled a job")
        else:
            raise remote.explained(error)

    def close(self) -> None:
        """Call off the jobs that are left."""
        self._stop.set()
        if self._given is None:
            self._executor.shutdown(cancel_futures=True)
        elif self._executor is not self._given:
            self._executor.shutdown(wait=False)  # Dask cancels all in one message
        else:
            running = self._cancel_each()
            if self._has_threads:
                wait(running)

    def _cancel_each(self) -> list[Future[Outcome[Result]]]:
        """Cancel jobs for a moment, the latest first, and return those that run on. Each may take a round trip."""
        deadline = time.monotonic() + _CANCELLING_SECONDS
        running = []
        for future in reversed(self.pending):
            is_cancelled = time.monotonic() <= deadline and future.cancel()
            if not is_cancelled:
                running.append(future)
        return running


def _on_executor(
    jobs: Iterator[Job[Result]], terms: Terms, tick: Callable[[], None]
) -> Generator[tuple[Job[Result], Outcome[Result]]]:
    """Keep an executor's queue filled, and yield the jobs as they end."""
    start = time.monotonic()
    worked = 0.0
    queue = _Queue[Result](terms)
    with collector_paused():
        try:
            while True:
                room = max(0, queue.size - len(queue.pending))
                for job in islice(jobs, room):
                    queue.submit(job)
                if not queue.pending:
                    return
                for job, outcome in queue.finished():
                    worked += outcome.seconds
                    if outcome.process != _this_process():  # the clock has the threads of this one already
                        book(outcome.seconds)
                    yield job, outcome
                collect_if_due()
                tick()
                current_budget().check()
                # The queue grows with the cores that prove busy, as a long one is slow to call off.
                busy_cores = worked / (time.monotonic() - start)
                queue.size = min(_MOST_QUEUED, max(queue.size, int(4 * busy_cores)))
        finally:
            queue.close()


def outcomes(
    jobs: Iterator[Job[Result]], terms: Terms, tick: Callable[[], None]
) -> Generator[tuple[Job[Result], Outcome[Result]]]:
    """Run jobs as the options say and yield them as they end. While it waits, this thread calls ``tick``."""
    if terms.jobs > 1 and (current_options().executor is not None or _local_threads(terms) > 1):
        return _on_executor(jobs, terms, tick)
    return ((job, _run(job, terms)) for job in jobs)
