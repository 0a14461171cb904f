"""The methods of a code that look at the supports of its words and subcodes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import compress
from operator import itemgetter
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.modules.row_space import RowSpace, others
from sage_swe.reductions.socle import Socle
from sage_swe.sage_types import Integer, Parent
from sage_swe.solvers.counts import words_of_weight
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.supports import Hierarchy, HigherWeights, SplitCounts, hamming_of
from swe_engine.runtime.budget import current_budget, off_the_clock


def _socle(known: Knowledge) -> Knowledge:
    reduction, weight = Socle(), hamming_of(known)
    return reduction.reduce(known, weight)[0].known if reduction.applies(known, weight) else known


@requests
class SupportMethods(CountedCode):
    """The invariants that are finer than the weight distribution."""

    def generalized_hamming_weights(self) -> list[Integer]:
        r"""
        Return the weight hierarchy `d_1, d_2, \dots`, up to the rank of a linear code over a chain ring.

        The *support* of a subcode is the set of the coordinates at which some word of it is not zero, and `d_r` is the
        least size of the support of a subcode of rank `r`. So `d_1` is the minimum distance. See :doc:`/supports`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(3)).generalized_hamming_weights()
            [6, 8, 9, 10, 11, 12]

        Over a chain ring it is the hierarchy of the last torsion code::

            sage: C = Octacode()
            sage: C.generalized_hamming_weights(), RingLinearCode(C.torsion_code(1)).generalized_hamming_weights()
            ([4, 6, 7, 8], [4, 6, 7, 8])
        """
        if not isinstance(self._space, RowSpace):
            raise ValueError(
                "generalized_hamming_weights() needs a RingLinearCode over a field or a chain ring; "
                "over a product of those, such as Z/6, ask each of its components()"
            )
        return list(map(ZZ, Hierarchy(self._known.kept(_socle)).answer())) if self._space.rank else []

    def higher_weight_distribution(self, r: int) -> list[Integer]:
        r"""
        Return the numbers of subcodes of dimension `r` whose supports have `0, 1, \dots, n` coordinates.

        This is also called the support weight distribution. The code must be linear over a field.

        INPUT:

        - ``r`` -- a non-negative integer; beyond the dimension of the code all numbers are 0

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(2)).higher_weight_distribution(2)[12:17]
            [35420, 0, 170016, 0, 648945]

        A subcode of dimension 1 has `q - 1` nonzero words::

            sage: C = LiftedGolayCode(Zmod(3))
            sage: C.higher_weight_distribution(1)[6::3], C.weight_distribution()[6::3]
            ([132, 220, 12], [264, 440, 24])
        """
        space, dimension = self._space, integer(r, "the dimension r")
        if not isinstance(space, RowSpace) or space.ring.m > 1:
            advice = "; generalized_hamming_weights() takes any chain ring" if isinstance(space, RowSpace) else ""
            raise ValueError(f"higher_weight_distribution() needs a RingLinearCode over a field{advice}")
        counts = HigherWeights(self._known, dimension).answer()
        return [ZZ(counts.get(size, 0)) for size in range(space.length + 1)]

    def split_weight_counts(self, parts: Any, metric: Any = "hamming") -> dict[tuple[Integer, ...], Integer]:
        r"""
        Return a dictionary from the weights on each part of the coordinates to the number of words.

        These are the coefficients of the split weight enumerator. With a set of coordinates and its complement they are
        those of a Jacobi polynomial.

        INPUT:

        - ``parts`` -- a list of lists of positions, counted from 0, in which each position occurs once
        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        EXAMPLES:

        Of the 759 octads of the Golay code, 77 hold two given points::

            sage: from sage_swe import *
            sage: counts = LiftedGolayCode(Zmod(2)).split_weight_counts([[0, 1], range(2, 24)])
            sage: counts[2, 6], counts[1, 7], counts[0, 8]
            (77, 352, 330)

        Any weight will do::

            sage: RingLinearCode(matrix(Zmod(4), [[1, 1, 2]])).split_weight_counts([[0], [1, 2]], "lee")
            {(0, 0): 1, (1, 3): 2, (2, 2): 1}
        """
        weight, chosen = self._weight(metric), self._partition(parts)
        counts = SplitCounts(self._known, weight, list(filter(None, chosen))).answer()
        keys, shared = sorted(counts), cache(ZZ)  # there may be millions of keys, but of few weights
        found = (map(itemgetter(number), keys) for number in range(len(chosen)))
        columns = [map(shared, next(found) if part else [0] * len(keys)) for part in chosen]
        return dict(zip(zip(*columns, strict=True), map(ZZ, map(counts.__getitem__, keys)), strict=True))

    def _partition(self, parts: Any) -> list[list[int]]:
        listed = list(parts) if isinstance(parts, Iterable) else [parts]
        if not all(isinstance(part, Iterable) for part in listed):
            raise TypeError(f"parts must be a list of lists of positions, such as [[0, 1], [2, 3]], not {parts!r}")
        chosen = [sorted(self._positions(part)) for part in listed]
        occurrences = Counter(t for part in chosen for t in part)
        if repeated := [t for t, count in occurrences.items() if count > 1]:
            raise ValueError(f"the parts must hold each position once, but {repeated[0]} is repeated")
        if missing := others(list(occurrences), self._space.length):
            raise ValueError(f"the parts must hold each position once, but {missing[0]} is in none")
        return chosen

    def support_design(self, weight: int, metric: Any = "hamming") -> Parent:
        r"""
        Return the distinct supports of the words of one weight, as the blocks of Sage's ``IncidenceStructure``.

        Its points are the positions, counted from 0. It need not be a design; its method ``is_t_design`` tells.

        INPUT:

        - ``weight`` -- a positive integer
        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        EXAMPLES:

        The minimum-weight words of the ternary Golay code hold a Steiner system::

            sage: from sage_swe import *
            sage: D = LiftedGolayCode(Zmod(3)).support_design(6); D
            Incidence structure with 12 points and 132 blocks
            sage: D.is_t_design(return_parameters=True)
            (True, (5, 12, 6, 1))

        In another metric, words of one weight may have supports of several sizes::

            sage: sorted(set(Octacode().support_design(8, "lee").block_sizes()))
            [4, 8]
        """
        with off_the_clock():
            from sage.combinat.designs.incidence_structures import IncidenceStructure

        words = words_of_weight(self._known, self._weight(metric), integer(weight, "the weight", 1))
        points, supports = range(self._space.length), set()
        for word in words:
            current_budget().check()
            supports.add(tuple(compress(points, word)))
        return IncidenceStructure(len(points), sorted(map(list, supports)))
