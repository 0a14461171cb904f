"""The problems about supports: of subcodes, and of words on each part of the coordinates."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from sage_swe.enumerators.moments import SplitTerms
from sage_swe.solvers.knowledge import Bounds, Counts, Knowledge
from sage_swe.solvers.planner import Way
from sage_swe.solvers.problems import Algorithm, Place, Problem
from sage_swe.weights.weight import Weight, symbol_weight
from swe_engine.subsets.vanishing import Vanishing


class SupportAlgorithm(Algorithm):
    """An algorithm that may answer these problems too."""

    def vanishing_words(self, problem: VanishingWords) -> Iterable[Way[Vanishing]]:
        """Yield ways to the numbers of sets of coordinates by their size and by the words that vanish on them."""
        return ()

    def hierarchy(self, problem: Hierarchy) -> Iterable[Way[list[int]]]:
        """Yield ways to the generalized Hamming weights."""
        return ()

    def higher_weights(self, problem: HigherWeights) -> Iterable[Way[Counts]]:
        """Yield ways to the numbers of subcodes of one dimension by the size of their supports."""
        return ()

    def split_counts(self, problem: SplitCounts) -> Iterable[Way[SplitTerms]]:
        """Yield ways to the numbers of words by their weights on each part."""
        return ()


def hamming_of(known: Knowledge) -> Weight:
    """Return the Hamming weight of any code."""
    entries = {alphabet: symbol_weight(alphabet, "hamming") for alphabet in set(known.space.alphabets)}
    return Weight(map(entries.__getitem__, known.space.alphabets))


@dataclass
class VanishingWords(Problem[Vanishing]):
    """The numbers of sets of coordinates, by their size and by the number of words that vanish on them."""

    known: Knowledge

    def _place(self) -> Place:
        return self.known.answers(None), "vanishing words"

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Vanishing]]:
        return algorithm.vanishing_words(self) if isinstance(algorithm, SupportAlgorithm) else ()


@dataclass
class Hierarchy(Problem[list[int]]):
    """The least support of a subcode of each positive dimension, in a code over a field."""

    known: Knowledge

    what = "the weight hierarchy"
    advice = "ask for minimum_distance(), which is its first member, or for a shorter code"

    def _place(self) -> Place:
        return self.known.answers(None), "hierarchy"

    def _learn(self, answer: list[int]) -> list[int]:
        if answer:
            self.known.distance(hamming_of(self.known)).learn(Bounds(answer[0], answer[0]))
        return answer

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[list[int]]]:
        return algorithm.hierarchy(self) if isinstance(algorithm, SupportAlgorithm) else ()


@dataclass
class HigherWeights(Problem[Counts]):
    """The numbers of subcodes of a ``dimension`` by the size of their supports, in a code over a field."""

    known: Knowledge
    dimension: int

    what = "this higher weight distribution"
    advice = "ask for generalized_hamming_weights(), or for a shorter code"

    def _place(self) -> Place:
        return self.known.answers(None), ("higher weights", self.dimension)

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[Counts]]:
        return algorithm.higher_weights(self) if isinstance(algorithm, SupportAlgorithm) else ()


@dataclass
class SplitCounts(Problem[SplitTerms]):
    """The numbers of words by their weights on the ``parts`` of a partition of the coordinates. None is empty."""

    known: Knowledge
    weight: Weight
    parts: list[list[int]]

    what = "this split weight enumerator"
    advice = "ask for a shorter code, or for Hamming weights with few coordinates outside the largest part"

    def _ask(self, algorithm: Algorithm) -> Iterable[Way[SplitTerms]]:
        return algorithm.split_counts(self) if isinstance(algorithm, SupportAlgorithm) else ()
