"""The requests about supports, and prices with which small codes take the routes through sets of coordinates."""

import random
from contextlib import contextmanager

import numpy as np
import pytest
import supports

from sage_swe.routes import coordinate_sets, split_walks, split_weights, subcodes
from stress.subjects import weigher
from swe_engine.runtime.cost import Cost
from swe_engine.subsets import branches, split
from swe_engine.words import parts as part_counts

LONGEST = 12  # coordinates, of which the truth visits all sets


def _weighed(source, subject):
    """Return a metric, and the weight of each entry of each word."""
    if hasattr(subject, "sample"):
        metric, tables = source.choice(subject.metrics)
        by_place = [tables[each] for each in subject.sample.models]
        return metric, [[table[a] for table, a in zip(by_place, word, strict=True)] for word in subject.sample.words]
    metric = source.choice(subject.metrics)
    weigh = weigher(subject.alphabet, metric)
    return metric, [list(map(weigh, word)) for word in subject.words]


def hamming_weights(source, subject):
    _, weights = _weighed(source, subject)
    sizes, algorithm = [sum(map(bool, word)) for word in weights], source.choice([None, "supports"])
    expected = np.bincount(sizes, minlength=len(weights[0]) + 1).tolist()

    def ask(code):
        assert code.weight_distribution(algorithm) == expected

    return ask if len(weights[0]) <= LONGEST else None


def hierarchy(_, subject):
    if hasattr(subject, "sample") or subject.length > LONGEST:
        return None
    alphabet = subject.alphabet
    socle = [word for word in subject.words if min(map(alphabet.valuation, word)) >= alphabet.m - 1]
    expected = supports.hierarchy([list(map(bool, word)) for word in socle], alphabet.q)

    def ask(code):
        assert code.generalized_hamming_weights() == expected

    return ask


def higher_weights(source, subject):
    if hasattr(subject, "sample") or not subject.rows.base_ring().is_field():
        return None
    k, q = subject.rows.rank(), subject.alphabet.size
    r = source.choice([r for r in range(1, k + 1) if q ** (r * (k - r)) < 300])
    expected = supports.higher_weights(subject.rows, r)

    def ask(code):
        assert code.higher_weight_distribution(r) == expected

    return ask


def split_counts(source, subject):
    metric, weights = _weighed(source, subject)
    parts = supports.random_parts(source, len(weights[0]), source.choice([2, 2, 3]))
    expected = supports.split_counts(weights, parts)

    def ask(code):
        assert code.split_weight_counts(parts, metric) == expected

    return ask


def design(source, subject):
    metric, weights = _weighed(source, subject)
    weight = source.choice(sorted(set(map(sum, weights)))[1:4])
    expected = {tuple(t for t, each in enumerate(word) if each) for word in weights if sum(word) == weight}

    def ask(code):
        assert sorted(map(tuple, code.support_design(weight, metric).blocks())) == sorted(expected)

    return ask


def draw_question(source, subject):
    """Return the name of a request and the request, or ``None`` if the words of the subject are not listed."""
    while hasattr(subject, "sample") or getattr(subject, "is_listed", False):
        question = source.choice([hamming_weights, hierarchy, *[higher_weights] * 3, split_counts, design])
        if ask := question(source, subject):
            return question.__name__, ask
    return None


@contextmanager
def by_sets(seed, job_count):
    """Price the routes at once, make some seem nearly free and others slow, and cut the work into several jobs."""
    source = random.Random(seed)

    def wrong(estimate, factor):
        return lambda *arguments: Cost(estimate(*arguments).seconds * factor, 0, "supports")

    def favouring_orbits(estimate):
        return lambda *arguments: estimate(*arguments) * (1 / len(arguments[-1]) ** 2)

    with pytest.MonkeyPatch.context() as patch:
        for module in coordinate_sets, split_weights, subcodes:
            patch.setattr(module, "_WORTH_PRICING", 0)
        patch.setattr(split_weights, "_WORTH_OTHER_CODES", 0)
        patch.setattr(split_walks, "_BLOCK_SECONDS", 0)
        patch.setattr(coordinate_sets, "_WORTH_SYMMETRY", 0)
        patch.setattr(coordinate_sets, "orbit_branches", lambda maps, _: branches.orbit_branches(maps, 8))
        for name in "sets_cost", "hierarchy_cost":
            estimate = favouring_orbits(getattr(coordinate_sets, name))
            patch.setattr(coordinate_sets, name, wrong(estimate, source.choice([0.001, 0.001, 100])))
        patch.setattr(split_walks, "key_sums_cost", wrong(split.key_sums_cost, source.choice([0.001, 1000])))
        for module in (branches, split, part_counts) if job_count else ():
            patch.setattr(module, "job_count", lambda seconds: 8 * job_count)
        yield
