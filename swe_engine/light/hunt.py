"""
A hunt: the search for one word within a bound, by information set decoding, with a price that comes from its chance.

Each *try* takes a random information set and runs one probe (:mod:`~swe_engine.light.probes`) on it. The words of a
random code are spread evenly, so a probe that notices ``N`` vectors within the bound finds ``N / index`` words on
average, where the index is the number of cosets. That gives the expected time until the first word.

A hunt differs from the probes within a proof in two ways, both of which matter only for long codes.

- It matches a higher level than it could finish, but only some of its slices. A word that vanishes on a wider window
  is more likely to be light, and a slice still fits the cache.
- It drops a pair at once unless the pair is about as sparse, on the few columns that an entry carries, as a light word
  would be. That loses some of the words, and saves a look at nearly all pairs.

A good code may have no such word, though a random one has many. So once a hunt is overdue its price rises, as the
square of the time that it has had. A proof then takes over, or the request is refused.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from swe_engine.light import cost, matching, probes
from swe_engine.light.branch import Branch, Levels
from swe_engine.light.cost import LevelShape
from swe_engine.light.probes import PROBED_TWOS, Probe
from swe_engine.light.problem import MAX_LEVEL, Found, LevelProblem, Settled, Split, WeighedWord
from swe_engine.light.sets import random_set
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime import keys
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, from_log
from swe_engine.runtime.jobs import Jobs, run_jobs
from swe_engine.runtime.overrun import MEASURED, Overrun
from swe_engine.runtime.watch import Watch

ALGORITHM = "hunt"

_OVERDUE = 5  # times its expected time, by which 99 of 100 hunts in random codes have ended
_JOBS = 8  # in the expected time
_LONGEST_JOB = 60.0  # seconds
_SHORTEST_TRY = 0.1  # seconds, unless that is the whole level
_SETUPS = 8  # a try takes as long as so many of its setups
_MOST_ENTRIES = 2**28  # of the lists of a level; longer ones have slices that no cache holds
_MOST_SHARES = 2**12  # of a match, as each needs some whole slices
_WINDOW_BITS = 10  # by which a window may be smaller than the even one
_ELIMINATION_SECONDS = 2e-10  # for each row, pivot and coordinate
_ENTRY_SECONDS = 1e-8  # to hand one coordinate of the matrix to a kernel
_PYTHON_SECONDS = 2e-4  # of a try


class HuntPlan(NamedTuple):
    """One of so many ``shares`` of a probe, the ``seconds`` of a try with it, and the ``expected`` time of the hunt."""

    probe: Probe
    shares: int
    seconds: float
    expected: float


class Tries(NamedTuple):
    """A job, which ends at its first word. The try with the seed 0 keeps the information set of the problem."""

    problem: LevelProblem
    shape: LevelShape
    plan: HuntPlan
    seeds: range

    def description(self) -> bytes:
        reach, level, _, covering, _ = self.plan.probe
        window = covering and (covering.window, covering.size, covering.near)
        return keys.HUNT_JOB(self.problem, reach, level, window, self.plan.shares, self.seeds).encode()

    def __call__(self, watch: Watch | None = None) -> Found:
        shares = self.plan.shares
        for seed in self.seeds:
            source = random.Random(seed)
            columns = random_set(self.problem.columns.rows, source) if seed else self.problem.columns
            stage = probes.stage_of(self.plan.probe, self.problem._replace(columns=columns), self.shape, source)
            split = Split(0, shares) if stage.matching else cost.split_for(self.shape, 1, stage.problem.last, 1)
            found = stage.share(split, source.randrange(shares))(watch)
            if found.weights:
                return found
            if watch:
                watch.check(list)
        return Found([], [], b"")


def _log_index(shape: LevelShape) -> float:
    ring = shape.weight.ring
    digits = sum(count * (ring.m - valuation) for valuation, count in enumerate(shape.type))
    return (shape.length * ring.m - digits) * math.log(ring.q)


def _log_completions(branch: Branch, ones: int, bound: int) -> float:
    """Return the logarithm of the number of light words that a probe sees above a residue with so many ones."""
    coset = branch.torsion_coset
    if not coset:
        return 0.0
    rank, twos = coset.torsion.height, (bound - coset.odd * ones) // coset.even
    others = branch.shape.length - ones - rank  # the columns on which the twos fall at random
    patterns = sum(
        math.comb(rank, inside) * cost.light_share(branch.weight, max(0, others), twos - inside)
        for inside in range(PROBED_TWOS + 1)
    )
    return _log(min(1.0, patterns))


class _Candidate(NamedTuple):
    """A probe, the logarithm of the number of light vectors that it notices up to units, and the time to set it up."""

    probe: Probe
    log_noticed: float
    setup: float = 0.0


def _log(number: float) -> float:
    return math.log(number) if number else -math.inf


def _walks(shape: LevelShape, reach: int, longest: float) -> Iterator[_Candidate]:
    """Yield the walks of the first level, and of all others that are short enough."""
    units = max(1, shape.weight.orbit_led_by(1))
    for level in range(1, reach // shape.weight.step + 1):
        current_budget().check()
        walk = probes.walked(shape, level, reach)
        if level > 1 and walk.seconds > longest:
            return
        yield _Candidate(walk, _log(probes.noticed(shape, walk)) - math.log(units))


def _matches(shape: LevelShape, reach: int) -> Iterator[_Candidate]:
    """Yield the matches whose windows leave about as many pairs as the lists have entries, or some more."""
    weight, others = shape.weight, shape.length - shape.rank
    highest = reach // weight.step
    bits = math.log2(weight.ring.size)
    leeway, gap = max(1, int(_WINDOW_BITS / bits)), max(1, int(2 / bits))
    for level in range(2, highest + 1):
        if not matching.can_match(shape, level):
            return
        lists = matching.Lists(shape, level, others, (reach - weight.step * level) // weight.least, is_halved=True)
        if lists.entries > _MOST_ENTRIES:
            return
        widest = min(others, lists.even_window() + 1) if lists.pairs else 0
        for window in range(widest - widest % gap, max(0, widest - leeway), -gap):
            current_budget().check()
            covering, kept = lists.with_a_filter(window)
            outside = sum(cost.vectors(weight, others - window, highest)[: highest - level + 1])
            probe = Probe(reach, level, covering.seconds, covering)
            yield _Candidate(probe, math.log(lists.pairs * kept) + math.log(outside), lists.setup_seconds())


def _plans(branch: Branch, bound: int) -> Iterator[HuntPlan]:
    """Yield the plans for a branch."""
    shape = branch.shape
    ring = shape.weight.ring
    coordinates = shape.rank * shape.length * ring.degree**2
    handing = _PYTHON_SECONDS + coordinates * _ENTRY_SECONDS
    pivots = shape.rank / 64 if ring.size == 2 else shape.rank
    eliminating = coordinates * (_ENTRY_SECONDS + pivots * _ELIMINATION_SECONDS)
    longest = max(_SHORTEST_TRY, _SETUPS * (handing + eliminating))
    for reach, word_seconds in probes.aims(branch, bound).items():
        log_completions = _log_completions(branch, reach, bound)
        for probe, log_noticed, setup in chain(_walks(shape, reach, longest), _matches(shape, reach)):
            log_words = log_noticed - _log_index(shape)
            whole = probe.seconds + word_seconds * from_log(log_words)
            shares = math.ceil(whole / max(longest, _SETUPS * setup)) if probe.covering else 1
            finds = from_log(log_words + log_completions - math.log(shares))
            if finds > 1e-200 and shares < _MOST_SHARES and branch.can_walk(Levels(0, 1, probe.level)):
                tries = 1 / -math.expm1(-finds)
                # The first try needs no elimination, and the last ends at its word.
                expected = tries * (handing + setup) + (tries - 1) * eliminating + whole / shares / finds
                yield HuntPlan(probe, shares, handing + setup + eliminating + whole / shares, expected)


class Hunt:
    """The hunt in the most promising of some branches. A later call goes on with further tries."""

    def __init__(self, branch: Branch, problem: LevelProblem, plan: HuntPlan, ring: ChainRing) -> None:
        self._branch, self._problem, self._plan, self._ring = branch, problem, plan, ring
        self._tries = max(1, int(min(plan.expected / _JOBS, _LONGEST_JOB) / plan.seconds))  # in a job
        self._begun = 0  # jobs
        self._spent = 0.0  # the estimated seconds of those that have ended
        self._word: WeighedWord | None = None

    def cost(self) -> Cost:
        """Return the expected time from now on."""
        expected, covering = self._plan.expected, self._plan.probe.covering
        lateness = max(1.0, self._spent / (_OVERDUE * expected))
        return Cost(expected * lateness**2, covering.memory if covering else 0.0, ALGORITHM)

    def is_overdue(self) -> bool:
        """Return whether a random code would hardly have withheld its word so long."""
        return self._spent >= _OVERDUE * self._plan.expected

    def _take(self, found: Found) -> None:
        if found.weights:
            counts, symbols = self._branch.read(found, self._ring)
            self._word = WeighedWord(min(counts), symbols)
            raise Settled
        self._spent += self._tries * self._plan.seconds

    def run_a_round(self) -> WeighedWord | None:
        """Try for the expected time, or for as long as all rounds before. Return the word, if one turns up."""
        first, tries, seconds = self._begun, self._tries, self._tries * self._plan.seconds
        wanted = min(max(self._plan.expected, first * seconds), current_budget().available())
        total = max(1, min(int(wanted / seconds), 2**16))
        self._begun += total

        def job(number: int) -> Tries:
            start = (first + number) * tries
            return Tries(self._problem, self._branch.shape, self._plan, range(start, start + tries))

        with suppress(Settled):
            run_jobs(Jobs("a light word", total, job, Found, total * seconds, self.cost().memory), self._take)
        return self._word

    def word(self) -> WeighedWord:
        """Return a word within the bound, or raise ``Overrun`` once the price has risen beyond the budget."""
        while not (self._word or self.run_a_round()):
            if not current_budget().allows(self.cost()):
                raise Overrun(self.cost(), MEASURED)
        assert self._word
        return self._word


def best_hunt(problems: Sequence[tuple[Branch, LevelProblem]], bound: int, ring: ChainRing) -> Hunt | None:
    """Return the fastest hunt in some branches of a code over a ring, if the kernels can hold any."""
    hunts = [
        Hunt(branch, problem, plan, ring)
        for branch, problem in problems
        if 1 <= branch.reach(bound) // branch.weight.step <= MAX_LEVEL
        and (plan := min(_plans(branch, bound), key=attrgetter("expected"), default=None))
    ]
    return min(hunts, key=lambda hunt: hunt.cost().seconds, default=None)
