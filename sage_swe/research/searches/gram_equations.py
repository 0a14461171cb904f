"""
The equations that make a template's code self-orthogonal: all entries of its Gram matrix are zero.

They are written in the integer coordinates of the variables. A form is additive in each vector, so its values on a
basis tell the products of any two rows, and every ring and form is treated alike.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product, zip_longest
from typing import Any

from sage_swe.forms.form import Form
from sage_swe.forms.linear import SesquilinearForm
from sage_swe.modules.subgroups import Flat
from sage_swe.research.searches.ideal_chains import IdealChain, radical_chains
from sage_swe.research.searches.templates import AdditiveTemplate, CodeTemplate, Term
from swe_engine.rings.chain_ring import prime_rings
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import current_budget
from swe_engine.templates.equations import MAX_MODULUS, Equations, Layer, Quadratic

# A value in the ring, as a sum of terms: a coordinate, a register, and the factor by which that adds to it.
_Value = list[tuple[int, int, int]]
# An additive function of two values. For a coordinate of each, it has the nonzero coordinates of their image.
_Pairing = dict[tuple[int, int], tuple[tuple[int, int], ...]]
# For each coordinate of an element, the coefficient of each product of two registers.
_Sums = defaultdict[int, Counter[tuple[int, int]]]


def _add_pairing(sums: _Sums, pairing: _Pairing, first: _Value, second: _Value, times: int = 1) -> None:
    for (a, i, x), (b, j, y) in product(first, second):
        for c, value in pairing.get((a, b), ()):
            sums[c][min(i, j), max(i, j)] += times * x * y * value


def _quadratic(terms: Counter[tuple[int, int]], modulus: int) -> Quadratic:
    return tuple((terms[pair] % modulus, *pair) for pair in sorted(terms) if terms[pair] % modulus)


class _Registers:
    """Writes polynomials in the registers of the kernel. Each product of two values gets registers of its own."""

    def __init__(self, ring: SymbolRing, variables: int) -> None:
        self.products: list[Quadratic] = []
        self._ring = ring
        self._first_product = 1 + variables * ring.degree
        self._times = {(a, b): tuple(ring.structure[a][b]) for a, b in product(range(ring.degree), repeat=2)}
        self._monomials: dict[tuple[tuple[int, int], ...], _Value] = {(): [(0, 0, 1)]}
        for v in range(variables):
            self._monomials[(v, 1),] = [(c, 1 + v * ring.degree + c, 1) for c in range(ring.degree)]

    def _monomial(self, factors: tuple[tuple[int, int], ...]) -> _Value:
        if factors not in self._monomials:
            variable, exponent = factors[0]
            half = len(factors) // 2
            lower, upper = ((variable, exponent // 2),), ((variable, exponent - exponent // 2),)
            parts = (factors[:half], factors[half:]) if half else (lower, upper)
            sums: _Sums = defaultdict(Counter)
            _add_pairing(sums, self._times, self._monomial(parts[0]), self._monomial(parts[1]))
            self._monomials[factors] = [
                (c, self._first_product + len(self.products) + n, 1) for n, c in enumerate(sums)
            ]
            self.products += [_quadratic(terms, self._ring.characteristic) for terms in sums.values()]
        return self._monomials[factors]

    def polynomial(self, terms: Iterable[Term]) -> _Value:
        """Return the value of a polynomial whose coefficients are symbols."""
        ring = self._ring
        return [
            (c, register, factor)
            for coefficient, factors in terms
            for b, register, _ in self._monomial(factors)
            for c, factor in enumerate(ring.coordinates(ring.multiply(coefficient, ring.basis[b])))
            if factor
        ]


def _pairings(products: Rows[SymbolRing], degree: int) -> dict[tuple[int, int], _Pairing]:
    """Return how a form joins the entries of two columns, from its values on the basis of each column."""
    found: dict[tuple[int, int], _Pairing] = defaultdict(dict)
    for left, row in enumerate(products.lists()):
        for right, symbol in enumerate(row):
            if symbol:
                image = tuple((c, value) for c, value in enumerate(products.ring.coordinates(symbol)) if value)
                found[left // degree, right // degree][left % degree, right % degree] = image
    return found


def _gram_entries(template: CodeTemplate, values: Sequence[_Value], products: Rows[SymbolRing]) -> Iterator[_Sums]:
    """Yield the products of any two rows. Those that join the same entries in the same ways come only once."""
    pairings = _pairings(products, template.symbols.alphabet.described.degree)
    numbers: dict[object, int] = {}
    links = [(numbers.setdefault(tuple(each.items()), len(numbers)), t, s) for (t, s), each in pairings.items()]
    kinds = {kind: pairings[t, s] for kind, t, s in links}
    seen = set()
    for first, second in product(template.rows(), repeat=2):
        current_budget().check()
        joined = Counter((kind, first[t], second[s]) for kind, t, s in links if values[first[t]] and values[second[s]])
        if (key := frozenset(joined.items())) not in seen:
            seen.add(key)
            sums: _Sums = defaultdict(Counter)
            for (kind, x, y), times in joined.items():
                _add_pairing(sums, kinds[kind], values[x], values[y], times)
            yield sums


def _conditions(
    entries: Iterable[_Sums], characters: Sequence[Flat], moduli: Sequence[int], modulus: int
) -> tuple[Quadratic, ...]:
    """Return the values of some characters on the entries, each once up to its sign, and the shortest first."""
    found = set()
    for sums, character in product(entries, characters):
        current_budget().check()
        total: Counter[tuple[int, int]] = Counter()
        for c, terms in sums.items():
            total.update({pair: value * character[c] * (modulus // moduli[c]) for pair, value in terms.items()})
        quadratic = _quadratic(total, modulus)
        found.add(min(quadratic, tuple((modulus - value, i, j) for value, i, j in quadratic)))
    return tuple(sorted(found - {()}, key=lambda each: (len(each), each)))


def _chains(template: CodeTemplate, form: Form[Any], target: SymbolRing) -> list[tuple[IdealChain, IdealChain]]:
    """Return chains for the variables, each with one in the ring of the form's values."""
    ring = template.symbols.alphabet.described
    if isinstance(template, AdditiveTemplate):  # its form need respect no multiples but those by integers
        primes = prime_rings(ring)
        return [(IdealChain.of_prime(ring, ring, each), IdealChain.of_prime(target, ring, each)) for each in primes]
    chains = radical_chains(ring, form.conjugate if isinstance(form, SesquilinearForm) else int)
    return list(zip(chains, chains, strict=True))


def symbol_of_index(ring: SymbolRing, index: int) -> int:
    """Return the symbol of a value that the kernel has found."""
    return ring.symbol([index // math.prod(ring.moduli[:c]) for c in range(ring.degree)])


def gram_equations(template: CodeTemplate, form: Form[Any]) -> Equations:
    """Return the equations whose solutions are the values at which a template's code is self-orthogonal."""
    symbols = template.symbols
    ring = symbols.alphabet.described
    if ring.characteristic >= MAX_MODULUS:
        raise ValueError(
            f"self_dual='solve' needs a characteristic below 2^63, unlike that of {symbols.alphabet.name()}"
        )
    registers = _Registers(ring, template.variables)
    values = list(map(registers.polynomial, template.polynomials()))
    products = [form.products(first, second) for first, second in product(template.unit_vectors(), repeat=2)]
    entries = [entry for each in products for entry in _gram_entries(template, values, each)]
    target = products[0].ring
    layers = []
    for own, theirs in _chains(template, form, target):
        for depth, (steps, characters) in enumerate(zip_longest(own.steps(), theirs.characters(), fillvalue=())):
            conditions = _conditions(entries, characters, target.moduli, ring.characteristic)
            layers.append(Layer(own.p, depth > 0, tuple(map(tuple, steps)), conditions))
    indices = range(ring.size if symbols.is_small else 0)
    places = bytes(symbols.place(symbol_of_index(ring, index)) for index in indices).ljust(256, b"\0")
    return Equations(tuple(ring.moduli), template.variables, tuple(registers.products), tuple(layers), places)
