"""
A word of minimum weight as a shortest cycle, if no column meets more than two checks.

Take the checks as vertices, and the columns as edges. A column with fewer checks ends at one extra vertex. Over
``GF(2)`` the words are then the sums of cycles. Over another chain ring they are the flows, if the checks can be scaled
so that each column has a unit and its negative. A flow is a combination of cycles within its support, and if it lies
outside a subcode, so does one of those. So a shortest such cycle is a lightest word, provided that its symbols have the
least weight.

A breadth-first search from a vertex of that cycle finds it, or one as short. This is how surface codes, and the codes
of graphs, get their distances in polynomial time.
"""

from __future__ import annotations

import numpy as np

from sage_swe.distance.tanner import Tanner, as_bytes, as_lists
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.sparse_rows import SparseRows
from swe_engine.clusters.jobs import CycleJob, Searched
from swe_engine.light.staged import WeighedWord
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost

Edge = tuple[int, int, int]  # the tail, the head, and the symbol that sends the unit flow from one to the other

_SAMPLE = 2  # sources, from which the time of all is estimated
_STEP_SECONDS, _TAG_SECONDS = 8e-9, 5e-11


def _scales(checks: SparseRows[ChainRing]) -> list[int] | None:
    """Return units by which to multiply the checks so that the two entries of a column cancel, if there are any."""
    ring, rows, columns = checks.ring, checks.dicts(), checks.by_column
    scales = [0] * checks.height
    for root in range(checks.height):
        reached = [] if scales[root] else [root]
        scales[root] = scales[root] or 1
        for number in reached:
            for t, a in rows[number].items():
                for other, b in columns[t]:
                    if other == number:
                        continue
                    needed = ring.multiply(ring.negative(ring.multiply(scales[number], a)), ring.inverse(b))
                    if not scales[other]:
                        scales[other] = needed
                        reached.append(other)
                    elif scales[other] != needed:
                        return None
    return scales


def _edges(checks: SparseRows[ChainRing]) -> list[Edge] | None:
    """Return the edge of each column, if the words are the flows of a graph."""
    ring, columns, extra = checks.ring, checks.by_column, checks.height
    if any(len(column) > 2 or not all(a % ring.q for _, a in column) for column in columns):
        return None
    scales = [1] * checks.height if ring.size == 2 else _scales(checks)
    if scales is None:
        return None
    edges = []
    for column in columns:
        tail, head, *_ = *(number for number, _ in column), extra, extra
        edges.append((tail, head, ring.inverse(ring.multiply(scales[tail], column[0][1])) if column else 1))
    return edges


def cycle_search(tanner: Tanner) -> CycleSearch | None:
    """Return the search for a shortest cycle, if that is a word of minimum weight."""
    space, weight = tanner.space, tanner.weight.chain
    if not (isinstance(space, RowSpace) and weight and space.sparse_checks):
        return None
    edges = _edges(space.sparse_checks)
    if edges is None:
        return None
    symbols = {a for _, _, a in edges}
    is_lightest = all(weight(a) == weight(space.ring.negative(a)) == weight.least for a in symbols)
    return CycleSearch(tanner, edges) if is_lightest else None


class CycleSearch:
    """Its first step searches from a few sources, and its second from all."""

    def __init__(self, tanner: Tanner, edges: list[Edge]) -> None:
        self._tanner, graph, ring = tanner, tanner.graph, tanner.space.ring
        tails, heads, symbols = np.array(edges).T
        before = np.arange(graph.length) * graph.symbols - 1
        forth, back = before + symbols, before + np.array([*map(ring.negative, range(ring.size))])[symbols]
        owners, *fields = (
            np.concatenate(pair) for pair in [(tails, heads), (heads, tails), (forth, back), (back, forth)]
        )
        # A cycle outside the subcode has a tagged edge, so one end of each such edge will do as a source.
        sources: dict[int, None] = {}
        for t in tanner.tags[:, 1].tolist() or range(graph.length):
            if edges[t][1] not in sources:
                sources[edges[t][0]] = None
        self._job = CycleJob(graph, as_lists(owners, graph.check_count + 1, *fields), as_bytes(list(sources)))
        self._sources, self._steps = len(sources), 2.0 * graph.length  # from one source
        self._is_sampled = False
        self.lower = tanner.weight.least
        self.minimum_word: WeighedWord | None = None

    def _seconds(self, sources: int) -> float:
        return sources * self._steps * (_STEP_SECONDS + _TAG_SECONDS * self._job.graph.tag_count)

    def cost(self, bound: int) -> Cost:
        """Estimate the search, which does not depend on the bound."""
        graph = self._job.graph
        return Cost(self._seconds(self._sources), graph.check_count * graph.tag_count, "cycles")

    def step_seconds(self) -> float:
        """Estimate :meth:`step`."""
        return self._seconds(self._sources if self._is_sampled else _SAMPLE)

    def _take(self, found: Searched) -> None:
        if found.moves and not (self.minimum_word and self.minimum_word.weight <= len(found.moves) * self.lower):
            self.minimum_word = self._tanner.word(found.moves)

    def step(self) -> None:
        """Do the next step."""
        current_budget().check()
        if self._is_sampled:
            self._job.run(self.step_seconds(), self._take)
            assert self.minimum_word
            self.lower = self.minimum_word.weight
            return
        shares = -(-self._sources // _SAMPLE)
        sample = self._job._replace(shares=shares)()
        self._take(sample)
        self._steps, self._is_sampled = sample.steps * shares / self._sources, True
