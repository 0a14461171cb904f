"""Cyclic, quasi-twisted and named codes, the constructions, and the ways out to other systems."""

import random
from itertools import islice

import pytest
from rings import RINGS, random_generators, random_matrix, tables
from sage.all import (
    GF,
    Permutation,
    Zmod,
    block_matrix,
    codes,
    dumps,
    loads,
    matrix,
    polygen,
    sage_input,
    vector,
)

from sage_swe import (
    CalderbankMcGuireCode,
    DelsarteGoethalsCode,
    DoubleCirculantCode,
    FourNegacirculantCode,
    GoethalsCode,
    KerdockCode,
    LiftedQRCode,
    Octacode,
    QuasiTwistedCode,
    RingCyclicCode,
    RingHadamardCode,
    RingLinearCode,
    RingReedMullerCode,
    RingSimplexCode,
    cyclic_codes,
    read_matrix,
)
from sage_swe.maps.automorphisms import preserves

x = polygen(Zmod(4))


def is_symmetric(code):
    return code._automorphisms() and all(preserves(each, code._space) for each in code._automorphisms())


def circulant(row, constant=1):
    n = len(row)
    return matrix(row.base_ring(), n, n, lambda a, b: row[b - a] * (constant if b < a else 1))


def some_unit(source, ring):
    known = tables(ring)
    return source.choice([a for a, e in zip(known.elements, known.valuations, strict=True) if not e])


@pytest.mark.parametrize(
    ("constant", "counts"), [(1, [3, 7, 9, 23, 9, 63, 27, 135]), (-1, [3, 5, 9, 9, 9, 25, 27, 17])]
)
def test_the_numbers_of_cyclic_codes(constant, counts):
    for n, count in enumerate(counts, 1):
        found = list(cyclic_codes(n, Zmod(4), constant))
        assert len(found) == len(set(found)) == count
        assert all(map(is_symmetric, found))
        assert {code.dual_code() for code in found} == set(found)
        assert all(RingCyclicCode(n, [0 * x, *code.generator_polynomials()], constant) == code for code in found)


@pytest.mark.parametrize("name", RINGS)
def test_every_ideal_is_listed(name):
    source, ring = random.Random(name), RINGS[name]
    for n in 2, 3, 4:
        constant = source.choice([1, some_unit(source, ring)])
        if len(found := list(islice(cyclic_codes(n, ring, constant), 400))) == 400:
            continue
        assert len(found) == len(set(found)) and all(map(is_symmetric, found))
        for _ in range(4):
            rows = random_generators(source, ring, n)[:2]
            generators = [ring["y"](list(row)) * (ring["y"].gen() - 1) ** source.randrange(3) for row in rows]
            code = RingCyclicCode(n, generators, constant)
            assert code in found
            assert all(each * each.parent().gen() ** 9 in code for each in generators)
            assert RingCyclicCode(n, [0 * generators[0], *code.generator_polynomials()], constant) == code
            assert is_symmetric(code.dual_code()) and code.dual_code().constant() * constant == 1
            assert (loads(dumps(code)), loads(dumps(code)).constant()) == (code, constant)


def test_the_list_is_made_one_at_a_time():
    assert len(set(islice(cyclic_codes(64, Zmod(4)), 50))) == 50


def test_the_forms_of_generators():
    g = x**4 + x**3 + 3 * x**2 + 3
    code = RingCyclicCode(7, g)
    assert (code.type(), code.minimum_lee_distance()) == ((3, 3), 4)
    assert code == RingCyclicCode(7, [g * x**700, 0]) == RingCyclicCode(7, x.parent().quotient(x**7 - 1)(g))
    assert RingCyclicCode(7, 0 * x).generator_polynomials() == []
    assert RingCyclicCode(7, [g, 2]).generator_polynomials()[-1] == 2
    assert code(g) == vector(Zmod(4), [3, 0, 3, 1, 1, 0, 0]) and code.weight(g * x**5, "lee") == 4
    assert code.change_ring(Zmod(2)).generator_polynomials() == [g.change_ring(Zmod(2))]
    assert x**8 not in Octacode() and Octacode().syndrome(x) == Octacode().syndrome([0, 1, 0, 0, 0, 0, 0, 0])


@pytest.mark.parametrize("name", ["Z/4", "GR(4,2)", "Z4[t]/(t^2+2)"])
def test_the_polynomials_of_lifted_codes(name):
    for code in LiftedQRCode(7, RINGS[name]), LiftedQRCode(7, RINGS[name]).dual_code():
        g = code.generator_polynomial()
        assert g * code.check_polynomial() == g.parent().gen() ** 7 - 1
        assert RingCyclicCode(7, g) == code and RingCyclicCode(7, g).generator_polynomials() == [g]


@pytest.mark.parametrize("name", RINGS)
def test_circulant_constructions(name):
    source, ring = random.Random(name), RINGS[name]
    (a, b, c), unit, one = random_matrix(source, ring, 3, 4), some_unit(source, ring), matrix.identity(ring, 4)
    left, right = circulant(a, -1), circulant(b, -1)
    border = matrix(ring, [[c[0]] + [c[1]] * 4] + [[c[2], *row] for row in circulant(a)])
    f, g = ring["y"](list(a)), ring["y"](list(b))
    for code, blocks in [
        (DoubleCirculantCode(a, unit), [[one, circulant(a, unit)]]),
        (DoubleCirculantCode(list(a), border=c[:3]), [[matrix.identity(ring, 5), border]]),
        (
            FourNegacirculantCode(a, b),
            [[one, 0 * one, left, right], [0 * one, one, -right.transpose(), left.transpose()]],
        ),
        (
            QuasiTwistedCode(4, [[f, g], [0, f]], unit),
            [[circulant(a, unit), circulant(b, unit)], [0 * one, circulant(a, unit)]],
        ),
        (QuasiTwistedCode(4, [1, f, g]), [[one, circulant(a), circulant(b)]]),
    ]:
        assert code == RingLinearCode(block_matrix(blocks)) and is_symmetric(code)


@pytest.mark.parametrize(
    ("make", "length", "bits", "distance"),
    [
        (lambda: CalderbankMcGuireCode(1), 64, 37, 12),
        (lambda: CalderbankMcGuireCode(2), 64, 32, 14),
        (lambda: DelsarteGoethalsCode(5, 1), 64, 22, 16),
        (lambda: DelsarteGoethalsCode(7, 3), 256, 23, 112),
        (lambda: RingReedMullerCode(2, 5), 64, 32, 14),
        (lambda: RingReedMullerCode(1, 4, kind="ZRM"), 32, 6, 16),
        (lambda: RingReedMullerCode(4, 4, kind="ZRM"), 32, 31, 2),
        (lambda: RingReedMullerCode(3, 3), 16, 16, 1),
        (lambda: RingHadamardCode((2, 1, 1)), 256, 9, 128),
        (lambda: RingSimplexCode(2, Zmod(8)), 256, 6, 128),
        (lambda: RingSimplexCode(4, kind="beta"), 240, 8, 120),
    ],
)
def test_published_parameters(make, length, bits, distance):
    code = make()
    assert code.gray_image_parameters() == (length, 2**bits, distance)
    assert is_symmetric(code) or not code._automorphisms()


def test_relations_of_named_codes():
    assert DelsarteGoethalsCode(5, 3) == KerdockCode(5) == RingReedMullerCode(1, 5)
    assert DelsarteGoethalsCode(5, 2).dual_code() == GoethalsCode(5)
    assert RingReedMullerCode(1, 6).dual_code() == RingReedMullerCode(4, 6)
    ternary = RingReedMullerCode(2, 3, Zmod(9))
    assert (ternary.length(), ternary.rank(), ternary.minimum_distance()) == (27, 10, 9)
    assert RingHadamardCode((2, 1), RINGS["GR(4,2)"]).gray_image_parameters() == (256, 1024, 192)
    assert RingSimplexCode(3, GF(3), "beta").weight_counts() == {0: 1, 9: 26}


def test_constructions_agree_with_sage():
    first, second = codes.HammingCode(GF(3), 3), codes.HammingCode(GF(3), 3).dual_code()
    ours, other = RingLinearCode(first), RingLinearCode(second)
    permutation = Permutation(random.Random(0).sample(range(1, 14), 13))
    assert ours.permuted_code(permutation) == RingLinearCode(first.permuted_code(permutation))
    assert ours.u_u_plus_v_code(other) == RingLinearCode(first.u_u_plus_v_code(second))
    assert ours.product_code(other) == RingLinearCode(first.product_code(second))
    assert ours.juxtapose(ours) == RingLinearCode(first.juxtapose(first))
    assert ours.information_set() == first.information_set()
    assert is_symmetric(LiftedQRCode(13, Zmod(9)).permuted_code(permutation))


@pytest.mark.parametrize("name", RINGS)
def test_hulls_and_information_sets(name):
    source, ring = random.Random(name), RINGS[name]
    for code in (
        RingLinearCode(random_generators(source, ring, 5)),
        DoubleCirculantCode(random_matrix(source, ring, 1, 3)[0]),
    ):
        assert code.hull() == code.intersection(code.dual_code()) == code.dual_code().hull()
        assert code.is_lcd() == (code.hull().cardinality() == 1)
        assert code.is_information_set(code.information_set())
        positions = source.sample(range(code.length()), code.rank())
        injective = code.punctured(set(range(code.length())) - set(positions)).cardinality() == code.cardinality()
        assert code.is_information_set(positions) == injective
        if injective and code.is_free():
            rows = code.systematic_generator_matrix(positions)
            assert rows.matrix_from_columns(positions) == 1 and RingLinearCode(rows) == code


@pytest.mark.parametrize("name", RINGS)
def test_the_ways_out(name):
    from sage.all import libgap  # pytest's look at it would crash Sage 9.5

    ring = RINGS[name]
    for code in RingLinearCode(random_generators(random.Random(name), ring, 5)), RingLinearCode(matrix(ring, 1, 3)):
        assert RingLinearCode(read_matrix(code.export("magma"), ring)) == code
        sage_input(code, verify=True)
        if name != "F4+uF4":
            assert RingLinearCode(read_matrix(code.export("gap"), ring)) == code
            rows, checks = libgap(code), libgap(code.dual_code())
            products = [sum((a * b for a, b in zip(u, v, strict=True)), 0 * u[0]) for u in rows for v in checks]
            assert len(rows) == max(1, code.rank()) and all(each.IsZero() for each in products)
    assert Octacode()._magma_init_(None).startswith("LinearCode(Matrix(Integers(4), [[1,0,0,0,3,1,2,1],")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RingCyclicCode(4, x, 2), "must be a unit"),
        (lambda: RingCyclicCode(4, x.parent().quotient(x**4 + 1).gen()), "does not fit"),
        (lambda: RingCyclicCode(4, [1, 1]), "polygen"),
        (lambda: RingCyclicCode(4, [x, polygen(GF(2))]), "no element of Z/4"),
        (lambda: RingCyclicCode(10**6, x), "would take"),
        (lambda: QuasiTwistedCode(3, [[x, x], [x]]), "each of the 2 blocks"),
        (lambda: DoubleCirculantCode([1, 2]), "vector"),
        (lambda: DoubleCirculantCode(vector(Zmod(4), [1, 2]), -1, (1, 1, 1)), "needs the constant 1"),
        (lambda: RingSimplexCode(40), "would take"),
        (lambda: RingReedMullerCode(2, 40), "would take"),
        (lambda: Octacode().generator_polynomial(), "extended=False"),
        (lambda: LiftedQRCode(11, Zmod(9)).is_type_ii(), "defined over"),
        (lambda: Octacode().export("maple"), "'magma' or 'gap'"),
    ],
)
def test_errors(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
