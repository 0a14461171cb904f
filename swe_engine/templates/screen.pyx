"""
Deciding whether a code has a light word, for one candidate of a template after another.

This is the algorithm of Brouwer and Zimmermann, cut down so that it starts within a microsecond. Unit pivots make the
matrix the identity on an *information set*. There a word equals its message, whose weight is its *level*. Once all
messages up to the level ``done`` have been tried, any other word weighs more than ``done`` on that set. So the sum of
``done + 1`` over disjoint sets bounds every word that was not met, and a code is *proved* when that reaches the limit.

A message is a prefix on the later rows plus a *tail* from a table. Neither is written out. The innermost loop compares
their *images* under the ``LaneMap``, one machine word each, which bound the weight outside the set from below. Only a
word that this leaves in doubt is computed and weighed, so a code is *dropped* only for a word that is in it.

If a group of automorphisms permutes the columns of a set, any message can be moved so that its last row is the last of
an orbit: of the orbits that it meets, take the one that ends latest. A unit that changes no weight then makes its
symbol there a *leader*. Only those messages are tried.

Two things spare most of a dear level. A *hunt* tries the low levels of a random information set, as Lee and Brickell
do. It soon meets one of the many images of a light word under the code's symmetry. And over a local ring with the
residue field GF(2), the rows on which a message has units tell where its word has units. Most choices of those rows
give too many, whatever the symbols, and the level is walked *by residues*.

A code is left *open* if its proof would be long, or if it has no basis with unit pivots.
"""

cimport cython
from libc.math cimport pow
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from swe_engine.runtime.kernel cimport Kernel, halts
from swe_engine.runtime.machine cimport wide
from swe_engine.templates.splitmix cimport mixed, next_random

cdef extern from "near.h" nogil:
    size_t swe_near(const void* tails, size_t at, size_t end, uint64_t target, uint64_t tops, uint64_t rest, int most,
                    bint narrow)

cdef enum:
    MAX_SETS = 16
    HUNTED = MAX_SETS         # the number of the set of a hunt
    MOST_HUNTS = 12
    HUNT_SHARE = 16           # hunts get one part in so many of the words of the next level
    MAX_LEVEL = 127
    MAX_TAILS = 1 << 14
    MAX_LIFTS = 1 << 11
    LIFTING_COST = 150        # in words, of a support that passes, beside its lifts
    MAX_SUMMED = 3
    PROOF_EFFORT = 1 << 23    # in words; beyond a few milliseconds the full search for light words is faster
    FILTER_EFFORT = 1 << 16   # for a code that cannot be proved here
    SPARE_TAILS = 32          # which the vectors of swe_near may read

cdef enum Verdict:
    DROPPED, OPEN, PROVED


cdef packed struct Origin:  # symbol = earlier + generator, so the symbol is a generator itself if `earlier` is 0
    uint8_t symbol, earlier, generator


cdef struct Lanes:  # the masks of an image, for a whole machine word
    uint64_t used, bottoms, tops
    uint64_t bias         # in each lane, what the modulus lacks to reach the top bit
    uint64_t modulus      # 0 if each lane wraps around at a power of 2
    uint64_t gray_bits, field_tops
    int top               # the place of that bit in a lane


cdef struct InformationSet:
    uint8_t* matrix
    int* pivots           # the column of each row
    uint8_t* may_lead     # whether a row may be the last of a message
    int* mapped         # the other columns, as many as fit a machine word
    int mapped_count
    int done, tabled      # the levels that have been searched, and that have tails
    uint64_t* multiples   # the image of each row times each symbol
    uint64_t* tails       # the image of each listed message
    void* coded_tails     # in 32 bits each if the images are narrow
    bint is_narrow
    uint64_t field_tops, field_rest


cdef inline uint64_t plus(const Lanes* lanes, uint64_t x, uint64_t y) noexcept nogil:
    """Add two images lane by lane."""
    if not lanes.modulus:  # the top bits are added apart, so that no carry leaves a lane
        return ((x & ~lanes.tops) + (y & ~lanes.tops)) ^ ((x ^ y) & lanes.tops)
    cdef uint64_t total = x + y
    cdef uint64_t too_large = ((total + lanes.bias) & lanes.tops) >> lanes.top  # 1 in each lane where that is so
    return total - too_large * lanes.modulus


cdef inline uint64_t negative(const Lanes* lanes, uint64_t x) noexcept nogil:
    if not lanes.modulus:
        return plus(lanes, x ^ lanes.used, lanes.bottoms)  # the complement plus 1
    return plus(lanes, lanes.bottoms * lanes.modulus - x, 0)  # adding 0 turns the modulus itself into 0


cdef inline uint64_t coded(const Lanes* lanes, uint64_t x) noexcept nogil:
    """Return the bits in which images are compared: the Gray code of the lanes that have one."""
    return x ^ ((x >> 1) & lanes.gray_bits)


cdef inline Py_ssize_t subsets(Py_ssize_t n, int size) noexcept nogil:
    """Return a binomial coefficient, for a size up to ``MAX_SUMMED``."""
    if size < 2:
        return n if size else 1
    return n * (n - 1) // 2 if size == 2 else n * (n - 1) * (n - 2) // 6


cdef double share_within(int bits, int64_t most) noexcept nogil:
    """Return the share of the words of so many bits that have at most so many ones."""
    cdef double term = pow(0.5, bits), total = 0
    cdef int ones
    for ones in range(min(bits, most) + 1):
        total += term
        term *= <double>(bits - ones) / (ones + 1)
    return total


@cython.final
cdef class Screen(Kernel):
    cdef object problem
    # The ring and the weight
    cdef int size, one, leader_count, width, image_length
    cdef uint64_t mask        # reduces eight symbols at once; 0 if the ring needs its tables
    cdef bint has_parity
    cdef const uint8_t* sums
    cdef const uint8_t* products
    cdef const Origin* origins
    cdef uint8_t[256] negatives, inverses    # a symbol that is no unit has 0 for its inverse
    cdef uint8_t[256] symbols, leaders       # without zero, the lightest first
    cdef int64_t[256] weights
    cdef uint64_t[256] images
    cdef int64_t limit, heaviest, unit
    cdef Lanes lanes
    cdef uint8_t[256] units, others          # the units, leaders first, and the other symbols but zero
    cdef uint8_t[256] unit_steps             # each unit less the first
    cdef int unit_count, leading_units, other_count
    cdef bint[MAX_LEVEL + 1] is_sum_of_others    # whether a level has a message without units, given enough rows
    cdef int64_t unit_weight  # that all units have, if a level can be walked by residues; else 0
    # The template
    cdef Py_ssize_t stride    # the bytes of a row: its length, up to whole machine words
    cdef int height, length, variables, polynomial_count, program_length
    cdef bint self_dual, is_random, is_sifting
    cdef uint64_t seed, start, number, stop
    cdef uint32_t* entries
    cdef uint32_t* orbits
    cdef uint32_t* program
    cdef uint8_t* powers
    cdef uint8_t* values
    cdef uint8_t* evaluated
    # The messages, which are the same for all codes
    cdef double* counts
    cdef int most_tabled
    cdef Py_ssize_t[MAX_LEVEL + 2] starts    # of each level in the list of tails
    cdef uint32_t* heads      # of each tail: its last row times the size of the ring, plus its symbol there
    cdef uint32_t* rests      # the place of the tail without its head; 0 is that of the empty one
    cdef uint32_t* runs       # how many tails of its level have that head
    # The code in hand
    cdef InformationSet[MAX_SETS + 1] sets
    cdef int most_sets, set_count, rows, most_fields, tabled
    cdef bint is_free         # whether each row that is not zero has a unit pivot
    cdef int* owners          # the set of each column, or -1
    cdef int* hunt_owners     # the same during a hunt
    cdef uint8_t* word
    cdef uint8_t* is_met
    cdef uint32_t[MAX_LEVEL + 1] path    # the heads that make up the prefix
    cdef int64_t effort       # that is left for this code
    cdef int64_t wanted       # the bound that proves it: the limit, or one less if no word can weigh that
    cdef double hunted        # the words that its hunts have cost
    cdef uint64_t hunt_state
    # A walk by residues
    cdef int[MAX_LEVEL + 1] support    # the rows on which a message has units, the last one first
    cdef uint8_t* is_in_support
    cdef int support_size, most_units, most_summed
    cdef uint64_t* residues[MAX_SUMMED + 1]    # for each set of so many rows, a bit for each mapped unit of their sum
    cdef int* last_rows[MAX_SUMMED + 1]        # and the last of its rows
    cdef uint64_t* lifts      # the coded images of all choices of those units
    cdef Py_ssize_t lift_count

    def __init__(self, problem, watch=None):
        super().__init__(watch)
        self.problem = problem
        self.limit = problem.limit
        self.self_dual = problem.self_dual
        self.is_random = problem.seed is not None
        self.seed = problem.seed or 0
        self.read_ring(problem)
        self.read_units(problem.leaders)
        self.read_lane_map(problem.lane_map)
        self.read_template(problem.template)
        self.count_messages()
        self.list_tails()
        self.make_room()

    cdef int read_ring(self, problem) except -1:
        cdef int a, b, size = len(problem.weights)
        if size > 256:
            raise ValueError("a symbol must fit a byte")
        if not len(problem.sums) == len(problem.products) == size * size or len(problem.origins) != 3 * (size - 1):
            raise ValueError("these are no tables of a small ring")
        self.size = size
        self.sums, self.products = problem.sums, problem.products
        cdef const uint8_t* origins = problem.origins
        self.origins = <const Origin*>origins
        self.has_parity = problem.has_parity
        self.one = problem.one
        # Z/2 to Z/16, in their own order, need no tables: a product and a sum fit a byte, so eight go at once.
        self.mask = (size - 1) * 0x0101010101010101 if size in (2, 4, 8, 16) else 0
        for a in range(size):
            self.weights[a] = problem.weights[a]
            for b in range(size):
                if not self.sums[a * size + b]:
                    self.negatives[a] = b
                if self.products[a * size + b] == self.one:
                    self.inverses[a] = b
                if self.sums[a * size + b] != (a + b) % size or self.products[a * size + b] != a * b % size:
                    self.mask = 0
        self.heaviest = max(problem.weights)
        self.leader_count = len(problem.leaders)
        for a, b in enumerate(sorted(range(1, size), key=problem.weights.__getitem__)):
            self.symbols[a] = b
        for a, b in enumerate(sorted(problem.leaders, key=problem.weights.__getitem__)):
            self.leaders[a] = b
        return 0

    cdef int read_units(self, leaders) except -1:
        """A walk by residues needs units of one weight. They must be the odd symbols, under a map onto GF(2)."""
        cdef int a, b, level
        cdef bint is_odd, is_walkable = self.size > 2
        for a in [*leaders, *sorted(set(range(1, self.size)) - set(leaders))]:
            if self.inverses[a]:
                self.units[self.unit_count] = a
                self.unit_steps[self.unit_count] = self.sums[a * self.size + self.negatives[self.units[0]]]
                self.unit_count += 1
                self.leading_units += a in leaders
                is_walkable &= self.weights[a] == self.weights[self.one]
            else:
                self.others[self.other_count] = a
                self.other_count += 1
            for b in range(self.size):
                is_odd = (self.inverses[a] > 0) != (self.inverses[b] > 0)
                is_walkable &= is_odd == (self.inverses[self.sums[a * self.size + b]] > 0)
        self.unit_weight = self.weights[self.one] if is_walkable else 0
        self.is_sum_of_others[0] = True
        for level in range(1, MAX_LEVEL + 1):
            for a in range(self.other_count):
                if self.weights[self.others[a]] <= level:
                    self.is_sum_of_others[level] |= self.is_sum_of_others[level - self.weights[self.others[a]]]
        return 0

    cdef int read_lane_map(self, lane_map) except -1:
        """Repeat the masks of one symbol for as many symbols as fit a machine word."""
        self.width = lane_map.width
        self.unit = lane_map.unit
        self.image_length = 64 // lane_map.width
        for a in range(self.size):
            self.images[a] = lane_map.images[a]
        used = 2**(lane_map.width * (64 // lane_map.width)) - 1
        repeated = used // (2**lane_map.width - 1)  # the lowest bit of each symbol
        self.lanes.used = used
        self.lanes.bottoms = lane_map.lane_bottoms * repeated
        self.lanes.tops = lane_map.lane_tops * repeated
        self.lanes.gray_bits = lane_map.gray_bits * repeated
        self.lanes.field_tops = lane_map.field_tops * repeated
        self.lanes.modulus = lane_map.modulus
        self.lanes.top = (lane_map.modulus - 1).bit_length()
        self.lanes.bias = self.lanes.tops - self.lanes.bottoms * self.lanes.modulus
        return 0

    cdef uint32_t* stored(self, numbers) except NULL:
        cdef uint32_t* memory = <uint32_t*>self.allocate(len(numbers), sizeof(uint32_t))
        cdef Py_ssize_t i
        for i, number in enumerate(numbers):
            memory[i] = number
        return memory

    cdef int read_template(self, template) except -1:
        """Store a template, with its polynomials as one list of numbers in which each sum or product has its length."""
        self.height, self.length = template.height, template.length
        self.variables = template.variables
        self.stride = (self.length + 7) // 8 * 8
        self.polynomial_count = len(template.polynomials)
        program = []
        for terms in template.polynomials:
            program.append(len(terms))
            for coefficient, factors in terms:
                program += [coefficient, len(factors)]
                for factor in factors:
                    program += factor
        self.orbits = self.stored(template.orbits)
        self.program_length = len(program)
        self.program = self.stored(program)
        self.entries = self.stored(template.entries)
        powers = b"".join(template.powers)
        self.powers = <uint8_t*>self.allocate(len(powers), 1)
        memcpy(self.powers, <const char*>powers, len(powers))
        return 0

    cdef inline double count(self, int level, int rows) noexcept nogil:
        """Return the number of messages of a level on the first rows. It is exact where it serves as an index."""
        return self.counts[level * (self.height + 1) + rows]

    cdef int count_messages(self) except -1:
        """Fill the table of :meth:`count`. A further row adds the messages that end there, with any nonzero symbol."""
        cdef int level, row, a
        cdef double total
        self.counts = <double*>self.allocate((MAX_LEVEL + 1) * (self.height + 1), sizeof(double))
        for level in range(min(self.limit, MAX_LEVEL + 1)):
            total = 1 if level == 0 else 0  # the empty message
            self.counts[level * (self.height + 1)] = total
            for row in range(self.height):
                for a in range(1, self.size):
                    if self.weights[a] <= level:
                        total += self.count(level - self.weights[a], row)
                self.counts[level * (self.height + 1) + row + 1] = total
        return 0

    cdef int list_tails(self) except -1:
        """
        List the messages of the low levels, each as its last row with its symbol, and the place of the rest.

        Within a level they come by that row, so those on the first rows are a beginning of the list.
        """
        cdef int level, row, a
        cdef Py_ssize_t rest, first, run, at = 1
        self.heads = <uint32_t*>self.allocate(MAX_TAILS, sizeof(uint32_t))
        self.rests = <uint32_t*>self.allocate(MAX_TAILS, sizeof(uint32_t))
        self.runs = <uint32_t*>self.allocate(MAX_TAILS, sizeof(uint32_t))
        self.starts[1] = at
        for level in range(1, min(self.limit, MAX_LEVEL + 1)):
            if at + self.count(level, self.height) > MAX_TAILS:
                break
            for row in range(self.height):
                for a in range(1, self.size):
                    if self.weights[a] > level:
                        continue
                    first = self.starts[level - self.weights[a]]
                    run = <Py_ssize_t>self.count(level - self.weights[a], row)
                    for rest in range(first, first + run):
                        self.heads[at] = row * self.size + a
                        self.rests[at] = rest
                        self.runs[at] = run
                        at += 1
            self.most_tabled = level
            self.starts[level + 1] = at
        return 0

    cdef int make_room(self) except -1:
        cdef InformationSet* each
        cdef Py_ssize_t tails = self.starts[self.most_tabled + 1]
        self.most_sets = max(1, min(MAX_SETS, self.length // max(1, self.height)))
        for number in [*range(self.most_sets), HUNTED]:
            each = &self.sets[<int>number]
            each.matrix = <uint8_t*>self.allocate(self.height, self.stride)
            each.pivots = <int*>self.allocate(self.height, sizeof(int))
            each.may_lead = <uint8_t*>self.allocate(self.height, 1)
            each.mapped = <int*>self.allocate(self.image_length, sizeof(int))
            each.multiples = <uint64_t*>self.allocate(self.height, self.size * sizeof(uint64_t))
            each.tails = <uint64_t*>self.allocate(tails, sizeof(uint64_t))
            each.coded_tails = self.allocate(tails + SPARE_TAILS, sizeof(uint64_t))
        self.owners = <int*>self.allocate(self.length, sizeof(int))
        self.hunt_owners = <int*>self.allocate(self.length, sizeof(int))
        for number in range(MAX_SUMMED + 1):
            if number < 2 or subsets(self.height, number) <= MAX_TAILS:
                self.most_summed = number
                tails = subsets(self.height, number)
                self.residues[<int>number] = <uint64_t*>self.allocate(tails + SPARE_TAILS, sizeof(uint64_t))
                self.last_rows[<int>number] = <int*>self.allocate(tails, sizeof(int))
        self.lifts = <uint64_t*>self.allocate(MAX_LIFTS + SPARE_TAILS, sizeof(uint64_t))
        self.is_in_support = <uint8_t*>self.allocate(self.height, 1)
        self.word = <uint8_t*>self.allocate(self.stride, 1)
        self.is_met = <uint8_t*>self.allocate(self.length, 1)
        self.values = <uint8_t*>self.allocate(self.variables, 1)
        self.evaluated = <uint8_t*>self.allocate(self.polynomial_count, 1)
        return 0

    # The matrix of a candidate

    cdef void choose_values(self) noexcept nogil:
        """Give the variables their values, which depend on nothing but the seed and the number of the candidate."""
        cdef uint64_t state = self.number
        cdef int v
        if self.is_random:
            state = mixed(self.seed + mixed(state))
            for v in range(self.variables):
                self.values[v] = <wide>next_random(&state) * <wide>self.size >> 64  # below the size, with no division
            return
        for v in reversed(range(self.variables)):
            self.values[v] = state % self.size
            state //= self.size

    cdef void evaluate(self) noexcept nogil:
        """Evaluate each distinct polynomial once, and write the matrix into the first set."""
        cdef const uint32_t* step = self.program
        cdef const uint32_t* entries = self.entries
        cdef uint8_t* evaluated = self.evaluated
        cdef uint8_t* matrix = self.sets[0].matrix
        cdef Py_ssize_t i, terms, factors, total, term, variable, exponent, power
        cdef Py_ssize_t size = self.size, n = self.length
        for i in range(self.polynomial_count):
            total = 0
            terms = step[0]
            step += 1
            for _ in range(terms):
                term = step[0]
                factors = step[1]
                step += 2
                for _ in range(factors):
                    variable, exponent = step[0], step[1]
                    power = self.powers[exponent * size + self.values[variable]]
                    term = self.products[term * size + power]
                    step += 2
                total = self.sums[total * size + term]
            evaluated[i] = total
        for _ in range(self.height):
            for i in range(n):
                matrix[i] = evaluated[entries[i]]
            matrix += self.stride
            entries += n

    cdef bint is_self_orthogonal(self) noexcept nogil:
        cdef const uint8_t* matrix = self.sets[0].matrix
        cdef Py_ssize_t a, b, t, product, total, n = self.stride, size = self.size
        for a in range(self.height):
            halts(self, n * (self.height - a))
            for b in range(a, self.height):
                total = 0
                for t in range(n):
                    product = self.products[matrix[a * n + t] * size + matrix[b * n + t]]
                    total = self.sums[total * size + product]
                if total:
                    return False
        return True

    # Information sets

    cdef inline void add_multiple(self, uint8_t* target, const uint8_t* source, uint8_t factor) noexcept nogil:
        cdef const uint8_t* times = self.products + factor * self.size
        cdef const uint8_t* sums = self.sums
        cdef Py_ssize_t t, n = self.length, size = self.size
        cdef uint64_t x, y, mask = self.mask
        if mask:
            for t in range(0, n, 8):
                memcpy(&x, target + t, 8)
                memcpy(&y, source + t, 8)
                x = (x + factor * y) & mask
                memcpy(target + t, &x, 8)
        else:
            for t in range(n):
                target[t] = sums[target[t] * size + times[source[t]]]

    cdef void pivot(self, int number, int row, int column) noexcept nogil:
        """Give a column to a set, by making it a unit vector. Its entry in the row is a unit."""
        cdef uint8_t* matrix = self.sets[number].matrix
        cdef Py_ssize_t a, t, n = self.stride
        cdef bint is_dense = number and self.mask  # then adding zero costs less than a test that is hard to predict
        cdef uint8_t* chosen = matrix + row * n
        cdef int inverse = self.inverses[chosen[column]]
        if inverse != self.one:
            for t in range(n):
                chosen[t] = self.products[inverse * self.size + chosen[t]]
        for a in range(self.rows):
            if (is_dense or matrix[a * n + column]) and a != row:
                self.add_multiple(matrix + a * n, chosen, self.negatives[matrix[a * n + column]])
        halts(self, self.rows * n)
        self.sets[number].pivots[row] = column
        self.owners[column] = number

    cdef int unowned_unit(self, int number, int row) noexcept nogil:
        """Return a column outside all sets in which a row has a unit, or -1."""
        cdef const uint8_t* entries = self.sets[number].matrix + row * self.stride
        cdef int t
        for t in range(self.length):
            if self.owners[t] < 0 and self.inverses[entries[t]]:
                return t
        return -1

    cdef void choose_leading_rows(self, int number) noexcept nogil:
        """Let only the last row of each orbit lead, if the set consists of whole orbits."""
        cdef InformationSet* each = &self.sets[number]
        cdef int t, row
        cdef bint splits_an_orbit
        memset(each.may_lead, True, self.rows)
        if not self.is_free:
            return
        for t in range(self.length):
            splits_an_orbit = (self.owners[t] == number) != (self.owners[self.orbits[t]] == number)
            if splits_an_orbit:
                return
        memset(self.is_met, False, self.length)
        for row in reversed(range(self.rows)):
            each.may_lead[row] = not self.is_met[self.orbits[each.pivots[row]]]
            self.is_met[self.orbits[each.pivots[row]]] = True

    cdef void begin(self, int number) noexcept nogil:
        """Start the search of a set afresh."""
        cdef InformationSet* each = &self.sets[number]
        cdef uint64_t used
        cdef int t
        self.choose_leading_rows(number)
        each.done = each.tabled = each.mapped_count = 0
        for t in range(self.length):
            if self.owners[t] != number and each.mapped_count < self.image_length:
                each.mapped[each.mapped_count] = t
                each.mapped_count += 1
        each.is_narrow = each.mapped_count * self.width <= 32
        (<uint64_t*>each.coded_tails)[0] = 0  # the empty tail, over which the last code may have put a narrow one
        if each.is_narrow:
            used = (<uint64_t>1 << (each.mapped_count * self.width)) - 1
        else:
            used = self.lanes.used
        each.field_tops = used & self.lanes.field_tops
        each.field_rest = used & ~self.lanes.field_tops

    cdef void make_first_set(self) noexcept nogil:
        """Take a pivot in each row that has one, and drop the rows that become zero."""
        cdef InformationSet* first = &self.sets[0]
        cdef Py_ssize_t n = self.stride
        cdef int row, column
        memset(self.owners, -1, self.length * sizeof(int))
        self.rows = self.height
        for row in range(self.height):
            first.pivots[row] = -1
            column = self.unowned_unit(0, row)
            if column >= 0:
                self.pivot(0, row, column)
        self.rows = 0
        self.is_free = True
        for row in range(self.height):
            if first.pivots[row] < 0:
                if not self.weight(first.matrix + row * n):
                    continue
                self.is_free = False
            if row != self.rows:
                memcpy(first.matrix + self.rows * n, first.matrix + row * n, n)
                first.pivots[self.rows] = first.pivots[row]
            self.rows += 1
        self.set_count = 1
        self.begin(0)

    cdef bint borrow(self, int number, int row) noexcept nogil:
        """Find a row its pivot in an earlier set that can do with an unowned column instead."""
        cdef const uint8_t* entries = self.sets[number].matrix + row * self.stride
        cdef int earlier, other, column, substitute
        for earlier in reversed(range(number)):
            for other in range(self.rows):
                column = self.sets[earlier].pivots[other]
                if not self.inverses[entries[column]]:
                    continue
                substitute = self.unowned_unit(earlier, other)
                if substitute >= 0:
                    self.pivot(earlier, other, substitute)
                    self.pivot(number, row, column)
                    self.begin(earlier)
                    return True
        return False

    cdef bint add_set(self) noexcept nogil:
        """Try for one more information set, which shares no column with the others."""
        cdef int row, column, number = self.set_count
        if number == self.most_sets:
            return False
        memcpy(self.sets[number].matrix, self.sets[0].matrix, self.rows * self.stride)
        for row in range(self.rows):
            column = self.unowned_unit(number, row)
            if column >= 0:
                self.pivot(number, row, column)
            elif not self.borrow(number, row):
                return False
        self.begin(number)
        self.set_count += 1
        return True

    # The messages of a level

    cdef inline int64_t weight(self, const uint8_t* word) noexcept nogil:
        cdef int64_t total = 0
        cdef int t
        for t in range(self.length):
            total += self.weights[word[t]]
        return total

    cdef inline void add_head(self, const InformationSet* each, uint32_t head) noexcept nogil:
        """Add to the word in hand the multiple of a row that a head stands for."""
        self.add_multiple(self.word, each.matrix + head // self.size * self.stride, head % self.size)
        self.effort -= self.length
        self.budget -= self.length

    cdef bint is_light(self, const InformationSet* each, int depth, uint32_t tail) noexcept nogil:
        """Weigh the word of the path so far and a tail."""
        cdef int i
        memset(self.word, 0, self.length)
        for i in range(depth + 1):
            self.add_head(each, self.path[i])
        while tail:
            self.add_head(each, self.heads[tail])
            tail = self.rests[tail]
        return 0 < self.weight(self.word) < self.limit

    cdef bint has_light_tail(self, const InformationSet* each, int depth, uint64_t prefix, int level,
                             int rows) noexcept nogil:
        """
        Add to a prefix each tail of a level on the first rows.

        Their sum is the difference of the tail and the negative of the prefix. So it can be light only if the images
        of those two differ in few fields.
        """
        cdef Py_ssize_t at = self.starts[level]
        cdef Py_ssize_t end = at + <Py_ssize_t>self.count(level, rows)
        cdef uint64_t target = coded(&self.lanes, negative(&self.lanes, prefix))
        self.effort -= end - at
        halts(self, end - at)
        while True:
            at = swe_near(each.coded_tails, at, end, target, each.field_tops, each.field_rest, self.most_fields,
                          each.is_narrow)
            if at == end:
                return False
            if self.is_light(each, depth, at):
                return True
            at += 1

    cdef bint has_light_word(self, const InformationSet* each, int depth, uint64_t prefix, int level,
                             int rows) noexcept nogil:
        """Add to a prefix each message of a level on the first rows. Stop early if no effort is left."""
        cdef bint is_leading = depth == 0  # the last row of a message is chosen first
        cdef const uint8_t* symbols = &self.leaders[0] if is_leading else &self.symbols[0]
        cdef int symbol_count = self.leader_count if is_leading else self.size - 1
        cdef int i, row, rest
        cdef uint64_t longer
        for row in reversed(range(rows)):
            if is_leading and not each.may_lead[row]:
                continue
            for i in range(symbol_count):
                if self.weights[symbols[i]] > level:
                    break
                if self.effort < 0 or self.halted:
                    return False
                rest = level - self.weights[symbols[i]]
                if not self.count(rest, row):
                    continue
                self.path[depth] = row * self.size + symbols[i]
                longer = plus(&self.lanes, prefix, each.multiples[self.path[depth]])
                if rest > self.tabled:
                    if self.has_light_word(each, depth + 1, longer, rest, row):
                        return True
                elif self.has_light_tail(each, depth, longer, rest, row):
                    return True
        return False

    cdef uint64_t image_of(self, const InformationSet* each, int row, int symbol) noexcept nogil:
        cdef const uint8_t* times = self.products + symbol * self.size
        cdef const uint8_t* entries = each.matrix + row * self.stride
        cdef uint64_t image = 0
        cdef int t
        for t in reversed(range(each.mapped_count)):
            image = image << self.width | self.images[times[entries[each.mapped[t]]]]
        return image

    cdef void map_multiples(self, InformationSet* each) noexcept nogil:
        """Map each row times the generators of the additive group, and add up the other multiples."""
        cdef Lanes lanes = self.lanes
        cdef const Origin* origin
        cdef uint64_t* multiples
        cdef int row, i
        for row in range(self.rows):
            multiples = each.multiples + row * self.size
            for i in range(self.size - 1):
                origin = &self.origins[i]
                if origin.earlier:
                    multiples[origin.symbol] = plus(&lanes, multiples[origin.earlier], multiples[origin.generator])
                else:
                    multiples[origin.symbol] = self.image_of(each, row, origin.symbol)
        halts(self, self.rows * (self.size + each.mapped_count))

    cdef void map_tails(self, InformationSet* each, int level) noexcept nogil:
        """Fill a level of the table, in the order of :meth:`list_tails`."""
        cdef Lanes lanes = self.lanes
        cdef uint64_t* tails = each.tails
        cdef uint32_t* narrow = <uint32_t*>each.coded_tails
        cdef uint64_t* whole = <uint64_t*>each.coded_tails
        cdef Py_ssize_t i, first, run
        cdef Py_ssize_t start = self.starts[level], at = start
        cdef Py_ssize_t end = start + <Py_ssize_t>self.count(level, self.rows)
        cdef uint64_t head
        while at < end:  # a run of tails has one head
            head = each.multiples[self.heads[at]]
            first = self.rests[at]
            run = self.runs[at]
            for i in range(run):
                tails[at + i] = plus(&lanes, head, tails[first + i])
            at += run
        if each.is_narrow:
            for i in range(start, end):
                narrow[i] = coded(&lanes, tails[i])
        else:
            for i in range(start, end):
                whole[i] = coded(&lanes, tails[i])

    cdef bint next_level_is_light(self, InformationSet* each) noexcept nogil:
        """
        Search the next level of a set.

        A word of a free code weighs ``level`` on the set, so a light one has at most ``wanted - 1 - level`` outside it.
        Each field in which its image is not zero takes a ``unit`` of that. A tail has at most half of the level,
        rounded up, and never all of it.
        """
        cdef int level = each.done + 1
        cdef int64_t outside = self.wanted - 1 - (level if self.is_free else 0)
        if level == 1:
            self.map_multiples(each)
        self.tabled = min(self.most_tabled, level - 1, (level + 1) // 2)
        while each.tabled < self.tabled:
            each.tabled += 1
            self.map_tails(each, each.tabled)
        self.most_fields = min(64, outside // self.unit)
        each.done = level
        return self.has_light_word(each, 0, 0, level, self.rows)

    # A level by residues

    cdef bint is_light_lift(self, const InformationSet* each, int depth, Py_ssize_t lift) noexcept nogil:
        """Weigh the word of the path so far and of the units with a number, as :meth:`list_lifts` counts them."""
        cdef int i
        for i in reversed(range(1, self.support_size)):
            self.path[depth + i] = self.support[i] * self.size + self.units[lift % self.unit_count]
            lift //= self.unit_count
        self.path[depth] = self.support[0] * self.size + self.units[lift]
        return self.is_light(each, depth + self.support_size - 1, 0)

    cdef void list_lifts(self, const InformationSet* each) noexcept nogil:
        """List the images of all choices of units on the support. The leading unit is the highest digit."""
        cdef Lanes lanes = self.lanes
        cdef uint64_t* lifts = self.lifts
        cdef const uint64_t* multiples
        cdef uint64_t step, first = 0
        cdef Py_ssize_t at, count = 1
        cdef int i, u, choices, size = self.support_size
        for i in range(size):
            first = plus(&lanes, first, each.multiples[self.support[i] * self.size + self.units[0]])
        lifts[0] = first
        for i in reversed(range(size)):
            multiples = each.multiples + self.support[i] * self.size
            choices = self.unit_count if i else self.leading_units
            for u in range(1, choices):
                step = multiples[self.unit_steps[u]]
                for at in range(count):
                    lifts[u * count + at] = plus(&lanes, lifts[at], step)
            count *= choices
        for at in range(count):
            lifts[at] = coded(&lanes, lifts[at])
        self.lift_count = count

    cdef bint has_light_lift(self, const InformationSet* each, int depth, uint64_t prefix, int level,
                             int rows) noexcept nogil:
        """Add to a prefix each message of a level that has no units, on the first rows, and then each of the lifts."""
        cdef Py_ssize_t at = 0
        cdef int i, row
        cdef uint64_t image
        if not level:
            self.effort -= 16 + self.lift_count
            halts(self, 16 + self.lift_count)
            image = coded(&self.lanes, negative(&self.lanes, prefix))
            while True:
                at = swe_near(self.lifts, at, self.lift_count, image, each.field_tops, each.field_rest,
                              self.most_fields, False)
                if at == self.lift_count:
                    return False
                if self.is_light_lift(each, depth, at) if self.support_size else self.is_light(each, depth - 1, 0):
                    return True
                at += 1
        for i in range(self.other_count):
            if self.weights[self.others[i]] > level:
                continue
            for row in range(rows):
                if self.effort < 0 or self.halted:
                    return False
                if self.is_in_support[row]:
                    continue
                self.path[depth] = row * self.size + self.others[i]
                image = plus(&self.lanes, prefix, each.multiples[self.path[depth]])
                if self.has_light_lift(each, depth + 1, image, level - self.weights[self.others[i]], row):
                    return True
        return False

    cdef bint has_light_support(self, const InformationSet* each, Py_ssize_t tail, int left) noexcept nogil:
        """Complete the support by the set of so many rows that has this number, and try its lifts."""
        cdef int i, row
        cdef bint is_light
        for i in range(left, 0, -1):
            row = self.last_rows[i][tail]
            tail -= subsets(row, i)
            self.support[self.support_size - i] = row
        for i in range(self.support_size):
            self.is_in_support[self.support[i]] = True
        self.list_lifts(each)
        is_light = self.has_light_lift(each, 0, 0, each.done - self.support_size * self.unit_weight, self.rows)
        for i in range(self.support_size):
            self.is_in_support[self.support[i]] = False
        return is_light

    cdef bint has_light_residue(self, const InformationSet* each, int depth, uint64_t residue, int rows) noexcept nogil:
        """Complete the support in each way on the first rows. Lift it if its word has few enough units."""
        cdef int row, left = self.support_size - depth
        cdef Py_ssize_t end, at = 0
        if left > self.most_summed or (left and not depth):
            for row in range(left - 1, rows):
                if self.effort < 0 or self.halted:
                    return False
                self.support[depth] = row
                if depth or each.may_lead[row]:
                    if self.has_light_residue(each, depth + 1, residue ^ self.residues[1][row], row):
                        return True
            return False
        end = subsets(rows, left)
        self.effort -= 16 + end
        halts(self, 16 + end)
        while True:
            at = swe_near(self.residues[left], at, end, residue, ~0ULL, 0, self.most_units, False)
            if at == end:
                return False
            if self.has_light_support(each, at, left):
                return True
            at += 1

    cdef void sum_residues(self, const InformationSet* each) noexcept nogil:
        """Fill the tables of residues. The sets of a size come by their last row, and then likewise."""
        cdef const uint8_t* entries
        cdef uint64_t residue
        cdef Py_ssize_t i
        cdef int row, size, t
        for row in range(self.rows):
            entries = each.matrix + row * self.stride
            residue = 0
            for t in range(each.mapped_count):
                residue |= <uint64_t>(self.inverses[entries[each.mapped[t]]] > 0) << t
            for size in range(1, self.most_summed + 1):
                for i in range(subsets(row, size - 1)):
                    self.residues[size][subsets(row, size) + i] = self.residues[size - 1][i] ^ residue
                    self.last_rows[size][subsets(row, size) + i] = row

    cdef double share_by_residues(self, const InformationSet* each) noexcept nogil:
        """Return about how much of the work of the next level a walk by residues leaves, or 1 if it cannot serve."""
        cdef int level = each.done + 1
        if not self.unit_weight or not self.is_free or level < 2 * self.unit_weight:
            return 1
        cdef double lifts = pow(self.unit_count, level // self.unit_weight - 1) * self.leading_units
        cdef double passing = share_within(each.mapped_count, (self.wanted - 1 - level) // self.unit_weight)
        cdef double share = (1 + passing * (LIFTING_COST + lifts)) / lifts
        return share if share < 0.6 and lifts <= MAX_LIFTS else 1

    cdef bint is_light_by_residues(self, InformationSet* each) noexcept nogil:
        """Search the next level of a set of a free code. Symmetry moves the last unit of a message to a leading row."""
        cdef int size
        each.done += 1
        self.most_fields = min(64, (self.wanted - 1 - each.done) // self.unit)
        self.most_units = min(64, (self.wanted - 1 - each.done) // self.unit_weight)
        self.sum_residues(each)
        for size in range(min(self.rows, each.done // self.unit_weight) + 1):
            self.support_size = size
            if self.is_sum_of_others[each.done - size * self.unit_weight]:
                if self.has_light_residue(each, 0, 0, self.rows):
                    return True
        return False

    # Hunts

    cdef void move_hunted_set(self) noexcept nogil:
        """Move the pivot of each row to a random unit of that row."""
        cdef InformationSet* each = &self.sets[HUNTED]
        cdef int row, column
        if not self.hunted:
            memcpy(each.matrix, self.sets[0].matrix, self.rows * self.stride)
            self.hunt_state = 0
        memset(self.owners, -1, self.length * sizeof(int))
        for row in range(self.rows):
            column = -1
            while column < 0 or not self.inverses[each.matrix[row * self.stride + column]]:  # its old pivot is one
                column = <wide>next_random(&self.hunt_state) * <wide>self.length >> 64
            self.pivot(HUNTED, row, column)
        self.begin(HUNTED)

    cdef bint hunts_a_word(self, double allowed, double set_cost) noexcept nogil:
        """Hunt in a free code until all its hunts have cost so many words. Each goes as deep as is worth its set."""
        if allowed < self.hunted + set_cost or not self.is_free:
            return False
        cdef double cost = set_cost
        cdef int depth = 0
        cdef int64_t effort = self.effort
        cdef bint is_found = False
        while depth < min(self.limit - 1, MAX_LEVEL) and cost + self.words(depth + 1) <= 5 * set_cost:
            depth += 1
            cost += self.words(depth)
        self.owners, self.hunt_owners = self.hunt_owners, self.owners
        while self.hunted + cost <= min(allowed, MOST_HUNTS * cost) and not (is_found or self.halted):
            self.move_hunted_set()
            self.hunted += cost
            while self.sets[HUNTED].done < depth and not is_found:
                is_found = self.next_level_is_light(&self.sets[HUNTED])
        self.owners, self.hunt_owners = self.hunt_owners, self.owners
        self.effort = effort
        return is_found

    # The verdict

    cdef inline double words(self, int level) noexcept nogil:
        """Return about how many words a level has, up to the units that change no weight."""
        return self.count(level, self.rows) * self.leader_count / (self.size - 1)

    cdef bint has_even_weights(self) noexcept nogil:
        """Return whether the words that generate the additive group have even weights. With a parity, all then have."""
        cdef int row, i
        for i in range(self.size - 1):
            if self.origins[i].earlier:
                continue
            for row in range(self.rows):
                memset(self.word, 0, self.length)
                self.add_head(&self.sets[0], row * self.size + self.origins[i].symbol)
                if self.weight(self.word) & 1:
                    return False
        return True

    cdef InformationSet* shallowest_set(self) noexcept nogil:
        cdef InformationSet* shallowest = &self.sets[0]
        cdef int number
        for number in range(self.set_count):
            if self.sets[number].done < shallowest.done:
                shallowest = &self.sets[number]
        return shallowest

    cdef int64_t least_unseen(self) noexcept nogil:
        """Return a lower bound for a word that has not been met: it exceeds the level that is done on each set."""
        cdef int64_t bound = 0
        cdef int number
        for number in range(self.set_count):
            bound += self.sets[number].done + 1
        return bound

    cdef Verdict search(self) noexcept nogil:
        """
        Walk the next level of the shallowest set, until a word is below the limit or none can be.

        Once a level is dearer than an elimination, try a further set, and then the parity, as either may spare it.
        The sets of a code that is not free miss some words, so such a code is never proved here.
        """
        cdef InformationSet* shallowest
        cdef int level
        cdef double words, share
        cdef double set_cost = <double>self.rows * self.rows * self.length / 4  # of an elimination, in words
        cdef bint has_tried_all
        cdef bint may_add = self.is_free
        cdef bint may_be_even = self.has_parity and self.limit % 2 == 0
        self.effort = PROOF_EFFORT if self.is_free else FILTER_EFFORT
        self.wanted, self.hunted = self.limit, 0
        while True:
            shallowest = self.shallowest_set()
            level = shallowest.done + 1
            has_tried_all = level > self.rows * self.heaviest
            if self.least_unseen() >= self.wanted or has_tried_all:
                return PROVED if self.is_free else OPEN
            if level > MAX_LEVEL:
                return OPEN
            words = self.words(level)
            share = self.share_by_residues(shallowest) if words > 4 * set_cost else 1
            if words > set_cost and may_add:
                may_add = self.add_set()
            elif words > set_cost and may_be_even:
                may_be_even = False
                if self.has_even_weights():  # then no word weighs one less than the limit
                    self.wanted -= 1
            elif self.hunts_a_word(min(words, self.effort) / HUNT_SHARE, set_cost):
                return DROPPED
            elif words * share > self.effort:
                return OPEN
            elif self.is_light_by_residues(shallowest) if share < 1 else self.next_level_is_light(shallowest):
                return DROPPED
            elif self.effort < 0 or self.halted:
                return OPEN

    cdef Verdict judge(self) noexcept nogil:
        self.evaluate()
        if self.self_dual and not self.is_self_orthogonal():
            return DROPPED
        self.make_first_set()
        if not self.rows:
            return DROPPED
        if self.self_dual and self.is_free and 2 * self.rows != self.length:
            return DROPPED
        return self.search()

    def position(self):
        return [] if self.is_sifting else [(self.number - self.start, self.stop - self.start)]

    def run(self, start, stop):
        """Return the values of the candidates that are not dropped, and for each a byte: whether it is proved."""
        return self.survivors(start, stop, NULL)

    def sift(self, candidates):
        """Return the same for some candidates whose values are given, each as bytes."""
        values = b"".join(candidates)
        if len(values) != len(candidates) * self.variables or max(values, default=0) >= self.size:
            raise ValueError("a candidate needs a symbol for each variable")
        return self.survivors(0, len(candidates), values)

    cdef tuple survivors(self, uint64_t start, uint64_t stop, const uint8_t* given):
        cdef Verdict verdict
        cdef int64_t work = 100 + <int64_t>self.height * self.length + self.program_length
        values, proved = bytearray(), bytearray()
        self.start, self.stop = start, stop
        self.number = start
        self.is_sifting = given != NULL
        with nogil:
            while self.number < stop and not halts(self, work):
                if self.is_sifting:
                    memcpy(self.values, given + self.number * self.variables, self.variables)
                else:
                    self.choose_values()
                verdict = self.judge()
                if verdict != DROPPED:
                    with gil:
                        values += self.values[:self.variables]
                        proved += b"\1" if verdict == PROVED else b"\0"
                self.number += 1
        self.raise_if_halted()
        return bytes(values), bytes(proved)
