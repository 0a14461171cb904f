"""What ``save`` stores of a code: its kind, its ring, its title, and what its class adds."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.presentation import plain_ring, rebuilt_ring
from swe_engine.runtime import saved
from swe_engine.runtime.budget import request

Code = TypeVar("Code", bound=type[Any])


def savable(kind: str) -> Callable[[Code], Code]:
    """Let a class with the methods ``_to_plain`` and ``_from_plain`` be saved as a kind, whose name must then stay."""

    def register(code_class: Code) -> Code:
        @saved.reads(kind)
        @request
        def read(data: saved.Data) -> Any:
            return code_class._from_plain(alphabet_of(rebuilt_ring(data["ring"])), data)

        code_class._saved_kind = kind
        return code_class

    return register


def reduction(code: Any) -> saved.Reduction:
    """Return what the method ``__reduce__`` of a code returns."""
    data = {"ring": plain_ring(code._stored_ring()), "title": code._title} | code._to_plain()
    return saved.reduction(code._saved_kind, data)
