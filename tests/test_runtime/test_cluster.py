"""A Dask scheduler and workers in processes of their own, as users start them."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

import pytest
from sage.all import Zmod, parallel

import sage_swe
from sage_swe import GaloisRing, LiftedQRCode, swe_options
from sage_swe.routes.partials import family_tables
from swe_engine.runtime import checkpoint

distributed = pytest.importorskip("distributed")

# `make test` names an environment that has Dask and this package, and no Sage.
PYTHON = os.environ.get("SAGE_SWE_CLUSTER_PYTHON", sys.executable)


def fresh(n, ring):
    family_tables.cache_clear()
    return LiftedQRCode(n, ring, extended=True)


def results():
    return [
        fresh(47, Zmod(8)).symmetrized_weight_enumerator(),
        fresh(29, GaloisRing(4, 2)).weight_distribution(),
        fresh(71, Zmod(4)).symmetrized_weight_enumerator(),
        fresh(47, Zmod(9)).weight_distribution(),
        fresh(17, Zmod(8)).lee_weight_distribution(),
        fresh(71, Zmod(4)).minimum_lee_distance("information_sets"),
    ]


@contextmanager
def cluster(folder, workers):
    address = folder / "scheduler.json"
    with ExitStack() as stack:

        def start(*arguments):
            command = [PYTHON, "-m", "dask", *arguments, "--host", "127.0.0.1", "--scheduler-file", address]
            process = subprocess.Popen(
                [*command, "--no-dashboard", "--dashboard-address", "127.0.0.1:0"],
                cwd=folder,
                stderr=subprocess.DEVNULL,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        scheduler = start("scheduler", "--port", "0")
        while not (address.exists() and address.read_text().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.05)
        for _ in range(workers):
            start("worker", "--nthreads", "1", "--no-nanny", "--local-directory", folder)
        client = stack.enter_context(distributed.Client(json.loads(address.read_text())["address"]))
        client.wait_for_workers(workers, timeout=120)
        yield client, scheduler


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with cluster(tmp_path_factory.mktemp("cluster"), 3) as (client, _):
        yield client


def test_the_cluster_needs_no_sage(client):
    expected = results()
    with swe_options(executor=client):
        assert results() == expected

    def loaded():
        return {name for name in ("sage", "swe_engine") if name in sys.modules}

    assert set().union(client.run_on_scheduler(loaded), *client.run(loaded).values()) == {"swe_engine"}
    if sys.executable != PYTHON:
        assert subprocess.run([PYTHON, "-c", "import sage"], capture_output=True).returncode


def test_sages_parallel_after_a_cluster(client):
    weights = parallel(ncpus=2, timeout=60)(lambda modulus: fresh(47, Zmod(modulus)).weight_distribution())
    with swe_options(executor=client):
        expected = weights(8)
        assert [value for _, value in weights([8])] == [expected]


def test_a_worker_is_killed_midway(client):
    table = fresh(47, Zmod(64)).partial_enumerator_table()
    victim, executor = min(client.run(os.getpid).values()), client.get_executor()
    submit, finished = executor.submit, []

    def kill_at_the_tenth(future):
        finished.append(future)
        if len(finished) == 10:
            os.kill(victim, signal.SIGKILL)

    def watched_submit(*job):
        future = submit(*job)
        future.add_done_callback(kill_at_the_tenth)
        return future

    executor.submit = watched_submit
    with swe_options(executor=executor):
        assert fresh(47, Zmod(64)).partial_enumerator_table() == table
    assert len(finished) > 20
    assert victim not in client.run(os.getpid).values()


@pytest.mark.usefixtures("short_collections")
def test_an_interrupt_calls_the_jobs_off(client):
    code = fresh(47, Zmod(2**20))
    timer = threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT))
    with swe_options(executor=client):
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            code.weight_distribution()
        timer.join()
        assert code.change_ring(Zmod(8)).minimum_homogeneous_distance() == 36


def test_workers_of_another_version(client):
    def set_version(version):
        import swe_engine

        swe_engine.__version__ = version

    client.run(set_version, "0.1.7")
    try:
        message = f"a worker has sage_swe 0.1.7, and this session has sage_swe {sage_swe.__version__}"
        with swe_options(executor=client), pytest.raises(RuntimeError, match=message):
            fresh(47, Zmod(8)).weight_distribution()
    finally:
        client.run(set_version, sage_swe.__version__)


def test_the_scheduler_is_lost_midway(tmp_path, monkeypatch):
    expected, keep, kept = fresh(47, Zmod(64)).partial_enumerator_table(), checkpoint.Checkpoint.keep_result, []

    def keep_and_kill(self, job, result):
        keep(self, job, result)
        kept.append(job.description())
        if len(kept) == 10:
            scheduler.kill()

    monkeypatch.setattr(checkpoint.Checkpoint, "keep_result", keep_and_kill)
    swe_options(checkpoint=tmp_path / "jobs")
    with cluster(tmp_path, 1) as (client, scheduler):
        with swe_options(executor=client), pytest.raises(ConnectionError, match=r"scheduler is lost.* kept in .*jobs"):
            fresh(47, Zmod(64)).partial_enumerator_table()
        before = len(kept)
    assert fresh(47, Zmod(64)).partial_enumerator_table() == expected
    assert 10 <= before < len(kept) == len(set(kept))
