"""
How to look for a light word on one random information set.

A probe either walks the first levels, as Lee and Brickell do, or matches one level on one window, as Stern does. It
finds a word if that happens to lie suitably, so the best probe is the one with the greatest chance for its time.

Where each residue has its coset of the torsion code searched, the heaviest residues are by far the most, and each has
the least chance to become a light word. So some probes pass them by, and aim at the lighter ones. The *aims* take turns
by the time that each has had. One that should long have met any word within its reach probably has none, and gets less
and less.
"""

from __future__ import annotations

import math
import random
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from swe_engine.light import cost, matching
from swe_engine.light.branch import Branch, Levels
from swe_engine.light.cost import LevelShape
from swe_engine.light.matching import Covering
from swe_engine.light.problem import MAX_LEVEL, LevelProblem
from swe_engine.light.stage import Stage
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import from_log

PROBED_TWOS = 2  # on an information set of the torsion code

_FEWEST_PROBES = 200  # in a round
_MOST_AIMS = 6  # of one branch
_WINDOW_BITS = 5  # by which a window may be smaller than the even one


class Probe(NamedTuple):
    """
    The weight that a probe reaches, and the last level that it walks or, with a covering, the one that it matches.

    It has some ``chance`` to notice any one word within its reach.
    """

    reach: int
    level: int
    seconds: float
    covering: Covering | None = None
    chance: float = 0.0

    def weariness(self, spent: float, images: int) -> float:
        """Return the time spent on this aim, and more of it the more often a word or an image would have been met."""
        meetings = spent / self.seconds * self.chance * images
        return spent * (1 + meetings)


class _Rated(NamedTuple):
    """A probe, and the logarithm of the number of vectors that it notices in a second."""

    log_rate: float
    probe: Probe


def walked_probes(branch: Branch, bound: int, round_seconds: float) -> list[Probe]:
    """Return the one walk that suits a round of probes."""
    reach = bound // branch.factor
    level, seconds = cost.probe_level(branch.shape, reach // branch.weight.step, round_seconds)
    return [Probe(reach, level, seconds)]


def noticed(shape: LevelShape, probe: Probe) -> int:
    """Return how many vectors within its reach a probe would notice: those of its levels that vanish on its window."""
    highest = probe.reach // shape.weight.step
    free_columns = shape.length - shape.rank
    if probe.covering:
        levels = range(probe.level, probe.level + 1)
        free_columns -= probe.covering.window
    else:
        levels = range(1, min(highest, probe.level) + 1)
    inside = cost.vectors(shape.weight, shape.rank, highest)
    outside = cost.vectors(shape.weight, free_columns, highest)
    return sum(inside[level] * sum(outside[: highest - level + 1]) for level in levels)


def walked(shape: LevelShape, level: int, reach: int) -> Probe:
    """Return the probe that walks up to a level."""
    return Probe(reach, level, cost.walk_seconds(shape, 1, level, reach // shape.weight.step))


def _matched(shape: LevelShape, level: int, reach: int) -> list[Probe]:
    """Return probes whose windows leave about as many matches as the lists have entries, or some more."""
    weight = shape.weight
    others = shape.length - shape.rank
    most = (reach - weight.step * level) // weight.least
    lists = matching.Lists(shape, level, others, most)
    even = lists.even_window()
    leeway = max(1, int(_WINDOW_BITS / math.log2(weight.ring.size)))
    windows = range(max(1, even - leeway), min(others, even + 1) + 1)
    return [Probe(reach, level, each.seconds, each) for each in map(lists.in_one_window, windows)]


@lru_cache(maxsize=256)
def _best_probe(shape: LevelShape, reach: int, word_seconds: float, round_seconds: float) -> Probe:
    """
    Return the probe of either kind that notices the most vectors in a second, of those that are short enough.

    One in as many of those vectors as the code has cosets is a word, and each word takes ``word_seconds`` more.
    """
    ring = shape.weight.ring
    highest = reach // shape.weight.step
    log_cosets = (shape.length - shape.rank) * math.log(ring.size)
    log_all = math.log(sum(cost.vectors(shape.weight, shape.length, highest)[: highest + 1]))

    def rated(probe: Probe) -> _Rated:
        log_noticed = math.log(noticed(shape, probe) + 1)
        words = from_log(log_noticed - log_cosets)
        seconds = cost.probe_overhead(shape) + probe.seconds + word_seconds * words
        chance = from_log(log_noticed - log_all)
        return _Rated(log_noticed - math.log(seconds), probe._replace(seconds=seconds, chance=chance))

    longest = max(4 * cost.probe_overhead(shape), round_seconds / _FEWEST_PROBES)
    choices = [rated(walked(shape, 1, reach))]
    for level in range(2, highest + 1):
        if not matching.can_match(shape, level):
            break
        candidates = map(rated, [walked(shape, level, reach), *_matched(shape, level, reach)])
        fitting = [each for each in candidates if each.probe.seconds < longest]
        if not fitting:
            break
        choices += fitting
    return max(choices, key=attrgetter("log_rate")).probe


def aims(branch: Branch, bound: int) -> dict[int, float]:
    """Return the weights that probes should reach, each with the time that a word of that weight then takes."""
    coset = branch.torsion_coset
    highest = branch.reach(bound)
    if not coset:
        return {highest: 0.0}
    found = {}
    gap = max(2, branch.divisor)
    for reach in range(highest, 0, -gap)[:_MOST_AIMS]:
        has_words = cost.expected_words(branch.weight, branch.shape.length, 2**branch.shape.rank, reach) >= 1
        if reach == highest or (has_words and reach >= branch.least()):
            spare = min(PROBED_TWOS, (bound - coset.odd * reach) // coset.even)
            found[reach] = cost.completion_seconds(branch.shape.length, coset.torsion.height, spare)
    return found


def best_probes(branch: Branch, bound: int, round_seconds: float) -> list[Probe]:
    """Return the best probe for each aim."""
    shape = branch.shape
    highest = branch.reach(bound) // branch.weight.step
    if not 2 <= highest <= MAX_LEVEL or not matching.can_match(shape, 2):
        return walked_probes(branch, bound, round_seconds)
    return [_best_probe(shape, reach, seconds, round_seconds) for reach, seconds in aims(branch, bound).items()]


def stage_of(probe: Probe, problem: LevelProblem, shape: LevelShape, source: random.Random) -> Stage:
    """Return the stage of a probe on the information set of a problem, with a random window if it has one."""
    problem = problem._replace(first=0 if shape.has_offset else 1, last=probe.level)
    if problem.torsion_coset:
        problem = problem._replace(torsion_coset=problem.torsion_coset._replace(most=PROBED_TWOS))
    stage = Stage(problem, shape)
    if probe.covering:
        others = sorted(set(range(shape.length)).difference(problem.columns.pivots))
        stage = stage.matched(probe.covering, source.sample(others, len(others)))
    return stage._replace(reach=probe.reach)


def taking_turns(choices: Callable[[], list[tuple[Branch, Probe]]], seconds: float) -> Iterator[tuple[Branch, Probe]]:
    """Yield probes for so many seconds, each time the least weary of the choices. Those change as the bound falls."""
    spent: defaultdict[tuple[Branch, int], float] = defaultdict(float)  # on each aim
    end = time.thread_time() + 1.5 * seconds  # large rings are slower than the estimate

    def weariness(choice: tuple[Branch, Probe]) -> float:
        branch, probe = choice
        return probe.weariness(spent[branch, probe.reach], branch.images())

    while time.thread_time() < end:
        current_budget().check()
        possible = [(branch, probe) for branch, probe in choices() if branch.can_walk(Levels(0, 1, probe.level))]
        if not possible:
            return
        branch, probe = min(possible, key=weariness)
        spent[branch, probe.reach] += probe.seconds
        if sum(spent.values()) > seconds:
            return
        yield branch, probe
