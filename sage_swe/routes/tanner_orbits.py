"""The orbits of the columns under the permutations that keep some sparse checks with their entries, and a subcode."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from sage_swe.distance.clusters import Orbits
from sage_swe.distance.tanner import Numbers, Tanner, parts_of
from sage_swe.equivalence.word_graph import ColouredGraph
from sage_swe.maps.automorphisms import preserves
from sage_swe.modules.row_space import RowSpace
from swe_engine.orbits.groups import Monomial

_Hashes = NDArray[np.uint64]

_ROUNDS = 4  # of refinement
_LEAST_GAIN = 3  # columns in a mean orbit, below which they do not pay for bliss


def _most_symmetry(entries: Numbers, length: int) -> float:
    """Return a bound for the mean size of an orbit, by colour refinement with hashed colours."""
    checks, columns, kinds = entries.T.astype(np.uint64)

    def gathered(colours: _Hashes, sources: _Hashes, targets: _Hashes, count: int) -> _Hashes:
        mixed = (colours[sources] + kinds + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
        sums = np.zeros(count, dtype=np.uint64)
        np.add.at(sums, targets, mixed ^ mixed >> np.uint64(29))
        return sums

    colours: _Hashes = np.zeros(length, dtype=np.uint64)
    for _ in range(_ROUNDS):
        colours = gathered(gathered(colours, columns, checks, len(checks)), checks, columns, length)
    return length / len(np.unique(colours))


def _permutations(tanner: Tanner, matrices: list[Numbers]) -> list[list[int]]:
    """Return generators of the permutations of the columns that permute the rows of each of some matrices."""
    graph = ColouredGraph(tanner.colours)
    for entries in matrices:
        checks, columns, kinds = entries.T
        rows = graph.add_vertices([0] * (checks.max(initial=-1) + 1)) + checks
        is_plain = kinds == np.bincount(kinds, minlength=1).argmax()  # any other edge gets a vertex with its colour
        middles = graph.add_vertices(kinds[~is_plain].tolist()) + np.arange(np.count_nonzero(~is_plain))
        for tails, heads in (
            (rows[is_plain], columns[is_plain]),
            (rows[~is_plain], middles),
            (middles, columns[~is_plain]),
        ):
            graph.add_edges(np.stack([tails, heads], axis=1))
    return [each[: tanner.space.length] for each in graph.vertex_maps()]


def _orbits(permutations: list[list[int]], length: int) -> Orbits:
    orbits, seen = [], set()
    for first in range(length):
        if first not in seen:
            seen.add(first)
            orbits.append(orbit := [first])
            for t in orbit:
                images = {each[t] for each in permutations} - seen
                seen |= images
                orbit += images
    return [sorted(orbit) for orbit in orbits]


def column_orbits(tanner: Tanner) -> Orbits | None:
    """Return those orbits, or ``None`` if they are too small to matter."""
    subcode, length = tanner.subcode, tanner.space.length
    if _most_symmetry(tanner.checks, length) < _LEAST_GAIN:
        return None
    given = [part.sparse_rows for part in parts_of(subcode)] if subcode else []
    if all(given):
        found = _permutations(tanner, [tanner.checks, tanner.entries(rows.dicts() for rows in given if rows)])
    elif isinstance(subcode, RowSpace):
        found = _permutations(tanner, [tanner.checks])
        found = [each for each in found if preserves(Monomial(tuple(each), (1,) * length), subcode)]
    else:
        return None
    return _orbits(found, length) if found else None
