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
    WORTH_A_MIRROR = 8    # rows, from which on it pays to eliminate them in search of one

cdef enum Mirror:    # where the complement of a word lies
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
    space.length = length
    space.start = start
    space.dead = dead
    space.count = 0
    space.has_turn = False
    space.turn = 0


cdef inline void add_row(AffineSpace* space, uint64_t row, bint changes_the_function) noexcept nogil:
    """Add a direction. The first that changes the function is the turn, which takes any later one into the kernel."""
    if changes_the_function and not space.has_turn:
        space.has_turn = True
        space.turn = row
        return
    cdef uint64_t correction = space.turn & -<uint64_t>changes_the_function
    space.rows[space.count] = row ^ correction
    space.count += 1


cdef inline Mirror find_mirror(AffineSpace* space) noexcept nogil:
    """
    See whether adding the word of all ones keeps the space, as in a self-dual code. That saves half of the work.

    The rows are brought into echelon form, and reduce both that word and the turn. If nothing is left of the word, each
    coset holds its own complements. One of the rows that make it up is then dropped, and the others give one word of
    each complementary pair. If the same is left of both, each coset is the complement of the other.
    """
    cdef uint64_t ones = ~<uint64_t>0 >> (64 - space.length)
    cdef uint64_t row, pivot, turn = space.turn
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
                             uint64_t* by_weight) noexcept nogil:
    """Count the words of ``start`` plus the span of the rows by their weights."""
    cdef uint64_t first = 0, turns = <uint64_t>1 << (space.count - SWE_TABULATED)
    cdef uint64_t stride = min(turns, <uint64_t>SWE_TURNS)
    spectrum.residue = popcount(start) % spectrum.divisor
    memset(by_weight, 0, (space.length + 1) * sizeof(uint64_t))
    while first < turns and not halts(search, 20 * stride):
        search.loops[search.levels - 1].done = first << SWE_TABULATED
        swe_count(spectrum, &space.rows[SWE_TABULATED], start, first, stride, space.length, by_weight)
        first += stride


cdef void weigh_space(Search search, swe_spectrum* spectrum, AffineSpace* space, uint64_t* counts,
                      uint64_t factor) noexcept nogil:
    """Add a multiple of the numbers of live and dead words of each weight. There must be over six rows."""
    cdef uint64_t[65] by_weight
    cdef int a, weight, coset, dead, odd_rows = 0, length = space.length
    cdef Mirror mirror = NO_MIRROR
    if length and space.count >= WORTH_A_MIRROR:
        mirror = find_mirror(space)
    for a in range(space.count):
        odd_rows |= popcount(space.rows[a]) & 1
    spectrum.divisor = 1 if odd_rows else 2    # adding an even row keeps the parity of a weight
    spectrum.groups = max(1, (length + 3) // 4)
    swe_tabulate(spectrum, space.rows)
    cdef bint weighs_both = space.has_turn and mirror != BETWEEN_THE_COSETS
    for coset in range(2 if weighs_both else 1):
        weigh_coset(search, spectrum, space, space.start ^ space.turn if coset else space.start, by_weight)
        dead = space.dead ^ coset
        for weight in range(length + 1):
            counts[2 * weight + dead] += factor * by_weight[weight]
        if mirror != NO_MIRROR:
            if mirror == BETWEEN_THE_COSETS:
                dead ^= 1
            for weight in range(length + 1):
                counts[2 * (length - weight) + dead] += factor * by_weight[weight]
