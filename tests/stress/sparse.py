"""Codes with sparse checks that are small enough to enumerate, the requests that use those checks, and their routes."""

import random
from contextlib import contextmanager

import pytest
from rings import RINGS
from sage.all import GF, Zmod, matrix

from sage_swe import RingLinearCode, ring_elements
from sage_swe.distance import clusters
from sage_swe.modules import row_space, sparse_rows
from sage_swe.routes import sparse_checks, tanner_orbits
from sage_swe.solvers import problems
from swe_engine.clusters import jobs

ALPHABETS = [GF(2)] * 4 + [Zmod(4)] * 3 + [GF(3), GF(4), GF(5), Zmod(8), Zmod(9), Zmod(6), RINGS["F2+uF2"]]


def _dimension(source, ring):
    return source.randint(1, 10 // int(ring.cardinality() - 1).bit_length())


def _from_columns(source, ring, height, columns):
    """Return the matrix of some columns in any order. Some get a repeated or a zero column, or dependent rows."""
    if source.random() < 0.15:
        columns.append(source.choice(columns))
    if source.random() < 0.1:
        columns.append({})
    source.shuffle(columns)
    rows = [[column.get(a, 0) for column in columns] for a in range(height)]
    if source.random() < 0.3:
        rows += [source.choice(rows), [0] * len(columns)]
    if source.random() < 0.2:
        rows.append([a + b for a, b in zip(*source.sample(rows, 2), strict=True)])
    return matrix(ring, rows, sparse=source.random() < 0.5)


def scattered(source, ring):
    height, nonzero = source.randint(4, 18), ring_elements(ring)[1:]
    supports = [source.sample(range(height), source.randint(2, 4)) for _ in range(height + _dimension(source, ring))]
    return _from_columns(source, ring, height, [{a: source.choice(nonzero) for a in each} for each in supports])


def of_a_graph(source, ring):
    """Return a cycle with chords and loose ends. Its rows or columns may be scaled, or its signs spoilt."""
    height, units = source.randint(3, 16), [a for a in ring_elements(ring) if a**120 == 1]
    edges = [(a, (a + 1) % height) for a in range(height)]
    edges += [source.sample(range(height), source.choice([1, 2, 2])) for _ in range(_dimension(source, ring))]
    scales, factors = (source.choice([units, [1]]) for _ in range(2))
    scales, signs = source.choices(scales, k=height), source.choice([(1, -1)] * 3 + [(1, 1)])
    scaled = zip(edges, source.choices(factors, k=len(edges)), strict=True)
    columns = [{a: sign * scales[a] * c for a, sign in zip(edge, signs, strict=False)} for edge, c in scaled]
    return _from_columns(source, ring, height, columns)


def quasi_cyclic(source, ring):
    size, nonzero = max(3, _dimension(source, ring)), ring_elements(ring)[1:]
    height = size * source.randint(1, 2)
    firsts = [{a: source.choice(nonzero) for a in source.sample(range(height), 3)} for _ in range(height // size + 1)]
    columns = [
        {a - a % size + (a + turn) % size: entry for a, entry in first.items()}
        for first in firsts
        for turn in range(size)
    ]
    return _from_columns(source, ring, height, columns)


KINDS = [scattered, of_a_graph, quasi_cyclic]


class SparseSubject:
    """The dual of some ``checks``. The ``truth`` is that code from its generators, so without any checks."""

    groups = ((),)

    def __init__(self, checks):
        self.checks, self.ring = checks, checks.base_ring()
        self.truth = RingLinearCode(self.make().generator_matrix())

    def make(self, group=0):
        return RingLinearCode(self.checks).dual_code()

    def draw_metric(self, source):
        elements = ring_elements(self.ring)
        own = dict(zip(elements, [0, *source.choices([2, 3, 4], k=len(elements) - 1)], strict=True)).__getitem__
        norms = ["lee", "lee", "euclidean"] if self.ring is Zmod(len(elements)) else []
        return source.choice(["hamming", "hamming", "homogeneous", own, *norms])

    def draw_subcode(self, source, metric):
        """Return a function for none, for the span of light words, or for the words that meet further checks."""
        choice = source.randrange(4)
        if choice == 0:
            return lambda: None
        if choice == 1:
            entries = source.choices([0, 0, 1], k=2 * self.checks.ncols())
            rows = self.checks.stack(matrix(self.ring, 2, entries, sparse=self.checks.is_sparse()))
            return lambda: RingLinearCode(rows).dual_code()
        words = self.truth.minimum_weight_words(metric)
        rows = matrix(self.ring, words if choice == 2 else words[:1])
        return lambda: RingLinearCode(rows)


def draw_subject(source, kind, ring=None):
    return SparseSubject(kind(source, ring or source.choice(ALPHABETS)))


def draw_question(source, subject):
    metric = subject.draw_metric(source)
    subcode = subject.draw_subcode(source, metric)
    if subcode() == subject.truth:
        subcode = type(None)
    outside = None if subcode() is None else RingLinearCode(subcode().generator_matrix())
    least = subject.truth.minimum_distance("enumeration", metric, outside)

    def distance(code):
        assert code.minimum_distance(None, metric, subcode()) == least

    def lighter(code):
        assert code.word_lighter_than(least, metric, subcode()) is None
        word = code.word_lighter_than(least + 1, metric, subcode())
        assert not any(subject.checks * word) and code.weight(word, metric) == least
        assert outside is None or word not in outside

    def bounds(code):
        lower, upper = code.minimum_distance_bounds(metric, 5, subcode())
        assert lower <= least <= upper

    ask = source.choice([distance, lighter, lighter, bounds])
    return ask.__name__, ask


@contextmanager
def sparse_routes(seed, is_alone=False):
    """Ask any checks first. A small code may be taken for a long one, with orbits and with tiny jobs."""
    source = random.Random(seed)
    shares, others = source.choice([2, 3, 7]), [] if is_alone else problems.CATALOGUE
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(problems, "CATALOGUE", [sparse_checks.SparseChecks(), *others])
        patch.setattr(sparse_checks, "_WORTH_A_GRAPH", 0)
        patch.setattr(sparse_checks, "_SCOUTING", sparse_checks._SCOUTING[:2])
        patch.setattr(sparse_rows, "is_sparse", lambda *shape: True)
        patch.setattr(tanner_orbits, "_LEAST_GAIN", 0)
        patch.setattr(jobs, "job_count", lambda seconds: shares)
        patch.setattr(jobs, "_TURNS", source.choice([1, 4]))
        if source.random() < 0.5:
            patch.setattr(row_space, "LONG", 0)
        if source.random() < 0.5:
            patch.setattr(sparse_checks, "_LONGEST_OPENING", 0)
        for module in clusters, jobs, sparse_checks:
            if source.random() < 0.7:
                patch.setattr(module, "WORTH_JOBS", 0)
        yield
