"""What all kernels share: memory that frees itself, and a way to stop without the GIL."""

from cpython.bytearray cimport PyByteArray_AS_STRING
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY
from libc.stdlib cimport realloc

from swe_engine.runtime.budget import current_budget
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun

cdef enum:
    POLL_NANOSECONDS = 20_000_000
    CACHE_LINE = 64
    UNWATCHED_BYTES = 1 << 24


cdef class Kernel:
    """A loop that runs without the GIL, and halts on a signal, or when its ``watch`` or else the budget raises."""

    def __init__(self, watch=None):
        self.watch = watch
        self.budget = POLL_NANOSECONDS
        self.buffers = []

    def position(self):
        """Return for each open loop, outermost first, the turns that are done and the number of turns."""
        return []

    def check_memory(self, size):
        """Raise if so many bytes are too many."""
        budget = current_budget() if self.watch is None else self.watch.budget
        budget.check_memory(size)

    cdef void* allocate(self, size_t count, size_t size) except NULL:
        """Return zeroed memory that lives as long as the kernel, on cache lines of its own."""
        needed = <object>count * size + 2 * CACHE_LINE
        if needed > UNWATCHED_BYTES:
            self.check_memory(needed)
        buffer = bytearray(needed)
        self.buffers.append(buffer)
        cdef char* start = PyByteArray_AS_STRING(buffer)
        return start + (CACHE_LINE - <size_t>start % CACHE_LINE)

    cdef void* resize(self, void* memory, size_t size) noexcept nogil:
        """Return ``realloc`` of memory that the caller frees, or halt and return ``NULL``."""
        if size > UNWATCHED_BYTES:
            with gil:
                try:
                    self.check_memory(size)
                except BaseException as error:
                    self.halted, self.error = True, error
                    return NULL
        memory = realloc(memory, size)
        if not memory:
            with gil:
                self.halted, self.error = True, MemoryError("no memory is left for the counters")
        return memory

    cdef void poll(self) noexcept nogil:
        self.budget = POLL_NANOSECONDS
        with gil:
            try:
                PyErr_CheckSignals()
                if self.watch is None:
                    current_budget().check()
                elif not self.halted:
                    self.watch.check(self.position)
            except BaseException as error:
                self.halted, self.error = True, error

    cdef void out_of_bounds(self) noexcept nogil:
        """Halt at work that the counters cannot number, and that no machine would finish."""
        with gil:
            self.halted, self.error = True, Overrun(Cost(INFINITY), advice="no counter of 64 bits holds its work")

    cdef int raise_if_halted(self) except -1:
        if self.halted:
            raise self.error
        return 0
