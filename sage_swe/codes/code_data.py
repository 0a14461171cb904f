"""The constructor data of a code over a ring."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sage_swe.cyclic.lifts import Family
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.code_space import LinearSpace
from sage_swe.rings.alphabet import Alphabet
from swe_engine.orbits.groups import Monomial
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost, capped

_SMALL_MATRIX = 4096  # so many entries are never refused


class CodeData(NamedTuple):
    """What a code is made from: its ring, its words, its symmetry and lifts, and what it is called."""

    alphabet: Alphabet
    space: LinearSpace
    automorphisms: KnownAutomorphisms
    title: str
    lifts: Family | None = None

    @classmethod
    def of(
        cls, alphabet: Alphabet, space: LinearSpace, automorphisms: Sequence[Monomial] = (), title: str = "linear code"
    ) -> CodeData:
        """Return the constructor data of a code without lifts, with automorphisms that are known to preserve it."""
        return cls(alphabet, space, KnownAutomorphisms(automorphisms), title)


def require_matrix(height: int, length: int) -> None:
    """Refuse a family's code whose generator matrix is too large."""
    entries = capped(height * length)
    if entries > _SMALL_MATRIX:
        seconds_per_entry = 2e-7 + 4e-10 * capped(height)  # to make it, and for a step of elimination with each row
        require(Cost(entries * seconds_per_entry, 40 * entries), "this code", "ask for a shorter one")
