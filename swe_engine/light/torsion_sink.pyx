"""
The sink over ``Z/4`` and ``F2 + uF2``, where only the binary residue code is walked.

The *residue code* has the words modulo 2, and the *torsion code* the binary vectors whose doubles are words.

A word with the residue ``u`` weighs ``odd`` for each one of ``u``, and ``even`` for each two. The words with that
residue form a coset of the torsion code, punctured on the support of ``u``. Its light words come from one information
set.

That set is the pivots of the torsion code, of which those within the support are moved out of it. A row that cannot be
moved lies wholly in the support. It is *null*: adding it swaps units, but changes no weight. The other rows are
*movers*, and each has a two at a pivot of its own. So if we start from the word that is zero at all pivots, a sum of
``j`` movers gives at least ``j`` twos, and no more movers need be added up than the bound leaves twos.
"""

from array import array

from swe_engine.light.problem import FEW_IMAGES

from libc.stdint cimport int64_t, uint64_t

from swe_engine.light.sink cimport COUNT, LIST, Sink, Step
from swe_engine.rings.rows cimport Rows
from swe_engine.runtime.kernel cimport halts
from swe_engine.runtime.machine cimport inlined, lowest_bit, popcount


cdef class TorsionSink(Sink):
    # A vector of bits has ``size`` machine words. Rows with a pivot are found by its column.
    cdef Py_ssize_t size, sets, movers, nulls
    cdef int64_t odd, even, most_twos, ones
    cdef uint64_t carries
    cdef uint64_t *walked, *seen, *lows, *highs, *torsion, *free_pivots, *torsion_pivots
    cdef uint64_t *residue, *low, *sums, *moving, *null
    cdef uint64_t* folded_movers
    cdef int64_t* levels
    cdef const uint64_t* images
    cdef Py_ssize_t all_images, few_images

    def __init__(self, stage, watch):
        super().__init__(stage, watch)
        cdef Py_ssize_t a, t, n = self.length, size = (n + 63) // 64
        coset, walked = stage.torsion_coset, stage.columns.rows
        self.size, self.odd, self.even, self.most_twos = size, coset.odd, coset.even, min(n, coset.most)
        self.reach, self.carries = self.bound // self.odd, -<uint64_t>(coset.lifts.ring.characteristic == 4)
        self.sets = len(stage.seen)
        self.residue = <uint64_t*>self.allocate((7 * n + self.sets + 6) * size, sizeof(uint64_t))
        self.low, self.free_pivots = self.residue + size, self.residue + 2 * size
        self.torsion_pivots, self.walked = self.residue + 3 * size, self.residue + 4 * size
        self.lows, self.highs, self.torsion = self.walked + n * size, self.walked + 2 * n * size, self.walked + 3 * n * size
        self.moving, self.null, self.sums = self.torsion + n * size, self.torsion + 2 * n * size, self.torsion + 3 * n * size
        self.seen = self.sums + (n + 2) * size
        self.folded_movers = <uint64_t*>self.allocate(n, sizeof(uint64_t))
        self.levels = <int64_t*>self.allocate(self.sets, sizeof(int64_t))
        self.buffers.append(images := array("Q", coset.images))
        self.images, self.all_images = <const uint64_t*><size_t>images.buffer_info()[0], len(images) // (size + 1)
        self.few_images = min(self.all_images, FEW_IMAGES)
        for a in range(walked.height):
            self.pack(self.walked + a * size, walked, a, 0)
        for a, t in enumerate(coset.lift_pivots):
            self.pack(self.lows + t * size, coset.lifts, a, 0)
            self.pack(self.highs + t * size, coset.lifts, a, 1)
            set_bit(self.free_pivots, t)
        for a, t in enumerate(coset.torsion_pivots):
            self.pack(self.torsion + t * size, coset.torsion, a, 0)
            set_bit(self.torsion_pivots, t)
        for a, (level, pivots) in enumerate(stage.seen):
            self.levels[a] = level
            for t in pivots:
                set_bit(self.seen + a * size, t)

    cdef void pack(self, uint64_t* bits, Rows rows, Py_ssize_t row, int digit) noexcept:
        cdef const uint64_t* entries = rows.words + row * rows.width
        cdef Py_ssize_t t
        for t in range(rows.length):
            bits[t >> 6] |= (entries[2 * t + digit] if rows.degree == 2 else entries[t] >> digit & 1) << (t & 63)

    cdef void take(self, const Step* steps, Py_ssize_t count, uint64_t multiplicity) noexcept nogil:
        if self.size == 1:
            complete(self, steps, count, 1)
        elif self.size == 2:
            complete(self, steps, count, 2)
        else:
            complete(self, steps, count, self.size)

    cdef void found(self, const uint64_t* high, int64_t twos) noexcept nogil:
        """Record a word, with those that differ from it by twos within the support of its residue."""
        cdef Py_ssize_t t, size = self.size
        cdef uint64_t turn
        cdef uint64_t* other = self.sums + (self.length + 1) * size
        cdef int64_t reach = self.reach
        cdef int64_t weight = self.odd * self.ones + self.even * twos
        if self.goal == COUNT:
            self.record(weight, 1, self.nulls)
            return
        if self.goal == LIST and self.nulls > 62:
            self.out_of_bounds()
            return
        for t in range(size):
            other[t] = high[t]
        for turn in range(<uint64_t>1 << self.nulls if self.goal == LIST else 1):
            if turn:
                add_if(other, self.null + lowest_bit(turn) * size, 1, size)
            for t in range(self.length):
                self.entries[t] = bit(self.residue, t) + 2 * bit(other, t)
            self.record(weight, 1, 0)
            if halts(self, 2 * self.length):
                break
        self.reach = min(reach, self.bound // self.odd)  # of residues, where a record has set that of whole words


cdef inline void set_bit(uint64_t* bits, Py_ssize_t t) noexcept nogil:
    bits[t >> 6] |= <uint64_t>1 << (t & 63)


cdef inline uint64_t bit(const uint64_t* bits, Py_ssize_t t) noexcept nogil:
    return bits[t >> 6] >> (t & 63) & 1


cdef inline inlined add_if(uint64_t* target, const uint64_t* row, uint64_t wanted, Py_ssize_t size) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(size):
        target[i] ^= row[i] & -wanted


cdef inline int64_t spare_twos(TorsionSink self) noexcept nogil:
    """Return how many twos a word with this residue may have."""
    cdef int64_t spare = self.bound - self.odd * self.ones
    return -1 if spare < 0 or self.ended or self.halted else spare // self.even


cdef inline inlined lift(TorsionSink self, uint64_t* high, Py_ssize_t size) noexcept nogil:
    """Find the upper digits of a word above the residue, zero at the pivots of the torsion code."""
    cdef Py_ssize_t i, j, t
    cdef uint64_t rest
    cdef uint64_t[2] short_low, short_high  # which stay in registers
    cdef uint64_t* lower = &short_low[0] if size <= 2 else self.low
    cdef uint64_t* upper = &short_high[0] if size <= 2 else high
    for i in range(size):
        lower[i] = upper[i] = 0
    for j in range(size):
        rest = self.residue[j] & self.free_pivots[j]
        while rest:
            t, rest = 64 * j + lowest_bit(rest), rest & (rest - 1)
            for i in range(size):
                upper[i] ^= self.highs[t * size + i] ^ (lower[i] & self.lows[t * size + i] & self.carries)
                lower[i] ^= self.lows[t * size + i]
    for i in range(size):
        high[i] = upper[i]
    for j in range(size):
        rest = high[j] & self.torsion_pivots[j]
        while rest:
            t, rest = 64 * j + lowest_bit(rest), rest & (rest - 1)
            add_if(high, self.torsion + t * size, 1, size)


cdef inline uint64_t folded(TorsionSink self, const uint64_t* bits, Py_ssize_t size) noexcept nogil:
    """Return a linear image, in one machine word, of the bits outside the residue's support."""
    cdef Py_ssize_t i
    cdef uint64_t total = 0
    for i in range(size):
        total ^= bits[i] & ~self.residue[i]
    return total


cdef inline uint64_t reduced(uint64_t bits, const uint64_t* basis, Py_ssize_t count) noexcept nogil:
    """Clear the top bit of each vector of a basis in turn. Each has been reduced by those before it."""
    cdef Py_ssize_t a
    for a in range(count):
        bits = min(bits, bits ^ basis[a])
    return bits


cdef inline bint may_lack_twos(TorsionSink self, const uint64_t* high, Py_ssize_t size) noexcept nogil:
    """
    Return whether some word above the residue may have no twos. Most residues near the bound end at this quick test.

    The rows whose pivots lie in the support would have to cancel the upper digits outside it, and so their images too.
    """
    cdef Py_ssize_t j, t, count = 0
    cdef uint64_t rest, image
    cdef uint64_t* basis = self.moving
    for j in range(size):
        rest = self.torsion_pivots[j] & self.residue[j]
        while rest:
            t = 64 * j + lowest_bit(rest)
            image = folded(self, self.torsion + t * size, size)
            basis[count] = reduced(image, basis, count)
            rest &= rest - 1
            count += 1
    return not reduced(folded(self, high, size), basis, count)


cdef inline inlined puncture(TorsionSink self, uint64_t* high, bint wholly, Py_ssize_t size) noexcept nogil:
    """Move the pivots out of the residue's support. Rows that lie within it are null, and the others movers."""
    cdef Py_ssize_t i, j, a, t, loose, outside
    cdef uint64_t rest
    cdef uint64_t* row
    self.movers = self.nulls = loose = 0
    for outside in range(1 + wholly):
        for j in range(size):
            rest = self.torsion_pivots[j] & (self.residue[j] ^ -<uint64_t>outside)
            while rest:
                t, rest = 64 * j + lowest_bit(rest), rest & (rest - 1)
                for i in range(size):
                    self.moving[self.movers * size + i] = self.torsion[t * size + i]
                self.movers += 1
        if not outside:
            loose = self.movers
    for a in range(loose - 1, -1, -1):
        row, t = self.low, -1
        for i in range(size):
            row[i] = self.moving[a * size + i]
            if rest := row[i] & ~self.residue[i]:
                t = 64 * i + lowest_bit(rest)
        if t < 0:
            self.movers -= 1
            for i in range(size):
                self.null[self.nulls * size + i] = row[i]
                self.moving[a * size + i] = self.moving[self.movers * size + i]
            self.nulls += 1
            continue
        add_if(high, row, bit(high, t), size)
        clear_column(self.moving, self.movers if wholly else a, row, t, size)
        for i in range(size):
            self.moving[a * size + i] = row[i]


cdef inline inlined clear_column(uint64_t* rows, Py_ssize_t count, const uint64_t* row, Py_ssize_t t,
                                 Py_ssize_t size) noexcept nogil:
    cdef Py_ssize_t a
    cdef uint64_t first = row[0], last = row[size - 1], wanted
    if size > 2:
        for a in range(count):
            add_if(rows + a * size, row, bit(rows + a * size, t), size)
        return
    for a in range(count):  # the same with the row in registers, which the compiler turns into vectors
        wanted = -((rows[a * size] if t < 64 else rows[a * size + size - 1]) >> (t & 63) & 1)
        rows[a * size] ^= first & wanted
        if size == 2:
            rows[2 * a + 1] ^= last & wanted


cdef inline inlined last_mover(TorsionSink self, uint64_t* total, Py_ssize_t start, Py_ssize_t size) noexcept nogil:
    """Try a sum with each mover from ``start`` on."""
    cdef Py_ssize_t a, i
    cdef int64_t twos, spare = spare_twos(self)
    cdef uint64_t image = folded(self, total, size)
    cdef const uint64_t* images = self.folded_movers
    cdef Py_ssize_t movers = self.movers
    for a in range(start, movers):
        if popcount(image ^ images[a]) > spare:  # an image has no more ones than the twos themselves
            continue
        twos = 0
        for i in range(size):
            twos += popcount((total[i] ^ self.moving[a * size + i]) & ~self.residue[i])
        if twos <= spare:
            add_if(total, self.moving + a * size, 1, size)
            self.found(total, twos)
            add_if(total, self.moving + a * size, 1, size)
            spare = spare_twos(self)


cdef void add_movers(TorsionSink self, uint64_t* total, Py_ssize_t start, Py_ssize_t count, int64_t twos) noexcept nogil:
    """Try all sums of so many more movers. Each word that they give has at least ``twos`` twos."""
    cdef Py_ssize_t a, i, size = self.size
    if count == 1:
        if size == 1:
            last_mover(self, total, start, 1)
        elif size == 2:
            last_mover(self, total, start, 2)
        else:
            last_mover(self, total, start, size)
        halts(self, (self.movers - start) * size + 5)
        return
    for a in range(start, self.movers - count + 1):
        if twos > spare_twos(self):
            return
        for i in range(size):
            total[size + i] = total[i] ^ self.moving[a * size + i]
        add_movers(self, total + size, a + 1, count - 1, twos)


cdef inline inlined complete(TorsionSink self, const Step* steps, Py_ssize_t count, Py_ssize_t size) noexcept nogil:
    """
    Add some steps up to a residue, and record the words above it that are within the bound.

    The cheap tests come first: the residue may be too heavy, or have been seen on another set, or have an image that
    was seen. All images are worth trying only if it could get two twos or more.
    """
    cdef Py_ssize_t i, a
    cdef int64_t weight = 0
    cdef uint64_t bits
    for i in range(size):
        bits = 0
        for a in range(count):
            bits ^= self.walked[steps[a].row * size + i]
        self.residue[i] = bits
        weight += popcount(bits)
    self.ones = weight
    if weight > self.reach:
        return
    for a in range(self.sets):
        weight = 0
        for i in range(size):
            weight += popcount(self.residue[i] & self.seen[a * size + i])
        if weight <= self.levels[a]:
            return
    for a in range(self.all_images if self.bound - self.odd * self.ones >= 2 * self.even else self.few_images):
        weight = 0
        for i in range(size):
            weight += popcount(self.residue[i] & self.images[a * (size + 1) + 1 + i])
        if weight <= <int64_t>self.images[a * (size + 1)]:
            self.budget -= 20 + a
            return
    lift(self, self.sums, size)
    if spare_twos(self) == 0 and not may_lack_twos(self, self.sums, size):
        self.budget -= self.length
        return
    puncture(self, self.sums, spare_twos(self) > 0, size)
    weight = 0
    for i in range(size):
        weight += popcount(self.sums[i] & ~self.residue[i])
    if weight <= spare_twos(self):
        self.found(self.sums, weight)
    for a in range(self.movers):
        self.folded_movers[a] = folded(self, self.moving + a * size, size)
    weight = 1
    while weight <= min(self.movers, self.most_twos, spare_twos(self)):
        add_movers(self, self.sums, 0, weight, weight)
        weight += 1
    halts(self, 4 * self.length * size)
