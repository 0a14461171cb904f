"""Cosets, decoders and Gray images, against the definitions."""

import random
from collections import Counter
from itertools import product

import numpy as np
import pytest
from rings import RINGS, random_generators, tables, weights_by_place
from sage.all import GF, ZZ, Zmod, channels, codes, dumps, identity_matrix, loads, matrix, set_random_seed, vector
from sage.coding.decoder import DecodingError

from sage_swe import (
    GoethalsCode,
    KerdockCode,
    LeeErrorChannel,
    LiftedGolayCode,
    LiftedQRCode,
    Octacode,
    PreparataCode,
    RingHadamardCode,
    RingLinearCode,
)

ALL_RINGS = RINGS | {"Z/8": Zmod(8), "Z/16": Zmod(16), "Z/27": Zmod(27)}


def metrics(source, ring):
    own = {str(a): source.randint(1, 5) if a else 0 for a in tables(ring).elements}
    return ["hamming", "homogeneous", lambda a: own[str(a)]] + ["lee", "euclidean"] * (
        ring.cardinality() == ring.characteristic()
    )


@pytest.mark.parametrize("name", ALL_RINGS)
def test_cosets(name):
    source, ring = random.Random(name), ALL_RINGS[name]
    known = tables(ring)
    n = max(2, int(np.log(7000) / np.log(len(known.elements))))
    rows = random_generators(source, ring, n, 100)
    words, vectors = known.span(rows), np.array(list(product(range(len(known.elements)), repeat=n)))
    for metric in metrics(source, ring):
        code, weights = RingLinearCode(rows), weights_by_place(ring, metric)
        least = np.min([weights[known.sums[vectors, word]].sum(axis=1) for word in words], axis=0)
        assert code.coset_leader_weights(metric) == {w: count // len(words) for w, count in Counter(least).items()}
        assert code.covering_radius(metric) == least.max()
        for number in source.sample(range(len(vectors)), 6):
            given = vector(ring, [known.elements[a] for a in vectors[number]])
            leader = code.coset_leader(given, metric)
            assert given - leader in code and code.weight(leader, metric) == least[number]
            for decoder in code.decoder("Syndrome", metric=metric), code.decoder("NearestNeighbor", metric=metric):
                if "complete" in decoder.decoder_type():
                    assert code.weight(given - decoder.decode_to_code(given), metric) == least[number]


@pytest.mark.parametrize("name", ALL_RINGS)
def test_decoders_within_and_beyond_their_radius(name):
    source, ring = random.Random(name), ALL_RINGS[name]
    known, n = tables(ring), 9
    code = RingLinearCode(random_generators(source, ring, n, len(known.elements) ** 2))
    for metric in metrics(source, ring):
        weights = weights_by_place(ring, metric)
        decoders = [code.decoder("NearestNeighbor", metric=metric), code.decoder(metric=metric)]
        decoders += [code.decoder("Syndrome", metric=metric, maximum_error_weight=min(weights[weights > 0]) * 2 - 1)]
        for decoder in decoders + [code.decoder("Lifted")] * (metric == "hamming"):
            for _ in range(4):
                word, error, left = code[source.randrange(code.cardinality())], [0] * n, decoder.decoding_radius()
                for t in source.sample(range(n), n):
                    place = source.choice(np.flatnonzero(weights <= left))
                    error[t], left = known.elements[place], left - weights[place]
                assert decoder.decode_to_code(word + vector(ring, error)) == word
            assert code.encode(decoder.decode_to_message(word + vector(ring, error))) == word
            try:
                assert decoder.decode_to_code(source.choices(known.elements, k=n)) in code
            except DecodingError:
                assert "complete" not in decoder.decoder_type()


@pytest.mark.parametrize(
    ("make", "name", "radius"),
    [
        (lambda: PreparataCode(9), "Syndrome", 2),
        (lambda: GoethalsCode(5), "Syndrome", 3),
        (lambda: GoethalsCode(5), "NearestNeighbor", 3),
        (lambda: LiftedQRCode(47, Zmod(4), True), "NearestNeighbor", 8),
        (lambda: LiftedGolayCode(Zmod(8)), None, 6),
    ],
)
def test_lee_errors_in_long_codes(make, name, radius):
    set_random_seed(0)
    code = make()
    decoder, channel = code.decoder(name, metric="lee"), LeeErrorChannel(code.ambient_space(), radius)
    assert decoder.decoding_radius() == radius
    for word in (code.random_element() for _ in range(5)):
        assert decoder.decode_to_code(channel(word)) == word


def test_a_table_of_errors_with_long_syndromes():
    set_random_seed(0)
    code = LiftedQRCode(47, Zmod(4), True)
    decoder, word = code.decoder("Syndrome", metric="lee", maximum_error_weight=3), code.random_element()
    assert decoder.decode_to_code(LeeErrorChannel(code.ambient_space(), 3)(word)) == word
    with pytest.raises(DecodingError):
        decoder.decode_to_code(LeeErrorChannel(code.ambient_space(), 4)(word))
    assert loads(dumps(decoder)) == decoder


def test_sages_decoder_for_a_torsion_code():
    set_random_seed(0)
    field_code = codes.ReedSolomonCode(GF(11), ZZ(10), ZZ(4))
    code = RingLinearCode(field_code.generator_matrix().lift().change_ring(Zmod(11**30)))
    decoder, word = code.decoder("Lifted", torsion_decoder=field_code.decoder("Gao")), code.random_element()
    assert decoder.decode_to_code(channels.StaticErrorRateChannel(code.ambient_space(), 3)(word)) == word
    with pytest.raises(ValueError, match="no torsion code"):
        Octacode().decoder("Lifted", torsion_decoder=field_code.decoder("Gao"))


def test_the_channel_is_uniform():
    set_random_seed(0)
    channel = LeeErrorChannel(Zmod(4) ** 3, 3)
    counts = Counter(tuple(channel(vector(Zmod(4), 3))) for _ in range(2000))
    assert len(counts) == 20 and 65 < min(counts.values()) <= max(counts.values()) < 140


def test_degenerate_cosets_and_refusals():
    zero, whole = RingLinearCode(matrix(Zmod(4), 1, 40)), RingLinearCode(identity_matrix(Zmod(4), 3))
    assert (zero.covering_radius("lee"), whole.coset_leader_weights("lee")) == (80, {0: 1})
    assert zero.decode_to_code([1] * 40) == zero.zero() and whole.decode_to_code([1, 2, 3]) == vector(
        Zmod(4), [1, 2, 3]
    )
    with pytest.raises(ValueError, match="a table of all cosets would take"):
        LiftedQRCode(47, Zmod(4)).covering_radius()
    with pytest.raises(ValueError, match="table of errors would take"):
        LiftedQRCode(47, Zmod(4), True).decoder("Syndrome", metric="lee")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", [name for name, ring in ALL_RINGS.items() if ring.cardinality() <= 32])
def test_gray_images(name, seed):
    source, ring = random.Random(f"{name} {seed}"), ALL_RINGS[name]
    code = RingLinearCode(random_generators(source, ring, 2 + seed, 130))
    images = [code.gray_image()] + (
        [code.gray_image().augmented()] if code.gray_image().length() > 2 * code.length() else []
    )
    for image in images[: 2 if code.cardinality() <= 64 else 1]:
        field = tables(image.base_field())
        words = np.array([field.places(word) for word in image])
        everything = set(map(bytes, words))
        assert len(everything) == image.cardinality()
        weights = Counter((words != field.zero).sum(axis=1))
        assert image.weight_distribution() == [weights[w] for w in range(image.length() + 1)]
        assert image.minimum_distance() == min(sorted((words != word).sum(axis=1))[1] for word in words)
        span = matrix(list(image)).row_space()
        assert image.span().generator_matrix().row_space() == span and image.rank() == span.dimension()
        assert image.is_linear() == (span.cardinality() == len(words))
        moving = {bytes(word) for word in words if set(map(bytes, field.sums[words, word])) == everything}
        kernel = {bytes(word) for word in words if moving.issuperset(map(bytes, field.products[:, word]))}
        assert {bytes(np.array(field.places(word))) for word in image.kernel()} == kernel
        assert len(kernel) == field.q ** image.kernel_dimension()
        for other in (span.random_element() for _ in range(5)):
            assert (other in image) == (bytes(np.array(field.places(other))) in everything)
        assert image.preimage(code.gray_map(code[1])) == code[1] and loads(dumps(image)) == image


def test_known_gray_images():
    assert (KerdockCode(5).gray_image().rank(), KerdockCode(5).gray_image().kernel_dimension()) == (22, 7)
    assert (PreparataCode(5).gray_image().rank(), PreparataCode(5).gray_image().kernel_dimension()) == (58, 27)
    assert not PreparataCode(12).is_gray_image_linear() and not LiftedGolayCode(Zmod(2**100)).is_gray_image_linear()
    assert RingHadamardCode((1, 1, 2)).is_gray_image_linear()
    assert RingHadamardCode((2, 0, 0)).gray_image().kernel_dimension() == 3
    with pytest.raises(ValueError, match="no room"):
        Octacode().gray_image().augmented()
