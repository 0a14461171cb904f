# The walks for split weights, which `parts.py` sets up. The coordinates come part by part, and the weights on the parts
# go into one sum for each word, which may have several machine words.

cdef extern from "machine.h" nogil:
    ctypedef unsigned long long four_words "swe_lanes64"    # a vector; `allocate` aligns memory for it

cdef enum:
    LANES = 8    # words of a table that are weighed at once


@cython.final
cdef class TupleCounter:
    """
    Counts sums into the histogram of a walk, as its ``Tuples`` say.

    The counters of an array have 32 bits, so that they stay in the cache, and they carry into the histogram.
    """

    cdef Histogram histogram
    cdef const uint64_t[::1] bases, key_places
    cdef uint32_t* counters
    cdef uint64_t* key
    cdef size_t cells, copies

    def __init__(self, Walk walk, tuples, watch):
        self.histogram = walk.histogram = Histogram(tuples.width, watch)
        self.key = <uint64_t*>walk.allocate(self.histogram.width, sizeof(uint64_t))
        self.cells = tuples.cells
        if self.cells:
            self.bases, self.key_places = tuples.bases, tuples.key_places
            self.copies = COPIES if self.cells * COPIES <= DENSE // COPIES else 1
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
    uint64_t mask, kept, first, stop


cdef struct Summand:
    # The size of a support, which ends before the stretch `stop`, goes into one machine word of the sum.
    uint64_t factor, stop, word


cdef class PartPlaneWalk(PlaneWalk):
    """Counts words by a combination of the sizes of supports. It is given the fields of its structs as arrays."""

    cdef TupleCounter counter
    cdef const uint64_t[::1] stretches, summands
    cdef uint64_t* sums

    def __init__(self, layout, length, stretches, summands, tuples, watch=None):
        PlaneWalk.__init__(self, layout, length, [], 0, watch)
        self.counter, self.stretches, self.summands = TupleCounter(self, tuples, watch), stretches, summands
        # The table holds groups of words, plane by plane. The last group is weighed whole, and counted in part.
        self.table_capacity -= self.table_capacity % LANES
        self.sums = <uint64_t*>self.allocate(self.table_capacity * self.histogram.width, sizeof(uint64_t))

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
        halts(self, self.table_size * (self.stride + self.summands.shape[0]))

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
    cdef const Stretch* stretches = <const Stretch*>&self.stretches[0]
    cdef const Summand* summands = <const Summand*>&self.summands[0]
    cdef Stretch stretch
    cdef Summand summand
    cdef size_t number, index, at, entry, count = self.summands.shape[0] // 3
    memset(supports, 0, sizeof(supports))
    for number in range((self.table_size + LANES - 1) // LANES):
        group, at = self.table + number * LANES * self.stride, 0
        for index in range(count):
            summand = summands[index]
            for entry in range(<size_t>LANES):
                sizes[entry] = 0
            while at < summand.stop:
                stretch, at = stretches[at], at + 1
                if not has_one_plane:
                    add_planes(planes, <const four_words*>group, stretch, supports)
                for entry in range(<size_t>LANES):
                    if has_one_plane:
                        support = planes[stretch.first] ^ group[stretch.first * LANES + entry]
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

    def __init__(self, layout, starts, squared, narrow, places, tuples, watch=None):
        NormWalk.__init__(self, layout, max(starts), squared, 0, watch)
        self.narrow = narrow    # the table has room for wide lanes too
        self.counter, self.starts, self.places = TupleCounter(self, tuples, watch), starts, places
        self.sums = <uint64_t*>self.allocate(self.table_capacity * self.histogram.width, sizeof(uint64_t))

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
