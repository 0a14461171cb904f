"""Workers, executors, interrupts, checkpoints and progress."""

import gc
import io
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from itertools import cycle

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import Zmod, parallel

from sage_swe import LiftedQRCode, swe_options
from sage_swe.routes.partials import family_tables
from swe_engine.runtime import cores, executors, progress
from swe_engine.runtime.budget import Budget
from swe_engine.runtime.collector import collector_paused
from swe_engine.runtime.options import current_options
from swe_engine.runtime.watch import Terms


def fresh(n, modulus):
    family_tables.cache_clear()
    return LiftedQRCode(n, Zmod(modulus), extended=True)


def results():
    """Use all three kinds of job: sieve passes, pairs in both kernels, and words."""
    return [
        fresh(47, 8).symmetrized_weight_enumerator(),
        fresh(23, 81).symmetrized_weight_enumerator(),
        fresh(23, 4).symmetrized_weight_enumerator(algorithm="enumeration"),
        fresh(17, 8).lee_weight_distribution(),
    ]


@pytest.fixture(scope="module")
def expected():
    with swe_options(workers=1):
        return results()


class CountingExecutor(ThreadPoolExecutor):
    submitted = 0

    def submit(self, *job):
        self.submitted += 1
        return super().submit(*job)


@pytest.mark.parametrize("workers", [2, 3, 7])
def test_any_number_of_workers(workers, expected):
    swe_options(workers=workers)
    assert results() == expected


def test_sages_setting_for_cores(monkeypatch):
    monkeypatch.setenv("SAGE_NUM_THREADS", "5")
    assert current_options().threads() == 5
    with swe_options(workers=3):
        assert current_options().threads() == 3
    assert current_options().threads() == 5


@pytest.mark.parametrize(("parallel", "threads"), [("8", 12), ("1", 1), ("", 1)])
def test_the_default_of_sages_launcher_is_no_setting(parallel, threads, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(12), raising=False)
    monkeypatch.setattr(cores, "cpu_quota", lambda: 64)
    monkeypatch.setenv("SAGE_NUM_THREADS", "1")
    monkeypatch.setenv("SAGE_NUM_THREADS_PARALLEL", parallel)
    assert current_options().threads() == threads


def test_small_codes_never_reach_the_executor():
    with CountingExecutor(1) as executor, swe_options(executor=executor):
        fresh(23, 8).symmetrized_weight_enumerator()
        assert executor.submitted == 0
        fresh(47, 16).weight_distribution()
        assert executor.submitted > 4


@pytest.mark.parametrize(
    ("membership", "files", "threads"),
    [
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "250000 100000"}, 3),
        ("0::/outside", {"cpu.max": "50000 100000"}, 1),
        ("2:cpu,cpuacct:/a", {"cpu,cpuacct/a/cpu.cfs_quota_us": "400", "cpu,cpuacct/a/cpu.cfs_period_us": "100"}, 4),
        ("2:cpuacct,cpu:/a", {"cpu,cpuacct/a/cpu.cfs_quota_us": "500", "cpu,cpuacct/a/cpu.cfs_period_us": "100"}, 5),
        ("2:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, 12),
    ],
)
def test_a_cpu_quota(membership, files, threads, tmp_path, monkeypatch):
    for name, text in (files | {"membership": membership}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    quota = cores.cpu_quota(tmp_path / "membership", tmp_path)
    monkeypatch.setattr(cores, "cpu_quota", lambda: quota)
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(12), raising=False)
    monkeypatch.delenv("SAGE_NUM_THREADS", raising=False)
    assert current_options().threads() == threads


def test_sages_parallel_after_an_executor():
    @parallel(ncpus=2, timeout=60)
    def distance(modulus):
        return fresh(47, modulus).homogeneous_weight_distribution()

    with ThreadPoolExecutor(2) as pool, swe_options(executor=pool):
        expected = [distance(4), distance(8)]
        assert [value for _, value in sorted(distance([4, 8]), key=lambda each: each[0][0])] == expected


@pytest.mark.parametrize("error", [ValueError, AttributeError])
def test_a_job_that_the_executor_loses_runs_again(error, expected):
    class Losing(Executor):
        turns = cycle(range(10))

        def submit(self, run, *job):
            future = Future()
            future.set_result(run(*job)) if next(self.turns) else future.set_exception(error())
            return future

    with swe_options(executor=Losing()):
        assert fresh(47, 8).symmetrized_weight_enumerator() == expected[0]


def test_a_process_pool(expected):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool, swe_options(executor=pool):
        assert results() == expected


def test_a_worker_of_the_first_releases(monkeypatch):
    class Early(Executor):
        def submit(self, run, *job):
            future = Future()
            with monkeypatch.context() as patch:
                patch.setitem(sys.modules, "swe_engine.runtime.remote", None)  # they lack it
                with pytest.raises(ImportError) as caught:
                    run(*job)
            future.set_exception(caught.value)
            return future

    with swe_options(executor=Early()), pytest.raises(RuntimeError, match=r"a worker has sage_swe 0\.1\.0 or none"):
        fresh(47, 8).weight_distribution()


def test_no_more_threads_than_the_memory_holds():
    swe_options(workers=64)
    budget = Budget(memory=4e9)
    assert [executors._local_threads(Terms(budget, memory=size)) for size in (0, 2e8, 1e10)] == [64, 34, 1]


# Each of these runs far longer than the alarm waits.
ENDLESS = [
    lambda: fresh(47, 2**20).weight_distribution(),
    lambda: fresh(59, 9).weight_distribution(),
    lambda: fresh(89, 4).dual_code().weight_distribution(),
    lambda: fresh(113, 4).minimum_lee_distance(),
    lambda: fresh(103, 4).weight_distribution(),
    lambda: fresh(23, 16).lee_weight_distribution(),
]


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("run", ENDLESS)
@pytest.mark.usefixtures("short_collections")
def test_alarm_stops_a_run(run, workers):
    swe_options(workers=workers)
    try:
        with pytest.raises(AlarmInterrupt):
            alarm(0.7)
            run()
    finally:
        cancel_alarm()
    for thread in [each for each in threading.enumerate() if each.name.startswith("sage_swe")]:
        thread.join(1)  # the pool does not wait for one that the alarm has caught while it was being started
        assert not thread.is_alive()


def test_an_interrupt_during_a_collection_is_not_lost():
    class Interrupted:
        def __del__(self):
            raise KeyboardInterrupt

    hook = sys.unraisablehook
    with pytest.raises(KeyboardInterrupt), collector_paused():
        garbage = [[] for _ in range(10**4)]
        garbage += [garbage, Interrupted()]
        del garbage
    assert sys.unraisablehook is hook and gc.isenabled()


@pytest.mark.usefixtures("short_collections")
def test_an_interrupted_code_stays_right(expected):
    code = fresh(47, 2**20)
    timer = threading.Timer(0.7, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        code.weight_distribution()
    timer.join()
    assert code.disjoint_weight_enumerator(3, 0) == expected[0]


def test_a_killed_run_resumes(tmp_path):
    script = (
        "import sys; from sage.all import Zmod, parallel; from sage_swe import *; "
        "swe_options(workers=1, checkpoint=sys.argv[1]);"
        "LiftedQRCode(47, Zmod(64), extended=True).weight_distribution()"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path]) as process:
        while len(list(tmp_path.glob("*.job"))) < 30:
            assert process.poll() is None
            time.sleep(0.01)
        process.kill()
    kept = len(list(tmp_path.glob("*.job")))
    with CountingExecutor(2) as executor, swe_options(checkpoint=tmp_path, executor=executor):
        resumed = fresh(47, 64).partial_enumerator_table()
    assert 0 < executor.submitted <= len(list(tmp_path.glob("*.job"))) - kept
    assert resumed == fresh(47, 64).partial_enumerator_table()


@pytest.mark.parametrize("damage", ["truncate", "empty", "flip", "foreign"])
def test_a_bad_checkpoint_is_never_merged(damage, expected, tmp_path):
    with swe_options(checkpoint=tmp_path / "other"):
        fresh(31, 8).weight_distribution()
    swe_options(checkpoint=tmp_path / "own")
    fresh(47, 8).weight_distribution()
    foreign = next((tmp_path / "other").glob("*.job")).read_bytes()
    for path in (tmp_path / "own").glob("*.job"):
        data = path.read_bytes()
        path.write_bytes(
            {"truncate": data[:-24], "empty": b"", "foreign": foreign, "flip": data[:-1] + bytes([data[-1] ^ 1])}[
                damage
            ]
        )
    with pytest.warns(UserWarning, match="damaged or belongs to another computation"):
        assert fresh(47, 8).symmetrized_weight_enumerator() == expected[0]


@pytest.mark.usefixtures("keeps_its_route")
def test_codes_share_a_checkpoint_folder(expected, tmp_path, monkeypatch):
    swe_options(checkpoint=tmp_path, workers=2)
    assert results() == expected
    monkeypatch.setattr(executors, "_run", None)  # so that no job can run again on a thread
    assert results() == expected


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "delay", "wanted", "shown"),
    [
        (Terminal, 0, True, True),
        (Terminal, 3600, True, False),
        (Terminal, 0, False, False),
        (io.StringIO, 0, True, False),
    ],
)
def test_the_progress_bar(stream, delay, wanted, shown, monkeypatch):
    monkeypatch.setattr(progress, "DELAY_SECONDS", delay)
    monkeypatch.setattr(sys, "stderr", stream())
    swe_options(progress=wanted)
    fresh(47, 8).weight_distribution()
    assert ("pairs:" in sys.stderr.getvalue()) == bool(sys.stderr.getvalue()) == shown


def test_no_progress_bar_in_doctests(monkeypatch):
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr("sage.doctest.DOCTEST_MODE", True)
    fresh(47, 8).weight_distribution()
    assert not sys.stderr.getvalue()


def test_the_bar_of_a_distance_shows_the_bounds(monkeypatch):
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", Terminal())
    fresh(71, 4).minimum_lee_distance("information_sets")
    assert "<= lee distance <= 22" in sys.stderr.getvalue()
