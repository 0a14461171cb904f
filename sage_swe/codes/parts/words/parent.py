"""A code as a Sage parent: its one constructor, its words and its encoders."""

from __future__ import annotations

import operator
import sys
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from sage.coding.abstract_code import AbstractCode
from sage.misc.cachefunc import cached_method
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from sage_swe.arguments import integer, is_integer
from sage_swe.codes.encoder import RingEncoder
from sage_swe.codes.requests import WordSteps, requests
from sage_swe.cyclic.lifts import Family
from sage_swe.cyclic.shifts import is_polynomial
from sage_swe.distance.scan import list_cost
from sage_swe.listings import Later, Listing, in_batches
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.code_space import ENTRIES_AT_ONCE, CodeSpace
from sage_swe.modules.row_space import RowSpace, others, placed
from sage_swe.rings.alphabet import Alphabet
from sage_swe.rings.mixed_alphabet import MixedAlphabet
from sage_swe.rings.moduli import AmbiguousWord
from sage_swe.rings.parents import cached_by_ring, category_of_modules, free_module
from sage_swe.sage_types import Integer, Matrix, Polynomial, Ring, Vector
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import request, require
from swe_engine.runtime.cost import capped


@cached_by_ring
def module_and_category(ring: Ring, length: int) -> tuple[Any, Any]:
    """Return the free module of a length, and the category of a finite submodule of it."""
    return free_module(ring, length), category_of_modules(ring).Finite().Facade()


def _is_read_by_sages_modules(code: CodeParent) -> bool:
    """
    Return whether a free module of Sage's is about to take every word of a code as a generator.

    Sage offers no hook for that, so this is the package's one look at the stack, from the caller of ``iter`` or ``len``
    on. It passes Sage's own frames only. The module must have been given the code itself, as ``filter`` and the like
    can stand between the two without a frame.
    """
    frame = sys._getframe(1).f_back
    while frame and (module := str(frame.f_globals.get("__name__"))).startswith("sage."):
        if module == "sage.modules.free_module":
            takes_generators = frame.f_code.co_name in ("__init__", "span", "submodule")
            return takes_generators and any(value is code for value in frame.f_locals.values())
        frame = frame.f_back
    return False


@requests
class CodeParent(AbstractCode):
    """The part of a code that makes it a set of vectors."""

    def __init__(
        self,
        alphabet: Alphabet | MixedAlphabet,
        space: CodeSpace,
        automorphisms: KnownAutomorphisms,
        title: str,
        lifts: Family | None = None,
    ) -> None:
        self._alphabet = alphabet
        self._space = space
        self._known_automorphisms = automorphisms
        self._title = title
        self._lifts = lifts
        if not self._space.length:
            raise ValueError("a code needs at least one coordinate")
        AbstractCode.__init__(self, ZZ(self._space.length), "GeneratorMatrix")
        self._registered_encoders: dict[str, type] = {"GeneratorMatrix": RingEncoder}
        module, category = self._facade_and_category()
        self._facade_for = (module,)  # as the argument ``facade`` would, which joins categories anew for each code
        Parent.__init__(self, self._alphabet.ring, category=category)

    def _facade_and_category(self) -> tuple[Any, Any]:
        """Return the parent of the words, and the category of the code."""
        module, category = module_and_category(self._alphabet.ring, self._space.length)
        return module, category

    @property
    def _row_space(self) -> RowSpace:
        """The words, for a method that has made sure of a chain ring."""
        if not isinstance(self._space, RowSpace):
            raise ValueError(f"this needs a code over a chain ring, not one over {self._alphabet.name()}")
        return self._space

    def _gray_space(self) -> tuple[RowSpace, Sequence[ChainRing]]:
        """Return the words over one chain ring, and the quotient of it that each coordinate lies in, as an ideal."""
        if not self._alphabet.is_chain:
            raise ValueError(
                f"the Gray map of the homogeneous weight needs a chain ring, unlike {self._alphabet.name()}; "
                "give your own map to image()"
            )
        return self._row_space, self._row_space.alphabets

    def _is_preserved_by(self, monomial: Monomial) -> bool:
        """Return whether a map takes the alphabets and the code to themselves."""
        space = self._space
        if [space.alphabets[t] for t in monomial.images] != [*space.alphabets]:
            return False
        columns = zip(space.alphabets, monomial.scalars, space.generators.transpose().lists(), strict=True)
        scaled = [[alphabet.multiply(unit, a) for a in column] for alphabet, unit, column in columns]
        return space.contains(placed(Rows.of(space.ring, space.rank, scaled).transpose(), monomial.images))

    def _automorphisms(self) -> Sequence[Monomial]:
        return self._known_automorphisms.generators()

    @property
    def _messages(self) -> Alphabet | MixedAlphabet:
        """The alphabet of the messages."""
        return self._alphabet

    @abstractmethod
    def _entry_alphabets(self) -> Sequence[Alphabet]:
        """Return the ring of each coordinate."""

    def _is_over_field(self) -> bool:
        return isinstance(self._space, RowSpace) and self._space.ring.m == 1

    def _stored_ring(self) -> Ring:
        return self.base_ring()

    @abstractmethod
    def _describe(self, latex: bool) -> str:
        """Return the name of the code, as text or in LaTeX."""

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

    def __le__(self, other: object) -> bool:
        return self.is_subcode(other) if isinstance(other, AbstractCode) else NotImplemented

    def __ge__(self, other: object) -> bool:
        if not isinstance(other, AbstractCode):
            return NotImplemented
        return self._space.contains(self._space_of(other).generators)

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, AbstractCode):
            return NotImplemented
        return self <= other and self._space.size() < self._space_of(other).size()

    def __gt__(self, other: object) -> bool:
        if not isinstance(other, AbstractCode):
            return NotImplemented
        return self >= other and self._space.size() > self._space_of(other).size()

    def __hash__(self) -> int:
        return hash(self._space)

    def __bool__(self) -> bool:
        return True

    def _row(self, vector: Any) -> Rows[SymbolRing]:
        """Return a user's vector of the ambient space, or the coefficients of a polynomial, or raise ``ValueError``."""
        if is_polynomial(vector) and not self._alphabet.is_built_on(vector.parent()):
            return self._polynomial_row(vector)
        return self._alphabet.row(vector, self._space.length)

    def _polynomial_row(self, polynomial: Polynomial) -> Rows[SymbolRing]:
        n = self._space.length
        lifted = polynomial if hasattr(polynomial, "degree") else polynomial.lift()
        if lifted.degree() >= n:
            raise ValueError(f"this code is not cyclic, so a polynomial must have a degree below {n}")
        return self._alphabet.row(lifted.padded_list(n), n)

    def __contains__(self, word: Any) -> bool:
        try:
            return self._space.contains(self._row(word))
        except AmbiguousWord:
            raise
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
        if _is_read_by_sages_modules(self):
            if not self._is_over_field():
                raise NotImplementedError(
                    "Sage has no submodules or quotients over this ring; C.syndrome(v) tells the cosets of C apart"
                )
            return iter(self.gens())
        return WordSteps([Later(self._listed, self._words, self._space.length)], lambda: f"the words of {self}")

    def _listed(self, make: Callable[[range], Sequence[Vector]], length: int) -> Listing[Vector]:
        """List a vector of some length for each word. They are made from the indices of a few words at a time."""
        return in_batches(make, self._space.size(), ENTRIES_AT_ONCE // length + 1)

    def _words(self, indices: range) -> Sequence[Vector]:
        return [*self._alphabet.words(self._space.words(indices))]

    def __getitem__(self, index: int) -> Vector:
        if not is_integer(index):
            raise TypeError(f"the index must be an integer, not {index!r}")
        size = self._space.size()
        if not -size <= operator.index(index) < size:
            size = self.cardinality()
            raise IndexError(f"the code has only {size} words" if size > 1 else "the zero code has only one word")
        index = operator.index(index) % size
        return self._words(range(index, index + 1))[0]

    def __len__(self) -> int:
        return self._space.rank if _is_read_by_sages_modules(self) else self._space.size()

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

    def _register(self, known: dict[str, type], name: str, kind: type, what: str) -> None:
        if name in known:
            raise ValueError(f"this code has {what} named {name!r} already")
        known[name] = kind

    def add_encoder(self, name: str, encoder: Any) -> None:
        r"""
        Register one more encoder for this code. Other codes do not get it.

        INPUT:

        - ``name`` -- the string by which :meth:`encoder` and :meth:`encode` will know it
        - ``encoder`` -- a subclass of Sage's ``Encoder``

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
        Register one more decoder for this code. Other codes do not get it.

        INPUT:

        - ``name`` -- the string by which :meth:`decoder` and :meth:`decode_to_code` will know it
        - ``decoder`` -- a subclass of Sage's ``Decoder``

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
        return next(self._alphabet.words(Rows(self._space.ring, 1, self._space.length)))

    def gens(self) -> tuple[Vector, ...]:
        r"""
        Return the rows of the generator matrix. Those of an additive code span it as a group, whatever its scalars.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[3, 1, 1], [1, 1, 1]])).gens()
            ((1, 1, 1), (0, 2, 2))
        """
        return tuple(self._alphabet.words(self._space.generators))

    def ambient_space(self) -> Any:
        r"""
        Return the free module in which the words lie, or over several rings their Cartesian product.

        EXAMPLES:

        It lets Sage's channels carry words::

            sage: from sage_swe import *
            sage: C = Octacode()
            sage: channel = channels.StaticErrorRateChannel(C.ambient_space(), 1)
            sage: channel(C.random_element()) in C
            False
        """
        alphabet = self._alphabet
        if isinstance(alphabet, MixedAlphabet):
            return alphabet.ambient_space()
        return free_module(alphabet.ring, self._space.length)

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

    def _over_ring(self, rows: Rows[SymbolRing]) -> Matrix:
        result = self._alphabet.matrix(rows)
        if not isinstance(result, tuple):
            result.set_immutable()
        return result

    @cached_method
    @request
    def generator_matrix(self) -> Matrix:
        r"""
        Return the canonical generator matrix, which is the same for all codes with the same words.

        It has as few rows as can be, and a code with a generator matrix `[I\ A]` gets that one.

        Over a chain ring it is an echelon form whose rows come by rising valuation. The pivot of a row generates the
        ideal of that valuation, and has zeros below it and reduced entries above it. Over `\ZZ/p^m` the pivots are
        powers of `p`, and the entries above a pivot are smaller than it.

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[2, 3, 3, 1], [0, 2, 0, 2], [2, 1, 3, 3]])).generator_matrix()
            [2 1 1 3]
            [0 0 2 0]
        """
        return self._over_ring(self._space.generators)

    def _positions(self, positions: Iterable[int]) -> Sequence[int]:
        chosen = []
        for given in positions:  # one at a time, as a range may be endless
            chosen.append(integer(given, "a position"))
            if chosen[-1] >= self._space.length:
                raise ValueError(f"the positions run from 0 to {self._space.length - 1}, so there is no {given}")
        return chosen

    def _kept(self, positions: int | Iterable[int]) -> Sequence[int]:
        """Return the coordinates that are left without these."""
        chosen = self._positions(positions if isinstance(positions, Iterable) else [positions])
        return others(chosen, self._space.length)

    @abstractmethod
    def _space_of(self, other: object) -> CodeSpace:
        """Return the words of a second code with the same alphabets, or raise."""

    def is_subcode(self, other: Any) -> bool:
        r"""
        Return whether every word lies in ``other``. The operators ``<=``, ``<``, ``>=`` and ``>`` compare so too.

        INPUT:

        - ``other`` -- a code of the same length over the same alphabet

        EXAMPLES::

            sage: from sage_swe import *
            sage: KerdockCode(5).is_subcode(PreparataCode(5))
            True
            sage: KerdockCode(5) < PreparataCode(5), KerdockCode(5) >= PreparataCode(5)
            (True, False)

        Here and elsewhere, the other code may be one of Sage's::

            sage: RingLinearCode(matrix(GF(2), [[1] * 7])).is_subcode(codes.HammingCode(GF(2), 3))
            True
        """
        return self._space_of(other).contains(self._space.generators)
