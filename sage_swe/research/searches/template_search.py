r"""
A *template* is a matrix over a polynomial ring `R[a_0, \dots, a_{v-1}]`. Each point of
`R^v` makes it a generator matrix over `R`. Circulant, bordered and group-ring
constructions are templates, and so is any other matrix whose entries are polynomials
in some free elements.
"""

from __future__ import annotations

import random
import time
from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from sage_swe.arguments import flag, integer
from sage_swe.codes.requests import Steps
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.listings import Later, Listing
from sage_swe.research.searches.templates import CodeTemplate
from sage_swe.sage_types import Element, Matrix
from sage_swe.weights.metrics import fixed_metric, metric_from_plain, metric_to_plain
from swe_engine.runtime import saved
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


class _SearchProgress(NamedTuple):
    """The number of candidates ``tried`` in so many ``seconds``. Of the last round's survivors, some are ``taken``."""

    tried: int = 0
    seconds: float = 0.0
    survivors: Sequence[_Survivor] = ()
    taken: int = 0


class _Search:
    """
    A search through ``total`` candidates, which are random if there is a ``seed``.

    Nothing runs between its steps. When no survivor is waiting, a step runs a *round* of batches to their end. Rounds
    double, so the first find comes early and a long search keeps all workers busy.
    """

    def __init__(
        self, template: CodeTemplate, distance: int, metric: Any, total: int, seed: int | None, self_dual: bool
    ) -> None:
        self._template = template
        self._distance = distance
        self._metric = fixed_metric(metric, template.symbols.weight)
        self._total = total
        self._seed = seed
        self._self_dual = self_dual
        self._problem = template.problem(distance, self._metric, self_dual, seed)
        self._round = 1  # batches; the finds do not depend on it

    def __str__(self) -> str:
        kind = "codes" if self._seed is None else "random codes"
        return f"{self._total} {kind} of length {self._template.length} for distance {self._distance}"

    def least_cost(self) -> Cost:
        """Return the cost if every candidate is dropped at once."""
        template = self._template
        each = least_seconds(template.height, template.length) if self._problem else _UNSCREENED_SECONDS
        return Cost(capped(self._total) * each)

    def _unscreened(self, number: int) -> _Survivor:
        """Return a candidate of a search that the screen cannot hold."""
        size = self._template.symbols.size
        variables = self._template.variables
        if self._seed is None:
            places = [number // size**v % size for v in reversed(range(variables))]
        else:
            source = random.Random((number << 64) | self._seed)
            places = [source.randrange(size) for _ in range(variables)]
        return _Survivor(places, is_proved=False)

    def _next_round(self, tried: int) -> tuple[int, list[_Survivor]]:
        """Screen more candidates. Return how many have then been tried, and the new survivors."""
        if self._problem is None:
            return tried + 1, [self._unscreened(tried)]
        first = batch_count(tried)
        start = time.monotonic()
        size = self._round
        self._round = max(1, size // 2)  # in case this one is interrupted, so that a search under alarms advances
        batches = range(first, min(first + size, batch_count(self._total)))
        v = self._template.variables
        survivors = [
            _Survivor(result.values[index * v : (index + 1) * v], bool(is_proved))
            for result in screened(self._problem, batches, self._total)
            for index, is_proved in enumerate(result.proved)
        ]
        if len(survivors) <= _MANY_SURVIVORS:
            is_short = time.monotonic() - start < _LONG_ROUND_SECONDS
            self._round = min(_MOST_BATCHES, 2 * size) if is_short else size
        return min(self._total, batch_start(batches.stop)), survivors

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

    def _check_pace(self, tried: int, seconds: float) -> None:
        """Refuse to go on if the search as a whole, which has had so many seconds, is not going to fit."""
        try:
            if tried:
                current_budget().check_pace(seconds, seconds * capped(self._total - tried) / tried)
        except Overrun as overrun:
            overrun.what, overrun.advice = _WHAT, _ADVICE
            raise

    def finds(self, progress: _SearchProgress) -> Listing[Find]:
        """List the finds from some point on. One call judges a survivor, or runs a round."""
        start = clock()
        tried, seconds, survivors, taken = progress
        found = []
        if taken < len(survivors):
            places, is_proved = survivors[taken]
            values = tuple(map(self._template.symbols.element, places))
            code = self._template.code(values)
            if is_proved or self._passes(values, code):
                found.append((values, code))
            taken += 1
        elif tried < self._total:
            self._check_pace(tried, seconds)
            tried, survivors = self._next_round(tried)
            taken = 0
        else:
            return []
        return [*found, Later(self.finds, _SearchProgress(tried, seconds + clock() - start, survivors, taken))]

    def to_saved(self, progress: _SearchProgress | None, found: Sequence[Find]) -> saved.Data:
        """Return the data of a saved search at some point, or at its end. A find is stored as its values."""
        tried, seconds, survivors, taken = progress or _SearchProgress(self._total)
        alphabet = self._template.symbols.alphabet
        metric = self._metric
        return {
            "template": self._template.to_plain(),
            "distance": self._distance,
            "metric": metric if isinstance(metric, str) else metric_to_plain(metric, alphabet),
            "total": self._total,
            "seed": self._seed,
            "self_dual": self._self_dual,
            "tried": tried,
            "seconds": seconds,
            "waiting": [(each.places, each.is_proved) for each in survivors[taken:]],
            "found": [alphabet.to_plain(alphabet.symbols(values)) for values, _ in found],
        }


class CodeSearch(Steps):
    """The iterator of :func:`search_codes`, which can also be saved."""

    def __init__(self, search: _Search, progress: _SearchProgress, found: Sequence[Find] = ()) -> None:
        super().__init__([*found, Later(search.finds, progress)], search.__str__)
        self._search = search

    def __repr__(self) -> str:
        return f"Search through {self._search}"

    def __reduce__(self) -> saved.Reduction:
        remaining = self._remaining()
        progress = next((entry.listing.args[0] for entry in remaining if isinstance(entry, Later)), None)
        found = [entry for entry in remaining if not isinstance(entry, Later)]
        return saved.reduction("search", self._search.to_saved(progress, found))


@saved.reads("search")
@request
def _saved_search(data: saved.Data) -> CodeSearch:
    template = CodeTemplate.from_plain(data["template"])
    alphabet = template.symbols.alphabet
    metric = metric_from_plain(data["metric"], alphabet)
    search = _Search(template, data["distance"], metric, data["total"], data["seed"], data["self_dual"])
    progress = _SearchProgress(data["tried"], data["seconds"], [_Survivor(*each) for each in data["waiting"]])
    found = [tuple(map(alphabet.ring, alphabet.elements(alphabet.from_plain(values)))) for values in data["found"]]
    return CodeSearch(search, progress, [(values, template.code(values)) for values in found])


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

    The metric is read at this call. After an interrupt or a refusal the iterator goes on
    where it was, and so does a copy or a saved one; see :ref:`iterators`.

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
    total = codes.symbols.size**codes.variables if trials is None else integer(trials, "the number of trials")
    digest = sha256(f"{integer(seed, 'the seed'):x}".encode()).digest()
    short_seed = None if trials is None else int.from_bytes(digest[:8], "little")
    search = _Search(codes, integer(distance, "the distance"), metric, total, short_seed, flag(self_dual, "self_dual"))
    require(search.least_cost(), _WHAT, _ADVICE)
    return CodeSearch(search, _SearchProgress())
