"""A request has one budget, which also holds for code that never looks at it."""

import gc
import itertools
import signal
import time

import pytest
from awkward import chain, random_code
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import Zmod, oo, pari, random_matrix

from sage_swe import GaloisRing, LiftedQRCode, PreparataCode, RingLinearCode, cyclic_codes, swe_options
from sage_swe.codes.requests import Steps
from sage_swe.equivalence import word_graph
from sage_swe.listings import mapped, numbers
from swe_engine.runtime import budget
from swe_engine.runtime.budget import current_budget, request, require, within
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun


def spin(seconds=None):
    end = time.process_time() + (seconds or 60)
    while time.process_time() < end:
        pass


def factor_in_pari():
    return (pari(2**300).nextprime() * pari(3**200).nextprime()).factor()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(budget, "PATIENCE_SECONDS", 0)
    swe_options(max_seconds=0.05)


@pytest.mark.filterwarnings("ignore:cypari2 leaked")
@pytest.mark.parametrize("endless", [spin, factor_in_pari])
def test_code_that_never_checks_is_stopped(endless, impatient):
    with pytest.raises(ValueError, match=r"this request was stopped after .* swe_options\(max_seconds=oo\)"):
        request(endless)()
    spin(0.1)  # no alarm is left over


def test_a_part_of_the_budget_is_watched_too(impatient):
    @request
    def task():
        with pytest.raises(Overrun):
            within(0.01, spin)
        return current_budget().available()

    swe_options(max_seconds=100)
    assert task() == 100


def test_memory_that_is_never_declared_is_stopped():
    @request
    def hoard():
        held = []
        try:
            for _ in range(400):
                held.append(b"x" * 10**7)
                time.sleep(0.002)
        finally:
            held.clear()
            time.sleep(0.1)  # the message must still have the size that raised the alarm

    swe_options(max_memory=1e6)
    with pytest.raises(ValueError, match=r"was stopped after .* MB; .* swe_options\(max_memory=oo\)"):
        hoard()


def test_ctrl_c_gets_through_after_an_alarm(impatient):
    @request
    def task():
        try:
            spin()
        finally:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        task()


def test_an_import_is_not_charged(impatient):
    @request
    def task():
        with budget.off_the_clock():
            spin(0.6)
        current_budget().check()
        return "done"

    assert task() == "done"


@pytest.mark.usefixtures("short_collections")
def test_the_users_alarm_is_left_alone(impatient):
    try:
        alarm(1000)
        with pytest.raises(ValueError, match="was stopped"):
            request(spin)()
        assert signal.getitimer(signal.ITIMER_REAL)[0] > 900
        alarm(0.05)
        with pytest.raises(AlarmInterrupt):
            request(spin)()
    finally:
        cancel_alarm()


def test_a_handler_of_the_users_gets_no_signal(impatient):
    from cysignals.pysignals import changesignal

    received = []
    with changesignal(signal.SIGALRM, signal.SIG_DFL):  # which puts Sage's handler back at its end
        signal.signal(signal.SIGALRM, lambda *_: received.append(True))
        request(spin)(0.8)
    assert not received


def test_requests_within_a_request_share_its_budget():
    @request
    def step():
        require(Cost(0.1), "this step", "take fewer")
        spin(0.1)

    swe_options(max_seconds=0.2)
    for _ in range(4):
        step()
    with pytest.raises(ValueError, match=r"this step would take .*; take fewer, .*max_seconds=oo"):
        request(lambda: [step() for _ in range(4)])()


def test_an_iterator_goes_on_after_a_refusal():
    refusals = iter([False, False, True])

    def checked(number):
        require(Cost(1e9 * next(refusals, False)), "this number", "wait")
        return number

    steps = Steps(mapped(numbers(4), checked), lambda: "numbers")
    assert [next(steps), next(steps)] == [0, 1]
    with pytest.raises(ValueError, match="this number"):
        next(steps)
    assert list(steps) == [2, 3]


@pytest.mark.usefixtures("short_collections")
def test_an_interrupt_in_bliss_stays_an_interrupt(monkeypatch):
    bliss = word_graph.WordGraph._bliss
    code = RingLinearCode(LiftedQRCode(41, Zmod(2), True).generator_matrix())

    def with_alarm(graph, method):
        alarm(0.002)
        while True:
            bliss(graph, method)

    monkeypatch.setattr(word_graph.WordGraph, "_bliss", with_alarm)
    try:
        with pytest.raises(AlarmInterrupt):
            code.automorphism_group_gens()
    finally:
        cancel_alarm()
    gc.collect()
    assert not [each for each in gc.get_objects() if type(each) is SystemError]  # which would keep the interrupt alive


@pytest.mark.parametrize(
    "ask",
    [
        lambda: random_code(2, 1024, 31).minimum_distance(),
        lambda: chain(8, 30).theta_series(12),
        lambda: chain(64, 32).weight_counts("euclidean", 12),
        lambda: PreparataCode(14).generator_matrix(),
        lambda: random_code(4, 13000, 1).construction_a_lattice(),
        lambda: RingLinearCode(random_matrix(Zmod(3**50), 400, 800)).type(),
    ],
)
def test_what_does_not_fit_is_refused(ask):
    swe_options(max_seconds=0.3, max_memory=5e8)
    with pytest.raises(ValueError, match="lift the limit"):
        ask()


def test_what_seems_large_and_is_not():
    swe_options(max_seconds=10, max_memory=5e8)
    assert PreparataCode(13).punctured(0).type() == (8178, 0)
    assert [code.rank() for code in itertools.islice(cyclic_codes(1023, Zmod(4)), 3)] == [0, 10, 10]
    ring = GaloisRing(2**200, 24)
    assert ring.gen() ** (2**24 - 1) == 1


@pytest.mark.usefixtures("short_collections")  # on Sage 9 a whole collection can outlast the limit
def test_bounds_come_back_within_the_limit_of_time():
    code = random_code(4, 300, 150)
    swe_options(max_seconds=0.5)
    lower, upper = code.minimum_distance_bounds("lee", oo)
    assert 1 <= lower < upper < 150
