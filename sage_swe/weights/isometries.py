"""
Finding the Gray map behind a weight.

Most weights in use are those of an image: a sum of Hamming, Lee, homogeneous or Euclidean weights of some additive
functions into a field or into ``Z/p^k``. The weights of all such functions are about as many as the elements, so a
linear system says how often each occurs. It is solved in floating point, and the solution is then checked exactly. The
image of a code is a code over a chain ring, for which the kernels are at their fastest. A standard Lee weight brings
its map along, so that none has to be found.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sage_swe.maps.symbol_maps import SymbolMap, WordMap
from sage_swe.modules.code_space import Subring
from sage_swe.modules.listed_rings import Array, listed
from sage_swe.modules.subrings import as_field, holds, is_whole
from sage_swe.weights.lee import lee_map
from sage_swe.weights.weight import Weight, named_weight, uniform
from swe_engine.rings.chain_ring import ChainRing, prime_rings
from swe_engine.rings.gray_weight import GrayWeight
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import ChainWeight, SymbolWeight

_LARGEST_ALPHABET = 2**10
_HEAVIEST = 2**20  # times the divisor
_FINEST_SHARE = 2**10  # the greatest common denominator of the shares
_WIDEST = 16  # times the fewest columns that could hold an entry
_TIGHT = 2  # the same, up to which the image is also the best place to look for low-weight words
_TIGHT_IN_LAYERS = 5  # as the simplex code over GF(9) is


class Isometry(NamedTuple):
    """A map that multiplies all weights by ``scale``. If it ``is_tight``, the image has few needless columns."""

    words: WordMap
    weight: Weight
    scale: Fraction
    is_tight: bool


class _Native(NamedTuple):
    """
    A ``weight`` of the kernels, over a ring over which an image of a code is linear.

    If that is a field whose elements are no runs of coordinates, ``powers`` has the scalars that are its basis.
    """

    weight: ChainWeight
    powers: tuple[int, ...] = ()


def _operation_table(operation: Callable[[int, int], int], size: int) -> Array:
    return np.array([[operation(a, b) for b in range(size)] for a in range(size)])


@lru_cache(maxsize=16)
def _functions(ring: SymbolRing, target: ChainRing) -> Array:
    """Return the values of each linear function from a ring to a field in it, or to ``Z/p^k``."""
    if target.degree == 1:
        residues = np.arange(target.size)
        sums = (residues[:, None] + residues) % target.size
        digits = [np.outer(range(m), range(m)) % m * (target.size // m) for m in ring.moduli]
    else:
        sums = _operation_table(target.add, target.size)
        digits = [_operation_table(target.multiply, target.size)] * (ring.degree // target.degree)
    values = np.zeros((1, 1), dtype=np.int64)
    for products in digits:  # each adds a higher digit to both the function and the element
        size = len(values) * len(products)
        values = sums[products[:, None, :, None], values[None, :, None, :]].reshape(size, size)
    return values[:, np.argsort(listed(ring).by_digits)]


def _functions_by(ring: SymbolRing, target: ChainRing, powers: tuple[int, ...]) -> Array:
    """
    Return the same, also for a field whose basis acts on the ring by some ``powers``.

    An element of the field is told by the first coordinates of its multiples by the basis. For each additive function
    ``g``, one linear function takes ``a`` to the element that has there the values of ``g`` at the multiples of ``a``.
    """
    if not powers:
        return _functions(ring, target)
    p, additive = target.p, _functions(ring, prime_rings(target)[0])
    keys = sum(p**place * additive[:, listed(ring).times(each)] for place, each in enumerate(powers))
    own_keys = sum(p**place * (listed(target).times(each) % p) for place, each in enumerate(target.basis))
    return np.argsort(own_keys)[keys]


def _distinct(rows: Array) -> list[int]:
    """Return the number of the first of each set of equal rows."""
    firsts: dict[bytes, int] = {}
    for number, row in enumerate(rows):
        firsts.setdefault(row.tobytes(), number)
    return list(firsts.values())


@lru_cache(maxsize=256)
def _shares(
    entry: SymbolWeight, divisor: int, native: ChainWeight, powers: tuple[int, ...]
) -> dict[int, Fraction] | None:
    """Return how much of the weight of each function makes up that of an entry, if no share is negative."""
    functions = _functions_by(entry.ring, native.ring, powers)
    wanted = np.array([value // divisor for value in entry.values])
    weights = np.array(list(map(native, range(native.ring.size))))[functions]
    numbers = _distinct(weights)[1:]  # without the zero function
    system = weights[numbers].T
    equations = _distinct(system)
    solution = np.linalg.lstsq(system[equations].astype(float), wanted[equations].astype(float), rcond=None)[0]
    if solution.min() < -1e-6:
        return None
    used = [(number, share) for number, share in zip(numbers, solution, strict=True) if share > 1e-6]
    shares = {number: Fraction(share).limit_denominator(_FINEST_SHARE) for number, share in used}
    common = math.lcm(*(share.denominator for share in shares.values()))
    if common > _FINEST_SHARE:
        return None
    total = sum(int(share * common) * weights[number] for number, share in shares.items())
    if (total != common * wanted).any():
        return None
    return {number: share for number, share in shares.items() if share}


def _by_weight(weight: Weight, scalars: Subring, native: _Native) -> Isometry | None:
    """Return a map onto a native weight. Each function has columns in proportion to its share, as few as can be."""
    target = native.weight.ring
    powers = {entry: tuple(scalars.image(each, entry.ring) for each in native.powers) for entry in weight.kinds}
    shares = {}
    for entry in weight.kinds:
        found = _shares(entry, weight.divisor, native.weight, powers[entry])
        if not found:
            return None
        shares[entry] = found
    every = [share for found in shares.values() for share in found.values()]
    # The least factor that makes all shares integers.
    copies = Fraction(math.lcm(*(each.denominator for each in every)), math.gcd(*(each.numerator for each in every)))
    widths = {entry: copies * sum(found.values()) for entry, found in shares.items()}
    excess = max(width * target.degree / entry.ring.degree for entry, width in widths.items())
    if excess > _WIDEST:
        return None
    maps = {}
    for entry, found in shares.items():
        columns = [number for number, share in found.items() for _ in range(int(share * copies))]
        table = _functions_by(entry.ring, target, powers[entry])[columns].T.tolist()
        maps[entry] = SymbolMap(entry.ring, target, list(map(tuple, table)))
    # A search is several times faster if an information set has one column of many blocks, not all columns of a few.
    # The images of modules and of codes with moduli keep their blocks together, as checkpoints hold those.
    is_layered = not is_whole(scalars)
    words = WordMap([maps[entry] for entry in weight.entries], is_layered)
    is_tight = excess <= (_TIGHT_IN_LAYERS if is_layered else _TIGHT)
    return Isometry(words, uniform(native.weight, words.length), copies / weight.divisor, is_tight)


def _over_field(weight: Weight, scalars: Subring) -> _Native | None:
    """Return the Hamming weight of a field among the scalars, other than a prime field."""
    ring = scalars.ring
    modulus = ring.field_modulus()

    def acts_on_runs(alphabet: SymbolRing) -> bool:
        return alphabet.field_modulus() == modulus and scalars.image(ring.basis[1], alphabet) == alphabet.basis[1]

    if modulus and holds(scalars, ring.basis[1]) and all(acts_on_runs(each.ring) for each in weight.kinds):
        return _Native(named_weight(ChainRing(ring.characteristic, 1, modulus), "hamming"))
    is_module = is_whole(scalars) and not scalars.maps
    field, powers = (not is_module and as_field(scalars)) or (None, ())
    return _Native(named_weight(field, "hamming"), powers) if field and field.r > 1 else None


def _native_weights(weight: Weight, scalars: Subring) -> list[_Native]:
    """Return those that suit some scalars, first that of a field among them."""
    names = "lee", "hamming", "homogeneous", "euclidean"
    over_integers = [_Native(named_weight(prime_rings(scalars.ring)[0], name)) for name in names]
    return list(dict.fromkeys(filter(None, [_over_field(weight, scalars), *over_integers])))


def _standard_map(weight: Weight) -> Isometry | None:
    """Return the standard Lee map, if all coordinates have its weight and one characteristic."""
    maps = [lee_map(each) for each in weight.entries if isinstance(each, GrayWeight)]
    targets = {each.target for each in maps}
    if len(maps) < len(weight.entries) or len(targets) > 1:
        return None
    words = WordMap(maps)
    return Isometry(words, uniform(named_weight(targets.pop(), "lee"), words.length), Fraction(1), is_tight=True)


@lru_cache(maxsize=64)
def isometry_of(weight: Weight, scalars: Subring) -> Isometry | None:
    """Return the shortest map that is found, under which a code with these scalars has a linear image."""
    if standard := _standard_map(weight):
        return standard
    is_small = max(weight.largest_alphabet(), scalars.ring.characteristic) <= _LARGEST_ALPHABET
    if len(prime_rings(scalars.ring)) > 1 or not is_small:
        return None
    if max(each.heaviest for each in weight.kinds) > _HEAVIEST * weight.divisor:
        return None
    best = None
    for native in _native_weights(weight, scalars):
        found = _by_weight(weight, scalars, native)
        if found is None:
            continue
        if found.is_tight:
            return found
        if best is None or found.words.length < best.words.length:
            best = found
    return best
