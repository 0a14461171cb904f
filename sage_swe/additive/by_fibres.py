"""The routes through the fibres of a code with the moduli 2 and 4."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from sage_swe.additive.knowledge import GroupKnowledge
from sage_swe.algebra.block_weights import BlockWeight
from sage_swe.algorithms import fibres
from sage_swe.algorithms.fibres import Fibres
from sage_swe.solvers.knowledge import Lightest
from sage_swe.solvers.planner import Offer, Route, Way
from swe_engine.runtime.cost import Cost

_WORTH_THE_DUAL = 0.005  # seconds
_LONGEST_ZERO_FIBRE = 0.002  # seconds; the search of a binary code takes about as long to set up


def count_ways(known: GroupKnowledge, weight: BlockWeight) -> Iterator[Way[dict[int, int]]]:
    """Yield the ways to the numbers of words by weight."""
    space, weights = known.space, fibres.weights_of(known.space, weight)
    if weights is None:
        return

    def route(of_dual: bool) -> Route[dict[int, int]]:
        counted = Fibres(space.characters if of_dual else space)
        run = partial(fibres.distribution, counted, weights, space.size(), of_dual)
        return Route(counted.count_cost(), run, model="fibres").then(
            lambda counts: {weight.divisor * each: count for each, count in counts.items()}
        )

    yield route(of_dual=False)
    yield Offer(lambda: [route(of_dual=True)], _WORTH_THE_DUAL)


def takes(known: GroupKnowledge, weight: BlockWeight) -> bool:
    """Return whether the fibres suit a code. Without residues or without the modulus 2, its image is as good."""
    space = known.space
    return fibres.weights_of(space, weight) is not None and 2 in space.moduli and bool(space.parts[0].free_rank)


def search_route(
    known: GroupKnowledge, weight: BlockWeight, limit: int | None, distance: Callable[[GroupKnowledge], int]
) -> Route[Lightest]:
    """Return the route to the distance, or to a word below a limit. ``distance`` finds that of a subgroup."""
    space, unit, weights = known.space, weight.divisor, fibres.weights_of(known.space, weight)
    assert weights is not None
    code = Fibres(space)
    bound = (known.heaviest(weight) if limit is None else limit - 1) // unit
    enough = 0 if limit is None else bound
    look = code.search(weights, bound)._replace(enough=enough, most_level=2, most_cost=max(weights[0], weights[2]))
    first = look.lightest(0)
    search = code.search(weights, first[0] - 1 if first else bound)._replace(enough=enough)
    zero_seconds = code.fibre_seconds(search, 0)
    # The distance of the words of order 2 is the work of a binary search, unless one of them is wanted.
    search = search._replace(takes_zero=limit is not None or zero_seconds < _LONGEST_ZERO_FIBRE)
    is_found = limit is not None and bool(first)
    seconds = 0 if is_found else code.search_seconds(search) + zero_seconds * search.takes_zero

    def run() -> Lightest:
        if limit is not None:
            found = first or search.lightest(seconds)
            return Lightest(1, unit * found[0], code.word(found[1:], space)) if found else Lightest(limit)
        least = first[0]
        if not search.takes_zero:
            pairs = zip(space.basis, space.orders, strict=True)
            torsion = space.with_rows([[order // 2 * entry for entry in row] for row, order in pairs])
            least = min(least, distance(GroupKnowledge(torsion)) // unit)
        least, *_ = search._replace(bound=least - 1).lightest(seconds) or [least]
        return Lightest(unit * least, unit * least)

    return Route(Cost(seconds, 0, "information_sets"), run, model="fibres")
