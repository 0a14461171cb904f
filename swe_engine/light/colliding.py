"""
The plan of a search by collisions: the stages of Brouwer and Zimmermann, each matched or walked, whichever is faster.

A stage wants the words of one level on its information set that are within the bound, and that no other set has seen.
Such a word has little weight left for the other columns, so few of its entries there are not zero. It has even less
left outside another set whose levels up to ``done`` are finished, as its level there is above that. So a stage may
leave that set's columns out of its *region*, and count on fewer nonzero entries in the rest.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from operator import itemgetter

from swe_engine.light import matching
from swe_engine.light.branch import Branch, Levels
from swe_engine.light.cost import walk_seconds
from swe_engine.runtime.budget import current_budget

_DOUBT_SECONDS = 0.01  # a short walk beats its estimate, and a short match does not
_REGIONS = 3  # only so many of the smallest are priced


def _regions(branch: Branch, number: int, level: int, done: Sequence[int], reach: int) -> list[tuple[int, int]]:
    """
    Return some regions, with a bit for each column, and the most nonzero entries that a wanted word has in each.

    The stage's own set is always left out, and then one other set after another, those with the most levels done
    first. A wanted word has a known least level on all that is left out. The rest of its ``reach`` pays for the nonzero
    entries in the region, each of which weighs at least as much as the lightest symbol.
    """
    weight, masks = branch.weight, branch.masks
    left_out = masks[number]
    level_left_out = level
    choices = [(left_out, level_left_out)]
    for other in sorted(range(len(masks)), key=lambda other: -done[other]):
        if other == number or done[other] <= 0:
            continue
        # The columns that are left out already may hold some of the level on this set.
        more = done[other] + 1 - branch.top * (masks[other] & left_out).bit_count()
        if more > 0:
            left_out |= masks[other]
            level_left_out += more
            choices.append((left_out, level_left_out))
    everything = (1 << branch.shape.length) - 1
    regions = []
    for left_out, level_left_out in choices:
        region = everything ^ left_out
        most = max(0, reach - weight.step * level_left_out) // weight.least
        if region.bit_count() > most:  # or a word may vanish on no column at all
            regions.append((region, most))
    return regions[-_REGIONS:]


def _walk_seconds(branch: Branch, levels: Levels, reach: int) -> float:
    """Estimate a walk with the weighing of its light words, which the price of a match includes too."""
    if not branch.can_walk(levels):
        return math.inf
    return walk_seconds(branch.shape_of(levels), levels.first, levels.last, reach // branch.weight.step)


def _least_match_seconds() -> float:
    """Return a price that no match is below: its setup, and as much again for the doubt."""
    return 2 * matching.SETUP_SECONDS


def _stage(branch: Branch, levels: Levels, done: Sequence[int], reach: int) -> tuple[float, Levels]:
    """Return the faster way through one level, with its time."""
    shape, level = branch.shape, levels.first
    walking = _walk_seconds(branch, levels, reach)
    ways = [(walking, levels)]
    if walking > _least_match_seconds() and matching.can_match(shape, level):
        for region, most in _regions(branch, levels.number, level, done, reach):
            covering = matching.best_covering(shape, level, region.bit_count(), most)
            doubt = min(covering.seconds, _DOUBT_SECONDS)
            ways.append((covering.seconds + doubt, levels._replace(region=region, covering=covering)))
    return min(ways, key=itemgetter(0))


def _single_levels(branch: Branch, plan: Sequence[Levels]) -> list[Levels]:
    """Return the levels of a plan one by one. The sets take turns, each once it adds to the lower bound."""
    singles = [Levels(each.number, level, level) for each in plan for level in range(each.first, each.last + 1)]
    return sorted(singles, key=branch.turn_of)


def _stages(branch: Branch, plan: Sequence[Levels], reach: int) -> Iterator[tuple[float, Levels]]:
    """Yield the faster way through each level of a plan. Its regions count on the levels that come before it."""
    done = branch.done[:]
    for levels in _single_levels(branch, plan):
        current_budget().check()
        yield _stage(branch, levels, done, reach)
        done[levels.number] = levels.last


def _fastest_plan(branch: Branch, bound: int) -> list[Levels]:
    """Return the walk's plan, unless some even plan is faster with matches."""
    walk = branch.plan(bound)
    reach = branch.reach(bound)
    best_seconds = sum(_walk_seconds(branch, levels, reach) for levels in walk)
    best = walk
    for candidate in branch.even_plans(bound, spared=1):
        if any(levels.last > matching.HIGHEST_LEVEL for levels in candidate):
            continue
        priced = list(_stages(branch, candidate, reach))
        seconds = sum(each for each, _ in priced)
        if seconds < best_seconds and any(levels.covering for _, levels in priced):
            best_seconds = seconds
            best = [levels for _, levels in priced]
    return best


def plan(branch: Branch, bound: int) -> list[Levels]:
    """Return the stages that it takes to see all words within a bound. If none is matched, it is the walk's plan."""
    return branch.remembered(_fastest_plan, bound)


def next_levels(branch: Branch, bound: int) -> Levels | None:
    """Return the beginning of the plan, if there is any. A level that is walked in a moment needs no plan."""
    levels = branch.next_levels(bound)
    if levels is None or _walk_seconds(branch, levels, branch.reach(bound)) < _least_match_seconds():
        return levels
    stages = plan(branch, bound)
    return stages[0] if any(each.covering for each in stages) else levels
