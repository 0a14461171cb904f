"""The two ways through the levels of a search: walking all words of a level, and matching their halves."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from swe_engine.light import colliding
from swe_engine.light.branch import Branch, Levels
from swe_engine.light.probes import Probe, best_probes, walked_probes


class Method(NamedTuple):
    """A way through the levels. Each goes on from where any other has stopped."""

    algorithm: str
    plan: Callable[[Branch, int], list[Levels]]
    next_levels: Callable[[Branch, int], Levels | None]
    probes: Callable[[Branch, int, float], list[Probe]]


WALKING = Method("information_sets", Branch.plan, Branch.next_levels, walked_probes)
COLLIDING = Method("collisions", colliding.plan, colliding.next_levels, best_probes)  # walks where that is faster
METHODS = {method.algorithm: method for method in (WALKING, COLLIDING)}
