"""Bad input, and requests that are out of reach."""

import pytest
from sage.all import GF, QQ, ZZ, LinearCode, PolynomialRing, Zmod, codes, matrix, oo, random_matrix, vector

import sage_swe
from sage_swe import (
    GoethalsCode,
    KerdockCode,
    LiftedCyclicCode,
    LiftedGolayCode,
    LiftedQRCode,
    Octacode,
    RingLinearCode,
    swe_options,
)

u, v, z = PolynomialRing(ZZ, "u,v,z").gens()


def plain():
    return RingLinearCode(matrix(Zmod(4), [[1, 1, 2]]))


def bch():
    return codes.CyclicCode(length=15, generator_pol=GF(2)["x"]([1, 0, 0, 0, 1, 0, 1, 1, 1]))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: LiftedQRCode(7, Zmod(6)), ValueError, "3 is not a square modulo 7"),
        (lambda: LiftedQRCode(7, Zmod(1)), ValueError, "the ring is zero"),
        (lambda: LiftedQRCode(5, GF(8)), ValueError, "8 is not a square modulo 5"),
        (lambda: RingLinearCode(matrix(Zmod(4), [[1]]), Zmod(4)), TypeError, r"type RingLinearCode\(M\)"),
        (lambda: RingLinearCode(matrix(Zmod(8), [[1]]), 4), TypeError, r"M.change_ring\(Zmod\(4\)\)"),
        (lambda: Octacode().encode([1, 1]), ValueError, "message of length 4 .* give 4 entries"),
        (lambda: Octacode().encode(vector(GF(2), [1, 1, 0, 0])), ValueError, "no element of Z/4"),
        (lambda: LiftedCyclicCode(codes.GolayCode(GF(2)), Zmod(4)), ValueError, r"punctured\(\[23\]\)"),
        (lambda: LiftedQRCode(7, 4), TypeError, r"Zmod\(4\)"),
        (lambda: LiftedQRCode(7, ZZ), TypeError, "Zmod"),
        (lambda: LiftedQRCode(24, Zmod(4)), ValueError, "give 23 and extended=True"),
        (lambda: LiftedQRCode(2, Zmod(9)), ValueError, "odd prime"),
        (lambda: LiftedQRCode(7.0, Zmod(4)), TypeError, "must be an integer"),
        (lambda: LiftedQRCode(11, Zmod(4)), ValueError, "2 is not a square modulo 11.*such as Zmod.3"),
        (lambda: LiftedQRCode(7, Zmod(49)), ValueError, "must differ from the length"),
        (lambda: LiftedQRCode(7, Zmod(4), "yes"), TypeError, "True or False"),
        (lambda: LiftedGolayCode(Zmod(25)), ValueError, "Golay"),
        (lambda: KerdockCode(32), ValueError, r"length is 2\^r"),
        (lambda: GoethalsCode(4), ValueError, "odd"),
        (lambda: LiftedCyclicCode(bch(), Zmod(9)), ValueError, r"GF\(3\)"),
        (lambda: LiftedCyclicCode(LinearCode(matrix(GF(2), [[1, 1, 0]])), Zmod(4)), ValueError, "not cyclic"),
        (lambda: LiftedCyclicCode(codes.ParityCheckCode(GF(2), 3), Zmod(4)), ValueError, "divisible by p"),
        (lambda: LiftedCyclicCode([1, 1], Zmod(4)), TypeError, "Sage cyclic code"),
        (lambda: RingLinearCode([[1, 1]]), TypeError, "must be a matrix"),
        (lambda: RingLinearCode(matrix(QQ, [[1]])), TypeError, "Zmod"),
        (lambda: RingLinearCode(matrix(Zmod(4), 0, 0)), ValueError, "at least one coordinate"),
        (lambda: Octacode().partial_weight_enumerator(-1, 1), ValueError, "non-negative"),
        (lambda: Octacode().disjoint_weight_enumerator(1, -1), ValueError, "non-negative"),
        (lambda: Octacode().symmetrized_weight_enumerator("u,z"), ValueError, "needs 3 names"),
        (lambda: Octacode().symmetrized_weight_enumerator("u"), ValueError, "needs 3 names"),
        (lambda: Octacode().symmetrized_weight_enumerator("u,u,z"), ValueError, "more than once"),
        (lambda: Octacode().symmetrized_weight_enumerator(algorithm="fast"), ValueError, "'disjoint', 'enumeration'"),
        (lambda: Octacode().change_ring(Zmod(9)), ValueError, r"lifts to Z/2\^m"),
        (lambda: Octacode().evaluate_swe([1, 1]), ValueError, "3 variables"),
        (lambda: Octacode().evaluate_swe([GF(4).gen()] * 3), ValueError, "contains ZZ"),
        (lambda: Octacode().evaluate_swe(["1"] * 3), TypeError, "ring"),
        (lambda: Octacode().swe_coefficient([8, 0]), ValueError, "3 variables"),
        (lambda: Octacode().cost_estimate("all"), ValueError, "task must be"),
        (lambda: plain().partial_weight_enumerator(2, 1), ValueError, "end at 2"),
        (lambda: plain().change_ring(Zmod(8)), ValueError, "must divide"),
        (lambda: plain().punctured([3]), ValueError, "from 0 to 2"),
        (lambda: plain().torsion_code(2), ValueError, "0 to 1"),
        (lambda: plain() + Octacode(), ValueError, "same ring and length"),
        (lambda: plain().gray_map([1, 1]), ValueError, "length 3"),
        (lambda: sage_swe.macwilliams_transform(u + v**2, 2), ValueError, "homogeneous"),
        (lambda: sage_swe.macwilliams_transform(3 * u + z, 2), ValueError, "belongs to no such code"),
        (lambda: sage_swe.macwilliams_transform(2 * u + v + z, 3), ValueError, "power of 3"),
        (lambda: sage_swe.macwilliams_transform(2 * u + v + z, 4), ValueError, "must be a prime"),
        (lambda: sage_swe.up_transform(z**2, 1, 2, 2, 1), ValueError, "4 variables"),
        (lambda: sage_swe.down_transform(z**2, 2, 0, 2, 1), ValueError, "not integral"),
        (lambda: sage_swe.sum_partial_enumerators({}, 1, 0), ValueError, r"needs D\(0,0\)"),
        (lambda: sage_swe.next_symmetrized_weight_enumerator(v + z, 0, 2, 1, 2), ValueError, "free code"),
        (lambda: swe_options(cores=2), TypeError, "no option 'cores'"),
        (lambda: swe_options(workers=0), ValueError, "positive integer"),
        (lambda: swe_options(executor="dask"), TypeError, "Executor"),
        (lambda: swe_options(checkpoint=__file__), ValueError, "folder"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_python_and_sage_integers_and_prime_fields():
    assert LiftedQRCode(7, GF(2)) == LiftedQRCode(ZZ(7), Zmod(2))
    assert Octacode().partial_weight_enumerator(ZZ(1), 1) == Octacode().partial_weight_enumerator(1, ZZ(1))


@pytest.mark.parametrize(
    "request_",
    [
        lambda: LiftedGolayCode(Zmod(2**100)).symmetrized_weight_enumerator(),
        lambda: LiftedGolayCode(Zmod(2)).disjoint_weight_enumerator(40, 40),
        lambda: LiftedGolayCode(Zmod(2)).partial_weight_enumerator(0, 100),
        lambda: LiftedGolayCode(Zmod(2**100)).lee_weight_distribution(),
        lambda: LiftedGolayCode(Zmod(2**100)).complete_weight_enumerator(),
        lambda: LiftedGolayCode(Zmod(2**100)).gray_map([0] * 24),
        lambda: LiftedGolayCode(Zmod(64)).theta_series(5000),
        lambda: LiftedGolayCode(Zmod(64)).symmetrized_weight_enumerator(algorithm="enumeration"),
        lambda: LiftedQRCode(199, Zmod(4), extended=True).symmetrized_weight_enumerator(),
        lambda: LiftedQRCode(199, Zmod(4), extended=True).p_adic_depth(),
        lambda: LiftedQRCode(113, Zmod(4), extended=True).lee_weight_distribution(),
        lambda: RingLinearCode(random_matrix(Zmod((2**61 - 1) ** 2), 30, 60)).weight_distribution(),
        lambda: RingLinearCode(random_matrix(GF(1000033), 30, 60)).weight_distribution(),
        lambda: RingLinearCode(random_matrix(Zmod(3**10), 60, 120)).weight_distribution(),
        lambda: LiftedCyclicCode(bch(), Zmod(2**100)).homogeneous_weight_distribution(),
    ],
)
def test_requests_out_of_reach(request_):
    with pytest.raises(ValueError, match=r"would take (about|more than) .*; .*, or lift the limit with swe_options"):
        request_()


def test_the_limit_can_be_lifted():
    code = LiftedGolayCode(Zmod(8))
    swe_options(max_memory=1000)
    with pytest.raises(ValueError, match=r"max_memory=oo"):
        code.symmetrized_weight_enumerator()
    with swe_options(max_memory=oo):
        assert code.symmetrized_weight_enumerator()(1, 1, 1, 1) == 2**36


@pytest.mark.parametrize("algorithm", ["disjoint", "enumeration"])
def test_no_limit_overrides_the_kernels_bounds(algorithm):
    with swe_options(max_seconds=oo, max_memory=oo), pytest.raises(ValueError, match=r"2\^63 words"):
        LiftedQRCode(199, Zmod(4)).weight_distribution(algorithm)


@pytest.mark.parametrize(("n", "modulus"), [(41, 2**100), (47, 32), (71, 4), (79, 4), (37, 27), (19, 5**100), (47, 9)])
def test_the_long_cases_are_within_the_default_limits(n, modulus):
    cost = LiftedQRCode(n, Zmod(modulus), extended=True).cost_estimate("homogeneous")
    assert cost.seconds < 1800
    assert cost.memory < 4e9
