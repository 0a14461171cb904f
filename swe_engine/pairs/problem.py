"""What a search over pairs is given, and what it returns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from swe_engine.orbits.action import Basis
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime import keys

EITHER = 2  # as in steering.pxd


def steps_before_v(path: Sequence[int]) -> int:
    """Return the number of steps before the first that names ``v``, or of all if none does."""
    return path.index(1) if 1 in path else len(path)


class PairProblem(NamedTuple):
    """
    A search: the word that each step extends, and for both words the torsion code of each digit.

    A step of the ``path`` is 0 for ``u``, 1 for ``v``, or ``EITHER`` for the one with fewer next digits. A search that
    ``swaps`` leaves out the pairs whose ``v`` begins lighter than their ``u``. In a code that is equivalent to its dual
    those mirror the others.
    """

    ring: ChainRing
    length: int
    path: tuple[int, ...]
    bases: tuple[tuple[Basis, ...], tuple[Basis, ...]]
    swaps: bool = False

    def as_key(self) -> keys.Key:
        form = keys.PAIR_PROBLEM_WITH_SWAPS if self.swaps else keys.PAIR_PROBLEM
        return form(self.ring, self.length, self.path, self.bases)

    def check(self) -> None:
        """Refuse a path on which the choice of a side, or the swap, would give wrong counts."""
        if EITHER in self.path[: steps_before_v(self.path)]:
            raise ValueError("a search can choose its side only once both words have begun")
        if self.swaps and self.path[:2] != (0, 1):
            raise ValueError("a search that swaps must begin with one digit of each word")


@keys.stored_as(keys.PAIR_RESULT_FIELDS)
class Classes(NamedTuple):
    """
    The classes of pairs below some roots: how many each step met, and a trie of them for each size of orbit.

    ``witness`` marks by 1 and 2 the supports of a pair that reached the last step, if both words had begun.
    """

    visited: list[int]
    witness: bytes
    orbit_sizes: list[int]
    tries: list[bytes]
