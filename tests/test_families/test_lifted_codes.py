import math

import definition
import pytest
from sage.all import GF, ZZ, LinearCode, Zmod, codes, matrix, oo
from sage.all import TestSuite as Suite
from sage.coding.abstract_code import AbstractCode

from sage_swe import (
    GoethalsCode,
    KerdockCode,
    LiftedCyclicCode,
    LiftedGolayCode,
    LiftedQRCode,
    Octacode,
    PreparataCode,
    RingLinearCode,
    macwilliams_transform,
)
from sage_swe.families import lifted_qr

SMALL = [
    (7, 2, 1),
    (7, 2, 2),
    (7, 2, 4),
    (17, 2, 2),
    (11, 3, 1),
    (11, 3, 2),
    (13, 3, 1),
    (11, 5, 1),
    (3, 7, 3),
    (5, 11, 1),
    (3, 13, 2),
]


@pytest.mark.parametrize("dual", [False, True])
@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize(("n", "p", "m"), SMALL)
def test_qr_codes_agree_with_the_definition(n, p, m, extended, dual):
    code = LiftedQRCode(n, Zmod(p**m), extended)
    code = code.dual_code() if dual else code
    words = definition.words_of(code)
    assert len(words) == code.cardinality()
    assert definition.terms(code.symmetrized_weight_enumerator(algorithm="disjoint")) == definition.swe_terms(
        words, p, m
    )


@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize(("n", "modulus"), [(11, 25), (13, 9), (17, 8), (23, 4), (5, 121), (7, 121), (3, 7**5)])
def test_qr_codes_agree_with_enumeration(n, modulus, extended):
    code = LiftedQRCode(n, Zmod(modulus), extended)
    for each in code, code.dual_code():
        assert each.symmetrized_weight_enumerator(algorithm="disjoint") == each.symmetrized_weight_enumerator(
            algorithm="enumeration"
        )


def cyclic(p, n, zeros):
    if p % n == 1:  # Sage 9.5 takes no zeros from GF(p) itself
        x = GF(p)["x"].gen()
        return codes.CyclicCode(length=n, generator_pol=math.prod(x - GF(p).zeta(n) ** zero for zero in zeros))
    return codes.CyclicCode(length=n, field=GF(p), D=zeros)


CYCLIC = [
    (2, 7, [1, 3], 5),
    (2, 7, [0, 1], 4),
    (2, 9, [1], 5),
    (2, 15, [1, 3, 5], 3),
    (2, 15, [1, 3], 2),
    (3, 8, [1, 2], 2),
    (3, 4, [1], 4),
    (5, 4, [1, 2], 3),
    (5, 6, [0, 1], 2),
    (7, 6, [1, 2, 3], 2),
    (7, 4, [1], 3),
    (2, 3, [], 4),
    (2, 3, [0, 1], 2),
]


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize(("p", "n", "zeros", "m"), CYCLIC)
def test_cyclic_codes_agree_with_the_definition(p, n, zeros, m, extended):
    residue = cyclic(p, n, zeros)
    code = LiftedCyclicCode(residue, Zmod(p**m), extended)
    for row in code.generator_matrix().rows():
        cyclic_part = list(row)[:n]
        assert cyclic_part[1:] + cyclic_part[:1] + list(row)[n:] in code
        assert not extended or sum(row) == 0
        assert residue.ambient_space()([ZZ(entry) for entry in cyclic_part]) in residue
    assert code.rank() == residue.dimension()

    expected = code.symmetrized_weight_enumerator(algorithm="disjoint")
    assert definition.terms(expected) == definition.swe_terms(definition.words_of(code), p, m)
    low = code.change_ring(Zmod(p))  # knows the higher levels through its family
    for i in range(m, 0, -1):
        expected = definition.substituted_down(expected, i, m - i, p)
        assert definition.terms(low.disjoint_weight_enumerator(i - 1, m - i + 1)) == definition.terms(expected)
    assert definition.terms(code.dual_code().symmetrized_weight_enumerator(algorithm="disjoint")) == (
        definition.terms(expected)
    )


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize(
    ("p", "n", "zeros"), [each[:3] for each in CYCLIC] + [(2, 15, [1]), (2, 17, [1]), (3, 13, [1])]
)
def test_the_depth_is_finite_just_for_mds_families(p, n, zeros, extended):
    code = LiftedCyclicCode(cyclic(p, n, zeros), Zmod(p), extended)
    rows = code.change_ring(Zmod(p**60)).generator_matrix().lift()
    is_mds = all(minor % p**60 for minor in rows.minors(rows.nrows())) if n < 13 else None
    depth = code.p_adic_depth()
    assert depth == code.dual_code().p_adic_depth() or code.rank() in (0, code.length())
    if is_mds is not None:
        assert (depth < oo) == is_mds
    if depth < oo:
        assert code.partial_weight_enumerator(depth + 1, 1) == 0
        assert depth < 2 or code.partial_weight_enumerator(depth - 1, 1) != 0
        m = max(1, depth - 1)
        assert [count(p**m) for count in code.weight_distribution_formula()] == code.change_ring(
            Zmod(p**m)
        ).weight_distribution()
    else:
        assert code.partial_weight_enumerator(5, 5) != 0
        with pytest.raises(ValueError, match="infinite depth"):
            code.weight_distribution_formula()


def test_a_long_family_is_seen_to_have_infinite_depth():
    assert KerdockCode(10).p_adic_depth() == PreparataCode(6).p_adic_depth() == oo


@pytest.mark.parametrize("p", [2, 3])
def test_levels_beyond_a_machine_word(p):
    """Two copies of a repetition code have live pairs at every level, and a product as their swe."""
    ring = Zmod(p**70)
    code = RingLinearCode(matrix(ring, [[1, 1, 0, 0], [0, 0, 1, 1]]))
    q = p**70 - 1
    assert code.weight_distribution("disjoint") == [1, 0, 2 * q, 0, q**2]


@pytest.mark.parametrize(
    ("n", "p"), [(7, 2), (23, 2), (31, 2), (47, 2), (71, 2), (11, 3), (23, 3), (19, 5), (3, 7), (19, 7), (7, 2**61 - 1)]
)
@pytest.mark.parametrize("m", [1, 2, 3, 4, 5, 100])
def test_extended_qr_codes_are_self_dual_lifts(n, p, m):
    code = LiftedQRCode(n, Zmod(p**m), extended=True)
    rows = code.generator_matrix()
    assert isinstance(code, AbstractCode)
    assert rows.dimensions() == ((n + 1) // 2, n + 1)
    assert (rows * rows.transpose()).is_zero()
    assert code.dual_code() == code
    assert RingLinearCode(code.change_ring(Zmod(p ** (m + 3))).generator_matrix()).change_ring(Zmod(p**m)) == code


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("n", "p"), [(7, 2), (17, 2), (23, 2), (11, 3), (13, 3), (23, 3)])
def test_the_residue_code_is_sages(n, p):
    ours = LiftedQRCode(n, Zmod(p**3), extended=True).residue_code()
    assert isinstance(ours, LinearCode)
    assert (
        ours.generator_matrix().row_space()
        == codes.ExtendedQuadraticResidueCode(n, GF(p)).generator_matrix().row_space()
    )


@pytest.mark.parametrize(("n", "p"), [(23, 2), (17, 2), (13, 3), (19, 5)])
def test_gaussian_periods_give_a_qr_code(n, p, monkeypatch):
    expected = LiftedQRCode(n, Zmod(p**2), extended=True).symmetrized_weight_enumerator()
    monkeypatch.setattr(lifted_qr, "_SPLITTING_FIELD_BITS", 0)
    assert LiftedQRCode(n, Zmod(p**2), extended=True).symmetrized_weight_enumerator(algorithm="disjoint") == expected


def test_a_family_shares_its_table():
    first = LiftedQRCode(31, Zmod(2**20), extended=True)
    first.weight_distribution()
    assert LiftedQRCode(31, Zmod(2**9), extended=True).cost_estimate("hamming").seconds == 0


def test_catalog():
    assert codes.Octacode() == Octacode() == KerdockCode(3) == PreparataCode(3) == LiftedQRCode(7, Zmod(4), True)
    assert codes.LiftedGolayCode(Zmod(27)) == LiftedQRCode(11, Zmod(27), extended=True)
    assert codes.LiftedGolayCode(GF(2), extended=False).weight_distribution()[7] == 253
    for r in (2, 4, 5, 7):
        assert codes.KerdockCode(r).dual_code() == codes.PreparataCode(r)
    assert macwilliams_transform(KerdockCode(5).symmetrized_weight_enumerator(algorithm="disjoint"), 2) == (
        PreparataCode(5).symmetrized_weight_enumerator(algorithm="disjoint")
    )
    assert codes.GoethalsCode(5).gray_image_parameters() == (64, 2**47, 8)
    assert list(GoethalsCode(5).dual_code().lee_weight_distribution()) == [0, 24, 28, 32, 36, 40, 64]
    assert GoethalsCode(7).gray_image_parameters() == (256, 2**233, 8)
    assert GoethalsCode(5).is_subcode(PreparataCode(5))


@pytest.mark.parametrize(
    "make",
    [
        Octacode,
        lambda: LiftedGolayCode(Zmod(2**100)),
        lambda: GoethalsCode(5),
        lambda: LiftedQRCode(13, GF(3)).dual_code(),
    ],
)
def test_suites(make):
    Suite(make()).run(raise_on_failure=True)


def test_a_distribution_from_magmas_handbook():
    counts = [1, 0, 0, 0, 0, 34, 68, 748, 2567, 6817, 17612, 34340, 50014, 56168, 50728, 30872, 9826, 2349]
    assert LiftedQRCode(17, Zmod(4)).weight_distribution("disjoint") == counts
