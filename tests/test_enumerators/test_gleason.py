"""The weights of codes that are like their duals, from Gleason's theorem and from enumeration."""

import random

import pytest
from awkward import random_code, self_dual_rows
from sage.all import GF, Zmod, block_diagonal_matrix, matrix, vector

from sage_swe import DoubleCirculantCode, LiftedQRCode, RingLinearCode
from sage_swe.enumerators.gleason import invariants
from sage_swe.routes import gleason

F4 = GF(4, "w")


def qr(prime, field):
    return LiftedQRCode(prime, field, extended=True)


def doubly_even(length):
    return RingLinearCode(self_dual_rows(random.Random(length), length, length // 2).change_ring(GF(2)))


def with_a_pair(code):
    rows = code.generator_matrix()
    return RingLinearCode(block_diagonal_matrix([rows, matrix(rows.base_ring(), [[1, 1]])], subdivide=False))


CODES = {
    "doubly even": lambda: doubly_even(32),
    "doubly even, length 40": lambda: doubly_even(40),
    "singly even": lambda: with_a_pair(doubly_even(24)),
    "binary, even and only like its dual": lambda: qr(17, Zmod(2)),
    "binary and odd": lambda: DoubleCirculantCode(vector(GF(2), [1, 1, 0, 1, 0, 0, 0, 1, 0])),
    "ternary": lambda: qr(23, GF(3)),
    "ternary, only like its dual": lambda: qr(13, GF(3)),
    "Hermitian": lambda: qr(13, F4),
    "Hermitian, with a pair": lambda: with_a_pair(qr(13, F4)),
    "Euclidean over GF(4)": lambda: qr(11, F4),
    "over GF(5)": lambda: qr(11, GF(5)),
    "length 2": lambda: RingLinearCode(matrix(GF(2), [[1, 1]])),
}


@pytest.mark.parametrize("name", CODES)
def test_the_theorem_gives_what_enumeration_does(name):
    known = CODES[name]()._known
    (route,) = gleason._routes(known, known.space)
    expected = CODES[name]().weight_counts("hamming", algorithm="enumeration")
    assert route.run().distribution([1]) == expected


def test_another_code_of_half_rate_is_not_taken():
    known = random_code(2, 24, 12)._known
    assert list(gleason._routes(known, known.space)) == []


def test_a_false_light_count_can_be_noticed():
    with pytest.raises(ArithmeticError, match="negative"):
        invariants(2, 4).distribution(24, {0: 1, 4: 200})


def test_the_planner_takes_the_theorem():
    """The count of length 104 is that of the shipped table, which came from all orbits."""
    weights = qr(103, Zmod(2)).weight_distribution()
    assert (weights[:20], weights[20], sum(weights)) == ([1] + [0] * 19, 1138150, 2**52)
    assert qr(127, Zmod(2)).cost_estimate().seconds < 300
