"""Every example and both tables of Duursma and Greferath, with the corrections that the manual lists."""

import pytest
from sage.all import ZZ, PolynomialRing, Zmod, oo

from sage_swe import (
    KerdockCode,
    LiftedQRCode,
    Octacode,
    PreparataCode,
    down_transform,
    macwilliams_transform,
    next_symmetrized_weight_enumerator,
    split_disjoint_enumerator,
    up_transform,
)

R = PolynomialRing(ZZ, "u,v,w,x,y,t,s,z")
u, v, w, x, y, t, s, z = R.gens()

BINARY = {
    (0, 0): z**24,
    (1, 0): 759 * z**16 * u**8 + 2576 * z**12 * u**12 + 759 * z**8 * u**16 + u**24,
    (1, 1): 759 * u**16 * v**8 - 2576 * u**12 * v**12 + 759 * u**8 * v**16 - 1518 * z**8 * u**8 * v**8,
    (2, 1): 759 * 16 * u**8 * w**8 * (-(v**2) * z**6 + 2 * v**4 * z**4 - v**6 * z**2),
    (2, 2): 759 * 64 * u**8 * w**8 * (-(v**2) * x**2 * z**4 + v**4 * x**2 * z**2 + v**2 * x**4 * z**2 + v**4 * x**4),
    (3, 2): 759
    * 128
    * u**8
    * x**8
    * (-(v**4) * y**2 * z**2 + 2 * v**4 * w * y**2 * z - v**4 * w**2 * y**2 + v**4 * y**4 - v**2 * w**2 * y**4),
    (3, 3): 759
    * 128
    * u**8
    * x**8
    * (-2 * v**4 * y**4 + v**4 * y**2 * t**2 + v**2 * w**2 * y**4 - v**2 * w**2 * y**2 * t**2),
    (4, 3): 759
    * 256
    * u**8
    * y**8
    * (-(v**4) * t**2 * s**2 - v**2 * w**2 * t**4 - 2 * v**2 * w * x * t**2 * s * z + 2 * v**2 * w * x**2 * t**2 * s),
}
TERNARY = {
    (0, 0): z**24,
    (1, 0): 4048 * z**15 * u**9
    + 61824 * z**12 * u**12
    + 242880 * z**9 * u**15
    + 198352 * z**6 * u**18
    + 24288 * z**3 * u**21
    + 48 * u**24,
    (1, 1): -16192 * z**6 * u**9 * v**9
    + 12144 * z**3 * u**9 * v**12
    + 12144 * z**3 * u**12 * v**9
    - 1104 * u**12 * v**12,
    (2, 1): 4048
    * 18
    * u**9
    * w**9
    * (
        -(v**2) * z**4
        + v**3 * z**3
        + v**5 * z
        - v**6
        - u**3 * z**3
        + 3 * u**3 * v * z**2
        - 3 * u**3 * v**2 * z
        + u**3 * v**3
        - v**3 * w**3
    ),
    (2, 2): -4048 * 117 * u**9 * w**9 * v**3 * x**3,
    (3, 2): 4048 * 27 * u**9 * x**9 * (-6 * v**2 * y**2 * w * z + 6 * v**2 * y**2 * w**2 - v**3 * y**3),
}


def letters(count):
    return [*"uvwxyts"[:count], "z"]


def extended_qr(n, modulus):
    return LiftedQRCode(n, Zmod(modulus), extended=True)


def A(code, i, j):
    return code.disjoint_weight_enumerator(i, j)


@pytest.mark.parametrize(("p", "table"), [(2, BINARY), (3, TERNARY)])
def test_tables(p, table):
    code = extended_qr(23, p)
    for (i, j), expected in table.items():
        assert R(code.partial_weight_enumerator(i, j, names=letters(i + j))) == expected
    for i, j in [(len(table) // 2,) * 2, (5, 4), (30, 40)]:
        assert code.partial_weight_enumerator(i, j) == 0
    shown = code.partial_enumerator_table(oo, names="u,v,w,x,y,t,s").polynomials()
    assert {(i, j): R(each) for (_, i, j), each in shown.items()} == table


@pytest.mark.parametrize(("n", "p", "depth"), [(7, 2, 2), (23, 2, 7), (23, 3, 5), (31, 2, 13)])
def test_depths(n, p, depth):
    assert extended_qr(n, p).p_adic_depth() == depth


def test_octacode_examples():
    code = Octacode()
    swe = z**8 + 112 * z**3 * u**4 * v + 112 * z * u**4 * v**3 + 16 * u**8 + 14 * z**4 * v**4 + v**8
    assert R(code.symmetrized_weight_enumerator("u,v,z", "disjoint")) == swe == A(code, 0, 2)(u, v, z)
    assert A(code, 1, 1)(u, v, z) == z**8 + 14 * u**4 * z**4 + u**8 + 14 * v**4 * z**4 + v**8 - 14 * u**4 * v**4
    assert 16 * swe == A(code, 1, 1)(2 * u, z - v, z + v)
    assert 16 * A(code, 1, 1)(u, v, z) == A(code, 0, 2)(v, z - u, z + u) == A(code, 2, 0)(u, z - v, z + v)
    assert 16 * A(code, 0, 2)(u, v, z) == A(code, 1, 1)(z - v, 2 * u, z + v)

    parts = split_disjoint_enumerator(A(code, 1, 1), 1, 1)
    assert (parts[0, 0](z), parts[0, 1](v, z)) == (z**8, 14 * v**4 * z**4 + v**8)
    assert (parts[1, 0](u, z), parts[1, 1](u, v, z)) == (14 * u**4 * z**4 + u**8, -14 * u**4 * v**4)

    assert code.partial_weight_enumerator(2, 1) == 0
    assert A(code, 2, 1)(u, v, w, z) == swe + 14 * w**4 * z**4 + w**8 - 14 * v**4 * w**4
    assert A(code, 3, 0)(u, v, w, z) == (
        z**8
        + 14 * w**4 * z**4
        + w**8
        + 112 * z**3 * v**4 * w
        + 112 * z * v**4 * w**3
        + 16 * v**8
        + 224 * z**3 * u**4 * v
        + 672 * z**2 * u**4 * v * w
        + 896 * z * u**4 * v**3
        + 672 * z * u**4 * v * w**2
        + 256 * u**8
        + 896 * u**4 * v**3 * w
        + 224 * u**4 * v * w**3
    )


@pytest.mark.parametrize(("p", "table"), [(2, BINARY), (3, TERNARY)])
def test_corollaries(p, table):
    code = extended_qr(23, p)
    assert A(code, 1, 1)(u, v, z) == z**24 + table[1, 0] + table[1, 0].subs({u: v}) + table[1, 1]
    assert p**12 * A(code, 2, 0)(u, v, z) == A(code, 1, 1)(p * u, z - v, z + (p - 1) * v)
    assert A(code, 2, 1)(u, v, w, z) == (
        A(code, 2, 0)(u, v, z) + A(code, 1, 1)(v, w, z) - A(code, 1, 0)(v, z) + table[2, 1]
    )
    assert p**12 * A(code, 3, 0)(u, v, w, z) == A(code, 2, 1)(p * u, p * v, z - w, z + (p - 1) * w)


def test_the_printed_factor_of_the_last_entry_predicts_other_words():
    code = extended_qr(23, 2**6)
    swe, right = code.symmetrized_weight_enumerator(), code.partial_weight_enumerator(4, 3)

    def light_odd_words(partial):
        lifted = next_symmetrized_weight_enumerator(swe, partial, 4, 3, 2)
        return sum(count for exponents, count in lifted.dict().items() if exponents[0] and exponents[7] >= 12)

    assert (light_odd_words(right), light_odd_words(right // 2)) == (0, 388608)


@pytest.mark.parametrize(("n", "p", "m"), [(23, 2, 5), (23, 3, 4), (31, 2, 4), (19, 5, 3), (47, 2, 3)])
def test_larger_enumerators_are_consistent(n, p, m):
    code, k = extended_qr(n, p**m), (n + 1) // 2
    swe = code.symmetrized_weight_enumerator()
    assert min(swe.coefficients()) > 0
    assert sum(swe.coefficients()) == code.cardinality() == p ** (m * k)
    assert macwilliams_transform(swe, p) == swe
    for i in range(m, 0, -1):
        lower = down_transform(A(code, i, m - i), i, m - i, p, k)
        assert lower == A(code, i - 1, m - i + 1)
        assert up_transform(lower, i - 1, m - i + 1, p, k) == A(code, i, m - i)


def lightest(distribution, count=1):
    return list(distribution.items())[1 : 1 + count]


def test_applications():
    assert Octacode().lee_weight_distribution() == {0: 1, 6: 112, 8: 30, 10: 112, 16: 1}
    assert extended_qr(23, 4).theta_series(25).dict() == {0: 1, 16: 196560, 24: 16773120}
    assert extended_qr(23, 8).gray_image_parameters() == (96, 2**36, 24)
    assert lightest(extended_qr(23, 8).homogeneous_weight_distribution(), 3) == [
        (24, 255024),
        (26, 123648),
        (28, 5308032),
    ]
    assert extended_qr(23, 9).gray_image_parameters() == (72, 3**24, 24)
    assert lightest(extended_qr(23, 9).homogeneous_weight_distribution()) == [(24, 145728)]
    assert lightest(extended_qr(31, 4).lee_weight_distribution()) == [(14, 39680)]
    assert lightest(extended_qr(47, 4).lee_weight_distribution()) == [(18, 103776)]
    assert KerdockCode(5).lee_weight_distribution() == {0: 1, 28: 1984, 32: 126, 36: 1984, 64: 1}
    assert lightest(PreparataCode(5).lee_weight_distribution()) == [(6, 41664)]


@pytest.mark.parametrize(
    ("n", "modulus", "expected"), [(31, 8, (28, 317440)), (47, 8, (36, 103776)), (37, 9, (31, 25308))]
)
def test_longer_codes(n, modulus, expected):
    assert lightest(extended_qr(n, modulus).homogeneous_weight_distribution()) == [expected]
