"""Saying that a method needs a chain ring."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

NO_CHAIN = (
    "needs a chain ring, given as Z/p^m or as a quotient in one variable; "
    "components() gives the codes over the local factors of a ring"
)

Method = TypeVar("Method", bound=Callable[..., Any])


def needs_chain_ring(method: Method) -> Method:
    """Let a method of a code refuse any other ring, by its name."""

    @wraps(method)
    def checked(code: Any, *arguments: Any, **options: Any) -> Any:
        if not code._alphabet.is_chain:
            raise ValueError(f"over {code._alphabet.name()} there is no {method.__name__}(), which {NO_CHAIN}")
        return method(code, *arguments, **options)

    return cast(Method, checked)
