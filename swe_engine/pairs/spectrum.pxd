from libc.stdint cimport uint64_t

cdef extern from "spectrum.h" nogil:
    enum: SWE_TABULATED, SWE_TURNS
    ctypedef struct swe_spectrum:
        int groups, divisor, residue, own
    void swe_tabulate(swe_spectrum*, const uint64_t*)
    int swe_count(swe_spectrum*, const uint64_t*, uint64_t, uint64_t, int, int, uint64_t*)
