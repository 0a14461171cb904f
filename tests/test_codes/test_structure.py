"""The algebra of codes, against sets of words."""

import itertools
import random

import definition
import numpy as np
import pytest
from sage.all import (
    GF,
    ZZ,
    Permutation,
    PermutationGroup,
    Zmod,
    channels,
    dumps,
    identity_matrix,
    latex,
    loads,
    matrix,
    vector,
)
from sage.all import TestSuite as Suite

from sage_swe import LiftedQRCode, Octacode, RingLinearCode
from sage_swe.routes.partials import partials_of

RINGS = [(2, 1), (2, 2), (2, 3), (3, 2), (5, 1), (2, 4)]


def word_set(code):
    return set(map(tuple, definition.words_of(code).tolist()))


def random_code(source, p, m, n):
    rows = definition.random_rows(source, p, m, n, [source.choice([0, 0, 1, 1, 2]) for _ in range(m)])
    return RingLinearCode(rows), set(map(tuple, definition.span(rows.rows(), p**m, n).tolist()))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("p", "m"), RINGS)
def test_against_word_sets(p, m, seed):
    source, modulus = random.Random(f"{p} {m} {seed}"), p**m
    n = 4 if modulus < 9 else 3
    (code, words), (other, others) = random_code(source, p, m, n), random_code(source, p, m, n)
    ambient = list(itertools.product(range(modulus), repeat=n))
    listed = [tuple(map(int, word)) for word in code]
    assert len(listed) == len(code) == code.cardinality()
    assert set(listed) == word_set(code) == words
    assert [code[index] for index in range(min(9, len(code)))] == list(itertools.islice(code, 9))
    assert code.cardinality() == p ** sum(count * (m - e) for e, count in enumerate(code.type()))
    for each in source.sample(ambient, 12) + listed[:4]:
        assert (each in code) == (each in words) == code.syndrome(each).is_zero()

    rows = code.generator_matrix().lift().rows()
    dual = {each for each in ambient if all(sum(map(int.__mul__, each, map(int, row))) % modulus == 0 for row in rows)}
    assert word_set(code.dual_code()) == dual
    assert (code.is_self_orthogonal(), code.is_self_dual()) == (words <= dual, words == dual)
    assert code.is_subcode(other) == (words <= others)
    assert (code == other) == (words == others) != (code != other)
    assert word_set(code.intersection(other)) == words & others
    assert word_set(code + other) == set(
        map(tuple, definition.span([*rows, *other.generator_matrix().rows()], modulus, n).tolist())
    )
    assert word_set(code.punctured([1])) == {word[:1] + word[2:] for word in words}
    assert word_set(code.shortened([0, 2])) == {word[1:2] + word[3:] for word in words if word[0] == word[2] == 0}
    assert word_set(code.extended_code()) == {(*word, -sum(word) % modulus) for word in words}
    both = code.direct_sum(other)
    assert (both.punctured(range(n, 2 * n)), both.shortened(range(n))) == (code, other)
    for r in range(m):
        assert {tuple(map(int, word)) for word in code.torsion_code(r).generator_matrix().row_space()} == {
            tuple(entry // p**r % p for entry in word) for word in words if not any(entry % p**r for entry in word)
        }
        assert word_set(code.change_ring(Zmod(p ** (r + 1)))) == {
            tuple(entry % p ** (r + 1) for entry in word) for word in words
        }

    standard, permutation = code.standard_form()
    assert word_set(standard) == {tuple(word[t - 1] for t in permutation) for word in words}
    assert [standard.generator_matrix()[a, a] for a in range(code.rank())] == [
        p**e for e, count in enumerate(code.type()) for _ in range(count)
    ]

    again = RingLinearCode(matrix(Zmod(modulus), source.choices(listed, k=40)))
    assert (again.generator_matrix(), hash(again)) == (code.generator_matrix(), hash(code))
    assert loads(dumps(code)) == code
    assert r"\mathbf{Z}" in latex(code)


@pytest.mark.parametrize(
    "rows",
    [
        matrix(Zmod(4), 0, 3),
        matrix(Zmod(9), 2, 3),
        identity_matrix(Zmod(8), 3),
        matrix(GF(3), [[1, 0, 2]]),
        matrix(Zmod(8), [[2, 0, 6, 0], [0, 0, 4, 0]]),
        matrix(Zmod(4), [[1, 2]], sparse=True),
        matrix(Zmod(3**50), [[1, 2, 5], [0, 3**20, 0]]),
    ],
)
def test_suite_of_special_codes(rows):
    code = RingLinearCode(rows)
    Suite(code).run(raise_on_failure=True)
    Suite(code.encoder()).run(raise_on_failure=True)
    assert code.dual_code().dual_code() == code
    assert code.residue_code().length() == rows.ncols()
    assert sum(code.weight_distribution()) == code.cardinality()


def test_the_suite_notices_a_wrong_table():
    code = LiftedQRCode(7, Zmod(4), extended=True)
    code.p_adic_depth()
    table = partials_of(code._known).table
    table.entries[0, 2] = [table.whole(0, 2)._replace(terms={(4, 4, 0): -12})]
    table._compact.clear()
    with pytest.raises(AssertionError):
        code._test_enumerators()


def test_the_zero_code():
    code = RingLinearCode(matrix(Zmod(8), 1, 3))
    assert code.symmetrized_weight_enumerator() == code.symmetrized_weight_enumerator().parent().gen(3) ** 3
    assert code.lee_weight_distribution() == code.homogeneous_weight_distribution() == {0: 1}
    assert code.p_adic_depth() == 0
    for distance in code.minimum_distance, code.minimum_lee_distance, code.minimum_homogeneous_distance:
        with pytest.raises(ValueError, match="zero code"):
            distance()


def test_membership_respects_the_ring():
    code = RingLinearCode(matrix(Zmod(4), [[1, 1, 0]]))
    assert all(word in code for word in ([1, 1, 0], (5, -3, 4), vector(ZZ, [2, 2, 0]), vector(Zmod(4), [3, 3, 0])))
    assert not any(
        word in code
        for word in (
            vector(GF(2), [1, 1, 0]),
            vector(GF(3), [1, 1, 0]),
            [1, 1],
            ["1", "1", "0"],
            [0.5, 0.5, 0],
            "110",
            None,
        )
    )


def test_encoding_through_a_channel():
    code = Octacode()
    message = vector(Zmod(4), [1, 2, 3, 0])
    assert code.unencode(code(message)) == message
    assert channels.StaticErrorRateChannel(code.ambient_space(), 2)(code.encode(message)) not in code
    with pytest.raises(ValueError, match="not a word"):
        code([1] + [0] * 7)


def test_a_long_dual():
    code = RingLinearCode(definition.random_rows(random.Random(0), 3, 10, 120, (40, 0, 5, 0, 0, 0, 0, 7, 0, 0)))
    assert (code.generator_matrix() * code.parity_check_matrix().transpose()).is_zero()
    assert RingLinearCode(code.parity_check_matrix()).type() == (68, 0, 0, 7, 0, 0, 0, 0, 5, 0)


def test_automorphisms_are_used_and_change_nothing():
    rows = LiftedQRCode(17, Zmod(8)).generator_matrix()
    shift = [*range(2, 18), 1]
    expected = RingLinearCode(rows).symmetrized_weight_enumerator(algorithm="enumeration")
    for given in [shift], [Permutation(shift)], PermutationGroup([Permutation(shift)]), [[t - 1 for t in shift]]:
        code = RingLinearCode(rows, automorphisms=given)
        assert code.symmetrized_weight_enumerator(algorithm="disjoint") == expected
        assert [len(each.roots[0]) for each in partials_of(code._known)._searches._orbits.values()] == [
            15
        ]  # (2^8 - 1) / 17


def test_monomial_automorphisms_of_a_code_that_is_not_free():
    ring = Zmod(25)
    twist = matrix(ring, 6, 6, {(t, (t + 1) % 6): 7 if t == 5 else 1 for t in range(6)})
    seeds = [5 * vector(ring, [1, 0, 3, 0, 4, 0]) * (twist**2 - 2), vector(ring, [1, 0, 0, 0, 0, 0]) * (twist**2 - 18)]
    rows = matrix(ring, [seed * twist**power for seed in [*seeds, 5 * vector(ring, [1] * 6)] for power in range(6)])
    code = RingLinearCode(rows, automorphisms=[twist])
    assert not code.is_free()
    for each in code, code.dual_code(), loads(dumps(code)):
        assert each.symmetrized_weight_enumerator(algorithm="disjoint") == each.symmetrized_weight_enumerator(
            algorithm="enumeration"
        )


def test_an_automorphism_of_the_residue_code_alone_is_refused():
    rows = matrix(Zmod(4), [[1, 3, 0]])
    with pytest.raises(ValueError, match="does not preserve"):
        RingLinearCode(matrix(Zmod(4), [[1, 3, 1]]), automorphisms=[[2, 1, 3]])
    with pytest.raises(ValueError, match="not a permutation"):
        RingLinearCode(rows, automorphisms=[[1, 1, 2]])
    with pytest.raises(ValueError, match="one unit in each row"):
        RingLinearCode(rows, automorphisms=[2 * identity_matrix(Zmod(4), 3)])


def test_every_vector_argument_takes_the_same_forms():
    code = Octacode()
    word = code[77]
    for form in list, tuple, lambda v: np.array(list(map(int, v))), lambda v: v.lift(), lambda v: v.sparse_vector():
        assert form(word) in code
        assert code.encode(form(code.unencode(form(word)))) == code(form(word)) == word
        assert code.syndrome(form(word)).is_zero()
        assert code.gray_map(form(word)) == code.gray_map(word)
    assert len({code[0], code[1], code[1]}) == 2


def test_an_added_encoder_or_decoder_belongs_to_one_code():
    code = Octacode()
    for name in "first", "second":
        code.add_encoder(name, type(code.encoder()))
        code.add_decoder(name, lambda code, name=name: (name, code))
    assert code.encode([1, 0, 0, 0], "second") == code.gens()[0]
    assert (code.decoder("second"), code.decoder("first")) == (("second", code), ("first", code))
    assert "first" not in Octacode().encoders_available() + Octacode().decoders_available()
    with pytest.raises(ValueError, match="already"):
        code.add_encoder("first", None)


def ambient_quotient(code):
    return code.ambient_space() / code


@pytest.mark.parametrize(
    "request_",
    [
        ambient_quotient,
        lambda code: code.quotient(code),
        lambda code: code.hom(code.gens()),
        lambda code: code * code,
        lambda code: code.tensor_square(),
    ],
)
def test_what_is_inherited_and_not_offered(request_):
    if request_ is ambient_quotient and not hasattr(type(Octacode().ambient_space()), "__truediv__"):
        pytest.skip("this Sage has no quotients of free modules")
    with pytest.raises(NotImplementedError):
        request_(LiftedQRCode(23, Zmod(8)))


def test_a_quotient_over_a_field_needs_no_list_of_words():
    code = LiftedQRCode(199, GF(2))
    assert (code.ambient_space() / code).dimension() == 99
    for request in code.list, code.addition_table:
        with pytest.raises(ValueError, match="would take"):
            request()
