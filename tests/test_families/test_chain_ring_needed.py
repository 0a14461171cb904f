"""What exists only over chain rings refuses any other ring, and names it."""

import pytest
from sage.rings.finite_rings.integer_mod_ring import Zmod

from sage_swe import (
    LiftedGolayCode,
    Octacode,
    RingHadamardCode,
    RingReedMullerCode,
    RingSimplexCode,
    macwilliams_transform,
)

CALLS = {
    "Golay code": LiftedGolayCode,
    "Hadamard code": lambda ring: RingHadamardCode((2, 1), ring),
    "Reed-Muller code": lambda ring: RingReedMullerCode(1, 3, ring),
    "simplex code": lambda ring: RingSimplexCode(2, ring),
    "transform": lambda ring: macwilliams_transform(Octacode().symmetrized_weight_enumerator(), ring),
}


@pytest.mark.parametrize("name", CALLS)
def test_another_ring_is_refused(name):
    with pytest.raises(ValueError, match=f"{name} needs a chain ring.*unlike Z/6"):
        CALLS[name](Zmod(6))
