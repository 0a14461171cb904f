"""The methods that only a self-dual code over a ring has."""

from __future__ import annotations

import random
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.codes.parts.module.structure import CodeStructure
from sage_swe.codes.parts.words.related_codes import RelatedCodes
from sage_swe.codes.requests import requests
from sage_swe.enumerators.gleason import shadow_distribution
from sage_swe.modules.code_space import LinearSpace
from sage_swe.modules.local_factors import local_factors
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import Alphabet
from sage_swe.sage_types import Integer
from swe_engine.rings.rows import Rows

_FEW_ELEMENTS = 2**12
_TRIES = 128  # each of which succeeds with a chance of 1/3 or more, if a root is to be had


def _root_of_minus_one(alphabet: Alphabet) -> int:
    """
    Return a square root of -1: in a small ring the least.

    A larger ring gets one in each local factor. In the characteristic 2 that is its 1. With an odd residue field, a
    power of a unit lies among the fourth roots of 1, if the field has four. No other factor of even size is searched.
    """
    ring = alphabet.described
    minus_one = ring.negative(1)
    if ring.size <= _FEW_ELEMENTS:
        if found := next((a for a in range(ring.size) if ring.multiply(a, a) == minus_one), None):
            return found
        raise ValueError(f"building up needs an element c with c^2 = -1, and {alphabet.name()} has none")
    source = random.Random(0)
    total = 0
    for factor in local_factors(ring):
        exponent = factor.size // factor.q * (factor.q - 1) // 4 if factor.p > 2 else 0
        powers = (ring.power(source.randrange(ring.size), exponent) for _ in range(_TRIES))
        parts = (ring.multiply(factor.idempotent, each) for each in powers)
        part = next((a for a in parts if ring.multiply(a, a) == ring.negative(factor.idempotent)), None)
        if part is None:
            raise ValueError(f"building up needs an element c with c^2 = -1; give one, if {alphabet.name()} has any")
        total = ring.add(total, part)
    return total


@requests
class SelfDualMethods(CodeStructure):
    """The building-up construction and the shadow of :class:`~sage_swe.RingLinearCode`."""

    def building_up(self, vector: Any, c: Any = None) -> RelatedCodes[LinearSpace]:
        r"""
        Return a self-dual code that is two coordinates longer than this self-dual code.

        This is the *building-up construction*. The new code is spanned by `(1, 0, x)`, and by `(-y, cy, r)` for each
        word `r` of this code, where `y = x \cdot r`. The form is the Euclidean one.

        INPUT:

        - ``vector`` -- a vector `x` of the ambient space with `x \cdot x = -1`
        - ``c`` -- (optional) an element of the ring with `c^2 = -1`. By default one is found, which is 1 in the
          characteristic 2.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = RingLinearCode(matrix(GF(2), [[1, 1, 0, 0, 0, 0], [0, 0, 1, 1, 0, 0], [0, 0, 0, 0, 1, 1]]))
            sage: D = C.building_up([1, 0, 1, 0, 1, 0]); D
            [8, 4] linear code over Z/2
            sage: D.is_self_dual(), D.minimum_distance()
            (True, 4)
            sage: RingLinearCode(matrix(Zmod(25), [[1, 7]])).building_up([7, 0], c=18).generator_matrix()
            [1 0 7 0]
            [0 1 0 7]

        Not every ring has such a `c`::

            sage: Octacode().building_up([1, 1, 1, 0, 0, 0, 0, 0])
            Traceback (most recent call last):
            ...
            ValueError: building up needs an element c with c^2 = -1, and Z/4 has none
        """
        alphabet = self._entry_alphabets()[0]
        ring, x = alphabet.described, self._row(vector)
        if not self.is_self_dual():
            raise ValueError("building up needs a self-dual code, and this code is not self-dual")
        root = _root_of_minus_one(alphabet) if c is None else alphabet.symbols([alphabet.element(c)])[0]
        (norm,) = (x @ x.transpose()).symbols()
        for name, value in ("c^2", ring.multiply(root, root)), ("vector * vector", norm):
            if value != ring.negative(1):
                raise ValueError(f"building up needs {name} = -1, but it is {alphabet.elements([value])[0]}")
        words = self._space.generators
        borders = words @ x.transpose() @ Rows(ring, 1, 2, [ring.negative(1), root])
        return self._derived(linear_span(Rows(ring, 1, 2, [1, 0]).augment(x).stack(borders.augment(words))))

    def shadow_weight_distribution(self) -> list[Integer]:
        r"""
        Return the numbers of vectors of the weights `0, 1, \dots, n` in the shadow of this binary self-dual code.

        The *shadow* has the vectors `s` with `s \cdot c = \mathrm{wt}(c)/2` modulo 2 for every word `c`. It is a coset
        of the code, and the code itself if all weights are multiples of 4. Its weights follow from those of the code.

        EXAMPLES:

        Here the shadow has one coordinate of each pair::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(GF(2), [[1, 1, 0, 0], [0, 0, 1, 1]])).shadow_weight_distribution()
            [0, 0, 4, 0, 0]
            sage: LiftedQRCode(7, GF(2), extended=True).shadow_weight_distribution()
            [1, 0, 0, 0, 14, 0, 0, 0, 1]
        """
        if self._space.ring.size != 2:
            raise ValueError(
                f"the shadow needs a binary code, not one over {self._alphabet.name()}; "
                "take a residue code or a binary image first"
            )
        if not self.is_self_dual():
            raise ValueError("only a self-dual code has a shadow, and this code is not self-dual")
        return list(map(ZZ, shadow_distribution(self.weight_distribution())))
