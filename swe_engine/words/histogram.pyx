"""Counters for keys of several machine words, in an open hash table."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from swe_engine.runtime.machine cimport add_overflows


cdef class Histogram:
    """Counts of keys that are ``width`` machine words wide."""

    def __init__(self, int width, watch=None):
        self.owner, self.width = Kernel(watch), width

    def __dealloc__(self):
        free(self.entries)

    cdef void add(self, const uint64_t* key, uint64_t count) noexcept nogil:
        cdef uint64_t place = 0, difference
        cdef uint64_t* entry
        cdef int w
        if 2 * self.size >= self.capacity and not self.grow():
            return
        for w in range(self.width):
            place = (place ^ key[w]) * 0x9E3779B97F4A7C15ULL
            place ^= place >> 32
        # The capacity salts the hash: copying a table in its own order would otherwise pile up collisions.
        place = (place + self.capacity) * 0xD6E8FEB86659FD93ULL >> 24
        while True:
            entry = self.entries + (place & (self.capacity - 1)) * (self.width + 1)
            if not entry[0]:
                memcpy(entry + 1, key, self.width * sizeof(uint64_t))
                self.size += 1
                break
            difference = 0
            for w in range(self.width):
                difference |= entry[w + 1] ^ key[w]
            if not difference:
                break
            place += 1
        self.overflowed |= add_overflows(entry[0], count, entry)

    cdef bint grow(self) noexcept nogil:
        cdef size_t index, capacity = self.capacity, step = self.width + 1
        cdef uint64_t* old = self.entries
        cdef uint64_t* entries = NULL
        if not self.owner.halted:
            entries = <uint64_t*>self.owner.resize(NULL, (2 * capacity or 64) * step * sizeof(uint64_t))
        if not entries:
            return False
        memset(entries, 0, (2 * capacity or 64) * step * sizeof(uint64_t))
        self.entries, self.capacity, self.size = entries, 2 * capacity or 64, 0
        for index in range(capacity):
            if old[index * step]:
                self.add(old + index * step + 1, old[index * step])
        free(old)
        return True

    cdef int check(self) except -1:
        if self.overflowed:
            raise OverflowError("a count does not fit in 64 bits")
        return self.owner.raise_if_halted()

    def items(self):
        """Return the machine words of each key, with its count."""
        cdef size_t index, w, step = self.width + 1
        self.check()
        found = []
        for index in range(self.capacity):
            if self.entries[index * step]:
                key = [self.entries[index * step + w] for w in range(1, step)]
                found.append((key, self.entries[index * step]))
                PyErr_CheckSignals()    # millions of keys take seconds
        return found

    def records(self):
        """Return each count followed by its key, as bytes for :meth:`merge`."""
        cdef size_t index, step = self.width + 1
        self.check()
        data = PyBytes_FromStringAndSize(NULL, self.size * step * sizeof(uint64_t))
        cdef uint64_t* record = <uint64_t*>PyBytes_AS_STRING(data)
        for index in range(self.capacity):
            if self.entries[index * step]:
                memcpy(record, self.entries + index * step, step * sizeof(uint64_t))
                record += step
        return data

    def merge(self, bytes data):
        """Add the records of another histogram."""
        cdef size_t index, step = self.width + 1, size = len(data) // (step * sizeof(uint64_t))
        cdef const uint64_t* records = <const uint64_t*>PyBytes_AS_STRING(data)
        if <size_t>len(data) != size * step * sizeof(uint64_t):
            raise ValueError("these are not the records of a histogram of this width")
        with nogil:
            for index in range(size):
                self.add(records + index * step + 1, records[index * step])
        self.check()
