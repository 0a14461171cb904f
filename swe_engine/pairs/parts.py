"""The jobs of a search over pairs, and how one sweep over the orbits is cut into them."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from swe_engine.orbits.cells import Cell, Sweep
from swe_engine.orbits.cost import CELL_ROOTS, cell_bytes
from swe_engine.orbits.roots import Roots
from swe_engine.pairs.kernels import kernel_for
from swe_engine.pairs.problem import Classes, PairProblem
from swe_engine.runtime import keys
from swe_engine.runtime.jobs import Jobs, job_count
from swe_engine.runtime.watch import Watch

ROOTS_FOR_BALANCE = 2048  # even out by themselves; fewer differ too much, so every job takes a share of each

_REPEATED_SHARE = 0.1  # of a sweep's time that may go to what each of its jobs solves anew
_FEW_JOBS = 8  # that are worth more than that


@dataclass(frozen=True)
class PairJob:
    """Some roots or a cell that holds them, and one share of the second step below each."""

    problem: PairProblem
    roots: Roots | Cell
    share: int
    shares: int
    stabilisers: dict[int, bytes] = field(default_factory=dict)

    def description(self) -> bytes:
        if isinstance(self.roots, Cell):
            roots = self.roots.description()
        else:
            roots = keys.PLAIN(self.roots).encode() if isinstance(self.roots, range) else b"".join(self.roots)
        stabilised = keys.PLAIN(sorted(self.stabilisers.items())).encode() if self.stabilisers else b""
        return keys.PAIR_JOB(self.problem, self.share, self.shares).encode() + roots + stabilised

    def __call__(self, watch: Watch | None = None) -> Classes:
        ring, length, path, (_, other), _ = self.problem
        kernel = kernel_for(ring, length, path, len(other[0].rows) if other else 0, self.shares)
        roots = self.roots.roots(watch) if isinstance(self.roots, Cell) else self.roots
        return kernel(self.problem, watch).run(roots, self.share, self.shares, self.stabilisers)


@keys.stored_as(keys.SWEEP_SPLIT_FIELDS)
class SweepSplit(NamedTuple):
    """The number of free digits in a cell, and into how many shares the step below each root is cut."""

    free: int
    shares: int


class SweepCount(NamedTuple):
    """The search below the roots of one sweep."""

    problem: PairProblem
    sweep: Sweep

    def description(self) -> bytes:
        return keys.PAIR_SWEEP(self.problem).encode() + self.sweep.description()

    def proposed_split(self, seconds: float, can_share: bool) -> SweepSplit:
        """
        Return a split for a search of so long.

        Each job solves for each group element, however small its cell, and that limits the number of jobs. Cells shrink
        until they reach this number, or until a smaller one would hold too few roots. Shares then make up the rest.
        """
        sweep = self.sweep
        free = sweep.free_digits_for(CELL_ROOTS)
        total = seconds + sweep.seconds()
        repeated = sweep.solving_seconds(free)
        cheap_jobs = _REPEATED_SHARE * total / repeated
        few_jobs = min(_FEW_JOBS, total / repeated)
        jobs = min(job_count(total), max(cheap_jobs, few_jobs))
        least = sweep.free_digits_for(ROOTS_FOR_BALANCE) if can_share else 1
        while free > least and sweep.cell_count(free - 1) <= jobs:
            free -= 1
        if not can_share:
            return SweepSplit(free, 1)
        jobs = min(jobs, _REPEATED_SHARE * total / sweep.seconds(free))  # each share sieves its cell again
        jobs_for_a_cell = max(1, jobs / sweep.cell_count(free))
        return SweepSplit(free, 2 ** int(math.log2(jobs_for_a_cell)))

    def jobs(self, split: SweepSplit, seconds: float) -> Jobs[Classes]:
        """Return the jobs of a split."""
        free, shares = split
        sweep = self.sweep

        def part(number: int) -> PairJob:
            cell, share = divmod(number, shares)
            return PairJob(self.problem, Cell(sweep, free, cell), share, shares)

        total = sweep.cell_count(free) * shares
        memory = cell_bytes(sweep.whole.p**free)
        return Jobs("orbits and pairs", total, part, Classes, seconds + total * sweep.seconds(free), memory)
