"""
The search over live pairs for any ring, length and level.

All linear algebra is over GF(p), in 32-bit lanes. A digit of a word is ``r`` vectors, one for each coordinate of the
residue field. A lift has a vector for each coordinate of the ring. It is a list of such, its limbs, in a base that is
a power of p, so the level has no bound.
"""

from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy, memset

from swe_engine.runtime.kernel cimport halts
from swe_engine.runtime.machine cimport inlined, product_overflows
from swe_engine.pairs.search cimport Loop, Search, is_mirrored
from swe_engine.pairs.steering cimport next_side
from swe_engine.pairs.trie cimport block_below

from swe_engine.rings.rows import Rows

# With these bounds a sum of `length` products of two limbs stays below 2^63.
MAX_PRIME = 2**25
MAX_LENGTH = 2**13 - 1

cdef enum:
    LANES = 16
    MAX_DEGREE = 63    # of the residue field


include "root_planes.pxi"


cdef struct Basis:
    int* pivots           # lanes
    uint32_t* residues    # row by row
    uint32_t* limbs       # row by row, then by the power of pi that multiplies it, then limb by limb


cdef struct Side:
    # One word of the pair, and the linear system for its next digit.
    uint32_t* support     # 0 or 1
    uint32_t* plane       # the next digit of the lift
    uint32_t* lift
    uint32_t* solution    # one possible next digit
    uint32_t* kernel      # spans the differences of the possible next digits
    int digits, dimension, eliminated, pivot
    int weight            # the size of the support


cdef struct Level:
    Side[2] sides
    uint32_t* support     # these three hold the word that the last step extended
    uint32_t* plane
    uint32_t* lift
    uint32_t* digit       # these three belong to the walk over the next digits
    uint32_t* zeros
    uint32_t* slopes      # `r` for each row of the kernel


cdef struct Product:
    # Two basis elements of the ring, and the limbs of the `r` coordinates of their product at one power of pi.
    int first, second
    uint32_t* limbs


cdef class DigitSearch(Search):
    """The search for a prime below ``MAX_PRIME`` and a length up to ``MAX_LENGTH``."""

    cdef uint64_t p, base
    cdef int r, e
    cdef int padded             # lanes in a vector
    cdef int width, span        # lanes in a digit, and in a limb of a lift
    cdef int limbs, limb_digits
    cdef uint32_t reciprocal    # 2^16 // p if p < 2^8, else 0
    cdef uint64_t* powers       # of p, up to the base
    cdef uint64_t* sums
    cdef uint32_t* inverses     # filled on demand
    cdef uint32_t* gradient
    cdef uint32_t* field        # the products of the residue field's basis; then those times the ring's unit
    cdef Product** products     # for each power of pi, a list that ends without limbs
    cdef Basis* bases[2]        # for each side and digit
    cdef uint32_t* stacks[2]    # eliminated rows; supports only grow, so a path only appends
    cdef int* stack_pivots[2]
    cdef Level* states
    cdef RootPlanes planes      # without words, unless the residue field and the length suit them

    def __init__(self, problem, watch=None):
        cdef int s, index, rank
        Search.__init__(self, problem, watch)
        ring = problem.ring
        if ring.p >= MAX_PRIME or ring.r * self.length > MAX_LENGTH or ring.r > MAX_DEGREE:
            raise OverflowError("this search does not fit the kernel")
        self.p, self.r, self.e = ring.p, ring.r, ring.e
        self.padded = (self.length + LANES - 1) // LANES * LANES
        self.width, self.span = self.r * self.padded, self.r * self.e * self.padded
        self.reciprocal = 65536 // self.p if self.p < 256 else 0
        self.powers = <uint64_t*>self.allocate(32, sizeof(uint64_t))
        self.base = self.powers[0] = 1
        while self.base * self.p < MAX_PRIME:
            self.limb_digits += 1
            self.base = self.powers[self.limb_digits] = self.base * self.p
        self.limbs = (self.levels - 1) // self.e // self.limb_digits + 1
        self.sums = <uint64_t*>self.allocate((self.limbs + 1) * self.span, sizeof(uint64_t))
        self.inverses = <uint32_t*>self.allocate(self.p, sizeof(uint32_t))
        self.gradient = self.digits(1)
        self.load_products(ring)
        self.states = <Level*>self.allocate(self.levels + 1, sizeof(Level))
        cdef Level* state
        for index in range(self.levels + 1):
            state = self.states + index
            state.support, state.plane, state.lift = self.digits(1), self.digits(1), self.digits(self.e * self.limbs)
            state.digit, state.zeros, state.slopes = self.digits(1), self.digits(1), self.digits(self.r)
            for s in range(2):
                state.sides[s].solution = self.digits(1)
                state.sides[s].kernel = self.digits(self.ranks[s][self.levels - 1])
        cdef Side* side
        for s, bases in enumerate(problem.bases):
            self.stacks[s] = self.digits(self.ranks[s][self.levels - 1])
            self.stack_pivots[s] = <int*>self.allocate(self.width, sizeof(int))
            self.bases[s] = <Basis*>self.allocate(self.levels + 1, sizeof(Basis))
            for index, basis in enumerate(bases):
                if index and self.ranks[s][index] == self.ranks[s][index - 1]:
                    self.bases[s][index] = self.bases[s][index - 1]
                else:
                    self.load(&self.bases[s][index], basis.pivots, Rows.of(ring, self.length, basis.rows))
            side = &self.states.sides[s]
            side.support, side.plane, side.lift = self.states.support, self.states.plane, self.states.lift
            side.dimension = rank = self.ranks[s][0]
            if rank:
                memcpy(side.kernel, self.bases[s].residues, rank * self.width * sizeof(uint32_t))
        if self.q in (3, 4) and self.length <= MAX_PLANE_LENGTH:
            self.load_planes()

    cdef int load_planes(self) except -1:
        cdef RootPlanes* planes = &self.planes
        cdef int a, coordinate
        planes.is_ternary = self.q == 3
        cdef int most_chunks = self.ranks[0][0] // TERNARY_DIGITS + 1    # binary ones hold more digits
        planes.words = <Planes*>self.allocate(most_chunks * BINARY_CHUNK, sizeof(Planes))
        for a in range(self.ranks[0][0]):
            tabulate_row(planes, a, self.planes_of_row(0, a))
        planes.partner_count = self.ranks[1][0]
        planes.partners = <Planes*>self.allocate(planes.partner_count, sizeof(Planes))
        planes.pivots = <uint64_t*>self.allocate(planes.partner_count, sizeof(uint64_t))
        for a in range(planes.partner_count):
            planes.partners[a] = self.planes_of_row(1, a)
            coordinate = self.bases[1].pivots[a] % self.padded
            planes.pivots[a] = <uint64_t>1 << coordinate
        return 0

    cdef Planes planes_of_row(self, int side, int number) noexcept:
        return planes_of(self.q == 3, self.bases[side].residues + number * self.width, self.length, self.padded)

    cdef uint32_t* digits(self, size_t count) except NULL:
        return <uint32_t*>self.allocate(count * self.width, sizeof(uint32_t))

    cdef int split(self, value, uint32_t* limbs, int stride) except -1:
        cdef int limb
        base = <object>self.base
        for limb in range(self.limbs):
            limbs[limb * stride] = value % base
            value //= base
        return 0

    cdef int load(self, Basis* target, pivots, rows) except -1:
        cdef int a, i, j, c, t, number, r = self.r, degree = self.r * self.e
        cdef uint32_t* limbs
        cdef list coordinates
        target.pivots = <int*>self.allocate(r * len(pivots), sizeof(int))
        target.residues = self.digits(r * len(pivots))
        target.limbs = self.digits(r * len(pivots) * self.e * self.limbs * self.e)
        for number, coordinates in enumerate(rows.additive_rows()):
            i, j = number % r, number % degree // r
            a = number // degree * r + i
            limbs = target.limbs + (a * self.e + j) * self.limbs * self.span
            for t in range(self.length):
                for c in range(degree):
                    self.split(coordinates[t * degree + c], limbs + c * self.padded + t, self.span)
            if j == 0:
                target.pivots[a] = i * self.padded + pivots[number // degree]
                for t in range(self.width):
                    target.residues[a * self.width + t] = limbs[t] % self.p
        return 0

    cdef int load_products(self, ring) except -1:
        cdef int j, index, r = self.r
        cdef Product* product
        field, unit = ring.residue_field, ring.symbol(ring.unit) % ring.q if ring.unit else 1
        self.field = <uint32_t*>self.allocate(2 * r * r * r, sizeof(uint32_t))
        for index in range(2 * r * r):
            symbol = field.multiply(field.p**<object>(index // r % r), field.p**<object>(index % r))
            for i, value in enumerate(field.coordinates(field.multiply(symbol, unit) if index >= r * r else symbol)):
                self.field[index * r + i] = value
        self.products = <Product**>self.allocate(self.e, sizeof(Product*))
        for j in range(self.e):
            needed = [(a, b, terms) for a, row in enumerate(ring.structure) for b, terms in enumerate(row)
                      if any([c // r == j for c, _ in terms])]
            product = self.products[j] = <Product*>self.allocate(len(needed) + 1, sizeof(Product))
            for product.first, product.second, terms in needed:
                product.limbs = <uint32_t*>self.allocate(r * self.limbs, sizeof(uint32_t))
                for c, value in terms:
                    if c // r == j:
                        self.split(value, product.limbs + <int>(c % r) * self.limbs, 1)
                product += 1
        return 0

    cdef void visit_root(self, uint64_t message) noexcept nogil:
        root(self, message)


cdef inline inlined add_multiple(DigitSearch self, uint32_t* target, const uint32_t* row,
                                 uint32_t factor) noexcept nogil:
    add_lanes(self, target, row, factor, self.width)


cdef inline inlined add_lanes(DigitSearch self, uint32_t* target, const uint32_t* row, uint32_t factor,
                              int count) noexcept nogil:
    cdef uint32_t[LANES] lanes
    cdef uint32_t p = self.p, reciprocal = self.reciprocal, x
    cdef int block, t
    if not reciprocal:
        for t in range(self.length if count == self.padded else count):
            target[t] = (target[t] + <uint64_t>factor * row[t]) % p
        return
    for block in range(count // LANES):
        for t in range(LANES):
            # Barrett's reduction: x < 2^16, so the quotient is at most 1 short.
            x = target[block * LANES + t] + factor * row[block * LANES + t]
            x -= (x * reciprocal >> 16) * p
            lanes[t] = min(x, <uint32_t>(x - p))
        memcpy(target + block * LANES, lanes, sizeof(lanes))


cdef inline uint32_t inverse(DigitSearch self, uint32_t unit) noexcept nogil:
    cdef uint64_t result = 1, square = unit, exponent = self.p - 2
    if not self.inverses[unit]:
        while exponent:
            if exponent & 1:
                result = result * square % self.p
            square = square * square % self.p
            exponent >>= 1
        self.inverses[unit] = result
    return self.inverses[unit]


cdef inline inlined restrict(DigitSearch self, Side* side, int s, int t, bint* solvable) noexcept nogil:
    """Make the next digit vanish at the coordinate ``t``."""
    while t < self.width:
        restrict_lane(self, side, s, t, solvable)
        t += self.padded


cdef void restrict_lane(DigitSearch self, Side* side, int s, int t, bint* solvable) noexcept nogil:
    """Make the next digit vanish in the lane ``t``, pushing the row that does so on the stack."""
    cdef int a = 0, n = self.width
    cdef uint32_t* row = self.stacks[s] + side.eliminated * n
    while a < side.dimension and not side.kernel[a * n + t]:
        a += 1
    if a == side.dimension:
        solvable[0] &= not side.solution[t]
        return
    # The row is scaled to -1 at t, so an entry is the factor that clears it.
    memset(row, 0, n * sizeof(uint32_t))
    add_multiple(self, row, side.kernel + a * n, self.p - inverse(self, side.kernel[a * n + t]))
    self.stack_pivots[s][side.eliminated] = t
    side.eliminated += 1
    side.dimension -= 1
    if a < side.dimension:
        memcpy(side.kernel + a * n, side.kernel + side.dimension * n, n * sizeof(uint32_t))
    while a < side.dimension:
        add_multiple(self, side.kernel + a * n, row, side.kernel[a * n + t])
        a += 1
    add_multiple(self, side.solution, row, side.solution[t])


cdef inline inlined reduce(DigitSearch self, uint32_t* target, const uint32_t* word, int s,
                           int eliminated) noexcept nogil:
    cdef int a
    memcpy(target, word, self.width * sizeof(uint32_t))
    for a in range(eliminated):
        add_multiple(self, target, self.stacks[s] + a * self.width, target[self.stack_pivots[s][a]])


cdef inline void copy_side(DigitSearch self, Side* target, const Side* source) noexcept nogil:
    cdef uint32_t* kernel = target.kernel
    cdef uint32_t* solution = target.solution
    target[0] = source[0]
    target.kernel, target.solution = kernel, solution
    memcpy(kernel, source.kernel, source.dimension * self.width * sizeof(uint32_t))
    memcpy(solution, source.solution, self.width * sizeof(uint32_t))


cdef inline bint is_nonzero(const uint32_t* digit, int t, int r, int padded) noexcept nogil:
    cdef uint32_t lanes = digit[t]
    cdef int i
    for i in range(1, r):
        lanes |= digit[i * padded + t]
    return lanes != 0


cdef inline inlined append_digit(DigitSearch self, Side* side, Basis* basis, int rank, const uint32_t* digit,
                                 Level* storage) noexcept nogil:
    """Correct the lift of ``side`` so that its next digit is ``digit``, and read the one after it."""
    cdef int a, t, n = self.span, power = side.digits // self.e, skipped = power // self.limb_digits * n
    cdef uint64_t* sums = self.sums
    cdef const uint32_t* row = basis.limbs + side.digits % self.e * self.limbs * n
    cdef uint32_t factor, p = self.p, place = self.powers[power % self.limb_digits]
    for t in range(self.limbs * n):
        sums[t] = side.lift[t]
    for a in range(rank):
        factor = (digit[basis.pivots[a]] + p - side.plane[basis.pivots[a]]) % p * place
        for t in range(self.limbs * n - skipped):
            sums[skipped + t] += <uint64_t>factor * row[t]
        row += self.e * self.limbs * n
    for t in range(self.limbs * n):
        storage.lift[t] = sums[t] % self.base
        sums[t + n] += sums[t] // self.base
    side.digits += 1
    power = side.digits // self.e
    row = storage.lift + power // self.limb_digits * n + side.digits % self.e * self.width
    place = self.powers[power % self.limb_digits]
    for a in range(self.r):
        for t in range(a * self.padded, a * self.padded + self.length):
            storage.plane[t] = row[t] // place % p
    for t in range(self.length):
        storage.support[t] = side.support[t] | is_nonzero(digit, t, self.r, self.padded)
    side.lift, side.plane, side.support = storage.lift, storage.plane, storage.support


cdef inline inlined pairing(DigitSearch self, Side* own, Side* other, int place, uint64_t* digit) noexcept nogil:
    """Find one digit of the product of the two lifts over the other word's support."""
    cdef int limb, a, i, t, n = self.span, power = place // self.e, limbs = power // self.limb_digits + 1
    cdef uint64_t product, total = 0, carry, base = self.base
    cdef uint64_t* sums = self.sums    # for each coordinate of the digit, its limbs and one to carry into
    cdef const Product* term = self.products[place % self.e]
    cdef const uint32_t* first
    cdef const uint32_t* second
    memset(sums, 0, self.r * (limbs + 1) * sizeof(uint64_t))
    while term.limbs:
        first, second, carry = own.lift + term.first * self.padded, other.lift + term.second * self.padded, 0
        for limb in range(limbs):
            total, carry = carry, 0
            for a in range(limb + 1):
                product = total
                for t in range(self.padded):
                    product += <uint64_t>first[a * n + t] * (second[(limb - a) * n + t] * other.support[t])
                total = product % base
                carry += product // base
            for i in range(self.r if n > self.padded else 0):
                for a in range(limbs - limb):
                    product = total * term.limbs[i * self.limbs + a]
                    sums[i * (limbs + 1) + limb + a] += product % base
                    sums[i * (limbs + 1) + limb + a + 1] += product // base
        term += 1
    for i in range(self.r):
        if n > self.padded:    # or else the one product is 1 * 1, and its limb is at hand
            total = 0
            for limb in range(limbs):
                total = total // base + sums[i * (limbs + 1) + limb]
        digit[i] = total // self.powers[power % self.limb_digits] % self.p


cdef int write_root(DigitSearch self, uint64_t message) noexcept nogil:
    """Make the word of a message the first digit, and return its weight."""
    cdef uint32_t* word = self.states.digit
    cdef int a, t, weight = 0
    memset(word, 0, self.width * sizeof(uint32_t))
    for a in range(self.ranks[0][0]):
        add_multiple(self, word, self.bases[0].residues + a * self.width, message % self.p)
        message //= self.p
    for t in range(self.length):
        weight += is_nonzero(word, t, self.r, self.padded)
    halts(self, 10 * self.width)
    return weight


cdef void root(DigitSearch self, uint64_t message) noexcept nogil:
    """Count a root, and search below it. Where planes weigh it, it is written out only if that search takes place."""
    cdef bint in_planes = self.planes.words != NULL
    cdef uint64_t support = 0
    cdef int weight
    if in_planes:
        support = support_of_root(&self.planes, message)
        weight = popcount(support)
    else:
        weight = write_root(self, message)
    cdef uint32_t slot = block_below(&self.trie, self, 0, self.length) + weight
    if halts(self, 50):
        return
    if self.share == 0:
        self.trie.counts[2 * slot] += 1
        self.visited[0] += 1
    if self.levels == 1 or is_mirrored(self, weight):
        return
    if in_planes:
        if self.steering.path[1] == 1 and not has_partner(&self.planes, support):
            return
        write_root(self, message)
    accept(self, 0, 0, self.states.digit, weight, slot)


cdef void accept(DigitSearch self, int step, int s, const uint32_t* digit, int growth, uint32_t slot) noexcept nogil:
    """Go below the live pair that ``digit`` makes on the side ``s``, unless one of its words cannot be lifted."""
    cdef int a, t
    cdef Level* state = self.states + step + 1
    cdef Side* parent = self.states[step].sides
    cdef Side* own = &state.sides[s]
    cdef Side* other = &state.sides[1 - s]
    cdef bint solvable = True
    cdef int[2] weights
    weights[s] = parent[s].weight + growth
    weights[1 - s] = parent[1 - s].weight
    cdef int v_digits = parent[1].digits + s    # the side of v is 1
    cdef int following = next_side(&self.steering, step + 1, v_digits, weights[0], weights[1])

    # The other word first: it needs no lift, and rules out most pairs.
    copy_side(self, other, parent + 1 - s)
    for t in range(self.length):
        if not parent[s].support[t] and is_nonzero(digit, t, self.r, self.padded):
            restrict(self, other, 1 - s, t, &solvable)
            if not solvable or halts(self, other.dimension * self.r * self.width // 4):
                return
    cdef bint lacks_first_digit = other.digits == 0 and other.dimension == 0
    if lacks_first_digit and following != s:
        return

    copy_side(self, own, parent + s)
    own.weight = weights[s]
    append_digit(self, own, &self.bases[s][own.digits], self.ranks[s][own.digits], digit, state)
    for a in range(self.ranks[s][own.digits - 1], self.ranks[s][own.digits]):
        reduce(self, own.kernel + own.dimension * self.width, self.bases[s][own.digits].residues + a * self.width,
               s, own.eliminated)
        own.dimension += 1
    reduce(self, own.solution, own.plane, s, own.eliminated)
    if own.digits == 1:
        own.pivot = 0    # the pivot fixes the word's scale
        while not own.support[own.pivot]:
            own.pivot += 1
    for t in range(self.length):
        if other.support[t] or t == own.pivot:
            restrict(self, own, s, t, &solvable)
    if solvable and not halts(self, 20 * self.span * self.limbs):
        extend(self, step + 1, following, slot)


cdef void make_flag(DigitSearch self, Side* side) noexcept nogil:
    """Change the basis of the kernel so that any multiple of ``r`` first rows spans a space over the residue field."""
    cdef int a, b, t, lane, n = self.width, left = side.dimension
    cdef uint32_t* last
    cdef uint32_t factor
    for t in range(self.length * self.r):
        lane, a = t % self.r * self.padded + t // self.r, 0
        while a < left and not side.kernel[a * n + lane]:
            a += 1
        if a == left:
            continue
        left -= 1
        last = side.kernel + left * n
        if not last[lane]:
            add_multiple(self, last, side.kernel + a * n, 1)
        factor = self.p - inverse(self, last[lane])
        for b in range(a, left):
            add_multiple(self, side.kernel + b * n, last, <uint64_t>factor * side.kernel[b * n + lane] % self.p)


cdef void extend(DigitSearch self, int step, int s, uint32_t slot) noexcept nogil:
    """Count the next digits of one word of a live pair, and follow those that keep it live."""
    cdef Level* state = self.states + step
    cdef Side* own = &state.sides[s]
    cdef Side* other = &state.sides[1 - s]
    cdef int a, b, i, t, zeros = 0, r = self.r, n = self.padded
    cdef uint64_t slope, p = self.p
    cdef uint64_t[MAX_DEGREE] phase
    cdef uint32_t* gradient = self.gradient

    for t in range(self.length):
        state.zeros[t] = not (own.support[t] | other.support[t])
        zeros += state.zeros[t]
    cdef uint32_t block = block_below(&self.trie, self, slot, zeros)
    if step + 1 == self.levels and not self.witnessed and own.digits and other.digits:
        self.witnessed = True
        for t in range(self.length):
            self.witness[t] = state.sides[0].support[t] + 2 * state.sides[1].support[t]
    if own.digits:
        pairing(self, own, other, step, phase)
    elif r > 1:
        make_flag(self, own)

    # The pair dies unless its phase, an affine function of the digit, is 0. Where the powers of pi of the two
    # places make up a factor p, the ring's unit comes with it.
    cdef const uint32_t* field = self.field + (own.digits % self.e + other.digits % self.e >= self.e) * r * r * r
    for i in range(r):
        memset(gradient, 0, self.width * sizeof(uint32_t))
        for a in range(r):
            for b in range(r):
                add_lanes(self, gradient + a * n, other.plane + b * n, field[(a * r + b) * r + i], n)
            for t in range(n):
                gradient[a * n + t] *= 1 - other.support[t]
        for a in range(own.dimension):
            slope = 0
            for t in range(self.width):
                slope += <uint64_t>own.kernel[a * self.width + t] * gradient[t]
            state.slopes[a * r + i] = slope % p
        if own.digits:
            slope = p - phase[i]
            for t in range(self.width):
                slope += (own.solution[t] + p - own.plane[t]) * gradient[t]
            phase[i] = slope % p
    if own.digits:
        walk(self, step, s, block, own.solution, own.dimension, phase)
        return
    # First digits up to scale: a word from each step of the flag, plus any word of the step before.
    a = own.dimension - r
    while a >= 0:
        for i in range(r):
            phase[i] = state.slopes[a * r + i]
        walk(self, step, s, block, own.kernel + a * self.width, a, phase)
        a -= r


cdef void walk(DigitSearch self, int step, int s, uint32_t block, const uint32_t* start, int dimension,
               uint64_t* phase) noexcept nogil:
    """Visit ``start`` plus the span of the first words of the kernel, in Gray-code order."""
    cdef Level* state = self.states + step
    cdef const uint32_t* kernel = state.sides[s].kernel
    cdef uint64_t rest, factor, first = 0, count = 1, p = self.p
    cdef uint32_t[64] counter
    cdef int a, i
    for a in range(dimension):
        if product_overflows(count, p, &count):
            self.out_of_bounds()
            return
    if step == 1:
        first = count // self.shares * self.share + min(self.share, count % self.shares)
        count = count // self.shares + (self.share < count % self.shares)
    if not count or self.halted:
        return
    self.visited[step] += count
    self.loops[step] = Loop(0, count)

    memcpy(state.digit, start, self.width * sizeof(uint32_t))
    rest = first
    for a in range(dimension):
        counter[a] = rest % p
        rest //= p
        factor = (counter[a] + p - rest % p) % p
        if factor:
            add_multiple(self, state.digit, kernel + a * self.width, factor)
            for i in range(self.r):
                phase[i] = (phase[i] + factor * state.slopes[a * self.r + i]) % p
    if self.r == 1:    # a constant, for which the compiler drops the loops over the field's coordinates
        walk_on(self, step, s, block, count, counter, phase, 1)
    else:
        walk_on(self, step, s, block, count, counter, phase, self.r)


cdef inline inlined walk_on(DigitSearch self, int step, int s, uint32_t block, uint64_t count, uint32_t* counter,
                            uint64_t* phase, int r) noexcept nogil:
    cdef Level* state = self.states + step
    cdef const uint32_t* kernel = state.sides[s].kernel
    cdef uint32_t* digit = state.digit
    cdef uint64_t index, dead, p = self.p
    cdef int a, i, t, growth, n = self.padded
    # The swap gives the pairs whose v begins lighter than their u.
    cdef int least_growth = state.sides[0].weight if self.swaps and step == 1 else 0
    for index in range(count):
        if index:
            a = 0
            while counter[a] == p - 1:
                counter[a] = 0
                a += 1
            counter[a] += 1
            add_multiple(self, digit, kernel + a * self.width, 1)
            for i in range(r):
                phase[i] += state.slopes[a * r + i]
                phase[i] = min(phase[i], <uint64_t>(phase[i] - p))
        growth = dead = 0
        for t in range(n):
            growth += state.zeros[t] & is_nonzero(digit, t, r, n)
        for i in range(r):
            dead |= phase[i]
        self.trie.counts[2 * (block + growth) + (dead != 0)] += 1
        self.loops[step].done = index
        if not dead and step + 1 < self.levels and growth >= least_growth:
            accept(self, step, s, digit, growth, block + growth)
        if halts(self, self.width):
            return
