"""
Filling the table of a code or a family: by searches over live pairs, or from its direct summands.

The *window* ``(a, s)`` holds the ``s`` digits of a code from digit ``a`` on, and has one entry in the table. A search
to some level passes through all lower ones, so in a free code one search fills them all. The pairs of an MDS code die
out, and its search may go to the end at once. Any other search goes in *stages*, each half again as deep as the last,
so that pairs which multiply at every level are noticed in time.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from sage_swe.enumerators.cost import product_cost
from sage_swe.enumerators.table import Entry, Table
from sage_swe.enumerators.terms import divisible_by, mirror, product
from sage_swe.enumerators.weights import check_free_levels
from sage_swe.maps.automorphisms import restricted
from sage_swe.maps.source import KnownAutomorphisms, SingleCode, Source
from sage_swe.routes.fast_case import row_space_of
from sage_swe.routes.pairs import ADVICE, OBSTACLE, WHAT, PairSearches, SidedCensus
from sage_swe.routes.residue_code import WORTH_LIGHT_RESIDUES
from sage_swe.routes.triples import has_triples, triple_routes
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.planner import Offer, Question, Route, Way
from swe_engine.pairs.cost import Ranks, projected_cost
from swe_engine.runtime.budget import clock, current_budget, require
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import current_options

_FIRST_STAGE = 8  # levels, for a code whose search may never end
_SAMPLE_OF_WINDOWS = 8  # after which their pace is judged
# A search to the end serves every modulus. Planning and checking its levels take a few times its estimate.
_NEGLIGIBLE_SECONDS = 0.005
# Beyond these estimates, of the search as asked and of that to the end, no checkpoint holds the latter in its place.
_MOST_AS_ASKED, _MOST_TO_THE_END = 0.2, 0.5


class Partials:
    """A table, and the means to extend it."""

    def __init__(self, source: Source, table: Table) -> None:
        self.source = source
        self.table = table
        self._searches = PairSearches(source)
        self.residues = self._searches.residues
        self._dying: set[Ranks] = set()  # first digits of windows below which no pair lives

    @classmethod
    def of(cls, source: Source) -> Partials:
        """Return an empty table."""
        space = source.space(1)
        return cls(source, Table(space.ring.q, space.length, space.ranks))

    def _ranks(self, a: int, s: int, levels: int) -> Ranks:
        """Return the first torsion dimensions of a window and of its dual, whose digits run the other way."""
        table = self.table
        own = tuple(table.rank(a + r) for r in range(levels))
        dual = tuple(table.length - table.rank(a + max(0, s - 1 - r)) for r in range(levels))
        return own, dual

    def _missing(self, m: int) -> Iterator[tuple[int, int]]:
        """Yield the windows to search; the longest free one from a start settles the shorter ones."""
        table = self.table
        for a in table.starts(m):
            unknown = [s for s in table.levels(a, m) if not table.knows(a, s)]
            free = [s for s in unknown if table.is_free(a, s)]
            if free and table.start(a, 1) == a:
                yield a, free[-1]
            yield from ((a, s) for s in unknown if not table.is_free(a, s))

    def _whole_levels(self) -> int:
        """Return a level that few searches reach, and that still suits the kernels' fastest arithmetic."""
        return 32 if self.table.q == 2 else 24

    def _search_cost(self, m: int) -> Cost:
        searches = set()
        for a, s in self._missing(m):
            deepest = self._whole_levels() if self.table.is_free(a, s) else _FIRST_STAGE
            searches.add(self._ranks(a, s, min(s, deepest)))
        costs = (self._searches.question(ranks).estimate() for ranks in searches if _has_pairs(ranks))
        return sum(costs, Cost(algorithm="disjoint"))

    def _is_stage_begun(self, a: int, s: int, levels: int) -> bool:
        ranks = self._ranks(a, s, levels)
        return _has_pairs(ranks) and self._searches.question(ranks).is_begun()

    def _first_stage(self, a: int, s: int) -> int:
        """Return the level to which a window is searched first: the last of all, if that costs next to nothing."""
        if not self.source.is_known_mds():
            return min(s, _FIRST_STAGE)
        whole = self._whole_levels()
        if s >= whole or self._search_cost(s).seconds > _MOST_AS_ASKED:
            return min(s, whole)
        seconds = self._search_cost(whole).seconds
        if current_options().checkpoint and seconds < _MOST_TO_THE_END:  # an earlier run may have chosen either
            for levels in whole, s:
                if self._is_stage_begun(a, s, levels):
                    return levels
        return whole if seconds < _NEGLIGIBLE_SECONDS else s

    def _is_begun(self, m: int) -> bool:
        """Return whether the checkpoint folder holds a search for a window within ``m``."""
        return any(self._is_stage_begun(a, s, self._first_stage(a, s)) for a, s in self._missing(m))

    def _search(self, ranks: Ranks) -> tuple[SidedCensus, int]:
        """Return the outcome of a search, and the last level that some pair has reached."""
        outcome = self._searches.question(ranks).answer()
        levels = len(ranks[0])
        return outcome, levels - outcome.census.visited.count(0)

    def _stages_if_free(self, a: int, s: int) -> Iterator[SidedCensus]:
        """Each level on the way is a window too. Once the pairs have died, all longer ones vanish."""
        for levels in _deepening(self._first_stage(a, s), s):
            outcome, reached = self._search(self._ranks(a, s, levels))
            has_died = reached < levels
            entries = {(a, level): _pieces(outcome, level) for level in range(1, reached + 1)}
            self._adopt(entries, {a: reached} if has_died else {})
            if has_died or levels >= s:
                return
            yield outcome

    def _stages_unless_free(self, a: int, s: int) -> Iterator[SidedCensus]:
        """Only the last level is a window. If the pairs die before, so they do in all windows that begin alike."""
        for levels in _deepening(self._first_stage(a, s), s):
            ranks = self._ranks(a, s, levels)
            if ranks in self._dying:
                break
            outcome, reached = self._search(ranks)
            if reached == s:
                self._adopt({(a, s): _pieces(outcome, s)}, {})
                return
            if reached < levels:
                self._dying.add(ranks)
                break
            yield outcome
        self.table.entries[a, s] = [Entry(s - 1, 1, {})]

    def stages(self, a: int, s: int) -> Iterator[SidedCensus]:
        """Search a window ever deeper until it is settled, yielding each census that still has live pairs."""
        return self._stages_if_free(a, s) if self.table.is_free(a, s) else self._stages_unless_free(a, s)

    def _adopt(self, entries: dict[tuple[int, int], Sequence[Entry]], last_levels: dict[int, int]) -> None:
        """Add to the table what a search found, unless it fails the check."""
        table = self.table
        have_both_words = all(pieces[0].i and pieces[0].j for (_, s), pieces in entries.items() if s > 1)
        if len(entries) > 1 and have_both_words:
            a, _ = min(entries)
            check_free_levels(table.q, table.length, table.rank(a), list(entries.values()))
        table.entries.update({key: entry for key, entry in entries.items() if key not in table.entries})
        table.last_levels.update(last_levels)

    def _fill_by_search(self, m: int) -> Table:
        table = self.table
        budget = current_budget().for_jobs()
        start = clock()
        for done, (a, s) in enumerate(self._missing(m)):
            if table.rank(a) in (0, table.length):  # the window or its dual has no first digit, so there are no pairs
                table.entries[a, 1] = [Entry(0, 1, {}) if table.rank(a) else Entry(1, 0, {})]
                continue
            spent = clock() - start
            if done > _SAMPLE_OF_WINDOWS and spent > 1:  # each of many searches may keep within the limit
                left = len(list(self._missing(m)))
                budget.check_pace(spent, spent / done * left)
            for _, census in self.stages(a, s):
                if len(census.visited) > _FIRST_STAGE:
                    growth = projected_cost(table.q, census.visited, s)
                    require(growth, "this table, whose pairs multiply at every level,", "ask for a smaller modulus")
        return table

    def _fill_by_summands(self, m: int, parts: list[tuple[Partials, int]]) -> Table:
        """Multiply the disjoint enumerators of the summands, and keep the terms that hold both first variables."""
        table = self.table
        factors = [(part.question(m).answer(), power) for part, power in parts]
        windows = [(a, s) for a in table.starts(m) for s in table.levels(a, m)]
        for a, s in windows:
            if not table.knows(a, s):
                i = s - s // 2
                j = s // 2
                disjoint = product((each.disjoint(i, j, a), power) for each, power in factors)
                terms = divisible_by(disjoint, 0)
                table.entries[a, s] = [Entry(i, j, divisible_by(terms, i) if j else terms)]
        return table

    def _fill_by_triples(self, entries: dict[tuple[int, int], Entry]) -> Table:
        table = self.table
        table.entries.update({key: [entry] for key, entry in entries.items() if not table.knows(*key)})
        return table

    def by_triples(self, m: int) -> Iterator[Offer[Table]]:
        """Yield the offer of the route that self-dual codes over Z/4 have, unless the table needs more or nothing."""
        if m == 2 and not self.table.knows(0, 2) and has_triples(self.source.space(2)):
            yield Offer(partial(triple_routes, self.residues), WORTH_LIGHT_RESIDUES).then(self._fill_by_triples)

    def search_route(self, m: int) -> Route[Table]:
        """Return the way to all windows within ``m`` that searches the code as a whole."""
        run = partial(self._fill_by_search, m)
        begun = partial(self._is_begun, m)
        return Route(self._search_cost(m), run, begun, obstacle=OBSTACLE)

    def _by_summands(self, m: int) -> Iterator[Route[Table]]:
        space = self.source.space(m)
        if len(space.blocks) > 1:
            automorphisms = self.source.automorphisms(space.ring)
            columns = {part: where for where, part in space.blocks}
            parts = []
            for part, copies in Counter(part for _, part in space.blocks).items():
                own = KnownAutomorphisms(restricted(automorphisms, columns[part]))
                parts.append((Partials.of(SingleCode(part, own)), copies))
            multiplying = product_cost(self.table.length, max(part.table.length for part, _ in parts), m)
            cost = sum((part.question(m).estimate() for part, _ in parts), multiplying)
            yield Route(cost, partial(self._fill_by_summands, m, parts), model="summands")

    def question(self, m: int) -> Question[Table]:
        """Return the question for the table with all windows within ``m``."""

        def ways() -> Iterator[Way[Table]]:
            yield self.search_route(m)
            yield from self.by_triples(m)
            if not self.source.is_known_mds():
                yield Offer(partial(self._by_summands, m), worth=0)

        return Question(ways, WHAT, ADVICE)


family_tables = lru_cache(maxsize=32)(Partials.of)


def partials_of(known: Knowledge) -> Partials:
    """Return the table of a code over a chain ring, which all lifts of a family share."""
    return known.kept(_table_of)


def _table_of(known: Knowledge) -> Partials:
    return (
        family_tables(known.family)
        if known.family
        else Partials.of(SingleCode(row_space_of(known), known.automorphisms))
    )


def _deepening(levels: int, last: int) -> Iterator[int]:
    """Yield the levels of the stages, from those of the first until one reaches the last."""
    while levels < last:
        yield levels
        levels = min(last, levels * 3 // 2)
    yield levels


def _has_pairs(ranks: Ranks) -> bool:
    """Return whether a window and its dual both have words with a nonzero first digit."""
    own, dual = ranks
    return own[0] > 0 and dual[0] > 0


def _pieces(outcome: SidedCensus, level: int) -> Sequence[Entry]:
    """Return the pieces of a level, with the variables of the code first."""
    pieces = [Entry(level - j, j, terms) for j, terms in outcome.census.pieces(level).items()]
    return [Entry(j, i, mirror(terms, i)) for i, j, terms in pieces] if outcome.from_dual else pieces
