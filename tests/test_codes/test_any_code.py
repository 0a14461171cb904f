"""Seeded random codes of every type, against the definition."""

import itertools
import random

import definition
import numpy as np
import pytest
from sage.all import GF, ZZ, LinearCode, Zmod, matrix

from sage_swe import (
    RingLinearCode,
    macwilliams_transform,
    next_symmetrized_weight_enumerator,
    split_disjoint_enumerator,
    sum_partial_enumerators,
)

RINGS = [(2, 1), (2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (5, 2), (7, 2)]
ALGORITHMS = ["disjoint", "enumeration"]


def types(p, m, words, most=3):
    return [
        each
        for each in itertools.product(range(most + 1), repeat=m)
        if p ** sum(count * (m - e) for e, count in enumerate(each)) <= words
    ]


def check_swe(rows, p, m):
    code = RingLinearCode(rows)
    expected = definition.swe_terms(definition.span(rows.rows(), p**m, rows.ncols()), p, m)
    for algorithm in ALGORITHMS:
        assert definition.terms(code.symmetrized_weight_enumerator(algorithm=algorithm)) == expected, (algorithm, rows)
    return code


@pytest.mark.parametrize(("p", "m"), RINGS)
def test_every_type(p, m):
    source = random.Random(p**m)
    for code_type in types(p, m, 20000, most=2 if m == 4 else 3):
        length = max(1, sum(code_type) + source.randrange(5))
        code = check_swe(definition.random_rows(source, p, m, length, code_type), p, m)
        transformed = macwilliams_transform(code.symmetrized_weight_enumerator(), p)
        for algorithm in ALGORITHMS:
            assert code.dual_code().symmetrized_weight_enumerator(algorithm=algorithm) == transformed


@pytest.mark.parametrize(("p", "m"), RINGS)
@pytest.mark.parametrize("length", [15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 192, 193])
def test_lengths_around_machine_words(p, m, length):
    source = random.Random(length * p**m)
    for code_type in source.sample(types(p, m, 3000), 2):
        check_swe(definition.random_rows(source, p, m, length, code_type), p, m)


@pytest.mark.parametrize(
    ("p", "m", "length", "code_type"),
    [
        (2, 2, 26, (13, 0)),
        (2, 3, 18, (9, 0, 0)),
        (2, 3, 18, (6, 3, 3)),
        (2, 4, 13, (4, 2, 1, 2)),
        (2, 5, 11, (5, 0, 0, 0, 0)),
        (2, 2, 40, (10, 4)),
        (2, 3, 24, (18, 0, 0)),
        (3, 2, 16, (8, 0)),
        (3, 3, 11, (3, 3, 1)),
        (5, 2, 11, (4, 2)),
        (7, 2, 9, (4, 1)),
        (257, 2, 4, (2, 0)),
        (1009, 1, 7, (3,)),
        (2, 8, 7, (2, 1, 0, 0, 1, 0, 0, 0)),
    ],
)
def test_the_algorithms_agree_at_larger_sizes(p, m, length, code_type):
    code = RingLinearCode(definition.random_rows(random.Random(length), p, m, length, code_type))
    assert len({code.symmetrized_weight_enumerator(algorithm=algorithm) for algorithm in ALGORITHMS}) == 1


@pytest.mark.parametrize("length", [1024, 4095, 4096, 4097])
def test_long_enumeration(length):
    source = random.Random(length)
    for p, m, code_type in [(2, 2, (4, 2)), (3, 2, (2, 1)), (2, 7, (1, 0, 0, 0, 0, 1, 0))]:
        rows = definition.random_rows(source, p, m, length, code_type)
        code, words = RingLinearCode(rows), definition.span(rows.rows(), p**m, length)
        assert definition.terms(code.symmetrized_weight_enumerator(algorithm="enumeration")) == (
            definition.swe_terms(words, p, m)
        )
        assert definition.terms(code.complete_weight_enumerator()) == definition.cwe_terms(words, p**m)


def test_a_length_beyond_singulars_exponents():
    code = RingLinearCode(matrix(Zmod(2**16), [[2**15] * 70000]))
    assert definition.terms(code.symmetrized_weight_enumerator()) == {
        (0,) * 15 + (70000, 0): 1,
        (0,) * 16 + (70000,): 1,
    }


@pytest.mark.parametrize(("p", "m"), RINGS)
def test_disjoint_and_partial_enumerators(p, m):
    source = random.Random(m)
    for code_type in source.sample(types(p, m, 20000), 4):
        rows = definition.random_rows(source, p, m, sum(code_type) + 2, code_type)
        code = RingLinearCode(rows)
        for level in range(1, m + 1):
            expected = RingLinearCode(rows.change_ring(Zmod(p**level))).symmetrized_weight_enumerator(
                algorithm="enumeration"
            )
            for j in range(level + 1):
                i = level - j
                found = code.disjoint_weight_enumerator(i, j)
                assert definition.terms(found) == definition.terms(expected)
                parts = split_disjoint_enumerator(found, i, j)
                assert parts[i, j] == code.partial_weight_enumerator(i, j)
                assert sum_partial_enumerators(parts, i, j) == found
                expected = definition.substituted_down(expected, i, j, p) if i else None


@pytest.mark.parametrize("p", [2, 3])
def test_the_theorems_step(p):
    code = RingLinearCode(definition.random_rows(random.Random(1), p, 4, 7, (3, 0, 0, 0)))
    assert code.is_free()
    swes = [code.change_ring(Zmod(p**m)).symmetrized_weight_enumerator(algorithm="enumeration") for m in (1, 2, 3, 4)]
    for m in (1, 2, 3):
        for i in range(1, m + 1):
            partial = code.partial_weight_enumerator(i, m + 1 - i)
            assert next_symmetrized_weight_enumerator(swes[m - 1], partial, i, m + 1 - i, p) == swes[m]


@pytest.mark.parametrize(("p", "m"), [*RINGS, (3, 1), (5, 1), (11, 2), (1031, 1)])
def test_weights_and_complete_enumerators(p, m):
    source, modulus = random.Random(p + m), p**m
    lee = [min(a, modulus - a) for a in range(modulus)]
    homogeneous = [0] + [p ** (m - 1) if a % p ** (m - 1) == 0 else (p - 1) * p ** (m - 2) for a in range(1, modulus)]
    for code_type in source.choices(types(p, m, 20000), k=5):
        code = RingLinearCode(definition.random_rows(source, p, m, sum(code_type) + source.randrange(1, 4), code_type))
        words = definition.words_of(code)
        hamming = definition.distribution(words, [0] + [1] * (modulus - 1))
        for algorithm in ALGORITHMS:
            assert code.weight_distribution(algorithm) == [hamming.get(w, 0) for w in range(code.length() + 1)]
            found = code.homogeneous_weight_distribution(algorithm)
            assert list(found.items()) == list(definition.distribution(words, homogeneous).items())
        assert code.lee_weight_distribution() == definition.distribution(words, lee)
        assert code.euclidean_weight_distribution() == definition.distribution(words, [a * a for a in lee])
        assert definition.terms(code.complete_weight_enumerator()) == definition.cwe_terms(words, modulus)
        if len(words) > 1:
            assert code.minimum_distance() == sorted(hamming)[1]
            assert code.minimum_lee_distance() == sorted(definition.distribution(words, lee))[1]
            assert code.minimum_euclidean_distance() == sorted(definition.distribution(words, np.square(lee)))[1]


@pytest.mark.parametrize(("p", "n", "k"), [(2, 20, 9), (2, 21, 15), (3, 12, 5), (5, 9, 6), (7, 6, 3)])
def test_prime_fields_agree_with_sage(p, n, k):
    rows = definition.random_rows(random.Random(n), p, 1, n, (k,)).change_ring(GF(p))
    ours, theirs = RingLinearCode(rows), LinearCode(rows)
    for algorithm in ALGORITHMS:
        assert ours.weight_distribution(algorithm) == theirs.weight_distribution()
    for options in {}, {"names": "ab"}, {"names": ("s", "t")}, {"bivariate": False}:
        assert ours.weight_enumerator(**options) == theirs.weight_enumerator(**options)
        assert ours.weight_enumerator(**options).parent() == theirs.weight_enumerator(**options).parent()
    assert ours.minimum_distance() == theirs.minimum_distance()
    assert ours.generator_matrix() == theirs.systematic_generator_matrix()
    assert ours.dual_code() == RingLinearCode(theirs.dual_code())
    assert ours.residue_code() == theirs


def test_a_small_code_over_a_huge_ring():
    rows = definition.random_rows(random.Random(3), 2, 3, 9, (2, 1, 1))
    small, huge = RingLinearCode(rows), RingLinearCode((2**97 * rows.change_ring(ZZ)).change_ring(Zmod(2**100)))
    for algorithm in ALGORITHMS:
        assert huge.weight_distribution(algorithm) == small.weight_distribution()
    assert huge.lee_weight_distribution() == {2**97 * w: count for w, count in small.lee_weight_distribution().items()}
    assert huge.dual_code().weight_distribution("disjoint") == huge.dual_code().weight_distribution("enumeration")
