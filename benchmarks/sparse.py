"""Codes with sparse checks, from their matrices on, and Stim's searches for logical errors beside ours."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from importlib import import_module
from importlib.util import find_spec
from itertools import combinations, product
from operator import xor
from typing import Any

from measure import Rivalry, expect, measure, report, report_by_yardstick, rivalries
from sage.all import GF, matrix

from sage_swe import CSSCode, RingLinearCode

YARDSTICK = 31  # seconds, on the machine of the targets

Point = tuple[int, int]
Supports = list[list[int]]


def _shuffled(length: int, *matrices: Supports) -> list[Any]:
    """Return binary matrices with the same random order of columns."""
    order = random.Random(length).sample(range(length), length)
    ones = ({(a, order[t]): 1 for a, row in enumerate(rows) for t in row} for rows in matrices)
    return [matrix(GF(2), len(rows), length, each, sparse=True) for rows, each in zip(matrices, ones, strict=True)]


def bicycle(size: int, first: Sequence[Point], second: Sequence[Point]) -> list[Any]:
    """Return the checks of the bivariate bicycle code on a square torus, from the exponents of its polynomials."""

    def rows(left: Sequence[Point], right: Sequence[Point], sign: int) -> Supports:
        terms = [(half, sign * i, sign * j) for half, each in enumerate((left, right)) for i, j in each]
        points = product(range(size), repeat=2)
        return [[(half * size + (a + i) % size) * size + (b + j) % size for half, i, j in terms] for a, b in points]

    return _shuffled(2 * size**2, rows(first, second, 1), rows(second, first, -1))


def hyperbolic(p: int) -> list[Any]:
    """Return the checks of a closed surface with five pentagons at each vertex, whose rotations are ``PSL(2, p)``."""

    def times(m: tuple[int, ...], n: tuple[int, ...]) -> tuple[int, ...]:
        entries = [m[row] * n[column] + m[row + 1] * n[column + 2] for row in (0, 2) for column in (0, 1)]
        return min(tuple(sign * each % p for each in entries) for sign in (1, -1))

    def powers(m: tuple[int, ...]) -> list[tuple[int, ...]]:
        found = [m]
        while found[-1] != one:
            found.append(times(found[-1], m))
        return found

    one, flip = (1, 0, 0, 1), (0, 1, p - 1, 0)
    group = sorted({times(one, m) for m in product(range(p), repeat=4) if (m[0] * m[3] - m[1] * m[2]) % p == 1})
    turns = (m for m in group if len(powers(m)) == len(powers(times(m, flip))) == 5)
    # Some of them generate only an icosahedral group with the flip, and that has no element of an order above 5.
    turn = next(m for m in turns if len(powers(times(times(m, m), flip))) > 5)
    edges = {each: t for t, each in enumerate(sorted({min(g, times(g, flip)) for g in group}))}

    def stars(m: tuple[int, ...]) -> Supports:
        cosets = {frozenset(times(g, each) for each in powers(m)) for g in group}
        return sorted(sorted(edges[min(g, times(g, flip))] for g in coset) for coset in cosets)

    return _shuffled(len(edges), stars(turn), stars(times(turn, flip)))


def surface_circuit(size: int) -> list[Any]:
    """
    Return the detectors and the observable of ``size`` rounds of a rotated surface code, with a column for each fault.

    Going back in time, each qubit has the detectors that an X and that a Z would flip there, as the bits of integers.
    """
    data = [(2 * i + 1, 2 * j + 1) for i in range(size) for j in range(size)]
    corners = product(range(size + 1), repeat=2)
    is_x = {(2 * i, 2 * j): (i + j) % 2 for i, j in corners if 0 < (i if (i + j) % 2 else j) < size}
    steps = [(1, 1), (1, -1), (-1, 1), (-1, -1)], [(1, 1), (-1, 1), (1, -1), (-1, -1)]
    neighbours = {(i, j): [(i + a, j + b) for a, b in steps[kind]] for (i, j), kind in is_x.items()}
    detectors = [(each, time) for each, kind in is_x.items() for time in range(kind, size + 1 - kind)]
    bits = {each: 2 << number for number, each in enumerate(detectors)}  # the lowest is the observable
    flips = {
        qubit: [sum(bits.get((each, size), 0) for each in is_x if qubit in neighbours[each]) + (qubit[1] == 1), 0]
        for qubit in data
    }
    faults = set()
    for time in reversed(range(size)):
        for each, kind in is_x.items():
            flips[each] = [0, 0]
            flips[each][kind] = bits.get((each, time), 0) + bits.get((each, time + 1), 0)
        for step, (each, kind) in product(reversed(range(4)), is_x.items()):
            if (qubit := neighbours[each][step]) in data:
                control, target = (flips[each], flips[qubit]) if kind else (flips[qubit], flips[each])
                faults |= {reduce(xor, some) for count in range(1, 5) for some in combinations(control + target, count)}
                control[0] ^= target[0]
                target[1] ^= control[1]
    columns = sorted(faults - {0})
    observable, *checks = ([t for t, each in enumerate(columns) if each >> a & 1] for a in range(len(bits) + 1))
    return _shuffled(len(columns), checks, [observable])


def _circuit(checks: Any, logicals: Iterable[Iterable[int]]) -> Any:
    """Return Stim's circuit in which each column is a qubit that may flip before it is measured."""
    n = checks.ncols()
    qubits = " ".join(map(str, range(n)))
    rows = [("DETECTOR", checks.nonzero_positions_in_row(a)) for a in range(checks.nrows())]
    rows += [(f"OBSERVABLE_INCLUDE({a})", row) for a, row in enumerate(logicals)]
    lines = (f"{name} " + " ".join(f"rec[{t - n}]" for t in row) for name, row in rows)
    return import_module("stim").Circuit("\n".join([f"X_ERROR(0.01) {qubits}", f"M {qubits}", *lines]))


def _circuits(x: Any, z: Any) -> list[Any]:
    """Return those of the two kinds of errors of a CSS code."""
    codes = [(checks, RingLinearCode(checks).dual_code(), RingLinearCode(other)) for checks, other in [(x, z), (z, x)]]
    return [_circuit(checks, code._space.further_checks(inner._space)) for checks, code, inner in codes]


def _graphlike(circuit: Any) -> int:
    return len(circuit.detector_error_model().shortest_graphlike_error())


def _heuristic(circuit: Any) -> int:
    errors = circuit.search_for_undetectable_logical_errors(
        dont_explore_detection_event_sets_with_size_above=4,
        dont_explore_edges_with_degree_above=4,
        dont_explore_edges_increasing_symptom_degree=False,
        canonicalize_circuit_errors=True,
    )
    return len(errors)


def _case(case: str, task: Callable[[], Any], answer: Any, target: float) -> float:
    seconds, value = measure(task, workers=1)
    report_by_yardstick(case, seconds, YARDSTICK / target)
    expect(case, value == answer)
    return seconds


def _beside_stim(case: str, ours: float, distance: int, search: Callable[[Any], int], circuits: list[Any]) -> None:
    """Stim is given the logical operators, and its heuristic proves nothing."""
    theirs, weight = measure(lambda: min(map(search, circuits)), 1)
    name = "Stim's graphlike search" if search is _graphlike else "Stim's heuristic search"
    report(case, ours, name, theirs / ours, note=f"it finds the weight {weight}")
    expect(case, weight == distance if search is _graphlike else weight >= distance)
    rivalries.append(Rivalry(f"The distance of the {case}", ours, name, theirs))


def sparse() -> None:
    """Distances of codes with shuffled columns, from their sparse matrices on, on one core."""
    has_stim = find_spec("stim") is not None
    for name, checks, (n, k, d), target in [
        ("toric", bicycle(21, [(0, 0), (1, 0)], [(0, 0), (0, 1)]), (882, 2, 21), 0.1),
        ("hyperbolic", hyperbolic(19), (1710, 344, 8), 0.3),
        ("bicycle", bicycle(12, [(3, 0), (0, 2), (0, 7)], [(0, 3), (1, 0), (2, 0)]), (288, 12, 18), 3),
    ]:
        case = f"{name} code [[{n}, {k}, {d}]]"
        seconds = _case(case, lambda checks=checks: CSSCode(*checks).parameters(), (n, k, d), target)
        if has_stim and name != "bicycle":
            _beside_stim(case, seconds, d, _graphlike, _circuits(*checks))

    detectors, observable = surface_circuit(5)
    both = detectors.stack(observable)

    def circuit_distance() -> Any:
        return RingLinearCode(detectors).dual_code().minimum_distance(outside=RingLinearCode(both).dual_code())

    case = f"surface code circuit with {detectors.ncols()} faults"
    seconds = _case(case, circuit_distance, 5, 0.3)
    if has_stim:
        _beside_stim(case, seconds, 5, _heuristic, [_circuit(detectors, [observable.nonzero_positions_in_row(0)])])
