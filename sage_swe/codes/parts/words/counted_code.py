"""A code with the solvers that keep what was counted of it."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage_swe.algebra.metrics import weight_of
from sage_swe.codes.parts.module.structure import CodeStructure
from sage_swe.solvers.distances import Distances
from sage_swe.solvers.enumerator import Counts
from sage_swe.solvers.weights import Weights
from swe_engine.rings.weight import Weight


class CountedCode(CodeStructure):
    """The solvers are made at their first use, as a search drops most codes before that."""

    @cached_property
    def _counts(self) -> Counts:
        return Counts(self._space, self._source)

    @cached_property
    def _weights(self) -> Weights:
        return Weights(self._counts)

    @cached_property
    def _distances(self) -> Distances:
        return Distances(self._weights)

    def _weight(self, metric: Any) -> Weight:
        return weight_of(metric, self._alphabet)
