"""Matrices over a chain ring. Entries come and go as symbols, and are held as coordinates."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from swe_engine.runtime.machine cimport add_row

from array import array

from swe_engine.runtime.budget import current_budget

cdef enum:
    WORK_A_CHECK = 1 << 23   # additions of machine words, which take a few milliseconds
    PYTHON_WORK = 100        # as many take the time of one step on Python's integers
    UNWATCHED_COORDINATES = 1 << 20
    REMEMBERED = 1 << 12     # symbols with their coordinates
    STORED_INTEGERS = 256    # Python has one object for each of these, so a list of them needs only pointers
    INTEGER_BYTES = 32       # of any other integer

cdef Py_ssize_t unchecked_work = 0


cdef int spend(Rows rows, Py_ssize_t coordinates) except -1:
    """Book the work on some coordinates of a matrix, and now and then look for signals and at the budget."""
    global unchecked_work
    unchecked_work += coordinates if rows.words else coordinates * PYTHON_WORK
    if unchecked_work > WORK_A_CHECK:
        unchecked_work = 0
        PyErr_CheckSignals()
        current_budget().check()
    return 0


cdef int check_room(object coordinates, bint are_small) except -1:
    """Raise unless so many machine words, or pointers to integers, fit the budget."""
    if coordinates > UNWATCHED_COORDINATES:
        current_budget().check_allocation(coordinates * (8 if are_small else 8 + INTEGER_BYTES))
    return 0


cdef int make_room(Rows rows, Py_ssize_t height, Py_ssize_t length, bint in_words) except -1:
    if <double>height * length * rows.degree > UNWATCHED_COORDINATES:  # spares a small matrix Python's integers
        check_room(<object>height * length * rows.degree, in_words)
    rows.height, rows.length, rows.width = height, length, length * rows.degree
    if in_words:
        rows.words = <uint64_t*>calloc(height * rows.width + 1, sizeof(uint64_t))
        if not rows.words:
            raise MemoryError("no memory is left for a matrix")
    else:
        rows.big = [0] * (height * rows.width)
    return 0


@cython.final
cdef class Rows:
    """An immutable matrix. Without ``symbols``, which list its entries row by row, it is zero."""

    def __init__(self, ring, Py_ssize_t height, Py_ssize_t length, list symbols=None):
        cdef Py_ssize_t index
        cdef uint64_t word
        cdef dict first_places = {}  # of some symbols, as working out coordinates is slow
        self.ring, self.degree, self.characteristic = ring, ring.degree, ring.characteristic
        in_words = self.characteristic <= 1 << 63 or self.characteristic == 1 << 64
        self.modulus = self.characteristic & ((1 << 64) - 1)
        make_room(self, height, length, in_words)
        if symbols is None:
            return
        if len(symbols) != height * length:
            raise ValueError(f"{len(symbols)} entries do not fill a {height} x {length} matrix")
        for index in range(height * length):
            if self.degree == 1 and self.words:
                word = symbols[index]
                self.words[index] = word % self.modulus if word >= self.modulus > 0 else word
            elif self.words and symbols[index] in first_places:
                self.copy(index * self.degree, self, first_places[symbols[index]], self.degree)
            else:
                self.put_entry(0, index, int(symbols[index]))
                if len(first_places) < REMEMBERED:
                    first_places[symbols[index]] = index * self.degree

    def __dealloc__(self):
        free(self.words)

    def __reduce__(self):
        return Rows, (self.ring, self.height, self.length, self.symbols())

    def __repr__(self):
        return f"Rows({self.ring!r}, {self.height}, {self.length}, {self.symbols()})"

    @staticmethod
    def of(ring, Py_ssize_t length, rows):
        """Return the matrix with these lists of symbols as its rows."""
        check_room(len(rows) * length, True)
        return Rows(ring, len(rows), length, [symbol for row in rows for symbol in row])

    @staticmethod
    def of_sparse(ring, Py_ssize_t length, rows):
        """Return the matrix whose rows have these symbols by their columns, and else zeros."""
        cdef Py_ssize_t a, t
        cdef Rows result = Rows(ring, len(rows), length)
        for a, row in enumerate(rows):
            spend(result, PYTHON_WORK * len(row))
            for t, symbol in row.items():
                if not 0 <= t < length:
                    raise IndexError("there is no such column")
                result.put_entry(a, t, symbol)
        return result

    @staticmethod
    def diagonal(ring, symbols):
        """Return a diagonal matrix."""
        cdef Rows result = Rows(ring, len(symbols), len(symbols))
        for t, symbol in enumerate(symbols):
            result.put_entry(t, t, symbol)
        return result

    cdef Rows blank(self, Py_ssize_t height, Py_ssize_t length):
        cdef Rows result = Rows.__new__(Rows)
        result.ring, result.degree = self.ring, self.degree
        result.characteristic, result.modulus = self.characteristic, self.modulus
        make_room(result, height, length, self.words != NULL)
        return result

    cdef object coordinate(self, Py_ssize_t index):
        return self.words[index] if self.words else self.big[index] % self.characteristic

    cdef int put(self, Py_ssize_t index, object value) except -1:
        if self.words:
            self.words[index] = value % self.characteristic
        else:
            self.big[index] = value
        return 0

    cdef object entry(self, Py_ssize_t row, Py_ssize_t column):
        cdef Py_ssize_t c, start = row * self.width + column * self.degree
        if self.degree == 1:
            return self.coordinate(start)
        if self.vanishes(start, self.degree):
            return 0
        return self.ring.symbol([self.coordinate(start + c) for c in range(self.degree)])

    cdef object remembered_entry(self, Py_ssize_t row, Py_ssize_t column, dict known):
        """Return what :meth:`entry` does, and keep it in ``known`` for later entries with these coordinates."""
        if self.degree == 1 or not self.words:
            return self.entry(row, column)
        key = (<char*>(self.words + row * self.width + column * self.degree))[:self.degree * sizeof(uint64_t)]
        symbol = known.get(key)
        if symbol is None:
            symbol = self.entry(row, column)
            if len(known) < REMEMBERED:
                known[key] = symbol
        return symbol

    cdef int put_entry(self, Py_ssize_t row, Py_ssize_t column, object symbol) except -1:
        cdef Py_ssize_t c, start = row * self.width + column * self.degree
        if self.degree == 1:
            return self.put(start, symbol)
        for c, value in enumerate(self.ring.coordinates(symbol)):
            self.put(start + c, value)
        return 0

    cdef bint vanishes(self, Py_ssize_t start, Py_ssize_t count) except -1:
        cdef Py_ssize_t index
        for index in range(start, start + count):
            if (self.words[index] != 0) if self.words else (self.big[index] != 0 and self.coordinate(index) != 0):
                return False
        return True

    cdef int copy(self, Py_ssize_t start, Rows source, Py_ssize_t source_start, Py_ssize_t count) except -1:
        cdef Py_ssize_t index
        spend(self, count + 8)
        if not self.words:
            for index in range(count):
                self.big[start + index] = source.coordinate(source_start + index)
        elif count == 1:
            self.words[start] = source.words[source_start]
        else:
            memcpy(self.words + start, source.words + source_start, count * sizeof(uint64_t))
        return 0

    cdef Rows multiples(self, Py_ssize_t row):
        """Return the products of a row with the basis of the ring, which :meth:`add_multiple` combines."""
        cdef Rows result = self.blank(self.degree, self.length)
        cdef Py_ssize_t a, b, c, t, source, target
        cdef uint64_t word
        result.copy(0, self, row * self.width, self.width)
        for a in range(1, self.degree):
            for b, terms in enumerate(self.ring.structure[a]):
                spend(self, self.length * len(terms))
                for c, value in terms:
                    word = value if self.words else 0
                    for t in range(self.length):
                        source, target = t * self.degree + b, a * self.width + t * self.degree + c
                        if self.words:
                            add_row(result.words + target, result.words + source, 1, word, self.modulus)
                        else:
                            result.big[target] += value * result.big[source]
        return result

    cdef Rows all_multiples(self):
        """Return those of each row, one below the other."""
        if self.degree == 1:
            return self
        cdef Rows result = self.blank(self.height * self.degree, self.length)
        cdef Py_ssize_t a, size = self.degree * self.width
        for a in range(self.height):
            result.copy(a * size, self.multiples(a), 0, size)
        return result

    cdef int add_multiple(self, Py_ssize_t row, Rows multiples, object factor, bint subtract) except -1:
        cdef Py_ssize_t a, t, start = row * self.width
        cdef uint64_t word
        coordinates = None if self.degree == 1 else self.ring.coordinates(factor)
        for a in range(self.degree):
            value = factor if coordinates is None else coordinates[a]
            if not value:
                continue
            spend(self, self.width + PYTHON_WORK)
            if self.words:
                word = value
                add_row(self.words + start, multiples.words + a * self.width, self.width,
                        self.modulus - word if subtract else word, self.modulus)
                continue
            value = -value if subtract else value
            for t in range(self.width):
                if term := multiples.big[a * self.width + t]:
                    self.big[start + t] += value * term
        return 0

    cdef int subtract(self, Py_ssize_t row, Rows other, uint64_t factor) except -1:
        """Take a multiple of the first row of another matrix from a row, where each entry is one machine word."""
        spend(self, self.width)
        if factor:
            add_row(self.words + row * self.width, other.words, self.width, self.modulus - factor, self.modulus)
        return 0

    def symbols(self):
        """Return all entries, row by row."""
        cdef Py_ssize_t index
        check_room(self.height * self.length, self.ring.size <= STORED_INTEGERS)
        known = {}
        return [self.remembered_entry(0, index, known) for index in range(self.height * self.length)]

    def lists(self):
        """Return the list of symbols of each row."""
        cdef Py_ssize_t a, t
        check_room(self.height * self.length, self.ring.size <= STORED_INTEGERS)
        known = {}
        return [[self.remembered_entry(a, t, known) for t in range(self.length)] for a in range(self.height)]

    def nonzero_count(self):
        """Return the number of nonzero entries."""
        cdef Py_ssize_t index, count = 0
        for index in range(self.height * self.length):
            count += not self.vanishes(index * self.degree, self.degree)
        return count

    def dicts(self):
        """Return the nonzero symbols of each row by their columns."""
        cdef Py_ssize_t a, t
        result, known = [], {}
        for a in range(self.height):
            spend(self, self.width)
            row = {}
            for t in range(self.length):
                if not self.vanishes(a * self.width + t * self.degree, self.degree):
                    row[t] = self.remembered_entry(a, t, known)
            result.append(row)
        return result

    def tuples(self):
        """Return the tuple of symbols of each row."""
        if self.degree > 1 or self.characteristic > 256:
            return list(map(tuple, self.lists()))
        check_room(self.height * self.length, True)
        return list(map(tuple, self.row_keys()))

    def row_keys(self):
        """Return a compact value for each row. Over one ring two rows are equal just if their values are."""
        if self.characteristic > 256:
            return self.tuples()
        cdef Py_ssize_t a, t
        cdef bytearray key = bytearray(self.width)
        cdef unsigned char* digits = key
        result = []
        for a in range(self.height):
            spend(self, self.width + PYTHON_WORK)
            for t in range(self.width):
                digits[t] = self.words[a * self.width + t]
            result.append(digits[:self.width])
        return result

    def additive_rows(self):
        """Return, for each row and each basis element of the ring, the coordinates of their product, entry by entry."""
        cdef Py_ssize_t a, index
        cdef Rows rows = self.all_multiples()
        return [[rows.coordinate(a * rows.width + index) for index in range(rows.width)] for a in range(rows.height)]

    def over(self, ring):
        """Return the matrix with the same digits over another ring, as far as that has places for them."""
        cdef Py_ssize_t index
        cdef Rows result
        if ring is self.ring or ring == self.ring:
            return self
        if not (self.words != NULL and self.degree == ring.degree == 1 and ring.size < 1 << 32):
            return Rows(ring, self.height, self.length, self.reduced(ring.m))
        result = Rows(ring, self.height, self.length)
        for index in range(self.height * self.length):
            result.words[index] = self.words[index] % result.modulus
        return result

    def reduced(self, places):
        """Return all entries modulo a power of ``pi``, row by row."""
        modulus = self.ring.q**places
        return [symbol % modulus for symbol in self.symbols()]

    def is_zero(self):
        """Return whether all entries are zero."""
        return self.vanishes(0, self.height * self.width)

    def rows(self, chosen):
        """Return the rows with these numbers."""
        cdef Py_ssize_t a, row
        cdef Rows result = self.blank(len(chosen), self.length)
        for a, row in enumerate(chosen):
            if not 0 <= row < self.height:
                raise IndexError("there is no such row")
            result.copy(a * self.width, self, row * self.width, self.width)
        return result

    def columns(self, chosen):
        """Return the columns with these numbers."""
        cdef Py_ssize_t a, t, degree = self.degree
        cdef list listed = list(chosen)
        cdef Rows result = self.blank(self.height, len(listed))
        if listed and not 0 <= min(listed) <= max(listed) < self.length:
            raise IndexError("there is no such column")
        numbers = array("q", listed)
        cdef size_t address = numbers.buffer_info()[0]
        cdef const Py_ssize_t* sources = <const Py_ssize_t*>address
        for a in range(self.height):
            if self.words and degree == 1:
                spend(self, result.length)
                for t in range(result.length):
                    result.words[a * result.width + t] = self.words[a * self.width + sources[t]]
                continue
            for t in range(result.length):
                result.copy(a * result.width + t * degree, self, a * self.width + sources[t] * degree, degree)
        return result

    def transpose(self):
        """Return the transpose."""
        cdef Py_ssize_t a, t, degree = self.degree
        cdef Rows result = self.blank(self.length, self.height)
        for a in range(self.height):
            for t in range(self.length):
                result.copy(t * result.width + a * degree, self, a * self.width + t * degree, degree)
        return result

    def stack(self, Rows other not None):
        """Return this matrix with another below it."""
        check_fit(self, other, self.length == other.length)
        cdef Rows result = self.blank(self.height + other.height, self.length)
        result.copy(0, self, 0, self.height * self.width)
        result.copy(self.height * self.width, other, 0, other.height * self.width)
        return result

    def augment(self, Rows other not None):
        """Return this matrix with another to its right."""
        check_fit(self, other, self.height == other.height)
        cdef Rows result = self.blank(self.height, self.length + other.length)
        cdef Py_ssize_t a
        for a in range(self.height):
            result.copy(a * result.width, self, a * self.width, self.width)
            result.copy(a * result.width + self.width, other, a * other.width, other.width)
        return result

    def scaled(self, factors):
        """Return the matrix with each row multiplied by its factor."""
        cdef Rows result = self.blank(self.height, self.length)
        cdef Py_ssize_t a
        check_fit(self, self, len(factors) == self.height)
        for a, factor in enumerate(factors):
            result.add_multiple(a, self.multiples(a), factor, False)
        return result

    def __neg__(self):
        return self.scaled([self.ring.negative(1)] * self.height)

    def __matmul__(self, Rows other not None):
        check_fit(self, other, self.length == other.height)
        cdef Rows multiples, result = self.blank(self.height, other.length)
        cdef Py_ssize_t a, t
        for t in range(self.length):
            multiples = other.multiples(t)
            for a in range(self.height):
                if not self.vanishes(a * self.width + t * self.degree, self.degree):
                    result.add_multiple(a, multiples, self.entry(a, t), False)
            spend(self, self.height)
        return result

    def blocks(self):
        """Return the classes of columns that rows join, each with the numbers of its rows."""
        cdef Py_ssize_t a, t, first, other
        cdef list leaders = list(range(self.length)), firsts = []
        for a in range(self.height):
            first = -1
            for t in range(self.length):
                if not self.vanishes(a * self.width + t * self.degree, self.degree):
                    other = leader(leaders, t)
                    first = other if first < 0 else first
                    leaders[other] = first
            firsts.append(first)
        blocks = {}
        for t in range(self.length):
            blocks.setdefault(leader(leaders, t), ([], []))[0].append(t)
        for a, first in enumerate(firsts):
            if first >= 0:
                blocks[leader(leaders, first)][1].append(a)
        return list(blocks.values())


cdef Py_ssize_t leader(list leaders, Py_ssize_t t) except -1:
    while <Py_ssize_t>leaders[t] != t:
        leaders[t] = leaders[<Py_ssize_t>leaders[t]]
        t = leaders[t]
    return t


cdef int check_fit(Rows first, Rows second, bint sizes_fit) except -1:
    if not sizes_fit or (first.ring is not second.ring and first.ring != second.ring):
        raise ValueError("these matrices do not fit together")
    return 0
