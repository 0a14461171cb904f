"""A search that solves for self-dual codes yields those that the plain loop does."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import pytest
from alphabets import OTHER_RINGS
from rings import RINGS
from sage.all import GF, PolynomialRing, Zmod, dumps, loads, matrix
from search_templates import circulant, double_circulant, four_negacirculant, systematic, values_of

from sage_swe import GaloisRing, search_codes, swe_options
from sage_swe.research.searches.templates import CodeTemplate
from swe_engine.templates import batches
from swe_engine.templates.screen import Screen

ALL = RINGS | OTHER_RINGS | {f"Z/{n}": Zmod(n) for n in (2, 5, 8, 25, 27)}


def solved(template, distance=1, **options):
    return values_of(search_codes(template, distance, self_dual="solve", **options))


def check_against_filtering(template, **options):
    """Return the self-dual fillings, which must be listed once each, and be the only ones that are drawn."""
    wanted = list(map(str, values_of(search_codes(template, 1, self_dual=True, **options))))
    assert sorted(map(str, solved(template, **options))) == sorted(wanted)
    drawn = solved(template, trials=6, **options)
    assert len(drawn) == (6 if wanted else 0) and set(map(str, drawn)) <= set(wanted)
    return wanted


@pytest.mark.parametrize(
    "name",
    ["Z/27", "GF(9)", "GR(4,2)", "F2[u]/(u^3)", "Z4[t]/(t^2+2t+2)", "Z/10", "F3+vF3", "F2[u][v]", "F2[u,v]/(u,v)^2"],
)
def test_every_kind_of_ring(name):
    assert check_against_filtering(four_negacirculant(ALL[name], 1))


@pytest.mark.parametrize("name", ["Z/4", "Z/8", "Z/6", "F2+uF2"])
def test_polynomial_entries(name):
    a, b, c = PolynomialRing(ALL[name], 3, "a").gens()
    x, y, z, w = a + b * c**2, b + c**5, c, 1 + a * b * c + 2 * a
    quaternion = matrix([[x, y, z, w], [-y, x, -w, z], [-z, w, x, -y], [-w, -z, y, x]])
    assert check_against_filtering(systematic(quaternion))


@pytest.mark.parametrize("name", ["Z/2", "Z/4", "F2+uF2"])
def test_codes_that_may_be_too_small_are_not_counted(name):
    assert check_against_filtering(circulant(PolynomialRing(ALL[name], 4, "a").gens()))


def test_other_forms():
    swapped = OTHER_RINGS["F2+vF2"]
    swap = swapped.hom([swapped.gen() + 1], check=False)
    for ring, n, form in [
        (RINGS["GF(4)"], 3, "hermitian"),
        (RINGS["GR(4,2)"], 1, "hermitian"),
        (GF(8), 1, GF(8).frobenius_endomorphism()),
        (Zmod(4), 2, "symplectic"),
        (swapped, 2, swap),
    ]:
        assert check_against_filtering(double_circulant(ring, n), form=form), form


def test_additive_codes():
    field = RINGS["GF(4)"]
    graph = circulant(PolynomialRing(field, 3, "a").gens())
    assert check_against_filtering(graph, form="trace-hermitian", scalars=GF(2))
    assert check_against_filtering(double_circulant(field, 2), form="trace", scalars=field)
    a, b, c = PolynomialRing(Zmod(4), 3, "a").gens()
    assert check_against_filtering(matrix([[1, a, 2, 0], [0, b, c, 1], [0, 0, 2, 2]]), alphabets=[2, 2, 4, 4])


@pytest.mark.parametrize("ring", [Zmod(3**6), Zmod(3**30), Zmod(15**3), Zmod(2**9), GaloisRing(27, 2)])
def test_rings_that_the_screen_cannot_hold(ring):
    template = four_negacirculant(ring, 2)
    drawn = solved(template, trials=4)
    assert len(set(drawn)) == 4
    assert all((template(*values) * template(*values).T).is_zero() for values in drawn)


def test_draws_are_even_among_the_residues_and_among_the_lifts_of_each():
    template = four_negacirculant(Zmod(9), 1)
    counts = Counter(solved(template, trials=1200))
    assert set(counts) == set(solved(template)) and len(counts) == 12
    assert all(65 < count < 135 for count in counts.values())
    # Here b = 0 modulo 3 leaves a free, so that those residues have 9 lifts or none, and the others 3.
    a, b = PolynomialRing(Zmod(9), 2, "a").gens()
    uneven = matrix([[1, 0, 2 + a * b, 2], [0, 1, -2, 2 + a * b]])
    lifts = Counter(tuple(int(x) % 3 for x in values) for values in solved(uneven))
    residues = Counter(tuple(int(x) % 3 for x in values) for values in solved(uneven, trials=100 * len(lifts)))
    assert set(lifts.values()) == {3, 9} and set(residues) == set(lifts)
    assert all(65 < count < 135 for count in residues.values())


def test_a_search_without_self_dual_codes_ends():
    a = PolynomialRing(GF(3), 40, "a").gens()
    for template in [
        double_circulant(Zmod(4), 14),  # all residues are tried
        double_circulant(Zmod(4), 3).stack(double_circulant(Zmod(4), 3)),
        matrix([a]),  # too few rows
        matrix([a[:3], a[3:6]]),  # an odd length
        matrix([[1, 0, 0, 0], a[:4]]),  # a row that is never orthogonal to itself
        systematic(matrix(6, 4, a[:24])),  # too many rows
    ]:
        assert solved(template, trials=50) == []


def test_a_search_whose_draws_fail_is_refused():
    template = systematic(matrix(12, 12, PolynomialRing(GF(3), 144, "a").gens()))
    with swe_options(max_seconds=0.3), pytest.raises(ValueError, match=r"first draw .* stopped.*too rare"):
        solved(template, trials=5)
    with pytest.raises(ValueError, match=r"this search would take about .* years"):
        solved(template)
    with pytest.raises(ValueError, match=r"characteristic below 2\^63"):
        solved(double_circulant(Zmod(3**40), 2), trials=1)
    with pytest.raises(TypeError, match="True or False, or 'solve', not 'Solve'"):
        search_codes(template, 1, self_dual="Solve")


@pytest.mark.parametrize("is_systematic", [True, False])
def test_a_seed_fixes_the_finds_on_any_workers_and_after_saving(is_systematic):
    template = four_negacirculant(Zmod(4), 4)
    template, trials = (template, 560) if is_systematic else (template.stack(template[:1]), 16)
    finds = solved(template, 8, metric="lee", trials=trials, seed=3)
    with ThreadPoolExecutor(2) as threads, swe_options(executor=threads):
        fewer = solved(template, 8, metric="lee", trials=trials // 2, seed=3)
    assert 0 < len(fewer) < len(finds) and fewer == finds[: len(fewer)]
    assert fewer != solved(template, 8, metric="lee", trials=trials // 2, seed=4)
    search = search_codes(template, 8, "lee", trials, 3, "solve")
    assert values_of([*islice(search, 2), *loads(dumps(search))]) == finds


def test_a_checkpoint_tells_a_solving_search_from_the_others(tmp_path, monkeypatch):
    template = four_negacirculant(Zmod(4), 2)
    with swe_options(checkpoint=tmp_path):
        plain = values_of(search_codes(template, 6, "lee", 60))
        first = solved(template, 6, metric="lee", trials=60)
        monkeypatch.setattr(batches, "Lifting", None)
        assert solved(template, 6, metric="lee", trials=60) == first != plain


def test_a_seed_gives_a_filtering_search_what_it_gave_in_earlier_releases():
    finds = values_of(search_codes(four_negacirculant(Zmod(4), 4), 8, "lee", 300, 7, True))
    assert ["".join(map(str, values)) for values in finds[::4]] == ["22321032", "21332000", "00223031"]


def test_the_screen_settles_the_codes_of_length_48():
    template = four_negacirculant(Zmod(4), 12)
    drawn = list(search_codes(template, 1, "lee", 30, self_dual="solve"))
    wanted = [values for values, code in drawn if code.word_lighter_than(16, "lee") is None]
    candidates = [bytes(map(int, values)) for values, _ in drawn]
    values, proved = Screen(CodeTemplate(template).problem(16, "lee", False, 0), None).sift(candidates)
    assert wanted and values == bytes(int(a) for each in wanted for a in each) and all(proved)
    assert solved(template, 16, metric="lee", trials=30) == wanted
