"""
Pausing Python's cycle collector while other threads work for a count.

The collector runs on whichever thread happens to allocate. PARI keeps its heap in thread-local variables, so when
another thread frees one of Sage's PARI objects, a later call of PARI crashes. During a pause the main thread
collects in its stead, so garbage does not pile up.
"""

from __future__ import annotations

import gc
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

_SHARE_OF_FULL_COLLECTIONS = 0.02  # of the time; in Sage one takes about 0.1 s


@dataclass
class _Pause:
    is_on: bool = False
    next_full_collection: float = 0.0


_pause = _Pause()


def _is_collecting_thread() -> bool:
    return _pause.is_on and threading.current_thread() is threading.main_thread()


@contextmanager
def collector_paused() -> Iterator[None]:
    """Keep the collector from starting by itself, unless it is off already."""
    if not gc.isenabled():
        yield
        return
    try:
        gc.disable()
        _pause.is_on = True
        yield
    finally:
        try:
            collect_if_due()  # or the next thread to allocate would
        finally:
            _pause.is_on = False
            gc.enable()


def _collect(generation: int) -> None:
    """Collect. An interrupt that comes meanwhile is raised in the callback of some object, where Python drops it."""
    hook = sys.unraisablehook
    interrupts = []

    def notice(dropped: sys.UnraisableHookArgs) -> None:
        if issubclass(dropped.exc_type, KeyboardInterrupt):
            interrupts.append(dropped.exc_type)
        else:
            hook(dropped)

    try:
        sys.unraisablehook = notice
        gc.collect(generation)
    finally:
        sys.unraisablehook = hook
    if interrupts:
        raise interrupts[0]


def collect_if_due() -> None:
    """During a pause and on the main thread, collect what the collector would have by now."""
    if not _is_collecting_thread():
        return
    thresholds = gc.get_threshold()
    is_due = [count > threshold for count, threshold in zip(gc.get_count(), thresholds, strict=True)]
    is_switched_off = thresholds[0] == 0
    if is_switched_off or not is_due[0]:
        return
    start = time.monotonic()
    if is_due[2] and start > _pause.next_full_collection:
        _collect(2)
        _pause.next_full_collection = start + (time.monotonic() - start) / _SHARE_OF_FULL_COLLECTIONS
    else:
        _collect(1 if is_due[1] else 0)


def _end_inherited_pause() -> None:
    """Turn the collector on again in a child that is forked during a pause, as the worker of a pool is."""
    if _pause.is_on:
        _pause.is_on = False
        gc.enable()


os.register_at_fork(after_in_child=_end_inherited_pause)
