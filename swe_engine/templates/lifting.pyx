"""
Solving polynomial equations over a finite ring by Hensel lifting, one ``Layer`` of digits after the other.

The digits of a linear layer come from Gauss's elimination, and the columns of its matrix are the changes that one step
of one variable makes. Those of any other layer are tried. Solutions are drawn at random, or all listed in turn.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from swe_engine.runtime.kernel cimport Kernel, halts
from swe_engine.runtime.machine cimport wide
from swe_engine.templates.splitmix cimport mixed, next_random


cdef struct Term:
    uint64_t coefficient
    uint32_t first, second


cdef struct Layer:
    uint64_t p
    bint is_linear
    bint has_next             # in a listing: whether the digits have not been tried yet
    Py_ssize_t step_count, unknowns, first_condition, conditions
    Py_ssize_t chain_start    # the layer at which a draw starts again if this one has no solution
    uint64_t* steps
    uint64_t* before          # the coordinates that the earlier layers left
    uint64_t* digits
    uint64_t* system          # a row for each condition: a coefficient for each digit, and then a constant
    Py_ssize_t* pivot_rows    # of each digit; -1 if it is free


cdef inline uint64_t plus_product(uint64_t a, uint64_t b, uint64_t c, uint64_t modulus) noexcept nogil:
    """Return ``a + b c`` modulo a number that exceeds ``b`` and ``c``."""
    if not modulus & (modulus - 1):
        return (a + b * c) & (modulus - 1)
    if modulus >> 31:
        return (a + <wide>b * c) % modulus
    return (a + b * c) % modulus


cdef uint64_t inverse(uint64_t a, uint64_t p) noexcept nogil:
    """Return it modulo a prime, by Fermat's theorem."""
    cdef uint64_t power = 1, exponent = p - 2
    while exponent:
        if exponent & 1:
            power = plus_product(0, power, a, p)
        a = plus_product(0, a, a, p)
        exponent >>= 1
    return power


@cython.final
cdef class Lifting(Kernel):
    cdef object moduli
    cdef uint64_t modulus
    cdef bint sums_fit        # whether a sum of terms may be reduced at its end
    cdef Py_ssize_t degree, variables, size, products, layer_count
    cdef Term* terms
    cdef Py_ssize_t* starts   # of each quadratic among the terms; the products come first
    cdef Layer* layers
    cdef uint64_t* registers
    cdef uint64_t* coordinates    # the ``size`` registers of the variables
    cdef int64_t effort       # that is left for this call, in about nanoseconds
    # A listing
    cdef uint64_t number, stop
    cdef Py_ssize_t depth
    cdef readonly bint is_exhausted

    def __init__(self, equations, watch=None):
        super().__init__(watch)
        self.moduli = equations.moduli
        self.modulus = equations.moduli[0]
        self.degree, self.variables = len(equations.moduli), equations.variables
        self.size = self.degree * self.variables
        self.products, self.layer_count = len(equations.products), len(equations.layers)
        self.registers = self.words(1 + self.size + self.products)
        self.registers[0] = 1
        self.coordinates = self.registers + 1
        self.layers = <Layer*>self.allocate(self.layer_count, sizeof(Layer))
        quadratics = list(equations.products)
        for number, layer in enumerate(equations.layers):
            self.read_layer(number, layer, len(quadratics))
            quadratics += layer.conditions
        self.read_quadratics(quadratics)

    cdef uint64_t* words(self, size_t count) except NULL:
        return <uint64_t*>self.allocate(count, sizeof(uint64_t))

    cdef int read_layer(self, Py_ssize_t number, given, Py_ssize_t first_condition) except -1:
        cdef Layer* layer = &self.layers[number]
        cdef Py_ssize_t i
        layer.p, layer.is_linear = given.p, given.is_linear
        layer.step_count, layer.conditions = len(given.steps), len(given.conditions)
        layer.first_condition = first_condition
        layer.unknowns = layer.step_count * self.variables
        layer.chain_start = self.layers[number - 1].chain_start if layer.is_linear else number
        layer.steps = self.words(layer.step_count * self.degree)
        for i in range(layer.step_count * self.degree):
            layer.steps[i] = given.steps[i // self.degree][i % self.degree]
        layer.before = self.words(self.size)
        layer.digits = self.words(layer.unknowns)
        layer.system = self.words(layer.conditions * (layer.unknowns + 1) if layer.is_linear else 0)
        layer.pivot_rows = <Py_ssize_t*>self.allocate(layer.unknowns, sizeof(Py_ssize_t))
        return 0

    cdef int read_quadratics(self, list quadratics) except -1:
        cdef Py_ssize_t number, at = 0
        lengths = list(map(len, quadratics))
        self.terms = <Term*>self.allocate(sum(lengths), sizeof(Term))
        self.starts = <Py_ssize_t*>self.allocate(len(quadratics) + 1, sizeof(Py_ssize_t))
        for number, quadratic in enumerate(quadratics):
            for term in quadratic:
                self.terms[at].coefficient, self.terms[at].first, self.terms[at].second = term
                at += 1
            self.starts[number + 1] = at
        wraps_well = not self.modulus & (self.modulus - 1)
        self.sums_fit = wraps_well or (max(lengths, default=0) * self.moduli[0] ** 3).bit_length() <= 64
        return 0

    # One layer

    cdef inline bint is_spent(self, int64_t work) noexcept nogil:
        self.effort -= work
        return halts(self, work) or self.effort < 0

    cdef inline uint64_t value(self, Py_ssize_t quadratic) noexcept nogil:
        cdef const uint64_t* registers = self.registers
        cdef const Term* term = self.terms + self.starts[quadratic]
        cdef const Term* end = self.terms + self.starts[quadratic + 1]
        cdef uint64_t product, total = 0
        self.effort -= end - term
        self.budget -= end - term
        if self.sums_fit:
            while term < end:
                total += term.coefficient * registers[term.first] * registers[term.second]
                term += 1
            return plus_product(total, 0, 0, self.modulus)
        while term < end:
            product = plus_product(0, registers[term.first], registers[term.second], self.modulus)
            total = plus_product(total, term.coefficient, product, self.modulus)
            term += 1
        return total

    cdef void multiply(self) noexcept nogil:
        """Bring the registers of the products up to date."""
        cdef Py_ssize_t i
        for i in range(self.products):
            self.coordinates[self.size + i] = self.value(i)

    cdef void write_column(self, Layer* layer, Py_ssize_t column) noexcept nogil:
        """Write the present values of the conditions into the system, less their constants."""
        cdef uint64_t scale = self.modulus // layer.p
        cdef uint64_t* row = layer.system
        cdef Py_ssize_t i
        self.multiply()
        for i in range(layer.conditions):
            row[column] = self.value(layer.first_condition + i) // scale
            if column != layer.unknowns:
                row[column] = plus_product(row[column], layer.p - 1, row[layer.unknowns], layer.p)
            row += layer.unknowns + 1

    cdef void write_system(self, Layer* layer) noexcept nogil:
        cdef Py_ssize_t c, step, v, d = self.degree
        cdef uint64_t* variable
        self.write_column(layer, layer.unknowns)
        for v in range(self.variables):
            variable = self.coordinates + v * d
            for step in range(layer.step_count):
                for c in range(d):
                    variable[c] = plus_product(layer.before[v * d + c], 1, layer.steps[step * d + c], self.modulus)
                self.write_column(layer, v * layer.step_count + step)
            memcpy(variable, layer.before + v * d, d * sizeof(uint64_t))
            if halts(self, layer.conditions * layer.step_count):
                return

    cdef bint is_solvable(self, Layer* layer) noexcept nogil:
        """Reduce the system, one row after the other. A row's first coefficient that is left is its pivot."""
        cdef Py_ssize_t i, other, t, column, width = layer.unknowns + 1
        cdef uint64_t factor, p = layer.p
        cdef uint64_t* row
        cdef uint64_t* target
        for i in range(layer.conditions):
            row = layer.system + i * width
            column = 0
            while column < width and not row[column]:
                column += 1
            if column == width:
                continue
            self.effort -= layer.conditions * width
            if column == layer.unknowns or halts(self, layer.conditions * width):
                return False
            layer.pivot_rows[column] = i
            factor = inverse(row[column], p)
            for t in range(column, width):
                row[t] = plus_product(0, factor, row[t], p)
            for other in range(layer.conditions):
                target = layer.system + other * width
                if other != i and target[column]:
                    factor = p - target[column]
                    for t in range(column, width):
                        target[t] = plus_product(target[t], factor, row[t], p)
        return True

    cdef bint enter(self, Layer* layer) noexcept nogil:
        """Begin a layer above the present coordinates. Return whether any digits may meet its conditions."""
        memcpy(layer.before, self.coordinates, self.size * sizeof(uint64_t))
        memset(layer.digits, 0, layer.unknowns * sizeof(uint64_t))
        memset(layer.pivot_rows, -1, layer.unknowns * sizeof(Py_ssize_t))
        if not layer.is_linear:
            return True
        self.write_system(layer)
        return not self.halted and self.is_solvable(layer)

    cdef void solve_for_pivots(self, Layer* layer) noexcept nogil:
        cdef Py_ssize_t column, t
        cdef const uint64_t* row
        cdef uint64_t total
        for column in range(layer.unknowns):
            if layer.pivot_rows[column] >= 0:
                row = layer.system + layer.pivot_rows[column] * (layer.unknowns + 1)
                total = row[layer.unknowns]
                for t in range(column + 1, layer.unknowns):  # the row is zero at all other pivots
                    total = plus_product(total, row[t], layer.digits[t], layer.p)
                layer.digits[column] = layer.p - total if total else 0

    cdef bint settle(self, Layer* layer) noexcept nogil:
        """Complete the free digits, and add their steps to the variables. Return whether the conditions hold."""
        cdef Py_ssize_t c, i, step, v, d = self.degree, steps = layer.step_count, variables = self.variables
        cdef uint64_t factor, modulus = self.modulus
        cdef uint64_t* values = self.coordinates
        cdef const uint64_t* digits = layer.digits
        if layer.is_linear:
            self.solve_for_pivots(layer)
        memcpy(values, layer.before, self.size * sizeof(uint64_t))
        for step in range(steps):
            for c in range(d):
                factor = layer.steps[step * d + c]
                for v in range(variables if factor else 0):
                    values[v * d + c] = plus_product(values[v * d + c], factor, digits[v * steps + step], modulus)
        if not layer.is_linear:
            self.multiply()
            for i in range(layer.conditions):
                if self.value(layer.first_condition + i):
                    return False
        return True

    # Solutions

    cdef void draw_digits(self, Layer* layer, uint64_t* state) noexcept nogil:
        """Read them off random fractions. Each fraction keeps 32 bits to spare, so that no bias can show."""
        cdef uint64_t p = layer.p, fraction = 0, used = 1ULL << 32
        cdef uint64_t* digits = layer.digits
        cdef wide product
        cdef Py_ssize_t i
        for i in range(layer.unknowns):
            used *= p
            if used >> 32 or p >> 32:
                fraction, used = next_random(state), p
            product = <wide>fraction * p
            digits[i], fraction = product >> 64, <uint64_t>product

    cdef bint draw(self, uint64_t state) noexcept nogil:
        """Leave a random solution in the coordinates, unless the effort runs out."""
        cdef Py_ssize_t depth = 0
        cdef Layer* layer
        memset(self.coordinates, 0, self.size * sizeof(uint64_t))
        while depth < self.layer_count:
            layer = &self.layers[depth]
            if not self.enter(layer):
                depth = layer.chain_start
                memcpy(self.coordinates, self.layers[depth].before, self.size * sizeof(uint64_t))
                continue
            while True:
                if self.is_spent(10 + 3 * layer.unknowns):
                    return False
                self.draw_digits(layer, &state)
                if self.settle(layer):
                    break
            depth += 1
        return True

    cdef bint count_up(self, Layer* layer) noexcept nogil:
        """Go to the next free digits, if there are any."""
        cdef Py_ssize_t i
        for i in reversed(range(layer.unknowns)):
            if layer.pivot_rows[i] < 0:
                layer.digits[i] += 1
                if layer.digits[i] < layer.p:
                    return True
                layer.digits[i] = 0
        return False

    cdef bint list_next(self) noexcept nogil:
        """Leave the next solution in the coordinates, unless there is none or the effort runs out."""
        cdef Layer* layer
        cdef bint holds
        while not self.is_exhausted:
            layer = &self.layers[self.depth]
            if not layer.has_next:
                self.is_exhausted = self.depth == 0
                self.depth -= 1
                continue
            if self.is_spent(10 + 3 * layer.unknowns):
                break
            holds = self.settle(layer)
            layer.has_next = self.count_up(layer)
            if self.depth == 0:
                self.number += 1
                layer.has_next = self.number < self.stop
            if holds and self.depth + 1 == self.layer_count:
                return True
            if holds:
                self.depth += 1
                self.layers[self.depth].has_next = self.enter(&self.layers[self.depth])
        return False

    cdef list indices(self):
        """Return the index of each variable's value."""
        cdef Py_ssize_t c, v
        found = []
        for v in range(self.variables):
            index = 0
            for c in reversed(range(self.degree)):
                index = index * self.moduli[c] + self.coordinates[v * self.degree + c] % self.moduli[c]
            found.append(index)
        return found

    def drawn(self, uint64_t seed, uint64_t start, uint64_t stop, uint64_t turn=0, int64_t effort=INT64_MAX):
        """Return a random solution for each of some numbers. It depends on that, on the seed and on the ``turn``."""
        cdef bint is_found = True
        found = []
        self.effort = effort
        while start < stop and is_found:
            with nogil:
                is_found = self.draw(mixed(mixed(seed + mixed(start)) + turn))
            self.raise_if_halted()
            if is_found:
                found.append(self.indices())
            start += 1
        return found

    def begin(self, uint64_t start, uint64_t stop):
        """Begin to list the solutions whose first layer has the digits of a number from ``start`` up to ``stop``."""
        cdef Layer* first = &self.layers[0]
        cdef Py_ssize_t i
        self.number, self.stop, self.depth, self.is_exhausted = start, stop, 0, False
        memset(self.coordinates, 0, self.size * sizeof(uint64_t))
        self.enter(first)
        first.has_next = start < stop
        for i in reversed(range(first.unknowns)):
            first.digits[i] = start % first.p
            start //= first.p

    def listed(self, Py_ssize_t most, int64_t effort=INT64_MAX):
        """Return the next solutions. There are fewer than ``most`` only at the end of the listing or of the effort."""
        cdef bint is_found = True
        found = []
        self.effort = effort
        while len(found) < most and is_found:
            with nogil:
                is_found = self.list_next()
            self.raise_if_halted()
            if is_found:
                found.append(self.indices())
        return found
