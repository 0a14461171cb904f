"""A search finds the symmetry of its template, and loses no code by it."""

import random
from types import SimpleNamespace

import pytest
from sage.all import (
    GF,
    AlternatingGroup,
    DihedralGroup,
    PermutationGroup,
    PolynomialRing,
    QuaternionGroup,
    Zmod,
    matrix,
)
from search_templates import circulant, double_circulant, four_negacirculant, systematic, values_of

from sage_swe import RingLinearCode, group_ring_matrix, search_codes, swe_options
from sage_swe.maps.automorphisms import preserves
from sage_swe.research.searches.templates import CodeTemplate
from swe_engine.light import probes
from swe_engine.runtime import executors


def of_group(ring, group):
    return group_ring_matrix(group, PolynomialRing(ring, group.order(), "a").gens())


def some_code(template):
    values, _ = next(search_codes(template, 1, trials=1))
    return CodeTemplate(template).code(values, with_symmetry=True)


def permutations_known_to(code):
    assert all(preserves(each, code._space) for each in code._automorphisms())
    return PermutationGroup([[t + 1 for t in each.images] for each in code._automorphisms()] or [[1]])


@pytest.mark.parametrize("group", [DihedralGroup(6), QuaternionGroup(), AlternatingGroup(4)])
def test_a_group_ring_in_any_order_and_with_any_signs(group):
    source = random.Random(0)
    given = systematic(of_group(Zmod(5), group))
    height, length = given.dimensions()
    rows, columns = source.sample(range(height), height), source.sample(range(length), length)
    signs = source.choices([1, -1], k=height + length)
    template = matrix([[signs[i] * signs[height + t] * given[i, t] for t in columns] for i in rows])
    assert permutations_known_to(some_code(template)).is_isomorphic(group)
    assert len(set(CodeTemplate(template).problem(3, "lee", False, 0).template.orbits)) == 2


def test_a_border_and_a_template_without_symmetry():
    corner, top, *row = PolynomialRing(Zmod(4), 8, "a").gens()
    inner = group_ring_matrix(DihedralGroup(3), row)
    bordered = systematic(matrix([[corner, *[top] * 6], *([top, *each] for each in inner)]))
    assert permutations_known_to(some_code(bordered)).order() == 6
    nearly = systematic(circulant(row))
    nearly[3, 7] = top
    assert permutations_known_to(some_code(nearly)).order() == 1


def test_a_solved_find_knows_the_group():
    _, code = next(search_codes(systematic(of_group(GF(5), QuaternionGroup())), 1, trials=1, self_dual="solve"))
    assert permutations_known_to(code).is_isomorphic(QuaternionGroup())


def test_any_other_find_resumes_the_checkpoint_of_its_bare_matrix(tmp_path, monkeypatch):
    monkeypatch.setattr(probes, "time", SimpleNamespace(thread_time=lambda: 0))
    _, code = next(search_codes(double_circulant(Zmod(4), 34), 10, "lee", trials=5, seed=1))
    with swe_options(checkpoint=tmp_path, workers=1):
        distance = RingLinearCode(code.generator_matrix()).minimum_lee_distance("information_sets")
        assert len(list(tmp_path.iterdir())) > 1
        monkeypatch.setattr(executors, "_run", None)  # so that no job can run again
        assert code.minimum_lee_distance("information_sets") == distance


def test_templates_of_few_distinct_entries():
    source = random.Random(0)
    a = PolynomialRing(Zmod(4), "a").gen()
    found = 0
    for _ in range(40):
        n = source.randint(2, 6)
        rows = circulant(source.choices([0 * a, a**0, -(a**0), 2 * a, a, -a], k=n), source.choice([1, -1]))
        rows[0, 0] = source.choice([rows[0, 0], -rows[0, 0]])
        code = CodeTemplate(systematic(rows) if source.random() < 0.5 else rows).code([Zmod(4)(1)], with_symmetry=True)
        assert all(preserves(each, code._space) for each in code._automorphisms())
        found += bool(code._automorphisms())
    assert found > 20


@pytest.mark.parametrize(
    ("template", "metric"),
    [
        (systematic(of_group(GF(2), DihedralGroup(10))), "hamming"),
        (systematic(of_group(Zmod(4), AlternatingGroup(4))), "lee"),
        (four_negacirculant(Zmod(4), 5), {1: 1, 2: 2, 3: 3}),
        (of_group(GF(3), DihedralGroup(6)), "hamming"),
    ],
)
def test_the_finds_are_those_of_the_bare_matrices(template, metric):
    drawn = search_codes(template, 1, metric, 25)
    least = [
        (values, RingLinearCode(code.generator_matrix()).minimum_distance(metric=metric)) for values, code in drawn
    ]
    for distance in {d + step for _, d in least for step in (0, 1)}:
        assert values_of(search_codes(template, distance, metric, 25)) == [v for v, d in least if d >= distance]
