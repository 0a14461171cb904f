"""The standard Lee maps by Sage's own arithmetic, as the papers define them."""

from functools import cache
from itertools import product

from alphabets import F2U, OTHER_RINGS, in_variables
from rings import F4, quotient
from sage.all import GF, ZZ, Zmod

_U, _V, _W = [0, 0, 1], [0, -1, 1], [1, 1, 1]
_GRAY = {0: (0, 0), 1: (0, 1), 2: (1, 1), 3: (1, 0)}

# Each ring with its characteristic, and the rule of each generator from the bottom up.
LEE_RINGS = {
    "GF(4)": (F4, 2, "w"),
    "GF(4) by hand": (quotient(GF(2), _W, "w"), 2, "w"),
    "F2+uF2": (F2U, 2, "u"),
    "F2+vF2": (OTHER_RINGS["F2+vF2"], 2, "v"),
    "Z4+uZ4": (OTHER_RINGS["Z4+uZ4"], 4, "u"),
    "Z4+vZ4": (OTHER_RINGS["Z4+vZ4"], 4, "v"),
    "F4+uF4": (quotient(F4, _U, "u"), 2, "wu"),
    "F4+vF4": (OTHER_RINGS["F4+vF4"], 2, "wv"),
    "F2[u][w]": (quotient(F2U, _W, "w"), 2, "uw"),
    "F2[u][v]": (OTHER_RINGS["F2[u][v]"], 2, "uu"),
    "F2[u,v]/(u^2,v^2)": (OTHER_RINGS["F2[u,v]/(u^2,v^2)"], 2, "uu"),
    "F2[u,v]/(u^2,v^2-v)": (in_variables(GF(2), "uv", lambda u, v: [u**2, v**2 - v]), 2, "uv"),
    "F4[u,v]/(u^2,v)": (OTHER_RINGS["F4[u,v]/(u^2,v)"], 2, "wu"),
    "Z[u]/(4,u^2)": (in_variables(ZZ, "u", lambda u: [4 * u**0, u**2]), 4, "u"),
    "Z4[u][v]": (quotient(quotient(Zmod(4), _U, "u"), _V, "v"), 4, "uv"),
}
# Those that a Model can list: Sage's normal forms are not unique in the last but one, and the last is large.
MODELLED = list(LEE_RINGS)[:-2]


def generators_of(ring):
    below = ring.base_ring()
    return [] if below is ring else [*map(ring, generators_of(below)), *ring.gens()]


def element_of(ring, rules, entries):
    """Return the element that the rules take to some entries of Z/2 or Z/4."""
    if not rules:
        return ring(entries[0])
    half, g = len(entries) // 2, generators_of(ring)[len(rules) - 1]
    first, second = (element_of(ring, rules[:-1], part) for part in (entries[:half], entries[half:]))
    if rules[-1] == "u":  # a + bu -> (b, a + b)
        return second - first + first * g
    if rules[-1] == "v":  # a + bv -> (a, a + b)
        return first + (second - first) * g
    return first * g + second * g**2


def bits_of(entries, modulus):
    return tuple(entries) if modulus == 2 else tuple(bit for entry in entries for bit in _GRAY[entry])


def lee_blocks(ring, modulus, rules):
    """Return each element with its binary image."""
    vectors = product(range(modulus), repeat=2 ** len(rules))
    return [(element_of(ring, rules, entries), bits_of(entries, modulus)) for entries in vectors]


@cache
def lee_table(model):
    """Return the standard Lee weight of each element of a model, if its ring is one of these."""
    for ring, modulus, rules in LEE_RINGS.values():
        if ring is model.ring:
            weights = {model.number(element): sum(block) for element, block in lee_blocks(ring, modulus, rules)}
            return [weights[number] for number in range(model.size)]
    return None
