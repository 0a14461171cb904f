"""The decoder that searches."""

from __future__ import annotations

from functools import partial
from typing import Any

from sage_swe.codes.decoders.decoder import RingDecoder
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.solvers import cosets


@requests
class NearestNeighborDecoder(RingDecoder):
    r"""
    The decoder ``'NearestNeighbor'``, which searches the coset for a vector of minimum weight, with no table.

    INPUT:

    - ``code`` -- the code, which :meth:`~sage_swe.RingLinearCode.decoder` fills in
    - ``metric`` -- as for :meth:`~sage_swe.RingLinearCode.weight`

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = LiftedQRCode(47, Zmod(4), extended=True)
        sage: word = C.random_element()
        sage: received = LeeErrorChannel(C.ambient_space(), 8)(word)
        sage: C.decode_to_code(received, "NearestNeighbor", metric="lee") == word
        True
    """

    _name = "NearestNeighbor"
    _decoder_type = frozenset({"hard-decision", "complete", "always-succeed"})

    def __init__(self, code: CountedCode, metric: Any = "hamming") -> None:
        super().__init__(code, metric)
        self._find = partial(cosets.leader, code._known, self._weight)
