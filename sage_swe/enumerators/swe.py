"""The swe of one code, in the forms in which it can be at hand, and what each form answers."""

from __future__ import annotations

import itertools
import math
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from operator import le, mul

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_swe.enumerators.evaluation import Powers, dual_point, evaluate_terms, identical_places
from sage_swe.enumerators.table import Entry, Table
from sage_swe.enumerators.terms import InexactDivision, Terms, macwilliams, next_edge, product, up
from sage_swe.sage_types import Element
from swe_engine.rings.krawtchouk import krawtchouk

# A partial enumerator at its values of ``x`` and ``y``, by its degrees in ``x`` and in ``z``.
Front = dict[tuple[int, int], Element]

_SINGLE_COEFFICIENTS = 500  # beyond so many, expanding a summand is the faster


def convolution(factors: Sequence[tuple[Mapping[int, int], int]]) -> dict[int, int]:
    """Return the weight distribution of a direct sum, from that of each distinct summand and its multiplicity."""
    unit = math.gcd(*(weight for counts, _ in factors for weight in counts)) or 1
    ring = PolynomialRing(ZZ, "t", sparse=max(max(counts) for counts, _ in factors) > 10**5 * unit)
    powers = [ring({weight // unit: count for weight, count in counts.items()}) ** power for counts, power in factors]
    return {int(weight) * unit: count for weight, count in prod(powers).dict().items()}


def exact_counts(numerators: Sequence[Element], denominator: int) -> dict[int, int]:
    """Return the nonzero quotients by place; they count words, so they must be non-negative integers."""
    counts = {}
    for weight, numerator in enumerate(numerators):
        if numerator:
            counts[weight], remainder = ZZ(numerator).quo_rem(denominator)
            if remainder or numerator < 0:
                raise InexactDivision("a number of words is negative or not an integer")
    return counts


class Swe(ABC):
    """The swe of a code of this length over a chain ring with ``m`` places and ``q`` residues."""

    def __init__(self, q: int, m: int, length: int) -> None:
        self.q, self.m, self.length = q, m, length

    @abstractmethod
    def expand(self) -> Terms:
        """Return all terms."""

    @abstractmethod
    def coefficient(self, exponents: tuple[int, ...]) -> int:
        """Return one coefficient; the exponents add up to the length."""

    @abstractmethod
    def fraction_at(self, xs: Sequence[Element], z: Element) -> tuple[Element, int]:
        """Return the value at elements of one ring, as a numerator there and a positive integer."""

    def distribution(self, weights: Sequence[int]) -> dict[int, int]:
        """Count the words by weight, where an entry of valuation ``r`` weighs ``weights[r]``."""
        ring = ZZ["t"]
        powers = {weight: ring.gen() ** weight for weight in set(weights)}
        numerator, denominator = self.fraction_at([powers[weight] for weight in weights], ring.one())
        return exact_counts(numerator.list(), denominator)


class ListedSwe(Swe):
    """An swe whose terms are all at hand."""

    def __init__(self, q: int, terms: Terms) -> None:
        exponents = next(iter(terms))
        super().__init__(q, len(exponents) - 1, sum(exponents))
        self._terms = terms

    def expand(self) -> Terms:
        return self._terms

    def coefficient(self, exponents: tuple[int, ...]) -> int:
        return self._terms.get(exponents, 0)

    def fraction_at(self, xs: Sequence[Element], z: Element) -> tuple[Element, int]:
        return evaluate_terms(self._terms, [*xs, z]), 1

    def distribution(self, weights: Sequence[int]) -> dict[int, int]:
        counts: Counter[int] = Counter()
        for exponents, count in self._terms.items():
            counts[sum(map(mul, weights, exponents))] += count
        return counts


class DualSwe(Swe):
    """The swe of a code whose dual has its terms at hand."""

    def __init__(self, dual: ListedSwe) -> None:
        super().__init__(dual.q, dual.m, dual.length)
        self._dual = dual
        self._dual_size = sum(dual.expand().values())

    def expand(self) -> Terms:
        return macwilliams(self._dual.expand(), self.q)

    def coefficient(self, exponents: tuple[int, ...]) -> int:
        terms = self._dual.expand()
        for i in range(self.m):
            terms = up(terms, i, self.q, 1, only=exponents[i])
        return exact_counts([terms.get(exponents, 0)], self._dual_size).get(0, 0)

    def fraction_at(self, xs: Sequence[Element], z: Element) -> tuple[Element, int]:
        ys, zs = dual_point(self.q, xs, z)
        return self._dual.fraction_at(ys, zs[-1])[0], self._dual_size

    def distribution(self, weights: Sequence[int]) -> dict[int, int]:
        # Two weights have a MacWilliams identity of their own, which needs no products of long polynomials.
        if set(weights) == {1}:
            n = self.length
            size = self.q**self.m
        elif self.q == 2 and tuple(weights) == (1, 2):
            n = 2 * self.length
            size = 2
        else:
            return super().distribution(weights)
        total = [0] * (n + 1)
        for weight, count in self._dual.distribution(weights).items():
            total = [t + count * entry for t, entry in zip(total, krawtchouk(weight, n - weight, size), strict=True)]
        return exact_counts(total, self._dual_size)


def _front(piece: Entry, values: Sequence[Element], powers: Powers) -> Front:
    """Return a piece of a table at some values for its ``x`` and ``y``."""
    ring = values[0].parent()
    x_parts = identical_places(values[: piece.i])
    parts = [*x_parts, *identical_places(values[piece.i :], piece.i)]
    distinct = [values[part[0]] for part in parts]
    front: Front = defaultdict(ring.zero)
    for exponents, coefficient in piece.collapsed([*parts, (len(values),)]).items():
        degrees = sum(exponents[: len(x_parts)]), exponents[-1]
        front[degrees] += powers.product(ring(coefficient), distinct, exponents)
    return front


def _sum_of(fronts: Sequence[Front]) -> Front:
    total: Front = {}
    for front in fronts:
        for degrees, value in front.items():
            total[degrees] = total[degrees] + value if degrees in total else value
    return total


class TabledSwe(Swe):
    """The swe of a code whose table knows all windows within ``m``."""

    def __init__(self, table: Table, m: int) -> None:
        super().__init__(table.q, m, table.length)
        self._table = table

    def expand(self) -> Terms:
        return self._table.disjoint(self.m, 0)

    def coefficient(self, exponents: tuple[int, ...]) -> int:
        table, q, n = self._table, self.q, self.length
        a = next((r for r in range(self.m) if exponents[r]), self.m)
        wanted = exponents[a:]
        # The recursion for the words of valuation a, dropping each term as soon as it differs from the one wanted.
        edge = {wanted: 1} if a == self.m else {e: v for e, v in table.compact(a, 1).terms.items() if e[0] == wanted[0]}
        for s in range(2, self.m - a + 1):
            i, _, terms = table.compact(a, s)
            inner = {e: v for e, v in terms.items() if e[:i] == wanted[:i]}
            for r in range(i, s - 1):
                inner = up(inner, r, q, q ** (n - table.rank(a + r)), only=wanted[r])
            edge = next_edge(edge, inner, s - 1, q, q ** (n - table.rank(a + s - 1)), only=wanted[s - 1])
        return edge.get(wanted, 0)

    def _fronts(self, xs: Sequence[Element], ys: Sequence[Element]) -> list[list[Front]]:
        """Return, for each number of steps to the end, the fronts of the pieces that have so many left."""
        table = self._table
        m = self.m
        powers = Powers()
        known: dict[tuple[int, ...], Front] = {}  # a weight repeats its values from window to window
        fronts: list[list[Front]] = [[] for _ in range(m)]
        for a in range(m):
            pieces = (piece for s in table.levels(a, m) for piece in table.pieces(a, s) if piece.terms)
            for piece in pieces:
                steps = m - a - piece.i
                values = [*xs[a : a + piece.i], *ys[steps - piece.j : steps]]
                key = table.start(a, len(values)), piece.i, *map(id, values)
                if key not in known:
                    known[key] = _front(piece, values, powers)
                fronts[steps].append(known[key])
        return fronts

    def fraction_at(self, xs: Sequence[Element], z: Element) -> tuple[Element, int]:
        """
        Sum the pieces of all windows, by the number of steps that they have left.

        Each step multiplies a piece's ``x`` by ``q``, takes the next value of ``z``, and divides by the size of a dual
        torsion code. To stay in the ring, all that came before is multiplied by that size instead.
        """
        q = ZZ(self.q)
        ring = z.parent()
        ys, zs = dual_point(self.q, xs, z)
        numerator = z**self.length
        denominator = ZZ.one()
        summed: list[int] = []
        total: Front = {}
        for steps, fronts in enumerate(self._fronts(xs, ys)):
            if steps:
                dual_size = q ** (self.length - self._table.rank(self.m - steps))
                numerator *= dual_size
                denominator *= dual_size
            identities = list(map(id, fronts))
            if identities != summed:  # far from both ends of a deep ring they stay the same
                summed = identities
                total = _sum_of(fronts)
            by_z: dict[int, Element] = defaultdict(ring.zero)
            for (x_degree, z_degree), value in total.items():
                by_z[z_degree] += value * q ** (steps * x_degree)
            value = ring.zero()
            for z_degree in range(max(by_z, default=-1), -1, -1):
                value = value * zs[steps] + by_z[z_degree]
            numerator += value
        return numerator, int(denominator)


class ProductSwe(Swe):
    """The swe of a direct sum, from that of each distinct summand and its multiplicity."""

    def __init__(self, factors: Sequence[tuple[Swe, int]]) -> None:
        super().__init__(factors[0][0].q, factors[0][0].m, sum(swe.length * power for swe, power in factors))
        self._factors = factors

    def expand(self) -> Terms:
        return product((swe.expand(), power) for swe, power in self._factors)

    def coefficient(self, exponents: tuple[int, ...]) -> int:
        def dividing(swe: Swe) -> Terms:
            ranges = [range(min(exponent, swe.length) + 1) for exponent in exponents[:-1]]
            if math.prod(map(len, ranges)) > _SINGLE_COEFFICIENTS:
                return {each: value for each, value in swe.expand().items() if all(map(le, each, exponents))}
            divisors = [(*xs, swe.length - sum(xs)) for xs in itertools.product(*ranges)]
            return {each: swe.coefficient(each) for each in divisors if 0 <= each[-1] <= exponents[-1]}

        return product((dividing(swe), power) for swe, power in self._factors).get(exponents, 0)

    def fraction_at(self, xs: Sequence[Element], z: Element) -> tuple[Element, int]:
        fractions = [(swe.fraction_at(xs, z), power) for swe, power in self._factors]
        numerator = math.prod(value**power for (value, _), power in fractions)
        return numerator, math.prod(value**power for (_, value), power in fractions)

    def distribution(self, weights: Sequence[int]) -> dict[int, int]:
        return convolution([(swe.distribution(weights), power) for swe, power in self._factors])
