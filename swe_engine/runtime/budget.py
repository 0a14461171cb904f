"""
One request, one budget.

A *request* is a call of a public function or method. It has one budget of time and memory until it returns, and all
that it calls spends from that. Three things keep it within the budget:

1. A step with an estimate is refused beforehand, by :func:`require`.
2. Long loops call :meth:`Budget.check`, and jobs project their pace.
3. Code that does neither, such as PARI or bliss, is interrupted by the watchdog.

Each raises :class:`Overrun`. The planner may catch it and take another route. Otherwise :func:`request` turns it into
the user's ``ValueError``. Time is that of all cores together, and memory is what the request adds to the process.
"""

from __future__ import annotations

import functools
import math
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import ParamSpec, TypeVar

from swe_engine.runtime import watchdog
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import current_options
from swe_engine.runtime.overrun import MEASURED, STOPPED, Overrun
from swe_engine.runtime.watchdog import book, clock

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

GRACE = 1.75  # times its limits, at which work is stopped; an estimate within the limits may be a little low
PATIENCE_SECONDS = 2.0  # before which a pace is not judged, nor other people's code interrupted
_PATIENCE_WITH_A_PART = 0.5  # the same for the latter, on a part of a budget
_LONGEST_IMPORT = 600.0  # seconds by which the clock is put back meanwhile

_UNWATCHED_BYTES = 2**26  # of one thing that grows
_UNWATCHED_GROWTH = 2**28  # of the process, as Sage loads its libraries on demand


@contextmanager
def off_the_clock() -> Iterator[None]:
    """Neither charge nor interrupt the import of a library, which would be left half done."""
    start = clock()
    try:
        book(-_LONGEST_IMPORT)
        yield
    finally:
        book(start - clock())  # so it shows the start again


class Budget:
    """So many ``seconds`` from a ``start`` on the :func:`clock`, up to an ``end``. A ``deadline`` is in real time."""

    __slots__ = "_deadline", "_end", "_memory", "_seconds", "_start"

    def __init__(
        self,
        seconds: float = math.inf,
        memory: float = math.inf,
        start: float = 0.0,
        end: float = math.inf,
        deadline: float = math.inf,
    ) -> None:
        self._seconds, self._memory = seconds, memory
        self._start, self._end, self._deadline = start, end, deadline

    def seconds_left(self) -> float:
        """Return the time until the limit itself, without the grace that work gets. Past the limit it is negative."""
        return self._start + self._seconds - clock()

    def available(self) -> float:
        """Return the seconds that the next step may be estimated to take."""
        return min(self._seconds, self._end - clock())

    def allows(self, cost: Cost) -> bool:
        """Return whether a step fits. An infinite cost marks what no kernel can hold, and never does."""
        return cost.seconds < math.inf and cost.seconds <= self.available() and self.has_room_for(cost)

    def has_room_for(self, cost: Cost) -> bool:
        """Return whether the memory of a step fits."""
        return cost.memory <= self._memory

    def copies_that_fit(self, size: float) -> float:
        """Return how many things of so many bytes may be held at once."""
        return GRACE * self._memory / max(1.0, size)

    def check(self) -> None:
        """Raise if the time is up."""
        if clock() > self._end or time.monotonic() > self._deadline:
            raise Overrun(Cost(clock() - self._start), STOPPED)

    def patience(self) -> float:
        """Return the seconds of work before which no pace is judged."""
        return min(PATIENCE_SECONDS, self._seconds)

    def check_share(self, spent: float, jobs: int) -> None:
        """Raise if one of so many jobs has alone had more than the time of them all."""
        if spent > GRACE * self._seconds:
            raise Overrun(Cost(spent * jobs), MEASURED)

    def check_pace(self, spent: float, remaining: float) -> None:
        """
        Raise if a count that has had ``spent`` seconds is plainly not going to end in time.

        Early figures are rough, so they must be further off: after a thousandth of the budget by a factor of 10, and
        towards its end by ``GRACE``.
        """
        if spent < self.patience() or not spent:
            return
        doubt = (self._seconds / spent) ** (1 / 3)
        if spent + remaining > self._seconds * max(GRACE, doubt):
            raise Overrun(Cost(spent + remaining), MEASURED)

    def check_memory(self, size: float) -> None:
        """Raise if something that grows has reached too many bytes."""
        if size > max(self._memory, _UNWATCHED_BYTES):
            raise Overrun(Cost(memory=size), MEASURED)

    def check_allocation(self, size: float) -> None:
        """Raise if so many bytes more are too many, alone or with what the request holds already."""
        total = max(0.0, watchdog.growth()) + size
        if size > max(self._memory, _UNWATCHED_BYTES) or total > self._most_growth():
            raise Overrun(Cost(memory=total))

    def _most_growth(self) -> float:
        return GRACE * max(self._memory, _UNWATCHED_GROWTH)

    def for_jobs(self) -> Budget:
        """Return the limits that are left, without the clocks, which another machine cannot read."""
        return Budget(max(0.0, self.available()), self._memory)

    def part(self, seconds: float, deadline: float) -> Budget:
        """Return a budget that starts now, and ends no later than this one."""
        now = clock()
        seconds = min(seconds, self._seconds, self._end - now)
        end = min(self._end, now + GRACE * seconds)
        return Budget(seconds, self._memory, now, end, min(self._deadline, deadline))

    def spend(self, task: Callable[[], Answer], patience: float) -> Answer:
        """Run a task on this budget. The watchdog gives it at least ``patience`` seconds."""
        context = copy_context()  # so that no interrupt can leave this budget in force
        context.run(_current.set, self)
        alarm = max(self._end, self._start + patience)
        try:
            return watchdog.watched(context, task, alarm, self._most_growth())
        except watchdog.OutOfTime:
            raise Overrun(Cost(clock() - self._start), STOPPED) from None
        except watchdog.OutOfMemory as error:
            raise Overrun(Cost(clock() - self._start, error.args[0]), STOPPED) from None


_NO_REQUEST = Budget()
_current: ContextVar[Budget] = ContextVar("budget", default=_NO_REQUEST)

# A forked child may outlive the request, as the worker of a pool does, and its clock starts again from zero.
os.register_at_fork(after_in_child=lambda: _current.set(_NO_REQUEST))


def current_budget() -> Budget:
    """Return the budget in force. Outside a request it has no limits."""
    return _current.get()


def require(cost: Cost, what: str, advice: str) -> None:
    """Refuse a step that does not fit. The user reads ``what`` would take too much, and the ``advice``."""
    budget = current_budget()
    budget.check()
    if not budget.allows(cost):
        raise Overrun(cost, what=what, advice=advice)


def within(seconds: float, task: Callable[[], Answer], deadline: float = math.inf) -> Answer:
    """Run a task on a part of the budget in force."""
    return current_budget().part(seconds, deadline).spend(task, _PATIENCE_WITH_A_PART)


def request(function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Make each call of a function a request, unless it is part of one."""

    @functools.wraps(function)
    def requested(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
        if _current.get() is not _NO_REQUEST:
            return function(*arguments, **keywords)
        options = current_options()
        now = clock()
        budget = Budget(options.max_seconds, options.max_memory, now, now + GRACE * options.max_seconds)
        try:
            return budget.spend(functools.partial(function, *arguments, **keywords), PATIENCE_SECONDS)
        except Overrun as overrun:
            refusal = overrun.refusal(options, clock() - now)
        raise refusal from None  # out here, so that it does not keep the frames of the work and their memory

    return requested
