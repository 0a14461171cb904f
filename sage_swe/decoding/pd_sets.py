"""
PD-sets: automorphisms that move the support of every error within a radius off an information set.

An automorphism moves a support off the information set just if the support misses the preimage of that set. So a PD-set
is a family of images of the information set that has no hitting set among the supports. An *obstacle* is a support that
meets all images, and so shows that the information set has no PD-set.

The group is given by permutations. An element is a *product* of those, as the list of their numbers from left to right.
"""

from __future__ import annotations

import random
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, filterfalse, islice
from typing import NamedTuple

from sage_swe.decoding.erasures import Erasures
from sage_swe.decoding.hitting_sets import Points, Supports, Undecided, incidences, met_by
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace, others
from swe_engine.orbits.groups import Permutation, inverse_permutation
from swe_engine.runtime.budget import current_budget, require

Product = tuple[int, ...]
Members = dict[Points, Product]  # images of an information set, each with a product that takes it back there

WHAT = "the search for a PD-set"
ADVICE = "ask for a smaller radius, or take the decoder 'NearestNeighbor'"

_MOST_CANDIDATES = 4096  # images among which each further member is chosen
_CANDIDATE_POINTS = 2**17  # in all of them
_QUICK_NODES = 1000  # for a look at a whole orbit
_FIRST_NODES = 5000  # for a proof; each failure allows more
_GROWTH = 1.5
_PATIENT_NODES = 15000  # from which on a larger family with a short proof will do
_PRUNING_NODES = 20000  # to drop needless members, beyond as many as it took to find them
_MOST_LISTED = 2**13  # supports; of more there is only a sample
_SAMPLE, _STEPS = 1024, 16  # the size of that, and of each random walk in it
_RANDOM_SETS = 64  # information sets that are drawn before all are gone through


class PDSet(NamedTuple):
    """An information set, and images of it that no support meets all of."""

    information_set: Points
    members: Members


def image_of(points: Points, permutation: Permutation) -> Points:
    """Return the image of a set."""
    return tuple(sorted(map(permutation.__getitem__, points)))


class Orbit:
    """The images of a set, breadth first. It may be gone through once."""

    def __init__(self, start: Points, permutations: Iterable[tuple[int, Permutation]]) -> None:
        self._start, self._permutations = start, list(permutations)
        self._sources: dict[Points, tuple[Points, int]] = {start: (start, -1)}

    def __iter__(self) -> Iterator[Points]:
        budget, queue = current_budget(), deque([self._start])
        while queue:
            budget.check()
            points = queue.popleft()
            yield points
            for number, permutation in self._permutations:
                if (image := image_of(points, permutation)) not in self._sources:
                    self._sources[image] = points, number
                    queue.append(image)

    def way_back(self, points: Points) -> Product:
        """Return the numbers of the permutations that have led to an image, the last one first."""
        numbers = []
        while points != self._start:
            points, number = self._sources[points]
            numbers.append(number)
        return tuple(numbers)


def gordon_bound(space: CodeSpace, errors: int) -> int:
    """Return a lower bound on the size of any PD-set for so many errors. It is Schönheim's bound on coverings."""
    # The symbols of one coordinate have at most as many additive generators as the degree of the ring.
    needed = space.rank if isinstance(space, RowSpace) else -(-space.rank // space.ring.degree)
    checks, bound = space.length - needed, 1
    for taken in reversed(range(min(errors, checks))):
        bound = -(-bound * (space.length - taken) // (checks - taken))
    return bound


class PDSearch:
    """The search for a PD-set in one group. Its random choices are seeded, and its limits count steps, not seconds."""

    def __init__(self, space: CodeSpace, supports: Supports, permutations: Sequence[Permutation]) -> None:
        self._space, self._supports = space, supports
        self._forwards = list(enumerate(permutations))
        self._backwards = list(enumerate(map(inverse_permutation, permutations)))
        self._source = random.Random(0)
        self._obstacle: Points = ()  # of the last information set that has failed

    def _disjoint_images(self, start: Points, most: int) -> Members:
        """Return disjoint images under the powers of the one permutation that has the most, as a cyclic shift has."""
        best: Members = {start: ()}
        for each in self._backwards:
            orbit, used = Orbit(start, [each]), set[int]()
            found: Members = {}
            for image in islice(orbit, self._space.length):
                if len(found) < most and used.isdisjoint(image):
                    found[image] = orbit.way_back(image)
                    used.update(image)
            best = max(best, found, key=len)
        return best

    def _moving_off(self, support: Points, start: Points) -> tuple[Points, Product] | None:
        """Return a member that misses a support, from the orbit of that support. For an obstacle there is none."""
        orbit, points = Orbit(support, self._forwards), set(start)
        for image in orbit:
            if points.isdisjoint(image):
                member, way_back = start, orbit.way_back(image)
                for number in way_back:
                    member = image_of(member, self._backwards[number][1])
                return member, way_back[::-1]
        return None

    def _sample(self, family: Sequence[Points], known: list[Points]) -> list[Points]:
        """Return some hitting sets of a family, filled up by random walks that begin at them."""
        holders = incidences(family, self._space.length)
        starts = self._source.choices(known, k=(_SAMPLE - len(known)) // _STEPS) if len(known) < _SAMPLE else []
        walks = (islice(self._supports.walk(holders, each, self._source), _STEPS) for each in starts)
        return list(dict.fromkeys(chain(known, *walks)))

    def _pruned(self, members: Members, most_nodes: int) -> Members:
        """Drop members that are shown to be needless. The first stays, as it is the information set itself."""
        last_node = self._supports.nodes + most_nodes
        with suppress(Undecided):
            for member in list(members)[1:]:
                rest = {each: product for each, product in members.items() if each != member}
                # No support meets them all, so one that meets the rest misses this member.
                if self._supports.hitting(list(rest), last_node - self._supports.nodes, member) is None:
                    members = rest
        return members

    def _best(self, choice: Sequence[Points], family: Sequence[Points], sample: Sequence[Points]) -> Points:
        """Return the candidate that misses most of a sample of supports. Among equals it overlaps a family least."""
        holders = incidences(sample, self._space.length)
        met = [met_by(each, holders).bit_count() for each in choice]
        fewest = min(met)
        loads = [each.bit_count() for each in incidences(family, self._space.length)]
        equals = (each for each, count in zip(choice, met, strict=True) if count == fewest)
        return min(equals, key=lambda each: sum(map(loads.__getitem__, each)))

    def _even_family(self, start: Points) -> Members | None:
        """
        Return the orbit under one permutation or under all, if it is small and is quickly seen to have no hitting set.

        An orbit covers its points evenly. If a support meets fewer than one point of its average member, the first
        bound is the whole proof.
        """
        for permutations in *([each] for each in self._backwards), self._backwards:
            orbit = Orbit(start, permutations)
            images = list(islice(orbit, _MOST_CANDIDATES))
            with suppress(Undecided):
                if self._supports.hitting(images, _QUICK_NODES) is None:
                    return {each: orbit.way_back(each) for each in images}
        return None

    def _grown(self, members: Members, orbit: Orbit, candidates: list[Points]) -> Members | None:
        """
        Add members greedily until they have no hitting set, or return ``None`` at an obstacle.

        The choice goes by a sample of the hitting sets, which has them all if the supports are few. If the search for
        one takes too long, only the overlap counts: an even family has good bounds, and so a short proof.
        """
        supports, start = self._supports, candidates[0]
        most_nodes = float(_FIRST_NODES)
        sample = supports.listed(_MOST_LISTED)
        is_listed, unseen = bool(sample), list(members)
        while True:
            current_budget().check()
            for member in map(set, unseen):
                sample = list(filterfalse(member.isdisjoint, sample))
            family = list(members)
            try:
                if not sample:
                    if (found := supports.hitting(family, most_nodes)) is None:
                        return members
                    sample, is_listed = [supports.enlarged(found, self._source)], False
            except Undecided as undecided:
                if most_nodes > _PATIENT_NODES:
                    if even := self._even_family(start):
                        return even
                    require(undecided.cost, WHAT, ADVICE)
                most_nodes *= _GROWTH
            if sample and not is_listed:
                sample = self._sample(family, sample)
            choice = [each for each in candidates if each not in members]
            best = self._best(choice, family, sample) if choice else None
            if sample and (best is None or not any(map(set(best).isdisjoint, sample))):
                if not (moving := self._moving_off(sample[0], start)):
                    self._obstacle = sample[0]
                    return None
                members[moving[0]] = moving[1]
            elif best is not None:
                members[best] = orbit.way_back(best)
            unseen = list(members)[len(family) :]

    def on(self, start: Points) -> PDSet | None:
        """Return a PD-set for one information set, or ``None`` once an obstacle is found."""
        supports, first_node = self._supports, self._supports.nodes
        if self._obstacle and not self._moving_off(self._obstacle, start):
            return None
        orbit = Orbit(start, self._backwards)
        candidates = list(islice(orbit, min(_MOST_CANDIDATES, 1 + _CANDIDATE_POINTS // (1 + len(start)))))
        with suppress(Undecided):  # most obstacles show here, before any work on a small family
            if (found := supports.hitting(candidates, _QUICK_NODES)) and not self._moving_off(found, start):
                self._obstacle = found
                return None
        enough = supports.radius // supports.least + 1
        if not (members := self._grown(self._disjoint_images(start, enough), orbit, candidates)):
            return None
        if len(members) > enough:
            members = self._pruned(members, supports.nodes - first_node + _PRUNING_NODES)
        return PDSet(start, members)

    def _information_set_outside(self, avoided: Points) -> Points:
        """Return a random information set that misses some recoverable coordinates."""
        order = others(avoided, self._space.length)
        self._source.shuffle(order)
        return tuple(sorted(order[place] for place in self._space.punctured(order).information_set()))

    def on_any(self) -> PDSet | None:
        """
        Return a PD-set for some information set, or ``None`` once it is proved that no information set has one.

        After some random sets comes a full search, which keeps a set of coordinates to be avoided. It tries an
        information set that avoids them. Any better one misses an image of the obstacle, so each image in turn joins
        the avoided coordinates. They grow, as the image meets the set that was tried. A branch ends when the other
        coordinates no longer determine a word, or when an image of the avoided ones has been searched.
        """
        for _ in range(_RANDOM_SETS):
            if found := self.on(self._information_set_outside(())):
                return found
        searched: set[Points] = set()
        stack: list[Points] = [()]
        while stack:
            current_budget().check()
            if (avoided := stack.pop()) in searched or not Erasures(self._space, avoided).are_recoverable:
                continue
            searched.update(Orbit(avoided, self._forwards))
            if found := self.on(start := self._information_set_outside(avoided)):
                return found
            for t in self._obstacle:  # a smaller obstacle has fewer images
                fewer = tuple(other for other in self._obstacle if other != t)
                if not self._moving_off(fewer, start):
                    self._obstacle = fewer
            stack += {tuple(sorted({*avoided, *image})) for image in Orbit(self._obstacle, self._forwards)}
        return None
