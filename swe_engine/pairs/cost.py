"""
How many classes a search meets, and the path through the levels that keeps them few.

The numbers are those of a random code of the same type, without the light words that a code of this size
and symmetry is not expected to have. They choose algorithms and refuse requests; no result depends on them.
The times are those of one core of the machine of the benchmarks, whose group ``estimates`` checks them.
"""

from __future__ import annotations

import math
from functools import lru_cache
from operator import mul
from typing import NamedTuple

from swe_engine.orbits.cost import are_many, line_count, roots_cost
from swe_engine.orbits.light_cost import LightShape, listing_cost
from swe_engine.pairs import binary_search64, binary_search128, digit_search, second_level, second_level_planes
from swe_engine.pairs.kernels import kernel_for, uses_stabilisers
from swe_engine.pairs.problem import EITHER, steps_before_v
from swe_engine.pairs.search import Search
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost, capped, from_log

TERM_BYTES = 600  # of a term of a partial enumerator in Python, with the copies that transforms make

_CLASS_SECONDS = 1e-8  # for a class deep in a search, at least
_WORTH_PIECES = 0.02  # seconds; a shorter search saves less than its terms of several splits cost later
_LARGEST_MODELLED = 9  # residue field for which that saving is estimated, within the range of floats
_PLANE_ROOT = 100.0  # nanoseconds to weigh a root in bit planes, and to see whether it has a partner
_VECTOR_LEAF = 0.4  # and to count a class of the last level in vectors
_AFTER_THE_SWAP = 0.6  # of the work is left, as pairs of two equal weights have no mirror image
_FEW = 2000  # classes that cost less than leaving the balanced path does later, in transforms
_HARDLY_ANY = 1e-3  # classes at two levels in a row, after which a search is taken to have ended
_IN_VECTORS = 2**8  # last digits of a pair, from which on the binary kernels weigh them in vectors


Ranks = tuple[tuple[int, ...], tuple[int, ...]]  # for each word, the dimension of its torsion code at each digit


class Plan(NamedTuple):
    """The path of a ``Problem``, the classes expected at each step, and the time of it all."""

    path: tuple[int, ...]
    classes: tuple[float, ...]
    seconds: float
    orbits: Cost
    swaps: bool = False


class _Pace(NamedTuple):
    """Nanoseconds to count a class, to set up the systems below a live one, and to do that for a root."""

    leaf: float
    node: float
    root: float


@lru_cache(maxsize=256)
def likely_distance(q: int, length: int, dimension: int, order: int) -> int:
    """Return the least weight at which a code over GF(q) is expected to have an orbit of words."""
    needed = math.log(max(0.5, order / 100)) + (length - dimension) * math.log(q)
    mean = math.ceil(length * (1 - 1 / q))
    for weight in range(1, mean):
        words = math.lgamma(length + 1) - math.lgamma(weight + 1) - math.lgamma(length - weight + 1)
        if words + (weight - 1) * math.log(q - 1) >= needed:
            return weight
    return mean


@lru_cache(maxsize=256)
def _binomials(n: int) -> tuple[float, ...]:
    return tuple(float(math.comb(n, k)) for k in range(n + 1))


def _heavy_share(length: int, distances: tuple[int, int], first: float, second: float) -> float:
    """
    Return the chance that two exclusive events of these chances happen at least ``distances`` times.

    The sum goes over the number ``w`` of first events. Its ``tail`` is that over the numbers of second events among the
    other coordinates.
    """
    if length > 128:
        return 1.0
    seconds = [second**w for w in range(length + 1)]
    neither = [max(0.0, 1 - first - second) ** w for w in range(length + 1)]
    total = 0.0
    for w in range(distances[0], length - distances[1] + 1):
        rest = length - w
        low = distances[1]
        placed = map(mul, _binomials(rest)[low:], seconds[low:])
        tail = sum(map(mul, placed, neither[rest - low :: -1]))
        total += _binomials(length)[w] * first**w * tail
    return total


def _classes(q: int, length: int, ranks: Ranks, order: int, i: int, j: int) -> float:
    """
    Estimate the classes that a search meets with ``i`` digits of ``u`` and ``j`` of ``v``.

    These are all pairs of words up to units and symmetry, times the chance that two random vectors are disjoint and
    that neither residue is lighter than its code allows. Orthogonal words are disjoint ``q^min(i, j)`` times as often
    as that, but only one in ``q^(min(i, j) - 1)`` of those pairs has a live parent. So a factor ``q`` remains.
    """
    log_q = math.log(q)
    unit = 1 - 1 / q
    words = (sum(ranks[0][:i]) + sum(ranks[1][:j]) - i - j) * log_q - math.log(order * unit)
    if not j:
        return from_log(words)
    # Per coordinate and in units of q^-low: the chance that u is a unit and v is 0, the reverse, and either is 0.
    low = min(i, j)
    first = unit * q ** float(low - j)
    second = unit * q ** float(low - i)
    disjoint = q ** float(low - i) + q ** float(low - j) - q ** float(low - i - j)
    distances = likely_distance(q, length, ranks[0][0], order), likely_distance(q, length, ranks[1][0], order)
    heavy = max(_heavy_share(length, distances, first / disjoint, second / disjoint), 1e-300)
    return from_log(words + length * (math.log(disjoint) - low * log_q) + math.log(heavy * q / unit))


@lru_cache(maxsize=256)
def _steering_gain(q: int, length: int, ranks: tuple[int, int], distances: tuple[int, ...]) -> float:
    """
    Return by what factor the third level shrinks if each pair of residues extends the word with fewer lifts.

    The sums go over the weights ``u`` and ``v`` of two disjoint residues, whose number is known up to a common factor.
    Each coordinate of one word is an equation for the next digit of the other.
    """
    if length > 128 or q > _LARGEST_MODELLED:
        return 1.0
    by_u = by_v = by_either = 0.0
    for u in range(distances[0], length - distances[1] + 1):
        for v in range(distances[1], length - u + 1):
            pairs = _binomials(length)[u] * _binomials(length - u)[v] * float(q - 1) ** (u + v - length)
            u_lifts = float(q) ** (ranks[0] - v)
            v_lifts = float(q) ** (ranks[1] - u)
            by_u += pairs * u_lifts
            by_v += pairs * v_lifts
            by_either += pairs * min(u_lifts, v_lifts)
    return min(by_u, by_v) / by_either if by_either else 1.0


def _pace(ring: ChainRing, length: int, kernel: type[Search]) -> _Pace:
    if kernel is second_level.SecondLevel:
        return _Pace(0.15, 0.0, 2.7 * length)
    if kernel is second_level_planes.PlaneSecondLevel:
        return _Pace(3.0 * (ring.q - 1), 0.0, 8.0 * length)
    if kernel is binary_search64.BinarySearch:
        return _Pace(1.2, 110.0, 8.0 * length)
    if kernel is binary_search128.BinarySearch:
        return _Pace(2.0, 300.0, 16.0 * length)
    lanes = ring.r * length
    return _Pace(6 + lanes / 8, 100.0 + 12 * lanes * ring.degree, lanes**2 * (0.6 + lanes / 100))


def _live_classes(q: int, path: list[int], classes: list[float]) -> float:
    """Estimate the live classes between the roots and the last level. Once ``v`` has begun, one in ``q`` lives."""
    alone = steps_before_v(path)
    return sum(classes[step] if step < alone else classes[step] / q for step in range(1, len(path) - 1))


def _nanoseconds(ring: ChainRing, length: int, kernel: type[Search], path: list[int], classes: list[float]) -> float:
    """Estimate a search that meets these classes: each is counted, and each live one gets its linear systems."""
    q = ring.q
    leaf, node, root = _pace(ring, length, kernel)
    has_planes = q in (3, 4) and length <= 64
    if len(path) == 1:  # the roots are only weighed
        slowdown = 1 if q == 2 else 3 * ring.r**2
        weighing = _PLANE_ROOT / 4 if has_planes else (20 + length) * slowdown
        return classes[0] * weighing
    if 1 not in path:
        root = node
    elif has_planes and path[1] == 1:  # only a root that has a partner gets a system of equations
        root = _PLANE_ROOT + root * min(1.0, classes[1] / classes[0])
    live = _live_classes(q, path, classes)
    is_binary = q == 2 and kernel is not digit_search.DigitSearch
    has_vectors = is_binary and classes[-1] > _IN_VECTORS * classes[-2]
    last_leaf = min(leaf, _VECTOR_LEAF) if has_vectors else leaf
    return classes[0] * root + live * node + sum(classes[1:-1]) * leaf + classes[-1] * last_leaf


def _fixed_path(q: int, length: int, ranks: Ranks, order: int) -> tuple[list[int], list[float]]:
    """Return the path that is balanced unless another has far fewer classes, and its classes at each level."""
    path = [0]
    classes = [max(1.0, capped(line_count(q, ranks[0][0])) / order)]
    while len(path) < len(ranks[0]):
        j = sum(path)
        i = len(path) - j
        digits_after = [(i + 1, j), (i, j + 1)]  # a step on either side
        side = 1 if j < i else 0
        goes_on = j == 0 or classes[-1] + classes[-2] > _HARDLY_ANY
        expected = _classes(q, length, ranks, order, *digits_after[side]) if goes_on else 0.0
        if expected > _FEW:
            other = _classes(q, length, ranks, order, *digits_after[1 - side])
            if other < expected / 2:
                side = 1 - side
                expected = other
        path.append(side)
        classes.append(expected)
    return path, classes


def _seconds(ring: ChainRing, length: int, ranks: Ranks, order: int, path: list[int], classes: list[float]) -> float:
    kernel = kernel_for(ring, length, path, ranks[1][0])
    # Where symmetry leaves few pairs, the lightest ones do most of the work, and their short orbits save less.
    excess = min(8.0, order, max(1.0, 3e6 / (1 + sum(classes[1:2]))) ** 0.4)
    if uses_stabilisers(ring, length, path) and not are_many(ring.residue_field, ranks[0][0], order):
        excess = 1.0
    met = classes[:2] + [excess * count for count in classes[2:]]
    return _nanoseconds(ring, length, kernel, path, met) * 1e-9


@lru_cache(maxsize=1024)
def plan(ring: ChainRing, length: int, ranks: Ranks, order: int) -> Plan:
    """
    Plan the search to the level ``len(ranks[0])``.

    A search that is long enough follows the fixed path only until both words have begun. From there on each pair
    extends the word with fewer lifts.
    """
    q = ring.q
    residues = (ranks[0][0], ranks[1][0])
    path, classes = _fixed_path(q, length, ranks, order)
    seconds = _seconds(ring, length, ranks, order, path, classes)
    begun = steps_before_v(path) + 1
    if seconds > _WORTH_PIECES and begun < len(path):
        path[begun:] = [EITHER] * (len(path) - begun)
        if begun == 2:  # further down both words are heavier, and more alike, so the gain is smaller
            distances = tuple(likely_distance(q, length, rank, order) for rank in residues)
            gain = _steering_gain(q, length, residues, distances)
            classes[2] /= gain
            classes[3:] = [count / gain**0.2 for count in classes[3:]]
            seconds = _seconds(ring, length, ranks, order, path, classes)
    orbits = roots_cost(ring.residue_field, residues[0], order) if order > 1 else Cost()
    return Plan(tuple(path), tuple(classes), seconds, orbits)


def pays_to_swap(ring: ChainRing, length: int, ranks: Ranks, found: Plan) -> bool:
    """Return whether to see if a code is equivalent to its dual. Over ``Z/4`` heavy roots cost too little for that."""
    has_half_rate = all(2 * rank == length for side in ranks for rank in side)
    if not (has_half_rate and found.path[:2] == (0, 1) and found.seconds > _WORTH_PIECES):
        return False
    return kernel_for(ring, length, found.path, ranks[1][0]) is not second_level.SecondLevel


def _below_light_roots(ring: ChainRing, ranks: Ranks, found: Plan, shape: LightShape) -> float:
    """Estimate the search that swaps, below the roots that have a partner at least as heavy."""
    classes = [max(1.0, shape.orbits()), *found.classes[1:]]
    return _AFTER_THE_SWAP * _seconds(ring, shape.length, ranks, shape.order, list(found.path), classes)


def with_swap(ring: ChainRing, length: int, ranks: Ranks, order: int, found: Plan) -> Plan:
    """Return the plan that leaves out the pairs whose ``v`` begins lighter than their ``u``."""
    if ring.q not in (3, 4):
        return found._replace(seconds=found.seconds * _AFTER_THE_SWAP, swaps=True)
    shape = LightShape(ring.residue_field, length, ranks[0][0], 1, order, length // 2)
    weighing = _seconds(ring, length, ranks, order, [0], [found.classes[0]])
    return found._replace(seconds=weighing + _below_light_roots(ring, ranks, found, shape), swaps=True)


def from_light_roots(ring: ChainRing, ranks: Ranks, found: Plan, shape: LightShape) -> Plan:
    """Return the plan that swaps, and begins only from the light roots of a shape."""
    return Plan(found.path, found.classes, _below_light_roots(ring, ranks, found, shape), listing_cost(shape), True)


def table_cost(length: int, found: Plan) -> Cost:
    """Estimate setting a search up and keeping its terms; the exponent 0.7 fits the measured tables."""
    terms = [
        min(classes**0.7, capped(math.comb(length // 2 + level, level)))
        for level, classes in enumerate(found.classes, 1)
    ]
    without_pairs = sum(terms[: steps_before_v(found.path)])  # these levels need a transform before they are used
    setting_up = 8e-4 + 5e-7 * length**2  # the bases and the kernel's tables
    return Cost(setting_up + 1e-6 * length * without_pairs + 3e-6 * sum(terms), TERM_BYTES * sum(terms))


def projected_cost(q: int, visited: list[int], level: int) -> Cost:
    """Extrapolate a search whose classes still multiply after those of an MDS code would have thinned out."""
    ratio = sum(visited[-2:]) / sum(visited[-4:-2])
    if ratio < 0.9 * q:
        return Cost()
    classes = from_log(math.log(sum(visited[-2:])) + math.log(ratio) * (level - len(visited)) / 2)
    return Cost(_CLASS_SECONDS * classes)
