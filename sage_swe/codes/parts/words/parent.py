"""A code as a Sage parent: its one constructor, its words and its encoders."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sage.coding.abstract_code import AbstractCode
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from sage_swe.algebra.alphabet import Alphabet, power_name
from sage_swe.algebra.arguments import integer
from sage_swe.algebra.parents import cached_by_ring, category_of_modules, free_module
from sage_swe.algebra.row_space import others
from sage_swe.algebra.sage_types import Integer, Matrix, Ring, Vector
from sage_swe.algebra.shifts import Shifts, is_polynomial
from sage_swe.algorithms.scan import list_cost
from sage_swe.codes.blueprint import Blueprint
from sage_swe.codes.encoder import RingEncoder
from sage_swe.codes.requests import requests
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import request, require
from swe_engine.runtime.cost import capped

_FRAMES_TO_CALLER = 6  # how far up the stack a free module is looked for


@cached_by_ring
def _module_and_category(ring: Ring, length: int) -> tuple[Any, Any]:
    return free_module(ring, length), category_of_modules(ring).Finite().Facade()


def _is_read_by_sages_modules() -> bool:
    """Return whether a free module of Sage's is about to take every word as a generator. It offers no other hook."""
    frame = inspect.currentframe()
    for _ in range(_FRAMES_TO_CALLER):
        frame = frame and frame.f_back
        if frame and frame.f_globals.get("__name__") == "sage.modules.free_module":
            return frame.f_code.co_name in ("__init__", "span", "submodule")
    return False


@requests
class CodeParent(AbstractCode):
    """The part of :class:`~sage_swe.RingLinearCode` that makes it a set of vectors."""

    _shifts: Shifts | None = None  # the ring of polynomials in which a cyclic code is an ideal

    def __init__(self, blueprint: Blueprint) -> None:
        self._alphabet, self._space, self._source, self._title = blueprint
        if not self._space.length:
            raise ValueError("a code needs at least one coordinate")
        AbstractCode.__init__(self, ZZ(self._space.length), "GeneratorMatrix")
        self._registered_encoders: dict[str, Any] = {"GeneratorMatrix": RingEncoder}
        self._registered_decoders: dict[str, Any] = {}
        module, category = _module_and_category(self._alphabet.ring, self._space.length)
        self._facade_for = (module,)  # as the argument ``facade`` would, which joins categories anew for each code
        Parent.__init__(self, self._alphabet.ring, category=category)

    def _automorphisms(self) -> Sequence[Monomial]:
        return self._source.automorphisms(self._space.ring)

    @property
    def _messages(self) -> Any:
        """The alphabet of the messages."""
        return self._alphabet

    def _entry_alphabets(self) -> Sequence[Alphabet]:
        """Return the ring of each coordinate."""
        return [self._alphabet] * self._space.length

    def _stored_ring(self) -> Ring:
        return self.base_ring()

    def _size_factors(self) -> dict[int, int]:
        """Return the exponent of each prime in the number of words, over a ring that is no chain ring."""
        space: Any = self._space
        return {part.ring.p: sum(part.ranks) for part in space.parts}

    def _describe(self, latex: bool) -> str:
        space = self._space
        chain = self._space.ring
        ring = self._alphabet.name(latex)
        if space.is_free():
            size = f"[{space.length}, {space.rank}]"
            title = self._title
            return rf"{size}\text{{ {title} over }}{ring}" if latex else f"{size} {title} over {ring}"
        start = f"{self._title[0].upper()}{self._title[1:]} of length {space.length} "
        if not self._alphabet.is_chain:
            words = Factorization([(ZZ(p), exponent) for p, exponent in self._size_factors().items() if exponent])
            if latex:
                return rf"\text{{{start}with }}{words._latex_()}\text{{ words over }}{ring}"
            return f"{start}with {words} words over {ring}"
        powers = []
        for valuation, count in enumerate(space.type):
            if count:
                order = power_name(chain.p, chain.r * (chain.m - valuation), latex)  # of the span of such a generator
                powers.append((f"({order})" if "^" in order else order, count))
        if latex:
            kind = r"\,".join(f"{order}^{{{count}}}" for order, count in powers)
            return rf"\text{{{start}and type }}{kind}\text{{ over }}{ring}"
        kind = " ".join(f"{order}^{count}" for order, count in powers)
        return f"{start}and type {kind} over {ring}"

    def _repr_(self) -> str:
        return self._describe(latex=False)

    def _latex_(self) -> str:
        return self._describe(latex=True)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, CodeParent) and self._alphabet.key == other._alphabet.key and self._space == other._space
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._space)

    def __bool__(self) -> bool:
        return True

    def _row(self, vector: Any) -> Rows:
        """Return a user's vector of the ambient space, or the coefficients of a polynomial, or raise ``ValueError``."""
        if is_polynomial(vector) and not self._alphabet.is_built_on(vector.parent()):
            n = self._space.length
            lifted = vector if hasattr(vector, "degree") else vector.lift()
            if self._shifts:
                return Rows(self._space.ring, 1, n, self._shifts.remainder(vector, self._alphabet))
            if lifted.degree() >= n:
                raise ValueError(f"this code is not cyclic, so a polynomial must have a degree below {n}")
            vector = lifted.padded_list(n)
        return self._alphabet.row(vector, self._space.length)

    def __contains__(self, word: Any) -> bool:
        try:
            return self._space.contains(self._row(word))
        except ValueError:
            return False

    def __call__(self, word: Any) -> Vector:
        """Return a word of the code as a vector, or the word of a message."""
        is_sequence = hasattr(word, "__len__") and not is_polynomial(word)
        if not is_sequence and word == 0:
            return self.zero()
        is_message = is_sequence and len(word) == self._space.rank != self._space.length
        if is_message:
            return self.encode(word)
        row = self._row(word)
        if not self._space.contains(row):
            raise ValueError(f"{word} is not a word of the code")
        return self._alphabet.vector(row.symbols())

    def __iter__(self) -> Iterator[Vector]:
        if _is_read_by_sages_modules():
            if not self._alphabet.is_chain or self._space.ring.m > 1:
                raise NotImplementedError(
                    "Sage has no submodules or quotients over this ring; C.syndrome(v) tells the cosets of C apart"
                )
            return iter(self.gens())
        request(lambda: self._space.generators)()  # each word after that is quick
        return (word for rows in self._space.all_words() for word in self._alphabet.words(rows))

    def __getitem__(self, index: int) -> Vector:
        index = integer(index, "the index")
        if index >= self._space.size():
            raise IndexError(f"the code has only {self.cardinality()} words")
        return next(self._alphabet.words(self._space.words(range(index, index + 1))))

    def __len__(self) -> int:
        return self._space.rank if _is_read_by_sages_modules() else self._space.size()

    def _an_element_(self) -> Vector:
        return self[min(1, self._space.rank)]

    def list(self) -> Sequence[Vector]:
        r"""
        Return a list of all words, if it keeps within the limits.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 2]])).list()
            [(0, 0), (1, 2), (2, 0), (3, 2)]
        """
        require(
            list_cost(capped(self._space.size()), self._space.length), "a list of all words", "iterate over the code"
        )
        return [*iter(self)]

    def _register(self, known: dict[str, Any], name: str, kind: Any, what: str) -> None:
        if name in known:
            raise ValueError(f"this code has {what} named {name!r} already")
        known[name] = kind

    def add_encoder(self, name: str, encoder: Any) -> None:
        r"""
        Give this code, and no other, one more class of encoders.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = Octacode()
            sage: class Negating(type(C.encoder())):
            ....:     def encode(self, word):
            ....:         return -super().encode(word)
            sage: C.add_encoder("Negating", Negating)
            sage: C.encode([1, 0, 0, 0], "Negating")
            (3, 0, 0, 0, 1, 3, 2, 3)
        """
        self._register(self._registered_encoders, name, encoder, "an encoder")

    def add_decoder(self, name: str, decoder: Any) -> None:
        r"""
        Give this code, and no other, one more class of decoders.

        EXAMPLES::

            sage: from sage_swe import *
            sage: class Exhaustive(sage.coding.decoder.Decoder):
            ....:     def __init__(self, code):
            ....:         super().__init__(code, code.ambient_space(), "GeneratorMatrix")
            ....:     def decode_to_code(self, word):
            ....:         return min(self.code(), key=lambda c: (c - word).hamming_weight())
            sage: C = Octacode()
            sage: C.add_decoder("Exhaustive", Exhaustive)
            sage: C.decode_to_code(vector(Zmod(4), [1, 0, 0, 0, 3, 1, 2, 0]), "Exhaustive")
            (1, 0, 0, 0, 3, 1, 2, 1)
        """
        self._register(self._registered_decoders, name, decoder, "a decoder")

    def zero(self) -> Vector:
        r"""
        Return the zero word.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().zero()
            (0, 0, 0, 0, 0, 0, 0, 0)
        """
        return self.ambient_space().zero()

    def gens(self) -> tuple[Vector, ...]:
        r"""
        Return the rows of the generator matrix.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[3, 1, 1], [1, 1, 1]])).gens()
            ((1, 1, 1), (0, 2, 2))
        """
        return tuple(self._alphabet.words(self._space.generators))

    def ambient_space(self) -> Any:
        r"""
        Return the free module in which the words lie.

        EXAMPLES:

        It lets Sage's channels carry words::

            sage: from sage_swe import *
            sage: C = Octacode()
            sage: channel = channels.StaticErrorRateChannel(C.ambient_space(), 1)
            sage: channel(C.random_element()) in C
            False
        """
        return free_module(self.base_ring(), self._space.length)

    def cardinality(self) -> Integer:
        r"""
        Return the number of words.

        EXAMPLES::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(2^100)).cardinality().factor()
            2^1200
        """
        return ZZ(self._space.size())

    def rank(self) -> Integer:
        r"""
        Return the least number of generators.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 1], [2, 2], [0, 2]])).rank()
            2
        """
        return ZZ(self._space.rank)

    def _over_ring(self, rows: Rows) -> Matrix:
        result = self._alphabet.matrix(rows)
        result.set_immutable()
        return result

    @cached_method
    @request
    def generator_matrix(self) -> Matrix:
        r"""
        Return the canonical generator matrix, which depends on the words alone.

        The rows come by rising valuation. Each has a generator of that ideal in
        its pivot column, with zeros below it and reduced entries above it. Over
        `\ZZ/p^m` the pivots are powers of `p`, and the entries above are smaller.
        Over other alphabets too the rows are as few as can be, and a code with
        the generator matrix `[I\ A]` has that one.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[2, 3, 3, 1], [0, 2, 0, 2], [2, 1, 3, 3]])).generator_matrix()
            [2 1 1 3]
            [0 0 2 0]
        """
        return self._over_ring(self._space.generators)

    def _positions(self, positions: Iterable[int]) -> Sequence[int]:
        chosen = [integer(t, "a position") for t in positions]
        if chosen and max(chosen) >= self._space.length:
            raise ValueError(f"the positions run from 0 to {self._space.length - 1}, so there is no {max(chosen)}")
        return chosen

    def _kept(self, positions: int | Iterable[int]) -> Sequence[int]:
        """Return the coordinates that are left without these."""
        chosen = self._positions(positions if isinstance(positions, Iterable) else [positions])
        return others(chosen, self._space.length)

    def _other_code(self, other: Any) -> Any:
        """Return a second code as one of this class, or raise."""
        raise NotImplementedError

    def _space_of(self, other: Any, same_length: bool = True) -> Any:
        """Return the words of a second code with the same alphabet, or raise."""
        raise NotImplementedError

    def is_subcode(self, other: Any) -> bool:
        r"""
        Return whether every word lies in ``other``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: KerdockCode(5).is_subcode(PreparataCode(5))
            True

        Here and elsewhere, the other code may be one of Sage's::

            sage: RingLinearCode(matrix(GF(2), [[1] * 7])).is_subcode(codes.HammingCode(GF(2), 3))
            True
        """
        return bool(self._space_of(other).contains(self._space.generators))
