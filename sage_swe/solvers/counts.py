"""The numbers of words by weight, the list of the words of one weight, and the theta series."""

from __future__ import annotations

from collections.abc import Iterable

from sage_swe.distance.scan import list_cost
from sage_swe.modules.code_space import Word
from sage_swe.solvers.knowledge import Counts, Knowledge
from sage_swe.solvers.planner import MOMENT, Question, Way, attempt
from sage_swe.solvers.problems import ENUMERATING, SEARCHING, Distribution, LightCounts, Problem, Theta, WordList
from sage_swe.solvers.searching import searcher_of
from sage_swe.weights import metrics
from sage_swe.weights.weight import Weight
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import capped

_LONGEST_COUNT_FOR_A_LIST = 180.0  # seconds


def check_algorithm(algorithm: str | None) -> None:
    """Refuse an algorithm for weights that is unknown."""
    if algorithm not in (None, *ENUMERATING, *SEARCHING):
        names = ", ".join(map(repr, [*ENUMERATING, *SEARCHING]))
        advice = f"; for that metric ask for weight_counts({algorithm!r}) or minimum_distance(metric={algorithm!r})"
        hint = advice if algorithm in metrics.NAMES else ""
        raise ValueError(f"algorithm must be {names} or None, not {algorithm!r}{hint}")


def all_counts(known: Knowledge, weight: Weight, algorithm: str | None = None) -> Problem[Counts]:
    """Return the problem of counting all words by weight. The search for light words does that only if it is asked."""
    check_algorithm(algorithm)
    are_all_counted = known.counts(weight).bound == weight.heaviest
    a_search_has_counted_all = are_all_counted and not Distribution(known, weight).kept_answer()
    if algorithm in SEARCHING or (algorithm is None and a_search_has_counted_all):
        return LightCounts(known, weight, weight.heaviest, algorithm)
    return Distribution(known, weight, algorithm)


def counts_up_to(known: Knowledge, weight: Weight, bound: int, algorithm: str | None = None) -> Counts:
    """Count the words by weight, up to a bound."""
    check_algorithm(algorithm)
    if algorithm in ENUMERATING:
        counts = Distribution(known, weight, algorithm).answer()
        return {value: count for value, count in counts.items() if value <= bound}
    return LightCounts(known, weight, bound, algorithm).answer()


def expected_length(problem: WordList) -> float:
    """Return the length of a list: exactly if the words were counted, and else as for a random code."""
    bound, counts = problem.known.counts(problem.weight)
    if problem.high <= bound:
        return capped(sum(count for each, count in counts.items() if problem.low <= each <= problem.high))
    return searcher_of(problem.known, problem.weight).expected_words(problem.high)


def listing(problem: WordList) -> Question[list[Word]]:
    """Return the question for the words as a list, whose price includes holding them all."""

    def held(words: Iterable[Word]) -> list[Word]:
        return list(words)

    def ways() -> list[Way[list[Word]]]:
        cost = list_cost(expected_length(problem), problem.known.space.length)
        return [way.then(held, cost) for way in problem.ways()]

    return Question(ways, problem.what, problem.advice)


def words_of_weight(known: Knowledge, weight: Weight, value: int) -> list[Word]:
    """Return the words of one weight."""
    if value == 0:
        return [(0,) * known.space.length]
    least = known.distance(weight).in_sight().lower
    if not least <= value <= weight.heaviest or value % weight.divisor or known.space.size() == 1:
        return []
    question = listing(WordList(known, weight, value, value))
    if value > known.counts(weight).bound:
        # Where counting is no dearer than listing, learn the exact number. It decides whether the list fits.
        seconds = min(3 * question.estimate().seconds, _LONGEST_COUNT_FOR_A_LIST, current_budget().available() / 3)
        attempt(max(MOMENT, seconds), lambda: counts_up_to(known, weight, value))
    bound, counts = known.counts(weight)
    count = counts.get(value, 0) if value <= bound else None
    words = [] if count == 0 else question.answer()
    if count is not None and count != len(words):
        raise ArithmeticError("the list of words does not match their count")
    return sorted(words)


def theta_coefficients(known: Knowledge, euclidean: Weight, prec: int) -> Counts:
    """Return the number of vectors of each norm in the Construction A lattice. Those from ``prec`` on mean nothing."""
    half = (min(each.size for each in known.space.alphabets) + 1) // 2
    if prec <= half**2:  # each word has at most one vector this short above it
        return counts_up_to(known, euclidean, max(0, prec - 1))
    return Theta(known, euclidean, prec).answer()
