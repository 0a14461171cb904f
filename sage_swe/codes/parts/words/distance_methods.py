"""The methods of a code that return distances and light words."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer, positive
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.sage_types import Integer, Vector
from sage_swe.solvers import distances
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.weights.metrics import fixed_metric
from swe_engine.rings.rows import Rows


@requests
class DistanceMethods(CountedCode):
    """The light words of a code."""

    def minimum_distance(self, algorithm: str | None = None, metric: Any = "hamming", outside: Any = None) -> Integer:
        r"""
        Return the least weight of a nonzero word. It is proved, never just probable.

        INPUT:

        - ``algorithm`` -- (default: the one that is estimated to be fastest)

          - ``'information_sets'`` -- the algorithm of Brouwer and Zimmermann: list
            low-weight words until no lighter one can be left
          - ``'collisions'`` -- the same, but find those words by matching their halves,
            as Stern's algorithm does, where that is faster; it needs a chain ring, or a
            weight that comes from an image over one
          - ``'disjoint'``, ``'enumeration'`` -- read it off the weight distribution;
            the first needs what ``'collisions'`` needs
          - ``'supports'`` -- the same for the Hamming weight, from the words that vanish
            on each set of coordinates

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        - ``outside`` -- (optional) a proper subcode, whose words do not count

        EXAMPLES:

        Lifting never changes the Hamming distance, since `p^{m-1}` times the residue
        code stays inside::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(2^100)).minimum_distance()
            8
            sage: LiftedGolayCode(Zmod(8)).minimum_distance(metric="lee")
            14

        The distance of a quantum CSS code is that of a code outside a subcode. Shor's code on
        nine qubits has the distance 3, though its stabiliser has words of weight 2::

            sage: C = RingLinearCode(matrix(GF(2), [[1] * 6 + [0] * 3, [0] * 3 + [1] * 6])).dual_code()
            sage: D = RingLinearCode(identity_matrix(GF(2), 3).tensor_product(matrix(GF(2), [[1, 1, 0], [0, 1, 1]])))
            sage: C.minimum_distance(), C.minimum_distance(outside=D)
            (2, 3)
        """
        return ZZ(distances.distance(self._known, self._weight(metric), algorithm, self._proper_subcode(outside)))

    def _proper_subcode(self, other: Any) -> Knowledge | None:
        if other is None:
            return None
        try:
            subcode = self._other_code(other)
        except TypeError as error:
            raise TypeError(f"outside must be a subcode: {error}") from None
        if not self._space.has_subcode(self._space_of(subcode)):
            raise ValueError(f"outside must be a subcode, but {subcode} has words that are not in this code")
        if subcode._space == self._space:
            raise ValueError("outside is the whole code, so no word is left to weigh")
        return subcode._known

    def minimum_lee_distance(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the least Lee weight of a nonzero word.

        INPUT:

        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedQRCode(47, Zmod(4), extended=True).minimum_lee_distance()
            18
        """
        return self.minimum_distance(algorithm, "lee")

    def minimum_euclidean_distance(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the least Euclidean weight of a nonzero word.

        INPUT:

        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedQRCode(31, Zmod(8), extended=True).minimum_euclidean_distance()
            16
        """
        return self.minimum_distance(algorithm, "euclidean")

    def minimum_homogeneous_distance(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the least homogeneous weight of a nonzero word.

        INPUT:

        - ``algorithm`` -- (optional) the way to the answer, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: [LiftedGolayCode(Zmod(2^m)).minimum_homogeneous_distance() for m in (1, 2, 3, 4)]
            [8, 12, 24, 48]
        """
        return self.minimum_distance(algorithm, "homogeneous")

    def minimum_distance_bounds(
        self, metric: Any = "hamming", seconds: Any = 10, outside: Any = None
    ) -> tuple[Integer, Integer]:
        r"""
        Return a lower and an upper bound on the minimum distance, for a code whose distance is out of reach.

        The lower bound is proved, and the upper one is the weight of a word that was found. The call ends as soon as
        the two meet. A later call goes on where this one stopped.

        INPUT:

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`
        - ``seconds`` -- (default: 10) about how long to work
        - ``outside`` -- (optional) a proper subcode, whose words do not count, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().minimum_distance_bounds("lee")
            (6, 6)
            sage: lower, upper = LiftedQRCode(199, Zmod(4)).minimum_distance_bounds("lee", seconds=1)
            sage: 8 < lower < upper < 70
            True
        """
        weight, subcode = self._weight(metric), self._proper_subcode(outside)
        lower, upper, _ = distances.distance_bounds(self._known, weight, positive(seconds, "seconds"), subcode)
        return ZZ(lower), ZZ(upper)

    def word_lighter_than(self, weight: int, metric: Any = "hamming", outside: Any = None) -> Vector | None:
        r"""
        Return a nonzero word of less than this weight, or ``None`` if there is none.

        It stops at the first such word, which makes it the way to drop the bad
        codes of a search.

        INPUT:

        - ``weight`` -- the integer that the word's weight must stay below
        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`
        - ``outside`` -- (optional) a proper subcode, whose words do not count, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = LiftedGolayCode(Zmod(4))
            sage: C.word_lighter_than(12, "lee") is None
            True
            sage: C.weight(C.word_lighter_than(13, "lee"), "lee")
            12
        """
        limit = integer(weight, "the weight")
        symbols = distances.word_lighter_than(self._known, self._weight(metric), limit, self._proper_subcode(outside))
        return next(self._alphabet.words(Rows.of(self._space.ring, len(symbols), [symbols]))) if symbols else None

    def words_of_weight(self, weight: int, metric: Any = "hamming", outside: Any = None) -> list[Vector]:
        r"""
        Return a list of all words of one weight. A list that would not fit into memory is refused.

        INPUT:

        - ``weight`` -- a non-negative integer
        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`
        - ``outside`` -- (optional) a proper subcode, whose words do not count, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: words = Octacode().words_of_weight(6, "lee")
            sage: len(words), words[0]
            (112, (0, 0, 0, 1, 3, 2, 3, 3))
        """
        value = integer(weight, "the weight")
        words = distances.words_of_weight(self._known, self._weight(metric), value, self._proper_subcode(outside))
        return list(self._alphabet.words(Rows.of(self._space.ring, self._space.length, words)))

    def minimum_weight_words(self, metric: Any = "hamming", outside: Any = None) -> list[Vector]:
        r"""
        Return a list of all nonzero words of the least weight.

        INPUT:

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`
        - ``outside`` -- (optional) a proper subcode, whose words do not count, as for :meth:`minimum_distance`

        EXAMPLES:

        In the Hamming metric, those of the Golay code are twice the octads::

            sage: from sage_swe import *
            sage: words = LiftedGolayCode(Zmod(4)).minimum_weight_words()
            sage: len(words), {entry for word in words for entry in word}
            (759, {0, 2})

        Outside twice the residue code, the lightest words have more nonzero entries::

            sage: C = Octacode()
            sage: words = C.minimum_weight_words(outside=RingLinearCode(2 * C.generator_matrix()))
            sage: len(words), words[0].hamming_weight()
            (112, 5)
        """
        metric = fixed_metric(metric, self._weight)
        return self.words_of_weight(self.minimum_distance(None, metric, outside), metric, outside)
