"""
Lazy lists, for enumerations that must survive an interrupt.

A generator that has raised is dead, and cannot be copied. A *listing* is a short sequence of items and of suspended
calls, each of which returns the listing that stands in its place. It is never changed, so a call that was interrupted
can be made again, and any number of readers can share it. Each call should be brief, as its work may be lost.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Generic, TypeAlias, TypeVar

Item = TypeVar("Item")
Image = TypeVar("Image")
_Item_co = TypeVar("_Item_co", covariant=True)

_FIRST_BATCH = 32
_GROWTH = 8
_AT_ONCE = 8


class Later(Generic[_Item_co]):
    """A suspended call of a function that returns a listing, with the same items whenever it is called."""

    __slots__ = ("listing",)

    def __init__(self, function: Callable[..., Listing[_Item_co]], *arguments: object) -> None:
        self.listing: partial[Listing[_Item_co]] = partial(function, *arguments)


Listing: TypeAlias = Sequence[Item | Later[Item]]


def advanced(listing: Listing[Item]) -> Listing[Item]:
    """Return a listing that begins with a suspended call, after that call."""
    call = listing[0]
    assert isinstance(call, Later)
    try:
        return [*call.listing(), *listing[1:]]
    except StopIteration as error:  # which a reader would take for the end
        raise RuntimeError("a step of a listing raised StopIteration") from error


def split(listing: Listing[Item]) -> tuple[Sequence[Item], Listing[Item]]:
    """Return the items before the first suspended call, and the listing from that call on."""
    items: list[Item] = []
    for entry in listing:
        if isinstance(entry, Later):
            break
        items.append(entry)
    return items, listing[len(items) :]


def numbers(stop: int, start: int = 0) -> Listing[int]:
    """List the integers from ``start`` on that are below ``stop``."""
    middle = start + _AT_ONCE
    return [*range(start, middle), Later(numbers, stop, middle)] if middle < stop else range(start, stop)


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


def _resumed(later: Later[Item], function: Callable[[Item], Listing[Image]]) -> Listing[Image]:
    return for_each(later.listing(), function)


def for_each(listing: Listing[Item], function: Callable[[Item], Listing[Image]]) -> Listing[Image]:
    """List the items of ``function(item)`` for each item in turn. It calls nothing yet."""
    return [Later(_resumed, each, function) if isinstance(each, Later) else Later(function, each) for each in listing]


def mapped(listing: Listing[Item], function: Callable[[Item], Image]) -> Listing[Image]:
    """List the value of a function at each item."""
    return for_each(listing, lambda item: [function(item)])


def mapped_at_once(listing: Listing[Item], function: Callable[[Item], Image]) -> Listing[Image]:
    """List the same for a function that is too quick to be worth a suspended call."""

    def resumed(later: Later[Item]) -> Listing[Image]:
        return mapped_at_once(later.listing(), function)

    return [Later(resumed, each) if isinstance(each, Later) else function(each) for each in listing]


def filtered(listing: Listing[Item], condition: Callable[[Item], bool]) -> Listing[Item]:
    """List the items that meet a condition."""
    return for_each(listing, lambda item: [item] if condition(item) else [])


def remembered(listing: Listing[Item], size: Callable[[Item], int], room: int) -> Listing[Item]:
    """
    Return a listing that is quick to read again, as it keeps its first items until their sizes fill some room.

    The kept items come without the calls that led to them. Only the calls after them are made again.
    """
    known: tuple[Listing[Item], Listing[Item], int] = [], listing, room  # one assignment replaces all three

    def from_index(start: int) -> Listing[Item]:
        nonlocal known
        items, rest, left = known
        if start < len(items):
            stop = min(len(items), start + _AT_ONCE)
            return [*items[start:stop], Later(from_index, stop)] if rest or stop < len(items) else items[start:]
        if not rest or left <= 0:
            return rest
        new, rest = split(advanced(rest) if isinstance(rest[0], Later) else rest)
        known = [*items, *new] if new else items, rest, left - sum(map(size, new))
        return [*new, Later(from_index, start + len(new))]

    return [Later(from_index, 0)]


def unless_empty(tested: Listing[object], listing: Listing[Item]) -> Listing[Item]:
    """Return a listing that counts only if another one has an item."""
    if not tested:
        return []
    if isinstance(tested[0], Later):
        return [Later(lambda: unless_empty(advanced(tested), listing))]
    return listing
