"""
Resuming a checkpoint folder of version 2.

It differs from version 3 in one point. A job that uses stabilisers was named after the roots that have one, without
their permutations. Those decide which share of a root gets which pairs. So two groups of one code could write shares
that do not fit together under the same names, and such a job is read only where no second group can have written it.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from swe_engine.pairs.census import PairSplit
from swe_engine.pairs.parts import PairJob
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import Described, Files, Record


class Version2Reader:
    """The files of version 2 in a folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files = Files(folder, 2)

    def split(self, count: Described, kind: Callable[..., Record]) -> Record | None:
        return self._files.read(count.description(), "split", kind)

    @cached_property
    def _stabilised_searches(self) -> list[tuple[list[int], int]]:
        """The path and the shares of each search here that used stabilisers. Their names do not tell their codes."""
        searches = []
        for path in self._folder.glob("2-*.split"):
            with suppress(KeyError, TypeError, ValueError):  # the split of something else, or a damaged file
                fields = json.loads(path.read_bytes().partition(b"\n")[2])
                if fields["stabilised"]:
                    searches.append((fields["path"], fields["shares"]))
        return searches

    def _is_sole_writer(self, search: Described | None) -> bool:
        """Return whether a search was begun here, and no other search can have had jobs of the same names."""
        own = self.split(search, PairSplit) if search else None
        if own is None:
            return False
        return self._stabilised_searches.count((list(own.path), own.shares)) == 1

    def result(self, job: Described, kind: Callable[..., Record], owner: Described | None) -> Record | None:
        if not (isinstance(job, PairJob) and job.stabilisers):
            return self._files.read(job.description(), "job", kind)
        takes_whole_roots = job.shares == 1  # then every group gives the same counts
        if not (takes_whole_roots or self._is_sole_writer(owner)):
            return None
        description = replace(job, stabilisers={}).description() + keys.PLAIN(sorted(job.stabilisers)).encode()
        return self._files.read(description, "job", kind)
