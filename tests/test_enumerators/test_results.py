"""The tables that come with the manual, against what is known of them by other routes."""

from collections import Counter
from pathlib import Path

import pytest
from sage.all import ZZ, Zmod

from sage_swe import GaloisRing, LiftedQRCode, macwilliams_transform
from sage_swe.routes.pairs import PairSearches
from sage_swe.routes.partials import family_tables
from sage_swe.solvers.counts import listing
from sage_swe.solvers.problems import WordList

TABLES = Path(__file__).parents[2] / "docs" / "tables"


# The distances are those that the search for light words proves, and at length 128 the light residues.
@pytest.mark.parametrize(
    ("length", "hamming", "lee", "euclidean"),
    [(90, 18, 24, 24), (98, 16, 28, 28), (104, 20, 32, 32), (128, 20, 34, 40)],
)
def test_a_table_of_the_results(length, hamming, lee, euclidean, monkeypatch):
    code = LiftedQRCode(length - 1, Zmod(4), extended=True)
    assert code.cost_estimate("lee").seconds > 1  # no table is read unasked
    monkeypatch.setattr(PairSearches, "_run", None)
    code.load_table(TABLES / f"qr{length}.json")
    swe = code.symmetrized_weight_enumerator()
    assert macwilliams_transform(swe, 2) == swe
    assert swe(1, 1, 1) == 2**length
    assert list(code.lee_weight_distribution())[1] == lee
    assert list(code.euclidean_weight_distribution())[1] == euclidean
    assert next(weight for weight, count in enumerate(code.weight_distribution()) if weight and count) == hamming


def test_the_table_of_length_128_counts_a_word_that_the_search_finds():
    code = LiftedQRCode(127, Zmod(4), extended=True)
    word = code.word_lighter_than(35, "lee")
    code.load_table(TABLES / "qr128.json")
    swe = code.symmetrized_weight_enumerator()
    entries = Counter(map(int, word))
    assert min(swe.coefficients()) > 0
    assert swe[entries[1] + entries[3], entries[2], entries[0]] == 682752


def counts_by_search(code, metric, bound):
    """Count from a list, as that uses the code's symmetry and no table."""
    weight = code._weight(metric)
    return {0: 1, **Counter(map(weight, listing(WordList(code._known, weight, 1, bound, "collisions")).answer()))}


# The length, the ring, the least homogeneous weight with its words, and how far the search goes in a second or so.
DEEPER = {
    "qr72-z8": (72, Zmod(8), (44, 71568), {"hamming": 12, "homogeneous": 32}),
    "qr74-z8": (74, Zmod(8), (40, 10804), {"hamming": 14, "homogeneous": 32}),
    "qr80-z8": (80, Zmod(8), (52, 1478880), {"hamming": 15, "homogeneous": 32}),
    "qr60-z9": (60, Zmod(9), (45, 1231920), {"hamming": 16, "homogeneous": 30}),
    "qr62-z9": (62, Zmod(9), (36, 3782), {"hamming": 14, "homogeneous": 24}),
    "qr48-z27": (48, Zmod(27), (117, 3424608), {"hamming": 14}),
    "qr44-gr16": (44, GaloisRing(4, 2), (51, 158928), {"hamming": 14}),
    "qr54-gr16": (54, GaloisRing(4, 2), (56, 446472), {"hamming": 14}),
}


@pytest.mark.parametrize("name", DEEPER)
def test_a_table_over_a_deeper_ring(name, monkeypatch):
    """The swap makes these their own MacWilliams transforms, so that would check nothing."""
    length, ring, lightest, searched = DEEPER[name]
    code = LiftedQRCode(length - 1, ring, extended=True)
    light = {metric: counts_by_search(code, metric, bound) for metric, bound in searched.items()}
    monkeypatch.setattr(PairSearches, "_run", None)
    code.load_table(TABLES / f"{name}.json")
    coefficients = code.symmetrized_weight_enumerator().coefficients()
    assert all(each in ZZ and each > 0 for each in coefficients)
    assert sum(coefficients) == code.cardinality()
    assert list(code.homogeneous_weight_distribution().items())[1] == lightest
    for metric, bound in searched.items():
        whole = code.weight_counts(metric)
        assert {weight: count for weight, count in whole.items() if weight <= bound} == light[metric]


@pytest.mark.parametrize("name", ["qr72-z8", "qr74-z8", "qr80-z8", "qr48-z27"])
def test_a_table_reduces_to_the_level_below(name):
    length, ring, _, _ = DEEPER[name]
    p = ring.order().radical()
    lower = LiftedQRCode(length - 1, Zmod(ring.order() // p), extended=True).symmetrized_weight_enumerator()
    family_tables.cache_clear()
    code = LiftedQRCode(length - 1, ring, extended=True)
    code.load_table(TABLES / f"{name}.json")
    swe, (x, y, z) = code.symmetrized_weight_enumerator(), lower.parent().gens()
    assert swe(0, x, y, z) == lower  # the words without units
    assert swe(x, y, z, z) == p ** (length // 2) * lower  # all words, reduced


def test_the_ternary_level_of_length_60_is_the_extremal_enumerator():
    """By Gleason's theorem it is a polynomial in two others, and the distance 18 leaves only one."""
    t = ZZ["t"].gen()
    four, twelve = 1 + 8 * t**3, t**3 * (1 - t**3) ** 3
    extremal = four**15
    for i in range(1, 6):
        extremal -= extremal[3 * i] * four ** (15 - 3 * i) * twelve**i
    code = LiftedQRCode(59, Zmod(9), extended=True)
    code.load_table(TABLES / "qr60-z9.json")
    swe = code.symmetrized_weight_enumerator()
    assert swe(0, t, 1) == extremal
    assert swe(t, 1, 1) == 3**30 * extremal
