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
from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.string cimport memset

import math

from swe_engine.light.matching import digit_bits
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun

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
        uint16_t* marks
        size_t stride
        uint64_t window
        int shift
    ctypedef struct Visit "swe_visit":
        uint32_t start, end, number
    ctypedef struct Visits "swe_visits":
        Visit* next
        Visit* end
        const uint64_t* entries
        size_t stride
    ctypedef struct Hit "swe_hit":
        uint32_t number, place
    int SLOTS "SWE_SLOTS"
    int HITS "SWE_HITS"
    uint64_t packed_sum "swe_sum"(Packing, uint64_t, uint64_t)
    uint64_t packed_negative "swe_negative"(Packing, uint64_t)
    uint64_t support "SWE_SUPPORT"(Packing, uint64_t)
    size_t hash_of "swe_hash"(const Table*, uint64_t)
    size_t plan_visits "swe_plan_visits"(Table, const uint64_t*, size_t count, Visit*)
    size_t probe "swe_probe"(Packing, const Table*, Visits*, Hit*, int size, int most)

include "halves.pxi"

cdef enum:
    STREAMED = 512  # entries at a time
    MARKS = 16  # of a bucket


@cython.final
cdef class Matcher:
    """The matches of one level."""

    cdef Sink sink
    cdef RowMultiples steps
    cdef HalfList left, right, tabled, streamed
    cdef Py_ssize_t size, whole_size, most, near, window
    cdef Py_ssize_t* order
    cdef uint64_t* whole    # the steps on all columns, in ``whole_size`` integers
    cdef uint64_t* windows  # the top bits of their columns, in the same form
    cdef uint64_t* packed   # the steps, and their negatives, with the present window first
    cdef uint64_t* earlier  # those earlier windows that lie within the columns of an entry, in its form
    cdef Py_ssize_t earlier_count  # or -1 until they are needed
    cdef uint64_t* word
    cdef uint32_t* numbers
    cdef Step* path
    cdef Block held, stream
    cdef Table table
    cdef Visit* visits
    cdef Hit* hits
    cdef uint32_t* places   # where each entry of the table stands among those that are held

    def __init__(self, problem, matching, Sink sink):
        cdef RowMultiples steps = RowMultiples(sink, problem, matching.columns)
        cdef Py_ssize_t t, capacity = matching.capacity
        self.sink = sink
        self.steps = steps
        self.size = matching.size
        self.most = matching.most
        self.near = matching.near
        self.whole_size = (steps.columns + steps.in_one - 1) // steps.in_one
        self.order = <Py_ssize_t*>sink.allocate(steps.columns, sizeof(Py_ssize_t))
        self.whole = <uint64_t*>sink.allocate(self.whole_size * steps.count, sizeof(uint64_t))
        self.word = <uint64_t*>sink.allocate(max(self.size, self.whole_size), sizeof(uint64_t))
        self.earlier = <uint64_t*>sink.allocate(len(matching.windows) * self.size, sizeof(uint64_t))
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
        self.table.marks = <uint16_t*>sink.allocate(capacity + 2, sizeof(uint16_t))
        self.visits = <Visit*>sink.allocate(STREAMED, sizeof(Visit))
        self.hits = <Hit*>sink.allocate(HITS, sizeof(Hit))

    cdef Block block(self, size_t capacity) except *:
        cdef uint64_t* memory = <uint64_t*>self.sink.allocate((self.size + 1) * capacity, sizeof(uint64_t))
        return Block(memory + capacity, memory, capacity, 0, capacity)

    cdef inline uint64_t top_bit(self, Py_ssize_t column) noexcept nogil:
        """Return the top bit of a column, within the integer that holds it."""
        return <uint64_t>1 << ((column % self.steps.in_one + 1) * self.steps.packing.column_bits - 1)

    cdef int read_windows(self, windows) except -1:
        cdef Py_ssize_t number, t
        cdef const unsigned char* bits
        self.windows = <uint64_t*>self.sink.allocate(len(windows) * self.whole_size, sizeof(uint64_t))
        for number, window in enumerate(windows):
            data = window.to_bytes(self.steps.columns // 8 + 1, "little")
            bits = data
            for t in range(self.steps.columns):
                if (bits[t // 8] >> (t % 8)) & 1:
                    self.windows[number * self.whole_size + t // self.steps.in_one] |= self.top_bit(t)
        return 0

    def run(self, cut, Py_ssize_t start, Py_ssize_t stop):
        """Match the halves of a cut. The slices of all windows are numbered in a row, and some of them are taken."""
        cdef Py_ssize_t number, slices
        cdef Py_ssize_t lasting = len(self.sink.buffers)  # those that come later belong to this cut
        cdef bint has_left = cut.left.level > 0
        self.left = HalfList(
            self.sink, self.steps, cut.left, cut.left_tail, self.size, cut.digits, is_right=False, leads=has_left
        )
        self.right = HalfList(
            self.sink, self.steps, cut.right, cut.right_tail, self.size, cut.digits, is_right=True, leads=not has_left
        )
        if cut.left.size < cut.right.size:
            self.tabled, self.streamed = self.left, self.right
        else:
            self.tabled, self.streamed = self.right, self.left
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

    cdef inline bint is_in_window(self, Py_ssize_t column, Py_ssize_t window) noexcept nogil:
        return (self.windows[window * self.whole_size + column // self.steps.in_one] & self.top_bit(column)) != 0

    cdef void begin_window(self, Py_ssize_t window) noexcept nogil:
        """Pack the steps with the columns of a window first. As many as fit one integer decide the bucket."""
        cdef Py_ssize_t t, inside = 0, outside = 0, count = self.size * self.steps.count
        self.window = window
        self.earlier_count = -1
        for t in range(self.steps.columns):
            if self.is_in_window(t, window):
                self.order[inside] = t
                inside += 1
        for t in range(self.steps.columns):
            if not self.is_in_window(t, window):
                self.order[inside + outside] = t
                outside += 1
        # All bits up to the top of the last such column.
        self.table.window = 2 * self.top_bit(min(inside, self.steps.in_one) - 1) - 1 if inside else 0
        self.steps.pack(self.packed, self.order, self.size)
        for t in range(count):
            self.packed[count + t] = packed_negative(self.steps.packing, self.packed[t])
        self.left.begin_window(self.packed)
        self.right.begin_window(self.packed + count)  # negated, so that halves which cancel are equal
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
        """
        Sort the entries that are held by counting, into buckets of one or two on average.

        ``starts`` first counts each bucket, then marks its end, and moves down to its start as the bucket is filled.
        """
        cdef Table table
        cdef Block held = self.held
        cdef Py_ssize_t i
        cdef size_t n, hashed
        cdef size_t buckets = <size_t>1 << (63 - leading_zeros(held.count))  # rounded down to a power of 2
        cdef uint32_t* places = self.places
        cdef uint32_t place = 0
        self.table.shift = leading_zeros(buckets * MARKS - 1)
        table = self.table
        memset(table.starts, 0, (buckets + 1) * sizeof(uint32_t))
        memset(table.marks, 0, buckets * sizeof(uint16_t))
        for n in range(held.count):
            hashed = hash_of(&table, held.entries[n])
            table.starts[hashed // MARKS] += 1
            table.marks[hashed // MARKS] |= 1 << (hashed % MARKS)
        for n in range(buckets + 1):
            place += table.starts[n]
            table.starts[n] = place
        for n in range(held.count):
            hashed = hash_of(&table, held.entries[n])
            place = table.starts[hashed // MARKS] - 1
            table.starts[hashed // MARKS] = place
            table.entries[place] = held.entries[n]
            places[place] = n
        for i in range(1, self.size):
            for n in range(held.count):
                table.entries[i * table.stride + n] = held.entries[i * held.stride + places[n]]
        halts(self.sink, 4 * held.count)

    cdef void look_up_stream(self) noexcept nogil:
        """Compare each streamed entry with its bucket, and join the pairs that are near."""
        cdef size_t n, hit_count
        cdef size_t count = plan_visits(self.table, self.stream.entries, self.stream.count, self.visits)
        cdef Visits pending = Visits(self.visits, self.visits + count, self.stream.entries, self.stream.stride)
        cdef size_t typical_bucket = self.visits[0].end - self.visits[0].start if count else 0
        cdef Hit hit
        self.sink.budget -= 2 * self.stream.count + count * (4 + typical_bucket // 4)
        while not halts(self.sink, 50) and not self.sink.ended and pending.next < pending.end:
            hit_count = probe(self.steps.packing, &self.table, &pending, self.hits, self.size, self.near)
            for n in range(hit_count):
                if not self.has_stopped() and self.is_promising(self.hits[n]):
                    hit = self.hits[n]
                    self.join(self.held.origins[self.places[hit.place]], self.stream.origins[hit.number])
            self.sink.budget -= hit_count * (40 + self.window // 4)

    cdef bint pack_window(self, Py_ssize_t window, uint64_t* target) noexcept nogil:
        """Write a window in the present order of the columns, and return whether an entry carries all of it."""
        cdef Py_ssize_t place, carried = self.size * self.steps.in_one
        memset(target, 0, self.size * sizeof(uint64_t))
        for place in range(self.steps.columns):
            if self.is_in_window(self.order[place], window):
                if place >= carried:
                    return False
                target[place // self.steps.in_one] |= self.top_bit(place)
        return True

    cdef void pack_earlier_windows(self) noexcept nogil:
        cdef Py_ssize_t window
        self.earlier_count = 0
        for window in range(self.window):
            if self.pack_window(window, self.earlier + self.earlier_count * self.size):
                self.earlier_count += 1
        self.sink.budget -= self.window * self.steps.columns

    cdef inline bint is_promising(self, Hit hit) noexcept nogil:
        """Return whether the columns that two entries carry leave open that their sum is wanted at this window."""
        cdef const uint64_t* entry = self.stream.entries + hit.number
        cdef const uint64_t* other = self.table.entries + hit.place
        cdef Py_ssize_t i, nonzero = 0
        for i in range(self.size):
            self.word[i] = support(self.steps.packing, entry[i * self.stream.stride] ^ other[i * self.table.stride])
            nonzero += popcount(self.word[i])
        if nonzero > self.near:
            return False
        if self.word[0] & self.table.window:  # they share only the bucket
            return False
        if self.earlier_count < 0:
            self.pack_earlier_windows()
        return not misses_one(self.word, self.earlier, self.earlier_count, self.size)

    cdef void join(self, uint64_t held, uint64_t streamed) noexcept nogil:
        """Hand the sum of two halves to the sink, unless it is too heavy or has its turn elsewhere."""
        cdef uint64_t left = held if self.tabled is self.left else streamed
        cdef uint64_t right = streamed if self.tabled is self.left else held
        cdef uint32_t last = self.left.inner_step(left), first = self.right.inner_step(right)
        cdef Py_ssize_t count, i
        cdef uint32_t leader
        cdef bint has_both_halves = self.left.level != 0 and self.right.level != 0
        if has_both_halves and self.steps.row(last) >= self.steps.row(first):
            return
        count = self.left.write_steps(left, self.numbers)
        count += self.right.write_steps(right, self.numbers + count)
        self.sink.budget -= 100
        if self.find_support(count) > self.most or not self.is_first_window():
            return
        for i in range(count):
            self.path[i] = Step(self.steps.row(self.numbers[i]), self.steps.coefficient(self.numbers[i]) + FACTOR)
        leader = last if self.left.leads else first  # the word stands for as many as the orbit of this step has
        self.sink.take(self.path, count, self.steps.coefficient(leader)[ORBIT])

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

    cdef bint is_first_window(self) noexcept nogil:
        """Return whether those columns miss the present window, and none before it."""
        cdef const uint64_t* present = self.windows + self.window * self.whole_size
        if not misses_one(self.word, present, 1, self.whole_size):
            return False
        return not misses_one(self.word, self.windows, self.window, self.whole_size)


cdef inline bint misses_one(const uint64_t* columns, const uint64_t* windows, Py_ssize_t count,
                            Py_ssize_t size) noexcept nogil:
    """Return whether some columns miss one of some windows. The misses are counted, which takes no branch."""
    cdef Py_ssize_t window, i
    cdef uint64_t common, missed = 0
    if size == 1:  # the same in a form that the compiler turns into vectors
        for window in range(count):
            missed += not (columns[0] & windows[window])
        return missed != 0
    for window in range(count):
        common = 0
        for i in range(size):
            common |= columns[i] & windows[window * size + i]
        missed += not common
    return missed != 0
