from libc.stdint cimport uint64_t


cdef inline uint64_t mixed(uint64_t x) noexcept nogil:
    """Return the output function of the generator SplitMix64."""
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL
    return x ^ (x >> 31)


cdef inline uint64_t next_random(uint64_t* state) noexcept nogil:
    """Advance that generator."""
    state[0] += 0x9E3779B97F4A7C15ULL
    return mixed(state[0])
