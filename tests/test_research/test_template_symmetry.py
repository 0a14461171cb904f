"""A search finds the symmetry of its template, and loses no code by it."""

import random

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
from search_templates import circulant, four_negacirculant, systematic, values_of

from sage_swe import RingLinearCode, group_ring_matrix, search_codes
from sage_swe.maps.automorphisms import preserves
from sage_swe.research.searches.templates import CodeTemplate


def of_group(ring, group):
    return group_ring_matrix(group, PolynomialRing(ring, group.order(), "a").gens())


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
    _, code = next(search_codes(template, 1, trials=1))
    assert permutations_known_to(code).is_isomorphic(group)
    assert len(set(CodeTemplate(template).problem(3, "lee", False, 0).template.orbits)) == 2


def test_a_border_and_a_template_without_symmetry():
    corner, top, *row = PolynomialRing(Zmod(4), 8, "a").gens()
    inner = group_ring_matrix(DihedralGroup(3), row)
    bordered = systematic(matrix([[corner, *[top] * 6], *([top, *each] for each in inner)]))
    assert permutations_known_to(next(search_codes(bordered, 1, trials=1))[1]).order() == 6
    nearly = systematic(circulant(row))
    nearly[3, 7] = top
    assert permutations_known_to(next(search_codes(nearly, 1, trials=1))[1]).order() == 1


def test_templates_of_few_distinct_entries():
    source = random.Random(0)
    a = PolynomialRing(Zmod(4), "a").gen()
    found = 0
    for _ in range(40):
        n = source.randint(2, 6)
        rows = circulant(source.choices([0 * a, a**0, -(a**0), 2 * a, a, -a], k=n), source.choice([1, -1]))
        rows[0, 0] = source.choice([rows[0, 0], -rows[0, 0]])
        code = CodeTemplate(systematic(rows) if source.random() < 0.5 else rows).code([Zmod(4)(1)])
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
