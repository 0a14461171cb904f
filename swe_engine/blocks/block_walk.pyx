"""
Visiting the words whose entries on some coordinates add up to certain levels. ``stage.py`` describes the input.

A word is a sum of one coset representative from each step of a chain of subgroups. The walk first chooses the few full
steps whose representative is not zero, and then one of every other step. The last is not added: its sum with the word
is weighed entry by entry, until that proves too heavy. Jobs take turns at the nodes of depth ``CUT``, and at each word
that is weighed above that depth.

The representative of a full step alone decides the entry at its pivot. So its level and weight are known before it is
added, and as they come by rising level, the first that is too high ends the step. At the pivot of any other step the
earlier summands have a say, so each of its representatives must be tried, and the level is read off the sum.

A ``choice`` is the number of a representative in the list of all.
"""

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from swe_engine.runtime.kernel cimport Kernel, halts
from swe_engine.words.histogram cimport Histogram

cdef enum:
    CUT = 3
    MINIMUM = 0
    COUNT = 1


cdef struct Node:
    const uint32_t* word
    int64_t level     # on the set, so far
    int64_t weight    # at the pivots of the full steps
    Py_ssize_t depth
    bint is_owned     # by this job, with all nodes below it


@cython.final
cdef class BlockWalk(Kernel):
    cdef const uint32_t[::1] representatives, reduced, starts, origin
    cdef const int64_t[::1] weights, levels, firsts, pivots, set_of, done, orders, factors, bases
    cdef const uint8_t[::1] leaders
    cdef Py_ssize_t length, steps, full, charged, checks
    cdef Py_ssize_t others  # the coordinates before the pivots of the full steps
    cdef int64_t first, last, bound, enough, least_level
    cdef uint64_t share, shares, turn
    cdef int goal
    cdef bint ended, goes_by_leaders
    cdef uint32_t *words, *found, *kept
    cdef int64_t* seen
    cdef size_t kept_size, kept_room
    cdef int64_t best
    cdef Histogram counts
    cdef public uint64_t visited, expected

    def __init__(self, stage, watch):
        super().__init__(watch)
        steps = stage.steps
        self.representatives, self.leaders = steps.representatives, steps.leaders
        self.firsts, self.pivots = steps.firsts, steps.pivots
        self.starts, self.origin, self.set_of = steps.starts, steps.origin, steps.set_of
        self.weights, self.levels, self.reduced = stage.tables
        self.length = len(steps.starts)
        self.steps = len(steps.pivots)
        self.full, self.charged = steps.full, steps.charged
        self.others = self.length - self.full
        self.first, self.last = stage.first, stage.last
        self.bound, self.enough = stage.bound, stage.enough
        self.share, self.shares = stage.share, stage.shares
        self.goal = stage.goal
        self.done = stage.done
        if stage.checks:
            self.orders, self.factors, self.bases = stage.checks
            self.checks = len(self.orders)
        self.goes_by_leaders = self.goal == MINIMUM
        self.least_level = min([self.level_of(step, self.firsts[step]) for step in range(self.full)], default=0)
        self.words = <uint32_t*>self.allocate((self.steps + 2) * self.length, sizeof(uint32_t))
        self.found = self.words + (self.steps + 1) * self.length
        self.seen = <int64_t*>self.allocate(self.done.shape[0], sizeof(int64_t))
        self.counts = Histogram(1, watch)

    def __dealloc__(self):
        free(self.kept)

    def position(self):
        return [(min(self.visited, self.expected), self.expected + 1)]

    def run(self):
        """Return the weights that were found, their counts, and the entries of the words that were kept."""
        cdef Node root = Node(word=&self.origin[0], level=0, weight=0, depth=0, is_owned=self.shares == 1)
        with nogil:
            self.choose_full(0, root)
        self.raise_if_halted()
        entries = (<char*>self.kept)[:self.kept_size * sizeof(uint32_t)] if self.kept_size else b""
        items = [([self.best], 1)] if self.best else self.counts.items()
        return [weight for (weight,), _ in items], [count for _, count in items], entries

    cdef inline size_t index_at(self, Py_ssize_t step, Py_ssize_t choice) noexcept nogil:
        """Return the index of a representative's entry at the pivot of its step."""
        cdef Py_ssize_t t = self.pivots[step]
        return self.starts[t] + self.representatives[choice * self.length + t]

    cdef inline int64_t level_of(self, Py_ssize_t step, Py_ssize_t choice) noexcept nogil:
        return self.levels[self.index_at(step, choice)]

    cdef inline bint is_own_turn(self) noexcept nogil:
        self.turn = self.turn + 1 if self.turn + 1 < self.shares else 0
        return self.turn == self.share

    cdef inline bint enters(self, Node* node, Py_ssize_t choice) noexcept nogil:
        """Add a representative to the word of a node, unless the node is another job's or too heavy."""
        cdef uint32_t* word = self.words + node.depth * self.length
        cdef const uint32_t* added = &self.representatives[choice * self.length]
        cdef Py_ssize_t t
        node.depth += 1
        if not node.is_owned and node.depth == CUT:
            if not self.is_own_turn():
                return False
            node.is_owned = True
        if node.is_owned and node.weight > self.bound:  # the jobs must count the same turns, whatever their bounds
            return False
        for t in range(self.length):
            word[t] = self.reduced[node.word[t] + added[t]]
        node.word = word
        return not halts(self, 10 + self.length)

    cdef void choose_full(self, Py_ssize_t start, Node node) noexcept nogil:
        """Visit a node, and those with more summands from the full steps from ``start`` on."""
        cdef Py_ssize_t step, choice
        cdef Node child
        cdef bint has_other_steps = self.full < self.steps
        cdef bint is_last_summand
        if has_other_steps:
            self.choose_other(self.full, node)
        else:
            self.weigh(node, self.firsts[self.steps])  # with the representative zero
        for step in range(start, self.full):
            for choice in range(self.firsts[step], self.firsts[step + 1]):
                child = node
                child.level += self.level_of(step, choice)
                if child.level > self.last:
                    break
                # A unit turns the first nonzero summand of any word into a leader, and keeps the weight.
                if self.goes_by_leaders and not node.depth and not self.leaders[choice]:
                    continue
                child.weight += self.weights[self.index_at(step, choice)]
                is_last_summand = not has_other_steps and child.level + self.least_level > self.last
                if is_last_summand:
                    self.weigh(child, choice)
                elif self.enters(&child, choice):
                    self.choose_full(step + 1, child)
            if self.ended or halts(self, 5 * (self.firsts[step + 1] - self.firsts[step])):
                return

    cdef void choose_other(self, Py_ssize_t step, Node node) noexcept nogil:
        """Go through all representatives of a step at whose pivot the earlier summands have a say."""
        cdef Py_ssize_t choice, t = self.pivots[step]
        cdef Node child
        cdef bint is_too_low
        if step == self.charged and node.level < self.first:
            return
        for choice in range(self.firsts[step], self.firsts[step + 1]):
            child = node
            if step < self.charged:
                child.level += self.levels[node.word[t] + self.representatives[choice * self.length + t]]
            is_too_low = step + 1 == self.charged and child.level < self.first
            if is_too_low or child.level > self.last:
                continue
            if step + 1 == self.steps:
                self.weigh(child, choice)
            elif self.enters(&child, choice):
                self.choose_other(step + 1, child)
            if self.ended or halts(self, 5):
                return

    cdef inline void weigh(self, Node node, Py_ssize_t choice) noexcept nogil:
        """Record the sum of a node and a last summand, if it is this job's, has a wanted level and is light."""
        cdef const uint32_t* added = &self.representatives[choice * self.length]
        cdef const uint32_t* word = node.word
        cdef const int64_t* weights = &self.weights[0]
        cdef int64_t weight = node.weight
        cdef Py_ssize_t t, start = 0
        if node.level < self.first or not (node.is_owned or self.is_own_turn()):
            return
        self.visited += 1
        while start + 8 <= self.others:  # a test after each entry would cost more than it saves
            for t in range(start, start + 8):
                weight += weights[word[t] + added[t]]
            if weight > self.bound:
                return
            start += 8
        for t in range(start, self.others):
            weight += weights[word[t] + added[t]]
        if 0 < weight <= self.bound:
            for t in range(self.length):
                self.found[t] = self.reduced[word[t] + added[t]]
            self.record(weight)

    cdef bint was_seen(self) noexcept nogil:
        """Return whether the word that was found is within the levels that are done on some set."""
        cdef Py_ssize_t t, number
        for number in range(self.done.shape[0]):
            self.seen[number] = 0
        for t in range(self.length):
            if self.set_of[t] >= 0:
                self.seen[self.set_of[t]] += self.levels[self.found[t]]
        for number in range(self.done.shape[0]):
            if self.seen[number] <= self.done[number]:
                return True
        return False

    cdef bint is_in_subcode(self) noexcept nogil:
        """Return whether the word that was found passes all checks. A digit is below 2^16, and a factor below 2^46."""
        cdef Py_ssize_t check, t, column, width = self.bases.shape[0]
        cdef Py_ssize_t degree = width // self.length
        cdef int64_t index, total
        for check in range(self.checks):
            halts(self, 20 * width)
            total = 0
            for t in range(self.length):
                index = self.found[t] - self.starts[t]
                for column in range(t * degree, (t + 1) * degree):
                    total += index % self.bases[column] * self.factors[check * width + column]
                    total %= self.orders[check]
                    index //= self.bases[column]
            if total:
                return False
        return True

    cdef void record(self, int64_t weight) noexcept nogil:
        cdef uint64_t key = weight
        halts(self, 3 * self.length)
        if self.checks and self.is_in_subcode():
            return
        if self.goal == MINIMUM:
            self.best = weight
            self.bound = weight - 1
            self.ended = weight <= self.enough
            self.kept_size = 0  # this word replaces the one before
        elif self.was_seen():
            return
        else:
            self.counts.add(&key, 1)
        if self.goal != COUNT and self.has_room():
            memcpy(self.kept + self.kept_size, self.found, self.length * sizeof(uint32_t))
            self.kept_size += self.length

    cdef bint has_room(self) noexcept nogil:
        """Make room to keep one more word, and return whether that worked."""
        cdef size_t room = 2 * self.kept_room + self.length
        cdef void* memory
        if self.kept_size + self.length <= self.kept_room:
            return True
        memory = NULL if self.halted else self.resize(self.kept, room * sizeof(uint32_t))
        if memory:
            self.kept, self.kept_room = <uint32_t*>memory, room
        return memory != NULL
