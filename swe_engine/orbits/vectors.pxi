# Vectors over GF(p) in machine words. Over GF(2) a vector is one word. For odd p its digits sit in the fields of two
# words, each with a spare bit, so that a few word operations add all of them at once.
#
# Up to dimension 32, GF(3) has two bit planes instead: one for the digits 1 and one for the digits 2. They are
# interleaved, so that a digit is its own value in two bits, and vectors compare as their messages do. The second word
# holds the negative, in which the planes have changed places. Seven logical operations then give both words of a sum.

from libc.stdint cimport uint32_t, uint64_t

from swe_engine.runtime.machine cimport leading_zeros


cdef struct Fields:
    uint64_t low, high

cdef struct Trits:
    uint64_t digits, negative

ctypedef fused vector:
    uint64_t
    Trits
    Fields


cdef struct Space:
    uint64_t p
    bint has_trits
    int dimension
    int bits, per_word        # the width of a digit's field, and the fields in a word
    uint64_t ones, bias       # 1 and 2^(bits - 1) - p, in every field
    int chunk_bits, chunks    # a linear map is a table for each chunk; `chunks` is for one word
    uint64_t[64] places
    unsigned char[128] field_of_bit
    uint64_t* inverses
    uint64_t* messages        # of each value of each chunk


cdef inline uint64_t add_fields(const Space* space, uint64_t a, uint64_t b) noexcept nogil:
    a += b
    return a - ((a + space.bias) >> (space.bits - 1) & space.ones) * space.p


cdef inline Trits add_trits(Trits a, Trits b) noexcept nogil:
    cdef uint64_t differ = (a.digits | b.negative) ^ (a.negative | b.digits)    # both bits, where the digits do
    return Trits((a.negative | b.negative) ^ differ, (a.digits | b.digits) ^ differ)


cdef inline Trits negated(Trits a) noexcept nogil:
    return Trits(a.negative, a.digits)


cdef inline Trits trits_of(uint64_t digits) noexcept nogil:
    """Return the vector with these digits. Its negative has the two bits of each digit exchanged."""
    cdef uint64_t ones = 0x5555555555555555
    return Trits(digits, (digits & ones) << 1 | digits >> 1 & ones)


cdef inline uint64_t four_trits(uint32_t number) noexcept nogil:
    """Turn a number below 81 from base 3 into base 4. Each carry into the place ``i + 1`` is worth ``4^i`` more."""
    return number + number // 3 + 4 * (number // 9) + 16 * (number // 27)


cdef inline vector zero(vector like) noexcept nogil:
    if vector is uint64_t:
        return 0
    elif vector is Trits:
        return Trits(0, 0)
    else:
        return Fields(0, 0)


cdef inline vector plus(const Space* space, vector a, vector b) noexcept nogil:
    if vector is uint64_t:
        return a ^ b
    elif vector is Trits:
        return add_trits(a, b)
    else:
        return Fields(add_fields(space, a.low, b.low), add_fields(space, a.high, b.high))


cdef inline Fields times(const Space* space, Fields a, uint64_t factor) noexcept nogil:
    """Multiply by a factor that is not 0."""
    cdef Fields result = a
    cdef int bit
    for bit in range(62 - leading_zeros(factor), -1, -1):
        result = plus(space, result, result)
        if factor >> bit & 1:
            result = plus(space, result, a)
    return result


cdef inline uint64_t digit_at(const Space* space, Fields a, int place) noexcept nogil:
    if place >= space.per_word:
        a.low, place = a.high, place - space.per_word
    return a.low >> (place * space.bits) & ((<uint64_t>1 << space.bits) - 1)


cdef inline int leading_place(const Space* space, Fields a) noexcept nogil:
    """Return the place of the leading digit of a vector that is not 0."""
    return space.field_of_bit[127 - leading_zeros(a.high) if a.high else 63 - leading_zeros(a.low)]


cdef inline bint less(Fields a, Fields b) noexcept nogil:
    return (a.high < b.high) | (a.high == b.high) & (a.low < b.low)


cdef inline bint equal(Fields a, Fields b) noexcept nogil:
    return (a.high == b.high) & (a.low == b.low)


cdef inline vector on_line(const Space* space, vector a) noexcept nogil:
    """Return the multiple with leading digit 1."""
    cdef vector negative
    cdef uint64_t swap
    if vector is uint64_t:
        return a
    elif vector is Trits:
        return Trits(min(a.digits, a.negative), max(a.digits, a.negative))
    else:
        if space.p > 3:
            return times(space, a, space.inverses[digit_at(space, a, leading_place(space, a))])
        # The lesser of a and -a, without a branch that the processor would guess wrong half of the time.
        negative = plus(space, a, a)
        swap = -<uint64_t>less(negative, a)
        return Fields(a.low ^ (a.low ^ negative.low) & swap, a.high ^ (a.high ^ negative.high) & swap)


cdef inline uint64_t message_of(const Space* space, vector a) noexcept nogil:
    cdef uint64_t word, message = 0, chunk_mask = (<uint64_t>1 << space.chunk_bits) - 1
    cdef int half, chunk
    if vector is uint64_t:
        return a
    elif vector is Trits:
        for chunk in range(space.chunks):
            message += space.messages[chunk << 8 | a.digits >> (8 * chunk) & 255]
        return message
    else:
        for half in range(2 if a.high else 1):
            word = a.high if half else a.low
            for chunk in range(half * space.chunks, (half + 1) * space.chunks):
                message += space.messages[chunk << space.chunk_bits | word & chunk_mask]
                word >>= space.chunk_bits
        return message


cdef inline vector vector_of(const Space* space, uint64_t message, vector like) noexcept nogil:
    cdef vector a = zero(like)
    cdef int place
    if vector is uint64_t:
        return message
    elif vector is Trits:
        for place in range(space.chunks):
            if not message:
                break
            a.digits |= four_trits(message % 81) << (8 * place)
            message //= 81
        return trits_of(a.digits)
    else:
        for place in range(space.dimension):
            if place < space.per_word:
                a.low |= message % space.p << (place * space.bits)
            else:
                a.high |= message % space.p << ((place - space.per_word) * space.bits)
            message //= space.p
        return a


cdef inline vector image(const Space* space, const vector* table, vector a) noexcept nogil:
    cdef vector result = zero(a)
    cdef uint64_t word, chunk_mask = (<uint64_t>1 << space.chunk_bits) - 1
    cdef int half, chunk
    if vector is uint64_t:
        for chunk in range(space.chunks):
            result ^= table[chunk << 8 | a >> (8 * chunk) & 255]
    elif vector is Trits:
        for chunk in range(space.chunks):
            result = add_trits(result, table[chunk << 8 | a.digits >> (8 * chunk) & 255])
    else:
        for half in range(2):
            word, chunk = a.high if half else a.low, half * space.chunks
            while word:
                result = plus(space, result, table[chunk << space.chunk_bits | word & chunk_mask])
                word, chunk = word >> space.chunk_bits, chunk + 1
    return result


cdef inline size_t unit_entry(const Space* space, int place, size_t* chunk) noexcept nogil:
    """Return the entry of a unit vector within its chunk's table, and find where that table starts."""
    cdef int field = place % space.per_word, per_chunk = space.chunk_bits // space.bits
    chunk[0] = (place // space.per_word * space.chunks + field // per_chunk) << space.chunk_bits
    return <size_t>1 << (field % per_chunk * space.bits)


cdef void tabulate(const Space* space, vector* table, const vector* rows, int count) noexcept nogil:
    """Fill the tables of the linear map that sends the first unit vectors to ``rows``."""
    cdef size_t chunk = 0, entry, unit
    cdef int place
    for place in range(count):
        unit = unit_entry(space, place, &chunk)
        for entry in range(chunk + unit, chunk + space.p * unit):
            table[entry] = plus(space, table[entry - unit], rows[place])
