# The marks of a sieve over GF(3). A line x runs in the source's coordinates and y, its image, in the target's.
#
# For one element, the pairs (x, y) are one solution plus any combination of some steps. All combinations of the first
# few steps are listed once, in a *bundle*. The other steps are taken in a Gray code, and each *turn* adds the pair that
# it has reached to the whole bundle. That is a loop over lanes of 32 bits without a branch or a table, which the
# compiler makes into vector instructions. It leaves a byte of the bitmap and a bit for each lane, to be set afterwards.
#
# A lane has room for 16 digits of x, so only steps that change no others join a bundle, and for 16 digits of y. In its
# own target, an image strikes a line out if it is the lesser, after a change of sign that makes its leading digit 1.
# The *sketch* of y has the digits that nearly always decide that: the first 8 of the target, which give the sign, and
# below them the first 8 of the source, which are the first to be compared. Where the former are all 0 or the latter
# agree with those of x, the lane is in *doubt*, and the whole pair is formed. That is about one lane in 3000.

from libc.stdint cimport uint32_t
from libc.string cimport memset

cdef enum:
    LANE_DIGITS = 16
    SKETCH_DIGITS = 8    # in each half of a sketch
    BUNDLE_STEPS = 4
    BUNDLE_LANES = 88    # 3^4, rounded up to whole vectors


cdef struct Pair:
    Trits x, y


cdef struct Lanes:
    uint32_t[BUNDLE_LANES] digits, negative


cdef struct Bundle:
    # Lane i holds the combination of `count` steps whose factors are the digits of i.
    Lanes x, sketch
    int count, size


cdef struct Turn:
    uint32_t[BUNDLE_LANES] byte, bit, doubt


cdef inline uint64_t lowest_trits(int count) noexcept nogil:
    """Return the bits that hold so many digits. A single shift could be one by the whole word."""
    return ~(~<uint64_t>0 << count << count)


cdef inline Pair add_pairs(Pair a, Pair b) noexcept nogil:
    return Pair(add_trits(a.x, b.x), add_trits(a.y, b.y))


cdef inline int solve_ternary(const Sieve* sieve, Pair* rows) noexcept nogil:
    """
    Eliminate the digits of y outside the target, and return how many rows of the source are free of them.

    Those move to the front, and their x have leading digit 1 at rising places. The offset's row stays last.
    """
    cdef uint64_t outside = ~lowest_trits(sieve.target_dimension)
    cdef Pair[3] multiples
    cdef Pair row
    cdef int a, b, shift, digit, kept = 0
    multiples[0] = Pair(Trits(0, 0), Trits(0, 0))
    for a in range(sieve.dimension):
        row = rows[a]
        if not row.y.digits & outside:
            rows[kept] = row
            kept += 1
            continue
        shift = (63 - leading_zeros(row.y.digits)) & ~1
        digit = row.y.digits >> shift
        multiples[digit] = Pair(negated(row.x), negated(row.y))
        multiples[3 - digit] = row
        for b in range(a + 1, sieve.dimension + 1):
            rows[b] = add_pairs(rows[b], multiples[rows[b].y.digits >> shift & 3])
    return kept


cdef inline bint fixes_all(const Sieve* sieve, const Pair* rows, Trits cell) noexcept nogil:
    """Return whether an element is a scalar on the source and the offset. ``cell`` is the offset in the target."""
    cdef Trits offset = rows[sieve.dimension].y
    cdef bint keeps = offset.digits == cell.digits, negates = offset.digits == cell.negative
    cdef int a
    for a in range(sieve.dimension):
        if not (keeps or negates):
            break
        keeps &= rows[a].y.digits == rows[a].x.digits
        negates &= rows[a].y.digits == rows[a].x.negative
    return keeps or negates


cdef inline int unsketched(const Sieve* sieve) noexcept nogil:
    """Return how many of the last digits of the source a sketch leaves out."""
    return max(0, sieve.dimension - <int>SKETCH_DIGITS)


cdef inline uint32_t sketch_word(const Sieve* sieve, uint64_t y) noexcept nogil:
    cdef uint32_t sign = y >> (2 * max(0, sieve.target_dimension - <int>SKETCH_DIGITS))
    return sign << (2 * SKETCH_DIGITS) | (y & lowest_trits(sieve.dimension)) >> (2 * unsketched(sieve))


cdef inline Trits sketch_of(const Sieve* sieve, Trits y) noexcept nogil:
    return Trits(sketch_word(sieve, y.digits), sketch_word(sieve, y.negative))


cdef inline uint32_t lane_sum(const Lanes* lanes, int lane, uint32_t digits, uint32_t negative) noexcept nogil:
    """Return the first word of ``add_trits`` for a lane and a vector."""
    return (lanes.negative[lane] | negative) ^ (lanes.digits[lane] | negative) ^ (lanes.negative[lane] | digits)


cdef inline uint32_t lane_negative(const Lanes* lanes, int lane, uint32_t digits, uint32_t negative) noexcept nogil:
    """Return the second word of that sum."""
    return (lanes.digits[lane] | digits) ^ (lanes.digits[lane] | negative) ^ (lanes.negative[lane] | digits)


cdef inline uint32_t lane_number(uint32_t digits) noexcept nogil:
    """Turn base 4 into base 3, by joining neighbouring fields of 1, 2, 4 and 8 digits."""
    digits -= digits >> 2 & <uint32_t>0x33333333
    digits -= (digits >> 4 & <uint32_t>0x0F0F0F0F) * <uint32_t>(16 - 9)
    digits -= (digits >> 8 & <uint32_t>0x00FF00FF) * <uint32_t>(256 - 81)
    return digits - (digits >> 16) * <uint32_t>(65536 - 6561)


cdef inline void triple(Lanes* lanes, int size, Trits step) noexcept nogil:
    """Follow the first lanes by their sums with a step, and then with its negative."""
    cdef int lane
    for lane in range(size):
        lanes.digits[size + lane] = lane_sum(lanes, lane, step.digits, step.negative)
        lanes.negative[size + lane] = lane_negative(lanes, lane, step.digits, step.negative)
        lanes.digits[2 * size + lane] = lane_sum(lanes, lane, step.negative, step.digits)
        lanes.negative[2 * size + lane] = lane_negative(lanes, lane, step.negative, step.digits)


cdef inline void fill_bundle(const Sieve* sieve, Bundle* bundle, const Pair* steps, int count) noexcept nogil:
    """List the combinations of the first few of ``count`` steps. Lane 0 is always 0."""
    cdef int a, size = 1
    bundle.count = 0
    for a in range(<int>BUNDLE_STEPS):
        if a == count or steps[a].x.digits >> (2 * LANE_DIGITS):
            break
        triple(&bundle.x, size, steps[a].x)
        if sieve.is_own_target:
            triple(&bundle.sketch, size, sketch_of(sieve, steps[a].y))
        size *= 3
        bundle.count += 1
    bundle.size = size


cdef void settle_doubt(Lines self, const Sieve* sieve, const Pair* steps, Pair pair, int lane,
                       Trits cell) noexcept nogil:
    """Compare in full the line and the image that a lane adds to a pair."""
    cdef int _
    while lane:
        for _ in range(lane % 3):
            pair = add_pairs(pair, steps[0])
        lane //= 3
        steps += 1
    cdef uint64_t number = message_of(&self.space, pair.x)
    cdef uint64_t own = pair.x.digits, line = on_line(&self.space, pair.y).digits
    cdef uint64_t other = line & lowest_trits(sieve.dimension)
    if other == own:
        own |= cell.digits
        other = line
    if other < own:
        mark(sieve.marks, number)
    elif other == own and not sieve.marks[number >> 6] >> (number & 63) & 1:
        self.append(number)


cdef inline bint take_turn(const Space* space, const Sieve* sieve, const Bundle* bundle, Pair pair,
                           Turn* turn) noexcept nogil:
    """Mark for the sums of a pair with a bundle. Return whether some lanes may be in doubt."""
    cdef uint64_t beyond = pair.x.digits & ~lowest_trits(LANE_DIGITS)
    cdef uint64_t first = message_of(space, Trits(beyond, 0)) if beyond else 0
    cdef unsigned char* marks = <unsigned char*>sieve.marks + (first >> 3)
    cdef Trits sketch = sketch_of(sieve, pair.y)
    cdef int lane, size = bundle.size, padded = (size + 7) & ~7
    cdef int half_shift = min(unsketched(sieve), <int>LANE_DIGITS)    # the whole could be the width of a lane
    cdef uint32_t x, number, line, own, other, doubts = 0
    cdef uint32_t first_bit = first & 7, own_beyond = beyond >> (2 * unsketched(sieve))
    if sieve.is_own_target:
        for lane in range(padded):
            x = lane_sum(&bundle.x, lane, pair.x.digits, pair.x.negative)
            number = first_bit + lane_number(x)
            line = min(lane_sum(&bundle.sketch, lane, sketch.digits, sketch.negative),
                       lane_negative(&bundle.sketch, lane, sketch.digits, sketch.negative))
            own = own_beyond | x >> half_shift >> half_shift
            other = line & <uint32_t>0xFFFF
            turn.doubt[lane] = (other == line) | (other == own)
            turn.byte[lane] = number >> 3
            turn.bit[lane] = <uint32_t>((other != line) & (other < own)) << (number & <uint32_t>7)
            doubts |= turn.doubt[lane]
    else:
        for lane in range(padded):
            number = first_bit + lane_number(lane_sum(&bundle.x, lane, pair.x.digits, pair.x.negative))
            turn.byte[lane] = number >> 3
            turn.bit[lane] = <uint32_t>1 << (number & <uint32_t>7)
    for lane in range(size):
        marks[turn.byte[lane]] |= turn.bit[lane]
    return doubts


cdef void mark_coset(Lines self, const Sieve* sieve, Bundle* bundle, Pair pair, const Pair* steps, int count,
                     Trits cell) noexcept nogil:
    """Mark for the sums of a pair with all combinations of some steps."""
    cdef Turn turn
    cdef uint64_t _, counter = 0, twos = 0xAAAAAAAAAAAAAAAA
    cdef int lane, shift
    fill_bundle(sieve, bundle, steps, count)
    for _ in range(self.space.places[count - bundle.count]):
        if take_turn(&self.space, sieve, bundle, pair, &turn):
            for lane in range(bundle.size):
                if turn.doubt[lane]:
                    settle_doubt(self, sieve, steps, pair, lane, cell)
        if halts(self, 10 + bundle.size):
            return
        # The Gray code takes the step of the digit into which a counter in base 3 carries.
        shift = lowest_bit(~counter & twos) - 1
        counter = ((counter >> shift) + 1) << shift
        pair = add_pairs(pair, steps[bundle.count + shift // 2])


cdef void mark_ternary(Lines self, Sieve* sieve, const Trits* table, const Trits* images,
                       size_t elements) noexcept nogil:
    """For each element, solve for the lines that it takes into the target, and mark them."""
    cdef int a, kept, d = sieve.dimension
    cdef Trits cell = vector_of(&self.space, sieve.cell * self.space.places[d], Trits(0, 0))
    cdef Pair[33] rows    # one for each digit of a word, and the offset's
    cdef Bundle bundle
    cdef size_t element
    memset(&bundle, 0, sizeof(bundle))
    for element in range(elements):
        if halts(self, 10 * (d + 1)):
            return
        for a in range(d + 1):
            rows[a].x = Trits(<uint64_t>1 << (2 * a), <uint64_t>2 << (2 * a)) if a < d else Trits(0, 0)
            rows[a].y = image(&self.space, table, images[element * (d + 1) + a])
        if sieve.is_own_target and fixes_all(sieve, rows, cell):
            sieve.fixing_all += 1
            continue
        kept = solve_ternary(sieve, rows)
        if not sieve.cell:
            for a in range(kept):    # each line once, by its vector with leading digit 1
                mark_coset(self, sieve, &bundle, rows[a], rows, a, cell)
        elif not rows[d].y.digits & ~lowest_trits(sieve.target_dimension):
            mark_coset(self, sieve, &bundle, rows[d], rows, kept, cell)
