"""
The sparse checks of a code, as the Tanner graph that the kernels search.

The search needs only that a check is additive. So an entry of a check becomes a table, with the value that each symbol
adds there. Over a chain ring the values lie in the ring. Any other code has checks modulo the prime powers in its
characteristic ``N``, whose values are embedded in ``Z/N``.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sage_swe.modules.code_space import CodeSpace
from sage_swe.modules.row_space import RowSpace
from sage_swe.modules.sparse_rows import Row
from sage_swe.modules.subgroups import as_subgroup
from sage_swe.weights.divisibility import weight_divisor
from sage_swe.weights.weight import Weight
from swe_engine.clusters.jobs import MAX_VALUES, JoinedLists, TannerGraph
from swe_engine.light.staged import WeighedWord
from swe_engine.rings.finite_ring import integers_of
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.runtime.cost import Cost

Numbers = NDArray[np.int64]

_MOST_WEIGHT = 2**31 - 1  # of a symbol
_GRAPH_COST = Cost(4e-4)
_ENTRY_COST = Cost(1e-6, 200)
_MOVE_COST = Cost(1e-7, 100)  # for each entry and symbol


def parts_of(space: CodeSpace) -> list[RowSpace]:
    """Return the spaces over chain rings that hold the linear algebra of a code."""
    return [space] if isinstance(space, RowSpace) else as_subgroup(space).parts


def graph_cost(space: CodeSpace, weight: Weight) -> Cost | None:
    """Estimate making the graph of a code, or return ``None`` if it has no sparse checks that the kernels can hold."""
    is_too_large = max(space.most_symbols, space.ring.characteristic) > MAX_VALUES
    if is_too_large or max(each.heaviest for each in weight.kinds) > _MOST_WEIGHT:
        return None
    entries = space.length
    for part in parts_of(space):
        if part.sparse_checks is None:
            return None
        entries += part.sparse_checks.nonzero_count()
    return _GRAPH_COST + _ENTRY_COST * entries + _MOVE_COST * (entries * space.most_symbols)


def as_bytes(numbers: ArrayLike) -> bytes:
    """Return some integers as the kernels take them."""
    return np.asarray(numbers, dtype=np.int32).tobytes()


def as_lists(owners: Numbers, count: int, *fields: Numbers) -> JoinedLists:
    """Return for each of so many owners the list of its entries, which have some fields."""
    firsts = np.concatenate([[0], np.bincount(owners, minlength=count).cumsum()])
    return JoinedLists(as_bytes(firsts), as_bytes(np.stack(fields, axis=1)[np.argsort(owners, kind="stable")]))


@lru_cache(maxsize=16)
def _tables(values: SymbolRing) -> tuple[bytes, bytes]:
    """Return the sums and the differences of a small ring."""
    coordinates = np.array([values.coordinates(a) for a in range(values.size)])
    symbols = np.zeros(values.moduli, dtype=np.uint8)
    symbols[tuple(coordinates.T)] = range(values.size)
    tables = np.zeros((2, values.size, MAX_VALUES), dtype=np.uint8)
    for table, sign in zip(tables, (1, -1), strict=True):
        results = (coordinates + sign * coordinates[:, None]) % values.moduli
        table[:, : values.size] = symbols[tuple(np.moveaxis(results, 2, 0))]
    return tables[0].tobytes(), tables[1].tobytes()


class Tanner:
    """
    The checks of a code, and the ``tags`` that tell its words from those of a subcode.

    Either is an array of entries: the number of the check, the column, and the *kind*, which is the number of a table.
    """

    def __init__(self, space: CodeSpace, weight: Weight, subcode: CodeSpace | None) -> None:
        self.space, self.weight, self.subcode = space, weight, subcode
        self.symbols = space.most_symbols - 1
        self._kinds: dict[tuple[int, int, tuple[int, ...]], int] = {}
        parts = parts_of(space)
        self.checks = self.entries((part.sparse_checks or part.dual.generators).dicts() for part in parts)
        self._further = list(map(RowSpace.further_checks, parts, parts_of(subcode) if subcode else []))
        self.tags = self.entries(self._further)

    def entries(self, rows_of_parts: Iterable[Sequence[Row]]) -> Numbers:
        """Return those of some rows over each part."""
        numbered = enumerate((part, row) for part, rows in enumerate(rows_of_parts) for row in rows)
        if isinstance(self.space, RowSpace):  # the kind is the symbol
            found = [value for number, (_, row) in numbered for t, a in row.items() for value in (number, t, a)]
            return np.array(found, dtype=np.int64).reshape(-1, 3)
        found, degree, kinds = [], self.space.ring.degree, self._kinds
        for number, (part, row) in numbered:
            blocks: dict[int, list[int]] = defaultdict(lambda: [0] * degree)
            for flat, a in row.items():
                blocks[flat // degree][flat % degree] = a
            for t, block in blocks.items():
                found += number, t, kinds.setdefault((part, self.colours[t], tuple(block)), len(kinds))
        return np.array(found, dtype=np.int64).reshape(-1, 3)

    @cached_property
    def colours(self) -> list[int]:
        """For each column the number of its weight, which also tells its alphabet."""
        numbers = {each: number for number, each in enumerate(self.weight.kinds)}
        return [numbers[each] for each in self.weight.entries] if len(numbers) > 1 else [0] * self.space.length

    def _values(self) -> Numbers:
        """Return the table of each kind, on the nonzero symbols."""
        ring = self.space.ring
        if isinstance(self.space, RowSpace):
            elements = Rows(ring, 1, ring.size, list(range(ring.size)))
            return np.array((elements.transpose() @ elements).lists())[:, 1:]
        modulus, parts = ring.characteristic, parts_of(self.space)
        tables = np.zeros((len(self._kinds), self.symbols), dtype=np.int64)
        for table, (part, colour, block) in zip(tables, self._kinds, strict=True):
            alphabet = self.weight.kinds[colour].ring
            embedded = [a * (modulus // m) for a, m in zip(block, alphabet.moduli, strict=False)]
            products = np.array([alphabet.coordinates(a) for a in range(1, alphabet.size)]) @ embedded
            table[: len(products)] = products * (modulus // parts[part].ring.size) % modulus
        return tables

    def _by_moves(self, entries: Numbers, tables: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """Return the move, the check and the value wherever a move changes a check."""
        values = tables[entries[:, 2]]
        numbers, symbols = values.nonzero()
        return entries[numbers, 1] * self.symbols + symbols, entries[numbers, 0], values[numbers, symbols]

    @cached_property
    def graph(self) -> TannerGraph:
        """The graph for the kernels."""
        space, tables = self.space, self._values()
        count = space.length * self.symbols
        moves, checks, values = self._by_moves(self.checks, tables)
        tagged, *tags = self._by_moves(self.tags, tables)
        check_count, tag_count = (int(each[:, 0].max(initial=-1)) + 1 for each in (self.checks, self.tags))
        weights = np.zeros((len(self.weight.kinds), self.symbols), dtype=np.int64)
        for row, each in zip(weights, self.weight.kinds, strict=True):
            row[: each.ring.size - 1] = each.values[1:]
        sums, differences = _tables(space.ring if isinstance(space, RowSpace) else integers_of(space.ring))
        return TannerGraph(
            length=space.length,
            symbols=self.symbols,
            check_count=check_count,
            tag_count=tag_count,
            weights=as_bytes(weights[self.colours]),
            effects=as_lists(moves, count, checks, values),
            tags=as_lists(tagged, count, *tags),
            sums=sums,
            differences=differences,
            menders=as_lists(checks, check_count, moves),
            least=self.weight.least,
            widest=int(np.bincount(moves).max(initial=1)),
        )

    def word(self, moves: Iterable[int]) -> WeighedWord:
        """Return the word of some moves."""
        symbols = [0] * self.space.length
        for move in moves:
            symbols[move // self.symbols] = move % self.symbols + 1
        return WeighedWord(self.weight(symbols), symbols)

    def any_word(self) -> WeighedWord | None:
        """Return a word that counts, if the checks are binary and so give one without a standard form."""
        space = self.space
        part, *others = parts_of(space)
        basis = part.dual.binary_basis
        if others or basis is None:
            return None
        if self._further:
            row = basis.solution_against(self._further[0][0])
        else:
            row = next(basis.solutions(basis.free_columns(part.length)))
        flat = [row.get(t, 0) for t in range(part.length)]
        symbols = flat if space is part else as_subgroup(space).matrix([flat]).symbols()
        return WeighedWord(self.weight(symbols), symbols)

    def divisor(self) -> int:
        """Return a number that divides the weights of all words."""
        space, weight = self.space, self.weight
        if not isinstance(space, RowSpace) or weight.chain is None:
            return weight.divisor
        if basis := space.dual.binary_basis:
            return weight.least * (2 if basis.contains([range(space.length)]) else 1)
        return math.lcm(weight.divisor, weight_divisor(space, weight.chain))

    def leading_symbols(self) -> list[list[int]]:
        """Return for each colour one symbol of each orbit of some units that keep the code and the weight."""
        if isinstance(self.space, RowSpace) and (chain := self.weight.chain):
            return [[a for a in range(1, chain.ring.size) if chain.orbit_led_by(a)]]
        kinds = self.weight.kinds
        is_even = all(each(a) == each(each.ring.negative(a)) for each in kinds for a in range(each.ring.size))
        return [[a for a in range(1, each.ring.size) if not is_even or a <= each.ring.negative(a)] for each in kinds]
