# The marks of a sieve over GF(2). A line x runs in the source's coordinates and y, its image, in the target's.
# Marks are made for a batch of elements in one window of the bitmap after another, so that the window stays in the
# cache. Within a window the images come in ascending order, and those that are too large are never formed.

cdef extern from "machine.h":
    ctypedef uint64_t lanes "swe_lanes64"
    # A return type that means void. Inlined among the other kernels, a hot loop has to share its registers with them.
    ctypedef void apart "__attribute__((noinline)) void"

cdef enum:
    WINDOW = 22    # bits of the number of a line within its window, if each element has some lines there
    WIDEST = 24    # and at most, so that it stays in the last cache


cdef struct Solved:
    uint64_t x, y


cdef struct Batch:
    Solved* start
    Solved* end     # of the records so far
    Solved* full    # from where on another record might not fit


cdef inline uint64_t in_order(const Sieve* sieve, uint64_t y) noexcept nogil:
    """Move the digits of the cell below those of the source, so that lines compare as numbers."""
    if not sieve.is_own_target:
        return y
    cdef uint64_t inside = y & ((<uint64_t>1 << sieve.target_dimension) - 1), cell = inside >> sieve.dimension
    return y ^ inside ^ (inside ^ cell << sieve.dimension) << (sieve.target_dimension - sieve.dimension) ^ cell


cdef inline Solved* solve(const Space* space, Sieve* sieve, const uint64_t* table, const uint64_t* images, int window,
                          Solved* out) noexcept nogil:
    """
    Write the solutions for one element, if it has any, and return the end of the record.

    A record holds the numbers of inner and outer steps, one solution, the inner steps and the outer ones. Outer
    steps lead from window to window. Inner step ``b`` goes with a carry into bit ``b`` of a counter, and raises y.
    """
    cdef lanes[16] packed_x, packed_y
    cdef lanes has
    cdef uint64_t* xs = <uint64_t*>packed_x
    cdef uint64_t* ys = <uint64_t*>packed_y
    cdef uint64_t x, y, place, wanted, one = 1
    cdef int a, b, best, kept = 0, inner = 0, d = sieve.dimension, shift = sieve.target_dimension - d
    for a in range(d + 1):
        xs[a], ys[a] = one << a, image(space, table, images[a])
    xs[d] = 0
    if sieve.is_own_target and ys[d] == sieve.cell:
        a = 0
        while a < d and ys[a] == xs[a] << shift:
            a += 1
        if a == d:
            sieve.fixing_all += 1
            return out

    for a in range(d):
        x, y = xs[a], ys[a]
        if not y >> sieve.target_dimension:
            out[2 + kept] = Solved(x, y)
            kept += 1
            inner += a < window
            continue
        place = 63 - leading_zeros(y)
        for b in range((a + 1) >> 2, (d >> 2) + 1):
            has = -(packed_y[b] >> place & one)
            packed_x[b] ^= has & x
            packed_y[b] ^= has & y
    if ys[d] >> sieve.target_dimension:
        return out
    out[0], out[1] = Solved(inner, kept - inner), Solved(xs[d], ys[d])

    cdef Solved* steps = out + 2
    for a in range(inner * sieve.is_own_target - 1, -1, -1):
        best = a
        for b in range(a):
            best = b if steps[b].y > steps[best].y else best
        x, y = steps[best].x, steps[best].y
        steps[best] = steps[a]
        place = 63 - leading_zeros(y)
        for b in range(-1, kept):
            wanted = -(steps[b].y >> place & 1)
            steps[b].x ^= x & wanted
            steps[b].y ^= y & wanted
        steps[a] = Solved(x, y)
    for a in range(3, inner):    # the first two steps are taken within a turn
        steps[a].x ^= steps[a - 1].x
        steps[a].y ^= steps[a - 1].y
    return steps + kept


cdef inline void mark(uint64_t* marks, uint64_t x) noexcept nogil:
    marks[x >> 6] |= <uint64_t>1 << (x & 63)


cdef inline void mark_if_lesser(Lines self, uint64_t* marks, uint64_t x, uint64_t y, uint64_t own) noexcept nogil:
    """Compare an image with the line's ``own`` place in the order."""
    marks[x >> 6] |= <uint64_t>(y < own) << (x & 63)
    if y == own and own and not marks[x >> 6] >> (x & 63) & 1:
        self.append(x)


cdef inline uint64_t mark_window(Lines self, const Sieve* sieve, const Solved* record, uint64_t start,
                                 int window) noexcept nogil:
    """Mark for one element the lines of the window that begins at ``start``. Return the number of turns."""
    cdef int a, inner = record.x, shift = sieve.target_dimension - sieve.dimension
    cdef const Solved* steps = record + 2
    cdef uint64_t* marks = sieve.marks
    cdef uint64_t x = record[1].x, y = record[1].y, wanted, cell = sieve.cell
    for a in range(inner + <int>record.y - 1, inner - 1, -1):
        wanted = -((x ^ start) >> (63 - leading_zeros(steps[a].x)) & 1)
        x ^= steps[a].x & wanted
        y ^= steps[a].y & wanted
    if (x ^ start) >> window:
        return 0

    cdef Solved first = steps[0] if inner else Solved(0, 0), second = steps[1] if inner > 1 else Solved(0, 0)
    cdef Solved both = Solved(first.x ^ second.x, first.y ^ second.y)
    cdef uint64_t turn = 0, turns = <uint64_t>1 << max(0, inner - 2), low = <uint64_t>1 << 63, high = low
    if sieve.is_own_target:
        low, high = start << shift, (start + (<uint64_t>1 << window)) << shift
    while y < high:
        if y ^ both.y < low:
            mark(marks, x)
            mark(marks, x ^ first.x)
            mark(marks, x ^ second.x)
            mark(marks, x ^ both.x)
        else:
            mark_if_lesser(self, marks, x, y, x << shift | cell)
            if inner:
                mark_if_lesser(self, marks, x ^ first.x, y ^ first.y, (x ^ first.x) << shift | cell)
            if inner > 1:
                mark_if_lesser(self, marks, x ^ second.x, y ^ second.y, (x ^ second.x) << shift | cell)
                mark_if_lesser(self, marks, x ^ both.x, y ^ both.y, (x ^ both.x) << shift | cell)
        turn += 1
        if turn == turns:
            break
        x ^= steps[2 + lowest_bit(turn)].x
        y ^= steps[2 + lowest_bit(turn)].y
    return turn


cdef Batch empty_batch(Lines self, int dimension, size_t elements) except *:
    """Return room for some records. The larger a bitmap, the more records share the cost of fetching its windows."""
    cdef size_t longest = dimension + 3
    cdef size_t size = min(elements * longest, <size_t>1 << max(16, dimension - 9))
    cdef Solved* start = <Solved*>self.allocate(size + longest, sizeof(Solved))
    return Batch(start, start, start + size)


cdef inline int window_for(const Space* space, const Sieve* sieve) noexcept nogil:
    """Narrow windows save comparisons, as long as an element has some lines in each."""
    cdef int equations = space.dimension - sieve.target_dimension
    return min(sieve.dimension, <int>WIDEST, max(equations + 6, min(<int>WINDOW, sieve.dimension - 3)))


cdef apart mark_batch(Lines self, Sieve* sieve, Batch* batch) noexcept nogil:
    """Make the marks of all records, and empty the batch."""
    cdef int window = window_for(&self.space, sieve)
    cdef uint64_t number
    cdef const Solved* record
    cdef const Solved* end = batch.end
    batch.end = batch.start
    for number in range(<uint64_t>1 << (sieve.dimension - window)):
        record = batch.start
        while record < end:
            if halts(self, 10 + 4 * mark_window(self, sieve, record, number << window, window)):
                return
            record += 2 + record.x + record.y


cdef apart mark_binary(Lines self, Sieve* sieve, const uint64_t* table, const uint64_t* images, size_t elements,
                       Batch* batch) noexcept nogil:
    """Mark the lines that some elements take into the target. The last ones wait in the batch."""
    cdef int window = window_for(&self.space, sieve)
    cdef size_t element
    for element in range(elements):
        if halts(self, 200):
            return
        batch.end = solve(&self.space, sieve, table, images + element * (sieve.dimension + 1), window, batch.end)
        if batch.end >= batch.full:
            mark_batch(self, sieve, batch)
