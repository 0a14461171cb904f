"""
What can be asked of a code, and what an algorithm must do to answer.

A :class:`Problem` is one question about one code. It asks each :class:`Algorithm` in the catalogue for its ways, and
the planner takes the cheapest. So no problem knows an algorithm, and none knows what kind of code it has.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, Generic, NamedTuple, TypeVar, cast

from sage_swe.enumerators.complete import Packed
from sage_swe.enumerators.swe import Swe
from sage_swe.enumerators.terms import Terms
from sage_swe.equivalence.equivalences import Equivalences
from sage_swe.modules.code_space import CodeSpace, Word
from sage_swe.solvers.knowledge import Bounds, Bracket, Counts, Knowledge
from sage_swe.solvers.planner import Answer, Offer, Question, Route, Way, settled, solved
from sage_swe.weights.weight import Weight
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import UNSERVED, Overrun

# All algorithms, in the order in which they are asked. The module sage_swe.catalogue fills it.
CATALOGUE: list[Algorithm] = []

# The values of the argument ``algorithm``, and what the user reads where one of them has no way.
ENUMERATING = "disjoint", "enumeration", "supports"
SEARCHING = "information_sets", "collisions"
_NEEDS = {
    "disjoint": "'disjoint' needs a chain ring and a RingLinearCode; take 'enumeration', or let it be chosen",
    "supports": "'supports' gives only Hamming weights, and so the swe over a field; let the algorithm be chosen",
    "collisions": "'collisions' needs a chain ring, or the weight of an image over one; take 'information_sets'",
}

_AT_ONCE = 0.001  # seconds that an offer is worth

_Part_co = TypeVar("_Part_co", bound="Minimization", covariant=True)
Place = tuple[dict[Hashable, object], Hashable]  # some answers of a code, and a key among them


class Algorithm:
    """
    A way to answer some problems. It overrides the methods for those, and yields nothing for a code it cannot take.

    These methods must be quick, and must change nothing. Whatever takes time to price goes into an ``Offer``, and
    whatever works on the problem into a ``Trial``.
    """

    names: ClassVar[Sequence[str]] = ()  # by which a user may ask for it; if the user names another, it is not asked

    def minimum(self, problem: Minimum) -> Iterable[Way[Bounds]]:
        """Yield ways to bounds that settle the minimum distance."""
        return ()

    def minimum_outside(self, problem: MinimumOutside) -> Iterable[Way[Bounds]]:
        """Yield ways to bounds that settle the least weight outside a subcode."""
        return ()

    def coset_leader(self, problem: CosetLeader) -> Iterable[Way[Bounds]]:
        """Yield ways to bounds that meet at the least weight of a coset, with a vector of that weight."""
        return ()

    def light_counts(self, problem: LightCounts) -> Iterable[Way[Counts]]:
        """Yield ways to the numbers of words up to a weight. Those of heavier words are ignored."""
        return ()

    def word_list(self, problem: WordList) -> Iterable[Way[Iterable[Word]]]:
        """Yield ways to just the words between two weights."""
        return ()

    def distribution(self, problem: Distribution) -> Iterable[Way[Counts]]:
        """Yield ways to the numbers of all words by weight."""
        return ()

    def leader_weights(self, problem: LeaderWeights) -> Iterable[Way[Counts]]:
        """Yield ways to the numbers of cosets by least weight."""
        return ()

    def symmetrized(self, problem: Symmetrized) -> Iterable[Way[Swe]]:
        """Yield ways to the swe."""
        return ()

    def complete(self, problem: Complete) -> Iterable[Way[Terms]]:
        """Yield ways to the complete weight enumerator."""
        return ()

    def key_counts(self, problem: KeyCounts) -> Iterable[Way[Packed]]:
        """Yield ways to the numbers of words by a sum of keys."""
        return ()

    def theta(self, problem: Theta) -> Iterable[Way[Counts]]:
        """Yield ways to the first terms of the theta series."""
        return ()

    def narrow(self, problem: Distance, seconds: float) -> bool:
        """Spend about so long on closer bounds for a distance, or return ``False`` to leave that to the next."""
        return False

    def equivalences(self, known: Knowledge) -> Equivalences | None:
        """Return the groups and canonical forms of a code. No price may choose those, so the first answer counts."""
        return None


class Problem(ABC, Generic[Answer]):
    """A question about a code. If it is refused, the user reads that ``what`` would take too much, and ``advice``."""

    known: Knowledge
    algorithm: str | None = None
    what = "this request"
    advice = ""

    @abstractmethod
    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Answer]]:
        """Call the method of an algorithm for this kind of problem."""

    def _place(self) -> Place | None:
        """Return where the code keeps the answer, if it does."""
        return None

    def kept_answer(self) -> Route[Answer] | None:
        """Return the answer as a settled route, if the code has it."""
        place = self._place()
        return cast("Route[Answer] | None", place and place[0].get(place[1]))

    def _learn(self, answer: Answer) -> Answer:
        """Add to the knowledge of the code what follows from an answer, and return that answer."""
        return answer

    def _record(self, algorithm: str, answer: Answer) -> Answer:
        answer = self._learn(answer)
        if place := self._place():
            answers, key = place
            answers[key] = settled(answer, algorithm)
        return answer

    def _algorithms(self) -> list[Algorithm]:
        return CATALOGUE if self.algorithm is None else [each for each in CATALOGUE if self.algorithm in each.names]

    def _ways(self) -> list[Way[Answer]]:
        """Return the bare ways, which record nothing. :meth:`ways` and :meth:`answer` add that."""
        if kept := self.kept_answer():
            return [kept]
        return [way for each in self._algorithms() for way in self._ask(each)]

    def ways(self) -> list[Way[Answer]]:
        """Return all ways, for use within another problem. The one that is taken leaves its answer with the code."""

        def recording(route: Route[Answer]) -> Route[Answer]:
            return route.then(partial(self._record, route.cost.algorithm))

        return [way.map(recording) for way in self._ways()]

    def ways_in_own_words(self) -> list[Way[Answer]]:
        """Return the same, for a problem whose refusal should speak of this one."""
        return [way.map(partial(replace, what=self.what, advice=self.advice)) for way in self.ways()]

    def _explain(self, overrun: Overrun) -> None:
        """Give a refusal the words of this problem, unless it has better ones."""
        if overrun.verdict == UNSERVED and self.algorithm in _NEEDS:
            overrun.advice = _NEEDS[self.algorithm]
        overrun.what = overrun.what or self.what
        overrun.advice = overrun.advice or self.advice

    def estimate(self) -> Cost:
        """Return the cost of the route that would be taken, or of the fastest if none is within the limits."""
        try:
            return Question(self._ways).estimate()
        except Overrun as overrun:
            self._explain(overrun)
            raise

    def answer(self) -> Answer:
        """Return the answer."""
        try:
            found = solved(self._ways)
        except Overrun as overrun:
            self._explain(overrun)
            raise
        return self._record(found.cost.algorithm, found.run())

    def as_route(self, model: Hashable = None) -> Route[Answer]:
        """Return this problem as one route to another's answer. It chooses its way, and keeps its answer, when run."""
        return Route(self.estimate(), self.answer, model=model)


class Parts(NamedTuple, Generic[_Part_co]):
    """Some smaller ``problems``, whose bounds ``join`` to bounds for a larger one."""

    problems: Sequence[_Part_co]
    join: Callable[[list[Bounds]], Bounds]

    def found(self) -> Bounds:
        """Return what they have shown."""
        return self.join([each.found for each in self.problems])

    def gathered(self) -> Bounds:
        """Return the same, with what their unfinished work has shown."""
        return self.join([each.bracket.gathered() for each in self.problems])


class Minimization(Problem[Bounds]):
    """
    The least weight in some set of vectors.

    The ``bracket`` lasts as long as the code, and holds all that is known. ``found`` is what counts for this request:
    the same, except that an algorithm which the user names starts from nothing.

    A route need not settle it in one go. It may find only the weight where a word is wanted too, or settle only one of
    several smaller problems. The planner then chooses again.
    """

    def __init__(self, known: Knowledge, weight: Weight, bracket: Bracket, algorithm: str | None = None) -> None:
        self.known, self.weight, self.bracket, self.algorithm = known, weight, bracket, algorithm
        self.found = Bounds(0) if algorithm else bracket.bounds  # an algorithm that is named must show it by itself
        self._chosen: Parts[Minimization] | None = None

    def is_settled_by(self, found: Bounds) -> bool:
        """Return whether some bounds answer the question."""
        return found.lower == found.upper

    def _learn(self, answer: Bounds) -> Bounds:
        self.bracket.learn(answer)
        self.found = answer if self.is_settled_by(answer) else self.bracket.bounds
        return self.found

    def _ways(self) -> list[Way[Bounds]]:
        if self.is_settled_by(self.found):
            return [settled(self.found)]
        return self._ways_through(self._chosen) if self._chosen else self._ways_from(self._algorithms())

    def _ways_from(self, algorithms: list[Algorithm]) -> list[Way[Bounds]]:
        """Ask algorithms until one has something to try at once. Mostly that succeeds, and the rest is never asked."""
        ways: list[Way[Bounds]] = []
        for number, algorithm in enumerate(algorithms):
            if not (own := list(self._ask(algorithm))):
                continue
            ways += own
            if isinstance(own[0], Offer) and (worth := own[0].worth) < _AT_ONCE:
                return [*ways, Offer(partial(self._ways_from, algorithms[number + 1 :]), worth, share=1)]
        return ways

    def by_parts(self, worker: Hashable, parts: Parts[Minimization]) -> list[Way[Bounds]]:
        """
        Return the ways through some smaller problems.

        They are the ways of the first part that is open, so that its trials and prices stand beside those of any rival.
        Once one of them is taken, this problem keeps to its parts.
        """
        self.bracket.watch(worker, parts.gathered)
        return self._ways_through(parts)

    def _ways_through(self, parts: Parts[Minimization]) -> list[Way[Bounds]]:
        if self.is_settled_by(found := parts.found()):
            return [settled(found)]
        for part in parts.problems:
            if not part.is_settled_by(part.found):
                break
        else:
            return [settled(parts.found())]

        def step(found: Bounds) -> Bounds:
            part._learn(found)
            self._chosen = parts
            return parts.found()

        return [way.then(step) for way in part._ways()]

    def _explain(self, overrun: Overrun) -> None:
        lower, upper, word = self.bracket.gathered()
        if overrun.verdict != UNSERVED and not overrun.advice:
            so_far = f"so far {lower} <= d <= {upper}; " if word else ""
            overrun.advice = f"the distance is {lower}" if lower == upper else so_far + self.advice
        super()._explain(overrun)

    def _step(self) -> Bounds:
        """Take one route. If that is refused, all that is known may still settle the question."""
        try:
            return super().answer()
        except Overrun as overrun:
            if overrun.verdict == UNSERVED or not self.is_settled_by(self.bracket.gathered()):
                raise
            return self._learn(self.bracket.bounds)

    def answer(self) -> Bounds:
        # A part takes at most two routes, and there are no more parts than coordinates and prime factors of the size.
        for _ in range(2 * (self.known.space.length + self.known.space.size().bit_length())):
            if self.is_settled_by(self.found) or self.is_settled_by(self._step()):
                return self.found
        raise ArithmeticError("the routes have left a minimum weight open")


class Distance(Minimization):
    """
    The least weight of the words outside a proper subcode, which is ``excluded``, or else of all nonzero words.

    With a ``limit`` the question is only whether some word is lighter than that, and the first such word settles it. A
    limit is thus one more than the *bound* of a search.
    """

    advice = "ask minimum_distance_bounds() for closer bounds"
    excluded: CodeSpace | None = None

    def __init__(
        self, known: Knowledge, weight: Weight, limit: int | None = None, algorithm: str | None = None
    ) -> None:
        super().__init__(known, weight, known.distance(weight, self.excluded), algorithm)
        self.limit = limit
        if limit is not None:
            self.what = f"the search for a word below {limit}"

    @abstractmethod
    def with_limit(self, limit: int | None) -> Distance:
        """Return the question about the same words with another limit, for any algorithm."""

    def is_settled_by(self, found: Bounds) -> bool:
        if self.limit is None:
            return found.lower == found.upper
        return found.lower >= self.limit or (found.upper < self.limit and bool(found.word))

    def lacks_only_a_word(self) -> bool:
        """Return whether the distance is known, and a word of that weight would settle the limit."""
        return self.found.lower == self.found.upper

    def counts(self, word: Sequence[int]) -> bool:
        """Return whether a word of the code is one of those in question."""
        if self.excluded is None:
            return any(word)
        return not self.excluded.contains(Rows(self.excluded.ring, 1, len(word), list(word)))


class Minimum(Distance):
    """The minimum distance of a nonzero code."""

    what = "the minimum distance"

    def with_limit(self, limit: int | None) -> Minimum:
        return Minimum(self.known, self.weight, limit)

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Bounds]]:
        return algorithm.minimum(self)


class MinimumOutside(Distance):
    """The least weight of a word that is not in a proper ``subcode`` with the same scalars."""

    what = "the distance outside this subcode"

    def __init__(
        self,
        known: Knowledge,
        subcode: Knowledge,
        weight: Weight,
        limit: int | None = None,
        algorithm: str | None = None,
    ) -> None:
        if subcode.space.scalars != known.space.scalars:
            raise ValueError("a subcode must have the same scalars")
        self.subcode, self.excluded = subcode, subcode.space
        super().__init__(known, weight, limit, algorithm)

    def with_limit(self, limit: int | None) -> MinimumOutside:
        return MinimumOutside(self.known, self.subcode, self.weight, limit)

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Bounds]]:
        return algorithm.minimum_outside(self)


class CosetLeader(Minimization):
    """A vector of minimum weight in the coset of a ``vector``."""

    what = "this coset leader"
    advice = "ask for a shorter code or a smaller ring"

    def __init__(self, known: Knowledge, weight: Weight, vector: Rows[SymbolRing]) -> None:
        symbols = [0] * vector.length if known.space.contains(vector) else vector.symbols()
        upper = weight(symbols)
        is_leader = upper == 0 or known.space.size() == 1
        super().__init__(known, weight, Bracket(Bounds(upper if is_leader else 1, upper, symbols)))
        self.vector = vector

    def _explain(self, overrun: Overrun) -> None:
        Problem._explain(self, overrun)  # its bounds are of no use to the user

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Bounds]]:
        return algorithm.coset_leader(self)


@dataclass
class LightCounts(Problem[Counts]):
    """The numbers of words by weight, up to a ``bound``."""

    known: Knowledge
    weight: Weight
    bound: int
    algorithm: str | None = None

    what = "counting these words"
    advice = "ask for a smaller weight"

    def __post_init__(self) -> None:
        self.bound = min(self.bound, self.weight.heaviest)

    def _learn(self, answer: Counts) -> Counts:
        counts = {weight: count for weight, count in answer.items() if weight <= self.bound}
        self.known.learn_counts(self.weight, self.bound, counts)
        return counts

    def _ways(self) -> list[Way[Counts]]:
        bound, counts = self.known.counts(self.weight)
        is_known = self.algorithm is None and self.bound <= bound
        if is_known or self.bound < self.weight.least or self.known.space.size() == 1:
            return [settled(counts, self.algorithm or "")]
        if self.algorithm is None and self.bound < self.known.distance(self.weight).in_sight().lower:
            return [settled({0: 1})]
        return super()._ways()

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Counts]]:
        return algorithm.light_counts(self)


@dataclass
class WordList(Problem[Iterable[Word]]):
    """The words of a nonzero code with weights from ``low``, which is positive, to ``high``."""

    known: Knowledge
    weight: Weight
    low: int
    high: int
    algorithm: str | None = None

    what = "a list of these words"
    advice = "ask for weight_counts()"

    def among(self, words: Iterable[Word]) -> Iterator[Word]:
        """Yield those of some words that are wanted."""
        return (word for word in words if self.low <= self.weight(word) <= self.high)

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Iterable[Word]]]:
        return algorithm.word_list(self)


@dataclass
class Distribution(Problem[Counts]):
    """The numbers of all words by weight."""

    known: Knowledge
    weight: Weight
    algorithm: str | None = None

    what = "this weight distribution"
    advice = "ask for a shorter code, or for the first counts with weight_counts(metric, up_to)"

    def _place(self) -> Place:
        return self.known.answers(self.weight), ("distribution", self.algorithm)

    def _learn(self, answer: Counts) -> Counts:
        self.known.learn_counts(self.weight, self.weight.heaviest, answer)
        return answer

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Counts]]:
        return algorithm.distribution(self)


@dataclass
class LeaderWeights(Problem[Counts]):
    """The number of cosets of each least weight."""

    known: Knowledge
    weight: Weight

    what = "a table of all cosets"
    advice = "ask for coset_leader(), which needs none"

    def _place(self) -> Place:
        return self.known.answers(self.weight), "leader weights"

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Counts]]:
        return algorithm.leader_weights(self)


@dataclass
class Symmetrized(Problem[Swe]):
    """The swe. Its variables are the classes of associates of each distinct alphabet, the smallest alphabet first."""

    known: Knowledge
    algorithm: str | None = None

    what = "counting the words of this code"

    def __post_init__(self) -> None:
        if self.algorithm is not None and self.algorithm not in ENUMERATING:
            raise ValueError(f"algorithm must be 'disjoint', 'enumeration', 'supports' or None, not {self.algorithm!r}")
        less = "ask for a smaller modulus or a shorter code"
        self.advice = f"let the algorithm be chosen, or {less}" if self.algorithm else less

    def _place(self) -> Place:
        return self.known.answers(None), ("swe", self.algorithm)

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Swe]]:
        return algorithm.symmetrized(self)


@dataclass
class Complete(Problem[Terms]):
    """The complete enumerator. Its variables are the symbols of each distinct alphabet, the smallest alphabet first."""

    known: Knowledge

    what = "this complete weight enumerator"
    advice = "ask for Hamming or homogeneous weights or the swe, which over a chain ring need no enumeration"

    def _place(self) -> Place:
        return self.known.answers(None), "complete"

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Terms]]:
        return algorithm.complete(self)


@dataclass
class KeyCounts(Problem[Packed]):
    """
    The numbers of words by the sum of a key for each entry, of which there are at most so many ``sums``.

    A key is a weight, or it stands for a monomial, whose exponents are its digits. Keys add up without a carry between
    machine words, and a nonzero symbol may have the key 0.
    """

    known: Knowledge
    keys: Weight
    sums: int

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Packed]]:
        return algorithm.key_counts(self)


@dataclass
class Theta(Problem[Counts]):
    """The numbers of vectors of the Construction A lattice by norm. Those from ``prec`` on mean nothing."""

    known: Knowledge
    euclidean: Weight
    prec: int

    what = "this theta series"
    advice = "ask for less precision"

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Counts]]:
        return algorithm.theta(self)
