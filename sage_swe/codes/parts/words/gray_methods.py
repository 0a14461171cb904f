"""The Gray maps of the homogeneous and the Lee weight, and the image of a code under them."""

from __future__ import annotations

from typing import Any

from sage_swe.codes.gray_image import GrayImage, image_symbols
from sage_swe.codes.gray_maps import gray_map_of
from sage_swe.codes.parts.words.distance_methods import DistanceMethods
from sage_swe.codes.requests import requests
from sage_swe.sage_types import Integer, Vector


@requests
class GrayMethods(DistanceMethods):
    """The Gray image of a code."""

    def gray_map(self, word: Any, metric: str | None = None) -> Vector:
        r"""
        Return the image of a vector under the Gray map.

        By default the map goes to the residue field, and turns homogeneous distance into Hamming distance. Beyond
        `\ZZ/4` it is Carlet's generalised Gray map.

        The entry `\sum_r a_r p^r` becomes the `p^{m-1}` values of `y \mapsto a_{m-1} + \sum_{r < m-1} a_r y_r`, with
        `y_0` running fastest. Over other chain rings the `a_r` are the digits of an entry in `\GF{q}`; see
        :ref:`rings`.

        INPUT:

        - ``word`` -- any vector of the ambient space
        - ``metric`` -- (default: ``'homogeneous'``) the weight that becomes the Hamming weight. With ``'lee'`` the map
          is the :ref:`standard Lee map <lee-maps>`, which goes to `\GF{2}`.

        EXAMPLES:

        Over `\ZZ/4` the images of 0, 1, 2, 3 are 00, 01, 11, 10::

            sage: from sage_swe import *
            sage: C = RingLinearCode(matrix(Zmod(4), [[0, 1, 2, 3]]))
            sage: C.gray_map([0, 1, 2, 3])
            (0, 0, 0, 1, 1, 1, 1, 0)

        The image of the octacode is the Nordstrom-Robinson code::

            sage: C = Octacode()
            sage: sorted({C.gray_map(word).hamming_weight() for word in C})
            [0, 6, 8, 10, 16]

        Over `\ZZ_4 + u\ZZ_4` the entry `1 + 2u` goes to `(2, 3)`, and from there to 11, 10::

            sage: R.<u> = Zmod(4)["x"].quotient("x^2")
            sage: RingLinearCode(matrix(R, [[1]])).gray_map([1 + 2*u], metric="lee")
            (1, 1, 1, 0)
        """
        gray = gray_map_of(self, metric)
        return gray.field.vector(image_symbols(gray.entries(self._row(word).symbols()), gray.rings))

    def gray_image(self, metric: str | None = None) -> GrayImage:
        r"""
        Return the image under the Gray map, as a code over a field. Its words are not listed.

        INPUT:

        - ``metric`` -- (default: ``'homogeneous'``) or ``'lee'``, as for :meth:`gray_map`

        EXAMPLES::

            sage: from sage_swe import *
            sage: G = KerdockCode(5).gray_image(); G
            (64, 2^12, 28) code over GF(2)
            sage: G.is_linear(), G.rank(), G.kernel_dimension()
            (False, 22, 7)

        A code over `\GF{4}` is its own image, unless the Lee weight is meant::

            sage: C = LiftedQRCode(5, GF(4), extended=True)
            sage: C.gray_image(), C.gray_image(metric="lee")
            ((6, 4^3, 4) code over GF(4), (12, 2^6, 4) code over GF(2))
        """
        return GrayImage(self, metric=metric)

    def gray_image_parameters(self, metric: str | None = None) -> tuple[Integer, Integer, Integer]:
        r"""
        Return the length, the size and the minimum distance of the Gray image.

        INPUT:

        - ``metric`` -- (default: ``'homogeneous'``) or ``'lee'``, as for :meth:`gray_map`

        EXAMPLES::

            sage: from sage_swe import *
            sage: n, size, d = LiftedGolayCode(Zmod(8)).gray_image_parameters()
            sage: n, size.factor(), d
            (96, 2^36, 24)
        """
        image = self.gray_image(metric)
        return image.length(), image.cardinality(), image.minimum_distance()

    def is_gray_image_linear(self, metric: str | None = None) -> bool:
        r"""
        Return whether the Gray image is linear.

        Over `\ZZ/4` it is if and only if twice the entrywise product of any two words is a
        word [HKCSS1994]_.

        INPUT:

        - ``metric`` -- (default: ``'homogeneous'``) or ``'lee'``, as for :meth:`gray_map`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().is_gray_image_linear()
            False
            sage: RingLinearCode(matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2]])).is_gray_image_linear()
            True
        """
        return self.gray_image(metric).is_linear()
