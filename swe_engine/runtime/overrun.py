"""The one exception for work that does not fit its budget, and what the user is told of it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import Options

# How a cost is known.
ESTIMATED = "would take {}"
MEASURED = "would take {}, as measured on the way"
STOPPED = "was stopped after {}"
UNSERVED = "is not possible in this way"  # as no algorithm takes it, it has no cost either


def _lifted_limits(cost: Cost, options: Options) -> str:
    """Return the options that lift the limits which a cost exceeds. If it exceeds neither, the time has run out."""
    if cost.memory > options.max_memory:
        return "max_seconds=oo, max_memory=oo" if cost.seconds > options.max_seconds else "max_memory=oo"
    return "max_seconds=oo"


@dataclass(eq=False)
class Overrun(Exception):
    """Work does not fit its budget. Whoever knows ``what`` it is, and has ``advice`` for the user, adds those."""

    cost: Cost
    verdict: str = ESTIMATED
    what: str = ""
    advice: str = ""

    def __reduce__(self) -> tuple[object, ...]:
        return Overrun, (self.cost, self.verdict, self.what, self.advice)

    def refusal(self, options: Options, spent: float) -> ValueError:
        """Return the error for the user, once a request has had ``spent`` seconds."""
        what = self.what or "this request"
        advice = self.advice or "ask for less"
        cost = self._whole_cost(options, spent)
        if self.verdict == UNSERVED:
            error = ValueError(f"{what} {UNSERVED}; {advice}")
        elif cost.seconds == math.inf:
            error = ValueError(f"{what} is beyond the bounds of the kernels; {advice}")
        else:
            lifts = _lifted_limits(cost, options)
            has_both_figures = self.verdict == ESTIMATED and cost.seconds > 0
            verdict = self.verdict.format(cost if has_both_figures else cost._without_zeros())
            error = ValueError(f"{what} {verdict}; {advice}, or lift the limit with swe_options({lifts})")
        vars(error)["cost"] = cost  # no subclass, as users' doctests match the name ValueError
        return error

    def _whole_cost(self, options: Options, spent: float) -> Cost:
        """Return the cost to show. A step that would fit by itself is too much only with what the request has spent."""
        if self.verdict == STOPPED:
            return replace(self.cost, seconds=spent)
        fits_alone = self.cost.seconds <= options.max_seconds and self.cost.memory <= options.max_memory
        return replace(self.cost, seconds=spent + self.cost.seconds) if fits_alone else self.cost
