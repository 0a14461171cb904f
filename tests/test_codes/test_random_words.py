"""Random words and errors are uniform, and follow Sage's seed."""

from collections import Counter

import pytest
from rings import RINGS, quotient
from sage.all import GF, Zmod, channels, matrix, random_matrix, set_random_seed, vector

from sage_swe import GaloisRing, LeeErrorChannel, Octacode, RingLinearCode, read_matrix

U = RINGS["F2+uF2"]
MORE = {"tower": quotient(U, [1, 1, 1], "w"), "field by hand": quotient(GF(2), [1, 1, 1], "z")}


def assert_uniform(draw, size):
    """Check that all values occur, with a chi-square within five deviations, and that a seed repeats them."""
    set_random_seed(1)
    values = [str(draw()) for _ in range(20 * size)]
    counts = Counter(values)
    assert len(counts) == size
    assert sum((count - 20) ** 2 / 20 for count in counts.values()) < size + 5 * (2 * size) ** 0.5
    set_random_seed(1)
    assert [str(draw()) for _ in range(20)] == values[:20]


@pytest.mark.parametrize("name", [*RINGS, *MORE])
def test_random_words_are_uniform(name):
    ring = (RINGS | MORE)[name]
    code = RingLinearCode(read_matrix("1, 0, 1", ring))
    assert_uniform(code.random_element, code.cardinality())


def test_random_words_of_codes_that_are_not_free_and_random_vectors():
    assert_uniform(RingLinearCode(matrix(U, [[1, U.gen(), 1]])).random_element, 4)
    code = RingLinearCode(matrix(U, [[1, 1], [0, U.gen()]]))
    assert_uniform(code.random_element, 8)
    assert_uniform(code.ambient_space().random_element, 16)
    assert_uniform(code.encoder().message_space().random_element, 16)
    assert code.random_element(prob=0) == code.zero() == RingLinearCode(matrix(U, 0, 2)).random_element()


@pytest.mark.parametrize("ring", [Zmod(4), GF(4), GaloisRing(4, 2)])
def test_sages_channels_and_matrices_are_uniform(ring):
    code = RingLinearCode(matrix(ring, [[1, 1]]))
    space, size = code.ambient_space(), ring.cardinality()
    static, erasing = channels.StaticErrorRateChannel(space, 1), channels.ErrorErasureChannel(space, 1, 0)
    symmetric = channels.QarySymmetricChannel(space, 1 - 1 / size)
    assert_uniform(lambda: static(code[1]), 2 * (size - 1))
    assert_uniform(lambda: erasing(code[1])[0], 2 * (size - 1))
    assert_uniform(lambda: symmetric(code[1])[0], size)
    assert_uniform(lambda: random_matrix(ring, 1, 1), size)


@pytest.mark.parametrize(("ring", "size"), [(U, 15), (Zmod(4), 15), (Zmod(9), 18)])
def test_lee_errors_are_uniform(ring, size):
    channel = LeeErrorChannel(RingLinearCode(matrix(ring, [[1, 1, 1]])).ambient_space(), 2)
    assert_uniform(lambda: channel([1, 0, 1]), size)


def test_the_lee_channel_takes_what_a_code_takes():
    code = Octacode()
    channel = LeeErrorChannel(code.ambient_space(), 2)
    for message in code[5], list(code[5]), tuple(map(int, code[5])), vector(map(int, code[5])):
        assert code.weight(channel(message) - code[5], "lee") == 2
        assert code.weight(channel.transmit(message) - code[5], "lee") == 2
    with pytest.raises(TypeError, match="a message of length 8 over Z/4 is needed, not one of length 2"):
        channel([1, 2])
