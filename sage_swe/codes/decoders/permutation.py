"""The decoder that moves the errors off an information set."""

from __future__ import annotations

import random
from collections.abc import Sequence
from functools import cache, cached_property, reduce
from itertools import groupby
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.codes.decoders.decoder import RingDecoder, named_arguments
from sage_swe.codes.decoders.lifted import has_smaller_parts
from sage_swe.codes.parts.words.code_maps import VectorMap
from sage_swe.codes.parts.words.group_methods import GroupMethods, UserMap
from sage_swe.codes.requests import requests
from sage_swe.decoding.erasures import Erasures
from sage_swe.decoding.error_finders import stretch
from sage_swe.decoding.hitting_sets import Supports
from sage_swe.decoding.pd_sets import ADVICE, WHAT, PDSearch, PDSet, gordon_bound
from sage_swe.maps.semimonomial import Semimonomial
from sage_swe.modules.row_space import RowSpace, others
from sage_swe.sage_types import Integer
from sage_swe.solvers.distances import word_lighter_than
from swe_engine.orbits.groups import permutation_group_order
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.budget import current_budget, require
from swe_engine.runtime.cost import Cost, capped
from swe_engine.runtime.overrun import Overrun

_MIXED_MAPS, _MIXING_STEPS = 2, 12  # random elements that join the generators, and the products for each generator
_MEMBER_SECONDS = 2e-3  # at least, to find a member of a PD-set
_SEARCHED_SYMBOLS = 256  # in a larger ring, Hamming errors are found sooner by digits than by a search


def _mixed(generators: Sequence[VectorMap]) -> list[VectorMap]:
    """Return the generators that move coordinates, and some random products, so that short products reach far."""
    moving = list({each.images: each for each in generators if list(each.images) != sorted(each.images)}.values())
    if len(moving) < 2:
        return moving
    source, products = random.Random(0), list(moving)
    for _ in range(_MIXING_STEPS * len(moving)):  # product replacement
        current_budget().check()
        first, second = source.sample(range(len(products)), 2)
        products[first] = products[first].then(products[second])
    return moving + products[:_MIXED_MAPS]


@requests
class PermutationDecoder(RingDecoder):
    r"""
    The decoder ``'Permutation'``, which moves the errors off an information set, and encodes again.

    It finds a *PD-set*: some automorphisms, one of which moves any error within the radius off the information set.
    That is proved when the decoder is made. It keeps one matrix for each of them, and no table of syndromes.

    The automorphisms are those of :meth:`~sage_swe.RingLinearCode.automorphism_group_gens`, and need not keep the
    metric. If it is proved that no information set has a PD-set in that group, a ``ValueError`` says so.

    INPUT:

    - ``code`` -- the code, which :meth:`~sage_swe.RingLinearCode.decoder` fills in
    - ``radius`` -- (optional) the weight of the heaviest errors; by default, the greatest that the code always corrects
    - ``metric`` -- as for :meth:`~sage_swe.RingLinearCode.weight`
    - ``arguments``, ``options`` -- these two, by name or without; then they may come in either order

    EXAMPLES::

        sage: from sage_swe import *
        sage: C = KerdockCode(6)
        sage: D = C.decoder("Permutation", 8); D
        Permutation decoder for [64, 7] Kerdock code over Z/4, by hamming weight
        sage: word = C.random_element()
        sage: received = channels.StaticErrorRateChannel(C.ambient_space(), 8)(word)
        sage: D.decode_to_code(received) == word, len(D.pd_set())
        (True, 9)
    """

    _name = "Permutation"
    _radius_name = "radius"
    _keywords = "metric", "radius"
    _decoder_type = frozenset({"hard-decision", "bounded_distance", "always-succeed"})

    def __init__(self, code: GroupMethods[Any], *arguments: Any, **options: Any) -> None:
        self._set_up(code, **named_arguments(arguments, options, self._radius_name))

    def _set_up(self, code: GroupMethods[Any], radius: Any = None, metric: Any = "hamming") -> None:
        super().__init__(code, metric)
        space, weight = code._space, self._weight
        self._reach = self._radius if radius is None else min(integer(radius, "the radius"), weight.heaviest)
        self._options["radius"] = self._reach
        try:
            self._generators, self._found = self._searched(code)
        except Overrun as overrun:
            if not overrun.what:
                overrun.what, overrun.advice = WHAT, ADVICE
            raise
        self._encoders = [Erasures(space, others(member, space.length)) for member in self._found.members]
        if not all(each.are_recoverable for each in self._encoders):
            raise ArithmeticError("an image of an information set does not determine a word")
        # Up to this weight, an error that is found is the only one of its coset within the radius.
        is_unique = self._is_unique_by_hamming_distance(self._reach) or not word_lighter_than(
            code._known, weight, int(2 * self._reach * stretch(weight)) + 1
        )
        self._unique_radius = self._reach if is_unique else min(self._reach, self._radius)
        self._find = self._lightest_error

    def _is_unique_by_hamming_distance(self, radius: int, erasures: int = 0) -> bool:
        """Return whether no word fits on the supports of two errors within a radius and on so many erasures."""
        code, positions = self.code(), 2 * (radius // self._weight.least) + erasures
        return not word_lighter_than(code._known, code._weight("hamming"), positions + 1)

    def _has_none(self, reason: str) -> ValueError:
        return ValueError(
            f"there is no PD-set of linear automorphisms for errors of {self._weight.name} weight {self._reach}, "
            f"as {reason}; {ADVICE}"
        )

    def _searched(self, code: GroupMethods[Any]) -> tuple[list[VectorMap], PDSet]:
        """Return some automorphisms, and a PD-set of their products. The whole group is found only if it is needed."""
        space = code._space
        supports = Supports([each.least for each in self._weight.entries], self._reach)
        if word := word_lighter_than(code._known, code._weight("hamming"), supports.size + 1):
            raise self._has_none(f"a word of Hamming weight {sum(map(bool, word))} meets every information set")
        fewest = gordon_bound(space, supports.size)
        start = tuple(space.information_set())
        rows = space.smaller().rank if isinstance(space, RowSpace) else space.rank
        cost = Cost(_MEMBER_SECONDS, 8 * rows * space.length * space.ring.degree) * capped(fewest)

        identity = code._maps.identity()
        known = code._automorphisms() if isinstance(identity, Semimonomial) else ()
        if (known or self._reach < supports.least or not start) and current_budget().allows(cost):
            generators = _mixed([Semimonomial(identity.automorphism, each) for each in known])
            if found := PDSearch(space, supports, [each.images for each in generators]).on(start):
                return generators, found

        generators = _mixed(code._maps.group("linear")[0])
        permutations = [each.images for each in generators]
        if (order := permutation_group_order(permutations)) and order < fewest:
            raise self._has_none(f"Gordon's bound asks for {fewest} permutations, and the group has {order}")
        require(cost, WHAT, ADVICE)
        search = PDSearch(space, supports, permutations)
        if found := search.on(start) or search.on_any():
            return generators, found
        raise self._has_none("each information set has such an error that no automorphism moves off it")

    def _lightest_error(self, vector: Rows[SymbolRing]) -> Rows[SymbolRing] | None:
        """Encode from the preimage of the information set under each automorphism, which spares moving the vector."""
        best, bound = None, self._reach
        for encoder in self._encoders:
            if (error := encoder.error(vector)) is not None and (weight := self._weight(error.symbols())) <= bound:
                best, bound = error, weight - 1
                if weight <= self._unique_radius:
                    break
        return best

    def _find_with_erasures(self, erasures: Erasures, vector: Rows[SymbolRing]) -> Rows[SymbolRing] | None:
        """Treat a few erasures as errors. Otherwise search, or in a deep ring go by the digits."""
        code, erased, kept = self.code(), erasures.erased, erasures.kept
        if (radius := self._reach - sum(self._weight.entries[t].least for t in erased)) > 0:
            weight = self._weight.on(kept)
            for error in (encoder.error(vector) for encoder in self._encoders):
                if error is not None and (found := weight(error.columns(kept).symbols())) <= radius:
                    if self._is_unique_by_hamming_distance(found, len(erased)):
                        return error
                    break
        if (
            self._weight.name == "hamming"
            and code._space.most_symbols > _SEARCHED_SYMBOLS
            and has_smaller_parts(code._alphabet)
        ):
            return code.decoder("Lifted")._find_with_erasures(erasures, vector)
        return super()._find_with_erasures(erasures, vector)

    def decoding_radius(self) -> Integer:
        return ZZ(self._unique_radius)

    def _bounded_reach(self) -> int:
        return self._reach

    def information_set(self) -> tuple[int, ...]:
        r"""
        Return the information set off which :meth:`pd_set` moves the errors.

        It is the code's :meth:`~sage_swe.RingLinearCode.information_set`, if that has a PD-set.

        EXAMPLES::

            sage: from sage_swe import *
            sage: Octacode().decoder("Permutation", 1).information_set()
            (0, 1, 2, 3)
        """
        return self._found.information_set

    @cached_property
    def _pd_set(self) -> list[UserMap]:
        maps = self.code()._maps

        @cache
        def power(number: int, exponent: int) -> VectorMap:
            current_budget().check()
            half = exponent // 2
            return power(number, half).then(power(number, exponent - half)) if half else self._generators[number]

        found = []
        for product in self._found.members.values():
            current_budget().check()
            factors = (power(number, len(list(run))) for number, run in groupby(product))
            found.append(
                maps.for_user(reduce(lambda left, right: left.then(right), factors, maps.identity()), "linear")
            )
        return found

    def pd_set(self) -> list[UserMap]:
        r"""
        Return the automorphisms of the PD-set, the identity first. It is small, but need not be the smallest.

        For each error within the radius, ``error * M`` vanishes on the :meth:`information_set` for some ``M`` in this
        list. The maps are of the kind that :meth:`~sage_swe.RingLinearCode.automorphism_group_gens` returns.

        EXAMPLES::

            sage: from sage_swe import *
            sage: D = Octacode().decoder("Permutation", 2, "lee")
            sage: error = vector(Zmod(4), [1, 0, 0, 0, 0, 3, 0, 0])
            sage: any((error * M)[:4] == 0 for M in D.pd_set())
            True
        """
        return list(self._pd_set)
