"""Saying that a method needs a chain ring."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from sage_swe.codes.parts.words.parent import CodeParent

NO_CHAIN = (
    "needs a chain ring, given as Z/p^m or as a quotient in one variable; "
    "components() gives the codes over the local factors of a ring"
)

Code = TypeVar("Code", bound=CodeParent)
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def needs_chain_ring(
    method: Callable[Concatenate[Code, Arguments], Result],
) -> Callable[Concatenate[Code, Arguments], Result]:
    """Let a method of a code refuse any other ring, by its name."""

    @wraps(method)
    def checked(code: Code, /, *arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        if not code._alphabet.is_chain:
            raise ValueError(f"over {code._alphabet.name()} there is no {method.__name__}(), which {NO_CHAIN}")
        return method(code, *arguments, **options)

    return checked
