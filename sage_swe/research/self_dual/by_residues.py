"""
Classifying the self-dual codes over Z/4 and F2 + uF2 by their residue codes.

Over F2 + uF2 every self-orthogonal binary code is the residue code of some, and over Z/4 every doubly even one. Those
are classified dimension by dimension: each is a smaller one with a further word of its dual. Then
:class:`~sage_swe.research.self_dual.lifts.Lifts` sorts all codes on one residue code at once, so that no code over
the ring needs a canonical form.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from sage_swe.equivalence.word_graph import Automorphisms
from sage_swe.groups.symmetries import checked_group
from sage_swe.maps.automorphisms import image_of, moved
from sage_swe.maps.multipliers import ChainMultipliers, multipliers_of
from sage_swe.modules.row_space import RowSpace
from sage_swe.research.self_dual.isometries import isometries
from sage_swe.research.self_dual.lifts import Lifts
from sage_swe.research.self_dual.vector_orbits import orbits_cost, vector_orbits
from swe_engine.rings.echelon import divide
from swe_engine.rings.rows import Rows
from swe_engine.runtime.cost import Cost

_LARGEST_CODES = 6  # about, at the lengths where the time matters


def residues_cost(scalars: ChainMultipliers, n: int) -> Cost:
    """Estimate a classification by the spaces of lifts of its largest residue codes."""
    k = n // 2
    if scalars.ring.characteristic == 4 and n % 8 not in (0, 1, 7):  # the greatest dimension of a doubly even code
        k -= 1
    # A lift has the coordinates M_ij with i <= j, and the translations take about n - 2 of them away.
    translations = n - 2 if scalars.size > 1 else 0
    rank = max(0, math.comb(k + 1, 2) - translations)
    one = orbits_cost(2, rank)
    return Cost(_LARGEST_CODES * one.seconds, one.memory)


def _extensions(code: RowSpace, group: Automorphisms, divisor: int) -> Iterator[RowSpace]:
    """
    Yield the codes with one more word of the dual, whose weight is a multiple of the divisor, up to the group.

    The group acts linearly on the dual modulo the code. The divisor is 2 or 4, and divides the weights of the code, so
    the weights of one coset agree modulo it.
    """
    field = code.ring
    cosets = RowSpace.spanned_by(divide(code.dual.generators, code.form)[1])
    basis = cosets.generators
    maps = [divide(moved(basis, each), code.form)[1].columns(cosets.pivots) for each in group.generators]
    for point, _ in vector_orbits(field, basis.height, maps):
        word = Rows(field, 1, basis.height, point) @ basis
        if any(point) and sum(word.symbols()) % divisor == 0:
            yield RowSpace.spanned_by(code.generators.stack(word))


def _residue_codes(least: RowSpace, divisor: int) -> Iterator[tuple[RowSpace, Automorphisms]]:
    """Yield with its group one of each class of the self-orthogonal codes that hold one which all permutations keep."""
    scalars = multipliers_of(least.ring, "permutational")
    candidates = [least]
    while candidates:
        classes = {}
        for code in candidates:
            symmetries = isometries(code, scalars)
            form = image_of(code, symmetries.transporter)
            if form not in classes:
                classes[form] = code, checked_group(code, symmetries)
        yield from classes.values()
        candidates = [larger for code, group in classes.values() for larger in _extensions(code, group, divisor)]


def classes_by_residues(scalars: ChainMultipliers, length: int, with_all_ones: bool) -> Iterator[tuple[RowSpace, int]]:
    """
    Yield one self-dual code of each class and the size of the class, perhaps only if all ones is a residue word.

    A class has equally many codes on each permuted copy of its residue code.
    """
    ring = scalars.ring
    least = RowSpace.spanned_by(Rows.of(ring.residue_field, length, [[1] * length] if with_all_ones else []))
    for residue, group in _residue_codes(least, ring.characteristic):
        copies = math.factorial(length) // group.order
        for space, count in Lifts(residue, scalars).up_to(group.generators):
            yield space, copies * count
