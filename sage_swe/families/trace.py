r"""
A *defining set* `d_1, \dots, d_n` in a Galois ring or a field `R` gives a code over a subring. Its words are
`(\mathrm{Tr}(a d_1), \dots, \mathrm{Tr}(a d_n))` for all `a` in `R`. Many codes with few weights arise so;
:doc:`/trace_codes` has examples.
"""

from __future__ import annotations

from collections.abc import Iterable, Set
from typing import Any

from sage.categories.sets_cat import Sets
from sage.sets.set import Set_object
from sage.structure.element import Element as SageElement
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from sage_swe.arguments import type_name
from sage_swe.codes.code_data import CodeData
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.maps.extensions import Extension
from sage_swe.modules.row_space import RowSpace
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.sage_types import Element, Ring
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import current_budget, request, require
from swe_engine.runtime.cost import Cost, capped

_AT_ONCE = 2**12  # elements
_MEMBER_COST = Cost(1e-5, 200)


def _check_collection(defining_set: Any) -> None:
    """Refuse what is no collection, and a ring or another of Sage's sets that is too large to list."""
    is_collection = isinstance(defining_set, Iterable) and not isinstance(defining_set, SageElement | str)
    if not is_collection and not isinstance(defining_set, SageVector | SageMatrix):
        raise TypeError(f"the defining set must be a list or a set of elements, not {type_name(defining_set)}")
    if defining_set in Sets().Infinite():
        raise ValueError("the defining set must be finite")
    if defining_set in Sets().Finite():
        require(
            _MEMBER_COST * capped(int(defining_set.cardinality())), "this trace code", "take a smaller defining set"
        )


def _points(defining_set: Any, alphabet: Alphabet) -> Rows:
    """Return a matrix with a row for each member of a defining set."""
    _check_collection(defining_set)
    elements: list[Element] = []
    widths, budget = set(), current_budget()
    for member in defining_set:
        budget.check()
        entries = member if isinstance(member, list | tuple | SageVector) else [member]
        widths.add(len(entries))
        try:
            elements += map(alphabet.element, entries)
        except ValueError as error:
            raise ValueError(f"the defining set must lie in the ring, but {error}") from None
    if len(widths) > 1:
        raise ValueError("the members of the defining set must all have the same number of entries")
    if not elements:
        raise ValueError("the defining set is empty, and a code needs at least one coordinate")
    symbols: list[int] = []
    for start in range(0, len(elements), _AT_ONCE):
        budget.check()
        symbols += alphabet.symbols(elements[start : start + _AT_ONCE])
    (width,) = widths
    points = Rows(alphabet.chain, len(symbols) // width, width, symbols)
    has_no_order = isinstance(defining_set, Set | Set_object)
    return Rows.of(points.ring, width, sorted(points.lists())) if has_no_order else points


@request
def TraceCode(ring: Ring, defining_set: Any, base: Any) -> RingLinearCode:
    r"""
    Return the code of the words `(\mathrm{Tr}(a d))_d` over a subring, where `d` runs through a defining set.

    INPUT:

    - ``ring`` -- a Galois ring or a field, through which `a` runs
    - ``defining_set`` -- a list of its elements, one for each coordinate; they may repeat. A set is sorted first.
      The members may also be tuples of one length. Then `a` is such a tuple too, and `a d` their inner product.
    - ``base`` -- the subring, as for :meth:`~sage_swe.RingLinearCode.subring_subcode`

    EXAMPLES:

    The squares of `\GF{81}` give a ternary code with two weights::

        sage: from sage_swe import *
        sage: F = GF(81, "a")
        sage: C = TraceCode(F, {x^2 for x in F if x}, GF(3)); C
        [40, 4] trace code over Z/3
        sage: C.weight_counts()
        {0: 1, 24: 40, 30: 40}

    The words `\mathrm{Tr}(a + b t)`, for `t` in the Teichmüller set, are the Kerdock code::

        sage: R = GaloisRing(4, 5)
        sage: TraceCode(R, [(1, t) for t in R.teichmuller_set()], Zmod(4)).gray_image()
        (64, 2^12, 28) code over GF(2)
    """
    alphabet = alphabet_of(ring)
    extension = Extension(alphabet, base, "a trace code")
    space = extension.traces(RowSpace.spanned_by(_points(defining_set, alphabet).transpose()))
    return RingLinearCode(CodeData.of(extension.base, space, title="trace code"))
