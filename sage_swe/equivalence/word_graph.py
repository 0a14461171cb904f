"""
The coloured graph whose automorphisms are those of a code, for bliss.

Each coordinate has a *frame*: a vertex for each unit, tied together so that only multiplications preserve them. Any
other symbol there is a vertex that points to the units which make it from the least of its orbit. A word points to its
nonzero entries.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property
from types import ModuleType
from typing import Any, NamedTuple, Protocol, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.units import generators_of
from swe_engine.orbits.groups import Monomial, permutation_group_order
from swe_engine.runtime.budget import off_the_clock, require
from swe_engine.runtime.cost import Cost, capped

WordArray = NDArray[np.int64]
_Answer = TypeVar("_Answer")


class Colour(Protocol):
    """What a coordinate is marked with. The colours of one code can be hashed and sorted."""

    def __lt__(self, other: Self, /) -> bool: ...


WHAT, ADVICE = "this automorphism group or canonical form", "compare enumerators instead"

_EDGE_COST = Cost(5e-6, 200)  # with the few dozen refinements of a highly symmetric graph
_EDGES_WORTH_ONE_SEARCH = 10**5  # beyond them the order is sought from the generators, to spare bliss a second search
_SETUP_COST = Cost(1e-3)
_EDGES_AN_ENTRY = 2
_EDGES_A_SYMBOL = 50


@cache
def _igraph() -> ModuleType:
    with off_the_clock():
        import igraph  # which takes a second, as it imports matplotlib
    return igraph


def likely_edges(space: RowSpace, depth: int, units: int) -> int:
    """
    Estimate the graph of a code's first digits, from its ring, length and type alone.

    Each generator needs a few words with all their multiples, and lighter words of higher valuation come before them.
    For lifted quadratic residue codes those grow as the fifth root of the number of words. And the search for them
    goes through the symbols of the ring.
    """
    rank = min(space.ranks[-1], space.length // 2)
    bits = rank * depth * (space.ring.q - 1).bit_length()
    of_words = _EDGES_AN_ENTRY * rank * space.length * units * 2 ** (bits // 5)
    return int(of_words + _EDGES_A_SYMBOL * space.ring.q**depth)


def graph_cost(edges: int) -> Cost:
    """Estimate finding the words of a graph, and its group. The memory is judged once the words are counted."""
    return _SETUP_COST + Cost(_EDGE_COST.seconds * capped(edges))


class Automorphisms(NamedTuple):
    """Generators of a group, and its order."""

    generators: list[Monomial]
    order: int


def _interrupt_behind(error: BaseException | None) -> type[KeyboardInterrupt] | None:
    while isinstance(error, SystemError):
        error = error.__cause__
    return type(error) if isinstance(error, KeyboardInterrupt) else None


def require_edges(edges: int) -> None:
    """Refuse a graph with so many edges, if it does not fit."""
    require(_EDGE_COST * capped(edges), WHAT, ADVICE)


class ColouredGraph:
    """A directed graph that is built step by step, from vertices with some colours."""

    def __init__(self, colours: Sequence[Colour]) -> None:
        self._colours: list[int] = []
        self._edges: list[NDArray[np.int64]] = []
        self._splitting = "fsm"  # bliss's name for the rule by which it picks the next vertex to fix
        self.add_vertices(colours)

    def add_vertices(self, colours: Sequence[Colour]) -> int:
        """Add vertices, whose colours differ from all earlier ones, and return the first."""
        first = len(self._colours)
        ranks = {colour: rank for rank, colour in enumerate(sorted(set(colours)))}
        self._colours += [first + ranks[colour] for colour in colours]
        return first

    def add_edges(self, pairs: list[tuple[int, int]] | WordArray) -> None:
        """Add edges, before anything is asked of the graph."""
        self._edges.append(np.array(pairs, dtype=np.int64).reshape(-1, 2))

    def fix_first(self, vertex: int) -> None:
        """Let bliss begin with the colour of a vertex, once the graph is complete. That changes the canonical order."""
        leading = self._colours[vertex]
        self._colours = [0 if colour == leading else colour or leading for colour in self._colours]  # swap it with 0
        self._splitting = "f"

    @cached_property
    def _graph(self) -> Any:  # igraph has no type stubs
        pairs = zip(*np.concatenate(self._edges).T.tolist(), strict=True)
        return _igraph().GraphBase(len(self._colours), pairs, True)

    def _vertices(self, count: int) -> int:
        """Add vertices of a fresh colour, and return the first."""
        first = len(self._colours)
        self._colours += [first] * count
        return first

    def _bliss(self, method: Callable[..., _Answer], colours: list[int] | None = None) -> _Answer:
        """Call a method of the graph. igraph wraps an interrupt in a ``SystemError``, and the user must get it bare."""
        try:
            return method(sh=self._splitting, color=colours or self._colours)
        except SystemError as error:
            interrupt = _interrupt_behind(error)
            if interrupt is None:
                raise
        # A fresh one: the first would form a cycle with its wrapper, and while it lives Sage 9.5 collects without end.
        raise interrupt()

    def vertex_maps(self) -> list[list[int]]:
        """Return generators of the graph's group."""
        return list(self._bliss(self._graph.automorphism_group))

    def order(self, fixed: Iterable[int] = ()) -> int:
        """Return the number of the graph's automorphisms that fix some vertices."""
        colours = list(self._colours)
        for vertex in fixed:
            colours[vertex] = len(colours) + vertex
        return int(self._bliss(self._graph.count_automorphisms, colours))

    def canonical_order(self) -> list[int]:
        """Return the vertices in their canonical order. igraph's docstring describes the inverse of this list."""
        return list(self._bliss(self._graph.canonical_permutation))


class WordGraph(ColouredGraph):
    """The graph of a code with coloured coordinates, and classes of words that span it. Frames come first."""

    def __init__(
        self, space: CodeSpace, colours: Sequence[Colour], units: tuple[int, ...], classes: list[WordArray]
    ) -> None:
        self._ring, self._length = space.ring, space.length
        self._units = units
        self.first_words: list[int] = []  # the first vertex of each class
        require_edges(int(sum(map(np.count_nonzero, classes))))
        super().__init__([colour for colour in colours for _ in units])
        self._tie_frames()
        self._add_words(classes)

    def _join(self, start: int, width: int, pairs: list[tuple[int, int]], outwards: bool = True) -> None:
        """Join, in each coordinate, vertices of a block of this width to places in the frame."""
        t = np.arange(self._length)[:, None]
        ends = np.array(pairs, dtype=np.int64).reshape(-1, 2)
        in_block = (start + t * width + ends[:, 0]).ravel()
        in_frame = (t * len(self._units) + ends[:, 1]).ravel()
        self._edges.append(np.stack([in_block, in_frame] if outwards else [in_frame, in_block], axis=1))

    def _tie_frames(self) -> None:
        """
        Make each frame the Cayley graph of the units, whose automorphisms are just the multiplications.

        bliss has no colours for edges. So those of each generator but the first get a coloured vertex in the middle.
        """
        size = len(self._units)
        place = {unit: number for number, unit in enumerate(self._units)}
        self._join(0, size, [])  # so that a graph without edges has an array of them too
        for number, generator in enumerate(generators_of(self._ring, self._units)):
            products = [(a, place[self._ring.multiply(generator, unit)]) for unit, a in place.items()]
            if number == 0:
                self._join(0, size, products)
            else:
                middles = self._vertices(size * self._length)
                self._join(middles, size, products)
                self._join(middles, size, [(a, a) for a in range(size)], outwards=False)

    def _add_words(self, classes: list[WordArray]) -> None:
        """Add the symbols that occur, with a colour for each orbit, and the words, with one for each class."""
        symbols = sorted({symbol for words in classes for symbol in np.unique(words).tolist()} - {0})
        # The vertex of a symbol at coordinate 0, and how far it moves with each coordinate.
        vertex = {unit: (place, len(self._units)) for place, unit in enumerate(self._units)}
        for symbol in symbols:  # the words are closed under the units, so this meets the least of each orbit first
            if symbol not in vertex:
                multiples = [self._ring.multiply(unit, symbol) for unit in self._units]
                orbit = {each: number for number, each in enumerate(dict.fromkeys(multiples))}
                start = self._vertices(len(orbit) * self._length)
                self._join(start, len(orbit), [(orbit[each], place) for place, each in enumerate(multiples)])
                vertex |= {each: (start + number, len(orbit)) for each, number in orbit.items()}
        starts, widths = np.array([vertex[symbol] for symbol in symbols], dtype=np.int64).reshape(-1, 2).T
        for words in classes:
            rows, columns = np.nonzero(words)
            kinds = np.searchsorted(symbols, words[rows, columns])
            first_word = self._vertices(len(words))
            self.first_words.append(first_word)
            entries = starts[kinds] + columns * widths[kinds]
            self._edges.append(np.stack([first_word + rows, entries], axis=1))

    def _monomial(self, on_frames: tuple[int, ...]) -> Monomial:
        """Return the monomial map that permutes the frames so. The images of the vertices of the unit 1 tell it."""
        size = len(self._units)
        ones = on_frames[::size]
        return Monomial(tuple(v // size for v in ones), tuple(self._units[v % size] for v in ones))

    @cached_property
    def group(self) -> Automorphisms:
        """The automorphisms."""
        frames = len(self._units) * self._length
        found = [tuple(each[:frames]) for each in self.vertex_maps()]
        order = permutation_group_order(found) if self._graph.ecount() > _EDGES_WORTH_ONE_SEARCH else None
        return Automorphisms(list(map(self._monomial, found)), order or self.order())

    @cached_property
    def transporter(self) -> Monomial:
        """The map to the canonical form, which takes the first vertex of each frame to the unit 1."""
        size = len(self._units)
        first = dict[int, int]()
        for vertex in self.canonical_order():
            if vertex < size * self._length:
                first.setdefault(vertex // size, self._units[vertex % size])
        # The inverse takes coordinate number a, and its unit 1, to that of the vertex number a.
        return Monomial(tuple(first), tuple(first.values())).inverse(self._ring)
