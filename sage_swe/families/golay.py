"""The lifts of the perfect quadratic residue codes: the octacode and the Golay codes."""

from __future__ import annotations

from dataclasses import replace

from sage.rings.finite_rings.integer_mod_ring import Zmod

from sage_swe.families.lifted_qr import LiftedQRCode, quadratic_residue_family
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.sage_types import Ring
from swe_engine.runtime.budget import request


@request
def Octacode() -> LiftedQRCode:
    r"""
    Return the octacode: the extended QR code of length 8, lifted to `\ZZ/4`.

    EXAMPLES:

    Its Lee weights are those of the Nordstrom-Robinson code::

        sage: from sage_swe import *
        sage: codes.Octacode()
        [8, 4] octacode over Z/4
        sage: Octacode().lee_weight_distribution()
        {0: 1, 6: 112, 8: 30, 10: 112, 16: 1}
    """
    family = quadratic_residue_family(7, alphabet_of(Zmod(4)), True, "")
    return LiftedQRCode(replace(family, title="octacode"), Zmod(4))


@request
def LiftedGolayCode(ring: Ring, extended: bool = True) -> LiftedQRCode:
    r"""
    Return the lift of the binary or the ternary Golay code.

    INPUT:

    - ``ring`` -- ``Zmod(2^m)``, ``Zmod(3^m)``, or another chain ring with `p = 2` or 3
    - ``extended`` -- (default: ``True``, as for ``codes.GolayCode``) whether to
      return the self-dual extension

    EXAMPLES::

        sage: from sage_swe import *
        sage: LiftedGolayCode(Zmod(8))
        [24, 12] extended lifted Golay code over Z/8
        sage: LiftedGolayCode(Zmod(9), extended=False) == LiftedQRCode(11, Zmod(9))
        True
    """
    alphabet = alphabet_of(ring)
    if (p := alphabet.chain_for("a lifted Golay code").p) > 3:
        raise ValueError(f"the Golay codes lift to Zmod(2^m) and Zmod(3^m), not to {alphabet.name()}")
    return LiftedQRCode(quadratic_residue_family(23 if p == 2 else 11, alphabet, extended, "lifted Golay code"), ring)
