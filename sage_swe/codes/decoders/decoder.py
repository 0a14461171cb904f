"""What all decoders share: their arguments, how they are compared and saved, and erasures."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from numbers import Number
from typing import Any, ClassVar

from sage.coding.decoder import Decoder, DecodingError
from sage.rings.integer_ring import ZZ
from sage.structure.element import InfinityElement

from sage_swe.codes.decoders.received import read_received
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.codes.saved import plain_metric, saved_metric
from sage_swe.decoding.erasures import Erasures
from sage_swe.decoding.error_finders import ErrorFinder, unique_radius
from sage_swe.sage_types import Integer, Vector
from sage_swe.solvers import cosets, distances
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import LeaderWeights
from sage_swe.weights.metrics import fixed_metric
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime import saved


def _name_of(argument: Any, number: str) -> str:
    """Return the keyword that a positional argument of a decoder stands for, by its type."""
    if isinstance(argument, Decoder | list | tuple):
        return "torsion_decoder"
    return number if isinstance(argument, Number | InfinityElement | None) else "metric"


def named_arguments(arguments: Sequence[Any], options: dict[str, Any], number: str) -> dict[str, Any]:
    """Return the arguments of a decoder by name. A number is the radius, as in Sage, and gets the name ``number``."""
    named = dict(options)
    for argument in arguments:
        name = _name_of(argument, number)
        if name in named:
            raise TypeError(f"a decoder takes one {name}, not both {named[name]!r} and {argument!r}")
        named[name] = argument
    return named


@saved.reads("decoder")
def _saved_decoder(data: saved.Data) -> RingDecoder:
    """Return a saved decoder."""
    code = data["code"]
    return code.decoder(data["name"], metric=saved_metric(data["metric"], code), **data["options"])


@requests
class RingDecoder(Decoder):
    """The base class of the decoders. Each finds the error in a received vector, and subtracts it."""

    _name: ClassVar[str]
    _radius_name: ClassVar[str] = "maximum_error_weight"  # the keyword that a number stands for
    _keywords: ClassVar[tuple[str, ...]] = ("metric",)
    _decoder_type = frozenset({"hard-decision"})
    _find: ErrorFinder
    _last_erasures: Erasures | None = None  # a simulation seldom meets a set twice, so no others are kept

    def __init__(self, code: CountedCode, metric: Any, **options: Any) -> None:
        super().__init__(code, code.ambient_space(), "GeneratorMatrix")
        metric = fixed_metric(metric, code._weight)
        self._weight = code._weight(metric)
        self._options = {"metric": metric, **options}

    def _repr_(self) -> str:
        return f"{self._name} decoder for {self.code()}, by {self._weight.name} weight"

    def _latex_(self) -> str:
        return rf"\text{{{self._name} decoder for }}{self.code()._latex_()}"

    def _instance_decoder_type(self) -> set[str]:
        """Return Sage's words for what this decoder does. Sage makes this the ``decoder_type`` of an instance."""
        return set(self._decoder_type)

    def _key(self) -> tuple[object, ...]:
        _, *other_options = self._options.values()  # the weight stands for the metric, which comes first
        return self._name, self.code(), self._weight, other_options

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RingDecoder) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key()[:3])  # the options may be lists

    def __reduce__(self) -> saved.Reduction:
        code = self.code()
        options = dict(self._options)
        metric = plain_metric(options.pop("metric"), code)
        return saved.reduction("decoder", {"code": code, "name": self._name, "metric": metric, "options": options})

    @cached_property
    def _radius(self) -> int:
        code = self.code()
        if not code.rank():
            return int(self._weight.heaviest)
        return unique_radius(self._weight, distances.distance(code._known, self._weight))

    def decoding_radius(self) -> Integer:
        """Return the weight up to which every error is corrected."""
        return ZZ(self._radius)

    def _covering_radius(self) -> int:
        return max(LeaderWeights(self.code()._known, self._weight).answer())

    def _bounded_reach(self) -> int:
        """Return the distance up to which a decoder that is not complete finds a nearest word."""
        return int(self.decoding_radius())

    def maximum_error_weight(self) -> Integer:
        r"""
        Return the distance from the code up to which every vector is decoded to a nearest word.

        For a complete decoder that is the covering radius, as in Sage.

        EXAMPLES::

            sage: from sage_swe import *
            sage: D = Octacode().decoder("Syndrome", "lee", 3)
            sage: D.decoding_radius(), D.maximum_error_weight()
            (2, 3)
            sage: Octacode().decoder("Syndrome", "lee", oo).maximum_error_weight()
            4
        """
        return ZZ(self._covering_radius() if "complete" in self.decoder_type() else self._bounded_reach())

    def _find_with_erasures(self, erasures: Erasures, vector: Rows[SymbolRing]) -> Rows[SymbolRing] | None:
        """Return an error that is right outside some erasures. Here it is a coset leader of the punctured code."""
        kept = erasures.kept
        return erasures.spread(
            cosets.leader(Knowledge(erasures.punctured), self._weight.on(kept), vector.columns(kept))
        )

    def _error(self, vector: Rows[SymbolRing], erased: Sequence[int]) -> Rows[SymbolRing] | None:
        """Return a vector minus its word, if that is found."""
        if not erased:
            return self._find(vector)
        space, erasures = self.code()._space, self._last_erasures
        if erasures is None or erasures.erased != erased:
            erasures = self._last_erasures = Erasures(space, erased)
        if not erasures.are_recoverable:
            raise DecodingError("several words agree outside the erased positions, so the erasures cannot be filled in")
        if (error := erasures.error(vector)) is not None:
            return error
        if (error := self._find_with_erasures(erasures, vector)) is None:
            return None
        corrected = space.difference(vector, error)
        if (rest := erasures.error(corrected)) is None:
            raise ArithmeticError("the error that was found leaves no word")
        return space.difference(vector, space.difference(corrected, rest))

    def decode_to_code(self, r: Any) -> Vector:
        r"""
        Correct the errors in a received vector, and return the word of the code.

        A decoder that is not complete may raise Sage's ``DecodingError`` beyond its radius. Every decoder raises it if
        several words agree outside the erasures.

        INPUT:

        - ``r`` -- the received vector, or a pair of it and its :ref:`erasures <erasures>`: a vector with a 1 at each
          erased position and zeros elsewhere, or the set of those positions

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().decoder(metric="lee").decode_to_code([1, 0, 0, 0, 3, 1, 1, 2])
            (1, 0, 0, 0, 3, 1, 2, 1)

        Here the first entry is erased, and the last is wrong::

            sage: Octacode().decoder(metric="lee").decode_to_code(([0, 0, 0, 0, 3, 1, 2, 2], {0}))
            (1, 0, 0, 0, 3, 1, 2, 1)
        """
        row, erased = read_received(self.code(), r)
        if (error := self._error(row, erased)) is None:
            raise DecodingError("the error is beyond this decoder; try 'NearestNeighbor', which has no bound on it")
        return self.code()._alphabet.vector(self.code()._space.difference(row, error).symbols())
