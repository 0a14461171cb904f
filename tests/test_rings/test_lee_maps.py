"""The standard Lee weights and Gray maps, against the rules that define them."""

import pickle
import random
from collections import Counter
from functools import cache

import numpy as np
import pytest
from alphabets import F2U, OTHER_RINGS, in_variables, model, random_sample
from lee_rules import LEE_RINGS, MODELLED, bits_of, element_of, lee_blocks, lee_table
from rings import F4, quotient
from sage.all import GF, Zmod, dumps, loads, matrix, vector

from sage_swe import (
    AdditiveCode,
    DoubleCirculantCode,
    GaloisRing,
    LeeErrorChannel,
    Octacode,
    RingLinearCode,
    search_codes,
    size_bound,
)
from sage_swe.reductions.image import Image
from sage_swe.rings.parents import matrix_space

Z4U = OTHER_RINGS["Z4+uZ4"]


@cache
def blocks(name):
    return lee_blocks(*LEE_RINGS[name])


def line(ring, length=1):
    return RingLinearCode(matrix(ring, [[1] * length]))


@pytest.mark.parametrize("name", LEE_RINGS)
def test_every_element_has_the_block_and_the_weight_of_the_rules(name):
    code = line(LEE_RINGS[name][0])
    image = code.gray_image(metric="lee")
    assert len(blocks(name)) == code.cardinality() == 2 ** image.length()
    for element, block in blocks(name)[:: 7 if name == "Z4[u][v]" else 1]:
        assert tuple(code.gray_map([element], metric="lee")) == block
        assert code.weight([element], "lee") == sum(block)
        assert code.weight(image.preimage(block) - vector([element])) == 0


def test_the_weights_that_the_papers_print():
    u, v = OTHER_RINGS["F2[u,v]/(u^2,v^2)"].gens()
    assert [line(u.parent()).weight([x], "lee") for x in (1, u, 1 + u + v, u * v, 1 + u + v + u * v)] == [1, 2, 3, 4, 1]
    v, w, u = OTHER_RINGS["F2+vF2"].gen(), F4.gen(), Z4U.gen()
    assert [line(v.parent()).weight([x], "lee") for x in (1, v, 1 + v)] == [2, 1, 1]
    assert [line(F4).weight([x], "lee") for x in (1, w, w**2)] == [2, 1, 1]
    assert [line(Z4U).weight([x], "lee") for x in (1, 2, u, 2 * u, 1 + u, 1 + 3 * u)] == [1, 2, 2, 4, 3, 1]


@pytest.mark.parametrize("name", MODELLED)
def test_a_code_and_its_image_against_all_words(name):
    source, ring = random.Random(name), LEE_RINGS[name][0]
    sample = random_sample(source, ring, 4, 256)
    by_number = {model(ring).number(element): block for element, block in blocks(name)}
    words = {sum(map(by_number.get, word), ()) for word in sample.word_set}
    counts = Counter(map(sum, words))
    distance, rank = sorted(counts)[1], matrix(GF(2), list(words)).rank()
    assert sample.make().minimum_lee_distance() == distance
    assert sample.make().weight_counts("lee", distance + 1) == {w: c for w, c in counts.items() if w <= distance + 1}
    code = sample.make()
    image, length = code.gray_image("Lee"), len(by_number[0]) * 4
    assert image.weight_distribution() == [counts[weight] for weight in range(length + 1)]
    assert code.lee_weight_enumerator().degree() == length
    assert code.gray_image_parameters("lee") == (length, len(words), distance)
    assert {tuple(map(int, word)) for word in image} == words and image.base_field() is GF(2)
    assert image.span().dimension() == rank and code.is_gray_image_linear("lee") == (2**rank == len(words))
    packed = {int("".join(map(str, word)), 2) for word in words}
    assert 2 ** image.kernel_dimension() == sum(all(a ^ b in packed for b in packed) for a in packed)
    others = [tuple(source.choices([0, 1], k=length)) for _ in range(5)]
    assert all((word in image) == (word in words) for word in [*others, max(words)])
    numbers, tables = sample.random_vector(source), {model(ring): lee_table(model(ring))}
    least = sample.weights(tables, sample.added(sample.words, np.array(numbers))).min()
    assert code.weight(code.coset_leader(sample.vector(numbers), "lee"), "lee") == least


@pytest.mark.parametrize("name", ["GF(4)", "F4+uF4", "Z4+uZ4"])
def test_the_same_answers_without_the_image(name, monkeypatch):
    sample = random_sample(random.Random(1), LEE_RINGS[name][0], 5, 300)
    counts = sample.counts({sample.models[0]: lee_table(sample.models[0])})
    code = sample.make()
    assert Image(True).applies(code._known, code._weight("lee"))
    monkeypatch.setattr(Image, "applies", lambda *_: False)
    for algorithm in "enumeration", "information_sets":
        assert sample.make().weight_counts("lee", None, algorithm) == counts
        assert sample.make().minimum_lee_distance(algorithm) == list(counts)[1]


@pytest.mark.parametrize(("modulus", "rules"), [(4, "uvu"), (2, "uuvuu")])
def test_rings_that_are_too_large_for_a_table(modulus, rules):
    def relations(*variables):
        return [x**2 - x * (rule == "v") for x, rule in zip(variables, rules, strict=True)]

    ring = in_variables(Zmod(4) if modulus == 4 else GF(2), "abcde"[: len(rules)], relations)
    entries = random.Random(2).choices(range(modulus), k=2 ** len(rules))
    element = element_of(ring, rules, entries)
    code = RingLinearCode(matrix(ring, [[1, element]]))
    assert tuple(code.gray_map([0, element], "lee"))[-len(bits_of(entries, modulus)) :] == bits_of(entries, modulus)
    assert code.weight([element, 0], "lee") == sum(bits_of(entries, modulus))
    units = [element_of(ring, rules, [int(a == b) for b in range(len(entries))]) for a in range(len(entries))]
    images = [code.gray_map([unit, unit * element], "lee") for unit in units]
    if modulus == 4:
        images = [[2 * int(a) + int(a + b) for a, b in zip(each[::2], each[1::2], strict=True)] for each in images]
    direct = RingLinearCode(matrix(Zmod(modulus), images))
    distance = direct.minimum_lee_distance()
    assert code.minimum_lee_distance() == distance
    assert code.weight_counts("lee", distance + 1) == direct.weight_counts("lee", distance + 1)
    word = code.word_lighter_than(distance + 1, "lee")
    assert word in code and code.weight(word, "lee") == distance
    assert size_bound(2, distance, ring, "lee") >= code.cardinality()


@pytest.mark.parametrize("names", [["GF(4)"] * 3, ["F2+uF2"] * 3, ["F2+vF2", "GF(4)", "F4+uF4"], ["Z4+uZ4", "GF(4)"]])
def test_additive_codes_have_the_map_of_each_ring(names):
    source = random.Random(3)
    rows = [[source.choice(blocks(name))[0] for name in names] for _ in range(3)]
    code = AdditiveCode(rows, [LEE_RINGS[name][0] for name in names])
    tables = [dict(blocks(name)) for name in names]
    words = {sum(map(dict.get, tables, word), ()): word for word in code}
    image = code.gray_image("lee")
    assert {tuple(map(int, word)) for word in image} == set(words)
    assert all(image.preimage(bits) == word for bits, word in words.items())
    assert code.lee_weight_distribution() == Counter(map(sum, words))
    assert image.rank() == matrix(GF(2), list(words)).rank() and all(vector(GF(2), w) in image.span() for w in words)


def test_where_the_two_maps_are_one_so_are_the_images():
    shifted = quotient(GF(2), [1, 0, 1], "t")
    for code in Octacode(), line(F2U, 2), line(shifted, 2), line(GF(2), 2), AdditiveCode([[1, 1]], [2, 4]):
        assert code.gray_image("lee") == code.gray_image() == code.gray_image("homogeneous")
    assert line(F4).gray_image("lee") != line(F4).gray_image()
    assert line(shifted)._weight("lee").name == "lee"  # as checkpoints have it


def test_twins_and_isomorphic_rings_keep_their_own_maps():
    for name in "st":
        ring = quotient(Zmod(4), [0, 0, 1], name)
        code = RingLinearCode(matrix_space(ring, 1, 1)([1]))  # Sage 9.5's matrix() would answer over the twin
        assert code.gray_image("lee").preimage([0, 1, 0, 1]).list()[0].parent() is ring
    first, second = LEE_RINGS["F4+uF4"][0], LEE_RINGS["F2[u][w]"][0]
    assert line(first).gray_map([first.gen()], "lee") == vector(GF(2), [1, 1, 1, 1])
    assert line(second).gray_map([second.gen()], "lee") == vector(GF(2), [0, 1, 0, 0])


def test_images_decoders_searches_and_weights_can_be_saved():
    code = DoubleCirculantCode(vector(Z4U, [2, 1, 3 * Z4U.gen()]))
    image = loads(dumps(code.gray_image("lee")))
    assert image == code.gray_image("lee") and repr(image) == "(24, 2^12, 6) code over GF(2)"
    word, channel = code[77], LeeErrorChannel(code.ambient_space(), 2)
    assert loads(dumps(code.decoder("NearestNeighbor", metric="lee"))).decode_to_code(channel(word)) == word
    mixed = AdditiveCode([[1, 1, 1]], [F4, F4, Z4U])
    decoder = loads(dumps(mixed.decoder("NearestNeighbor", metric={F4: "lee", Z4U: "hamming"})))
    assert decoder.decode_to_code([1, F4.gen(), 1]) == mixed([1, 1, 1])
    for each in code, line(F4):
        weight = each._weight("lee").kinds[0]
        assert pickle.loads(pickle.dumps(weight)) == weight and b"sage_swe" not in pickle.dumps(weight)


@pytest.mark.parametrize("name", ["GF(4)", "F2+vF2", "Z4+uZ4"])
def test_channels_searches_and_bounds_take_the_weight(name):
    ring = LEE_RINGS[name][0]
    weights = {element: sum(block) for element, block in blocks(name)}
    channel = LeeErrorChannel(line(ring).ambient_space(), 1)
    assert {channel([0])[0] for _ in range(80)} == {element for element, weight in weights.items() if weight == 1}
    assert size_bound(3, 3, ring, "lee") == size_bound(3, 3, ring, weights)
    a, b = ring["a,b"].gens()
    template = matrix([[1, a, b]])
    finds = list(search_codes(template, 3, "lee"))
    assert finds and finds == list(search_codes(template, 3, weights))


@pytest.mark.parametrize(
    "ring",
    [
        GF(8),
        GF(16),
        GaloisRing(4, 2),
        quotient(Zmod(8), [0, 0, 1], "u"),
        quotient(Zmod(4), [2, 0, 1], "t"),
        quotient(GF(2), [0, 0, 0, 1], "u"),
        quotient(F4, [1, 1, 1], "t"),
        *map(OTHER_RINGS.get, ["F3+vF3", "F2[u,v]/(u,v)^2", "Z4[u]/(u^2,2u)", "F2[x]/(x^4+x^2)"]),
    ],
)
def test_other_rings_are_refused(ring):
    with pytest.raises(ValueError, match="Lee weights are defined over Z/N, and over GF"):
        line(ring).minimum_lee_distance()
    with pytest.raises(ValueError, match="the standard Lee map is defined over"):
        line(ring).gray_image("lee")


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: line(Zmod(8)).gray_map([1], "lee"), ValueError, "not over Z/8; leave the metric out"),
        (lambda: line(Z4U).euclidean_weight_distribution(), ValueError, "Euclidean weights are defined"),
        (lambda: line(Z4U).gray_image(), ValueError, "needs a chain ring.*metric='lee'"),
        (lambda: line(Z4U).gray_image("lee").augmented(), ValueError, "is onto"),
        (lambda: line(F4).gray_image("hamming"), ValueError, "must be 'homogeneous' or 'lee'"),
        (lambda: line(F4).gray_image({1: 1}), TypeError, "must be 'homogeneous' or 'lee'"),
    ],
)
def test_bad_requests(call, error, message):
    with pytest.raises(error, match=message):
        call()
