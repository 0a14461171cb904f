"""Setting a search for light words up for a code over a chain ring, and completing its list by symmetry."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache, partial, reduce

from sage_swe.maps.automorphisms import moved
from sage_swe.maps.source import KnownAutomorphisms
from sage_swe.modules.code_space import CodeSpace, Word
from sage_swe.modules.row_space import RowSpace
from sage_swe.weights.divisibility import weight_divisor
from sage_swe.weights.weight import named_weight
from swe_engine.light.branch import Branch
from swe_engine.light.cost import expected_words
from swe_engine.light.information_sets import LightSearch, Structure
from swe_engine.light.problem import MAX_BOUND, Goal, InformationSet, Sieve, TorsionCoset, is_within_bounds
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.symbol_ring import SymbolRing
from swe_engine.rings.weight import ChainWeight
from swe_engine.runtime.budget import current_budget

_ECHELON_SECONDS = 4e-10  # for each row, pivot and coordinate
_SETUPS = 20  # a search takes about as long as so many information sets, at least
_ENTRY_BYTES = 24


@lru_cache(maxsize=64)
def _goes_by_residues(weight: ChainWeight) -> bool:
    """Return whether twos are so heavy that a word has few, and the binary residue code is the one to walk."""
    ring = weight.ring
    if (ring.q, ring.m) != (2, 2):
        return False
    units_weigh_alike = weight(1) == weight(3)
    return units_weigh_alike and 2 * weight(1) <= weight(2) < MAX_BOUND


def _by_residues(space: RowSpace, weight: ChainWeight) -> list[tuple[RowSpace, Branch]]:
    """Return a branch for the words without units, which are twice the torsion code, and one for the others."""
    hamming = named_weight(space.ring.residue_field, "hamming")
    torsion = space.torsion_code(1)
    free = space.ranks[0]
    odd, even = weight(1), weight(2)
    branches = [(torsion, Branch(InformationSet(*torsion.form), hamming, even))]
    if free:
        residue = torsion if space.is_free() else space.torsion_code(0)
        lifts = space.generators.rows(range(free))
        torsion_coset = TorsionCoset(lifts, space.pivots[:free], torsion.generators, torsion.pivots, odd, even)
        branches.append((residue, Branch(InformationSet(*residue.form), hamming, odd, torsion_coset)))
    return branches


class _WordSet:
    """Distinct words, which come in as the rows of matrices."""

    def __init__(self) -> None:
        self.words: list[Word] = []
        self._keys: set[Hashable] = set()

    def add(self, rows: Rows) -> Rows:
        """Add some rows, and return those that were missing."""
        missing = {key: a for a, key in enumerate(rows.row_keys()) if key not in self._keys}
        new = rows.rows(list(missing.values()))
        self._keys.update(missing)
        self.words += new.tuples()
        current_budget().check()
        current_budget().check_memory(_ENTRY_BYTES * rows.length * len(self.words))
        return new


def _unit_multiples(words: Iterable[Word], weight: ChainWeight, length: int) -> list[Word]:
    """Return the multiples of some words by the units that keep a weight."""
    ring = weight.ring
    if ring.size == 2:
        return list(words)
    # A word of valuation e sees only the first m - e digits of a unit. Over a deep ring that leaves far fewer.
    cuts_units = ring.m > 2 and bool(weight.by_valuation)
    by_depth = defaultdict(list)
    for word in words:
        valuation = min(map(ring.valuation, set(word))) if cuts_units else 0
        by_depth[ring.m - valuation].append(word)
    found = _WordSet()
    for depth, alike in by_depth.items():
        rows = Rows.of(ring, length, alike)
        units = (a for a in range(ring.q**depth) if a % ring.q) if weight.by_valuation else weight.units
        for unit in units:
            found.add(rows.scaled([unit] * rows.height))
    return found.words


def _orbits(words: Sequence[Word], maps: Sequence[Monomial], weight: ChainWeight, length: int) -> list[Word]:
    """Return the images of some words under the group that some maps generate."""
    found = _WordSet()
    latest = found.add(Rows.of(weight.ring, length, words))
    while latest.height:
        latest = reduce(Rows.stack, (found.add(moved(latest, each)) for each in maps))
    return found.words


def _coarser(weight: ChainWeight, bound: int) -> tuple[ChainWeight, int]:
    """Return a weight and a bound that the kernels can hold. No word within the given bound is lost."""
    if bound <= MAX_BOUND or not weight.table:
        return weight, bound
    # Rounding each entry down loses at least as much as rounding their sum down.
    table = tuple(value // weight.step for value in weight.table)
    return ChainWeight(weight.ring, weight.name, table), bound // weight.step


class ChainSearch(LightSearch):
    """A search that completes its list by the ``isometries``. It keeps only the words that are ``wanted``."""

    def __init__(
        self,
        branches: Sequence[Branch],
        weight: ChainWeight,
        goal: Goal,
        bound: int,
        structure: Callable[[], Structure],
        isometries: Callable[[], Sequence[Monomial]] = tuple,
        wanted: Callable[[Word], bool] | None = None,
    ) -> None:
        super().__init__(branches, weight, goal, bound, structure)
        self._isometries, self._wanted = isometries, wanted

    def words(self) -> Iterable[Word]:
        n = self._branches[0].shape.length
        symbols = iter(self.symbols())
        words: Iterable[Word] = zip(*[symbols] * n, strict=True)  # n at a time
        if self.uses_symmetry:
            words = _orbits(_unit_multiples(words, self.weight, n), self._isometries(), self.weight, n)
        elif not _goes_by_residues(self.weight):  # there a word and its negative have one residue, so both were listed
            words = _unit_multiples(words, self.weight, n)
        return filter(self._wanted, words) if self._wanted else words


class ChainSearcher:
    """The :class:`~sage_swe.distance.searcher.Searcher` of a code over a chain ring."""

    limits = (
        "the search for light words needs weights below 2^40, and a ring of at most 2^62 elements, or of at most 2^16 "
        "for a weight other than the Hamming, Lee and Euclidean ones; over more than 2^20 elements it takes only Lee "
        "and Euclidean weights, up to 2047 on an information set, and no row with torsion and a larger order"
    )
    can_collide = True

    def __init__(self, space: RowSpace, automorphisms: KnownAutomorphisms, weight: ChainWeight) -> None:
        self._space, self._automorphisms, self._weight = space, automorphisms, weight

    def _isometries(self, weight: ChainWeight) -> list[Monomial]:
        """Return those of the known generators of the group that keep a weight."""
        generators = self._automorphisms.generators()
        return [each for each in generators if all(map(weight.is_preserved_by, set(each.scalars)))]

    def _fits(self, weight: ChainWeight) -> bool:
        return is_within_bounds(weight, 1, self._space.valuations)

    def least_seconds(self) -> float:
        space = self._space
        return _SETUPS * _ECHELON_SECONDS * space.rank**2 * space.length * space.ring.degree**2

    def divisor(self) -> int:
        return weight_divisor(self._space, self._weight)

    def expected_words(self, bound: int) -> float:
        return expected_words(self._weight, self._space.length, self._space.size(), bound)

    def search(self, goal: Goal, bound: int) -> ChainSearch | None:
        space = self._space
        weight, searched_bound = _coarser(self._weight, bound) if goal == Goal.LIST else (self._weight, bound)
        if not self._fits(weight):
            return None
        if _goes_by_residues(weight):
            branches = _by_residues(space, weight)
        else:
            branches = [(space, Branch(InformationSet(*space.form), weight))]

        def structure() -> Structure:
            divisors = [weight_divisor(walked, branch.weight) for walked, branch in branches]
            # A count uses no symmetry: a word that is seen tells nothing of the size of its orbit.
            maps = [] if goal == Goal.COUNT else self._isometries(weight)
            return Structure(weight_divisor(space, weight), divisors, [each.images for each in maps])

        def is_within_bound(word: Word) -> bool:
            return sum(map(self._weight.cached, word)) <= bound

        walked = [branch for _, branch in branches]
        wanted = None if weight is self._weight else is_within_bound
        return ChainSearch(walked, weight, goal, searched_bound, structure, partial(self._isometries, weight), wanted)

    def search_outside(self, subcode: CodeSpace, bound: int) -> ChainSearch | None:
        space, weight = self._space, self._weight
        if not self._fits(weight):
            return None
        checks = space.span(subcode.generators).dual.generators
        branch = Branch(InformationSet(*space.form), weight, sieve=Sieve(outside=checks.transpose()))

        def structure() -> Structure:
            divisor = self.divisor()
            maps = self._isometries(weight)
            kept = [each.images for each in maps if subcode.contains(moved(subcode.generators, each))]
            return Structure(divisor, [divisor], kept)

        return ChainSearch([branch], weight, Goal.MINIMUM, bound, structure)

    def search_of_coset(self, offset: Rows[SymbolRing], bound: int) -> ChainSearch | None:
        weight = self._weight
        if not self._fits(weight):
            return None
        branch = Branch(InformationSet(*self._space.form), weight, offset=offset)
        structure = Structure(weight.divisor, [weight.divisor], [])
        return ChainSearch([branch], weight, Goal.MINIMUM, bound, lambda: structure)
