"""
The MacWilliams identity of the complete weight enumerator.

It needs a root of unity whose order is the ring's characteristic ``N``. Modulo ``Phi_N(b)`` the number ``b`` is one,
and a large ``b`` makes that modulus exceed every count, so the sums stay in the integers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from sage.arith.misc import euler_phi
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.cyclotomic import cyclotomic_value

from sage_swe.enumerators.evaluation import evaluate_terms
from sage_swe.enumerators.swe import exact_counts
from sage_swe.enumerators.terms import Terms
from sage_swe.sage_types import Element
from swe_engine.rings.chain_ring import ChainRing

# A polynomial whose exponents are the digits of its keys. Adding keys multiplies monomials.
Packed = dict[int, int]


def root_of_unity(order: int, bound: int) -> Element:
    """Return a root of the cyclotomic polynomial of this order in a ring with more than ``bound`` elements."""
    base = ZZ(2) ** ((int(bound).bit_length() + 2) // euler_phi(order) + 1)  # the value is above base^phi / 4
    return Zmod(cyclotomic_value(order, base))(base)


def _fourier(root: Element, values: Sequence[Element]) -> list[Element]:
    powers = root.powers(len(values))
    return [sum(powers[a * b % len(values)] * value for b, value in enumerate(values)) for a in range(len(values))]


def _horner(terms: list[tuple[tuple[int, ...], int]], forms: Sequence[Packed], place: int, modulus: int) -> Packed:
    """Evaluate sorted terms with one linear factor at a time, which is far cheaper than multiplying powers."""
    while place < len(forms) and not any(exponents[place] for exponents, _ in terms):
        place += 1
    if place == len(forms):
        return {0: terms[0][1]}
    runs = {exponent: list(run) for exponent, run in groupby(terms, lambda term: term[0][place])}
    total: Packed = {}
    for exponent in range(max(runs), -1, -1):
        following = defaultdict(int, _horner(runs[exponent], forms, place + 1, modulus) if exponent in runs else {})
        for variable, factor in forms[place].items():
            for monomial, value in total.items():
                following[monomial + variable] += factor * value
        total = {monomial: value % modulus for monomial, value in following.items()}
    return total


def substituted(terms: Terms, forms: Sequence[Packed], modulus: int) -> Packed:
    """Return the value of a polynomial at some others, modulo a number."""
    return _horner(sorted(terms.items()), forms, 0, modulus)


def dual_complete_enumerator(terms: Terms, ring: ChainRing) -> Terms:
    """Return the complete weight enumerator of the dual code."""
    n = sum(next(iter(terms)))
    root = root_of_unity(ring.characteristic, ring.size**n)
    powers = list(map(int, root.powers(ring.characteristic)))
    variables = [(n + 1) ** a for a in range(ring.size)]
    # A coordinate at the last power of pi is not zero on the least ideal, so it gives all characters.
    character = [powers[ring.coordinates(symbol)[-1]] for symbol in range(ring.size)]
    forms = [{each: character[ring.multiply(a, b)] for b, each in enumerate(variables)} for a in range(ring.size)]
    found = substituted(terms, forms, int(root.modulus()))
    monomials = list(found)
    return {
        tuple(monomials[place] // variable % (n + 1) for variable in variables): count
        for place, count in exact_counts(list(found.values()), sum(terms.values())).items()
    }


def symmetric_sum(terms: Terms, values: Sequence[Element], of_dual: bool, prec: int) -> dict[int, int]:
    """
    Return the coefficients below ``prec`` of a complete enumerator, or of its dual's, at series that count.

    The ring is ``Z/p^m``. There is one series for each symbol, and a symbol has the same as its negative.
    """
    order = len(values)
    n = sum(next(iter(terms)))
    if of_dual:
        size = sum(terms.values())
        root = root_of_unity(order, size * sum(sum(value.list()) for value in values) ** n)
        values = _fourier(root, [value.change_ring(root.parent()) for value in values])
    else:
        size = 1
        least = [min(value.valuation(), prec) for value in values]
        terms = {
            exponents: count
            for exponents, count in terms.items()
            if sum(e * weight for e, weight in zip(exponents, least, strict=True)) < prec
        }
    total = evaluate_terms(terms, [values[min(symbol, order - symbol)] for symbol in range(order)])
    return exact_counts([ZZ(value) for value in total.list()[:prec]], size)
