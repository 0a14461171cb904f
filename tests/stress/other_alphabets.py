"""Subjects over rings that are no chain rings and over mixed moduli, and the requests that suit them."""

import random
from collections import Counter
from contextlib import contextmanager

import numpy as np
import pytest
from alphabets import MODULI, OTHER_RINGS, Sample, random_sample
from lee_rules import LEE_RINGS, MODELLED, lee_table

from sage_swe.distance import block_search
from sage_swe.distance import torsion_cosets as fibres
from sage_swe.reductions.image import Image
from sage_swe.routes import scan
from sage_swe.routes import torsion_cosets as by_fibres
from swe_engine.light import stage
from swe_engine.mixed import jobs
from swe_engine.runtime.cost import Cost
from swe_engine.words.subgroups import FlatSpace

ALGORITHMS = [None, None, "information_sets", "enumeration"]


class OtherSubject:
    """A code that is small enough to list, with some metrics and their tables."""

    def __init__(self, source, sample, groups=((),)):
        self.sample, self.groups, self.metrics = sample, groups, list(sample.metrics(source))
        if table := lee_table(sample.models[0]):
            self.metrics.append(("lee", {sample.models[0]: table}))

    def make(self, group=0):
        return self.sample.make(self.groups[group % len(self.groups)])


def _ring(source):
    return OTHER_RINGS[source.choice(list(OTHER_RINGS))]


def over_another_ring(source):
    return OtherSubject(source, random_sample(source, _ring(source), source.choice([2, 3, 5, 8, 12, 40]), 20000))


def circulant_over_another_ring(source):
    first = random_sample(source, _ring(source), 3)
    row, one = first.rows[0], first.models[0].one
    rows = [(*np.roll([one, 0, 0], turn).tolist(), *np.roll(row, turn).tolist()) for turn in range(3)]
    return OtherSubject(source, Sample(first.models * 2, rows), [[[1, 2, 0, 4, 5, 3]], ()])


def with_mixed_moduli(source):
    moduli = source.choices(MODULI[source.choice(list(MODULI))], k=source.choice([2, 4, 7, 12, 30]))
    return OtherSubject(source, random_sample(source, moduli, most_words=20000))


def under_the_standard_lee_weight(source):
    """Some of these rings are chain rings."""
    ring = LEE_RINGS[source.choice(MODELLED)][0]
    subject = OtherSubject(source, random_sample(source, ring, source.choice([2, 3, 5, 8, 12, 40]), 20000))
    subject.metrics = subject.metrics[-1:]
    return subject


KINDS = [
    over_another_ring,
    over_another_ring,
    circulant_over_another_ring,
    with_mixed_moduli,
    with_mixed_moduli,
    under_the_standard_lee_weight,
]


def _distance(source, sample, metric, tables):
    least, algorithm = list(sample.counts(tables))[1], source.choice(ALGORITHMS)

    def ask(code):
        assert code.minimum_distance(algorithm, metric) == least

    return ask


def _bounds_and_a_word(source, sample, metric, tables):
    counts, seconds = sample.counts(tables), source.choice([0.001, 0.02, 0.2])
    least = list(counts)[1]
    limit = least + source.randrange(3)

    def ask(code):
        lower, upper = code.minimum_distance_bounds(metric, seconds)
        assert 0 < lower <= least <= upper
        assert upper in counts
        word = code.word_lighter_than(limit, metric)
        assert (word is None) == (limit == least)
        if word is not None:
            assert sample.numbers(word) in sample.word_set
            assert 0 < sample.weights(tables, sample.numbers(word))[0] < limit

    return ask


def _counts(source, sample, metric, tables):
    counts, algorithm = sample.counts(tables), source.choice(ALGORITHMS)
    bound = source.choice([None, *list(counts)[1:5]])

    def ask(code):
        expected = {weight: count for weight, count in counts.items() if bound is None or weight <= bound}
        assert code.weight_counts(metric, bound, algorithm) == expected

    return ask


def _light_words(source, sample, metric, tables):
    weight = source.choice(list(sample.counts(tables))[1:3])
    expected = Counter(map(tuple, sample.words[sample.weights(tables) == weight].tolist()))

    def ask(code):
        assert Counter(map(sample.numbers, code.words_of_weight(weight, metric))) == expected

    return ask


def _coset_leader(source, sample, metric, tables):
    numbers = sample.random_vector(source)
    coset = sample.added(sample.words, np.array(numbers))

    def ask(code):
        leader = sample.numbers(code.coset_leader(sample.vector(numbers), metric))
        assert (coset == leader).all(axis=1).any()
        assert sample.weights(tables, leader)[0] == sample.weights(tables, coset).min()

    return ask


def _lee_image(source, sample, metric, tables):
    if metric != "lee" or not lee_table(sample.models[0]):
        return None
    counts, numbers = sample.counts(tables), source.choice(sample.words.tolist())

    def ask(code):
        image, bits = code.gray_image("lee"), code.gray_map(sample.vector(numbers), "lee")
        assert {weight: count for weight, count in enumerate(image.weight_distribution()) if count} == counts
        assert bits.hamming_weight() == sample.weights(tables, numbers)[0]
        assert list(sample.numbers(image.preimage(bits))) == numbers

    return ask


def _group(source, sample, *_):
    """Compare with a copy whose coordinates are shuffled, and whose search takes other turns."""
    if sample.length > 12:
        return None
    order = source.sample(range(sample.length), sample.length)
    copy = Sample([sample.models[t] for t in order], [[row[t] for t in order] for row in sample.rows], sample.is_mixed)
    size, (form, _) = copy.make().automorphism_group_gens()[1], copy.make().canonical_representative()

    def ask(code):
        assert code.automorphism_group_gens()[1] == size
        assert code.canonical_representative()[0] == form

    return ask


def draw_question(source, subject):
    """Return the name of a request that suits a subject, and the request."""
    questions = [_distance, _bounds_and_a_word, _counts, _counts, _light_words, _coset_leader, _lee_image, _group]
    while True:
        question = source.choice(questions)
        if ask := question(source, subject.sample, *source.choice(subject.metrics)):
            return question.__name__.strip("_"), ask


def draw_subject(source, kind):
    """Return a nonzero code of a kind."""
    return kind(source)


@contextmanager
def other_routes(seed, job_count):
    """Make some routes seem slow or hide them, and treat small codes as large ones."""
    source = random.Random(seed)
    slow = [
        (Image, "applies", lambda *_: False),
        (FlatSpace, "walk_cost", lambda *_: Cost(1.0, 0, "enumeration")),
        (by_fibres, "_LONGEST_TORSION_SEARCH", 0),
        (fibres, "_NODE_SECONDS", 1e-3),
        (scan, "scan_cost", lambda _: Cost(2.0, 0, "scan")),
    ]
    with pytest.MonkeyPatch.context() as patch:
        for change in slow:
            if source.random() < 0.5:
                patch.setattr(*change)
        if job_count:
            patch.setattr(block_search, "_FEW_WORDS", 0)
            patch.setattr(fibres, "_FEW_RESIDUES", 0)
            for module in stage, jobs:
                patch.setattr(module, "job_count", lambda seconds: job_count)
        yield
