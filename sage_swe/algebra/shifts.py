"""Polynomials modulo ``x^n - constant`` as vectors: their shifts, and the ideals that they span."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, reduce
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement

from sage_swe.algebra.alphabet import Alphabet
from sage_swe.algebra.arguments import integer
from sage_swe.algebra.automorphisms import preserves
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.sage_types import Polynomial
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows


def is_polynomial(value: Any) -> bool:
    """Return whether a value is a polynomial in one variable, or the class of one."""
    return isinstance(value, SagePolynomial | PolynomialQuotientRingElement)


class Shifts(NamedTuple):
    """The ring ``R[x] / (x^n - constant)``, for a unit ``constant``."""

    ring: ChainRing
    n: int
    constant: int = 1

    @classmethod
    def of(cls, alphabet: Alphabet, length: int, constant: Any) -> Shifts:
        """Return the ring of a user's length and constant."""
        n = integer(length, "the length", 1)
        (symbol,) = alphabet.symbols([alphabet.element(constant)])
        if not alphabet.chain.is_unit(symbol):
            raise ValueError(f"the constant must be a unit of {alphabet.name()}, not {constant}")
        return cls(alphabet.chain, n, symbol)

    def vector(self, terms: dict[int, int]) -> list[int]:
        """Return the remainder of a polynomial with a symbol at each of some exponents."""
        ring = self.ring
        found = [0] * self.n
        for exponent, symbol in terms.items():
            turns, place = divmod(exponent, self.n)
            found[place] = ring.add(found[place], ring.multiply(symbol, ring.power(self.constant, turns)))
        return found

    def remainder(self, polynomial: Any, alphabet: Alphabet) -> list[int]:
        """Return that of a user's polynomial, class of polynomials, or constant."""
        if not is_polynomial(polynomial) or alphabet.is_built_on(polynomial.parent()):
            return self.vector({0: alphabet.symbols([alphabet.element(polynomial)])[0]})
        if isinstance(polynomial, PolynomialQuotientRingElement):
            if any(self.remainder(modulus := polynomial.parent().modulus(), alphabet)):
                raise ValueError(
                    f"{polynomial} lies in the quotient by {modulus}, which does not fit the length {self.n} and the "
                    f"constant {alphabet.elements([self.constant])[0]}; give those that do"
                )
            polynomial = polynomial.lift()
        terms = polynomial.dict()
        symbols = alphabet.symbols(list(map(alphabet.element, terms.values())))
        return self.vector(dict(zip(map(int, terms), symbols, strict=True)))

    def circulant(self, first: Sequence[int], count: int | None = None) -> Rows:
        """Return the matrix of the first shifts of a vector, which multiplies by its polynomial."""
        n = self.n
        count = self.n if count is None else count
        twice = [*(first if self.constant == 1 else (self.ring.multiply(self.constant, a) for a in first)), *first]
        return Rows(self.ring, count, n, [a for turn in range(count) for a in twice[n - turn : 2 * n - turn]])

    def shift(self, blocks: int = 1) -> Monomial:
        """Return the multiplication by ``x`` in each of some blocks."""
        n = self.n
        images = tuple(block * n + (t + 1) % n for block in range(blocks) for t in range(n))
        return Monomial(images, (*[1] * (n - 1), self.constant) * blocks)

    def is_ideal(self, space: RowSpace) -> bool:
        """Return whether the shift preserves a space."""
        return preserves(self.shift(), space)

    def automorphisms(self) -> list[Monomial]:
        """Return maps that preserve every ideal."""
        if not isinstance(self.ring, ChainRing):
            return [self.shift()]
        n, q = self.n, self.ring.q
        has_multiplier = self.constant == 1 and n % self.ring.p and (q - 1) % n
        if not has_multiplier:
            return [self.shift()]
        return [self.shift(), Monomial(tuple(q * t % n for t in range(n)), (1,) * n)]


def generator_polynomials(space: RowSpace, alphabet: Alphabet) -> list[Polynomial]:
    """Return the reduced Groebner basis of an ideal: for each valuation, the member of least degree if it is lower."""
    form = RowSpace.spanned_by(space.generators.columns(range(space.length - 1, -1, -1))).form
    last = dict(zip(form.valuations, form.rows.lists(), strict=True))
    return [alphabet.polynomials()(list(alphabet.elements(row[::-1]))) for row in last.values()]


def _sum(*parts: Rows) -> RowSpace:
    return RowSpace.spanned_by(reduce(Rows.stack, parts))


class Summand:
    """
    The local summand of the ring that belongs to an irreducible factor ``f`` of the modulus over the residue field.

    It has a composition series of *layers*. Cutting an ideal down to its next layer gives its parent in a tree, so a
    walk down that tree meets each ideal once, and stores none.
    """

    def __init__(self, shifts: Shifts, factor: Sequence[int], cofactor: Sequence[int], multiplicity: int) -> None:
        self._shifts = shifts
        self._degree = len(factor) - 1
        self._multiplicity = multiplicity
        self._factor, self._cofactor = factor, cofactor

    def _times(self, polynomial: Sequence[int]) -> Rows:
        return self._shifts.circulant(self._shifts.vector(dict(enumerate(polynomial))))

    @cached_property
    def _times_factor(self) -> Rows:
        return self._times(self._factor)

    @cached_property
    def whole(self) -> Rows:
        """A basis: the first shifts of a power of the cofactor, which is a unit here and zero in the other summands."""
        times_cofactor = self._times(self._cofactor)
        power = times_cofactor.rows([0])
        for _ in range(self._shifts.ring.m - 1):
            power @= times_cofactor
        rank = self._degree * self._multiplicity
        return RowSpace.spanned_by(self._shifts.circulant(power.symbols(), rank)).generators

    def _times_pi(self, rows: Rows, power: int) -> Rows:
        return rows.scaled([rows.ring.q**power % rows.ring.size] * rows.height)

    @cached_property
    def _layers(self) -> list[RowSpace]:
        powers = [self.whole]
        while len(powers) < self._multiplicity:
            powers.append(powers[-1] @ self._times_factor)
        places = range(self._shifts.ring.m)
        found = [_sum(self._times_pi(each, e), self._times_pi(self.whole, e + 1)) for e in places for each in powers]
        return [*found, RowSpace.spanned_by(self.whole.rows([]))]

    def _next_vectors(self, ideal: RowSpace, checks: Rows) -> list[list[int]]:
        """Return generators of the vectors that pass some checks, and by which an ideal may grow."""
        return RowSpace.spanned_by(checks).dual.generators.lists()

    def _is_followed(self, ideal: RowSpace, layer: int) -> bool:
        """Return whether the walk goes to a child whose further children lie outside a layer."""
        return True

    def _coset(self, leading: Rows, basis: Rows) -> Iterator[Rows]:
        """Yield a row plus each combination of some others, with coefficients from the residue field."""
        q = leading.ring.q
        for number in range(q**basis.height):
            digits = [1, *(number // q**place % q for place in range(basis.height))]
            yield Rows(leading.ring, 1, len(digits), digits) @ leading.stack(basis)

    def _below(self, ideal: RowSpace, layer: int) -> Iterator[Rows]:
        """Yield generators of the ideals that lie below one in the tree."""
        if not layer:
            return
        checks, ring = ideal.dual.generators, ideal.ring
        killing = self._times_pi(checks, 1).stack(checks @ self._times_factor.transpose())
        # The vectors that the maximal ideal takes into this one, as a space over the residue field modulo it.
        # Each line in that space gives a least greater ideal, and those outside the layer are the children.
        basis = self.whole.rows([])
        span = ideal
        for within in layer, 0:
            for row in self._next_vectors(ideal, killing.stack(self._layers[within].dual.generators)):
                if span.contains(leading := Rows.of(ring, ideal.length, [row])):
                    continue
                for vector in () if within else self._coset(leading, basis):
                    child = _sum(ideal.generators, self._shifts.circulant(vector.symbols(), self._degree))
                    outer = next(s for s in range(layer)[::-1] if self._layers[s].contains(vector))
                    if self._is_followed(child, outer):
                        yield child.generators
                        yield from self._below(child, outer)
                basis = basis.stack(self._shifts.circulant(row, self._degree))
                span = _sum(ideal.generators, basis)

    def ideals(self) -> Iterator[Rows]:
        """Yield generators of each ideal. The first is zero, and costs nothing."""
        yield Rows(self._shifts.ring, 0, self._shifts.n)
        if self._multiplicity == 1:
            yield from (layer.generators for layer in self._layers[-2::-1])
        else:
            yield from self._below(self._layers[-1], len(self._layers) - 1)


def local_summands(shifts: Shifts, alphabet: Alphabet, kind: Callable[..., Any] = Summand) -> dict[Polynomial, Any]:
    """Return the local summand of each irreducible factor of the modulus over the residue field."""
    field = alphabet.residue
    x = field.polynomials().gen()
    modulus = x**shifts.n - field.elements([shifts.constant % shifts.ring.q])[0]
    return {
        f: kind(shifts, field.symbols(f.list()), field.symbols((modulus // f**power).list()), int(power))
        for f, power in modulus.factor()
    }


def ideals(shifts: Shifts, alphabet: Alphabet) -> Iterator[RowSpace]:
    """Yield each ideal once: the sums of one ideal of each local summand."""
    yield from sums_of_choices([summand.ideals for summand in local_summands(shifts, alphabet).values()])


def sums_of_choices(listings: Sequence[Callable[[], Iterator[Rows]]]) -> Iterator[RowSpace]:
    """Yield the spans of one matrix from each listing. They turn like the wheels of a counter, the last one fastest."""
    wheels = [listing() for listing in listings]
    chosen = list(map(next, wheels))
    while True:
        yield _sum(*chosen)
        for place in reversed(range(len(wheels))):
            following = next(wheels[place], None)
            if following is not None:
                chosen[place] = following
                break
            wheels[place] = listings[place]()
            chosen[place] = next(wheels[place])
        else:
            return
