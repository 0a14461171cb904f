"""The one place where long runs are set up."""

from __future__ import annotations

import operator
import os
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any, ClassVar

from swe_engine.runtime import saved
from swe_engine.runtime.cores import default_threads


@dataclass(frozen=True)
class Options:
    """The settings in force; see :class:`swe_options`."""

    workers: int | None = None
    executor: Any = None  # an Executor, or a Dask client
    checkpoint: Path | None = None
    progress: bool = True
    max_seconds: float = 6 * 3600.0
    max_memory: float = 4e9

    def threads(self) -> int:
        """Return the number of local threads."""
        return self.workers or default_threads()


def _workers(value: Any) -> int | None:
    if value is not None and operator.index(value) < 1:
        raise ValueError
    return None if value is None else operator.index(value)


def _executor(value: object) -> object:
    if not (value is None or isinstance(value, Executor) or hasattr(value, "get_executor")):
        raise TypeError
    return value


def _folder(value: Any) -> Path | None:
    folder = None if value is None else Path(value).expanduser().absolute()
    if folder and folder.exists() and not folder.is_dir():
        raise ValueError
    return folder


def _switch(value: object) -> bool:
    if value not in (True, False):
        raise TypeError
    return bool(value)


def _limit(value: Any) -> float:
    if isinstance(value, str) or not float(value) > 0:
        raise ValueError
    return float(value)


_READERS: dict[str, tuple[Callable[[Any], object], str]] = {
    "workers": (_workers, "a positive integer or None"),
    "executor": (_executor, "a concurrent.futures.Executor, a Dask client or None"),
    "checkpoint": (_folder, "the path of a folder, or None"),
    "progress": (_switch, "True or False"),
    "max_seconds": (_limit, "a positive number or oo"),
    "max_memory": (_limit, "a positive number of bytes or oo"),
}


class swe_options:
    r"""
    Set how all computations run, from now on or within a ``with`` block.

    Options that are not named keep their values.

    INPUT:

    - ``workers`` -- the number of local threads; ``None`` (default) means
      ``SAGE_NUM_THREADS`` if Sage was started with it, and otherwise every core
      that the process may use
    - ``executor`` -- a :class:`concurrent.futures.Executor` or a Dask client
      that runs the jobs in place of local threads (default: ``None``)
    - ``checkpoint`` -- a folder in which finished jobs are kept, so that a
      killed run resumes (default: ``None``)
    - ``progress`` -- whether a long run shows a progress bar in a terminal or
      a notebook (default: ``True``)
    - ``max_seconds`` -- refuse a request that is estimated to need more time on
      one core, and stop one before it has had twice that (default: 6 hours);
      ``oo`` lifts the limit
    - ``max_memory`` -- the same for memory, in bytes (default: `4 \cdot 10^9`)

    EXAMPLES:

    Without arguments it shows the settings::

        sage: from sage_swe import *
        sage: swe_options()
        workers:     None
        executor:    None
        checkpoint:  None
        progress:    True
        max_seconds: 21600.0
        max_memory:  4000000000.0

    A ``with`` block restores them at its end::

        sage: C = LiftedQRCode(31, Zmod(8), extended=True)
        sage: with swe_options(workers=2, checkpoint=tmp_dir()):
        ....:     C.minimum_homogeneous_distance()
        28
    """

    _in_force: ClassVar[Options] = Options()
    _executor_process: ClassVar[int] = 0

    def __init__(self, **changes: Any) -> None:
        for name, value in changes.items():
            if name not in _READERS:
                raise TypeError(f"there is no option {name!r}; the options are {', '.join(_READERS)}")
            read, expected = _READERS[name]
            try:
                changes[name] = read(value)
            except (TypeError, ValueError) as error:
                kind = TypeError if isinstance(error, TypeError) else ValueError
                raise kind(f"{name} must be {expected}, not {value!r}") from None
        self._before = current_options()
        if changes.get("executor") is not None:
            swe_options._executor_process = os.getpid()
        self._options = swe_options._in_force = replace(self._before, **changes)

    def __enter__(self) -> swe_options:
        return self

    def __exit__(self, *exception: object) -> None:
        swe_options._in_force = self._before

    def __reduce__(self) -> saved.Reduction:
        return saved.reduction("options", {"before": _plain(self._before), "options": _plain(self._options)})

    def __setstate__(self, state: saved.Data) -> None:
        """Take the state of formats 1 and 2. Those name this class and ``Options``, so both must stay here."""
        self._before = _from_plain(vars(state["_before"]))
        self._options = _from_plain(vars(state["_options"]))

    def __repr__(self) -> str:
        return "\n".join(f"{field.name + ':':13}{getattr(self._options, field.name)}" for field in fields(Options))


def _plain(options: Options) -> saved.Data:
    plain = {name: getattr(options, name) for name in _READERS}
    return plain | {"checkpoint": options.checkpoint and str(options.checkpoint)}


def _from_plain(plain: Mapping[str, Any]) -> Options:
    return replace(Options(**plain), checkpoint=plain["checkpoint"] and Path(plain["checkpoint"]))


@saved.reads("options")
def _saved_options(data: saved.Data) -> swe_options:
    """Return saved settings, without putting them in force."""
    settings = swe_options.__new__(swe_options)
    settings._before = _from_plain(data["before"])
    settings._options = _from_plain(data["options"])
    return settings


def current_options() -> Options:
    """Return the settings in force."""
    options = swe_options._in_force
    if options.executor is not None and swe_options._executor_process != os.getpid():
        return replace(options, executor=None)  # a forked child has the executor without the threads that serve it
    return options
