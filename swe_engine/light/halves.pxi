# The two lists of a match. An entry of a list is the sum of some steps, on some columns, in ``size`` integers.


cdef enum:
    MOST_NODES = 1 << 30


cdef enum:
    # The numbers of a coefficient: its level, the size of the orbit that it leads or 0, and its coordinates.
    LEVEL = 0
    ORBIT = 1
    FACTOR = 2


cdef struct Block:
    # Some entries. Their first integers stand in a row, and the next ones ``stride`` further on.
    uint64_t* entries
    uint64_t* origins  # the head in the upper half, and the place of the tail in the lower
    size_t stride, count, capacity


cdef struct Node:
    # The sum of a step and an earlier node. Node 0 is the empty sum.
    uint32_t step, parent


cdef struct Head:
    uint32_t node
    uint32_t inner  # its step that is nearest to the other half
    uint32_t rest   # the level of its tails
    uint32_t rows   # on how many rows they may lie


@cython.final
cdef class RowMultiples:
    """Each multiple of a row by a coefficient, on the columns that the windows cover. They are numbered row by row."""

    cdef Packing packing
    cdef Py_ssize_t rank, coefficient_count, record_size, count, columns, in_one, digits_in_column
    cdef uint64_t modulus
    cdef const uint64_t* coefficients
    cdef uint64_t* entries  # column by column

    def __init__(self, Sink sink, problem, columns):
        cdef Rows rows = problem.columns.rows.columns(columns)
        coefficients = problem.coefficients(0)
        sink.buffers.append(coefficients)
        self.coefficients = <const uint64_t*><size_t>coefficients.buffer_info()[0]
        self.record_size = FACTOR + rows.degree
        self.coefficient_count = len(coefficients) // self.record_size
        self.rank, self.columns = rows.height, rows.length
        self.count = self.rank * self.coefficient_count
        self.modulus = rows.modulus
        self.digits_in_column = rows.degree
        self.set_packing(digit_bits(rows.ring))
        self.entries = <uint64_t*>sink.allocate(self.count * self.columns, sizeof(uint64_t))
        for row in range(self.rank):
            self.put_row(row, rows.multiples(row))

    cdef void set_packing(self, int bits) noexcept:
        """Make the masks of ``packed.h`` for digits of so many bits."""
        cdef uint64_t digits = 0, columns = 0  # the lowest bit of each
        cdef Py_ssize_t place
        self.packing.digit_bits = bits
        self.packing.column_bits = bits * self.digits_in_column
        self.in_one = 64 // self.packing.column_bits
        for place in range(self.in_one * self.digits_in_column):
            digits |= <uint64_t>1 << (place * bits)
        for place in range(self.in_one):
            columns |= <uint64_t>1 << (place * self.packing.column_bits)
        self.packing.tops = columns << (self.packing.column_bits - 1)
        self.packing.lows = self.packing.tops - columns
        if self.modulus > 2:
            self.packing.guards = digits << (bits - 1)
            self.packing.moduli = digits * self.modulus

    cdef void put_row(self, Py_ssize_t row, Rows multiples) noexcept:
        """Write the steps of a row. Each is the combination of its ``multiples`` by the coordinates of a factor."""
        cdef Py_ssize_t step, t, c, i, degree = self.digits_in_column
        cdef uint64_t digit
        cdef const uint64_t* factor
        for step in range(row * self.coefficient_count, (row + 1) * self.coefficient_count):
            factor = self.coefficient(step) + FACTOR
            for t in range(self.columns):
                for c in range(degree):
                    digit = 0
                    for i in range(degree):
                        digit += factor[i] * multiples.words[i * multiples.width + t * degree + c]
                    digit = digit & 1 if self.modulus == 2 else digit % self.modulus
                    self.entries[t * self.count + step] |= digit << (c * self.packing.digit_bits)

    cdef inline const uint64_t* coefficient(self, uint32_t step) noexcept nogil:
        return self.coefficients + step % <uint32_t>self.coefficient_count * self.record_size

    cdef inline uint32_t row(self, uint32_t step) noexcept nogil:
        return step // <uint32_t>self.coefficient_count

    cdef void pack(self, uint64_t* packed, const Py_ssize_t* order, Py_ssize_t size) noexcept nogil:
        """Write as many columns of an order as fit into ``size`` integers: the first of each step, then the next."""
        cdef Py_ssize_t place, step, shift, count = self.count
        cdef const uint64_t* column
        cdef uint64_t* target
        memset(packed, 0, size * count * sizeof(uint64_t))
        for place in range(min(self.columns, size * self.in_one)):
            column = self.entries + order[place] * count
            target = packed + place // self.in_one * count
            shift = place % self.in_one * self.packing.column_bits
            for step in range(count):
                target[step] |= column[step] << shift


@cython.final
cdef class HalfList:
    """
    The list of the left or the right halves of one level, which is made slice by slice and never held as a whole.

    Here rows are counted from the half's own end. A half is a *head*, which has the steps nearest to the other half,
    plus a *tail* on the rows before those. All tails are tabled, by level and then by their last row, so the tails of
    a head are the beginning of one level. A *slice* has the halves with the same first digits. Those are a linear
    function, so once the tails are sorted by theirs, each head finds its part of a slice in one piece.

    The step nearest to the other half is the *inner* one. In the half that ``leads``, it takes only one coefficient
    of each orbit under the units, so that words are found up to units.
    """

    cdef RowMultiples steps
    cdef bint is_right, leads
    cdef Py_ssize_t size, level, top, tail_level, lowest_tail, digits, slices
    cdef Py_ssize_t node_count, head_count, tail_count
    cdef Py_ssize_t* limits  # by the level of the inner step, on how many rows it may lie
    cdef Py_ssize_t* needed  # by level, on how many rows there are tails
    cdef uint32_t* ends      # by level and row, the end of the tails that lie before that row
    cdef Node* nodes         # first the tails
    cdef Head* heads
    cdef uint64_t* sums      # of the nodes
    cdef uint64_t* sorted    # the tails that some head takes, by level and slice
    cdef uint32_t* order     # the node at each of those places
    cdef uint32_t* starts    # by level and slice, the first place
    cdef uint64_t pattern    # the first digits in the present slice
    cdef Py_ssize_t next_head, taken  # where the slice goes on: at this head, behind so many of its tails

    def __init__(self, Sink sink, RowMultiples steps, half, tail_level, size, digits, bint is_right, bint leads):
        self.steps = steps
        self.is_right, self.leads = is_right, leads
        self.size = size
        self.digits = digits
        self.slices = <object>steps.modulus ** digits
        self.level = half.level
        self.top = len(half.limits) - 1
        self.tail_level = tail_level
        self.lowest_tail = max(0, self.tail_level + 1 - self.top)  # the last step of a head may overshoot so far
        self.limits = <Py_ssize_t*>sink.allocate(self.top + self.tail_level + 2, sizeof(Py_ssize_t))
        self.needed = self.limits + self.top + 1
        for level, limit in enumerate(half.limits):
            self.limits[level] = limit
        self.ends = <uint32_t*>sink.allocate((self.tail_level + 1) * (steps.rank + 1), sizeof(uint32_t))

        self.make_nodes(sink)
        self.sums = <uint64_t*>sink.allocate(self.size * (self.node_count + self.tail_count), sizeof(uint64_t))
        self.sorted = self.sums + self.size * self.node_count
        self.order = <uint32_t*>sink.allocate(self.tail_count + self.buckets() + 1, sizeof(uint32_t))
        self.starts = self.order + self.tail_count

    cdef int make_nodes(self, Sink sink) except -1:
        """Go through heads and tails twice: to count them, while there is no memory to write to, and to write them."""
        self.add_heads(0, self.level, self.steps.rank, 0)
        self.tail_count = self.add_tails()
        if self.tail_count + self.node_count >= MOST_NODES:
            raise Overrun(Cost(math.inf), advice="no counter of 32 bits holds its lists of halves")
        self.nodes = <Node*>sink.allocate(self.tail_count + self.node_count, sizeof(Node))
        self.heads = <Head*>sink.allocate(self.head_count, sizeof(Head))
        self.add_tails()
        self.node_count = self.tail_count
        self.head_count = 0
        self.add_heads(0, self.level, self.steps.rank, 0)
        return 0

    cdef inline Py_ssize_t buckets(self) noexcept nogil:
        return (self.tail_level + 1 - self.lowest_tail) * self.slices

    cdef inline uint32_t first_step(self, Py_ssize_t row) noexcept nogil:
        """Return the step of the first coefficient on a row, which is counted from the half's own end."""
        return (self.steps.rank - 1 - row if self.is_right else row) * self.steps.coefficient_count

    cdef inline uint32_t end(self, Py_ssize_t level, Py_ssize_t row) noexcept nogil:
        """Return the end of the tails of a level that lie before a row. Level 0 has only the empty sum."""
        return self.ends[level * (self.steps.rank + 1) + row] if level else 1

    cdef inline uint32_t start(self, Py_ssize_t level) noexcept nogil:
        return self.end(level, 0) if level else 0

    cdef void add_heads(self, uint32_t node, Py_ssize_t rest, Py_ssize_t rows, uint32_t inner) noexcept:
        """Extend a node on the first rows, until so little of the level is left that tails can supply it."""
        cdef Py_ssize_t row, number, level
        cdef uint32_t step
        cdef const uint64_t* coefficient
        cdef bint is_inner = rest == self.level
        if rest <= self.tail_level:
            if self.heads:
                self.heads[self.head_count] = Head(node, inner, rest, rows)
            self.head_count += 1
            self.needed[rest] = max(self.needed[rest], rows)
            return
        for row in range(rows):
            if self.node_count >= MOST_NODES:
                return
            for number in range(self.steps.coefficient_count):
                coefficient = self.steps.coefficients + number * self.steps.record_size
                level = coefficient[LEVEL]
                if level > rest:
                    break
                if rest - level > row * self.top:  # the rows before it cannot hold what is left
                    continue
                if is_inner:
                    if row >= self.limits[level]:
                        continue
                    if self.leads and not coefficient[ORBIT]:
                        continue
                step = self.first_step(row) + number
                if self.nodes:
                    self.nodes[self.node_count] = Node(step, node)
                self.node_count += 1
                self.add_heads(self.node_count - 1, rest - level, row, step if is_inner else inner)

    cdef Py_ssize_t add_tails(self) noexcept:
        """
        Table the tails that the heads need, and the lower ones that those are made of. Return their number.

        A tail is a step on its last row plus a lower tail before that row, and those are one range of the table.
        """
        cdef Py_ssize_t level, below, row, number, count = 1, source, first, end
        for level in range(self.tail_level, 0, -1):
            for below in range(max(0, level - self.top), level):
                self.needed[below] = max(self.needed[below], self.needed[level] - 1)
        for level in range(1, self.tail_level + 1):
            for row in range(self.needed[level]):
                self.ends[level * (self.steps.rank + 1) + row] = count
                for number in range(self.steps.coefficient_count):
                    below = level - <Py_ssize_t>self.steps.coefficients[number * self.steps.record_size + LEVEL]
                    if below < 0:
                        break
                    first, end = self.start(below), self.end(below, row)
                    if self.nodes:
                        for source in range(first, end):
                            self.nodes[count + source - first] = Node(self.first_step(row) + number, source)
                    count += end - first
                if count >= MOST_NODES:
                    return count
            self.ends[level * (self.steps.rank + 1) + self.needed[level]] = count
        return count

    cdef inline Py_ssize_t slice_of(self, uint64_t first) noexcept nogil:
        """Return the number whose digits are the first ones of an entry."""
        cdef int bits = self.steps.packing.digit_bits
        cdef Py_ssize_t place, number = 0
        if bits == 1:
            return first & (self.slices - 1)
        for place in range(self.digits - 1, -1, -1):
            number = number * self.steps.modulus + ((first >> (place * bits)) & ((1 << bits) - 1))
        return number

    cdef void begin_window(self, const uint64_t* packed) noexcept nogil:
        """Add up heads and tails from the steps as they are packed for a window, and sort the tails into slices."""
        cdef Packing packing = self.steps.packing
        cdef Py_ssize_t i, node, level, bucket
        cdef const uint64_t* steps
        cdef uint64_t* sums
        cdef uint32_t* counts
        cdef uint32_t place = 0
        for i in range(self.size):
            steps = packed + i * self.steps.count
            sums = self.sums + i * self.node_count
            for node in range(1, self.node_count):
                sums[node] = packed_sum(packing, sums[self.nodes[node].parent], steps[self.nodes[node].step])

        # A sort by counting. It keeps the order of the nodes within a slice, on which count_before relies.
        memset(self.starts, 0, (self.buckets() + 1) * sizeof(uint32_t))
        for level in range(self.lowest_tail, self.tail_level + 1):
            counts = self.starts + (level - self.lowest_tail) * self.slices
            for node in range(self.start(level), self.end(level, self.needed[level])):
                counts[self.slice_of(self.sums[node])] += 1
            for bucket in range(self.slices):
                place += counts[bucket]
                counts[bucket] = place
            for node in reversed(range(self.start(level), self.end(level, self.needed[level]))):
                bucket = self.slice_of(self.sums[node])
                counts[bucket] -= 1
                self.order[counts[bucket]] = node
        self.starts[self.buckets()] = place
        for i in range(self.size):
            for node in range(place):
                self.sorted[i * self.tail_count + node] = self.sums[i * self.node_count + self.order[node]]

    cdef void begin_slice(self, Py_ssize_t number) noexcept nogil:
        cdef Py_ssize_t place
        self.pattern = self.next_head = self.taken = 0
        for place in range(self.digits):
            self.pattern |= (number % self.steps.modulus) << (place * self.steps.packing.digit_bits)
            number //= self.steps.modulus

    cdef inline uint32_t count_before(self, uint32_t start, uint32_t count, uint32_t node) noexcept nogil:
        """Return how many tails at some sorted places come before a node, by a bisection without branches."""
        cdef uint32_t low = start, half
        while count > 1:
            half = count // 2
            low += half if self.order[low + half - 1] < node else 0
            count -= half
        if count and self.order[low] < node:
            low += 1
        return low - start

    cdef size_t fill(self, Block* block) noexcept nogil:
        """
        Write the next entries of the slice, and return their number.

        A head needs the tails whose first digits make up the difference to the pattern. Those are one bucket, and the
        ones on the rows that it leaves come first there.
        """
        cdef Packing packing = self.steps.packing
        cdef Head head
        cdef Py_ssize_t i, bucket
        cdef size_t start, count, remaining, n
        cdef uint64_t difference, head_sum, origin
        cdef uint64_t* target
        cdef const uint64_t* tails
        block.count = 0
        while self.next_head < self.head_count and block.count < block.capacity:
            head = self.heads[self.next_head]
            difference = packed_sum(packing, self.pattern, packed_negative(packing, self.sums[head.node]))
            bucket = (head.rest - self.lowest_tail) * self.slices + self.slice_of(difference)
            start = self.starts[bucket]
            remaining = self.count_before(start, self.starts[bucket + 1] - start, self.end(head.rest, head.rows))
            start += self.taken
            remaining -= self.taken
            count = min(remaining, block.capacity - block.count)
            for i in range(self.size):
                head_sum = self.sums[i * self.node_count + head.node]
                target = block.entries + i * block.stride + block.count
                tails = self.sorted + i * self.tail_count + start
                for n in range(count):
                    target[n] = packed_sum(packing, head_sum, tails[n])
            origin = (<uint64_t>self.next_head << 32) + start
            target = block.origins + block.count
            for n in range(count):
                target[n] = origin + n
            block.count += count
            self.taken += count
            if count == remaining:
                self.next_head += 1
                self.taken = 0
        return block.count

    cdef inline uint32_t inner_step(self, uint64_t origin) noexcept nogil:
        return self.heads[origin >> 32].inner

    cdef inline Py_ssize_t write_chain(self, uint32_t node, uint32_t* steps) noexcept nogil:
        cdef Py_ssize_t count = 0
        while node:
            steps[count] = self.nodes[node].step
            node = self.nodes[node].parent
            count += 1
        return count

    cdef Py_ssize_t write_steps(self, uint64_t origin, uint32_t* steps) noexcept nogil:
        """Write the steps of an entry, and return their number."""
        cdef Py_ssize_t count = self.write_chain(self.heads[origin >> 32].node, steps)
        return count + self.write_chain(self.order[<uint32_t>origin], steps + count)
