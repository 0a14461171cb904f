"""Jobs that find their own roots, the kernel for the second level, and stabilisers: each against a plainer way."""

import random
from array import array
from collections import Counter
from itertools import islice

import definition
import pytest
from sage.all import GF, Zmod, identity_matrix, matrix, oo, vector

from sage_swe import DoubleCirculantCode, GaloisRing, LiftedQRCode, QuasiTwistedCode, RingCyclicCode, RingLinearCode
from sage_swe.routes import pairs
from sage_swe.routes.partials import family_tables, partials_of
from swe_engine.orbits import cells, cost, roots
from swe_engine.orbits.groups import Group
from swe_engine.pairs import binary_search128, census, parts, second_level
from swe_engine.pairs.problem import PairProblem


def random_polynomials(ring, count, degree, seed=0):
    source = random.Random(seed)
    return [ring["x"]([source.randrange(ring.characteristic()) for _ in range(degree)]) for _ in range(count)]


def circulant(ring, size):
    return DoubleCirculantCode(vector(ring, random_polynomials(ring, 1, size, size)[0].padded_list(size)))


def with_a_large_eigenspace():
    """The only automorphism swaps two rows and two pairs of columns, and so fixes half of all words."""
    source = random.Random(1)
    rows = matrix(Zmod(4), 10, 10, lambda *_: source.randrange(4))
    rows[1] = rows[0]
    rows[:, 1] = rows[:, 0]
    rows[0, 0] = rows[1, 1] = rows[0, 1] + 1
    swap = [2, 1, *range(3, 11), 12, 11, *range(13, 21)]
    return RingLinearCode(identity_matrix(Zmod(4), 10).augment(rows), automorphisms=[swap])


def not_free():
    x, (f, g) = Zmod(4)["x"].gen(), random_polynomials(Zmod(4), 2, 12)
    return QuasiTwistedCode(12, [[(x**4 + x**2 + 1) * (x + 1) + 2 * f, 2 * g], [x + 1, f]])


def with_torsion():
    x = Zmod(16)["x"].gen()
    return RingCyclicCode(18, [x**9 + 1, 2 * (x**6 - x**3 + 1) * (x + 1)])


CODES = {
    "QR 24": lambda: LiftedQRCode(23, Zmod(16), extended=True),
    "QR 31": lambda: LiftedQRCode(31, Zmod(4)),
    "QR 42": lambda: LiftedQRCode(41, Zmod(4), extended=True),
    "QR 42 over GF(2)": lambda: LiftedQRCode(41, Zmod(2), extended=True),
    "QR 24 over Z/27": lambda: LiftedQRCode(23, Zmod(27), extended=True),
    "QR 12 over Z/25": lambda: LiftedQRCode(11, Zmod(25), extended=True),
    "QR 14 over GR(4,2)": lambda: LiftedQRCode(13, GaloisRing(4, 2), extended=True),
    "QR 8 over GF(9)": lambda: LiftedQRCode(7, GF(9), extended=True),
    "a lone shift": lambda: circulant(Zmod(8), 12),
    "a longer shift": lambda: circulant(Zmod(4), 17),
    "a ternary shift": lambda: circulant(Zmod(9), 9),
    "a large eigenspace": with_a_large_eigenspace,
    "not free": not_free,
}


def count_of(code, levels):
    solver = partials_of(code._known)
    return solver._searches._count(next(solver._searches._approaches(solver._ranks(0, levels, levels))))


@pytest.fixture
def in_cells(monkeypatch):
    def switch():
        family_tables.cache_clear()
        monkeypatch.setattr(cost, "MAX_LISTED", 0)
        monkeypatch.setattr(roots.Orbits, "roots", None)

    return switch


@pytest.mark.parametrize("name", CODES)
@pytest.mark.parametrize("cut", [0, 1, 3, 5])
def test_cells_hold_what_the_sieve_finds(name, cut, in_cells):
    count = count_of(CODES[name](), 1)

    def weights(*found):
        total = census.Census(problem := count.problem(census.PairSplit([0], 1, 1)))
        for each in found:
            total.add(parts.PairJob(problem, each, 0, 1)())
        return Counter(total.pieces(1)[0])

    expected, listed = weights(count.roots()), len(count.roots()[0])
    in_cells()
    orbits = roots.Orbits(count.orbits.action, count.orbits.order)
    fixed = array("Q", orbits.quotient.fixed[1:])
    found = [(fixed, array("Q", [1] * len(fixed)))]
    for sweep in islice(cells.sweeps(orbits.quotient, orbits.block_for_cells()), 12):
        free = max(1, len(sweep.source) - (cut if count.ring.p == 2 else cut // 2))
        found += [cells.Cell(sweep, free, number).roots() for number in range(sweep.cell_count(free))]
    assert weights(*found) == expected
    assert listed <= sum(len(messages) for messages, _ in found) <= 2 * listed


@pytest.mark.parametrize("name", CODES)
@pytest.mark.parametrize("shared", [False, True])
def test_a_search_from_cells(name, shared, in_cells, monkeypatch):
    def swe():
        code = CODES[name]()
        return code.symmetrized_weight_enumerator(algorithm="disjoint")

    expected, approaches = swe(), pairs.PairSearches._approaches
    in_cells()
    monkeypatch.setattr(
        pairs.PairSearches, "_approaches", lambda *given: (a for a in approaches(*given) if a.order > 1)
    )
    monkeypatch.setattr(cells, "CELL_LINES", 2**10)
    if shared:
        monkeypatch.setattr(cells, "job_count", lambda seconds: 16)
        monkeypatch.setattr(cells, "_REPEATED_SHARE", 100)
    assert swe() == expected


def test_the_whole_space_is_the_last_resort(in_cells, monkeypatch):
    expected = LiftedQRCode(41, Zmod(4)).weight_distribution("disjoint")
    in_cells()
    monkeypatch.setattr("swe_engine.orbits.sieve._ROUNDS", 1)
    monkeypatch.setattr(cost, "_HITS", 1)
    assert LiftedQRCode(41, Zmod(4)).weight_distribution("disjoint") == expected


@pytest.mark.parametrize("fault", [lambda part: part[1:], lambda part: part + part[:1]])
def test_a_wrong_cell_is_noticed(fault, in_cells, monkeypatch):
    in_cells()
    found = cells.Cell.roots
    monkeypatch.setattr(cells.Cell, "roots", lambda *given: tuple(map(fault, found(*given))))
    monkeypatch.setattr("swe_engine.orbits.sieve._ROUNDS", 2)
    with pytest.raises(ArithmeticError, match="orbit sizes"):
        LiftedQRCode(41, Zmod(4)).weight_distribution("disjoint")


def test_memory_does_not_grow_with_the_orbits():
    shifts = [circulant(Zmod(4), size).cost_estimate("lee") for size in (31, 35)]
    for estimate in [*shifts, *(LiftedQRCode(n, Zmod(4), extended=True).cost_estimate("lee") for n in (89, 97))]:
        assert estimate.algorithm == "disjoint"
        assert estimate.memory < 3e8
    assert LiftedQRCode(127, Zmod(4), extended=True).cost_estimate("lee").memory < 6e8


def second_level_problems():
    source = random.Random(0)
    for length, code_type in [(9, (3, 2)), (30, (12, 1)), (64, (50, 0)), (70, (9, 3)), (126, (63, 0)), (100, (40, 20))]:
        yield RingLinearCode(definition.random_rows(source, 2, 2, length, code_type))
    yield from (LiftedQRCode(n, Zmod(4), extended) for n in (47, 73, 103) for extended in (False, True))
    yield RingLinearCode(identity_matrix(Zmod(4), 14).augment(identity_matrix(Zmod(4), 14)))


@pytest.mark.parametrize("code", list(second_level_problems()), ids=lambda code: str(code.length()))
def test_the_second_level_agrees_with_the_general_kernel(code):
    solver, space, source = partials_of(code._known), code._space, random.Random(0)
    own, other = solver._ranks(0, 2, 2)
    problem = PairProblem(space.ring, space.length, (0, 1), (pairs.bases(space, own), pairs.bases(space.dual, other)))
    masks = [sum((entry & 1) << t for t, entry in enumerate(row)) for row in problem.bases[0][0].rows]
    messages = array("Q")
    while len(messages) < 150:  # light roots, though not so light that the words below them are too many
        message, word = 0, 0
        for a in source.sample(range(len(masks)), source.randint(1, len(masks))):
            message, word = message | 1 << a, word ^ masks[a]
        if other[0] - word.bit_count() < 23:
            messages.append(message)
    totals = []
    for kernel in second_level.SecondLevel, binary_search128.BinarySearch:
        totals.append(total := census.Census(problem))
        total.add(kernel(problem).run((messages, array("Q", [1 + each % 3 for each in messages])), 0, 1))
    assert [(each.visited, each.pieces(1), each.pieces(2)) for each in totals[:1]] == [
        (each.visited, each.pieces(1), each.pieces(2)) for each in totals[1:]
    ]


def test_stabilisers_are_those_of_the_definition():
    code = LiftedQRCode(17, Zmod(2), extended=True)
    group = Group(code._space.ring, 18, code._automorphisms())
    elements = [tuple(range(18))]
    known = set(elements)
    for element in elements:
        elements += (more := {tuple(each.images[t] for t in element) for each in group.generators} - known)
        known |= more
    for word in [[int(entry) for entry in word] for word in list(code)[1::37]]:
        expected = sorted(each for each in elements if [word[t] for t in each] == word)
        assert sorted(group.stabiliser(word, len(expected))) == expected
        assert group.stabiliser(word, len(expected) - 1) == []


@pytest.mark.parametrize(
    "make",
    [
        lambda: LiftedQRCode(23, Zmod(2**12), extended=True),
        lambda: LiftedQRCode(31, Zmod(2**20), extended=True),
        lambda: LiftedQRCode(17, Zmod(2**40)),
        lambda: circulant(Zmod(16), 12),
        with_torsion,
    ],
)
def test_stabilisers_save_work_and_change_nothing(make, monkeypatch):
    def run(seconds):
        family_tables.cache_clear()
        monkeypatch.setattr(census, "_STABILISER_SECONDS", seconds)
        count = count_of(code, levels)
        plan = pairs.plan(count.ring, count.length, (tuple(len(b.rows) for b in count.own), count.other_ranks), 2)
        return count.census(plan._replace(path=tuple(step % 2 for step in range(levels)), seconds=0.01))

    code = make()
    levels = code._space.ring.m
    plain, quick = run(float(oo)), run(1e-9)
    assert all(plain.pieces(level) == quick.pieces(level) for level in range(1, levels + 1))
    assert sum(quick.visited[2:]) < sum(plain.visited[2:])
