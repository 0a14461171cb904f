# Counting the sets of at most t columns with a given sum: Dumer's algorithm, on windows that miss no set.
#
# The columns are dealt into a few *free sets*, each independent. After a change of basis the columns of one free set
# are unit vectors, so a choice of the other columns has at most one completion there. It has one if its sum agrees with
# the target on the remaining bits, the *window*. Those choices are found by meeting in the middle: the lowest columns
# of a choice come from a hash table, and the highest ones *probe* it.
#
# By the pigeonhole principle, a set of t columns has many in some free set, and so few outside it. It is counted at
# the first free set where that is so. To tell which, each sum carries a *tally* of its columns in each free set.

cdef enum:
    SIZE = 28           # the place in a tally of the number of all columns; the last free set needs no place
    QUEUE = 1024
    AHEAD = 4           # sums that are loaded before any is stored; a load may have to wait for the address of a store
    STAMPS = 1 << 14

cdef uint64_t SPREAD = 0x9E3779B97F4A7C15    # a multiplier that hashes well


cdef struct Sum:
    uint64_t bits
    uint32_t tally
    uint32_t link    # in the table, to the next sum of its bucket; in the queue, to the sum that is to be tried next


cdef struct Matcher:
    # The free sets of a coset.
    int sets, stride
    uint64_t* reduced      # for each free set, all columns and the target in its basis
    uint64_t[SETS] free_bits
    int[SETS] outside      # the most columns outside each that its matching takes
    uint8_t* owners        # the free set of each column, or `sets` for one that is left over
    # The matching for one of them.
    int current, most, count, listed
    Sum* columns
    uint64_t window, factor
    int shift
    Sum* table             # the sums of each number of columns, in the order of their last one; place 0 ends a bucket
    Sum* tails             # the same for the columns in reverse, which end the probes
    uint32_t* buckets
    size_t table_bytes, tail_bytes, bucket_bytes
    size_t[LISTED + 2] tail_starts
    Sum* queue
    size_t queued
    uint64_t* counts
    # For at most two columns.
    uint8_t* stamps
    uint8_t stamp


cdef int prepare_matcher(Kernel kernel, Matcher* matcher, int length) except -1:
    matcher.stride = length + 8 & -8
    matcher.reduced = <uint64_t*>kernel.allocate(SETS * matcher.stride, sizeof(uint64_t))
    matcher.owners = <uint8_t*>kernel.allocate(length, 1)
    matcher.columns = <Sum*>kernel.allocate(length, sizeof(Sum))
    matcher.queue = <Sum*>kernel.allocate(2 * QUEUE + AHEAD, sizeof(Sum))
    matcher.stamps = <uint8_t*>kernel.allocate(STAMPS, 1)
    return 0


cdef void release_matcher(Matcher* matcher) noexcept:
    free(matcher.table)
    free(matcher.tails)
    free(matcher.buckets)


cdef bint make_room(Kernel kernel, void** memory, size_t* size, size_t needed) noexcept nogil:
    cdef void* larger
    if needed > size[0]:
        larger = kernel.resize(memory[0], needed)
        if not larger:
            return False
        memory[0], size[0] = larger, needed
    return True


cdef inline size_t binomial(int n, int k) noexcept nogil:
    cdef size_t value = 1
    cdef int a
    if k == 1 or k == 2:    # without a division
        return n if k == 1 else <size_t>n * (n - 1) >> 1
    for a in range(k):
        value = value * (n - a) // (a + 1)
    return value


cdef inline Sum plus(Sum a, Sum b) noexcept nogil:
    return Sum(a.bits ^ b.bits, a.tally + b.tally, 0)


cdef inline void count_few(Matcher* matcher, const Coset* coset, int most, uint64_t* counts) noexcept nogil:
    """Count the sets of up to two columns. Nearly all residues need no more, and most of them have none."""
    cdef const uint64_t* columns = coset.columns
    cdef uint64_t target = coset.target, singles = 0
    cdef uint8_t* stamps = matcher.stamps
    cdef int a, b
    counts[0] = target == 0
    if most == 1 or most == 2 and not coset.parity:
        for a in range(coset.count):
            singles += columns[a] == target
        counts[1] = singles
    if most < 2:
        return
    # A stamp says that an earlier column may have this hash. An old one only costs a look.
    cdef uint8_t stamp = matcher.stamp + 1
    matcher.stamp = stamp
    for a in range(coset.count):
        if stamps[(columns[a] ^ target) * SPREAD >> 50] == stamp:
            for b in range(a):
                counts[2] += columns[a] ^ columns[b] == target
        stamps[columns[a] * SPREAD >> 50] = stamp


cdef int deal_columns(Matcher* matcher, const Coset* coset, int sets) noexcept nogil:
    """Deal the columns into free sets of about equal size, and return how many are left over."""
    cdef int a, t, room, place, left = coset.count
    cdef uint64_t one = 1, taken, column
    cdef uint64_t* reduced
    matcher.sets = max(1, sets)
    memset(matcher.owners, matcher.sets, coset.count)
    for a in range(matcher.sets):
        reduced = matcher.reduced + a * matcher.stride
        memcpy(reduced, coset.columns, coset.count * sizeof(uint64_t))
        reduced[coset.count] = coset.target
        room = (left + sets - a - 1) // (sets - a) if sets else 0
        taken = 0
        for t in range(coset.count):
            if not room:
                break
            column = reduced[t]
            if matcher.owners[t] == matcher.sets and column & ~taken:
                place = lowest_bit(column & ~taken)
                clear_bit(reduced, coset.count + 1, place, column ^ one << place)
                taken |= one << place
                matcher.owners[t] = a
                room -= 1
                left -= 1
        matcher.free_bits[a] = taken
    return left


cdef bint count_by_matching(Kernel kernel, Matcher* matcher, const Coset* coset, int most, const Method* method,
                            double weighing, uint64_t* counts) noexcept nogil:
    """Count the sets of each size, or return ``False`` if weighing the dual words in so many nanoseconds is better."""
    if weighing < method.nanoseconds:
        return False
    cdef int a, left = deal_columns(matcher, coset, method.sets)
    cdef double nanoseconds = method.nanoseconds
    # A set that escaped would have at most `inside` columns in all free sets together, and so fewer than `most` in all.
    cdef int inside = most - 1 - left
    if inside < 0:
        matcher.sets, matcher.outside[0] = 1, most
    else:
        for a in range(matcher.sets):
            matcher.outside[a] = most - 1 - inside // matcher.sets - (a < inside % matcher.sets)
    for a in range(min(left, most) if method.sets else 0):
        nanoseconds *= 3
    if weighing < nanoseconds or matcher.outside[matcher.sets - 1] > MATCHED:
        return False
    matcher.most, matcher.counts = most, counts
    for a in range(matcher.sets):
        matcher.current = a
        match(kernel, matcher, coset, min(method.stored, (matcher.outside[a] + 1) // 2))
    return True


cdef Sum arrange(Matcher* matcher, const Coset* coset) noexcept nogil:
    """List the columns outside the current free set, with the window in their lowest bits. Return the target."""
    cdef uint64_t* reduced = matcher.reduced + matcher.current * matcher.stride
    cdef uint64_t free_bits = matcher.free_bits[matcher.current], window = coset.bits & ~free_bits
    cdef int t, owner, width = popcount(window)
    cdef uint32_t tally
    for t in range(coset.count + 1):
        reduced[t] = gathered_bits(reduced[t], window) | gathered_bits(reduced[t], free_bits) << (width & 63)
    matcher.window = gathered_bits(window, window)
    matcher.count = 0
    for t in range(coset.count):
        owner = matcher.owners[t]
        if owner != matcher.current:
            tally = 1 << SIZE | (1 << 4 * owner if owner < matcher.current else 0)
            matcher.columns[matcher.count] = Sum(reduced[t], tally, 0)
            matcher.count += 1
    return Sum(reduced[coset.count], 0, 0)


cdef bint list_tails(Kernel kernel, Matcher* matcher) noexcept nogil:
    """List the sums of up to ``listed`` columns so that those of the last ``j`` columns come first, for every ``j``."""
    cdef size_t* starts = matcher.tail_starts
    cdef size_t index, place = 1
    cdef int size, j
    cdef Sum column
    for size in range(matcher.listed + 1):
        starts[size + 1] = starts[size] + binomial(matcher.count, size)
    cdef size_t room = starts[matcher.listed + 1] + AHEAD
    if not make_room(kernel, <void**>&matcher.tails, &matcher.tail_bytes, room * sizeof(Sum)):
        return False
    cdef Sum* tails = matcher.tails
    tails[0] = Sum(0, 0, 0)
    for size in range(matcher.listed):
        for j in range(matcher.count):
            column = matcher.columns[matcher.count - 1 - j]
            for index in range(starts[size], starts[size] + binomial(j, size)):
                tails[place] = plus(tails[index], column)
                place += 1
    memset(tails + place, 0, AHEAD * sizeof(Sum))
    return True


cdef bint empty_table(Kernel kernel, Matcher* matcher, size_t sums) noexcept nogil:
    """Make room for so many sums. If there are as many buckets as values of the window, a value is its own hash."""
    cdef int width = popcount(matcher.window), bits = 65 - leading_zeros(sums)
    matcher.factor = SPREAD
    if width <= bits:
        bits = max(1, width)
        matcher.factor = <uint64_t>1 << (64 - bits)
    matcher.shift = 64 - bits
    if sums >> 31:
        kernel.out_of_bounds()
        return False
    if not (make_room(kernel, <void**>&matcher.table, &matcher.table_bytes, sums * sizeof(Sum)) and
            make_room(kernel, <void**>&matcher.buckets, &matcher.bucket_bytes, sizeof(uint32_t) << bits)):
        return False
    memset(matcher.buckets, 0, sizeof(uint32_t) << bits)
    return True


cdef void match(Kernel kernel, Matcher* matcher, const Coset* coset, int stored) noexcept nogil:
    """Try all choices of few enough columns outside the current free set. The table has sums of up to ``stored``."""
    cdef Sum target = arrange(matcher, coset)
    cdef int j, size, outside = min(matcher.outside[matcher.current], matcher.count)
    cdef size_t[MATCHED + 2] starts, filled
    stored = max(0, min(stored, outside - 1))
    cdef int probing = outside - stored
    matcher.listed = max(0, min(<int>LISTED, probing - 1))
    starts[0] = 1
    for size in range(stored + 1):
        starts[size + 1], filled[size] = starts[size] + binomial(matcher.count, size), size == 0
    if not (list_tails(kernel, matcher) and empty_table(kernel, matcher, starts[stored + 1])):
        return
    matcher.table[0] = matcher.table[1] = Sum(0, 0, 0)
    matcher.buckets[0] = 1

    # A choice of fewer than `probing` columns meets the empty sum, which so far is alone in the table.
    for size in range(max(1, probing)):
        probe(kernel, matcher, target, 0, size)
    for j in range(matcher.count - probing + 1 if probing else 0):
        probe(kernel, matcher, plus(target, matcher.columns[j]), j + 1, probing - 1)
        for size in range(stored, 0, -1):
            store(matcher, matcher.columns[j], starts[size - 1], filled[size - 1], starts[size] + filled[size])
            filled[size] += filled[size - 1]
        if halts(kernel, 20 + filled[max(0, stored - 1)]):
            break
    drain(kernel, matcher)


cdef inline void store(Matcher* matcher, Sum column, size_t first, size_t count, uint32_t place) noexcept nogil:
    """Add a column to some sums of the table, and put the results at the heads of their buckets."""
    cdef uint64_t window = matcher.window, factor = matcher.factor
    cdef int shift = matcher.shift
    cdef Sum* table = matcher.table
    cdef uint32_t* buckets = matcher.buckets
    cdef int lane
    cdef size_t last = first + count - 1
    cdef size_t[AHEAD] bucket
    cdef Sum[AHEAD] totals
    while first <= last:
        for lane in range(AHEAD):
            totals[lane] = plus(table[min(first + lane, last)], column)
            bucket[lane] = (totals[lane].bits & window) * factor >> shift
        for lane in range(AHEAD):
            if first <= last:
                totals[lane].link, buckets[bucket[lane]] = buckets[bucket[lane]], place
                table[place] = totals[lane]
                first, place = first + 1, place + 1


cdef void probe(Kernel kernel, Matcher* matcher, Sum base, int first, int size) noexcept nogil:
    """Queue the sums of a base with so many columns from the ``first`` on, if their buckets hold anything."""
    cdef int j
    if size > matcher.listed:
        for j in range(first, matcher.count - size + 1):
            if kernel.halted:
                return
            probe(kernel, matcher, plus(base, matcher.columns[j]), j + 1, size - 1)
        return
    cdef uint64_t window = matcher.window, factor = matcher.factor
    cdef int shift = matcher.shift
    cdef const uint32_t* buckets = matcher.buckets
    cdef const Sum* tails = matcher.tails + matcher.tail_starts[size]
    cdef int lane
    cdef size_t group, run, left = binomial(matcher.count - first, size)
    cdef Sum* end
    cdef uint32_t[AHEAD] links
    while left:
        run, end = min(left, <size_t>QUEUE), matcher.queue + matcher.queued
        for group in range((run + AHEAD - 1) // AHEAD):
            for lane in range(AHEAD):
                links[lane] = buckets[((tails[AHEAD * group + lane].bits ^ base.bits) & window) * factor >> shift]
            for lane in range(AHEAD):
                end[0] = plus(tails[AHEAD * group + lane], base)
                end.link = links[lane]
                # Without a branch: a probe that meets nothing, or lies beyond the run, is overwritten.
                end += (links[lane] != 0) & (AHEAD * group + lane < run)
        matcher.queued = end - matcher.queue
        if matcher.queued >= QUEUE:
            drain(kernel, matcher)
        halts(kernel, run)
        tails += run
        left -= run


cdef void drain(Kernel kernel, Matcher* matcher) noexcept nogil:
    """Try each probe of the queue on the sums that its bucket held when it came. All take one step in each round."""
    cdef const Sum* table = matcher.table
    cdef Sum* queue = matcher.queue
    cdef Sum* end
    cdef Sum[AHEAD] totals
    cdef const Sum* stored
    cdef uint64_t bits, window = matcher.window
    cdef size_t group, count = matcher.queued
    cdef int lane, weight, most = matcher.most
    while count and not halts(kernel, 2 * count):
        end = queue
        memset(queue + count, 0, AHEAD * sizeof(Sum))
        for group in range((count + AHEAD - 1) // AHEAD):
            for lane in range(AHEAD):
                totals[lane] = queue[AHEAD * group + lane]
                stored = table + totals[lane].link
                bits = totals[lane].bits ^ stored.bits
                weight = popcount(bits) + ((totals[lane].tally + stored.tally) >> SIZE)
                if (weight <= most) & (bits & window == 0) and totals[lane].link:
                    count_if_first(matcher, totals[lane].tally + stored.tally, weight)
                totals[lane].link = stored.link
            for lane in range(AHEAD):
                end[0] = totals[lane]
                end += totals[lane].link != 0
        count = end - queue
    matcher.queued = 0


cdef inline void count_if_first(Matcher* matcher, uint32_t tally, int weight) noexcept nogil:
    cdef int earlier
    for earlier in range(matcher.current):
        if weight - <int>(tally >> 4 * earlier & 15) <= matcher.outside[earlier]:
            return
    matcher.counts[weight] += 1
