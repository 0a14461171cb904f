"""A code with all that is known of it."""

from __future__ import annotations

from abc import abstractmethod
from functools import cached_property
from typing import Any

from sage_swe import catalogue  # noqa: F401  which gives the problems their algorithms
from sage_swe.codes.code_data import CodeData
from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.weights.weight import Weight


class CountedCode(CodeParent):
    """What the parts that ask a solver share."""

    @cached_property
    def _known(self) -> Knowledge:
        """It is made at its first use, as a search drops most codes before that."""
        return Knowledge(self._space, self._known_automorphisms, self._lifts)

    @abstractmethod
    def _weight(self, metric: Any) -> Weight:
        """Return the weight that a user's metric stands for, or raise."""

    @staticmethod
    @abstractmethod
    def _new(code_data: CodeData) -> CountedCode:
        """Return a :class:`~sage_swe.RingLinearCode`."""

    @abstractmethod
    def _other_code(self, other: object) -> CountedCode:
        """Return a second code as one of this kind, or raise."""
