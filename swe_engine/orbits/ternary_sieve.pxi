# The marks of a sieve over GF(3). A line x runs in the source's coordinates and y, its image, in the target's.
#
# For one element, the pairs (x, y) are one solution plus any combination of some steps. All combinations of the first
# few steps are listed once, in a *bundle*. The other steps are taken in a Gray code, and each *turn* adds the pair that
# it has reached to the whole bundle. That is a loop over lanes of 32 bits without a branch or a table, which the
# compiler makes into vector instructions. It leaves a byte of the bitmap and a bit for each lane, to be set afterwards.
#
# A lane has room for 16 digits of x, so only steps that change no others join a bundle, and for 16 digits of y. In its
# own target, an image strikes a line out if it is the lesser, after a change of sign that makes its leading digit 1.
# The *key* of y has the digits that nearly always decide that: the first 8 of the target, which give the sign, and
# below them the first 8 of the source, which are the first to be compared. Where the former are all 0 or the latter
# agree with those of x, the lane is in *doubt*, and the whole pair is formed. That is about one lane in 3000.
#
# The *head* of x or y is the first digit of the source. Given steps enough, those of the bundle are made to change
# neither head. If just one of the heads is then 0, that settles a whole turn, whatever the sign: two turns in nine mark
# nothing and are left out, and two mark every lane without a comparison.

from libc.stdint cimport uint32_t
from libc.string cimport memset

from swe_engine.runtime.machine cimport inlined

cdef enum:
    LANE_DIGITS = 16
    KEY_DIGITS = 8    # in each half of a key
    BUNDLE_STEPS = 4
    BUNDLE_LANES = 88    # 3^4, rounded up to whole vectors


cdef struct Pair:
    Trits x, y


cdef struct Rows:
    lanes[9] digits, negative    # four rows in each: one for each digit of a word, and the offset's


cdef struct Lanes:
    uint32_t[BUNDLE_LANES] digits, negative


cdef struct Bundle:
    # Lane i holds the combination of `count` steps whose factors are the digits of i.
    Lanes x, key
    int count, size


cdef struct Turn:
    # For each lane: a byte of the bitmap, the bit to set there or else 0, and whether its key leaves it in doubt.
    uint32_t[BUNDLE_LANES] byte, bit, doubt


cdef inline bint is_marked(const uint64_t* marks, uint64_t number) noexcept nogil:
    return marks[number >> 6] >> (number & 63) & 1


cdef inline uint64_t lowest_trits(int count) noexcept nogil:
    """Return the bits that hold so many digits. A single shift could be one by the whole word."""
    return ~(~<uint64_t>0 << count << count)


cdef inline Pair add_pairs(Pair a, Pair b) noexcept nogil:
    return Pair(add_trits(a.x, b.x), add_trits(a.y, b.y))


cdef inline Trits row_of(const Rows* rows, int a) noexcept nogil:
    return Trits((<const uint64_t*>rows.digits)[a], (<const uint64_t*>rows.negative)[a])


cdef inline void set_row(Rows* rows, int a, Trits row) noexcept nogil:
    (<uint64_t*>rows.digits)[a] = row.digits
    (<uint64_t*>rows.negative)[a] = row.negative


cdef inline void subtract(Rows* rows, int four, const lanes* once, const lanes* twice, Trits pivot) noexcept nogil:
    """Take a pivot from each of four rows once, twice or not at all, as two masks say. This is ``add_trits``."""
    cdef lanes digits = once[0] & pivot.negative | twice[0] & pivot.digits
    cdef lanes negative = once[0] & pivot.digits | twice[0] & pivot.negative
    cdef lanes differ = (rows.digits[four] | negative) ^ (rows.negative[four] | digits)
    cdef lanes total = (rows.negative[four] | negative) ^ differ
    rows.negative[four] = (rows.digits[four] | digits) ^ differ
    rows.digits[four] = total


cdef inline int solve_ternary(const Sieve* sieve, Rows* xs, Rows* ys, Pair* steps) noexcept nogil:
    """
    Eliminate the digits of y outside the target, list the rows of the source that lose them all, and count those.

    Their x have leading digit 1 at rising places. The offset's row is the last, so nothing is reduced by it.
    """
    cdef uint64_t outside = ~lowest_trits(sieve.target_dimension)
    cdef uint64_t shift, one = 1
    cdef lanes once, twice
    cdef Trits x, y
    cdef int a, four, kept = 0
    for a in range(sieve.dimension):
        x, y = row_of(xs, a), row_of(ys, a)
        if not y.digits & outside:
            steps[kept] = Pair(x, y)
            kept += 1
            continue
        # The digits that equal the pivot's have this bit, and the others that are not 0 have it in the negative.
        shift = 63 - leading_zeros(y.digits)
        for four in range((a + 1) >> 2, (sieve.dimension >> 2) + 1):
            once = -(ys.digits[four] >> shift & one)
            twice = -(ys.negative[four] >> shift & one)
            subtract(xs, four, &once, &twice, x)
            subtract(ys, four, &once, &twice, y)
    return kept


cdef inline bint fixes_all(const Space* space, int dimension, const Trits* table, const Trits* images,
                           Trits cell) noexcept nogil:
    """Return whether an element is a scalar on the source and the offset. ``cell`` is the offset in the target."""
    cdef bint keeps = True, negates = True
    cdef uint64_t x
    cdef Trits y
    cdef int a
    for a in range(dimension + 1):
        x = <uint64_t>1 << (2 * a) if a < dimension else cell.digits
        y = image(space, table, images[a])
        keeps &= y.digits == x
        negates &= y.negative == x
        if not (keeps or negates):
            return False
    return True


cdef inline int beyond_key(const Sieve* sieve) noexcept nogil:
    """Return how many of the last digits of the source a key leaves out."""
    return max(0, sieve.dimension - <int>KEY_DIGITS)


cdef inline uint32_t key_word(const Sieve* sieve, uint64_t y) noexcept nogil:
    cdef uint32_t of_target = y >> (2 * max(0, sieve.target_dimension - <int>KEY_DIGITS))
    cdef uint32_t of_source = (y & lowest_trits(sieve.dimension)) >> (2 * beyond_key(sieve))
    return of_target << (2 * KEY_DIGITS) | of_source


cdef inline Trits key_of(const Sieve* sieve, Trits y) noexcept nogil:
    return Trits(key_word(sieve, y.digits), key_word(sieve, y.negative))


cdef inline uint32_t lane_sum(const Lanes* listed, int lane, uint32_t digits, uint32_t negative) noexcept nogil:
    """Return the first word of ``add_trits`` for a lane and a vector."""
    return (listed.negative[lane] | negative) ^ (listed.digits[lane] | negative) ^ (listed.negative[lane] | digits)


cdef inline uint32_t lane_negative(const Lanes* listed, int lane, uint32_t digits, uint32_t negative) noexcept nogil:
    """Return the second word of that sum."""
    return (listed.digits[lane] | digits) ^ (listed.digits[lane] | negative) ^ (listed.negative[lane] | digits)


cdef inline uint32_t lane_number(uint32_t digits) noexcept nogil:
    """Turn base 4 into base 3, by joining neighbouring fields of 1, 2, 4 and 8 digits."""
    digits -= digits >> 2 & <uint32_t>0x33333333
    digits -= (digits >> 4 & <uint32_t>0x0F0F0F0F) * <uint32_t>(16 - 9)
    digits -= (digits >> 8 & <uint32_t>0x00FF00FF) * <uint32_t>(256 - 81)
    return digits - (digits >> 16) * <uint32_t>(65536 - 6561)


cdef inline inlined triple(Lanes* listed, int size, Trits step) noexcept nogil:
    """Follow the first lanes by their sums with a step, and then with its negative."""
    cdef int lane
    for lane in range(size):
        listed.digits[size + lane] = lane_sum(listed, lane, step.digits, step.negative)
        listed.negative[size + lane] = lane_negative(listed, lane, step.digits, step.negative)
        listed.digits[2 * size + lane] = lane_sum(listed, lane, step.negative, step.digits)
        listed.negative[2 * size + lane] = lane_negative(listed, lane, step.negative, step.digits)


cdef void combine(Lanes* listed, const Trits* steps, int count) noexcept nogil:
    """List the combinations of some steps. Lane 0 is always 0. Constant sizes make for straight vector code."""
    if count > 0:
        triple(listed, 1, steps[0])
    if count > 1:
        triple(listed, 3, steps[1])
    if count > 2:
        triple(listed, 9, steps[2])
    if count > 3:
        triple(listed, 27, steps[3])


cdef inline void fill_bundle(const Space* space, const Sieve* sieve, Bundle* bundle, const Pair* steps,
                             int count) noexcept nogil:
    """Take as many of the first of ``count`` steps as fit."""
    cdef Trits[BUNDLE_STEPS] xs, keys
    cdef int taken = 0
    while taken < min(count, <int>BUNDLE_STEPS) and steps[taken].x.digits <= lowest_trits(LANE_DIGITS):
        xs[taken] = steps[taken].x
        keys[taken] = key_of(sieve, steps[taken].y)
        taken += 1
    bundle.count = taken
    bundle.size = space.places[taken]
    combine(&bundle.x, xs, taken)
    if sieve.is_own_target:
        combine(&bundle.key, keys, taken)


cdef inline void compare_in_full(Lines self, const Sieve* sieve, Pair pair, Trits cell) noexcept nogil:
    """
    Mark a line if its image in its own target is the lesser, and note it if they are the same.

    Lines are ordered by their digits in the source, and only in a tie by those of their cells.
    """
    cdef uint64_t number = message_of(&self.space, pair.x)
    cdef uint64_t own = pair.x.digits
    cdef uint64_t line = on_line(&self.space, pair.y).digits
    cdef uint64_t other = line & lowest_trits(sieve.dimension)
    if other == own:
        own |= cell.digits
        other = line
    if other < own:
        mark(sieve.marks, number)
    elif other == own and not is_marked(sieve.marks, number):
        self.append(number)


cdef Pair pair_in_lane(Pair pair, const Pair* steps, int lane) noexcept nogil:
    """Add to a pair the combination of steps that a lane stands for."""
    cdef int _
    while lane:
        for _ in range(lane % 3):
            pair = add_pairs(pair, steps[0])
        lane //= 3
        steps += 1
    return pair


cdef inline bint take_turn(const Space* space, const Sieve* sieve, const Bundle* bundle, Pair pair, bint compares,
                           Turn* turn) noexcept nogil:
    """
    Mark the sums of a pair with a bundle, or those with lesser images. Return whether some may be in doubt.

    The digits of x ``beyond`` a lane are the same for the whole turn, so they only say where in the bitmap it begins.
    Of a key and its negative, the lesser is the one with leading digit 1.
    """
    cdef uint64_t beyond = pair.x.digits & ~lowest_trits(LANE_DIGITS)
    cdef uint64_t first = message_of(space, Trits(beyond, 0)) if beyond else 0
    cdef unsigned char* marks = <unsigned char*>sieve.marks + (first >> 3)
    cdef Trits key = key_of(sieve, pair.y)
    cdef int lane, size = bundle.size
    cdef int padded = (size + 7) & ~7
    cdef int half_shift = min(beyond_key(sieve), <int>LANE_DIGITS)    # the whole could be the width of a lane
    cdef uint32_t x, number, line, own, other, lacks_sign, is_struck, doubts = 0
    cdef uint32_t first_bit = first & 7
    cdef uint32_t own_beyond = beyond >> (2 * beyond_key(sieve))
    if compares:
        for lane in range(padded):
            x = lane_sum(&bundle.x, lane, pair.x.digits, pair.x.negative)
            number = first_bit + lane_number(x)
            line = min(lane_sum(&bundle.key, lane, key.digits, key.negative),
                       lane_negative(&bundle.key, lane, key.digits, key.negative))
            own = own_beyond | x >> half_shift >> half_shift
            other = line & <uint32_t>0xFFFF
            lacks_sign = other == line
            turn.doubt[lane] = lacks_sign | (other == own)
            turn.byte[lane] = number >> 3
            is_struck = (other != line) & (other < own)
            turn.bit[lane] = is_struck << (number & <uint32_t>7)
            doubts |= turn.doubt[lane]
    else:
        for lane in range(padded):
            number = first_bit + lane_number(lane_sum(&bundle.x, lane, pair.x.digits, pair.x.negative))
            turn.byte[lane] = number >> 3
            turn.bit[lane] = <uint32_t>1 << (number & <uint32_t>7)
    marks[turn.byte[size - 1]] |= turn.bit[size - 1]    # the size is odd
    for lane in range(0, size - 1, 2):
        marks[turn.byte[lane]] |= turn.bit[lane]
        marks[turn.byte[lane + 1]] |= turn.bit[lane + 1]
    return doubts


cdef inline uint64_t head_of(const Sieve* sieve, Trits a) noexcept nogil:
    return a.digits >> (2 * sieve.dimension - 2) & 3


cdef inline void clear_heads(const Sieve* sieve, Pair* steps) noexcept nogil:
    """Use the step after those of a bundle to clear the heads of their y. The span of all these stays the same."""
    cdef Pair[3] multiples    # for each head, the multiple of the pivot that clears it
    cdef Pair pivot
    cdef int a = BUNDLE_STEPS
    while a and not head_of(sieve, steps[a].y):
        a -= 1
    pivot = steps[a]
    cdef uint64_t head = head_of(sieve, pivot.y)
    if not head:
        return
    steps[a] = steps[<int>BUNDLE_STEPS]
    steps[<int>BUNDLE_STEPS] = pivot
    multiples[0] = Pair(Trits(0, 0), Trits(0, 0))
    multiples[head] = Pair(negated(pivot.x), negated(pivot.y))
    multiples[3 - head] = pivot
    for a in range(<int>BUNDLE_STEPS):
        steps[a] = add_pairs(steps[a], multiples[head_of(sieve, steps[a].y)])


cdef void mark_coset(Lines self, const Sieve* sieve, Bundle* bundle, Pair pair, Pair* steps, int count,
                     Trits cell) noexcept nogil:
    """Mark for the sums of a pair with all combinations of some steps, of which at most the last has a head in x."""
    cdef Turn turn
    cdef uint64_t _, counter = 0    # in base 3, with two bits for each digit
    cdef uint64_t twos = 0xAAAAAAAAAAAAAAAA
    cdef int lane, shift
    cdef bint all_greater = False, all_lesser = False    # the images of a turn, than their lines
    cdef bint compares, has_doubts
    # Neither the bundle nor the step that clears its heads may include the last step.
    cdef bint heads_decide = sieve.is_own_target and count >= BUNDLE_STEPS + 2
    if heads_decide:
        clear_heads(sieve, steps)
    fill_bundle(&self.space, sieve, bundle, steps, count)
    for _ in range(self.space.places[count - bundle.count]):
        if heads_decide:
            all_greater = head_of(sieve, pair.y) and not head_of(sieve, pair.x)
            all_lesser = head_of(sieve, pair.x) and not head_of(sieve, pair.y)
        compares = sieve.is_own_target and not all_lesser
        has_doubts = False
        if not all_greater:
            has_doubts = take_turn(&self.space, sieve, bundle, pair, compares, &turn)
        if has_doubts:
            for lane in range(bundle.size):
                if turn.doubt[lane]:
                    compare_in_full(self, sieve, pair_in_lane(pair, steps, lane), cell)
        if halts(self, 10 + bundle.size):
            return
        # The Gray code takes the step of the digit into which a counter in base 3 carries.
        shift = lowest_bit(~counter & twos) - 1
        counter = ((counter >> shift) + 1) << shift
        pair = add_pairs(pair, steps[bundle.count + shift // 2])


cdef inline Trits cell_of(const Space* space, const Sieve* sieve) noexcept nogil:
    """Return the offset in the coordinates of its own target."""
    return vector_of(space, sieve.cell * space.places[sieve.dimension], Trits(0, 0))


cdef void mark_ternary(Lines self, Sieve* sieve, const Trits* table, const Trits* images,
                       size_t elements) noexcept nogil:
    """For each element, solve for the lines that it takes into the target, and mark them."""
    cdef const Space* space = &self.space
    cdef int a, kept, d = sieve.dimension
    cdef Trits cell = cell_of(space, sieve)
    cdef const Trits* basis
    cdef Rows units, xs, ys
    cdef Pair[33] steps    # the last turn takes one step too many
    cdef Pair start
    cdef Bundle bundle
    cdef size_t element
    memset(&units, 0, sizeof(units))
    memset(&xs, 0, sizeof(xs))
    memset(&ys, 0, sizeof(ys))
    memset(steps, 0, sizeof(steps))
    memset(&bundle, 0, sizeof(bundle))
    for a in range(d):
        set_row(&units, a, trits_of(<uint64_t>1 << (2 * a)))

    for element in range(elements):
        if halts(self, 20 * (d + 1)):
            return
        basis = images + element * (d + 1)
        if sieve.is_own_target and fixes_all(space, d, table, basis, cell):
            sieve.fixing_all += 1
            continue
        for a in range(d + 1):
            set_row(&xs, a, row_of(&units, a))
            set_row(&ys, a, image(space, table, basis[a]))
        kept = solve_ternary(sieve, &xs, &ys, steps)
        start = Pair(row_of(&xs, d), row_of(&ys, d))
        if not sieve.cell:
            for a in range(kept):    # each line once, by its vector with leading digit 1
                mark_coset(self, sieve, &bundle, steps[a], steps, a, cell)
        elif start.y.digits <= lowest_trits(sieve.target_dimension):    # or else no image is in the target
            mark_coset(self, sieve, &bundle, start, steps, kept, cell)
