"""Work that is stopped and taken up again must give the same answer."""

import shutil
import warnings
from pathlib import Path

import pytest
from awkward import chain, chain_counts, with_two_groups

from sage_swe import swe_options
from sage_swe.routes.partials import partials_of
from sage_swe.solvers.searching import searcher_of
from swe_engine.light import stage
from swe_engine.light.methods import WALKING
from swe_engine.light.problem import Goal
from swe_engine.pairs import census
from swe_engine.runtime import executors
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun

STORED = Path(__file__).parents[1] / "stored"
HOMOGENEOUS = [0, 2, 2, 2, 4, 2, 2, 2]


def test_the_light_counts_of_a_code_that_defeats_the_estimates():
    counts = chain(8, 17).weight_counts("homogeneous", up_to=22)
    assert (counts[20], counts[22]) == (699941, 2666994)
    assert counts == chain_counts(HOMOGENEOUS, 17, 22)


@pytest.mark.parametrize("stopping_job", [2, 3, 4, 6])
def test_a_stage_that_is_stopped_leaves_no_counts(stopping_job, monkeypatch):
    swe_options(workers=1)
    code, run, jobs = chain(8, 9), executors._run, []

    def stopping(*job):
        jobs.append(job)
        if len(jobs) == stopping_job:
            raise Overrun(Cost(1))
        return run(*job)

    monkeypatch.setattr(stage, "job_count", lambda seconds: 4)
    monkeypatch.setattr(executors, "_run", stopping)
    search = searcher_of(code._known, code._weight("homogeneous")).search(Goal.COUNT, 16)
    with pytest.raises(Overrun):
        search.finish(WALKING)
    search.finish(WALKING)
    assert {0: 1, **search.counts()} == chain_counts(HOMOGENEOUS, 9, 16)


def stabilised_terms(code, monkeypatch):
    """Return level 3 from a search in four shares that uses the stabiliser of every root."""
    monkeypatch.setattr(census.PairCount, "proposed_split", lambda *_: census.PairSplit([0, 1, 0], 1, 4, 64))
    solver = partials_of(code._known)
    approach = next(solver._searches._approaches(solver._ranks(0, 3, 3)))
    return solver._searches._run(approach).census.pieces(3)


def test_two_groups_of_one_code_share_no_job(tmp_path, monkeypatch):
    first, second = with_two_groups()
    expected = stabilised_terms(with_two_groups()[0], monkeypatch)
    swe_options(checkpoint=tmp_path)
    assert stabilised_terms(first, monkeypatch) == expected
    for path in sorted(tmp_path.glob("*.job"))[::2]:
        path.unlink()
    assert stabilised_terms(second, monkeypatch) == expected


@pytest.mark.parametrize("group", [0, 1])
@pytest.mark.parametrize("name", ["one-group", "two-groups"])
def test_jobs_of_version_2_that_another_group_may_have_written(name, group, tmp_path, monkeypatch):
    """In one folder the first group has finished two shares. In the other, the second group has added the rest."""
    expected = stabilised_terms(with_two_groups()[0], monkeypatch)
    shutil.unpack_archive(STORED / "two-groups-2.tar.xz", tmp_path)
    swe_options(checkpoint=tmp_path / name)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert stabilised_terms(with_two_groups()[group], monkeypatch) == expected
    jobs_run = len(list((tmp_path / name).glob("3-*.job")))
    assert jobs_run == (2 if (name, group) == ("one-group", 0) else 4)
