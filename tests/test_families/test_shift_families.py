"""Self-dual cyclic codes, polycyclic and skew codes, and blocks of unequal lengths, against their definitions."""

import random
from itertools import islice

import pytest
from rings import RINGS, tables
from sage.all import GF, OrePolynomialRing, Zmod, loads, matrix, polygen, vector

from sage_swe import PolycyclicCode, QuasiTwistedCode, RingCyclicCode, RingLinearCode, cyclic_codes

ALL = RINGS | {f"Z/{n}": Zmod(n) for n in (2, 3, 5, 8, 16, 25, 27)}


@pytest.mark.parametrize(
    ("name", "lengths"),
    {
        "Z/2": [3, 6, 14],
        "Z/3": [4, 12],
        "Z/4": [1, 2, 4, 6, 7, 8, 10],
        "Z/5": [2, 4, 10],
        "Z/8": [2, 3, 4],
        "Z/9": [2, 3, 4],
        "Z/16": [2],
        "Z/25": [4],
        "Z/27": [3],
        "GF(4)": [6],
        "GR(4,2)": [2, 3],
        "F2+uF2": [4, 6],
        "F2[u]/(u^3)": [2, 4],
        "Z4[t]/(t^2+2)": [2, 3],
    }.items(),
)
def test_the_self_dual_ideals_are_those_among_all(name, lengths):
    known = tables(ALL[name])
    units = [each for each, valuation in zip(known.elements, known.valuations, strict=True) if not valuation]
    for n in lengths:
        for constant in {units[0], *random.Random(n).sample(units, min(2, len(units))), -units[0]}:
            wanted = {code for code in cyclic_codes(n, ALL[name], constant) if code.is_self_dual()}
            found = list(cyclic_codes(n, ALL[name], constant, self_dual=True))
            assert set(found) == wanted and len(found) == len(wanted), (n, constant)
            assert all(code.constant() == constant for code in found)


def test_the_self_dual_ideals_of_long_lengths():
    found = set(cyclic_codes(30, Zmod(4), self_dual=True))
    assert len(found) == 315 and all(code.is_self_dual() and code.is_cyclic() for code in found)
    # One summand has more than 2^28 ideals, of which one in 2^14 is self-dual.
    found = set(islice(cyclic_codes(58, Zmod(4), self_dual=True), 30))
    assert len(found) == 30 and all(code.is_self_dual() for code in found)
    assert list(cyclic_codes(127, GF(2), self_dual=True)) == []
    with pytest.raises(TypeError, match="self_dual must be True or False"):
        cyclic_codes(4, Zmod(4), self_dual="yes")


def closure(ring, rows, move):
    """Return the least code that holds some vectors and is kept by a map."""
    code = RingLinearCode(matrix(ring, rows))
    while (larger := RingLinearCode(matrix(ring, [*code.gens(), *rows, *map(move, code.gens())]))) != code:
        code = larger
    return code


def twists():
    """Yield rings, each with an endomorphism and a derivation as Sage takes them and as functions."""
    for name in "Z/4", "Z/9", "F2+uF2":
        yield pytest.param(ALL[name], None, lambda a: a, lambda a: 0, id=name)
    field = GF(8, "w")
    frobenius = field.frobenius_endomorphism()
    yield pytest.param(field, frobenius, frobenius, lambda a: 0, id="Frobenius")
    derivation = field.derivation(field.gen(), twist=frobenius)
    yield pytest.param(field, derivation, frobenius, derivation, id="derivation")
    for name, image in [("GR(4,2)", lambda w: w**2), ("F2[u]/(u^3)", lambda u: u + u**2), ("F2+uF2", lambda u: 0 * u)]:
        twist = ALL[name].hom([image(ALL[name].gen())])
        yield pytest.param(ALL[name], twist, twist, lambda a: 0, id=f"skew {name}")


@pytest.mark.parametrize(("ring", "twist", "sigma", "delta"), list(twists()))
def test_a_polycyclic_code_is_the_closure_of_its_generators(ring, twist, sigma, delta):
    source, elements = random.Random(0), tables(ring).elements
    polynomials = ring["X"] if twist is None else OrePolynomialRing(ring, twist, "X")
    sizes = set()

    def drawn(degree):
        return polynomials([*source.choices(elements, k=degree), 1])

    for _ in range(8):
        factor, n = drawn(2), source.randint(3, 5)
        modulus = source.choice([drawn(n - 2) * factor, drawn(n - 2) * factor, polynomials.gen() ** n - 1])
        generators = [factor, polynomials(source.choice(elements)) * drawn(1)][: source.randint(1, 2)]

        def times_x(word, n=n, modulus=modulus):
            return [
                delta(word[t]) + (sigma(word[t - 1]) if t else 0) - sigma(word[n - 1]) * modulus[t] for t in range(n)
            ]

        wanted = closure(ring, [each.padded_list(n) for each in generators], times_x)
        assert PolycyclicCode(modulus, generators) == wanted
        assert PolycyclicCode(-modulus, [each + drawn(2) * modulus for each in generators]) == wanted
        sizes.add(wanted.rate())
    assert len(sizes) > 2


def test_the_kinds_of_polycyclic_codes():
    x, field = polygen(Zmod(4)), GF(4, "w")
    y = OrePolynomialRing(field, field.frobenius_endomorphism(), "y").gen()
    negacyclic = PolycyclicCode(x**4 + 1, x + 1)
    assert negacyclic == RingCyclicCode(4, x + 1, -1) and negacyclic.constant() == -1
    assert PolycyclicCode(x**3 - 1, []).cardinality() == PolycyclicCode(x**3 - 2, []).cardinality() == 1
    assert PolycyclicCode(x**3 - 2, x.parent().quotient(x**3 - 2).gen() ** 2) == PolycyclicCode(x**3 - 2, [2, x**2])
    skew = PolycyclicCode(y**2 - 1, y + field.gen())
    assert repr(loads(skew.dumps())) == repr(skew) == "[2, 1] skew cyclic code over GF(4)"
    for error, message, arguments in [
        (TypeError, "modulus must be a polynomial", (7, x)),
        (ValueError, "at least 1", (x**0, x)),
        (ValueError, "leading coefficient", (2 * x**2 + 1, x)),
        (ValueError, "no element of Z/4", (x**3 + x, polygen(Zmod(8)))),
        (ValueError, "no element of Z/4", (x**3 + x, "x")),
        (ValueError, "ring of the modulus", (y**2 - 1, polygen(field))),
        (ValueError, "ring of the modulus", (polygen(field) ** 2, y)),
        (ValueError, "lies in the quotient", (x**3 + x, x.parent().quotient(x**3 - 2).gen())),
    ]:
        with pytest.raises(error, match=message):
            PolycyclicCode(*arguments)


@pytest.mark.parametrize("name", ["Z/2", "Z/4", "Z/9", "GF(4)", "F2+uF2"])
def test_blocks_of_unequal_lengths(name):
    ring, source = ALL[name], random.Random(name)
    known, x = tables(ring), polygen(ring, "X")
    units = [each for each, valuation in zip(known.elements, known.valuations, strict=True) if not valuation]
    for _ in range(5):
        lengths, constants = source.choices(range(1, 6), k=3), source.choices(units, k=3)
        blocks = [[source.choices(known.elements, k=n) for n in lengths] for _ in range(source.randint(1, 2))]

        def shifted(word, lengths=lengths, constants=constants):
            entries = iter(word)
            parts = [list(islice(entries, n)) for n in lengths]
            return [a for part, unit in zip(parts, constants, strict=True) for a in [unit * part[-1], *part[:-1]]]

        wanted = closure(ring, [vector(ring, [a for part in row for a in part]) for row in blocks], shifted)
        code = QuasiTwistedCode(lengths, [list(map(x.parent(), row)) for row in blocks], constants)
        assert code == wanted


def test_the_lengths_and_constants_of_blocks():
    x = polygen(Zmod(4))
    assert QuasiTwistedCode([3, 3], [1, x + 2], -1) == QuasiTwistedCode(3, [1, x + 2], -1)
    assert repr(QuasiTwistedCode([2, 3], [1, x])) == "[5, 4] generalized quasi-cyclic code over Z/4"
    for message, lengths, constants in [
        ("as many lengths", [3], 1),
        ("as many constants", 3, [1]),
        ("unit", 3, [1, 2]),
    ]:
        with pytest.raises(ValueError, match=message):
            QuasiTwistedCode(lengths, [1, x], constants)
