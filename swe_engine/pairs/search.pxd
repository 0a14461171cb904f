from libc.stdint cimport uint64_t

from swe_engine.pairs.steering cimport Steering
from swe_engine.pairs.trie cimport Trie
from swe_engine.runtime.kernel cimport Kernel

cdef struct Loop:
    uint64_t done, turns

cdef class Search(Kernel):
    cdef Trie trie             # a class adds 1, or the number of its images under `fixing`
    cdef int length, levels
    cdef uint64_t q
    cdef Steering steering
    cdef bint swaps            # whether the pairs whose v begins lighter than their u are left out
    cdef int* ranks[2]         # for each side and digit, the dimension of its torsion code over GF(p)
    cdef uint64_t share, shares
    cdef uint64_t* visited     # for each step, the classes that it met
    cdef Loop* loops           # for each step
    cdef const unsigned char* fixing    # permutations that fix the root, of which a kernel may make use
    cdef size_t fixing_count
    cdef bint witnessed
    cdef unsigned char* witness

    cdef void visit_root(self, uint64_t message) noexcept nogil


cdef inline bint is_mirrored(Search search, int root_weight) noexcept nogil:
    """Return whether the swap gives all pairs below a root, as it leaves no room for a word that is as heavy."""
    return search.swaps and 2 * root_weight > search.length
