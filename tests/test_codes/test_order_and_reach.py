"""Habits from Sage: comparing codes, negative indices, and the reach of a decoder."""

import operator
from itertools import product

import pytest
from sage.all import GF, Zmod, codes, dumps, loads, matrix, oo, vector

from sage_swe import AdditiveCode, LiftedGolayCode, Octacode, RingLinearCode, cyclic_codes

ORDERS = operator.le, operator.lt, operator.ge, operator.gt


def families():
    yield list(cyclic_codes(2, Zmod(4)))
    yield list(cyclic_codes(2, Zmod(6)))
    yield [AdditiveCode([row], [2, 4]) for row in product(range(2), range(4))]


def test_codes_compare_as_their_sets_of_words():
    for family in families():
        for (first, one), (second, other) in product([(code, set(code)) for code in family], repeat=2):
            assert [order(first, second) for order in ORDERS] == [order(one, other) for order in ORDERS]


def test_codes_compare_with_sages():
    ours = RingLinearCode(matrix(GF(2), [[1] * 7]))
    sages = codes.HammingCode(GF(2), 3)
    assert [order(ours, sages) for order in ORDERS] == [True, True, False, False]
    assert [order(sages, ours) for order in ORDERS] == [False, False, True, True]


@pytest.mark.parametrize("order", ORDERS)
def test_what_cannot_be_compared(order):
    with pytest.raises(ValueError, match="same ring and length"):
        order(Octacode(), LiftedGolayCode(Zmod(4)))
    with pytest.raises(TypeError, match="not supported"):
        order(Octacode(), "code")


def test_negative_indices():
    for family in families():
        for code in family:
            words = list(code)
            assert [code[index] for index in range(-len(words), len(words))] == 2 * words
            with pytest.raises(IndexError):
                code[-len(words) - 1]
    huge = LiftedGolayCode(Zmod(2**100))
    assert huge[-1] == huge.encode([-1] * 12)


@pytest.mark.parametrize("metric", ["hamming", "lee", "euclidean"])
@pytest.mark.parametrize("radius", [oo, float("inf"), 10**12, 16])
def test_a_radius_beyond_all_weights_gives_the_complete_decoder(metric, radius):
    code = RingLinearCode(matrix(Zmod(4), [[1, 1, 1, 3], [0, 2, 0, 2]]))
    decoder = code.decoder("Syndrome", radius, metric)
    assert "complete" in decoder.decoder_type()
    assert loads(dumps(decoder)) == decoder == code.decoder(metric=metric, maximum_error_weight=oo)
    words = code.list()
    distances = []
    for entries in product(range(4), repeat=3):  # each coset has a vector that begins with 0
        received = vector(Zmod(4), [0, *entries])
        distances.append(min(code.weight(received - word, metric) for word in words))
        assert code.weight(received - decoder.decode_to_code(received), metric) == distances[-1]
    assert decoder.maximum_error_weight() == max(distances)


def test_the_complete_decoder_is_the_default_one_where_that_is_complete():
    assert Octacode().decoder("Syndrome", oo) == Octacode().decoder("Syndrome")
    additive = AdditiveCode([[1, 1, 1]], [2, 4, 4])
    assert additive.decoder("Syndrome", 10**12) == additive.decoder("Syndrome")
    with pytest.raises(TypeError, match="must be an integer"):
        Octacode().decoder("Syndrome", -oo)


def test_the_maximum_error_weight_is_sages():
    sages = codes.GolayCode(GF(3), extended=False).punctured([0]).generator_matrix()
    for radius in 1, 2, 3, None:
        expected = codes.LinearCode(sages).decoder("Syndrome", radius).maximum_error_weight()
        assert RingLinearCode(sages).decoder("Syndrome", radius).maximum_error_weight() == expected
    assert Octacode().decoder("NearestNeighbor", "lee").maximum_error_weight() == 4
    assert Octacode().decoder("Lifted").maximum_error_weight() == 1
