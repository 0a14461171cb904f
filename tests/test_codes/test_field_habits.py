"""The way to Sage's linear codes and back, and the methods that are named as theirs."""

import math

import pytest
from sage.all import GF, LinearCode, Zmod, codes, identity_matrix, matrix, random_matrix, set_random_seed, span

from sage_swe import AdditiveCode, GaloisRing, LiftedQRCode, Octacode, RingLinearCode

FIELDS = [GF(2), Zmod(3), GF(4), GF(9), GaloisRing(2, 2), GF(2)["x"].quotient("x^2 + x + 1")]
MIXED = AdditiveCode([[1, 1, 1, 1], [0, 0, 2, 2]], [2, 2, 4, 4])


@pytest.mark.parametrize("field", FIELDS, ids=range(len(FIELDS)))
def test_to_sages_codes_and_back(field):
    rows = matrix(field, [[0, 1, 1, 0, field.gen()], [0, 1, 1, 1, 1], [0, 0, 0, 1, 1 - field.gen()]])
    code, sages = RingLinearCode(rows), LinearCode(rows)
    assert LinearCode(code) == sages
    assert RingLinearCode(LinearCode(code)) == RingLinearCode(rows.row_space()) == code
    assert RingLinearCode(rows.right_kernel()) == code.dual_code()
    assert list(code.basis()) == list(rows.row_space().basis())
    assert code.redundancy_matrix() == sages.redundancy_matrix()


def test_whole_zero_and_sparse_spaces():
    assert RingLinearCode(GF(3) ** 4).cardinality() == 81 and RingLinearCode(Zmod(4) ** 2).cardinality() == 16
    zero = RingLinearCode((GF(3) ** 4).zero_subspace())
    assert (zero.length(), list(zero.basis()), zero.support(), zero.divisor()) == (4, [], [0], 1)
    assert zero.redundancy_matrix().dimensions() == (0, 4)
    rows = matrix(GF(3), [[1, 0, 2]], sparse=True)
    assert RingLinearCode(rows.row_space()) == RingLinearCode(rows)
    assert span(RingLinearCode(rows)) == rows.dense_matrix().row_space()


def test_a_method_that_only_sage_has():
    code = LiftedQRCode(7, GF(2))
    with pytest.raises(AttributeError, match=r"only Sage's .* type LinearCode\(C\).is_projective\(\)"):
        code.is_projective()
    assert LinearCode(code).is_projective() and not LinearCode(code.juxtapose(code)).is_projective()
    for other in Octacode(), RingLinearCode(matrix(Zmod(6), [[1, 2]])), MIXED:
        with pytest.raises(AttributeError, match=r"no genus\(\), which Sage has .* LinearCode\(C\) .* over a field"):
            other.genus()
        with pytest.raises(ValueError, match="field"):
            LinearCode(other)
    with pytest.raises(AttributeError, match="has no attribute 'nonsense'"):
        code.nonsense()


def test_the_operator_of_intersection():
    set_random_seed(2)
    pairs = [[RingLinearCode(random_matrix(ring, 2, 3)) for _ in range(2)] for ring in (Zmod(4), Zmod(6), GF(4))]
    pairs.append([MIXED, AdditiveCode([[0, 0, 1, 1], [1, 0, 0, 2]], [2, 2, 4, 4])])
    for first, second in pairs:
        assert set(first & second) == set(first) & set(second)
    cyclic, even = LiftedQRCode(7, GF(2)), codes.ParityCheckCode(GF(2), 6)
    assert cyclic & even == even & cyclic == cyclic.dual_code()
    assert (cyclic & cyclic.dual_code()).generator_polynomial().degree() == 4
    with pytest.raises(TypeError, match="the other code must be"):
        cyclic & 1


@pytest.mark.parametrize("metric", ["hamming", "lee", "euclidean"])
def test_support_and_divisor_by_their_definitions(metric):
    for code in Octacode(), MIXED, RingLinearCode(matrix(Zmod(6), [[1, 2, 3, 3]])):
        weights = sorted({code.weight(word, metric) for word in code})
        assert (code.support(metric), code.divisor(metric)) == (weights, math.gcd(*weights))


def test_support_and_divisor_as_in_sage():
    for sages in codes.HammingCode(GF(2), 3), codes.HammingCode(GF(2), 3).dual_code():
        code = RingLinearCode(sages)
        assert (code.support(), code.divisor()) == (sages.support(), sages.divisor())


@pytest.mark.parametrize("ring", [Zmod(4), Zmod(6), GaloisRing(4, 2), Zmod(4)["x"].quotient("x^2")], ids=range(4))
def test_bases_and_redundancy_over_rings(ring):
    right = matrix(ring, [[2, 1, 3], [1, 0, ring.gen()]])
    rows = identity_matrix(ring, 2).augment(right)
    code = RingLinearCode(matrix(ring, [[1, 1], [0, 1]]) * rows)
    assert (list(code.basis()), code.redundancy_matrix()) == (rows.rows(), right)
    for method in "basis", "redundancy_matrix":
        with pytest.raises(ValueError, match="not free"):
            getattr(RingLinearCode(2 * rows), method)()
