"""
One stage of the search: some levels on one set of coordinates, split into jobs.

An entry travels as its *spread* index, whose digits are its coordinates in bases so wide that a sum of two entries has
no carry. One look into a table then gives the weight of a sum, its level, or its own index. Each alphabet has its part
of those tables. The index of an entry of a word includes the start of that part, and that of a coset
representative, which is added to it, does not.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from hashlib import sha256
from typing import NamedTuple

from swe_engine.blocks.block_walk import BlockWalk
from swe_engine.light.problem import Found, Goal
from swe_engine.light.stage import shares_for
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import settled_split
from swe_engine.runtime.jobs import Jobs, run_jobs
from swe_engine.runtime.watch import Watch


class SumTables(NamedTuple):
    """For the index of each sum of two entries: its weight, its level, and its index as an entry."""

    weights: array[int]
    levels: array[int]
    reduced: array[int]


class BlockSteps(NamedTuple):
    """
    Each word in one way: as the ``origin`` plus a coset representative of each step of a chain of subgroups.

    Step ``j`` has the ``representatives`` from ``firsts[j]`` to before ``firsts[j + 1]``, which vanish at the earlier
    pivots. One more at the end is zero. The pivots of the first ``charged`` steps make up the set.

    The first steps are ``full``: no other step reaches their pivots, which are the last coordinates. Their
    representatives are nonzero and come by rising level, and the ``leaders`` among them stand for their multiples by
    the units that keep the weight.

    ``starts`` has for each coordinate its part of the tables, and ``set_of`` the number of its set, or -1.
    """

    representatives: array[int]
    leaders: array[int]
    firsts: array[int]
    pivots: array[int]
    full: int
    charged: int
    origin: array[int]
    starts: array[int]
    set_of: array[int]


class Checks(NamedTuple):
    """
    The parity checks of a subcode, whose words a stage passes over.

    Check ``c`` is row ``c`` of ``factors`` times the digits of the entries of a word, modulo ``orders[c]``. Those
    digits have the ``bases``.
    """

    orders: array[int]
    factors: array[int]
    bases: array[int]


@keys.stored_as(keys.BLOCK_SPLIT_FIELDS)
class Shares(NamedTuple):
    """How many jobs take turns."""

    shares: int


class BlockStage(NamedTuple):
    """
    The words with the levels ``first`` to ``last`` on a set, and a weight of at most ``bound``.

    A count or a list drops those that are within the levels that are ``done`` on some set. A search for the minimum
    weight ends at a word of weight ``enough``.
    """

    steps: BlockSteps
    tables: SumTables
    first: int
    last: int
    goal: Goal
    bound: int
    enough: int
    done: array[int]
    words: int  # about how many are visited
    checks: Checks | None = None
    shares: int = 1
    share: int = 0

    def description(self) -> bytes:
        steps, tables = self.steps, self.tables
        parts: list[array[int] | int] = [
            *(steps.representatives, steps.leaders, steps.firsts, steps.pivots, steps.full, steps.charged),
            *(steps.origin, steps.starts, steps.set_of, tables.weights, tables.levels, tables.reduced),
            *(self.first, self.last, self.goal, self.bound, self.enough, self.done, self.shares, self.share),
        ]
        if self.checks:
            parts += [self.checks.orders, self.checks.factors, self.checks.bases]
        digests = [sha256(part).hexdigest() if isinstance(part, array) else int(part) for part in parts]
        return keys.BLOCK_JOB(digests).encode()

    def __call__(self, watch: Watch | None = None) -> Found:
        kernel = BlockWalk(self, watch)
        kernel.expected = self.words // self.shares
        return Found(*kernel.run())

    def run(self, seconds: float, label: str, merge: Callable[[Found], None]) -> None:
        """Hand what the jobs find to ``merge``. Its entries are indices of 32 bits."""
        shares = shares_for(seconds)
        if shares == 1:  # too short for a checkpoint
            merge(self(Watch()))
            return
        shares = settled_split(self, Shares(shares)).shares

        def job(share: int) -> BlockStage:
            return self._replace(shares=shares, share=share)

        run_jobs(Jobs(label, shares, job, Found, seconds), merge)
