"""The methods of a code that return weights and their distributions."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.enumerators.polynomials import Names, ring_with_names
from sage_swe.sage_types import Integer, Polynomial
from sage_swe.solvers.counts import all_counts, counts_up_to


def ascending(counts: Mapping[int, int]) -> dict[Integer, Integer]:
    """Return counts as a user gets them."""
    return {ZZ(weight): ZZ(counts[weight]) for weight in sorted(counts)}


def enumerator_of(counts: Mapping[int, int], degree: int, names: Names, bivariate: bool) -> Polynomial:
    """Return counts as a polynomial of a degree, with the weight on the first variable."""
    ring = ring_with_names(["x", "y"] if bivariate else ["x"], names, degree)
    if not bivariate:
        return ZZ[ring.variable_name()](dict(counts))
    return ring({(weight, degree - weight): count for weight, count in counts.items()})


@requests
class WeightMethods(CountedCode):
    """The weights of a code."""

    def weight(self, word: Any, metric: Any = "hamming") -> Integer:
        r"""
        Return the weight of a vector: the sum of the weights of its entries.

        INPUT:

        - ``word`` -- any vector of the ambient space
        - ``metric`` -- ``'hamming'`` (default), ``'lee'``, ``'euclidean'`` or
          ``'homogeneous'``, in any letter case; or a dictionary or a function that
          gives each nonzero element of the ring a positive integer, and zero 0

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = RingLinearCode(matrix(Zmod(8), [[1, 4, 5, 0]]))
            sage: [C.weight(C[1], metric) for metric in ("hamming", "lee", "euclidean", "homogeneous")]
            [3, 8, 26, 8]
            sage: C.weight(C[1], lambda entry: entry.lift().popcount())
            4
        """
        return ZZ(self._weight(metric)(self._row(word).symbols()))

    def weight_counts(
        self, metric: Any = "hamming", up_to: int | None = None, algorithm: str | None = None
    ) -> dict[Integer, Integer]:
        r"""
        Return the weight distribution in any metric, as a dictionary from weight to the number of words.

        INPUT:

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`
        - ``up_to`` -- (optional) the greatest weight of interest
        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES:

        The first counts cost far less than all of them::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(8)).weight_counts("lee", up_to=15)
            {0: 1, 14: 1104}
            sage: Octacode().weight_counts({1: 1, 2: 10, 3: 1}, up_to=20)
            {0: 1, 8: 16, 14: 112}
        """
        weight = self._weight(metric)
        if up_to is None:
            return ascending(all_counts(self._known, weight, algorithm).answer())
        return ascending(counts_up_to(self._known, weight, integer(up_to, "up_to"), algorithm))

    def weight_distribution(self, algorithm: str | None = None) -> list[Integer]:
        r"""
        Return the Hamming weight distribution: the numbers of words with `0, 1, \dots, n` nonzero entries.

        INPUT:

        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().weight_distribution()
            [1, 0, 0, 0, 14, 112, 0, 112, 17]
        """
        counts = all_counts(self._known, self._weight("hamming"), algorithm).answer()
        return [ZZ(counts.get(weight, 0)) for weight in range(self._space.length + 1)]

    spectrum = weight_distribution

    def support(self, metric: Any = "hamming") -> list[Integer]:
        r"""
        Return the weights that occur in the code, in rising order.

        The name is Sage's. It does not mean the coordinates on which some word is nonzero.

        INPUT:

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().support(), Octacode().support("lee")
            ([0, 4, 5, 7, 8], [0, 6, 8, 10, 16])
        """
        return list(self.weight_counts(metric))

    def divisor(self, metric: Any = "hamming") -> Integer:
        r"""
        Return the greatest common divisor of the weights of all words. As in Sage, it is 1 for the zero code.

        INPUT:

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        EXAMPLES::

            sage: from sage_swe import *
            sage: [Octacode().divisor(metric) for metric in ("hamming", "lee", "euclidean")]
            [1, 2, 8]
        """
        return ZZ(math.gcd(*self.support(metric)) or 1)

    def weight_enumerator(self, names: Names = None, bivariate: bool = True) -> Polynomial:
        r"""
        Return the Hamming weight enumerator, with the weight on the first variable as in Sage.

        INPUT:

        - ``names`` -- (default: ``'x,y'``) names for the variables
        - ``bivariate`` -- (default: ``True``) whether a second variable counts the zeros

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().weight_enumerator()
            17*x^8 + 112*x^7*y + 112*x^5*y^3 + 14*x^4*y^4 + y^8
            sage: Octacode().weight_enumerator("t", bivariate=False)
            17*t^8 + 112*t^7 + 112*t^5 + 14*t^4 + 1
        """
        return enumerator_of(self.weight_counts(), self._space.length, names, bivariate)

    def homogeneous_weight_distribution(self, algorithm: str | None = None) -> dict[Integer, Integer]:
        r"""
        Return a dictionary from homogeneous weight to the number of words.

        A nonzero multiple of `\pi^{m-1}` weighs `q^{m-1}`, and any other nonzero
        entry `(q-1) q^{m-2}`. For `m = 1` this is the Hamming weight. For other
        rings see :ref:`alphabets`.

        INPUT:

        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedQRCode(7, Zmod(8), extended=True).homogeneous_weight_distribution()
            {0: 1, 10: 224, 12: 112, 14: 1568, 16: 286, 18: 1568, 20: 112, 22: 224, 32: 1}
        """
        return self.weight_counts("homogeneous", None, algorithm)

    def lee_weight_distribution(self, algorithm: str | None = None) -> dict[Integer, Integer]:
        r"""
        Return a dictionary from Lee weight to the number of words.

        An entry weighs its distance from 0 around the circle of residues. For the moduli 2, 3 and 4 the symmetrized
        weight enumerator (swe) determines these weights. For other moduli the words of the code or of its dual are
        enumerated. Rings such as `\ZZ_4 + u\ZZ_4` have the weight of their :ref:`standard Lee map <lee-maps>`.

        INPUT:

        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: KerdockCode(5).lee_weight_distribution()
            {0: 1, 28: 1984, 32: 126, 36: 1984, 64: 1}
            sage: LiftedGolayCode(Zmod(128)).lee_weight_distribution()
            Traceback (most recent call last):
            ...
            ValueError: the swe does not determine Lee weights over this ring, and counting them
            would take about ... years ...
        """
        return self.weight_counts("lee", None, algorithm)

    def lee_weight_enumerator(self, names: Names = None, bivariate: bool = True) -> Polynomial:
        r"""
        Return the Lee weight enumerator, with the weight on the first variable.

        Its degree is the greatest weight of a vector. Over `\ZZ/4` it is the Hamming weight enumerator of the Gray
        image.

        INPUT:

        - ``names`` -- (default: ``'x,y'``) names for the variables, as a list or as one string with commas
        - ``bivariate`` -- (default: ``True``) whether a second variable makes the polynomial homogeneous

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().lee_weight_enumerator()
            x^16 + 112*x^10*y^6 + 30*x^8*y^8 + 112*x^6*y^10 + y^16
        """
        return enumerator_of(self.weight_counts("lee"), self._weight("lee").heaviest, names, bivariate)

    def euclidean_weight_distribution(self, algorithm: str | None = None) -> dict[Integer, Integer]:
        r"""
        Return a dictionary from Euclidean weight to the number of words.

        An entry weighs the square of its Lee weight. For moduli above 4 the words of the code or of its dual are
        enumerated.

        INPUT:

        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().euclidean_weight_distribution()
            {0: 1, 8: 128, 16: 126, 32: 1}
        """
        return self.weight_counts("euclidean", None, algorithm)
