"""
The search of Brouwer and Zimmermann: walk level after level, until no word within the bound can be unseen.

A *stage* finds the words within the bound that have certain levels on one information set. It walks through all words
of those levels, or matches their halves (:mod:`~swe_engine.light.colliding`). A word that no stage has found is heavy
on every set, and :mod:`~swe_engine.light.bounds` says how heavy it then is in all.

In a search for the minimum weight, each word that is found lowers the bound to below its own weight. The search ends
when no unseen word can be within the bound, and the last word found has the minimum weight. The lower the bound, the
fewer levels that takes. So a small share of the time goes to *probes* (:mod:`~swe_engine.light.probes`), which prove
nothing but tend to find a light word early. A count or a list keeps its bound, and each stage drops the words that
another set has seen, so that none is taken twice.
"""

from __future__ import annotations

import math
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property, partial
from itertools import chain, pairwise
from typing import NamedTuple, Self

from swe_engine.light.bounds import Symmetry
from swe_engine.light.branch import Branch, Levels
from swe_engine.light.hunt import Hunt, best_hunt
from swe_engine.light.methods import COLLIDING, WALKING, Method
from swe_engine.light.probes import Probe, stage_of, taking_turns
from swe_engine.light.problem import (
    MAX_BOUND,
    Findings,
    Found,
    Goal,
    InformationSet,
    LevelProblem,
    Seen,
    Settled,
    WeighedWord,
)
from swe_engine.light.sets import random_set
from swe_engine.light.stage import Stage, shares_for
from swe_engine.light.staged import StagedSearch
from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime.budget import GRACE, current_budget
from swe_engine.runtime.cost import Cost

# The estimated seconds of a stage from which on it pays to do something first. They shape the jobs of checkpoints.
_WORTH_PREPARING = 1e-3  # to find the divisors and the symmetry
_WORTH_A_LOWER_BOUND = 0.01  # to show it, and to end the stage at a word that meets it
_WORTH_IMAGES = 0.02  # to list images of the sets, which spare residues the search of their cosets
_WORTH_PROBING = 0.02

_PROBING_SHARE = 1 / 40  # of the time of a search
_FIRST_SECONDS = 10.0  # whose probes all come before the first long stage
_LONGEST_ROUND = 20.0  # seconds
_ENTRY_BYTES = 24  # of a listed word in Python


class Structure(NamedTuple):
    """The divisor of all weights, that of the words of each branch, and permutations that keep the weights."""

    divisor: int
    divisors: Sequence[int]
    permutations: Sequence[Sequence[int]]


class LightSearch(StagedSearch):
    """
    A search of a code over a chain ring. It lists words up to units and symmetry.

    The branches are taken in turn. The ``structure`` is asked for only once the search proves long.
    """

    def __init__(
        self,
        branches: Sequence[Branch],
        weight: ChainWeight,
        goal: Goal,
        bound: int,
        structure: Callable[[], Structure],
    ) -> None:
        super().__init__(goal, min(bound, weight.heaviest * branches[0].shape.length), weight.divisor)
        self.weight = weight
        self.uses_symmetry = False
        self._branches = branches
        self._structure = structure
        self._is_prepared = False
        self._prepared_copy: tuple[object, Self] | None = None  # with the state that it was made from
        self._is_too_heavy = False  # for the kernels, so that no stage proves anything
        self._probed = 0.0  # the estimated seconds of the probes that are done

    def _findings(self) -> list[Findings]:
        return [findings for branch in self._branches for findings in branch.findings]

    def counts(self) -> Counter[int]:
        total: Counter[int] = Counter()
        for findings in self._findings():
            total.update(findings.counts)
        return total

    def symbols(self) -> list[int]:
        """Return the entries of the words that the finished stages have listed, one word after the other."""
        return list(chain.from_iterable(findings.symbols for findings in self._findings()))

    def _pass_floors_on(self, bound: int) -> None:
        """
        In a search for the minimum weight each branch is a subcode of the one before, and has its lower bound.

        A word of that wider code is either unseen, or it has been seen and is now beyond the bound.
        """
        if len(self._branches) > 1 and self.goal == Goal.MINIMUM:
            for wider, branch in pairwise(self._branches):
                inherited = min(wider.least(), bound // wider.factor + 1)
                if inherited > branch.floor:
                    branch.floor = int(inherited)

    def _open_branches(self) -> list[Branch]:
        """Return the branches that may still hide a word within the bound."""
        if self._has_enough():
            return []
        bound = self.bound
        self._pass_floors_on(bound)
        return [branch for branch in self._branches if branch.least() * branch.factor <= bound]

    def is_done(self) -> bool:
        return not self._open_branches()

    def lower(self) -> int:
        bound = self.bound
        self._pass_floors_on(bound)
        unseen = min(branch.least() * branch.factor for branch in self._branches)
        least = int(min(bound + 1, unseen))
        return least + -least % self._divisor  # rounded up

    def _problem(self, branch: Branch, columns: InformationSet, first: int, last: int, seen: Seen = ()) -> LevelProblem:
        """Return the problem of some levels, in the weights that the kernel of this branch reports."""
        divisor = self._divisor if branch.torsion_coset else branch.divisor
        bound = min(self.bound // branch.scale, MAX_BOUND)
        enough = min(self.enough // branch.scale, bound)
        offset = branch.offset(columns)
        return LevelProblem(
            columns,
            branch.weight,
            first,
            last,
            self.goal,
            bound,
            enough,
            min(divisor, MAX_BOUND),
            seen,
            offset,
            branch.torsion_coset,
            sieve=branch.sieve,
        )

    def _take_minimum(self, branch: Branch, found: Found) -> None:
        if found.weights:
            counts, symbols = branch.read(found, self.weight.ring)
            self._take_if_lighter(WeighedWord(min(counts), symbols))

    def _run_for_minimum(self, branch: Branch, levels: Levels, stage: Stage, seconds: float) -> None:
        label = ""
        if seconds > _WORTH_A_LOWER_BOUND:
            label = f"{max(self.enough, self.lower())} <= {self.weight.name} distance"
            if self.minimum_word:
                label += f" <= {self.minimum_word.weight}"
        with suppress(Settled):
            stage.run(seconds, label, partial(self._take_minimum, branch))
            self._finish_stage(branch, levels, [])

    def _run_for_all(self, branch: Branch, levels: Levels, stage: Stage, seconds: float) -> None:
        findings: list[Findings] = []
        entries = sum(len(each.symbols) for each in self._findings())

        def hold(found: Found) -> None:
            nonlocal entries
            entries += len(found.entries) // 8
            current_budget().check_memory(_ENTRY_BYTES * entries)
            if found.weights:
                findings.append(branch.read(found, self.weight.ring))

        stage.run(seconds, f"{self.weight.name} weights up to {self.bound}", hold)
        self._finish_stage(branch, levels, findings)

    def _finish_stage(self, branch: Branch, levels: Levels, findings: list[Findings]) -> None:
        # The kernel drops the words above MAX_BOUND. Unless a word has brought the bound below that, nothing is proved.
        self._is_too_heavy = self.bound > MAX_BOUND
        if not self._is_too_heavy:
            branch.finish(levels, findings)

    def _stage(self, branch: Branch, levels: Levels, seconds: float, method: Method) -> Stage:
        seen = branch.seen_besides(levels.number)
        problem = self._problem(branch, branch.sets[levels.number], levels.first, levels.last, seen)
        if seconds > _WORTH_IMAGES:
            problem = problem._replace(torsion_coset=branch.torsion_coset_now())
        if seconds > _WORTH_A_LOWER_BOUND and self.goal == Goal.MINIMUM:
            proved = min(self.lower() // branch.scale, problem.bound)
            problem = problem._replace(enough=max(problem.enough, proved))
        mark = "" if method is WALKING else method.algorithm
        stage = Stage(problem, branch.shape_of(levels), mark=mark)
        if levels.covering:
            region = [t for t in range(branch.shape.length) if levels.region >> t & 1]
            return stage.matched(levels.covering, region)
        return stage

    def _run_stage(self, branch: Branch, levels: Levels, seconds: float, method: Method) -> None:
        run = self._run_for_minimum if self.goal == Goal.MINIMUM else self._run_for_all
        run(branch, levels, self._stage(branch, levels, seconds, method), seconds)
        self._worked += seconds

    @cached_property
    def _random(self) -> random.Random:
        return random.Random(0)

    def _run_probe(self, branch: Branch, probe: Probe) -> None:
        problem = self._problem(branch, random_set(branch.sets[0].rows, self._random), 1, probe.level)
        stage_of(probe, problem, branch.shape, self._random).run(0, "", partial(self._take_minimum, branch))

    def _probe(self, seconds: float, method: Method) -> bool:
        """
        Try random information sets, which hit a light word long before a proof ends. Return whether any fit.

        A lighter word ends the round if the proof has then become too cheap to be worth it.
        """

        def choices() -> list[tuple[Branch, Probe]]:
            pairs = []
            for branch in self._open_branches():
                probes = branch.remembered(method.probes, self.bound, seconds)
                pairs += [(branch, probe) for probe in probes]
            return pairs

        before = self._probed
        with suppress(Settled):
            for branch, probe in taking_turns(choices, seconds):
                bound = self.bound
                self._probed += probe.seconds
                self._run_probe(branch, probe)
                found_lighter = self.bound < bound
                if found_lighter and seconds > _PROBING_SHARE * self.cost(method).seconds:
                    break
        return self._probed > before

    def _probe_before(self, stage_seconds: float, seconds: float, method: Method) -> None:
        """
        Probe until the probes have had their share of the time, counting the next stage.

        A light word saves most if it comes early, so the first round takes the share of the first seconds in advance.
        """
        ahead = 0 if self._probed else min(self.cost(method).seconds, seconds, _FIRST_SECONDS)
        due = _PROBING_SHARE * max(self._worked + stage_seconds, ahead) - self._probed
        if due > 0:
            self._probe(due, method)

    def _copy(self) -> Self:
        twin = copy(self)
        twin._branches = list(map(copy, self._branches))
        twin._prepared_copy = None
        return twin

    def _take_up_structure(self) -> None:
        """Take up the divisors and the symmetry, and look for better information sets."""
        structure = self._structure()
        self._divisor = structure.divisor
        self._limit -= self._limit % self._divisor
        symmetry = None
        if structure.permutations:
            self.uses_symmetry = True
            symmetry = Symmetry.of(structure.permutations, self._branches[0].shape.length)
        for branch, divisor in zip(self._branches, structure.divisors, strict=True):
            branch.divisor = divisor
        may_restart = not self._findings()  # other information sets would find the same words again
        for branch in self._open_branches():
            branch.improve(self.bound, symmetry, may_restart)
        self._is_prepared = True

    def _as_prepared(self) -> Self:
        """Return this search if it is prepared, and else a copy that is."""
        if self._is_prepared:
            return self
        done = [branch.done for branch in self._branches]
        state = done, self.minimum_word, self._limit, self.enough, self._worked, self._probed, self._is_too_heavy
        if self._prepared_copy is None or self._prepared_copy[0] != state:
            twin = self._copy()
            twin._take_up_structure()
            self._prepared_copy = state, twin
        return self._prepared_copy[1]

    def prepare(self) -> None:
        vars(self).update(vars(self._as_prepared()))  # in one step, which no interrupt can split

    def _stages(self, seconds: float, method: Method) -> Iterator[tuple[Branch, Levels, float]]:
        """
        Yield the next stage with its estimate, as long as those add up to at most ``seconds``.

        The caller runs each stage before it asks for the next. Before a long stage this prepares or probes. Either may
        change the plan, so the stage is then chosen anew.
        """
        has_probed = False
        while not self._is_too_heavy:
            branches = self._open_branches()
            if not branches:
                return
            current_budget().check()
            branch = branches[0]
            bound = self.bound
            levels = method.next_levels(branch, bound)
            if levels is None:  # further information sets have closed this branch
                continue
            needed = branch.seconds(levels, bound)
            # The rows themselves give the first word, without which no estimate means much.
            is_first_look = levels.first <= 1 and not levels.is_whole and not branch.torsion_coset
            is_too_long = needed > seconds and not is_first_look
            if is_too_long or needed == math.inf:
                return
            if needed > _WORTH_PREPARING and not self._is_prepared:
                self.prepare()
            elif needed > _WORTH_PROBING and self.goal == Goal.MINIMUM and not has_probed:
                self._probe_before(needed, seconds, method)
                has_probed = True
            else:
                yield branch, levels, needed
                seconds -= needed
                has_probed = False

    def advance(self, seconds: float, method: Method = COLLIDING) -> None:
        for branch, levels, needed in self._stages(seconds, method):
            self._run_stage(branch, levels, needed, method)

    def run_short_stages(self) -> None:
        for branch, levels, needed in self._stages(GRACE * current_budget().available(), WALKING):
            if shares_for(needed) > 1:
                return
            self._run_stage(branch, levels, needed, WALKING)

    def has_begun_to_walk(self) -> bool:
        """Skip the short stages on a copy. That leads to the right stage unless one of them finds a lighter word."""
        twin = self._as_prepared()._copy()
        while branches := twin._open_branches():
            branch = branches[0]
            if (levels := WALKING.next_levels(branch, twin.bound)) is None:
                continue
            needed = branch.seconds(levels, twin.bound)
            if needed == math.inf:
                break
            if shares_for(needed) > 1:
                return twin._stage(branch, levels, needed, WALKING).is_begun()
            branch.finish(levels, [])
        return False

    def scout(self, seconds: float, method: Method) -> None:
        """Probe, prove a little, and probe again. What that may take shrinks as lighter words cheapen the proof."""

        def affordable() -> float:
            return min(seconds, _PROBING_SHARE * self.cost(method).seconds)

        self._probe(affordable() / 4, method)
        self.advance(affordable() / 3, method)
        self._probe(affordable() * 3 / 4, method)

    def hunt(self, seconds: float) -> None:
        """Probe for so long, in real time."""
        end = time.monotonic() + seconds
        can_probe = True
        while can_probe and not self.is_done() and time.monotonic() < end:
            can_probe = self._probe(min(_LONGEST_ROUND, end - time.monotonic()), COLLIDING)

    def long_hunt(self) -> Hunt | None:
        if self.bound > MAX_BOUND:
            return None
        problems = [(branch, self._problem(branch, branch.sets[0], 1, 1)) for branch in self._open_branches()]
        return best_hunt(problems, self.bound, self.weight.ring)

    def _plan(self, method: Method) -> list[tuple[Branch, Levels]]:
        return [(branch, levels) for branch in self._open_branches() for levels in method.plan(branch, self.bound)]

    def would_match(self) -> bool:
        return any(levels.covering for _, levels in self._as_prepared()._plan(COLLIDING))

    def cost(self, method: Method = COLLIDING) -> Cost:
        if self._is_too_heavy:
            return Cost(math.inf, 0, method.algorithm)
        search = self._as_prepared()
        plan = search._plan(method)
        seconds = sum(branch.seconds(levels, search.bound) for branch, levels in plan)
        memory = max((levels.covering.memory for _, levels in plan if levels.covering), default=0)
        return Cost(seconds, memory, method.algorithm)
