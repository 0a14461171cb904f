"""The search by collisions. A hole in a covering is silent, so the coverings are checked exhaustively."""

import random
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations, product
from multiprocessing import get_context

import definition
import numpy as np
import pytest
from rings import random_generators, random_matrix, tables, weights_by_place
from sage.all import GF, Zmod, codes, identity_matrix, matrix, vector
from stress.setbacks import all_matched
from test_light_words import ALL_RINGS, metrics

from sage_swe import LiftedGolayCode, LiftedQRCode, RingLinearCode, swe_options
from sage_swe.solvers.counts import listing
from sage_swe.solvers.problems import WordList
from sage_swe.solvers.searching import searcher_of
from sage_swe.weights.weight import named_weight
from swe_engine.light import matching, stage
from swe_engine.light.cost import LevelShape
from swe_engine.light.covering import cutter_for, parts_of, windows_of
from swe_engine.light.problem import Goal, InformationSet, LevelProblem, Split
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime import executors

MATCH, WALK = "collisions", "information_sets"


@pytest.fixture
def matched(monkeypatch):
    """The stages that were matched."""
    stages, match = [], stage.Stage._match
    monkeypatch.setattr(stage.Stage, "_match", lambda self, *arguments: (stages.append(self), match(self, *arguments)))
    return stages


@pytest.mark.parametrize("columns", range(1, 15))
def test_every_pattern_misses_a_window(columns):
    patterns = np.arange(2**columns)
    sizes = np.array([int(each).bit_count() for each in patterns])
    for most in range(min(columns, 8)):
        for count in range(1, most + 2):
            parts = parts_of(columns, most, count)
            windows = np.array(windows_of(parts))
            assert sum(part.columns for part in parts) == columns and windows.max() < 2**columns
            misses_one = ((patterns[:, None] & windows) == 0).any(axis=1)
            assert misses_one[sizes <= most].all()
            if all(part.columns >= part.dimension for part in parts):  # then no window is spare
                assert not misses_one[sizes == most + 1].all()


@pytest.mark.parametrize(
    ("weight", "rank"),
    [
        *((named_weight(ChainRing(2, 1), "hamming"), rank) for rank in (1, 2, 5, 12)),
        (named_weight(ChainRing(3, 1), "hamming"), 9),
        (named_weight(ChainRing(2, 2), "lee"), 7),
        (named_weight(ChainRing(2, 3), "euclidean"), 5),
        (ChainWeight(ChainRing(2, 2), "own", (0, 5, 7, 9)), 6),
    ],
)
def test_every_set_of_rows_falls_to_exactly_one_cut(weight, rank):
    for levels in product(sorted({weight(a) // weight.step for a in range(weight.ring.size)}), repeat=rank):
        steps, total = [(row, level) for row, level in enumerate(levels) if level], sum(levels)
        halves = {left.level: (left, right) for left, right in matching._cuts(weight, rank, total)} if steps else {}
        fitting = 0
        for count in range(len(steps) + 1):
            if cut := halves.get(sum(level for _, level in steps[:count])):
                fits_left = all(row < cut[0].limits[level] for row, level in steps[:count][-1:])
                fits_right = all(rank - 1 - row < cut[1].limits[level] for row, level in steps[count:][:1])
                fitting += fits_left and fits_right
        assert fitting == (1 if steps else 0)


def test_the_lists_are_about_the_root_of_a_level():
    cutter = cutter_for(named_weight(ChainRing(2, 1), "hamming"), 62, 11)
    entries = sum(left.size + right.size for left, right in cutter.cuts(11))
    assert entries**2 < 30 * cutter.vectors[62][11]


def listed_by_a_match(code, metric, level, most, parts, size, shares):
    """Return the words that the kernel lists on the first information set, with at most so many other entries."""
    space, weight = code._space, code._weight(metric).chain
    problem = LevelProblem(InformationSet(*space.form), weight, level, level, Goal.LIST, 10**6, 0, 1, (), None, None)
    others = [t for t in range(space.length) if t not in space.pivots]
    whole = stage.Stage(problem, LevelShape(weight, space.length, space.type))
    whole = whole.matched(matching.Covering(0, len(others), most, size, parts), others)
    found = [whole.share(Split(0, shares), share)() for share in range(shares)]
    entries = np.frombuffer(b"".join(each.entries for each in found), np.uint64)
    return entries.reshape(-1, space.length), sum(sum(each.counts) for each in found)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("modulus", "n", "k"), [(2, 26, 14), (2, 160, 12), (3, 17, 8), (4, 50, 7), (8, 11, 5)])
def test_a_match_lists_each_sparse_word_of_its_level_once(modulus, n, k, seed):
    source, ring = random.Random(seed), Zmod(modulus)
    density = min(1, 12 / (n - k))
    others = [[source.randrange(modulus) * (source.random() < density) for _ in range(n - k)] for _ in range(k)]
    rows = identity_matrix(ring, k).augment(matrix(ring, others))
    words = np.array(list(product(range(modulus), repeat=k))) @ np.array(list(map(list, rows)), dtype=int) % modulus
    levels, nonzero = np.minimum(words, modulus - words)[:, :k].sum(axis=1), (words[:, k:] != 0).sum(axis=1)
    for level in range(2, levels.max() + 1):
        most = min(n - k - 1, int(np.quantile(nonzero[levels == level], source.random() / 2)))
        wanted = {tuple(word) for word in words[(levels == level) & (nonzero <= most)]}
        with all_matched(seed):
            choices = source.randint(most // 5 + 1, most + 1), source.choice([1, 2, 4]), source.choice([1, 3, 50])
            listed, count = listed_by_a_match(RingLinearCode(rows), "lee", level, most, *choices)
        listed = listed.astype(int)
        assert count == len(wanted)
        assert len(set(map(tuple, listed))) == len(listed)
        assert {*map(tuple, listed), *map(tuple, -listed % modulus)} == wanted


@pytest.mark.parametrize(
    ("modulus", "level", "most", "parts"), [(2, 5, 4, 2), (2, 4, 3, 1), (3, 4, 3, 4), (4, 4, 2, 2)]
)
def test_single_words_at_each_edge(modulus, level, most, parts):
    """Their rows lie on both sides of each border, and their other entries hit all windows but one."""
    source, ring, k, others = random.Random(level), Zmod(modulus), 16, 22
    borders = cutter_for(named_weight(ChainRing(*Zmod(modulus).factored_order()[0]), "lee"), k, level).borders(level)
    edges = sorted({0, k - 1} | {row for border in borders for row in (border - 1, border) if 0 <= row < k})
    windows, lonely = windows_of(parts_of(others, most, parts)), {}
    for columns in combinations(range(others), most):
        missed = [number for number, window in enumerate(windows) if not any(window >> t & 1 for t in columns)]
        if len(missed) == 1:
            lonely[missed[0]] = columns
    assert len(lonely) == len(windows)
    supports = list(combinations(edges, level))
    for number, support in enumerate([supports[0], supports[-1], *source.sample(supports, 40)]):
        columns = [*support, *(k + t for t in lonely[number % len(windows)])]
        planted = vector(ring, [source.choice([1, -1]) * (t in columns) for t in range(k + others)])
        rows = identity_matrix(ring, k).augment(random_matrix(source, ring, k, others))
        rows[support[0]] = planted
        listed, _ = listed_by_a_match(RingLinearCode(rows), "lee", level, most, parts, 1, 2)
        assert sum(vector(ring, word.tolist()) in (planted, -planted) for word in listed) == 1


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", ALL_RINGS)
def test_against_the_definition(name, seed):
    source, ring = random.Random(f"{name} {seed} matched"), ALL_RINGS[name]
    known, n = tables(ring), source.randint(6, 16)
    height = min(n - 2, max(2, int(np.log(5000) / np.log(len(known.elements)))))
    rows = random_generators(source, ring, n, 5000) if seed else random_matrix(source, ring, height, n)
    words = known.span(rows)
    subrows = (random_matrix(source, ring, rows.nrows(), rows.nrows()) * rows)[: source.randint(1, rows.nrows())]
    subwords = set(map(tuple, known.span(subrows)))
    is_outside = np.array([tuple(word) not in subwords for word in words])
    for number, metric in source.sample(list(enumerate(metrics(source, ring))), 2):
        weights = weights_by_place(ring, metric)[words].sum(axis=1)
        least, bound = sorted(weights)[1], sorted(weights)[min(40, len(words) - 1)]
        with all_matched(number):
            assert RingLinearCode(rows).minimum_distance(MATCH, metric) == least
            assert RingLinearCode(rows).weight_counts(metric, bound, MATCH) == Counter(weights[weights <= bound])
            for algorithm in (None, MATCH, WALK, "enumeration") if is_outside.any() else ():
                found = RingLinearCode(rows).minimum_distance(algorithm, metric, RingLinearCode(subrows))
                assert found == weights[is_outside].min()


@pytest.mark.parametrize(
    ("modulus", "n", "code_type"),
    [
        (2, 60, (36,)),
        (2, 100, (24,)),
        (3, 36, (20,)),
        (4, 40, (24, 0)),
        (4, 38, (16, 8)),
        (7, 18, (10,)),
        (8, 20, (12, 0, 0)),
        (8, 18, (8, 3, 2)),
        (9, 16, (8, 2)),
        (25, 11, (5, 1)),
    ],
)
def test_matches_agree_with_the_walk_and_the_enumerators(modulus, n, code_type, matched):
    p, m = map(int, Zmod(modulus).factored_order()[0])
    rows = definition.random_rows(random.Random(n), p, m, n, code_type)
    for seed, metric in enumerate(["lee", "euclidean", "homogeneous"][: 3 if modulus > 3 else 1]):
        bound = RingLinearCode(rows).minimum_distance(WALK, metric) + RingLinearCode(rows)._weight(metric).least
        counts = RingLinearCode(rows).weight_counts(metric, bound, WALK)
        with all_matched(2 * seed):
            code = RingLinearCode(rows)
            assert code.minimum_distance(MATCH, metric) == list(counts)[1]
            assert code.weight_counts(metric, bound, MATCH) == counts
            words = listing(WordList(code._known, code._weight(metric), 1, int(bound), MATCH)).answer()
        assert len(words) == len(set(words)) == sum(counts.values()) - 1
    assert matched


@pytest.mark.parametrize(("n", "ring"), [(23, Zmod(4)), (41, Zmod(2)), (23, Zmod(3)), (17, Zmod(8)), (17, GF(4))])
@pytest.mark.parametrize("extended", [False, True])
def test_with_symmetry(n, ring, extended, monkeypatch):
    monkeypatch.setattr("swe_engine.light.information_sets._WORTH_PREPARING", 0)
    metric = "lee" if ring.characteristic() == ring.order() else "hamming"
    least, count = list(LiftedQRCode(n, ring, extended).weight_counts(metric).items())[1]
    with all_matched(n):
        code = LiftedQRCode(n, ring, extended)
        assert code.minimum_distance(MATCH, metric) == least
        assert len(set(listing(WordList(code._known, code._weight(metric), 1, int(least), MATCH)).answer())) == count


def test_the_planner_takes_collisions_at_a_high_rate(matched):
    rows = random_matrix(random.Random(0), Zmod(2), 60, 84)
    counts = RingLinearCode(rows).weight_counts("hamming", None, "enumeration")
    assert RingLinearCode(rows).weight_counts("hamming", 9, MATCH) == {w: counts[w] for w in counts if w <= 9}
    matched.clear()
    scrambled = codes.BCHCode(GF(2), 127, 11).generator_matrix()[:, random.Random(0).sample(range(127), 127)]
    assert RingLinearCode(scrambled).minimum_distance() == 11
    assert matched


def test_executors_and_checkpoints(tmp_path, monkeypatch):
    rows = random_matrix(random.Random(1), Zmod(3), 46, 80)
    expected = RingLinearCode(rows).weight_counts("hamming", 13, MATCH)
    with ProcessPoolExecutor(2, get_context("forkserver")) as pool, swe_options(executor=pool, checkpoint=tmp_path):
        assert RingLinearCode(rows).weight_counts("hamming", 13) == expected
    assert len(list(tmp_path.glob("*.job"))) > 4
    monkeypatch.setattr(executors, "_run", None)
    with swe_options(checkpoint=tmp_path):
        assert RingLinearCode(rows).weight_counts("hamming", 13) == expected


def test_the_hunt_finds_a_word_with_many_twos():
    code = LiftedQRCode(127, Zmod(4), extended=True)
    word = code.word_lighter_than(36, "lee")
    assert word in code and code.weight(word, "lee") == 34


def test_outside_a_subcode():
    hamming = codes.HammingCode(GF(2), 3)
    assert RingLinearCode(hamming).minimum_distance(outside=hamming.dual_code()) == 3
    golay = LiftedGolayCode(Zmod(2**100), extended=False)
    assert golay.minimum_distance(outside=golay.dual_code()) == 7
    twice = RingLinearCode(2 * LiftedGolayCode(Zmod(4)).generator_matrix())
    assert LiftedGolayCode(Zmod(4)).minimum_distance(outside=twice) == 10
    with pytest.raises(ValueError, match="outside must be a subcode"):
        golay.dual_code().minimum_distance(outside=golay)
    with pytest.raises(ValueError, match="outside is the whole code"):
        golay.minimum_distance(outside=golay)
    with pytest.raises(TypeError, match="outside must be a subcode"):
        golay.minimum_distance(outside=golay.generator_matrix())
    with pytest.raises(ValueError, match="the same ring"):
        golay.minimum_distance(outside=twice)


@pytest.mark.parametrize("size", [5, 7])
def test_the_toric_code_has_many_light_words_that_do_not_count(size):
    """The cycles of a grid on a torus, outside the boundaries of its faces."""
    shift, one = matrix.circulant(vector(GF(2), [1, 1] + [0] * (size - 2))), identity_matrix(GF(2), size)
    across, down = shift.tensor_product(one), one.tensor_product(shift)
    cycles = RingLinearCode(across.augment(down)).dual_code()
    faces = RingLinearCode(down.transpose().augment(across.transpose()))
    assert (cycles.minimum_distance(), cycles.minimum_distance(outside=faces)) == (4, size)


def test_only_the_symmetry_that_keeps_the_subcode_serves():
    code = LiftedQRCode(41, Zmod(2))
    even = RingLinearCode(matrix(Zmod(2), [[1] * 41])).dual_code().intersection(code)
    zero_at_one = RingLinearCode(matrix(Zmod(2), [[0, 1] + [0] * 39])).dual_code().intersection(code)
    for subcode, is_kept in (even, True), (zero_at_one, False):
        search = searcher_of(code._known, code._weight("hamming")).search_outside(subcode._space, code._space.length)
        search.prepare()
        assert search.uses_symmetry == is_kept
        assert code.minimum_distance(WALK, outside=subcode) == 9
