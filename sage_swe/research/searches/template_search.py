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

from sage_swe.arguments import integer
from sage_swe.codes.additive_code import checked_alphabets
from sage_swe.codes.requests import Steps
from sage_swe.codes.saved import plain_metric, saved_metric
from sage_swe.codes.semilinear_map import morphism_of
from sage_swe.forms.conjugations import checked_automorphism
from sage_swe.forms.linear import SesquilinearForm
from sage_swe.listings import Later, Listing
from sage_swe.research.searches.self_dual_fillings import SelfDualFillings
from sage_swe.research.searches.templates import AdditiveTemplate, Code, CodeTemplate
from sage_swe.rings.mixed_alphabet import MixedAlphabet
from sage_swe.sage_types import Element, Matrix
from sage_swe.weights.metrics import fixed_metric, metric_from_plain, metric_to_plain
from swe_engine.runtime import saved
from swe_engine.runtime.budget import clock, current_budget, request, require
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.overrun import Overrun
from swe_engine.templates.batches import Survivors, batch_count, batch_start, least_seconds, screened
from swe_engine.templates.screen import Screen

Find = tuple[tuple[Element, ...], Code]

_WHAT, _ADVICE = "this search", "ask for a number of random trials that fits"
_UNSCREENED_SECONDS = 5e-5  # for a code that is made and dropped
_LONG_ROUND_SECONDS = 20.0  # in real time; rounds stop doubling here
_SOLVING_SECONDS = 0.02  # of a round that solves in this process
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
    A search through ``total`` candidates, which are random if there is a ``seed``, and by default all there are.

    If it solves for self-dual codes, a candidate is a random one of those, or else a residue with all that lie above
    it.

    Nothing runs between its steps. When no survivor is waiting, a step runs a *round* of batches to their end. Rounds
    double, so the first find comes early and a long search keeps all workers busy.
    """

    def __init__(
        self,
        template: CodeTemplate,
        distance: int,
        metric: Any,
        total: int | None,
        seed: int | None,
        self_dual: bool | str,
        form: Any = None,
    ) -> None:
        self._template = template
        self._distance = distance
        self._metric = fixed_metric(metric, template.zero_code()._weight)
        self._fillings = SelfDualFillings(template, form) if self_dual == "solve" else None
        self._equations = self._fillings.equations if self._fillings else None
        if total is None:
            total = self._equations.residues() if self._equations else template.symbols.size**template.variables
        self._total = 0 if self._fillings and self._fillings.are_ruled_out() else total
        self._seed = seed
        self._self_dual = self_dual
        self._form = form
        # The screen knows only the Euclidean form.
        self._problem = template.problem(distance, self._metric, self_dual is True and form is None, seed)
        self._round = 1  # batches; the finds do not depend on it

    def __str__(self) -> str:
        kind = "codes" if self._seed is None else "random codes"
        if self._fillings:
            kind = "residues of self-dual codes" if self._seed is None else "random self-dual codes"
        return f"{self._total} {kind} of length {self._template.length} for distance {self._distance}"

    def least_cost(self) -> Cost:
        """Return the cost if every candidate is dropped at once."""
        template = self._template
        size = (0, 0) if self._fillings and self._seed is None else (template.height, template.length)
        each = least_seconds(*size) if self._problem else _UNSCREENED_SECONDS
        return Cost(capped(self._total) * each)

    def code(self, values: Sequence[Element]) -> Code:
        """
        Return the code at some values. It knows the template's symmetry only if the search solves.

        Symmetry changes the jobs of a distance, and users have checkpoints of the other searches' finds without it.
        """
        return self._template.code(values, with_symmetry=self._fillings is not None)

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

    def _survivors(self, results: Sequence[Survivors]) -> list[_Survivor]:
        v = self._template.variables
        return [
            _Survivor(result.values[index * v : (index + 1) * v], bool(is_proved))
            for result in results
            for index, is_proved in enumerate(result.proved)
        ]

    def _solved_here(self, fillings: SelfDualFillings, tried: int) -> tuple[int, list[_Survivor]]:
        """Run a round whose candidates no job can make, as each needs a test or the screen cannot hold them."""
        end = clock() + _SOLVING_SECONDS
        found = []
        for more in fillings.from_number(tried, self._seed):
            found += more
            tried += 1
            if tried == self._total or clock() > end:
                break
        if self._problem is None:
            return tried, [_Survivor(places, is_proved=False) for places in found]
        return tried, self._survivors([Survivors(0, *Screen(self._problem, None).sift(list(map(bytes, found))))])

    def _next_round(self, tried: int) -> tuple[int, list[_Survivor]]:
        """Screen more candidates. Return how many have then been tried, and the new survivors."""
        if fillings := self._fillings:
            if not tried and self._seed is not None and not fillings.can_be_drawn(self._total):
                return self._total, []
            if self._problem is None or not fillings.need_no_test:
                return self._solved_here(fillings, tried)
        if self._problem is None:
            return tried + 1, [self._unscreened(tried)]
        first = batch_count(tried)
        start = time.monotonic()
        size = self._round
        self._round = max(1, size // 2)  # in case this one is interrupted, so that a search under alarms advances
        batches = range(first, min(first + size, batch_count(self._total)))
        survivors = self._survivors(screened(self._problem, batches, self._total, self._equations))
        if len(survivors) <= _MANY_SURVIVORS:
            is_short = time.monotonic() - start < _LONG_ROUND_SECONDS
            self._round = min(_MOST_BATCHES, 2 * size) if is_short else size
        return min(self._total, batch_start(batches.stop)), survivors

    def _passes(self, values: tuple[Element, ...], code: Code, is_proved: bool) -> bool:
        if is_proved and (self._form is None or self._fillings):
            return True
        if code.cardinality() == 1 or (self._self_dual is True and not code.is_self_dual(self._form)):
            return False
        try:
            return is_proved or code.word_lighter_than(self._distance, self._metric) is None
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
            code = self.code(values)
            if self._passes(values, code, is_proved):
                found.append((values, code))
            taken += 1
        elif tried < self._total:
            self._check_pace(tried, seconds)
            tried, survivors = self._next_round(tried)
            taken = 0
        else:
            return []
        return [*found, Later(self.finds, _SearchProgress(tried, seconds + clock() - start, survivors, taken))]

    def to_saved(self, progress: _SearchProgress | None, found: Sequence[Find]) -> saved.Reduction:
        """
        Return a saved search at some point, or at its end. A find is stored as its values.

        With a form or additive codes it is of another kind, as a release that lacks those would go on without them. So
        is one that solves.
        """
        tried, seconds, survivors, taken = progress or _SearchProgress(self._total)
        alphabet = self._template.symbols.alphabet
        metric = self._metric
        data = {
            "template": self._template.to_plain(),
            "distance": self._distance,
            "total": self._total,
            "seed": self._seed,
            "self_dual": self._self_dual,
            "tried": tried,
            "seconds": seconds,
            "waiting": [(each.places, each.is_proved) for each in survivors[taken:]],
            "found": [alphabet.to_plain(alphabet.symbols(values)) for values, _ in found],
        }
        if self._fillings or self._form is not None or isinstance(self._template, AdditiveTemplate):
            further = {"form": self._form, "metric": plain_metric(metric, self._template.zero_code())}
            return saved.reduction("solving search" if self._fillings else "search with a form", data | further)
        plain = metric if isinstance(metric, str) else metric_to_plain(metric, alphabet)
        return saved.reduction("search", data | {"metric": plain})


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
        return self._search.to_saved(progress, found)


@saved.reads("search")
@saved.reads("search with a form")
@saved.reads("solving search")
@request
def _saved_search(data: saved.Data) -> CodeSearch:
    template = CodeTemplate.from_plain(data["template"])
    alphabet = template.symbols.alphabet
    plain = data["metric"]
    metric = saved_metric(plain, template.zero_code()) if "form" in data else metric_from_plain(plain, alphabet)
    search = _Search(
        template, data["distance"], metric, data["total"], data["seed"], data["self_dual"], data.get("form")
    )
    progress = _SearchProgress(data["tried"], data["seconds"], [_Survivor(*each) for each in data["waiting"]])
    found = [tuple(map(alphabet.ring, alphabet.elements(alphabet.from_plain(values)))) for values in data["found"]]
    return CodeSearch(search, progress, [(values, search.code(values)) for values in found])


def _template(given: Any, alphabets: Any, scalars: Any) -> CodeTemplate:
    """Return a user's template, which is additive if there are alphabets or scalars."""

    def checked(template: CodeTemplate) -> MixedAlphabet:
        rings = template.symbols.ring if alphabets is None else alphabets
        return checked_alphabets(rings, scalars, lambda: template.length)

    return CodeTemplate(given) if alphabets is None and scalars is None else AdditiveTemplate(given, checked)


def _fixed_self_dual(given: Any) -> bool | str:
    if given not in (True, False, "solve"):
        raise TypeError(f"self_dual must be True or False, or 'solve', not {given!r}")
    return "solve" if given == "solve" else bool(given)


def _fixed_form(form: Any, template: CodeTemplate, self_dual: bool | str) -> Any:
    """Return a user's form as a name or a morphism, which cannot change and can be saved; the usual one as ``None``."""
    if not self_dual:
        if form is not None:
            raise ValueError("a form says which codes are self-dual, so it needs self_dual=True or 'solve'")
        return None
    code = template.zero_code()
    chosen = code._form(form)
    if isinstance(chosen, SesquilinearForm) and chosen.is_euclidean:
        return None
    alphabet = code._entry_alphabets()[0]
    return morphism_of(alphabet.ring, checked_automorphism(form, alphabet)) if callable(form) else form


@request
def search_codes(
    template: Matrix,
    distance: int,
    metric: Any = "hamming",
    trials: int | None = None,
    seed: int = 0,
    self_dual: bool | str = False,
    form: Any = None,
    alphabets: Any = None,
    scalars: Any = None,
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
    - ``self_dual`` -- (default: ``False``) whether to yield self-dual codes only. ``True`` drops all other
      values. ``'solve'`` solves for the self-dual ones, so that ``trials`` counts only those; see :ref:`solving`.
    - ``form`` -- (optional) the inner product for ``self_dual``, as for :meth:`RingLinearCode.dual_code`
    - ``alphabets``, ``scalars`` -- (optional) as for :class:`AdditiveCode`. With either, the codes are additive. The
      alphabets are by default the ring of the template, and each column is mapped into its own as the scalars are.

    Over a ring of at most 256 elements a compiled screen drops nearly all bad codes
    before they become objects of Sage's, and runs as :class:`swe_options` says. It takes
    no additive codes, and knows only the Euclidean form, so other searches are slower. A search
    that would take longer than ``max_seconds`` as a whole is refused.

    The search looks for signed permutations that preserve all codes of the template. The screen uses them, and with
    ``self_dual='solve'`` the linear codes that it yields know them.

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

    Self-dual codes are rare, so it pays to solve for them. Over `\ZZ/4` no double circulant code is one::

        sage: def count(ring, self_dual):
        ....:     P = PolynomialRing(ring, 6, "a")
        ....:     template = identity_matrix(P, 6).augment(matrix.circulant(P.gens()))
        ....:     return len(list(search_codes(template, 1, trials=100, self_dual=self_dual)))
        sage: count(Zmod(25), True), count(Zmod(25), "solve"), count(Zmod(4), "solve")
        (0, 100, 0)

    Circulant additive codes over `\GF{4}` that are self-dual give quantum codes. Here `a + a^2` runs through `\GF{2}`::

        sage: F.<w> = GF(4)
        sage: P.<a, b> = F[]
        sage: template = matrix.circulant(vector(P, [w, a + a^2, b + b^2, b + b^2, a + a^2]))
        sage: _, C = next(search_codes(template, 3, self_dual=True, form="trace-hermitian", scalars=GF(2))); C
        Additive code of type 2^5 in GF(4)^5
    """
    codes = _template(template, alphabets, scalars)
    self_dual = _fixed_self_dual(self_dual)
    form = _fixed_form(form, codes, self_dual)
    total = None if trials is None else integer(trials, "the number of trials")
    digest = sha256(f"{integer(seed, 'the seed'):x}".encode()).digest()
    short_seed = None if trials is None else int.from_bytes(digest[:8], "little")
    search = _Search(codes, integer(distance, "the distance"), metric, total, short_seed, self_dual, form)
    require(search.least_cost(), _WHAT, _ADVICE)
    return CodeSearch(search, _SearchProgress())
