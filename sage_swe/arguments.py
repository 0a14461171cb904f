"""Checks of the integers and flags that users pass."""

from __future__ import annotations

import operator
from typing import Any


def type_name(value: object) -> str:
    """Return the name of a value's class, as a user knows it."""
    return type(value).__name__.removesuffix("_with_category")


def is_integer(value: Any) -> bool:
    """Return whether a value is an integer. Each of Sage's rationals has ``__index__``, which may fail."""
    try:
        operator.index(value)
    except TypeError:
        return False
    return True


def integer(value: Any, name: str, least: int = 0) -> int:
    """Return a Python or Sage integer as an ``int``, if it is at least ``least``."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if number < least:
        bound = f"at least {least}" if least else "non-negative"
        raise ValueError(f"{name} must be {bound}, not {number}")
    return number


def positive(value: Any, name: str) -> float:
    """Return a positive number, or ``oo``, as a ``float``."""
    if isinstance(value, str) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if not float(value) > 0:
        raise ValueError(f"{name} must be positive, not {value}")
    return float(value)


def flag(value: object, name: str) -> bool:
    """Return ``True`` or ``False`` as a ``bool``."""
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)
