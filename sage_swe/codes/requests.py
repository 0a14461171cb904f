"""Making the methods of a class requests, so that none is left without a budget."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from inspect import isfunction
from itertools import islice
from typing import TypeVar

from swe_engine.runtime.budget import request

Kind = TypeVar("Kind", bound=type)
Item = TypeVar("Item")

# An iteration outlasts its call, and Sage's free modules look at who calls for the length.
_NO_REQUESTS = {"__iter__", "__len__", "__bool__"}


def requests(kind: Kind) -> Kind:
    """Make a request of each method that a user, Python or Sage calls: those without a leading underscore alone."""
    for name, method in list(vars(kind).items()):
        is_private = name.startswith("_") and not name.endswith("_")
        if isfunction(method) and not is_private and name not in _NO_REQUESTS:
            setattr(kind, name, request(method))
    return kind


class Steps(Iterator[Item]):
    """An iterator of which each step is a request. After a refusal or an interrupt it goes on where it was."""

    def __init__(self, start: Callable[[], Iterator[Item]]) -> None:
        self._start = start
        self._items: Iterator[Item] | None = None
        self._given = 0

    @request
    def __next__(self) -> Item:
        # A generator that has raised would claim to be at its end, so it is kept only after a step that succeeds.
        items = self._items or islice(self._start(), self._given, None)
        self._items = None
        try:
            item = next(items)
        except StopIteration:
            self._items = iter(())
            raise
        self._items = items
        self._given += 1
        return item
