"""Reading a user's permutation of the coordinates, with Sage's habits: a list holds images, and a tuple is a cycle."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

from sage.groups.perm_gps.permgroup_element import PermutationGroupElement


def is_cycle(given: Any) -> bool:
    """Return whether a value is a tuple of points. Sage's cycles count from 1, so a tuple with a 0 holds images."""
    is_points = isinstance(given, tuple) and all(isinstance(point, Integral) for point in given)
    return is_points and bool(given) and 0 not in given


def _is_product_of_cycles(given: object) -> bool:
    return isinstance(given, list | tuple) and all(isinstance(cycle, tuple) for cycle in given)


def _has_points(element: PermutationGroupElement) -> bool:
    """Return whether the group of an element acts on integers that count from 1."""
    return is_cycle(tuple(element.parent().domain()))


def _integers(points: Iterable[Any], given: object) -> list[int]:
    try:
        return list(map(operator.index, points))
    except TypeError:
        raise TypeError(f"an automorphism must be a permutation or a monomial matrix, not {given!r}") from None


def _from_cycles(cycles: Sequence[Any], given: object, n: int) -> list[int]:
    images = list(range(n))
    unused = set(range(1, n + 1))
    for cycle in cycles:
        points = _integers(cycle, given)
        for point, following in zip(points, points[1:] + points[:1], strict=True):
            if point not in unused:
                raise ValueError(
                    f"{given} is not a permutation of the {n} coordinates: a tuple is a cycle, "
                    f"and the points of cycles must be distinct and run from 1 to {n}"
                )
            unused.remove(point)
            images[point - 1] = following - 1
    return images


def could_be_images(given: Any, n: int) -> bool:
    """Return whether a cycle looks like a permutation's ``tuple()``. The points in order are always the shift."""
    points = list(range(1, n + 1))
    return is_cycle(given) and sorted(given) == points and list(given) != points


def _from_cycle(cycle: tuple[int, ...], n: int) -> list[int]:
    images = _from_cycles([cycle], cycle, n)
    if could_be_images(cycle, n) and images != [point - 1 for point in cycle]:
        warnings.warn(
            f"the tuple {cycle} is read as a cycle; give a list for images, or [{cycle}] for the cycle", stacklevel=2
        )
    return images


def _from_images(given: Any, n: int) -> list[int]:
    images = _integers(given.tuple() if hasattr(given, "tuple") else given, given)
    if 0 not in images:  # counted from 1, as Sage does, which may leave out fixed points at the end
        images = [image - 1 for image in images] + list(range(len(images), n))
    if sorted(images) != list(range(n)):
        raise ValueError(f"{given} is not a permutation of the {n} coordinates")
    return images


def images_of(given: Any, n: int) -> tuple[int, ...]:
    """Return the images from 0 of a Sage permutation, a cycle, some disjoint cycles, or images from 0 or from 1."""
    if is_cycle(given):
        return tuple(_from_cycle(given, n))
    if isinstance(given, PermutationGroupElement) and _has_points(given):
        return tuple(_from_cycles(given.cycle_tuples(), given, n))  # its tuple() follows the order of the domain
    if _is_product_of_cycles(given):
        return tuple(_from_cycles(given, given, n))
    return tuple(_from_images(given, n))
