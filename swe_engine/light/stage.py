"""Walking some levels on one information set: split into jobs, and put together again."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from swe_engine.light.cost import Shape, split_for, words_up_to
from swe_engine.light.levels import PlainWalk, TailWalk
from swe_engine.light.problem import Found, Problem
from swe_engine.light.sink import WordSink
from swe_engine.light.twos import TwosSink
from swe_engine.runtime.checkpoint import settled_split
from swe_engine.runtime.jobs import Jobs, job_count, run_jobs
from swe_engine.runtime.watch import Watch


@dataclass(frozen=True)
class Stage:
    """A problem, or one share of it."""

    problem: Problem
    shape: Shape

    def description(self) -> bytes:
        return repr((self.problem, self.shape.is_whole)).encode()

    def __call__(self, watch: Watch | None = None) -> Found:
        sink = (TwosSink if self.problem.twos else WordSink)(self.problem, watch)
        sink.expected = int(words_up_to(self.shape, self.problem.last) / self.problem.split.shares)
        (TailWalk if self.shape.has_tails() else PlainWalk)(self.problem, sink).run()
        counts, entries = sink.results()
        return Found(list(counts), list(counts.values()), entries)


def walk(problem: Problem, shape: Shape, seconds: float, label: str, merge: Callable[[Found], None]) -> None:
    """Hand what the jobs of a problem find to ``merge``."""
    split = split_for(shape, problem.first, problem.last, shares := job_count(seconds / 4))
    if shares == 1:  # too short for a checkpoint
        merge(Stage(problem._replace(split=split), shape)(Watch()))
        return
    split = settled_split(Stage(problem, shape), split)

    def share(number: int) -> Stage:
        return Stage(problem._replace(split=split, share=number), shape)

    run_jobs(Jobs(label, split.shares, share, Found, seconds), merge)
