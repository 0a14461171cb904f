"""Trace codes and subring subcodes, against their definitions."""

import random
from itertools import product

import pytest
from rings import quotient
from sage.all import GF, ZZ, Set, Zmod, codes, dumps, loads, matrix, polygen, vector

from sage_swe import GaloisRing, KerdockCode, LiftedQRCode, RingCyclicCode, RingLinearCode, TraceCode
from sage_swe.maps.automorphisms import preserves

GR42 = GaloisRing(4, 2, "w")
PAIRS = {
    "GR(4,2)": (GR42, Zmod(4)),
    "GR(4,3)": (GaloisRing(4, 3), Zmod(4)),
    "GR(8,2)": (GaloisRing(8, 2), Zmod(8)),
    "GR(9,2)": (GaloisRing(9, 2), Zmod(9)),
    "GR(4,4) over GR(4,2)": (GaloisRing(4, 4), GR42),
    "over another modulus": (GaloisRing(4, 4), quotient(Zmod(4), [3, 3, 1], "b")),
    "over itself": (GR42, GR42),
    "GF(8)": (GF(8, "a"), GF(2)),
    "GF(16) over GF(4)": (GF(16), GF(4)),
    "GF(64) over GF(8)": (GF(64, "a"), GF(8, "b")),
    "Z/4": (Zmod(4), Zmod(4)),
}


def embedding_and_trace(ring, base):
    """Return the embedding of ``change_ring`` as a dictionary, and the trace as the sum of the conjugates."""
    images = RingLinearCode(matrix(base, [[1, *base]])).change_ring(ring).gens()[0][1:]
    back = dict(zip(images, base, strict=True))
    s, r = (each.degree() for each in (base, ring))

    def trace(x):
        return back[x if r == 1 else sum(x.frobenius(k) if k else x for k in range(0, r, s))]

    return dict(zip(base, images, strict=True)), trace


def random_code(source, ring, embedding, height, length):
    """Return a code with a row in the subring, and one that is a multiple of p."""
    elements, p = list(ring), ring.characteristic().prime_divisors()[0]
    rows = [source.choices(list(embedding.values()), k=length)]
    rows += [source.choices(elements, k=length) for _ in range(1, height)]
    rows[-1] = [x * (p if p < ring.characteristic() else 1) for x in rows[-1]]
    return RingLinearCode(matrix(ring, rows))


@pytest.mark.parametrize("name", PAIRS)
def test_both_ways_down_against_their_definitions(name):
    ring, base = PAIRS[name]
    source = random.Random(name)
    embedding, trace = embedding_and_trace(ring, base)
    basis = ring.gen().powers(ring.degree())
    for height, length in (2, 6), (4, 5), (2, 2):
        code = random_code(source, ring, embedding, height, length)
        traces = [[trace(a * x) for x in row] for row in code.gens() for a in basis]
        assert code.trace_code(base) == RingLinearCode(matrix(base, len(traces), length, traces))
        subcode = code.subring_subcode(base)
        assert subcode.base_ring() is base is code.trace_code(base).base_ring()
        assert all([embedding[x] for x in row] in code for row in subcode.gens())
        assert subcode.dual_code() == code.dual_code().trace_code(base)
        # The vectors over the subring that satisfy all checks, each of which is some checks over the subring.
        checks = [[trace(a * x) for x in row] for row in code.dual_code().gens() for a in basis]
        assert subcode == RingLinearCode(matrix(base, len(checks), length, checks)).dual_code()
    inside = {word for word in product(base, repeat=2) if [embedding[x] for x in word] in code}
    assert set(map(tuple, subcode)) == inside


@pytest.mark.parametrize("name", PAIRS)
def test_a_trace_code_has_a_word_for_each_element(name):
    ring, base = PAIRS[name]
    _, trace = embedding_and_trace(ring, base)
    traces = {x: trace(x) for x in ring}
    points = random.Random(name).choices(list(ring), k=4)
    code = TraceCode(ring, points, base)
    assert set(map(tuple, code)) == {tuple(traces[a * d] for d in points) for a in ring}
    assert loads(dumps(code)) == code


def test_a_defining_set_of_pairs():
    points = [(t, t**2 + 2) for t in GR42.teichmuller_set()] + [(2, 0), vector(GR42, [0, 2 * GR42.gen()])]
    words = {tuple((a * x + b * y).trace() for x, y in points) for a in GR42 for b in GR42}
    assert set(map(tuple, TraceCode(GR42, points, Zmod(4)))) == words


def test_a_set_has_one_order_and_a_list_its_own():
    field = GF(8, "a")
    points = sorted(field, key=lambda x: int(x.polynomial().change_ring(Zmod(64))(2)))
    code = TraceCode(field, points, GF(2))
    assert all(TraceCode(field, each, GF(2)) == code for each in (set(field), Set(points[::-1]), iter(points)))
    assert TraceCode(field, points[1:] + points[:1], GF(2)) != code


@pytest.mark.parametrize("r", [3, 4, 5])
def test_the_teichmuller_set_and_the_all_ones_word_give_the_kerdock_code(r):
    ring = GaloisRing(4, r)
    code = TraceCode(ring, ring.teichmuller_set(), Zmod(4)) + RingLinearCode(matrix(Zmod(4), [[1] * 2**r]))
    assert code.is_equivalent(KerdockCode(r))


def test_a_subfield_subcode_is_sages():
    field = GF(16)
    reed_solomon = codes.GeneralizedReedSolomonCode(field.gen().powers(15), 9)
    for subfield in GF(2), GF(4):
        theirs = codes.SubfieldSubcode(reed_solomon, subfield)
        assert RingLinearCode(reed_solomon).subring_subcode(subfield) == RingLinearCode(theirs)


def test_an_embedding_may_stand_for_the_subring():
    ring = GaloisRing(4, 4)
    twisted, points = ring.embedding(GR42, ring.gen() ** 10), ring.gen().powers(5)
    code = TraceCode(ring, points, twisted)
    assert all([(a * d).trace(twisted) for d in points] in code for a in points)
    assert code != TraceCode(ring, points, GR42) == TraceCode(ring, points, ring.embedding(GR42))
    field = GF(64, "a")
    subfield, embedding = field.subfield(3, "b", map=True)
    word = [1, subfield.gen()]
    code = RingLinearCode(matrix(field, [list(map(embedding, word))]))
    assert code.subring_subcode(embedding) == RingLinearCode(matrix(subfield, [word]))


def test_a_tower_and_twins():
    tower = quotient(GR42, [GR42.gen(), 1, 1], "t")
    points = [tower.gen() ** k for k in range(4)]
    rows = [[(a * d).matrix().trace() for d in points] for a in points[:2]]
    assert TraceCode(tower, points, GR42) == RingLinearCode(matrix(GR42, rows))
    for name in "gh":
        ring = quotient(Zmod(4), [1, 1, 1], name)
        assert TraceCode(ring, [1, GR42.gen()], Zmod(4)).cardinality() == 16
        assert TraceCode(GaloisRing(4, 4), [1], ring).base_ring() is ring


def test_the_automorphisms_over_the_subring_are_kept():
    w = GR42.gen()
    twisted = RingCyclicCode(5, polygen(GR42) - w**2, w)
    for code, keeps_some in (LiftedQRCode(5, GR42, extended=True), True), (twisted, False):
        for smaller in code.trace_code(Zmod(4)), code.subring_subcode(Zmod(4)):
            assert bool(smaller._automorphisms()) == keeps_some
            assert all(preserves(each, smaller._space) for each in smaller._automorphisms())


def test_a_defining_set_may_be_a_vector_or_a_ring():
    for given in vector(GR42, [1, GR42.gen(), 2]), GR42:
        assert TraceCode(GR42, given, Zmod(4)) == TraceCode(GR42, list(given), Zmod(4))


def test_the_zero_code_and_the_whole_space():
    zero, below = (RingLinearCode(matrix(ring, 0, 3)) for ring in (GR42, Zmod(4)))
    for method in RingLinearCode.trace_code, RingLinearCode.subring_subcode:
        assert method(zero, Zmod(4)) == below and method(zero.dual_code(), Zmod(4)) == below.dual_code()


Z4U = quotient(Zmod(4), [0, 0, 1], "u")


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((Z4U, [1], Zmod(4)), ValueError, "a trace code needs a Galois ring or a field"),
        ((GR42, [1], GF(2)), ValueError, "characteristic of the ring, which is 4, not 2"),
        ((GR42, [1], GaloisRing(4, 3)), ValueError, "3 does not divide 2"),
        ((GR42, [1], Z4U), ValueError, "the subring must be a Galois ring or a field"),
        ((GR42, [1], 4), TypeError, "must be a subring"),
        ((GR42, [1], GaloisRing(4, 4).embedding(GR42)), ValueError, r"must lead into GR\(4,2\)"),
        ((GF(16), [1], GF(4).hom([GF(16).gen()], check=False)), ValueError, "must be a homomorphism"),
        ((GR42, ZZ, Zmod(4)), ValueError, "must be finite"),
        ((GR42, GR42**20, Zmod(4)), ValueError, "take a smaller defining set"),
        ((GR42, [], Zmod(4)), ValueError, "is empty"),
        ((GR42, GR42.gen(), Zmod(4)), TypeError, "must be a list or a set"),
        ((GR42, [GF(4).gen()], Zmod(4)), ValueError, "must lie in the ring"),
        ((GR42, [1, (1, 1)], Zmod(4)), ValueError, "same number of entries"),
    ],
)
def test_what_does_not_meet_the_conditions_is_refused(arguments, error, message):
    with pytest.raises(error, match=message):
        TraceCode(*arguments)


def test_a_subcode_needs_a_galois_ring():
    with pytest.raises(ValueError, match="a subring subcode needs a Galois ring or a field, unlike Z/6"):
        RingLinearCode(matrix(Zmod(6), [[1]])).subring_subcode(Zmod(6))
