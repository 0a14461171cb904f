"""Setting a search for light words up for a code over a chain ring, and completing its list by symmetry."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

from sage_swe.algebra.automorphisms import moved
from sage_swe.algebra.metrics import named_weight, weight_divisor
from sage_swe.algebra.row_space import RowSpace
from sage_swe.algebra.source import Source
from sage_swe.algorithms.searcher import Word
from swe_engine.light.branch import Branch
from swe_engine.light.cost import expected_words
from swe_engine.light.information_sets import LightSearch, Structure
from swe_engine.light.problem import MAX_BOUND, Goal, InformationSet, Sieve, Twos, is_within_bounds
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows
from swe_engine.rings.weight import Weight
from swe_engine.runtime.budget import current_budget

_ECHELON_SECONDS = 4e-10  # for each row, pivot and coordinate
_SETUPS = 20  # a search takes about as long as so many information sets, at least
_ENTRY_BYTES = 24


@lru_cache(maxsize=64)
def _goes_by_residues(weight: Weight) -> bool:
    """Return whether twos are so heavy that a word has few, and the binary residue code is the one to walk."""
    ring = weight.ring
    if (ring.q, ring.m) != (2, 2):
        return False
    units_weigh_alike = weight(1) == weight(3)
    return units_weigh_alike and 2 * weight(1) <= weight(2) < MAX_BOUND


def _by_residues(space: RowSpace, weight: Weight) -> list[tuple[RowSpace, Branch]]:
    """Return a branch for the words without units, which are twice the torsion code, and one for the others."""
    hamming = named_weight(space.ring.residue_field, "hamming")
    torsion = space.torsion_code(1)
    free = space.ranks[0]
    odd, even = weight(1), weight(2)
    branches = [(torsion, Branch(InformationSet(*torsion.form), hamming, even))]
    if free:
        residue = torsion if space.is_free() else space.torsion_code(0)
        lifts = space.generators.rows(range(free))
        twos = Twos(lifts, space.pivots[:free], torsion.generators, torsion.pivots, odd, even)
        branches.append((residue, Branch(InformationSet(*residue.form), hamming, odd, twos)))
    return branches


def _add_new(found: set[Word], rows: Rows) -> set[Word]:
    """Add rows to a set of words, and return those that were not in it."""
    new = set(map(tuple, rows.lists())) - found
    found |= new
    current_budget().check()
    current_budget().check_memory(_ENTRY_BYTES * rows.length * len(found))
    return new


def _unit_multiples(words: Iterable[Word], weight: Weight, length: int) -> set[Word]:
    """Return the multiples of some words by the units that keep a weight."""
    ring = weight.ring
    # A word of valuation e sees only the first m - e digits of a unit. Over a deep ring that leaves far fewer.
    cuts_units = ring.m > 2 and bool(weight.by_valuation)
    by_depth = defaultdict(list)
    for word in words:
        valuation = min(map(ring.valuation, set(word))) if cuts_units else 0
        by_depth[ring.m - valuation].append(word)
    found: set[Word] = set()
    for depth, alike in by_depth.items():
        rows = Rows.of(ring, length, alike)
        units = (a for a in range(ring.q**depth) if a % ring.q) if weight.by_valuation else weight.units
        for unit in units:
            _add_new(found, rows.scaled([unit] * rows.height))
    return found


def _orbits(words: Iterable[Word], maps: Sequence[Monomial], weight: Weight, length: int) -> set[Word]:
    """Return the images of some words under the group that some maps generate."""
    found = set(words)
    latest = list(found)
    while latest:
        rows = Rows.of(weight.ring, length, latest)
        latest = [word for each in maps for word in _add_new(found, moved(rows, each))]
    return found


def _coarser(weight: Weight, bound: int) -> tuple[Weight, int]:
    """Return a weight and a bound that the kernels can hold, if need be, and that admit all words that these admit."""
    if bound <= MAX_BOUND or not weight.table:
        return weight, bound
    # Rounding each entry down loses at least as much as rounding their sum down.
    table = tuple(value // weight.step for value in weight.table)
    return Weight(weight.ring, weight.name, table), bound // weight.step


class ChainSearcher:
    """The :class:`~sage_swe.algorithms.searcher.Searcher` of a code over a chain ring."""

    limits = (
        "the search for light words needs weights below 2^40, and a ring of at most 2^62 elements, or of at most 2^16 "
        "for a weight other than the Hamming, Lee and Euclidean ones; over more than 2^20 elements it takes only Lee "
        "and Euclidean weights, up to 2047 on an information set, and no row with torsion and a larger order"
    )
    can_collide = True

    def __init__(self, space: RowSpace, source: Source, weight: Weight) -> None:
        self._space, self._source, self._weight = space, source, weight

    def _isometries(self, weight: Weight) -> list[Monomial]:
        """Return those of the known generators of the group that keep a weight."""
        generators = self._source.automorphisms(self._space.ring)
        return [each for each in generators if all(map(weight.is_preserved_by, set(each.scalars)))]

    def _fits(self, weight: Weight) -> bool:
        return is_within_bounds(weight, 1, self._space.valuations)

    def least_seconds(self) -> float:
        space = self._space
        return _SETUPS * _ECHELON_SECONDS * space.rank**2 * space.length * space.ring.degree**2

    def divisor(self) -> int:
        return weight_divisor(self._space, self._weight)

    def expected_words(self, bound: int) -> float:
        return expected_words(self._weight, self._space.length, self._space.size(), bound)

    def search(self, goal: Goal, bound: int) -> LightSearch | None:
        """Return a search. That for a list may go by a coarser weight, and then lists heavier words too."""
        space, weight = self._space, self._weight
        if goal == Goal.LIST:
            weight, bound = _coarser(weight, bound)
        if not self._fits(weight):
            return None
        if _goes_by_residues(weight):
            branches = _by_residues(space, weight)
        else:
            branches = [(space, Branch(InformationSet(*space.form), weight))]

        def structure() -> Structure:
            divisors = [weight_divisor(walked, branch.weight) for walked, branch in branches]
            # A word that is seen stands for its orbit, but tells nothing of the orbit's size.
            maps = [] if goal == Goal.COUNT else self._isometries(weight)
            return Structure(weight_divisor(space, weight), divisors, [each.images for each in maps])

        return LightSearch([branch for _, branch in branches], weight, goal, bound, structure)

    def search_outside(self, subspace: RowSpace) -> LightSearch | None:
        """Return a search for the lightest word that is not in a subcode."""
        space, weight = self._space, self._weight
        if not self._fits(weight):
            return None
        branch = Branch(InformationSet(*space.form), weight, sieve=Sieve(outside=subspace.dual.generators.transpose()))

        def structure() -> Structure:
            divisor = self.divisor()
            maps = self._isometries(weight)
            kept = [each.images for each in maps if subspace.contains(moved(subspace.generators, each))]
            return Structure(divisor, [divisor], kept)

        return LightSearch([branch], weight, Goal.LIGHTEST, weight.heaviest_word(space.length), structure)

    def search_of_coset(self, offset: Rows, bound: int) -> LightSearch | None:
        weight = self._weight
        if not self._fits(weight):
            return None
        branch = Branch(InformationSet(*self._space.form), weight, offset=offset)
        structure = Structure(weight.divisor, [weight.divisor], [])
        return LightSearch([branch], weight, Goal.LIGHTEST, bound, lambda: structure)

    def listed_words(self, search: LightSearch) -> Iterable[Word]:
        """Complete the list of a search, which has the words only up to units and symmetry."""
        weight = search.weight
        n = self._space.length
        symbols = iter(search.symbols())
        words: Iterable[Word] = zip(*[symbols] * n, strict=True)  # n at a time
        if search.uses_symmetry:
            words = _orbits(words, self._isometries(weight), weight, n)
        elif _goes_by_residues(weight):  # a word and its negative have one residue, so both were listed
            return words
        return _unit_multiples(words, weight, n)
