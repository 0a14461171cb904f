"""A search through a template yields what the plain loop does."""

import random
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import islice, product
from multiprocessing import get_context

import numpy as np
import pytest
from rings import RINGS, tables
from sage.all import GF, QQ, ZZ, PolynomialRing, Zmod, block_matrix, matrix
from search_templates import circulant, double_circulant, systematic, values_of

from sage_swe import RingLinearCode, search_codes, swe_options
from sage_swe.research.searches.templates import CodeTemplate
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.small_ring import SmallRing
from swe_engine.templates import batches
from swe_engine.templates.screen import Screen

SMALL = RINGS | {f"Z/{n}": Zmod(n) for n in (2, 3, 5, 8, 16, 27, 32, 251, 256)}
del SMALL["GR(4,3)"], SMALL["GR(9,2)"]  # Sage takes long to evaluate their polynomials


def at(template, values):
    ring = template.base_ring().base_ring()
    known = {entry: ring(entry(*values)) for entry in set(template.list())}
    return matrix(ring, template.nrows(), template.ncols(), [known[entry] for entry in template.list()])


def distances(template, candidates, metric):
    """Return each candidate with the distance of its code, or 0 for the zero code."""
    codes = ((values, RingLinearCode(at(template, values))) for values in candidates)
    return [(values, code.minimum_distance(metric=metric) if code.rank() else 0) for values, code in codes]


def check_every_distance(template, metric, trials, seed=0):
    drawn = values_of(search_codes(template, 0, metric, trials, seed))
    known = distances(template, drawn, metric)
    for distance in sorted({d + step for _, d in known for step in (0, 1)}):
        wanted = [values for values, d in known if d >= distance]
        assert values_of(search_codes(template, distance, metric, trials, seed)) == wanted, distance


@pytest.mark.parametrize("name", [name for name in RINGS if RINGS[name].cardinality() <= 16])
def test_the_tables_of_a_ring(name):
    known = tables(RINGS[name])
    ring = SmallRing(alphabet_of(RINGS[name]), known.elements)
    assert (ring.sums == known.sums).all() and (ring.products == known.products).all()
    assert len(np.unique(ring.characters, axis=0)) == ring.size
    for character in ring.characters:
        assert (character[ring.sums] == (character[:, None] + character) % ring.characteristic).all()


@pytest.mark.parametrize("name", ["Z/4", "GF(4)", "F2+uF2", "Z/5"])
def test_all_values_in_turn_against_all_words(name):
    ring, known = SMALL[name], tables(SMALL[name])
    a, b, c = PolynomialRing(ring, 3, "a").gens()
    template = matrix([[a, b, c, a * b, 1 + c**5], [c, a, b, a, a**2], [a + c, a + b, b + c, 0, a * b * c]])
    least = {}
    for values in product(ring, repeat=3):
        weights = (known.span(at(template, values)) != known.zero).sum(axis=1)
        least[values] = min(weights[weights > 0], default=0)
    for distance in range(1, 7):
        finds = list(search_codes(template, distance))
        assert values_of(finds) == [values for values in least if least[values] >= distance]
        assert all(code == RingLinearCode(at(template, values)) for values, code in finds[::7])


def metrics_of(ring, source):
    own = {element: source.choice([2, 3, 3, 5]) for element in ring if element}
    is_cyclic = ring.characteristic() == ring.cardinality()
    return ["hamming", "homogeneous", own, *(["lee", "euclidean"] if is_cyclic else [])]


def random_template(ring, source):
    """Return blocks of circulants, with or without an identity, a sign, a border and a row that is no unit."""
    n = source.randint(2, 4 if ring.cardinality() < 10 else 2)
    height, width = source.choice([(1, 1), (1, 2), (1, 4), (2, 2), (2, 1)])
    variables = PolynomialRing(ring, n * height * width + 1, "a").gens()
    constant = source.choice([1, -1])
    blocks = [circulant(variables[start : start + n], constant) for start in range(0, n * height * width, n)]
    rows = block_matrix(height, width, blocks, subdivide=False)
    if source.random() < 0.3:
        rows = matrix([[variables[-1]] * rows.ncols(), *map(list, rows)])
    if source.random() < 0.3:
        rows = matrix([*map(list, rows[:-1]), [variables[-1] * entry for entry in rows[-1]]])
    return systematic(rows) if source.random() < 0.6 else rows


@pytest.mark.parametrize("name", SMALL)
def test_random_templates_at_every_distance(name):
    ring, source = SMALL[name], random.Random(name)
    metrics = metrics_of(ring, source)
    for metric in metrics if ring.cardinality() < 16 else source.sample(metrics, 1):
        check_every_distance(random_template(ring, source), metric, 12, source.randrange(10**30))


@pytest.mark.parametrize(
    ("ring", "n", "constant", "metric"),
    [
        (Zmod(4), 12, 1, "lee"),
        (Zmod(4), 17, 1, "lee"),
        (Zmod(4), 10, -1, "euclidean"),
        (Zmod(4), 8, -1, {1: 1, 2: 2, 3: 3}),
        (GF(2), 35, 1, "hamming"),
        (GF(3), 14, -1, "hamming"),
        (Zmod(8), 8, 1, "lee"),
        (Zmod(9), 7, 1, "homogeneous"),
        (RINGS["GF(4)"], 10, 1, "hamming"),
    ],
)
def test_codes_that_need_deep_levels_and_two_sets(ring, n, constant, metric):
    check_every_distance(double_circulant(ring, n, constant), metric, 50)


@pytest.mark.parametrize(
    ("ring", "n", "metric"), [(Zmod(4), 22, "lee"), (RINGS["F2+uF2"], 22, "lee"), (Zmod(8), 15, "hamming")]
)
def test_codes_that_need_hunts_and_walks_by_residues(ring, n, metric):
    """Without symmetry a hunt mostly misses the lightest word, so the walk must meet it."""
    variables = PolynomialRing(ring, 20, "a").gens()
    template = systematic(matrix(n, n, random.Random(0).choices(variables, k=n * n)))
    least = [(values, code.minimum_distance(metric=metric)) for values, code in search_codes(template, 1, metric, 20)]
    for distance in {d + 1 for _, d in least}:
        assert values_of(search_codes(template, distance, metric, 20)) == [v for v, d in least if d >= distance]


def test_the_screen_settles_nearly_every_code_itself():
    problem = CodeTemplate(double_circulant(Zmod(4), 16)).problem(12, "lee", False, 0)
    _, proved = Screen(problem, None).run(0, 2000)
    assert problem.template.orbits == (0,) * 16 + (16,) * 16
    assert 100 < sum(proved) == len(proved) < 200


def test_a_long_proof_is_left_to_the_code():
    template = double_circulant(GF(2), 46)
    _, proved = Screen(CodeTemplate(template).problem(15, "hamming", False, 0), None).run(0, 3000)
    assert proved and not any(proved)
    assert all(code.minimum_distance() >= 15 for _, code in islice(search_codes(template, 15, trials=3000), 1))


@pytest.mark.parametrize(
    "template",
    [
        double_circulant(Zmod(4), 4, -1),
        double_circulant(GF(5), 3),
        circulant(PolynomialRing(Zmod(4), 4, "a").gens()).stack(2 * matrix([[1, 1, 0, 0]])),
        circulant(PolynomialRing(GF(2), 8, "a").gens()),
    ],
)
def test_self_dual_codes_only(template):
    wanted = [values for values, code in search_codes(template, 2) if code.is_self_dual()]
    assert wanted and values_of(search_codes(template, 2, self_dual=True)) == wanted


def test_rings_and_weights_that_the_screen_cannot_hold():
    check_every_distance(double_circulant(Zmod(2**70), 2), "hamming", 5)
    check_every_distance(double_circulant(Zmod(4), 2), {1: 10**30, 2: 1, 3: 10**30}, 10)
    check_every_distance(double_circulant(Zmod(4), 3), {1: 1000, 2: 1001, 3: 1000}, 10)
    a = PolynomialRing(Zmod(289), "a").gen()
    assert values_of(search_codes(matrix([[1, a, a + 1]]), 3)) == [(v,) for v in range(289) if 0 < v % 17 < 16]


def test_edges():
    a = PolynomialRing(Zmod(4), "a").gen()
    assert values_of(search_codes(matrix([[a, a ** (10**4)]]), 0)) == [(1,), (2,), (3,)]
    assert list(search_codes(matrix([[a, 1]]), 10**30)) == list(search_codes(matrix([[a, 1]]), 1, trials=0)) == []
    assert list(search_codes(matrix(a.parent(), 0, 3), 1)) == []


def test_a_seed_fixes_the_finds_on_any_workers():
    def finds(trials=20000, seed=5, **options):
        with swe_options(**options):
            return values_of(search_codes(double_circulant(Zmod(4), 9), 8, "lee", trials, seed))

    alone = finds(workers=1)
    with ThreadPoolExecutor(3) as threads, ProcessPoolExecutor(1, get_context("spawn")) as processes:
        assert alone == finds(workers=4) == finds(executor=threads) == finds(executor=processes) != finds(seed=6)
    fewer = finds(7001)
    assert 0 < len(fewer) < len(alone) and fewer == alone[: len(fewer)]


def test_random_values_are_uniform():
    drawn = values_of(search_codes(double_circulant(GF(3), 2), 1, trials=4500))
    assert all(420 < drawn.count(values) < 580 for values in product(GF(3), repeat=2))


def test_a_checkpoint_spares_the_screen(tmp_path, monkeypatch):
    def finds(distance=8):
        with swe_options(checkpoint=tmp_path):
            return values_of(search_codes(double_circulant(Zmod(4), 7), distance, "lee"))

    first = finds()
    monkeypatch.setattr(batches, "Screen", None)
    assert first and finds() == first
    with pytest.raises(TypeError):
        finds(7)


@pytest.mark.parametrize("failing", range(6))
def test_it_goes_on_after_an_interrupt(failing, monkeypatch):
    template, calls = double_circulant(Zmod(4), 7), iter(range(100))
    wanted, found = values_of(search_codes(template, 8, "lee")), []

    def screen(*arguments):
        if next(calls) == failing:
            raise KeyboardInterrupt
        return Screen(*arguments)

    monkeypatch.setattr(batches, "Screen", screen)
    search = search_codes(template, 8, "lee")
    with pytest.raises(KeyboardInterrupt):
        found.extend(search)
    assert values_of([*found, *search]) == wanted


def test_a_search_that_is_too_long_is_refused():
    with pytest.raises(ValueError, match=r"this search would take about .* years.*random trials"):
        search_codes(double_circulant(Zmod(4), 30), 16, "lee")
    with swe_options(max_seconds=0.2, workers=1), pytest.raises(ValueError, match=r"measured on the way|stopped"):
        list(search_codes(double_circulant(Zmod(4), 20), 14, "lee", trials=500000))


def test_bad_input():
    template = double_circulant(Zmod(4), 2)
    for error, message, arguments in [
        (TypeError, "polynomial ring.*not a matrix over", (matrix(Zmod(4), [[1]]), 1)),
        (TypeError, "polynomial ring.*not list", ([[1]], 1)),
        ((TypeError, ValueError), "finite|Integer Ring", (double_circulant(ZZ, 2), 1)),
        ((TypeError, ValueError), "finite|Rational", (double_circulant(QQ, 2), 1)),
        (ValueError, "one coordinate", (template[:, :0], 1)),
        (TypeError, "distance must be an integer", (template, 1.5)),
        (ValueError, "metric must be", (template, 1, "manhattan")),
        (ValueError, "trials must be non-negative", (template, 1, "lee", -1)),
        (TypeError, "seed must be an integer", (template, 1, "lee", 1, "a")),
        (TypeError, "self_dual must be True or False", (template, 1, "lee", 1, 0, "yes")),
    ]:
        with pytest.raises(error, match=message):
            search_codes(*arguments)


def test_a_code_of_smaller_rank_is_screened_after_a_larger_one():
    """The redundancy of the first just fills half a machine word, and that of the second needs a whole one."""
    row = PolynomialRing(RINGS["F2+uF2"], 6, "a").gens()
    template = matrix([list(row) * 3, [row[t ^ 1] for t in range(6)] * 3] * 3)
    check_every_distance(template, "hamming", 25, seed=209)
