"""
The spelling of all that a checkpoint stores: the keys of counts and jobs, and the fields of their records.

A file of a checkpoint is found by the digest of a key. So **no string below may ever change**, whatever the classes
and their fields are called. A new kind of job adds its own.

A form takes plain data, and objects whose method ``as_key`` fills in another form.
"""

from __future__ import annotations

from collections.abc import Callable
from numbers import Integral
from typing import TypeVar

Kind = TypeVar("Kind", bound=type)

_LITERALS = {int, bool, float, str, bytes, range, type(None)}


class Key(str):
    """A key, or a part of one, which goes into a longer key as it is."""

    __slots__ = ()


def _text(value: object) -> str:
    """Return plain data as a literal of Python's. A list and a tuple differ."""
    if type(value) in _LITERALS:
        return repr(value)
    if type(value) is list or type(value) is tuple:
        if _LITERALS.issuperset(map(type, value)):  # the same text, and much faster for a long row
            return repr(value)
        items = ", ".join(map(_text, value))
        if isinstance(value, list):
            return f"[{items}]"
        return f"({items},)" if len(value) == 1 else f"({items})"
    if isinstance(value, Key):
        return value
    if hasattr(value, "as_key"):
        return str(value.as_key())
    if isinstance(value, Integral):
        return str(int(value))
    raise TypeError(f"a key takes plain data, or an object with the method as_key, not {value!r}")


def _form(text: str) -> Callable[..., Key]:
    """Return the function that puts one value into each pair of braces of a text."""
    places = text.count("{}")

    def filled(*values: object) -> Key:
        if len(values) != places:
            raise TypeError(f"the key {text} takes {places} values, not {len(values)}")
        return Key(text.format(*map(_text, values)))

    return filled


PLAIN = _form("{}")

# swe_engine.rings
RING = _form("ChainRing(p={}, m={}, modulus={}, e={}, unit={})")
MATRIX = _form("Rows({}, {}, {}, {})")
WEIGHT = _form("Weight(ring={}, name={}, table={})")

# swe_engine.orbits
MONOMIAL = _form("Monomial(images={}, scalars={})")
BASIS = _form("Basis(pivots={}, rows={})")
ORBITS = _form("('orbits', {}, {}, {}, {})")
SIEVE_PASS = _form("('sieve', {}, {}, {}, {}, {})")
CELL = _form("('cell', {}, {})")
SLICE = _form("('slice', {}, {})")
LIGHT_WORDS = _form("('light words', {}, {}, {}, {})")
LIGHT_ORBITS = _form("('light orbits', {}, {})")
LIGHT_ORBITS_SPLIT_FIELDS = ("zeros",)
ORBIT_SPLIT_FIELDS = ("block",)
PASS_SPLIT_FIELDS = ("jobs",)
PASS_RESULT_FIELDS = "bitmap", "fixing_all", "fixed"
SWEEP_SPLIT_FIELDS = "free", "shares", "slices"
SLICE_RESULT_FIELDS = "messages", "fixing"

# swe_engine.words
WORD_SHAPE = _form("Shape(ring={}, length={}, exponents={})")
WORD_COUNT = _form("('enumeration', {}, {}, {})")
WORD_COUNT_BY_ORBITS = _form("('enumeration', {}, {}, {}, {}, {})")
WORD_JOB = _form("('words', {}, {}, {})")
GROUP_JOB = _form("('group', Space(modulus={}, degree={}, length={}), {}, {})")
WORD_SPLIT_FIELDS = ("batches",)
WORD_RESULT_FIELDS = ("records",)

# swe_engine.pairs
PAIR_PROBLEM = _form("Problem(ring={}, length={}, path={}, bases={})")
PAIR_PROBLEM_WITH_SWAPS = _form("Problem(ring={}, length={}, path={}, bases={}, swaps=True)")
PAIR_COUNT = _form("('search', {}, {}, {})")
PAIR_SWEEP = _form("('sweep', {})")
PAIR_JOB = _form("('pairs', {}, {}, {})")
PAIR_JOB_1 = _form("('pairs', {}, {}, {}, {}, {}, {})")  # in version 1
PAIR_SPLIT_FIELDS = "path", "slices", "shares", "stabilised", "block", "swaps"
PAIR_RESULT_FIELDS = "visited", "witness", "orbit_sizes", "tries"

# swe_engine.residues
MOMENT_PROBLEM = _form("('moments', {}, {}, {}, {})")
MOMENT_JOB = _form("('moments', {}, {})")
MOMENT_SPLIT_FIELDS = ("most",)
MOMENT_RESULT_FIELDS = "residues", "odd", "moments"

# swe_engine.light
GOALS = Key("<Goal.LIGHTEST: 0>"), Key("<Goal.COUNT: 1>"), Key("<Goal.LIST: 2>")
INFORMATION_SET = _form("InformationSet(rows={}, pivots={}, valuations={}, shared={})")
TORSION_COSETS = _form(
    "Twos(lifts={}, lift_pivots={}, torsion={}, torsion_pivots={}, odd={}, even={}, most={}, images={})"
)
PARITY_CHECKS = _form(", sieve=Sieve(inside={}, outside={})")
LIGHT_SPLIT = _form("Split(tail={}, shares={}, cut={})")
LIGHT_PROBLEM = _form(
    "Problem(columns={}, weight={}, first={}, last={}, goal={}, bound={}, enough={}, divisor={}, seen={}, offset={}, "
    "twos={}, split={}, share={}{})"
)
HALF = _form("Half(level={}, limits={}, size={})")
CUT = _form("Cut(left={}, right={}, left_tail={}, right_tail={}, digits={})")
MATCHING = _form("Matching(columns={}, most={}, windows={}, size={}, cuts={}, capacity={})")
LIGHT_JOB = _form("({}, {}){}")
HUNT_JOB = _form("('hunt', {}, {}, {}, {}, {}, {})")
LIGHT_SPLIT_FIELDS = "tail", "shares", "cut"
LIGHT_RESULT_FIELDS = "weights", "counts", "entries"

# swe_engine.blocks
BLOCK_JOB = _form("('blocks', {})")
BLOCK_SPLIT_FIELDS = ("shares",)

# swe_engine.clusters
CLUSTER_JOB = _form("('clusters', {}, {}, {}, {}, {})")
CYCLE_JOB = _form("('cycles', {}, {}, {})")
SPARSE_PROOF = _form("('sparse proof', {}, {})")
SPARSE_SPLIT_FIELDS = "shares", "cut"
SPARSE_RESULT_FIELDS = "moves", "steps"

# swe_engine.mixed
MIXED_CODE = _form("Code(alpha={}, beta={}, lifts={}, torsion={})")
MIXED_SET = _form("ResidueSet(mask={}, rank={}, lifts={})")
MIXED_COUNT = _form("('fibres', Count(code={}, start={}, stop={}))")
MIXED_SEARCH = _form(
    "('lightest fibre', Search(code={}, sets={}, weights={}, bound={}, enough={}, takes_zero={}, most_level={}, "
    "most_cost={}, most_zero_cost={}, shares={}, share={}))"
)
MIXED_SPLIT_FIELDS = ("jobs",)
MIXED_COUNT_FIELDS = "places", "values"
MIXED_SEARCH_FIELDS = ("found",)

# swe_engine.subsets
SET_JOB = _form("('vanishing', {}, {}, {}, {})")
HIERARCHY_JOB = _form("('hierarchy', {}, {}, {}, {})")
KEY_SUM_JOB = _form("('key sums', {}, {}, {})")
PLACES_JOB = _form("('places', {}, {}, {})")
WEIGHED_PLACES_JOB = _form("('weighed places', {}, {}, {}, {})")
BRANCH_SPLIT_FIELDS = ("branches",)
SET_RESULT_FIELDS = ("sets",)
HIERARCHY_RESULT_FIELDS = ("nullities",)
KEY_SUM_RESULT_FIELDS = ("sums",)

# swe_engine.templates, whose key is JSON
SCREEN_JOB = _form('["screen", 1, {}, {}, {}]')
SCREEN_RESULT_FIELDS = "start", "values", "proved"


_field_names: dict[object, tuple[str, ...]] = {}


def stored_as(names: tuple[str, ...]) -> Callable[[Kind], Kind]:
    """Let a named tuple be a record of a checkpoint. Its fields are stored under these names, in their order."""

    def register(kind: Kind) -> Kind:
        _field_names[kind] = names
        return kind

    return register


def field_names(kind: object) -> tuple[str, ...]:
    """Return the names under which the fields of a kind of record are stored."""
    return _field_names[kind]
