"""What an error advises works, if it is followed."""

import ast
import inspect
import re
from pathlib import Path

import pytest
import sage.all
from sage.coding.decoder import DecodingError

import sage_swe

SETUP = """
Z4 = Zmod(4)
x = polygen(Z4)
F4 = GF(4, "w")
w = F4.gen()
GR = GaloisRing(4, 2)
LOCAL = Z4["x"].quotient("x^2", "u")
PLANE = PolynomialRing(GF(2), "u,v").quotient(["u^2", "v^2", "u*v"])
M = matrix(Z4, [[1, 1, 2], [0, 2, 2]])
C = RingLinearCode(M)
OCTACODE = Octacode()
A = AdditiveCode([[1, 1, 1]], [2, 4, 4])
Z6 = RingLinearCode(matrix(Zmod(6), [[1, 2, 3], [0, 2, 2]]))
NO_FROBENIUS = RingLinearCode(matrix(PLANE, [[PLANE.gen(0)]]))
HAMMING = codes.HammingCode(GF(2), 3)
CYCLIC = codes.CyclicCode(length=7, generator_pol=polygen(GF(2)) ** 3 + polygen(GF(2)) + 1)
DEEP = LiftedGolayCode(Zmod(128))
def ones(ring):
    return RingLinearCode(matrix(ring, [[1, 1]]))
def units(ring):
    return RingLinearCode(matrix(ring, [[1, ring.gen()]]))
"""

# A request that fails, the advice in its error, and a true statement that follows the advice.
CASES = r"""
OCTACODE.weight_distribution("lee")
    weight_counts('lee') or minimum_distance(metric='lee')
    OCTACODE.weight_counts('lee')[6] == 112 and OCTACODE.minimum_distance(metric='lee') == 6
A.spectrum("euclidean")
    weight_counts('euclidean') or minimum_distance(metric='euclidean')
    A.weight_counts('euclidean') == {0: 1, 3: 2, 8: 1} and A.minimum_distance(metric='euclidean') == 3
OCTACODE.minimum_distance("lee")
    minimum_distance(metric='lee')
    OCTACODE.minimum_distance(metric='lee') == 6
Z6.weight_distribution("disjoint")
    take 'enumeration', or let it be chosen
    Z6.weight_distribution('enumeration') == Z6.weight_distribution() == [1, 0, 9, 8]
ones(Zmod(8)).lee_weight_distribution("disjoint")
    only 'enumeration', 'information_sets' and 'collisions'
    all(ones(Zmod(8)).lee_weight_distribution(a)[8] == 1 for a in ('enumeration', 'information_sets', 'collisions'))
ones(Zmod(6)).weight_counts("lee", 2, "collisions")
    take 'information_sets'
    ones(Zmod(6)).weight_counts("lee", 2, 'information_sets') == {0: 1, 2: 2}
DEEP.lee_weight_distribution()
    ask for Hamming or homogeneous weights or the swe
    DEEP.weight_distribution()[8] == 759
DEEP.covering_radius("lee")
    ask for coset_leader()
    DEEP.coset_leader([1] + [0] * 23, "lee").support() == [0]
DEEP.list()
    iterate over the code
    next(iter(DEEP)) == 0
DEEP.words_of_weight(24)
    ask for weight_counts()
    sum(DEEP.weight_counts().values()) == 128**12
DEEP.addition_table()
    give the words of a small subcode
    DEEP.addition_table(elements=RingLinearCode(matrix([64 * DEEP.gens()[0]])).list()).table() == [[0, 1], [1, 0]]
ones(Zmod(2**60)).gray_map([1, 1])
    ask for gray_image_parameters()
    ones(Zmod(2**60)).gray_image_parameters() == (2**60, 2**60, 2**59)
C.symmetrized_weight_enumerator(algorithm="lee")
    must be 'disjoint', 'enumeration', 'supports' or None
    len({C.symmetrized_weight_enumerator(algorithm=a) for a in ('disjoint', 'enumeration', None)}) == 1
LiftedGolayCode(Zmod(2**100)).symmetrized_weight_enumerator()
    ask for a weight distribution, swe_coefficient() or evaluate_swe()
    (G := LiftedGolayCode(Zmod(2**100))).swe_coefficient([0] * 100 + [24]) == 1 == G.evaluate_swe([1] * 101) / 2**1200
ones(GR).lee_weight_distribution()
    ask for homogeneous weights, or give a metric of your own
    ones(GR).homogeneous_weight_distribution()[6] == 12 and ones(GR).weight_counts(lambda a: int(a != 0))[2] == 15
ones(LOCAL).euclidean_weight_distribution()
    take the image() under your Gray map
    ones(LOCAL).image(lambda a: (a[1], a[0] + a[1]), Z4).minimum_lee_distance() == 2
ones(LOCAL).gray_image()
    give your own map to image()
    ones(LOCAL).image(lambda a: (a[1], a[0] + a[1]), Z4).cardinality() == 16
C.image(lambda a: (a.lift() // 2, (a.lift() + 1) // 2), GF(2))
    ask for gray_image() or give its weights as a metric
    C.gray_image().minimum_distance() == C.minimum_distance(metric={1: 1, 2: 2, 3: 1})
ones(GF(2)).image(lambda a: [a], F4)
    map to Zmod(2) instead
    ones(GF(2)).image(lambda a: [a], Zmod(2)).cardinality() == 2
NO_FROBENIUS.homogeneous_weight_distribution()
    give a metric of your own
    NO_FROBENIUS.weight_counts(lambda a: 2 * (a != 0)) == {0: 1, 2: 1}
NO_FROBENIUS.parity_check_matrix()
    ask for dual_code(), or test a vector with `in`
    NO_FROBENIUS.dual_code().cardinality() == 4 and [PLANE.gen(1)] not in NO_FROBENIUS
A.weight_counts({1: 1, 2: 3, 3: 1})
    {2: 'hamming', 4: {1: 1, 2: 3, 3: 1}}
    A.weight_counts({2: 'hamming', 4: {1: 1, 2: 3, 3: 1}}) == {0: 1, 3: 2, 6: 1}
C.dimension()
    ask for rank() or type()
    (C.rank(), C.type()) == (2, (1, 1))
Z6.dimension()
    ask for rank() or cardinality()
    (Z6.rank(), Z6.cardinality()) == (2, 18)
C.basis()
    ask for gens()
    RingLinearCode(matrix(C.gens())) == C
C.redundancy_matrix()
    ask for standard_form()
    C.standard_form()[0].generator_matrix() == M
Z6.systematic_generator_matrix()
    ask for generator_matrix()
    RingLinearCode(Z6.generator_matrix()) == Z6
OCTACODE.systematic_generator_matrix([0, 1, 2, 5])
    information_set() gives one
    OCTACODE.systematic_generator_matrix(OCTACODE.information_set())[:, :4] == 1
Z6.type()
    components() gives the codes over the local factors
    [each.type() for each in Z6.components()] == [(1,), (2,)]
Z6.residue_code()
    ask each of the components() for its residue code
    [each.residue_code().dimension() for each in Z6.components()] == [1, 2]
C.hermitian_dual_code()
    ask for dual_code()
    C.dual_code().cardinality() == 8
AdditiveCode([[1, 1]], [2, 8]).z2z4_type()
    ask for type()
    AdditiveCode([[1, 1]], [2, 8]).type() == {(8, 8): 1}
ones(Z4) + ones(Zmod(8))
    convert the second with RingLinearCode(C).change_ring(R)
    ones(Z4) + RingLinearCode(ones(Zmod(8))).change_ring(Z4) == ones(Z4)
LiftedQRCode(7, Z4).is_subcode(CYCLIC)
    convert the first with RingLinearCode(C).change_ring(R)
    RingLinearCode(LiftedQRCode(7, Z4)).change_ring(GF(2)).is_subcode(CYCLIC)
C.quotient(C)
    D.syndrome(word) tells the cosets of a subcode D apart
    len({tuple(RingLinearCode(M[1:]).syndrome(word)) for word in C}) == 4
C * C
    take the tensor_product of the generator matrices
    RingLinearCode(C.generator_matrix().tensor_product(C.generator_matrix())) == C.product_code(C)
C.hom([C[0], C[0]])
    multiply its words or its generator_matrix() by a matrix
    C[1] * matrix(Z4, 3, 1, [1, 1, 1]) == (C.generator_matrix() * matrix(Z4, 3, 1, [1, 1, 1]))[0]
C.inject_variables()
    gens() returns the generators
    C.gens() == tuple(M)
A.export("magma")
    export its embedded_code()
    AdditiveCode.from_magma(read_matrix(A.embedded_code().export("magma"), Z4), A.moduli()) == A
A.dimension()
    ask for invariants() or gens()
    A.invariants() == (4,) and AdditiveCode(A.gens(), A.moduli()) == A
A.systematic_generator_matrix()
    ask for standard_form()
    A.standard_form()[0] == A
A.change_ring(GF(2))
    give a map of the entries to image()
    A.image(lambda a: [4 // a.modulus() * a.lift()], Z4).cardinality() == 4
A.is_type_ii()
    ask for is_self_dual() and divisor()
    (A.is_self_dual(), A.divisor("lee")) == (False, 1)
A.torsion_code(1)
    ask its embedded_code()
    A.embedded_code().torsion_code(1).dimension() == 1
pari(C)
    convert its generator_matrix()
    pari(C.generator_matrix()).matsize() == [2, 3]
C.weight("112")
    give a vector or a list
    C.weight([1, 1, 2]) == C.weight(vector([1, 1, 2])) == 3
C.weight(vector(GF(3), [1, 1, 2]))
    give integers or elements of that ring
    C.weight(vector(Z4, [1, 1, 2])) == 3
RingLinearCode([[1, 1]])
    matrix(Zmod(4), rows)
    RingLinearCode(matrix(Zmod(4), [[1, 1]])).cardinality() == 4
RingLinearCode(M, 2)
    RingLinearCode(M.change_ring(Zmod(2)))
    RingLinearCode(M.change_ring(Zmod(2))).cardinality() == 2
GaloisRing(2, 2, 3)
    type GaloisRing(2^2, 3)
    GaloisRing(2**2, 3).cardinality() == 64
C.automorphism_group_gens("semilinear")[0][0] * C[1]
    type word * g, or g(word)
    all(C[1] * g == g(C[1]) in C for g in C.automorphism_group_gens("semilinear")[0])
ones(Zmod(2 * 4099)).automorphism_group_gens("linear")
    ask for 'signed'
    ones(Zmod(2 * 4099)).automorphism_group_gens('signed')[1] == 4
OCTACODE.decoder("Syndrome", 0).decode_to_code([1] + [0] * 7)
    try 'NearestNeighbor'
    OCTACODE.decode_to_code([1] + [0] * 7, 'NearestNeighbor') == 0
OCTACODE.decoder("Lifted", metric="lee")
    take 'NearestNeighbor'
    OCTACODE.decoder('NearestNeighbor', metric="lee").decoding_radius() == 2
ones(LOCAL).decoder("Lifted")
    take 'NearestNeighbor'
    ones(LOCAL).decode_to_code([1, 1], 'NearestNeighbor') == vector(LOCAL, [1, 1])
OCTACODE.decoder("Lifted", torsion_decoder="Syndrome")
    C.residue_code().decoder()
    OCTACODE.decode_to_code([1] + [0] * 7, "Lifted", torsion_decoder=OCTACODE.residue_code().decoder()) == 0
C.decoder("Nearest")
    choose from
    all(C.decode_to_code(C[1], name) == C[1] for name in C.decoders_available())
LeeErrorChannel(C, 1)
    C.ambient_space()
    C.weight(LeeErrorChannel(C.ambient_space(), 1)(C.zero()), "lee") == 1
RingLinearCode(OCTACODE).partial_weight_enumerator(2, 1)
    a LiftedCyclicCode or LiftedQRCode has them all
    LiftedQRCode(7, Z4, extended=True).partial_weight_enumerator(2, 1) == OCTACODE.partial_weight_enumerator(2, 1)
RingCyclicCode(7, 2 * x).generator_polynomial()
    ask for generator_polynomials()
    RingCyclicCode(7, 2 * x).generator_polynomials() == [2]
LiftedQRCode(7, Z4, extended=True).generator_polynomial()
    build it with extended=False
    LiftedQRCode(7, Z4, extended=False).generator_polynomial().degree() == 3
LiftedCyclicCode(CYCLIC.extended_code(), Z4)
    pass code.punctured([7]) with extended=True
    LiftedCyclicCode(CYCLIC.extended_code().punctured([7]), Z4, extended=True).minimum_lee_distance() == 6
LiftedCyclicCode(HAMMING, Z4)
    RingLinearCode(G.change_ring(ZZ).change_ring(R))
    RingLinearCode(HAMMING.generator_matrix().change_ring(ZZ).change_ring(Z4)).residue_code() == HAMMING
LiftedQRCode(8, Z4)
    give 7 and extended=True
    LiftedQRCode(7, Z4, extended=True).length() == 8
LiftedQRCode(11, Z4)
    such as Zmod(3), or a GaloisRing of even degree
    LiftedQRCode(11, Zmod(3)).dimension() == LiftedQRCode(11, GR).dimension() == 6
DoubleCirculantCode([1, 2])
    vector(Zmod(4), [1, 2])
    DoubleCirculantCode(vector(Zmod(4), [1, 2])).cardinality() == 16
search_codes(M, 2)
    matrix.circulant(P.gens()) for P = PolynomialRing(Zmod(4), 5, 'a')
    next(search_codes(matrix.circulant(PolynomialRing(Zmod(4), 5, 'a').gens()), 2))
macwilliams_transform(ones(F4).symmetrized_weight_enumerator(), 4)
    q=4 for 4 residues
    macwilliams_transform(ones(F4).symmetrized_weight_enumerator(), q=4) == ones(F4).symmetrized_weight_enumerator()
read_matrix("1 2 3", F4)
    pass numbering='digits' if the digits of an integer are coefficients, numbering='integers' to reduce it
    [read_matrix("1 2 3", F4, numbering=each).list() for each in ('digits', 'integers')] == [[1, w, w + 1], [1, 0, 1]]
read_matrix("1 b", F4)
    numbering={'b': ...}
    read_matrix("1 b", F4, numbering={'b': w}).list() == [1, w]
read_matrix(r"1 \bar{w}", GF(8, "w"))
    say what it is with numbering=
    read_matrix(r"1 \bar{w}", GF(8, "w"), numbering={"w\u0304": 0}).list() == [1, 0]
read_matrix("[[Z(9)]]", GF(9, "i", modulus=[1, 0, 1]))
    numbering={'Z(9)': ...}
    read_matrix("[[Z(9)]]", F9 := GF(9, "i", modulus=[1, 0, 1]), numbering={'Z(9)': F9.gen() + 2})[0, 0] == F9.gen() + 2
read_matrix("1012\n2101", Zmod(16))
    put commas between the entries
    read_matrix("10,12\n2,1", Zmod(16)).list() == [10, 12, 2, 1]
read_matrix("Matrix(Integers(8), [[1, 2]])", Z4)
    read it over that ring, or take the name out
    read_matrix("Matrix(Integers(8), [[1, 2]])", Zmod(8)).list() == [1, 2] == read_matrix("[[1, 2]]", Z4).list()
read_matrix("Z2Z4AdditiveCode([[2, 1, 1]], 1)", Z4)
    as for AdditiveCode.from_magma, take the name out
    AdditiveCode.from_magma(read_matrix("[[2, 1, 1]]", Z4), [2, 4, 4]) == A
"""
LINES = [line.strip() for line in CASES.strip().splitlines()]
TRIPLES = list(zip(LINES[::3], LINES[1::3], LINES[2::3], strict=True))


@pytest.fixture(scope="module")
def names():
    found = vars(sage.all) | {name: getattr(sage_swe, name) for name in sage_swe.__all__}
    exec(SETUP, found)
    return found


@pytest.mark.parametrize(("failing", "advice", "followed"), TRIPLES, ids=LINES[::3])
def test_the_advice_works(names, failing, advice, followed):
    errors = ValueError, TypeError, NotImplementedError, AttributeError, DecodingError
    with pytest.raises(errors, match=re.escape(advice)):
        eval(failing, names)
    assert eval(followed, names)


def test_no_conversion_is_advised_where_none_works(names):
    for failing in "ones(Z4) + ones(Zmod(9))", "LiftedCyclicCode(LinearCode(matrix(F4, [[1, w, 0]])), GR)":
        with pytest.raises(ValueError, match=r"same ring|not cyclic") as caught:
            eval(failing, names)
        assert "change_ring" not in str(caught.value)


def messages():
    """Yield the strings of the package that are no docstrings."""
    for package in "sage_swe", "swe_engine":
        for path in (Path(sage_swe.__file__).parents[1] / package).rglob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text())))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            for node in nodes:
                if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings:
                    yield node.value


def test_every_method_that_a_message_names_can_be_called():
    named = {name for text in messages() for name in re.findall(r"(?<![\w.])([a-z_]{2,})\(\)", text)} - {"function"}
    kinds = sage_swe.LiftedQRCode, sage_swe.RingCyclicCode, sage_swe.AdditiveCode, sage_swe.StabilizerCode
    methods = {name for kind in kinds for name, _ in inspect.getmembers(kind, callable)}
    assert len(named) > 15 and named <= methods
