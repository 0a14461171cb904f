"""Distances from sparse checks, by clusters and by cycles, against enumeration and against known codes."""

import random
from collections import Counter

import pytest
from alphabets import OTHER_RINGS, random_sample
from sage.all import GF, Zmod, block_diagonal_matrix, dumps, loads, matrix
from sparse_codes import GROSS, bicycle, toric
from stress.sparse import ALPHABETS, KINDS, SparseSubject, draw_question, draw_subject, scattered, sparse_routes

from sage_swe import CSSCode, RingLinearCode, StabilizerCode, swe_options
from sage_swe.distance.clusters import ClusterSearch
from sage_swe.distance.cycles import CycleSearch
from sage_swe.distance.tanner import Tanner
from sage_swe.modules import row_space
from sage_swe.routes import sparse_checks
from sage_swe.routes.scan import Scan
from sage_swe.routes.tanner_orbits import column_orbits
from sage_swe.solvers import problems
from sage_swe.solvers.distances import distance
from sage_swe.solvers.knowledge import Knowledge
from swe_engine.clusters import jobs


@pytest.fixture(autouse=True)
def _one_worker():
    with swe_options(workers=1):
        yield


@pytest.fixture
def steps(monkeypatch):
    """Count the steps of either search."""
    counts = Counter()
    for kind in ClusterSearch, CycleSearch:
        monkeypatch.setattr(kind, "step", lambda self, step=kind.step: (counts.update([type(self)]), step(self)))
    return counts


@pytest.fixture
def _no_standard_form(monkeypatch):
    monkeypatch.setattr(row_space, "echelon", lambda rows: pytest.fail("a dense standard form was made"))


@pytest.mark.parametrize("kind", KINDS)
def test_against_enumeration(kind, steps, seeds=range(42)):
    for seed in seeds:
        source = random.Random(seed)
        subject = draw_subject(source, kind, ALPHABETS[seed % len(ALPHABETS)])
        name, ask = draw_question(source, subject)
        with sparse_routes(seed, is_alone=name != "bounds"):
            ask(subject.make())
    assert steps[CycleSearch if kind.__name__ == "of_a_graph" else ClusterSearch] > len(seeds) / 2


def _with_local_gates(source, x, z):
    """Return the matrix ``(X, Z)`` of a CSS code after a random symplectic map on each qudit."""
    field, n = x.base_ring(), x.ncols()
    rows = block_diagonal_matrix(x, z, subdivide=False).dense_matrix()
    for t in range(n):
        for target, other in (t, t + n), (t + n, t), (t, t + n):
            rows.add_multiple_of_column(target, other, source.choice(list(field)))
    return rows


@pytest.mark.parametrize(("q", "size"), [(2, 4), (2, 6), (3, 4), (4, 3), (5, 3), (9, 3)])
def test_local_gates_keep_the_distance_of_a_toric_code(q, size, steps):
    rows = _with_local_gates(random.Random(q), *toric(size, GF(q, "a")))
    with sparse_routes(q + size, is_alone=True):
        code = StabilizerCode(rows)
        assert not code.is_css() and code.parameters() == (2 * size**2, 2, size)
        operator = code.minimum_weight_logical_operator()
    assert steps[ClusterSearch] and code.weight(operator) == size
    assert operator not in rows.row_space() and StabilizerCode(rows.stack(operator)).dimension() == 1


def test_sparse_stabilizers_that_are_linear_over_the_extension(steps):
    with sparse_routes(0, is_alone=True):
        code = StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
        assert code.parameters() == (5, 1, 3) and steps[ClusterSearch]
    assert isinstance(code._group.whole_sector.normalizer.space, row_space.RowSpace)


def test_the_planner_takes_the_checks_of_a_short_code_that_is_not_css(steps):
    code = StabilizerCode(_with_local_gates(random.Random(0), *toric(7)))
    assert code.parameters() == (98, 2, 7) and steps[ClusterSearch]


@pytest.mark.parametrize("q", [2, 3, 4])
def test_logical_operators_from_sparse_checks(q):
    x, z = toric(6, GF(q, "a"))
    x = x[3:]  # so that k = 4
    xs, zs = CSSCode(x, z).logical_operators()
    assert xs.nrows() == 4 and not xs[:, 72:] and not zs[:, :72]
    xs, zs = xs[:, :72], zs[:, 72:]
    assert not z * xs.T and not x * zs.T and xs * zs.T == 1


def test_a_code_without_logical_qubits(steps):
    n = 200
    cycle = matrix(GF(2), n, n, {(a, (a + step) % n): 1 for a in range(n) for step in (1, -1)})
    assert StabilizerCode((cycle**0, cycle)).parameters() == (n, 0, 3) and steps[ClusterSearch]


@pytest.mark.parametrize("alphabets", [[2, 4] * 4, [2, 3, 6, 4, 6, 3], OTHER_RINGS["Z4+uZ4"]], ids=str)
def test_the_checks_of_a_group_of_words(alphabets, steps):
    """An intersection is the dual of some rows."""
    for seed in range(6):
        source = random.Random(seed)
        code = random_sample(source, alphabets, None if isinstance(alphabets, list) else 4).make()
        weight, space = code._weight("lee" if seed % 2 else "hamming"), code._space.intersection(code._space)
        if space.size() == 1:
            continue
        inner = space.span(space.generators.rows([0] if space.rank > 1 else []))
        words = [word for rows in space.all_words() for word in rows.tuples()]
        least = min(map(weight, set(words).difference(*(rows.tuples() for rows in inner.all_words()))))
        with sparse_routes(seed, is_alone=True):
            assert distance(Knowledge(space), weight, None, Knowledge(inner)) == least
    assert steps[ClusterSearch]


@pytest.mark.parametrize("ring", [GF(256), GF(251), Zmod(256)], ids=str)
def test_the_largest_alphabets(ring, steps):
    a = ring(-1) if ring.degree() == 1 else ring.gen()
    checks = matrix(ring, [[1, 1, 0, 1], [0, 1, 1, a], [1, a, 0, a]])
    with sparse_routes(0, is_alone=True):
        found = RingLinearCode(checks).dual_code().minimum_distance()
    assert found == SparseSubject(checks).truth.minimum_distance("enumeration") and steps[ClusterSearch]


@pytest.mark.parametrize("modulus", [6, 12])
def test_the_components_keep_the_checks(modulus, steps):
    checks, _ = toric(9, Zmod(modulus))
    word = RingLinearCode(checks).dual_code().word_lighter_than(5)
    assert word.hamming_weight() == 4 and not checks * word
    assert RingLinearCode(checks).dual_code().minimum_distance() == 4 and steps[CycleSearch]


def test_a_composite_modulus(steps):
    checks = scattered(random.Random(3), Zmod(6))
    with sparse_routes(0, is_alone=True):
        found = RingLinearCode(checks).dual_code().minimum_lee_distance()
    assert found == SparseSubject(checks).truth.minimum_lee_distance("enumeration") and steps[ClusterSearch]


@pytest.mark.usefixtures("_no_standard_form")
@pytest.mark.parametrize("given", [lambda rows: rows, lambda rows: rows.dense_matrix(), RingLinearCode])
def test_a_long_binary_code_needs_no_standard_form(given):
    x, z = toric(13)
    code = CSSCode(given(x), given(z))
    assert code.parameters() == (338, 2, 13) and code.minimum_distance_bounds() == (13, 13) and not code.is_pure()
    assert [rows.dimensions() for rows in code.logical_operators()] == [(2, 676)] * 2
    assert loads(dumps(code)).minimum_distance("Z") == 13 and loads(dumps(code)) == code != CSSCode(z, x)
    cycles, faces = (loads(dumps(each)) for each in (RingLinearCode(z).dual_code(), RingLinearCode(x)))
    assert (cycles.minimum_distance(), cycles.minimum_distance(outside=faces)) == (4, 13)
    assert cycles == RingLinearCode(z[1:]).dual_code() != RingLinearCode(x).dual_code()
    word = cycles.word_lighter_than(14, outside=faces)
    assert word.hamming_weight() == 13 and word in cycles and word not in faces


def test_long_sparse_rows_give_the_codes_of_their_standard_forms():
    for ring in GF(2), Zmod(4), GF(4):
        x, z = toric(8, ring)
        for code in RingLinearCode(x), RingLinearCode(z).dual_code():
            rows = code.generator_matrix()
            plain = RingLinearCode(rows.stack(matrix([sum(code.gens())] * rows.nrows())))  # whose rows are dense
            assert loads(dumps(code)) == plain and code.type() == plain.type()
            assert code.shortened([5, 70]) == plain.shortened([5, 70]) and code.punctured([9]) == plain.punctured([9])
        with pytest.raises(ValueError, match="must be a subcode"):
            RingLinearCode(x).dual_code().minimum_distance(outside=RingLinearCode(x))
        with pytest.raises(ValueError, match="must be a subcode"):
            RingLinearCode(x).dual_code().minimum_distance(outside=RingLinearCode(z).dual_code())


def test_sparse_checks_that_do_not_commute_are_named():
    x, z = toric(8)
    z[17, x.nonzero_positions_in_row(0)[0]] += 1
    with pytest.raises(ValueError, match=r"row 0 of x_checks and row 17 of z_checks"):
        CSSCode(x, z)


def test_the_socle_keeps_the_checks(steps):
    checks = RingLinearCode(toric(8, Zmod(4))[0]).dual_code()
    assert checks.minimum_distance() == 4 and steps[CycleSearch]


def test_the_gross_code_has_its_translations():
    sector = CSSCode(*bicycle(*GROSS))._sectors("X")[0]
    orbits = column_orbits(Tanner(sector.normalizer.space, sector.weight, sector.stabilizer.space))
    assert sorted(map(len, orbits)) in ([72, 72], [144]) and sector.distance() == 12


@pytest.mark.usefixtures("_no_standard_form")
def test_bounds_of_a_long_code_in_a_short_time():
    x, z = bicycle(30, 30, [(9, 0), (0, 1), (0, 2)], [(0, 3), (25, 0), (26, 0)])
    code = CSSCode(x, z)
    lower, upper = code.minimum_distance_bounds("X", seconds=0.1)
    operator = code.logical_operator_lighter_than(upper + 1, "X")
    assert 2 < lower <= upper == code.weight(operator) and not z * operator[:1800]


def test_a_refusal_has_the_bound_of_the_clusters(monkeypatch):
    monkeypatch.setattr(sparse_checks, "_SCOUTING", ())
    monkeypatch.setattr(sparse_checks, "_LONGEST_OPENING", 0.01)
    monkeypatch.setattr(problems, "CATALOGUE", [sparse_checks.SparseChecks(), Scan()])
    code = CSSCode(*bicycle(30, 6, [(9, 0), (0, 1), (0, 2)], [(0, 3), (25, 0), (26, 0)]))
    with swe_options(max_seconds=10), pytest.raises(ValueError, match=r"so far ([6-9]|1\d) <= d"):
        code.minimum_distance("X")


@pytest.mark.parametrize("checks", [bicycle(6, 6, *GROSS[2:]), toric(6)], ids=["clusters", "cycles"])
def test_a_checkpoint_reruns_no_job(checks, tmp_path, monkeypatch):
    def ask():
        with sparse_routes(0, is_alone=True), swe_options(checkpoint=tmp_path), monkeypatch.context() as patch:
            patch.setattr(jobs, "WORTH_JOBS", 0)
            return CSSCode(*checks).minimum_distance("X")

    assert ask() == 6 and len(list(tmp_path.glob("*.job"))) > 1
    for kind in jobs.ClusterJob, jobs.CycleJob:

        def only_samples(job, watch=None, call=kind.__call__):
            assert watch is None
            return call(job)

        monkeypatch.setattr(kind, "__call__", only_samples)
    assert ask() == 6
