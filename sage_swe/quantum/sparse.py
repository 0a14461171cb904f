"""Sparse stabilizers: whether they commute, and the codes of all operators with the stabilizers as their checks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial

from sage_swe.forms.conjugations import conjugation
from sage_swe.maps.ring_alphabets import RingAlphabets
from sage_swe.modules.code_space import CodeSpace, SomeRing
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.sparse_rows import Row, SparseRows
from sage_swe.modules.subgroups import Subgroup
from sage_swe.quantum.qudits import Qudits
from swe_engine.rings.chain_ring import ChainRing


def first_sparse_clash(operators: SparseRows[SomeRing]) -> tuple[int, int] | None:
    """Return the numbers of the first two operators ``(x, z)`` that do not commute."""
    n, negative = operators.length // 2, cache(operators.ring.negative)
    turned = [{(t + n) % (2 * n): a if t < n else negative(a) for t, a in row.items()} for row in operators.dicts()]
    return SparseRows(operators.ring, 2 * n, turned).first_product(operators)


def _spread(rows: Iterable[Row], values: Callable[[int], Sequence[int]], place: Callable[[int, int], int]) -> list[Row]:
    """Return the rows in which each entry has become some values. The one with a number goes to a place."""
    values = cache(values)
    return [{place(t, c): b for t, a in row.items() for c, b in enumerate(values(a)) if b} for row in rows]


def whole_codes(
    qudits: Qudits, space: RowSpace, operators: SparseRows[ChainRing], alphabets: RingAlphabets
) -> tuple[CodeSpace, CodeSpace]:
    """Return the normalizer and the stabilizer over ``GF(q^2)``, of the space that some operators span."""
    small, large, n = qudits.field.chain, qudits.extension.chain, space.length // 2
    rows = [{t % n: qudits.join(row.get(t % n, 0), row.get(t % n + n, 0)) for t in row} for row in operators.dicts()]
    words = SparseRows(large, n, rows)

    def times(factor: int) -> Sequence[Row]:
        return words.mapped(large, partial(large.multiply, factor)).dicts()

    multiples = SparseRows(small, 2 * n, _spread(times(large.basis[1]), qudits.parts, lambda t, half: t + half * n))
    if space.has_subcode(RowSpace.spanned_by(multiples)):  # then the normalizer is the Hermitian dual
        images = conjugation(qudits.extension).images
        conjugates = words.mapped(large, cache(lambda a: images([a])[0]))
        return RowSpace.spanned_by(conjugates).dual, RowSpace.spanned_by(words)

    def products(symbol: int) -> list[int]:
        """Return one coordinate of the symplectic product with each member of the basis. Multiples give the rest."""
        x, z = qudits.parts(symbol)
        terms = ((small.multiply(x, d), small.multiply(z, c)) for c, d in map(qudits.parts, large.basis))
        return [small.coordinates(small.add(a, small.negative(b)))[0] for a, b in terms]

    generators = [row for factor in qudits.images for row in times(factor)]

    def flat(values: Callable[[int], Sequence[int]]) -> RowSpace:
        spread = _spread(generators, values, lambda t, c: t * large.degree + c)
        return RowSpace.spanned_by(SparseRows(ChainRing(large.p, 1), n * large.degree, spread))

    group = partial(Subgroup, alphabets.scalars, alphabets.alphabets)
    return group(lambda: [flat(products).dual]), group(lambda: [flat(large.coordinates)])
