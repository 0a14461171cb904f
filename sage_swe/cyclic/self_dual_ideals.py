"""
The self-dual ideals of ``R[x] / (x^n - constant)``.

The inner product pairs the local summand of each factor with that of its reciprocal. In two summands that are paired
with each other, the ideal of one may be any, and fixes that of the other. In a summand that is paired with itself the
ideal must be self-dual. Its parents in the tree of ideals are then self-orthogonal, so a walk can keep to those.

The dual of an ideal is an ideal for the inverse constant. If that is another constant, few ideals are ideals for both,
and they are picked from what the above leaves.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from sage_swe.cyclic.ideals import all_ideals
from sage_swe.cyclic.local_summands import LocalSummand, local_summands, sums_of_choices
from sage_swe.cyclic.shifts import Shifts
from sage_swe.listings import Listing, filtered, for_each, mapped, unless_empty
from sage_swe.modules.code_space import LinearSpace, SomeLinearSpace
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import RowSpace, SomeRing, left_kernel
from sage_swe.rings.alphabet import Alphabet
from sage_swe.rings.components import Component, components_of
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def _is_self_orthogonal(rows: Rows[SymbolRing]) -> bool:
    return (rows @ rows.transpose()).is_zero()


def _is_self_orthogonal_ideal(rows: Rows, shifts: Shifts[ChainRing]) -> bool:
    return _is_self_orthogonal(rows) and shifts.is_ideal(linear_span(rows))


def _squares_to_one(shifts: Shifts[ChainRing]) -> bool:
    return shifts.ring.multiply(shifts.constant, shifts.constant) == 1


def _paired_ideals(first: LocalSummand, second: LocalSummand, shifts: Shifts[ChainRing]) -> Listing[Rows]:
    """
    List each ideal of one summand, together with all of another that is orthogonal to it.

    If the constant is its own inverse, that is always a self-orthogonal ideal. Otherwise it has to be checked.
    """

    def completed(rows: Rows) -> Listing[Rows]:
        orthogonal = left_kernel(second.whole @ rows.transpose()) @ second.whole
        both = rows.stack(orthogonal)
        return [both] if _squares_to_one(shifts) or _is_self_orthogonal_ideal(both, shifts) else []

    return for_each(first.ideals(), completed)


class _SelfPaired(LocalSummand):
    """A summand that is paired with itself, with the part of its tree that leads to self-dual ideals."""

    @cached_property
    def _length(self) -> int:
        """The length of the summand as a module over the ring. That of a row space is the sum of its ranks."""
        return self._shifts.ring.m * self.whole.height

    def _is_half(self, ideal: RowSpace) -> bool:
        return 2 * sum(ideal.ranks) == self._length

    def _next_vectors(self, ideal: RowSpace, checks: Rows) -> list[list[int]]:
        """Keep to the dual of the ideal. High valuations go first, as they are likely to be self-orthogonal."""
        if _squares_to_one(self._shifts):
            checks = checks.stack(ideal.generators)
        return super()._next_vectors(ideal, checks)[::-1]

    def _is_followed(self, ideal: RowSpace, layer: int) -> bool:
        """
        Return whether a self-dual ideal may meet a layer in just this one.

        Modulo this ideal, it would be a half of the orthogonal space that avoids the part of that space in the layer.
        So that part must be no more than a half.
        """
        if not _is_self_orthogonal(ideal.generators):
            return False
        checks = linear_span(ideal.generators.stack(self._layers[layer].dual.generators))
        return 2 * sum(checks.dual.ranks) <= self._length

    def _coset(self, leading: Rows, basis: Rows) -> Listing[Rows]:
        """
        List only vectors that are orthogonal to their shifts, as far as that is a linear condition.

        It is linear in the coefficients of the longest self-orthogonal beginning of the basis. All values of the other
        coefficients are tried.
        """
        if not _squares_to_one(self._shifts):
            return super()._coset(leading, basis)
        heights = range(basis.height, -1, -self._degree)
        height = next(each for each in heights if _is_self_orthogonal(basis.rows(range(each))))
        tried = super()._coset(leading, basis.rows(range(height, basis.height)))
        return for_each(tried, partial(self._isotropic, basis=basis.rows(range(height))))

    def _isotropic(self, vector: Rows, basis: Rows) -> Listing[Rows]:
        """
        List the ``v + b`` that are orthogonal to their shifts, for a vector ``v`` and ``b`` in a self-orthogonal span.

        The product of ``v + b`` with its shift by ``s`` is ``<v, s v> + <b, s v> + <v, s b>``, which is linear in
        ``b``. These vectors are orthogonal to the ideal that is to grow, and ``pi`` and ``f`` take them into it. So a
        product has only its last digit, and the shifts below the degree of ``f`` suffice.
        """
        ring = vector.ring
        field = ring.residue_field
        shifts = self._shifts.circulant(vector.symbols(), self._degree)
        products = [(vector @ shifts.transpose()).symbols()]
        for row, forwards in zip(basis.lists(), (basis @ shifts.transpose()).lists(), strict=True):
            backwards = (vector @ self._shifts.circulant(row, self._degree).transpose()).symbols()
            products.append(list(map(ring.add, forwards, backwards)))
        last_place = ring.size // ring.q
        last_digits = [[symbol // last_place for symbol in row] for row in products]
        solutions = linear_span(left_kernel(Rows.of(field, self._degree, last_digits)))
        if solutions.pivots[:1] != [0]:  # no solution takes the vector itself once
            return []
        spanning = solutions.generators.over(ring) @ vector.stack(basis)
        return super()._coset(spanning.rows([0]), spanning.rows(range(1, spanning.height)))

    def self_dual_ideals(self) -> Listing[Rows]:
        """List generators of the ideals that are self-orthogonal and have half the length of the summand."""
        if self._shifts.ring.m * self._multiplicity % 2:
            return []
        halves = filtered(self.ideals(), lambda rows: self._is_half(linear_span(rows)))
        return filtered(halves, _is_self_orthogonal)


def _sums(
    listings: Sequence[Listing[Rows[SomeRing]]], span: Callable[[Rows[SomeRing]], SomeLinearSpace]
) -> Listing[SomeLinearSpace]:
    """List the spans of one matrix from each listing. An empty listing is noticed before the others are run through."""
    sums = sums_of_choices(listings, span)
    for listing in reversed(listings[1:]):
        sums = unless_empty(listing, sums)
    return sums


def _over_chain_ring(shifts: Shifts[ChainRing], alphabet: Alphabet) -> Listing[RowSpace]:
    ring = shifts.ring
    residue_squares_to_one = ring.multiply(shifts.constant, shifts.constant) % ring.q == 1
    if not residue_squares_to_one:
        # The shifts of a word by the constant and by its inverse differ by a unit times one of its entries.
        # So the code holds each entry alone, and is I^n for an ideal I of the ring.
        if ring.m % 2:
            return []
        return [linear_span(Rows.diagonal(ring, [ring.q ** (ring.m // 2)] * shifts.n))]
    plain = local_summands(shifts, alphabet, LocalSummand)
    self_paired = local_summands(shifts, alphabet, _SelfPaired)
    listings: list[Listing[Rows]] = []
    for factor in list(plain):
        reciprocal = factor.reverse().monic()
        if reciprocal == factor:
            listings.append(self_paired[factor].self_dual_ideals())
        elif factor in plain:  # or it was taken with its reciprocal
            partner = plain.pop(reciprocal)
            listings.append(_paired_ideals(plain[factor], partner, shifts))
    return filtered(_sums(listings, RowSpace.spanned_by), lambda space: _is_self_orthogonal(space.generators))


def _within(component: Component, shifts: Shifts[SymbolRing]) -> Listing[Rows[SymbolRing]]:
    """List those of a local factor of the ring. If it is no chain ring, they are picked from all its ideals."""
    alphabet = component.alphabet
    own = Shifts(alphabet.described, shifts.n, component.project(shifts.constant))
    candidates = (self_dual_ideals if alphabet.is_chain else all_ideals)(own, alphabet)
    self_dual = filtered(candidates, lambda ideal: _is_self_orthogonal(ideal.generators) and ideal == ideal.dual)
    return mapped(self_dual, lambda ideal: component.embedded(ideal.generators))


def self_dual_ideals(shifts: Shifts[SymbolRing], alphabet: Alphabet) -> Listing[LinearSpace]:
    """List each self-dual ideal once."""
    if alphabet.is_chain:
        return _over_chain_ring(shifts.over(alphabet.chain), alphabet)
    return _sums([_within(component, shifts) for component in components_of(alphabet.ring)], linear_span)
