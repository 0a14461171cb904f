"""The jobs of a search over pairs, and how one sweep over the orbits is cut into them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from swe_engine.orbits.cells import Cell, Sweep, SweepSplit
from swe_engine.orbits.cost import cell_bytes
from swe_engine.orbits.roots import Roots
from swe_engine.pairs.kernels import kernel_for
from swe_engine.pairs.problem import Classes, PairProblem
from swe_engine.runtime import keys
from swe_engine.runtime.jobs import Jobs
from swe_engine.runtime.watch import Watch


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


class SweepCount(NamedTuple):
    """The search below the roots of one sweep."""

    problem: PairProblem
    sweep: Sweep

    def description(self) -> bytes:
        return keys.PAIR_SWEEP(self.problem).encode() + self.sweep.description()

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
