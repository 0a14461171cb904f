"""A vector of minimum weight in a coset."""

from __future__ import annotations

from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import CosetLeader
from sage_swe.weights.weight import Weight
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def leader(known: Knowledge, weight: Weight, vector: Rows[SymbolRing]) -> Rows[SymbolRing]:
    """Return a leader of the coset of a vector."""
    return Rows(vector.ring, 1, vector.length, list(CosetLeader(known, weight, vector).answer().word))
