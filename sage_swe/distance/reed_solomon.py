"""
Recognising a generalised Reed-Solomon code from its matrix.

Its standard form is ``(I, A)`` with a Cauchy matrix ``A`` (Roth and Seroussi, 1985). That is, the inverse of each entry
is the determinant of a point for its row and one for its column, and all those are distinct points of the projective
line. Cauchy's formula shows that no square part of such a matrix is singular, so the code meets the Singleton bound.
"""

from __future__ import annotations

from sage_swe.modules.row_space import RowSpace, others
from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows


def _has_distinct_points(inverses: Rows) -> bool:
    """Return whether no two columns of the first two rows are proportional."""
    ring = inverses.ring
    first, second = inverses.rows([0, 1]).lists()
    ratios = {ring.multiply(a, ring.inverse(b)) for a, b in zip(first, second, strict=True)}
    return len(ratios) == inverses.length


def is_reed_solomon(space: RowSpace) -> bool:
    """Return whether a code over a field is such a code, or a code of dimension or codimension 1 that is MDS."""
    space = space.smaller()  # the dual of an MDS code is one too
    ring, n, k = space.ring, space.length, space.rank
    if k > 1 and n > ring.q + 1:
        return False
    entries = space.generators.columns(others(space.pivots, n)).symbols()
    if 0 in entries or k <= 1:
        return 0 not in entries
    inverses = Rows(ring, k, n - k, list(map(ring.inverse, entries)))
    if not (_has_distinct_points(inverses) and _has_distinct_points(inverses.transpose())):
        return False
    return echelon(inverses).rows.height == 2
