"""
An object of every kind that a public call returns, and what a user can see of it.

Each ``stored/*-object*.tar.xz`` holds pickles of these, and in ``facts.json`` what the release that wrote them saw.
"""

from functools import partial
from itertools import islice

from alphabets import OTHER_RINGS
from rings import RINGS, quotient
from sage.all import GF, MatrixSpace, PolynomialRing, Zmod, codes, matrix, oo, vector
from sage.structure.element import Element
from sparse_codes import toric

import sage_swe as swe

ALPHABETS = {
    "z8": Zmod(8),
    "field": RINGS["GF(4)"],
    "galois": RINGS["GR(4,2)"],
    "series": RINGS["F2[u]/(u^3)"],
    "twin": quotient(GF(2), [0, 0, 0, 1], "s"),
    "tower": RINGS["F4+uF4"],
    "ramified": RINGS["Z4[t]/(t^2+2)"],
    "z6": Zmod(6),
    "local": OTHER_RINGS["Z4+uZ4"],
    "product": OTHER_RINGS["F3+vF3"],
    "ideal": OTHER_RINGS["F2[u,v]/(u^2,v^2)"],
    "relations": OTHER_RINGS["Z4[u]/(u^2,2u)"],
}

# Sage's caches hold two rings equal that differ only in a name, and answer with whichever came first and is still
# alive. Holding these makes that the same in every run: the ring of the series, and never its twin.
_FIRST_IN_THE_CACHES = [
    (ring**4, MatrixSpace(ring, 2, 4), MatrixSpace(ring, 4, 4), ring["x"]) for ring in ALPHABETS.values()
]


def code_over(ring):
    return swe.RingLinearCode(matrix(ring, [[1, 0, 1, 1], [0, 1, 1, -1]]))


def product_of_all(maps):
    """Return a map that moves the ring if any does, and has scalars of several kinds."""
    moving = [each for each in maps if not each.ring_automorphism().is_identity()]
    result = (moving or maps)[-1]
    for each in maps:
        if each not in moving:
            result = result * each
    return result


def semilinear(code):
    return product_of_all(code.automorphism_group_gens("semilinear")[0])


def template(ring):
    a, b = PolynomialRing(ring, 2, ["b0", "b1"]).gens()
    return matrix([[1, 0, a, b + 1], [0, 1, b**2, a * b + ring.gen()]])


def advanced(search, steps):
    assert len(list(islice(search, steps))) == steps
    return search


def refusal(request):
    try:
        with swe.swe_options(max_seconds=10):
            request()
    except ValueError as error:
        return error
    raise AssertionError("the request was not refused")


def options(**changes):
    with swe.swe_options(**changes) as settings:
        return settings


def mixed(moduli):
    return swe.AdditiveCode([[1, 1, 1, 3], [0, 1, 2, 0]], moduli)


OF_ANY_CODE = {
    "code": lambda code: code,
    "space": lambda code: code.ambient_space(),
    "word": lambda code: code.gens()[0],
    "matrix": lambda code: code.parity_check_matrix(),
    "group": lambda code: code.automorphism_group_gens("signed"),
    "decoder": lambda code: code.decoder("NearestNeighbor"),
}
OF_A_LINEAR_CODE = {
    "ring": lambda code: code.base_ring(),
    "elements": lambda code: swe.associate_classes(code.base_ring()),
    "polynomials": lambda code: swe.RingCyclicCode(3, code.base_ring()["x"]([-1, 1])).generator_polynomials(),
    "cyclic": lambda code: list(islice(swe.cyclic_codes(3, code.base_ring()), 2)),
    "map": semilinear,
    "morphism": lambda code: semilinear(code).ring_automorphism(),
    "map-and-matrix": lambda code: (semilinear(code), code.generator_matrix()),
    "encoder": lambda code: code.encoder(),
}
OF_THE_OCTACODE = {
    "permutations": lambda code: code.permutation_automorphism_group(),
    "permutation": lambda code: code.is_permutation_equivalent(code, "verbose"),
    "certificate": lambda code: code.is_equivalent(code.dual_code(), "semilinear", certificate=True),
    "canonical": lambda code: code.canonical_representative("semilinear"),
    "standard-form": lambda code: code.standard_form(),
    "residue": lambda code: code.residue_code(),
    "lattice": lambda code: code.construction_a_lattice(),
    "theta": lambda code: code.theta_series(9),
    "swe": lambda code: code.symmetrized_weight_enumerator(),
    "complete": lambda code: code.complete_weight_enumerator(),
    "formula": lambda code: code.weight_distribution_formula(),
    "numbers": lambda code: (code.lee_weight_distribution(), code.minimum_distance_bounds(), code.rate()),
    "table": lambda code: code.partial_enumerator_table(oo, names="u,v"),
    "table-begun": lambda code: code.partial_enumerator_table(1),
    "estimate": lambda code: code.cost_estimate(),
    "syndrome-decoder": lambda code: code.decoder("Syndrome", "lee", 2),
    "decoder-of-own-weight": lambda code: code.decoder("Syndrome", metric={0: 0, 1: 2, 2: 3, 3: 2}),
    "lifted-decoder": lambda code: code.decoder("Lifted"),
    "decoder-of-sage": lambda code: code.decoder("Lifted", torsion_decoder=code.residue_code().decoder("Syndrome")),
    "permutation-decoder": lambda code: code.decoder("Permutation", 2, "lee"),
    "gray": lambda code: code.gray_image(),
    "gray-kernel": lambda code: code.gray_image().kernel(),
    "channel": lambda code: swe.LeeErrorChannel(code.ambient_space(), 3),
}
X = Zmod(4)["x"].gen()
OBJECTS = {
    "families": lambda: [
        swe.CalderbankMcGuireCode(1),
        swe.DelsarteGoethalsCode(5, 2),
        swe.DoubleCirculantCode(vector(Zmod(4), [1, 2, 3])),
        swe.FourNegacirculantCode(vector(Zmod(4), [1, 2]), vector(Zmod(4), [1, 1])),
        swe.LiftedCyclicCode(codes.BCHCode(GF(2), 15, 5), Zmod(8)),
        swe.LiftedQRCode(5, ALPHABETS["galois"], extended=True).dual_code(),
        swe.PolycyclicCode(X**3 + 2 * X + 1, X + 1),
        swe.PreparataCode(3),
        swe.QuasiTwistedCode(3, [[X + 1, X**2 + 2]]),
        swe.RingHadamardCode((2, 1), Zmod(4)),
        swe.RingReedMullerCode(1, 3, Zmod(4)),
        swe.RingSimplexCode(2, Zmod(4)),
    ],
    "self-dual-codes": lambda: swe.self_dual_codes(4, Zmod(4)),
    "size-bound": lambda: swe.size_bound(8, 6, Zmod(4), "lee"),
    "table-with-torsion": lambda: swe.RingLinearCode(
        matrix(Zmod(8), [[1, 1, 3], [0, 2, 4]])
    ).partial_enumerator_table(),
    "gray-augmented": lambda: code_over(Zmod(8)).gray_image().augmented(),
    "gray-galois": lambda: code_over(ALPHABETS["galois"]).gray_image(),
    "gray-mixed": lambda: mixed([2, 2, 4, 4]).gray_image(),
    "channel-z6": lambda: swe.LeeErrorChannel(Zmod(6) ** 4, 2),
    "channel-twin": lambda: swe.LeeErrorChannel(code_over(quotient(GF(2), [0, 0, 1], "s")).ambient_space(), 2),
    "search-new": lambda: swe.search_codes(template(Zmod(4)), 2, "lee"),
    "search-begun": lambda: advanced(swe.search_codes(template(ALPHABETS["galois"]), 3, trials=900, seed=5), 3),
    "search-self-dual": lambda: swe.search_codes(matrix([[1, GF(5)["x"].gen()]]), 1, self_dual=True),
    "search-in-one-variable": lambda: advanced(
        swe.search_codes(matrix([[1, X, X**2]]), 2, {0: 0, 1: 1, 2: 3, 3: 1}), 1
    ),
    "search-unscreened": lambda: advanced(swe.search_codes(template(Zmod(512)), 2, trials=12, seed=2), 1),
    "search-ended": lambda: advanced(swe.search_codes(matrix([[1, X]]), 2), 2),
    "find": lambda: next(swe.search_codes(template(ALPHABETS["galois"]), 3)),
    "find-over-another-ring": lambda: next(swe.search_codes(template(ALPHABETS["local"]), 2)),
    "refusal": lambda: refusal(swe.LiftedQRCode(151, Zmod(8)).weight_distribution),
    "ambiguous-word": lambda: refusal(lambda: vector(Zmod(4), [2, 0, 0, 0]) in mixed([2, 2, 4, 4])),
    "options": lambda: options(workers=3, checkpoint="/nowhere", progress=False, max_seconds=oo),
}


def _of(question, make, *arguments):
    return question(make(*arguments))


for _name, _question in OF_THE_OCTACODE.items():
    OBJECTS[f"octacode-{_name}"] = partial(_of, _question, swe.Octacode)
for _alphabet, _ring in ALPHABETS.items():
    for _name, _question in (OF_ANY_CODE | OF_A_LINEAR_CODE).items():
        OBJECTS[f"{_alphabet}-{_name}"] = partial(_of, _question, code_over, _ring)
for _alphabet, _moduli in ("z2z4", [2, 2, 4, 4]), ("z2z3z6", [2, 3, 6, 6]):
    for _name, _question in OF_ANY_CODE.items():
        OBJECTS[f"{_alphabet}-{_name}"] = partial(_of, _question, mixed, _moduli)


def over_rings(name):
    """Return an additive code over one ring or several."""
    field, large, (u,) = ALPHABETS["field"], GF(16, "b"), RINGS["F2+uF2"].gens()
    rows, rings, scalars = {
        "gf4": ([[1, field.gen(), 0], [0, 1, 1]], field, None),
        "gf16": ([[1, large.gen(), 1]], [field, large, large], field),
        "z2z2u": ([[1, 0, 1, 1 + u], [1, 1, 0, u]], [2, 2, u.parent(), u.parent()], u.parent()),
        "z4f4": ([[1, 1, field.gen()], [2, 0, 1]], [4, field, field], None),
    }[name]
    return swe.AdditiveCode(rows, rings, scalars)


def twice(element):
    return 2 * int(element != 0)


OF_AN_ADDITIVE_CODE = {
    "code": lambda code: code,
    "map": lambda code: code.canonical_representative()[1],
    "decoder": lambda code: code.decoder("NearestNeighbor", metric=twice),
}
for _alphabet in "gf4", "gf16", "z2z2u", "z4f4":
    for _name, _question in OF_AN_ADDITIVE_CODE.items():
        OBJECTS[f"additive-{_alphabet}-{_name}"] = partial(_of, _question, over_rings, _alphabet)
OBJECTS["additive-permutation-decoder"] = lambda: over_rings("gf4").decoder("Permutation", 1, twice)
OBJECTS["quantum-qubits"] = lambda: swe.StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
OBJECTS["quantum-css"] = lambda: swe.CSSCode(*[matrix(GF(3), [[1, 1, 1]])] * 2)
OBJECTS["quantum-gf4"] = lambda: swe.StabilizerCode(matrix(ALPHABETS["field"], [[1, 1, ALPHABETS["field"].gen(), 0]]))
OBJECTS["quantum-fraction"] = lambda: swe.StabilizerCode(swe.AdditiveCode([[1, GF(16, "b").gen()]], GF(16, "b")))
OBJECTS["solving-search"] = lambda: advanced(
    swe.search_codes(matrix([[1, Zmod(25)["x"].gen()]]), 2, trials=5, self_dual="solve"), 1
)
OBJECTS["sparse-rows"] = lambda: swe.RingLinearCode(toric(8, GF(4, "w"))[0][:2])
OBJECTS["sparse-quantum"] = lambda: swe.CSSCode(*toric(6))
OBJECTS["additive-search"] = lambda: advanced(
    swe.search_codes(template(ALPHABETS["field"]), 4, twice, scalars=GF(2)), 1
)
OBJECTS["additive-search-with-moduli"] = lambda: swe.search_codes(matrix([[X, 1, X]]), 3, "lee", alphabets=[2, 4, 4])
OBJECTS["additive-search-with-a-form"] = lambda: swe.search_codes(
    matrix([[1, ALPHABETS["field"]["x"].gen()]]), 2, self_dual=True, form=lambda x: x**2
)


def _of_code(code):
    if isinstance(code.zero(), tuple):
        return [code.gens(), code.cardinality(), code.dual_code().gens()]
    rows = code.generator_matrix()
    return [rows.list() if rows.ncols() < 20 else rows[0], code.cardinality()]


def _of_decoder(decoder):
    word = decoder.code().gens()[0]
    return [decoder.code(), sorted(decoder.decoder_type()), decoder.decode_to_code(word) == word]


def _of_morphism(morphism):
    return list(map(morphism, swe.ring_elements(morphism.domain())))


def _of_search(search):
    left = [values for values, _ in search]
    return [left[:3], len(left)]


# By a method that tells the kind of an object, what else there is to see of it.
_DETAILS = {
    "decoding_radius": _of_decoder,
    "unencode_nocheck": lambda encoder: encoder.encode([1, 1]),
    "minimum_lee_distance": _of_code,
    "monomial_matrix": lambda g: [g.monomial_matrix().list(), _of_morphism(g.ring_automorphism()), (g * ~g) * g == g],
    "bijections": lambda g: [g.permutation(), g.bijections()],
    "is_css": lambda code: [code.parameters(), code.stabilizer_matrix().list(), code.stabilizer().gens()],
    "is_endomorphism": _of_morphism,
    "transmit": lambda channel: channel.input_space().base_ring().gen(),
    "preimage": lambda image: image.weight_distribution(),
    "polynomials": lambda table: [(key, each, each.parent().gens()) for key, each in table.polynomials().items()],
    "seconds": lambda cost: [cost.seconds, cost.memory, cost.algorithm],
    "cost": lambda error: facts(error.cost),
}


def facts(found):
    """Return what a user can see of an object, as text. This runs a search to its end."""
    if isinstance(found, list | tuple):
        return list(map(facts, found))
    if hasattr(found, "__next__") and not isinstance(found, Element):
        return [str(found), str(_of_search(found))]
    return [str(found), *(str(details(found)) for name, details in _DETAILS.items() if hasattr(found, name))]
