"""
The search to the second level over a ring with the residue field GF(3) or GF(4), such as Z/9 or GR(4, 2).

Below a root ``u`` lie the words ``v`` that vanish on it. A pair lives if ``v`` is orthogonal to the second digit of a
lift of ``u``. Every digit is held in two planes of bits, so a word of up to 64 coordinates takes two machine words.
"""

from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset

from swe_engine.pairs.search cimport Loop, Search, is_mirrored
from swe_engine.pairs.trie cimport block_below
from swe_engine.runtime.kernel cimport halts
from swe_engine.runtime.machine cimport inlined, product_overflows

from swe_engine.rings.rows import Rows

include "root_planes.pxi"

MAX_LENGTH = MAX_PLANE_LENGTH


cdef struct Lift:
    Planes first, second    # its two digits


cdef class PlaneSecondLevel(Search):
    """The search along the path ``(0, 1)``, without shares."""

    cdef bint is_ternary
    cdef bint has_carry       # whether p times a first digit is a second one, and not 0
    cdef Lift* lifts          # for each chunk of a message, and each of its values
    cdef Planes* partners     # a basis for v over the prime field
    cdef uint64_t* pivots     # the coordinate at which each of those alone is not zero, as a bit

    def __init__(self, problem, watch=None):
        Search.__init__(self, problem, watch)
        ring, own, other = problem.ring, problem.bases[0][0], problem.bases[1][0]
        if ring.q not in (3, 4) or self.length > MAX_PLANE_LENGTH or tuple(problem.path) != (0, 1):
            raise OverflowError("this search does not fit the kernel for the second level")
        self.is_ternary, self.has_carry = ring.q == 3, ring.e == 1
        cdef int a, value, place, p = ring.p, digits = TERNARY_DIGITS if self.is_ternary else BINARY_DIGITS
        cdef Lift* chunk
        cdef Lift row
        self.lifts = <Lift*>self.allocate((self.ranks[0][0] // digits + 1) * BINARY_CHUNK, sizeof(Lift))
        for a, symbols in enumerate(_over_prime_field(ring, self.length, own)):
            row = Lift(digit_planes(symbols, ring.q, 0), digit_planes(symbols, ring.q, 1))
            chunk, place = self.lifts + a // digits * BINARY_CHUNK, ring.p ** <object>(a % digits)
            for value in range(place, p * place):
                chunk[value] = added_lifts(self, chunk[value - place], row)
        self.partners = <Planes*>self.allocate(self.ranks[1][0], sizeof(Planes))
        self.pivots = <uint64_t*>self.allocate(self.ranks[1][0], sizeof(uint64_t))
        for a, symbols in enumerate(_over_prime_field(ring, self.length, other)):
            self.partners[a] = digit_planes(symbols, ring.q, 0)
            self.pivots[a] = <uint64_t>1 << <int>other.pivots[a // ring.r]

    cdef void visit_root(self, uint64_t message) noexcept nogil:
        cdef Lift u = lift_of(self, message)
        cdef uint64_t support = u.first.low | u.first.high
        cdef Planes[2 * MAX_PLANE_LENGTH] kernel
        cdef int dimension, weight = popcount(support)
        cdef uint32_t slot = block_below(&self.trie, self, 0, self.length) + weight
        if halts(self, 200):
            return
        self.trie.counts[2 * slot] += 1
        self.visited[0] += 1
        if is_mirrored(self, weight):
            return
        if self.is_ternary:    # a constant, for which the compiler drops the other field
            shorten(self, True, support, kernel, &dimension)
        else:
            shorten(self, False, support, kernel, &dimension)
        if dimension:
            count_pairs(self, u.second, kernel, dimension, slot, self.length - weight)


def _over_prime_field(ring, length, basis):
    """Return the symbols of each row times each basis element of the residue field."""
    rows = Rows.of(ring, length, basis.rows).additive_rows()
    return [ring.symbols(row) for number, row in enumerate(rows) if number % ring.degree < ring.r]


cdef Planes digit_planes(symbols, q, place) except *:
    """Over either field, the two bits of a digit are its planes."""
    cdef Planes word = Planes(0, 0)
    cdef uint64_t digit
    cdef int t
    for t, symbol in enumerate(symbols):
        digit = symbol // q**place % q
        word.low |= (digit & 1) << t
        word.high |= (digit >> 1) << t
    return word


cdef inline Lift added_lifts(PlaneSecondLevel self, Lift a, Lift b) noexcept nogil:
    cdef Planes carry, second = sum_of(self.is_ternary, a.second, b.second)
    if self.has_carry:
        if self.is_ternary:
            carry = Planes(a.first.high & (b.first.low | b.first.high) | a.first.low & b.first.high, 0)
        else:
            carry = Planes(a.first.low & b.first.low, a.first.high & b.first.high)
        second = sum_of(self.is_ternary, second, carry)
    return Lift(sum_of(self.is_ternary, a.first, b.first), second)


cdef inline Lift lift_of(PlaneSecondLevel self, uint64_t message) noexcept nogil:
    cdef const Lift* chunk = self.lifts
    cdef Lift word = chunk[0]
    while message:
        if self.is_ternary:
            word = added_lifts(self, word, chunk[message % TERNARY_CHUNK])
            message //= TERNARY_CHUNK
        else:
            word = added_lifts(self, word, chunk[message % BINARY_CHUNK])
            message //= BINARY_CHUNK
        chunk += BINARY_CHUNK
    return word


cdef inline inlined shorten(PlaneSecondLevel self, bint is_ternary, uint64_t support, Planes* rows,
                            int* dimension) noexcept nogil:
    """Find a basis of the words that vanish on a support. A row whose pivot lies there is part of none."""
    cdef Planes row, pivot
    cdef uint64_t low, high
    cdef int a, b, count = 0, found = 0
    for a in range(self.ranks[1][0]):
        rows[count] = self.partners[a]
        count += (self.pivots[a] & support) == 0    # without a branch; a row that is not kept is overwritten
    for a in range(count):
        row = rows[a]
        low, high = row.low & support, row.high & support
        if low | high:
            pivot = Planes(low & -low, 0) if low else Planes(0, high & -high)
            for b in range(a + 1, count):
                rows[b] = cleared(is_ternary, rows[b], row, pivot)
        else:
            rows[found] = row
            found += 1
    dimension[0] = found


cdef inline int inner_product(bint is_ternary, Planes a, Planes b) noexcept nogil:
    """Return the symbol of the product. Over GF(4) the generator's square is its successor."""
    if is_ternary:
        return (popcount(a.low & b.low | a.high & b.high) + 2 * popcount(a.low & b.high | a.high & b.low)) % 3
    cdef uint64_t squares = a.high & b.high
    return popcount(a.low & b.low ^ squares) & 1 | (popcount(a.low & b.high ^ a.high & b.low ^ squares) & 1) << 1


cdef void count_pairs(PlaneSecondLevel self, Planes second, const Planes* kernel, int dimension, uint32_t slot,
                      int zeros) noexcept nogil:
    """Visit the nonzero words in Gray-code order. Each pair occurs once for each unit, and is counted once."""
    cdef uint64_t[2 * (MAX_PLANE_LENGTH + 1)] counts
    cdef int[2 * MAX_PLANE_LENGTH] slopes, counter
    cdef bint is_ternary = self.is_ternary
    cdef int a, product = 0, last_digit = 2 if is_ternary else 1
    cdef uint64_t index, words = 1
    cdef Planes word = Planes(0, 0)
    for a in range(dimension):
        slopes[a], counter[a] = inner_product(is_ternary, kernel[a], second), 0
        if product_overflows(words, last_digit + 1, &words):
            self.out_of_bounds()
            return
    cdef uint32_t block = block_below(&self.trie, self, slot, zeros)
    memset(counts, 0, 2 * (zeros + 1) * sizeof(uint64_t))
    for index in range(1, words):
        if index & 255 == 1:
            self.loops[1] = Loop(index, words)
            if halts(self, 3 * min(words, <uint64_t>256)):
                return
        a = 0
        while counter[a] == last_digit:
            counter[a] = 0
            a += 1
        counter[a] += 1
        word = sum_of(is_ternary, word, kernel[a])
        product = (product + slopes[a]) % 3 if is_ternary else product ^ slopes[a]
        counts[2 * popcount(word.low | word.high) + (product != 0)] += 1
    self.visited[1] += (words - 1) // 2 if is_ternary else (words - 1) // 3
    for a in range(2 * (zeros + 1)):
        self.trie.counts[2 * block + a] += counts[a] // 2 if is_ternary else counts[a] // 3
