"""A reduction is a value with a price, and asking for a price changes nothing."""

import math
import random
from fractions import Fraction

import pytest
from additive import dodecacode
from sage.all import GF, Zmod, identity_matrix, matrix

from sage_swe import AdditiveCode, LiftedGolayCode, LiftedQRCode, RingLinearCode, swe_options
from sage_swe.modules.code_space import CodeSpace
from sage_swe.reductions.reduction import Reduced, Reduction
from sage_swe.routes.expansion import swe_expansion_cost
from sage_swe.routes.partials import Partials
from sage_swe.routes.search import lasting_search
from sage_swe.routes.words import Enumerations
from sage_swe.solvers import problems
from sage_swe.solvers.knowledge import Bounds, CountsUpTo, Knowledge
from sage_swe.solvers.planner import Route, Trial
from sage_swe.weights.weight import symbol_weight, uniform
from swe_engine.blocks import stage as block_stage
from swe_engine.light import stage
from swe_engine.light.information_sets import LightSearch
from swe_engine.light.staged import StagedSearch
from swe_engine.rings.rows import Rows
from swe_engine.runtime import executors
from swe_engine.runtime.cost import Cost


def random_code(ring, n, k):
    source = random.Random(n)
    rest = matrix(ring, k, n - k, source.choices(list(ring), k=k * (n - k)))
    return RingLinearCode(identity_matrix(ring, k).augment(rest))


class Halving(Reduction):
    """A code of words ``(c, c)`` is twice as heavy as the code of the ``c``."""

    def applies(self, known, weight):
        return known.space.length % 2 == 0 and len(weight.kinds) == 1

    def reduce(self, known, weight):
        half = known.space.length // 2
        if any(row[:half] != row[half:] for row in known.space.generators.lists()):
            return []
        code = Knowledge(known.space.punctured(range(half)))
        return [Reduced(code, weight.on(range(half)), lambda word: [*word, *word], scale=Fraction(1, 2))]


class Watched(Halving):
    """The same at a given price, with a record of what the planner did with it."""

    def __init__(self, seconds):
        self._seconds, self.codes = seconds, []

    def seconds(self, known, weight):
        return self._seconds

    def reduce(self, known, weight):
        codes = super().reduce(known, weight)
        self.codes += codes
        return codes

    def was_taken(self):
        return any(each.known.distance(each.weight).bounds.upper < math.inf for each in self.codes)


class Detour(Watched):
    """A reduction that costs nothing, but whose code has only a route of many years."""

    def minimum(self, problem):
        if any(problem.known is each.known for each in self.codes):
            return [Route(Cost(1e9), lambda: pytest.fail("the dear route was taken"))]
        return super().minimum(problem)


class OnlyForGiven(problems.Algorithm):
    """An algorithm that is kept from all codes but one."""

    def __init__(self, algorithm, known):
        self._algorithm, self._known = algorithm, known

    def minimum(self, problem):
        return self._algorithm.minimum(problem) if problem.known is self._known else ()


def doubled():
    code = random_code(Zmod(4), 24, 12)
    return code.juxtapose(code), 2 * code.minimum_lee_distance()


@pytest.mark.parametrize(("seconds", "is_taken"), [(0, True), (1000, False)])
def test_a_reduction_is_taken_just_if_it_is_cheap(seconds, is_taken, monkeypatch):
    (code, distance), reduction = doubled(), Watched(seconds)
    monkeypatch.setattr(problems, "CATALOGUE", [reduction, *problems.CATALOGUE])
    word = code.word_lighter_than(distance + 1, "lee")
    assert (word in code, code.weight(word, "lee"), code.minimum_lee_distance()) == (True, distance, distance)
    assert reduction.was_taken() == is_taken


def test_a_reduction_to_a_dear_code_is_left(monkeypatch):
    (code, distance), reduction = doubled(), Detour(0)
    others = [OnlyForGiven(each, code._known) for each in problems.CATALOGUE]
    monkeypatch.setattr(problems, "CATALOGUE", [reduction, *others])
    assert code.minimum_lee_distance() == distance
    assert reduction.codes
    assert not reduction.was_taken()


def progress(value, seen):
    """Yield all facts and finished work that an object holds, however deep. What is merely derived yields nothing."""
    if id(value) in seen or isinstance(value, CodeSpace | str | int | Rows):
        return
    seen[id(value)] = value
    if isinstance(value, Bounds | CountsUpTo):
        if value not in (Bounds(), CountsUpTo(0, {0: 1})):
            yield value
    elif isinstance(value, Route):
        yield value.run()
    elif isinstance(value, StagedSearch):
        if value._worked or value.minimum_word or getattr(value, "_is_prepared", False):
            branches = value._branches if isinstance(value, LightSearch) else []
            levels = [(each.done, [columns.pivots for columns in each.sets]) for each in branches]
            yield value._worked, value.minimum_word, value.bound, getattr(value, "_is_prepared", False), levels
    elif isinstance(value, Partials):
        yield from value.table.entries
    elif isinstance(value, Enumerations):
        yield from [*value._terms, *value._weights]
    elif isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from progress(each, seen)
    elif hasattr(value, "__dict__") and type(value).__module__.startswith("sage_swe"):
        yield from progress(vars(value), seen)


def prices(ways):
    """Price every route behind every offer, and ask each whether it is begun."""
    for way in ways:
        if isinstance(way, Route):
            yield way.cost, way.begun()
        elif not isinstance(way, Trial):
            yield from prices(way.ways())


def all_problems(known, weight):
    space = known.space
    vector = Rows(space.ring, 1, space.length, [1] + [0] * (space.length - 1))
    subcode = Knowledge(space.span(space.generators.rows([0])))
    bound = weight.heaviest // 6
    yield problems.Minimum(known, weight)
    yield problems.Minimum(known, weight, bound)
    yield problems.MinimumOutside(known, subcode, weight)
    yield problems.CosetLeader(known, weight, vector)
    yield problems.LightCounts(known, weight, bound)
    yield problems.WordList(known, weight, 1, bound)
    yield problems.Distribution(known, weight)
    yield problems.LeaderWeights(known, weight)
    yield problems.Symmetrized(known)
    yield problems.Complete(known)


def asked(code, metric):
    return code._known, code._weight(metric)


def additive_code():
    source, moduli = random.Random(0), [2] * 12 + [4] * 20
    return AdditiveCode([[source.randrange(m) for m in moduli] for _ in range(10)], moduli)


def over_gf4():
    space = dodecacode()
    return Knowledge(space), uniform(symbol_weight(space.ring, "hamming"), 12)


CODES = {
    "QR over Z/4": lambda: asked(LiftedQRCode(71, Zmod(4), extended=True), "lee"),
    "socle": lambda: asked(random_code(Zmod(9), 40, 24), "hamming"),
    "binary": lambda: asked(random_code(GF(2), 120, 60), "hamming"),
    "lattice": lambda: asked(random_code(Zmod(8), 20, 10), "euclidean"),
    "sum": lambda: asked(random_code(Zmod(4), 40, 20).direct_sum(random_code(Zmod(4), 30, 20)), "lee"),
    "components": lambda: asked(random_code(Zmod(6), 20, 8), "hamming"),
    "Z2Z4": lambda: asked(additive_code(), "lee"),
    "dodecacode": over_gf4,
}


@pytest.mark.parametrize("name", CODES)
@pytest.mark.parametrize("is_opened", [False, True])
def test_asking_a_price_changes_nothing(name, is_opened, tmp_path, monkeypatch):
    known, weight = CODES[name]()
    if is_opened and (search := lasting_search(known, weight)):
        search.open()
    before = list(progress(known, {}))
    assert bool(before) == is_opened
    swe_options(checkpoint=tmp_path)
    for kernel in stage.Stage, block_stage.BlockStage:
        monkeypatch.setattr(kernel, "__call__", lambda *_: pytest.fail("a price has run a stage"))
    monkeypatch.setattr(executors, "_run", lambda *_: pytest.fail("a price has run a job"))
    for problem in all_problems(known, weight):
        first = list(prices(problem.ways()))
        assert first
        assert first == list(prices(problem.ways()))
    assert list(progress(known, {})) == before
    assert not list(tmp_path.iterdir())


def test_the_price_of_writing_an_swe_out_counts_nothing():
    known = LiftedGolayCode(Zmod(2**30))._known
    assert swe_expansion_cost(known, 30).seconds > 1000
    assert not list(progress(known, {}))
