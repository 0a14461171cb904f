"""Weights from sets of coordinates, weight hierarchies, split weights and designs, against their definitions."""

import pickle
import random
from array import array
from collections import Counter
from itertools import combinations

import additive_rings
import numpy as np
import pytest
import supports
from alphabets import MODULI, OTHER_RINGS, random_sample
from awkward import random_code
from definition import words_of
from rings import RINGS, random_generators, random_matrix, tables
from sage.all import GF, ZZ, Zmod, codes, identity_matrix, matrix, prod

from sage_swe import AdditiveCode, KerdockCode, LiftedGolayCode, LiftedQRCode, Octacode, RingLinearCode, swe_options
from sage_swe.enumerators.moments import hierarchy_of
from sage_swe.routes import coordinate_sets
from sage_swe.solvers.planner import Route, Trial
from sage_swe.solvers.supports import Hierarchy, HigherWeights, SplitCounts, VanishingWords
from swe_engine.runtime import executors
from swe_engine.subsets import branches, split, vanishing
from swe_engine.words import parts as part_counts
from swe_engine.words.boxes import Box
from swe_engine.words.layout import EntryLayout

FIELDS = [GF(2), GF(3), GF(4, "w"), GF(5), GF(9, "w")]
CHAIN_RINGS = [Zmod(2), Zmod(3), Zmod(8), *RINGS.values()]


def routes(ways, longest=0.05):
    """Yield all routes that are quick, also those behind offers."""
    for way in ways:
        if isinstance(way, Route):
            yield from [way] * (way.cost.seconds < longest)
        elif not isinstance(way, Trial):
            yield from routes(way.ways(), longest)


def answers(problem):
    found = [route.run() for route in list(routes(problem.ways()))]
    assert found
    return found


@pytest.fixture(params=[0, 24], ids=["whole", "in jobs"])
def jobs(request, monkeypatch):
    swe_options(workers=1)
    for module in branches, split, part_counts:
        monkeypatch.setattr(module, "job_count", lambda seconds: request.param)
    return request.param


def test_the_words_that_vanish_over_chain_rings(jobs):
    source = random.Random(jobs)
    for ring in CHAIN_RINGS:
        rows = random_generators(source, ring, source.randint(2, 6), 600)
        assert VanishingWords(RingLinearCode(rows)._known).answer() == supports.vanishing(tables(ring).span(rows)), rows


def test_the_words_that_vanish_over_other_alphabets(jobs):
    source = random.Random(jobs)
    for alphabet in *list(OTHER_RINGS.values())[jobs > 0 :: 2], *MODULI.values():
        sample = random_sample(source, alphabet, source.randint(2, 6), 600)
        code = sample.make()
        assert VanishingWords(code._known).answer() == supports.vanishing(sample.words), code
        assert code.weight_counts(algorithm="supports") == sample.counts(sample.named_tables("hamming"))
    for name in "GF(4)", "F2 F4", "Z2 Z2[u]", "F3 F4 GR(4,2)":
        drawn = additive_rings.DrawnCode(name, jobs, fewest_words=100)
        assert VanishingWords(drawn.make()._known).answer() == supports.vanishing(list(drawn.words)), name


def with_dependencies(source, ring, small):
    """Return a 3 x 6 matrix in which one column is, up to a ``small`` error, a combination of two others."""

    def element():
        return sum(source.randrange(ring.characteristic()) * ring.gen() ** i for i in range(ring.degree()))

    columns = list(matrix(ring, 5, 3, lambda *_: element()))
    return matrix([*columns, element() * columns[0] + element() * columns[3] + small * columns[4]]).T


@pytest.mark.parametrize("size", [256, 3**5, 65521, 2**17, 5**9, 65537**3, 2**61 - 1, 2**89 - 1, (2**32 + 15) ** 2])
def test_the_words_that_vanish_over_large_fields(size):
    rows = with_dependencies(random.Random(size), GF(size, "a"), 0)
    sets = (each for j in range(7) for each in combinations(range(6), j))
    expected = Counter((len(each), size ** (3 - rows.matrix_from_columns(each).rank())) for each in sets)
    assert expected[3, size] > 0
    assert VanishingWords(RingLinearCode(rows)._known).answer() == expected


@pytest.mark.parametrize(("modulus", "small"), [(101**30, 101**7), (2**70, 2**65), (101**2 * 103, 101 * 103)])
@pytest.mark.parametrize("is_free", [True, False])
def test_the_words_that_vanish_over_large_moduli(modulus, small, is_free):
    rows = with_dependencies(random.Random(modulus), Zmod(modulus), small)
    rows[0] *= 1 if is_free else small

    def size(columns):
        lattice = rows.matrix_from_columns(columns).change_ring(ZZ).stack(modulus * identity_matrix(len(columns)))
        return modulus ** len(columns) // prod(lattice.hermite_form().diagonal())

    sets = (each for j in range(7) for each in combinations(range(6), j))
    expected = Counter((len(each), size(range(6)) // size(each)) for each in sets)
    assert VanishingWords(RingLinearCode(rows)._known).answer() == expected


def over_large_modulus(modulus, n, k):
    source = random.Random(0)
    return RingLinearCode(matrix(Zmod(modulus), k, n, lambda *_: source.randrange(modulus)))


def test_the_planner_takes_sets_for_large_alphabets():
    code = over_large_modulus(101**30, 12, 5)
    assert code.cost_estimate("hamming").algorithm == "supports"
    counts, dual = code.weight_distribution(), code.dual_code().weight_distribution()
    assert (sum(counts), sum(dual)) == (101**150, 101**210)
    assert next(w for w in range(1, 13) if counts[w]) == RingLinearCode(code.generator_matrix()).minimum_distance()
    with pytest.raises(ValueError, match="only Hamming weights"):
        Octacode().lee_weight_distribution("supports")


def test_a_code_that_is_known_to_be_mds_needs_no_job(monkeypatch):
    rows = matrix(GF(31), 3, 30, lambda i, j: j**i)
    code, expected = RingLinearCode(rows), RingLinearCode(rows).weight_distribution("enumeration")
    assert code.minimum_distance("information_sets") == 28
    monkeypatch.setattr(vanishing, "run_jobs", None)
    assert code.weight_distribution("supports") == expected


def test_only_the_middle_sets_of_an_mds_code_take_an_elimination(monkeypatch):
    sizes, exponent = [], vanishing.StandardForm.exponent
    monkeypatch.setattr(
        vanishing.StandardForm, "exponent", lambda part, at: sizes.append(len(at)) or exponent(part, at)
    )
    monkeypatch.setattr(branches, "job_count", lambda seconds: 1)
    over_large_modulus(2**89 - 1, 7, 3).weight_distribution("supports")
    assert sizes == [3] * 35


def test_the_hierarchy_over_chain_rings(jobs):
    source = random.Random(jobs)
    for ring in CHAIN_RINGS:
        known, rows = tables(ring), random_generators(source, ring, source.randint(2, 7), 600)
        words = known.span(rows)
        socle = words[(known.valuations[words] >= known.m - 1).all(axis=1)] != known.zero
        assert RingLinearCode(rows).generalized_hamming_weights() == supports.hierarchy(socle, known.q), rows


def test_the_search_for_the_hierarchy_loses_nothing_by_its_bounds(jobs):
    source = random.Random(jobs)
    for _ in range(30):
        field, n = source.choice(FIELDS), source.randint(6, 17)
        rows = random_matrix(source, field, source.randint(2, n - 2), n)
        for _ in range(source.choice([0, n, 5 * n])):
            rows[source.randrange(rows.nrows()), source.randrange(n)] = 0
        expected = hierarchy_of(VanishingWords(RingLinearCode(rows)._known).answer(), n)
        assert all(each == expected for each in answers(Hierarchy(RingLinearCode(rows)._known))), rows


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_higher_weights_by_each_route(field):
    source = random.Random(int(field.order()))
    k = {2: 4, 3: 4}.get(field.order(), 3)
    for n in k + 1, k + 2, 2 * k + 1:
        rows = random_matrix(source, field, k, n)
        for r in range(k + 2) if n == k + 2 else [2]:
            expected = supports.higher_weights(rows, r)
            assert RingLinearCode(rows).higher_weight_distribution(r) == expected
            for counts in answers(HigherWeights(RingLinearCode(rows)._known, r)):
                assert [counts.get(size, 0) for size in range(n + 1)] == expected, (rows, r)


@pytest.mark.parametrize(("n", "modulus"), [(11, 3), (17, 2), (7, 8), (13, 3)])
def test_orbits_of_sets_give_what_all_sets_give(n, modulus, monkeypatch):
    code = LiftedQRCode(n, Zmod(modulus), extended=True)
    bare = RingLinearCode(code.generator_matrix())
    orbits = branches.orbit_branches([each.images for each in code._known.automorphisms.generators()], 30)
    assert sum(each.copies for each in orbits) > 2 * len(orbits)
    expected = VanishingWords(bare._known).answer(), bare.generalized_hamming_weights()
    monkeypatch.setattr(
        coordinate_sets, "_by_branches", lambda _, __, price, run: [Route(price(orbits), lambda: run(orbits, 0))]
    )
    assert answers(VanishingWords(code._known)) == [expected[0]]
    if modulus < 4:
        fresh = RingLinearCode(code.generator_matrix())
        assert all(each == expected[1] for each in answers(Hierarchy(fresh._known)))


def test_a_group_lowers_the_price_of_the_hierarchy():
    code = LiftedQRCode(47, Zmod(2), extended=True)
    bare = RingLinearCode(code.generator_matrix())
    assert 5 * Hierarchy(code._known).estimate().seconds < Hierarchy(bare._known).estimate().seconds


def test_known_hierarchies():
    assert LiftedGolayCode(Zmod(3)).generalized_hamming_weights() == [6, 8, 9, 10, 11, 12]
    assert LiftedGolayCode(Zmod(4)).generalized_hamming_weights() == [8, 12, 14, 15, 16, 18, 19, 20, 21, 22, 23, 24]
    assert LiftedGolayCode(Zmod(2)).higher_weight_distribution(2)[12] == 35420
    assert KerdockCode(6).generalized_hamming_weights() == [32, 48, 56, 60, 62, 63, 64]
    hamming = RingLinearCode(codes.HammingCode(GF(2), 6).generator_matrix())
    assert hamming.generalized_hamming_weights() == [w for w in range(1, 64) if w & (w - 1)]
    assert hamming.higher_weight_distribution(2)[:6] == [0] * 5 + [63 * 31 * 30 // 2]  # pairs of lines through a point


def test_codes_without_words_and_with_all():
    zero, whole = (RingLinearCode(each * identity_matrix(GF(3), 3)) for each in (0, 1))
    assert (zero.generalized_hamming_weights(), whole.generalized_hamming_weights()) == ([], [1, 2, 3])
    assert [each.higher_weight_distribution(2) for each in (zero, whole)] == [[0, 0, 0, 0], [0, 0, 3, 10]]
    assert [each.weight_distribution("supports") for each in (zero, whole)] == [[1, 0, 0, 0], [1, 6, 12, 8]]
    for code, words in (zero, [[0, 0, 0]]), (whole, [[a != 0 for a in word] for word in whole]):
        expected = supports.split_counts(words, [[1], [0, 2]])
        assert all(
            each == expected for each in answers(SplitCounts(code._known, code._weight("hamming"), [[1], [0, 2]]))
        )
    assert zero.support_design(1).blocks() == []


def check_split_counts(source, code, metric, weights):
    parts = supports.random_parts(source, len(weights[0]), source.choice([2, 2, 3, 5]))
    assert code.split_weight_counts(parts, metric) == supports.split_counts(weights, parts), (code, parts)
    parts = list(filter(None, parts))
    expected = supports.split_counts(weights, parts)
    assert all(each == expected for each in answers(SplitCounts(code._known, code._weight(metric), parts))), (
        code,
        parts,
    )


def test_split_weights_by_each_route(jobs):
    source = random.Random(jobs)
    rings = [Zmod(2), Zmod(4), Zmod(9), RINGS["GF(4)"], RINGS["Z4[t]/(t^2+2)"], Zmod(6), OTHER_RINGS["Z4[u]/(u^2,2u)"]]
    for alphabet in *rings, MODULI["Z2Z4"], MODULI["Z4Z6Z9"]:
        sample = random_sample(source, alphabet, source.choice([3, 5, 9]), 300)
        for metric, by_model in sample.metrics(source):
            weights = [
                [by_model[each][a] for each, a in zip(sample.models, word, strict=True)] for word in sample.words
            ]
            check_split_counts(source, sample.make(), metric, weights)


@pytest.mark.parametrize(
    ("modulus", "n", "k", "metric"),
    [(2, 70, 12, "hamming"), (3, 9, 7, "hamming"), (4, 8, 6, "lee"), (6, 6, 4, "hamming"), (1009, 5, 1, "euclidean")],
)
def test_split_weights_of_codes_with_more_words_than_a_table(modulus, n, k, metric, jobs):
    code = random_code(modulus, n, k)
    words = words_of(code)
    weights = (
        np.minimum(words, modulus - words) ** {"lee": 1, "euclidean": 2}[metric] if metric != "hamming" else words > 0
    )
    check_split_counts(random.Random(jobs), code, metric, weights.tolist())


@pytest.mark.parametrize(
    ("modulus", "n", "k"), [(2, 200, 9), (4, 130, 5), (27, 70, 2), (12, 9, 4), (16, 4, 3), (15, 65, 2), (601, 3, 1)]
)
def test_split_weights_by_the_walks_without_tables(modulus, n, k, jobs):
    code, source = random_code(modulus, n, k), random.Random(jobs)
    words = words_of(code)
    lee = np.minimum(words, modulus - words)
    metrics = [("hamming", words > 0), ("lee", lee), ("euclidean", lee**2)]
    if len(ZZ(modulus).factor()) == 1:  # a weight that falls and rises with the valuation
        table = np.array([0] + [6 + 4 * (-1) ** int(np.gcd(a, modulus) ** 0.5) for a in range(1, modulus)])
        metrics.append((dict(enumerate(table.tolist())), table[words]))
    for metric, weights in metrics:
        parts = list(filter(None, supports.random_parts(source, n, source.choice([2, 3, 12]))))
        parts = parts if len(parts) > 1 else [[0], list(range(1, n))]
        ways = SplitCounts(code._known, code._weight(metric), parts).ways()
        found = [each.run() for each in routes(ways, 10) if each.model == "part walk"]
        assert found
        assert found == [supports.split_counts(weights.tolist(), parts)] * len(found), (metric, parts)


@pytest.mark.parametrize("weight", [part_counts.HAMMING, "lee"])
@pytest.mark.parametrize("multiplicity", [2**31 + 1, 2**32, 2**40 + 3])
def test_the_short_counters_of_split_weights_carry(weight, multiplicity):
    steps = tuple((array("Q", [int(t == j) for t in range(6)]), 3) for j in range(6))

    def counts(multiplicity):
        box = Box(array("Q", [0] * 6), steps, multiplicity)
        records = array(
            "Q", part_counts.PartCount(EntryLayout.in_one_place(3, 1), weight, (0, 1) * 3, [box]).records(16)
        )
        return dict(zip(records[1::2], records[::2], strict=True))

    assert counts(multiplicity) == {key: count * multiplicity for key, count in counts(1).items()}


def test_split_lee_weights_of_an_additive_code_over_f2_plus_uf2():
    ring = GF(2)["x"].quotient("x^2")
    u, parts = ring.gen(), [[0], [1, 2]]
    code = AdditiveCode([[1, 0, 1], [u, 0, 0], [0, 1, u], [0, u, 1 + u]], ring)
    expected = supports.split_counts([[2 if a == u else int(a != 0) for a in word] for word in code], parts)
    assert all(each == expected for each in answers(SplitCounts(code._known, code._weight("lee"), parts)))


def test_split_homogeneous_weights_over_a_ring_too_large_for_tables():
    code = over_large_modulus(2**17, 8, 2)
    totals = Counter()
    for weights, count in code.split_weight_counts([range(3), range(3, 8)], "homogeneous").items():
        totals[sum(weights)] += count
    assert totals == code.weight_counts("homogeneous")


def test_split_weights_whose_keys_have_two_digits(jobs):
    code, parts = random_code(16, 10, 3), [[0, 2, 4, 6, 8], [1, 3, 5, 7, 9]]
    words = words_of(code)
    ways = SplitCounts(code._known, code._weight("euclidean"), parts).ways()
    (route,) = (each for each in routes(ways, 10) if each.model == "key sums")
    assert route.run() == supports.split_counts((np.minimum(words, 16 - words) ** 2).tolist(), parts)


def test_split_weights_whose_keys_need_several_machine_words():
    code, parts = random_code(3, 70, 3), [[t] for t in range(70)]
    expected = supports.split_counts([[int(a != 0) for a in word] for word in code], parts)
    assert all(each == expected for each in answers(SplitCounts(code._known, code._weight("hamming"), parts)))


def test_a_jacobi_polynomial_over_a_ring_too_large_to_list():
    code = LiftedQRCode(7, Zmod(2**40), extended=True)
    counts = code.split_weight_counts([[0, 1], range(2, 8)])
    totals = [sum(count for key, count in counts.items() if sum(key) == weight) for weight in range(9)]
    assert totals == code.weight_distribution()
    assert [counts[j, 4 - j] for j in range(3)] == [3, 8, 3]


def test_support_designs():
    assert LiftedGolayCode(Zmod(4)).support_design(10).is_t_design(return_parameters=True) == (True, (5, 24, 10, 36))
    source = random.Random(0)
    for alphabet in Zmod(8), OTHER_RINGS["Z4+uZ4"], MODULI["Z2Z4"]:
        sample = random_sample(source, alphabet, 7, 300)
        for metric, by_model in sample.metrics(source):
            weights = sample.weights(by_model)
            weight = source.choice(weights[weights > 0])
            design = sample.make().support_design(weight, metric)
            expected = {tuple(np.flatnonzero(word)) for word in sample.words[weights == weight]}
            assert (len(design.ground_set()), sorted(map(tuple, design.blocks()))) == (sample.length, sorted(expected))


def test_jobs_travel_and_resume(tmp_path, monkeypatch):
    def ask():
        rows = random_code(3, 12, 6).generator_matrix()
        split_counts = SplitCounts(
            RingLinearCode(rows)._known, RingLinearCode(rows)._weight("hamming"), [[0, 1, 2], [*range(3, 12)]]
        )
        walks = [each.run() for each in routes(split_counts.ways()) if each.model in ("key sums", "part walk")]
        return (
            walks,
            RingLinearCode(rows).generalized_hamming_weights(),
            random_code(9, 7, 3).weight_distribution("supports"),
        )

    run = executors._run
    monkeypatch.setattr(branches, "job_count", lambda seconds: 64)
    monkeypatch.setattr(executors, "_run", lambda job, *rest: run(pickle.loads(pickle.dumps(job)), *rest))
    expected = ask()
    swe_options(checkpoint=tmp_path, workers=2)
    assert ask() == expected
    monkeypatch.setattr(executors, "_run", None)
    assert ask() == expected


@pytest.mark.parametrize(
    ("ask", "error", "message"),
    [
        (lambda: Octacode().higher_weight_distribution(2), ValueError, "over a field; generalized"),
        (lambda: random_code(2, 5, 2).higher_weight_distribution(-1), ValueError, "non-negative"),
        (lambda: random_code(6, 5, 2).generalized_hamming_weights(), ValueError, "chain ring"),
        (lambda: AdditiveCode([[1, 1]], [2, 4]).generalized_hamming_weights(), ValueError, "RingLinearCode"),
        (lambda: Octacode().split_weight_counts([0, 1]), TypeError, "list of lists"),
        (lambda: Octacode().split_weight_counts([range(7)]), ValueError, "7 is in none"),
        (lambda: Octacode().split_weight_counts([range(8), [2]]), ValueError, "2 is repeated"),
        (lambda: Octacode().split_weight_counts([range(9)]), ValueError, "there is no 8"),
        (lambda: Octacode().support_design(0), ValueError, "at least 1"),
        (lambda: random_code(2, 200, 100).generalized_hamming_weights(), ValueError, "hierarchy would take"),
        (lambda: random_code(2, 200, 100).higher_weight_distribution(3), ValueError, "distribution would take"),
        (lambda: random_code(8, 200, 100).split_weight_counts([[0], range(1, 200)], "lee"), ValueError, "would take"),
    ],
)
def test_refusals(ask, error, message):
    with pytest.raises(error, match=message):
        ask()
