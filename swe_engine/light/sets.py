"""Finding information sets, and the free code that has the same one as a code with torsion."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import lru_cache

from swe_engine.light.problem import InformationSet
from swe_engine.rings.echelon import Echelon, divide, echelon, primitive_rows
from swe_engine.rings.rows import Rows


@lru_cache(maxsize=128)
def mask_of(columns: tuple[int, ...]) -> int:
    """Return the integer with a bit for each of some columns."""
    return sum(1 << t for t in columns)


def information_set(rows: Rows, order: Sequence[int], used: set[int]) -> InformationSet:
    """Return the information set that prefers the first columns of an order."""
    form = echelon(rows.columns(order))
    pivots = [order[t] for t in form.pivots]
    back = sorted(range(rows.length), key=order.__getitem__)
    return InformationSet(form.rows.columns(back), pivots, form.valuations, len(used.intersection(pivots)))


def random_set(rows: Rows, source: random.Random) -> InformationSet:
    """Return a random information set."""
    return information_set(rows, source.sample(range(rows.length), rows.length), set())


def more_sets(first: InformationSet, order: Sequence[int]) -> Iterator[InformationSet]:
    """Yield information sets with as many unused columns as can be had, as long as those are at least half."""
    used = set(first.pivots)
    rank = first.rows.height
    while 2 * (first.rows.length - len(used)) >= rank:
        unused_first = sorted(order, key=used.__contains__)
        found = information_set(first.rows, unused_first, used)
        if 2 * found.shared > rank:
            return
        used.update(found.pivots)
        yield found


def are_best(sets: Sequence[InformationSet]) -> bool:
    """Return whether no other order of the columns could give more sets, or sets that share less."""
    rank, length = sets[0].rows.height, sets[0].rows.length
    # The first sets together must repeat as many columns as they exceed the length by.
    *least_shared, shared_by_next = [max(0, count * rank - length) for count in range(1, len(sets) + 2)]
    return [each.shared for each in sets] == least_shared and 2 * shared_by_next > rank


def free_cover(columns: InformationSet) -> tuple[InformationSet, Rows]:
    """
    Return a free code around a code, on the same information set, and parity checks that tell the code's words in it.

    The rows of the code, each divided by the generator of its place, span the cover. A word of the cover lies in the
    code if its coefficient at each of them is a multiple of that generator. For the valuation ``e``, this says that the
    generator of the place ``m - e`` kills the coefficient. The coefficients are linear in the entries at the pivots, so
    each row that is not free gives one check, which is zero at all other columns.
    """
    ring, rank = columns.rows.ring, columns.rows.height
    primitive = primitive_rows(Echelon(columns.rows, list(columns.pivots), list(columns.valuations)))
    on_pivots = Echelon(primitive.columns(columns.pivots), list(range(rank)), [0] * rank)
    inverse, _ = divide(Rows.diagonal(ring, [1] * rank), on_pivots)  # from the entries at the pivots to coefficients
    torsion = [a for a, place in enumerate(columns.valuations) if place]
    killers = [ring.q ** (ring.m - columns.valuations[a]) for a in torsion]
    pivot_checks = inverse.columns(torsion) @ Rows.diagonal(ring, killers)
    with_zero_row = pivot_checks.stack(Rows(ring, 1, len(torsion)))
    row_of = {t: a for a, t in enumerate(columns.pivots)}
    checks = with_zero_row.rows([row_of.get(t, rank) for t in range(primitive.length)])
    cover = columns._replace(rows=inverse @ primitive, valuations=[0] * rank)
    return cover, checks
