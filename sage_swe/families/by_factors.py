"""A family's code over a ring that is no chain ring, from its codes over chain rings within the local factors."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from sage_swe.codes.code_data import CodeData
from sage_swe.codes.parts.module.derived_codes import DerivedCodes
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.cyclic.shifts import Shifts
from sage_swe.families.cyclic import cyclic_if_ideal
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.components import Component, components_of
from sage_swe.sage_types import Ring
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows


def _common_automorphisms(
    alphabet: Alphabet, components: list[Component], codes: Sequence[DerivedCodes]
) -> list[Monomial]:
    """
    Return the maps whose permutation each component has among its known automorphisms.

    The scalars may differ between the components. Those at a coordinate are the parts of one unit of the whole ring.
    """
    known = [{each.images: each.scalars for each in code._automorphisms()} for code in codes]
    found = []
    for images in known[0]:
        if not all(images in each for each in known):
            continue
        parts = [map(component.embed, each[images]) for component, each in zip(components, known, strict=True)]
        scalars = tuple(reduce(alphabet.described.add, units) for units in zip(*parts, strict=True))
        found.append(Monomial(images, scalars))
    return found


def _chain_ring_below(component: Component) -> Ring:
    below = component.alphabet.chain_below
    assert below is not None  # a local ring is built on a field or on Z/p^k
    return below.ring


def by_factors(make: Callable[[Ring], RingLinearCode], ring: Ring) -> RingLinearCode:
    """Return the code whose components ``make`` builds, each over the largest chain ring that its ring is built on."""
    alphabet = alphabet_of(ring)
    components = components_of(ring)
    lifts = [make(_chain_ring_below(each)) for each in components]
    codes = [lift.change_ring(each.alphabet.ring) for lift, each in zip(lifts, components, strict=True)]
    rows = [component.embedded(code._space.generators) for component, code in zip(components, codes, strict=True)]
    space = linear_span(reduce(Rows.stack, rows))
    shifts = Shifts(alphabet.described, space.length)
    if shifts.is_ideal(space):
        return cyclic_if_ideal(alphabet, shifts, space)
    title = lifts[0]._title
    return RingLinearCode(CodeData.of(alphabet, space, _common_automorphisms(alphabet, components, codes), title))
