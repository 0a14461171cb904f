# The walks for split weights. The coordinates come part by part, in the numbers that `sizes` gives. The key of a word
# is the sum of its weight on each part times a place. Nothing is carried between the machine words of a key, so each
# has its own row of `places`.

cdef extern from "machine.h" nogil:
    ctypedef unsigned long long four_words "swe_lanes64"    # a vector; `allocate` aligns memory for it

MAX_CELLS = 2**25    # of an array with a counter for each tuple of weights

cdef enum:
    LANES = 8    # words of a table that are weighed at once


@cython.final
cdef class TupleCounter:
    """
    Counts tuples of weights, each below one of some ``bases``, into a histogram of their keys.

    If it can, it has an array of all tuples, and then its ``places`` give an index there in place of the key. The
    counters have 32 bits, so that they stay in the cache, and they carry into the histogram.
    """

    cdef Histogram histogram
    cdef list places
    cdef const uint64_t[::1] bases, key_places
    cdef uint32_t* counters
    cdef uint64_t* key
    cdef size_t cells, copies

    def __init__(self, Walk walk, bases, places, words, watch):
        self.histogram = walk.histogram = Histogram(len(places), watch)
        self.places = places
        self.key = <uint64_t*>walk.allocate(len(places), sizeof(uint64_t))
        *indices, cells = accumulate(bases, mul, initial=1)
        if cells <= min(MAX_CELLS, words):
            self.places, self.bases, self.key_places = [indices], array("Q", bases), array("Q", chain(*places))
            self.cells, self.copies = cells, COPIES if cells * COPIES <= min(DENSE // COPIES, words) else 1
            self.counters = <uint32_t*>walk.allocate(self.cells * self.copies, sizeof(uint32_t))

    cdef void carry(self, uint64_t index, uint64_t count) noexcept nogil:
        cdef int part, w, parts = self.bases.shape[0]
        memset(self.key, 0, self.histogram.width * sizeof(uint64_t))
        for part in range(parts):
            for w in range(self.histogram.width):
                self.key[w] += index % self.bases[part] * self.key_places[w * parts + part]
            index //= self.bases[part]
        self.histogram.add(self.key, count)

    cdef void add(self, const uint64_t* sums, size_t stride, size_t count, uint64_t multiplicity) noexcept nogil:
        """Count some sums. Their first machine words follow each other, and the next ones lie ``stride`` further."""
        cdef uint32_t* counters = self.counters
        cdef uint32_t* counter
        cdef size_t entry, copies = self.copies
        cdef int w
        if not counters:
            for entry in range(count):
                for w in range(self.histogram.width):
                    self.key[w] = sums[w * stride + entry]
                self.histogram.add(self.key, multiplicity)
        elif multiplicity >> 32:
            for entry in range(count):
                self.carry(sums[entry], multiplicity)
        else:
            for entry in range(count):
                counter = counters + copies * sums[entry] + (entry & (copies - 1))
                counter[0] += <uint32_t>multiplicity
                if counter[0] < <uint32_t>multiplicity:
                    self.carry(sums[entry], <uint64_t>1 << 32)

    cdef records(self):
        cdef size_t index
        with nogil:
            for index in range(self.cells * self.copies):
                if self.counters[index]:
                    self.carry(index // self.copies, self.counters[index])
        return self.histogram.records()


cdef struct Stretch:
    # The coordinates of a part that lie in one block, and the range of planes that show whether they are nonzero.
    # All bits of `kept` are set if the planes before those are in the supports of the last stretch.
    uint64_t mask, kept
    uint32_t first, stop


cdef struct Summand:
    # The size of a support, which ends before the stretch `stop`, goes into one machine word of the key.
    uint64_t factor
    uint32_t stop, word


cdef class PartPlaneWalk(PlaneWalk):
    """
    Counts words by a weight on each part, where an entry of each valuation has one of the ``values``.

    That is a combination of the sizes of the supports modulo each power of ``pi``. A negative factor wraps around.
    """

    cdef TupleCounter counter
    cdef Stretch* stretches
    cdef Summand* summands
    cdef size_t summand_count
    cdef uint64_t* sums

    def __init__(self, layout, sizes, values, places, words, watch=None):
        PlaneWalk.__init__(self, layout, sum(sizes), [], 0, watch)
        self.counter = TupleCounter(self, [size * max(values) + 1 for size in sizes], places, words, watch)
        # The table holds groups of words, plane by plane. The last group is weighed whole, and counted in part.
        self.table_capacity -= self.table_capacity % LANES
        self.sums = <uint64_t*>self.allocate(self.table_capacity * len(places), sizeof(uint64_t))
        factors = [value - following for value, following in pairwise([*values, 0])]
        ranges = list(pairwise(accumulate(sizes, initial=0)))
        summands = [
            (word, digit, place * factor % 2**64, start, stop)
            for word, row in enumerate(self.counter.places)
            for digit, factor in enumerate(factors) if factor
            for place, (start, stop) in zip(row, ranges) if place
        ]
        self.summand_count, self.summands = len(summands), <Summand*>self.allocate(len(summands), sizeof(Summand))
        most = sum([(stop - start) // 64 + 2 for *_, start, stop in summands])
        self.stretches, count = <Stretch*>self.allocate(most, sizeof(Stretch)), 0
        done = None    # the planes of the last stretch, which the next one in that block need not compare again
        for at, (word, digit, factor, start, stop) in enumerate(summands):
            for block in range(start // 64, (stop + 63) // 64):
                mask = ((1 << stop) - (1 << start) >> 64 * block) % 2**64
                first = block * self.digits * self.bits
                planes = range(first, first + (digit + 1) * self.bits)
                if done and self.stride > self.blocks and done.start == first and done.stop <= planes.stop:
                    self.stretches[count] = Stretch(mask, 2**64 - 1, done.stop, planes.stop)
                else:
                    self.stretches[count] = Stretch(mask, 0, planes.start, planes.stop)
                done, count = planes, count + 1
            self.summands[at] = Summand(factor, count, word)

    cdef void store(self, const uint64_t* word, size_t entry) noexcept nogil:
        cdef uint64_t* group = self.table + (entry - entry % LANES) * self.stride
        cdef size_t plane
        slice_planes(self, word, 0, False, self.planes)
        for plane in range(self.stride):
            group[plane * LANES + entry % LANES] = self.planes[plane]

    cdef void meet(self, const uint64_t* word) noexcept nogil:
        cdef int w
        slice_planes(self, word, 0, True, self.planes)
        for w in range(self.histogram.width):
            memset(self.sums + w * self.table_capacity, 0, self.table_size * sizeof(uint64_t))
        if self.stride == self.blocks:
            add_supports(self, True)
        else:
            add_supports(self, False)
        self.counter.add(self.sums, self.table_capacity, self.table_size, self.multiplicity)
        halts(self, self.table_size * (self.stride + self.summand_count))

    cdef records(self):
        return self.counter.records()


cdef inline inlined add_supports(PartPlaneWalk self, bint has_one_plane) noexcept nogil:
    """Add each summand to the keys of the sums of a word with the table. One plane is quicker without vectors."""
    cdef uint64_t[LANES] sizes
    cdef four_words[2] supports
    cdef const uint64_t* planes = self.planes
    cdef const uint64_t* group
    cdef uint64_t* sums
    cdef uint64_t support
    cdef Stretch stretch
    cdef Summand summand
    cdef size_t number, index, at, entry
    memset(supports, 0, sizeof(supports))
    for number in range((self.table_size + LANES - 1) // LANES):
        group, at = self.table + number * LANES * self.stride, 0
        for index in range(self.summand_count):
            summand = self.summands[index]
            for entry in range(<size_t>LANES):
                sizes[entry] = 0
            while at < summand.stop:
                stretch, at = self.stretches[at], at + 1
                if not has_one_plane:
                    add_planes(planes, <const four_words*>group, stretch, supports)
                for entry in range(<size_t>LANES):
                    if has_one_plane:
                        support = planes[stretch.first] ^ group[<size_t>stretch.first * LANES + entry]
                    else:
                        support = (<const uint64_t*>supports)[entry]
                    sizes[entry] += popcount(support & stretch.mask)
            sums = self.sums + summand.word * self.table_capacity + number * LANES
            for entry in range(<size_t>LANES):
                sums[entry] += summand.factor * sizes[entry]


cdef inline inlined add_planes(const uint64_t* planes, const four_words* group, Stretch stretch,
                               four_words* supports) noexcept nogil:
    cdef four_words low = supports[0] & stretch.kept, high = supports[1] & stretch.kept
    cdef size_t plane
    for plane in range(stretch.first, stretch.stop):
        low |= planes[plane] ^ group[2 * plane]
        high |= planes[plane] ^ group[2 * plane + 1]
    supports[0], supports[1] = low, high


cdef class PartNormWalk(NormWalk):
    """Counts words by the Lee weight or, if ``squared``, the Euclidean weight on each part."""

    cdef TupleCounter counter
    cdef const uint64_t[::1] starts, places
    cdef uint64_t* sums

    def __init__(self, layout, sizes, squared, places, words, watch=None):
        NormWalk.__init__(self, layout, sum(sizes), squared, 0, watch)
        heaviest = (layout.modulus // 2)**(2 if squared else 1)
        self.narrow = max(heaviest * max(sizes), 2 * layout.modulus) < 2**16    # the table has room for wide lanes too
        self.counter = TupleCounter(self, [size * heaviest + 1 for size in sizes], places, words, watch)
        self.starts, self.places = array("Q", accumulate(sizes, initial=0)), array("Q", chain(*self.counter.places))
        self.sums = <uint64_t*>self.allocate(self.table_capacity * len(places), sizeof(uint64_t))

    cdef void meet(self, const uint64_t* word) noexcept nogil:
        memset(self.sums, 0, self.histogram.width * self.table_size * sizeof(uint64_t))
        if self.narrow:
            add_norms(self, word, <uint16_t*>self.table, <uint16_t*>self.weights)
        else:
            add_norms(self, word, <uint64_t*>self.table, <uint64_t*>self.weights)
        self.counter.add(self.sums, self.table_size, self.table_size, self.multiplicity)
        halts(self, self.table_size * self.places.shape[0])

    cdef records(self):
        return self.counter.records()


cdef void add_norms(PartNormWalk self, const uint64_t* word, const lane* table, lane* weights) noexcept nogil:
    cdef size_t part, w, entry, size = self.table_size, parts = self.starts.shape[0] - 1
    cdef uint64_t place
    cdef uint64_t* sums
    for part in range(parts):
        find_norms(self, word, table, self.starts[part], self.starts[part + 1], weights)
        for w in range(self.places.shape[0] // parts):
            place, sums = self.places[w * parts + part], self.sums + w * size
            for entry in range(size):
                sums[entry] += place * weights[entry]
