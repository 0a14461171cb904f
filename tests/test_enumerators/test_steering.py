"""The search that extends the word with fewer lifts, and the swap, against the fixed path and against enumeration."""

import random

import definition
import pytest
from rings import RINGS, random_generators, random_matrix
from sage.all import GF, Zmod, identity_matrix, matrix, oo

from sage_swe import DoubleCirculantCode, GaloisRing, LiftedQRCode, RingLinearCode
from sage_swe.maps.duality import is_plainly_like_its_dual
from sage_swe.routes import pairs
from sage_swe.routes.partials import family_tables, partials_of
from swe_engine.pairs import binary_search64, binary_search128, census, cost, digit_search
from swe_engine.pairs.problem import EITHER, PairProblem


@pytest.fixture
def search_with(monkeypatch):
    """Return a switch that sets how every search runs, and empties the tables."""

    def switch(steers, swaps, jobs=1):
        def plan(ring, length, ranks, order):
            levels = len(ranks[0])
            path = tuple(EITHER if steers and step > 1 else step % 2 for step in range(levels))
            return cost.plan(ring, length, ranks, order)._replace(path=path)

        family_tables.cache_clear()
        monkeypatch.setattr(pairs, "plan", plan)
        monkeypatch.setattr(pairs, "pays_to_swap", lambda ring, length, ranks, found: swaps and len(found.path) > 1)
        monkeypatch.setattr(census, "job_count", lambda seconds: jobs)

    return switch


def everything(code):
    """Return what is read off the pieces as they are, and only then what needs them merged."""
    m = code._space.ring.m
    return [
        code.weight_distribution("disjoint"),
        code.homogeneous_weight_distribution("disjoint"),
        code.evaluate_swe(range(2, m + 3), "disjoint"),
        code.p_adic_depth(),
        code.partial_enumerator_table(),
    ]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ["Z/8", "Z/32", "Z/27", "GR(8,2)", "F2[u]/(u^3)", "Z4[t]/(t^2+2)", "Z9[t]/(t^2+3)"])
def test_against_enumeration(name, seed, search_with):
    source, ring = random.Random(f"{name} {seed}"), RINGS.get(name) or Zmod(int(name[2:]))
    rows = random_generators(source, ring, source.randint(5, 9), 10**6) if seed else random_matrix(source, ring, 3, 7)
    search_with(steers=True, swaps=True, jobs=1 + seed)
    by_pairs, by_words = (
        RingLinearCode(rows).symmetrized_weight_enumerator(algorithm=each) for each in ("disjoint", "enumeration")
    )
    assert by_pairs == by_words


def double_circulant(ring, k, constant=1):
    return DoubleCirculantCode(random_matrix(random.Random(k), ring, 1, k)[0], constant)


LIKE_THEIR_DUALS = {
    "Golay": lambda: LiftedQRCode(23, Zmod(2**9), True),
    "QR 18, which is not self-dual": lambda: LiftedQRCode(17, Zmod(2**8), True),
    "ternary QR 14": lambda: LiftedQRCode(13, Zmod(3**4), True),
    "ternary QR 24": lambda: LiftedQRCode(23, Zmod(3**6), True),
    "QR 18 over GR(16,2)": lambda: LiftedQRCode(17, GaloisRing(16, 2), True),
    "QR 14 over GR(8,2)": lambda: LiftedQRCode(13, GaloisRing(8, 2), True),
    "QR 12 over Z/125": lambda: LiftedQRCode(11, Zmod(125), True),
    "double circulant": lambda: double_circulant(Zmod(32), 10),
    "double negacirculant": lambda: double_circulant(Zmod(27), 7, -1),
    "over a ramified ring": lambda: double_circulant(RINGS["Z4[t]/(t^2+2t+2)"], 7),
}
UNLIKE = {
    "random": lambda: RingLinearCode(random_matrix(random.Random(0), Zmod(32), 10, 20)),
    "random ternary": lambda: RingLinearCode(random_matrix(random.Random(0), Zmod(81), 7, 14)),
    "QR 23": lambda: LiftedQRCode(23, Zmod(2**7)),
    "with torsion": lambda: RingLinearCode(definition.random_rows(random.Random(0), 2, 4, 18, (7, 2, 1, 1))),
    "only its residue code is self-dual": lambda: RingLinearCode(
        LiftedQRCode(7, Zmod(2), True).generator_matrix().lift().change_ring(Zmod(16))
        + 2 * random_matrix(random.Random(0), Zmod(16), 4, 8)
    ),
}


@pytest.mark.parametrize("name", LIKE_THEIR_DUALS | UNLIKE)
def test_against_the_fixed_path(name, search_with):
    make = (LIKE_THEIR_DUALS | UNLIKE)[name]
    assert is_plainly_like_its_dual(make()._space) == (name in LIKE_THEIR_DUALS)
    search_with(steers=False, swaps=False)
    expected = everything(make())
    for steers, swaps, jobs in (True, False, 1), (False, True, 1), (True, True, 4):
        search_with(steers, swaps, jobs)
        assert everything(make()) == expected


def test_pieces_are_merged_for_a_file_and_kept_for_a_formula(search_with, tmp_path):
    code = LIKE_THEIR_DUALS["Golay"]
    search_with(steers=False, swaps=False)
    expected = code().weight_distribution_formula(), code().partial_enumerator_table(oo)
    search_with(steers=True, swaps=True)
    assert code().weight_distribution_formula() == expected[0]
    assert max(map(len, partials_of(code()._known).table.entries.values())) > 1
    code().save_table(tmp_path / "table.json")
    family_tables.cache_clear()
    code().load_table(tmp_path / "table.json")
    assert code().partial_enumerator_table(oo) == expected[1]


@pytest.mark.parametrize(
    "make",
    [
        lambda: LiftedQRCode(41, Zmod(8), True),
        lambda: double_circulant(Zmod(8), 15),
        lambda: RingLinearCode(identity_matrix(Zmod(8), 14).augment(random_matrix(random.Random(0), Zmod(8), 14, 7))),
        lambda: RingLinearCode(definition.random_rows(random.Random(1), 2, 3, 24, (9, 4, 4))),
    ],
)
def test_the_last_level_in_vectors(make, monkeypatch, search_with):
    """The kernel for all rings has none."""
    results = []
    for kernel in None, binary_search128.BinarySearch, digit_search.DigitSearch:
        search_with(steers=False, swaps=False)
        if kernel:
            monkeypatch.setattr(binary_search64, "BinarySearch", kernel)
            monkeypatch.setattr(binary_search128, "BinarySearch", kernel)
        results.append(make().symmetrized_weight_enumerator(algorithm="disjoint"))
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize("n", [66, 70, 76])
def test_the_last_level_in_vectors_across_two_machine_words(n):
    """Search below one root, which is planted so light that it has a few partners."""
    source, k = random.Random(n), n // 2
    rows = identity_matrix(Zmod(8), k).augment(random_matrix(source, Zmod(8), k, k))
    ones = source.sample(range(k, n), k - 4)
    rows[0] = [1, *[0] * (k - 1), *(2 * source.randrange(4) + (t in ones) for t in range(k, n))]
    space = RingLinearCode(rows)._space
    problem = PairProblem(space.ring, n, (0, 1, 0), tuple(pairs.bases(each, (k,) * 3) for each in (space, space.dual)))
    results = []
    for kernel in binary_search128.BinarySearch, digit_search.DigitSearch:
        total = census.Census(problem)
        total.add(kernel(problem).run(range(1), 0, 1))
        results.append(total.pieces(3))
    assert results[0] == results[1]
    assert total.visited[2] > 1000


@pytest.mark.parametrize("length", [9, 63, 64, 65])
@pytest.mark.parametrize("name", ["GF(3)", "Z/9", "GF(4)", "GR(4,2)", "F4+uF4"])
def test_roots_in_bit_planes(name, length, search_with):
    """The one row of a long code is a unit in all but its last places, which keeps the partners few."""
    source, ring = random.Random(length), RINGS.get(name, GF(3))
    rows = random_matrix(source, ring, 6, 9)
    if length > 9:
        rows = matrix(ring, [[1] * (length - 6)]).augment(random_matrix(source, ring, 1, 6))
    search_with(steers=False, swaps=False)
    code = RingLinearCode(rows)
    assert code.weight_distribution("disjoint") == code.weight_distribution("enumeration")


@pytest.mark.parametrize(("path", "swaps"), [((0, EITHER, 1), False), ((0, 0, 1), True)])
def test_a_path_that_would_count_wrongly_is_refused(path, swaps):
    with pytest.raises(ValueError, match="search"):
        binary_search64.BinarySearch(PairProblem(None, 4, path, ((), ()), swaps))
