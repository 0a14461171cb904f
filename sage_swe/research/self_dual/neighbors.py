"""
The neighbours of a self-dual code over a chain ring, up to its automorphisms.

Two self-dual codes are *neighbours* if they share a maximal subcode. A maximal subcode of ``C`` is the set of the words
that are orthogonal to some ``x`` outside ``C``, with ``pi x`` in ``C``. Those ``x`` form a space over the residue field
modulo ``C``. The coordinates of ``x`` are its inner products with the generators, of which only the last digit is not
zero. So the maximal subcodes are the lines of this space, and the group of ``C`` acts on it linearly.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from sage_swe.forms.linear import SesquilinearForm
from sage_swe.maps.automorphisms import moved
from sage_swe.maps.multipliers import primitive_roots
from sage_swe.maps.semimonomial import twisted
from sage_swe.modules.row_space import RowSpace, others, placed
from sage_swe.research.self_dual.vector_orbits import vector_orbits
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.solving import inverse_of


class Neighborhood:
    """The neighbours of a space that is self-dual under a reflexive form."""

    def __init__(self, space: RowSpace, form: SesquilinearForm) -> None:
        self._form = form
        # The products with the words are the Euclidean ones with their conjugates, so these give the generators.
        self._conjugate = twisted(space, form.automorphism)
        self._generators = form.conjugated(self._conjugate.generators)
        self._ring, self._field = space.ring, space.ring.residue_field
        self._rank = space.ranks[-1]
        self._last_place = self._ring.size // self._ring.q
        self._basis = self._dual_basis()

    def _coordinates(self, vectors: Rows) -> Rows:
        products = (vectors @ self._conjugate.generators.transpose()).symbols()
        return Rows(self._field, vectors.height, self._rank, [each // self._last_place for each in products])

    def _dual_basis(self) -> Rows:
        """Return the vectors whose coordinates are the unit vectors. They vanish outside the pivots."""
        space = self._conjugate
        ring = self._ring
        k = self._rank
        square = space.primitive_rows.columns(space.pivots).transpose()
        inverse = inverse_of(square)
        scaled = inverse.scaled([ring.q ** (ring.m - 1 - valuation) for valuation in space.valuations])
        order = space.pivots + others(space.pivots, space.length)
        vectors = placed(scaled.augment(Rows(ring, k, space.length - k)), order)
        # In a ramified ring the generators of two places may multiply to a unit times that of the last.
        diagonal = self._coordinates(vectors).symbols()[:: k + 1]
        return vectors.scaled(list(map(self._field.inverse, diagonal)))

    def _lines(self, group: Sequence[Monomial]) -> Iterator[tuple[list[int], int]]:
        """Yield coordinates on one line of each orbit, with the number of its lines."""
        q = self._ring.q
        k = self._rank
        matrices = [self._coordinates(moved(self._basis, each)) for each in group]
        matrices += [Rows.diagonal(self._field, [root] * k) for root in primitive_roots(self._field)]
        for point, length in vector_orbits(self._field, k, matrices):
            if any(point):
                yield point, length // (q - 1)

    @cached_property
    def _shifts(self) -> dict[int, list[int]]:
        """The digits ``t`` by the last digit of a norm that they cancel, as :meth:`_through` needs them."""
        ring, form = self._ring, self._form
        found = defaultdict(list)
        for t in range(ring.q):
            product = ring.multiply(form.conjugate(t), self._last_place)  # that of x with t c
            found[ring.negative(ring.add(product, form.conjugate(product))) // self._last_place].append(t)
        return found

    def _through(self, coordinates: list[int]) -> Iterator[RowSpace]:
        """
        Yield the neighbours on one maximal subcode.

        With a word ``c`` that has the coordinate 1, each is spanned by the subcode and an isotropic ``x + t c``. Its
        norm is that of ``x`` plus, in the last digit, ``t`` and its conjugate.
        """
        ring, field = self._ring, self._field
        form, rows = self._form, self._generators
        x = Rows(ring, 1, self._rank, coordinates) @ self._basis
        (norm,) = form.products(x, x).symbols()
        last_digit, lower_digits = divmod(norm, self._last_place)
        if lower_digits or last_digit not in self._shifts:
            return
        coordinates = [form.conjugate(each) % ring.q for each in coordinates]  # the form conjugates a factor of a word
        first = next(a for a, value in enumerate(coordinates) if value)
        c = rows.rows([first]).scaled([field.inverse(coordinates[first])])
        # The subcode is spanned by each generator less its coordinate times c, and by pi c.
        factors = Rows(ring, self._rank, 1, list(map(field.negative, coordinates)))
        subcode = Rows.diagonal(ring, [1] * self._rank).augment(factors) @ rows.stack(c)
        subcode = subcode.stack(c.scaled([ring.q % ring.size]))
        for t in self._shifts[last_digit]:
            yield RowSpace.spanned_by(subcode.stack(Rows(ring, 1, 2, [1, t]) @ x.stack(c)))

    def up_to(self, group: Sequence[Monomial]) -> Iterator[tuple[RowSpace, int]]:
        """Yield the neighbours on one maximal subcode of each orbit of a group, each with the length of that orbit."""
        for coordinates, length in self._lines(group):
            for neighbor in self._through(coordinates):
                yield neighbor, length
