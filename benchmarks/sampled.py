"""The swe of length 104 over Z/4, projected from a sample of its jobs, and the share of it that no job can take."""

from __future__ import annotations

import pickle
import random
from itertools import islice

from measure import expect, extended_qr, peak_megabytes, report, timed

from sage_swe.routes.partials import partials_of
from swe_engine.pairs.census import Census

ROUNDS = 8  # that the whole run takes
SAMPLE = 2  # jobs of each round


def sampled() -> None:
    """The swe of length 104 over Z/4 on one core. The times are projected from two jobs of each round."""
    setting_up, code = timed(lambda: extended_qr(103, 4))
    solver, estimate = partials_of(code._known), code.cost_estimate("lee")
    approach = next(solver._searches._approaches(solver._ranks(0, 2, 2)))
    plan, count = solver._searches._plan(approach)[0], solver._searches._count(approach)
    splitting, split = timed(lambda: count.proposed_split(plan))
    planning, rounds = timed(lambda: list(islice(count.rounds(split, plan.seconds), ROUNDS)))
    census, inside, outside = Census(count.problem(split)), 0.0, setting_up + splitting + planning
    for jobs in rounds:
        numbers = random.Random(0).sample(range(jobs.total), min(SAMPLE, jobs.total))
        for number in numbers:
            sending, sent = timed(lambda jobs=jobs, number=number: pickle.dumps(jobs.make(number)))
            working, result = timed(lambda sent=sent: pickle.dumps(pickle.loads(sent)()))
            merging, _ = timed(lambda result=result: census.add(pickle.loads(result)))
            inside += working * jobs.total / len(numbers)
            outside += (sending + merging) * jobs.total / len(numbers)
    note = f"{sum(jobs.total for jobs in rounds)} jobs"
    report("the jobs of QR 104 over Z/4", inside, "its estimate", estimate.seconds / inside, 0.1, note)
    report("the work outside them", outside, "that of the jobs", inside / outside, 1000)
    expect("memory of QR 104 over Z/4", max(estimate.memory, 1e6 * peak_megabytes()) < 4e9)
