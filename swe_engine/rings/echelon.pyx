"""Gauss's elimination over a chain ring."""

from collections import namedtuple

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memmove

from swe_engine.runtime.budget import current_budget

from swe_engine.rings.rows cimport Rows

cdef enum:
    CHECKED_WORDS = 1 << 15  # of a packed matrix; a smaller one is done within 20 ms

Echelon = namedtuple("Echelon", "rows pivots valuations")


cdef int clear(Rows target, Py_ssize_t column, Rows multiples, object place, Rows factors,
               Py_ssize_t number) except -1:
    """Take from each row the multiple of a pivot row that removes its digits from ``place`` on in ``column``."""
    cdef Py_ssize_t a
    cdef uint64_t divisor
    ring = target.ring
    if target.words and target.degree == 1 and factors is None:  # the same over Z/p^m, without Python's integers
        divisor = ring.q**place if place else 1
        for a in range(target.height):
            target.subtract(a, multiples, target.words[a * target.width + column] // divisor)
        return 0
    generator = ring.q**place if ring.shifts_digits() else None
    for a in range(target.height):
        if target.vanishes(a * target.width + column * target.degree, target.degree):
            continue
        entry = target.entry(a, column)
        factor = ring.quotient(entry, place) if generator is None else entry // generator
        target.add_multiple(a, multiples, factor, True)
        if factors is not None:
            factors.put_entry(a, number, factor)
    return 0


cdef object binary_echelon(Rows given):
    """Return the echelon form over GF(2), from rows that are packed into bits."""
    cdef Py_ssize_t a, t, column, top = 0, height = given.height, length = given.length, size = (length + 63) // 64
    cdef bytearray memory = bytearray(8 * (height + 1) * size)
    cdef uint64_t* bits = <uint64_t*><char*>memory
    cdef uint64_t* pivot = bits + height * size
    cdef uint64_t* row
    cdef Rows result
    for a in range(height):
        for t in range(length):
            bits[a * size + (t >> 6)] |= given.words[a * length + t] << (t & 63)
    pivots = []
    for column in range(length):
        a = top
        while a < height and not bits[a * size + (column >> 6)] >> (column & 63) & 1:
            a += 1
        if a == height:
            continue
        memcpy(pivot, bits + a * size, 8 * size)
        memmove(bits + a * size, bits + top * size, 8 * size)
        for a in range(height):
            row = bits + a * size
            if row[column >> 6] >> (column & 63) & 1:
                for t in range(column >> 6, size):
                    row[t] ^= pivot[t]
        memcpy(bits + top * size, pivot, 8 * size)
        pivots.append(column)
        top += 1
        if height * size > CHECKED_WORDS:
            PyErr_CheckSignals()
            current_budget().check()
    result = given.blank(top, length)
    for a in range(top):
        for t in range(length):
            result.words[a * length + t] = bits[a * size + (t >> 6)] >> (t & 63) & 1
    return Echelon(result, pivots, [0] * top)


def echelon(Rows given not None):
    """
    Return generators that depend only on the span of the rows, with their pivot columns and valuations.

    They come by rising valuation, and then from left to right. Each has the generator of its place at its pivot,
    with zeros below it and only lower digits above it.
    """
    if given.words and given.modulus == 2 and given.degree == 1:
        return binary_echelon(given)
    cdef Rows work = given.rows(range(given.height)), scaled, zero = given.blank(1, given.length)
    cdef Py_ssize_t a, column, top = 0, width = given.width
    ring, pivots, valuations = given.ring, [], []
    for place in range(ring.m):
        if work.vanishes(top * width, (work.height - top) * width):
            break
        next_generator = ring.q**(place + 1)
        for column in range(work.length):
            for a in range(top, work.height):
                if not work.vanishes(a * width + column * work.degree, work.degree):
                    if work.entry(a, column) % next_generator:
                        break
            else:
                continue
            scaled = work.blank(1, work.length)
            unit = ring.quotient(work.entry(a, column), place) if place else work.entry(a, column)
            scaled.add_multiple(0, work.multiples(a), 1 if unit == 1 else ring.inverse(unit), False)
            if a != top:
                work.copy(a * width, work, top * width, width)
            work.copy(top * width, zero, 0, width)
            clear(work, column, scaled.multiples(0), place, None, 0)
            work.copy(top * width, scaled, 0, width)
            pivots.append(column)
            valuations.append(place)
            top += 1
    return Echelon(work.rows(range(top)), pivots, valuations)


def divide(Rows words not None, form):
    """Return the least coefficients of the rows of an echelon form in each row of ``words``, and the remainders."""
    cdef Rows generators = form.rows, rest = words.rows(range(words.height))
    cdef Rows factors = words.blank(words.height, generators.height)
    cdef Py_ssize_t a
    if words.length != generators.length or words.ring != generators.ring:
        raise ValueError("these matrices do not fit together")
    for a in range(generators.height):
        clear(rest, form.pivots[a], generators.multiples(a), form.valuations[a], factors, a)
    return factors, rest


def primitive_rows(form):
    """Return the rows of an echelon form, each divided by the generator of its place."""
    cdef Rows rows = form.rows, result = rows.rows(range(rows.height))
    cdef Py_ssize_t a, t
    quotient = rows.ring.quotient
    for a, place in enumerate(form.valuations):
        for t in range(rows.length if place else 0):
            if entry := rows.entry(a, t):
                result.put_entry(a, t, quotient(entry, place))
    return result
