"""Some levels on one information set, walked or matched: split into jobs, and put together again."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from swe_engine.light.collisions import Matcher
from swe_engine.light.cost import LevelShape, split_for, words_up_to
from swe_engine.light.levels import PlainWalk, TailWalk
from swe_engine.light.matching import Covering, Matching, matching_for
from swe_engine.light.problem import MAX_BOUND, Found, LevelProblem, Sieve, Split
from swe_engine.light.sets import free_cover
from swe_engine.light.sink import Sink, WordSink
from swe_engine.light.torsion_sink import TorsionSink
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import recorded_split, settled_split
from swe_engine.runtime.jobs import Jobs, job_count, run_jobs
from swe_engine.runtime.watch import Watch

_WORTH_A_WATCH = 1e-3  # seconds; the budget alone stops a shorter stage, should its estimate be far off


class Stage(NamedTuple):
    """
    A problem, or one share of it. With a ``matching`` it is matched, and else walked.

    A ``mark`` keeps a walk apart from the same walk of another plan, so that a checkpoint shows which plan was begun.
    A probe may pass by the words of the walked code that are above a ``reach``.
    """

    problem: LevelProblem
    shape: LevelShape
    matching: Matching | None = None
    mark: str = ""
    reach: int = MAX_BOUND
    memory: float = 0.0  # of a job; not in the matching, all of which goes into the description

    def description(self) -> bytes:
        return keys.LIGHT_JOB(self.problem, self.shape.is_whole, self.matching or keys.Key(self.mark)).encode()

    def matched(self, covering: Covering, columns: Sequence[int]) -> Stage:
        """Return the stage that finds the words of this level by a covering of some columns."""
        problem = self.problem
        has_torsion = any(problem.columns.valuations)
        if has_torsion:  # the kernel matches only free codes
            cover, checks = free_cover(problem.columns)
            sieve = problem.sieve or Sieve()
            problem = problem._replace(columns=cover, sieve=sieve._replace(inside=checks))
        matching = matching_for(self.shape, problem.last, covering, columns)
        return Stage(problem, self.shape, matching, memory=covering.memory)

    def _walk(self, sink: Sink) -> None:
        sink.expected = int(words_up_to(self.shape, self.problem.last) / self.problem.split.shares)
        walk_type = TailWalk if self.shape.has_tails() else PlainWalk
        walk_type(self.problem, sink).run()

    def _match(self, sink: Sink, matching: Matching) -> None:
        """Unlike a walk it reports no pace, as most words are found at the first windows."""
        problem = self.problem
        matcher = Matcher(problem, matching, sink)
        for cut, start, stop in matching.pieces(
            problem.weight.ring.characteristic, problem.share, problem.split.shares
        ):
            matcher.run(cut, start, stop)

    def __call__(self, watch: Watch | None = None) -> Found:
        sink_type = TorsionSink if self.problem.torsion_coset else WordSink
        sink = sink_type(self.problem, watch)
        sink.reach = min(sink.reach, self.reach)
        if self.matching:
            self._match(sink, self.matching)
        else:
            self._walk(sink)
        counts, entries = sink.results()
        return Found(list(counts), list(counts.values()), entries)

    def share(self, split: Split, number: int) -> Stage:
        """Return one share of a split of this stage."""
        return Stage(self.problem.share_of(split, number), *self[1:])

    def is_begun(self) -> bool:
        """Return whether the checkpoint folder holds work of this stage."""
        return recorded_split(self, Split) is not None

    def run(self, seconds: float, label: str, merge: Callable[[Found], None]) -> None:
        """Hand what the jobs find to ``merge``."""
        shares = shares_for(seconds)
        problem = self.problem
        split = Split(0, shares) if self.matching else split_for(self.shape, problem.first, problem.last, shares)
        if shares == 1:  # too short for a checkpoint
            job = self if split == problem.split else self.share(split, 0)
            watch = Watch() if seconds > _WORTH_A_WATCH else None
            merge(job(watch))
            return
        split = settled_split(self, split)
        run_jobs(Jobs(label, split.shares, partial(self.share, split), Found, seconds, self.memory), merge)


def shares_for(seconds: float) -> int:
    """Return the number of jobs for a stage. They are few, as each makes its own tables."""
    return job_count(seconds / 4)
