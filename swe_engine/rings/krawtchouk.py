"""The Krawtchouk numbers, which are the coefficients of the MacWilliams transform."""

from __future__ import annotations


def krawtchouk(a: int, b: int, q: int, count: int | None = None) -> list[int]:
    """Return the first ``count`` coefficients of ``(1 - t)^a (1 + (q - 1) t)^b``, or all."""
    n = a + b
    row = [1]
    previous = 0
    for k in range(n if count is None else min(n, count - 1)):
        row.append((((q - 1) * (n - k) + k - q * a) * row[k] - (q - 1) * (n - k + 1) * previous) // (k + 1))
        previous = row[k]
    return row
