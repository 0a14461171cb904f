"""A request calls a user's metric once for each element."""

import pytest
from sage.all import Zmod, matrix

from sage_swe import AdditiveCode, Octacode, RingLinearCode


@pytest.mark.parametrize(
    "code", [Octacode(), RingLinearCode(matrix(Zmod(6), [[1, 2, 3]])), AdditiveCode([[1, 1, 2]], [2, 4, 4])]
)
def test_the_minimum_weight_words_read_a_function_once(code):
    calls = []

    def hamming(element):
        calls.append(element)
        return int(element != 0)

    code.weight(code.zero(), hamming)
    one_reading = len(calls)
    assert code.minimum_weight_words(hamming) == code.minimum_weight_words()
    assert len(calls) == 2 * one_reading
