"""Running the jobs of one count, with its checkpoint, its progress bar and its limits."""

from __future__ import annotations

import math
import random
from collections.abc import Callable
from contextlib import closing
from typing import Generic, NamedTuple, TypeVar

from swe_engine.runtime.checkpoint import Described, current_checkpoint
from swe_engine.runtime.executors import Job, outcomes
from swe_engine.runtime.limits import allowance
from swe_engine.runtime.progress import Progress
from swe_engine.runtime.watch import Terms

SINGLE_JOB_SECONDS = 0.005  # starting threads and merging their results takes about a fifth of this
MAX_JOBS = 2**16

Result = TypeVar("Result")


def job_count(seconds: float) -> int:
    """
    Return the power of 2 that splits this much work.

    It ignores the number of workers, so that a checkpoint suits any machine. Both the number of jobs
    and their length grow with the work: 64 jobs for a second, 4096 for an hour.
    """
    if seconds < SINGLE_JOB_SECONDS:
        return 1
    return min(MAX_JOBS, 2 ** max(1, round(math.log2(64 * math.sqrt(seconds)))))


class Jobs(NamedTuple, Generic[Result]):
    """
    The jobs of a count, which are made by number, with the type of their results and the time of them all.

    ``owner`` is the count, where the reader of an earlier checkpoint needs it to recognise a job.
    """

    label: str
    total: int
    make: Callable[[int], Job]
    result: type[Result]
    seconds: float
    owner: Described | None = None


def run_jobs(jobs: Jobs[Result], merge: Callable[[Result], None]) -> None:
    """Hand the result of each job to ``merge``, in no fixed order. Raise ``Overrun`` if they prove too slow."""
    checkpoint, allowed = current_checkpoint(), allowance()
    # In a shuffled order the first jobs are a fair sample of all.
    waiting = random.Random(0).sample(range(jobs.total), jobs.total) if jobs.total > 2 else list(range(jobs.total))

    with closing(Progress(jobs.label, jobs.total)) as progress:
        if checkpoint:
            numbers, waiting = waiting, []
            for number in numbers:
                if (result := checkpoint.result(jobs.make(number), jobs.result, jobs.owner)) is None:
                    waiting.append(number)
                else:
                    merge(result)
                    progress.advance(1)

        spent, terms = 0.0, Terms(allowed, jobs.total, jobs.seconds / jobs.total)
        with closing(outcomes(map(jobs.make, waiting), terms, lambda: progress.advance(0))) as finished:
            for done, (job, outcome) in enumerate(finished, 1):
                if checkpoint:
                    checkpoint.keep_result(job, outcome.result)
                merge(outcome.result)
                progress.advance(1)
                spent += outcome.seconds
                allowed.check_time(spent, spent / done * (len(waiting) - done))
