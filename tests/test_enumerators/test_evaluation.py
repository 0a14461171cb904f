"""What follows from the swe without expanding it."""

import itertools
import math
import random
from collections import Counter

import definition
import pytest
from sage.all import (
    CC,
    GF,
    QQ,
    RDF,
    RR,
    ZZ,
    PolynomialRing,
    PowerSeriesRing,
    QuadraticField,
    Zmod,
    latex,
    matrix,
    oo,
    pari,
)

from sage_swe import (
    KerdockCode,
    LiftedGolayCode,
    LiftedQRCode,
    Octacode,
    PreparataCode,
    RingLinearCode,
    plot_weight_distribution,
)
from sage_swe.enumerators import polynomials

ALGORITHMS = ["disjoint", "enumeration"]


def sample_codes():
    source = random.Random(5)
    return [
        RingLinearCode(definition.random_rows(source, p, m, n, code_type))
        for p, m, n, code_type in [(2, 3, 7, (2, 1, 1)), (2, 3, 6, (3, 1, 1)), (3, 3, 6, (3, 0, 0))]
    ]


def rings_and_points():
    t, (a, b) = ZZ["t"].gen(), PolynomialRing(QQ, "a,b").gens()
    q, i = PowerSeriesRing(ZZ, "q").gen().add_bigoh(6), QuadraticField(-1).gen()
    root, torsion = ZZ["t"].quotient(t**2 - 2).gen(), PolynomialRing(ZZ, "e,f").gen()
    e = torsion.parent().quotient(2 * torsion**3).gen()
    return [
        [2, -3, 5, 7],
        [0, 0, 0, 0],
        [QQ((1, 2)), 3, 3, 1],
        [t, t, t**2 + 1, 1],
        [a, b, a - b, a],
        [q, q**2, 1 + q, 1],
        [i, 1, 1 + i, 2],
        [root, 1, root + 1, 3],
        [e, e + 1, 1, e],
        [Zmod(16)(3), 1, 2, 5],
    ]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_values_and_coefficients(algorithm):
    for code in sample_codes():
        swe = code.symmetrized_weight_enumerator(algorithm="enumeration")
        for point in rings_and_points():
            expected = sum(
                count * math.prod(x**e for x, e in zip(point, exponents, strict=True))
                for exponents, count in swe.dict().items()
            )
            found = code.evaluate_swe(point, algorithm)
            assert (found, found.parent()) == (expected, expected.parent())
        for exponents in itertools.product(range(code.length() + 1), repeat=3):
            exponents = (*exponents, max(0, code.length() - sum(exponents)))
            assert code.swe_coefficient(exponents, algorithm) == swe[exponents]


def test_floats_survive_the_cancellation():
    code = LiftedGolayCode(Zmod(2**30))
    exact = code.evaluate_swe([QQ((1, 2**40))] * 30 + [1])
    for ring in RR, RDF, CC:
        assert code.evaluate_swe([ring(2) ** -40] * 30 + [1]) == ring(exact)
    t = RR["t"].gen()
    assert code.evaluate_swe([t] * 30 + [1])[8] == 759


def test_a_coefficient_over_a_huge_ring():
    code = LiftedGolayCode(Zmod(2**100))
    assert code.swe_coefficient([24] + [0] * 100) == 2 ** (99 * 12)
    assert code.swe_coefficient([0] * 98 + [8, 2, 14]) == 12144


@pytest.mark.parametrize("size", [1, 50, 51, 152])
def test_a_polynomial_built_in_parts(size, monkeypatch):
    whole = LiftedGolayCode(Zmod(8)).symmetrized_weight_enumerator()
    monkeypatch.setattr(polynomials, "_TERMS_AT_ONCE", size)
    assert LiftedGolayCode(Zmod(8)).symmetrized_weight_enumerator() == whole


def test_the_golay_formula():
    formula = LiftedGolayCode(Zmod(2)).weight_distribution_formula()
    q = formula[0].parent().gen()
    assert (formula[12], formula[13], sum(formula)) == (3281456, 3139776 * q - 53398272, q**12)
    holds = [
        [count(2**m) for count in formula] == LiftedGolayCode(Zmod(2**m)).weight_distribution() for m in (5, 6, 7, 100)
    ]
    assert holds == [False, True, True, True]


@pytest.mark.parametrize(("modulus", "n", "code_type"), [(5, 6, (4,)), (8, 5, (3, 1, 0)), (9, 4, (2, 1))])
def test_lee_weights_and_complete_enumerators_through_the_dual(modulus, n, code_type, take_last_route):
    p, m = map(int, ZZ(modulus).perfect_power())
    rows = definition.random_rows(random.Random(n), p, m, n, code_type)
    words, expected_theta = definition.words_of(RingLinearCode(rows)), RingLinearCode(rows).theta_series(60)
    take_last_route()
    code, lee = RingLinearCode(rows), [min(a, modulus - a) for a in range(modulus)]
    assert code.lee_weight_distribution() == definition.distribution(words, lee)
    assert code.euclidean_weight_distribution() == definition.distribution(words, [a * a for a in lee])
    assert definition.terms(code.complete_weight_enumerator()) == definition.cwe_terms(words, modulus)
    assert code.theta_series(60) == expected_theta


def test_a_large_code_has_lee_weights_from_its_small_dual():
    code = RingLinearCode(matrix(Zmod(8), [[1] * 40])).dual_code()
    weights = code.lee_weight_distribution()
    assert (sum(weights.values()), weights[2], 1 in weights) == (8**39, 40 * 39, False)


def test_the_preparata_code_of_length_1024_comes_from_its_dual():
    weights = PreparataCode(10).lee_weight_distribution()
    assert sum(weights.values()) == 4**1013
    t = QQ((1, 3))
    assert 4**11 * sum(count * t**w for w, count in weights.items()) == sum(
        count * (1 - t) ** w * (1 + t) ** (2048 - w) for w, count in KerdockCode(10).lee_weight_distribution().items()
    )


@pytest.mark.parametrize("prec", [0, 1, 4, 5, 9, 10, 16, 17, 26, 45])
@pytest.mark.parametrize(("p", "m"), [(2, 1), (3, 1), (2, 2), (5, 1), (2, 3), (3, 2)])
def test_theta_series_count_the_lattice(p, m, prec):
    code = RingLinearCode(definition.random_rows(random.Random(p * m), p, m, 5, (2, 1, 0)[:m]))
    lattice = code.construction_a_lattice()
    assert all(list(row) in code for row in lattice.basis())
    assert abs(lattice.basis_matrix().det()) * code.cardinality() == p ** (5 * m)
    series = code.theta_series(prec)
    assert series.prec() == prec
    assert series.padded_list(prec) == [1, *(2 * ZZ(count) for count in pari(lattice.gram_matrix()).qfrep(50))][:prec]


@pytest.mark.parametrize(("p", "m"), [(2, 1), (2, 2), (2, 3), (3, 2), (3, 3), (5, 2)])
def test_the_gray_map_is_an_isometry(p, m):
    code = RingLinearCode(definition.random_rows(random.Random(m), p, m, 4, (1, 1, 0)[:m]))
    other = code[len(code) // 3]
    distances = Counter((code.gray_map(word) - code.gray_map(other)).hamming_weight() for word in code)
    assert distances == code.homogeneous_weight_distribution()
    assert code.gray_image_parameters() == (len(code.gray_map(other)), len(code), sorted(distances)[1])


def test_linearity_of_gray_images():
    source, seen = random.Random(2), set()
    for _ in range(25):
        code = RingLinearCode(definition.random_rows(source, 2, 2, 5, (source.randrange(4), source.randrange(3))))
        is_linear = 2 ** matrix(GF(2), [code.gray_map(word) for word in code]).rank() == len(code)
        assert code.is_gray_image_linear() == is_linear
        seen.add(is_linear)
    assert seen == {False, True}


@pytest.mark.parametrize("m", [1, 3, 100, 1100])
def test_plots(m, tmp_path):
    weights = LiftedQRCode(7, Zmod(2**m), extended=True).homogeneous_weight_distribution()
    plot = plot_weight_distribution(weights)
    assert list(plot[1].ydata) == pytest.approx([math.log10(int(count)) for count in weights.values()])
    plot.save(str(tmp_path / "plot.png"))
    assert (tmp_path / "plot.png").stat().st_size > 1000


def test_tables_print_within_a_line_and_whole_in_latex():
    table = LiftedQRCode(31, Zmod(2), extended=True).partial_enumerator_table(oo)
    assert max(map(len, repr(table).splitlines())) <= 79
    assert "more terms" in repr(table)
    assert "more terms" not in latex(table)
    assert latex(table).count("&=") == 14
    assert "vanish" not in repr(LiftedGolayCode(Zmod(8)).partial_enumerator_table())
    assert "D(1,0) from 1 = " in repr(sample_codes()[0].partial_enumerator_table())
    assert Octacode().partial_enumerator_table(0).polynomials().keys() == {(0, 0, 0)}
