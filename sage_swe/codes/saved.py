"""What ``save`` stores of a code: its kind, its ring, its title, and what its class adds."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar, Protocol, TypeVar

from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.kinds import plain_ring, rebuilt_ring
from sage_swe.sage_types import Ring
from swe_engine.runtime import saved
from swe_engine.runtime.budget import request


class Savable(Protocol):
    """What a class of codes needs to be saved."""

    _saved_kind: ClassVar[str]
    _title: str

    def _stored_ring(self) -> Ring: ...

    def _to_plain(self) -> saved.Data: ...

    @classmethod
    def _from_plain(cls, alphabet: Alphabet, data: saved.Data) -> Savable: ...


Code = TypeVar("Code", bound=type[Savable])


def savable(kind: str) -> Callable[[Code], Code]:
    """Let a class with the methods ``_to_plain`` and ``_from_plain`` be saved as a kind, whose name must then stay."""

    def register(code_class: Code) -> Code:
        @saved.reads(kind)
        @request
        def read(data: saved.Data) -> Savable:
            return code_class._from_plain(alphabet_of(rebuilt_ring(data["ring"])), data)

        code_class._saved_kind = kind
        return code_class

    return register


def reduction(code: Savable) -> saved.Reduction:
    """Return what the method ``__reduce__`` of a code returns."""
    data = {"ring": plain_ring(code._stored_ring()), "title": code._title} | code._to_plain()
    return saved.reduction(code._saved_kind, data)
