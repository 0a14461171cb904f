"""The methods that additive codes share with codes over rings, against the set of their words."""

import random
from collections import Counter
from copy import deepcopy
from itertools import combinations, permutations, product
from math import gcd, isqrt, lcm, log, prod

import pytest
from sage.all import GF, QQ, ZZ, Zmod, matrix, prime_divisors
from sage.misc import sage_unittest

from sage_swe import AdditiveCode, Octacode, RingLinearCode, associate_classes, swe_options
from sage_swe.distance.lattice import theta_of_words

MODULI = [[2, 2, 4, 4], [4, 2, 4, 2, 4], [8, 2, 4, 8], [3, 9, 3, 9], [6, 4, 3, 6], [2, 3, 5, 2], [12, 2, 12], [4] * 4]


def plus(first, second, moduli):
    return tuple((a + b) % m for a, b, m in zip(first, second, moduli, strict=True))


def span(rows, moduli):
    words = {(0,) * len(moduli)}
    for row in rows:
        words = {plus(word, [k * a for a in row], moduli) for word in words for k in range(lcm(*moduli))}
    return words


def are_orthogonal(first, second, moduli):
    common = lcm(*moduli)
    return sum(a * b * (common // m) for a, b, m in zip(first, second, moduli, strict=True)) % common == 0


def vectors(moduli):
    return list(product(*map(range, moduli)))


def words_of(code):
    return {tuple(map(int, word)) for word in code}


def drawn(moduli, salt=""):
    """Yield codes from the zero code to large ones, each with its words."""
    source = random.Random(f"{moduli} {salt}")
    for count in 0, 1, 1, 2, 2, 3, 5:
        factors = source.choices([1, 1, 2, 3], k=count)
        rows = [[factor * source.randrange(m) for m in moduli] for factor in factors]
        yield AdditiveCode(rows, moduli), span(rows, moduli)


each_alphabet = pytest.mark.parametrize("moduli", MODULI, ids=str)


@each_alphabet
def test_duals_and_hulls(moduli):
    for code, words in drawn(moduli):
        dual = {v for v in vectors(moduli) if all(are_orthogonal(v, word, moduli) for word in words)}
        assert (words_of(code.dual_code()), words_of(code.hull())) == (dual, words & dual)
        assert (code.is_lcd(), code.is_self_orthogonal()) == (len(words & dual) == 1, words <= dual)
        assert code.is_self_dual() == (words == dual)
        extended = code.extended_code()
        assert extended.punctured(len(moduli)) == code and extended.cardinality() == len(words)
        assert all(are_orthogonal(word, [1] * len(word), extended.moduli()) for word in words_of(extended))


@pytest.mark.parametrize(
    ("rows", "moduli"),
    [
        ([[2, 0, 0, 0, 0], [0, 1, 0, 1, 0], [0, 0, 2, 0, 0], [0, 0, 0, 0, 2]], [4, 2, 4, 2, 4]),
        ([[3, 0, 0, 3], [0, 3, 0, 0], [0, 0, 2, 0], [2, 0, 0, 0]], [18, 9, 4, 18]),
    ],
)
def test_neighbors(rows, moduli):
    source = random.Random(1)
    rows = [row for row in rows if all(are_orthogonal(row, other, moduli) for other in rows)]
    while len(words := span(rows, moduli)) ** 2 < prod(moduli):
        x = source.choice(vectors(moduli))
        rows += [x] if all(are_orthogonal(x, row, moduli) for row in [x, *rows]) else []
    code = AdditiveCode(rows, moduli)
    isotropic = [x for x in vectors(moduli) if x not in words and are_orthogonal(x, x, moduli)]
    for x in source.sample(isotropic, 5):
        expected = span([x, *(word for word in words if are_orthogonal(word, x, moduli))], moduli)
        assert words_of(code.neighbor(x)) == expected and code.neighbor(x).is_self_dual()
    with pytest.raises(ValueError, match="orthogonal to itself"):
        code.neighbor([1] + [0] * (len(moduli) - 1))


@each_alphabet
def test_codes_from_two(moduli):
    for (code, words), (other, theirs) in zip(drawn(moduli), drawn(moduli, "other"), strict=True):
        if len(words) * len(theirs) < 3000:
            assert words_of(code.u_u_plus_v_code(other)) == {u + plus(u, v, moduli) for u in words for v in theirs}
            assert words_of(code + other) == {plus(u, v, moduli) for u in words for v in theirs}
        assert words_of(code & other) == words & theirs
    for (code, words), (other, theirs) in zip(drawn(moduli), drawn([9, 2]), strict=True):
        assert words_of(code.direct_sum(other)) == {u + v for u in words for v in theirs}
        if code.rank() == other.rank():
            rows = [[*u, *v] for u, v in zip(code.gens(), other.gens(), strict=True)]
            assert words_of(code.juxtapose(other)) == span(rows, [*moduli, 9, 2])
        else:
            with pytest.raises(ValueError, match="same rank"):
                code.juxtapose(other)


@each_alphabet
def test_permutations(moduli):
    source = random.Random(3)
    orders = list(permutations(range(len(moduli))))
    for (code, words), (other, theirs) in zip(drawn(moduli), drawn(moduli, "other"), strict=True):
        images = {p: ([moduli[t] for t in p], {tuple(word[t] for t in p) for word in words}) for p in orders}
        for p, image in images.items():
            assert code.is_permutation_automorphism([t + 1 for t in p]) == (image == (moduli, words))
        assert code.is_permutation_equivalent(other) == ((moduli, theirs) in images.values())
        p = source.choice(orders)
        moved = code.permuted_code([t + 1 for t in p])
        assert (list(moved.moduli()), words_of(moved)) == images[p]
        answer, found = code.is_permutation_equivalent(moved, "verbose")
        assert answer and code.permuted_code(found) == moved


def shifted(word, moduli, constant):
    blocks = {m: [a for a, own in zip(word, moduli, strict=True) if own == m] for m in moduli}
    turned = {m: iter([constant * block[-1] % m, *block[:-1]]) for m, block in blocks.items()}
    return tuple(next(turned[m]) for m in moduli)


@each_alphabet
@pytest.mark.parametrize("constant", [1, -1, 7])
def test_shifts(moduli, constant):
    for code, words in drawn(moduli):
        assert code.is_cyclic(constant) == all(shifted(word, moduli, constant) in words for word in words)
        orbit = [max(words)]
        for _ in range(12):
            orbit.append(shifted(orbit[-1], moduli, constant))
        assert AdditiveCode(orbit, moduli).is_cyclic(constant)
    with pytest.raises(ValueError, match="prime to all moduli"):
        code.is_cyclic(moduli[0])


@each_alphabet
def test_information_sets_rate_and_components(moduli):
    n = len(moduli)
    subsets = [chosen for size in range(n + 1) for chosen in combinations(range(n), size)]
    for code, words in drawn(moduli):
        enough = [s for s in subsets if len({tuple(word[t] for t in s) for word in words}) == len(words)]
        least = [s for s in enough if not any(set(other) < set(s) for other in enough)]
        assert [s for s in subsets if code.is_information_set(s)] == least and code.information_set() in least
        assert float(code.rate()) == pytest.approx(log(len(words)) / log(prod(moduli)))
        primes = prime_divisors(prod(moduli))
        for p, component in zip(primes, code.components(), strict=True):
            powers = [(t, gcd(m, p**9)) for t, m in enumerate(moduli) if m % p == 0]
            assert list(component.moduli()) == [power for _, power in powers]
            assert words_of(component) == {tuple(word[t] % power for t, power in powers) for word in words}
        if len(primes) > 1:
            with pytest.raises(ValueError, match="components"):
                code.residue_code()
        else:
            residues = code.residue_code().generator_matrix().row_space()
            assert words_of(residues) == {tuple(a % primes[0] for a in word) for word in words}


def terms(words, moduli, classes_of):
    variables = [(m, {int(a) for a in each}) for m in sorted(set(moduli)) for each in classes_of(m)]
    entries = (list(zip(word, moduli, strict=True)) for word in words)
    return Counter(tuple(sum(own == m and a in c for a, own in word) for m, c in variables) for word in entries)


@each_alphabet
def test_enumerators(moduli):
    for code, words in drawn(moduli):
        complete = terms(words, moduli, lambda m: [[a] for a in range(m)])
        assert {tuple(e): count for e, count in code.complete_weight_enumerator().dict().items()} == complete
        expected = terms(words, moduli, lambda m: associate_classes(Zmod(m)))
        swe = code.symmetrized_weight_enumerator()
        assert {tuple(e): count for e, count in swe.dict().items()} == expected
        point = range(2, 2 + swe.parent().ngens())
        assert code.evaluate_swe(point) == sum(count * prod(map(pow, point, e)) for e, count in expected.items())
        assert all(code.swe_coefficient(e) == count for e, count in expected.items())
    sage_unittest.TestSuite(code).run(raise_on_failure=True)


def test_the_names_of_the_variables():
    code = AdditiveCode([[1, 1, 1]], [4, 2, 4])
    assert code.symmetrized_weight_enumerator().parent().variable_names() == ("x2_0", "z2", "x4_0", "x4_1", "z4")
    assert str(code.complete_weight_enumerator("abcdef")) == "a*c^2 + b*d^2 + a*e^2 + b*f^2"
    for method in code.evaluate_swe, code.swe_coefficient:
        with pytest.raises(ValueError, match="5 variables, x2_0, z2, x4_0, x4_1, z4, not 3"):
            method([1, 1, 1])
    same = AdditiveCode(Octacode().generator_matrix(), [4] * 8)
    assert same.symmetrized_weight_enumerator() == Octacode().symmetrized_weight_enumerator()
    assert same.complete_weight_enumerator() == Octacode().complete_weight_enumerator()


@each_alphabet
def test_lattices(moduli):
    reach = range(-isqrt(11), isqrt(11) + 1)
    short = [(sum(a * a for a in v), plus(v, [0] * len(v), moduli)) for v in product(reach, repeat=len(moduli))]
    for code, words in drawn(moduli):
        basis = code.construction_a_lattice().basis_matrix()
        assert abs(basis.det()) * len(words) == prod(moduli) and all(row in code for row in basis)
        for prec in 1, 2, 4, 5, 12:
            expected = Counter(norm for norm, word in short if norm < prec and word in words)
            assert code.theta_series(prec).dict() == expected
        assert theta_of_words(code._space, 12, filter(any, words)) == expected


@pytest.mark.parametrize(
    "code",
    [Octacode(), RingLinearCode(matrix(Zmod(6), [[1, 2, 3]])), AdditiveCode([[1, 1, 2]], [4, 2, 4])],
    ids=range(3),
)
def test_an_estimate_takes_any_weight_that_the_request_takes(code):
    def own(entry):
        return ZZ(entry) ** 2

    size = code.base_ring().cardinality()
    table = {2: "Lee", 4: own} if isinstance(code, AdditiveCode) else {a: a for a in range(size)}
    for task in "LEE", "Hamming", own, table:
        fresh = deepcopy(code)
        assert fresh.cost_estimate(task).seconds > 0
        fresh.weight_counts(task)
        assert fresh.cost_estimate(task).seconds == 0
    assert code.cost_estimate("SWE") == code.cost_estimate() and code.cost_estimate("Complete").seconds < 1
    with pytest.raises(ValueError, match="positive integer"):
        code.cost_estimate(lambda entry: 0)
    with pytest.raises(ValueError, match="task must be"):
        code.cost_estimate(None)


def test_each_method_is_there_or_says_why_not():
    code, linear = AdditiveCode([[1, 1]], [2, 4]), RingLinearCode(matrix(GF(2), [[1, 1]]))
    public = [name for name in dir(RingLinearCode) if name[0] != "_" and hasattr(linear, name)]
    absent = [name for name in public if not hasattr(code, name)]
    assert "torsion_code" in absent
    for name in absent:
        with pytest.raises(AttributeError, match=rf"an additive code has no {name}\(\), as "):
            getattr(code, name)


def test_a_summand_takes_its_transform_with_a_root_of_its_own_order():
    with swe_options(max_seconds=5):
        series = AdditiveCode([[1, 1, 5]], [2, 1009, 70001]).theta_series(6)
    assert series.list() == [1, 6, 12, 8, 6, 24]  # the code holds all vectors, so these count sums of three squares


def test_a_fractional_weight_is_named():
    with pytest.raises(ValueError, match="positive integer, but 1 has the weight 1/2"):
        RingLinearCode(matrix(Zmod(4), [[1, 1]])).minimum_distance(metric=lambda a: QQ(a.lift()) / 2)
