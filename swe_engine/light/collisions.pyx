"""
Finding the light words of one level by matching their halves on windows.

:mod:`~swe_engine.light.covering` shows that each wanted word has exactly one *cut* into a left and a right half, and
that it vanishes on some *window*. There its left half equals the negative of its right half. So for each cut and each
window we sort the shorter list of halves into buckets by the window's entries, and look the other list up. Both lists
go slice by slice, which keeps the buckets in the cache. A pair is a word for the sink if

1. the two differ in few enough of the columns that they carry, which vector instructions test,
2. the rows of the left half come before those of the right one, and
3. of all windows on which the sum vanishes, this is the first.

The last two make sure that no word is handed over twice.
"""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset

from swe_engine.light.matching import digit_bits

from swe_engine.light.sink cimport Sink, Step
from swe_engine.rings.rows cimport Rows
from swe_engine.runtime.kernel cimport halts
from swe_engine.runtime.machine cimport leading_zeros, popcount

cdef extern from "packed.h" nogil:
    ctypedef struct Packing "swe_packing":
        uint64_t guards, moduli, tops, lows
        int digit_bits, column_bits
    ctypedef struct Table "swe_table":
        uint64_t* entries
        uint32_t* starts
        size_t stride
        uint64_t window
        int shift
    int SLOTS "SWE_SLOTS"
    uint64_t packed_sum "swe_sum"(Packing, uint64_t, uint64_t)
    uint64_t packed_negative "swe_negative"(Packing, uint64_t)
    uint64_t support "SWE_SUPPORT"(Packing, uint64_t)
    uint32_t bucket_of "swe_bucket"(const Table*, uint64_t)
    int distance "swe_distance"(Packing, const uint64_t*, size_t, const uint64_t*, size_t, int size)
    size_t probe "swe_probe"(Packing, const Table*, const uint64_t*, size_t stride, size_t next, size_t count, int size,
                             int most)

include "halves.pxi"

cdef enum:
    STREAMED = 1024  # entries at a time


@cython.final
cdef class Matcher:
    """The matches of one level."""

    cdef Sink sink
    cdef Steps steps
    cdef Half left, right, tabled, streamed
    cdef Py_ssize_t size, whole_size, most, window
    cdef Py_ssize_t* order
    cdef uint64_t* whole    # the steps on all columns, in ``whole_size`` integers
    cdef uint64_t* windows  # the top bits of their columns, in the same form
    cdef uint64_t* packed   # the steps, and their negatives, with the present window first
    cdef uint64_t* word
    cdef uint32_t* numbers
    cdef Step* path
    cdef Block held, stream
    cdef Table table
    cdef uint32_t* places   # where each entry of the table stands among those that are held

    def __init__(self, problem, matching, Sink sink):
        cdef Steps steps = Steps(sink, problem, matching.columns)
        cdef Py_ssize_t t, capacity = matching.capacity
        self.sink, self.steps = sink, steps
        self.size, self.most = matching.size, matching.most
        self.whole_size = (steps.columns + steps.in_one - 1) // steps.in_one
        self.order = <Py_ssize_t*>sink.allocate(steps.columns, sizeof(Py_ssize_t))
        self.whole = <uint64_t*>sink.allocate(self.whole_size * (steps.count + 1), sizeof(uint64_t))
        self.word = self.whole + self.whole_size * steps.count
        self.packed = <uint64_t*>sink.allocate(2 * self.size * steps.count, sizeof(uint64_t))
        self.numbers = <uint32_t*>sink.allocate(problem.last, sizeof(uint32_t))
        self.path = <Step*>sink.allocate(problem.last, sizeof(Step))
        for t in range(steps.columns):
            self.order[t] = t
        steps.pack(self.whole, self.order, self.whole_size)
        self.read_windows(matching.windows)
        self.held, self.stream = self.block(capacity), self.block(STREAMED)
        self.table.stride = capacity + 2 * SLOTS
        self.table.entries = <uint64_t*>sink.allocate(self.size * self.table.stride, sizeof(uint64_t))
        self.places = <uint32_t*>sink.allocate(2 * capacity + 4, sizeof(uint32_t))
        self.table.starts = self.places + capacity

    cdef Block block(self, size_t capacity) except *:
        cdef uint64_t* memory = <uint64_t*>self.sink.allocate((self.size + 1) * capacity, sizeof(uint64_t))
        return Block(memory + capacity, memory, capacity, 0, capacity)

    cdef inline uint64_t top_bit(self, Py_ssize_t column) noexcept nogil:
        return <uint64_t>1 << (column % self.steps.in_one + 1) * self.steps.packing.column_bits - 1

    cdef int read_windows(self, windows) except -1:
        cdef Py_ssize_t number, t
        cdef const unsigned char* bits
        self.windows = <uint64_t*>self.sink.allocate(len(windows) * self.whole_size, sizeof(uint64_t))
        for number, window in enumerate(windows):
            bits = data = window.to_bytes(self.steps.columns // 8 + 1, "little")
            for t in range(self.steps.columns):
                if bits[t // 8] >> t % 8 & 1:
                    self.windows[number * self.whole_size + t // self.steps.in_one] |= self.top_bit(t)
        return 0

    def run(self, cut, Py_ssize_t start, Py_ssize_t stop):
        """Match the halves of a cut. The slices of all windows are numbered in a row, and some of them are taken."""
        cdef Py_ssize_t number, slices, lasting = len(self.sink.buffers)
        cdef bint has_left = cut.left.level > 0
        self.left = Half(self.sink, self.steps, cut.left, cut.left_tail, self.size, cut.digits, False, has_left)
        self.right = Half(self.sink, self.steps, cut.right, cut.right_tail, self.size, cut.digits, True, not has_left)
        self.tabled, self.streamed = (self.left, self.right) if cut.left.size < cut.right.size else (self.right, self.left)
        slices = self.left.slices
        with nogil:
            for number in range(start, stop):
                if self.has_stopped():
                    break
                if number == start or number % slices == 0:
                    self.begin_window(number // slices)
                self.match_slice(number % slices)
        del self.sink.buffers[lasting:]

    cdef inline bint has_stopped(self) noexcept nogil:
        return self.sink.halted or self.sink.ended

    cdef inline bint is_in_window(self, Py_ssize_t column) noexcept nogil:
        return self.windows[self.window * self.whole_size + column // self.steps.in_one] & self.top_bit(column) != 0

    cdef void begin_window(self, Py_ssize_t window) noexcept nogil:
        """Pack the steps with the columns of a window first. As many as fit one integer decide the bucket."""
        cdef Py_ssize_t t, inside = 0, outside = 0, count = self.size * self.steps.count
        self.window = window
        for t in range(self.steps.columns):
            if self.is_in_window(t):
                self.order[inside] = t
                inside += 1
        for t in range(self.steps.columns):
            if not self.is_in_window(t):
                self.order[inside + outside] = t
                outside += 1
        self.table.window = 2 * self.top_bit(min(inside, self.steps.in_one) - 1) - 1 if inside else 0
        self.steps.pack(self.packed, self.order, self.size)
        for t in range(count):
            self.packed[count + t] = packed_negative(self.steps.packing, self.packed[t])
        self.left.begin_window(self.packed)
        self.right.begin_window(self.packed + count)
        halts(self.sink, 5 * (self.left.node_count + self.right.node_count) + count * self.steps.in_one // 4)

    cdef void match_slice(self, Py_ssize_t number) noexcept nogil:
        """Usually the table holds a whole slice. Where many halves agree on the window, it takes several rounds."""
        self.tabled.begin_slice(number)
        while not self.has_stopped() and self.tabled.fill(&self.held):
            self.sort_into_buckets()
            self.streamed.begin_slice(number)
            while not self.has_stopped() and self.streamed.fill(&self.stream):
                self.look_up_stream()
        halts(self.sink, 20 * (self.left.head_count + self.right.head_count))

    cdef void sort_into_buckets(self) noexcept nogil:
        cdef Table table
        cdef Block held = self.held
        cdef Py_ssize_t i, n, buckets
        cdef uint32_t* places = self.places
        cdef uint32_t bucket, place = 0
        self.table.shift = leading_zeros(held.count | 2) + 1  # for one or two entries in a bucket
        table, buckets = self.table, <Py_ssize_t>1 << 64 - self.table.shift
        memset(table.starts, 0, (buckets + 1) * sizeof(uint32_t))
        for n in range(held.count):
            table.starts[bucket_of(&table, held.entries[n])] += 1
        for n in range(buckets + 1):
            place += table.starts[n]
            table.starts[n] = place
        for n in range(held.count):
            bucket = bucket_of(&table, held.entries[n])
            place = table.starts[bucket] - 1
            table.starts[bucket], table.entries[place], places[place] = place, held.entries[n], n
        for i in range(1, self.size):
            for n in range(held.count):
                table.entries[i * table.stride + n] = held.entries[i * held.stride + places[n]]
        self.sink.visited += held.count
        halts(self.sink, 4 * held.count)

    cdef void look_up_stream(self) noexcept nogil:
        cdef Block* stream = &self.stream
        cdef size_t n = 0
        cdef uint32_t bucket = bucket_of(&self.table, stream.entries[0])
        while not self.has_stopped():
            n = probe(self.steps.packing, &self.table, stream.entries, stream.stride, n, stream.count, self.size, self.most)
            if n == stream.count:
                break
            self.search_bucket(n)
            n += 1
        self.sink.visited += stream.count
        halts(self.sink, stream.count * (4 + (self.table.starts[bucket + 1] - self.table.starts[bucket]) // 4))

    cdef void search_bucket(self, size_t n) noexcept nogil:
        """Go through the bucket of an entry of the stream, one by one."""
        cdef const uint64_t* entry = self.stream.entries + n
        cdef const uint64_t* other
        cdef uint32_t place, bucket = bucket_of(&self.table, entry[0])
        cdef uint64_t origin
        for place in range(self.table.starts[bucket], self.table.starts[bucket + 1]):
            other = self.table.entries + place
            if (entry[0] ^ other[0]) & self.table.window:
                continue
            if distance(self.steps.packing, entry, self.stream.stride, other, self.table.stride, self.size) > self.most:
                continue
            origin = self.held.origins[self.places[place]]
            if self.tabled is self.left:
                self.join(origin, self.stream.origins[n])
            else:
                self.join(self.stream.origins[n], origin)
            if halts(self.sink, 100) or self.sink.ended:
                return
        self.sink.budget -= 2 * (self.table.starts[bucket + 1] - self.table.starts[bucket])

    cdef void join(self, uint64_t left, uint64_t right) noexcept nogil:
        """Hand the sum of two halves to the sink, unless it is too heavy or has its turn elsewhere."""
        cdef uint32_t last = self.left.inner_step(left), first = self.right.inner_step(right)
        cdef Py_ssize_t count, i
        if self.left.level and self.right.level and self.steps.row(last) >= self.steps.row(first):
            return
        count = self.left.write_steps(left, self.numbers)
        count += self.right.write_steps(right, self.numbers + count)
        if self.find_support(count) > self.most or self.first_window() != self.window:
            return
        for i in range(count):
            self.path[i] = Step(self.steps.row(self.numbers[i]), self.steps.letter(self.numbers[i]) + 2)
        self.sink.take(self.path, count, self.steps.letter(last if self.left.leads else first)[1])

    cdef Py_ssize_t find_support(self, Py_ssize_t count) noexcept nogil:
        """Mark the columns in which the sum of the steps is not zero, and return their number."""
        cdef Py_ssize_t i, n, nonzero = 0
        cdef uint64_t total
        for i in range(self.whole_size):
            total = 0
            for n in range(count):
                total = packed_sum(self.steps.packing, total, self.whole[i * self.steps.count + self.numbers[n]])
            self.word[i] = support(self.steps.packing, total)
            nonzero += popcount(self.word[i])
        return nonzero

    cdef Py_ssize_t first_window(self) noexcept nogil:
        """Return the first window that misses those columns, or -1 if none does up to the present one."""
        cdef Py_ssize_t window, i
        cdef uint64_t common
        for window in range(self.window + 1):
            common = 0
            for i in range(self.whole_size):
                common |= self.word[i] & self.windows[window * self.whole_size + i]
            if not common:
                return window
        return -1
