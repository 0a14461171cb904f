"""
The dual of a code, where that has fewer words. MacWilliams's identity turns its enumerators into those of the code.

Over a chain ring this is the Euclidean dual. For any other code it is the group of the characters that vanish on the
code. Neither depends on the form by which a user asks for a dual.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sage.rings.integer_ring import ZZ

from sage_swe.enumerators.complete import Packed, dual_complete_enumerator
from sage_swe.enumerators.cost import dual_complete_cost
from sage_swe.enumerators.key_counts import Transform, has_transform
from sage_swe.enumerators.swe import DualSwe, ListedSwe, Swe
from sage_swe.enumerators.terms import Terms
from sage_swe.enumerators.weights import coset_series
from sage_swe.modules.subgroups import as_subgroup
from sage_swe.routes.chain_enumerators import in_words_of_norm, open_norm, series_ways, theta_needs_symbols
from sage_swe.routes.fast_case import row_space_of, smaller_dual
from sage_swe.routes.words import words_of
from sage_swe.solvers.knowledge import Counts, Knowledge
from sage_swe.solvers.planner import Offer, Way
from sage_swe.solvers.problems import Algorithm, Complete, Distribution, KeyCounts, Symmetrized, Theta

_WORTH_THE_CHARACTERS = 0.005  # seconds


def _characters(known: Knowledge) -> Knowledge:
    return Knowledge(as_subgroup(known.space).characters)


class Dual(Algorithm):
    """It keeps no word, so it answers only for enumerators. The search over pairs sees to both sides by itself."""

    names = ("enumeration",)

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        if dual := smaller_dual(problem.known):
            q = row_space_of(dual).ring.q
            for way in words_of(dual).term_ways("supports"):
                yield way.then(lambda terms: DualSwe(ListedSwe(q, terms)))

    def complete(self, problem: Complete) -> Iterator[Way[Terms]]:
        if dual := smaller_dual(problem.known):
            own, theirs = words_of(problem.known), words_of(dual)
            transform = partial(dual_complete_enumerator, ring=row_space_of(dual).ring)
            cost = dual_complete_cost(own.shape, own.keys("symbols"), theirs.keys("symbols"))
            yield from (way.then(transform, cost) for way in theirs.term_ways("symbols"))

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        if (weight := open_norm(problem)) and (dual := smaller_dual(problem.known)):
            t = ZZ["t"].gen()
            for way in series_ways(dual, lambda symbol: t ** weight(symbol), problem.weight.heaviest + 1, is_dual=True):
                yield in_words_of_norm(way, weight)

    def theta(self, problem: Theta) -> Iterator[Way[Counts]]:
        if theta_needs_symbols(problem) and (dual := smaller_dual(problem.known)):
            series = partial(coset_series, modulus=dual.space.ring.size, prec=problem.prec)
            yield from series_ways(dual, series, problem.prec, is_dual=True)

    def key_counts(self, problem: KeyCounts) -> Iterator[Way[Packed]]:
        space = problem.known.space

        def ways() -> Iterator[Way[Packed]]:
            transform = Transform(as_subgroup(space), problem.keys)
            cost = transform.cost(space.index(), min(problem.sums, space.size()))
            composition = transform.composition
            there = KeyCounts(problem.known.kept(_characters), composition.keys, composition.count())
            return (way.then(transform.counts, cost) for way in there.ways())

        if space.index() < space.size() and has_transform(problem.keys):
            yield Offer(ways, _WORTH_THE_CHARACTERS)
