"""A user's metric as a weight, and as it is stored."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sage_swe.arguments import is_integer
from sage_swe.modules.listed_rings import check_listable
from sage_swe.rings.alphabet import Alphabet
from sage_swe.sage_types import Element
from sage_swe.weights import lee
from sage_swe.weights.weight import Weight, symbol_weight
from swe_engine.rings.gray_weight import GrayWeight
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import SymbolWeight

NAMES = "hamming", "lee", "euclidean", "homogeneous"


@dataclass(frozen=True)
class FixedMetric:
    """
    A user's dictionary or function as it was when it was given, which serves as a metric in its place.

    Whatever holds a metric beyond one call holds this. It has a weight for each alphabet of a code's coordinates.
    """

    weights: frozenset[SymbolWeight]

    def on(self, alphabet: Alphabet) -> SymbolWeight:
        """Return the weight on one of those alphabets. ``Z/m`` has two descriptions, which have the same moduli."""
        ring = alphabet.described
        alike = (each for each in self.weights if each.ring.moduli == ring.moduli)
        (weight,) = (each for each in alike if ring.degree == 1 or each.ring == ring)
        return weight


def fixed_metric(metric: Any, read: Callable[[Any], Weight]) -> str | FixedMetric:
    """Return a metric in a form that cannot change. A code's ``read`` turns a metric into a weight, or raises."""
    weight = read(metric)
    if isinstance(metric, str):
        return metric
    return FixedMetric(frozenset(weight.kinds))


def metric_to_plain(metric: FixedMetric, alphabet: Alphabet) -> str | tuple[Sequence[object], tuple[int, ...]]:
    """Return the metric on an alphabet as it is stored: as its name, or as the elements and their weights."""
    weight = metric.on(alphabet)
    if isinstance(weight, GrayWeight):
        return "lee"
    return (alphabet.to_plain(range(len(weight.table))), weight.table) if weight.name == "own" else weight.name


def metric_from_plain(data: Any, alphabet: Alphabet) -> str | Callable[[Element], int]:
    """Return a stored metric as a name or a function."""
    if isinstance(data, str):
        return data
    elements, weights = data
    table = dict(zip(alphabet.from_plain(elements), weights, strict=True))
    return lambda element: table[alphabet.symbols([element])[0]]


def _table(metric: Any, alphabet: Alphabet) -> tuple[int, ...]:
    ring = alphabet.described
    check_listable(ring.size, "a weight of your own")
    elements = alphabet.all_elements
    if isinstance(metric, Mapping):
        given: dict[int, Any] = {}
        symbols = alphabet.symbols(list(map(alphabet.element, metric)))
        for symbol, value in zip(symbols, metric.values(), strict=True):
            if given.setdefault(symbol, value) != value:
                raise ValueError(f"the metric gives {elements[symbol]} two weights")
        given.setdefault(0, 0)
        values: list[Any] = [given.get(symbol) for symbol in range(ring.size)]
    else:
        values = list(map(metric, elements))
    for symbol, (element, value) in enumerate(zip(elements, values, strict=True)):
        if not is_integer(value) or value < 0 or bool(value) != bool(symbol):
            found = "no weight" if value is None else f"the weight {value!r}"
            raise ValueError(
                f"a metric gives zero the weight 0 and all else a positive integer, but {element} has {found}"
            )
    return tuple(map(operator.index, values))


def _name(metric: object) -> str:
    """Return the name of a weight, or ``'own'``."""
    if not isinstance(metric, str) and (isinstance(metric, Mapping) or callable(metric)):
        return "own"
    if not isinstance(metric, str) or metric.lower() not in NAMES:
        error = ValueError if isinstance(metric, str) else TypeError
        raise error(f"metric must be one of {', '.join(map(repr, NAMES))}, a dict or a function, not {metric!r}")
    return metric.lower()


def _standard_weight(name: str, alphabet: Alphabet) -> SymbolWeight:
    """Return the Lee weight of a ring whose elements lie on no circle, or raise. None has a Euclidean weight."""
    if name == "lee" and (weight := lee.standard_weight(alphabet.ring)):
        return weight
    rings = f"Z/N, and over {lee.RINGS}" if name == "lee" else "Z/N and F2 + uF2"
    other = "ask for homogeneous weights" if alphabet.is_chain else "take the image() under your Gray map"
    raise ValueError(
        f"{name.title()} weights are defined over {rings}, not over {alphabet.name()}; "
        f"{other}, or give a metric of your own"
    )


def weight_of(metric: Any, alphabet: Alphabet, ring: SymbolRing) -> SymbolWeight:
    """Return the weight that a name, a dictionary or a function stands for, on a description of a user's ring."""
    if isinstance(metric, FixedMetric):
        return metric.on(alphabet)
    name = _name(metric)
    if name in ("lee", "euclidean") and ring.degree > 1 and not lee.is_f2_uf2(ring):
        return _standard_weight(name, alphabet)
    return symbol_weight(ring, name, _table(metric, alphabet) if name == "own" else ())
