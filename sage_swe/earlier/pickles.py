"""
The names that objects of formats 1 and 2 look for, and how their state becomes an object of today.

Those pickles name classes and functions where they then were, and hold attributes by the names that they then had.
So **no string in this module may ever change**. Its imports and calls follow the package as it moves.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from types import ModuleType
from typing import Any

from sage_swe.codes.channel import LeeErrorChannel
from sage_swe.codes.semilinear_map import SemilinearMap, _Morphism
from sage_swe.enumerators.display import PartialEnumeratorTable
from sage_swe.formats import version_1
from sage_swe.maps.linear_maps import BasisMap
from sage_swe.maps.ring_automorphisms import RingAutomorphism
from sage_swe.maps.semimonomial import Automorphism, Semimonomial
from sage_swe.research.searches.template_search import CodeSearch, _Search, _SearchProgress, _Survivor
from sage_swe.research.searches.templates import CodeTemplate
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.galois_element import GaloisElement
from sage_swe.rings.galois_quotient import galois_quotient
from sage_swe.rings.kinds import plain_ring
from sage_swe.rings.parents import free_module, matrix_space
from sage_swe.sage_types import Polynomial, Ring
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime import saved
from swe_engine.runtime.budget import request
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.options import swe_options

State = Mapping[str, Any]


class _Attributes:
    """An object of a class that is gone. It only holds its attributes."""


class _Fields(tuple[object, ...]):
    """A named tuple of a class that is gone, or the arguments of an object that is not needed."""

    def __new__(cls, *fields: object) -> _Fields:
        return super().__new__(cls, fields)


def _code(version: int, data: saved.Data) -> object:
    return saved.restore(3, version_1.code_data(data) if version == 1 else data)


def _decoder(version: int, code: Any, name: str, options: State) -> object:
    """Return a decoder. Its version 1 has the metric as a user gives it, and version 2 as plain data."""
    if version == 1:
        return code.decoder(name, **options)
    others = {key: value for key, value in options.items() if key != "metric"}
    return saved.restore(
        3, {"kind": "decoder", "code": code, "name": name, "metric": options["metric"], "options": others}
    )


def _table(version: int, polynomials: dict[tuple[int, int, int], Polynomial], complete: bool) -> PartialEnumeratorTable:
    return PartialEnumeratorTable._of(polynomials, complete)


def _automorphism(ring: Ring, stored: RingAutomorphism | _Attributes) -> Automorphism:
    """Return an automorphism. That of a chain ring is one already, and any other has the images of a basis."""
    if isinstance(stored, RingAutomorphism):
        return stored
    return BasisMap(alphabet_of(ring).described, vars(stored)["targets"])


def _morphism(ring: Ring, automorphism: RingAutomorphism | _Attributes) -> _Morphism:
    return _Morphism(ring, _automorphism(ring, automorphism))


def _fill_map(blank: SemilinearMap, state: State) -> None:
    ring = state["_ring"]
    automorphism, (images, scalars) = state["_map"]
    SemilinearMap.__init__(blank, ring, Semimonomial(_automorphism(ring, automorphism), Monomial(images, scalars)))


def _fill_estimate(blank: Cost, state: State) -> None:
    Cost.__init__(blank, state["seconds"], state["memory"], state["algorithm"])


def _template(state: State) -> CodeTemplate:
    ring = vars(state["symbols"])["ring"]
    alphabet = alphabet_of(ring)
    polynomials = [
        [(alphabet.to_plain(alphabet.symbols([coefficient]))[0], factors) for coefficient, factors in terms]
        for terms in state["_polynomials"]
    ]
    data = {"ring": plain_ring(ring), "polynomials": polynomials, "entries": state["_entries"]}
    return CodeTemplate.from_plain(data | {name: state[name] for name in ("variables", "height", "length")})


@request
def _fill_search(blank: CodeSearch, state: State) -> None:
    arguments = (state[name] for name in ("_distance", "_metric", "_total", "_seed", "_self_dual"))
    search = _Search(_template(vars(state["_template"])), *arguments)
    waiting = [_Survivor(places, is_proved) for places, is_proved in state["_waiting"]]
    CodeSearch.__init__(blank, search, _SearchProgress(state["_tried"], state["_seconds"], waiting))


# The classes that were saved by their attributes, and what makes a blank object into the one with that state.
_FILLERS: dict[type, Callable[[Any, State], None]] = {
    Cost: _fill_estimate,
    SemilinearMap: _fill_map,
    CodeSearch: _fill_search,
}

# What answers to each old name, unless the package still has something under that name.
OLD_NAMES: dict[str, object] = {
    "sage_swe.algebra.alphabet.Alphabet": _Attributes,
    "sage_swe.algebra.galois_quotient._GaloisElement": GaloisElement,
    "sage_swe.algebra.galois_quotient.galois_quotient": galois_quotient,
    "sage_swe.algebra.linear_maps.BasisMap": _Attributes,
    "sage_swe.algebra.parents.free_module": free_module,
    "sage_swe.algebra.parents.matrix_space": matrix_space,
    "sage_swe.algebra.presentation.Presentation": _Fields,
    "sage_swe.algebra.ring_automorphisms.RingAutomorphism": RingAutomorphism,
    "sage_swe.algebra.semimonomial.Semimonomial": _Fields,
    "sage_swe.algebra.small_ring.SmallRing": _Attributes,
    "sage_swe.codes.channel.LeeErrorChannel": LeeErrorChannel,
    "sage_swe.codes.decoders._rebuilt": _decoder,
    "sage_swe.codes.saved.restore": _code,
    "sage_swe.codes.semilinear_map.SemilinearMap": SemilinearMap,
    "sage_swe.codes.semilinear_map._RingMorphism": _morphism,
    "sage_swe.counting.cost.Cost": Cost,
    "sage_swe.counting.options.Options": _Attributes,
    "sage_swe.counting.options.swe_options": swe_options,
    "sage_swe.enumerators.display._restore": _table,
    "sage_swe.research.symbols.Symbols": _Attributes,
    "sage_swe.research.template_search.CodeSearch": CodeSearch,
    "sage_swe.research.template_search._Survivor": _Fields,
    "sage_swe.research.templates.CodeTemplate": _Attributes,
    "swe_engine.orbits.groups.Monomial": _Fields,
    "swe_engine.rings.chain_ring.ChainRing": ChainRing,
    "swe_engine.rings.finite_ring.FiniteRing": _Fields,
    "swe_engine.rings.rows.Rows": _Fields,
    "swe_engine.templates.problem.Problem": _Fields,
    "swe_engine.templates.problem.Sketch": _Fields,
    "swe_engine.templates.problem.Template": _Fields,
}


def _module(name: str) -> ModuleType:
    """Return a module of ours. One that is gone comes back empty, and so do the packages above it."""
    if "." in name:
        _module(name.rpartition(".")[0])
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
    sys.modules[name] = module_from_spec(ModuleSpec(name, None, is_package=True))
    return sys.modules[name]


def forward_old_names() -> None:
    """Let every old name be found. Both ``load`` and ``pickle`` import the package before they look for one."""
    for old_name, answer in OLD_NAMES.items():
        module, _, name = old_name.rpartition(".")
        vars(_module(module)).setdefault(name, answer)
    for kind, fill in _FILLERS.items():
        kind.__setstate__ = fill  # type: ignore[attr-defined]
