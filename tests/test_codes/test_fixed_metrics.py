"""A metric is read once, when it is given, and decoders are kept by the values of their arguments."""

import gc
import weakref
from copy import copy, deepcopy
from itertools import product
from pathlib import Path

import pytest
from alphabets import OTHER_RINGS
from rings import RINGS
from sage.all import Zmod, dumps, load, loads, matrix, vector
from sage.coding.decoder import Decoder
from sage.version import version as sage_version
from stress.iterators import circulant_template

from sage_swe import AdditiveCode, Octacode, RingLinearCode, search_codes

STORED = Path(__file__).parents[1] / "stored"
LEE = {1: 1, 2: 2, 3: 1}


def additive_code():
    return AdditiveCode([[1, 1, 1, 0], [0, 1, 2, 1]], [2, 4, 4, 4])


@pytest.mark.parametrize("scale", [1, 2**40])  # the second is too heavy for the screen
def test_a_running_search_keeps_its_metric(scale):
    template = circulant_template(Zmod(4), 3)
    weights = {1: scale, 2: 2 * scale + 1, 3: scale}
    candidates = product(Zmod(4), repeat=3)
    distances = {each: RingLinearCode(template(*each)).minimum_distance(metric=weights) for each in candidates}
    expected = [values for values, distance in distances.items() if distance >= 4 * scale]
    searches = [search_codes(template, 4 * scale, metric) for metric in (weights, lambda a: weights.get(int(a), 0))]
    weights[2] = 1
    for search in searches:
        for each in copy(search), loads(dumps(search)), search:
            assert [values for values, _ in each] == expected != []


@pytest.mark.parametrize("name", ["Syndrome", "NearestNeighbor"])
def test_copies_of_a_decoder_keep_its_metric(name):
    weights = dict(LEE)
    decoders = [Octacode().decoder(name, metric) for metric in (weights, lambda a: weights.get(int(a), 0))]
    weights[2] = 1
    for decoder in decoders:
        copies = [copy(decoder), deepcopy(decoder), loads(dumps(decoder))]
        assert copies == [decoder] * 3
        assert [each.decoding_radius() for each in copies] == [2] * 3


def test_a_decoder_of_an_additive_code_keeps_its_metrics():
    code = additive_code()
    metric = {2: "hamming", 4: dict(LEE)}
    decoder = code.decoder(metric=metric)
    metric[4][2] = 1
    assert loads(dumps(decoder)) == copy(decoder) == code.decoder(metric={2: "hamming", 4: LEE})
    assert decoder != code.decoder(metric=metric)


@pytest.mark.parametrize("ring", [RINGS["GF(4)"], RINGS["F2+uF2"], OTHER_RINGS["Z/6"], OTHER_RINGS["Z4+uZ4"]], ids=str)
def test_a_function_is_saved_by_its_values(ring):
    code = RingLinearCode(matrix(ring, [[1, 1, 1]]))
    decoder = code.decoder("NearestNeighbor", lambda a: 0 if a == 0 else 2 if a == 1 else 3)
    assert loads(dumps(decoder)) == decoder


def test_a_function_whose_values_change_gets_a_new_decoder():
    code = RingLinearCode(matrix(Zmod(4), [[1, 1, 1]]))
    weights = {0: 0, **LEE}

    def metric(entry):
        return weights[int(entry)]

    for heavy in 2, 1:
        weights.update({1: 2, 2: 5 - 2 * heavy, 3: 2})
        for received in product(range(4), repeat=3):
            received = vector(Zmod(4), received)
            least = min(sum(map(metric, received - word)) for word in code)
            assert sum(map(metric, received - code.decode_to_code(received, metric=metric))) == least


def test_decoders_are_kept_by_value_and_not_for_ever():
    code = Octacode()
    first = code.decoder("NearestNeighbor", LEE)
    assert code.decoder("NearestNeighbor", lambda a: LEE.get(int(a), 0)) is first
    part = code.residue_code().decoder()
    assert code.decoder(torsion_decoder=[part]) is code.decoder(torsion_decoder=[part])
    first = weakref.ref(first)
    for heavy in range(3, 30):
        code.decoder("NearestNeighbor", {1: 1, 2: heavy, 3: 1})
    gc.collect()
    assert first() is None


def test_a_users_decoder_is_not_kept_if_its_arguments_can_change():
    class Remembering(Decoder):
        def __init__(self, code, given):
            super().__init__(code, code.ambient_space(), "GeneratorMatrix")
            self.value = given() if callable(given) else given

    code = Octacode()
    code.add_decoder("Remembering", Remembering)
    take = [1, 2].pop
    assert [code.decoder("Remembering", take).value for _ in range(2)] == [2, 1]
    assert code.decoder("Remembering", 0.5) is code.decoder("Remembering", 0.5)


def stored_decoders():
    code = Octacode()
    return [
        code.decoder(metric=LEE),
        code.decoder("Syndrome", LEE, 1),
        code.decoder("NearestNeighbor", LEE),
        additive_code().decoder(metric={2: "hamming", 4: LEE}),
        code.decoder("Lifted", torsion_decoder=code.residue_code().decoder()),
    ]


@pytest.mark.skipif(sage_version.startswith("9."), reason="Sage 9 cannot read the GF(2) of a later Sage")
@pytest.mark.parametrize("version", [1, 2])
def test_stored_decoders(version):
    *loaded, lifted = load(str(STORED / f"decoders-{version}.sobj"))
    *expected, fresh = stored_decoders()
    assert loaded == expected
    # This one holds a decoder of Sage's, whose field is not equal to that of another Sage.
    assert repr(lifted) == repr(fresh) and lifted.code() == fresh.code()
    word = fresh.code()[5]
    assert lifted.decode_to_code(word + vector(Zmod(4), [0] * 7 + [1])) == word
