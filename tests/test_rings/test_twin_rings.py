"""Rings that differ only in names, codes of Sage's as second codes, and changes of ring."""

import random
from itertools import count

import pytest
from rings import RINGS, quotient, random_generators
from sage.all import GF, LinearCode, MatrixSpace, Zmod, codes, dumps, loads, matrix, polygen, vector

from sage_swe import (
    DoubleCirculantCode,
    GaloisRing,
    LiftedQRCode,
    Octacode,
    RingCyclicCode,
    RingLinearCode,
    cyclic_codes,
    read_matrix,
)

KINDS = {
    "field": lambda name: GF(4, name),
    "GaloisRing": lambda name: GaloisRing(4, 2, name),
    "Galois ring by hand": lambda name: quotient(Zmod(4), [1, 1, 1], name),
    "field by hand": lambda name: quotient(GF(2), [1, 1, 1], name),
    "F2+uF2": lambda name: quotient(GF(2), [0, 0, 1], name),
    "another variable": lambda name: GF(2)[name].quotient(GF(2)[name]([0, 0, 1]), "u"),
    "top of a tower": lambda name: quotient(GF(4, "w"), [0, 0, 1], name),
    "tower on a field": lambda name: quotient(GF(4, name), [0, 0, 1], "u"),
    "tower on a GaloisRing": lambda name: quotient(GaloisRing(4, 2, name), [2, 0, 1], "u"),
    "tower on a quotient": lambda name: quotient(quotient(GF(2), [0, 0, 1], name), [1, 1, 1], "u"),
}
NAMES = (f"g{number}" for number in count())


def code_over(ring):
    return RingLinearCode(read_matrix(f"1, 1, {ring.variable_name()}", ring))


@pytest.mark.parametrize("kind", KINDS)
def test_everything_comes_back_over_the_very_ring(kind):
    first, second = KINDS[kind](next(NAMES)), KINDS[kind](next(NAMES))
    kept = []  # Sage's caches hold a parent only while it lives
    for ring in first, second, first:
        code = code_over(ring)
        word = code.random_element()
        cyclic = list(cyclic_codes(3, ring))[1]
        results = [word, code[1], code.zero(), code.gens()[0], code.unencode(word), code.syndrome(word), word + word]
        results += [code.decode_to_code(word), code.generator_matrix(), code.dual_code().parity_check_matrix()]
        results += [*cyclic.generator_polynomials(), LiftedQRCode(7, ring).generator_polynomial()]
        assert all(entry.parent() is ring for result in results for entry in result.list())
        results += [code, code.ambient_space(), code.encoder().message_space(), loads(dumps(code))]
        assert all(result.base_ring() is ring for result in results)
        assert RingCyclicCode(3, cyclic.generator_polynomials()).base_ring() is ring
        assert loads(dumps(code.generator_matrix())) == code.generator_matrix() and loads(dumps(word)) == word
        kept += results


@pytest.mark.parametrize("kind", KINDS)
def test_codes_over_twins_work_together(kind):
    first, second = (code_over(KINDS[kind](next(NAMES))) for _ in range(2))
    assert first == second and hash(first) == hash(second) and first.is_subcode(second)
    assert second[3] in first and first(second[3]) == first[3]
    assert (second + first).base_ring() is second.base_ring()
    assert first.change_ring(second.base_ring()).gens() == second.gens()


def test_a_code_does_not_spoil_the_vectors_of_a_twin():
    first, second = (quotient(GF(5), [0, 0, 1], name) for name in "uv")
    code = RingLinearCode(matrix(first, [[1, first.gen(), 0, 0, 0, 0, 1]]))
    assert code[1].base_ring() is first
    assert vector(second, [1, second.gen(), 0, 0, 0, 0, 1]).base_ring() is second


def test_words_mix_with_sages_own_vectors():
    ring = quotient(GF(7), [0, 0, 1], "u")
    code = RingLinearCode(matrix(ring, [[1, ring.gen()]]))
    own = vector(ring, [1, ring.gen()])
    assert code.ambient_space() == ring**2 and code[1] == own and code[1] in ring**2
    assert code[1] + own == own + code[1] == 2 * own
    assert (code.parity_check_matrix() * code[1]).is_zero()


def test_sage_itself_tells_galois_rings_apart():
    rings = [GaloisRing(4, 2, "w"), quotient(Zmod(4), [1, 1, 1], "w"), GaloisRing(4, 2, "a")]
    kept = [(ring**2, MatrixSpace(ring, 1, 2), ring["z"]) for ring in rings]
    for ring, parents in zip(rings[::2], kept[::2], strict=True):
        assert all(parent.base_ring() is ring for parent in parents)
        assert DoubleCirculantCode(vector(ring, [1, ring.gen()])).base_ring() is ring
        assert loads(dumps(ring)) is ring is GaloisRing(4, 2, ring.variable_name())
    assert rings[0] != rings[2] and rings[0] == rings[1] and rings[1] == rings[0]
    assert all(one.gen() + other.gen() == 2 * one.gen() for one in rings for other in rings)


@pytest.mark.parametrize("arguments", [(2, 2, 3), (2, 1, 3)])
def test_galois_ring_says_what_its_arguments_are(arguments):
    with pytest.raises(TypeError, match=r"characteristic p\^m, the degree r.*GaloisRing\(2\^\d, 3\)"):
        GaloisRing(*arguments)


@pytest.mark.parametrize(
    "method", ["is_subcode", "direct_sum", "__add__", "intersection", "juxtapose", "u_u_plus_v_code", "product_code"]
)
def test_a_second_code_may_be_sages(method):
    theirs = codes.HammingCode(GF(4), 2)
    ours = RingLinearCode(random_generators(random.Random(1), GF(4, "w"), 5, 64))
    assert getattr(ours, method)(theirs) == getattr(ours, method)(RingLinearCode(theirs))
    with pytest.raises(TypeError, match="the other code must be"):
        getattr(ours, method)(theirs.generator_matrix())


def test_fields_with_other_moduli_are_told_how_to_convert():
    first, second = (GF(8, "a", modulus=GF(2)["x"](modulus)) for modulus in ([1, 1, 0, 1], [1, 0, 1, 1]))
    ours, theirs = code_over(first), LinearCode(matrix(second, [[1, 1, second.gen()]]))
    with pytest.raises(ValueError, match=r"different moduli; convert the second with RingLinearCode\(C\).change_ring"):
        ours + theirs
    assert RingLinearCode(theirs).change_ring(first).gens()[0][2].minpoly() == second.modulus()


CHANGES = [
    (Zmod(4), RINGS["GR(4,2)"]),
    (Zmod(8), RINGS["GR(4,3)"]),
    (Zmod(4), RINGS["Z4[t]/(t^2+2)"]),
    (Zmod(4), RINGS["F2+uF2"]),
    (RINGS["GF(4)"], RINGS["F4+uF4"]),
    (GF(4), GF(16)),
    (RINGS["F2+uF2"], quotient(RINGS["F2+uF2"], [1, 1, 1], "w")),
]


@pytest.mark.parametrize(("source", "target"), CHANGES)
def test_a_change_of_ring_spans_the_images_of_the_words(source, target):
    rows = random_generators(random.Random(2), source, 5)
    images = [target(int(entry) if source.degree() == 1 else entry) for entry in rows.list()]
    changed = RingLinearCode(rows).change_ring(target)
    assert changed == RingLinearCode(matrix(target, rows.nrows(), 5, images)) and changed.base_ring() is target


@pytest.mark.parametrize("target", [GaloisRing(4, 4), RINGS["GR(4,2) by another modulus"], GF(16), GF(64)])
def test_a_galois_ring_is_embedded_by_a_homomorphism(target):
    ring = GaloisRing(4, 2)
    rows = RingLinearCode(matrix(ring, [[1, *ring]])).change_ring(target).gens()
    image = dict(zip(ring, rows[0][1:], strict=True))
    assert image[ring.one()] == 1
    assert all(image[a + b] == image[a] + image[b] and image[a * b] == image[a] * image[b] for a in ring for b in ring)


@pytest.mark.parametrize("target", [GaloisRing(4, 4), GaloisRing(4, 6), RINGS["GR(4,2) by another modulus"], GF(16)])
def test_families_change_their_ring_as_their_matrices_do(target):
    ring = GaloisRing(4, 2)
    family = [LiftedQRCode(n, ring, extended) for n in (3, 5, 11, 13) for extended in (False, True)]
    family += [Octacode(), family[3].dual_code(), RingCyclicCode(5, polygen(ring) - ring.gen() ** 2, ring.gen())]
    for code in family:
        changed = code.change_ring(target)
        assert changed == RingLinearCode(code.generator_matrix()).change_ring(target) == loads(dumps(changed))
    assert changed.is_cyclic(changed.constant()) and not changed.is_cyclic()


def test_the_octacode_over_a_galois_ring():
    ring = GaloisRing(4, 2, "w")
    code = Octacode().change_ring(ring)
    assert code == LiftedQRCode(7, ring, extended=True) and code.base_ring() is ring
    assert code.weight_distribution() == RingLinearCode(code).weight_distribution(algorithm="enumeration")
    assert Octacode().change_ring(GaloisRing(8, 3)).is_self_dual()
