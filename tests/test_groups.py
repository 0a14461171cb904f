"""Automorphism groups and equivalence, against trying every map, and the counts that symmetry speeds up."""

import math
import random
from itertools import permutations, product

import pytest
from rings import RINGS, random_generators, random_matrix, tables
from sage.all import GF, PermutationGroup, Zmod, block_diagonal_matrix, codes, identity_matrix, matrix

from sage_swe import (
    KerdockCode,
    LiftedGolayCode,
    LiftedQRCode,
    Octacode,
    PreparataCode,
    RingLinearCode,
    cyclic_codes,
    swe_options,
)
from sage_swe.algebra.automorphisms import image_of, verified_automorphisms
from sage_swe.algebra.equivalence import EQUIVALENCES, units_of
from sage_swe.solvers import enumerators
from swe_engine.orbits.groups import Monomial


def scrambled(code, source, equivalence="linear"):
    n, units = code.length(), units_of(code._space.ring, equivalence)
    monomial = Monomial(tuple(source.sample(range(n), n)), tuple(source.choices(units, k=n)))
    return code._derived(image_of(code._space, monomial))


def generated_order(code, matrices, units):
    ring, place = code._space.ring, {unit: number for number, unit in enumerate(units)}
    images = [
        [
            t * len(units) + place[ring.multiply(unit, scalar)] + 1
            for t, scalar in zip(*each, strict=True)
            for unit in units
        ]
        for each in verified_automorphisms(matrices, code._alphabet, code._space)
    ]
    return PermutationGroup(images or [()]).order()


def check_canonical(code, source, equivalence="linear"):
    other = scrambled(code, source, equivalence)
    form, transporter = code.canonical_representative(equivalence)
    assert (
        RingLinearCode(code.generator_matrix() * transporter) == form == other.canonical_representative(equivalence)[0]
    )
    answer, certificate = code.is_equivalent(other, equivalence, certificate=True)
    assert answer and RingLinearCode(code.generator_matrix() * certificate) == other


@pytest.mark.parametrize("equivalence", EQUIVALENCES)
@pytest.mark.parametrize("name", RINGS)
def test_against_every_map(name, equivalence):
    source, ring = random.Random(name + equivalence), RINGS[name]
    units = units_of(RingLinearCode(matrix(ring, 1, 1))._space.ring, equivalence)
    n = max(n for n in range(1, 6) if len(units) ** n * math.factorial(n) < 8000)
    for _ in range(2):
        code = RingLinearCode(random_generators(source, ring, n, 1 + int(len(tables(ring).elements) ** (n * 0.6))))
        maps = product(permutations(range(n)), product(units, repeat=n))
        orbit = {image_of(code._space, Monomial(*each)) for each in maps}
        generators, order = code.automorphism_group_gens(equivalence)
        assert order * len(orbit) == len(units) ** n * math.factorial(n)
        assert order == generated_order(code, generators, units)
        check_canonical(code, source, equivalence)
        other = scrambled(code, source)
        assert code.is_equivalent(other, equivalence) == (other._space in orbit)


@pytest.mark.parametrize("name", RINGS)
def test_sums_duals_and_repeated_columns(name):
    source, ring = random.Random(name), RINGS[name]
    block = RingLinearCode(random_generators(source, ring, 4, 300))
    rows = block_diagonal_matrix([scrambled(block, source).generator_matrix() for _ in range(2)] + [matrix(ring, 1, 2)])
    repeated = RingLinearCode(block.generator_matrix().matrix_from_columns([0, 0, 0, 1, 1, 2, 3]))
    twice = RingLinearCode(repeated.parity_check_matrix().matrix_from_columns([*range(7), *range(7), 0]))
    for code in RingLinearCode(rows), repeated, twice, twice.dual_code():
        equivalence = "linear" if ring.cardinality() < 20 else "signed"
        generators, order = code.automorphism_group_gens(equivalence)
        assert order == generated_order(code, generators, units_of(code._space.ring, equivalence))
        assert order == scrambled(code, source, equivalence).automorphism_group_gens(equivalence)[1]
        check_canonical(code, source, equivalence)


@pytest.mark.parametrize(
    ("make", "order"),
    [
        (Octacode, 2688),
        (lambda: LiftedGolayCode(Zmod(4)), 12144),
        (lambda: LiftedGolayCode(Zmod(2)), 244823040),
        (lambda: LiftedGolayCode(Zmod(3)), 190080),
        (lambda: LiftedQRCode(5, GF(4), True), 1080),
        (lambda: KerdockCode(5), 2 * 32 * 31 * 5),
        (lambda: PreparataCode(5), 2 * 32 * 31 * 5),
        (lambda: RingLinearCode(matrix(Zmod(4), 1, 300)), 2**300 * math.factorial(300)),
        (lambda: RingLinearCode(identity_matrix(Zmod(9), 100)), 6**100 * math.factorial(100)),
        (lambda: RingLinearCode(matrix(Zmod(4), [[1] * 200])).dual_code(), 2 * math.factorial(200)),
        (lambda: RingLinearCode(block_diagonal_matrix([Octacode().generator_matrix()] * 6)), 2688**6 * 720),
    ],
    ids=lambda value: "",
)
def test_known_orders(make, order):
    code = scrambled(make(), source := random.Random(0))
    assert code.automorphism_group_gens()[1] == order
    check_canonical(code, source)


def test_permutations_agree_with_sage():
    theirs = codes.HammingCode(GF(2), 3).extended_code()
    ours = RingLinearCode(theirs)
    group = ours.permutation_automorphism_group()
    assert group == codes.LinearCode(theirs.generator_matrix()).permutation_automorphism_group()
    assert all(map(ours.is_permutation_automorphism, group.gens())) and not ours.is_permutation_automorphism([2, 1])
    other = scrambled(ours, random.Random(0), "permutational")
    answer, permutation = ours.is_permutation_equivalent(other, "verbose")
    assert answer and ours.permuted_code(permutation) == other
    assert not ours.is_equivalent(Octacode()) and ours.is_equivalent(
        ours.shortened(0).extended_code(), certificate=True
    ) == (
        False,
        None,
    )


def test_what_is_out_of_reach_is_refused():
    swe_options(max_seconds=10)
    with pytest.raises(ValueError, match="would take"):
        RingLinearCode(random_matrix(random.Random(0), Zmod(4), 100, 200)).automorphism_group_gens()
    with pytest.raises(ValueError, match="ask for 'signed'"):
        LiftedGolayCode(Zmod(2**100)).automorphism_group_gens()
    with pytest.raises(ValueError, match="equivalence must be"):
        Octacode().is_equivalent(Octacode(), "semilinear")


@pytest.mark.parametrize("name", ["Z/4", "Z/9", "GR(4,2)", "F2[u]/(u^3)", "Z4[t]/(t^2+2t+2)", "Z/8"])
def test_enumeration_by_orbits(name):
    ring, tried = RINGS.get(name, Zmod(8)), 0
    cyclic = [
        code for code in cyclic_codes(4 if ring.characteristic() == 9 else 3, ring) if 1 < code.cardinality() < 5000
    ]
    for code in LiftedQRCode(11 if name == "Z/9" else 5 if name == "GR(4,2)" else 7, ring, True), *cyclic:
        for statistic in ["supports", "symbols"] + ["lee", "euclidean"] * name.startswith("Z/"):
            words, counts = code._known.words, []
            plain, *offers = words.ways(statistic)
            for route in plain, *(route for offer in offers for route in offer.ways()):
                words._tallies.clear()
                counts.append(route.run())
            assert all(each == counts[0] for each in counts)
            tried += len(counts) - 1
    assert tried > 4


def test_symmetry_pays_in_an_enumeration():
    swe_options(max_seconds=10)
    weights = LiftedGolayCode(Zmod(8)).lee_weight_distribution()
    assert dict(list(weights.items())[:3]) == LiftedGolayCode(Zmod(8)).weight_counts(
        "lee", list(weights)[2], "information_sets"
    )


def test_a_bare_matrix_looks_for_its_symmetry(monkeypatch):
    monkeypatch.setattr(enumerators, "_SHARE_FOR_A_GROUP", 0.5)
    swe_options(max_seconds=15)
    code = scrambled(LiftedGolayCode(Zmod(8)), random.Random(0), "signed")
    assert code.cost_estimate("lee").seconds > 15
    assert code.lee_weight_distribution() == LiftedGolayCode(Zmod(8)).lee_weight_distribution()
