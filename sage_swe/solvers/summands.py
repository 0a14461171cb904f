"""The direct summands of a code, each with what is known of it."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from sage_swe.maps.automorphisms import restricted
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.solvers.knowledge import Knowledge


class Summand(NamedTuple):
    """A direct summand, with the coordinates of each of its copies."""

    known: Knowledge
    places: list[list[int]]


def _summands(known: Knowledge) -> list[Summand]:
    if len(known.space.blocks) == 1:
        return []
    places = defaultdict(list)
    for columns, space in known.space.blocks:
        places[space].append(columns)
    automorphisms = known.automorphisms.generators()
    return [
        Summand(Knowledge(space, KnownAutomorphisms(restricted(automorphisms, copies[-1]))), copies)
        for space, copies in places.items()
    ]


def summands_of(known: Knowledge) -> list[Summand]:
    """Return the distinct direct summands, or none if the code does not split."""
    return known.kept(_summands)
