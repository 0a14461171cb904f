# The light lines of a cell, over GF(2), GF(3) or GF(4).
#
# A word is one or two planes of bits: the digits of its entries, or over GF(3) the places of its ones and of its twos.
# All combinations of the first few rows are kept in a table. Such a word plus another is zero at just the coordinates
# where it agrees with the negative of that other in both planes, so weighing the sum needs no arithmetic of the field.

from swe_engine.runtime.machine cimport inlined

cdef enum:
    MOST_BLOCKS = 16    # of 64 words, so that the table stays in the first cache


cdef struct Packing:
    int planes, limbs    # a word has its planes one after the other, each of so many machine words
    bint is_ternary


cdef inline void add_words(Packing packing, uint64_t* total, const uint64_t* a, const uint64_t* b) noexcept nogil:
    cdef uint64_t differ, ones
    cdef int limb, twos
    if not packing.is_ternary:
        for limb in range(packing.planes * packing.limbs):
            total[limb] = a[limb] ^ b[limb]
        return
    for limb in range(packing.limbs):
        twos = packing.limbs + limb
        differ = (a[limb] | b[twos]) ^ (a[twos] | b[limb])
        ones = (a[twos] | b[twos]) ^ differ
        total[twos] = (a[limb] | b[limb]) ^ differ
        total[limb] = ones


cdef uint64_t* packed_words(Lines self, Packing packing, light, messages, int factor) except NULL:
    """Return a multiple of the word of each message."""
    cdef int digit, limb, _, width = packing.planes * packing.limbs
    cdef uint64_t* rows = <uint64_t*>self.allocate(len(light.rows) * width, sizeof(uint64_t))
    cdef uint64_t* words = <uint64_t*>self.allocate(len(messages) * width, sizeof(uint64_t))
    cdef uint64_t message
    cdef size_t index
    for digit, planes in enumerate(light.rows):
        for limb in range(width):
            rows[digit * width + limb] = planes[limb // packing.limbs] >> 64 * (limb % packing.limbs) & 2**64 - 1
    for index, message in enumerate(messages):
        for digit in range(self.space.dimension):
            for _ in range(<int>(message % self.space.p) * factor):
                add_words(packing, words + index * width, words + index * width, rows + digit * width)
            message //= self.space.p
    return words


cdef inline inlined weigh_table(int planes, int limbs, const uint64_t* table, int blocks, const uint64_t* negative,
                                int bound, uint64_t* light) noexcept nogil:
    """Set a bit for each word of the table that is within a distance of another. A block has 64 words."""
    cdef uint64_t differ, bits, excess
    cdef int block, limb, _, __
    for block in range(blocks):
        bits = 0
        for _ in range(8):
            for __ in range(8):    # so few turns that the compiler writes them out
                excess = -1 - bound
                for limb in range(limbs):
                    differ = table[limb] ^ negative[limb]
                    if planes == 2:
                        differ |= table[limbs + limb] ^ negative[limbs + limb]
                    excess += popcount(differ)
                table += planes * limbs
                bits = bits >> 1 | excess & <uint64_t>1 << 63    # its sign
        light[block] = bits


cdef apart find_light(Packing packing, const uint64_t* table, int blocks, const uint64_t* negative, int bound,
                      uint64_t* light) noexcept nogil:
    if packing.planes == 1 and packing.limbs == 1:
        weigh_table(1, 1, table, blocks, negative, bound, light)
    elif packing.planes == 1 and packing.limbs == 2:
        weigh_table(1, 2, table, blocks, negative, bound, light)
    elif packing.limbs == 1:
        weigh_table(2, 1, table, blocks, negative, bound, light)
    else:
        weigh_table(packing.planes, packing.limbs, table, blocks, negative, bound, light)


cdef inline uint64_t marks_from(const uint64_t* marks, uint64_t last_word, uint64_t number) noexcept nogil:
    """Return the 64 bits of a bitmap from one number on."""
    cdef uint64_t word = number >> 6, following = marks[min(word + 1, last_word)]
    return marks[word] >> (number & 63) | following << 1 << (63 - (number & 63))


cdef inline bint has_leading_one(uint64_t p, uint64_t number) noexcept nogil:
    while number >= p:
        number //= p
    return number == 1


cdef int list_light(Lines self, const uint64_t* marks, light, source, offset) except -1:
    """List the numbers of the light lines without a mark, as ``list_unmarked`` does for all."""
    if light.q not in (2, 3, 4) or light.q % self.space.p or len(light.rows) != self.space.dimension:
        raise ValueError("these words do not suit the kernel for light lines")
    cdef Packing packing = Packing(1 if light.q == 2 else 2, (light.length + 63) // 64, light.q == 3)
    cdef int digit, inner = 0, bound = light.bound, dimension = len(source), width = packing.planes * packing.limbs
    cdef uint64_t p = self.space.p, turn, rest, number, last_word = self.space.places[dimension] // 64
    cdef bint has_offset = offset != 0
    while inner < dimension and self.space.places[inner + 1] <= 64 * MOST_BLOCKS:
        inner += 1
    cdef int place, block, size = self.space.places[inner], blocks = (size + 63) // 64
    cdef uint64_t[MOST_BLOCKS] found
    cdef uint64_t* rows = packed_words(self, packing, light, source, 1)
    cdef uint64_t* steps = packed_words(self, packing, light, source, p - 1)
    cdef uint64_t* negative = packed_words(self, packing, light, [offset], p - 1)
    cdef uint64_t* table = <uint64_t*>self.allocate(64 * blocks * width, sizeof(uint64_t))
    with nogil:
        for digit in range(inner):
            for place in range(<int>self.space.places[digit], <int>self.space.places[digit + 1]):
                number = place - self.space.places[digit]
                add_words(packing, table + place * width, table + number * width, rows + digit * width)
        for turn in range(self.space.places[dimension - inner]):
            if halts(self, size):
                break
            # From one number to the next, each digit that changes goes up by 1 modulo p.
            rest, digit = turn, inner
            while rest:
                add_words(packing, negative, negative, steps + digit * width)
                rest, digit = 0 if rest % p else rest // p, digit + 1
            find_light(packing, table, blocks, negative, bound, found)
            found[blocks - 1] &= ~<uint64_t>0 >> (64 * blocks - size)
            for block in range(blocks):
                number = turn * size + 64 * block
                rest = found[block] & ~marks_from(marks, last_word, number) if marks else found[block]
                while rest:
                    if has_offset or has_leading_one(p, number + lowest_bit(rest)):
                        self.append(number + lowest_bit(rest))
                    rest &= rest - 1
    return 0
