"""Words with doubled binary coordinates are refused or converted, and never reduced in silence."""

from itertools import product

import pytest
from sage.all import ZZ, Mod, Zmod, matrix, polygen, vector

from sage_swe import AdditiveCode

CODE = AdditiveCode([[1, 1, 0], [0, 0, 2]], [2, 4, 4])
DOUBLED = vector(Zmod(4), [2, 1, 0])
TAKING_A_WORD = {
    "in": lambda word: word in CODE,
    "call": CODE,
    "weight": lambda word: CODE.weight(word, "lee"),
    "syndrome": CODE.syndrome,
    "unencode": CODE.unencode,
    "unencode without a check": lambda word: CODE.unencode(word, nocheck=True),
    "gray_map": CODE.gray_map,
    "coset_leader": CODE.coset_leader,
    "decode_to_code": CODE.decode_to_code,
    "decode_to_message": CODE.decode_to_message,
    "nearest neighbor": lambda word: CODE.decode_to_code(word, "NearestNeighbor"),
    "constructor": lambda word: AdditiveCode([word], CODE.moduli()),
}


@pytest.mark.parametrize("name", TAKING_A_WORD)
def test_a_doubled_word_is_refused_and_both_conversions_work(name):
    take = TAKING_A_WORD[name]
    for word in DOUBLED, list(DOUBLED), [Mod(2, 4), 1, 0]:
        with pytest.raises(ValueError, match=r"has 2 in coordinate 0.*C.word_from_magma\(v\).*vector\(ZZ, v\)"):
            take(word)
        assert take(CODE.word_from_magma(word)) == take([1, 1, 0])
    assert take(vector(ZZ, vector(Zmod(4), [3, 1, 0]))) == take(vector(Zmod(4), [1, 1, 0])) == take([-1, 5, 4])


def test_membership_is_right_or_refused():
    embedded = CODE.embedded_code()
    for entries in product((0, 2), range(4), range(4)):
        word = vector(Zmod(4), entries)
        assert (CODE.word_from_magma(word) in CODE) == (word in embedded)
        if not entries[0]:
            assert (word in CODE) == (word in embedded)
    with pytest.raises(ValueError, match="Magma's notation"):
        assert polygen(Zmod(4)) + 2 in CODE
    assert not any(other in CODE for other in ("110", vector(Zmod(4), [2, 1]), vector(Zmod(3), [2, 1, 0])))


@pytest.mark.parametrize("moduli", [[2, 4], [2, 2], [2, 8], [2, 3]])
def test_the_embedded_rows_are_refused_in_every_form(moduli):
    code = AdditiveCode([[1, 1]], moduli)
    embedded = code.embedded_code()
    rows = embedded.generator_matrix()
    for given in embedded, embedded.gens(), rows, rows.sparse_matrix(), list(map(list, rows)):
        with pytest.raises(ValueError, match=r"AdditiveCode.from_magma\(rows, moduli\).*matrix\(ZZ, rows\)"):
            AdditiveCode(given, moduli)
        assert AdditiveCode.from_magma(given, moduli) == code
    assert AdditiveCode(matrix(ZZ, embedded.gens()), moduli) == AdditiveCode(rows.lift(), moduli)


def test_words_of_any_moduli_are_converted():
    code = AdditiveCode([[1, 1, 2], [2, 0, 1]], [4, 8, 3])
    assert sorted(map(code.word_from_magma, code.embedded_code())) == sorted(code)
    with pytest.raises(ValueError, match="multiple of 6"):
        code.word_from_magma([1, 0, 0])


def test_a_message_is_not_reduced_either():
    message = vector(Zmod(4), [1, 2])
    with pytest.raises(ValueError, match="a message over Z/4 has 2 in coordinate 1, whose modulus is 2; to have"):
        CODE.encode(message)
    assert CODE.encode(vector(ZZ, message)) == CODE.gens()[0] == CODE.encode(vector(Zmod(4), [1, 0]))
