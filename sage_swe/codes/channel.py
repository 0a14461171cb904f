"""A channel that makes errors of a given Lee weight."""

from __future__ import annotations

from collections import Counter
from functools import cached_property
from typing import Any

from sage.coding.channel import Channel
from sage.misc.prandom import randrange
from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.codes.requests import requests
from sage_swe.modules.listed_rings import check_listable
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.kinds import plain_ring, rebuilt_ring
from sage_swe.rings.parents import free_module
from sage_swe.sage_types import Integer, Vector
from sage_swe.weights.metrics import weight_of
from swe_engine.light.problem import MAX_LEVEL
from swe_engine.runtime import saved
from swe_engine.runtime.budget import current_budget


@requests
class LeeErrorChannel(Channel):
    r"""
    The channel that adds an error of one Lee weight. All such errors are equally likely.

    INPUT:

    - ``space`` -- the free module of the words, such as ``C.ambient_space()``
    - ``weight`` -- the Lee weight of each error

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = LiftedGolayCode(Zmod(8))
        sage: channel = LeeErrorChannel(C.ambient_space(), 5)
        sage: C.weight(channel(C.zero()), "lee")
        5

    A message may be a list::

        sage: C.weight(channel([0] * 24), "lee")
        5
    """

    def __init__(self, space: Any, weight: int) -> None:
        if not hasattr(space, "degree") or not hasattr(space, "basis"):
            raise TypeError(f"the space must be a free module, such as C.ambient_space(), not {space!r}")
        self._alphabet = alphabet_of(space.base_ring())
        self._total = integer(weight, "the weight")
        self._lee = weight_of("lee", self._alphabet, self._alphabet.described)
        if self._lee.ring.degree > 1:
            check_listable(self._lee.ring.size, "beyond Z/N, this channel")
        most = min(MAX_LEVEL, space.degree() * self._lee.heaviest)
        if self._total > most:
            raise ValueError(f"the weight must be at most {most}, not {weight}")
        super().__init__(space, space)

    def _repr_(self) -> str:
        return f"Channel that adds errors of Lee weight {self._total} to vectors over {self._alphabet.name()}"

    def __reduce__(self) -> saved.Reduction:
        space = self.input_space()
        is_whole = space == free_module(space.base_ring(), space.degree()) and not space.is_sparse()
        plain = {"ring": plain_ring(space.base_ring()), "length": int(space.degree())}
        return saved.reduction("Lee channel", (plain if is_whole else {"space": space}) | {"weight": self._total})

    def transmit(self, message: Any) -> Vector:
        r"""
        Return a vector with an error added. Calling the channel does the same.

        INPUT:

        - ``message`` -- a vector of the channel's space, or a list

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = Octacode()
            sage: C.weight(LeeErrorChannel(C.ambient_space(), 3).transmit([0] * 8), "lee")
            3
        """
        try:
            row = self._alphabet.row(message, self.input_space().degree(), "a message", reducing=True)
        except ValueError as error:
            raise TypeError(str(error)) from None  # as Sage's channels raise
        return super().transmit(self._alphabet.vector(row.symbols()))

    __call__ = transmit

    @cached_property
    def _symbols(self) -> list[int]:
        """The symbols that an error may have. Over ``Z/N`` a Lee weight is the distance from zero."""
        size, reach = self._lee.ring.size, self._total
        if self._lee.ring.degree > 1:
            return [symbol for symbol, weight in enumerate(self._lee.values) if weight <= reach]
        return sorted({symbol % size for symbol in range(-reach, reach + 1)})

    @cached_property
    def _vectors(self) -> list[list[Integer]]:
        """For each length, the numbers of vectors by weight."""
        terms = self._total + 1
        one_entry = ZZ["t"](dict(Counter(map(self._lee, self._symbols))))
        enumerator = one_entry**0
        found = []
        for _ in range(self.input_space().degree() + 1):
            current_budget().check()
            found.append(enumerator.padded_list(terms))
            enumerator = (enumerator * one_entry).truncate(terms)
        return found

    def transmit_unsafe(self, message: Vector) -> Vector:
        r"""
        Return a vector with an error added, like :meth:`transmit`, but without checking the vector.

        Each entry of the error is drawn by the number of ways to finish the error, which makes all errors equally
        likely.

        INPUT:

        - ``message`` -- a vector of the channel's space

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = Octacode()
            sage: C.weight(LeeErrorChannel(C.ambient_space(), 3).transmit_unsafe(C.zero()), "lee")
            3
        """
        lee = self._lee
        left = self._total
        symbols = []
        for rest in range(len(message) - 1, -1, -1):
            draw = randrange(self._vectors[rest + 1][left])
            ways = self._vectors[rest]  # to fill the entries after this one, by their weight
            for symbol in self._symbols:
                if lee(symbol) <= left:
                    draw -= ways[left - lee(symbol)]
                    if draw < 0:
                        break
            symbols.append(symbol)
            left -= lee(symbol)
        return message + self._alphabet.vector(symbols)


@saved.reads("Lee channel")
def _saved_channel(data: saved.Data) -> LeeErrorChannel:
    space = data["space"] if "space" in data else free_module(rebuilt_ring(data["ring"]), data["length"])
    return LeeErrorChannel(space, data["weight"])
