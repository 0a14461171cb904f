"""
The values at which a template's code is self-dual.

The kernel solves for self-orthogonal codes. Those of a template ``[I A]`` with a square ``A`` are all self-dual. Any
other template may give codes that are too small, so each is made and tested.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import count
from typing import Any

from sage_swe.modules.local_factors import is_frobenius
from sage_swe.research.searches.gram_equations import gram_equations, symbol_of_index
from sage_swe.research.searches.templates import AdditiveTemplate, CodeTemplate
from swe_engine.runtime.budget import current_budget, within
from swe_engine.runtime.overrun import Overrun
from swe_engine.templates.lifting import Lifting

Places = list[int]

_TURN_EFFORT = 10**5  # about nanoseconds; so long the first draw, and then the listing, may go on at first
_MOST_EFFORT = 10**9
_LEAST_DRAWS = 1000  # the first draw gets no more than the share of one in so many
_MOST_RESIDUES = 2**64 - 1


class SelfDualFillings:
    """The self-dual fillings of a template under a user's form, each as the places of its values."""

    def __init__(self, template: CodeTemplate, form: Any) -> None:
        self._template, self._form = template, form
        self.equations = gram_equations(template, template.zero_code()._form(form))
        self.need_no_test = 2 * template.height == template.length and template.is_systematic()

    def are_ruled_out(self) -> bool:
        """Return whether the sizes alone, or a condition that no variable enters, show that there are none."""
        template = self._template
        if any(each[-1][1:] == (0, 0) for layer in self.equations.layers for each in layer.conditions):
            return True
        if isinstance(template, AdditiveTemplate):
            return False
        ring = template.symbols.alphabet.described
        # Over a Frobenius ring, the sizes of a code and of its dual multiply to that of the space.
        has_no_half = template.length % 2 and math.isqrt(ring.size) ** 2 != ring.size and is_frobenius(ring)
        is_too_large = 2 * template.height > template.length and template.is_systematic()
        return bool(has_no_half or is_too_large or 2 * template.height < template.length)

    def _self_dual(self, solutions: list[list[int]]) -> Iterator[Places]:
        symbols = self._template.symbols
        for solution in solutions:
            current_budget().check()
            places = [symbols.place(symbol_of_index(symbols.alphabet.described, index)) for index in solution]
            if self.need_no_test or self._template.code(list(map(symbols.element, places))).is_self_dual(self._form):
                yield places

    def from_number(self, start: int, seed: int | None) -> Iterator[list[Places]]:
        """Yield for each number from some one on a random filling, or without a seed all above that residue."""
        lifting = Lifting(self.equations)
        for number in count(start):
            if seed is None:
                lifting.begin(number, number + 1)
                found: list[Places] = []
                while not lifting.is_exhausted:
                    found += self._self_dual(lifting.listed(1))
                yield found
            else:
                turns = (self._self_dual(lifting.drawn(seed, number, number + 1, turn)) for turn in count())
                yield next(filter(None, map(list, turns)))

    def _meets_one(self) -> bool:
        """Draw until one is met, and meanwhile go through all solutions, which may show that there is none."""
        drawing, listing = Lifting(self.equations), Lifting(self.equations)
        listing.begin(0, min(self.equations.residues(), _MOST_RESIDUES))
        exists, effort, number = False, _TURN_EFFORT, 0
        while not list(self._self_dual(drawn := drawing.drawn(0, number, number + 1, 0, effort))):
            exists = exists or bool(list(self._self_dual(listing.listed(1, effort))))
            if not exists and listing.is_exhausted:
                return False
            effort = effort if drawn else min(_MOST_EFFORT, 2 * effort)
            number += 1
        return True

    def can_be_drawn(self, trials: int) -> bool:
        """Return whether there are any. Refuse if draws do not meet one within their share of the time."""
        budget = current_budget()
        try:
            return within(max(budget.patience(), budget.available() / max(trials, _LEAST_DRAWS)), self._meets_one)
        except Overrun as overrun:
            overrun.what = "the first draw of a self-dual filling"
            overrun.advice = "they are too rare, if there are any; give a template with fewer conditions"
            raise
