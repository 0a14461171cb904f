"""
The components of a code whose scalars are a product of rings.

A word is the sum of its multiples by the idempotents of the factors, and none of those has a larger support. So one
component holds a word of minimum Hamming weight.
"""

from __future__ import annotations

from sage_swe.modules.subgroups import Subgroup
from sage_swe.modules.subrings import idempotents
from sage_swe.reductions.reduction import Reduced, Reduction
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.weights.weight import Weight


class Components(Reduction):
    """It needs the Hamming weight, and scalars with several local factors."""

    def applies(self, known: Knowledge, weight: Weight) -> bool:
        space = known.space
        return weight.name == "hamming" and isinstance(space, Subgroup) and len(idempotents(space.scalars)) > 1

    def reduce(self, known: Knowledge, weight: Weight) -> list[Reduced]:
        space = known.space
        assert isinstance(space, Subgroup)
        components = [each for unit in idempotents(space.scalars) if (each := space.times([unit])).size() > 1]
        if len(components) == 1:
            return []
        return [Reduced(Knowledge(each, known.automorphisms), weight, list) for each in components]
