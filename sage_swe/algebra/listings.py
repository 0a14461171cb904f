"""
Lazy lists, for enumerations that must survive an interrupt.

A generator that has raised is dead, and cannot be copied. A *listing* is a short sequence of items and of suspended
calls, each of which returns the listing that stands in its place. It is never changed, so a call that was interrupted
can be made again, and any number of readers can share it. Each call should be brief, as its work may be lost.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Generic, TypeAlias, TypeVar

Item = TypeVar("Item")
Image = TypeVar("Image")

_FIRST_BATCH = 16
_GROWTH = 8


class Later(Generic[Item]):
    """A suspended call of a function that returns a listing, with the same items whenever it is called."""

    def __init__(self, function: Callable[..., Listing[Item]], *arguments: Any) -> None:
        self.listing = partial(function, *arguments)


Listing: TypeAlias = Sequence[Item | Later[Item]]


def advanced(listing: Listing[Any]) -> Listing[Any]:
    """Return a listing that begins with a suspended call, after that call."""
    try:
        return [*listing[0].listing(), *listing[1:]]
    except StopIteration as error:  # which a reader would take for the end
        raise RuntimeError("a step of a listing raised StopIteration") from error


def numbers(stop: int, start: int = 0) -> Listing[int]:
    """List the integers from ``start`` on that are below ``stop``."""
    return [start, Later(numbers, stop, start + 1)] if start < stop else []


def in_batches(make: Callable[[range], Sequence[Item]], count: int, most: int) -> Listing[Item]:
    """List ``count`` items that are made from ranges of their indices. The ranges grow, up to the length ``most``."""
    length = min(most, _FIRST_BATCH)

    def from_index(start: int) -> Listing[Item]:
        nonlocal length
        stop = min(count, start + length)
        length = max(1, length // 2)  # in case this batch is interrupted, so that a reader under alarms advances
        items = make(range(start, stop))
        length = min(most, _GROWTH * (stop - start))
        return items if stop == count else [*items, Later(from_index, stop)]

    return [Later(from_index, 0)]


def for_each(listing: Listing[Any], function: Callable[[Any], Listing[Image]]) -> Listing[Image]:
    """List the items of ``function(item)`` for each item in turn. It calls nothing yet."""

    def resumed(later: Later[Any]) -> Listing[Image]:
        return for_each(later.listing(), function)

    return [Later(resumed if isinstance(entry, Later) else function, entry) for entry in listing]


def mapped(listing: Listing[Any], function: Callable[[Any], Image]) -> Listing[Image]:
    """List the value of a function at each item."""
    return for_each(listing, lambda item: [function(item)])


def filtered(listing: Listing[Item], condition: Callable[[Item], bool]) -> Listing[Item]:
    """List the items that meet a condition."""
    return for_each(listing, lambda item: [item] if condition(item) else [])


def choices(listings: Sequence[Listing[Any]], chosen: tuple[Any, ...] = ()) -> Listing[tuple[Any, ...]]:
    """List the tuples of one item from each listing, with the last one changing fastest."""
    if len(chosen) == len(listings):
        return [chosen]
    return for_each(listings[len(chosen)], lambda item: choices(listings, (*chosen, item)))


def unless_empty(tested: Listing[Any], listing: Listing[Item]) -> Listing[Item]:
    """Return a listing that counts only if another one has an item."""
    if not tested:
        return []
    if isinstance(tested[0], Later):
        return [Later(lambda: unless_empty(advanced(tested), listing))]
    return listing
