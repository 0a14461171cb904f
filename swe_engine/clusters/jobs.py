"""
The Tanner graph of some sparse checks, and the jobs that search it.

A *move* is one nonzero symbol at one column, and has the number ``column * symbols + symbol - 1``. It adds a value to
some checks. A *tag* is a further check, of a subcode: if there are any, a word counts only if it violates one. Arrays
travel as the bytes of integers of 32 bits.
"""

from __future__ import annotations

from collections.abc import Callable
from hashlib import sha256
from typing import NamedTuple

from swe_engine.clusters.growth import Clusters, Cycles
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import current_checkpoint, settled_split
from swe_engine.runtime.jobs import Jobs, job_count, run_jobs
from swe_engine.runtime.watch import Watch

MAX_VALUES = 256  # of a check, and so the length of a row of the tables
WORTH_JOBS = 0.02  # seconds

_ENDLESS = 2**62
_TURNS = 16  # that each job gets at least, as the clusters below two nodes differ much in number


class JoinedLists(NamedTuple):
    """Some lists, one after the other. That with the number ``a`` begins at entry ``firsts[a]``."""

    firsts: bytes
    entries: bytes


class TannerGraph(NamedTuple):
    """
    Checks on ``length`` columns, with so many nonzero ``symbols`` each.

    Each move has its weight, and its ``effects`` and ``tags`` as pairs of a check and a value. Each check has the moves
    that change it, its ``menders``. The tables give ``b + a`` and ``b - a`` in row ``a``. No move weighs less than
    ``least``, or changes more checks than ``widest``.
    """

    length: int
    symbols: int
    check_count: int
    tag_count: int
    weights: bytes
    effects: JoinedLists
    tags: JoinedLists
    sums: bytes
    differences: bytes
    menders: JoinedLists
    least: int
    widest: int

    def digests(self, *further: bytes) -> list[int | str]:
        """Return what determines the graph, and some further arrays, for a key."""
        arrays = self.weights, *self.effects, *self.tags, self.sums, *further
        return [self.length, self.symbols, self.tag_count, *(sha256(each).hexdigest() for each in arrays)]


@keys.stored_as(keys.SPARSE_RESULT_FIELDS)
class Searched(NamedTuple):
    """The ``moves`` of a word, or none, and the ``steps`` of the search, which are about proportional to its time."""

    moves: list[int]
    steps: int


@keys.stored_as(keys.SPARSE_SPLIT_FIELDS)
class Turns(NamedTuple):
    """So many jobs take turns: at the clusters of the size ``cut``, or at the sources."""

    shares: int
    cut: int = 0


class _Found(Exception):
    """One job has a word, which makes the others needless."""


class ClusterJob(NamedTuple):
    """
    The search for a word within a ``bound`` that holds no other word.

    It goes through the ``starts``. A move there is the first of its clusters, and ``~column`` bars a column from then
    on. With ``most_steps`` it gives up after so many, and is no job for a checkpoint.
    """

    graph: TannerGraph
    starts: bytes
    bound: int
    shares: int = 1
    cut: int = 0
    share: int = 0
    most_steps: int = _ENDLESS

    def description(self) -> bytes:
        return keys.CLUSTER_JOB(self.graph.digests(self.starts), self.bound, self.shares, self.cut, self.share).encode()

    def __call__(self, watch: Watch | None = None) -> Searched:
        return Searched(*Clusters(self, watch).run())

    def _turns(self, shares: int) -> Turns:
        """Return the least size at which there are enough clusters for so many jobs, or else the one with the most."""
        most, best = 0, 0
        for cut in range(1, self.bound // self.graph.least):
            kernel = Clusters(self._replace(cut=cut, share=_ENDLESS), Watch())  # whose turn never comes
            kernel.run()
            most, best = max((most, best), (kernel.met, cut))
            if not 0 < kernel.met < _TURNS * shares:
                break
        return Turns(max(1, min(shares, most)), best)

    def run(self, seconds: float) -> Searched:
        """Return the result, from jobs if it takes so long."""
        shares = _shares(seconds)
        if shares == 1:  # too short for a checkpoint
            return self(Watch())
        shares, cut = settled_split(self, self._turns(shares))
        results: list[Searched] = []

        def job(share: int) -> ClusterJob:
            return self._replace(shares=shares, cut=cut, share=share)

        def merge(result: Searched) -> None:
            results.append(result)
            if result.moves:
                raise _Found

        try:
            run_jobs(Jobs(f"clusters of weight {self.bound}", shares, job, Searched, seconds), merge)
        except _Found:
            return results[-1]
        return Searched([], sum(each.steps for each in results))


class CycleJob(NamedTuple):
    """
    The search for a shortest cycle through one of some ``sources``.

    The vertices are the checks and one more. Each has its ``arcs``: a head, and the moves there and back.
    """

    graph: TannerGraph
    arcs: JoinedLists
    sources: bytes
    shares: int = 1
    share: int = 0

    def description(self) -> bytes:
        return keys.CYCLE_JOB(self.graph.digests(*self.arcs, self.sources), self.shares, self.share).encode()

    def __call__(self, watch: Watch | None = None) -> Searched:
        return Searched(*Cycles(self, watch).run())

    def run(self, seconds: float, merge: Callable[[Searched], None]) -> None:
        """Hand the result to ``merge``, or those of some jobs if it takes so long."""
        shares = _shares(seconds)
        if shares == 1:
            merge(self(Watch()))
            return
        shares = settled_split(self, Turns(shares)).shares

        def job(share: int) -> CycleJob:
            return self._replace(shares=shares, share=share)

        run_jobs(Jobs("shortest cycles", shares, job, Searched, seconds), merge)


class Proof(NamedTuple):
    """The whole search for a word below a ``limit``, or with 0 for a lightest one. A checkpoint notes that it began."""

    graph: TannerGraph
    limit: int

    def description(self) -> bytes:
        return keys.SPARSE_PROOF(self.graph.digests(), self.limit).encode()

    def begin(self) -> None:
        """Leave that note."""
        settled_split(self, Turns(1))

    def is_begun(self) -> bool:
        """Return whether the checkpoint folder has it."""
        checkpoint = current_checkpoint()
        return checkpoint is not None and checkpoint.split(self, Turns) is not None


def _shares(seconds: float) -> int:
    """Return the number of jobs. They are few, as each repeats the beginning of the search."""
    return 1 if seconds < WORTH_JOBS else job_count(seconds / 4)
