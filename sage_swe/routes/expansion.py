"""What it costs to write out the swe of a code, which may have far more terms than its table."""

from __future__ import annotations

import math

from sage_swe.enumerators.cost import likely_terms, terms_below
from sage_swe.enumerators.terms import EXPANSION_ADVICE, expansion_cost
from sage_swe.routes.fast_case import row_space_of
from sage_swe.routes.partials import partials_of
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import attempt
from sage_swe.solvers.summands import summands_of
from swe_engine.runtime.budget import current_budget, require
from swe_engine.runtime.cost import Cost

_SECOND_LEVEL_SECONDS = 0.5  # that a closer bound may take, where the rough one would refuse


def _term_bound(known: Knowledge, m: int, dual: bool) -> int:
    """Bound the terms of the swe of the code or its dual modulo ``pi^m``."""
    table = partials_of(known).table
    n = known.space.length
    ranks = [table.rank(r) for r in range(m)]
    if dual:
        ranks = [n - rank for rank in reversed(ranks)]
    if not any(ranks):
        return 1
    summands = summands_of(known)
    if summands and m <= row_space_of(known).ring.m:
        # The copies of one summand choose a multiset of its terms.
        bounds = (math.comb(_term_bound(part, m, dual) + len(places) - 1, len(places)) for part, places in summands)
        return min(math.prod(bounds), math.comb(n + m, m))
    if m <= 2:
        return likely_terms(row_space_of(known).ring, n, ranks, 1)
    bound = likely_terms(row_space_of(known).ring, n, ranks, partials_of(known).source.group_order())
    if table.is_free(0, m) and table.knows(0, 2) and not current_budget().allows(expansion_cost(bound, m + 1, 0)):
        return _by_second_level(known, m, dual, bound)
    return bound


def _by_second_level(known: Knowledge, m: int, dual: bool, bound: int) -> int:
    """Lower the bound of a free code. After its first two digits, a word has only its zeros left to spread."""
    table = partials_of(known).table
    second_level = table.partial(0, 2) if dual else table.partial(2, 0)
    return min(bound, terms_below(m, [(2, exponents[-1]) for exponents in second_level]))


def swe_expansion_cost(known: Knowledge, m: int, dual: bool = False) -> Cost:
    """Estimate writing out the swe of the code or its dual modulo ``pi^m``."""
    bits = int(m * known.space.length * math.log2(row_space_of(known).ring.q) / 2)
    return expansion_cost(_term_bound(known, m, dual), m + 1, bits)


def require_expansion(known: Knowledge, i: int, j: int) -> None:
    """Refuse an enumerator if the swe modulo ``pi^i`` or the dual's modulo ``pi^j`` makes it too large."""

    def cost() -> Cost:
        return swe_expansion_cost(known, i) + swe_expansion_cost(known, j, dual=True)

    needed = cost()
    if not current_budget().allows(needed) and max(i, j) > 2:
        for part in [each.known for each in summands_of(known)] or [known]:
            if row_space_of(part).is_free():
                attempt(_SECOND_LEVEL_SECONDS, partials_of(part).question(2).answer)
        needed = cost()
    require(needed, "writing out this enumerator", EXPANSION_ADVICE)
