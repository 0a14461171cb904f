r"""
Within its ``decoding_radius()`` a decoder returns the word that was sent. Beyond it, it
returns some word of the code or raises Sage's ``DecodingError``. The radius is half the
minimum distance, or a quarter of it for Euclidean weights, which are squares.

``decoder_type()`` has Sage's words. A ``'complete'`` decoder finds a nearest word to every vector,
and a ``'bounded_distance'`` one may give up beyond its radius. ``'always-succeed'`` speaks of the errors
within the radius; only a ``torsion_decoder`` that ``'might-fail'`` takes it away.
"""

from sage_swe.codes.decoders.decoder import RingDecoder
from sage_swe.codes.decoders.lifted import LiftedDecoder
from sage_swe.codes.decoders.nearest_neighbor import NearestNeighborDecoder
from sage_swe.codes.decoders.permutation import PermutationDecoder
from sage_swe.codes.decoders.syndrome import SyndromeDecoder

DECODERS: dict[str, type[RingDecoder]] = {
    kind._name: kind for kind in (SyndromeDecoder, NearestNeighborDecoder, LiftedDecoder, PermutationDecoder)
}
