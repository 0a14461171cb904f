r"""
An *additive code* is a subgroup of `\ZZ/m_1 \times \dots \times \ZZ/m_n`. The best known are those with the moduli
2 and 4, the `\ZZ_2\ZZ_4`-additive codes, whose Gray images are binary.

A word is a vector of integers, and entry `t` is a residue modulo `m_t` as it is usually written. So a binary
coordinate holds 0 or 1. Magma keeps these codes inside `(\ZZ/4)^n` instead, where a binary coordinate holds 0 or 2.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.structure.element import Matrix as SageMatrix

from sage_swe.arguments import integer, type_name
from sage_swe.codes import saved
from sage_swe.codes.code_data import CodeData
from sage_swe.codes.parts.mixed.group_methods import MixedGroups
from sage_swe.codes.parts.mixed.lacking import Lacking
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.subgroups import Flat
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.finite_presentation import integers_modulo
from sage_swe.rings.mixed_alphabet import MixedAlphabet, magma_modulus
from sage_swe.rings.sparse import nonzero_rows
from sage_swe.sage_types import Ring, Vector
from sage_swe.weights.metrics import weight_of
from sage_swe.weights.weight import Weight
from swe_engine.rings.chain_ring import ChainRing, prime_rings
from swe_engine.rings.weight import SymbolWeight
from swe_engine.runtime.budget import current_budget, request
from swe_engine.runtime.saved import Data, Reduction


class _Checked(NamedTuple):
    """Rows of integers that need no check."""

    rows: Sequence[Flat]


def _checked_moduli(moduli: Any) -> list[int]:
    if isinstance(moduli, str) or not isinstance(moduli, Iterable):
        raise TypeError(f"the moduli must be a list with one for each coordinate, such as [2, 4, 4], not {moduli!r}")
    checked = [integer(modulus, "a modulus", 2) for modulus in moduli]
    if not checked:
        raise ValueError("a code needs at least one coordinate")
    return checked


def _checked_rows(rows: Any, alphabet: MixedAlphabet) -> dict[int, Flat]:
    """Return a user's rows by their numbers. Those that add nothing to a sparse matrix are left out."""
    length = len(alphabet.moduli)
    if isinstance(rows, SageMatrix):
        if rows.ncols() != length:
            raise ValueError(f"the matrix has {rows.ncols()} columns, but there are {length} moduli")
        numbered = nonzero_rows(rows, rows.base_ring().zero()).items() if rows.is_sparse() else enumerate(rows)
    elif isinstance(rows, str) or not isinstance(rows, Iterable):
        raise TypeError(f"the rows must be a matrix or a list of lists of integers, not {type_name(rows)}")
    else:
        numbered = enumerate(rows)
    checked: dict[int, Flat] = {}
    for number, row in numbered:
        current_budget().check()
        checked[number] = alphabet.row(row, length, "a row").symbols()
    return checked


def _from_magma(rows: Any, moduli: Sequence[int]) -> list[Flat]:
    """Return rows in Magma's notation as rows of least residues."""
    common = magma_modulus(moduli)
    scales = [common // modulus for modulus in moduli]
    embedded = _checked_rows(rows, MixedAlphabet([common] * len(moduli)))
    for number, row in embedded.items():
        for t, (entry, scale) in enumerate(zip(row, scales, strict=True)):
            if entry % scale:
                raise ValueError(
                    f"row {number} has {entry} in column {t}, where a residue modulo {moduli[t]} is written as a "
                    f"multiple of {scale}"
                )
    return [list(map(int.__floordiv__, row, scales)) for row in embedded.values()]


@saved.savable("AdditiveCode")
@requests
class AdditiveCode(MixedGroups, Lacking):
    r"""
    The subgroup of `\ZZ/m_1 \times \dots \times \ZZ/m_n` that some rows generate.

    It has each method of :class:`RingLinearCode` that has a meaning for it, and the others say why they have none. A
    named metric weighs each entry as it does over that entry's own ring. A function that serves as a metric or as a map
    gets elements of ``Zmod(m)``, and a metric may also be a dictionary from each modulus to a metric.

    Words are vectors of integers, and any integers stand for their residues. A binary coordinate holds 0 or 1; for
    0 or 2 see :meth:`from_magma` and :meth:`word_from_magma`. An entry in ``Zmod(N)`` must lie below the modulus of its
    coordinate. Otherwise every method raises a ``ValueError``, and so does ``in``.

    INPUT:

    - ``rows`` -- a matrix, or a list of lists of integers
    - ``moduli`` -- an integer of at least 2 for each coordinate, in any order

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = AdditiveCode([[1, 1, 2, 0, 0], [0, 0, 0, 2, 0], [0, 1, 1, 0, 1]], [2, 2, 4, 4, 4]); C
        Additive code of type 4^1 2^2 in (Z/2)^2 x (Z/4)^3
        sage: C.lee_weight_distribution()
        {0: 1, 2: 1, 3: 4, 4: 3, 5: 4, 6: 3}
        sage: G = C.gray_image(); G, G.rank(), G.kernel_dimension()
        ((8, 2^4, 2) code over GF(2), 4, 4)
        sage: C.minimum_distance(metric={2: {1: 5}, 4: "euclidean"})
        4
        sage: TestSuite(C).run()
    """

    def __init__(self, rows: Any, moduli: Sequence[int]) -> None:
        alphabet = MixedAlphabet(_checked_moduli(moduli))
        checked = rows.rows if isinstance(rows, _Checked) else list(_checked_rows(rows, alphabet).values())
        super().__init__(alphabet, alphabet.group(checked), KnownAutomorphisms(), "additive code")

    @classmethod
    def _generated(cls, rows: Sequence[Flat], moduli: Sequence[int]) -> AdditiveCode:
        return AdditiveCode(_Checked(rows), moduli)

    @staticmethod
    def _new(code_data: CodeData) -> RingLinearCode:
        return RingLinearCode(code_data)

    @classmethod
    @request
    def from_magma(cls, rows: Any, moduli: Sequence[int]) -> AdditiveCode:
        r"""
        Return the code of rows in which a binary coordinate is written as 0 or 2, as Magma does.

        In general the rows lie over `\ZZ/N`, for the least common multiple `N` of the moduli, and a residue modulo `m`
        is written as that multiple of `N/m`. If all moduli are 2, then `N` is 4, as in Magma.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = AdditiveCode.from_magma(read_matrix("[2 2 2 0]\n[0 2 1 1]", Zmod(4)), [2, 2, 4, 4])
            sage: C == AdditiveCode([[1, 1, 2, 0], [0, 1, 1, 1]], [2, 2, 4, 4])
            True
            sage: AdditiveCode.from_magma([[1, 1]], [2, 4])
            Traceback (most recent call last):
            ...
            ValueError: row 0 has 1 in column 0, where a residue modulo 2 is written as a multiple of 2
        """
        moduli = _checked_moduli(moduli)
        return cls._generated(_from_magma(rows, moduli), moduli)

    def word_from_magma(self, word: Any) -> Vector:
        r"""
        Return a vector in the notation of :meth:`from_magma` as a vector of this code's ambient space.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = AdditiveCode([[1, 1]], [2, 4])
            sage: word = C.word_from_magma(vector(Zmod(4), [2, 1])); word, word in C
            ((1, 1), True)
        """
        return self._alphabet.vector(*_from_magma([word], self._space.moduli))

    def embedded_code(self) -> CountedCode:
        r"""
        Return the code over `\ZZ/N` whose matrix :meth:`from_magma` reads. Its weights and its dual are others.

        Pass its words through :meth:`word_from_magma` before you give them to this code. With the moduli 2 and 4 a
        word that needs this is refused without it. With others it may be read as another vector: for the moduli 4 and
        8, the vector `(2, 1)` is valid in both notations.

        EXAMPLES::

            sage: from sage_swe import *
            sage: AdditiveCode([[1, 1, 3]], [2, 4, 4]).embedded_code().generator_matrix()
            [2 1 3]
        """
        common = magma_modulus(self._space.moduli)
        return self.image(lambda entry: [common // entry.modulus() * entry.lift()], Zmod(common))

    def _describe(self, latex: bool) -> str:
        orders = Counter(self._space.orders).items()
        if not orders:
            name = self._alphabet.name(latex)
            return rf"\text{{Zero code in }}{name}" if latex else f"Zero code in {name}"
        if latex:
            kind = r"\,".join(f"{order}^{{{count}}}" for order, count in orders)
            return rf"\text{{Additive code of type }}{kind}\text{{ in }}{self._alphabet.name(True)}"
        kind = " ".join(f"{order}^{count}" for order, count in orders)
        return f"Additive code of type {kind} in {self._alphabet.name()}"

    def _entry_alphabets(self) -> list[Alphabet]:
        return self._alphabet.entry_alphabets()

    def _entry_weight(self, metric: Any, modulus: int) -> SymbolWeight:
        if isinstance(metric, Mapping):
            # A dictionary with integers as its values gives the weights of elements, and not metrics.
            if modulus not in metric or hasattr(metric[modulus], "__index__"):
                raise ValueError(
                    f"a dictionary must give a metric for each modulus, as {{2: 'hamming', 4: {{1: 1, 2: 3, 3: 1}}}} "
                    f"does, but it gives none for {modulus}"
                )
            metric = metric[modulus]
        return weight_of(metric, alphabet_of(Zmod(modulus)), integers_modulo(modulus))

    def _weight(self, metric: Any) -> Weight:
        entries = {modulus: self._entry_weight(metric, modulus) for modulus in set(self._space.moduli)}
        return Weight(entries[modulus] for modulus in self._space.moduli)

    def _gray_space(self) -> tuple[RowSpace, list[ChainRing]]:
        if len(self._space.parts) > 1:
            raise ValueError(f"the Gray map needs moduli that are powers of one prime, unlike {self._alphabet.name()}")
        return self._space.parts[0], [prime_rings(each)[0] for each in self._space.alphabets]

    def _stored_ring(self) -> Ring:
        return Zmod(self._space.ring.size)

    def __reduce__(self) -> Reduction:
        return saved.reduction(self)

    def _to_plain(self) -> Data:
        return {"moduli": self._space.moduli, "rows": self._space.basis}

    @classmethod
    def _from_plain(cls, alphabet: Alphabet, data: Data) -> AdditiveCode:
        return AdditiveCode(data["rows"], data["moduli"])

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        rows = [list(map(builder.int, row)) for row in self._space.basis]
        return builder.name("codes").AdditiveCode(rows, list(map(builder.int, self._space.moduli)))
