"""
The least weights of all cosets of a small code with repeated columns, however many cosets there are.

The *profile* of a vector lists its distance from each word, and the least of those is the least weight of its coset.
Each coordinate adds to the profile, so the vectors are counted by profile one coordinate at a time. On equal columns
only the number of each symbol matters, which keeps the profiles few.
"""

from __future__ import annotations

import math
from collections import Counter

from sage_swe.modules.code_space import CodeSpace
from sage_swe.weights.weight import Weight
from swe_engine.rings.weight import MAX_TABLE
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost, capped

_STEP_SECONDS = 2e-7  # to extend a profile by a symbol
_FIELD_SECONDS = 1e-7  # to read one distance off a profile
_PROFILE_BYTES = 200


def profiles_cost(space: CodeSpace) -> Cost:
    """Estimate :func:`leader_weights`."""
    size = space.ring.size
    words = space.size()
    if max(size, words) > MAX_TABLE:
        return Cost(math.inf, 0, "profiles")
    columns = space.generators.transpose()
    # A column and its negative count as copies. They give the same profiles if the weight ignores signs.
    copies = Counter(map(tuple, map(min, columns.lists(), (-columns).lists())))
    profiles = capped(math.prod(math.comb(count + size - 1, count) for count in copies.values()))
    seconds = space.length * size * _STEP_SECONDS * (1 + words / 100) + words * _FIELD_SECONDS
    return Cost(profiles * seconds, profiles * (_PROFILE_BYTES + 4 * words), "profiles")


def leader_weights(space: CodeSpace, weight: Weight) -> dict[int, int]:
    """Return the number of cosets of each least weight."""
    words = [word for rows in space.all_words() for word in rows.lists()]
    # A profile is one integer with a field of bits for each word, so that adding integers adds profiles.
    bits = weight.heaviest.bit_length()
    places = range(0, bits * len(words), bits)
    vectors = Counter({0: 1})
    for t, column in enumerate(zip(*words, strict=True)):
        longer: Counter[int] = Counter()
        own = weight.entries[t]
        for symbol in range(own.ring.size):
            step = sum(own(own.ring.add(symbol, entry)) << place for entry, place in zip(column, places, strict=True))
            for profile, count in vectors.items():
                longer[profile + step] += count
            current_budget().check()
        vectors = longer
    mask = (1 << bits) - 1
    by_least: Counter[int] = Counter()
    for profile, count in vectors.items():
        least = min((profile >> place) & mask for place in places)
        by_least[least] += count
    return {least: count // len(words) for least, count in by_least.items()}
