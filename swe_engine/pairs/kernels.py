"""Which kernel takes a search."""

from __future__ import annotations

from collections.abc import Sequence

from swe_engine.pairs import binary_search64, binary_search128, digit_search, second_level, second_level_planes
from swe_engine.pairs.search import Search
from swe_engine.rings.chain_ring import ChainRing

BOUNDS = (
    "the search over pairs needs p < 2^25, a length below 8192 / r over a residue field of degree r, and a "
    "residue code or dual with fewer than 2^63 words"
)


def fits_search(ring: ChainRing, length: int, rank: int) -> bool:
    """Return whether the kernels can hold a search from the words of a residue code of this rank."""
    return ring.p < digit_search.MAX_PRIME and ring.r * length <= digit_search.MAX_LENGTH and ring.q**rank < 2**63


def kernel_for(ring: ChainRing, length: int, path: Sequence[int], other_rank: int, shares: int = 1) -> type[Search]:
    """Return the fastest kernel that can hold a search. ``other_rank`` is that of the residues of ``v``."""
    ends_with_two_residues = tuple(path) == (0, 1) and shares == 1
    if ends_with_two_residues and ring.q in (3, 4) and length <= second_level_planes.MAX_LENGTH:
        return second_level_planes.PlaneSecondLevel
    if ring.p > 2 or ring.degree > 1 or length > 128 or len(path) > 64:
        return digit_search.DigitSearch
    fits = other_rank <= second_level.MAX_RANK and length - other_rank <= second_level.MAX_REDUNDANCY
    if ends_with_two_residues and fits:
        return second_level.SecondLevel
    return (binary_search64 if length <= 64 and len(path) <= 32 else binary_search128).BinarySearch


def takes_shares(ring: ChainRing, length: int, path: Sequence[int], other_rank: int) -> bool:
    """Return whether the step below a root can be cut into shares without a slower kernel."""
    return len(path) > 1 and kernel_for(ring, length, path, other_rank) is kernel_for(ring, length, path, other_rank, 2)


def uses_stabilisers(ring: ChainRing, length: int, path: Sequence[int]) -> bool:
    """Return whether a search can take one first digit of ``v`` for each orbit of the root's stabiliser."""
    return len(path) > 2 and path[1] == 1 and kernel_for(ring, length, path, 0) is not digit_search.DigitSearch
