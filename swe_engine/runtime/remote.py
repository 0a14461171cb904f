"""Sending jobs to other processes, and naming what can go wrong there."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from typing import NamedTuple, TypeVar

import swe_engine
from swe_engine.runtime.options import current_options

Answer = TypeVar("Answer")


def _mismatch(client: str, worker: str) -> RuntimeError:
    return RuntimeError(
        f"a worker has {worker}, and this session has sage_swe {client}; install the same one everywhere"
    )


def open_parcel(version: str, call: bytes) -> object:
    """Make a call on a worker. Every release finds this function here, so it must stay as it is."""
    if version != swe_engine.__version__:
        raise _mismatch(version, f"sage_swe {swe_engine.__version__}")
    function, arguments = pickle.loads(call)
    return function(*arguments)


class _Parcel(NamedTuple):
    """A call that is made as it is unpickled."""

    call: bytes

    def __reduce__(self) -> tuple[object, ...]:
        return open_parcel, (swe_engine.__version__, self.call)


def parcel(function: Callable[..., Answer], *arguments: object) -> tuple[Callable[[bytes], Answer], bytes]:
    """
    Return what to submit for a call: ``pickle.loads`` and bytes.

    Any worker can receive those, whatever it has installed. If it then cannot make the call, that comes back as the
    error of the task, and not as a failure of the cluster. The scheduler never looks inside.
    """
    return pickle.loads, pickle.dumps(_Parcel(pickle.dumps((function, arguments))))


def _kept() -> str:
    folder = current_options().checkpoint
    if folder is None:
        return "with swe_options(checkpoint=...) finished jobs would be kept"
    return f"the finished jobs are kept in {folder}"


def check_scheduler(client: object) -> None:
    """Raise if a Dask client has lost its scheduler. Its futures may never say so."""
    if getattr(client, "status", "running") != "running":
        raise ConnectionError(
            f"the connection to the Dask scheduler is lost; connect again and repeat the request: {_kept()}"
        )


def explained(error: BaseException) -> BaseException:
    """Return the error of a parcel, or one that names its cause."""
    lacks_this_module = isinstance(error, ModuleNotFoundError) and __name__.startswith(str(error.name))
    if lacks_this_module:
        return _mismatch(swe_engine.__version__, "sage_swe 0.1.0 or none")
    return error
