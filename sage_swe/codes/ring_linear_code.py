r"""
A finite *chain ring* `R` has a single chain of ideals
`R \supset \pi R \supset \dots \supset \pi^m R = 0`. Its *residue field* `R/\pi R`
has `q` elements, and an element has *valuation* `r` if it is a unit times
`\pi^r`. The first example is `\ZZ/p^m`, with `\pi = q = p`.

A linear code of length `n` over `R` is a submodule of `R^n`. It need not have a
basis: it is a direct sum of `k_0` copies of `R`, `k_1` copies of `\pi R`, and so
on, and `(k_0, \dots, k_{m-1})` is its *type*.

Any finite commutative ring is a product of local rings, and a code over it is the
product of its *components* over those.
"""

from __future__ import annotations

from typing import Any

from sage.coding.linear_code import AbstractLinearCode
from sage.modules.free_module import FreeModule_generic
from sage.structure.element import Matrix as SageMatrix

from sage_swe.arguments import type_name
from sage_swe.codes import saved, saved_rows
from sage_swe.codes.code_data import CodeData
from sage_swe.codes.parts.chain.table_methods import TableMethods
from sage_swe.codes.parts.chain.type_methods import TypeMethods
from sage_swe.codes.parts.module.export_methods import ExportMethods
from sage_swe.codes.parts.module.self_dual_methods import SelfDualMethods
from sage_swe.codes.requests import requests
from sage_swe.codes.theorems import proved_bounds
from sage_swe.maps.automorphisms import preserves, verified_automorphisms
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import long_sparse_checks, long_sparse_rows
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.parents import ring_of_entries
from swe_engine.orbits.groups import Monomial
from swe_engine.runtime.saved import Data, Reduction


def _code_data(generator: Any, automorphisms: Any) -> CodeData:
    if isinstance(generator, FreeModule_generic):
        generator = generator.basis_matrix()
    elif not isinstance(generator, SageMatrix) and hasattr(generator, "generator_matrix"):
        generator = generator.generator_matrix()
    if not isinstance(generator, SageMatrix):
        raise TypeError(f"the generator must be a matrix, such as matrix(Zmod(4), rows), not {type_name(generator)}")
    alphabet = alphabet_of(ring_of_entries(generator))
    space = alphabet.span(generator)
    return CodeData.of(alphabet, space, verified_automorphisms(automorphisms, alphabet, space) if automorphisms else ())


@saved.savable("RingLinearCode")
@requests
class RingLinearCode(TypeMethods, TableMethods, SelfDualMethods, ExportMethods):
    r"""
    The span of the rows of a matrix over a finite commutative ring.

    Two codes are equal if they have the same words. As in Sage, coordinates
    count from 0 and permutations from 1. A permutation is one of Sage's, a list
    of images, a tuple for a cycle, or a list of disjoint cycles; see :ref:`permutations`.

    INPUT:

    - ``generator`` -- a Sage linear code, a vector subspace, or any matrix over ``Zmod(N)``,
      ``GF(q)``, a :func:`GaloisRing`, a quotient of a polynomial ring over one
      of those or over such a quotient, or a finite quotient in several variables.
      :ref:`alphabets` says which methods need a chain ring.

    - ``automorphisms`` -- (optional) a permutation group, or a list of
      permutations and monomial matrices. Each is verified. They speed up the
      algorithm ``'disjoint'`` by about the order of their group, and the search
      for light words if the group is transitive.

    EXAMPLES:

    The rows may be dependent, and the code need not be free::

        sage: from sage_swe import *
        sage: G = matrix(Zmod(4), [[1, 1, 1, 1], [0, 2, 0, 2], [0, 0, 2, 2], [1, 3, 3, 1]])
        sage: C = RingLinearCode(G); C
        Linear code of length 4 and type 4^1 2^2 over Z/4
        sage: C.is_self_dual(), C.cardinality(), [3, 1, 1, 3] in C
        (True, 16, True)
        sage: C.symmetrized_weight_enumerator()
        8*x0^4 + x1^4 + 6*x1^2*z^2 + z^4

    Every permutation preserves this code::

        sage: D = RingLinearCode(G, automorphisms=SymmetricGroup(4))
        sage: D.weight_distribution(algorithm="disjoint")
        [1, 0, 6, 0, 9]
        sage: TestSuite(D).run()

    The words are vectors over the ring of the matrix::

        sage: R.<u> = GF(2)["x"].quotient("x^2")
        sage: C = RingLinearCode(matrix(R, [[1, 1 + u, u]])); C
        [3, 1] linear code over GF(2)[x]/(x^2)
        sage: C.list()
        [(0, 0, 0), (1, u + 1, u), (u, u, 0), (u + 1, 1, u)]

    Over a field, ``LinearCode`` leads to all of Sage's own methods::

        sage: C = RingLinearCode(codes.HammingCode(GF(2), 3).parity_check_matrix().right_kernel()); C
        [7, 4] linear code over Z/2
        sage: LinearCode(C).is_projective()
        True

    The ring need not be a chain ring::

        sage: C = RingLinearCode(matrix(Zmod(6), [[1, 0, 1, 2], [0, 1, 4, 1]]))
        sage: C.lee_weight_distribution()
        {0: 1, 4: 8, 6: 18, 8: 8, 12: 1}
        sage: TestSuite(C).run()
    """

    def __init__(self, generator: Any, automorphisms: Any = ()) -> None:
        data = generator if isinstance(generator, CodeData) else _code_data(generator, automorphisms)
        super().__init__(*data)
        if isinstance(generator, AbstractLinearCode) and (bounds := proved_bounds(generator)).lower > 1 and self.rank():
            self._known.distance(self._weight("hamming")).learn(bounds)

    @staticmethod
    def _new(code_data: CodeData) -> RingLinearCode:
        return RingLinearCode(code_data)

    def __reduce__(self) -> Reduction:
        return saved.reduction(self)

    def _to_plain(self) -> Data:
        space, plain = self._space, self._alphabet.to_plain
        rows, checks = long_sparse_rows(space), long_sparse_checks(space)
        return {
            "length": space.length,
            "of_dual": bool(checks) if rows or checks else space.is_larger_than_dual(),
            **saved_rows.to_plain(self._alphabet, checks or rows or space.smaller().generators),
            "automorphisms": [(images, plain(scalars)) for images, scalars in self._automorphisms()],
        }

    @classmethod
    def _from_plain(cls, alphabet: Alphabet, data: Data) -> RingLinearCode:
        symbols = alphabet.from_plain
        space = linear_span(saved_rows.from_plain(alphabet, data))
        space = space.dual if data["of_dual"] else space
        automorphisms = [Monomial(tuple(images), tuple(symbols(scalars))) for images, scalars in data["automorphisms"]]
        if not all(preserves(each, space) for each in automorphisms):
            raise ValueError("this saved code is damaged: an automorphism does not preserve it")
        return RingLinearCode(CodeData.of(alphabet, space, automorphisms, data["title"]))
