"""The methods of a code over a ring that have no meaning for an additive code. Each says why."""

from __future__ import annotations

from typing import Any, NoReturn

from sage_swe.codes.parts.mixed.structure import MixedStructure
from sage_swe.codes.requests import requests

_REASONS = {
    ("is_free", "dimension", "basis"): "it is a group, and no module with a basis; ask for invariants() or gens()",
    ("systematic_generator_matrix", "redundancy_matrix"): (
        "its generators may have different orders; ask for standard_form()"
    ),
    ("change_ring",): "its coordinates need share no ring; give a map of the entries to image()",
    ("subring_subcode", "trace_code"): "that needs a linear code over one Galois ring or field",
    ("product_code",): "the rows of an array cannot all have the same moduli if its columns have mixed ones",
    ("hermitian_dual_code",): "it has several such duals; give dual_code() the form that you mean",
    (
        "building_up",
        "shadow_weight_distribution",
    ): "that needs a linear code that is self-dual; neighbor() makes others",
    ("is_type_ii",): (
        "that means Euclidean weights over Z/4, and Lee weights for the moduli 2 and 4; ask for is_self_dual() and "
        "divisor() in the metric that you mean"
    ),
    (
        "torsion_code",
        "disjoint_weight_enumerator",
        "partial_weight_enumerator",
        "partial_enumerator_table",
        "p_adic_depth",
        "save_table",
        "load_table",
    ): "that needs one chain ring for all coordinates; with one prime in the moduli, ask its embedded_code()",
}
_REASON_OF = {name: reason for names, reason in _REASONS.items() for name in names}


@requests
class Lacking(MixedStructure):
    """Such a method is absent, so that ``hasattr`` tells the truth."""

    def _why_absent(self, name: str) -> str | None:
        if name in _REASON_OF:
            return f"an additive code has no {name}(), as {_REASON_OF[name]}"
        return super()._why_absent(name)

    def export(self, *arguments: Any, **options: Any) -> NoReturn:
        r"""
        Not offered, as the text for other systems holds a matrix over one ring.

        INPUT:

        - ``arguments``, ``options`` -- ignored

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = AdditiveCode([[1, 1]], [2, 4])
            sage: AdditiveCode.from_magma(read_matrix(C.embedded_code().export("magma"), Zmod(4)), [2, 4]) == C
            True
        """
        raise NotImplementedError("an additive code has no export; with moduli, export its embedded_code()")
