"""The ideals of ``R[x] / (x^n - constant)`` over a ring that is no chain ring: their generators, and a list of all."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

from sage_swe.cyclic.local_summands import ideals, sums_of_choices
from sage_swe.cyclic.shifts import Shifts
from sage_swe.listings import Later, Listing, for_each, mapped, numbers
from sage_swe.modules.code_space import LinearSpace, Subring
from sage_swe.modules.local_factors import local_factors
from sage_swe.modules.modules import Module, added, linear_span
from sage_swe.modules.row_space import digits_of
from sage_swe.modules.subgroups import Flat, flat_rows
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.components import Component, components_of
from sage_swe.rings.presentation import finite_field
from sage_swe.sage_types import Polynomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing


def _with_ideal_of(ideal: Module, shifts: Shifts[SymbolRing], vector: Flat) -> Module:
    """Return the sum of an ideal and the one that a vector generates."""
    circulant = shifts.circulant(ideal.matrix([vector]).symbols())
    return ideal.with_rows([*ideal.basis, *circulant.additive_rows()])


def _needed_by_degree(space: Module, shifts: Shifts[SymbolRing], rows: Rows[SymbolRing]) -> list[Flat]:
    """Return by rising degree those of some words that the ideal of the earlier ones lacks."""
    degrees = [max(t for t, symbol in enumerate(row) if symbol) for row in rows.lists()]
    ideal = space.with_rows([])
    needed = []
    for _, row in sorted(zip(degrees, flat_rows(rows), strict=True)):
        if not ideal.includes([row]):
            needed.append(row)
            ideal = _with_ideal_of(ideal, shifts, row)
    return needed


def generators_over_any_ring(space: Module, shifts: Shifts[SymbolRing], alphabet: Alphabet) -> list[Polynomial]:
    """Return generators of an ideal. Within each component they are taken by rising degree, if they add to it."""
    backwards = range(shifts.n - 1, -1, -1)  # so that the pivots are leading terms
    chosen = []
    for generators in space.punctured(backwards).local_generators:
        rows = space.matrix(generators).columns(backwards)
        chosen.append(_needed_by_degree(space, shifts, rows))
    found = space.matrix(added(chosen, len(space.moduli))).lists()
    return [alphabet.polynomials()(list(alphabet.elements(row))) for row in reversed(found)]


def _basis_modulo(module: Module, submodule: Module) -> Rows[SymbolRing]:
    """Return a basis over ``GF(p)`` of a module modulo a submodule that holds its multiples by ``p``."""
    span = submodule
    basis = []
    for row in module.basis:
        if not span.includes([row]):
            basis.append(row)
            span = span.with_rows([*span.basis, row])
    return module.matrix(basis)


def _local_ideals(shifts: Shifts[SymbolRing], factor: list[int], radical: list[int]) -> Listing[Rows[SymbolRing]]:
    """
    List generators of the ideals within the summand of an irreducible ``factor``, over a local ring.

    The factor and the ``radical`` of the ring generate the maximal ideal of the summand. An ideal other than zero has
    a maximal smaller one, and is reached from that by one vector that the maximal ideal takes into it. So the search
    adds each such vector to each ideal, from zero on. An ideal is reached in several ways, but always from ideals of
    one size, so those of the next size are gathered before they are listed.
    """
    ring = shifts.ring
    n = shifts.n
    times_factor = shifts.circulant(shifts.vector(dict(enumerate(factor))))
    maximal_ideal = [times_factor, *(Rows.diagonal(ring, [each] * n) for each in radical)]
    zero = Module.of_sums(Subring.whole(ring), [ring] * n, [])
    ((p, _),) = ring.factorization()

    def grown(larger: dict[Module, None], ideal: Module) -> Listing[Rows[SymbolRing]]:
        """List nothing, but gather the ideals that are reached from one. To do so twice changes nothing."""
        preimages = (zero.with_rows(ideal.solutions(each.additive_rows())) for each in maximal_ideal)
        steps = _basis_modulo(reduce(Module.intersection, preimages), ideal)

        def gather(number: int) -> Listing[Rows[SymbolRing]]:
            digits = digits_of(number, [p] * steps.height)
            (vector,) = flat_rows(Rows(ring, 1, len(digits), digits) @ steps)
            larger.setdefault(_with_ideal_of(ideal, shifts, vector))
            return []

        return for_each(numbers(p**steps.height, 1), gather)

    def from_size_on(gathered: Iterable[Module]) -> Listing[Rows[SymbolRing]]:
        level = list(gathered)
        larger: dict[Module, None] = {}

        def visit(number: int) -> Listing[Rows[SymbolRing]]:
            return [level[number].additive_generators(), Later(grown, larger, level[number])]

        return [*for_each(numbers(len(level)), visit), Later(from_size_on, larger)] if level else []

    return from_size_on([zero])


def _choices(shifts: Shifts[SymbolRing], component: Component) -> list[Listing[Rows[SymbolRing]]]:
    """List for each summand within a component its ideals, over the whole ring."""
    alphabet = component.alphabet
    own = Shifts(alphabet.described, shifts.n, component.project(shifts.constant))
    if alphabet.is_chain:
        return [mapped(ideals(own.over(alphabet.chain), alphabet), lambda ideal: component.embedded(ideal.generators))]
    (local,) = local_factors(alphabet.described)
    field = alphabet_of(finite_field(local.field))
    modulus = field.polynomials().gen() ** shifts.n - field.elements([local.residue(own.constant)])[0]

    def listing(factor: Polynomial) -> Listing[Rows[SymbolRing]]:
        residues = map(local.field.coordinates, field.symbols(factor.list()))
        lifted = [alphabet.described.combination(each, local.field_basis) for each in residues]
        return mapped(_local_ideals(own, lifted, local.radical), component.embedded)

    return [[Later(listing, factor)] for factor, _ in modulus.factor()]


def all_ideals(shifts: Shifts[SymbolRing], alphabet: Alphabet) -> Listing[LinearSpace]:
    """List each ideal once: the sums of one ideal of each local summand."""
    if alphabet.is_chain:
        return ideals(shifts.over(alphabet.chain), alphabet)
    choices = [each for component in components_of(alphabet.ring) for each in _choices(shifts, component)]
    return sums_of_choices(choices, linear_span)
