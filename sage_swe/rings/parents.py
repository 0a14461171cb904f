"""
Free modules, matrix spaces and polynomial rings over a user's very ring.

Sage holds two quotients of a polynomial ring equal if they differ only in the name of the generator. Its caches answer
for one such *twin* with a parent over the other, whose elements print with the wrong name and may refuse to add.
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar

from sage.categories.fields import Fields
from sage.categories.modules import Modules
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.classcall_metaclass import typecall
from sage.misc.prandom import random
from sage.modules.free_module import FreeModule, FreeModule_ambient, FreeModule_ambient_field
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative, PolynomialRing_field

from sage_swe.rings.galois_quotient import GaloisQuotient, uniform_element
from sage_swe.rings.ideal_quotients import is_ideal_quotient
from sage_swe.sage_types import Matrix, Parent, Ring, Vector
from swe_engine.runtime import saved

Result = TypeVar("Result")

_CACHE_SIZE = 256


def cached_by_ring(function: Callable[..., Result]) -> Callable[..., Result]:
    """Cache a function of a ring and further arguments, and keep twins apart."""
    known: OrderedDict[Hashable, tuple[Ring, Result]] = OrderedDict()

    @wraps(function)
    def lookup(ring: Ring, *arguments: Hashable) -> Result:
        key = id(ring), arguments
        entry = known.get(key)
        if entry is None:
            entry = ring, function(ring, *arguments)  # with the ring, so that no other object gets its identity
            known[key] = entry
            if len(known) > _CACHE_SIZE:
                known.popitem(last=False)
        return entry[1]

    return lookup


def _is_sages_quotient(ring: Ring) -> bool:
    """Return whether Sage mixes a ring up with its twins, and draws its random elements with a bias."""
    if isinstance(ring, PolynomialQuotientRing_generic):
        return not isinstance(ring, GaloisQuotient)
    return is_ideal_quotient(ring)


def _is_field(ring: Ring) -> bool:
    return not is_ideal_quotient(ring) and ring in Fields()  # Sage would ask whether the ideal is maximal


class _QuotientModule(FreeModule_ambient):
    """A free module over one of Sage's quotient rings. It equals Sage's own."""

    def __reduce__(self) -> tuple[object, ...]:
        """Save it as Sage's own module, which loads without this package, unless that is over a twin."""
        ring = self.base_ring()
        if FreeModule(ring, self.rank()).base_ring() is ring:
            return FreeModule, (ring, self.rank())
        return saved.reduction("free module", {"ring": ring, "rank": int(self.rank())})

    def random_element(self, prob: float = 1.0, *arguments: Any, **options: Any) -> Vector:
        """Return a uniformly random vector. As in Sage, an entry is drawn with the chance ``prob``, and else zero."""
        if arguments or options:
            return super().random_element(prob, *arguments, **options)
        ring = self.base_ring()
        return self([uniform_element(ring) if random() < prob else ring.zero() for _ in range(self.rank())])


class _QuotientVectorSpace(_QuotientModule, FreeModule_ambient_field):
    """The same over a quotient ring that is a field."""


@cached_by_ring
def _quotient_module(ring: Ring, rank: int) -> Parent:
    kind = _QuotientVectorSpace if _is_field(ring) else _QuotientModule
    return kind(ring, rank)


def free_module(ring: Ring, rank: int) -> Parent:
    """Return ``ring^rank``. It stays out of Sage's cache if it would there spoil the user's vectors over a twin."""
    return _quotient_module(ring, int(rank)) if _is_sages_quotient(ring) else FreeModule(ring, rank)


@cached_by_ring
def _twin_matrix_space(ring: Ring, height: int, length: int, sparse: bool) -> Parent:
    shared = MatrixSpace(ring, height, length, sparse=sparse)
    space = typecall(MatrixSpace, ring, height, length, sparse, shared.Element)
    data = {"ring": ring, "height": height, "length": length, "sparse": sparse}
    space._reduction = *saved.reduction("matrix space", data), {}  # how Sage saves a parent of this class
    return space


def matrix_space(ring: Ring, height: int, length: int, sparse: bool = False) -> Parent:
    """Return Sage's space of matrices, or a like one if that is over a twin."""
    shared = MatrixSpace(ring, height, length, sparse=sparse)
    return shared if shared.base_ring() is ring else _twin_matrix_space(ring, height, length, sparse)


@saved.reads("free module")
def _saved_module(data: saved.Data) -> Parent:
    return free_module(data["ring"], data["rank"])


@saved.reads("matrix space")
def _saved_matrix_space(data: saved.Data) -> Parent:
    return matrix_space(data["ring"], data["height"], data["length"], data["sparse"])


@cached_by_ring
def _twin_polynomial_ring(ring: Ring, name: str) -> Ring:
    kind = PolynomialRing_field if _is_field(ring) else PolynomialRing_commutative
    return kind(ring, name)


def polynomial_ring(ring: Ring, name: str) -> Ring:
    """Return Sage's ring of polynomials, or a like one if that is over a twin."""
    shared = ring[name]
    return shared if shared.base_ring() is ring else _twin_polynomial_ring(ring, name)


def category_of_modules(ring: Ring) -> Parent:
    """Return Sage's category of the modules over a ring, or a wider one if that is over a twin."""
    shared = Modules(ring)
    return shared if shared.base_ring() is ring else Modules(ring.category())


def ring_of_entries(given: Matrix | Vector) -> Ring:
    """Return the ring of a user's matrix or vector. The entries may show that Sage has put a twin in its place."""
    ring = given.base_ring()
    if not _is_sages_quotient(ring):
        return ring
    entries = given.dict().values() if given.is_sparse() else given.list()
    return next((entry.parent() for entry in entries if entry.parent() is not ring), ring)
