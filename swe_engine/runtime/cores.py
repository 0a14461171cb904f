"""How many threads to use when the user has not said."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import permutations, product
from pathlib import Path


def _from_environment(name: str) -> int:
    text = os.environ.get(name, "").strip()
    return int(text) if text.isdecimal() else 0


def _quotas(membership: Path, mounts: Path) -> Iterator[float]:
    """Yield the CPU quota, in cores, of each control group of this process and of its ancestors."""
    for line in membership.read_text().splitlines():
        _, controllers, name = line.split(":", 2)
        if controllers and "cpu" not in controllers.split(","):
            continue
        files = ["cpu.cfs_quota_us", "cpu.cfs_period_us"] if controllers else ["cpu.max"]
        # The folder of several controllers may name them in another order.
        mounted = [mounts / ",".join(order) for order in permutations(controllers.split(","))]
        # A container sees its own group as the root, whatever name it has outside.
        own = Path(name.lstrip("/"))
        for mount, group in product(mounted, [own, *own.parents]):
            with suppress(OSError, ValueError):  # no such group, or the quota "max"
                folder = mount / group
                quota, period = map(int, " ".join((folder / file).read_text() for file in files).split())
                if quota > 0:
                    yield quota / period


@cache
def cpu_quota(membership: Path = Path("/proc/self/cgroup"), mounts: Path = Path("/sys/fs/cgroup")) -> float:
    """Return the number of cores that Linux's control groups grant, or infinity."""
    try:
        return min(_quotas(membership, mounts), default=math.inf)
    except (OSError, ValueError):
        return math.inf


def default_threads() -> int:
    """Return Sage's own setting ``SAGE_NUM_THREADS``, or else the number of cores that this process may use."""
    setting = _from_environment("SAGE_NUM_THREADS")
    # Where the user has set nothing, `sage` sets 1, and more for parallel work. A user's 1 goes into both.
    if setting > 1 or (setting and _from_environment("SAGE_NUM_THREADS_PARALLEL") <= 1):
        return setting
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return math.ceil(min(cores, cpu_quota()))
