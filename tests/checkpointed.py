"""
The requests whose checkpoints are in the archives of ``stored``, each in a folder of its name with its answer.

They use public names only, so that they ask the same of every release. Never change one; add another archive.
"""

import random

from alphabets import OTHER_RINGS
from awkward import random_code, self_dual_rows
from rings import RINGS
from sage.all import PolynomialRing, Zmod, identity_matrix, matrix, vector
from sparse_codes import GROSS, bicycle

from sage_swe import AdditiveCode, LiftedQRCode, RingLinearCode, ring_elements, search_codes

GALOIS, RAMIFIED, DUAL_NUMBERS = RINGS["GR(4,2)"], RINGS["Z4[t]/(t^2+2)"], RINGS["F2+uF2"]
Z4U = OTHER_RINGS["Z4+uZ4"]


def drawn(ring, height, length):
    return matrix(ring, height, length, random.Random(0).choices(ring_elements(ring), k=height * length))


def over(ring, length, rank):
    return RingLinearCode(drawn(ring, rank, length))


def with_torsion(modulus, length, rank, doubled):
    rows = random_code(modulus, length, rank).generator_matrix()
    return RingLinearCode(rows[:-doubled].stack(2 * rows[-doubled:]))


def additive(lengths, rank):
    """Return the span of random rows, with so many coordinates of each modulus."""
    source = random.Random(0)
    moduli = [modulus for modulus, count in lengths.items() for _ in range(count)]
    return AdditiveCode([[source.randrange(modulus) for modulus in moduli] for _ in range(rank)], moduli)


def outside_half(code, metric):
    return code.minimum_distance(metric=metric, outside=RingLinearCode(code.generator_matrix()[::2]))


def leader_weight(code, metric):
    return code.weight(code.coset_leader(drawn(code.base_ring(), 99, code.length())[-1], metric), metric)


def listed(words):
    return len(words), min(map(str, words))


def terms(polynomial):
    """Return the number of terms, and a value that depends on each."""
    return polynomial.number_of_terms(), polynomial(*range(2, polynomial.parent().ngens() + 2))


def double_circulants(ring, size):
    row = vector(PolynomialRing(ring, size, "b").gens())
    return identity_matrix(row.base_ring(), size).augment(matrix(size, size, lambda i, j: row[(j - i) % size]))


def found(*arguments, **options):
    return listed([values for values, _ in search_codes(*arguments, **options)])


def uneven(element):
    return (0, 2, 3, 5, 4, 5, 3, 2)[int(element)]


REQUESTS = {
    "pairs-of-all-words": lambda: random_code(4, 20, 10).weight_distribution("disjoint"),
    "pairs-of-orbits": lambda: LiftedQRCode(23, Zmod(8), extended=True).weight_distribution("disjoint"),
    "pairs-with-stabilisers": lambda: LiftedQRCode(31, Zmod(16), extended=True).weight_distribution("disjoint"),
    "pairs-of-sieved-orbits": lambda: LiftedQRCode(31, Zmod(4), extended=True).weight_distribution("disjoint"),
    "pairs-by-cells": lambda: LiftedQRCode(31, Zmod(4)).weight_distribution("disjoint"),
    "pairs-galois": lambda: LiftedQRCode(13, GALOIS, extended=True).weight_distribution("disjoint"),
    "pairs-ramified": lambda: over(RAMIFIED, 10, 5).weight_distribution("disjoint"),
    "words-supports": lambda: with_torsion(4, 20, 8, 2).weight_distribution("enumeration"),
    "words-symbols": lambda: terms(random_code(4, 16, 7).complete_weight_enumerator()),
    "words-lee": lambda: random_code(8, 12, 5).lee_weight_distribution("enumeration"),
    "words-euclidean": lambda: random_code(8, 12, 5).euclidean_weight_distribution("enumeration"),
    "words-by-orbits": lambda: LiftedQRCode(17, Zmod(8)).lee_weight_distribution("enumeration"),
    "words-galois": lambda: over(GALOIS, 9, 4).weight_distribution("enumeration"),
    "words-ramified": lambda: over(RAMIFIED, 9, 4).weight_distribution("enumeration"),
    "group-hamming": lambda: over(Z4U, 12, 5).weight_distribution("enumeration"),
    "group-lee": lambda: random_code(6, 16, 7).lee_weight_distribution("enumeration"),
    "group-euclidean": lambda: random_code(6, 16, 7).euclidean_weight_distribution("enumeration"),
    "group-tables": lambda: additive({2: 5, 3: 5, 6: 6}, 6).lee_weight_distribution("enumeration"),
    "group-wide-tables": lambda: terms(random_code(30, 9, 2).complete_weight_enumerator()),
    "fibres-count": lambda: additive({2: 12, 4: 22}, 14).lee_weight_distribution(),
    "fibres-lightest": lambda: additive({2: 60, 4: 64}, 30).minimum_lee_distance(),
    "blocks-lightest": lambda: random_code(6, 40, 18).minimum_lee_distance("information_sets"),
    "blocks-count": lambda: over(Z4U, 20, 9).weight_counts("hamming", 8, "information_sets"),
    "blocks-list": lambda: listed(random_code(6, 30, 14).words_of_weight(14, "lee")),
    "blocks-coset": lambda: leader_weight(random_code(6, 32, 14), "lee"),
    "light-galois": lambda: over(GALOIS, 32, 15).minimum_distance("information_sets", "homogeneous"),
    "light-ramified": lambda: over(RAMIFIED, 32, 14).weight_counts("hamming", 11, "information_sets"),
    "light-twos": lambda: over(DUAL_NUMBERS, 72, 34).minimum_homogeneous_distance("information_sets"),
    "light-images": lambda: LiftedQRCode(71, Zmod(4), extended=True).minimum_lee_distance("information_sets"),
    "light-own-weight": lambda: random_code(8, 54, 26).minimum_distance("information_sets", uneven),
    "light-euclidean": lambda: random_code(8, 40, 20).minimum_euclidean_distance("information_sets"),
    "light-list": lambda: listed(random_code(5, 54, 23).words_of_weight(16)),
    "light-coset": lambda: leader_weight(random_code(8, 40, 18), "lee"),
    "light-outside": lambda: outside_half(random_code(3, 84, 40), "hamming"),
    "light-walked-among-collisions": lambda: random_code(8, 40, 12).weight_counts("lee", 38, "collisions"),
    "light-collisions": lambda: with_torsion(8, 42, 24, 3).weight_counts("lee", 14, "collisions"),
    "screen-all": lambda: found(double_circulants(Zmod(4), 5), 6, "lee"),
    "screen-random": lambda: found(double_circulants(DUAL_NUMBERS, 6), 6, "homogeneous", trials=700, seed=1),
    "screen-self-dual": lambda: found(double_circulants(Zmod(5), 4), 2, "lee", self_dual=True),
    "screen-other-ring": lambda: found(double_circulants(Zmod(6), 4), 4, "lee"),
}

LIGHT_RESIDUES = {
    "triples": lambda: terms(LiftedQRCode(71, Zmod(4), extended=True).symmetrized_weight_enumerator()),
    "triples-type-1": lambda: terms(
        RingLinearCode(self_dual_rows(random.Random(0), 44, 21)).symmetrized_weight_enumerator()
    ),
    "light-roots": lambda: terms(LiftedQRCode(47, Zmod(9), extended=True).symmetrized_weight_enumerator()),
    "light-roots-galois": lambda: LiftedQRCode(37, GALOIS, extended=True).weight_distribution(),
    "light-residues-count": lambda: LiftedQRCode(103, Zmod(4), extended=True).weight_counts("lee", 28),
}

SLICES = {"light-residues-by-slices": lambda: LiftedQRCode(103, Zmod(4), extended=True).weight_counts("lee", 26)}

SOLVING = {
    "screen-solved-all": lambda: found(double_circulants(DUAL_NUMBERS, 5), 4, "lee", self_dual="solve"),
    "screen-solved-random": lambda: found(double_circulants(Zmod(25), 4), 4, trials=20, seed=1, self_dual="solve"),
}

HUNTS = {"hunt": lambda: random_code(2, 900, 450).word_lighter_than(167).hamming_weight() < 167}


def sparse_checks(ring):
    x, z = bicycle(*GROSS, ring)
    return RingLinearCode(z).dual_code().word_lighter_than(11, outside=RingLinearCode(x))


def ring_with_a_chord(n):
    entries = {(a % n, t): 1 for t in range(n) for a in (t, t + 1)} | {(0, n): 1, (900, n): 1}
    return RingLinearCode(matrix(Zmod(2), n, n + 1, entries, sparse=True)).dual_code()


SPARSE = {"clusters": lambda: sparse_checks(Zmod(7)), "cycles": lambda: ring_with_a_chord(2000).minimum_distance()}


def by_halves(code, metric="hamming"):
    half = code.length() // 2
    return listed(code.split_weight_counts([range(half), range(half, code.length())], metric).items())


SUBSETS = {
    "sets-of-a-field": lambda: random_code(101, 22, 11).weight_distribution("supports"),
    "sets-of-a-chain-ring": lambda: random_code(101**3, 16, 7).weight_distribution("supports"),
    "sets-of-another-ring": lambda: over(Z4U, 8, 4).weight_distribution("supports"),
    "sets-hierarchy": lambda: random_code(3, 28, 14).generalized_hamming_weights(),
    "split-by-keys": lambda: by_halves(random_code(2, 48, 24)),
    "split-by-places": lambda: by_halves(random_code(2003, 40, 3)),
}

PARTS = {
    "split-by-valuations": lambda: by_halves(random_code(3**5, 12, 3), "homogeneous"),
    "split-by-norms": lambda: by_halves(random_code(12, 40, 6), "lee"),
}


ARCHIVES = {
    "every-job-3": REQUESTS,
    "light-residues-3": LIGHT_RESIDUES,
    "slices-3": SLICES,
    "hunts-3": HUNTS,
    "solving-3": SOLVING,
    "sparse-3": SPARSE,
    "subsets-3": SUBSETS,
    "parts-3": PARTS,
}
