"""Making requests of the methods of a class and of the steps of an iterator, so that none is left without a budget."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Generator
from inspect import isfunction
from types import GeneratorType
from typing import Any, Generic, Self, TypeVar

from sage_swe.listings import Later, Listing, advanced, split
from sage_swe.sage_types import Vector
from swe_engine.runtime.budget import current_budget, request

Kind = TypeVar("Kind", bound=type)
Item = TypeVar("Item")

# A code looks at who calls for its words or their number.
_NO_REQUESTS = {"__iter__", "__len__", "__bool__"}


def requests(kind: Kind) -> Kind:
    """Make a request of each method that a user, Python or Sage calls: those without a leading underscore alone."""
    for name, method in list(vars(kind).items()):
        is_private = name.startswith("_") and not name.endswith("_")
        if isfunction(method) and not is_private and name not in _NO_REQUESTS:
            setattr(kind, name, request(method))
    return kind


class _Position(Generic[Item]):
    """The items that are ready and the listing of those after them. One assignment replaces both."""

    state: tuple[deque[Item], Listing[Item]]

    def ready(self) -> deque[Item] | None:
        """Return the next items, or ``None`` at the end. It gives none away, so it may be stopped anywhere."""
        ready, rest = self.state
        return ready or (self._refilled() if rest else None)

    @request
    def _refilled(self) -> deque[Item] | None:
        ready, rest = self.state
        budget = current_budget()
        while rest and isinstance(rest[0], Later):
            budget.check()
            rest = advanced(rest)
            self.state = ready, rest
        items, rest = split(rest)
        ready = deque(items)
        self.state = ready, rest
        return ready or None


class Steps(map, Generic[Item]):
    """
    The iterator over a listing, as users get it. The work for each item is a request.

    After a refusal or an interrupt it goes on where it was. A ``__next__`` in Python could be interrupted after it has
    counted an item as given and before it has returned it. So this is a ``map``, which does both in C.
    """

    _position: _Position[Item]

    def __new__(cls, *arguments: object) -> Self:
        position: _Position[Item] = _Position()
        steps = super().__new__(cls, deque.popleft, iter(position.ready, None))
        steps._position = position
        return steps

    def __init__(self, listing: Listing[Item], subject: Callable[[], str]) -> None:
        self._position.state = deque(), listing
        self._subject = subject

    def _remaining(self) -> Listing[Item]:
        ready, rest = self._position.state
        return [*ready, *rest]

    def __repr__(self) -> str:
        return f"Iterator over {self._subject()}"

    def __copy__(self) -> Self:
        other = type(self).__new__(type(self))
        vars(other).update(vars(self), _position=other._position)
        other._position.state = deque(), self._remaining()
        return other

    def __deepcopy__(self, memo: object) -> Self:
        return self.__copy__()  # neither a listing nor its items change

    def __reduce__(self) -> tuple[object, ...]:
        raise TypeError("this iterator cannot be saved or sent to another process; make a list of its items")


class WordSteps(Steps[Vector], Generator[Vector, object, None]):
    """
    The iterator over a code or a Gray image, which passes for a generator.

    Programs that were written when it was one close it, or give it to Sage's ``@parallel``. That maps over nothing but
    a list or a ``GeneratorType``. The type has no subclasses, but ``isinstance`` also asks for ``__class__``.
    """

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return GeneratorType

    def send(self, value: object) -> Vector:
        """Return the next word."""
        return next(self)

    def throw(self, kind: Any, value: Any = None, traceback: Any = None) -> Vector:
        """End the iterator, and raise an error. That is also how ``close`` ends it."""
        self._position.state = deque(), []
        return super().throw(kind, value, traceback)
