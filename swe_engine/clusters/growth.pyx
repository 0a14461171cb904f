"""The two searches of a Tanner graph. Each returns the moves of a word or none, and the steps that it took."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

from swe_engine.runtime.kernel cimport Kernel, halts


cdef struct Entry:
    int32_t place, value

cdef struct Lists:
    const int32_t* firsts
    const Entry* entries

cdef struct Arc:
    int32_t head, move, back  # the last is the move in the other direction


cdef inline const int32_t* numbers(bytes data):
    return <const int32_t*><const char*>data


cdef inline Lists lists_of(lists):
    return Lists(numbers(lists.firsts), <const Entry*>numbers(lists.entries))


cdef inline void add_entries(uint8_t* values, Lists lists, int move, const uint8_t* table) noexcept nogil:
    """Add the entries of a move to some values, or take them away, by a table with rows of 256."""
    cdef int at
    for at in range(lists.firsts[move], lists.firsts[move + 1]):
        values[lists.entries[at].place] = table[lists.entries[at].value << 8 | values[lists.entries[at].place]]


cdef inline uint64_t hash_of(int check, int value) noexcept nogil:
    """Return what a value at a check adds to the hash of a syndrome, whose highest bits count. Zero adds nothing."""
    cdef uint64_t mixed = (<uint64_t>check + 1) * 0x9E3779B97F4A7C15ULL
    return (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93ULL * value


@cython.final
cdef class Clusters(Kernel):
    """
    A depth-first search for a word within a weight.

    A move is *free* unless its column is taken, or it was tried before at a node above: every word with that move was
    met there. ``slots`` has the column of each free move, and ``spare`` for any other.

    A cluster with room for just one more move is looked up first: ``endings`` has a bit for the hash of each syndrome
    that one move takes to zero.
    """

    cdef object job
    cdef Lists effects, tags
    cdef const int32_t* check_firsts
    cdef const int32_t* check_moves
    cdef const int32_t* weights
    cdef const uint8_t* sums
    cdef const uint8_t* differences
    cdef int symbols, spare, least, widest, tag_count, cut, length, closed_count, shift
    cdef int64_t bound, shares, turn, steps, most_steps
    cdef readonly int64_t met  # clusters of the size at which the jobs take turns
    cdef uint64_t now
    cdef uint64_t* stamps
    cdef uint8_t* endings
    cdef uint8_t* syndrome
    cdef uint8_t* tag_values
    cdef int32_t* slots
    cdef int32_t* closed
    cdef int32_t* path
    cdef int32_t* violated  # the checks of each node of the path, one list after the other

    def __init__(self, job, watch):
        Kernel.__init__(self, watch)
        graph = job.graph
        self.job = job
        self.effects, self.tags = lists_of(graph.effects), lists_of(graph.tags)
        self.check_firsts, self.check_moves = numbers(graph.menders.firsts), numbers(graph.menders.entries)
        self.weights = numbers(graph.weights)
        self.sums, self.differences = <const uint8_t*>numbers(graph.sums), <const uint8_t*>numbers(graph.differences)
        self.symbols, self.spare, self.least, self.widest = graph.symbols, graph.length, graph.least, graph.widest
        self.tag_count, self.bound, self.cut = graph.tag_count, job.bound, job.cut
        self.shares, self.turn, self.most_steps = job.shares, job.share, job.most_steps
        cdef uint64_t key
        cdef const Entry* entry
        cdef int at, move, moves = graph.length * graph.symbols
        deepest = min(graph.length, job.bound // graph.least) + 1
        self.stamps = <uint64_t*>self.allocate(graph.length + 1, sizeof(uint64_t))
        self.syndrome = <uint8_t*>self.allocate(graph.check_count, 1)
        self.tag_values = <uint8_t*>self.allocate(graph.tag_count, 1)
        self.slots = <int32_t*>self.allocate(moves, sizeof(int32_t))
        self.closed = <int32_t*>self.allocate(moves + 1, sizeof(int32_t))
        self.path = <int32_t*>self.allocate(deepest, sizeof(int32_t))
        room = deepest * min(graph.check_count, deepest * graph.widest) + 1
        self.violated = <int32_t*>self.allocate(room, sizeof(int32_t))
        bits = (<object>moves).bit_length() + 7
        self.endings, self.shift = <uint8_t*>self.allocate(1 << bits - 3, 1), 64 - bits
        for move in range(moves):
            self.slots[move] = move // self.symbols
            key = 0
            for at in range(self.effects.firsts[move], self.effects.firsts[move + 1]):
                entry = self.effects.entries + at
                key += hash_of(entry.place, self.differences[entry.value << 8])
            key >>= self.shift
            self.endings[key >> 3] |= 1 << (key & 7)

    cdef bint is_outside(self, int size) noexcept nogil:
        """Return whether the word of the first moves of the path counts."""
        cdef int at, depth
        cdef uint8_t seen = self.tag_count == 0
        for depth in range(size):
            add_entries(self.tag_values, self.tags, self.path[depth], self.sums)
        for depth in range(size):
            for at in range(self.tags.firsts[self.path[depth]], self.tags.firsts[self.path[depth] + 1]):
                seen |= self.tag_values[self.tags.entries[at].place]
                self.tag_values[self.tags.entries[at].place] = 0
        return seen != 0

    cdef inline int check_to_mend(self, const int32_t* checks, int count, int64_t room) noexcept nogil:
        """
        Return the violated check with the fewest free moves, or -1 if no word within ``room`` more weight is left.

        Checks that share no free column need a column each. Such checks are picked greedily, and stamp their columns.
        """
        cdef const int32_t* moves = self.check_moves
        cdef const int32_t* slots = self.slots
        cdef uint64_t* stamps = self.stamps
        cdef int spare = self.spare, number, at, first, end, slot, free, shares, rank, best_rank = 1 << 30, best = -1
        cdef int picked = 0
        self.now += 1
        cdef uint64_t now = self.now
        for number in range(count):
            first, end = self.check_firsts[checks[number]], self.check_firsts[checks[number] + 1]
            free = shares = 0
            for at in range(first, end):
                slot = slots[moves[at]]
                free += slot != spare
                shares |= stamps[slot] == now
            self.steps += end - first
            if not shares:
                room -= self.least
                picked += 1
                if room < 0 or not free:
                    return -1
                for at in range(first, end):
                    stamps[slots[moves[at]]] = now
                stamps[spare] = 0
            rank = 2 * free - shares  # the others stay picked below a check that shares a column
            if rank <= best_rank:
                best_rank, best = rank, checks[number]
        return best if room >= self.least or count == picked else self.check_among_stamped(checks, count)

    cdef inline int check_among_stamped(self, const int32_t* checks, int count) noexcept nogil:
        """Return the same if the picked checks need all the room, so that only stamped columns are left."""
        cdef int number, at, free, fewest = 1 << 30, best = -1
        for number in range(count):
            free = 0
            for at in range(self.check_firsts[checks[number]], self.check_firsts[checks[number] + 1]):
                free += self.stamps[self.slots[self.check_moves[at]]] == self.now
                self.steps += 1
            if free < fewest:
                fewest, best = free, checks[number]
                if free == 1:
                    break
        for at in range(self.check_firsts[best], self.check_firsts[best + 1]):
            if self.stamps[self.slots[self.check_moves[at]]] != self.now:
                self.close(self.check_moves[at])
        return best

    cdef inline bint may_end(self, uint64_t key) noexcept nogil:
        key >>= self.shift
        return self.endings[key >> 3] >> (key & 7) & 1

    cdef inline void close(self, int move) noexcept nogil:
        self.closed[self.closed_count] = move
        self.closed_count += self.slots[move] != self.spare
        self.slots[move] = self.spare

    cdef inline void reopen(self, int count) noexcept nogil:
        """Free the moves that were closed after the first so many."""
        cdef int move
        while self.closed_count > count:
            self.closed_count -= 1
            move = self.closed[self.closed_count]
            self.slots[move] = move if self.symbols == 1 else move // self.symbols

    cdef bint grow(self, int move, int size, int64_t room, int32_t* before, int count, uint64_t key) noexcept nogil:
        """Add a move to a cluster with the violated checks ``before`` and their hash. Return whether to stop."""
        cdef const Entry* first = self.effects.entries + self.effects.firsts[move]
        cdef int width = self.effects.firsts[move + 1] - self.effects.firsts[move]
        cdef uint8_t* syndrome = self.syndrome
        cdef int at, check, value, changed, left = count, kept = 0, closed_count = self.closed_count
        cdef int32_t* checks = before + count
        cdef int64_t steps = self.steps
        room -= self.weights[move]
        self.steps += 8 + width
        for at in range(width):
            value = syndrome[first[at].place]
            changed = self.sums[first[at].value << 8 | value]
            left += (value == 0) - (changed == 0)
            key += hash_of(first[at].place, changed - value)
        if room < 0 or <int64_t>left * self.least > room * self.widest:
            return False
        if left and room - self.least < self.least and not self.may_end(key):
            return False
        self.path[size] = move
        size += 1
        if not left:  # a lightest word outside the subcode holds no other word
            self.length = size if self.is_outside(size) else 0
            return self.length > 0
        if size == self.cut:
            self.met += 1
            self.turn -= 1
            if self.turn >= 0:
                return False
            self.turn = self.shares - 1

        for at in range(width):
            check = first[at].place
            checks[kept] = check
            kept += syndrome[check] == 0
            syndrome[check] = self.sums[first[at].value << 8 | syndrome[check]]
        for at in range(count):
            checks[kept] = before[at]
            kept += syndrome[before[at]] != 0
        value = self.slots[move] * self.symbols
        for at in range(value, value + self.symbols):
            self.close(at)

        check = self.check_to_mend(checks, kept, room)
        if halts(self, 2 * (self.steps - steps)) or self.steps > self.most_steps:
            return True
        if check >= 0:
            for at in range(self.check_firsts[check], self.check_firsts[check + 1]):
                value = self.check_moves[at]
                if self.slots[value] != self.spare:
                    if self.grow(value, size, room, checks, kept, key):
                        return True
                    self.close(value)
        self.reopen(closed_count)
        add_entries(syndrome, self.effects, move, self.differences)
        return False

    def run(self):
        cdef const int32_t* starts = numbers(self.job.starts)
        cdef int number, move, count = len(self.job.starts) // sizeof(int32_t)
        with nogil:
            for number in range(count):
                if starts[number] < 0:
                    for move in range(~starts[number] * self.symbols, (~starts[number] + 1) * self.symbols):
                        self.close(move)
                elif self.grow(starts[number], 0, self.bound, self.violated, 0, 0):
                    break
        self.raise_if_halted()
        return [self.path[number] for number in range(self.length)], self.steps


@cython.final
cdef class Cycles(Kernel):
    """
    A breadth-first search from each of some vertices, without the earlier ones.

    Each vertex gets the tags of its path from the source. An arc that disagrees with those closes a cycle that counts.
    """

    cdef object job
    cdef Lists tags
    cdef const int32_t* firsts
    cdef const Arc* arcs
    cdef const uint8_t* sums
    cdef int tag_count, length
    cdef int64_t most, steps
    cdef int32_t* depths  # -1 before a visit, and -2 for a source that is done
    cdef int32_t* parents
    cdef const Arc** arrivals
    cdef int32_t* queue
    cdef int32_t* cycle
    cdef uint8_t* labels  # of each vertex, and one for an arc
    cdef uint8_t* label

    def __init__(self, job, watch):
        Kernel.__init__(self, watch)
        vertices = job.graph.check_count + 1
        self.job = job
        self.tags, self.tag_count = lists_of(job.graph.tags), job.graph.tag_count
        self.sums = <const uint8_t*>numbers(job.graph.sums)
        self.firsts, self.arcs = numbers(job.arcs.firsts), <const Arc*>numbers(job.arcs.entries)
        self.most = job.graph.length
        self.depths = <int32_t*>self.allocate(vertices, sizeof(int32_t))
        self.parents = <int32_t*>self.allocate(vertices, sizeof(int32_t))
        self.arrivals = <const Arc**>self.allocate(vertices, sizeof(Arc*))
        self.queue = <int32_t*>self.allocate(vertices, sizeof(int32_t))
        self.cycle = <int32_t*>self.allocate(vertices, sizeof(int32_t))
        self.labels = <uint8_t*>self.allocate(vertices + 1, self.tag_count)
        self.label = self.labels + <size_t>vertices * self.tag_count
        memset(self.depths, 255, <size_t>vertices * sizeof(int32_t))

    cdef void keep(self, int tail, const Arc* arc) noexcept nogil:
        """Keep the cycle of an arc and of the paths from where they part."""
        cdef int head = arc.head
        self.cycle[0] = arc.move
        self.length = 1
        while tail != head:
            if self.depths[tail] > self.depths[head]:
                self.cycle[self.length] = self.arrivals[tail].move
                tail = self.parents[tail]
            else:
                self.cycle[self.length] = self.arrivals[head].back
                head = self.parents[head]
            self.length += 1
        self.most = self.length - 1

    cdef void search(self, int source) noexcept nogil:
        cdef size_t size = self.tag_count
        cdef int tail, at, done = 0, count = 1
        cdef const Arc* arc
        cdef uint8_t* label
        cdef bint is_new
        self.queue[0], self.depths[source] = source, 0
        memset(self.labels + source * size, 0, size)
        while done < count and 2 * self.depths[self.queue[done]] < self.most:
            tail = self.queue[done]
            done += 1
            self.steps += self.firsts[tail + 1] - self.firsts[tail]
            for at in range(self.firsts[tail], self.firsts[tail + 1]):
                arc = self.arcs + at
                is_new = self.depths[arc.head] == -1
                if not is_new and self.depths[arc.head] < self.depths[tail]:  # it was seen from its other end
                    continue
                label = self.labels + arc.head * size if is_new else self.label
                memcpy(label, self.labels + tail * size, size)
                add_entries(label, self.tags, arc.move, self.sums)
                if is_new:
                    self.depths[arc.head] = self.depths[tail] + 1
                    self.parents[arc.head], self.arrivals[arc.head] = tail, arc
                    self.queue[count] = arc.head
                    count += 1
                elif self.depths[tail] + self.depths[arc.head] < self.most:
                    if not size or memcmp(label, self.labels + arc.head * size, size):
                        self.keep(tail, arc)
        for at in range(count):
            self.depths[self.queue[at]] = -1

    def run(self):
        cdef const int32_t* sources = numbers(self.job.sources)
        cdef int number, count = len(self.job.sources) // sizeof(int32_t)
        cdef int share = self.job.share, shares = self.job.shares
        cdef int64_t steps
        with nogil:
            for number in range(count):
                steps = self.steps
                if number % shares == share:
                    self.search(sources[number])
                self.depths[sources[number]] = -2
                if halts(self, (self.steps - steps) * (10 + self.tag_count // 16)):
                    break
        self.raise_if_halted()
        return [self.cycle[number] for number in range(self.length)], self.steps
