"""What the solvers need of an alphabet in order to search it for light words."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Protocol

from swe_engine.light.problem import Goal
from swe_engine.light.staged import StagedSearch
from swe_engine.rings.rows import Rows

Word = tuple[int, ...]


class Searcher(Protocol):
    """Sets up the searches of one nonzero code under one weight. A search is ``None`` if the kernels cannot hold it."""

    limits: str  # what the user then reads
    can_collide: bool

    def least_seconds(self) -> float:
        """Return the time of a rival from which on a search is worth setting up."""

    def divisor(self) -> int:
        """Return a number that divides the weights of all words."""

    def expected_words(self, bound: int) -> float:
        """Return how many words within a bound a random code of this size has, or 0 if that is unknown."""

    def search(self, goal: Goal, bound: int) -> StagedSearch | None:
        """Return a search among the nonzero words within a bound."""

    def search_of_coset(self, offset: Rows, bound: int) -> StagedSearch | None:
        """Return a search for the lightest vector of a coset."""

    def listed_words(self, search: Any) -> Iterable[Word]:
        """Return all words within the bound of a finished search for a list."""
