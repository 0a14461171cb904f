"""
Gray-code walks over boxes of words.

A *box* is an offset plus all sums of multiples 0, ..., radix - 1 of some vectors. The sums of the first
vectors are tabulated. The walk goes over the others, and meets the whole table at each step.
"""

from itertools import groupby
from operator import attrgetter

cimport cython
from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from swe_engine.runtime.kernel cimport Kernel, halts
from swe_engine.runtime.machine cimport inlined, leading_zeros, popcount
from swe_engine.words.histogram cimport Histogram

MAX_MODULUS = 2**62
MAX_PLACES = 63

cdef enum:
    DENSE = 1 << 17    # keys below this index an array
    COPIES = 8         # of each dense counter, so that successive additions do not wait for each other
    KEY_BATCH = 256    # keys that are found before any of them is counted

ctypedef fused lane:
    uint16_t
    uint64_t


cdef class Walk(Kernel):
    """Fills a histogram of one statistic of words. Subclasses say how they store a word and meet the table."""

    cdef Histogram histogram
    cdef int length, degree    # a word is held as `degree` coordinates for each entry
    cdef uint64_t p, modulus
    cdef size_t table_size, table_capacity
    cdef uint64_t multiplicity
    cdef uint64_t* dense
    cdef uint64_t keys         # bounds the keys if they are dense

    def __init__(self, layout, length, width, keys, table_capacity, words, watch):
        Kernel.__init__(self, watch)
        if layout.modulus > MAX_MODULUS or layout.places > MAX_PLACES:
            raise OverflowError("this ring does not fit the enumeration kernel")
        self.histogram = Histogram(width, watch)
        self.p, self.modulus, self.degree = layout.base, layout.modulus, layout.degree
        self.length, self.table_capacity = length, table_capacity
        if keys <= min(DENSE, words // COPIES):
            self.keys = keys
            self.dense = <uint64_t*>self.allocate(COPIES * self.keys, sizeof(uint64_t))

    cdef void store(self, const uint64_t* word, size_t entry) noexcept nogil:
        pass

    cdef void meet(self, const uint64_t* word) noexcept nogil:
        pass

    cdef int traverse(self, offset, steps, bint storing) except -1:
        """Store or meet each word of a box, in reflected Gray-code order."""
        cdef int a, t, count = len(steps), n = self.length * self.degree
        cdef uint64_t* word = <uint64_t*>self.allocate((2 * count + 1) * n, sizeof(uint64_t))
        cdef uint64_t* moves = word + n    # each vector, then its negative
        cdef uint64_t* move
        cdef const uint64_t[::1] given = offset
        cdef uint64_t[64] radices, taken, backwards
        cdef uint64_t x, modulus = self.modulus
        cdef size_t entry = 0
        memcpy(word, &given[0], n * sizeof(uint64_t))
        for a in range(count):
            given, radices[a] = steps[a]
            taken[a] = backwards[a] = 0
            for t in range(n):
                moves[2 * a * n + t], moves[(2 * a + 1) * n + t] = given[t], modulus - given[t]
        with nogil:
            while not (halts(self, (10 + self.table_size // 16) * n) or self.histogram.owner.halted):
                if storing:
                    self.store(word, entry)
                    entry += 1
                else:
                    self.meet(word)
                a = 0
                while a < count and taken[a] + 1 == radices[a]:
                    taken[a], backwards[a] = 0, 1 - backwards[a]
                    a += 1
                if a == count:
                    break
                taken[a] += 1
                move = moves + (2 * a + backwards[a]) * n
                for t in range(n):
                    x = word[t] + move[t] - modulus
                    word[t] = x + (modulus & -(x >> 63))
        self.buffers.pop()
        return self.raise_if_halted()

    def run(self, boxes):
        """Count the words of the boxes, which together stand for fewer than 2^63, and return the records."""
        for steps, alike in groupby(boxes, attrgetter("steps")):  # the cosets of one code share their table
            alike, inner, self.table_size = list(alike), 0, 1
            words = len(alike) * alike[0].size
            # Storing a word costs far more than meeting it, so the table stays near the square root.
            for _, radix in steps:
                size = self.table_size * radix
                if size > self.table_capacity or size * size > 2 * words:
                    break
                inner, self.table_size = inner + 1, size
            self.traverse(memoryview(bytes(8 * self.length * self.degree)).cast("Q"), steps[:inner], True)
            for box in alike:
                self.multiplicity = box.multiplicity
                self.traverse(box.offset, steps[inner:], False)
        return self.records()

    cdef records(self):
        cdef uint64_t key, total
        for key in range(self.keys):
            total = 0
            for copy in range(COPIES):
                total += self.dense[COPIES * key + copy]
            if total:
                self.histogram.add(&key, total)
        return self.histogram.records()


cdef class PlaneWalk(Walk):
    """
    Counts words by the support of each residue or, if ``complete``, by how often each nonzero symbol occurs.

    A word is stored as bit planes of its digits. A sum w + t is divisible by pi^s where w and -t agree in s
    digits, so the inner loop adds nothing: it compares 64 coordinates with one XOR for each plane.
    The key holds the numbers as digits in base ``length + 1``, ``per_word`` of them to a machine word.
    """

    cdef int digits, bits, blocks, numbers, per_word
    cdef bint complete
    cdef bint by_planes   # whether the table holds the first plane of all its words, then the second, and so on
    cdef size_t stride    # machine words in a stored word
    cdef uint64_t* table
    cdef uint64_t* planes
    cdef uint64_t* places
    cdef uint64_t* symbols    # the coordinates of each symbol that is counted, after those of 0
    cdef uint64_t* key

    def __init__(self, layout, length, symbols, words, watch=None):
        self.digits, self.bits = layout.places, layout.bits_a_place
        self.blocks = (length + 63) // 64
        complete = bool(symbols)
        self.complete, self.numbers = complete, len(symbols) - 1 if complete else layout.places
        self.stride = self.blocks * self.digits * self.bits
        self.per_word = PlaneWalk.numbers_per_word(length, self.numbers)
        width = (self.numbers + self.per_word - 1) // self.per_word
        self.by_planes = not complete and width == 1 and not is_unrolled(self.blocks, self.digits, self.bits)
        keys = (length + 1)**<object>self.per_word if width == 1 else 2**64
        Walk.__init__(self, layout, length, width, keys, max(256, 4096 // <int>self.stride), words, watch)
        self.symbols = <uint64_t*>self.allocate((self.numbers + 1) * self.degree, sizeof(uint64_t))
        for symbol, coordinates in enumerate(symbols):
            for c, value in enumerate(coordinates):
                self.symbols[symbol * self.degree + c] = value
        self.table = <uint64_t*>self.allocate(self.table_capacity * self.stride, sizeof(uint64_t))
        self.planes = <uint64_t*>self.allocate((self.numbers if complete else 1) * self.stride, sizeof(uint64_t))
        self.key = <uint64_t*>self.allocate(width, sizeof(uint64_t))
        self.places = <uint64_t*>self.allocate(self.numbers, sizeof(uint64_t))
        for number in range(self.numbers):
            self.places[number] = (length + 1)**<object>(number % self.per_word)

    @staticmethod
    def numbers_per_word(length, numbers):
        """Return how many numbers of a key share a machine word."""
        count = 1
        while count < numbers and (length + 1)**(count + 1) <= 2**64:
            count += 1
        return count

    cdef void store(self, const uint64_t* word, size_t entry) noexcept nogil:
        cdef size_t plane
        if not self.by_planes:
            slice_planes(self, word, 0, False, self.table + entry * self.stride)
            return
        slice_planes(self, word, 0, False, self.planes)
        for plane in range(self.stride):
            self.table[plane * self.table_size + entry] = self.planes[plane]

    cdef void meet(self, const uint64_t* word) noexcept nogil:
        cdef int symbol
        if self.complete:
            for symbol in range(self.numbers):
                slice_planes(self, word, symbol + 1, True, self.planes + symbol * self.stride)
        else:
            slice_planes(self, word, 0, True, self.planes)
        if self.complete and self.blocks == self.histogram.width == 1 and self.stride <= 4:
            meet_symbols(self)
        elif self.complete or self.histogram.width > 1:
            meet_any(self)
        elif self.by_planes:
            meet_planes(self)
        else:
            meet_supports(self)
        halts(self, self.table_size * self.stride * (self.numbers if self.complete else 1))


cdef void slice_planes(PlaneWalk self, const uint64_t* word, uint64_t symbol, bint subtract,
                       uint64_t* planes) noexcept nogil:
    """Write the planes of ``word``, or of ``symbol - word``: by block, then digit, then bit."""
    cdef uint64_t[64] entries, digit
    cdef uint64_t plane, x, t, size, bit, p = self.p, modulus = self.modulus
    cdef int block, c, power, degree = self.degree, per_block = self.digits * self.bits
    cdef uint64_t bits = 64 - leading_zeros(p - 1)    # of one coordinate's digit
    for block in range(self.blocks):
        size = min(64, self.length - 64 * block)
        for c in range(degree):
            for t in range(size):
                x = word[64 * block + t] if degree == 1 else word[(64 * block + t) * degree + c]
                x = self.symbols[symbol * degree + c] - x if subtract else x
                entries[t] = x + (modulus & -(x >> 63))
            for power in range(<int>(per_block // bits // degree)):
                if p == 2:
                    for t in range(size):
                        digit[t], entries[t] = entries[t] & 1, entries[t] >> 1
                else:
                    for t in range(size):
                        digit[t], entries[t] = entries[t] % p, entries[t] // p
                for bit in range(bits):
                    plane = 0
                    for t in range(size):
                        plane |= (digit[t] >> bit & 1) << t
                    planes[block * per_block + (power * degree + c) * bits + bit] = plane


cdef inline inlined find_key(const uint64_t* planes, const uint64_t* stored, const uint64_t* places, int blocks,
                             int digits, int bits, uint64_t* key) noexcept nogil:
    cdef uint64_t support
    cdef uint64_t[64] sizes
    cdef int block, digit, bit, plane
    sizes[0] = 0
    for digit in range(1, digits):
        sizes[digit] = 0
    for block in range(blocks):
        support = 0
        for digit in range(digits):
            for bit in range(bits):
                plane = (block * digits + digit) * bits + bit
                support |= planes[plane] ^ stored[plane]
            sizes[digit] += popcount(support)
    key[0] = sizes[0]
    for digit in range(1, digits):
        key[0] += places[digit] * sizes[digit]


cdef void count_keys(PlaneWalk self, const uint64_t* keys, size_t count) noexcept nogil:
    """Count keys that are all known. While a processor waits for the place of a counter, it may hold back all loads."""
    cdef uint64_t* dense = self.dense
    cdef uint64_t multiplicity = self.multiplicity
    cdef size_t copy, entry
    cdef size_t whole = count - count % COPIES if dense else 0    # the keys that go to the dense counters
    for entry in range(whole // COPIES):
        for copy in range(<size_t>COPIES):
            (dense + copy)[COPIES * keys[COPIES * entry + copy]] += multiplicity
    for entry in range(whole, count):
        self.histogram.add(keys + entry, multiplicity)


cdef inline inlined meet_shape(PlaneWalk self, int blocks, int digits, int bits) noexcept nogil:
    """Count the supports of the sums of a word with the table. Unless a key is a single size, they go in batches."""
    cdef const uint64_t* table = self.table
    cdef const uint64_t* planes = self.planes
    cdef const uint64_t* places = self.places
    cdef uint64_t[KEY_BATCH] keys
    cdef uint64_t* dense = self.dense
    cdef uint64_t key, multiplicity = self.multiplicity
    cdef size_t entry, count, start = 0
    cdef size_t stride = blocks * digits * bits
    cdef size_t size = self.table_size
    while dense and digits == 1 and start + COPIES <= size:  # such keys are known at once
        for entry in range(<size_t>COPIES):
            find_key(planes, table + entry * stride, places, blocks, digits, bits, &key)
            (dense + entry)[COPIES * key] += multiplicity
        table += COPIES * stride
        start += COPIES
    while start < size:
        table = self.table + start * stride
        count = min(<size_t>KEY_BATCH, size - start)
        for entry in range(count):
            find_key(planes, table + entry * stride, places, blocks, digits, bits, keys + entry)
        count_keys(self, keys, count)
        start += count


cdef bint is_unrolled(int blocks, int digits, int bits) noexcept nogil:
    """Return whether ``meet_supports`` has a loop for a shape."""
    if blocks > 1:
        return digits <= 2 and bits == 1
    return bits <= 2 and digits + bits <= 4


cdef void meet_supports(PlaneWalk self) noexcept nogil:
    # With a constant shape the compiler unrolls all loops but the one over the table.
    cdef int blocks = self.blocks, digits = self.digits, bits = self.bits
    if blocks == 1 and digits == 1 and bits == 1:
        meet_shape(self, 1, 1, 1)
    elif blocks == 1 and digits == 2 and bits == 1:
        meet_shape(self, 1, 2, 1)
    elif blocks == 1 and digits == 3 and bits == 1:
        meet_shape(self, 1, 3, 1)
    elif blocks == 1 and digits == 1 and bits == 2:
        meet_shape(self, 1, 1, 2)
    elif blocks == 1 and digits == 2 and bits == 2:
        meet_shape(self, 1, 2, 2)
    elif digits == 1:
        meet_shape(self, blocks, 1, 1)
    else:
        meet_shape(self, blocks, 2, 1)


cdef void meet_planes(PlaneWalk self) noexcept nogil:
    """Count the supports for any other shape. The inner loops run along the table, and so become vectors."""
    cdef uint64_t[KEY_BATCH] keys, supports
    cdef const uint64_t* stored
    cdef const uint64_t* stored_next
    cdef uint64_t own, own_next, place
    cdef size_t entry, count, plane, second, start = 0
    cdef int digit, bit
    while start < self.table_size:
        count, plane = min(<size_t>KEY_BATCH, self.table_size - start), 0
        memset(keys, 0, count * sizeof(uint64_t))
        for _ in range(self.blocks):
            memset(supports, 0, count * sizeof(uint64_t))
            for digit in range(self.digits):
                for bit in range(0, self.bits, 2):    # two planes at a time, or an odd one twice
                    second = plane + (bit + 1 < self.bits)
                    own, stored = self.planes[plane], self.table + plane * self.table_size + start
                    own_next, stored_next = self.planes[second], self.table + second * self.table_size + start
                    for entry in range(count):
                        supports[entry] |= (own ^ stored[entry]) | (own_next ^ stored_next[entry])
                    plane = second + 1
                place = self.places[digit]
                for entry in range(count):
                    keys[entry] += place * popcount(supports[entry])
        count_keys(self, keys, count)
        start += count


cdef inline inlined find_symbols(PlaneWalk self, const uint64_t* stored, size_t count, int stride,
                                 uint64_t* keys) noexcept nogil:
    cdef uint64_t differing, place
    cdef uint64_t[4] planes
    cdef size_t entry
    cdef int number, plane, length = self.length
    for number in range(self.numbers):
        memcpy(planes, self.planes + number * stride, stride * sizeof(uint64_t))
        place = self.places[number]
        for entry in range(count):
            differing = 0
            for plane in range(stride):
                differing |= planes[plane] ^ stored[entry * stride + plane]
            keys[entry] += place * (length - <uint64_t>popcount(differing))


cdef void meet_symbols(PlaneWalk self) noexcept nogil:
    """Meet the table for the symbols of a short code over a small ring, in loops that become vectors."""
    cdef uint64_t[KEY_BATCH] keys
    cdef size_t entry, count, start = 0
    while start < self.table_size:
        count = min(<size_t>KEY_BATCH, self.table_size - start)
        memset(keys, 0, count * sizeof(uint64_t))
        if self.stride == 2:
            find_symbols(self, self.table + 2 * start, count, 2, keys)
        elif self.stride == 3:
            find_symbols(self, self.table + 3 * start, count, 3, keys)
        else:
            find_symbols(self, self.table + self.stride * start, count, self.stride, keys)
        count_keys(self, keys, count)
        start += count


cdef void meet_any(PlaneWalk self) noexcept nogil:
    """Meet the table for symbols, or for supports whose key needs several machine words."""
    cdef const uint64_t* stored
    cdef const uint64_t* planes
    cdef uint64_t differing, size
    cdef size_t entry
    cdef int number, block, plane, compared, word, in_word, per_block = self.digits * self.bits
    for entry in range(self.table_size):
        stored = self.table + entry * self.stride
        memset(self.key, 0, self.histogram.width * sizeof(uint64_t))
        word = in_word = 0
        for number in range(self.numbers):
            planes = self.planes + (number * self.stride if self.complete else 0)
            compared = per_block if self.complete else (number + 1) * self.bits
            size = 0
            for block in range(self.blocks):
                differing = 0
                for plane in range(block * per_block, block * per_block + compared):
                    differing |= planes[plane] ^ stored[plane]
                size += popcount(differing)
            self.key[word] += self.places[number] * (self.length - size if self.complete else size)
            in_word += 1
            if in_word == self.per_word:
                word, in_word = word + 1, 0
        if self.dense:
            self.dense[COPIES * self.key[0]] += self.multiplicity
        else:
            self.histogram.add(self.key, self.multiplicity)


cdef class NormWalk(Walk):
    """Counts words by Lee weight or, if ``squared``, by Euclidean weight, one table entry to a lane."""

    cdef bint squared, narrow
    cdef void* table
    cdef void* weights

    def __init__(self, layout, length, squared, words, watch=None):
        heaviest = length * (layout.modulus // 2)**(2 if squared else 1)
        if heaviest >= 2**64 or layout.degree > 1:
            raise OverflowError("these weights do not fit the enumeration kernel")
        Walk.__init__(self, layout, length, 1, heaviest + 1, 512, words, watch)
        self.squared, self.narrow = squared, max(heaviest, 2 * layout.modulus) < 2**16
        self.table = self.allocate(self.table_capacity * self.length, sizeof(uint64_t))
        self.weights = self.allocate(self.table_capacity, sizeof(uint64_t))

    cdef void store(self, const uint64_t* word, size_t entry) noexcept nogil:
        cdef int t
        for t in range(self.length):
            if self.narrow:
                (<uint16_t*>self.table)[t * self.table_size + entry] = word[t]
            else:
                (<uint64_t*>self.table)[t * self.table_size + entry] = word[t]

    cdef void meet(self, const uint64_t* word) noexcept nogil:
        if self.narrow:
            meet_norms(self, word, <uint16_t*>self.table, <uint16_t*>self.weights)
        else:
            meet_norms(self, word, <uint64_t*>self.table, <uint64_t*>self.weights)


cdef inline void find_norms(NormWalk self, const uint64_t* word, const lane* table, int start, int stop,
                            lane* weights) noexcept nogil:
    """Weigh the sum of a word with each one of the table, on a range of coordinates."""
    cdef size_t entry, size = self.table_size
    cdef lane x, symbol, modulus = self.modulus
    cdef bint squared = self.squared
    cdef int t
    memset(weights, 0, size * sizeof(lane))
    for t in range(start, stop):
        symbol = word[t]
        for entry in range(size):
            x = symbol + table[t * size + entry]
            x = min(x, <lane>(x - modulus))
            x = min(x, <lane>(modulus - x))
            weights[entry] += <lane>(x * x) if squared else x


cdef void meet_norms(NormWalk self, const uint64_t* word, const lane* table, lane* weights) noexcept nogil:
    cdef size_t entry, size = self.table_size
    cdef uint64_t key
    find_norms(self, word, table, 0, self.length, weights)
    for entry in range(size):
        key = weights[entry]
        if self.dense:
            self.dense[COPIES * key + entry % COPIES] += self.multiplicity
        else:
            self.histogram.add(&key, self.multiplicity)


cdef class TableWalk(Walk):
    """
    Counts words by the sum of a key for each entry, which it looks up in the ``tables`` of ``KeyTables``.

    Spread indices add without a carry. So the key of a sum of two entries is at the sum of their indices, and the sum
    of the entries is never formed.
    """

    cdef const uint64_t[::1] scales, places, starts, tables
    cdef uint32_t* table   # for each coordinate, the spread index of each tabulated word there
    cdef uint64_t* sums    # for each word of the key, then each entry of the table
    cdef uint64_t* key

    def __init__(self, layout, length, keys, words, watch=None):
        Walk.__init__(self, layout, length, keys.width, keys.bound, 512, words, watch)
        self.scales, self.places, self.starts, self.tables = keys.scales, keys.places, keys.starts, keys.tables
        self.table = <uint32_t*>self.allocate(self.table_capacity * self.length, sizeof(uint32_t))
        self.sums = <uint64_t*>self.allocate(self.table_capacity * keys.width, sizeof(uint64_t))
        self.key = <uint64_t*>self.allocate(keys.width, sizeof(uint64_t))

    cdef uint64_t spread(self, const uint64_t* word, int t) noexcept nogil:
        cdef uint64_t index = 0
        cdef int c
        for c in range(t * self.degree, (t + 1) * self.degree):
            index += word[c] // self.scales[c] * self.places[c]
        return index

    cdef void store(self, const uint64_t* word, size_t entry) noexcept nogil:
        cdef int t
        for t in range(self.length):
            self.table[t * self.table_size + entry] = self.spread(word, t)

    cdef void meet(self, const uint64_t* word) noexcept nogil:
        cdef size_t entry, size = self.table_size
        cdef int t, w, width = self.histogram.width
        cdef size_t span = self.tables.shape[0] // width
        cdef const uint64_t* keys
        memset(self.sums, 0, width * size * sizeof(uint64_t))
        for t in range(self.length):
            keys = &self.tables[self.starts[t] + self.spread(word, t)]
            for w in range(width):
                add_keys(self.sums + w * size, keys + w * span, self.table + t * size, size)
        for entry in range(size):
            if self.dense:
                self.dense[COPIES * self.sums[entry] + entry % COPIES] += self.multiplicity
                continue
            for w in range(width):
                self.key[w] = self.sums[w * size + entry]
            self.histogram.add(self.key, self.multiplicity)
        halts(self, size * self.length * width // 2)


cdef inline void add_keys(uint64_t* sums, const uint64_t* keys, const uint32_t* entries, size_t size) noexcept nogil:
    cdef size_t entry
    for entry in range(size):
        sums[entry] += keys[entries[entry]]


include "part_walks.pxi"
