"""The transforms of enumerators whose coefficients contain unknowns."""

import pytest
from sage.all import GF, QQ, RR, SR, ZZ, PolynomialRing

from sage_swe import (
    Octacode,
    RingLinearCode,
    down_transform,
    macwilliams_transform,
    next_symmetrized_weight_enumerator,
    split_disjoint_enumerator,
    sum_partial_enumerators,
    up_transform,
)

RINGS = [QQ["a,b,c,d"], ZZ["a"], ZZ["a,b"], QQ["a"]["b"], QQ["a"].fraction_field(), SR]

TRANSFORMS = {
    "up": lambda swe: up_transform(swe, 1, 1, 2, 8),
    "down": lambda swe: down_transform(swe, 2, 0, 2, 4),
    "macwilliams": lambda swe: macwilliams_transform(swe, 2),
    "split": lambda swe: split_disjoint_enumerator(swe, 1, 1)[1, 1],
    "sum": lambda swe: sum_partial_enumerators(split_disjoint_enumerator(swe, 1, 1), 1, 1),
    "next": lambda swe: next_symmetrized_weight_enumerator(swe, 0, 2, 1, 2),
}


def variables(ring, names="u,v,z"):
    return PolynomialRing(ring, names).gens()


def substituted(polynomial, value):
    terms = {exponents: QQ(SR(str(count)).subs(a=value)) for exponents, count in polynomial.dict().items()}
    return PolynomialRing(ZZ, polynomial.parent().variable_names())(terms)


def between(first, second, ring):
    """Return the polynomial that is ``first`` at ``a = 0`` and ``second`` at ``a = 1``."""
    a = ring("a")
    parent = PolynomialRing(ring, first.parent().variable_names())
    return parent(first.dict()) * parent(1 - a) + parent(second.dict()) * parent(a)


@pytest.fixture(scope="module")
def swes():
    octacode = Octacode()
    other = RingLinearCode(octacode.generator_matrix().apply_map(lambda entry: entry**2))
    return octacode.symmetrized_weight_enumerator(), other.symmetrized_weight_enumerator()


@pytest.mark.parametrize("ring", RINGS, ids=str)
@pytest.mark.parametrize("name", TRANSFORMS)
def test_substitution_commutes_with_a_transform(name, ring, swes):
    swe = between(*swes, ring)
    result = TRANSFORMS[name](swe)
    assert substituted(result, 0) != substituted(result, 1)
    for value in (0, 1):
        assert substituted(result, value) == TRANSFORMS[name](substituted(swe, value))


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_an_unknown_partial_enumerator_beside_an_integer_swe(ring):
    x, y = variables(ZZ, "x,y")
    u, v, _ = variables(ring)
    swe, partial = x**8 + 14 * x**4 * y**4 + y**8, u**4 * v**4 * ring("a")
    result = next_symmetrized_weight_enumerator(swe, partial, 1, 1, 2)
    for value in (-14, 0, 14):
        assert substituted(result, value) == next_symmetrized_weight_enumerator(
            swe, substituted(partial, value), 1, 1, 2
        )


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_macwilliams_needs_no_size_of_a_torsion_code(ring):
    u, v, z = variables(ZZ)
    free, torsion = 2 * u**2 + v**2 + z**2, (v + z) ** 2
    result = macwilliams_transform(between(free, torsion, ring), 2)
    assert [substituted(result, value) for value in (0, 1)] == [macwilliams_transform(f, 2) for f in (free, torsion)]


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_fractions_pass_beside_unknowns(ring):
    u, v, z = variables(ring)
    start = u * v * ring("a") + z**2
    lower = down_transform(start, 2, 0, 2, 1)
    parts = split_disjoint_enumerator(lower, 1, 1)
    assert 2 * parts[0, 0][(2,)] == 1
    assert up_transform(sum_partial_enumerators(parts, 1, 1), 1, 1, 2, 1, "u,v,z") == start


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_input_without_an_unknown_stays_integral(ring):
    _, _, z = variables(ring)
    assert down_transform(z**2, 2, 0, 2, 0).base_ring() is ZZ
    with pytest.raises(ValueError, match="not integral"):
        down_transform(z**2, 2, 0, 2, 1)


@pytest.mark.parametrize("ring", [QQ["a"], SR], ids=str)
def test_bad_input(ring):
    a = ring("a")
    u, v, z = variables(ring)
    for name in ("macwilliams", "next"):
        with pytest.raises(ValueError, match="must be a number"):
            TRANSFORMS[name](u * a + v + z)
        for swe in (u * a + v * (2 - a) + z, u * a + v * (2 - a) + 2 * z, u * a - v * (1 + a) + z):
            with pytest.raises(ValueError, match="no swe"):
                TRANSFORMS[name](swe)
    with pytest.raises(ValueError, match="free code"):
        TRANSFORMS["next"](u**2 * a - u * v * a + 3 * v**2 + z**2)
    with pytest.raises(ValueError, match="a names both"):
        up_transform(u * a, 1, 1, 2, 1, "a,v,z")
    with pytest.raises(ValueError, match="integer coefficients"):
        up_transform(u * QQ((1, 2)), 1, 1, 2, 1)
    with pytest.raises(ValueError, match="rational number"):
        next_symmetrized_weight_enumerator(sum(variables(GF(5), "x,y")), u * v * a, 1, 1, 2)


@pytest.mark.parametrize("ring", [GF(5)["a"], RR["a"]], ids=str)
def test_unknowns_over_other_numbers_are_refused(ring):
    with pytest.raises(ValueError, match="integer coefficients"):
        up_transform(variables(ring)[0] * ring.gen(), 1, 1, 2, 1)


def test_unknowns_in_unrelated_rings_are_refused():
    x, y = variables(QQ["a"], "x,y")
    u, v, _ = variables(QQ["b"])
    a, b = QQ["a"].gen(), QQ["b"].gen()
    with pytest.raises(TypeError, match="one ring"):
        next_symmetrized_weight_enumerator(y**2 + a * x * y + (1 - a) * x**2, b * u * v, 1, 1, 2)
