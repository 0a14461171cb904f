"""The limits hold in a notebook, and no worker keeps those of the request that started it."""

import contextvars
import gc
import json
import multiprocessing
import os
import signal
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from cysignals.pysignals import changesignal, getossignal
from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager
from sage.all import Zmod

from sage_swe import LiftedQRCode, swe_options
from swe_engine.runtime import budget
from swe_engine.runtime.budget import Budget, current_budget, request
from swe_engine.runtime.collector import collector_paused
from swe_engine.runtime.executors import outcomes
from swe_engine.runtime.watch import Terms

FORK = multiprocessing.get_context("fork")


def spin(seconds):
    end = time.process_time() + seconds
    while time.process_time() < end:
        pass
    return "done"


class LimitInForce:
    """A job that tells which budget it finds."""

    def __call__(self, watch):
        return current_budget().available(), watch.budget.available()


@request
def limits_of_jobs():
    jobs = iter([LimitInForce(), LimitInForce()])
    return [outcome.result for _, outcome in outcomes(jobs, Terms(current_budget().for_jobs(), 2), lambda: None)]


class CopyingPool(ThreadPoolExecutor):
    """Its threads keep the context that started them, as all threads do in a Python without the GIL."""

    first = None

    def submit(self, *call):
        self.first = self.first or contextvars.copy_context()
        return super().submit(self.first.copy().run, *call)


@pytest.mark.parametrize("make_pool", [lambda: ProcessPoolExecutor(2, FORK), CopyingPool], ids=["forks", "threads"])
def test_a_job_has_its_own_terms_only(make_pool):
    with make_pool() as pool:
        for seconds in 100, 5000:
            with swe_options(executor=pool, max_seconds=seconds):
                assert limits_of_jobs() == [(float("inf"), seconds)] * 2


def test_a_long_count_on_workers_that_an_earlier_request_forked():
    with ProcessPoolExecutor(1, FORK) as pool, swe_options(executor=pool):
        # The worker is forked on a budget that is over from then on.
        now = budget.clock()
        Budget(100, 1e9, now, now + 100, time.monotonic()).spend(lambda: pool.submit(int).result(), 100)
        assert LiftedQRCode(71, Zmod(4), extended=True).minimum_homogeneous_distance() == 22


def state_of_worker():
    return current_budget().available(), gc.isenabled()


def spin_in_a_request(max_seconds):
    with swe_options(max_seconds=max_seconds):
        return request(spin)(20)


def test_a_forked_worker_makes_requests_of_its_own(monkeypatch):
    monkeypatch.setattr(budget, "PATIENCE_SECONDS", 0)
    with ProcessPoolExecutor(1, FORK) as pool:
        with collector_paused():
            request(lambda: pool.submit(int).result())()
        assert pool.submit(state_of_worker).result() == (float("inf"), True)
        with pytest.raises(ValueError, match="was stopped"):
            pool.submit(spin_in_a_request, 0.01).result()


def spin_after(seconds):
    budget.book(seconds)  # as if it had worked for so long
    with swe_options(max_seconds=1000):
        return request(spin)(0.6)


def test_a_forked_worker_has_no_alarm_of_its_parent():
    with ProcessPoolExecutor(1, FORK) as pool:
        with swe_options(max_seconds=100):
            request(lambda: pool.submit(int).result())()
        assert pool.submit(spin_after, 10**6).result() == "done"


def test_pythons_handler_of_ctrl_c_is_put_back():
    def interrupted():
        os.kill(os.getpid(), signal.SIGINT)
        spin(10)

    with changesignal(signal.SIGINT, signal.SIG_DFL):  # which puts Sage's handler back at its end
        signal.signal(signal.SIGINT, signal.default_int_handler)
        before = getossignal(signal.SIGINT)
        assert request(spin)(0) == "done"
        with pytest.raises(KeyboardInterrupt):  # unnamed, as Sage 9.5 crawls for as long as an interrupt is alive
            request(interrupted)()
        assert (signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT)) == (signal.default_int_handler, before)


FIRST_CELL = """
import signal, time
from sage.all import pari
from sage_swe import swe_options
from swe_engine.runtime import budget

@budget.request
def spin():
    end = time.process_time() + 20
    while time.process_time() < end:
        pass

@budget.request
def factor():
    (pari(2**300).nextprime() * pari(3**200).nextprime()).factor()

budget.PATIENCE_SECONDS = 0
swe_options(max_seconds=0.05)
"""


@pytest.fixture
def notebook(tmp_path):
    """Return a function that runs a cell in Jupyter's Python kernel, on this very Python, and returns the reply."""
    (tmp_path / "plain").mkdir()
    command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (tmp_path / "plain" / "kernel.json").write_text(json.dumps({"argv": command, "display_name": "Python"}))
    manager = KernelManager(
        kernel_name="plain",
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[str(tmp_path)]),
        connection_file=str(tmp_path / "connection.json"),
    )
    manager.start_kernel(env=os.environ | {"IPYTHONDIR": str(tmp_path)})
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(120)
        yield lambda cell: client.execute(cell, stop_on_error=False, reply=True, timeout=120)["content"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_the_watchdog_in_later_cells_of_a_notebook(notebook):
    assert notebook(FIRST_CELL)["status"] == "ok"
    for call in "spin()", "factor()":
        reply = notebook(call)
        assert reply.get("ename") == "ValueError" and "was stopped" in reply["evalue"]
    cell = """
try:
    spin()
except ValueError:
    pass
assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
assert pari(2**64 + 1).factor()[0][0] == 274177
"""
    assert notebook(cell)["status"] == "ok"


def test_the_time_that_is_left_has_no_grace():
    now = budget.clock()
    assert 30 < Budget(100, start=now - 60, end=now + 115).seconds_left() < 41
    assert Budget(100, start=now - 110, end=now + 65).seconds_left() < -9
    assert Budget().seconds_left() == float("inf")
