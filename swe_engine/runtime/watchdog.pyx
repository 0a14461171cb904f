"""
The last resort against work that runs on: an alarm, as Sage's ``alarm`` would send it.

While a request runs on the main thread, a thread in C reads the time and the size of the process. Past a limit it
sends the signal that Sage turns into an ``AlarmInterrupt``. That gets through to all code that Ctrl-C does. The user's
own timer is not touched, and where the user handles the signal none is sent.

Outside of Sage's compiled code the alarm arrives by way of the handler of ``SIGINT``, so that must be Sage's too.
Jupyter's Python kernel puts Python's default handler back before every cell. Sage's then takes its place while a
request runs; on Ctrl-C both raise ``KeyboardInterrupt``.
"""

import _signal  # the wrappers in `signal` are slow, and could be interrupted halfway
import os
import sys
import threading

from cpython.exc cimport PyErr_CheckSignals
from libc.signal cimport SIGALRM, SIGINT
from posix.unistd cimport usleep

cdef extern from "watchdog.h":
    enum: SWE_OUT_OF_TIME
    ctypedef struct swe_limits:
        double seconds, memory
    void swe_prepare_for_forks()
    bint swe_is_handled_by_sage(int signal_number)
    void swe_handle_sigint_as_sigalrm()
    swe_limits swe_enter(swe_limits)
    int swe_leave(swe_limits)
    void swe_set_clock_offset(double)
    double swe_recent_cpu_seconds()
    double swe_growth(bint at_alarm)

cdef double seconds_elsewhere = 0
cdef object lent_handler = None  # Sage's, while it stands in for Python's


class OutOfTime(Exception):
    """A task was interrupted, as its time was up."""


class OutOfMemory(Exception):
    """A task was interrupted, as the process had grown by the bytes in its argument."""


def growth():
    """Return by how many bytes the process has grown during the request, as last seen."""
    return swe_growth(False)


def clock():
    """Return the seconds that all threads of this process have worked, and other processes for it."""
    return swe_recent_cpu_seconds() + seconds_elsewhere


def book(double seconds):
    """Put work on the clock that another process has done."""
    global seconds_elsewhere
    seconds_elsewhere += seconds
    swe_set_clock_offset(seconds_elsewhere)


cdef bint is_ctrl_c(error):
    return type(error) is KeyboardInterrupt  # an alarm raises a subclass


cdef int leave(swe_limits outer) except -1:
    """Return the alarm that was sent, if any. One that is still on its way must not reach the caller."""
    cdef int alarm = swe_leave(outer)
    if alarm:
        usleep(1000)
        try:
            PyErr_CheckSignals()
        except KeyboardInterrupt as interrupt:
            if is_ctrl_c(interrupt):
                raise
    return alarm


cdef int lend_handler() except -1:
    """Put Sage's handler of ``SIGINT`` in the place of Python's default one, and return whether that was done."""
    global lent_handler
    if _signal.getsignal(SIGINT) is not _signal.default_int_handler or not swe_is_handled_by_sage(SIGALRM):
        return False
    lent_handler = sys.modules["cysignals.signals"].python_check_interrupt
    _signal.signal(SIGINT, lent_handler)
    swe_handle_sigint_as_sigalrm()
    return True


def restore_handler():
    """Put Python's handler back, unless a third has been set meanwhile."""
    global lent_handler
    try:
        if lent_handler is not None and _signal.getsignal(SIGINT) is lent_handler:
            _signal.signal(SIGINT, _signal.default_int_handler)
    except KeyboardInterrupt:  # one that was pending is raised before the handler is set
        restore_handler()
        raise
    lent_handler = None


swe_prepare_for_forks()
os.register_at_fork(after_in_child=restore_handler)


def watched(context, task, double seconds, double memory):
    """
    Run a task in a context, until the budget's clock shows ``seconds`` or the process has grown by ``memory``.

    This is compiled because Python could be interrupted between any two of its lines.
    """
    if threading.get_ident() != threading.main_thread().ident:
        return context.run(task)
    cdef bint is_lent = lend_handler()
    try:
        return under_watch(context, task, swe_limits(seconds, memory))
    finally:
        if is_lent:
            restore_handler()


cdef under_watch(context, task, swe_limits limits):
    cdef swe_limits outer = swe_enter(limits)
    try:
        answer = context.run(task)
    except BaseException as error:  # on its way out, other code may have made anything of the alarm
        alarm = leave(outer)
        if not alarm or is_ctrl_c(error):
            raise
    else:
        leave(outer)
        return answer
    raise OutOfTime() if alarm == SWE_OUT_OF_TIME else OutOfMemory(swe_growth(True))
