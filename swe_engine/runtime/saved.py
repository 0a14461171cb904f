"""
What is stored when an object of ours is saved: a version, the name of its kind, and plain data.

Saved objects name :func:`restore` and nothing else of ours, so **it must stay in this module**. The names of the kinds
and the keys of their data must stay too. It lies in the engine because an estimate also comes back from the workers of
a cluster, which have no Sage.
"""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar

VERSION = 3

Data = dict[str, Any]  # as it comes from the user's file
Reduction = tuple[Callable[[int, Data], object], tuple[int, Data]]
Reader = TypeVar("Reader", bound=Callable[[Data], object])

# The modules whose import registers the readers. The last needs Sage.
_HOMES = "swe_engine.runtime.cost", "swe_engine.runtime.options", "sage_swe"

_readers: dict[str, Callable[[Data], object]] = {}


def reads(kind: str) -> Callable[[Reader], Reader]:
    """Mark the function that makes an object of a kind from its data."""

    def register(reader: Reader) -> Reader:
        _readers[kind] = reader
        return reader

    return register


def reduction(kind: str, data: Data) -> Reduction:
    """Return what the method ``__reduce__`` of an object of a kind returns."""
    return restore, (VERSION, data | {"kind": kind})


def restore(version: int, data: Data) -> object:
    """Return a saved object."""
    if version <= VERSION:
        for home in _HOMES:
            import_module(home)
            if data["kind"] in _readers:
                return _readers[data["kind"]](data)
    raise ValueError(f"this object was saved in format {version}, by a later release; upgrade sage_swe to load it")
