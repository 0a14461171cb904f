"""The methods of a code for cosets and decoding."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence, Sized
from functools import cached_property
from numbers import Integral, Number
from typing import Any

from sage.coding.decoder import Decoder
from sage.rings.integer_ring import ZZ
from sage.structure.element import InfinityElement

from sage_swe.codes.decoders import DECODERS
from sage_swe.codes.decoders.decoder import named_arguments
from sage_swe.codes.decoders.lifted import has_smaller_parts
from sage_swe.codes.decoders.syndrome import has_quick_table
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.parts.words.weight_methods import ascending
from sage_swe.codes.requests import requests
from sage_swe.sage_types import Integer, Vector
from sage_swe.solvers import cosets
from sage_swe.solvers.problems import LeaderWeights
from sage_swe.weights.metrics import FixedMetric, fixed_metric

_KEPT_DECODERS = 16  # of one code


def _key_of(value: object) -> object:
    """Return a key for an argument of a decoder. One that could change, such as a function, equals no other key."""
    if isinstance(value, tuple):
        return tuple(map(_key_of, value))
    if isinstance(value, Integral):
        return int(value)
    is_constant = isinstance(value, str | Number | InfinityElement | FixedMetric | Decoder | None)
    return [type(value), value] if is_constant else object()


@requests
class CosetMethods(CountedCode):
    """The cosets and decoders of a code."""

    @cached_property
    def _registered_decoders(self) -> dict[str, type[Decoder]]:
        """The classes of decoders by name, where Sage looks for them."""
        return dict(DECODERS)

    @cached_property
    def _decoders(self) -> deque[tuple[object, Decoder]]:
        """The latest decoders, each after the key of its arguments. Not all of Sage's decoders can be hashed."""
        return deque(maxlen=_KEPT_DECODERS)

    def coset_leader(self, word: Any, metric: Any = "hamming") -> Vector:
        r"""
        Return a vector of minimum weight in the coset ``word + C``.

        This coset leader is the lightest error that turns a word of the code into ``word``. It is found by a search,
        and needs no table of the cosets.

        INPUT:

        - ``word`` -- any vector of the ambient space
        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().coset_leader([1, 0, 0, 0, 3, 1, 2, 2], "lee")
            (0, 0, 0, 0, 0, 0, 0, 1)
        """
        found = cosets.leader(self._known, self._weight(metric), self._row(word))
        return self._alphabet.vector(found.symbols())

    def coset_leader_weights(self, metric: Any = "hamming") -> dict[Integer, Integer]:
        r"""
        Return a dictionary from each weight to the number of cosets whose leaders have it.

        This is the coset weight distribution. It comes from a table of all syndromes, which takes 4 bytes for each
        coset.

        INPUT:

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().coset_leader_weights("lee")
            {0: 1, 1: 16, 2: 120, 3: 112, 4: 7}
        """
        return ascending(LeaderWeights(self._known, self._weight(metric)).answer())

    def covering_radius(self, metric: Any = "hamming") -> Integer:
        r"""
        Return the greatest distance of a vector from the code.

        It is the greatest weight in :meth:`coset_leader_weights`, and costs as much.

        INPUT:

        - ``metric`` -- (default: ``'hamming'``) the weight to use, as for :meth:`weight`

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(4)).covering_radius("lee")
            8
        """
        return ZZ(max(self.coset_leader_weights(metric)))

    def _fixed_arguments(self, name: str | None, arguments: Sequence[Any], options: dict[str, Any]) -> dict[str, Any]:
        """Return the arguments of one of our decoders by name, in a form that cannot change."""
        named = named_arguments(arguments, options, DECODERS[name or "Syndrome"]._radius_name)
        named["metric"] = fixed_metric(named.get("metric", "hamming"), self._weight)
        if isinstance(named.get("torsion_decoder"), list):
            named["torsion_decoder"] = tuple(named["torsion_decoder"])
        return named

    def _suitable_decoder(self, named: dict[str, Any]) -> str:
        if "torsion_decoder" in named:
            return "Lifted"
        if "radius" in named:
            return "Permutation"
        weight = self._weight(named["metric"])
        if "maximum_error_weight" in named or has_quick_table(self._space, weight):
            return "Syndrome"
        return "Lifted" if weight.name == "hamming" and has_smaller_parts(self._alphabet) else "NearestNeighbor"

    def decoder(self, decoder_name: str | None = None, *arguments: Any, **options: Any) -> Decoder:
        r"""
        Return a decoder of this code, which follows Sage's framework.

        Without a name, one is chosen that suits the code. That is ``'Syndrome'`` if the table of all cosets is small.
        Otherwise it is ``'Lifted'`` for Hamming errors over a chain ring that is no field, or over a product of chain
        rings. In all other cases it is ``'NearestNeighbor'``.

        The metric is read at this call, so a later change to a dictionary of weights does not reach the decoder.

        INPUT:

        - ``decoder_name`` -- (optional) ``'Syndrome'``, ``'NearestNeighbor'``, ``'Lifted'``, ``'Permutation'``, or a
          name given to :meth:`add_decoder`
        - ``arguments``, ``options`` -- the arguments of :class:`~sage_swe.codes.decoders.SyndromeDecoder`,
          :class:`~sage_swe.codes.decoders.NearestNeighborDecoder`, :class:`~sage_swe.codes.decoders.LiftedDecoder` or
          :class:`~sage_swe.codes.decoders.PermutationDecoder` after the code. Each of them takes ``metric``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().decoder(metric="lee")
            Syndrome decoder for [8, 4] octacode over Z/4, by lee weight
            sage: LiftedGolayCode(Zmod(2^100)).decoder().decoding_radius()
            3
        """
        if isinstance(decoder_name, Sized) and not isinstance(decoder_name, str):
            raise TypeError(
                f"the name of a decoder is needed, not {decoder_name!r}; "
                "give erasures in a pair, as in decode_to_code((word, erasures))"
            )
        if decoder_name is None or decoder_name in DECODERS:
            options = self._fixed_arguments(decoder_name, arguments, options)
            arguments = ()
            decoder_name = decoder_name or self._suitable_decoder(options)
            keywords = DECODERS[decoder_name]._keywords
            if unknown := [each for each in options if each not in keywords]:
                raise TypeError(f"the decoder {decoder_name!r} takes no {unknown[0]}, only {' and '.join(keywords)}")
        if decoder_name not in self._registered_decoders:
            raise ValueError(f"there is no decoder {decoder_name!r}; choose from {self.decoders_available()}")
        kind = self._registered_decoders[decoder_name]
        key = _key_of((decoder_name, arguments, tuple(sorted(options.items()))))
        for known, decoder in self._decoders:
            if known == key:
                return decoder
        decoder = kind(self, *arguments, **options)
        self._decoders.appendleft((key, decoder))
        return decoder

    def decode_to_message(self, word: Any, decoder_name: str | None = None, *arguments: Any, **options: Any) -> Vector:
        r"""
        Correct the errors in a received vector, and return the message that was sent.

        This is :meth:`decode_to_code` followed by :meth:`unencode`.

        INPUT:

        - ``word`` -- the received vector, or a pair of it and its :ref:`erasures <erasures>`
        - ``decoder_name`` -- (optional) the name of a decoder, as for :meth:`decoder`
        - ``arguments``, ``options`` -- the decoder's own arguments, such as ``metric``, as for :meth:`decoder`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().decode_to_message([1, 0, 0, 0, 3, 1, 1, 2], metric="lee")
            (1, 0, 0, 0)
        """
        return self.unencode(self.decode_to_code(word, decoder_name, *arguments, **options))
