"""The group of a code from its first digits, against the graph of all digits."""

import random

import pytest
from awkward import self_dual_rows
from rings import RINGS, random_matrix
from sage.all import Zmod, identity_matrix

from sage_swe import LiftedQRCode, RingLinearCode, swe_options
from sage_swe.equivalence.word_graph import ColouredGraph
from sage_swe.groups import indecomposable
from sage_swe.groups.indecomposable import Indecomposable
from sage_swe.maps.automorphisms import image_of, preserves
from sage_swe.maps.multipliers import multipliers_of
from swe_engine.orbits.groups import Monomial, permutation_group_order
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun

Z4 = Zmod(4)


def qr(prime, ring=Z4):
    return LiftedQRCode(prime, ring, extended=True)


def other_lift(code):
    rows, half = code.generator_matrix(), code.length() // 2
    twos = 2 * random_matrix(random.Random(0), Z4, half, half)
    return RingLinearCode(identity_matrix(Z4, half).augment(rows[:, half:] + twos))


def core(code, equivalence="linear"):
    space, source, n = code._space, random.Random(0), code.length()
    scalars = multipliers_of(space.ring, equivalence)
    signs = [1] if equivalence == "permutational" else [1, space.ring.negative(1)]
    monomial = Monomial(tuple(source.sample(range(n), n)), tuple(source.choices(signs, k=n)))
    return Indecomposable(image_of(space, monomial), [0] * n, scalars)


def generated_order(generators, ring, n):
    """Return the order of a group of monomial maps, from its action on all multiples of the unit vectors."""
    points = [(t, a) for t in range(n) for a in range(ring.size)]
    return permutation_group_order(
        [tuple(ring.size * images[t] + ring.multiply(a, units[t]) for t, a in points) for images, units in generators]
    )


@pytest.fixture
def by_residues(monkeypatch):
    monkeypatch.setattr(indecomposable, "_WORTH_RESIDUES", 0)
    monkeypatch.setattr(indecomposable, "graph_cost", lambda edges: Cost(60))
    monkeypatch.setattr(Indecomposable, "_group_in_a_moment", lambda self: None)


CODES = {
    "octacode": lambda: qr(7),
    "QR 18": lambda: qr(17),
    "QR 18 over F2+uF2": lambda: qr(17, RINGS["F2+uF2"]),
    "another lift": lambda: other_lift(qr(17)),
    "not free": lambda: RingLinearCode(self_dual_rows(random.Random(0), 16, 6)),
    "only twos": lambda: RingLinearCode(2 * qr(7).generator_matrix()),
    "random": lambda: RingLinearCode(random_matrix(random.Random(0), Z4, 5, 12)),
}


@pytest.mark.parametrize("equivalence", ["permutational", "linear"])
@pytest.mark.parametrize("name", CODES)
def test_the_residues_give_the_same_group_and_leave_the_canonical_form(name, equivalence, by_residues):
    code = CODES[name]()
    found, whole = core(code, equivalence), core(code, equivalence).at_depth(2)
    (generators, order), space = found.group, found._space
    assert all(preserves(each, space) for each in generators)
    assert order == whole.group.order == generated_order(generators, space.ring, space.length)
    assert found.transporter == whole.transporter


def test_the_whole_graph_is_drawn_only_if_much_symmetry_is_lost(by_residues):
    for code, is_drawn in (qr(17), False), (other_lift(qr(17)), True):
        found = core(code)
        assert found.group.order
        assert ("_graph" in vars(found)) == is_drawn


def test_residues_that_are_refused_leave_the_whole_graph(by_residues, monkeypatch):
    def refuse(*arguments):
        raise Overrun(Cost(memory=1e20))

    monkeypatch.setattr(indecomposable, "candidates", refuse)
    assert core(qr(7)).group.order == 2688


@pytest.mark.parametrize("modulus, depth", [(4, 2), (2**20, 1)])
def test_a_checkpoint_gets_the_generators_of_the_canonical_way(modulus, depth, by_residues, tmp_path):
    """Its jobs are known by them."""
    code = qr(17, Zmod(modulus))
    expected = core(code).at_depth(depth).group
    assert core(code).group != expected
    with swe_options(checkpoint=tmp_path):
        assert core(code).group == expected


def test_only_a_design_is_searched_by_its_words(by_residues, monkeypatch):
    fixed, fix_first = [], ColouredGraph.fix_first
    monkeypatch.setattr(ColouredGraph, "fix_first", lambda *arguments: fixed.append(fix_first(*arguments)))
    assert core(CODES["random"]()).group.order and not fixed
    assert core(qr(23)).group.order == 12144 and fixed


def test_a_long_code():
    assert core(qr(71)).group.order == 71 * (71**2 - 1)
