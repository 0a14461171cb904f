r"""
The Gray map takes each entry to a *block* of `q^{m-1}` symbols of the residue field, and
homogeneous distance to Hamming distance. The image of a code is seldom linear. Its *rank*
is the dimension of its span. Its *kernel* is the greatest subspace by which it can be
translated, and is the whole image just if that is linear.

The :ref:`standard Lee map <lee-maps>` takes each entry to a binary block, and Lee distance to Hamming distance.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import accumulate, cycle
from operator import floordiv, methodcaller, mul
from typing import Any

from sage.coding.linear_code import LinearCode
from sage.modules.free_module import FreeModule
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from sage_swe.codes.gray_maps import gray_map_of
from sage_swe.codes.parts.words.distance_methods import DistanceMethods
from sage_swe.codes.requests import WordSteps, requests
from sage_swe.decoding import gray
from sage_swe.listings import for_each, numbers
from sage_swe.modules.row_space import RowSpace
from sage_swe.sage_types import Integer, Ring, Vector
from sage_swe.solvers.problems import Complete
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost, capped

_SECONDS_TO_PRINT = 2.0


def _block(symbol: int, ring: ChainRing) -> list[int]:
    """Return the values of the affine function whose constant is the top digit, and whose slopes are the others."""
    field = ring.residue_field
    q = ring.q
    values = [symbol // q ** (ring.m - 1)]
    for place in range(ring.m - 1):
        steps = [field.multiply(symbol // q**place % q, y) for y in range(q)]
        values = [field.add(value, step) for step in steps for value in values]
    return values


def _require_entries(count: int) -> None:
    require(Cost(capped(count) * 5e-7, capped(count) * 40), "this Gray image", "ask for gray_image_parameters()")


def _width(ring: ChainRing) -> int:
    """Return the length of a block."""
    return ring.size // ring.q


def image_symbols(symbols: Sequence[int], rings: Sequence[ChainRing]) -> list[int]:
    """Return the blocks of the symbols of some vectors, with a ring for each coordinate."""
    _require_entries(len(symbols) // len(rings) * sum(map(_width, rings)))
    block = cache(_block)
    return [value for symbol, ring in zip(symbols, cycle(rings)) for value in block(symbol, ring)]


@requests
class GrayImage(SageObject):
    r"""
    The Gray image of a code, as ``C.gray_image()`` returns it. It can be iterated over, and tested with ``in``.

    It prints its distance if that is found within two seconds.

    EXAMPLES::

        sage: from sage_swe import *
        sage: G = Octacode().gray_image(); G
        (16, 2^8, 6) code over GF(2)
        sage: [1] * 16 in G
        True
    """

    def __init__(self, code: DistanceMethods, is_augmented: bool = False, metric: str | None = None) -> None:
        self._code = code
        self._is_augmented = is_augmented
        self._map = gray_map_of(code, metric)
        self._ring, self._rings, self._field = self._map.ring, self._map.rings, self._map.field
        self._width = _width(self._ring)  # of every block, if the image can be augmented
        self._shifts = range(self._ring.q if is_augmented else 1)

    def __reduce__(self) -> tuple[object, ...]:  # so that the code's format is the only one
        if self._is_augmented:
            return methodcaller("augmented"), (GrayImage(self._code),)
        arguments = ["lee"] if self._map.metric == "lee" else []
        return methodcaller("gray_image", *arguments), (self._code,)

    @property
    def _key(self) -> tuple[object, ...]:
        return self._code, self._is_augmented, self._map.metric

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GrayImage) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._code)

    def _augmented(self, dimension: int) -> Integer:
        """Return a dimension with the all-one word, if that has been added."""
        return ZZ(dimension + 1 if self._is_augmented else dimension)

    def _repr_(self) -> str:
        q = self._ring.q
        code = self._code
        parameters = [self.length(), f"{q}^{self._augmented(sum(self._map.space.ranks))}"]
        if code.rank() and len(set(code.minimum_distance_bounds(self._map.metric, _SECONDS_TO_PRINT))) == 1:
            parameters.append(self.minimum_distance())
        return f"({', '.join(map(str, parameters))}) code over GF({q})"

    def base_field(self) -> Ring:
        r"""
        Return the residue field.

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(9)).gray_image().base_field()
            Finite Field of size 3
        """
        return self._field.ring

    def ambient_space(self) -> Any:
        r"""
        Return the vector space in which the words lie.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().gray_image().ambient_space()
            Vector space of dimension 16 over Finite Field of size 2
        """
        _require_entries(int(self.length()))
        return FreeModule(self._field.ring, self.length())

    def length(self) -> Integer:
        r"""
        Return the length.

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(8)).gray_image().length()
            96
        """
        return ZZ(sum(map(_width, self._rings)))

    def cardinality(self) -> Integer:
        r"""
        Return the number of words.

        EXAMPLES::

            sage: from sage_swe import *
            sage: KerdockCode(5).gray_image().cardinality()
            4096
        """
        return self._code.cardinality() * len(self._shifts)

    def minimum_distance(self) -> Integer:
        r"""
        Return the least Hamming distance of two words.

        EXAMPLES::

            sage: from sage_swe import *
            sage: PreparataCode(5).gray_image().minimum_distance()
            6
        """
        code = self._code
        if not self._is_augmented:
            return code.minimum_distance(metric=self._map.metric)
        return min(code.length(), code.minimum_homogeneous_distance()) if code.rank() else code.length()

    def weight_distribution(self) -> list[Integer]:
        r"""
        Return the numbers of words with `0, 1, \dots` nonzero entries.

        An augmented image needs the complete weight enumerator for it.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().gray_image().weight_distribution()
            [1, 0, 0, 0, 0, 0, 112, 0, 30, 0, 112, 0, 0, 0, 0, 0, 1]
        """
        _require_entries(int(self.length()))
        counts = Counter(self._code.weight_counts(self._map.metric))
        for shift in self._shifts[1:]:
            terms = Complete(self._code._known).answer()
            weights = [self._width - self._shifted([symbol], shift).count(0) for symbol in range(self._ring.size)]
            for exponents, count in terms.items():
                counts[sum(map(mul, weights, exponents))] += count
        return [ZZ(counts[weight]) for weight in range(self.length() + 1)]

    def _shifted(self, symbols: Sequence[int], shift: int) -> list[int]:
        """Return the image of the first entries of a vector, with a shift added to the start of each block."""
        values = image_symbols(symbols, self._rings[: len(symbols)])
        values[:: self._width] = [self._field.chain.add(value, shift) for value in values[:: self._width]]
        return values

    def __iter__(self) -> Iterator[Vector]:
        length = int(self.length())
        words = for_each(
            numbers(len(self._shifts)), lambda shift: self._code._listed(partial(self._words, shift), length)
        )
        return WordSteps(words, lambda: f"the words of the Gray image of {self._code}")

    def _words(self, shift: int, indices: range) -> list[Vector]:
        """Return the images of some words of the code, each with a shift."""
        words = self._code._space.words(indices).lists()
        images = [self._shifted(self._map.entries(word), shift) for word in words]
        return list(self._field.words(Rows.of(self._field.chain, len(images[0]), images)))

    def _preimage(self, vector: Any) -> Rows[SymbolRing] | None:
        """
        Return the word whose image, with some shift, is this vector, if there is one.

        A block lists an affine function, so its values at 0 and at the unit vectors give the digits of the entry.
        The other values are checked by mapping the result again.
        """
        field = self._field.chain
        values = self._field.row(vector, int(self.length())).symbols()
        for shift in self._shifts:
            symbols = []
            starts = accumulate(map(_width, self._rings), initial=0)
            for ring, start in zip(self._rings, starts, strict=False):
                top = field.add(values[start], field.negative(shift))
                slopes = [field.add(values[start + ring.q**s], field.negative(top)) for s in range(ring.m - 1)]
                symbols.append(sum(digit * ring.q**s for s, digit in enumerate([*slopes, top])))
            if self._shifted(symbols, shift) == values:
                row = Rows(self._code._space.ring, 1, self._code._space.length, self._map.word(symbols))
                return row if self._code._space.contains(row) else None
        return None

    def __contains__(self, vector: Any) -> bool:
        try:
            return self._preimage(vector) is not None
        except ValueError:
            return False

    def preimage(self, vector: Any) -> Vector:
        r"""
        Return the word over the ring that the Gray map takes to a vector.

        In an :meth:`augmented` image, return the word whose image has that vector as a translate.

        INPUT:

        - ``vector`` -- a word of this image

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().gray_image().preimage([0, 1] * 8)
            (1, 1, 1, 1, 1, 1, 1, 1)
        """
        if (row := self._preimage(vector)) is None:
            raise ValueError("this vector is no word of the Gray image")
        return self._code._alphabet.vector(row.symbols())

    def is_linear(self) -> bool:
        r"""
        Return whether the words form a vector space.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().gray_image().is_linear()
            False
        """
        return gray.is_linear(self._map.space)

    @cached_property
    def _span(self) -> RowSpace:
        return gray.span(self._map.space)

    @cached_property
    def _kernel(self) -> RowSpace:
        return gray.kernel(self._map.space)

    def _linear_code(self, digits: RowSpace) -> Any:
        embedded = gray.from_digits(digits.generators, self._ring).symbols()
        # A coordinate with a smaller ring is kept as an ideal of the largest one.
        scales = cycle([self._ring.size // ring.size for ring in self._rings])
        symbols = image_symbols(list(map(floordiv, embedded, scales)), self._rings)
        if self._is_augmented:
            symbols += self._shifted([0] * self._code.length(), 1)
        n = int(self.length())
        return LinearCode(self._field.matrix(Rows(self._field.chain, len(symbols) // n, n, symbols)))

    def rank(self) -> Integer:
        r"""
        Return the dimension of the span.

        EXAMPLES::

            sage: from sage_swe import *
            sage: KerdockCode(5).gray_image().rank()
            22
        """
        return self._augmented(self._span.ranks[0])

    def span(self) -> Any:
        r"""
        Return the least linear code that contains the image.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().gray_image().span()
            [16, 11] linear code over GF(2)
        """
        return self._linear_code(self._span)

    def kernel_dimension(self) -> Integer:
        r"""
        Return the dimension of the kernel.

        EXAMPLES::

            sage: from sage_swe import *
            sage: KerdockCode(5).gray_image().kernel_dimension()
            7
        """
        return self._augmented(self._kernel.ranks[0])

    def kernel(self) -> Any:
        r"""
        Return the greatest linear code of whose cosets the image is a union.

        EXAMPLES:

        That of the Nordstrom-Robinson code is a Reed-Muller code::

            sage: from sage_swe import *
            sage: Octacode().gray_image().kernel()
            [16, 5] linear code over GF(2)
        """
        return self._linear_code(self._kernel)

    def augmented(self) -> GrayImage:
        r"""
        Return the union of the `q` translates by `(c, 0, \dots, 0)` in every block.

        No translate of a block is a block, so two translates differ in each of the `n`
        blocks. The distance is the lesser of `n` and that of the image.

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(8)).gray_image().augmented()
            (96, 2^37, 24) code over GF(2)
        """
        if not self._code._alphabet.is_chain and self._map.metric != "lee":
            raise ValueError("only the image of a RingLinearCode can be augmented")
        if self._width <= 2:
            raise ValueError(
                f"over {self._code._alphabet.name()} the Gray map is onto, so there is no room for translates"
            )
        return GrayImage(self._code, True)
