"""A short run of the stress test, and proof that it finds the faults that it was made for."""

from contextlib import suppress
from dataclasses import replace

import pytest
from stress.cases import Case, Refused

from swe_engine.light.branch import Branch, Levels
from swe_engine.pairs.parts import PairJob


def run(seeds, setbacks):
    for seed in seeds:
        case = Case(seed)
        print(case)  # which pytest shows after a failure
        with suppress(Refused):
            case.run(lambda seconds: setbacks)


@pytest.mark.parametrize("first", range(0, 60, 10))
def test_a_short_run(first):
    run(range(first, first + 10), 8)


def test_a_lower_bound_beyond_64_bits():
    run([1798106894014], 11)


def count_jobs_before_their_stage_ends(monkeypatch):
    read, finish = Branch.read, Branch.finish

    def read_and_keep(branch, found, ring):
        findings = read(branch, found, ring)
        if not found.entries:  # a count
            finish(branch, Levels(0, 0, branch.done[0]), [findings._replace(counts=dict(findings.counts))])
            findings.counts.clear()
        return findings

    monkeypatch.setattr(Branch, "read", read_and_keep)


def leave_the_permutations_out_of_a_jobs_name(monkeypatch):
    description = PairJob.description
    monkeypatch.setattr(
        PairJob, "description", lambda part: description(replace(part, stabilisers=dict.fromkeys(part.stabilisers)))
    )


@pytest.mark.parametrize(
    ("put_back", "seeds"),
    [(count_jobs_before_their_stage_ends, [93, 139]), (leave_the_permutations_out_of_a_jobs_name, [251, 500, 1977])],
)
def test_a_fault_that_is_put_back_is_found(put_back, seeds, monkeypatch):
    """The seeds are among the first that find it. After a change of the draws, run the stress test for others."""
    run(seeds, 30)
    put_back(monkeypatch)
    with pytest.raises((AssertionError, ArithmeticError)):
        run(seeds, 30)
