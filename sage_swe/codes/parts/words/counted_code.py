"""A code with all that is known of it."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage_swe import catalogue  # noqa: F401  which gives the problems their algorithms
from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.weights.metrics import weight_of
from sage_swe.weights.weight import Weight, uniform


class CountedCode(CodeParent):
    """What the parts that ask a solver share."""

    @cached_property
    def _known(self) -> Knowledge:
        """It is made at its first use, as a search drops most codes before that."""
        return Knowledge(self._space, self._known_automorphisms, self._lifts)

    def _weight(self, metric: Any) -> Weight:
        return uniform(weight_of(metric, self._alphabet, self._alphabet.chain), self._space.length)
