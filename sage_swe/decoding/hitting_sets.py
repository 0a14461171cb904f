"""
Hitting sets: few points that meet every member of a family of sets.

Each point has a cost, and a *support* is a set of points whose costs add up to at most a radius. A collection of
members travels as the bits of an integer.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from operator import or_

from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped

Points = tuple[int, ...]  # in rising order

_SCALE = 2**24  # of the fractions in a bound, which are rounded down
_NODES_PER_CHECK = 64
_NODE_SECONDS = 1e-5  # at least


@dataclass(eq=False)
class Undecided(Exception):
    """A search has used up its nodes. At its pace so far, all of it has this ``cost``."""

    cost: Cost


def incidences(members: Iterable[Iterable[int]], length: int) -> list[int]:
    """Return for each point the members that hold it."""
    found = [0] * length
    for number, member in enumerate(members):
        bit = 1 << number
        for t in member:
            found[t] |= bit
    return found


def met_by(points: Iterable[int], holders: Sequence[int]) -> int:
    """Return the members that some points meet, given their :func:`incidences`."""
    return reduce(or_, map(holders.__getitem__, points), 0)


class Supports:
    """The supports within a radius, as hitting sets of families."""

    def __init__(self, costs: Sequence[int], radius: int) -> None:
        self.costs, self.radius, self.length = costs, radius, len(costs)
        self.least = min(costs)
        self.size = min(self.length, radius // max(costs))  # any so many points are a support
        self.nodes = 0  # of all searches so far

    def listed(self, most: int) -> list[Points]:
        """Return all sets of ``size`` points, or none if they are more than so many."""
        return list(combinations(range(self.length), self.size)) if math.comb(self.length, self.size) <= most else []

    def _projected(self, nodes: int, branches: Sequence[tuple[int, int]]) -> Cost:
        """Estimate a search by the share of the supports that lie in no open branch. Each has points and a radius."""
        whole = math.comb(self.length, min(self.length, self.radius // self.least))
        done = whole - sum(math.comb(points, left // self.least) for points, left in branches)
        return Cost(_NODE_SECONDS * capped(nodes * whole // done if done > 0 else nodes))

    def hitting(self, family: Sequence[Points], most_nodes: float = math.inf, outside: Points = ()) -> Points | None:
        """
        Return a support that meets all members, or ``None`` once it is proved that there is none.

        This is branch and bound. The *degree* of a point counts the members that hold it and are not yet met. The point
        of the greatest degree for its cost is either taken or barred. A branch ends by one of two bounds:

        - The greatest degrees that the radius can pay for add up to fewer than the members that are left.
        - Each point shares its cost among its members, and each member pays the least share that it is offered. No
          hitting set costs less than they pay together.
        """
        costs, holders = self.costs, incidences(family, self.length)
        first_node = self.nodes
        allowed = sorted(set(range(self.length)).difference(outside))
        stack: list[tuple[int, list[int], int, Points]] = [((1 << len(family)) - 1, allowed, self.radius, ())]
        while stack:
            unmet, allowed, left, taken = stack.pop()
            if not unmet:
                return tuple(sorted(taken))
            self.nodes += 1
            if (nodes := self.nodes - first_node) > most_nodes:
                raise Undecided(self._projected(nodes, [(len(each[1]), each[2]) for each in stack]))
            if self.nodes % _NODES_PER_CHECK == 0:
                current_budget().check()
            if left < 2 * self.least:  # one more point must meet them all
                for t in allowed:
                    if holders[t] & unmet == unmet and costs[t] <= left:
                        return tuple(sorted((*taken, t)))
                continue
            degrees = {t: degree for t in allowed if costs[t] <= left and (degree := (holders[t] & unmet).bit_count())}
            if sum(sorted(degrees.values())[-(left // self.least) :]) < unmet.bit_count():
                continue
            shares = sorted((costs[t] * _SCALE // degree, t) for t, degree in degrees.items())
            paid, unpaid = 0, unmet
            for share, t in shares:
                if paying := holders[t] & unpaid:
                    paid += share * paying.bit_count()
                    if not (unpaid := unpaid ^ paying):
                        break
            if unpaid or paid > left * _SCALE:
                continue
            best, *rest = (t for _, t in shares)
            stack.append((unmet, rest, left, taken))
            stack.append((unmet & ~holders[best], rest, left - costs[best], (*taken, best)))
        return None

    def enlarged(self, support: Points, source: random.Random) -> Points:
        """Return a support with as many more random points as the radius pays for."""
        points, left = set(support), self.radius - sum(self.costs[t] for t in support)
        for t in source.sample(range(self.length), self.length):
            if t not in points and self.costs[t] <= left:
                points.add(t)
                left -= self.costs[t]
        return tuple(sorted(points))

    def walk(self, holders: Sequence[int], support: Points, source: random.Random) -> Iterator[Points]:
        """Yield without end supports that meet all members which a given one meets. Each step exchanges a point."""
        points, wanted = set(support), met_by(support, holders)
        while True:
            if points:
                dropped = source.choice(sorted(points))
                points.remove(dropped)
                unmet, cost = wanted & ~met_by(points, holders), self.costs[dropped]
                fitting = [t for t, own in enumerate(holders) if own & unmet == unmet and self.costs[t] == cost]
                points.add(source.choice([t for t in fitting if t not in points]))
            yield tuple(sorted(points))
