"""The package leaves the interpreter as it found it, and never lets another thread free one of PARI's objects."""

import gc
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
from sage.all import Zmod

from sage_swe import LiftedQRCode, swe_options

UNCHANGED = """
import gc, signal, sys, threading, warnings
import sage.all
from sage.all import Zmod, codes
codes.HammingCode
def state():
    return (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count() > 0, gc.callbacks[:], gc.get_debug(),
            sys.getswitchinterval(), sys.getrecursionlimit(), signal.getsignal(signal.SIGINT), threading.active_count())
gc.freeze()
before = state()
from sage_swe import *
assert state() == before
swe_options(workers=2)
LiftedQRCode(47, Zmod(8), extended=True).weight_distribution()
assert state() == before
"""

STRESS = """
import gc
from sage.all import Zmod, pari
from sage_swe import *
from sage_swe.routes.partials import family_tables
gc.callbacks.append(lambda *_: None)  # as Dask does
gc.set_threshold(5, 2, 1000)
swe_options(workers=4)
for round in range(25):
    for number in range(300):
        cycle = [pari(2) ** (200 + number), pari([number]).Vec()]
        cycle.append(cycle)
    family_tables.cache_clear()
    assert LiftedQRCode(23, Zmod(4)).weight_distribution("enumeration")[7] == 253
    assert pari(2**64 + 1).factor()[0][0] == 274177
"""


@pytest.mark.parametrize("script", [UNCHANGED, STRESS], ids=["unchanged", "stress"])
def test_in_a_process_of_its_own(script):
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


class Cycle:
    def __init__(self, freed_by):
        self.itself = self
        weakref.finalize(self, lambda: freed_by.append(threading.current_thread()))


def test_during_a_count_the_main_thread_frees_all_cycles():
    freed_by = []

    class Littering(ThreadPoolExecutor):
        def submit(self, run, *job):
            return super().submit(lambda: ([Cycle(freed_by) and None for _ in range(1000)], run(*job))[1])

    with Littering(2) as pool, swe_options(executor=pool):
        LiftedQRCode(47, Zmod(16), extended=True).weight_distribution()
    assert len(freed_by) > 10000
    assert set(freed_by) == {threading.main_thread()}
    assert gc.isenabled()


def test_a_users_thread_collects_its_own_garbage():
    freed_by = []
    with ThreadPoolExecutor(1) as pool:
        pool.submit(lambda: [Cycle(freed_by) and None for _ in range(5000)]).result()
    assert set(freed_by) - {threading.main_thread()}
