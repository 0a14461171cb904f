"""The moments above all light residues of a code over Z/4, split into jobs and put together again."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from swe_engine.orbits.cells import Cell
from swe_engine.orbits.light import LightOrbits
from swe_engine.orbits.sweep_count import Listed, SweepCount, description_of
from swe_engine.residues.coset_weights import CosetWeights
from swe_engine.residues.cost import TypicalCosets, table_bytes
from swe_engine.residues.problem import Code, Moments, Wanted
from swe_engine.rings.krawtchouk import krawtchouk
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import recorded_split, settled_split
from swe_engine.runtime.jobs import Jobs, run_jobs
from swe_engine.runtime.watch import Watch

_LATER_SHARE = 0.001  # of the counting, above the roots of a sweep that is not the first
_ZERO_WORD = array("Q", [0]), array("Q", [1])


def cosets_of(code: Code) -> TypicalCosets:
    """Return what the estimates need to know of a code."""
    return TypicalCosets(code.length, len(code.checks.pivots), code.has_triples)


@dataclass(frozen=True)
class MomentJob:
    """The moments above the roots of a cell or a list, or else above the zero word."""

    code: Code
    wanted: Wanted
    roots: Listed | Cell | None = None

    def description(self) -> bytes:
        return keys.MOMENT_JOB(self.code, self.wanted).encode() + (description_of(self.roots) if self.roots else b"")

    def _moments(self, kernel: CosetWeights, weight: int, shift: int) -> list[int]:
        """By the MacWilliams identity a dual word adds its sign times a Krawtchouk number to each moment."""
        moments = kernel.matched(weight, shift)
        for b, signs in kernel.weighed(weight, shift).items():
            for t, number in enumerate(krawtchouk(b, self.code.length - weight - b, 2, len(moments))):
                moments[t] += signs * number
        return moments

    def __call__(self, watch: Watch | None = None) -> Moments:
        cosets = cosets_of(self.code)
        roots = self.roots.roots(watch) if isinstance(self.roots, Cell) else self.roots or _ZERO_WORD
        methods = {weight: [cosets.method(weight, most) for most in mosts] for weight, mosts in self.wanted}
        kernel = CosetWeights(self.code, methods, watch)
        kernel.run(*roots)
        residues, odd = zip(*map(kernel.residues_of, methods), strict=True)
        shifts = range(len(self.code.shifts))
        moments = [[self._moments(kernel, weight, shift) for shift in shifts] for weight in methods]
        return Moments(list(residues), list(odd), moments)


@keys.stored_as(keys.MOMENT_SPLIT_FIELDS)
class MomentSplit(NamedTuple):
    """For each light weight the most twos that are counted under each shift, with those that only serve as a check."""

    most: list[list[int]]


class MomentCount(NamedTuple):
    """The moments above some light orbits. At least the ``needed`` ones are counted."""

    code: Code
    orbits: LightOrbits
    needed: Wanted

    def description(self) -> bytes:
        return keys.MOMENT_JOB(self.code, self.needed).encode() + self.orbits.description()

    def is_begun(self) -> bool:
        """Return whether the checkpoint folder holds some of this count."""
        return recorded_split(self, MomentSplit) is not None

    def moments(self, words: Mapping[int, int], wanted: Wanted) -> Moments:
        """Return the ``wanted`` moments, or those with which the checkpoint was begun, given the residues by weight."""
        self.orbits.require_suitable()
        weights = [weight for weight, _ in self.needed]
        split = settled_split(self, MomentSplit([list(mosts) for _, mosts in wanted]))
        counted = list(zip(weights, split.most, strict=True))
        zeros = [[[0] * (most + 1) for most in mosts] for mosts in split.most]
        total = Moments([0] * len(weights), [0] * len(weights), zeros)
        cosets, order = cosets_of(self.code), self.orbits.shape.order
        above_zero, *times = (words.get(a, 0) / (order if a else 1) * cosets.seconds(a, mosts) for a, mosts in counted)
        seconds = sum(times)
        run_jobs(Jobs("torsion code", 1, lambda _: MomentJob(self.code, counted), Moments, above_zero), total.add)

        def job(roots: Listed | Cell, share: int, shares: int) -> MomentJob:
            return MomentJob(self.code, counted, roots)

        key = keys.MOMENT_JOB(self.code, counted)
        for sweep in self.orbits.sweeps(words, lambda: dict(zip(weights, total.residues, strict=True))):
            below = SweepCount(sweep, key, "light residues", job, Moments, seconds, memory=table_bytes(seconds))
            run_jobs(below.jobs(), total.add)
            seconds *= _LATER_SHARE
        return total
