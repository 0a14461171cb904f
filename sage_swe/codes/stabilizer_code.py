r"""
An operator on `n` qudits of dimension `q` is, up to a phase, `X^{x_1} Z^{z_1} \otimes \dots \otimes X^{x_n} Z^{z_n}`,
and is written as the vector `(x, z)` over `\GF{q}`. Its *weight* is the number of qudits on which it acts. Two
operators commute if the trace of `x \cdot z' - z \cdot x'` is zero.

A group of `q^{n - k}` commuting operators, the *stabilizer*, fixes a space of dimension `q^k`: an `[[n, k, d]]` code.
The operators that commute with the stabilizer form the *normalizer*. Those outside the stabilizer are the *logical
operators*, and the distance `d` is their least weight. For `k = 0` it is the least weight of a nonzero stabilizer.
Phases change none of this, and are ignored.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix as SageMatrix
from sage.structure.sage_object import SageObject

from sage_swe import catalogue  # noqa: F401  which gives the problems their algorithms
from sage_swe.arguments import integer, positive, type_name
from sage_swe.codes import saved_rows
from sage_swe.codes.additive_code import AdditiveCode
from sage_swe.codes.parts.words.weight_methods import enumerator_of
from sage_swe.codes.requests import requests
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.enumerators.polynomials import Names
from sage_swe.maps.ring_alphabets import RingAlphabets
from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import long_sparse_rows
from sage_swe.modules.sparse_rows import AnyRows, block_diagonal, side_by_side
from sage_swe.quantum.qudits import Qudits
from sage_swe.quantum.sectors import Sector, least_bounds, lightest_sector, operator_lighter_than
from sage_swe.quantum.stabilizers import KINDS, AnyStabilizer, stabilizer_of
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.rings.kinds import plain_ring, rebuilt_ring
from sage_swe.rings.parents import ring_of_entries
from sage_swe.sage_types import Integer, Matrix, Polynomial, Ring, Vector
from sage_swe.solvers.counts import all_counts
from swe_engine.rings.rows import Rows
from swe_engine.runtime import saved
from swe_engine.runtime.budget import request

_PAULIS = "IXZY"  # by x + 2 z


def _two_rows(first: int, second: int) -> str:
    return f"rows {first} and {second} (counted from 0)"


def _field_of(ring: Ring) -> Alphabet:
    alphabet = alphabet_of(ring) if ring.characteristic() else None
    if alphabet is None or not alphabet.is_field:
        name = alphabet.name() if alphabet else ring
        raise ValueError(f"a stabilizer code needs a finite field, such as GF(2), not {name}")
    return alphabet


def _read(checks: Any) -> tuple[Alphabet, AnyRows]:
    """Return the field and the rows of a matrix or of a linear code, which may remember sparse ones."""
    if isinstance(checks, RingLinearCode) and (rows := long_sparse_rows(checks._space)):
        return _field_of(checks.base_ring()), rows
    if isinstance(checks, RingLinearCode | AbstractLinearCode):
        checks = checks.generator_matrix()
    if not isinstance(checks, SageMatrix):
        raise TypeError(f"the checks must be a matrix or a linear code over a finite field, not {type_name(checks)}")
    field = _field_of(ring_of_entries(checks))
    return field, field.read(checks)


def _two_matrices(first: Any, second: Any) -> tuple[Alphabet, AnyRows, AnyRows]:
    """Return the field and the entries of a user's matrices for X and for Z."""
    (field, x), (other, z) = _read(first), _read(second)
    if field.key != other.key or x.length != z.length:
        raise ValueError(
            f"the matrices for X and Z must have the same field and the same number of columns, not {field.name()} "
            f"with {x.length} and {other.name()} with {z.length}"
        )
    return field, x, z


def _pauli_row(string: str) -> list[int]:
    """Return ``(x, z)``. A phase is dropped, and ``_`` is the identity."""
    letters = string.strip().lstrip("+-").removeprefix("i").replace("_", "I")
    if wrong := set(letters) - set(_PAULIS):
        raise ValueError(f"a Pauli string has the letters I, X, Y and Z, but {string!r} has {min(wrong)!r}")
    numbers = list(map(_PAULIS.index, letters))
    return [each % 2 for each in numbers] + [each // 2 for each in numbers]


def _from_strings(strings: list[str]) -> AnyStabilizer:
    rows = list(map(_pauli_row, strings))
    for string, row in zip(strings, rows, strict=True):
        if len(row) != len(rows[0]):
            raise ValueError(f"the Pauli strings must have one length, unlike {strings[0]!r} and {string!r}")
    field = alphabet_of(GF(2))
    operators = Rows.of(field.chain, len(rows[0]), rows)
    return stabilizer_of(
        Qudits.over(field), operators, lambda a, b: f"{_two_rows(a, b)}, {strings[a]} and {strings[b]},"
    )


def _from_code(code: Any) -> AnyStabilizer:
    """Return the group of a code over ``GF(q^2)``. Its generators as a group are the operators."""
    code = RingLinearCode(code) if isinstance(code, AbstractLinearCode) else code
    extension, *others = dict.fromkeys(code._entry_alphabets())
    if others or not extension.is_field or extension.chain.r % 2:
        raise ValueError(
            f"a code gives a stabilizer code if it lies over a field of square order, unlike {code._alphabet.name()}; "
            "give a symplectic code by its generator_matrix(), and two linear codes to CSSCode"
        )
    scalars = code._alphabet.user_scalars if isinstance(code._alphabet, RingAlphabets) else None
    qudits, words = Qudits.within(extension, scalars), code._space.additive_generators()
    form = "trace-alternating" if isinstance(code, AdditiveCode) else "Hermitian"

    def two_words(*numbers: int) -> str:
        first, second = extension.words(words.rows(numbers))
        return f"the words {first} and {second}, whose {form} product is not zero,"

    return stabilizer_of(qudits, qudits.split(words), two_words, is_additive=True)


def _stabilizer(given: Any) -> AnyStabilizer:
    if isinstance(given, RingLinearCode | AdditiveCode | AbstractLinearCode):
        return _from_code(given)
    if isinstance(given, SageMatrix):
        if given.ncols() % 2:
            raise ValueError(f"a matrix (X, Z) has an even number of columns, and this one has {given.ncols()}")
        field = _field_of(ring_of_entries(given))
        return stabilizer_of(Qudits.over(field), field.read(given), _two_rows)
    items = given.replace(",", " ").split() if isinstance(given, str) else given
    items = list(items) if isinstance(items, Iterable) else []
    if items and all(isinstance(each, str) for each in items):
        return _from_strings(items)
    if len(items) == 2 and all(isinstance(each, SageMatrix) for each in items):
        field, x, z = _two_matrices(*items)
        if x.height != z.height:
            raise ValueError(f"X and Z must have the same number of rows, not {x.height} and {z.height}; see CSSCode")
        return stabilizer_of(Qudits.over(field), side_by_side(x, z), _two_rows)
    if isinstance(given, list | tuple | str):
        raise TypeError(
            "the stabilizers must be some Pauli strings, at least one, or a pair of matrices X and Z; "
            "give rows (x, z) as matrix(GF(q), rows)"
        )
    raise TypeError(
        "the stabilizers must be some Pauli strings, a matrix (X, Z) over a finite field, a pair of matrices X and Z, "
        f"or a code over GF(q^2), not {type_name(given)}"
    )


@requests
class StabilizerCode(SageObject):
    r"""
    The quantum code that some commuting operators stabilize.

    Two codes are equal if they have the same stabilizer. Operators come and go as vectors `(x, z)` of length `2n`.
    :doc:`/quantum` shows these codes at work.

    INPUT:

    - ``stabilizers`` -- generators of the stabilizer, which may be dependent, as one of

      - a list of Pauli strings of the letters ``I``, ``X``, ``Y`` and ``Z``, for qubits, or one text of them
      - a matrix `(X, Z)` over a finite field, or the pair of `X` and `Z`; the rows span over that field
      - a linear code over `\GF{q^2}` that is Hermitian self-orthogonal
      - an :class:`AdditiveCode` over `\GF{q^2}` that is self-orthogonal under the trace-alternating form. If it is not
        linear over `\GF{q}`, then `k` may be a fraction.

    EXAMPLES::

        sage: from sage_swe import *
        sage: Q = StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]); Q
        [[5, 1]] stabilizer code over GF(2)
        sage: Q.parameters()
        (5, 1, 3)

    A Reed-Solomon code over `\GF{9}` gives a quantum MDS code on nine qutrits::

        sage: F = GF(9)
        sage: StabilizerCode(RingLinearCode(matrix(F, [[1] * 9, list(F)]))).parameters()
        (9, 5, 3)

    The operators must commute::

        sage: StabilizerCode(["XXI", "ZZI", "IZZ"])
        Traceback (most recent call last):
        ...
        ValueError: the stabilizers must commute, but rows 0 and 2 (counted from 0), XXI and IZZ, do not
    """

    _title = "stabilizer code"

    def __init__(self, stabilizers: Any) -> None:
        self._hold(_stabilizer(stabilizers))

    def _hold(self, group: AnyStabilizer) -> None:
        if not group.length:
            raise ValueError("a code needs at least one qudit")
        self._group, self._field = group, group.qudits.field

    def _repr_(self) -> str:
        return f"[[{self.length()}, {self.dimension()}]] {self._title} over GF({self._field.chain.q})"

    def _latex_(self) -> str:
        return rf"[\![{self.length()}, {self.dimension()}]\!]_{{{self._field.chain.q}}}\text{{ {self._title}}}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, StabilizerCode) and self._group.space == other._group.space

    def __hash__(self) -> int:
        return hash(self._group.space)

    def __reduce__(self) -> saved.Reduction:
        qudits, space = self._group.qudits, self._group.space
        data = {
            "field": plain_ring(qudits.field.ring),
            "extension": plain_ring(qudits.extension.ring),
            "images": qudits.extension.to_plain(qudits.images),
            "length": space.length,
            **saved_rows.to_plain(qudits.field, long_sparse_rows(space) or space.generators),
            "additive": self._group.scalars != qudits.field.chain,
            "css": isinstance(self, CSSCode),
        }
        return saved.reduction("StabilizerCode", data)

    def base_field(self) -> Ring:
        r"""
        Return the field `\GF{q}` of the entries of an operator.

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XX", "ZZ"]).base_field()
            Finite Field of size 2
        """
        return self._field.ring

    def length(self) -> Integer:
        r"""
        Return the number `n` of physical qudits.

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XXXX", "ZZZZ"]).length()
            4
        """
        return ZZ(self._group.length)

    def dimension(self) -> Any:
        r"""
        Return the number `k` of logical qudits, which is an integer if the stabilizer is linear over `\GF{q}`.

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XXXX", "ZZZZ"]).dimension()
            2
            sage: StabilizerCode(AdditiveCode([[1, 1]], GF(16))).dimension()
            3/2
        """
        field = self._field.chain
        k = self.length() - ZZ(self._group.space.size_factors()[field.p]) / field.r
        return ZZ(k) if k in ZZ else k

    def parameters(self) -> tuple[Integer, Any, Integer]:
        r"""
        Return `(n, k, d)`.

        EXAMPLES:

        Shor's code has the distance 3, though it has stabilizers of weight 2::

            sage: from sage_swe import *
            sage: pairs = ["I" * t + "ZZ" + "I" * (7 - t) for t in (0, 1, 3, 4, 6, 7)]
            sage: shor = StabilizerCode(pairs + ["XXXXXXIII", "IIIXXXXXX"])
            sage: shor.parameters(), shor.is_pure()
            ((9, 1, 3), False)
        """
        return self.length(), self.dimension(), self.minimum_distance()

    def is_css(self) -> bool:
        r"""
        Return whether the stabilizer is generated by operators that are made of `X` alone or of `Z` alone.

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XXXX", "YYYY"]).is_css(), StabilizerCode(["XZ", "ZX"]).is_css()
            (True, False)
        """
        return bool(self._group.css_sectors)

    def _sectors(self, kind: str | None) -> list[Sector]:
        """Return the sectors whose least distance a user asks for."""
        if kind is not None and not (isinstance(kind, str) and kind.upper() in KINDS):
            raise ValueError(f"kind must be 'X', 'Z' or None, not {kind!r}")
        css = self._group.css_sectors
        if kind and not css:
            raise ValueError(f"only a CSS code has a distance for {kind} alone; ask without a kind")
        chosen = [css[kind.upper()]] if kind else [*css.values()] or [self._group.whole_sector]
        nonzero = [each for each in chosen if each.normalizer.space.size() > 1]
        if not nonzero:
            raise ValueError(f"this code has no operator that is made of {kind} alone, so no such distance")
        return nonzero

    def minimum_distance(self, kind: str | None = None) -> Integer:
        r"""
        Return the least weight of a logical operator, or for `k = 0` of a nonzero stabilizer. It is proved.

        INPUT:

        - ``kind`` -- (optional) for a CSS code, ``'X'`` or ``'Z'`` to weigh only the operators that are made of that
          letter alone

        EXAMPLES:

        The repetition code corrects bit flips, and no phase flip::

            sage: from sage_swe import *
            sage: Q = StabilizerCode(["ZZI", "IZZ"])
            sage: Q.minimum_distance(), Q.minimum_distance("X"), Q.minimum_distance("Z")
            (1, 3, 1)
        """
        return ZZ(lightest_sector(self._sectors(kind)).distance())

    def minimum_distance_bounds(self, kind: str | None = None, seconds: Any = 10) -> tuple[Integer, Integer]:
        r"""
        Return a lower and an upper bound on the distance, for a code whose distance is out of reach.

        The lower bound is proved, and the upper one is the weight of an operator that was found;
        :meth:`logical_operator_lighter_than` then returns that. A later call goes on where this one stopped.

        INPUT:

        - ``kind`` -- (optional) ``'X'`` or ``'Z'``, as for :meth:`minimum_distance`
        - ``seconds`` -- (default: 10) about how long to work

        EXAMPLES::

            sage: from sage_swe import *
            sage: H = LiftedQRCode(199, GF(2)).parity_check_matrix()
            sage: lower, upper = CSSCode(H, H).minimum_distance_bounds(seconds=1)
            sage: 5 < lower < 31 <= upper < 45
            True
        """
        lower, upper = least_bounds(self._sectors(kind), positive(seconds, "seconds"))
        return ZZ(lower), ZZ(upper)

    def _logical_sectors(self, kind: str | None) -> list[Sector]:
        if not self.dimension():
            raise ValueError("a code with k = 0 has no logical operator; ask its stabilizer() for low-weight words")
        return self._sectors(kind)

    def logical_operator_lighter_than(self, weight: int, kind: str | None = None) -> Vector | None:
        r"""
        Return a logical operator of less than some weight, or ``None`` if there is none.

        It stops at the first such operator, which makes it the way to drop the bad codes of a search.

        INPUT:

        - ``weight`` -- the integer that the operator's weight must stay below
        - ``kind`` -- (optional) ``'X'`` or ``'Z'``, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Q = StabilizerCode(["ZZI", "IZZ"])
            sage: Q.logical_operator_lighter_than(3, "X"), Q.logical_operator_lighter_than(4, "X")
            (None, (1, 1, 1, 0, 0, 0))
        """
        found = operator_lighter_than(self._logical_sectors(kind), integer(weight, "the weight"))
        return None if found is None else next(self._field.words(found))

    def minimum_weight_logical_operator(self, kind: str | None = None) -> Vector:
        r"""
        Return a logical operator whose weight is the distance.

        INPUT:

        - ``kind`` -- (optional) ``'X'`` or ``'Z'``, as for :meth:`minimum_distance`

        EXAMPLES::

            sage: from sage_swe import *
            sage: Q = StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
            sage: Q.weight(Q.minimum_weight_logical_operator())
            3
        """
        sector = lightest_sector(self._logical_sectors(kind))
        found = sector.operator_lighter_than(sector.distance() + 1)
        assert found is not None
        return next(self._field.words(found))

    def logical_operators(self) -> tuple[Matrix, Matrix]:
        r"""
        Return two matrices, whose rows `\bar{X}_i` and `\bar{Z}_i` are a symplectic basis of the logical operators.

        The symplectic product of `\bar{X}_i` and `\bar{Z}_i` is 1, and all other pairs commute. In a CSS code they are
        made of `X` alone and of `Z` alone. If the stabilizer is not linear over `\GF{q}`, they are a basis over the
        prime field, and it is the trace of that product that is 1.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Q = StabilizerCode(["XXXX", "ZZZZ"])
            sage: [list(map(Q.pauli_string, rows)) for rows in Q.logical_operators()]
            [['XIIX', 'IXIX'], ['IZIZ', 'ZIIZ']]
        """
        xs, zs = self._group.logical_operators
        return self._field.matrix(xs), self._field.matrix(zs)

    def _halves(self, operator: Any) -> tuple[list[int], list[int]]:
        n = self._group.length
        if isinstance(operator, str) and self._field.chain.q == 2:
            operator = _pauli_row(operator)
        symbols = self._field.row(operator, 2 * n, "an operator (x, z)").symbols()
        return symbols[:n], symbols[n:]

    def weight(self, operator: Any) -> Integer:
        r"""
        Return the number of qudits on which an operator acts.

        INPUT:

        - ``operator`` -- a vector `(x, z)`, or for qubits a Pauli string

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["ZZI", "IZZ"]).weight([1, 1, 0, 0, 1, 0])
            2
        """
        return ZZ(sum(map(any, zip(*self._halves(operator), strict=True))))

    def pauli_string(self, operator: Any) -> str:
        r"""
        Return an operator on qubits as a string.

        INPUT:

        - ``operator`` -- a vector `(x, z)`

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["ZZI", "IZZ"]).pauli_string([1, 1, 0, 0, 1, 0])
            'XYI'
        """
        if self._field.chain.q > 2:
            raise ValueError(f"Pauli strings are for qubits, and this code lies over {self._field.name()}")
        return "".join(_PAULIS[x + 2 * z] for x, z in zip(*self._halves(operator), strict=True))

    def is_pure(self) -> bool:
        r"""
        Return whether no nonzero stabilizer is lighter than the distance. Another name is *nondegenerate*.

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).is_pure()
            True
        """
        distance = int(self.minimum_distance())
        return not any(each.has_stabilizer_lighter_than(distance) for each in self._sectors(None))

    def stabilizer_matrix(self) -> Matrix:
        r"""
        Return the canonical matrix `(X, Z)` of the stabilizer.

        If the stabilizer is not linear over `\GF{q}`, the rows generate it as a group.

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XX", "YY"]).stabilizer_matrix()
            [1 1 0 0]
            [0 0 1 1]
        """
        return self._field.matrix(self._group.space.generators)

    def stabilizer(self) -> AdditiveCode:
        r"""
        Return the stabilizer as an additive code over `\GF{q^2}`, where an operator has its Hamming weight.

        The entry `(x, z)` becomes `x + \beta z`, for a multiple `\beta` of the generator by an element of `\GF{q}`. For
        qubits `X`, `Z` and `Y` become 1, `w` and `w + 1`.

        EXAMPLES:

        For qubits, the equivalences of this code are the local Clifford gates with the permutations of the qubits::

            sage: from sage_swe import *
            sage: S = StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).stabilizer(); S
            Additive code of type 2^4 in GF(4)^5
            sage: S.automorphism_group_gens()[1]
            360
        """
        return self._as_code(self._group.space)

    def normalizer(self) -> AdditiveCode:
        r"""
        Return the normalizer in the same way. It is the dual of :meth:`stabilizer` under the trace-alternating form.

        EXAMPLES:

        The five-qubit code has 30 logical operators of weight 3::

            sage: from sage_swe import *
            sage: Q = StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
            sage: len(Q.normalizer().minimum_weight_words(outside=Q.stabilizer()))
            30
        """
        return self._as_code(self._group.normalizer)

    def _as_code(self, space: CodeSpace) -> AdditiveCode:
        return AdditiveCode._generated(self._group.alphabets, self._group.qudits.joined(space.generators).lists())

    def weight_distributions(self) -> tuple[list[Integer], list[Integer]]:
        r"""
        Return the numbers of operators of weight `0, 1, \dots, n` in the stabilizer and in the normalizer.

        These are the enumerators `A` and `B` of Shor and Laflamme, scaled to begin with 1. The second follows from the
        first by MacWilliams's identity.

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).weight_distributions()
            ([1, 0, 0, 0, 15, 0], [1, 0, 0, 30, 15, 18])
        """
        sector, n = self._group.whole_sector, self._group.length
        problem = all_counts(sector.stabilizer, sector.weight)
        problem.advice = "ask for the first counts with stabilizer().weight_counts('hamming', up_to)"
        counts = problem.answer()
        t = ZZ["t"].gen()
        zero, nonzero = 1 + (self._field.chain.q**2 - 1) * t, 1 - t
        dual: Polynomial = sum(count * zero ** (n - weight) * nonzero**weight for weight, count in counts.items())
        return [ZZ(counts.get(weight, 0)) for weight in range(n + 1)], (dual // sum(counts.values())).padded_list(n + 1)

    def weight_enumerators(self, names: Names = None, bivariate: bool = True) -> tuple[Polynomial, Polynomial]:
        r"""
        Return the two :meth:`weight_distributions` as polynomials.

        INPUT:

        - ``names``, ``bivariate`` -- as for :meth:`~sage_swe.RingLinearCode.weight_enumerator`

        EXAMPLES::

            sage: from sage_swe import *
            sage: StabilizerCode(["XXXX", "ZZZZ"]).weight_enumerators()
            (3*x^4 + y^4, 21*x^4 + 24*x^3*y + 18*x^2*y^2 + y^4)
        """
        counts = (dict(enumerate(each)) for each in self.weight_distributions())
        first, second = (enumerator_of(each, self._group.length, names, bivariate) for each in counts)
        return first, second


@requests
class CSSCode(StabilizerCode):
    r"""
    The code of Calderbank, Shor and Steane whose stabilizers are made of `X` alone or of `Z` alone.

    It has the methods of :class:`StabilizerCode`. Its logical operators of the kind ``'X'`` are the vectors that are
    orthogonal to ``z_checks``, and lie outside the span of ``x_checks``.

    INPUT:

    - ``x_checks``, ``z_checks`` -- two matrices over one finite field, dense or sparse, or the linear codes that they
      span. Each row of the first must be orthogonal to each row of the second. The rows may be dependent.

    EXAMPLES:

    Steane's code comes from the Hamming code::

        sage: from sage_swe import *
        sage: H = codes.HammingCode(GF(2), 3).parity_check_matrix()
        sage: Q = CSSCode(H, H); Q
        [[7, 1]] CSS code over GF(2)
        sage: Q.parameters()
        (7, 1, 3)
    """

    _title = "CSS code"

    def __init__(self, x_checks: Any, z_checks: Any) -> None:
        field, x, z = _two_matrices(x_checks, z_checks)

        def two_checks(first: int, second: int) -> str:
            return f"row {first} of x_checks and row {second - x.height} of z_checks (counted from 0)"

        self._hold(stabilizer_of(Qudits.over(field), block_diagonal(x, z), two_checks))


@saved.reads("StabilizerCode")
@request
def _saved_code(data: saved.Data) -> StabilizerCode:
    field, extension = (alphabet_of(rebuilt_ring(data[key])) for key in ("field", "extension"))
    qudits = Qudits(field, extension, extension.from_plain(data["images"]))
    operators = saved_rows.from_plain(field, data)
    kind = CSSCode if data["css"] else StabilizerCode
    code: StabilizerCode = kind.__new__(kind)
    code._hold(stabilizer_of(qudits, operators, _two_rows, data["additive"]))
    return code
