"""What only additive codes have, against the definitions."""

import random
from itertools import product
from math import lcm, prod

import numpy as np
import pytest
from alphabets import MODULI, Sample, integers, random_sample
from sage.all import GF, ZZ, Zmod, matrix

from sage_swe import AdditiveCode, Octacode, RingLinearCode, swe_options
from sage_swe.distance import torsion_cosets as fibres
from sage_swe.routes import torsion_cosets as by_fibres
from swe_engine.mixed import jobs as fibre_jobs

ROWS = [[1, 1, 2, 0, 0], [0, 0, 0, 2, 0], [0, 1, 1, 0, 1]]


def test_the_lee_weights_of_a_z2z4_code():
    assert AdditiveCode(ROWS, [2, 2, 4, 4, 4]).lee_weight_distribution() == {0: 1, 2: 1, 3: 4, 4: 3, 5: 4, 6: 3}


def test_a_code_over_one_ring_is_the_same_in_both_classes():
    code = AdditiveCode(Octacode().generator_matrix(), [4] * 8)
    assert code.embedded_code() == Octacode()
    assert (code.automorphism_group_gens()[1], code.covering_radius("lee"), code.is_self_dual()) == (2688, 4, True)


@pytest.mark.parametrize("name", MODULI)
def test_type_standard_form_and_syndromes(name):
    for seed in range(5):
        source = random.Random(f"{name} {seed}")
        sample = random_sample(source, MODULI[name])
        code, moduli = sample.make(), np.array(sample.moduli)
        for k in range(1, lcm(*sample.moduli) + 1):
            killed = (k * sample.words % moduli == 0).all(axis=1).sum()
            assert killed == prod(order.gcd(k) for order in code.invariants())
        assert prod(order**count for (_, order), count in code.type().items()) == len(sample.words)

        order = source.sample(range(sample.length), sample.length)
        assert (
            Sample([sample.models[t] for t in order], np.array(sample.rows)[:, order], True).make().type()
            == code.type()
        )
        standard, permutation = code.standard_form()
        assert list(standard.moduli()) == sorted(sample.moduli)
        assert sample.of(standard).word_set == set(map(tuple, sample.words[:, np.array(permutation) - 1].tolist()))
        for numbers in sample.random_vector(source), max(sample.word_set):
            assert code.syndrome(sample.vector(numbers)).is_zero() == (numbers in sample.word_set)
        assert AdditiveCode.from_magma(code.embedded_code().generator_matrix(), sample.moduli) == code


def test_the_standard_form_and_the_type_over_z2z4():
    for seed in range(20):
        sample = random_sample(random.Random(seed), [4, 2, 2, 4, 4, 2, 4])
        code, binary = sample.make(), [1, 2, 5]
        alpha, beta, gamma, delta, kappa = code.z2z4_type()
        of_order_2 = sample.words[(2 * sample.words % sample.moduli == 0).all(axis=1)]
        assert (alpha, beta, 2**gamma * 4**delta, 2 ** (gamma + delta)) == (3, 4, len(sample.words), len(of_order_2))
        assert 2**kappa == len(np.unique(of_order_2[:, binary], axis=0))
        dual = (alpha, beta, alpha + gamma - 2 * kappa, beta - gamma - delta + kappa, alpha - kappa)
        assert code.dual_code().z2z4_type() == dual
        pivots = [*range(3, 3 + delta), *range(kappa), *range(3 + delta, 3 + delta + gamma - kappa)]
        square = code.standard_form()[0].generator_matrix().matrix_from_columns(pivots)
        assert square.diagonal() == [1] * (delta + kappa) + [2] * (gamma - kappa)
        assert not np.tril(np.array(square.rows()), -1).any()


@pytest.mark.parametrize("name", ["Z2Z4", "Z4Z2, interleaved", "Z2Z4Z8", "Z3Z9"])
def test_gray_images(name):
    p = ZZ(MODULI[name][0]).prime_factors()[0]
    single = {modulus: RingLinearCode(matrix(Zmod(modulus), [[1]])) for modulus in MODULI[name]}
    blocks = {
        (modulus, a): list(map(int, code.gray_map([a]))) for modulus, code in single.items() for a in range(modulus)
    }
    for seed in range(4):
        sample = random_sample(random.Random(f"{name} {seed}"), MODULI[name], most_words=130)
        code, image = sample.make(), sample.make().gray_image()
        words = np.array(
            [np.concatenate([blocks[each] for each in zip(sample.moduli, word, strict=True)]) for word in sample.words]
        )
        listed = set(map(tuple, words.tolist()))
        assert {tuple(map(int, word)) for word in image} == listed
        assert sample.numbers(image.preimage(words[-1].tolist())) == tuple(sample.words[-1])
        weights = np.bincount(np.count_nonzero(words, axis=1), minlength=words.shape[1] + 1)
        assert image.weight_distribution() == weights.tolist()
        assert code.gray_image_parameters() == (words.shape[1], len(words), np.flatnonzero(weights)[1])
        span = matrix(GF(p), words.tolist()).row_space()
        assert (image.rank(), image.span().generator_matrix().row_space()) == (span.dimension(), span)
        assert image.is_linear() == (p ** span.dimension() == len(words))
        kernel = [word for word in words if listed.issuperset(map(tuple, ((words + word) % int(p)).tolist()))]
        assert p ** image.kernel_dimension() == len(kernel)
        assert image.kernel().generator_matrix().row_space() == matrix(GF(p), np.array(kernel).tolist()).row_space()


def test_the_classes_of_all_cyclic_groups_of_words():
    moduli = [2, 4, 4]

    def least_image(row):
        images = product([(0, 1, 2), (0, 2, 1)], [1], [1, 3], [1, 3])
        return min(
            tuple(row[t] * unit % m for t, unit, m in zip(order, units, moduli, strict=True))
            for order, *units in images
        )

    rows = list(product(*map(range, moduli)))
    forms = {(least_image(row), AdditiveCode([row], moduli).canonical_representative()[0]) for row in rows}
    assert len(forms) == len({least for least, _ in forms}) == len({form for _, form in forms})


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: AdditiveCode([[1, 1]], [2, 1]), ValueError, "at least 2"),
        (lambda: AdditiveCode([[1, 1]], 4), TypeError, "one for each coordinate"),
        (lambda: AdditiveCode([], []), ValueError, "at least one coordinate"),
        (lambda: AdditiveCode([[1, 1, 1]], [2, 4]), ValueError, "for each modulus"),
        (lambda: AdditiveCode([1, 1], [2, 4]), ValueError, "give a vector or a list"),
        (lambda: AdditiveCode([[1, 0.5]], [2, 4]), ValueError, "no integer"),
        (lambda: AdditiveCode(matrix(GF(2), [[1, 1]]), [2, 4]), ValueError, "no residue modulo 4"),
        (lambda: AdditiveCode(matrix(Zmod(4), [[2, 1]]), [2, 4]), ValueError, "from_magma"),
        (lambda: AdditiveCode.from_magma([[1, 1]], [2, 4]), ValueError, "multiple of 2"),
        (lambda: AdditiveCode([[1, 1]], [2, 4]) + AdditiveCode([[1, 1]], [4, 2]), ValueError, "same moduli"),
        (lambda: AdditiveCode([[1, 1]], [2, 3]).gray_image(), ValueError, "powers of one prime"),
        (lambda: AdditiveCode([[1, 1]], [2, 8]).z2z4_type(), ValueError, "2 and 4 alone"),
        (lambda: AdditiveCode([[1, 1]], [2, 4]).weight_counts({1: 1, 2: 2, 3: 1}), ValueError, "for each modulus"),
        (lambda: AdditiveCode([[1, 1]], [2, 6]).weight_counts("lee", None, "disjoint"), ValueError, "chain ring"),
        (lambda: AdditiveCode([], [2, 4]).minimum_distance(), ValueError, "zero code"),
    ],
)
def test_bad_input(make, error, message):
    with pytest.raises(error, match=message):
        make()


@pytest.mark.parametrize(("alpha", "beta"), [(1, 3), (3, 9), (9, 4), (6, 14), (64, 5), (7, 64)])
@pytest.mark.parametrize("jobs", [1, 64])
def test_the_fibres_of_z2z4_codes(alpha, beta, jobs, monkeypatch):
    """Each weight is found through the fibres alone, on several sets of columns, and also through the dual."""
    monkeypatch.setattr(fibres, "_FEW_RESIDUES", 0)
    monkeypatch.setattr(fibre_jobs, "job_count", lambda seconds: jobs)
    monkeypatch.setattr(by_fibres, "_LONGEST_TORSION_SEARCH", jobs - 1)
    source = random.Random(f"{alpha} {beta} {jobs}")
    for _ in range(3):
        sample = random_sample(source, source.sample([2] * alpha + [4] * beta, alpha + beta), most_words=2**11)
        code, weights = sample.make(), (source.randint(1, 3), source.randint(1, 2), source.randint(1, 4))
        tables = {integers(2): [0, weights[0]], integers(4): [0, *weights[1:], weights[1]]}
        counts, metric = sample.counts(tables), sample.own_metric(tables)
        own, dual = fibres.ResidueCosets(code._space), fibres.ResidueCosets(code._space.characters)
        with swe_options(workers=1):
            assert fibres.distribution(own, weights, len(sample.words), False) == counts
            if dual.count_cost().seconds < 0.1:
                assert fibres.distribution(dual, weights, len(sample.words), True) == counts
            least = list(counts)[1]
            assert own.search(weights, least - 1).minimum_word(0) == []
            assert own.search(weights, max(counts)).minimum_word(0)[0] == least
            assert code.minimum_distance(metric=metric) == least
            word = sample.make().word_lighter_than(least + 1, metric)
        assert (word in code, code.weight(word, metric)) == (True, least)


def test_a_longer_z2z4_code_against_its_embedding():
    source = random.Random(0)
    for alpha, beta, gamma, delta in (12, 30, 6, 14), (10, 24, 2, 16), (20, 20, 10, 8):
        rows = [
            [source.randrange(4) * (2 if a >= delta and t >= alpha else 1) for t in range(alpha + beta)]
            for a in range(gamma + delta)
        ]
        code = AdditiveCode(rows, [2] * alpha + [4] * beta)
        doubled = code.image(lambda x: [2 * x.lift()] if x.modulus() == 2 else [x, x], Zmod(4))
        distance = code.minimum_lee_distance()
        assert 2 * distance == doubled.minimum_lee_distance()
        counts = {
            2 * weight: count for weight, count in code.lee_weight_distribution().items() if weight <= distance + 1
        }
        assert counts == doubled.weight_counts("lee", 2 * distance + 2)


def test_small_moduli_with_a_large_common_multiple():
    moduli = [5, 7, 8, 9, 11, 13]
    code = AdditiveCode([[1] * 6 + [1]], [*moduli, 5])
    assert code.coset_leader_weights("lee") == {0: 1, 1: 2, 2: 2}
    assert code.decoder("Syndrome", 0).decode_to_code(code[12345]) == code[12345]
