"""Hamming weights, of words and of subcodes, from sets of coordinates. The size of the alphabet hardly matters."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from sage.rings.integer_ring import ZZ

from sage_swe.enumerators import moments
from sage_swe.enumerators.swe import ListedSwe, Swe
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.subgroups import as_subgroup
from sage_swe.routes.chain_enumerators import look_for_group
from sage_swe.routes.fast_case import row_space_of, smaller_dual
from sage_swe.solvers.knowledge import Counts, Knowledge
from sage_swe.solvers.planner import Answer, Offer, Route, Trial, Way, attempt
from sage_swe.solvers.problems import Distribution, Minimum, Symmetrized
from sage_swe.solvers.supports import Hierarchy, HigherWeights, SupportAlgorithm, VanishingWords, hamming_of
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.checkpoint import Described, recorded_split
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.options import current_options
from swe_engine.subsets.branches import ALL_SETS, MOST_GAIN, BranchSplit, SetBranch, orbit_branches
from swe_engine.subsets.cost import ALGORITHM, hierarchy_cost, search_work, sets_cost
from swe_engine.subsets.fields import MAX_FIELD
from swe_engine.subsets.hierarchy import HierarchySearch
from swe_engine.subsets.vanishing import SetCount, StandardForm, Vanishing

_WORTH_PRICING = 0.003  # seconds, and as much again for each 100 coordinates
_WORTH_SYMMETRY = 0.3  # seconds
_BRANCHES_A_SECOND = 300  # of the work without symmetry
_LEAST_SET_SECONDS = 2e-11
_LONGEST_WAIT = 1000.0  # seconds of another route, from which on any code gets a price
_MOMENT_SECONDS = 1e-7  # for each pair of a size and a weight


def _set_count(space: CodeSpace) -> SetCount:
    if isinstance(space, RowSpace) and space.ring.q < MAX_FIELD:
        return SetCount((StandardForm(*space.form),), 1, ((space.ring.m,),) * space.length)
    group = as_subgroup(space)
    sizes = [ZZ(alphabet.size) for alphabet in space.alphabets]
    alphabets = tuple(tuple(int(size.valuation(part.ring.p)) for part in group.parts) for size in sizes)
    return SetCount(tuple(StandardForm(*part.form) for part in group.parts), space.ring.degree, alphabets)


def _by_branches(
    known: Knowledge,
    count: Described,
    price: Callable[[Sequence[SetBranch]], Cost],
    run: Callable[[Sequence[SetBranch], float], Answer],
) -> Iterator[Way[Answer]]:
    """Yield the route through all sets, and the offer of one through their orbits."""

    def route(branches: Sequence[SetBranch]) -> Route[Answer]:
        cost = price(branches)
        task = partial(run, branches, cost.seconds)
        return Route(cost, task, lambda: recorded_split(count, BranchSplit) is not None)

    def by_orbits() -> Iterator[Route[Answer]]:
        permutations = [each.images for each in known.automorphisms.generators()]
        branches = orbit_branches(permutations, _BRANCHES_A_SECOND * plain.cost.seconds)
        if len(branches) > 1:
            yield route(branches)

    yield (plain := route([ALL_SETS]))
    if plain.cost.seconds < MOST_GAIN * max(1.0, current_options().max_seconds):
        yield Offer(by_orbits, _WORTH_SYMMETRY)


def _counting_ways(known: Knowledge) -> Iterator[Way[Vanishing]]:
    count = _set_count(known.space)
    return _by_branches(known, count, partial(sets_cost, count), count.counts)


def _least_seconds(space: CodeSpace) -> float:
    """Return a time that even a symmetric code needs. The price takes a generator matrix, which a lift may lack."""
    if not isinstance(space, RowSpace):
        return 0
    each = _LEAST_SET_SECONDS * (1 if space.ring.m == 1 else 1 + 10**4 // space.ring.q)
    return min(each * capped(math.comb(space.length, space.rank)), _LONGEST_WAIT)


def _mds_ways(known: Knowledge) -> Iterator[Way[Vanishing]]:
    """Yield the route of a code that is known to meet Singleton's bound, or a look at the distance if it may."""
    space = known.space
    n, symbols = space.length, space.most_symbols
    k = int(ZZ(space.size()).exact_log(symbols))
    if not k or space.size() != symbols**k or space.index() != symbols ** (n - k):
        return
    weight, residues = hamming_of(known), space.ring.q if isinstance(space, RowSpace) else symbols

    def if_known() -> list[Route[Vanishing]]:
        route = Route(Cost(_MOMENT_SECONDS * n, 0, ALGORITHM), partial(moments.of_mds_code, n, symbols, k), model="MDS")
        return [route] if known.distance(weight).bounds.lower > n - k else []

    def after_a_look() -> list[Route[Vanishing]]:
        attempt(current_budget().available() / 2, Minimum(known, weight, n - k + 1).answer)
        return if_known()

    if routes := if_known():
        yield from routes
    elif residues >= n - 2 and known.distance(weight).bounds.upper > n - k:
        yield Trial(after_a_look).as_long_shot()


def _read(known: Knowledge, read: Callable[[Vanishing, int], Answer]) -> Offer[Answer]:
    """Return the offer of something that the counts of the sets and the length determine."""
    n = known.space.length

    def ways() -> list[Way[Answer]]:
        reading = Cost(_MOMENT_SECONDS * n**2)
        return [way.then(lambda vanishing: read(vanishing, n), reading) for way in VanishingWords(known).ways()]

    return Offer(ways, _WORTH_PRICING * (1 + n / 100))


def _word_counts(vanishing: Vanishing, length: int) -> Counts:
    return moments.from_moments(moments.moments_of(vanishing, length))


def _is_over_field(space: CodeSpace) -> bool:
    return isinstance(space, RowSpace) and space.ring.m == 1


class CoordinateSets(SupportAlgorithm):
    """It takes any code. Over a field its Hamming weights are its swe, from which other algorithms read them."""

    names = (ALGORITHM,)

    def vanishing_words(self, problem: VanishingWords) -> Iterator[Way[Vanishing]]:
        known, space = problem.known, problem.known.space
        yield from _mds_ways(known)
        if dual := smaller_dual(known):
            turned = partial(moments.from_dual, length=space.length, symbols=space.ring.size, size=space.size())
            yield from (way.then(turned) for way in VanishingWords(dual).ways())
        else:
            yield Offer(partial(_counting_ways, known), _least_seconds(space))

    def distribution(self, problem: Distribution) -> Iterator[Way[Counts]]:
        if problem.weight.name == "hamming" and not _is_over_field(problem.known.space):
            yield _read(problem.known, _word_counts)

    def symmetrized(self, problem: Symmetrized) -> Iterator[Way[Swe]]:
        def read(vanishing: Vanishing, n: int) -> Swe:
            terms: dict[tuple[int, ...], int] = {(w, n - w): each for w, each in _word_counts(vanishing, n).items()}
            return ListedSwe(problem.known.space.ring.size, terms)

        if _is_over_field(problem.known.space):
            yield _read(problem.known, read)

    def higher_weights(self, problem: HigherWeights) -> Iterator[Way[Counts]]:
        known = problem.known
        yield _read(known, partial(moments.subcodes_by_support, r=problem.dimension, q=known.space.ring.size))
        yield from look_for_group(known, "linear", problem.ways)

    def hierarchy(self, problem: Hierarchy) -> Iterable[Way[list[int]]]:
        known, space = problem.known, row_space_of(problem.known)
        field, n, k = space.ring, space.length, space.rank
        yield _read(known, moments.hierarchy_of)
        if dual := smaller_dual(known):
            yield from (way.then(partial(moments.dual_hierarchy, length=n)) for way in Hierarchy(dual).ways())
        elif field.q < MAX_FIELD:
            search, work = HierarchySearch(space.generators), search_work(field, n, k)

            def run(branches: Sequence[SetBranch], seconds: float) -> list[int]:
                return search.weights(branches, work, seconds)

            yield from _by_branches(known, search, partial(hierarchy_cost, field, n, k), run)
        yield from look_for_group(known, "linear", problem.ways)
