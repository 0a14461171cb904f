"""
The simplex method in integers. On the dense programs of coding theory it is many times as fast as Sage's exact solver.

The tableau has a row for each basic variable and a column for each other one. It is kept multiplied by the last pivot,
which makes every entry a minor of the first tableau, so all divisions are exact (Edmonds).
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from gmpy2 import divexact, mpq, mpz  # type: ignore[import-untyped]
from numpy.typing import NDArray

from swe_engine.runtime.budget import current_budget

_exactly_divided = np.frompyfunc(divexact, 2, 1)


def _steepest(tableau: NDArray[np.object_], improving: Sequence[int]) -> int:
    """Return the column that gains most for the length of its edge."""
    return max(improving, key=lambda column: mpq(tableau[-1, column] ** 2, tableau[:-1, column] @ tableau[:-1, column]))


def maximum(gains: Sequence[int], columns: Sequence[Sequence[int]]) -> tuple[int, int]:
    """
    Return as a fraction the greatest ``sum(gains[j] y[j])`` for ``y >= 0`` with ``sum(y[j] columns[j]) <= 1``.

    It must be finite. As ``y = 0`` is feasible, the slack variables are the first basis.
    """
    height, width = len(columns[0]), len(columns)
    constraints = [[*row, 1] for row in zip(*columns, strict=True)]
    objective = [*(-gain for gain in gains), 0]
    tableau = np.array([list(map(mpz, row)) for row in [*constraints, objective]], dtype=object)
    basic = list(range(width, width + height))
    others = list(range(width))
    scale = mpz(1)
    has_stalled = False
    while improving := [column for column in range(width) if tableau[-1, column] < 0]:
        current_budget().check()
        # After a step that gains nothing, Bland's rule of the first variables rules out a cycle.
        column = min(improving, key=others.__getitem__) if has_stalled else _steepest(tableau, improving)
        binding = [row for row in range(height) if tableau[row, column] > 0]
        row = min(binding, key=lambda row: (mpq(tableau[row, -1], tableau[row, column]), basic[row]))
        has_stalled = tableau[row, -1] == 0
        pivot = tableau[row, column]
        pivot_row, pivot_column = tableau[row], tableau[:, column]
        tableau = _exactly_divided(tableau * pivot - np.outer(pivot_column, pivot_row), scale)
        tableau[row] = pivot_row
        tableau[:, column] = -pivot_column
        tableau[row, column] = scale
        scale = pivot
        basic[row], others[column] = others[column], basic[row]
    return int(tableau[-1, -1]), int(scale)
