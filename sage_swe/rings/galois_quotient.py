"""The class of the Galois rings: Sage's quotient rings, but told apart by name, and with their Galois theory."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from typing import Any

from sage.categories.rings import Rings
from sage.misc.cachefunc import weak_cached_function
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.structure.element import parent

from sage_swe.arguments import integer, is_integer
from sage_swe.modules.row_space import left_kernel
from sage_swe.rings.galois_element import GaloisElement
from sage_swe.rings.galois_maps import (
    Embedding,
    Frobenius,
    check_subring,
    field_root,
    member_of,
    subring_of,
    with_coefficients,
)
from sage_swe.rings.galois_matrices import determinant
from sage_swe.rings.ideal_quotients import is_ideal_quotient, monomial_basis
from sage_swe.sage_types import Element, Matrix, Polynomial, Ring
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime import saved
from swe_engine.runtime.budget import current_budget, request, require
from swe_engine.runtime.cost import Cost, capped

_ELEMENT_COST = Cost(1e-5, 400)  # of a product that is kept


def uniform_element(ring: Ring) -> Element:
    """Return a uniformly random element of a finite ring. Sage's own of a quotient ring always has the top degree."""
    if is_ideal_quotient(ring):
        basis = monomial_basis(ring)
        return basis.element(ring, [basis.base.random_element() for _ in basis.monomials])
    if not isinstance(ring, PolynomialQuotientRing_generic):
        return ring.random_element()
    coefficients = [uniform_element(ring.base_ring()) for _ in range(ring.degree())]
    return ring(ring.polynomial_ring()(coefficients))


def _root_of_unity(x: Element, order: int, ring: ChainRing) -> Element:
    """Lift a root of unity modulo ``p`` by Newton's method, in which each step doubles the digits."""
    inverse = pow(int(order), -1, ring.characteristic)
    for _ in range((ring.m - 1).bit_length()):
        x -= x * (x**order - 1) * inverse
    return x


def _minimal_polynomial(x: Element, integers: ChainRing) -> list[int]:
    """Return the coefficients of the monic relation among the powers of an element that generates its ring."""
    degree = x.parent().degree()
    powers = Rows.of(integers, degree, [list(map(int, each.list())) for each in x.powers(degree + 1)])
    falling = powers.rows(range(degree, -1, -1))  # so that the standard form makes the leading coefficient 1
    (relation,) = left_kernel(falling).lists()
    return relation[::-1]


def _residue_field(ring: Ring, p: int) -> Ring | None:
    """Return the residue field of a quotient of ``Zmod(p^m)[x]``, if that is a Galois ring."""
    modulus = GF(p)["x"](list(map(int, ring.modulus().list())))
    return GF(p ** ring.degree(), ring.variable_name(), modulus=modulus) if modulus.is_irreducible() else None


class GaloisQuotient(PolynomialQuotientRing_generic):
    r"""
    A quotient of ``Zmod(p^m)[x]``, as :func:`~sage_swe.GaloisRing` returns it.

    It equals Sage's own quotient by the same modulus, and the elements of the two mix.

    EXAMPLES::

        sage: from sage_swe import *
        sage: R.<w> = GaloisRing(4, 3)
        sage: Q = Zmod(4)["x"].quotient(R.modulus())
        sage: R == Q, R(Q.gen() + 2).multiplicative_order()
        (True, 14)
    """

    def __init__(self, polynomials: Ring, modulus: Polynomial, names: tuple[str]) -> None:
        super().__init__(polynomials, modulus, names)
        p, m = ZZ(polynomials.characteristic()).is_pseudoprime_power(get_data=True)
        self._described = ChainRing(int(p), int(m), tuple(map(int, modulus.list())))
        self._frobenius_powers: dict[int, Frobenius] = {}
        # By the identity of the subring, which an embedding keeps alive, as Sage holds rings with other names equal.
        self._subring_maps: dict[tuple[int, Element | None], Embedding] = {}

    def __eq__(self, other: object) -> bool:
        return self is other if isinstance(other, GaloisQuotient) else bool(super().__eq__(other))

    def __hash__(self) -> int:
        # Sage's own quotient holds itself equal to this ring, so only the hash keeps the two apart in a cache.
        return hash((self.modulus(), self.variable_name()))

    def __reduce__(self) -> saved.Reduction:
        modulus = tuple(map(int, self.modulus().list()))
        data = {"characteristic": int(self.characteristic()), "modulus": modulus, "name": self.variable_name()}
        return saved.reduction("Galois ring", data)

    def _coerce_map_from_(self, source: Any) -> Any:
        """Admit the same quotient under another name, which Sage 9.5 would not recognise."""
        is_twin = isinstance(source, PolynomialQuotientRing_generic) and super().__eq__(source)
        with suppress(NotImplementedError):  # as Sage 9.5 cannot divide the modulus of a quotient over this ring
            return is_twin or super()._coerce_map_from_(source)
        return False

    def _element_constructor_(self, value: Any) -> GaloisElement:
        """Convert a value. Some versions of Sage fail at the classes of another quotient of the same ring."""
        is_class = isinstance(value, PolynomialQuotientRingElement)
        if is_class and value.parent().polynomial_ring() is self.polynomial_ring():
            value = value.lift()
        return super()._element_constructor_(value)

    def random_element(self, *arguments: Any, **options: Any) -> GaloisElement:
        r"""
        Return a uniformly random element.

        INPUT:

        - ``arguments``, ``options`` -- (optional) as in Sage, those of a random polynomial, whose class is returned

        EXAMPLES::

            sage: from sage_swe import *
            sage: R = GaloisRing(4, 2)
            sage: len({R.random_element() for _ in range(1000)})
            16
        """
        return super().random_element(*arguments, **options) if arguments or options else uniform_element(self)

    def _matrix_determinant(self, matrix: Matrix) -> Element:
        """Sage's matrices call this, if their ring has it."""
        return determinant(matrix)

    @cached_property
    def _field(self) -> Ring:
        return _residue_field(self, self._described.p)

    def _lifted(self, residue: Element) -> Element:
        return self(list(map(int, residue.polynomial().list())))

    def _root_above(self, residue: Element, modulus: Polynomial) -> Element:
        """Lift a simple root modulo ``p`` by Newton's method."""
        root, derivative = self._lifted(residue), modulus.derivative()
        for _ in range((self._described.m - 1).bit_length()):
            root -= self(modulus(root)) / self(derivative(root))
        return root

    def residue_field(self) -> Ring:
        r"""
        Return the quotient by `p`, as a field whose generator is the residue of this ring's, and has its name.

        EXAMPLES::

            sage: from sage_swe import *
            sage: GaloisRing(4, 3, "w").residue_field()
            Finite Field in w of size 2^3
        """
        return self._field

    def teichmuller(self, x: Any) -> Element:
        r"""
        Return the member of the :meth:`teichmuller_set` that has a given residue.

        INPUT:

        - ``x`` -- an element of the ring or of its residue field

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 3)
            sage: R.teichmuller(w + 1) == R.teichmuller(w.residue()^3) == w^3
            True
        """
        source, ring = parent(x), self._described
        if isinstance(source, FiniteField):
            is_residue = source.order() == ring.p or source.modulus() == self._field.modulus()
            if not is_residue or source.characteristic() != ring.p:
                raise ValueError(f"{x} lies in {source}, which is not the residue field")
        element = self._lifted(x) if isinstance(source, FiniteField) else member_of(self, x)
        return _root_of_unity(element, ring.q - 1, ring) if element.is_unit() else self.zero()

    @request
    def teichmuller_system(self) -> list[Element]:
        r"""
        Return the roots of unity `1, \xi, \dots, \xi^{q-2}`, where `q` is the size of the residue field.

        Here `\xi` is the generator of the ring, if that has the order `q - 1`, as it has with Conway's polynomials.

        EXAMPLES::

            sage: from sage_swe import *
            sage: GaloisRing(4, 2, "w").teichmuller_system()
            [1, w, 3*w + 3]
        """
        order = self._described.q - 1
        require(
            _ELEMENT_COST * capped(order), "this Teichmüller set", "take only the powers of the generator that you need"
        )
        root, budget = self.teichmuller(self._field.multiplicative_generator()), current_budget()
        powers = [self.one()]
        while len(powers) < order:
            budget.check()
            powers.append(powers[-1] * root)
        return powers

    def teichmuller_set(self) -> list[Element]:
        r"""
        Return the Teichmüller set: zero, and then the :meth:`teichmuller_system`. It has one element of each residue.

        EXAMPLES::

            sage: from sage_swe import *
            sage: GaloisRing(4, 2, "w").teichmuller_set()
            [0, 1, w, 3*w + 3]
        """
        return [self.zero(), *self.teichmuller_system()]

    def frobenius_endomorphism(self, n: int = 1) -> Frobenius:
        r"""
        Return the Frobenius automorphism, which lifts `x \mapsto x^p` from the residue field. It generates all others.

        INPUT:

        - ``n`` -- (default: 1) which power of it to return; any integer

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<w> = GaloisRing(4, 3)
            sage: f = R.frobenius_endomorphism()
            sage: f(w + 2), f.order()
            (w^2 + 2, 3)
        """
        if not is_integer(n):
            raise TypeError(f"the power must be an integer, not {n!r}")
        power = int(n) % self._described.r
        if power not in self._frobenius_powers:
            root = self._root_above(self._field.gen() ** (self._described.p**power), self.modulus())
            self._frobenius_powers[power] = Frobenius(self, power, root)
        return self._frobenius_powers[power]

    def _new_embedding(self, subring: Ring, image: Element | None) -> Embedding:
        ring = self._described
        check_subring(ring, subring.characteristic())
        if isinstance(subring, IntegerModRing_generic):
            if image not in (None, 1):
                raise ValueError(f"the generator of {subring} is 1, so its image must be 1, not {image}")
            return Embedding(subring, self, self.one())
        is_quotient = isinstance(subring, PolynomialQuotientRing_generic) and subring.base_ring() == self.base_ring()
        field = _residue_field(subring, ring.p) if is_quotient else None
        if field is None:
            raise ValueError(f"the subring must be a Galois ring in one generator, unlike {subring}")
        check_subring(ring, ring.characteristic, subring.degree())
        if image is None:
            image = self._root_above(field_root(field, self._field), subring.modulus())
        elif subring.modulus()(image):
            raise ValueError(f"the image of the generator must be a root of {subring.modulus()}, unlike {image}")
        return Embedding(subring, self, image)

    def embedding(self, subring: Ring, image: Any = None) -> Embedding:
        r"""
        Return an embedding of a smaller Galois ring in this one.

        By default it is the one that :meth:`~sage_swe.RingLinearCode.change_ring` takes, and all traces and norms.

        INPUT:

        - ``subring`` -- a Galois ring of the same characteristic, whose degree divides this ring's
        - ``image`` -- (optional) the root of its modulus to which its generator goes

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<a> = GaloisRing(4, 4)
            sage: S.<w> = GaloisRing(4, 2)
            sage: R.embedding(S)(w) == a^5, a.norm(S), a.norm(R.embedding(S, a^10))
            (True, w, 3*w + 3)
        """
        if subring not in Rings():
            raise TypeError(f"the subring must be a ring, such as Zmod(4) or R.subring(2), not {subring!r}")
        key = id(subring), None if image is None else member_of(self, image)
        if key not in self._subring_maps:
            self._subring_maps[key] = self._new_embedding(subring, key[1])
        return self._subring_maps[key]

    def _embedding_of(self, base: Any) -> Embedding:
        """Return the embedding that a user's subring or homomorphism stands for."""
        subring, given = subring_of(self.base_ring() if base is None else base)
        if given is None:
            return self.embedding(subring)
        if given.codomain() != self:
            raise ValueError(f"the embedding must lead into the ring, not into {given.codomain()}")
        return self.embedding(subring, given(subring.gen()))

    def subring(self, degree: int, name: str | None = None, map: bool = False) -> Any:
        r"""
        Return the Galois subring of some degree, as :func:`~sage_swe.GaloisRing` makes it.

        INPUT:

        - ``degree`` -- a divisor of this ring's degree
        - ``name`` -- (default: the name of this ring's generator, followed by the degree) the name of its generator
        - ``map`` -- (default: ``False``) whether to return its :meth:`embedding` too

        EXAMPLES::

            sage: from sage_swe import *
            sage: R.<a> = GaloisRing(4, 6)
            sage: S, embedding = R.subring(3, "w", map=True)
            sage: S is GaloisRing(4, 3, "w"), embedding(S.gen()).multiplicative_order()
            (True, 7)
        """
        ring, degree = self._described, integer(degree, "the degree", 1)
        check_subring(ring, ring.characteristic, degree)
        if degree == 1:
            found = self.base_ring()
        elif degree == ring.r and name is None:
            found = self
        else:
            found = lifted_field(GF(ring.p**degree, name or f"{self.variable_name()}{degree}"), ring.m)
        return (found, self.embedding(found)) if map else found

    def subrings(self) -> list[tuple[Ring, Embedding]]:
        r"""
        Return each Galois subring with its embedding, by rising degree.

        EXAMPLES::

            sage: from sage_swe import *
            sage: [S.cardinality() for S, embedding in GaloisRing(4, 6).subrings()]
            [4, 16, 64, 4096]
        """
        return [self.subring(degree, map=True) for degree in ZZ(self.degree()).divisors()]

    Element = GaloisElement  # last, as it hides the name of the type


@weak_cached_function
def _unique(characteristic: int, coefficients: tuple[int, ...], name: str) -> Ring:
    polynomials = Zmod(characteristic)["x"]
    return GaloisQuotient(polynomials, polynomials(list(coefficients)), (name,))


def galois_quotient(characteristic: int, coefficients: tuple[int, ...], name: str) -> Ring:
    """Return the one ring with this modulus and name."""
    return _unique(characteristic, coefficients, name)


def lifted_field(field: Ring, m: int) -> Ring:
    """Return the ring modulo ``p^m`` whose generator is the root of unity above that of a field, and has its name."""
    integers = ChainRing(int(field.characteristic()), m)
    polynomials = Zmod(integers.size)["x"]
    any_lift = polynomials.quotient(polynomials([int(each) for each in field.modulus().list()]))
    modulus = _minimal_polynomial(_root_of_unity(any_lift.gen(), field.order() - 1, integers), integers)
    return galois_quotient(integers.size, tuple(modulus), field.variable_name())


@saved.reads("Galois ring")
def _saved_ring(data: saved.Data) -> Ring:
    return galois_quotient(data["characteristic"], data["modulus"], data["name"])


@saved.reads("Galois element")
def _saved_element(data: saved.Data) -> Element:
    return with_coefficients(data["ring"], data["coefficients"])
