# The recursion of deletion and contraction on the matroid of a matrix (I | A) over a field.
#
# A minor is held as its A, with `a` rows and `b` columns that are numbered from 1. Row 0 and column 0 have the
# coordinates for which they stand. Deleting the last column is free, and contracting it is one step of elimination.
# A zero column is a loop, and a zero row a coloop. They are taken out, and add to the `nullity` and the `corank`.

cpdef enum:
    OUTSIDE, INSIDE, LOOP, COLOOP

cdef enum:
    SPARE_COLUMNS = 3    # with which a square block nearly always has full rank


cdef class Minors(Kernel):
    """The recursion. A subclass says where it ends."""

    cdef uint64_t p, units
    cdef int degree, height, width, corank, nullity
    cdef uint64_t[64] top    # the coordinates of x^degree
    cdef const uint32_t[::1] logs, powers, successors
    cdef bint has_tables
    cdef size_t stride
    cdef uint64_t* matrix    # and after it those of the open minors
    cdef unsigned char* roles

    def __init__(self, minor, tables, watch):
        Kernel.__init__(self, watch)
        field, rows = minor.rows.ring, minor.rows.lists()
        self.p, self.units, self.degree = field.p, field.q - 1, field.r
        for i in range(self.degree):
            self.top[i] = -field.modulus[i] % field.p
        self.has_tables = tables is not None
        if self.has_tables:
            self.logs, self.powers, self.successors = tables
        self.height, self.width, self.stride = len(rows), len(minor.others), len(minor.others) + 1
        self.corank, self.nullity = minor.corank, minor.nullity
        self.matrix = <uint64_t*>self.allocate((len(rows) + 3)**2 // 2 * self.stride, sizeof(uint64_t))
        self.roles = <unsigned char*>self.allocate(self.height + self.width, 1)
        # The kernel numbers the coordinates from 0, the basis first.
        lines = [[0, *range(self.height, self.height + self.width)], *[[i, *row] for i, row in enumerate(rows)]]
        for i, entry in enumerate([entry for line in lines for entry in line]):
            self.matrix[i] = entry

    cdef uint64_t cross(self, uint64_t w, uint64_t x, uint64_t y, uint64_t z) noexcept nogil:
        """Return ``w x - y z`` in a field without tables."""
        cdef uint64_t[64] xs, zs
        cdef wide[128] sums
        cdef uint64_t p = self.p, result = 0
        cdef int i, j, r = self.degree
        if r == 1:
            return (<wide>w * x + <wide>(p - y) * z) % p
        for i in range(r):
            xs[i], zs[i], sums[i], sums[r + i] = x % p, z % p, 0, 0
            x, z = x // p, z // p
        for i in range(r):
            for j in range(r):
                sums[i + j] += <wide>(w % p) * xs[j] + <wide>(p - y % p) * zs[j]
            w, y = w // p, y // p
        for i in range(2 * r - 2, r - 1, -1):
            x = sums[i] % p
            for j in range(r):
                sums[i - r + j] += <wide>x * self.top[j]
        for i in range(r - 1, -1, -1):
            result = result * p + <uint64_t>(sums[i] % p)
        return result

    cdef void eliminate(self, uint64_t* target, const uint64_t* row, const uint64_t* pivot, int b) noexcept nogil:
        """Write, up to a unit, the first ``b - 1`` entries of a row less the multiple of another that clears entry b."""
        cdef const uint32_t* logs
        cdef const uint32_t* powers
        cdef uint64_t x, y, units = self.units
        cdef int j
        if units == 1:
            for j in range(1, b):
                target[j] = row[j] ^ (pivot[j] & row[b])
        elif not row[b]:
            for j in range(1, b):
                target[j] = row[j]
        elif not self.has_tables:
            for j in range(1, b):
                target[j] = self.cross(row[j], pivot[b], row[b], pivot[j])
        else:
            logs = &self.logs[0]
            x = logs[row[b]] + units - logs[pivot[b]]
            x = min(x, x - units) + logs[self.p - 1]
            powers = &self.powers[min(x, x - units)]
            if self.p == 2:
                for j in range(1, b):
                    target[j] = row[j] ^ powers[logs[pivot[j]]]
                return
            for j in range(1, b):
                x, y = row[j], powers[logs[pivot[j]]]
                target[j] = self.powers[logs[x] + self.successors[logs[y] + units - logs[x]]] if x else y

    cdef int contract(self, uint64_t* minor, const uint64_t* matrix, int a, int b) noexcept nogil:
        """Contract the last column, which then stands for the row of its pivot. Return that, or 0 for a loop."""
        cdef size_t stride = self.stride
        cdef const uint64_t* row
        cdef int i, chosen = a
        while chosen and not matrix[chosen * stride + b]:
            chosen -= 1
        if chosen:
            for i in range(b):
                minor[i] = matrix[i]
            minor[b] = matrix[chosen * stride]
            for i in range(1, a):
                row = matrix + (i + (i >= chosen)) * stride
                self.eliminate(minor + i * stride, row, matrix + chosen * stride, b)
                minor[i * stride], minor[i * stride + b] = row[0], row[b]
        return chosen

    cdef bint ends(self, uint64_t* matrix, int a, int b, int corank, int nullity) noexcept nogil:
        """Deal with a minor without loops and coloops, or else return false. An empty one must be dealt with."""
        return True

    cdef void walk(self, uint64_t* matrix, int a, int b, int corank, int nullity) noexcept nogil:
        cdef size_t stride = self.stride
        cdef uint64_t* minor = matrix + (a + 1) * stride
        cdef int i, j
        for j in range(b, 0, -1):
            i = a
            while i and not matrix[i * stride + j]:
                i -= 1
            if not i:
                self.roles[matrix[j]] = LOOP
                for i in range(a + 1):
                    matrix[i * stride + j] = matrix[i * stride + b]
                b, nullity = b - 1, nullity + 1
        while True:
            for i in range(a, 0, -1):
                j = b
                while j and not matrix[i * stride + j]:
                    j -= 1
                if not j:
                    self.roles[matrix[i * stride]] = COLOOP
                    for j in range(b + 1):
                        matrix[i * stride + j] = matrix[a * stride + j]
                    a, corank = a - 1, corank + 1
            if halts(self, (20 + a * b) * (2 if self.has_tables else 8 * self.degree * self.degree)):
                return
            if self.ends(matrix, a, b, corank, nullity):
                return
            self.contract(minor, matrix, a, b)
            self.roles[matrix[b]] = INSIDE
            self.walk(minor, a - 1, b, corank, nullity)
            self.roles[matrix[b]] = OUTSIDE
            b -= 1

    cdef int start(self, int corank, int nullity) except -1:
        with nogil:
            self.walk(self.matrix, self.height, self.width, corank, nullity)
        return self.raise_if_halted()


cdef class TuttePolynomial(Minors):
    """Counts the bases by their coloops and loops. A minor with one row or one column is uniform."""

    cdef uint64_t* counts

    cdef bint ends(self, uint64_t* matrix, int a, int b, int corank, int nullity) noexcept nogil:
        cdef uint64_t* counts = self.counts + corank * self.stride + nullity
        cdef int i
        if a > 1 and b > 1:
            return False
        counts[0] += a == 0
        for i in range(1, a + 1):
            counts[i * self.stride] += 1
        for i in range(1, b + 1):
            counts[i] += 1
        return True

    def run(self):
        """Return the coefficient of ``x^i y^j`` in row i and column j."""
        cdef int i, j
        self.counts = <uint64_t*>self.allocate((self.height + 1) * self.stride, sizeof(uint64_t))
        self.start(0, 0)
        return [[self.counts[i * self.stride + j] for j in range(self.width + 1)] for i in range(self.height + 1)]


cdef class DeficientSets(Minors):
    """Finds the sets that neither are independent nor span."""

    cdef object take

    cdef bint ends(self, uint64_t* matrix, int a, int b, int corank, int nullity) noexcept nogil:
        if corank and nullity and not a:
            with gil:
                try:
                    self.take(self.roles[:self.height + self.width])
                except BaseException as error:
                    self.halted, self.error = True, error
        return not a

    def run(self, take):
        """Hand over the role of each coordinate in each basis whose loops and coloops lead to such sets."""
        self.take = take
        self.start(self.corank, self.nullity)


cdef class NullitySearch(Minors):
    """Finds for each corank the greatest nullity of a set, by branch and bound."""

    cdef int* best
    cdef int* ranks

    cdef void reach(self, int corank, int nullity) noexcept nogil:
        while corank >= 0 and self.best[corank] < nullity:
            self.best[corank] = nullity
            corank -= 1

    cdef int disjoint_ranks(self, uint64_t* matrix, int a, int b) noexcept nogil:
        """Find the sizes of disjoint independent sets of columns, or of rows if those are more. Return their number."""
        cdef size_t stride = self.stride, down = stride if a <= b else 1, across = 1 if a <= b else stride
        cdef uint64_t* block
        cdef int i, j, rows, columns, few = min(a, b), left = max(a, b), count = 0
        while left:
            block, rows, columns = matrix + (a + 1) * stride, few, min(left, few + SPARE_COLUMNS, self.width)
            for i in range(1, rows + 1):
                for j in range(1, columns + 1):
                    block[i * stride + j] = matrix[i * down + (left - columns + j) * across]
            while rows and columns:
                if self.contract(block + (rows + 1) * stride, block, rows, columns):
                    block, rows = block + (rows + 1) * stride, rows - 1
                columns, left = columns - 1, left - 1
            self.ranks[count] = few - rows
            count += 1
        return count

    cdef bint may_improve(self, int a, int b, int corank, int nullity, int count) noexcept nogil:
        """
        Return whether independent sets with these ranks leave room for a set that beats the best.

        A set of corank x lacks at least ``x - (a - rank)`` members of each, and x of the basis. With the nullity y it
        lacks only ``b + x - y`` coordinates in all. The same holds in the dual.
        """
        cdef int i, x, y, room
        for x in range(1, a):
            y = self.best[corank + x] + 1 - nullity
            room = b - y if a <= b else a - x
            for i in range(count):
                room -= max(0, self.ranks[i] - (a - x if a <= b else b - y))
            if y < b and room >= 0:
                return True
        return False

    cdef bint ends(self, uint64_t* matrix, int a, int b, int corank, int nullity) noexcept nogil:
        cdef int i, count, few = min(a, b)
        self.reach(corank + a, nullity)
        self.reach(corank, nullity + b)    # any other set has a corank below a, and a nullity below b
        if few < 2 or not self.may_improve(a, b, corank, nullity, 0):
            return True
        count = (a + b - 1) // few
        for i in range(count):    # the greatest ranks that there could be, which cost no elimination
            self.ranks[i] = min(few, max(a, b) - i * few)
        if self.may_improve(a, b, corank, nullity, count):
            return False
        return not self.may_improve(a, b, corank, nullity, self.disjoint_ranks(matrix, a, b))

    def run(self, list best):
        """Return nullities that are at least the given ones, which must not rise with the corank."""
        self.best = <int*>self.allocate(len(best), sizeof(int))
        self.ranks = <int*>self.allocate(self.height + self.width, sizeof(int))
        for corank, nullity in enumerate(best):
            self.best[corank] = nullity
        self.start(self.corank, self.nullity)
        return [self.best[corank] for corank in range(len(best))]
