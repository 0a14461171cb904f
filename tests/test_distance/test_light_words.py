"""The search for light words, against the definition and the enumerators. A wrong lower bound is silent."""

import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import definition
import numpy as np
import pytest
from rings import RINGS, random_generators, random_matrix, tables, weights_by_place
from sage.all import GF, ZZ, Zmod, block_diagonal_matrix, codes, identity_matrix, matrix, vector

from sage_swe import GaloisRing, LiftedGolayCode, LiftedQRCode, PreparataCode, RingLinearCode, swe_options
from sage_swe.distance import chain_search as light_words
from sage_swe.distance.lattice import Lattice
from sage_swe.reductions.dual import Dual
from sage_swe.routes.chain_enumerators import Enumeration, FromEnumerator
from sage_swe.routes.lattice import ShortVectors
from sage_swe.routes.readings import FromList
from sage_swe.solvers import distances, searching
from sage_swe.solvers.counts import listing
from sage_swe.solvers.planner import Question, Route
from sage_swe.solvers.problems import Distribution, Minimum, Theta, WordList
from sage_swe.solvers.summands import summands_of
from sage_swe.weights.divisibility import weight_divisor
from swe_engine.light import branch, cost, information_sets, stage, staged
from swe_engine.light.bounds import Bound, Symmetry
from swe_engine.light.information_sets import LightSearch
from swe_engine.light.problem import InformationSet
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime import executors
from swe_engine.runtime.cost import Cost

SEARCH = "information_sets"
ALL_RINGS = RINGS | {f"Z/{size}": Zmod(size) for size in (2, 3, 5, 8, 27, 32, 49, 289)}


@pytest.fixture(params=["as it is", "in small steps", "plain"])
def manner(request, monkeypatch):
    """Make small codes take the paths of large ones: one level at a time, prepared, and in several jobs."""
    if request.param != "as it is":
        monkeypatch.setattr(branch, "_FEW_WORDS", 0)
        monkeypatch.setattr(branch, "_PLAIN_WORD", 10**4)
        monkeypatch.setattr(information_sets, "_WORTH_PREPARING", 0)
        monkeypatch.setattr(information_sets, "_WORTH_IMAGES", 0)
        monkeypatch.setattr(stage, "job_count", lambda seconds: 4)
        swe_options(workers=1)
    if request.param == "plain":
        monkeypatch.setattr(cost.LevelShape, "has_tails", lambda self: False)
        monkeypatch.setattr(light_words, "_goes_by_residues", lambda weight: False)
    yield request.param
    for cached in cost.tail_level, cost.level_seconds, cost.walk_seconds, cost.split_for:
        cached.cache_clear()


def metrics(source, ring):
    known = tables(ring)
    named = ["hamming", "homogeneous"] + ["lee", "euclidean"] * (ring.characteristic() == ring.cardinality())
    by_valuation = [source.randint(1, 9) for _ in range(known.m)] + [0]
    own = [
        lambda place: source.randint(1, 4),
        lambda place: source.randint(100, 400),
        lambda place: by_valuation[known.valuations[place]],
    ]
    tabled = [{str(a): each(place) if a else 0 for place, a in enumerate(known.elements)} for each in own]
    return named + [lambda a, table=table: table[str(a)] for table in tabled]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", ALL_RINGS)
def test_against_the_definition(name, seed, manner):
    source, ring = random.Random(f"{name} {seed}"), ALL_RINGS[name]
    known, n = tables(ring), source.randint(4, 14)
    height = min(n - 1, max(1, int(np.log(3000) / np.log(len(known.elements)))))
    rows = random_generators(source, ring, n, 3000) if seed else random_matrix(source, ring, height, n)
    words = known.span(rows)
    for metric in random.Random(f"{name} {seed} {manner}").sample(metrics(source, ring), 3):
        weights = weights_by_place(ring, metric)[words].sum(axis=1)
        least, bound = sorted(weights)[1], sorted(weights)[min(30, len(words) - 1)]
        assert RingLinearCode(rows).minimum_distance(SEARCH, metric) == least
        assert RingLinearCode(rows).weight_counts(metric, bound, SEARCH) == Counter(weights[weights <= bound])
        code = RingLinearCode(rows)
        assert code.word_lighter_than(least, metric) is None
        word = code.word_lighter_than(least + 1, metric)
        assert word in code and code.weight(word, metric) == least
        listed = [known.places(word) for word in code.words_of_weight(bound, metric)]
        assert sorted(listed) == sorted(words[weights == bound].tolist())
    assert RingLinearCode(rows).weight_counts(metric) == Counter(weights)


@pytest.mark.parametrize(
    ("modulus", "n", "code_type"),
    [
        (2, 46, (23,)),
        (2, 150, (20,)),
        (2, 60, (42,)),
        (3, 29, (13,)),
        (4, 36, (18, 0)),
        (4, 40, (12, 9)),
        (4, 70, (10, 3)),
        (4, 140, (8, 4)),
        (4, 34, (20, 4)),
        (8, 16, (8, 0, 0)),
        (8, 18, (5, 3, 3)),
        (9, 15, (6, 2)),
        (25, 11, (5, 0)),
    ],
)
def test_against_the_enumerators(modulus, n, code_type):
    p, m = map(int, Zmod(modulus).factored_order()[0])
    rows = definition.random_rows(random.Random(n), p, m, n, code_type)
    for metric in "hamming", "lee", "euclidean", "homogeneous":
        whole = RingLinearCode(rows).weight_counts(metric)
        least, bound = list(whole)[1], list(whole)[3]
        assert RingLinearCode(rows).minimum_distance(SEARCH, metric) == least
        assert RingLinearCode(rows).weight_counts(metric, bound, SEARCH) == dict(list(whole.items())[:4])
        assert len(set(RingLinearCode(rows).minimum_weight_words(metric))) == whole[least]


@pytest.mark.parametrize("manner", ["as it is", "in small steps"], indirect=True)
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("modulus", "n", "k"), [(2, 60, 30), (2, 57, 30), (3, 36, 18), (4, 40, 20), (4, 37, 20), (8, 24, 12)]
)
def test_a_single_lightest_word_that_comes_last(modulus, n, k, seed, manner):
    """It is spread evenly over the first two information sets, and ends on their last columns."""
    source, ring = random.Random(seed), Zmod(modulus)
    rows = identity_matrix(ring, k).augment(random_matrix(source, ring, k, n - k))
    weight = max(2, RingLinearCode(rows).minimum_lee_distance() - 1)
    support = [*range(k - (weight + 1) // 2, k), *range(n - weight // 2, n)]
    planted = vector(ring, [source.choice([1, -1]) * (t in support) for t in range(n)])
    rows[k - 1] = planted
    code = RingLinearCode(rows)
    assert code.minimum_lee_distance(SEARCH) <= weight
    assert planted in RingLinearCode(rows).words_of_weight(weight, "lee")
    assert RingLinearCode(rows).word_lighter_than(weight + 1, "lee") is not None


@pytest.mark.parametrize(
    ("n", "ring"),
    [
        (17, Zmod(4)),
        (23, Zmod(4)),
        (31, Zmod(2)),
        (41, Zmod(2)),
        (13, Zmod(9)),
        (23, Zmod(3)),
        (17, Zmod(8)),
        (13, GF(4)),
    ],
)
@pytest.mark.parametrize("extended", [False, True])
def test_with_symmetry(n, ring, extended, manner):
    for metric in ["hamming", "lee", "euclidean"] if ring.order() > 3 and ring != GF(4) else ["hamming"]:
        whole = list(LiftedQRCode(n, ring, extended).weight_counts(metric).items())
        assert LiftedQRCode(n, ring, extended).minimum_distance(SEARCH, metric) == whole[1][0]
        for weight, count in whole[1:3]:
            if count < 20000:
                code = LiftedQRCode(n, ring, extended)
                question = listing(WordList(code._known, code._weight(metric), int(weight), int(weight), SEARCH))
                assert len(set(question.answer())) == count


def psl(n):
    return [[(t + 1) % n for t in range(n)] + [n], [n, *(-pow(t, -1, n) % n for t in range(1, n)), 0]]


@pytest.mark.parametrize(
    "permutations",
    [psl(7), psl(11), [[(t + 1) % 12 for t in range(12)]], [[(t + 1) % 5 + t // 5 * 5 for t in range(10)] + [10]]],
)
@pytest.mark.parametrize("top", [1, 2])
def test_no_vector_escapes_a_bound(permutations, top):
    """For every orbit of vectors, the bound must hold at the last levels that leave the whole orbit unseen."""
    n, source = len(permutations[0]), random.Random(0)
    group = [tuple(range(n))]
    for element in group:
        group += {tuple(each[t] for t in element) for each in permutations} - set(group)
    vectors = [[int(t in ones) for t in range(n)] for size in range(1, 7) for ones in combinations(range(n), size)]
    vectors = vectors if top == 1 else [[a * source.randint(1, 2) for a in each] for each in vectors]
    tight = 0
    for k, shift in (n // 2, n // 2), (n // 2 + 1, n // 2 - 1), (n // 3, n // 3):
        rows, columns = Rows(ChainRing(2, 1), k, n), [list(range(k)), list(range(shift, shift + k))]
        sets = [InformationSet(rows, columns[0], [0] * k), InformationSet(rows, columns[1], [0] * k, max(0, k - shift))]
        bound = Bound(sets, top, Symmetry.of(permutations, n))
        for each in [*source.sample(vectors, 150), [top] * n]:
            images = np.array(each)[np.array(group)]
            least = bound.least([int(images[:, chosen].sum(axis=1).min()) - 1 for chosen in columns], 1)
            assert least <= sum(each)
            tight += least == sum(each)
    assert tight


@pytest.mark.parametrize(
    ("code", "metric", "divisor"),
    [
        (LiftedGolayCode(Zmod(2)), "hamming", 4),
        (LiftedQRCode(17, Zmod(2), True), "hamming", 2),
        (LiftedGolayCode(Zmod(3)), "hamming", 3),
        (LiftedQRCode(5, GF(4), True), "hamming", 2),
        (LiftedGolayCode(Zmod(4)), "euclidean", 8),
        (LiftedGolayCode(Zmod(9)), "euclidean", 9),
        (LiftedGolayCode(Zmod(4)), "lee", 2),
        (LiftedGolayCode(Zmod(4), False), "lee", 1),
        (RingLinearCode(matrix(Zmod(2), [[1, 1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1, 1]])), "hamming", 2),
    ],
)
def test_divisors(code, metric, divisor):
    assert weight_divisor(code._space, code._weight(metric)) == divisor
    assert not any(weight % divisor for weight in code.weight_counts(metric))


def test_known_distances():
    ring = Zmod(4)
    rows = random_matrix(random.Random(0), ring, 50, 100).stack(2 * identity_matrix(ring, 100))
    assert RingLinearCode(rows).minimum_lee_distance() == 2
    assert LiftedGolayCode(Zmod(8)).minimum_lee_distance() == 14
    assert LiftedQRCode(31, Zmod(8), extended=True).minimum_euclidean_distance() == 16
    assert LiftedQRCode(103, ring, extended=True).minimum_distance() == 20
    assert LiftedQRCode(71, ring, extended=True).minimum_lee_distance(SEARCH) == 22
    assert PreparataCode(9).minimum_lee_distance() == 6
    assert PreparataCode(7).weight(PreparataCode(7).word_lighter_than(7, "lee"), "lee") == 6
    assert RingLinearCode(codes.ReedSolomonCode(GF(2**10), ZZ(11), ZZ(2))).minimum_distance(SEARCH) == 10


def test_huge_rings():
    assert RingLinearCode(matrix(Zmod(2**60), [[1] * 20])).minimum_lee_distance() == 20
    assert RingLinearCode(matrix(Zmod(2**100), [[1, 2, 3]])).minimum_euclidean_distance() == 14
    assert LiftedGolayCode(Zmod(2**100)).theta_series(1000) == 1
    assert LiftedGolayCode(Zmod(2**100)).word_lighter_than(9).hamming_weight() == 8
    assert LiftedQRCode(5, GaloisRing(2**40, 2), True).minimum_distance() == 4


@pytest.mark.parametrize(("modulus", "n", "k"), [(5, 9, 4), (8, 8, 4), (27, 6, 3), (101, 5, 2)])
def test_the_lattice_agrees(modulus, n, k):
    code = RingLinearCode(random_matrix(random.Random(modulus), Zmod(modulus), k, n))
    weight, whole = code._weight("euclidean"), list(code.euclidean_weight_distribution().items())
    (offer,) = ShortVectors().minimum(Minimum(code._known, weight))
    (route,) = offer.ways()
    assert route.run()[:2] == (whole[1][0], whole[1][0])
    assert len(Lattice(code._space).words(int(whole[3][0]))) == sum(count for _, count in whole[1:4])


@pytest.mark.parametrize(("n", "modulus", "prec"), [(7, 4, 30), (11, 3, 10), (7, 8, 70), (11, 9, 28), (17, 2, 9)])
def test_theta_series_from_light_words(n, modulus, prec):
    code = LiftedQRCode(n, Zmod(modulus), True)
    problem = Theta(code._known, code._weight("euclidean"), prec)
    by_enumerator = Question(
        lambda: [*FromEnumerator().theta(problem), *Dual().theta(problem), *Enumeration().theta(problem)]
    ).as_route()
    (offer,) = FromList().theta(problem)
    (by_words,) = offer.ways()
    first, second = (
        {norm: count for norm, count in each.run().items() if norm < prec} for each in (by_enumerator, by_words)
    )
    assert first == second != {0: 1}


def test_a_weight_with_small_and_huge_values():
    huge, rows = 5 * 10**26 + 1, matrix(Zmod(4), [[1, 3, 2], [0, 0, 2]])
    metric = {1: huge, 2: 3, 3: 2}
    assert RingLinearCode(rows).words_of_weight(6, metric) == [vector(Zmod(4), [2, 2, 0])]
    assert RingLinearCode(rows).minimum_distance_bounds(metric, 5) == (3, 3)


def test_a_direct_sum_knows_how_far_its_summands_have_come(monkeypatch):
    monkeypatch.setattr(staged, "OPENING_SECONDS", 0)
    half = RingLinearCode(LiftedQRCode(199, Zmod(4), True).generator_matrix())
    code = half.direct_sum(half)
    weight = code._weight("lee")
    assert code.word_lighter_than(5, "lee") is None
    ((summand, _),) = summands_of(code._known)
    assert not distances.word_lighter_than(summand, half._weight("lee"), 9)
    assert code._known.distance(weight).gathered().lower >= 9


def test_direct_sums(monkeypatch):
    monkeypatch.setattr(staged, "OPENING_SECONDS", 0)
    blocks = [LiftedQRCode(n, Zmod(4), True).generator_matrix() for n in (47, 31, 47)] + [matrix(Zmod(4), 1, 2)]
    rows = block_diagonal_matrix(blocks)
    rows = rows.matrix_from_columns(random.Random(0).sample(range(130), 130))
    word = RingLinearCode(rows).word_lighter_than(15, "lee")
    assert word in RingLinearCode(rows)
    assert RingLinearCode(rows).minimum_lee_distance() == RingLinearCode(rows).weight(word, "lee") == 14
    assert RingLinearCode(rows).weight_counts("lee", 14) == LiftedQRCode(31, Zmod(4), True).weight_counts("lee", 14)


def test_executors_and_checkpoints(tmp_path, monkeypatch):
    rows = random_matrix(random.Random(1), Zmod(4), 38, 76)
    with ThreadPoolExecutor(2) as pool, swe_options(executor=pool, checkpoint=tmp_path):
        expected = RingLinearCode(rows).minimum_lee_distance()
    assert len(list(tmp_path.glob("*.job"))) > 4
    with monkeypatch.context() as patch, swe_options(checkpoint=tmp_path):
        patch.setattr(executors, "_run", None)
        assert RingLinearCode(rows).minimum_lee_distance() == expected
    assert RingLinearCode(rows).minimum_distance_bounds("lee", 60) == (expected, expected)


@pytest.mark.parametrize("seed", range(4))
def test_bounds_from_a_proof_within_a_smaller_bound(seed, monkeypatch):
    """Proofs beyond some weight seem endless here, so the lower bound must come from one that stops there."""
    rows = matrix(Zmod(4), 24, 48, random.Random(seed).choices(range(4), k=24 * 48))
    distance, cost = RingLinearCode(rows).minimum_lee_distance(), LightSearch.cost
    reach = distance - 3 + seed
    monkeypatch.setattr(LightSearch, "cost", lambda self, *how: Cost(1e9) if self.bound > reach else cost(self, *how))
    for method in "open", "scout", "hunt":
        monkeypatch.setattr(LightSearch, method, lambda *_: None)
    monkeypatch.setattr(Distribution, "as_route", lambda *_: Route(Cost(1e9), None))
    code = RingLinearCode(rows)
    lower, upper = code.minimum_distance_bounds("lee", 60)
    assert min(distance, reach + 1) <= lower <= distance <= upper
    monkeypatch.undo()
    assert code.minimum_lee_distance() == distance


def test_refusals(monkeypatch):
    monkeypatch.setattr(searching, "_SCOUTING_SECONDS", 0.2)
    code = LiftedQRCode(199, Zmod(4), extended=True)
    with pytest.raises(ValueError, match=r"would take .* so far \d+ <= d <= \d+; ask minimum_distance_bounds"):
        code.minimum_lee_distance()
    with pytest.raises(ValueError, match=r"a list of these words would take .*B, by .*; ask for weight_counts"):
        LiftedQRCode(47, Zmod(4), extended=True).words_of_weight(40, "lee")
    for metric, message in [
        ("taxi", "metric must be"),
        ({1: 1, 2: 2}, "3 has no weight"),
        ({1: 1, 2: 0, 3: 1}, "2 has the weight 0"),
        ({1: 1, 2: 1, 3: 1, -1: 2}, "two weights"),
        (lambda a: 1.5, "0 has the weight 1.5"),
    ]:
        with pytest.raises(ValueError, match=message):
            code.minimum_distance(metric=metric)


def test_degenerate_codes():
    zero, whole = RingLinearCode(matrix(Zmod(4), 1, 5)), RingLinearCode(identity_matrix(Zmod(4), 70))
    assert (zero.word_lighter_than(9), zero.words_of_weight(2), zero.weight_counts("lee", 3)) == (None, [], {0: 1})
    assert zero.words_of_weight(0) == [zero.zero()]
    assert whole.minimum_lee_distance() == 1
    assert whole.weight_counts("LEE", 2) == {0: 1, 1: 140, 2: 140 * 139 // 2}
    assert len(whole.words_of_weight(2, "euclidean")) == 4 * 70 * 69 // 2
