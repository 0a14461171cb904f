"""
Polynomial equations over a finite ring, as the kernel ``lifting`` takes them.

The kernel knows no ring. It has a list of *registers*, which hold integers modulo the characteristic: first 1, then the
coordinates of each variable, and then the value of each of the ``products`` in turn.
"""

from __future__ import annotations

import json
from typing import NamedTuple

from swe_engine.runtime import keys

MAX_MODULUS = 2**63

# A sum of terms, each a coefficient times two registers.
Quadratic = tuple[tuple[int, int, int], ...]


class Layer(NamedTuple):
    """
    One step down a chain of ideals, whose quotient is a vector space over ``GF(p)`` with the basis ``steps``.

    Each variable gains a combination of those, whose coefficients are its *digits*. They must make the ``conditions``
    zero. Those are multiples of the characteristic over ``p``, and later layers do not change them. A layer that is not
    linear in its digits begins a chain, and does not depend on the layers before it.
    """

    p: int
    is_linear: bool
    steps: tuple[tuple[int, ...], ...]
    conditions: tuple[Quadratic, ...]


class Equations(NamedTuple):
    """
    Equations in some ``variables``, whose coordinates have these ``moduli``. The first of those is the characteristic.

    The *index* of a value is the number whose digits are its coordinates, the first one lowest. Over a ring that the
    screen takes, ``places`` has the screen's symbol for each index.
    """

    moduli: tuple[int, ...]
    variables: int
    products: tuple[Quadratic, ...]
    layers: tuple[Layer, ...]
    places: bytes

    def residues(self) -> int:
        """Return the number of ways to choose the digits of the first layer."""
        first = self.layers[0]
        return int(first.p ** (len(first.steps) * self.variables))

    def as_key(self) -> keys.Key:
        layers = [[each.p, each.is_linear, each.steps, each.conditions] for each in self.layers]
        return keys.Key(json.dumps([self.moduli, self.variables, self.products, layers, self.places.hex()]))
