"""The arithmetic of Galois rings, against sums and products alone."""

import math
import random
from copy import copy

import pytest
from rings import quotient
from sage.all import GF, ZZ, Zmod, dumps, identity_matrix, loads, matrix, set_random_seed, vector

from sage_swe import GaloisRing, RingLinearCode

SMALL = [(2, 2, 2), (2, 2, 3), (2, 3, 2), (3, 2, 2)]
LARGE = [(2, 2, 6), (2, 70, 4), (5, 3, 4), (2**61 - 1, 2, 2)]


def some(ring, count=4):
    set_random_seed(0)
    return [ring.random_element() for _ in range(count)]


@pytest.mark.parametrize(("p", "m", "r"), SMALL)
def test_units_orders_and_valuations_of_all_elements(p, m, r):
    ring = GaloisRing(p**m, r)
    ideals = [{p**k * x for x in ring} for k in range(m + 1)]
    for x in ring:
        powers = [x]
        while powers[-1] not in (0, 1):
            powers.append(powers[-1] * x)
        assert x.is_unit() == (powers[-1] == 1) != x.is_nilpotent()
        assert x.valuation() == max(k for k, ideal in enumerate(ideals) if x in ideal)
        assert x.additive_order() == next(p**k for k in range(m + 1) if p**k * x == 0)
        if x.is_unit():
            assert x.multiplicative_order() == len(powers)
            assert x * ~x == 1 and ~x == 1 / x == x**-1 == x.inverse_of_unit()
        else:
            with pytest.raises(ZeroDivisionError, match="no unit"):
                1 / x
            with pytest.raises(ArithmeticError, match="no unit"):
                x.multiplicative_order()


@pytest.mark.parametrize(("p", "m", "r"), SMALL)
def test_the_teichmuller_set_has_the_roots_of_x_to_the_q_minus_x(p, m, r):
    ring = GaloisRing(p**m, r)
    members = ring.teichmuller_set()
    assert members == [0, *ring.gen().powers(p**r - 1)] == [0, *ring.teichmuller_system()]
    assert set(members) == {x for x in ring if x ** (p**r) == x}
    assert {x.residue() for x in members} == set(ring.residue_field())
    assert ring.residue_field() is RingLinearCode(matrix(ring, [[1]])).residue_code().base_ring()
    assert ring.teichmuller(GF(p)(-1)) == ring.teichmuller(-1) == (1 if p == 2 else -1)


@pytest.mark.parametrize(("p", "m", "r"), SMALL + LARGE)
def test_digits_residues_and_the_frobenius_map(p, m, r):
    ring = GaloisRing(p**m, r)
    f = ring.frobenius_endomorphism()
    x, y = some(ring, 2)
    for each in x, p * y:
        digits = each.teichmuller_expansion()
        assert len(digits) == m and all(t ** (p**r) == t for t in digits[:3])
        assert sum(t * p**i for i, t in enumerate(digits)) == each
        assert sum(t**p * p**i for i, t in enumerate(digits)) == f(each) == each.frobenius()
        assert [each.teichmuller_expansion(n) for n in (0, 1, m)] == [*digits[:2], 0]
        assert ring.teichmuller(each.residue()) == digits[0]
    assert (x * y).residue() == x.residue() * y.residue() and (x + y).residue() == x.residue() + y.residue()
    assert f(x * y) == f(x) * f(y) and (~f)(f(x)) == x == f(x.frobenius(-1))
    assert (f * f)(x) == f(f(x)) and f * f == f**2 == ring.frobenius_endomorphism(r + 2)
    assert f == ring.hom([ring.gen() ** p])
    assert f.order() == r and (f**r).is_identity() and not f.is_identity()
    assert (1 + p * x) * ~(1 + p * x) == 1


@pytest.mark.parametrize(("p", "m", "r"), [(2, 2, 4), (2, 2, 6), (3, 2, 4), (2, 70, 4)])
def test_subrings_traces_and_norms(p, m, r):
    ring = GaloisRing(p**m, r)
    assert [subring.cardinality() for subring, _ in ring.subrings()] == [p ** (m * s) for s in ZZ(r).divisors()]
    for (subring, embedding), s in zip(ring.subrings(), ZZ(r).divisors(), strict=True):
        a, b = some(subring, 2)
        assert embedding(a * b) == embedding(a) * embedding(b) and embedding(a + b) == embedding(a) + embedding(b)
        assert embedding(1) == 1 and embedding.section()(embedding(a)) == a
        assert RingLinearCode(matrix(subring, [[1, a]])).change_ring(ring).gens()[0][1] == embedding(a)
        for x in some(ring, 2):
            conjugates = [x.frobenius(k) for k in range(0, r, s)]
            assert embedding(x.trace(subring)) == sum(conjugates) and x.trace(subring).parent() is subring
            assert embedding(x.norm(subring)) == math.prod(conjugates)
            assert (x.trace(), x.norm()) == (x.matrix().trace(), x.matrix().det())
            if s > 1:
                assert (x.trace(subring).trace(), x.norm(subring).norm()) == (x.trace(), x.norm())
                twisted = ring.frobenius_endomorphism() * embedding
                assert x.trace(twisted) == x.trace(subring).frobenius(-1)


def test_traces_and_norms_are_transitive_along_composed_embeddings():
    low, middle, high = (GaloisRing(4, degree) for degree in (2, 4, 8))
    composed = high.embedding(middle) * middle.embedding(low)
    for x in some(high):
        assert (x.trace(middle).trace(low), x.norm(middle).norm(low)) == (x.trace(composed), x.norm(composed))


def test_a_subring_may_be_sages_own_quotient_under_any_name():
    ring = GaloisRing(4, 4)
    x = ring.gen() ** 3 + 2
    for subring in [quotient(Zmod(4), modulus, name) for modulus in ([1, 1, 1], [3, 3, 1]) for name in "st"]:
        assert x.trace(subring).parent() is subring
        assert ring.embedding(subring)(x.trace(subring)) == x + x.frobenius(2)
    subring = GaloisRing(4, 2)
    assert x.norm(subring.hom([ring.gen() ** 10], ring)) == x.norm(subring).frobenius()
    assert x.trace(Zmod(4).hom(ring)) == x.trace()


@pytest.mark.parametrize(("size", "sparse"), [(1, False), (2, False), (3, True), (5, False)])
def test_the_inverse_of_a_matrix(size, sparse):
    ring, source = GaloisRing(4, 3), random.Random(size)
    elements, seen = list(ring), set()
    while len(seen) < 2:
        rows = matrix(ring, size, size, source.choices(elements, k=size**2), sparse=sparse)
        is_invertible = RingLinearCode(rows).cardinality() == 64**size
        assert rows.is_invertible() == is_invertible
        if is_invertible not in seen and is_invertible:
            assert rows.inverse() * rows == identity_matrix(ring, size) == rows * rows**-1
        elif not is_invertible:
            with pytest.raises(ArithmeticError):
                rows.inverse()
        seen.add(is_invertible)


@pytest.mark.parametrize(("p", "m", "r"), [(2, 3, 2), (3, 2, 2), (2, 70, 2)])
def test_determinants_and_adjugates_agree_with_those_from_the_characteristic_polynomial(p, m, r):
    ring, chance = GaloisRing(p**m, r), random.Random(0)
    set_random_seed(0)
    for size in [0, 1, 2, 3, 4, 5] * 3:
        rows = matrix(ring, size, size, [ring.random_element() * chance.choice([1, 1, p, 0]) for _ in range(size**2)])
        same = copy(rows)
        assert (-1) ** size * same.charpoly()[0] == rows.det()
        assert same.adjugate() == rows.adjugate()


def test_an_inverse_needs_no_characteristic_polynomial_and_follows_a_change():
    ring = GaloisRing(4, 2)
    rows = matrix(ring, 6, 6, lambda i, j: ring.gen() ** i if i + j >= 5 else 2)
    for _ in range(2):
        assert rows.inverse() * rows == 1 and "charpoly" not in rows._get_cache()
        rows[0, 0] = 0


def test_texts_and_elements_of_other_rings_are_not_converted():
    ring, subring = GaloisRing(4, 4), GaloisRing(4, 2, "w")
    embedding, twin = ring.embedding(subring), quotient(Zmod(4), ring.modulus().list(), "b")
    calls = ring.teichmuller, ring.frobenius_endomorphism(), embedding.section(), lambda x: ring.embedding(subring, x)
    for call in calls:
        assert call(twin.gen() ** 5) == call(ring.gen() ** 5)
        for value in "a^5", subring.gen():
            with pytest.raises(TypeError, match="is no element of"):
                call(value)
    with pytest.raises(TypeError, match="is no element of"):
        embedding(ring.gen())
    with pytest.raises(ValueError, match="its image must be 1, not a"):
        ring.embedding(Zmod(4), ring.gen())


def test_the_frobenius_map_is_a_form():
    ring = GaloisRing(4, 3)
    f, word = ring.frobenius_endomorphism(), vector(ring, [1, ring.gen(), 2])
    dual = RingLinearCode(matrix([word])).dual_code(form=f)
    assert dual == RingLinearCode(matrix([word])).dual_code(form=lambda x: x.frobenius())
    assert dual != RingLinearCode(matrix([word])).dual_code()


def test_maps_are_saved_without_the_names_of_their_classes():
    ring = GaloisRing(4, 4)
    subring, embedding = ring.subring(2, map=True)
    f = ring.frobenius_endomorphism()
    for each in f, embedding, f * embedding, ring.embedding(Zmod(4)):
        assert loads(dumps(each)) == each == copy(each) and hash(loads(dumps(each))) == hash(each)
        assert b"galois_maps" not in dumps(each, compress=False)
    assert f * embedding != embedding and loads(dumps(subring.gen())).trace() == 3


def test_sages_own_quotient_is_left_as_it_was():
    ring = GaloisRing(4, 3)
    own = Zmod(4)["x"].quotient(ring.modulus(), "b")
    assert not hasattr(own, "teichmuller_set") and not hasattr(own.gen(), "teichmuller_expansion")
    assert own(~ring.gen()) * own.gen() == 1 and ring.frobenius_endomorphism()(own.gen()) == ring.gen() ** 2


R = GaloisRing(4, 4)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: R.subring(3), ValueError, "3 does not divide 4"),
        (lambda: R.gen().trace(GaloisRing(4, 3)), ValueError, "3 does not divide 4"),
        (lambda: R.gen().trace(GF(4)), ValueError, "characteristic of the ring, which is 4, not 2"),
        (lambda: R.gen().norm(Zmod(8)), ValueError, "which is 4, not 8"),
        (lambda: R.gen().norm(quotient(Zmod(4), [0, 0, 1], "u")), ValueError, "must be a Galois ring"),
        (lambda: R.gen().trace(2), TypeError, "must be a subring"),
        (lambda: R.gen().trace(GaloisRing(4, 2).frobenius_endomorphism()), ValueError, "must lead into the ring"),
        (lambda: R.embedding(GaloisRing(4, 2), R.gen()), ValueError, "must be a root"),
        (lambda: R.embedding(2), TypeError, "must be a ring"),
        (lambda: R.subring(2, map=True)[1].section()(R.gen()), ValueError, "does not lie in the subring"),
        (lambda: R.teichmuller(GF(8).gen()), ValueError, "not the residue field"),
        (lambda: R.teichmuller(GF(3)(1)), ValueError, "not the residue field"),
        (lambda: R.frobenius_endomorphism(0.5), TypeError, "must be an integer"),
        (lambda: R.gen().teichmuller_expansion(-1), ValueError, "non-negative"),
        (lambda: GaloisRing(4, 50).teichmuller_set(), ValueError, "Teichmüller set would take"),
    ],
)
def test_bad_arguments(call, error, message):
    with pytest.raises(error, match=message):
        call()
