"""
The least weight of each syndrome, by one pass over the table for each symbol of each coordinate.

A syndrome is the number whose digits have the given moduli. Adding one permutes the low digits within a block, and
moves the blocks.
"""

from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from swe_engine.runtime.kernel cimport Kernel, halts

cdef enum:
    BLOCK = 4096
    UNREACHED = 0xFFFF

TOO_HEAVY = UNREACHED


cdef class SyndromeTable(Kernel):
    cdef uint64_t[64] moduli, places, shift
    cdef int rank, low
    cdef uint64_t size, block
    cdef uint32_t* inner

    def __init__(self, moduli, watch=None):
        super().__init__(watch)
        size, self.rank, self.block = 1, len(moduli), 1
        for i, modulus in enumerate(moduli):
            if size * modulus >= 2**40:
                raise OverflowError("there are too many cosets for a table")
            self.moduli[i], self.places[i] = modulus, size
            size *= modulus
            if size <= BLOCK:
                self.low, self.block = i + 1, size
        self.size, self.inner = size, <uint32_t*>self.allocate(self.block, sizeof(uint32_t))

    cdef void relax(self, uint16_t* new, const uint16_t* old, uint64_t active, uint32_t weight) noexcept nogil:
        """Let each syndrome be reached from the one that is ``shift`` further."""
        cdef Py_ssize_t digit
        cdef uint64_t start, source, entry, size = min(self.block, active)
        cdef const uint32_t* inner = self.inner
        cdef int i
        self.inner[0] = 0
        for i in range(self.low):
            for digit in range(<Py_ssize_t>self.moduli[i] - 1, -1, -1):
                source = (digit + self.shift[i]) % self.moduli[i] * self.places[i]
                for entry in range(self.places[i]):
                    self.inner[digit * self.places[i] + entry] = self.inner[entry] + source
        start = 0
        while start < active and not halts(self, size + 50):
            source = 0
            for i in range(self.low, self.rank):
                source += (start // self.places[i] + self.shift[i]) % self.moduli[i] * self.places[i]
            for entry in range(size):
                new[start + entry] = min(<uint32_t>new[start + entry], old[source + inner[entry]] + weight)
            start += size

    def run(self, coordinates):
        """
        Return the table as 16-bit integers. For each coordinate, give the weight and the syndrome of each nonzero symbol.

        Only the part of the table that has been reached is passed, so coordinates with few digits should come first.
        """
        result = bytearray(2 * self.size)
        cdef uint16_t* new = <uint16_t*><char*>result
        cdef uint16_t* old = <uint16_t*>self.allocate(self.size, sizeof(uint16_t))
        cdef uint64_t active = 1
        cdef uint32_t weight
        cdef int i
        memset(new + 1, 0xFF, 2 * self.size - 2)
        for symbols in coordinates:
            for _, digits in symbols:
                for i in range(self.rank):
                    if digits[i]:
                        active = max(active, self.places[i] * self.moduli[i])
            memcpy(old, new, 2 * active)
            for given, digits in symbols:
                weight = min(given, TOO_HEAVY)
                for i in range(self.rank):
                    self.shift[i] = (self.moduli[i] - <uint64_t>digits[i]) % self.moduli[i]
                with nogil:
                    self.relax(new, old, active, weight)
                self.raise_if_halted()
        return result
