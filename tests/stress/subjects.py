"""Awkward codes, each with its true words or counts. The truth comes from the definition or from another route."""

from collections import Counter
from functools import cache, cached_property

from awkward import chain, chain_counts, self_dual_rows
from rings import RINGS, tables
from sage.all import ZZ, Zmod, block_diagonal_matrix, identity_matrix, matrix

from sage_swe import LiftedQRCode, RingLinearCode, cyclic_codes

MOST_WORDS = 5000
SMALL_RINGS = [*map(Zmod, (2, 3, 4, 4, 4, 5, 8, 8, 9, 16, 27)), *RINGS.values()]


class Integers:
    """The elements of ``Z/p^m`` as their least residues."""

    def __init__(self, ring):
        self.ring, self.size = ring, int(ring.order())
        self.q, self.m = map(int, ZZ(self.size).is_pseudoprime_power(get_data=True))
        self.metrics = ["hamming", "homogeneous", "lee", "euclidean"]

    def numbers(self, vector):
        return tuple(map(int, vector))

    def element(self, number):
        return self.ring(number)

    def add(self, a, b):
        return (a + b) % self.size

    def valuation(self, number):
        return next((r for r in range(self.m) if number % self.q ** (r + 1)), self.m)

    def span(self, rows):
        words = {(0,) * rows.ncols()}
        for step in map(self.numbers, rows):
            coset = words
            while not (coset := {tuple(map(self.add, word, step)) for word in coset}) <= words:
                words = words | coset
        return sorted(words)


class Listed:
    """The elements of any other ring as their places in its list, where zero comes first."""

    def __init__(self, ring):
        self.ring, self._tables = ring, tables(ring)
        self.size, self.q, self.m = len(self._tables.elements), self._tables.q, self._tables.m
        self.metrics = ["hamming", "homogeneous"]
        assert self._tables.zero == 0

    def numbers(self, vector):
        return tuple(self._tables.places(vector))

    def element(self, number):
        return self._tables.elements[number]

    def add(self, a, b):
        return int(self._tables.sums[a, b])

    def valuation(self, number):
        return int(self._tables.valuations[number])

    def span(self, rows):
        return list(map(tuple, self._tables.span(rows).tolist()))


def alphabet_of(ring):
    return Integers(ring) if ring.characteristic() == ring.cardinality() else Listed(ring)


def weigher(alphabet, metric):
    """Return the weight of an element's number, by the definition."""
    q, m = alphabet.q, alphabet.m

    @cache
    def weigh(number):
        if not number:
            return 0
        if isinstance(metric, dict):
            return metric[alphabet.element(number)]
        if metric == "hamming" or (metric == "homogeneous" and m == 1):
            return 1
        if metric == "homogeneous":
            return q ** (m - 1) if alphabet.valuation(number) == m - 1 else (q - 1) * q ** (m - 2)
        return min(number, alphabet.size - number) ** (1 if metric == "lee" else 2)

    return weigh


class Subject:
    """A code that is small enough to list. It is made afresh with any of some groups."""

    is_listed = True

    def __init__(self, rows, groups=((),)):
        self.rows, self.groups, self.length = rows, groups, rows.ncols()
        self.alphabet = alphabet_of(rows.base_ring())
        self.metrics = self.alphabet.metrics

    def make(self, group=0):
        return RingLinearCode(self.rows, self.groups[group % len(self.groups)])

    @cached_property
    def words(self):
        return self.alphabet.span(self.rows)

    def counts(self, metric):
        weigh = weigher(self.alphabet, metric)
        return Counter(sum(map(weigh, word)) for word in self.words)


class Large(Subject):
    """A code whose counts come from a function of the metric."""

    is_listed = False

    def __init__(self, make, counts, metrics):
        super().__init__(make().generator_matrix())
        self.make, self.counts, self.metrics = lambda group=0: make(), counts, metrics


def _entries(source, ring, height, length, valuation=0):
    alphabet = alphabet_of(ring)
    factor = alphabet.element(next(a for a in range(alphabet.size) if alphabet.valuation(a) == valuation))
    return matrix(ring, height, length, lambda *_: factor * alphabet.element(source.randrange(alphabet.size)))


def _rank(ring, most_words=MOST_WORDS):
    return max(1, int(ZZ(most_words).exact_log(ring.cardinality())))


def plain(source, ring):
    rank = source.randint(1, _rank(ring))
    return Subject(_entries(source, ring, rank, source.randint(rank, 3 * rank + 2)))


def long_and_thin(source, ring):
    return Subject(_entries(source, ring, _rank(ring, 300), source.choice([63, 64, 65, 129, 200])))


def high_rate(source, ring):
    rank = _rank(ring)
    return Subject(identity_matrix(ring, rank).augment(_entries(source, ring, rank, source.randint(1, 2))))


def with_torsion(source, ring):
    alphabet, length = alphabet_of(ring), source.randint(3, 14)
    rows, size = matrix(ring, 0, length), 1
    for valuation in source.choices(range(alphabet.m), k=8):
        if size * alphabet.q ** (alphabet.m - valuation) <= MOST_WORDS:
            size *= alphabet.q ** (alphabet.m - valuation)
            rows = rows.stack(_entries(source, ring, 1, length, valuation))
    return Subject(rows)


def repeated_and_zero_columns(source, ring):
    rows = with_torsion(source, ring).rows
    rows = rows.augment(-rows).augment(matrix(ring, rows.nrows(), 1))
    return Subject(rows.matrix_from_columns(source.choices(range(rows.ncols()), k=source.randint(3, 16))))


def direct_sum(source, ring):
    blocks = [_entries(source, ring, _rank(ring, 17), source.randint(1, 5)) for _ in range(2)]
    rows = block_diagonal_matrix([*blocks, *blocks[: ring.cardinality() <= 17]], subdivide=False)
    return Subject(rows.matrix_from_columns(source.sample(range(rows.ncols()), rows.ncols())))


def circulant(source, ring):
    rank = max(2, _rank(ring)) if ring.cardinality() < 70 else 1
    first = _entries(source, ring, 1, rank)[0]
    rows = identity_matrix(ring, rank).augment(matrix(ring, rank, rank, lambda a, b: first[(b - a) % rank]))
    shift = [(a + 1) % rank + block for block in (0, rank) for a in range(rank)]
    return Subject(rows, [[shift], ()])


def bare_cyclic(source, _):
    """A cyclic code or its extension, by its matrix alone. Some of these lengths have a BCH bound that is not tight."""
    modulus, n = source.choice([(2, 17), (2, 21), (2, 23), (2, 14), (3, 11), (3, 13), (4, 7), (4, 15), (5, 4), (9, 8)])
    code = source.choice([each for each in cyclic_codes(n, Zmod(modulus)) if each.cardinality() <= MOST_WORDS])
    return Subject(source.choice([code, code.extended_code()]).generator_matrix())


def with_groups_that_look_alike(source, _):
    """Each group swaps two equal columns. All fix every word, and differ on the dual."""
    ring = Zmod(source.choice([4, 8, 8, 8]))
    rank = _rank(ring)
    rows = _entries(source, ring, rank, rank + source.randint(1, 3))
    rows = rows.matrix_from_columns([0, 0, 1, 1, *range(2, rows.ncols())])
    return Subject(rows, [[[*swap, *range(4, rows.ncols())]] for swap in ([1, 0, 2, 3], [0, 1, 3, 2])])


def over_a_deep_ring(source, _):
    p, m = source.choice([(2, 11), (2, 20), (2, 30), (2, 62), (2, 64), (2, 100), (3, 39), (3, 50), (1009, 7)])
    ring, length = Zmod(p**m), source.randint(1, 8)
    digits = [1] if p > 3 else source.choice([[1], [1, 1, 2], [2, 3], [1, 5], [7]])
    return Subject(matrix(ring, [[p ** (m - e) * source.randrange(p**e) for _ in range(length)] for e in digits]))


def many_light_words(source, _):
    modulus, rank = source.choice([(2, 24), (3, 14), (4, 13), (4, 9), (5, 8), (8, 7), (8, 9), (9, 7)])
    alphabet = alphabet_of(Zmod(modulus))

    def counts(metric):
        return chain_counts(list(map(weigher(alphabet, metric), range(modulus))), rank, float("inf"))

    return Large(lambda: chain(modulus, rank), counts, alphabet.metrics)


def _by_enumeration(make):
    bare = RingLinearCode(make().generator_matrix())
    return Large(
        make, lambda metric: bare.weight_counts(metric, algorithm="enumeration"), alphabet_of(bare.base_ring()).metrics
    )


def large(source, _):
    modulus, length, rank = source.choice([(2, 44, 22), (2, 50, 34), (3, 26, 13), (4, 24, 11), (4, 30, 22), (8, 14, 7)])
    rows = _entries(source, Zmod(modulus), rank, length)
    return _by_enumeration(lambda: RingLinearCode(rows))


def lifted(source, _):
    n, modulus = source.choice([(7, 8), (7, 32), (11, 9), (17, 4), (23, 4), (23, 3), (31, 2), (41, 2)])
    extended = source.random() < 0.5
    return _by_enumeration(lambda: LiftedQRCode(n, Zmod(modulus), extended))


def like_its_dual(source, _):
    """It is not among the ``KINDS``, but drawn for the routes that need such a code."""
    if source.random() < 0.4:
        n, modulus = source.choice([(7, 4), (23, 4), (11, 9), (13, 9), (23, 3), (31, 2), (17, 2)])
        return _by_enumeration(lambda: LiftedQRCode(n, Zmod(modulus), extended=True))
    length = source.choice([8, 12, 12, 16, 20, 24])
    rank = source.randint(1, length // 2 - (length % 8 > 0))
    rows = self_dual_rows(source, length, rank, length % 8 == 0 and source.random() < 0.5, source.randint(0, rank // 3))
    return Subject(rows) if length <= 12 else _by_enumeration(lambda: RingLinearCode(rows))


KINDS = [
    plain,
    long_and_thin,
    high_rate,
    with_torsion,
    repeated_and_zero_columns,
    direct_sum,
    circulant,
    with_groups_that_look_alike,
    over_a_deep_ring,
    many_light_words,
    large,
    lifted,
]


def draw_subject(source, kind):
    """Return a nonzero code of a kind."""
    while (subject := kind(source, source.choice(SMALL_RINGS))).rows.is_zero():
        pass
    return subject
