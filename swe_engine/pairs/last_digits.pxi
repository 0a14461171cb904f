# The last step of the binary search: the weights of an affine space of up to 64 bits, split by a linear function.
#
# The function says whether a pair dies. Its kernel is a subspace, so the space is one coset of that which lives and at
# most one which dies. Each is weighed 64 words at a time.

from libc.stdint cimport uint64_t
from libc.string cimport memset

from swe_engine.pairs.search cimport Search
from swe_engine.pairs.spectrum cimport SWE_TABULATED, SWE_TURNS, swe_count, swe_spectrum, swe_tabulate
from swe_engine.runtime.kernel cimport halts
from swe_engine.runtime.machine cimport popcount

cdef enum:
    WORTH_A_MIRROR = 8    # rows

cdef enum Mirror:
    NO_MIRROR
    WITHIN_A_COSET
    BETWEEN_THE_COSETS


cdef struct AffineSpace:
    int length
    uint64_t start
    int dead             # whether the pair of the start dies
    uint64_t[64] rows    # span the kernel of the function, and may be dependent
    int count
    bint has_turn        # whether the function takes both values
    uint64_t turn        # leads from one coset to the other


cdef inline void begin_space(AffineSpace* space, int length, uint64_t start, int dead) noexcept nogil:
    space.length, space.start, space.dead = length, start, dead
    space.count = space.has_turn = space.turn = 0


cdef inline void add_row(AffineSpace* space, uint64_t row, bint changes_the_function) noexcept nogil:
    if changes_the_function and not space.has_turn:
        space.has_turn, space.turn = True, row
        return
    space.rows[space.count] = row ^ space.turn & -<uint64_t>changes_the_function
    space.count += 1


cdef inline Mirror find_mirror(AffineSpace* space) noexcept nogil:
    """
    See whether adding the word of all ones keeps the space, as in a self-dual code. That saves half of the work.

    If that word lies in the span of the rows, one of the rows that make it up is dropped.
    """
    cdef uint64_t row, pivot, ones = ~<uint64_t>0 >> (64 - space.length), turn = space.turn
    cdef int a, b, needed = 0
    for a in range(space.count):
        row = space.rows[a]
        pivot = row & -row
        for b in range(a + 1, space.count):
            space.rows[b] ^= row & -<uint64_t>((space.rows[b] & pivot) != 0)
        turn ^= row & -<uint64_t>((turn & pivot) != 0)
        if ones & pivot:
            ones ^= row
            needed = a
    if ones:
        return BETWEEN_THE_COSETS if ones == turn else NO_MIRROR
    space.count -= 1
    space.rows[needed] = space.rows[space.count]
    return WITHIN_A_COSET


cdef inline void weigh_coset(Search search, swe_spectrum* spectrum, const AffineSpace* space, uint64_t start,
                             uint64_t* tally) noexcept nogil:
    cdef uint64_t first = 0, turns = <uint64_t>1 << (space.count - SWE_TABULATED)
    cdef uint64_t stride = min(turns, <uint64_t>SWE_TURNS)
    spectrum.residue = popcount(start) % spectrum.divisor
    memset(tally, 0, (space.length + 1) * sizeof(uint64_t))
    while first < turns and not halts(search, 20 * stride):
        search.loops[search.levels - 1].done = first << SWE_TABULATED
        swe_count(spectrum, &space.rows[SWE_TABULATED], start, first, stride, space.length, tally)
        first += stride


cdef void weigh_space(Search search, swe_spectrum* spectrum, AffineSpace* space, uint64_t* counts,
                      uint64_t factor) noexcept nogil:
    """Add a multiple of the numbers of live and dead words of each weight. There must be over six rows."""
    cdef uint64_t[65] tally
    cdef int a, weight, coset, dead, odd_rows = 0, length = space.length
    cdef Mirror mirror = find_mirror(space) if length and space.count >= WORTH_A_MIRROR else NO_MIRROR
    for a in range(space.count):
        odd_rows |= popcount(space.rows[a]) & 1
    spectrum.divisor = 1 if odd_rows else 2
    spectrum.groups = max(1, (length + 3) // 4)
    swe_tabulate(spectrum, space.rows)
    for coset in range(2 if space.has_turn and mirror != BETWEEN_THE_COSETS else 1):
        weigh_coset(search, spectrum, space, space.start ^ space.turn if coset else space.start, tally)
        dead = space.dead ^ coset
        for weight in range(length + 1):
            counts[2 * weight + dead] += factor * tally[weight]
        if mirror != NO_MIRROR:
            dead ^= mirror == BETWEEN_THE_COSETS
            for weight in range(length + 1):
                counts[2 * (length - weight) + dead] += factor * tally[weight]
