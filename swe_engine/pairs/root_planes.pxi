# The first look at a root over GF(3) or GF(4), in two planes of bits.
#
# Most roots are so heavy that no word of the other code avoids them, and then their weight is all that counts. In planes
# both questions take a few dozen word operations. Over GF(4) the planes are the two coordinates of an entry, and the
# codes are taken over GF(2). Over GF(3) they mark the ones and the twos.

from swe_engine.runtime.machine cimport popcount

cdef enum:
    MAX_PLANE_LENGTH = 64
    TERNARY_DIGITS = 5     # of a message, that are looked up at once
    BINARY_DIGITS = 8
    TERNARY_CHUNK = 243    # values of so many digits
    BINARY_CHUNK = 256     # which is also the room for each chunk in the table


cdef struct Planes:
    uint64_t low, high


cdef struct RootPlanes:
    bint is_ternary
    Planes* words          # for each chunk of a message, the word of each of its values
    Planes* partners       # a basis of the other code over the prime field
    uint64_t* pivots       # the coordinate at which each of those alone is not zero, as a bit
    int partner_count


cdef inline Planes sum_of(bint is_ternary, Planes a, Planes b) noexcept nogil:
    if not is_ternary:
        return Planes(a.low ^ b.low, a.high ^ b.high)
    cdef uint64_t differ = (a.low | b.high) ^ (a.high | b.low)
    return Planes((a.high | b.high) ^ differ, (a.low | b.low) ^ differ)


cdef Planes planes_of(bint is_ternary, const uint32_t* lanes, int length, int padded) noexcept nogil:
    cdef Planes word = Planes(0, 0)
    cdef int t
    for t in range(length):
        word.low |= <uint64_t>(lanes[t] & 1) << t
        word.high |= <uint64_t>(lanes[t] >> 1 if is_ternary else lanes[padded + t]) << t
    return word


cdef void tabulate_row(RootPlanes* planes, int number, Planes row) noexcept nogil:
    """Extend the table of words by the basis word of this number."""
    cdef int p = 3 if planes.is_ternary else 2
    cdef int digits = TERNARY_DIGITS if planes.is_ternary else BINARY_DIGITS
    cdef Planes* chunk = planes.words + number // digits * BINARY_CHUNK
    cdef int _, value, place = 1
    for _ in range(number % digits):
        place *= p
    for value in range(place, p * place):
        chunk[value] = sum_of(planes.is_ternary, chunk[value - place], row)


cdef inline uint64_t support_of_root(const RootPlanes* planes, uint64_t message) noexcept nogil:
    cdef const Planes* chunk = planes.words
    cdef Planes word = Planes(0, 0)
    while message:
        if planes.is_ternary:
            word = sum_of(True, word, chunk[message % TERNARY_CHUNK])
            message //= TERNARY_CHUNK
        else:
            word = sum_of(False, word, chunk[message % BINARY_CHUNK])
            message //= BINARY_CHUNK
        chunk += BINARY_CHUNK
    return word.low | word.high


cdef inline Planes cleared(bint is_ternary, Planes row, Planes pivot_row, Planes pivot) noexcept nogil:
    """Take from a row the multiple of another that clears a pivot: one bit, at which the other is set."""
    cdef uint64_t same = -<uint64_t>((row.low & pivot.low | row.high & pivot.high) != 0)
    if not is_ternary:
        return Planes(row.low ^ pivot_row.low & same, row.high ^ pivot_row.high & same)
    cdef uint64_t opposite = -<uint64_t>((row.low & pivot.high | row.high & pivot.low) != 0)
    cdef Planes step = Planes(pivot_row.high & same | pivot_row.low & opposite,
                              pivot_row.low & same | pivot_row.high & opposite)
    return sum_of(True, row, step)


cdef inline bint has_partner(const RootPlanes* planes, uint64_t support) noexcept nogil:
    """
    Return whether a nonzero word of the other code vanishes on a support: whether its basis is dependent there.

    A row whose pivot lies in the support is the only one with an entry in that place, so it is part of no dependence.
    Only the other rows are eliminated, and below a heavy root those are few.
    """
    cdef Planes[2 * MAX_PLANE_LENGTH] rows
    cdef Planes row, pivot
    cdef int a, b, count = 0
    cdef bint is_kept
    for a in range(planes.partner_count):
        row = planes.partners[a]
        rows[count] = Planes(row.low & support, row.high & support)
        is_kept = (planes.pivots[a] & support) == 0
        count += is_kept    # without a branch; a row that is not kept is overwritten
    for a in range(count):
        row = rows[a]
        if (row.low | row.high) == 0:
            return True
        pivot = Planes(row.low & -row.low, 0) if row.low else Planes(0, row.high & -row.high)
        for b in range(a + 1, count):
            rows[b] = cleared(planes.is_ternary, rows[b], row, pivot)
    return False
