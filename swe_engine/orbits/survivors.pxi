# The last few lines of a cell over GF(3). The first block holds nearly every orbit, so in a later block it strikes out
# nearly every line, and long before its last element. Solving and marking would go on at the same cost for each element
# and each further target. Once the lines without a mark are few enough, it is cheaper to list them and to form their
# images one by one. The marks come out the same.

cdef enum:
    MARKS_FOR_AN_IMAGE = 10    # that take as long
    MOST_IMAGES = 1 << 18      # that are kept


cdef struct Survivors:
    size_t count
    uint64_t* numbers    # NULL until they are listed
    Trits* images        # of one line under each product of the inner factors, then of the next line


cdef size_t worth_following(const Space* space, const Sieve* sieve) noexcept nogil:
    """Return for how many lines the images take about as long as solving and marking for an element."""
    cdef int solutions = max(0, sieve.dimension + sieve.target_dimension - space.dimension)
    return sieve.dimension + space.places[solutions] // MARKS_FOR_AN_IMAGE


cdef size_t find_survivors(const uint64_t* marks, uint64_t lines, size_t most, uint64_t* numbers) noexcept nogil:
    """Count the lines without a mark, but stop at one more than ``most``. List them too, if there is a list."""
    cdef uint64_t word, spared, number
    cdef size_t count = 0
    for word in range(lines // 64 + 1):
        spared = ~marks[word]
        while spared:
            number = 64 * word + lowest_bit(spared)
            if number >= lines or count > most:
                return count
            if numbers:
                numbers[count] = number
            count += 1
            spared &= spared - 1
    return count


cdef void form_images(Lines self, int dimension, Survivors* survivors, const Trits* images,
                      size_t elements) noexcept nogil:
    """Combine the images of the offset and the source's basis into those of the survivors."""
    cdef size_t index, element
    cdef uint64_t digits
    cdef const Trits* basis
    cdef Trits total
    cdef int a
    for index in range(survivors.count):
        digits = vector_of(&self.space, survivors.numbers[index], Trits(0, 0)).digits
        for element in range(elements):
            basis = images + element * (dimension + 1)
            total = basis[dimension]
            for a in range(dimension):
                if digits >> (2 * a) & 1:
                    total = add_trits(total, basis[a])
                elif digits >> (2 * a) & 2:
                    total = add_trits(total, negated(basis[a]))
            survivors.images[index * elements + element] = total
        if halts(self, 2 * dimension * elements):
            return


cdef bint few_survive(Lines self, const Sieve* sieve, Survivors* survivors, const Trits* images,
                      size_t elements) except -1:
    """
    Return whether to follow single lines into the present target. List them the first time that it is so.

    Marks are never taken back, so that list still holds all survivors at any later target.
    """
    if not sieve.cell:
        return False
    cdef size_t index, count = 0
    cdef size_t most = min(worth_following(&self.space, sieve), MOST_IMAGES // elements)
    cdef uint64_t lines = self.space.places[sieve.dimension]
    if survivors.numbers:
        for index in range(survivors.count):
            if not is_marked(sieve.marks, survivors.numbers[index]):
                count += 1
        return count <= most
    count = find_survivors(sieve.marks, lines, most, NULL)
    if count > most:
        return False
    survivors.numbers = <uint64_t*>self.allocate(count, sizeof(uint64_t))
    survivors.images = <Trits*>self.allocate(count * elements, sizeof(Trits))
    survivors.count = find_survivors(sieve.marks, lines, count, survivors.numbers)
    with nogil:
        form_images(self, sieve.dimension, survivors, images, elements)
    self.raise_if_halted()
    return True


cdef void mark_survivors(Lines self, Sieve* sieve, const Survivors* survivors, const Trits* table, const Trits* images,
                         size_t elements) noexcept nogil:
    """Do what ``mark_ternary`` does, for the listed lines alone."""
    cdef const Space* space = &self.space
    cdef int d = sieve.dimension
    cdef uint64_t number, inside = lowest_trits(sieve.target_dimension)
    cdef Trits x, y, cell = cell_of(space, sieve)
    cdef size_t index, element
    for index in range(survivors.count):
        number = survivors.numbers[index]
        x = vector_of(space, number, cell)
        for element in range(elements):
            if is_marked(sieve.marks, number) or halts(self, 15):
                break
            y = image(space, table, survivors.images[index * elements + element])
            if y.digits > inside:
                continue
            if not sieve.is_own_target:
                mark(sieve.marks, number)
            elif not fixes_all(space, d, table, images + element * (d + 1), cell):
                compare_in_full(self, sieve, Pair(x, y), cell)
    if sieve.is_own_target:
        for element in range(elements):
            if halts(self, 15):
                return
            if fixes_all(space, d, table, images + element * (d + 1), cell):
                sieve.fixing_all += 1
