"""The decoder with a table."""

from __future__ import annotations

import math
from itertools import product
from typing import Any

from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.codes.decoders.decoder import RingDecoder, named_arguments
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.decoding.erasures import Erasures
from sage_swe.decoding.error_finders import ErrorTable, stretch
from sage_swe.decoding.syndromes import CosetTable, coset_table_cost
from sage_swe.modules.code_space import CodeSpace
from sage_swe.sage_types import Integer
from sage_swe.weights.weight import Weight
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import current_budget

_QUICK_TABLE_SECONDS = 1.0
_ENTRIES_PER_LOOKUP = 4096  # of a generator matrix; a search among so many takes as long as one look into the table


def has_quick_table(space: CodeSpace, weight: Weight) -> bool:
    """Return whether the table of all cosets suits a decoder."""
    return coset_table_cost(space).seconds < _QUICK_TABLE_SECONDS and stretch(weight) <= 1


@requests
class SyndromeDecoder(RingDecoder):
    r"""
    The decoder ``'Syndrome'``, which looks the error up in a table.

    The table holds all cosets if that takes under a second, and the decoder then
    finds a nearest word to any vector. Otherwise it holds only the errors within the radius.

    It also holds only those for a weight without the triangle inequality, such as the
    Euclidean one. To decode any vector under such a weight, take ``'NearestNeighbor'``.

    INPUT:

    - ``code`` -- the code, which :meth:`~sage_swe.RingLinearCode.decoder` fills in
    - ``metric`` -- as for :meth:`~sage_swe.RingLinearCode.weight`
    - ``maximum_error_weight`` -- (optional) table just the errors up to this weight;
      ``oo``, or a weight that no vector exceeds, asks for the complete decoder even if it takes longer
    - ``arguments``, ``options`` -- these two, by name or without; then they may come in either order

    EXAMPLES::

        sage: from sage_swe import *
        sage: D = Octacode().decoder("Syndrome", metric="lee")
        sage: D.decoding_radius(), D.decode_to_code([1, 0, 0, 0, 3, 1, 1, 2])
        (2, (1, 0, 0, 0, 3, 1, 2, 1))
        sage: sorted(D.decoder_type())
        ['always-succeed', 'complete', 'hard-decision']

    As in Sage, a number is the weight of the heaviest errors in the table::

        sage: sorted(Octacode().decoder("Syndrome", 1).decoder_type())
        ['always-succeed', 'bounded_distance', 'hard-decision']
    """

    _name = "Syndrome"
    _keywords = "metric", "maximum_error_weight"
    _decoder_type = frozenset({"hard-decision", "dynamic"})

    def __init__(self, code: CountedCode, *arguments: Any, **options: Any) -> None:
        self._set_up(code, **named_arguments(arguments, options, self._radius_name))

    def _set_up(self, code: CountedCode, metric: Any = "hamming", maximum_error_weight: Any = None) -> None:
        super().__init__(code, metric)
        space = code._space
        heaviest = self._weight.heaviest
        is_quick = has_quick_table(space, self._weight)
        if maximum_error_weight is None:
            self._reach = heaviest if is_quick else self._radius
        elif maximum_error_weight == infinity:
            self._reach = heaviest
        else:
            self._reach = min(heaviest, integer(maximum_error_weight, "the error weight"))
        self._is_complete = self._reach == heaviest
        is_default = maximum_error_weight is None or (self._is_complete and is_quick)
        self._options["maximum_error_weight"] = None if is_default else self._reach
        if self._is_complete and stretch(self._weight) <= 1:
            self._find = CosetTable(space, self._weight).error
            return
        self._table = ErrorTable(space, self._weight, self._covering_radius() if self._is_complete else self._reach)
        self._find = self._table.error

    def _find_with_erasures(self, erasures: Erasures, vector: Rows[SymbolRing]) -> Rows[SymbolRing] | None:
        """In a long code, look up each way to fill in a few erasures. The right one has the lightest error."""
        space = erasures.space
        sizes = [space.alphabets[t].size for t in erasures.erased]
        errors = []
        if math.prod(sizes) * _ENTRIES_PER_LOOKUP <= space.rank * space.length:
            symbols = vector.symbols()
            for filling in product(*map(range, sizes)):
                current_budget().check()
                for t, symbol in zip(erasures.erased, filling, strict=True):
                    symbols[t] = symbol
                if (error := self._find(Rows(vector.ring, 1, vector.length, symbols))) is not None:
                    errors.append(error)
        if not errors:
            return super()._find_with_erasures(erasures, vector)
        return min(errors, key=lambda error: self._weight(error.symbols()))

    def decoding_radius(self) -> Integer:
        return ZZ(min(self._radius, self._reach))

    def _bounded_reach(self) -> int:
        return self._reach

    def _instance_decoder_type(self) -> set[str]:
        is_complete = self._is_complete or self._table.reaches_every_coset()
        return {"hard-decision", "always-succeed", "complete" if is_complete else "bounded_distance"}
