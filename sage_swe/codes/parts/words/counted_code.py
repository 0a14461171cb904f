"""A code with all that is known of it."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algebra.metrics import entry_weight_of, weight_of
from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.codes.solver_sets import FOR_CHAIN_RINGS, FOR_GROUPS, Solvers
from sage_swe.solvers.knowledge import Knowledge


class CountedCode(CodeParent):
    """What the parts that ask a solver share."""

    @property
    def _solvers(self) -> Solvers:
        return FOR_CHAIN_RINGS if self._alphabet.is_chain else FOR_GROUPS

    @cached_property
    def _known(self) -> Knowledge:
        """It is made at its first use, as a search drops most codes before that."""
        return self._solvers.knowledge(self._space, self._source)

    def _weight(self, metric: Any) -> Any:
        """Return a ``Weight`` over a chain ring, and else a ``BlockWeight``."""
        alphabet = self._alphabet
        if alphabet.is_chain:
            return weight_of(metric, alphabet)
        return BlockWeight((entry_weight_of(metric, alphabet, alphabet.chain),) * self._space.length)
