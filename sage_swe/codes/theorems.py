"""
What a theorem says of the Hamming distance of one of Sage's codes, from the way in which it was built.

Sage's method ``minimum_distance`` is never asked, since it may enumerate, or repeat what a user has told it. A designed
distance is only a lower bound. Cyclic and Reed-Solomon codes need no entry here, as their matrices show what they are.
"""

from __future__ import annotations

from typing import Any

from sage.coding.extended_code import ExtendedCode
from sage.coding.goppa_code import GoppaCode
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.hamming_code import HammingCode
from sage.coding.punctured_code import PuncturedCode
from sage.coding.reed_muller_code import BinaryReedMullerCode, QAryReedMullerCode
from sage.coding.subfield_subcode import SubfieldSubcode

from sage_swe.solvers.knowledge import Bounds


def _exactly(distance: Any) -> Bounds:
    return Bounds(int(distance), int(distance))


def proved_bounds(code: Any) -> Bounds:
    """Return bounds for the nonzero words of a code of Sage's. A subclass may have other words, so it gets none."""
    kind = type(code).__mro__[1] if type(code).__name__.endswith("_with_category") else type(code)
    if kind is BinaryReedMullerCode:
        return _exactly(2 ** (code.number_of_variables() - code.order()))
    if kind is QAryReedMullerCode:  # whose order is below q
        q = code.base_field().order()
        return _exactly((q - code.order()) * q ** (code.number_of_variables() - 1))
    if kind is GeneralizedReedSolomonCode:
        return _exactly(code.length() - code.dimension() + 1)
    if kind is HammingCode:
        return _exactly(3)
    if kind is GoppaCode and len(set(code._defining_set)) == code.length():  # Sage allows a point twice
        polynomial = code._generating_pol
        is_doubled = code.base_field().order() == 2 and polynomial.is_squarefree()
        return Bounds(int(polynomial.degree()) * (2 if is_doubled else 1) + 1)
    if kind in (ExtendedCode, SubfieldSubcode):
        return Bounds(proved_bounds(code.original_code()).lower)
    if kind is PuncturedCode:
        return Bounds(max(1, proved_bounds(code.original_code()).lower - len(code.punctured_positions())))
    return Bounds()
