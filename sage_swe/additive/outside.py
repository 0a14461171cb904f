"""The least weight of a word that lies outside a subgroup."""

from __future__ import annotations

from sage_swe.additive import counts, distances
from sage_swe.additive.knowledge import GroupKnowledge
from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.solvers import outside


def distance_outside(known: GroupKnowledge, subcode: GroupKnowledge, weight: BlockWeight, algorithm: str | None) -> int:
    """Return the first weight at which there are more words than in a proper subcode."""
    if subcode.space.size() == 1:
        return distances.distance(known, weight, algorithm)
    counts.check_algorithm(algorithm)
    if (image := known.image(weight)) and (inner := subcode.image(weight)):
        return image.unscaled(outside.distance_outside(image.known, inner.known, image.weight, algorithm))
    bound = distances.distance(known, weight, algorithm)
    while True:
        own, theirs = (counts.counts_up_to(each, weight, bound, algorithm) for each in (known, subcode))
        if more := [value for value, count in own.items() if count > theirs.get(value, 0)]:
            return min(more)
        bound += max(weight.divisor, bound // 16)
