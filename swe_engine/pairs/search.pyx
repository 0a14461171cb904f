"""The part of the search over live pairs that is the same for every ring."""

from math import gcd

from libc.stdint cimport UINT64_MAX

from swe_engine.pairs.trie cimport records, release, reset

from swe_engine.pairs.problem import Classes


cdef struct Stabiliser:
    uint64_t message
    size_t order
    const unsigned char* images


cdef class Search(Kernel):
    """A search that counts into a trie. Subclasses supply the arithmetic in ``visit_root``."""

    def __init__(self, problem, watch=None):
        Kernel.__init__(self, watch)
        problem.check()
        self.length, self.levels = problem.length, len(problem.path)
        self.q = problem.ring.q
        self.swaps = problem.swaps
        self.steering.equations = problem.ring.r
        self.steering.path = <int*>self.allocate(self.levels, sizeof(int))
        self.visited = <uint64_t*>self.allocate(self.levels, sizeof(uint64_t))
        self.loops = <Loop*>self.allocate(self.levels, sizeof(Loop))
        self.witness = <unsigned char*>self.allocate(self.length, 1)
        for step in range(self.levels):
            self.steering.path[step] = problem.path[step]
        for side in range(2):
            self.ranks[side] = self.steering.ranks[side] = <int*>self.allocate(self.levels + 1, sizeof(int))
            for digit, basis in enumerate(problem.bases[side]):
                self.ranks[side][digit] = problem.ring.r * len(basis.pivots)

    def __dealloc__(self):
        release(&self.trie)

    def position(self):
        return [(self.loops[step].done, self.loops[step].turns or 1) for step in range(self.levels)]

    cdef void visit_root(self, uint64_t message) noexcept nogil:
        pass

    def run(self, roots, uint64_t share, uint64_t shares, stabilisers=None):
        """
        Count below each root, taking one of ``shares`` parts of the second step.

        ``roots`` is a pair of arrays, messages and orbit sizes, or a range that numbers the messages whose
        leading digit is 1. ``stabilisers`` has for some messages the group that fixes them, a byte for each image.
        """
        cdef const uint64_t[::1] messages, sizes
        cdef bint numbered = isinstance(roots, range)
        cdef uint64_t index, count, first = 0, stride = 0, message, power, runs, row, leap, run, size = UINT64_MAX, smaller
        cdef size_t a, known = len(stabilisers or ()), most = 1
        cdef Stabiliser* groups = <Stabiliser*>self.allocate(known, sizeof(Stabiliser))
        for a, (message, images) in enumerate((stabilisers or {}).items()):
            if len(images) % self.length or max(images) >= self.length:
                raise ValueError("these are not permutations of the coordinates")
            groups[a] = Stabiliser(message, len(images) // self.length, images)
            most = max(most, groups[a].order)
        if numbered:
            first, stride, count = roots.start, roots.step, len(roots)
        else:
            messages, sizes = roots
            count = messages.shape[0]
        # Neighbouring roots are alike, so only long leaps make the pace so far a fair sample.
        row = min(16 + count // 2048, <uint64_t>1024)    # roots that are taken in a row, for the sake of the cache
        runs = (count + row - 1) // row
        leap = int(runs * 0.618)
        while gcd(leap, runs) != 1:
            leap += 1
        self.shares, self.loops[0] = shares, Loop(0, count)
        orbit_sizes, tries = [], []
        while self.loops[0].done < count:
            smaller = 1 if numbered else 0
            for index in range(0 if numbered else count):
                if smaller < sizes[index] < size:
                    smaller = sizes[index]
            if not smaller:
                raise ValueError("an orbit cannot have this size")
            size, run = smaller, 0
            reset(&self.trie, self, 2)
            with nogil:
                while not self.halted:
                    run = (run + leap) % runs
                    for index in range(run * row, min(count, run * row + row)):
                        if numbered:
                            message, power = first + index * stride, 1
                            while message >= power:
                                message -= power
                                power *= self.q
                            message += power
                        elif sizes[index] == size:
                            message = messages[index]
                        else:
                            continue
                        # Turning the shares spreads the roots that are too small to divide.
                        self.share = (share + index) % shares
                        self.fixing_count = 0
                        for a in range(known):
                            if groups[a].message == message:
                                self.fixing, self.fixing_count = groups[a].images, groups[a].order
                        self.visit_root(message)
                        self.loops[0].done += 1
                    if not run:
                        break
            self.raise_if_halted()
            orbit_sizes.append(size)
            tries.append(records(&self.trie, self.length))
        visited = [self.visited[step] for step in range(self.levels)]
        if max(visited) * most >> 64:
            raise OverflowError("a count of pairs exceeds 64 bits")
        return Classes(visited, self.witness[:self.length], orbit_sizes, tries)
