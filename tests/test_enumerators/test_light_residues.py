"""The routes from light residues, against the search from all residues and against the list of all words."""

import random
from array import array
from collections import Counter
from itertools import combinations
from math import comb

import definition
import pytest
from awkward import random_code, self_dual_rows
from sage.all import GF, ZZ, Zmod, block_diagonal_matrix, matrix, vector

from sage_swe import DoubleCirculantCode, GaloisRing, LiftedQRCode, Octacode, RingLinearCode, ring_elements, swe_options
from sage_swe.enumerators.swe import TabledSwe
from sage_swe.maps.source import SingleCode
from sage_swe.routes import light_residues, pairs, partials, triples
from sage_swe.routes.partials import Partials, family_tables
from sage_swe.routes.residue_code import bases
from sage_swe.solvers.problems import Minimum
from swe_engine.orbits import cells, light, light_cost, sweep_count
from swe_engine.orbits.action import Basis
from swe_engine.orbits.cost import line_count
from swe_engine.pairs import cost as pair_cost
from swe_engine.pairs.census import Census
from swe_engine.pairs.digit_search import DigitSearch
from swe_engine.pairs.problem import PairProblem
from swe_engine.pairs.second_level_planes import PlaneSecondLevel
from swe_engine.residues import count
from swe_engine.residues.coset_weights import CosetWeights
from swe_engine.residues.cost import CosetMethod
from swe_engine.residues.problem import Code
from swe_engine.runtime import executors
from swe_engine.runtime.overrun import Overrun

Z4 = Zmod(4)


def empty_table(code):
    known = code._known
    return Partials.of(known.family or SingleCode(known.space, known.automorphisms))


def by_triples(code):
    """Return the terms of the swe by each route from light residues: with the group, if any, and without it."""
    routes = range(len(triples.triple_routes(empty_table(code).residues)))
    tables = [list(next(empty_table(code).by_triples(2)).ways())[number].run() for number in routes]
    assert tables
    return [TabledSwe(table, 2).expand() for table in tables]


def by_all_residues(code):
    return TabledSwe(empty_table(code).search_route(2).run(), 2).expand()


def is_type_2(rows):
    return all(sum(int(entry) ** 2 for entry in row) % 8 == 0 for row in rows)


def qr(prime, ring=Z4):
    return LiftedQRCode(prime, ring, extended=True)


@pytest.fixture(autouse=True)
def plain_searches(monkeypatch):
    """Keep the light residues from the search that they are compared with."""
    monkeypatch.setattr(pairs, "WORTH_LIGHT_RESIDUES", float("inf"))


@pytest.mark.parametrize("length", [4, 8, 12, 16])
def test_short_codes_against_their_words(length):
    source = random.Random(length)
    for rank in range(1, length // 2 + (length % 8 == 0)):
        for wants_type_2 in [False, True] if length % 8 == 0 else [False]:
            code = RingLinearCode(self_dual_rows(source, length, rank, wants_type_2))
            assert by_triples(code) == [definition.swe_terms(definition.words_of(code), 2, 2)]


@pytest.mark.parametrize("seed", range(40))
def test_longer_codes_against_all_residues(seed):
    source = random.Random(seed)
    length = source.choice([20, 24, 28, 32, 32, 32, 36, 40])
    most = length // 2 - (length % 8 > 0)
    rank = source.choice([most, most, source.randint(2, most)])
    wants_type_2, light_words = length % 8 == 0 and seed % 3 == 0, source.choice([0, 0, 1, rank // 3])
    rows = self_dual_rows(source, length, rank, wants_type_2, light_words)
    assert is_type_2(rows) or not wants_type_2
    code = RingLinearCode(rows)
    assert by_triples(code) == [by_all_residues(code)]


@pytest.mark.parametrize("seed", range(4))
def test_type_1_at_length_32_needs_the_shifted_counts(seed):
    rows = self_dual_rows(random.Random(seed), 32, 16)
    code = RingLinearCode(rows)
    assert not is_type_2(rows)
    assert by_triples(code) == [by_all_residues(code)]


@pytest.mark.parametrize(("length", "rank"), [(64, 9), (100, 12), (132, 7)])
def test_long_codes_with_few_residues(length, rank):
    code = RingLinearCode(self_dual_rows(random.Random(0), length, rank, light=2))
    assert by_triples(code) == [by_all_residues(code)]


@pytest.mark.parametrize("seed", range(4))
def test_direct_sums(seed):
    source = random.Random(seed)
    parts = [Octacode().generator_matrix(), self_dual_rows(source, 4, 1), self_dual_rows(source, 16, 8, seed % 2)]
    code = RingLinearCode(block_diagonal_matrix(source.choices(parts, k=3), subdivide=False))
    assert by_triples(code) == [definition.terms(code.symmetrized_weight_enumerator())]


def with_cycle_alone(prime):
    return RingLinearCode(qr(prime).generator_matrix(), automorphisms=[[*range(1, prime), 0, prime]])


@pytest.mark.parametrize("make", [lambda: qr(23), lambda: qr(31), lambda: qr(47), lambda: with_cycle_alone(31)])
@pytest.mark.parametrize("zeros", [None, 8, 15])
def test_short_orbits_and_blocks_that_miss_long_ones(make, zeros, monkeypatch):
    code = make()
    if zeros:
        monkeypatch.setattr(light, "zeros_for", lambda shape, _: zeros if shape.order > 1 else 0)
        monkeypatch.setattr(light, "_LARGE_EIGENSPACE", 4)
        monkeypatch.setattr(cells, "job_count", lambda seconds: 4)
        monkeypatch.setattr(cells, "_REPEATED_SHARE", 100)
    assert by_triples(code) == 2 * [by_all_residues(code)]


@pytest.fixture
def sliced(monkeypatch):
    """Let the jobs of every sweep share the elements of the group. Return the numbers of slices that were run."""
    counts, run = set(), sweep_count.Slice.__call__
    monkeypatch.setattr(light, "_WORTH_SLICES", 0)
    monkeypatch.setattr(light, "_FEWEST_CELLS", float("inf"))
    monkeypatch.setattr(light, "job_count", lambda seconds: 3)
    monkeypatch.setattr(sweep_count.Slice, "__call__", lambda job, watch: counts.add(job.slices) or run(job, watch))
    return counts


@pytest.mark.parametrize("make", [lambda: qr(23), lambda: qr(31), lambda: qr(47), lambda: with_cycle_alone(31)])
@pytest.mark.parametrize("zeros", [4, 8, 15])
def test_slices_of_the_group(make, zeros, sliced, monkeypatch):
    monkeypatch.setattr(light, "zeros_for", lambda shape, _: zeros if shape.order > 1 else 0)
    code = make()
    assert by_triples(code) == 2 * [by_all_residues(code)]
    assert max(sliced) > 1


@pytest.mark.parametrize(
    "code",
    [
        qr(17),  # only equivalent to its dual
        RingLinearCode(matrix(Z4, [[1, 1, 1, 1, 0], [0, 2, 0, 2, 0], [0, 0, 2, 2, 0], [0, 0, 0, 0, 2]])),
        RingLinearCode(Octacode().generator_matrix()[:3]),
        qr(11, Zmod(9)),
    ],
)
def test_other_codes_have_no_triples(code):
    assert list(empty_table(code).by_triples(2)) == []


@pytest.mark.usefixtures("keeps_its_route")
def test_the_planner_takes_the_route_and_its_table_is_saved(tmp_path, monkeypatch):
    monkeypatch.setattr(pairs.PairCount, "census", None)
    swe = qr(79).symmetrized_weight_enumerator()
    assert list(qr(79).lee_weight_distribution().items())[1] == (26, 492960)
    qr(79).save_table(tmp_path / "table.json")
    family_tables.cache_clear()
    monkeypatch.setattr(partials, "triple_routes", None)
    code = qr(79)
    code.load_table(tmp_path / "table.json")
    assert code.symmetrized_weight_enumerator() == swe


def test_a_deeper_ring_goes_on_from_that_table():
    expected = qr(31, Zmod(8)).symmetrized_weight_enumerator()
    family_tables.cache_clear()
    (offer,) = partials.partials_of(qr(31)._known).by_triples(2)
    with_group, _ = offer.ways()
    with_group.run()
    assert qr(31, Zmod(8)).symmetrized_weight_enumerator(algorithm="disjoint") == expected


# What must never become a wrong number.


def dropping_orbits(monkeypatch, is_dropped):
    roots = light.LightSweep.orbits

    def fewer(sweep, *arguments):
        messages, sizes = roots(sweep, *arguments)
        return (messages[1:], sizes[1:]) if is_dropped(sweep) else (messages, sizes)

    monkeypatch.setattr(light.LightSweep, "orbits", fewer)


@pytest.mark.parametrize("code", [qr(31), RingLinearCode(self_dual_rows(random.Random(0), 24, 11))])
def test_a_dropped_orbit_is_noticed(code, monkeypatch):
    dropping_orbits(monkeypatch, lambda sweep: len(sweep.whole.targets) == 1)
    with pytest.raises(ArithmeticError, match="do not add up"):
        by_triples(code)


def test_an_orbit_that_is_counted_twice_is_noticed(monkeypatch):
    roots = light.LightSweep.orbits
    monkeypatch.setattr(light.LightSweep, "orbits", lambda *given: tuple(each + each[:1] for each in roots(*given)))
    with pytest.raises(ArithmeticError, match="more words"):
        by_triples(qr(23))


@pytest.mark.parametrize("wants_type_2", [False, True])
def test_every_falsified_count_is_noticed(wants_type_2, monkeypatch):
    """The error is a multiple of all that a division could catch."""
    code = RingLinearCode(self_dual_rows(random.Random(1), 32, 16, wants_type_2, light=1))
    found = []
    monkeypatch.setattr(triples, "partial_enumerator", lambda *given: found.extend(given) or {})
    triples.triple_routes(empty_table(code).residues)[0].run()
    monkeypatch.undo()
    length, words, moments = found
    triples.partial_enumerator(length, words, moments)
    counts = [(each, t) for shifts in moments.moments for each in shifts for t in range(len(each))]
    assert len(counts) > 10
    for each, t in [*counts, *((moments.odd, place) for place in (1, 2))]:
        each[t] += ZZ(20).factorial()
        with pytest.raises(ArithmeticError, match=r"contradict|no multiple of 8"):
            triples.partial_enumerator(length, words, moments)
        each[t] -= ZZ(20).factorial()


def test_some_weight_with_residues_is_checked_whatever_that_costs():
    needed = [(a, triples.needed_twos(128, a, True)) for a in triples.light_weights(128)]
    orbits = {0: 1, 4: 0, 8: 0, 12: 0, 16: 0, 20: 1, 24: 13, 28: 3000, 32: 3e5, 36: 2e7, 40: 5e8}
    wanted = triples.with_checks(triples.TypicalCosets(128, 64, True), needed, orbits, 0.0)
    assert [mosts for _, mosts in needed[5:]] == [[17], [14], [11], [8], [5], [2]]
    assert [mosts for _, mosts in wanted[5:]] == [[19], [14], [11], [8], [5], [2]]


@pytest.mark.usefixtures("keeps_its_route")
def test_a_checkpoint_resumes_with_the_counts_that_it_began_with(tmp_path, monkeypatch):
    with swe_options(checkpoint=tmp_path):
        expected = qr(71).symmetrized_weight_enumerator()
        family_tables.cache_clear()
        monkeypatch.setattr(executors, "_run", None)
        monkeypatch.setattr(triples, "_CHECKING_SHARE", 1e9)
        monkeypatch.setattr(light, "zeros_for", lambda *_: 1)
        assert qr(71).symmetrized_weight_enumerator() == expected


# The kernel.


def sets_of_twos(rows, residue, most):
    """Count by their sizes the sets of coordinates on which some word above a residue has its twos."""
    words = definition.span(rows.rows(), 4, rows.ncols())
    above = {tuple(word == 2) for word in words[(words % 2 == residue).all(axis=1)]}
    sizes = Counter(map(sum, above))
    return [sizes[t] for t in range(most + 1)]


def kernel_code(code):
    space = code._known.space
    return Code(space.length, bases(space, space.ranks[:1])[0].rows, bases(space.dual, space.dual.ranks[:1] * 2)[0])


@pytest.mark.parametrize("seed", range(30))
def test_every_method_of_the_kernel_counts_the_same(seed):
    """Free sets that are too large leave columns over, as repeated and zero columns do."""
    source = random.Random(seed)
    length, rank = source.randint(10, 24), source.randint(1, 5)
    rows = random_code(4, length, rank + source.randint(0, 5), seed).generator_matrix()
    rows = rows[:rank].stack(2 * rows[rank:])
    if seed % 3 == 0:
        rows = rows.stack(matrix(Z4, 2, length, {(0, length - 1): 2, (1, 4): 2, (1, 6): 2}))
    code = kernel_code(RingLinearCode(rows))
    message = source.randrange(2**rank)
    residue = sum((message >> a & 1) * vector(GF(2), row) for a, row in enumerate(code.residues))
    weight = residue.hamming_weight()
    most = source.randint(0, min(length - weight, 12))
    checks = matrix(GF(2), code.checks.rows)
    dimension = checks.nrows() - checks.matrix_from_columns(residue.support()).rank()
    expected = [3 * number << dimension for number in sets_of_twos(rows, list(map(int, residue)), most)]
    job = count.MomentJob(code, [(weight, [most])])
    for sets in range(9):
        for stored, nanoseconds in (1, 0), (2, 0), (4, 0), (1, 1e30):
            kernel = CosetWeights(code, {weight: [CosetMethod(most, sets, stored, nanoseconds)]})
            kernel.run(array("Q", [message]), array("Q", [3]))
            assert job._moments(kernel, weight, 0) == expected
            assert kernel.residues_of(weight)[0] == 3


def test_the_kernel_with_all_64_checks_and_long_probes():
    source = random.Random(0)
    columns = [1 << a for a in range(64)] + [source.getrandbits(64) for _ in range(4)]
    columns += [columns[64] ^ columns[65] ^ 7, columns[66] ^ columns[67] ^ 1 << 63]
    rows = tuple(tuple(column >> a & 1 for column in columns) for a in range(64))
    code = Code(70, [], Basis(tuple(range(64)), rows), (columns[64] ^ 48,))
    expected = Counter()
    for chosen in (each for size in range(7) for each in combinations(columns[64:], size)):
        total = code.shifts[0]
        for column in chosen:
            total ^= column
        expected[len(chosen) + total.bit_count()] += 2**64
    kernel = CosetWeights(code, {0: [CosetMethod(10, 2, 1, 0)]})
    kernel.run(array("Q", [0]), array("Q", [1]))
    assert kernel.matched(0, 0) == [expected[t] for t in range(11)] != [0] * 11


def test_the_counters_of_the_kernel_are_guarded():
    rows = tuple(tuple(int(a == t) for t in range(66)) for a in range(64))
    kernel = CosetWeights(Code(66, [], Basis(tuple(range(64)), rows)), {0: [CosetMethod(1, 0, 0, 0)]})
    with pytest.raises(Overrun):
        kernel.run(array("Q", [0]), array("Q", [2**64 - 1]))


# The swap.


SWAPPED = {
    "QR 24 over Z/9": (lambda: qr(23, Zmod(9)), 2),
    "QR 14 over Z/9": (lambda: qr(13, Zmod(9)), 2),
    "QR 24 over Z/27": (lambda: qr(23, Zmod(27)), 3),
    "QR 14 over GR(4,2)": (lambda: qr(13, GaloisRing(4, 2)), 2),
    "QR 20 over GR(4,2)": (lambda: qr(19, GaloisRing(4, 2)), 2),
    "double circulant over Z/9": (lambda: DoubleCirculantCode(vector(Zmod(9), [1, 3, 0, 4, 7, 2, 2, 8, 6])), 2),
    "light words over Z/9": (lambda: DoubleCirculantCode(vector(Zmod(9), [1, 3, 0, 0, 6, 0, 3, 3])), 2),
    "no group over GR(4,2)": (lambda: RingLinearCode(qr(13, GaloisRing(4, 2)).generator_matrix()), 2),
}


@pytest.fixture
def always_swapping(monkeypatch):
    monkeypatch.setattr(pair_cost, "_WORTH_PIECES", 0)
    monkeypatch.setattr(pairs, "plan", pair_cost.plan.__wrapped__)


def light_searches(code, levels):
    table = empty_table(code)
    assert table._searches._has_few_light_roots(table._ranks(0, levels, levels))
    return table._searches._light_routes(table._ranks(0, levels, levels))


@pytest.mark.parametrize("name", SWAPPED)
@pytest.mark.parametrize(("zeros", "is_sliced"), [(None, False), (4, False), (4, True)])
def test_a_search_that_swaps_needs_only_light_roots(name, zeros, is_sliced, always_swapping, monkeypatch, request):
    if is_sliced:
        request.getfixturevalue("sliced")
    make, levels = SWAPPED[name]
    table = empty_table(make())
    expected = table._searches.question(table._ranks(0, levels, levels)).answer().census
    if zeros:
        monkeypatch.setattr(light, "zeros_for", lambda shape, _: zeros if shape.order > 1 else 0)
        monkeypatch.setattr(cells, "job_count", lambda seconds: 4)
        monkeypatch.setattr(cells, "_REPEATED_SHARE", 100)
    found = [route.run().census for route in light_searches(make(), levels)]
    assert found
    for census in found:
        assert [census.pieces(s + 1) for s in range(levels)] == [expected.pieces(s + 1) for s in range(levels)]


PLANE_RINGS = {
    "Z/9": Zmod(9),
    "GR(4,2)": GaloisRing(4, 2),
    "F3+uF3": GF(3)["u"].quotient("u^2"),
    "F4+uF4": GF(4, "w")["u"].quotient("u^2"),
}


@pytest.mark.parametrize("name", PLANE_RINGS)
@pytest.mark.parametrize("seed", range(6))
def test_the_second_level_in_planes_is_that_of_the_general_kernel(name, seed):
    ring, source = PLANE_RINGS[name], random.Random(seed)
    rank = source.randint(2, 6)
    length = rank + source.randint(2, 7) if seed else 64
    rows = matrix(ring, rank, length, source.choices(ring_elements(ring), k=rank * length))
    rows[0, 0] = 1
    if seed % 2:
        rows[-1] *= next(each for each in ring_elements(ring) if each and not each * each)
    space = RingLinearCode(rows)._known.space
    other = space.dual if seed else space  # of which few words avoid a root
    problem = PairProblem(space.ring, length, (0, 1), (bases(space, space.ranks), bases(other, other.ranks)), seed == 2)
    found = []
    for kernel in PlaneSecondLevel, DigitSearch:
        census = Census(problem)
        census.add(kernel(problem).run(range(line_count(space.ring.q, space.ranks[0])), 0, 1))
        found.append((census.pieces(1), census.pieces(2), census.visited))
    assert found[0] == found[1]


def test_a_dropped_orbit_is_noticed_over_z9(always_swapping, monkeypatch):
    dropping_orbits(monkeypatch, lambda sweep: len(sweep.whole.targets) == 1)
    with pytest.raises(ArithmeticError, match="do not add up"):
        next(light_searches(qr(23, Zmod(9)), 2)).run()


def test_a_falsified_pair_is_noticed_over_z9(always_swapping):
    census = next(light_searches(qr(23, Zmod(9)), 2)).run()
    entries = {(0, level): partials._pieces(census, level) for level in (1, 2)}
    entries[0, 2][0].terms[9, 9, 6] += 2
    with pytest.raises(ArithmeticError):
        empty_table(qr(23, Zmod(9)))._adopt(entries, {})


# Light counts and distances of any code over Z/4.


def any_code(seed):
    source = random.Random(seed)
    if seed % 4 == 0:
        return LiftedQRCode(source.choice([7, 17, 23]), Z4, extended=source.random() < 0.5)
    rank = source.randint(1, 6)
    rows = random_code(4, source.choice([10, 20, 30, 66]), rank + 3, seed).generator_matrix()
    return RingLinearCode(rows[:rank].stack(2 * rows[rank:]))


@pytest.mark.parametrize("seed", range(16))
@pytest.mark.parametrize("metric", ["lee", "euclidean", "hamming", {0: 0, 1: 3, 2: 1, 3: 3}])
def test_light_counts_and_distances(seed, metric):
    truth = any_code(seed).weight_counts(metric, algorithm="enumeration")
    distance = int(min(filter(None, truth)))
    code = any_code(seed)
    weight = code._weight(metric)
    for bound in distance - 1, distance + 5:
        routes = light_residues._Counting(code._known, weight.chain).routes(bound)
        assert routes
        assert all(route.run() == {w: number for w, number in truth.items() if w <= bound} for route in routes)
    for limit in None, distance, distance + 1:
        known = any_code(seed)._known
        lower, upper, _ = next(light_residues._minimum_routes(Minimum(known, weight, limit), weight.chain)).run()
        assert lower == distance and (upper == distance or (limit == distance and upper > distance))


@pytest.mark.usefixtures("keeps_its_route")
def test_the_planner_takes_light_residues_for_a_distance(monkeypatch):
    monkeypatch.setattr(partials, "triple_routes", lambda residues: [])
    counted = []
    moments = count.MomentCount.moments
    monkeypatch.setattr(count.MomentCount, "moments", lambda *given: counted.append(given) or moments(*given))
    assert qr(103).weight_counts("lee", 31) == {0: 1}
    assert counted


def test_a_first_block_meets_a_weight_that_has_few_words():
    shape = light_cost.LightShape(triples.Z4.residue_field, 128, 64, 4, 1024128, 20)
    zeros = light_cost.zeros_for(shape, {20: 56896})
    assert 56896 * comb(108, zeros) > 8 * comb(128, zeros)
