"""What a walk through words must know of an alphabet. A walk only adds, so it needs no ring."""

from __future__ import annotations

from typing import NamedTuple

from swe_engine.rings.chain_ring import ChainRing


class EntryLayout(NamedTuple):
    """
    An entry has ``degree`` coordinates modulo ``modulus``.

    Their digits in a ``base`` are dealt out to some ``places``. A count by supports tells those apart.
    """

    modulus: int
    degree: int
    base: int
    places: int
    digits_a_place: int

    @property
    def bits_a_place(self) -> int:
        """The number of bit planes that hold the digits of one place."""
        return self.digits_a_place * (self.base - 1).bit_length()

    @classmethod
    def of_ring(cls, ring: ChainRing) -> EntryLayout:
        """Return the layout with a place for each power of ``pi``."""
        return cls(ring.characteristic, ring.degree, ring.p, ring.m, ring.r)

    @classmethod
    def in_one_place(cls, modulus: int, degree: int) -> EntryLayout:
        """Return the layout of ``(Z/modulus)^degree`` in which each coordinate is one digit."""
        return cls(modulus, degree, modulus, 1, degree)
