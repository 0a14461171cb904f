"""
Determinants and inverses over a Galois ring, by Gaussian elimination. Sage's own take ``n^4`` products of elements.

Sage inverts a matrix as its adjugate over its determinant, and lets a ring supply only the determinant. But it asks
for that first, and then looks for the adjugate in the cache of the matrix, which it clears when an entry changes.
"""

from __future__ import annotations

from sage_swe.rings.galois_maps import with_coefficients
from sage_swe.sage_types import Element, Matrix
from swe_engine.rings.rows import Rows
from swe_engine.rings.solving import solved


def _determinant(rows: Rows) -> int:
    """Clear each column by its entry of the least valuation, which divides the others."""
    ring, product = rows.ring, 1
    for size in range(rows.height, 0, -1):
        column = rows.columns([0]).symbols()
        place, at = min((ring.valuation(entry), at) for at, entry in enumerate(column))
        pivot = column.pop(at)
        product = ring.multiply(product, ring.negative(pivot) if at % 2 else pivot)
        if not product:
            break
        scale = ring.negative(ring.inverse(ring.quotient(pivot, place)))
        factors = Rows(ring, size - 1, 1, [ring.multiply(scale, ring.quotient(entry, place)) for entry in column])
        pivot_last = rows.rows([*range(at), *range(at + 1, size), at]).columns(range(1, size))
        rows = Rows.diagonal(ring, [1] * (size - 1)).augment(factors) @ pivot_last
    return product


def determinant(matrix: Matrix) -> Element:
    """Return the determinant of a square matrix. If that is a unit, leave the adjugate in the cache of the matrix."""
    galois_ring, n = matrix.base_ring(), matrix.nrows()
    ring = galois_ring._described

    def element(symbol: int) -> Element:
        return with_coefficients(galois_ring, ring.coordinates(symbol))

    rows = Rows(ring, n, n, [ring.symbol(list(map(int, entry.list()))) for entry in matrix.list()])
    found = _determinant(rows)
    if ring.is_unit(found):
        adjugate = solved(rows, Rows.diagonal(ring, [found] * n))
        matrix._get_cache()["adjugate"] = matrix.parent()(list(map(element, adjugate.symbols())))
    return element(found)
