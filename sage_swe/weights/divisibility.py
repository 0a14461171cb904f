"""Divisible codes: a number that divides the weights of all words, read from the generators."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator

from sage_swe.modules.row_space import RowSpace
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import ChainWeight


def _is_hermitian_self_orthogonal(space: RowSpace) -> bool:
    """Over ``GF(4)``, where the conjugate is the square."""
    if space.is_larger_than_dual():
        return False
    ring, rows = space.ring, space.generators
    conjugates = Rows(ring, rows.height, rows.length, [ring.multiply(a, a) for a in rows.symbols()])
    return (rows @ conjugates.transpose()).is_zero()


def _one_by_one(rows: Rows) -> Iterator[list[int]]:
    """Yield the rows without listing them all, as the first few mostly show that the divisor is 1."""
    return (rows.rows([at]).symbols() for at in range(rows.height))


def _norm_divisor(rows: Rows) -> int:
    """Return a divisor of the norm ``sum(x_i^2)``, which is well defined modulo an odd modulus or twice an even one."""
    modulus = rows.ring.size
    divisor = modulus if modulus % 2 else 2 * modulus
    for row in _one_by_one(rows):
        divisor = math.gcd(divisor, sum(map(operator.mul, row, row)))
        if divisor == 1:
            return 1
    if divisor == 2:
        return 2
    # The norm of a sum exceeds the sum of the norms by twice the inner product.
    return math.gcd(divisor, *(2 * product for product in set((rows @ rows.transpose()).symbols())))


def weight_divisor(space: RowSpace, weight: ChainWeight) -> int:
    """Return a number that divides the weights of all words, as far as the generators show it."""
    ring = space.ring
    is_hamming = weight.name == "hamming"
    if is_hamming and (ring.q, ring.m) == (4, 1):  # the weight modulo 2 is the Hermitian form
        return 2 if _is_hermitian_self_orthogonal(space) else 1
    if weight.name == "lee" and ring.p == 2:  # modulo 2 it is the sum of the entries
        return 1 if any(sum(row) % 2 for row in _one_by_one(space.generators)) else 2
    is_norm = weight.name == "euclidean" or (is_hamming and ring.size <= 3)
    return _norm_divisor(space.generators) if is_norm and ring.degree == 1 else weight.divisor
