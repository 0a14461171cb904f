"""The image of a code under a user's additive Gray map."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.codes.code_data import CodeData
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.maps.symbol_maps import WordMap, checked_map
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.sage_types import Element, Ring


@requests
class ImageMethods(CountedCode):
    """The images of a code."""

    def image(self, function: Callable[[Element], Sequence[Any]], ring: Ring) -> CountedCode:
        r"""
        Return the code over ``ring`` that a map makes of this one, symbol by symbol.

        The map is checked on every element. The image must be linear over ``ring``, as
        it always is over `\ZZ/N`. It knows those of this code's known automorphisms that
        the map turns into monomial ones, such as every shift.

        INPUT:

        - ``function`` -- an additive and injective map from an element to a tuple,
          a list or a vector of elements of ``ring``
        - ``ring`` -- a finite commutative ring

        EXAMPLES:

        The :ref:`standard Lee map <lee-maps>` of `\ZZ_4 + u\ZZ_4` begins by taking `a + bu` to `(b, a + b)`::

            sage: from sage_swe import *
            sage: R.<u> = Zmod(4)["x"].quotient("x^2")
            sage: C = DoubleCirculantCode(vector(R, [2, 1, 3*u]))
            sage: D = C.image(lambda x: (x[1], x[0] + x[1]), Zmod(4)); D
            [12, 6] linear code over Z/4
            sage: D.minimum_lee_distance()
            6

        The Gray map of `\ZZ/4` is not additive; :meth:`gray_image` is for that one::

            sage: Octacode().image(lambda a: (a.lift() // 2, (a.lift() + 1) // 2), GF(2))
            Traceback (most recent call last):
            ...
            ValueError: the function is not additive: the image of (1) + (1) is not the sum of their images. ...
        """
        target = alphabet_of(ring)
        alphabets = self._entry_alphabets()
        maps = {alphabet: checked_map(function, alphabet, target) for alphabet in dict.fromkeys(alphabets)}
        words = WordMap([maps[alphabet] for alphabet in alphabets])
        span = words.span_of(self._space)
        if span.size() != self._space.size():
            raise ValueError(
                f"the image is not linear over {target.name()}: its span has {ZZ(span.size()).factor()} words, not "
                f"{self.cardinality().factor()}; map to Zmod({target.described.characteristic}) instead"
            )
        return self._new(CodeData.of(target, span, words.automorphisms(self._automorphisms())))
