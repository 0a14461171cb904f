"""Rings that are no chain rings, mixed moduli, and codes over them by Sage's own arithmetic."""

from collections import Counter
from fractions import Fraction
from functools import cache, cached_property
from itertools import product

import numpy as np
from definition import distinct_rows
from rings import F4, quotient
from sage.all import GF, ZZ, PolynomialRing, Zmod, matrix, vector

from sage_swe import AdditiveCode, RingLinearCode


def in_variables(base, names, relations):
    polynomials = PolynomialRing(base, len(names), list(names.upper()))
    return polynomials.quotient(relations(*polynomials.gens()), list(names))


Z4U = quotient(Zmod(4), [0, 0, 1], "u")
F2U = quotient(GF(2), [0, 0, 1], "u")
OTHER_RINGS = {
    "Z/6": Zmod(6),
    "Z/10": Zmod(10),
    "Z/12": Zmod(12),
    "Z4+uZ4": Z4U,
    "Z4+vZ4": quotient(Zmod(4), [0, -1, 1], "v"),
    "F2+vF2": quotient(GF(2), [0, 1, 1], "v"),
    "F3+vF3": quotient(GF(3), [-1, 0, 1], "v"),
    "F4+vF4": quotient(F4, [0, 1, 1], "v"),
    "F2[x]/(x^4+x^2)": quotient(GF(2), [0, 0, 1, 0, 1], "t"),
    "F2[x]/(x^3+1)": quotient(GF(2), [1, 0, 0, 1], "t"),
    "Z6[x]/(x^2+x+1)": quotient(Zmod(6), [1, 1, 1], "t"),
    "F2[u][v]": quotient(F2U, [0, 0, 1], "v"),
    "F2[u,v]/(u^2,v^2)": in_variables(GF(2), "uv", lambda u, v: [u**2, v**2]),
    "F2[u,v]/(u,v)^2": in_variables(GF(2), "uv", lambda u, v: [u**2, u * v, v**2]),
    "F4[u,v]/(u^2,v)": in_variables(F4, "uv", lambda u, v: [u**2, v - u]),
    "Z4[u]/(u^2,2u)": in_variables(Zmod(4), "u", lambda u: [u**2, 2 * u]),
    "Z[u]/(12,u^2-6,2u)": in_variables(ZZ, "u", lambda u: [12 * u**0, u**2 - 6, 2 * u]),
}
NOT_FROBENIUS = ["F2[u,v]/(u,v)^2", "Z4[u]/(u^2,2u)"]
MODULI = {
    "Z2Z4": [2, 2, 2, 4, 4, 4],
    "Z4Z2, interleaved": [4, 2, 4, 2, 4],
    "Z2Z4Z8": [2, 2, 4, 4, 8, 8],
    "Z3Z9": [3, 3, 9, 9],
    "Z2Z3Z6": [2, 3, 6, 6, 2],
    "Z4Z6Z9": [4, 6, 9, 4],
}

# Sage's normal forms are not unique in these. Their constant term has this modulus, and the other the modulus 2.
_CONSTANTS = {id(OTHER_RINGS["Z4[u]/(u^2,2u)"]): 4, id(OTHER_RINGS["Z[u]/(12,u^2-6,2u)"]): 12}


class Model:
    """The elements of a ring by numbers, zero first, with tables of their sums and products."""

    def __init__(self, ring):
        self.ring, self.elements = ring, [ring.zero()]
        self._numbers = {self._key(ring.zero()): 0}
        generators, below = [], ring
        while below.base_ring() is not below:
            generators += map(ring, below.gens())
            below = below.base_ring()
        for a in self.elements:  # the list grows while it is read
            for b in a + 1, *(a * each for each in generators), *(a + each for each in generators):
                if self._numbers.setdefault(self._key(b), len(self.elements)) == len(self.elements):
                    self.elements.append(b)
        self.size = len(self.elements)
        self.sums = np.array([[self.number(a + b) for b in self.elements] for a in self.elements])
        self.products = np.array([[self.number(a * b) for b in self.elements] for a in self.elements])
        self.one, self.minus_one = self.number(ring.one()), self.number(-ring.one())
        self.units = [a for a in range(self.size) if self.one in self.products[a]]

    def _key(self, element):
        if id(self.ring) not in _CONSTANTS:
            return str(element)
        terms = {sum(exponents): int(value) for exponents, value in element.lift().dict().items()}
        return terms.get(0, 0) % _CONSTANTS[id(self.ring)], terms.get(1, 0) % 2

    def number(self, element):
        return self._numbers[self._key(self.ring(element))]

    @cached_property
    def homogeneous(self):
        """The weight with the mean 1 on every nonzero principal ideal."""
        ideals = [frozenset(row) for row in self.products.tolist()]
        weights = {0: Fraction(0)}
        for a in sorted(range(1, self.size), key=lambda a: len(ideals[a])):
            smaller = [b for b in ideals[a] if ideals[b] != ideals[a]]
            weights[a] = (len(ideals[a]) - sum(map(weights.get, smaller))) / (len(ideals[a]) - len(smaller))
        return [weights[a] for a in range(self.size)]


_models = {}


def model(ring):
    if id(ring) not in _models:
        _models[id(ring)] = Model(ring)
    return _models[id(ring)]


@cache
def integers(modulus):
    return model(Zmod(modulus))


class Sample:
    """A code, and its words as the numbers of their entries, found by closing its rows under sums and multiples."""

    def __init__(self, models, rows, is_mixed=False):
        self.models, self.rows, self.is_mixed, self.length = models, rows, is_mixed, len(models)
        self.ring, self.moduli = ZZ if is_mixed else models[0].ring, [each.size for each in models]

    def entries(self, numbers):
        elements = [each.elements[number] for each, number in zip(self.models, numbers, strict=True)]
        return list(map(int, elements)) if self.is_mixed else elements

    def vector(self, numbers):
        return vector(self.ring, self.entries(numbers))

    def numbers(self, word):
        return tuple(each.number(entry) for each, entry in zip(self.models, word, strict=True))

    def matrix(self):
        return matrix(self.ring, len(self.rows), self.length, [a for row in self.rows for a in self.entries(row)])

    def make(self, automorphisms=()):
        return (
            AdditiveCode(self.matrix(), self.moduli) if self.is_mixed else RingLinearCode(self.matrix(), automorphisms)
        )

    def like(self, rows):
        return Sample(self.models, rows, self.is_mixed)

    def of(self, code):
        """Return the sample of a code's generator matrix, which may have another length or other moduli."""
        models = list(map(integers, code.moduli())) if self.is_mixed else self.models[:1] * int(code.length())
        sample = Sample(models, [], self.is_mixed)
        return sample.like(list(map(sample.numbers, code.generator_matrix())))

    def added(self, words, others):
        """Return the sums of two arrays of vectors, which NumPy broadcasts."""
        return np.stack([each.sums[words[..., t], others[..., t]] for t, each in enumerate(self.models)], axis=-1)

    def _multiples(self, row):
        if self.is_mixed:
            return np.arange(np.lcm.reduce(self.moduli))[:, None] * np.array(row) % self.moduli
        return self.models[0].products[:, list(row)]

    @cached_property
    def words(self):
        words = np.zeros((1, self.length), dtype=np.int64)
        for row in self.rows:
            words = distinct_rows(self.added(words[:, None], self._multiples(row)[None]).reshape(-1, self.length))
        return words

    @cached_property
    def word_set(self):
        return set(map(tuple, self.words.tolist()))

    def all_vectors(self):
        return np.array(list(product(*map(range, self.moduli))))

    def orthogonal(self):
        """Return the words of the dual."""
        vectors = self.all_vectors()
        for row in self.rows:
            if self.is_mixed:
                common = np.lcm.reduce(self.moduli)
                products = vectors @ (np.array(row) * common // self.moduli) % common
            else:
                products, tables = np.zeros(len(vectors), dtype=np.int64), self.models[0]
                for t, entry in enumerate(row):
                    products = tables.sums[products, tables.products[entry, vectors[:, t]]]
            vectors = vectors[products == 0]
        return set(map(tuple, vectors.tolist()))

    def random_vector(self, source):
        return tuple(source.randrange(size) for size in self.moduli)

    def weights(self, tables, words=None):
        """Return the weight of each word, from a table for each model."""
        words = self.words if words is None else np.array(words).reshape(-1, self.length)
        return sum(np.array(tables[each], dtype=object)[words[:, t]] for t, each in enumerate(self.models))

    def counts(self, tables):
        return dict(sorted(Counter(self.weights(tables).tolist()).items()))

    def own_metric(self, tables):
        metrics = {each.size: dict(zip(each.elements, table, strict=True)) for each, table in tables.items()}
        if self.is_mixed:
            return metrics
        return lambda element: tables[self.models[0]][self.models[0].number(element)]

    def named_tables(self, name):
        """Return the tables of the Hamming weight, or over the integers of the Lee or the Euclidean one."""
        power = {"hamming": 0, "lee": 1, "euclidean": 2}[name]
        return {each: [0] + [min(a, each.size - a) ** power for a in range(1, each.size)] for each in self.models}

    def names(self):
        is_integers = self.is_mixed or self.ring.base_ring() is self.ring
        return ["hamming", "lee", "euclidean"] if is_integers else ["hamming"]

    def gray_tables(self, source):
        """Return the weights of the image under a random additive map that is injective."""
        return {each: _image_weights(source, each) for each in dict.fromkeys(self.models)}

    def metrics(self, source):
        """Yield metrics with their tables: those with names, that of an image, and arbitrary ones."""
        for name in self.names():
            yield name, self.named_tables(name)
        gray = self.gray_tables(source)
        yield self.own_metric(gray), gray
        least, most = source.choice([(1, 4), (1, 4), (100, 400), (2**70, 2**70 + 2)])
        own = {each: [0, *(source.randint(least, most) for _ in range(1, each.size))] for each in self.models}
        yield self.own_metric(own), own


def additive_functions(source, tables):
    """Return the values of random homomorphisms into the integers modulo the characteristic, which separate all."""
    modulus, functions = next(k for k in range(1, 99) if not tables.number(k * tables.ring.one())), []
    while not functions or not np.array(functions)[:, 1:].any(axis=0).all():
        values = {0: 0}
        for a in range(tables.size):
            multiples = [a]
            while multiples[-1] not in values:
                multiples.append(tables.sums[multiples[-1], a])
            value = source.choice([v for v in range(modulus) if len(multiples) * v % modulus == values[multiples[-1]]])
            known = list(values.items())
            for k, multiple in enumerate(multiples[:-1], 1):
                values |= {int(tables.sums[b, multiple]): (v + k * value) % modulus for b, v in known}
        function = [values[a] for a in range(tables.size)]
        killed = ~np.array([*functions, [0] * tables.size]).any(axis=0)
        if np.array(function)[killed].any():
            functions.append(function)
    return np.array(functions), modulus


def _image_weights(source, tables):
    functions, modulus = additive_functions(source, tables)
    return np.minimum(functions, modulus - functions).sum(axis=0).tolist()


def random_sample(source, alphabet, length=None, most_words=3000):
    """Return a nonzero code over a ring, or with some moduli. Its rows are multiples of random vectors."""
    is_mixed = isinstance(alphabet, list)
    models = list(map(integers, alphabet)) if is_mixed else [model(alphabet)] * length
    sample = Sample(models, [], is_mixed)
    for _ in range(source.randint(1, min(12, sample.length))):
        row = sample.random_vector(source)
        multiples = sample._multiples(row)
        row = tuple(multiples[source.randrange(len(multiples))].tolist()) if source.random() < 0.4 else row
        if len(sample.words) * len(distinct_rows(sample._multiples(row))) <= most_words:
            sample = sample.like([*sample.rows, row])
    return sample if len(sample.words) > 1 else random_sample(source, alphabet, length, most_words)


def short_length(ring, most_vectors):
    return max(2, int(ZZ(most_vectors).exact_log(model(ring).size)))
