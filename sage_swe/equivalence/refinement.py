"""
Stabiliser refinement: cutting a group down to the stabiliser of a code, digit by digit.

A group acts on classes of codes, and each class has a *form* modulo each power of ``pi``, which determines those
modulo the lower powers. Find the first depth at which a generator changes the form, and list the orbit there. Its
least form is the same from wherever the orbit is entered, so move to that. The stabiliser has the order of the group
divided by the length of the orbit, and each step of the listing that finds nothing new gives an element of it; these
generate it (Schreier). Go on with the stabiliser, until it keeps the code itself.

So the work is the sum of the indices, and a group that survives is never listed, however large it is.
"""

from __future__ import annotations

import math
import pickle
import random
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from sage_swe.equivalence.word_graph import ADVICE, WHAT
from sage_swe.modules.row_space import RowSpace
from swe_engine.runtime.budget import clock, current_budget, require
from swe_engine.runtime.cost import Cost, capped

Element = TypeVar("Element")
# For each form, an element that reaches it.
Orbit = dict[bytes, Element]

_FIRST_FORECAST = 16  # forms of an orbit
_POINT_BYTES = 400  # beside its form
_LUCKY_MISSES = 3  # so many hits may be expected of a sample that has none
_FORMS_A_SAMPLE = 4
_STEPS_TO_SET_UP = 40  # of one form
_LIKELY_FORMS = 4


class LongOrbit(Exception):
    """An orbit has more forms than were allowed."""


def any_length(depth: int) -> float:
    """Allow an orbit of any length."""
    return math.inf


def form_of(space: RowSpace) -> bytes:
    """Return a code in few bytes, to be compared with others of its type. Equal flat lists of ints pickle alike."""
    return pickle.dumps(space.smaller().generators.symbols(), protocol=4)


def form_steps(space: RowSpace) -> int:
    """Estimate one form of an orbit of permutations, in steps that take as long as an edge of a graph."""
    entries = space.ranks[-1] * space.length
    return _STEPS_TO_SET_UP + (entries if space.is_free() else entries * space.length)


def refinement_steps(space: RowSpace) -> int:
    """Estimate a refinement of permutations, if its orbits are short. A long one soon gives its own forecast."""
    return _LIKELY_FORMS * form_steps(space)


@dataclass
class Coset(Generic[Element]):
    """The elements that are ``start`` followed by one of a group with these ``generators`` and this ``order``."""

    start: Element
    generators: list[Element]
    order: int


@dataclass
class Refinement(Generic[Element]):
    """
    The action of a group on one code.

    ``form`` gives the form of the code's image under an element, at one of the ``depths``. ``few`` thins out the
    generators of a group whose order is known.
    """

    form: Callable[[Element, int], bytes]
    depths: Sequence[int]
    then: Callable[[Element, Element], Element]
    inverse: Callable[[Element], Element]
    few: Callable[[Iterable[Element], int], list[Element]]

    def least(self, coset: Coset[Element], longest: Callable[[int], float] = any_length) -> Coset[Element]:
        """Return the elements of a coset that give the least forms. ``longest`` bounds the orbit at each depth."""
        stage = 0
        while self._moves(coset, self.depths[-1]):
            stage = self._first_moved(coset, stage)
            coset = self._cut(coset, self.depths[stage], longest(self.depths[stage]))
        return coset

    def _moves(self, coset: Coset[Element], depth: int) -> bool:
        """Return whether a generator changes the form at a depth."""
        if not coset.generators:
            return False
        own = self.form(coset.start, depth)
        return any(self.form(self.then(coset.start, each), depth) != own for each in coset.generators)

    def _first_moved(self, coset: Coset[Element], low: int) -> int:
        """Return the number of the first depth that moves, from ``low`` on. All later ones then move, so bisect."""
        return bisect_left(self.depths, True, low, len(self.depths) - 1, key=lambda depth: self._moves(coset, depth))

    def _cut(self, coset: Coset[Element], depth: int, longest: float) -> Coset[Element]:
        """List the orbit at a depth, and return the elements of the coset that give its least form."""
        began = clock()
        orbit = {self.form(coset.start, depth): coset.start}
        reached = [coset.start]
        repeats: list[tuple[Element, Element, Element]] = []
        next_forecast = _FIRST_FORECAST
        for element in reached:
            for generator in coset.generators:
                current_budget().check()
                image = self.then(element, generator)
                form = self.form(image, depth)
                if form in orbit:
                    repeats.append((element, generator, orbit[form]))
                else:
                    orbit[form] = image
                    reached.append(image)
                if len(orbit) > longest:
                    raise LongOrbit
            if len(orbit) >= next_forecast:
                next_forecast *= 4
                pace = (clock() - began) / (len(orbit) + len(repeats))
                self._forecast(coset, depth, orbit, pace, longest)

        best = orbit[min(orbit)]
        back = self.inverse(best)

        def stabiliser() -> Iterator[Element]:
            for element, generator, earlier in reversed(repeats):  # the late ones are all but random
                keeping = self.then(self.then(element, generator), self.inverse(earlier))
                yield self.then(self.then(back, keeping), best)

        order, rest = divmod(coset.order, len(orbit))
        if rest:
            raise ArithmeticError("the length of an orbit does not divide the order of the group")
        return Coset(best, self.few(stabiliser(), order) if order > 1 else [], order)

    def _forecast(self, coset: Coset[Element], depth: int, known: Orbit[Element], pace: float, longest: float) -> None:
        """Refuse an orbit whose remaining forms, each of which takes ``pace`` seconds, are plainly too many."""
        size = len(next(iter(known))) + _POINT_BYTES
        point = Cost(pace * len(coset.generators), size)
        if current_budget().allows(point * min(longest, capped(coset.order))):
            return
        length = min(capped(coset.order), self._likely_length(coset, depth, known))
        if length > longest:  # the listing will be given up while nearly each step finds a new form
            length = longest
            point = Cost(pace, size)
        require(point * max(0, length - len(known)), WHAT, ADVICE)

    def _likely_length(self, coset: Coset[Element], depth: int, known: Orbit[Element]) -> float:
        """
        Return a low estimate of an orbit's length, from how often random elements meet its known part.

        A uniform element gives a uniform form, so the share of hits is about the share that is known. The elements
        come from product replacement: members of a pool of generators multiply each other, and the walker by turns.
        """
        source = random.Random(0)
        pool = [*coset.generators, *coset.generators]
        walker = coset.start
        samples = max(_FIRST_FORECAST, len(known) // _FORMS_A_SAMPLE)
        hits = 0
        for _ in range(samples):
            current_budget().check()
            for _ in pool:
                a, b = source.sample(range(len(pool)), 2)
                pool[a] = self.then(pool[a], pool[b])
                walker = self.then(walker, pool[a])
            if self.form(walker, depth) in known:
                hits += 1
        return len(known) * samples / (hits + _LUCKY_MISSES)
