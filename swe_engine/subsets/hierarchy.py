"""
The search for the generalized Hamming weights of a code over a field.

The words that vanish on a set of coordinates form a subcode whose dimension is the *corank* of the set. The *nullity*
of the set is its size less its rank. So ``d_r = n - k + r - v``, for the greatest nullity ``v`` of a set of corank
``r``. A complement in the dual has the two numbers swapped, which is Wei's duality. The search treats them alike, so it
stops early at both ends of the hierarchy.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from swe_engine.rings.rows import Rows
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import settled_split
from swe_engine.runtime.jobs import Jobs, run_jobs
from swe_engine.runtime.watch import Watch
from swe_engine.subsets.branches import ALL_SETS, SetBranch, Work, split
from swe_engine.subsets.fields import logarithms
from swe_engine.subsets.walks import NullitySearch

_GROWTH = 8  # of the number of jobs, from one round to the next


@keys.stored_as(keys.HIERARCHY_RESULT_FIELDS)
class Nullities(NamedTuple):
    """The greatest nullity that is known for each corank."""

    nullities: list[int]


@dataclass(frozen=True)
class HierarchySearch:
    """The search in the span of independent rows, for sets that beat the ``known`` ones. It is its own job."""

    rows: Rows
    branch: SetBranch = ALL_SETS
    known: tuple[int, ...] = ()

    def description(self) -> bytes:
        return keys.HIERARCHY_JOB(self.rows.ring, self.rows.lists(), list(self.branch), self.known).encode()

    def __call__(self, watch: Watch | None = None) -> Nullities:
        search = NullitySearch(self.branch.minor(self.rows), logarithms(self.rows.ring), watch)
        return Nullities(search.run(list(self.known)))

    def _after_round(self, branches: Sequence[list[int]], known: tuple[int, ...], seconds: float) -> tuple[int, ...]:
        def job(number: int) -> HierarchySearch:
            return HierarchySearch(self.rows, SetBranch(*branches[number]), known)

        found: list[Nullities] = []
        run_jobs(Jobs("supports", len(branches), job, Nullities, seconds), found.append)
        return tuple(map(max, known, *(each.nullities for each in found)))

    def weights(self, branches: Sequence[SetBranch], work: Work, seconds: float) -> list[int]:
        """
        Run the search, from branches that stand for all sets. An estimate in ``seconds`` decides its split.

        The jobs run in growing rounds, each from the best sets of those before. So what a job is asked never depends on
        the order in which others have ended.
        """
        k, n = self.rows.height, self.rows.length
        cut = settled_split(self, split(branches, n, work, seconds)).branches
        cut = random.Random(0).sample(cut, len(cut))
        best, done = (0,) * (k + 1), 0
        while batch := cut[done : _GROWTH * done + 1]:
            best = self._after_round(batch, best, seconds * len(batch) / len(cut))
            done += len(batch)
        return [n - k + r - best[r] for r in range(1, k + 1)]
