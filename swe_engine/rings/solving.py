"""Solving a square system of linear equations over a chain ring."""

from __future__ import annotations

from swe_engine.rings.echelon import echelon
from swe_engine.rings.rows import Rows


def solved(square: Rows, rows: Rows) -> Rows:
    """Return the inverse of an invertible matrix times ``rows``."""
    return echelon(square.augment(rows)).rows.columns(range(square.length, square.length + rows.length))


def inverse_of(square: Rows) -> Rows:
    """Return the inverse of an invertible matrix."""
    return solved(square, Rows.diagonal(square.ring, [1] * square.length))
