"""
Counters for classes of pairs.

The monomial of a pair is the list of support growths along its path, so a trie needs no hashing.
"""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport UINT32_MAX
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from swe_engine.pairs.steering cimport Steering, next_side
from swe_engine.runtime.machine cimport wide, wide_add_overflows


cdef struct Record:
    # A slot in use. Each comes before its children.
    uint32_t growth, level
    uint64_t live, dead


cdef struct Reading:
    # A walk through a trie to some level, with the monomial so far: for each side its digits' growths, and their sum.
    Steering steering
    int level
    bint swaps
    int* exponents[2]
    int[2] digits, weights


cdef int reset(Trie* trie, Kernel owner, size_t words) except -1:
    """Leave only the root, which is slot 0."""
    trie.words, trie.used = words, 0
    add_block(trie, owner, 0, 1)
    return owner.raise_if_halted()


cdef void release(Trie* trie) noexcept:
    free(trie.counts)
    free(trie.children)


cdef uint32_t add_block(Trie* trie, Kernel owner, uint32_t slot, int width) noexcept nogil:
    cdef size_t first = trie.used, capacity = 2 * (first + width)
    cdef void* memory
    if first + width > trie.capacity:
        if capacity >= UINT32_MAX // 2:
            owner.out_of_bounds()
            return 0
        memory = owner.resize(trie.counts, capacity * trie.words * sizeof(uint64_t))
        if memory:
            trie.counts = <uint64_t*>memory
            memory = owner.resize(trie.children, capacity * sizeof(uint32_t))
        if not memory:
            return 0
        trie.children, trie.capacity = <uint32_t*>memory, capacity
    memset(trie.counts + trie.words * first, 0, width * trie.words * sizeof(uint64_t))
    memset(trie.children + first, 0, width * sizeof(uint32_t))
    trie.used += width
    trie.children[slot] = first
    return first


cdef size_t write(const Trie* trie, Record* target, size_t size, uint32_t slot, int level, int zeros) noexcept nogil:
    cdef uint32_t block = trie.children[slot]
    cdef const uint64_t* counts
    cdef int growth
    for growth in range(zeros + 1 if block else 0):
        counts = trie.counts + 2 * (block + growth)
        if counts[0] or counts[1] or trie.children[block + growth]:
            if target:
                target[size] = Record(growth, level, counts[0], counts[1])
            size = write(trie, target, size + 1, block + growth, level + 1, zeros - growth)
    return size


cdef bytes records(const Trie* trie, int length):
    """Return the slots of a trie with one word for each counter, for :meth:`TermCounter.add`."""
    cdef size_t size
    with nogil:
        size = write(trie, NULL, 0, 0, 1, length)
    data = PyBytes_FromStringAndSize(NULL, size * sizeof(Record))
    cdef Record* target = <Record*>PyBytes_AS_STRING(data)
    with nogil:
        write(trie, target, 0, 0, 1, length)
    return data


cdef object as_integer(const uint64_t* halves):
    return <object>halves[1] << 64 | halves[0] if halves[1] else halves[0]


cdef class TermCounter(Kernel):
    """
    The weighted sum of the tries of many jobs.

    A counter has 128 bits. A weight is below 2^63, and a search meets its classes one by one, so it cannot fill one.
    """

    cdef Trie trie
    cdef int length, levels
    cdef readonly size_t monomials

    def __init__(self, int length, int levels, watch=None):
        Kernel.__init__(self, watch)
        self.length, self.levels = length, levels
        reset(&self.trie, self, 4)

    def __dealloc__(self):
        release(&self.trie)

    def add(self, uint64_t weight, const unsigned char[::1] data):
        """Add a multiple of the records of a trie."""
        cdef uint32_t[::1] slots = memoryview(bytearray(4 * (self.levels + 1))).cast("I")
        cdef uint32_t[::1] zeros = memoryview(bytearray(4 * (self.levels + 1))).cast("I")
        cdef Record record
        cdef uint32_t level = 0
        cdef wide* counts
        cdef size_t index, size = data.shape[0] // sizeof(Record)
        cdef bint sound = data.shape[0] % sizeof(Record) == 0, overflows = False
        zeros[0] = self.length
        with nogil:
            for index in range(size):
                memcpy(&record, &data[index * sizeof(Record)], sizeof(Record))
                sound &= 1 <= record.level <= min(level + 1, <uint32_t>self.levels)
                level = record.level
                if not sound or record.growth > zeros[level - 1]:
                    sound = False
                    break
                slots[level] = block_below(&self.trie, self, slots[level - 1], zeros[level - 1]) + record.growth
                zeros[level] = zeros[level - 1] - record.growth
                if self.halted:
                    break
                counts = <wide*>self.trie.counts + 2 * slots[level]
                if not (counts[0] or counts[1]):
                    self.monomials += 1
                overflows |= wide_add_overflows(counts[0], <wide>weight * record.live, counts)
                overflows |= wide_add_overflows(counts[1], <wide>weight * record.dead, counts + 1)
        self.raise_if_halted()
        if overflows:
            raise OverflowError("a count of pairs exceeds 128 bits")
        if not sound:
            raise ValueError("these are not the records of a search of this size")

    cdef int collect(self, Reading* reading, list pieces, uint32_t slot, int step, object q, object scale) except -1:
        """
        Add the terms below a slot, whose monomial is in ``reading``.

        The trie does not say which word a step extended. That depends on the monomial alone, so it is found again here.
        """
        cdef uint32_t block = self.trie.children[slot]
        if not block:
            return 0
        cdef int side = next_side(&reading.steering, step, reading.digits[1], reading.weights[0], reading.weights[1])
        cdef int growth, weight = reading.weights[side]
        cdef int zeros = self.length - reading.weights[0] - reading.weights[1]
        # A kernel may have counted a v that begins lighter than its u, but the mirror images stand for those.
        cdef int least = reading.weights[0] if reading.swaps and step == 1 else 0
        cdef const uint64_t* counts    # the live and the dead classes, in two halves each
        reading.digits[side] += 1
        for growth in range(least, zeros + 1):
            reading.exponents[side][reading.digits[side] - 1] = growth
            reading.weights[side] = weight + growth
            counts = self.trie.counts + 4 * (block + growth)
            if step + 1 < reading.level:
                if self.trie.children[block + growth]:
                    self.collect(reading, pieces, block + growth, step + 1, q, scale)
            elif counts[0] | counts[1] | counts[2] | counts[3]:
                coefficient = (q - 1) * as_integer(counts) - as_integer(counts + 2)
                if coefficient:
                    add_term(reading, pieces, zeros - growth, scale * coefficient)
        reading.digits[side] -= 1
        reading.weights[side] = weight
        return 0

    def terms(self, path, ranks, bint swaps, q, scale):
        """
        Return ``scale * ((q - 1) * live - dead)`` for each monomial of the level ``len(path)``.

        The result has a dictionary for each number of digits of ``v``. ``ranks`` has the torsion dimensions of each side.
        """
        cdef Reading reading
        cdef int side, level = len(path)
        reading.level = level
        reading.swaps = swaps and level > 1
        reading.steering.equations = 1    # as these ranks are over the residue field
        reading.steering.path = self.integers(path, level)
        for side in range(2):
            reading.steering.ranks[side] = self.integers(ranks[side][:level], level)
            reading.exponents[side] = self.integers((), level)
            reading.digits[side] = reading.weights[side] = 0
        pieces = [{} for _ in range(level + 1)]
        self.collect(&reading, pieces, 0, 0, q, scale)
        return pieces

    cdef int* integers(self, values, int count) except NULL:
        cdef int* found = <int*>self.allocate(count, sizeof(int))
        for place, value in enumerate(values):
            found[place] = value
        return found


cdef tuple monomial(const Reading* reading, int first, int zeros):
    """Return the exponents of one side, those of the other, and that of ``z``."""
    cdef int digit
    cdef list exponents = [reading.exponents[first][digit] for digit in range(reading.digits[first])]
    for digit in range(reading.digits[1 - first]):
        exponents.append(reading.exponents[1 - first][digit])
    exponents.append(zeros)
    return tuple(exponents)


cdef int add_term(const Reading* reading, list pieces, int zeros, object coefficient) except -1:
    """Put a term into the piece for its number of digits of ``v``, and after a swap its mirror image too."""
    pieces[reading.digits[1]][monomial(reading, 0, zeros)] = coefficient
    # Pairs whose two words begin equally heavy were all searched, and have no mirror image to add.
    if reading.swaps and reading.exponents[1][0] > reading.exponents[0][0]:
        pieces[reading.digits[0]][monomial(reading, 1, zeros)] = coefficient
    return 0
