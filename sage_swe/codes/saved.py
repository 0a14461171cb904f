"""
What ``save`` stores of a code: a format version and plain data.

Saved objects name :func:`restore`, so it must stay in this module.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any, TypeVar

from sage_swe.algebra.alphabet import alphabet_of
from sage_swe.algebra.presentation import plain_ring, rebuilt_ring
from swe_engine.runtime.budget import request

VERSION = 2

Kind = TypeVar("Kind", bound=type)

_kinds: dict[str, Any] = {}


def savable(kind: Kind) -> Kind:
    """Let a class with the methods ``_to_plain`` and ``_from_plain`` be saved under its name, which must then stay."""
    _kinds[kind.__name__] = kind
    return kind


def describe(code: Any) -> dict[str, Any]:
    """Return the data from which :func:`restore` makes the code again."""
    kind = next(each for each in type(code).__mro__ if each in _kinds.values())
    return {"kind": kind.__name__, "ring": plain_ring(code._stored_ring()), "title": code._title} | code._to_plain()


@request
def restore(version: int, data: dict[str, Any]) -> Any:
    """Return a saved code."""
    if version == 1:
        data = import_module("sage_swe.formats.version_1").code_data(data)
    if version > VERSION or data["kind"] not in _kinds:
        raise ValueError(f"this code was saved in format {version}, by a later release; upgrade sage_swe to load it")
    return _kinds[data["kind"]]._from_plain(alphabet_of(rebuilt_ring(data["ring"])), data)
