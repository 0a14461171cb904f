"""Small codes of every kind with all their words, and what the definitions say of their erasures and PD-sets."""

from itertools import combinations

import numpy as np
import pytest
from additive_rings import KINDS, DrawnCode
from alphabets import MODULI, OTHER_RINGS, Sample, integers, model
from rings import RINGS
from sage.all import GF, Zmod, vector
from sage.coding.decoder import DecodingError

CHAIN_RINGS = {name: RINGS[name] for name in ("GF(4)", "F2+uF2", "GR(4,2)")}
CHAIN_RINGS |= {f"Z/{modulus}": Zmod(modulus) for modulus in (2, 3, 4, 8, 9)}
LINEAR = CHAIN_RINGS | {name: OTHER_RINGS[name] for name in ("Z/6", "Z/12", "F2+vF2", "F2[u,v]/(u,v)^2")}
NAMES = [*LINEAR, "Z2Z4", "Z2Z3Z6", "GF(4) additive", "Z2 Z2[u]", "Z4 F4 Z2[u]"]


def permutation_of(found):
    """Return the new place of each coordinate under a matrix or an additive map."""
    if hasattr(found, "bijections"):
        return tuple(t - 1 for t in found.permutation())
    return tuple(t for _, t in sorted(found.nonzero_positions()))


def orbit(points, permutations):
    found = [frozenset(points)]
    seen = set(found)
    for each in found:  # the list grows while it is read
        images = {frozenset(permutation[t] for t in each) for permutation in permutations} - seen
        seen |= images
        found += images
    return found


def subsets(length):
    return (set(each) for size in range(length + 1) for each in combinations(range(length), size))


def supports_within(costs, radius):
    return [each for each in subsets(len(costs)) if sum(costs[t] for t in each) <= radius]


def misses_all(family, supports):
    """Return whether each support is missed by some member of a family."""
    return all(any(map(support.isdisjoint, family)) for support in supports)


class Decodable:
    """A code whose rows are the shifts of a few vectors within some blocks, so that it has a group."""

    groups = ((),)

    def __init__(self, source, name, most_words=300):
        if name in LINEAR or name in MODULI:
            self._draw_sample(source, name, most_words)
        else:
            kind = name.removesuffix(" additive")
            drawn = DrawnCode(kind, source.random(), 8 // len(KINDS[kind].rings))
            self.make, self.models = lambda group=0: drawn.make(), drawn.vectors.models
            self.words = np.array(sorted(drawn.words))
            self.entries = lambda numbers: tuple(drawn.vectors.elements(numbers))
            _, (own, _) = drawn.metrics()
            hamming = [[0] + [1] * (each.size - 1) for each in self.models]
            self.metrics = [("hamming", hamming), (own, [drawn.tables[ring] for ring in drawn.rings])]
        self.length = len(self.models)

    def _draw_sample(self, source, name, most_words):
        size, count = source.choice([(2, 3), (2, 4), (3, 2), (3, 3), (4, 2), (7, 1), (8, 1)])
        blocks = [model(LINEAR[name])] * count if name in LINEAR else map(integers, source.sample(MODULI[name], count))
        sample = Sample([each for each in blocks for _ in range(size)], [], name in MODULI)
        while len(sample.words) == 1 or source.random() < 0.4:
            multiples = sample._multiples(sample.random_vector(source))
            row = multiples[source.randrange(len(multiples))].reshape(count, size)
            period = source.choice([each for each in range(1, size + 1) if size % each == 0])
            larger = sample
            for turn in range(0, size, period):
                if len(larger.words) <= most_words:
                    larger = larger.like([*larger.rows, tuple(np.roll(row, turn, axis=1).ravel().tolist())])
            sample = larger if len(larger.words) <= most_words else sample
        self.make, self.models, self.words = lambda group=0: sample.make(), sample.models, sample.words
        self.entries = sample.entries
        own = {each: [0, *source.choices([1, 2, 3], k=each.size - 1)] for each in self.models}
        metrics = [(name, sample.named_tables(name)) for name in sample.names()] + [(sample.own_metric(own), own)]
        self.metrics = [(metric, [tables[each] for each in self.models]) for metric, tables in metrics]

    def numbers(self, word):
        return tuple(each.number(entry) for each, entry in zip(self.models, word, strict=True))

    def distances(self, received, tables, kept):
        """Return for each word the weight, on some coordinates, of the error that turns it into a vector."""
        total = np.zeros(len(self.words), dtype=np.int64)
        for t in kept:
            errors = np.argmax(self.models[t].sums == received[t], axis=1)
            total += np.array(tables[t])[errors[self.words[:, t]]]
        return total

    def is_determined_by(self, kept):
        return self.words[:, sorted(kept)].any(axis=1).sum() == len(self.words) - 1

    def noisy(self, source, positions):
        """Return a random word with random symbols at some positions."""
        word = self.words[source.randrange(len(self.words))].tolist()
        return [source.randrange(each.size) if t in positions else word[t] for t, each in enumerate(self.models)]

    def _distance_of(self, found, distances):
        (place,) = np.flatnonzero((self.words == self.numbers(found)).all(axis=1))
        return distances[place]

    def erasure_check(self, source, tables):
        """Draw a vector with erasures, and return a function that tests a decoder on it."""
        erased = set(source.sample(range(self.length), source.choice([1, 1, 2, 3, source.randint(1, self.length)])))
        kept = set(range(self.length)) - erased
        received = self.noisy(source, erased | set(source.sample(range(self.length), source.randint(0, 2))))
        flags = source.choice([erased, vector(GF(2), [int(t in erased) for t in range(self.length)])])
        given = self.entries(received), flags
        distances = self.distances(received, tables, kept)
        least = np.sort(sum((np.array(tables[t])[self.words[:, t]] for t in kept), np.zeros(len(self.words))))[1]

        def check(decoder):
            if not self.is_determined_by(kept):
                with pytest.raises(DecodingError, match="several words"):
                    decoder.decode_to_code(given)
                return
            must_be_nearest = 2 * distances.min() < least or not str(decoder).startswith("Lifted")
            try:
                found = decoder.decode_to_code(given)
            except DecodingError:
                assert not must_be_nearest
                return
            assert self._distance_of(found, distances) == distances.min() or not must_be_nearest
            assert decoder.code().encode(decoder.decode_to_message(given)) == found

        return check

    def permutation_check(self, source, metric, tables, radius):
        """Return a function that asks a code for its permutation decoder, and tests that or its refusal."""
        supports = supports_within([min(table[1:]) for table in tables], radius)
        permutations = list(map(permutation_of, self.make().automorphism_group_gens()[0]))
        determining = [each for each in subsets(self.length) if self.is_determined_by(each)]
        minimal = (each for each in determining if not any(other < each for other in determining))
        exists = any(misses_all(orbit(each, permutations), supports) for each in minimal)
        vectors = [self.noisy(source, source.sample(range(self.length), count)) for count in (1, 1, 2, 2, 3)]

        def check(code):
            try:
                decoder = code.decoder("Permutation", radius, metric=metric)
            except ValueError as error:
                if "there is no PD-set" not in str(error):
                    raise
                assert not exists
                return False
            chosen, maps = decoder.information_set(), decoder.pd_set()
            assert self.is_determined_by(chosen) and code.is_information_set(chosen)
            assert all(word * each in code for word in code.gens() for each in maps)
            preimages = [{t for t, image in enumerate(permutation_of(each)) if image in chosen} for each in maps]
            assert misses_all(preimages, supports)
            for received in vectors:
                distances = self.distances(received, tables, range(self.length))
                if distances.min() > radius:
                    with pytest.raises(DecodingError):
                        decoder.decode_to_code(self.entries(received))
                else:
                    found = decoder.decode_to_code(self.entries(received))
                    assert self._distance_of(found, distances) == distances.min()
            return True

        return check
