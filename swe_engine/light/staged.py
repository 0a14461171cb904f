"""
What every search for light words does, whatever its alphabet: it runs *stages* until no word of interest can be unseen.

A search may be stopped at any moment and run again. A stage hands in its counts and words together with the news that
it is done, so none is counted twice. Only a lighter word is taken up at once, since meeting it again does no harm.

Asking for a price, or whether a checkpoint holds some of the work, leaves a search as it was.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable

from swe_engine.light.hunt import Hunt
from swe_engine.light.methods import COLLIDING, WALKING, Method
from swe_engine.light.problem import Goal, Settled, WeighedWord
from swe_engine.runtime.budget import GRACE, current_budget
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun

OPENING_SECONDS = 0.01  # of stages that settle most short codes, before anything is estimated


class StagedSearch(ABC):
    """A nonzero word of minimum weight within a bound, or the counts or a list of all of them."""

    def __init__(self, goal: Goal, bound: int, divisor: int) -> None:
        self.goal = goal
        self.enough = 0  # a word of this weight ends the search
        self.proved = 0  # the same for a lower bound from elsewhere, which the jobs of a checkpoint must not name
        self.minimum_word: WeighedWord | None = None
        self._limit = bound
        self._divisor = divisor  # of the weights of all words
        self._worked = 0.0  # the estimated seconds of the stages that are done

    @abstractmethod
    def is_done(self) -> bool:
        """Return whether the search has reached its goal."""

    @abstractmethod
    def lower(self) -> int:
        """Return a proved lower bound for the weights, in a search for the minimum weight."""

    @abstractmethod
    def counts(self) -> Counter[int]:
        """Return the number of words of each weight that the finished stages have found."""

    @abstractmethod
    def words(self) -> Iterable[tuple[int, ...]]:
        """Return all words within the bound, once a search for a list is done."""

    @abstractmethod
    def cost(self, method: Method = COLLIDING) -> Cost:
        """Estimate the rest, if no lighter word turns up."""

    @abstractmethod
    def advance(self, seconds: float, method: Method = COLLIDING) -> None:
        """Run stages until the goal is reached, or their estimates would add up to more than ``seconds``."""

    @property
    def bound(self) -> int:
        """The greatest weight that is still of interest."""
        return min(self._limit, self.minimum_word.weight - self._divisor) if self.minimum_word else self._limit

    def restrict(self, lower: int, bound: int) -> None:
        """Take up what is known from elsewhere: no word is below ``lower``, and none above ``bound`` is of interest."""
        self.enough = max(self.enough, lower)
        self._limit = min(self._limit, bound - bound % self._divisor)

    def _has_enough(self) -> bool:
        return self.minimum_word is not None and self.minimum_word.weight <= max(self.enough, self.proved)

    def _take_if_lighter(self, word: WeighedWord) -> None:
        if word.weight <= self.bound:
            self.minimum_word = word
            if self.is_done():
                raise Settled

    def open(self) -> None:
        """Run the first stages. However often this is stopped, it ends in the same state, as checkpoints need."""
        self.advance(OPENING_SECONDS - self._worked, WALKING)

    def prepare(self) -> None:  # noqa: B027  not every search has anything to prepare
        """Do what pays only before long stages. Prices take this for granted."""

    def run_short_stages(self) -> None:  # noqa: B027
        """Walk the stages that are too short for a checkpoint, so that the next one may be found there."""

    def scout(self, seconds: float, method: Method) -> None:
        """Spend up to so long on both bounds, so that the estimate of the rest starts from a light word."""
        self.advance(min(seconds, self.cost(method).seconds / 10), method)

    def hunt(self, seconds: float) -> None:
        """Look for lighter words for about so long. The next stages do that, unless a search knows a better way."""
        self.advance(seconds)

    def long_hunt(self) -> Hunt | None:
        """Return a hunt for any word within the bound, if the search has probes whose chances are known."""
        return None

    def would_match(self) -> bool:
        """Return whether collisions pay for some level that is left."""
        return False

    def has_begun_to_walk(self) -> bool:
        """Return whether the checkpoint folder holds work of a walk, which collisions would then waste."""
        return False

    def finish(self, method: Method = COLLIDING) -> None:
        """Reach the goal, or raise ``Overrun`` before a stage that does not fit."""
        self.advance(GRACE * current_budget().available(), method)
        if not self.is_done():
            raise Overrun(self.cost(method))
