"""The fast paths of the counting layer, each against a plainer one."""

import os
import random
import subprocess
import sys
from array import array
from collections import Counter
from pathlib import Path

import definition
import pytest
from sage.all import GF, Zmod, matrix

from sage_swe import LiftedQRCode, RingLinearCode
from sage_swe.routes import pairs
from swe_engine.orbits import roots
from swe_engine.orbits.action import Action, Basis
from swe_engine.orbits.cost import line_count
from swe_engine.orbits.groups import Group, Monomial
from swe_engine.orbits.lines import Lines
from swe_engine.orbits.sieve import sieve
from swe_engine.pairs import binary_search64, binary_search128, census, cost, digit_search
from swe_engine.pairs.problem import PairProblem
from swe_engine.pairs.trie import TermCounter
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime import jobs
from swe_engine.words.histogram import Histogram

BINARY = ChainRing(2, 1)


@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize(
    ("n", "q"), [(23, 2), (31, 2), (41, 2), (13, 3), (23, 3), (11, 5), (7, 11), (7, 37), (5, 269), (13, 4), (7, 9)]
)
def test_the_sieve_finds_the_orbits_of_the_walk(n, q, extended):
    code = LiftedQRCode(n, GF(q), extended)
    field, (basis,) = code._space.ring, pairs.bases(code._space, code._space.ranks)
    action, k = Action(Group(field, n + extended, code._automorphisms()), basis), len(basis.rows)
    assert action.group.order() == code._family.group_order()
    walked = Lines(field.p, action.dimension).walk(action.generators())
    sieved = sieve(action, action.dimension * 2 // 3 if q < 7 else action.dimension)

    def weights(found):
        messages = Rows.of(field, k, [[message // q**a % q for a in range(k)] for message in found[0]])
        words = (messages @ Rows.of(field, n + extended, basis.rows)).lists()
        return Counter(zip((word.count(0) for word in words), found[1], strict=True))

    assert sum(walked[1]) == line_count(field.p, action.dimension)
    assert weights(sieved) == weights(walked)


def test_vectors_that_fill_both_words():
    """Over GF(3) the digits from number 21 on lie in the second machine word."""
    p, k = 3, 23
    shift = [p ** ((a + 1) % k) for a in range(k)]
    identity = [p**a for a in range(k)]
    targets = [(1, [1 + 2 * sum(identity[1:]), *identity[1:]])]
    marks, fixing, _ = Lines(p, k).sieve([[identity, shift]], [sum(identity)], targets)
    assert (any(marks), fixing) == (False, 2)  # no line is marked, and both elements fix the all-ones line


def test_a_group_that_is_too_large_to_list_still_gives_orbits():
    n = 14
    group = Group(BINARY, n, [Monomial((*range(1, n), 0), (1,) * n), Monomial((1, 0, *range(2, n)), (1,) * n)])
    basis = Basis(tuple(range(n)), tuple(tuple(int(a == t) for t in range(n)) for a in range(n)))
    assert group.order() is None
    assert len(roots.Orbits(Action(group, basis), 2**22).roots[0]) == n


@pytest.mark.parametrize(
    ("n", "code_type"), [(16, (8, 0, 0, 0, 0)), (17, (5, 2, 1, 0, 2)), (64, (3, 1, 0)), (65, (3, 1, 0))]
)
def test_the_three_search_kernels_agree(n, code_type, monkeypatch):
    rows = definition.random_rows(random.Random(n), 2, len(code_type), n, code_type)
    expected = RingLinearCode(rows).symmetrized_weight_enumerator(algorithm="disjoint")
    monkeypatch.setattr(binary_search64, "BinarySearch", binary_search128.BinarySearch)
    assert RingLinearCode(rows).symmetrized_weight_enumerator(algorithm="disjoint") == expected
    monkeypatch.setattr(binary_search64, "BinarySearch", digit_search.DigitSearch)
    monkeypatch.setattr(binary_search128, "BinarySearch", digit_search.DigitSearch)
    assert RingLinearCode(rows).symmetrized_weight_enumerator(algorithm="disjoint") == expected


@pytest.mark.parametrize("length", [63, 64, 65, 127, 128, 129])
@pytest.mark.parametrize("p", [2, 3])
def test_pairs_across_machine_words(p, length, monkeypatch):
    """Only a code with few dual words off its supports can follow the balanced path at such a length."""
    source = random.Random(length)
    # A single word that is a unit everywhere but in 7 scattered places, where the dual words must live.
    places = {length - 1, *source.sample(range(length), 6)}
    row = [p * source.randrange(p**3) if t in places else 1 + p * source.randrange(p**3) for t in range(length)]
    rows = definition.random_rows(source, p, 4, length, ()).stack(matrix(Zmod(p**4), [row]))
    follow(monkeypatch, lambda levels: [step % 2 for step in range(levels)])
    expected = definition.swe_terms(definition.span(rows.rows(), p**4, length), p, 4)
    assert definition.terms(RingLinearCode(rows).symmetrized_weight_enumerator(algorithm="disjoint")) == expected


def follow(monkeypatch, path_of):
    def plan(ring, length, ranks, order):
        found = cost.plan(ring, length, ranks, order)
        return found._replace(path=tuple(path_of(len(ranks[0]))))

    monkeypatch.setattr(pairs, "plan", plan)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(
    ("p", "n", "code_type"), [(2, 9, (3, 0, 0, 0, 0)), (2, 9, (2, 1, 1, 0, 1)), (3, 6, (2, 1, 0, 1))]
)
def test_any_path_and_any_number_of_jobs(p, n, code_type, seed, monkeypatch):
    source = random.Random(seed)
    code = RingLinearCode(definition.random_rows(source, p, len(code_type), n, code_type))
    follow(monkeypatch, lambda levels: [0] + [source.randrange(2) for _ in range(levels - 1)])
    monkeypatch.setattr(census, "job_count", lambda seconds: 2 ** (seed % 5))
    assert code.symmetrized_weight_enumerator(algorithm="disjoint") == code.symmetrized_weight_enumerator(
        algorithm="enumeration"
    )


def test_the_merge_is_exact_beyond_64_bits():
    tally = TermCounter(4, 1)
    for _ in range(3):
        tally.add(2**40 + 1, array("Q", [1 << 32 | 2, 2**63, 0]).tobytes())
    assert tally.terms([0], [[1], []], False, 2, 1) == [{(2, 2): 3 * (2**40 + 1) * 2**63}, {}]


def test_a_census_adds_jobs_beyond_64_bits():
    problem = PairProblem(BINARY, 2, (0,), ((Basis((0,), ((1, 1),)),), ()))
    for kernel in binary_search64.BinarySearch, digit_search.DigitSearch:
        total = census.Census(problem)
        for _ in range(5):
            total.add(kernel(problem).run((array("Q", [1, 1]), array("Q", [2**63] * 2)), 0, 1))
        assert total.pieces(1) == {0: {(2, 0): 5 * 2**64}}


def test_counters_do_not_overflow_silently():
    with pytest.raises(OverflowError):
        Histogram(1).merge(array("Q", [2**63, 7, 2**63, 7]).tobytes())
    with pytest.raises(OverflowError):
        tally = TermCounter(4, 1)
        for _ in range(5):
            tally.add(2**63, array("Q", [1 << 32 | 2, 2**63, 0]).tobytes())


@pytest.mark.parametrize("record", [[2 << 32, 1, 0], [1 << 32 | 5, 1, 0], [0, 1, 0], [1 << 32, 1]])
def test_a_tally_refuses_foreign_records(record):
    with pytest.raises(ValueError, match="not the records"):
        TermCounter(4, 2).add(1, array("Q", record).tobytes())


def test_a_lost_orbit_is_noticed(monkeypatch):
    found = roots.Orbits.roots.func
    monkeypatch.setattr(roots.Orbits, "roots", property(lambda self: tuple(part[1:] for part in found(self))))
    with pytest.raises(ArithmeticError, match="orbit sizes"):
        LiftedQRCode(23, Zmod(8), extended=True).p_adic_depth()


def test_a_wrong_count_is_noticed_and_not_kept(monkeypatch):
    code, pieces = LiftedQRCode(23, Zmod(8), extended=True), census.Census.pieces
    with monkeypatch.context() as patch:
        patch.setattr(
            census.Census,
            "pieces",
            lambda self, level: {
                j: {exponents: value + (level == 3) for exponents, value in terms.items()}
                for j, terms in pieces(self, level).items()
            },
        )
        with pytest.raises(ArithmeticError):
            code.p_adic_depth()
    assert code.minimum_homogeneous_distance() == 24


def test_small_work_is_one_job():
    assert [jobs.job_count(seconds) for seconds in (0.001, 1, 3600, 1e12)] == [1, 64, 4096, jobs.MAX_JOBS]


@pytest.mark.levels
@pytest.mark.parametrize("level", "123")
def test_the_copies_for_older_processors(level):
    kernels = (
        "sieve_finds",
        "second_level",
        "three_search",
        "enumerators_and_weights",
        "long_enumeration",
        "last_level_in_vectors",
        "each_sparse_word",
        "deep_levels_and_two_sets",
        "every_method_of_the_kernel",
        "blocks_that_miss_long_ones",
    )
    chosen = " or ".join([*kernels, "against_the_enumerators"])
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-qx", "-p", "no:cacheprovider", Path(__file__).parents[1], "-k", chosen],
        env=os.environ | {"SAGE_SWE_LEVEL": level},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout
