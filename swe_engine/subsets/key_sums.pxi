# Counting the words of boxes by a sum of keys, with the method of the Four Russians.
#
# The coordinates are grouped into blocks, and each value of each block has a row. A word is a row for each block, and
# adding a vector is a permutation of the rows, its `move`. The sums of the first steps of a box are tabulated: a row of
# `table` has the key of its value plus each of them. So the keys of many words are a sum of a few rows.

cdef extern from * nogil:
    "typedef unsigned short swe_sixteen_keys __attribute__((vector_size(32), may_alias));"
    ctypedef unsigned int sixteen_keys "swe_sixteen_keys"    # a vector, which Cython takes for a number

cdef enum:
    VECTORS = 4    # that are added up at once
    LANES = 64     # keys in those
    COPIES = 4     # of each counter, so that successive additions do not wait for each other


cdef class KeySums(Kernel):
    """
    The walk, from the key of each row. All sums of keys are below ``bound``.

    Unless ``base`` is 0, a key is given as two digits in that base, the lower one first. They add without a carry.
    """

    cdef const uint16_t[::1] keys
    cdef const uint32_t[::1] moves
    cdef uint32_t* words    # the rows of the present word, for each open step
    cdef uint16_t* table
    cdef uint64_t* counts
    cdef uint64_t[64] radices
    cdef uint64_t multiplicity
    cdef size_t blocks, rows, bound, base, copies, size, stride

    def __init__(self, keys, blocks, bound, base, capacity, watch):
        Kernel.__init__(self, watch)
        self.keys, self.blocks, self.bound, self.base = keys, blocks, bound, base
        digits, self.copies = 2 if base else 1, 1 if base else COPIES
        self.rows = len(keys) // digits
        self.stride = (digits * capacity // LANES + 1) * LANES + LANES // 2    # an odd number of cache lines
        self.words = <uint32_t*>self.allocate(65 * self.blocks, sizeof(uint32_t))
        self.table = <uint16_t*>self.allocate(self.rows * self.stride, sizeof(uint16_t))
        self.counts = <uint64_t*>self.allocate(self.copies * self.bound, sizeof(uint64_t))

    def tabulate(self, steps):
        """Fill the table from the move and the radix of some steps, whose product is within the capacity."""
        cdef const uint32_t[::1] move
        cdef size_t row, multiple, radix, rows = self.rows
        self.size = 2 if self.base else 1
        for row in range(rows):
            memcpy(self.table + row * self.stride, &self.keys[row * self.size], 2 * self.size)
        for move, radix in steps:
            for multiple in range(1, radix):
                for row in range(rows):
                    memcpy(self.table + row * self.stride + multiple * self.size,
                           self.table + move[row] * self.stride + (multiple - 1) * self.size, 2 * self.size)
            self.size *= radix

    cdef void meet(self, const uint32_t* word) noexcept nogil:
        cdef sixteen_keys[VECTORS] sums, stored
        cdef const sixteen_keys* row
        cdef const uint16_t* keys = <const uint16_t*>stored
        cdef uint64_t* counts = self.counts
        cdef uint64_t multiplicity = self.multiplicity
        cdef size_t block, lane, start = 0
        while start < self.size:
            row = <const sixteen_keys*>(self.table + word[0] * self.stride + start)
            for lane in range(<size_t>VECTORS):
                sums[lane] = row[lane]
            for block in range(1, self.blocks):
                row = <const sixteen_keys*>(self.table + word[block] * self.stride + start)
                for lane in range(<size_t>VECTORS):
                    sums[lane] += row[lane]
            for lane in range(<size_t>VECTORS):
                stored[lane] = sums[lane]
            if self.base:
                for lane in range(min(<size_t>LANES, self.size - start) // 2):
                    counts[keys[2 * lane] + self.base * keys[2 * lane + 1]] += multiplicity
            elif start + LANES <= self.size:  # with a constant bound the compiler unrolls the loop
                for block in range(<size_t>LANES // 8):
                    for lane in range(8):
                        (counts + lane % COPIES)[COPIES * <size_t>keys[8 * block + lane]] += multiplicity
            else:
                for lane in range(self.size - start):
                    counts[COPIES * keys[lane]] += multiplicity
            start += LANES

    cdef void walk(self, const uint32_t* given, int steps) noexcept nogil:
        cdef uint32_t* word = self.words + steps * self.blocks
        cdef const uint32_t* move
        cdef size_t block, _
        if not steps:
            self.meet(given)
            return
        move = &self.moves[(steps - 1) * self.rows]
        memcpy(word, given, self.blocks * sizeof(uint32_t))
        for _ in range(self.radices[steps - 1]):
            if halts(self, (8 + self.size // 32) * self.blocks):
                return
            self.walk(word, steps - 1)
            for block in range(self.blocks):
                word[block] = move[word[block]]

    def count(self, const uint32_t[::1] word, moves, radices, multiplicity):
        """Count the sums of a word, the table and further steps, whose moves follow each other in one array."""
        cdef int steps = len(radices)
        self.moves, self.multiplicity = moves, multiplicity
        for step, radix in enumerate(radices):
            self.radices[step] = radix
        with nogil:
            self.walk(&word[0], steps)
        self.raise_if_halted()

    def totals(self):
        """Return the number of words with each sum."""
        cdef size_t key, copy
        cdef uint64_t total
        found = {}
        for key in range(self.bound):
            total = 0
            for copy in range(self.copies):
                total += self.counts[self.copies * key + copy]
            if total:
                found[key] = total
        return found
