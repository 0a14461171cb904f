"""The JSON file of a table. The manual's page on stored formats describes it."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Sequence
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.enumerators.swe import TabledSwe
from sage_swe.enumerators.table import Entry, Table
from sage_swe.enumerators.weights import check_free_levels, hamming_distribution
from sage_swe.maps.source import Source
from sage_swe.modules.row_space import RowSpace
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.rings.rows import Rows
from swe_engine.runtime.files import write_atomically

FORMAT = "sage_swe table"
VERSION = 2


def _checksum(document: dict[str, Any]) -> str:
    content = {key: value for key, value in document.items() if key != "sha256"}
    return sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _texts(integers: Sequence[int]) -> list[str]:
    return [str(ZZ(each)) for each in integers]  # Python's own str refuses long integers


def write_table(path: str | os.PathLike[str], source: Source, table: Table) -> None:
    """Write all that a table knows, with its code at the precision on which that depends."""
    # That the later levels vanish was seen one level further down.
    space = source.space(max([s for _, s in table.entries] + [s + 1 for s in table.last_levels.values()]))
    entries = [(a, table.whole(a, s)) for a, s in sorted(table.entries)]
    document = {
        "format": FORMAT,
        "version": VERSION,
        "code": {
            "p": str(ZZ(space.ring.p)),
            "m": space.ring.m,
            "modulus": _texts(space.ring.modulus),
            "e": space.ring.e,
            "unit": _texts(space.ring.unit),
            "length": space.length,
            "generator": list(map(_texts, space.generators.lists())),
        },
        "partial_enumerators": [
            {"start": a, "i": i, "j": j, "terms": [[list(e), str(ZZ(value))] for e, value in sorted(terms.items())]}
            for a, (i, j, terms) in entries
        ],
        "last_levels": [{"start": a, "level": level} for a, level in sorted(table.last_levels.items())],
    }
    document["sha256"] = _checksum(document)
    write_atomically(Path(path).expanduser(), json.dumps(document, separators=(",", ":")).encode() + b"\n")


def _big(text: Any) -> int:
    if not re.fullmatch(r"-?[0-9]+", text):
        raise ValueError(f"{text[:40]!r} is not an integer")
    return int(ZZ(text, 10))


def _small(value: object) -> int:
    if type(value) is not int or not 0 <= value < 2**20:
        raise ValueError(f"{value!r} is not a level, a length or an exponent")
    return value


def _ring(code: dict[str, Any]) -> ChainRing:
    modulus = tuple(map(_big, code["modulus"]))
    unit = tuple(map(_big, code["unit"]))
    ring = ChainRing(_big(code["p"]), _small(code["m"]), modulus, _small(code["e"]), unit)
    if not ring.m or ring.m % ring.e or ring.p < 2:
        raise ValueError("it describes no ring")
    return ring


def _parsed(document: dict[str, Any], ring: ChainRing) -> tuple[RowSpace, Table]:
    code = document["code"]
    m = ring.m
    rows = [[_big(entry) % ring.size for entry in row] for row in code["generator"]]
    n = _small(code["length"])
    space = RowSpace.spanned_by(Rows.of(ring, n, rows))
    table = Table(ring.q, n, space.ranks)
    for each in document["partial_enumerators"]:
        a, i, j = _small(each["start"]), _small(each["i"]), _small(each["j"])
        terms = {tuple(map(_small, exponents)): _big(value) for exponents, value in each["terms"]}
        if a + i + j > m or any(len(exponents) != i + j + 1 or sum(exponents) != n for exponents in terms):
            raise ValueError(f"D({i},{j}) does not fit the code")
        table.entries[a, i + j] = [Entry(i, j, terms)]
    table.last_levels = {_small(each["start"]): _small(each["level"]) for each in document["last_levels"]}

    if not space.is_free():
        if sum(hamming_distribution(TabledSwe(table, m)).values()) != space.size():
            raise ValueError("its counts do not add up to the size of the code")
    elif table.last_levels.get(0, len(table.entries)) != len(table.entries):
        raise ValueError("levels are missing")
    else:
        check_free_levels(ring.q, n, space.ranks[0], [table.entries[0, s + 1] for s in range(len(table.entries))])
    return space, table


def read_table(path: str | os.PathLike[str], source: Source, table: Table) -> None:
    """Add a file's table to that of a source, if the file is whole and belongs to its code."""
    try:
        document = json.loads(Path(path).expanduser().read_bytes())
    except (ValueError, RecursionError):
        raise ValueError(f"{path} is damaged or not a table: it is not whole JSON") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ValueError(f"{path} is not a table written by save_table()")
    if document.get("version") not in (1, VERSION):
        raise ValueError(f"{path} has format version {document.get('version')!r}; upgrade sage_swe to read it")
    if document.get("sha256") != _checksum(document):
        raise ValueError(f"{path} is damaged: its checksum does not match")
    foreign = ValueError(f"{path} holds the table of another code")
    try:
        if document["version"] == 1:
            document["code"] = import_module("sage_swe.formats.version_1").table_code(document["code"])
        ring = _ring(document["code"])
        own = source.space(ring.m)
        low, high = sorted([own.ring, ring], key=lambda each: each.m)
        parsed = _parsed(document, ring) if high.reduces_to(low) else None
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        raise ValueError(f"{path} is damaged: {error}") from None
    if parsed is None:
        raise foreign

    stored_space, stored = parsed
    if own.reduction(low) != stored_space.reduction(low):
        raise foreign
    # The first levels of a free code depend only on its reduction. Any other code must be the very same.
    are_free = own.is_free() and stored_space.is_free()
    if own != stored_space and not are_free:
        raise foreign
    m = low.m
    entries = {(a, s): entry for (a, s), entry in stored.entries.items() if a + s <= m}
    for (a, s), [(i, j, terms)] in entries.items():
        if table.knows(a, s) and table.partial(i, j, a) != terms:
            raise ValueError(f"{path} contradicts what is known of this code, in D({i},{j})")
    table.entries.update(entries)
    table.last_levels.update({a: level for a, level in stored.last_levels.items() if a + level < m})
