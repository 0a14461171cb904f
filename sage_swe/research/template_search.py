r"""
A *template* is a matrix over a polynomial ring `R[a_0, \dots, a_{v-1}]`. Each point of
`R^v` makes it a generator matrix over `R`. Circulant, bordered and group-ring
constructions are templates, and so is any other matrix whose entries are polynomials
in some free elements.
"""

from __future__ import annotations

import random
import time
from collections import deque
from collections.abc import Iterator
from hashlib import sha256
from typing import Any, NamedTuple

from sage_swe.algebra.arguments import flag, integer
from sage_swe.algebra.sage_types import Element, Matrix
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.research.templates import CodeTemplate
from swe_engine.runtime.budget import clock, current_budget, request, require
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.overrun import Overrun
from swe_engine.templates.batches import batch_count, batch_start, least_seconds, screened

Find = tuple[tuple[Element, ...], RingLinearCode]

_WHAT, _ADVICE = "this search", "ask for a number of random trials that fits"
_UNSCREENED_SECONDS = 5e-5  # for a code that is made and dropped
_LONG_ROUND_SECONDS = 20.0  # in real time; rounds stop doubling here
_MANY_SURVIVORS = 2**18  # of one round; they all wait in memory, so the next round is halved
_MOST_BATCHES = 2**14  # of one round


class _Survivor(NamedTuple):
    """The places of a candidate's values among the elements, and whether it needs no more proof."""

    places: bytes | list[int]
    is_proved: bool


class CodeSearch(Iterator[Find]):
    """
    The iterator of :func:`search_codes`. After a refusal or an interrupt it goes on where it was.

    Nothing runs between its steps. When no survivor is waiting, a step runs a *round* of batches to their end. Rounds
    double, so the first find comes early and a long search keeps all workers busy.
    """

    def __init__(
        self, template: CodeTemplate, distance: int, metric: Any, trials: int | None, seed: int, self_dual: bool
    ) -> None:
        self._template = template
        self._distance, self._metric = distance, metric
        self._self_dual = self_dual
        digest = sha256(f"{seed:x}".encode()).digest()
        self._seed = None if trials is None else int.from_bytes(digest[:8], "little")
        self._total = template.symbols.size**template.variables if trials is None else trials
        self._problem = template.problem(distance, metric, self_dual, self._seed)
        each = least_seconds(template.height, template.length) if self._problem else _UNSCREENED_SECONDS
        require(Cost(capped(self._total) * each), _WHAT, _ADVICE)
        self._waiting: deque[_Survivor] = deque()
        self._tried = 0
        self._round = 1  # batches
        self._seconds = 0.0

    def __repr__(self) -> str:
        kind = "codes" if self._seed is None else "random codes"
        return f"Search through {self._total} {kind} of length {self._template.length} for distance {self._distance}"

    def _unscreened(self) -> _Survivor:
        """Return the next candidate of a search that the screen cannot hold."""
        size = self._template.symbols.size
        variables = self._template.variables
        if self._seed is None:
            places = [self._tried // size**v % size for v in reversed(range(variables))]
        else:
            source = random.Random((self._tried << 64) | self._seed)
            places = [source.randrange(size) for _ in range(variables)]
        return _Survivor(places, is_proved=False)

    def _next_round(self) -> None:
        """Screen more candidates. One statement records the outcome, or an interrupt could repeat or lose finds."""
        if self._problem is None:
            self._waiting, self._tried = deque([self._unscreened()]), self._tried + 1
            return
        first = batch_count(self._tried)
        start = time.monotonic()
        batches = range(first, min(first + self._round, batch_count(self._total)))
        v = self._template.variables
        survivors = deque(
            _Survivor(result.values[index * v : (index + 1) * v], bool(is_proved))
            for result in screened(self._problem, batches, self._total)
            for index, is_proved in enumerate(result.proved)
        )
        self._waiting, self._tried = survivors, min(self._total, batch_start(batches.stop))
        if len(survivors) > _MANY_SURVIVORS:
            self._round = max(1, self._round // 2)
        elif time.monotonic() - start < _LONG_ROUND_SECONDS:
            self._round = min(_MOST_BATCHES, 2 * self._round)

    def _passes(self, values: tuple[Element, ...], code: RingLinearCode) -> bool:
        if code.cardinality() == 1:
            return False
        if self._self_dual and not code.is_self_dual():
            return False
        try:
            return code.word_lighter_than(self._distance, self._metric) is None
        except Overrun as overrun:
            overrun.what = f"the proof for the values {values}"
            overrun.advice = "ask for the bounds of that code, or a shorter template"
            raise

    def _check_pace(self, seconds: float) -> None:
        """Refuse to go on if the search as a whole, which has had so many seconds, is not going to fit."""
        budget = current_budget()
        budget.check()
        try:
            if self._tried:
                budget.check_pace(seconds, seconds * capped(self._total - self._tried) / self._tried)
        except Overrun as overrun:
            overrun.what, overrun.advice = _WHAT, _ADVICE
            raise

    @request
    def __next__(self) -> Find:
        start = clock()
        try:
            while self._waiting or self._tried < self._total:
                if not self._waiting:
                    self._check_pace(self._seconds + clock() - start)
                    self._next_round()
                    continue
                places, is_proved = self._waiting[0]
                values = tuple(map(self._template.symbols.element, places))
                code = self._template.code(values)
                is_find = is_proved or self._passes(values, code)
                self._waiting.popleft()
                if is_find:
                    return values, code
            raise StopIteration
        finally:
            self._seconds += clock() - start


@request
def search_codes(
    template: Matrix,
    distance: int,
    metric: Any = "hamming",
    trials: int | None = None,
    seed: int = 0,
    self_dual: bool = False,
) -> Iterator[Find]:
    r"""
    Return an iterator over the values of a template's variables whose code has at least some distance.

    It yields pairs ``(values, code)``, where ``values`` is a tuple of elements of the
    ring. The distance of each is proved, and no such code is missed. The zero code has
    no distance, and is left out.

    INPUT:

    - ``template`` -- a matrix over a polynomial ring, whose coefficients are the alphabet
    - ``distance`` -- the least weight that a nonzero word may have
    - ``metric`` -- (default: ``'hamming'``) as for :meth:`RingLinearCode.weight`
    - ``trials`` -- (optional) try so many random values, which may repeat; by default
      all values are tried in turn, with the last variable changing fastest
    - ``seed`` -- (default: 0) a non-negative integer that fixes the random values and
      their order, on any number of workers; more trials only add to them
    - ``self_dual`` -- (default: ``False``) whether to yield self-dual codes only

    Over a ring of at most 256 elements a compiled screen drops nearly all bad codes
    before they become objects of Sage's, and runs as :class:`swe_options` says. A search
    that would take longer than ``max_seconds`` as a whole is refused.

    EXAMPLES:

    Of the 256 bordered double circulant codes of length 8 with this border, six are as
    good as the octacode::

        sage: from sage_swe import *
        sage: P.<a, b, c, d> = Zmod(4)[]
        sage: A = matrix([[d, 1, 1, 1], [1, a, b, c], [1, c, a, b], [1, b, c, a]])
        sage: template = identity_matrix(P, 4).augment(A)
        sage: finds = list(search_codes(template, 6, "lee"))
        sage: len(finds), finds[0]
        (6, ((1, 2, 3, 2), [8, 4] linear code over Z/4))
        sage: values, C = finds[0]
        sage: C == RingLinearCode(template(*values)), C.is_equivalent(Octacode())
        (True, True)

    A space that is too large to go through is sampled::

        sage: P = PolynomialRing(Zmod(4), 24, "a")
        sage: template = identity_matrix(P, 24).augment(matrix.circulant(P.gens()))
        sage: search_codes(template, 14, "lee")
        Traceback (most recent call last):
        ...
        ValueError: this search would take about ... years on one core...; ask for a number of random trials ...
        sage: values, C = next(search_codes(template, 14, "lee", trials=10^5, seed=1))
        sage: C.minimum_lee_distance()
        14
    """
    codes = CodeTemplate(template)
    codes.symbols.weight(metric)  # to refuse a bad one at once
    return CodeSearch(
        codes,
        integer(distance, "the distance"),
        metric,
        None if trials is None else integer(trials, "the number of trials"),
        integer(seed, "the seed"),
        flag(self_dual, "self_dual"),
    )
