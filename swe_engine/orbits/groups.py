"""Groups of monomial maps over a finite field, taken modulo scalars."""

from __future__ import annotations

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import islice, product
from operator import itemgetter
from typing import NamedTuple

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime import keys
from swe_engine.runtime.budget import current_budget

MAX_ORDER = 2**22
_MAX_POINTS = 2**13

Permutation = tuple[int, ...]


class Monomial(NamedTuple):
    """The map that multiplies coordinate ``t`` by ``scalars[t]`` and moves it to ``images[t]``."""

    images: tuple[int, ...]
    scalars: tuple[int, ...]

    def as_key(self) -> keys.Key:
        return keys.MONOMIAL(self.images, self.scalars)

    def reduced(self, ring: ChainRing) -> Monomial:
        """Return the map over a quotient ring."""
        return Monomial(self.images, tuple(scalar % ring.size for scalar in self.scalars))

    def on_dual(self, ring: SymbolRing) -> Monomial:
        """Return the map that preserves the dual of whatever this one preserves."""
        return Monomial(self.images, tuple(scalar if scalar == 1 else ring.inverse(scalar) for scalar in self.scalars))

    def then(self, other: Monomial, ring: SymbolRing) -> Monomial:
        """Return this map followed by another."""
        scalars = (ring.multiply(scalar, other.scalars[t]) for t, scalar in zip(*self, strict=True))
        return Monomial(tuple(other.images[t] for t in self.images), tuple(scalars))

    def inverse(self, ring: SymbolRing) -> Monomial:
        """Return the inverse map."""
        sources = inverse_permutation(self.images)
        return Monomial(sources, tuple(ring.inverse(self.scalars[t]) for t in sources))


def product_of(first: Permutation, second: Permutation) -> Permutation:
    """Return one permutation, of two points or more, followed by another."""
    return itemgetter(*first)(second)


def inverse_permutation(permutation: Permutation) -> Permutation:
    """Return the inverse of a permutation."""
    return tuple(sorted(range(len(permutation)), key=permutation.__getitem__))


@dataclass
class _Link:
    """One step of a stabiliser chain: for each image of the base point, an element that moves it there."""

    base: int
    moves: dict[int, Permutation]
    returns: dict[int, Permutation]
    generators: list[Permutation]


def _include(chain: list[_Link], depth: int, element: Permutation, bound: float) -> None:
    """
    Add an element to the group at ``depth`` (Schreier and Sims); raise if the order passes ``bound``.

    An element that the links reduce to the identity is in the group already. Any other becomes a generator, and the
    orbit of the base point is closed under it. Two moves to one point differ by an element that fixes the base point.
    By Schreier's lemma those generate its stabiliser, so they are added to the next link.
    """
    identity = tuple(range(len(element)))
    rest = element
    for link in chain[depth:]:
        if rest[link.base] not in link.returns:
            break
        rest = product_of(rest, link.returns[rest[link.base]])
    if rest == identity:
        return
    if depth == len(chain):
        base = next(point for point, image in enumerate(element) if point != image)
        chain.append(_Link(base, {base: identity}, {base: identity}, []))
    link = chain[depth]
    current_budget().check()
    link.generators.append(element)
    queue = [product_of(move, element) for move in link.moves.values()]
    while queue:
        move = queue.pop()
        point = move[link.base]
        if point in link.moves:
            _include(chain, depth + 1, product_of(move, link.returns[point]), bound)
            continue
        link.moves[point] = move
        link.returns[point] = inverse_permutation(move)
        queue += [product_of(move, generator) for generator in link.generators]
        if math.prod(len(each.moves) for each in chain) > bound:
            raise OverflowError


def permutation_group_order(generators: Sequence[Permutation]) -> int | None:
    """Return the order of a group, unless it is too large for that to be quick."""
    chain: list[_Link] = []
    try:
        for generator in generators:
            _include(chain, 0, generator, MAX_ORDER)
    except OverflowError:
        return None
    return math.prod(len(link.moves) for link in chain)


def few_permutations(generators: Iterable[Permutation], order: int) -> list[Permutation]:
    """Return as many of the generators of a group of known order as it takes to generate it."""
    chain: list[_Link] = []
    for generator in generators:
        current_budget().check()
        # The orbits of the chain never multiply to more than the order, so the work is done once they reach it.
        try:
            _include(chain, 0, generator, order - 1)
        except OverflowError:
            return chain[0].generators
    if order > 1:
        raise ArithmeticError("some permutations generate a smaller group than they should")
    return []


def _products(factors: Sequence[Sequence[Permutation]], length: int) -> list[tuple[Permutation, Permutation]]:
    """Return all products of one member of each factor, with their inverses."""
    identity = tuple(range(length))
    elements = [reduce(product_of, members, identity) for members in product(*factors)]
    return [(element, inverse_permutation(element)) for element in elements]


class Group:
    """
    The group that some monomial maps generate, modulo scalars.

    Inside, an element permutes the multiples of the unit vectors by the scalars that occur. Sage would hand
    this to GAP, whose start takes longer than most searches.
    """

    def __init__(self, field: ChainRing, length: int, generators: Sequence[Monomial]) -> None:
        self.field, self.length = field, length
        self.generators = [each.reduced(field) for each in generators]
        self._occurring = sorted({scalar for each in self.generators for scalar in each.scalars} - {1})
        self._scalars = [1]
        for scalar in self._scalars:  # grows to the subgroup that they generate
            if len(self._scalars) * length > _MAX_POINTS:
                break
            self._scalars += sorted({field.multiply(scalar, other) for other in self._occurring} - set(self._scalars))

    def _permutation(self, monomial: Monomial) -> Permutation:
        place = {scalar: index * self.length for index, scalar in enumerate(self._scalars)}
        return tuple(
            place[self.field.multiply(factor, scalar)] + image
            for factor in self._scalars
            for image, scalar in zip(*monomial, strict=True)
        )

    def _monomial(self, permutation: Permutation) -> Monomial:
        n = self.length
        return Monomial(
            tuple(point % n for point in permutation[:n]), tuple(self._scalars[point // n] for point in permutation[:n])
        )

    @cached_property
    def _factors(self) -> list[list[Permutation]] | None:
        n = self.length
        if not 1 < len(self._scalars) * n <= _MAX_POINTS:
            return None
        chain: list[_Link] = []
        scalings = [Monomial(tuple(range(n)), (scalar,) * n) for scalar in self._occurring]
        try:
            for generator in scalings + self.generators:
                _include(chain, 0, self._permutation(generator), MAX_ORDER * len(self._scalars))
        except OverflowError:
            return None
        # Scalars all differ at the first base point, so dropping its multiples leaves one element of each class.
        factors = [
            [move for point, move in link.moves.items() if depth or point < n] for depth, link in enumerate(chain)
        ]
        return factors[::-1]

    def order(self) -> int | None:
        """Return the order, or ``None`` if the group is too large to list."""
        return None if self._factors is None else math.prod(map(len, self._factors))

    def transversals(self) -> list[list[Monomial]]:
        """Return lists such that each element is, in one way, a product of one member of each."""
        return [[self._monomial(move) for move in factor] for factor in self._factors or ()]

    def stabiliser(self, support: Sequence[int], most: int) -> list[Permutation]:
        """Return the permutations that keep a word of zeros and ones, or none if there are more than ``most``."""
        # A product keeps the word if its first part takes it where the inverse of its second part does.
        inner, outer = self._halves
        meeting = defaultdict(list)
        for element, inverse in inner:
            meeting[itemgetter(*inverse)(support)].append(element)
        pairs = ((first, second) for second, _ in outer for first in meeting.get(itemgetter(*second)(support), ()))
        found = [product_of(*pair) for pair in islice(pairs, most + 1)]
        return found if len(found) <= most else []

    @cached_property
    def _halves(self) -> list[list[tuple[Permutation, Permutation]]]:
        """The products of the first factors and those of the others, cut so that they are as few as can be."""
        factors = self._factors or []
        sizes = list(map(len, factors))
        cut = min(range(len(sizes) + 1), key=lambda cut: math.prod(sizes[:cut]) + math.prod(sizes[cut:]))
        return [_products(factors[:cut], self.length), _products(factors[cut:], self.length)]

    def _random_element(self, source: random.Random) -> Permutation:
        members = [factor[int(source.random() * len(factor))] for factor in self._factors or ()]
        return reduce(product_of, members)

    def _is_scalar(self, element: Permutation) -> bool:
        """Return whether an element takes the unit vectors, in their order, to their multiples by one scalar."""
        first = element[0]
        return first % self.length == 0 and all(element[t] == first + t for t in range(self.length))

    def prime_order_elements(self, source: random.Random) -> Iterator[tuple[int, Monomial]]:
        """Yield elements of prime order with that order, one for each shape found in a random sample."""
        sample = [self._permutation(generator) for generator in self.generators]
        sample += [self._random_element(source) for _ in range(24)]
        shapes = set()
        for element in sample:
            powers = [element]
            while not self._is_scalar(powers[-1]):
                powers.append(product_of(powers[-1], element))
            order = len(powers)
            for prime in range(2, order + 1):
                if order % prime == 0 and all(prime % factor for factor in range(2, prime)):
                    power = self._monomial(powers[order // prime - 1])
                    fixed_points = [t for t, image in enumerate(power.images) if image == t]
                    shape = prime, len(fixed_points)
                    if shape not in shapes:
                        shapes.add(shape)
                        yield prime, power
