from libc.stdint cimport int64_t, uint64_t

from swe_engine.runtime.kernel cimport Kernel

cdef enum Goal:
    MINIMUM, COUNT, LIST


cdef struct Step:
    # A row, and the coordinates of its factor.
    Py_ssize_t row
    const uint64_t* factor


cdef class Sink(Kernel):
    cdef Goal goal
    cdef Py_ssize_t length, waiting, record_size
    cdef int64_t bound, enough, divisor
    cdef public int64_t reach  # the weight above which a visited word is of no interest
    cdef bint ended
    cdef uint64_t visited   # words, of those that the job is expected to visit
    cdef public object expected
    cdef uint64_t* entries  # of the word that is to be recorded
    cdef uint64_t* records
    cdef dict counts
    cdef bytearray words

    cdef void take(self, const Step* steps, Py_ssize_t count, uint64_t multiplicity) noexcept nogil
    cdef void record(self, int64_t weight, uint64_t multiplicity, int doublings) noexcept nogil
    cdef void flush(self) noexcept


cdef class WordSink(Sink):
    cdef Py_ssize_t degree, width, sets, rank
    cdef uint64_t modulus
    cdef int power
    cdef int64_t step
    cdef uint64_t* rows
    cdef uint64_t* offset
    cdef uint64_t* word
    cdef int64_t* table
    cdef int64_t* seen      # for each other information set its level, and then its columns
    cdef uint64_t* checks   # for each coordinate of a word, its part of the syndrome
    cdef uint64_t* syndrome
    cdef Py_ssize_t inside_width, check_width

    cdef int read_sieve(self, sieve) except -1
    cdef bint passes_sieve(self, const uint64_t* word) noexcept nogil
    cdef void add(self, uint64_t* word, Step step) noexcept nogil
    cdef uint64_t index(self, const uint64_t* coordinates) noexcept nogil
    cdef int64_t weigh(self, uint64_t index) noexcept nogil
    cdef void take_word(self, const uint64_t* word, uint64_t multiplicity) noexcept nogil
