"""Group codes, the matrices of group rings and four-circulant codes, against their definitions."""

import random

import pytest
from alphabets import OTHER_RINGS
from rings import RINGS
from sage.all import (
    GF,
    GL,
    QQ,
    SL,
    ZZ,
    AbelianGroup,
    AdditiveAbelianGroup,
    DihedralGroup,
    FreeGroup,
    Permutations,
    SymmetricGroup,
    Zmod,
    block_matrix,
    dumps,
    identity_matrix,
    loads,
    matrix,
    vector,
)

from sage_swe import FourCirculantCode, GroupCode, RingLinearCode, group_ring_matrix, ring_elements
from sage_swe.maps.automorphisms import preserves
from swe_engine.orbits.groups import permutation_group_order


def presented():
    free = FreeGroup(2)
    a, b = free.gens()
    return free / [a**4, a**2 / b**2, a * b * a / b]


GROUPS = {
    "permutations": lambda: DihedralGroup(4),
    "symmetric": lambda: SymmetricGroup(3),
    "lists": lambda: Permutations(3),
    "trivial": lambda: SymmetricGroup(1),
    "matrices": lambda: GL(2, 2),
    "abelian": lambda: AbelianGroup([2, 4]),
    "additive": lambda: AdditiveAbelianGroup([2, 4]),
    "vectors": lambda: GF(2) ** 2,
    "presented": presented,
}
SOME_RINGS = [Zmod(4), GF(3), RINGS["F2+uF2"], RINGS["GR(4,2)"], OTHER_RINGS["Z/6"], OTHER_RINGS["F2[u,v]/(u^2,v^2)"]]


def by_definition(group, is_additive, coefficients):
    elements = list(group)
    return [[coefficients[elements.index(h - g if is_additive else ~g * h)] for h in elements] for g in elements]


def symmetry_order(code):
    assert all(preserves(each, code._space) for each in code._automorphisms())
    return permutation_group_order([each.images for each in code._automorphisms()]) if code._automorphisms() else 1


@pytest.mark.parametrize("name", GROUPS)
def test_every_kind_of_group(name):
    group, source = GROUPS[name](), random.Random(name)
    order = len(list(group))
    places = by_definition(group, name in ("additive", "vectors"), range(order))
    assert group_ring_matrix(group, list(range(order))) == matrix(ZZ, places)
    for ring in source.sample(SOME_RINGS, 1):
        coefficients = source.choices(ring_elements(ring), k=order)
        rows = matrix(ring, [[coefficients[t] for t in row] for row in places])
        assert group_ring_matrix(group, vector(ring, coefficients)) == group_ring_matrix(group, coefficients) == rows
        if name == "vectors":  # which are not hashable
            continue
        algebra = group.algebra(ring)
        v = sum(algebra.term(g, c) for g, c in zip(group, coefficients, strict=True))
        assert group_ring_matrix(group, v) == group_ring_matrix(group, v.monomial_coefficients() or v) == rows
        assert GroupCode(v) == RingLinearCode(rows)
        assert symmetry_order(GroupCode(v)) == order


@pytest.mark.parametrize(
    ("name", "ring"),
    [("permutations", RINGS["F2+uF2"]), ("symmetric", Zmod(9)), ("lists", Zmod(4)), ("presented", Zmod(4))],
)
def test_the_code_is_the_left_ideal(name, ring):
    group, source = GROUPS[name](), random.Random(0)
    algebra, elements = group.algebra(ring), list(group)

    def word(element):
        terms = element.monomial_coefficients().items()
        return [sum((c for h, c in terms if h == g), ring.zero()) for g in elements]

    v, w = (sum(algebra.term(g, source.choice(list(ring))) for g in elements) for _ in range(2))
    generators = [v * (1 - algebra.monomial(elements[-1])), 2 * w * v]
    multiples = [word(algebra.monomial(g) * each) for g in elements for each in generators]
    code = GroupCode(generators)
    assert code == RingLinearCode(matrix(ring, multiples)) == loads(dumps(code))
    assert group_ring_matrix(group, v * w) == group_ring_matrix(group, v) * group_ring_matrix(group, w)


def test_counts_with_the_group_are_those_without():
    group = SL(2, 3)
    v = sum(group.algebra(Zmod(4)).monomial(g) for g in list(group)[:10])
    code = GroupCode(v * v)
    assert code._known.automorphisms.generators()
    bare = RingLinearCode(code.generator_matrix())
    assert code.weight_distribution("disjoint") == bare.weight_distribution()
    assert code.minimum_lee_distance("information_sets") == bare.minimum_lee_distance()


def test_bad_input():
    group = DihedralGroup(3)
    one = group.algebra(GF(2)).one()
    for error, message, call in [
        (TypeError, "finite group of Sage's.*not 5", lambda: group_ring_matrix(5, [1] * 5)),
        (ValueError, "must be finite", lambda: group_ring_matrix(AbelianGroup([0]), [1])),
        (ValueError, "must be finite", lambda: group_ring_matrix(FreeGroup(2), [1])),
        (ValueError, "must be finite", lambda: group_ring_matrix(FreeGroup(2) / [], [1])),
        (ValueError, "must be finite", lambda: GroupCode(SL(2, ZZ).algebra(GF(2)).one())),
        (ValueError, "would take", lambda: group_ring_matrix(SymmetricGroup(12), {})),
        (ValueError, "each of the 6 elements.*length 2", lambda: group_ring_matrix(group, [1, 2])),
        (TypeError, "lie in one ring", lambda: group_ring_matrix(group, [GF(2)(1), GF(3)(1)] * 3)),
        (ValueError, "no element of Dihedral", lambda: group_ring_matrix(group, {(1, 4): 1})),
        (TypeError, "elements of a group algebra.*not an empty list", lambda: GroupCode([])),
        (TypeError, "elements of a group algebra", lambda: GroupCode(group)),
        (ValueError, "one group algebra", lambda: GroupCode([one, group.algebra(GF(3)).one()])),
        ((TypeError, ValueError), "Rational|finite", lambda: GroupCode(group.algebra(QQ).one())),
        (ValueError, "length 2", lambda: FourCirculantCode(vector(GF(2), [1, 0]), [1, 0, 0])),
    ]:
        with pytest.raises(error, match=message):
            call()


@pytest.mark.parametrize(("ring", "n"), list(zip(SOME_RINGS, [4, 5, 6, 3, 1, 2], strict=True)))
def test_four_circulant_codes(ring, n):
    a, b = (vector(ring, random.Random(seed).choices(ring_elements(ring), k=n)) for seed in range(2))
    first, second = (matrix(ring, n, n, lambda i, j, row=row: row[(j - i) % n]) for row in (a, b))
    right = block_matrix([[first, second], [-second.T, first.T]], subdivide=False)
    code = FourCirculantCode(a, b)
    assert code == RingLinearCode(identity_matrix(ring, 2 * n).augment(right))
    assert symmetry_order(code) == 2 * n


def test_an_extremal_four_circulant_code():
    code = FourCirculantCode(*(vector(GF(2), map(int, row)) for row in ("1010100010110111", "0111100010110001")))
    assert code.is_self_dual() and (code.length(), code.dimension(), code.minimum_distance()) == (64, 32, 12)
    assert code.weight_counts(up_to=14) == {0: 1, 12: 1952, 14: 20480}


def test_the_symmetry_lowers_the_price_of_a_count():
    source, group = random.Random(0), DihedralGroup(32)
    algebra = group.algebra(Zmod(4))
    unit = algebra.one() + 2 * sum(map(algebra.monomial, source.sample(list(group), 30)))
    unit += sum(map(algebra.monomial, source.sample(list(group), 30)))
    rows = (vector(Zmod(4), source.choices(range(4), k=16)) for _ in range(2))
    for code in GroupCode((1 + algebra.monomial(group.gen(1))) * unit), FourCirculantCode(*rows):
        assert 3 * code.cost_estimate().seconds < RingLinearCode(code.generator_matrix()).cost_estimate().seconds
