"""
The one place that chooses between algorithms by their prices.

A solver lists its *ways*. A :class:`Route` has a price and can be run. An :class:`Offer` stands for ways that take some
time to price, and a :class:`Trial` for those that appear once a little real work is done. The planner

1. looks at offers and trials, as long as its best route is slow enough to make that worth while,
2. runs the cheapest route, on about twice the time of the best rival, and
3. if that route overruns, corrects its price and begins again.

So a wrong estimate costs a small multiple of the best route, and never a wrong answer.

Only a route that runs, or a trial, may change what is known of a code. Listing ways and pricing them changes nothing.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from operator import attrgetter
from typing import Generic, TypeAlias, TypeVar

from swe_engine.runtime.budget import Budget, current_budget, within
from swe_engine.runtime.collector import collector_paused
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import current_options
from swe_engine.runtime.overrun import UNSERVED, Overrun

Answer = TypeVar("Answer")
Other = TypeVar("Other")

FREE = Cost()
MOMENT = 0.05  # seconds that nobody waits for; no work is given less
_DECADES = 1e9  # seconds
_WORTH_A_LONG_SHOT = 1.0  # seconds
_LAST_CHANCE = 0.2  # seconds for a long shot, by which it delays a refusal
_SECONDS, _WORTH = attrgetter("cost.seconds"), attrgetter("worth")


def _never() -> bool:
    return False


@dataclass(slots=True)
class Route(Generic[Answer]):
    """
    A way to an answer. ``run`` returns it, or raises and leaves nothing behind but finished stages.

    ``begun`` says whether the checkpoint folder holds some of its work. Routes with one algorithm and one ``model``
    have estimates that are wrong together. An infinite cost comes with the ``obstacle`` that causes it. A route with
    its own ``what`` and ``advice`` is refused in those words, and not in those of the question.
    """

    cost: Cost
    run: Callable[[], Answer]
    begun: Callable[[], bool] = _never
    model: Hashable = None
    obstacle: str = ""
    what: str = ""
    advice: str = ""

    @classmethod
    def blocked(cls, cost: Cost, obstacle: str) -> Route[Answer]:
        """Return a route that the kernels cannot hold. If it would take decades anyway, the user is told that."""

        def run() -> Answer:
            raise Overrun(Cost(math.inf), advice=obstacle)

        shown = cost if cost.seconds > _DECADES else Cost(math.inf, 0, cost.algorithm)
        return cls(shown, run, obstacle=obstacle)

    def then(self, read: Callable[[Answer], Other], cost: Cost = FREE) -> Route[Other]:
        """Return the route that goes on from this answer to another."""
        run, total = self.run, self.cost if cost is FREE else self.cost + cost
        return Route(total, lambda: read(run()), self.begun, self.model, self.obstacle, self.what, self.advice)

    def map(self, change: Callable[[Route[Answer]], Route[Other]]) -> Route[Other]:
        """Return a function of this route."""
        return change(self)

    def overrun(self) -> Overrun:
        """Return the reason to give if this route does not fit."""
        obstacle = self.obstacle if self.cost.seconds == math.inf else ""
        return Overrun(self.cost, what=self.what, advice=obstacle or self.advice)

    def is_like(self, other: Route[Answer]) -> bool:
        """Return whether the two estimates are wrong together."""
        return (self.cost.algorithm, self.model) == (other.cost.algorithm, other.model)


@cache
def _done_by(algorithm: str) -> Cost:
    return Cost(algorithm=algorithm)


def settled(answer: Answer, algorithm: str = "") -> Route[Answer]:
    """Return the route to an answer that is at hand."""
    return Route(_done_by(algorithm), lambda: answer)


@dataclass
class Offer(Generic[Answer]):
    """
    Ways that are priced only if the best route takes over ``worth`` seconds, and within a ``share`` of its time.

    The ways of a *favourite* are mostly the fastest. Once it has yielded any, all other offers become long shots.
    """

    ways: Callable[[], Iterable[Way[Answer]]]
    worth: float = MOMENT
    share: float = 0.25
    is_favourite: bool = False
    is_long_shot: bool = False

    def _with_ways(self, ways: Callable[[], Iterable[Way[Other]]]) -> Offer[Other]:
        kind = Trial if isinstance(self, Trial) else Offer
        return kind(ways, self.worth, self.share, self.is_favourite, self.is_long_shot)

    def map(self, change: Callable[[Route[Answer]], Route[Other]]) -> Offer[Other]:
        """Return the offer of a function of each of its routes."""
        return self._with_ways(lambda: [way.map(change) for way in self.ways()])

    def then(self, read: Callable[[Answer], Other], cost: Cost = FREE) -> Offer[Other]:
        """Return the offer whose routes go on to another answer."""
        return self._with_ways(lambda: [way.then(read, cost) for way in self.ways()])

    def as_long_shot(self) -> Offer[Answer]:
        """Return the offer that gets a look only if the best route is slow, and then little of its time."""
        if self.is_long_shot:
            return self

        def ways() -> list[Way[Answer]]:
            return [way.as_long_shot() if isinstance(way, Offer) else way for way in self.ways()]

        return type(self)(ways, max(self.worth, _WORTH_A_LONG_SHOT), self.share / 5, is_long_shot=True)


class Trial(Offer[Answer]):
    """An offer that works on the question, such as a quick first try. An estimate leaves it out."""


Way: TypeAlias = Route[Answer] | Offer[Answer]


class _Planner(Generic[Answer]):
    """The ways to one answer, as far as they are known. An estimate judges them by the limits, and runs nothing."""

    def __init__(self, ways: Iterable[Way[Answer]], is_estimate: bool) -> None:
        options = current_options()
        self._is_estimate = is_estimate
        self._may_resume = options.checkpoint is not None and not is_estimate
        self._budget = Budget(options.max_seconds, options.max_memory) if is_estimate else current_budget()
        self._routes: list[Route[Answer]] = []
        self._begun: list[Route[Answer]] = []
        self._offers: list[Offer[Answer]] = []
        self._lost_routes: list[Overrun] = []  # why each was given up for good
        self._lost_offers: list[Overrun] = []
        self._add(ways)

    def _add(self, ways: Iterable[Way[Answer]]) -> None:
        for way in ways:
            if isinstance(way, Offer):
                self._offers.append(way)
            elif self._may_resume and way.begun():
                self._begun.append(way)
            else:
                self._routes.append(way)

    def _choices(self) -> list[Route[Answer]]:
        """Return the routes that may be run, the cheapest first. The price of a begun one includes what is done."""
        choices = self._begun or [route for route in self._routes if self._budget.allows(route.cost)]
        return sorted(choices, key=_SECONDS)

    def _lacked_only_time(self, overrun: Overrun) -> bool:
        return overrun.cost.seconds < math.inf and self._budget.has_room_for(overrun.cost)

    def _look(self, offer: Offer[Answer], best_seconds: float) -> None:
        """Price an offer. If that takes too long, put it back for when the best route has proved slower."""
        available = self._budget.available()
        # The most that it can ever get: a trial must leave time for a route, and a long shot must not delay a refusal.
        most = available * offer.share if isinstance(offer, Trial) else available
        is_out_of_reach = best_seconds == math.inf and any(route.cost.seconds < math.inf for route in self._routes)
        if offer.is_long_shot and is_out_of_reach:
            most = min(most, _LAST_CHANCE)
        # Spend no more on this offer than would make the next one worth a look, which may be the better one.
        rivals = [] if offer.is_favourite else [other.worth for other in self._offers if not other.is_long_shot]
        granted = max(MOMENT, min(most, offer.share * best_seconds, *rivals))
        has_all_time = granted == available and not self._is_estimate  # so it needs no budget of its own
        try:
            ways = list(offer.ways()) if has_all_time else within(granted, lambda: list(offer.ways()))
        except Overrun as overrun:
            current_budget().check()  # it may be this planner's own time that is up
            if self._lacked_only_time(overrun) and granted < most:
                self._offers.append(replace(offer, worth=2 * granted / offer.share))  # then it gets twice the time
            elif not isinstance(offer, Trial):
                self._lost_offers.append(replace(overrun))  # a copy, without the frames of the work
        else:
            if ways and offer.is_favourite:
                self._offers = [other.as_long_shot() for other in self._offers]
            self._add(ways)

    def look_around(self) -> list[Route[Answer]]:
        """Look at the offers that are worth it, and return the choices."""
        while True:
            choices = self._choices() if self._routes or self._begun else []
            best_seconds = choices[0].cost.seconds if choices else math.inf
            if best_seconds == 0:
                return choices
            if self._is_estimate or self._begun:
                self._offers = [offer for offer in self._offers if not isinstance(offer, Trial)]
            self._offers.sort(key=_WORTH)
            if not self._offers or self._offers[0].worth >= best_seconds:
                return choices
            self._look(self._offers.pop(0), best_seconds)

    def _seconds_for(self, route: Route[Answer], choices: list[Route[Answer]]) -> float:
        """Return the time after which a rival would have been better, or an offer worth a look after all."""
        rivals = [other.cost.seconds for other in choices if not other.is_like(route)]
        if not self._begun:
            rivals += [offer.worth for offer in self._offers if not isinstance(offer, Trial)]
        return 2 * min(rivals, default=math.inf) + MOMENT

    def _correct(self, route: Route[Answer], overrun: Overrun, granted: float) -> None:
        """Learn from a route that has overrun the seconds that it was granted. It stays if more time would help."""
        self._begun = [other for other in self._begun if other is not route]
        self._routes = [other for other in self._routes if other is not route]
        old_price = route.cost.seconds
        new_price = max(overrun.cost.seconds, old_price)
        if old_price > 0 and new_price < math.inf:  # like routes were too cheap by the same factor
            for other in filter(route.is_like, self._routes):
                other.cost = replace(other.cost, seconds=other.cost.seconds * new_price / old_price)
        corrected = replace(route.cost, seconds=max(new_price, granted))
        could_have_had_more = granted < self._budget.available()
        if self._lacked_only_time(overrun) and could_have_had_more and self._budget.allows(corrected):
            self._routes.append(replace(route, cost=corrected))
        else:
            cost = replace(overrun.cost, algorithm=route.cost.algorithm)
            wording = overrun.what or route.what, overrun.advice or route.advice
            self._lost_routes.append(Overrun(cost, overrun.verdict, *wording))

    def solve(self) -> Route[Answer]:
        """Return the answer, as a route that costs nothing any more."""
        while choices := self.look_around():
            route = choices[0]
            is_free = route.cost.seconds == 0  # so it has no rival, and needs no budget of its own
            seconds = math.inf if is_free else self._seconds_for(route, choices)
            try:
                answer = route.run() if is_free else within(seconds, route.run)
            except Overrun as overrun:
                current_budget().check()  # it may be this planner's own time that is up
                self._correct(route, overrun, seconds)
            else:
                return settled(answer, route.cost.algorithm)
        raise self.nearest_miss()

    def nearest_miss(self) -> Overrun:
        """Return why the fastest route does not fit, when none does. If none has a price, raise why not."""
        misses = self._lost_routes + [route.overrun() for route in self._routes]
        finite = [miss for miss in misses if miss.cost.seconds < math.inf]
        if not finite and self._lost_offers:
            raise self._lost_offers[-1]  # so an estimate fails too
        if not misses:
            raise Overrun(Cost(math.inf), UNSERVED)
        return min(misses, key=lambda miss: miss.cost.seconds)


def solved(ways: Callable[[], Iterable[Way[Answer]]]) -> Route[Answer]:
    """Take the cheapest of some ways, and return its answer as a settled route, which still names its algorithm."""
    if current_options().executor is None:
        return _Planner(ways(), is_estimate=False).solve()
    with collector_paused():  # the threads of an executor are at work between the counts of a request too
        return _Planner(ways(), is_estimate=False).solve()


@dataclass
class Question(Generic[Answer]):
    """The ways to an answer. If none fits, the user reads that ``what`` would take too much, and the ``advice``."""

    ways: Callable[[], Iterable[Way[Answer]]]
    what: str = ""
    advice: str = ""

    def estimate(self) -> Cost:
        """Return the cost of the route that would be taken, or of the fastest if none is within the limits."""
        planner = _Planner(self.ways(), is_estimate=True)
        choices = planner.look_around()
        return choices[0].cost if choices else planner.nearest_miss().cost

    def is_begun(self) -> bool:
        """Return whether the checkpoint folder holds work of a route that needs no offer."""
        return any(way.begun() for way in self.ways() if isinstance(way, Route))

    def answer(self) -> Answer:
        """Return the answer."""
        try:
            return solved(self.ways).run()
        except Overrun as overrun:
            overrun.what = overrun.what or self.what
            overrun.advice = overrun.advice or self.advice
            raise

    def as_route(self, model: Hashable = None) -> Route[Answer]:
        """Return this question as one route to another's answer. A refusal then speaks of that."""
        return Route(self.estimate(), Question(self.ways).answer, model=model)


def attempt(seconds: float, task: Callable[[], object], deadline: float = math.inf) -> None:
    """Run a task for what it adds to the knowledge of a code, if it fits so many seconds."""
    try:
        within(seconds, task, deadline)
    except Overrun:
        current_budget().check()
