"""The decoder that goes down to the torsion codes, or to the components."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.coding.decoder import Decoder, DecodingError
from sage.rings.integer_ring import ZZ
from sage.sets.cartesian_product import CartesianProduct

from sage_swe.codes.code_data import CodeData
from sage_swe.codes.decoders.decoder import RingDecoder
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.decoding.erasures import Erasures
from sage_swe.decoding.error_finders import DigitByDigit, ErasureFinder
from sage_swe.modules.code_space import minus
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import RowSpace
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.components import components_of
from sage_swe.rings.mixed_alphabet import MixedAlphabet
from sage_swe.sage_types import Integer
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def has_smaller_parts(alphabet: Alphabet | MixedAlphabet) -> bool:
    """Return whether a ring has several digits, or is a product of chain rings, so that ``'Lifted'`` can decode."""
    if not isinstance(alphabet, Alphabet):
        return False
    if alphabet.is_chain:
        return alphabet.chain.m > 1
    return all(each.alphabet.is_chain for each in components_of(alphabet.ring))


@requests
class LiftedDecoder(RingDecoder):
    r"""
    The decoder ``'Lifted'``, which finds one digit of the error at a time, in a torsion code.

    It corrects wrong symbols, whatever their size, over a ring of any depth.
    Over a product of chain rings, such as `\ZZ/N`, it decodes each component.

    INPUT:

    - ``code`` -- the code, which :meth:`~sage_swe.RingLinearCode.decoder` fills in
    - ``metric`` -- ``'hamming'``, the only choice
    - ``torsion_decoder`` -- (optional) a decoder of Sage's for a torsion code, or a list of them. With erasures
      it must be one that takes them, such as ``'ErrorErasure'`` of a Reed-Solomon code.

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = LiftedGolayCode(Zmod(2^100))
        sage: word = C.random_element()
        sage: received = channels.StaticErrorRateChannel(C.ambient_space(), 3)(word)
        sage: C.decode_to_code(received, "Lifted") == word
        True
        sage: C.decoder("Lifted", torsion_decoder=C.residue_code().decoder("Syndrome")).decode_to_code(received) == word
        True
    """

    _name = "Lifted"
    _keywords = "metric", "torsion_decoder"
    _decoder_type = frozenset({"hard-decision", "bounded_distance"})

    def __init__(self, code: CountedCode, metric: Any = "hamming", torsion_decoder: Any = ()) -> None:
        given = list(torsion_decoder) if isinstance(torsion_decoder, list | tuple) else [torsion_decoder]
        super().__init__(code, metric, torsion_decoder=given)
        if self._weight.name != "hamming":
            raise ValueError("the decoder 'Lifted' corrects Hamming errors; for other metrics take 'NearestNeighbor'")
        self._parts: dict[int, Decoder] = {}  # by the dimension of a torsion code or the number of a component
        self._by_parts: ErasureFinder
        if isinstance(code._space, RowSpace):
            self._by_digits(code, given)
        elif not has_smaller_parts(code._alphabet):
            raise ValueError("the decoder 'Lifted' needs a chain ring, or a product of such; take 'NearestNeighbor'")
        elif given:
            raise ValueError("a torsion_decoder needs a chain ring; give it to the decoders of the components()")
        else:
            self._parts = {number: each.decoder() for number, each in enumerate(code.components())}
            self._by_parts = self._error_by_components
        self._find = lambda vector: self._by_parts(vector, ())

    def _find_with_erasures(self, erasures: Erasures, vector: Rows[SymbolRing]) -> Rows[SymbolRing] | None:
        return self._by_parts(vector, erasures.erased)

    def _error_by_components(self, vector: Rows[SymbolRing], erased: Sequence[int]) -> Rows[SymbolRing] | None:
        """Return the sum of the errors that are found in the components, or ``None`` if one decoder gives up."""
        error = Rows(vector.ring, 1, vector.length)
        for component, decoder in zip(components_of(self.code().base_ring()), self._parts.values(), strict=True):
            if (found := decoder._error(component.projected(vector), erased)) is None:
                return None
            error = minus(error, -component.embedded(found))
        return error

    def _by_digits(self, code: CountedCode, given: Sequence[Any]) -> None:
        """Set up a decoder for each distinct torsion code. They are nested, so their dimensions tell them apart."""
        space = code._row_space
        field = code._alphabet.residue
        torsion = {rank: space.torsion_code(space.ranks.index(rank)) for rank in set(space.ranks)}
        for decoder in given:
            if not isinstance(decoder, Decoder):
                raise TypeError(
                    f"torsion_decoder must be a decoder, such as C.residue_code().decoder(), not {decoder!r}"
                )
            rows = decoder.code().generator_matrix()
            theirs = linear_span(alphabet_of(rows.base_ring()).rows(rows))
            if theirs not in torsion.values():
                raise ValueError(f"{decoder} belongs to no torsion code of this code")
            self._parts[theirs.rank] = decoder
        for rank in torsion.keys() - self._parts.keys():
            self._parts[rank] = code._new(CodeData.of(field, torsion[rank])).decoder()
        self._by_parts = DigitByDigit(space, {rank: _finder(each) for rank, each in self._parts.items()}).error

    def decoding_radius(self) -> Integer:
        radii = (
            each.decoding_radius(0) if _needs_erasures(each) else each.decoding_radius()
            for each in self._parts.values()
        )
        return ZZ(min(self._radius, *radii))

    def _instance_decoder_type(self) -> set[str]:
        may_fail = any("might-fail" in each.decoder_type() for each in self._parts.values())
        return {*self._decoder_type, "might-fail" if may_fail else "always-succeed"}


def _needs_erasures(decoder: Decoder) -> bool:
    """Return whether a decoder of Sage's over a field takes pairs of a vector and its erasures."""
    return isinstance(decoder.input_space(), CartesianProduct)


def _finder(decoder: Decoder) -> ErasureFinder:
    """Return how any decoder over a field finds errors."""
    if isinstance(decoder, RingDecoder):
        return decoder._error
    alphabet, needs_erasures = alphabet_of(decoder.code().base_ring()), _needs_erasures(decoder)

    def find(row: Rows[SymbolRing], erased: Sequence[int]) -> Rows[SymbolRing] | None:
        received = alphabet.vector(row.symbols())
        if needs_erasures:
            _, flags = decoder.input_space().cartesian_factors()
            try:
                word = decoder.decode_to_code((received, flags([int(t in erased) for t in range(row.length)])))
            except ValueError as error:  # Sage's 'ErrorErasure' may find a polynomial of too high a degree
                raise DecodingError(f"the torsion_decoder found no word: {error}") from error
        elif erased:
            raise ValueError(
                f"the torsion_decoder takes no erasures; give one that does, or none, in place of {decoder}"
            )
        else:
            word = decoder.decode_to_code(received)
        return minus(row, alphabet.row(word, row.length))

    return find
