"""The arithmetic of a finite field, as the recursion over minors takes it."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from functools import lru_cache
from operator import xor
from typing import NamedTuple

from swe_engine.rings.chain_ring import ChainRing

MAX_FIELD = 2**63
MAX_TABLES = 2**16


class Logarithms(NamedTuple):
    """
    The tables of a field with ``u`` units, in which no product needs a branch or a remainder.

    Zero has the logarithm ``2 u``, and the ``powers`` are zero from there on. For an exponent ``e`` between ``-u`` and
    ``u``, ``successors[u + e]`` is Zech's logarithm, that of ``1 + g^e``. Beyond those it is 0.
    """

    logs: array[int]
    powers: array[int]
    successors: array[int]


def _primitive_element(field: ChainRing) -> int:
    units = field.q - 1
    divisors = [each for each in range(1, units) if units % each == 0]
    maximal = [each for each in divisors if all(other % each for other in divisors if other > each)]
    return next(a for a in range(1, field.q) if all(field.power(a, each) != 1 for each in maximal))


def _multiples(field: ChainRing, factor: int) -> list[int]:
    """Return the product of a factor with each symbol, by one addition for each."""
    add: Callable[[int, int], int] = xor if field.p == 2 else field.add
    products = [0]
    for member in field.basis:
        product = field.multiply(factor, member)
        for earlier in range((field.p - 1) * member):
            products.append(add(products[earlier], product))
    return products


@lru_cache(maxsize=8)
def logarithms(field: ChainRing) -> Logarithms | None:
    """Return the tables of a field, unless it is too large for them."""
    if field.q > MAX_TABLES:
        return None
    p, units = field.p, field.q - 1
    times = _multiples(field, _primitive_element(field))
    logs, powers = [2 * units] * field.q, [1]
    for exponent in range(units):
        logs[powers[-1]] = exponent
        powers.append(times[powers[-1]])
    powers.pop()
    successors = [logs[a - a % p + (a + 1) % p] for a in powers]
    zeros = [0] * (units + 1)
    return Logarithms(array("I", logs), array("I", 2 * powers + zeros), array("I", 2 * successors + zeros))
