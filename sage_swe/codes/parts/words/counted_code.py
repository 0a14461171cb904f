"""A code with all that is known of it."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage_swe.algebra.metrics import weight_of
from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.solvers.knowledge import Knowledge
from swe_engine.rings.weight import Weight


class CountedCode(CodeParent):
    """What the parts that ask a solver share."""

    @cached_property
    def _known(self) -> Knowledge:
        """It is made at its first use, as a search drops most codes before that."""
        return Knowledge(self._space, self._source)

    def _weight(self, metric: Any) -> Weight:
        return weight_of(metric, self._alphabet)
