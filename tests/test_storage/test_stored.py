"""What users store: round trips, refusals, and the files of every released format."""

import json
import pickle
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from awkward import random_code
from rings import RINGS
from sage.all import GF, Zmod, dumps, load, loads, matrix, oo

from sage_swe import (
    GaloisRing,
    GoethalsCode,
    KerdockCode,
    LiftedGolayCode,
    LiftedQRCode,
    Octacode,
    RingCyclicCode,
    RingLinearCode,
    swe_options,
)
from sage_swe.formats import table_file
from sage_swe.routes.pairs import PairSearches
from sage_swe.routes.partials import family_tables, partials_of
from swe_engine.light import probes
from swe_engine.orbits import cells
from swe_engine.orbits import cost as orbit_cost
from swe_engine.pairs import census
from swe_engine.pairs import cost as pair_cost
from swe_engine.runtime import executors, saved
from swe_engine.runtime.cost import Cost
from swe_engine.words import cost as word_cost

STORED = Path(__file__).parents[1] / "stored"


def mixed():
    return RingLinearCode(
        matrix(Zmod(8), [[1, 0, 3, 5, 2, 7], [0, 1, 1, 6, 3, 3], [0, 0, 2, 2, 4, 6], [0, 0, 0, 4, 0, 4]])
    )


def over(ring):
    x = ring.gen()
    return RingLinearCode(matrix(ring, [[1, x, x + 1, 0], [0, 2 + x * x, x, x]]))


def saved_objects():
    shifted = RingLinearCode(LiftedQRCode(7, Zmod(8)).generator_matrix(), automorphisms=[[2, 3, 4, 5, 6, 7, 1]])
    return [
        mixed(),
        shifted,
        LiftedGolayCode(Zmod(2**100)),
        LiftedQRCode(13, GF(3)).dual_code(),
        KerdockCode(4),
        GoethalsCode(5),
        Octacode().encoder(),
        Octacode().partial_enumerator_table(oo),
    ]


@pytest.fixture
def forbid_search(monkeypatch):
    def forbid():
        family_tables.cache_clear()
        monkeypatch.setattr(PairSearches, "_run", None)

    return forbid


def test_saved_objects_of_version_1():
    for expected, found in zip(saved_objects(), load(str(STORED / "objects-1.sobj")), strict=True):
        for each in found, loads(dumps(expected)):
            assert (each, repr(each), type(each)) == (expected, repr(expected), type(expected))
    assert load(str(STORED / "objects-1.sobj"))[1]._automorphisms()


def test_tables_of_version_1(forbid_search):
    expected = LiftedGolayCode(Zmod(2**20)).weight_distribution(), mixed().symmetrized_weight_enumerator()
    forbid_search()
    golay, other = LiftedGolayCode(Zmod(2**20)), mixed()
    golay.load_table(STORED / "golay-table-1.json")
    other.load_table(STORED / "mixed-table-1.json")
    assert (golay.weight_distribution(), other.symmetrized_weight_enumerator(algorithm="disjoint")) == expected
    assert golay.p_adic_depth() == 7


def checkpointed():
    return [
        LiftedQRCode(47, Zmod(4), extended=True).weight_distribution("disjoint"),
        LiftedQRCode(23, Zmod(4)).weight_distribution("enumeration"),
    ]


def test_checkpoints_of_version_1(tmp_path, monkeypatch):
    expected = checkpointed()
    family_tables.cache_clear()
    swe_options(checkpoint=shutil.copytree(STORED / "checkpoint-1", tmp_path / "copy"))
    monkeypatch.setattr(executors, "_run", None)  # so that no job can run again
    assert checkpointed() == expected


def objects_of_version_2():
    rings = [RINGS[name] for name in ("GF(4)", "GR(4,2)", "F4+uF4", "Z4[t]/(t^2+2)")]
    return [*saved_objects(), *map(over, rings), *(LiftedQRCode(7, ring) for ring in rings), Cost(1.5, 2.0, "disjoint")]


def test_saved_objects_of_version_2():
    for expected, found in zip(objects_of_version_2(), load(str(STORED / "objects-2.sobj")), strict=True):
        for each in found, loads(dumps(expected)):
            assert (each, repr(each), type(each)) == (expected, repr(expected), type(expected))


def later_objects():
    x = Zmod(4)["x"].gen()
    return [
        RingCyclicCode(6, x + 1, -1),
        Octacode().decoder(metric="lee"),
        LiftedGolayCode(Zmod(8)).gray_image().augmented(),
    ]


def test_saved_cyclic_codes_decoders_and_gray_images():
    for expected, found in zip(later_objects(), load(str(STORED / "more-objects-2.sobj")), strict=True):
        assert (found, repr(found), type(found)) == (expected, repr(expected), type(expected))


def test_saved_estimates_and_options_of_version_1():
    cost, options = pickle.loads((STORED / "estimate-1.pickle").read_bytes())
    assert cost == Cost(1.5, 2.0, "disjoint")
    assert "workers:     3" in repr(options)


def test_tables_of_version_2(forbid_search):
    expected = LiftedQRCode(13, GaloisRing(32, 2), extended=True).weight_distribution()
    forbid_search()
    code = LiftedQRCode(13, GaloisRing(32, 2), extended=True)
    code.load_table(STORED / "galois-table-2.json")
    assert code.weight_distribution() == expected
    with pytest.raises(ValueError, match="another code"):
        LiftedQRCode(13, RINGS["F4+uF4"], extended=True).load_table(STORED / "galois-table-2.json")


def more_checkpointed():
    rows = matrix(Zmod(4), 17, 32, lambda a, t: pow(t + 2, a + 1, 37) * (1 if a < 14 else 2))
    return [
        LiftedQRCode(23, Zmod(2**40), extended=True).weight_distribution(),
        LiftedQRCode(37, Zmod(9), extended=True).weight_distribution(),
        LiftedQRCode(17, Zmod(8)).lee_weight_distribution(),
        LiftedQRCode(23, Zmod(4)).complete_weight_enumerator(),
        RingLinearCode(rows).weight_distribution("disjoint"),
        RingLinearCode(rows).weight_distribution(),
    ]


@pytest.mark.parametrize("version", [1, 2, 3])
def test_checkpoints_outlive_the_estimates(version, tmp_path, monkeypatch):
    expected = more_checkpointed()
    family_tables.cache_clear()
    shutil.unpack_archive(STORED / f"checkpoints-{version}.tar.xz", tmp_path)
    swe_options(checkpoint=tmp_path)
    monkeypatch.setattr(executors, "_run", None)
    monkeypatch.setattr(pair_cost, "plan", pair_cost.plan.__wrapped__)
    monkeypatch.setattr("sage_swe.routes.pairs.plan", pair_cost.plan)
    monkeypatch.setattr(pair_cost, "_pace", lambda *_: pair_cost._Pace(30, 300, 3000))
    monkeypatch.setattr(word_cost, "_KEY_SECONDS", 1e-4)
    assert more_checkpointed() == expected


def test_a_search_that_went_to_the_end_unasked_is_resumed(tmp_path, monkeypatch):
    swe_options(checkpoint=tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr("sage_swe.routes.partials._NEGLIGIBLE_SECONDS", 0.02)  # as in 0.1.0
        expected = LiftedQRCode(31, Zmod(4), extended=True).weight_distribution("disjoint")
    family_tables.cache_clear()
    monkeypatch.setattr(executors, "_run", None)
    code = LiftedQRCode(31, Zmod(4), extended=True)
    assert code.weight_distribution("disjoint") == expected
    assert code.p_adic_depth() == 13


def swept():
    return [
        LiftedQRCode(71, Zmod(4), extended=True).weight_distribution(),
        LiftedQRCode(47, Zmod(16), extended=True).weight_distribution(),
    ]


def test_checkpoints_of_jobs_that_find_their_roots_or_use_stabilisers(tmp_path, monkeypatch):
    expected = swept()
    family_tables.cache_clear()
    shutil.unpack_archive(STORED / "more-checkpoints-2.tar.xz", tmp_path)
    swe_options(checkpoint=tmp_path)
    monkeypatch.setattr(executors, "_run", None)
    monkeypatch.setattr(orbit_cost, "MAX_LISTED", 2**30)
    monkeypatch.setattr(census, "job_count", lambda seconds: 1)
    monkeypatch.setattr(cells, "job_count", lambda seconds: 1)
    monkeypatch.setattr(census, "_MOST_STABILISERS", 0)
    assert swept() == expected


def steered():
    return [
        LiftedQRCode(47, Zmod(8), extended=True).weight_distribution(),
        LiftedQRCode(37, Zmod(9), extended=True).weight_distribution(),
        random_code(8, 30, 15).weight_distribution(),
    ]


def test_checkpoints_of_searches_that_choose_their_side_or_swap(tmp_path, monkeypatch):
    expected = steered()
    family_tables.cache_clear()
    shutil.unpack_archive(STORED / "steered-3.tar.xz", tmp_path)
    swe_options(checkpoint=tmp_path)
    monkeypatch.setattr(executors, "_run", None)
    monkeypatch.setattr("sage_swe.routes.pairs.pays_to_swap", lambda *_: False)
    assert steered() == expected


def searched():
    return [
        random_code(4, 76, 38).minimum_lee_distance(),
        random_code(2, 120, 60).minimum_distance(),
        random_code(8, 34, 17).word_lighter_than(15, "lee"),
        LiftedQRCode(71, Zmod(4), extended=True).minimum_lee_distance("information_sets"),
        random_code(4, 60, 30).weight_counts("lee", 19),
        sorted(random_code(3, 60, 30).words_of_weight(12)),
    ]


@pytest.mark.parametrize("version", [2, 3])
def test_checkpoints_of_the_search_for_light_words(version, tmp_path, monkeypatch):
    expected = searched()
    # A job is named after the lightest word so far, and a slow machine would cut the hunt for it short.
    monkeypatch.setattr(probes, "time", SimpleNamespace(thread_time=lambda: 0))
    shutil.unpack_archive(STORED / f"searches-{version}.tar.xz", tmp_path)
    swe_options(checkpoint=tmp_path)
    monkeypatch.setattr(executors, "_run", None)
    assert searched() == expected


def matched():
    return [random_code(3, 74, 44).weight_counts("hamming", 12), random_code(8, 34, 22).weight_counts("lee", 11)]


def test_checkpoints_of_the_search_by_collisions(tmp_path, monkeypatch):
    """The constants that choose a covering shape its jobs, so this fails if they change."""
    expected = matched()
    shutil.unpack_archive(STORED / "collisions-3.tar.xz", tmp_path)
    swe_options(checkpoint=tmp_path)
    monkeypatch.setattr(executors, "_run", None)
    assert matched() == expected


@pytest.mark.parametrize(
    "make",
    [
        mixed,
        lambda: mixed().dual_code(),
        lambda: KerdockCode(5),
        lambda: GoethalsCode(3),
        lambda: LiftedQRCode(47, Zmod(8)),
        lambda: RingLinearCode(matrix(Zmod(4), 1, 2)),
        lambda: LiftedQRCode(13, GaloisRing(8, 2), extended=True),
        lambda: LiftedQRCode(7, RINGS["Z4[t]/(t^2+2t+2)"]),
        lambda: LiftedQRCode(7, RINGS["F2[u]/(u^3)"]),
        lambda: over(RINGS["Z4[t]/(t^2+2)"]),
        lambda: over(RINGS["F4+uF4"]),
    ],
)
def test_a_table_comes_back(make, tmp_path, forbid_search):
    code = make()
    code.save_table(tmp_path / "table.json")
    expected = code.symmetrized_weight_enumerator(algorithm="disjoint")
    code.load_table(tmp_path / "table.json")
    forbid_search()
    code = make()
    code.load_table(str(tmp_path / "table.json"))
    assert code.symmetrized_weight_enumerator(algorithm="disjoint") == expected


def test_a_reduction_takes_only_the_levels_that_it_shares(tmp_path):
    rows = LiftedGolayCode(Zmod(4)).generator_matrix()
    code = RingLinearCode(rows)
    code.load_table(STORED / "golay-table-1.json")
    assert sorted(partials_of(code._known).table.entries) == [(0, 1), (0, 2)]
    code.save_table(tmp_path / "low.json")
    lift = RingLinearCode(rows.lift().change_ring(Zmod(8)))  # not the Hensel lift
    lift.load_table(tmp_path / "low.json")
    assert lift.weight_distribution("disjoint") == RingLinearCode(lift.generator_matrix()).weight_distribution()
    with pytest.raises(ValueError, match="another code"):
        lift.load_table(STORED / "golay-table-1.json")


def resigned(change):
    def apply(text):
        document = json.loads(text)
        change(document)
        return json.dumps(document | {"sha256": table_file._checksum(document)})

    return apply


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:-50], "not whole JSON"),
        (lambda text: "[]", "not a table"),
        (lambda text: text.replace('"759"', '"758"'), "checksum"),
        (lambda text: text.replace('"version":1', '"version":3'), "upgrade"),
        (resigned(lambda document: document["partial_enumerators"][2]["terms"].append([[9, 1, 8, 6], "1"])), "damaged"),
        (resigned(lambda document: document["partial_enumerators"].pop()), "levels are missing"),
        (resigned(lambda document: document["code"].update(p="1+1")), "not an integer"),
        (resigned(lambda document: document["code"].update(p="3")), "another code"),
    ],
)
def test_a_bad_table_changes_nothing(damage, message, tmp_path):
    (tmp_path / "bad.json").write_text(damage((STORED / "golay-table-1.json").read_text()))
    code = LiftedGolayCode(Zmod(8))
    with pytest.raises(ValueError, match=message):
        code.load_table(tmp_path / "bad.json")
    assert not partials_of(code._known).table.entries


def test_a_failed_write_names_the_users_path(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"table\.json"):
        Octacode().save_table(tmp_path / "missing" / "table.json")


def test_a_later_format_asks_for_an_upgrade():
    with pytest.raises(ValueError, match="upgrade"):
        saved.restore(saved.VERSION + 1, {})


@pytest.mark.parametrize("field", [GF(4), GF(9), GF(4, "w"), GF(8, "z3", modulus=[1, 0, 1, 1])], ids=str)
def test_a_saved_code_comes_back_over_the_same_field(field):
    assert loads(dumps(RingLinearCode(matrix(field, [[1, field.gen()]])))).base_ring() is field
