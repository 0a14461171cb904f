"""Estimates of time and memory."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import compress

from swe_engine.runtime import saved

_HUGE = 1e250
_TIME_UNITS = (("years", 365.25 * 86400), ("days", 86400), ("hours", 3600), ("minutes", 60), ("s", 1), ("ms", 1e-3))
_MEMORY_UNITS = (("TB", 1e12), ("GB", 1e9), ("MB", 1e6))


def from_log(logarithm: float) -> float:
    """Return the number with this natural logarithm, capped so that sums and products stay finite."""
    return math.exp(min(logarithm, math.log(_HUGE)))


def capped(count: int) -> float:
    """Return a count as a float, capped like :func:`from_log`."""
    return float(min(count, _HUGE))


def _in_units(amount: float, units: tuple[tuple[str, float], ...]) -> str:
    if amount >= _HUGE / 1e20:
        return f"more than 1e+200 {units[0][0]}"
    for name, size in units:
        if amount >= size:
            figure = f"{float(f'{amount / size:.2g}'):g}"
            return f"about {figure} {name.removesuffix('s') if figure == '1' and len(name) > 2 else name}"
    return f"under 1 {units[-1][0]}"


@dataclass(frozen=True, repr=False)
class Cost:
    r"""
    An estimate of what a computation needs, as ``C.cost_estimate()`` returns it.

    It has the attributes ``seconds`` (on one core), ``memory`` (in bytes) and
    ``algorithm``.

    EXAMPLES::

        sage: from sage_swe import *
        sage: cost = LiftedQRCode(79, Zmod(4), extended=True).cost_estimate()
        sage: cost.algorithm, cost.seconds < 600, cost.memory < 10^9
        ('disjoint', True, True)
    """

    seconds: float = 0.0
    memory: float = 0.0
    algorithm: str = ""

    def __add__(self, other: Cost) -> Cost:
        return Cost(self.seconds + other.seconds, max(self.memory, other.memory), self.algorithm or other.algorithm)

    def __mul__(self, count: float) -> Cost:
        """Return the cost of so many things that are all held at once."""
        return Cost(self.seconds * count, self.memory * count, self.algorithm)

    def __repr__(self) -> str:
        if self.seconds == math.inf:
            return f"beyond the bounds of {self.algorithm!r}"
        return self._by_algorithm(" and ".join(self._figures()))

    def _figures(self) -> tuple[str, str]:
        return f"{_in_units(self.seconds, _TIME_UNITS)} on one core", _in_units(self.memory, _MEMORY_UNITS)

    def _by_algorithm(self, text: str) -> str:
        return f"{text}, by {self.algorithm!r}" if self.algorithm else text

    def _without_zeros(self) -> str:
        """Return the text without a figure of which nothing is known."""
        figures = compress(self._figures(), (self.seconds, self.memory))
        return self._by_algorithm(" and ".join(figures))

    def __reduce__(self) -> saved.Reduction:
        data = {"seconds": self.seconds, "memory": self.memory, "algorithm": self.algorithm}
        return saved.reduction("estimate", data)


@saved.reads("estimate")
def _saved_estimate(data: saved.Data) -> Cost:
    return Cost(data["seconds"], data["memory"], data["algorithm"])


def _restore(version: int, seconds: float, memory: float, algorithm: str) -> Cost:
    """Return an estimate of format 2. Those name this function and import no ``sage_swe``, so it must stay here."""
    return Cost(seconds, memory, algorithm)
