"""A user's matrix of polynomials: its codes, and its description for the screen."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial
from itertools import chain, cycle
from typing import Any

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Matrix as SageMatrix

from sage_swe.arguments import type_name
from sage_swe.codes.additive_code import AdditiveCode
from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.maps.ring_alphabets import saved_alphabets
from sage_swe.maps.ring_maps import scalar_map
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.code_space import SomeRing
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import RowSpace
from sage_swe.research.searches.lower_bounds import best_lane_map
from sage_swe.research.searches.symbols import symbols_of
from sage_swe.research.searches.template_shifts import column_orbits
from sage_swe.research.searches.template_symmetry import SignedPermutation, least_in_orbits, symmetries
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.kinds import plain_ring, rebuilt_ring
from sage_swe.rings.mixed_alphabet import MixedAlphabet
from sage_swe.rings.small_ring import SmallRing, Table
from sage_swe.sage_types import Element, Polynomial
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime import saved
from swe_engine.templates.problem import MAX_WEIGHT, ScreenProblem, Template

# A coefficient, and each variable of the term by its number, with its exponent.
Term = tuple[Element, tuple[tuple[int, int], ...]]
Code = RingLinearCode | AdditiveCode


def _terms(polynomial: Polynomial) -> tuple[Term, ...]:
    is_univariate = isinstance(polynomial, SagePolynomial)
    terms = []
    for key, coefficient in polynomial.dict().items():
        exponents = [key] if is_univariate else key
        factors = tuple((variable, int(exponent)) for variable, exponent in enumerate(exponents) if exponent)
        terms.append((coefficient, factors))
    return tuple(sorted(terms, key=lambda term: term[1]))


def _leaders(ring: SmallRing, weights: Table) -> bytes:
    """Return the least symbol of each orbit of the units that change no weight."""
    units = [unit for unit in ring.units() if (weights[ring.products[unit]] == weights).all()]
    return bytes(sorted(set(ring.products[units].min(axis=0).tolist()) - {0}))


def _has_additive_parity(ring: SmallRing, weights: Table) -> bool:
    """Return whether the weight of each sum is, modulo 2, the sum of the two weights."""
    defects = weights[ring.sums] + weights[:, None] + weights
    return not (defects % 2).any()


class CodeTemplate:
    """A matrix over a polynomial ring, whose codes are linear. Each distinct entry is evaluated once."""

    def __init__(self, given: Any) -> None:
        if not isinstance(given, SageMatrix) or not isinstance(given.base_ring().one(), SagePolynomial | MPolynomial):
            found = f"a matrix over {given.base_ring()}" if isinstance(given, SageMatrix) else type_name(given)
            raise TypeError(
                "the template must be a matrix over a polynomial ring, such as matrix.circulant(P.gens()) for "
                f"P = PolynomialRing(Zmod(4), 5, 'a'), not {found}"
            )
        self.symbols = symbols_of(given.base_ring().base_ring())
        self.variables = int(given.base_ring().ngens())
        self.height, self.length = map(int, given.dimensions())
        if not self.length:
            raise ValueError("a code needs at least one coordinate")
        require_matrix(self.height, self.length)
        self._numbers: dict[Polynomial, int] = {}
        self._entries = tuple(self._numbers.setdefault(entry, len(self._numbers)) for entry in given.list())
        self._polynomials = list(map(_terms, self._numbers))

    def zero_code(self) -> Code:
        """Return a code on which a metric or a form can be read."""
        alphabet = self.symbols.alphabet
        return RingLinearCode(CodeData.of(alphabet, linear_span(Rows(alphabet.described, 0, self.length))))

    def rows(self) -> list[tuple[int, ...]]:
        """Return the rows, with the number of each entry among the :meth:`polynomials`."""
        return [self._entries[start : start + self.length] for start in range(0, len(self._entries), self.length)]

    def polynomials(self) -> list[list[Term]]:
        """Return the terms of the distinct entries, with symbols for their coefficients."""
        symbols = self.symbols.alphabet.symbols
        return [[(symbols([coefficient])[0], factors) for coefficient, factors in terms] for terms in self._polynomials]

    def _basis_in_each_column(self, ring: SymbolRing, image: Callable[[int, int], int]) -> Rows[SymbolRing]:
        """Return a row for each column and each member of the basis of the template's ring, with its image there."""
        basis, n = self.symbols.alphabet.described.basis, self.length
        return Rows.of(ring, n, [[0] * t + [image(t, a)] + [0] * (n - 1 - t) for t in range(n) for a in basis])

    def unit_vectors(self) -> list[Rows[SymbolRing]]:
        """Return the vectors of which the rows are sums, times each scalar that may not be taken out of a form."""
        return [self._basis_in_each_column(self.symbols.alphabet.described, lambda _, a: a)]

    def is_systematic(self) -> bool:
        """Return whether each row has a constant unit in a column that is otherwise zero."""
        polynomials, is_unit = self.polynomials(), self.symbols.alphabet.described.is_unit
        rows = set()
        for t in range(self.length):
            column = enumerate(self._entries[t :: self.length])
            match [(row, term) for row, number in column for term in polynomials[number]]:
                case [(row, (coefficient, ()))] if is_unit(coefficient):
                    rows.add(row)
        return len(rows) == self.height

    def to_plain(self) -> saved.Data:
        """Return the data of a saved template: terms of its distinct polynomials, and the number of each entry."""
        alphabet = self.symbols.alphabet
        polynomials = [
            [(alphabet.to_plain(alphabet.symbols([coefficient]))[0], factors) for coefficient, factors in terms]
            for terms in self._polynomials
        ]
        sizes = {"variables": self.variables, "height": self.height, "length": self.length}
        return sizes | {"ring": plain_ring(alphabet.ring), "polynomials": polynomials, "entries": self._entries}

    @staticmethod
    def from_plain(data: saved.Data) -> CodeTemplate:
        """Return a saved template."""
        ring = rebuilt_ring(data["ring"])
        alphabet = alphabet_of(ring)
        # Named after the ring's generator, as Sage would else answer with the polynomials over a twin of the ring.
        names = [f"{ring.variable_names()[0]}_{number}" for number in range(data["variables"])]
        parent = PolynomialRing(ring, len(names), names)

        def term(plain: Any, factors: Sequence[tuple[int, int]]) -> Polynomial:
            coefficient = parent(ring(*alphabet.elements(alphabet.from_plain([plain]))))
            return math.prod((parent.gen(variable) ** exponent for variable, exponent in factors), start=coefficient)

        polynomials = [sum((term(*each) for each in terms), parent.zero()) for terms in data["polynomials"]]
        given = matrix(parent, data["height"], data["length"], [polynomials[each] for each in data["entries"]])
        if "alphabets" in data:
            return AdditiveTemplate(given, lambda _: saved_alphabets(data["alphabets"]))
        return CodeTemplate(given)

    def _value(self, terms: Sequence[Term], values: Sequence[Element]) -> Element:
        total = self.symbols.ring.zero()
        for term, factors in terms:
            for variable, exponent in factors:
                term *= values[variable] ** exponent
            total += term
        return total

    def _symbols(self, values: Sequence[Element]) -> list[int]:
        """Return the entries at some values of the variables, row by row."""
        symbols = self.symbols.alphabet.symbols([self._value(terms, values) for terms in self._polynomials])
        return [symbols[number] for number in self._entries]

    def code(self, values: Sequence[Element], with_symmetry: bool = False) -> Code:
        """Return the code at some values of the variables. Over a chain ring its matrix is made at its first use."""
        alphabet = self.symbols.alphabet

        def rows(ring: SomeRing) -> Rows[SomeRing]:
            return Rows(ring, self.height, self.length, self._symbols(values))

        ring = alphabet.described
        space = (
            RowSpace(ring, self.length, partial(rows, ring)) if isinstance(ring, ChainRing) else linear_span(rows(ring))
        )
        known = KnownAutomorphisms()
        if with_symmetry:  # as adopted, not given, so that the code still looks for a larger group before a long count
            known.adopt(self._automorphisms, "template")
        return RingLinearCode(CodeData(alphabet, space, known, "linear code"))

    @cached_property
    def _negatives(self) -> list[int]:
        """The number of the negative of each entry. One that is no entry gets a further number."""
        numbers = dict(self._numbers)
        for polynomial in self._numbers:
            numbers.setdefault(-polynomial, len(numbers))
        return [numbers[-polynomial] for polynomial in numbers]

    def _symmetries(self, negatives: Sequence[int]) -> list[SignedPermutation]:
        rows = [[(t, entry) for t, entry in enumerate(row) if self._polynomials[entry]] for row in self.rows()]
        return symmetries(rows, self.length, negatives)

    @cached_property
    def _automorphisms(self) -> list[Monomial]:
        """Maps that preserve all codes."""
        integer = self.symbols.alphabet.described.integer
        return [Monomial(images, tuple(map(integer, signs))) for images, signs in self._symmetries(self._negatives)]

    def _orbits(self, may_change_signs: bool) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Return for each column the least of its orbit: under all known symmetry, and under a shift alone."""
        negatives = self._negatives if may_change_signs else range(len(self._numbers))
        by_shift = column_orbits([self._entries[t :: self.length] for t in range(self.length)], negatives)
        found = self._automorphisms if may_change_signs else self._symmetries(negatives)
        return least_in_orbits(self.length, [by_shift, *(each.images for each in found)]), by_shift

    def _in_symbols(self, ring: SmallRing, weights: Table) -> Template:
        """Return the template as the screen takes it, with a row of powers for each exponent that occurs."""
        all_terms = chain.from_iterable(self._polynomials)
        exponents = sorted({exponent for _, factors in all_terms for _, exponent in factors})
        rows = {exponent: row for row, exponent in enumerate(exponents)}

        def in_symbols(term: Term) -> Term:
            coefficient, factors = term
            return ring.place(coefficient), tuple((variable, rows[exponent]) for variable, exponent in factors)

        polynomials = tuple(tuple(map(in_symbols, terms)) for terms in self._polynomials)
        powers = tuple(bytes(ring.powers(exponent).tolist()) for exponent in exponents)
        orbits = self._orbits(may_change_signs=(weights[ring.negatives()] == weights).all())
        return Template(self.height, self.length, self.variables, self._entries, polynomials, powers, *orbits)

    def problem(self, distance: int, metric: Any, self_dual: bool, seed: int | None) -> ScreenProblem | None:
        """Return a search as the screen takes it, or ``None`` if the ring or the weights are too large for that."""
        if not self.symbols.is_small:
            return None
        ring = self.symbols.tables
        given = self.symbols.weights(metric)
        divisor = math.gcd(*given)
        # No word outweighs this, so a greater distance asks the same.
        beyond_all = self.length * max(given) // divisor + 1
        if beyond_all > MAX_WEIGHT:
            return None
        weights = np.array([weight // divisor for weight in given])
        return ScreenProblem(
            sums=ring.sums.astype(np.uint8).tobytes(),
            products=ring.products.astype(np.uint8).tobytes(),
            one=ring.one,
            origins=np.array(ring.origins, np.uint8).tobytes(),
            weights=tuple(weights.tolist()),
            leaders=_leaders(ring, weights),
            has_parity=_has_additive_parity(ring, weights),
            lane_map=best_lane_map(ring, weights, max(1, self.length - self.height)),
            template=self._in_symbols(ring, weights),
            limit=min(beyond_all, -(-distance // divisor)),
            self_dual=self_dual,
            seed=seed,
        )


class AdditiveTemplate(CodeTemplate):
    """A template whose codes are additive. Each column is mapped into its alphabet, as scalars are."""

    def __init__(self, given: Any, alphabets: Callable[[CodeTemplate], MixedAlphabet]) -> None:
        super().__init__(given)
        self._alphabet = alphabets(self)
        source, targets = self.symbols.alphabet, self._alphabet.entry_alphabets()
        if len(targets) != self.length:
            raise ValueError(f"the template has {self.length} columns, but there are {len(targets)} moduli or rings")
        maps = {}
        for target in dict.fromkeys(targets):
            if (found := scalar_map(source, target)) is None:
                raise ValueError(f"the template lies over {source.name()}, which has no known map to {target.name()}")
            maps[target] = cache(found)
        self._maps = [maps[target] for target in targets]

    def zero_code(self) -> Code:
        return AdditiveCode._generated(self._alphabet, [])

    def unit_vectors(self) -> list[Rows[SymbolRing]]:
        space = self.zero_code()._space

        def times(scalar: int, t: int, a: int) -> int:
            alphabet = space.alphabets[t]
            return alphabet.multiply(space.scalars.image(scalar, alphabet), self._maps[t](a))

        return [self._basis_in_each_column(space.ring, partial(times, scalar)) for scalar in space.scalars.basis]

    def is_systematic(self) -> bool:
        return False

    def to_plain(self) -> saved.Data:
        return super().to_plain() | {"alphabets": self._alphabet.to_plain()}

    def code(self, values: Sequence[Element], with_symmetry: bool = False) -> Code:
        symbols = [image(symbol) for image, symbol in zip(cycle(self._maps), self._symbols(values))]
        rows = Rows(self._alphabet.described, self.height, self.length, symbols)
        return AdditiveCode._generated(self._alphabet, rows.lists())

    def problem(self, distance: int, metric: Any, self_dual: bool, seed: int | None) -> None:
        """Return no problem, as the screen takes a code to be closed under its whole ring."""
