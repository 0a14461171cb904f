"""Writing a generator matrix for Magma, for GAP and for Sage itself. Of a user's text only variable names appear."""

from __future__ import annotations

import re

from sage.misc.sage_input import SageInputBuilder, SageInputExpression
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer_ring import ZZ

from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.ideal_quotients import is_ideal_quotient
from sage_swe.rings.kinds import is_integers
from sage_swe.sage_types import Element, Polynomial, Ring
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing

# The variables of the exported statements, names that GAP reserves, and the shortest keywords of Magma and GAP.
_TAKEN = {"C", "E", "G", "P", "R", "X", "Z", "do", "eq", "fi", "ge", "gt", "if", "in", "le", "lt", "ne", "od", "or"}


def _names(ring: Ring) -> list[str]:
    for name in ring.variable_names():
        if name in _TAKEN or not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
            raise ValueError(
                f"the generator's name {name!r} is taken or not allowed there; build the ring with another"
            )
    return list(ring.variable_names())


def _name(ring: Ring) -> str:
    return _names(ring)[0]


def _term(factor: str, monomial: str) -> str:
    """Return a coefficient times a monomial, which is empty in the constant term."""
    if not monomial:
        return factor
    if factor == "1":
        return monomial
    is_sum = " " in factor
    return f"({factor})*{monomial}" if is_sum else f"{factor}*{monomial}"


def _in_variables(polynomial: Polynomial, names: list[str]) -> str:
    """Return a polynomial in several variables."""
    terms = []
    for exponents, value in sorted(polynomial.dict().items(), key=lambda term: tuple(term[0]), reverse=True):
        powers = [name if e == 1 else f"{name}^{e}" for name, e in zip(names, exponents, strict=True) if e]
        factor = str(value) if value.parent() is ZZ else _element(value)
        terms.append(_term(factor, "*".join(powers)))
    return " + ".join(terms).replace("+ -", "- ") or "0"


def _coefficients(element: Element) -> list[Element]:
    return list(element.polynomial() if isinstance(element.parent(), FiniteField) else element.lift())


def _polynomial(coefficients: list[Element], name: str, one: str = "") -> str:
    """Return a polynomial, with its constant term times ``one`` if that is given."""
    terms = []
    for degree, value in enumerate(coefficients):
        if not value:
            continue
        power = [one, name][degree] if degree < 2 else f"{name}^{degree}"
        terms.append(_term(_element(value), power))
    if not terms:
        return f"0*{one}" if one else "0"
    return " + ".join(reversed(terms))


def _element(element: Element, one: str = "") -> str:
    ring = element.parent()
    if is_ideal_quotient(ring):
        return _in_variables(element.lift(), _names(ring))
    return str(element) if is_integers(ring) else _polynomial(_coefficients(element), _name(ring), one)


def _matrix(rows: Rows[SymbolRing], alphabet: Alphabet, one: str = "") -> str:
    distinct = sorted({0, *rows.symbols()})
    texts = {
        a: _element(alphabet.ring(each), one) for a, each in zip(distinct, alphabet.elements(distinct), strict=True)
    }
    lines = [f"[{', '.join(map(texts.__getitem__, row))}]" for row in rows.lists() or [[0] * rows.length]]
    return "[\n  " + ",\n  ".join(lines) + "\n]"


def _monic(ring: Ring) -> list[Element]:
    """Return the coefficients of the monic modulus. Sage cannot invert in every tower."""
    below = alphabet_of(ring.base_ring())
    coefficients = ring.modulus().list()
    (inverse,) = below.elements([below.described.inverse(*below.symbols(coefficients[-1:]))])
    return [each * inverse for each in coefficients]


def _magma_ring(ring: Ring) -> list[str]:
    """Return statements that make ``R`` this ring."""
    if is_integers(ring):
        return [f"R := {'GF' if isinstance(ring, FiniteField) else 'Integers'}({ring.order()});"]
    if is_ideal_quotient(ring):
        base = ring.cover_ring().base_ring()
        names = _names(ring)
        members = ", ".join(_in_variables(each, names) for each in ring.defining_ideal().gens())
        base_statements = ["R := Integers();"] if base is ZZ else _magma_ring(base)
        return [
            *base_statements,
            f"P<{', '.join(names)}> := PolynomialRing(R, {len(names)});",
            f"R<{', '.join(names)}> := quo<P | {members}>;",
        ]
    base = ring.base_ring()
    modulus = _polynomial(_monic(ring), "X")
    alphabet = alphabet_of(ring)
    if alphabet.is_galois and alphabet.chain.m > 1 and is_integers(base):
        return ["P<X> := PolynomialRing(Integers());", f"R<{_name(ring)}> := GaloisRing({base.order()}, {modulus});"]
    quotient = f"ext<R | {modulus}>" if isinstance(ring, FiniteField) else f"quo<P | {modulus}>"
    return [*_magma_ring(base), "P<X> := PolynomialRing(R);", f"R<{_name(ring)}> := {quotient};"]


def for_magma(rows: Rows[SymbolRing], alphabet: Alphabet) -> str:
    """Return statements that make the ring ``R``, the matrix ``G`` and, where Magma has codes, the code ``C``."""
    code = ["C := LinearCode(G);"] if alphabet.is_integers or alphabet.is_galois else []
    return "\n".join([*_magma_ring(alphabet.ring), f"G := Matrix(R, {_matrix(rows, alphabet)});", *code])


def magma_expression(rows: Rows[SymbolRing], alphabet: Alphabet) -> str:
    """Return the code over ``Z/N`` as one expression."""
    ring = _magma_ring(alphabet.ring)[0].removeprefix("R := ").rstrip(";")
    return f"LinearCode(Matrix({ring}, {''.join(_matrix(rows, alphabet).split())}))"


def for_gap(rows: Rows[SymbolRing], alphabet: Alphabet) -> str:
    """Return statements that make the matrix ``G``. Where GAP lacks the ring, matrices are its elements."""
    ring = alphabet.ring
    characteristic = alphabet.described.characteristic
    integers = f"GF({characteristic})" if ZZ(characteristic).is_pseudoprime() else f"Integers mod {characteristic}"
    if alphabet.is_integers:
        return f"G := {_matrix(rows, alphabet)} * One({integers});;"
    if is_ideal_quotient(ring) or not is_integers(ring.base_ring()):
        raise NotImplementedError("GAP has no ring of this kind; one with a single generator can be exported")
    name = _name(ring)
    modulus = f"UnivariatePolynomial({integers}, {_monic(ring)} * One({integers}))"
    if alphabet.is_field:
        root = f"RootsOfUPol(GF({alphabet.described.size}), {modulus})[1]"
        return f"{name} := {root};;\nG := {_matrix(rows, alphabet)} * One({name});;"
    return f"{name} := CompanionMat({modulus});;\nG := {_matrix(rows, alphabet, f'{name}^0')};;"


def gap_expression(rows: Rows[SymbolRing], alphabet: Alphabet) -> str:
    """Return that matrix as one expression."""
    names = ", ".join(["G"] + ([] if alphabet.is_integers else [_name(alphabet.ring)]))
    body = " ".join(for_gap(rows, alphabet).replace(";;", ";").split())
    return f"CallFuncList(function() local {names}; {body} return G; end, [])"


def _sage_coefficients(builder: SageInputBuilder, element: Element) -> SageInputExpression:
    """Return an element as an expression in its coefficients, down to the integers."""
    if element.parent() is ZZ or is_integers(element.parent()):
        return builder.int(int(element))
    ring = element.parent()
    if is_ideal_quotient(ring):
        return _sage_ring(builder, ring)(_sage_polynomial(builder, element.lift()))
    polynomials = _sage_ring(builder, ring.base_ring())[ring.polynomial_ring().variable_name()]
    return _sage_ring(builder, ring)(
        polynomials([_sage_coefficients(builder, each) for each in _coefficients(element)])
    )


def _sage_cover(builder: SageInputBuilder, cover: Ring) -> SageInputExpression:
    """Return a polynomial ring in several variables, which the builder defines once and then calls ``P``."""
    if id(cover) not in builder._id_cache:
        base = builder.name("ZZ") if cover.base_ring() is ZZ else _sage_ring(builder, cover.base_ring())
        order = cover.term_order()
        if order.is_block_order() or order.weights() or order.name() == "matrix":
            raise NotImplementedError("only a ring whose order of monomials has a plain name can be written out")
        names = ",".join(cover.variable_names())
        made = builder.name("PolynomialRing")(base, builder.int(cover.ngens()), names, order=order.name())
        builder.id_cache(cover, made, "P")
    return builder(cover)


def _sage_polynomial(builder: SageInputBuilder, polynomial: Polynomial) -> SageInputExpression:
    terms = [(tuple(map(builder.int, key)), _sage_coefficients(builder, a)) for key, a in polynomial.dict().items()]
    return _sage_cover(builder, polynomial.parent())(builder.dict(terms))


def _sage_quotient(builder: SageInputBuilder, ring: Ring) -> SageInputExpression:
    """Return the expression that makes a quotient of a polynomial ring, or a field that is no prime field."""
    if is_ideal_quotient(ring):
        members = [_sage_polynomial(builder, each) for each in ring.defining_ideal().gens()]
        return _sage_cover(builder, ring.cover_ring()).quotient(members, ",".join(ring.variable_names()))
    polynomials = _sage_ring(builder, ring.base_ring())[ring.polynomial_ring().variable_name()]
    modulus = polynomials([_sage_coefficients(builder, each) for each in ring.modulus().list()])
    if isinstance(ring, FiniteField):
        return builder.name("GF")(builder.int(ring.order()), ring.variable_name(), modulus=modulus)
    return polynomials.quotient(modulus, ring.variable_name())


def _sage_ring(builder: SageInputBuilder, ring: Ring) -> SageInputExpression:
    """Return a ring. The builder defines a quotient once, and then calls it ``R``."""
    if is_integers(ring):
        return builder.name("GF" if isinstance(ring, FiniteField) else "Zmod")(builder.int(ring.order()))
    if id(ring) not in builder._id_cache:
        builder.id_cache(ring, _sage_quotient(builder, ring), "R")
    return builder(ring)


def for_sage(builder: SageInputBuilder, rows: Rows[SymbolRing], alphabet: Alphabet) -> SageInputExpression:
    """Return a matrix as an expression of ``sage_input``."""
    ring = alphabet.ring
    entries = [[_sage_coefficients(builder, ring(a)) for a in alphabet.elements(row)] for row in rows.lists()]
    return builder.name("matrix")(_sage_ring(builder, ring), entries or [[builder.int(0)] * rows.length])
