# The search over live pairs over Z/2^m. The including module defines the types: `mask`, a set of coordinates,
# with its `size`; `lane`, an entry of a lift; and `lanes`, a vector register of those.

from libc.stdint cimport uint32_t, uint64_t

from swe_engine.runtime.kernel cimport halts
from swe_engine.runtime.machine cimport gathered_bits, inlined, lowest_bit, popcount
from swe_engine.pairs.search cimport Loop, Search, is_mirrored
from swe_engine.pairs.spectrum cimport swe_spectrum
from swe_engine.pairs.steering cimport EITHER, next_side
from swe_engine.pairs.trie cimport block_below

include "last_digits.pxi"

cdef enum:
    UNROLLED = 5    # the last step adds this many basis words through a table
    IN_VECTORS = 8  # from this dimension on it weighs 64 words at a time
    MANY_PARTNERS = 3    # the dimension from which on a root prepares its system for them


cdef struct Lifts:
    # Lifts of the words of one torsion code, looked up by four pivot coordinates at a time.
    mask pivots
    int groups
    int* shifts
    lanes* table
    mask* basis


cdef struct Side:
    # One word of the pair, and the linear system for its next digit.
    mask support
    mask fixed       # where the next digit must be 0: the other support, and the own pivot
    mask plane       # the next digit of the lift
    mask solution    # one possible next digit
    mask* kernel     # spans the differences of the possible next digits
    mask shared      # the coordinates that several of those rows have; see find_shared
    lanes* lift
    int digits, dimension, eliminated


cdef inline mask cleared(mask word, mask pivot, mask row) noexcept nogil:
    """Add a row to a word if that has the row's pivot, without a branch."""
    return word ^ (row & -<mask>((word & pivot) != 0))


cdef inline inlined find_shared(Side* side) noexcept nogil:
    """Prepare a system for :func:`restrict`, once for all the pairs below it."""
    cdef mask seen = 0, shared = 0
    cdef int a
    for a in range(side.dimension):
        shared |= seen & side.kernel[a]
        seen |= side.kernel[a]
    side.shared = shared


cdef inline inlined restrict(Side* side, const Side* source, mask* stack, mask coordinates,
                             bint* solvable) noexcept nogil:
    """
    Copy a side whose next digit must vanish on ``coordinates`` too, pushing each pivot and its row on the stack.

    This is Gauss's elimination: a row that meets the coordinates clears one of them from the later rows and from the
    solution, and leaves the kernel. The system is solvable if the solution then vanishes wherever it must.
    """
    cdef mask* kernel = side.kernel
    cdef const mask* rows = source.kernel
    cdef mask alone = coordinates & ~source.shared
    cdef mask row, bit, solution = source.solution
    cdef int dimension = source.dimension, eliminated = source.eliminated
    cdef int a, b, kept = 0
    side[0] = source[0]
    side.kernel = kernel

    # A coordinate that only one row has needs no elimination, and a systematic basis leaves many such.
    for a in range(dimension):
        row = rows[a]
        bit = row & alone
        bit &= -bit
        solution = cleared(solution, bit, row)
        # To spare a branch, the row goes to both lists, and only one of them grows.
        stack[2 * eliminated], stack[2 * eliminated + 1] = bit, row
        kernel[kept] = row
        eliminated += bit != 0
        kept += bit == 0

    dimension = kept
    kept = 0
    for a in range(dimension):
        row = kernel[a]
        bit = row & coordinates
        if not bit:
            kernel[kept] = row
            kept += 1
            continue
        bit &= -bit
        for b in range(a + 1, dimension):
            kernel[b] = cleared(kernel[b], bit, row)
        solution = cleared(solution, bit, row)
        stack[2 * eliminated], stack[2 * eliminated + 1] = bit, row
        eliminated += 1
    side.dimension = kept
    side.eliminated = eliminated
    side.solution = solution
    side.fixed |= coordinates
    solvable[0] = (solution & side.fixed) == 0


cdef void make_systematic(Side* side, mask coordinates) noexcept nogil:
    """Change the basis so that many of some coordinates are in one row alone, which :func:`restrict` then just drops."""
    cdef mask* kernel = side.kernel
    cdef mask row, bit
    cdef int a, b
    for a in range(side.dimension):
        row = kernel[a]
        bit = row & coordinates
        bit &= -bit
        for b in range(side.dimension):
            kernel[b] = cleared(kernel[b], bit, row)
        kernel[a] = row    # which has just cleared itself


cdef inline mask reduced(mask word, const mask* stack, int eliminated) noexcept nogil:
    cdef int a
    for a in range(eliminated):
        word = cleared(word, stack[2 * a], stack[2 * a + 1])
    return word


cdef inline inlined copy_side(Side* target, const Side* source) noexcept nogil:
    cdef mask* kernel = target.kernel
    cdef int a
    target[0] = source[0]
    target.kernel = kernel
    for a in range(source.dimension):
        kernel[a] = source.kernel[a]


cdef class BinarySearch(Search):
    """The search over ``Z/2^m``."""

    cdef Lifts* lifts[2]     # for each side and digit
    cdef mask* stacks[2]     # eliminated rows; supports only grow, so a path only appends
    cdef Side* sides         # two for each level
    cdef lanes* words        # one lift for each level
    cdef lanes* bits         # 2^t at coordinate t, starting again in each stretch that fills a lane
    cdef int registers       # in a lift
    cdef uint64_t weight     # how many first digits of v the present one stands for
    cdef swe_spectrum* spectrum

    def __init__(self, problem, watch=None):
        cdef int t
        Search.__init__(self, problem, watch)
        fits = self.length <= 8 * <int>sizeof(mask) and self.levels <= 8 * <int>sizeof(lane)
        if problem.ring.p != 2 or problem.ring.degree != 1 or not fits:
            raise OverflowError("this search does not fit the binary kernel")
        self.registers = (self.length * sizeof(lane) + sizeof(lanes) - 1) // sizeof(lanes)
        self.words = <lanes*>self.allocate((self.levels + 1) * self.registers, sizeof(lanes))
        self.bits = <lanes*>self.allocate(self.registers, sizeof(lanes))
        for t in range(self.length):
            (<lane*>self.bits)[t] = <lane>1 << t % (8 * sizeof(lane))
        self.spectrum = <swe_spectrum*>self.allocate(1, sizeof(swe_spectrum))
        self.sides = <Side*>self.allocate(2 * self.levels + 2, sizeof(Side))
        for index in range(2 * self.levels + 2):
            self.sides[index].kernel = <mask*>self.allocate(self.length, sizeof(mask))
        for side, bases in enumerate(problem.bases):
            self.stacks[side] = <mask*>self.allocate(2 * self.length + 2, sizeof(mask))
            self.lifts[side] = <Lifts*>self.allocate(self.levels + 1, sizeof(Lifts))
            for digit, basis in enumerate(bases):
                if digit and self.ranks[side][digit] == self.ranks[side][digit - 1]:
                    self.lifts[side][digit] = self.lifts[side][digit - 1]
                else:
                    self.tabulate(&self.lifts[side][digit], basis)
            self.sides[side].lift = self.words
            self.sides[side].dimension = self.ranks[side][0]
            for index in range(self.ranks[side][0]):
                self.sides[side].kernel[index] = self.lifts[side][0].basis[index]
            find_shared(&self.sides[side])

    cdef int tabulate(self, Lifts* lifts, basis) except -1:
        cdef int a, t, pivot, group, entry
        cdef lane value
        shifts = sorted({column & ~3 for column in basis.pivots})
        lifts.groups = len(shifts)
        lifts.shifts = <int*>self.allocate(lifts.groups, sizeof(int))
        lifts.table = <lanes*>self.allocate(16 * lifts.groups * self.registers, sizeof(lanes))
        lifts.basis = <mask*>self.allocate(len(basis.rows), sizeof(mask))
        for a, row in enumerate(basis.rows):
            pivot = basis.pivots[a]
            group = shifts.index(pivot & ~3)
            lifts.shifts[group] = pivot & ~3
            lifts.pivots |= <mask>1 << pivot
            for t in range(self.length):
                value = row[t]
                lifts.basis[a] |= <mask>(value & 1) << t
                for entry in range(16):
                    if entry >> (pivot & 3) & 1:
                        (<lane*>(lifts.table + (16 * group + entry) * self.registers))[t] += value
        return 0

    cdef void visit_root(self, uint64_t message) noexcept nogil:
        cdef mask word = 0
        cdef uint32_t slot = block_below(&self.trie, self, 0, self.length)
        while message:
            word ^= self.lifts[0][0].basis[lowest_bit(message)]
            message &= message - 1
        slot += size(word)
        if halts(self, 500):
            return
        if self.share == 0:
            self.trie.counts[2 * slot] += 1
            self.visited[0] += 1
        self.weight = 1
        if self.levels > 1 and not is_mirrored(self, size(word)):
            accept(self, 0, 0, word, slot)


cdef inline inlined append_digit(BinarySearch self, Side* side, Lifts* lifts, mask digit, lanes* lift) noexcept nogil:
    """Correct the lift of ``side`` so that its next digit is ``digit``, and read the one after it."""
    cdef mask change = (digit ^ side.plane) & lifts.pivots, plane = 0
    cdef const lanes* rows[32]
    cdef lanes total, read
    cdef lane stretch, shift = side.digits, one = 1
    cdef int group, r, t, groups = lifts.groups, registers = self.registers
    cdef int width = sizeof(lanes) // sizeof(lane), per_stretch = 8 * sizeof(lane) // width
    for group in range(groups):
        rows[group] = lifts.table + (16 * group + <int>(change >> lifts.shifts[group] & 15)) * registers
    read = self.words[0]    # zero
    for r in range(registers):
        total = rows[0][r]
        for group in range(1, groups):
            total += rows[group][r]
        total = side.lift[r] + (total << shift)
        lift[r] = total
        read |= -(total >> shift >> one & one) & self.bits[r]
        if r % per_stretch == per_stretch - 1 or r == registers - 1:
            stretch = 0
            for t in range(width):
                stretch |= (<lane*>&read)[t]
            plane |= <mask>stretch << (r // per_stretch * 8 * sizeof(lane))
            read = self.words[0]
    side.lift, side.plane = lift, plane
    side.digits += 1


cdef uint64_t orbit_size(BinarySearch self, mask word) noexcept nogil:
    """
    Return the number of images of a word under the root's stabiliser, or 0 unless it is the chosen one.

    That is the image whose product with ``scramble`` is the least. As the factor is odd, no two products are equal.
    """
    cdef const unsigned char* images
    cdef mask image, scramble = 0x9e3779b97f4a7c15ULL    # spreads the chosen words over all shares
    cdef size_t element, fixing = 0
    cdef int t
    for element in range(self.fixing_count):
        images = self.fixing + element * self.length
        image = 0
        for t in range(self.length):
            image |= (word >> t & 1) << images[t]
        if halts(self, self.length) or image * scramble < word * scramble:
            return 0
        if image == word:
            fixing += 1
    return self.fixing_count // fixing if fixing else 0


cdef void accept(BinarySearch self, int step, int s, mask digit, uint32_t slot) noexcept nogil:
    """Go below the live pair that ``digit`` makes on the side ``s``, unless one of its words cannot be lifted."""
    cdef int a
    cdef Side* parent = self.sides + 2 * step
    cdef Side* own = parent + 2 + s
    cdef Side* other = parent + 3 - s
    cdef bint solvable, lacks_first_digit
    cdef int[2] weights
    weights[s] = size(parent[s].support | digit)
    weights[1 - s] = size(parent[1 - s].support)
    cdef int v_digits = parent[1].digits + s    # the side of v is 1
    cdef int following = next_side(&self.steering, step + 1, v_digits, weights[0], weights[1])

    # The other word first: it needs no lift, and rules out most pairs. But if it was passed over for having more next
    # digits it rules out few, and at the last step nothing else needs its system.
    cdef bint is_last = step + 2 == self.levels
    cdef bint is_passed_over = following == s and self.steering.path[step + 1] == EITHER
    if is_last and is_passed_over:
        other.support, other.plane = parent[1 - s].support, parent[1 - s].plane
        other.lift, other.digits = parent[1 - s].lift, parent[1 - s].digits
    else:
        restrict(other, parent + 1 - s, self.stacks[1 - s], digit & ~parent[s].support, &solvable)
        if not solvable:
            return
        lacks_first_digit = other.digits == 0 and other.dimension == 0
        if lacks_first_digit and following != s:
            return

    copy_side(own, parent + s)
    own.support |= digit
    append_digit(self, own, &self.lifts[s][own.digits], digit, self.words + (step + 1) * self.registers)
    if is_last and following != s:
        extend(self, step + 1, following, slot)    # no further digit of this word is wanted
        return
    for a in range(self.ranks[s][own.digits - 1], self.ranks[s][own.digits]):
        own.kernel[own.dimension] = reduced(self.lifts[s][own.digits].basis[a], self.stacks[s], own.eliminated)
        own.dimension += 1
    own.solution = reduced(own.plane, self.stacks[s], own.eliminated)
    if own.digits == 1:
        own.fixed |= digit & -digit    # the pivot fixes the word's scale
    find_shared(own)
    restrict(own, own, self.stacks[s], own.fixed, &solvable)
    if not solvable:
        return
    cdef bint has_many_partners = step == 0 and following == 1 and other.dimension >= MANY_PARTNERS
    if has_many_partners:    # each of them restricts this system, at coordinates outside the root
        make_systematic(own, ~digit)
    extend(self, step + 1, following, slot)


cdef void extend(BinarySearch self, int step, int s, uint32_t slot) noexcept nogil:
    """Count the next digits of one word of a live pair, and follow those that keep it live."""
    cdef Side* pair = self.sides + 2 * step
    cdef Side* own = pair + s
    cdef Side* other = pair + 1 - s
    cdef mask zeros = ~(own.support | other.support), digit = own.solution
    cdef int t, growth, dimension = own.dimension
    cdef uint64_t index, share

    # Each bit of the share fixes the factor of one row. If the rows run out, a share with further bits has no digits.
    if step == 1:
        share = self.share
        while dimension and self.shares >> (own.dimension - dimension) > 1:
            dimension -= 1
            digit ^= own.kernel[dimension] & -<mask>(share & 1)
            share >>= 1
        if share:
            return
    if dimension > 62:
        self.out_of_bounds()
        return
    cdef uint64_t count = <uint64_t>1 << dimension
    cdef uint32_t block = block_below(&self.trie, self, slot, self.length - size(~zeros))
    if halts(self, 200):
        return
    self.visited[step] += count
    self.loops[step] = Loop(0, count)

    # The pair dies if an affine function of the digit is odd.
    cdef mask gradient = other.plane & ~other.support
    cdef lane product = 0, shift = own.digits, low = (<lane>1 << other.digits) - 1
    cdef lanes products = self.words[0]    # zero
    for t in range(self.registers):
        products += (own.lift[t] >> shift) * (other.lift[t] & low)
    for t in range(<int>(sizeof(lanes) // sizeof(lane))):
        product += (<lane*>&products)[t]
    cdef int constant = ((product >> other.digits) + size(own.plane & other.plane)) & 1
    cdef int dead
    cdef uint64_t* counts
    cdef mask everything = ~<mask>0 >> (8 * <int>sizeof(mask) - self.length)
    # The swap gives the pairs whose v begins lighter than their u.
    cdef int least_growth = size(other.support) if self.swaps and step == 1 else 0
    cdef bint uses_stabiliser, fits_vectors

    if step + 1 == self.levels:
        if not self.witnessed and own.digits and other.digits:
            self.witnessed = True
            for t in range(self.length):
                self.witness[t] = (pair[0].support >> t & 1) + 2 * (pair[1].support >> t & 1)
        counts = self.trie.counts + 2 * block
        fits_vectors = dimension >= IN_VECTORS and size(zeros & everything) <= 64
        if fits_vectors:
            weigh_last_digits(self, own.kernel, dimension, digit, zeros & everything, gradient, constant, counts)
        else:
            count_last_digits(self, own.kernel, dimension, digit, zeros, gradient, constant, counts)
        if not own.digits:
            counts[0] = 0    # a first digit is not zero
        return

    find_shared(other)
    for index in range(count):
        if index:
            digit ^= own.kernel[lowest_bit(index)]
        growth = size(digit & zeros)
        if growth < least_growth or not (digit or own.digits):
            continue
        slot = block + growth
        dead = (constant + size(digit & gradient)) & 1
        uses_stabiliser = step == 1 and self.fixing_count != 0 and own.digits == 0
        if uses_stabiliser:
            self.weight = orbit_size(self, digit)
            if not self.weight:
                continue
        self.trie.counts[2 * slot + dead] += self.weight
        if not dead:
            self.loops[step].done = index
            accept(self, step, s, digit, slot)
            if halts(self, 30):
                return


cdef inline inlined count_last_digits(BinarySearch self, const mask* kernel, int dimension, mask digit, mask zeros,
                                      mask gradient, int constant, uint64_t* counts) noexcept nogil:
    """
    Count the words of ``digit`` plus the span of a kernel, by their weight on ``zeros`` and by whether the pair dies.

    The sums of the first rows are tabulated. A Gray code goes over the others, and meets the whole table at each step.
    """
    cdef mask[1 << UNROLLED] growths
    cdef uint64_t[1 << UNROLLED] deaths
    cdef long a, b, inner = min(dimension, <int>UNROLLED)
    cdef uint64_t index, dead, weight = self.weight
    cdef mask growth
    growths[0], deaths[0] = 0, constant
    for a in range(inner):
        growth, dead = kernel[a] & zeros, size(kernel[a] & gradient) & 1
        for b in range(1 << a):
            growths[(1 << a) + b], deaths[(1 << a) + b] = growths[b] ^ growth, deaths[b] ^ dead
    for index in range(<uint64_t>1 << (dimension - inner)):
        if index:
            digit ^= kernel[inner + lowest_bit(index)]
        growth, dead = digit & zeros, size(digit & gradient) & 1
        if inner < 3:
            for b in range(1 << inner):
                counts[2 * size(growth ^ growths[b]) + (dead ^ deaths[b])] += weight
        else:
            for a in range(1 << (inner - 3)):
                for b in range(8):    # a constant count, which the compiler unrolls
                    counts[2 * size(growth ^ growths[8 * a + b]) + (dead ^ deaths[8 * a + b])] += weight
        self.loops[self.levels - 1].done = index << inner
        if halts(self, 1 << inner):
            return


cdef inline uint64_t gathered(mask word, mask places) noexcept nogil:
    """Return the bits of a word at up to 64 places, moved together."""
    cdef uint64_t found = gathered_bits(<uint64_t>word, <uint64_t>places)
    if sizeof(mask) > 8 and places >> 32 >> 32:    # in two shifts, as one by 64 is undefined for the shorter mask
        found |= gathered_bits(word >> 32 >> 32, places >> 32 >> 32) << popcount(<uint64_t>places)
    return found


cdef void weigh_last_digits(BinarySearch self, const mask* kernel, int dimension, mask digit, mask zeros,
                            mask gradient, int constant, uint64_t* counts) noexcept nogil:
    """Do what :func:`count_last_digits` does, in vectors."""
    cdef AffineSpace space
    cdef int dead = (constant + size(digit & gradient)) & 1
    begin_space(&space, size(zeros), gathered(digit, zeros), dead)
    cdef int a
    for a in range(dimension):
        add_row(&space, gathered(kernel[a], zeros), size(kernel[a] & gradient) & 1)
    weigh_space(self, self.spectrum, &space, counts, self.weight)
