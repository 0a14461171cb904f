"""Every public iterator, stopped at each check of the budget or at a bytecode. It must lose and repeat nothing."""

import sys
from contextlib import contextmanager

from sage.all import GF, PolynomialRing, Zmod, identity_matrix, matrix, polygen

from sage_swe import AdditiveCode, Octacode, RingLinearCode, cyclic_codes, search_codes
from stress.setbacks import Checks

FAILURES = ["interrupt", "overrun"]
NO_CHAIN_RING = Zmod(4)["x"].quotient(polygen(Zmod(4)) ** 2, "u")


def circulant_template(ring, size):
    polynomials = PolynomialRing(ring, size, "a")
    return identity_matrix(polynomials, size).augment(matrix.circulant(polynomials.gens()))


ITERATORS = {
    "words": lambda: iter(Octacode()),
    "words over Z/6": lambda: iter(RingLinearCode(matrix(Zmod(6), [[1, 2, 3], [0, 1, 4]]))),
    "additive words": lambda: iter(AdditiveCode([[1, 1, 1, 0], [0, 1, 2, 1], [1, 0, 0, 0]], [2, 4, 4, 4])),
    "Gray image": lambda: iter(RingLinearCode(matrix(Zmod(4), [[1, 0, 1], [0, 1, 2], [0, 0, 2]])).gray_image()),
    "augmented image": lambda: iter(RingLinearCode(matrix(Zmod(8), [[1, 3]])).gray_image().augmented()),
    "cyclic": lambda: cyclic_codes(3, Zmod(4)),
    "repeated roots": lambda: cyclic_codes(2, Zmod(4)),
    "three summands": lambda: cyclic_codes(4, GF(3)),
    "cyclic over Z/6": lambda: cyclic_codes(1, Zmod(6)),
    "cyclic over no chain ring": lambda: cyclic_codes(1, NO_CHAIN_RING),
    "self-dual": lambda: cyclic_codes(4, Zmod(4), self_dual=True),
    "self-dual in pairs": lambda: cyclic_codes(7, Zmod(4), self_dual=True),
    "self-dual over no chain ring": lambda: cyclic_codes(1, NO_CHAIN_RING, self_dual=True),
    "search": lambda: search_codes(circulant_template(Zmod(4), 2), 4, "lee"),
    "random search": lambda: search_codes(circulant_template(GF(2), 4), 4, trials=30),
    "solving search": lambda: search_codes(circulant_template(Zmod(25), 2), 2, trials=6, self_dual="solve"),
    "unscreened search": lambda: search_codes(circulant_template(Zmod(512), 2), 2, trials=6),
}


def _taken_with_a_setback(name, setback):
    """Return all items of a fresh iterator, which is taken up again after a setback."""
    items = ITERATORS[name]()
    found = []
    try:
        with setback:
            found.extend(items)
    except ValueError as error:
        if not hasattr(error, "cost"):
            raise
    except KeyboardInterrupt:
        pass
    found.extend(items)
    return found


def fail_each_check(name, failure):
    """Let each check fail in turn, and return their number."""
    checks = Checks()
    expected = _taken_with_a_setback(name, checks.in_force())
    for number in range(1, checks.count + 1):
        failing = Checks(failure, number)
        assert _taken_with_a_setback(name, failing.in_force()) == expected, f"{name}: {failure} at check {number}"
    return checks.count


class Bytecodes:
    """The bytecodes that run in some files, of which the one with the number ``failing`` is interrupted."""

    def __init__(self, files, failing=0):
        self.count = 0
        self._files = files
        self._failing = failing

    def _trace(self, frame, event, argument):
        if not frame.f_code.co_filename.endswith(self._files):
            return None
        frame.f_trace_opcodes = True
        if event == "opcode":
            self.count += 1
            if self.count == self._failing:
                raise KeyboardInterrupt
        return self._trace

    @contextmanager
    def in_force(self):
        before = sys.gettrace()
        sys.settrace(self._trace)
        try:
            yield
        finally:
            sys.settrace(before)


def interrupt_bytecodes(name, files, choose):
    """Interrupt in turn the bytecodes that ``choose`` picks from the numbers of all. Return how many there are."""
    bytecodes = Bytecodes(files)
    expected = _taken_with_a_setback(name, bytecodes.in_force())
    for number in choose(range(1, bytecodes.count + 1)):
        assert _taken_with_a_setback(name, Bytecodes(files, number).in_force()) == expected, f"{name}: at {number}"
    return bytecodes.count
