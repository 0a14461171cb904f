"""
One graph for several codes on the same coordinates, whose group holds all permutations that occur in theirs at once.

Each coordinate is a *point*. Each code comes in pieces, which have frames and words of their own as in a
:class:`WordGraph`, and a frame is tied to the point that it stands for. Proportional columns share a frame, through a
further point that is tied to theirs.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from sage_swe.equivalence.refinement import Coset
from sage_swe.equivalence.word_graph import Colour, WordArray, WordGraph
from sage_swe.modules.row_space import RowSpace
from swe_engine.orbits.groups import Permutation, few_permutations, inverse_permutation, permutation_group_order
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows

# Numbers that are the same for the pieces that an equivalence matches.
Label = tuple[int, ...]


def _is_like_a_design(words: WordArray) -> bool:
    """Return whether words outnumber their pairs of coordinates, and those through one cover all others equally."""
    covered = np.flatnonzero(words.any(axis=0))
    if len(words) <= math.comb(len(covered), 2):
        return False
    pairs = np.count_nonzero(words[words[:, covered[0]] != 0], axis=0)[covered[1:]]
    return len(set(pairs.tolist())) == 1


@dataclass
class JointGraph:
    """The parts of the graph. The first points are the coordinates, which have ``colours``."""

    colours: Sequence[Colour]
    _joints: list[tuple[Label, list[int]]] = field(default_factory=list)
    _frames: list[tuple[Label, int]] = field(default_factory=list)
    _words: dict[tuple[Label, int], list[tuple[int, WordArray]]] = field(default_factory=lambda: defaultdict(list))

    def join(self, label: Label, points: list[int]) -> int:
        """Return a new point that stands for some others."""
        self._joints.append((label, points))
        return len(self.colours) + len(self._joints) - 1

    def add_piece(self, label: Label, points: list[int], classes: list[WordArray]) -> None:
        """Add a code on some points, by classes of words that span it."""
        for number, words in enumerate(classes):
            self._words[label, number].append((len(self._frames), words))
        self._frames += [(label, point) for point in points]

    def _classes(self) -> list[WordArray]:
        """Return the classes of words, on the frames of all pieces."""
        width = len(self._frames)
        classes = []
        for key in sorted(self._words):
            padded = []
            for first, words in self._words[key]:
                after = width - first - words.shape[1]
                padded.append(np.pad(words, [(0, 0), (first, after)]))
            classes.append(np.concatenate(padded))
        return classes

    def permutations(self, ring: ChainRing, units: tuple[int, ...], is_canonical: bool) -> Coset[Permutation]:
        """Return the permutations of the coordinates that take the graph to its canonical form, or else to itself."""
        no_words = RowSpace.spanned_by(Rows(ring, 0, len(self._frames)))
        classes = self._classes()
        graph = WordGraph(no_words, [label for label, _ in self._frames], units, classes)
        n = len(self.colours)
        first = graph.add_vertices(self.colours)
        graph.add_vertices([label for label, _ in self._joints])
        graph.add_edges([(first + n + a, first + t) for a, (_, points) in enumerate(self._joints) for t in points])
        framed = [point for _, point in self._frames for _ in units]
        graph.add_edges([(vertex, first + point) for vertex, point in enumerate(framed)])

        points = range(first, first + n)
        if is_canonical:
            start = inverse_permutation(tuple(v - first for v in graph.canonical_order() if v in points))
        else:
            start = tuple(range(n))
            # In a 2-design it takes many fixed points to tell the others apart, but only a few fixed words.
            largest = max(range(len(classes)), key=lambda number: len(classes[number]), default=None)
            if largest is not None and _is_like_a_design(classes[largest]):
                graph.fix_first(graph.first_words[largest])
        found = {tuple(v - first for v in each[first : first + n]) for each in graph.vertex_maps()}
        generators = sorted(found - {tuple(range(n))})
        order = permutation_group_order(generators)
        if order is None:  # the kernel of the action on the coordinates is what fixes them all
            order = graph.order() // graph.order(fixed=points)
        else:
            generators = few_permutations(generators, order)
        # The group of a coset acts after its start, so conjugate.
        back = inverse_permutation(start)
        return Coset(start, [tuple(start[each[t]] for t in back) for each in generators], order)
