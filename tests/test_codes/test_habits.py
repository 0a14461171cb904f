"""What users of Sage's field codes expect: cycles, the arguments and types of decoders, and cyclic codes."""

import warnings
from itertools import permutations, product

import pytest
from rings import RINGS
from sage.all import GF, Permutation, SymmetricGroup, Zmod, codes, dumps, loads, matrix, polygen

from sage_swe import LiftedGolayCode, LiftedQRCode, Octacode, RingCyclicCode, RingLinearCode, cyclic_codes

RIGID = RingLinearCode(matrix(Zmod(16), [[1, 2, 4, 8]]))


def test_a_tuple_is_a_cycle():
    cycles = [cycle for size in (1, 2, 3) for cycle in permutations(range(1, 5), size)]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for given in [*cycles, (1, 2, 3, 4), (2, 3, 4, 1), [(1, 3, 2, 4)], [(1, 3), (2, 4)], ((1, 4), (2, 3)), ()]:
            assert RIGID.permuted_code(given) == RIGID.permuted_code(SymmetricGroup(4)(given))
    shift = tuple(range(1, 8))
    assert Octacode().is_permutation_automorphism(shift) and not Octacode().is_permutation_automorphism((1, 2))
    for given in shift, [shift], (shift,), [[shift]]:
        (found,) = RingLinearCode(Octacode(), given)._automorphisms()
        assert found.images == (1, 2, 3, 4, 5, 6, 0, 7)


def test_lists_and_tuples_from_zero_hold_images():
    for images in permutations(range(4)):
        from_one = [image + 1 for image in images]
        expected = RIGID.permuted_code(Permutation(from_one))
        assert RIGID.permuted_code(images) == RIGID.permuted_code(from_one) == expected


def test_a_tuple_that_could_be_all_images_gives_a_warning():
    with pytest.warns(UserWarning, match="read as a cycle; give a list for images"):
        assert RIGID.permuted_code((2, 1, 3, 4)) == RIGID.permuted_code([3, 1, 4, 2])


def test_a_tuple_of_images_that_preserves_the_code_is_still_an_automorphism():
    rows = matrix(Zmod(4), [[1, 1, 2, 2]])
    assert RingLinearCode(rows, automorphisms=[(2, 1, 4, 3)]) == RingLinearCode(rows)


def test_the_order_of_a_groups_domain_does_not_matter():
    assert RIGID.permuted_code(SymmetricGroup([3, 2, 1, 4])((1, 2))) == RIGID.permuted_code([2, 1, 3, 4])
    assert RIGID.permuted_code(SymmetricGroup([2, 3, 4])((2, 3))) == RIGID.permuted_code([1, 3, 2, 4])


@pytest.mark.parametrize(("metric", "radius"), [("hamming", 1), ("hamming", 2), ("lee", 3), ("lee", 4), ("lee", 8)])
def test_a_table_of_errors_is_complete_from_the_covering_radius_on(metric, radius):
    code = Octacode()
    kind = code.decoder("Syndrome", metric=metric, maximum_error_weight=radius).decoder_type()
    assert ("complete" in kind) == (radius >= code.covering_radius(metric))


@pytest.mark.parametrize("given", [(1, 5), (1, 2, 1), (-1, 2), [(1, 2), (2, 3)], [(0, 1)], (0, 1)])
def test_bad_cycles_are_refused(given):
    with pytest.raises(ValueError, match="not a permutation of the 4 coordinates"):
        RIGID.permuted_code(given)


def test_the_syndrome_decoder_takes_its_radius_as_sages_does():
    code = Octacode()
    assert code.decoder("Syndrome", 2) == code.decoder(maximum_error_weight=2) == code.decoder(None, 2)
    assert code.decoder("Syndrome", "lee") == code.decoder("Syndrome", "lee", None) == code.decoder(metric="lee")
    named = code.decoder("Syndrome", metric="lee", maximum_error_weight=1)
    others = [code.decoder("Syndrome", "lee", 1), code.decoder("Syndrome", 1, "lee"), code.decoder(None, "lee", 1)]
    others += [code.decoder("Syndrome", 1, metric="lee"), loads(dumps(named))]
    assert others == [named] * 5 and named.decoding_radius() == 1
    assert code.decode_to_code([0, 0, 2, 0, 0, 0, 0, 0], "Syndrome", 1).is_zero()
    with pytest.raises(TypeError, match="one maximum_error_weight, not both 1 and 2"):
        code.decoder("Syndrome", 1, 2)
    with pytest.raises(TypeError, match="must be an integer"):
        code.decoder("Syndrome", 1.5)


def test_decoder_types():
    code = Octacode()
    complete = {"hard-decision", "always-succeed", "complete"}
    bounded = {"hard-decision", "always-succeed", "bounded_distance"}
    assert code.decoder("Syndrome").decoder_type() == code.decoder("NearestNeighbor").decoder_type() == complete
    assert code.decoder("Syndrome", 1).decoder_type() == code.decoder("Lifted").decoder_type() == bounded
    assert LiftedGolayCode(Zmod(8)).decoder("Syndrome").decoder_type() == bounded
    assert type(code.decoder("Syndrome")).decoder_type() == {"hard-decision", "dynamic"}


@pytest.mark.parametrize(("name", "length", "constant"), [("Z/4", 4, 1), ("Z/4", 3, -1), ("F2+uF2", 3, 1)])
def test_sums_intersections_and_hulls_of_cyclic_codes(name, length, constant):
    for first, second in product(list(cyclic_codes(length, RINGS[name], constant))[::2], repeat=2):
        one, other = RingLinearCode(first), RingLinearCode(second)
        found = [first + second, one + second, first.intersection(second), first.hull()]
        assert found == [one + other, one + other, one.intersection(other), one.hull()]
        for code in found:
            assert code.constant() == constant
            assert not code.rank() or RingCyclicCode(length, code.generator_polynomials(), constant) == code


def test_lifted_codes_and_sages_are_cyclic_too():
    code, x = LiftedQRCode(7, Zmod(4)), polygen(Zmod(4))
    assert (code + code.dual_code()).generator_polynomial() == code.generator_polynomial()
    assert code.hull().generator_polynomial() == (x - 1) * code.generator_polynomial()
    assert code.intersection(RingCyclicCode(7, code.check_polynomial())).generator_polynomial() == x**7 - 1
    even = codes.CyclicCode(length=7, generator_pol=polygen(GF(2)) + 1)
    assert code.change_ring(GF(2)).intersection(even).generator_polynomial().degree() == 4
    with pytest.raises(ValueError, match="ask for generator_polynomials"):
        RingCyclicCode(7, 2 * x).generator_polynomial()


def test_a_sum_that_no_shift_preserves_is_a_plain_code():
    x = polygen(Zmod(9))
    total = RingCyclicCode(4, x**3 + x**2 + x + 1) + RingCyclicCode(4, 3 * (x**2 + x + 2), -1)
    assert not isinstance(total, RingCyclicCode) and not total.is_cyclic() and not total.is_cyclic(-1)
    assert not isinstance(Octacode().hull(), RingCyclicCode)


@pytest.mark.parametrize("name", ["Z/9", "GF(4)", "F2+uF2"])
def test_is_cyclic_by_its_definition(name):
    ring = RINGS[name]
    units = [a for a in ring if any(a * b == 1 for b in ring)]
    for code in map(RingLinearCode, cyclic_codes(3, ring, units[-1])):
        for unit in units:
            assert code.is_cyclic(unit) == all([unit * c[2], c[0], c[1]] in code for c in code.gens())
    with pytest.raises(ValueError, match="must be a unit"):
        code.is_cyclic(0)
