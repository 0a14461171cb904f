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
        cost, what, advice = self.cost, self.what or "this request", self.advice or "ask for less"
        if cost.seconds == math.inf:
            error = ValueError(f"{what} is beyond the bounds of the kernels; {advice}")
        else:
            lifts = ["max_seconds=oo"] if cost.seconds > options.max_seconds else []
            lifts += ["max_memory=oo"] if cost.memory > options.max_memory else []
            if not lifts:  # the step would fit, but not after those before it
                cost, lifts = replace(cost, seconds=spent + cost.seconds), ["max_seconds=oo"]
            verdict = self.verdict.format(cost if self.verdict == ESTIMATED else cost._as_measured())
            error = ValueError(f"{what} {verdict}; {advice}, or lift the limit with swe_options({', '.join(lifts)})")
        vars(error)["cost"] = cost  # no subclass, as users' doctests match the name ValueError
        return error
