"""The table of a self-dual code over Z/4 whose residue code has the word of all ones, from its light residues alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from sage_swe.enumerators.table import Entry
from sage_swe.enumerators.terms import Terms
from sage_swe.enumerators.triples import light_weights, needed_twos, partial_enumerator
from sage_swe.modules.row_space import RowSpace
from sage_swe.routes.residue_code import ResidueCode, bases
from sage_swe.solvers.knowledge import Counts
from sage_swe.solvers.planner import Route
from swe_engine.orbits.light_cost import LightShape
from swe_engine.residues.cost import TypicalCosets, moments_cost
from swe_engine.residues.count import MomentCount, cosets_of
from swe_engine.residues.problem import Code, Wanted
from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime.cost import Cost

Z4 = ChainRing(2, 2)

Entries = dict[tuple[int, int], Entry]  # by their windows

_CHECKING_SHARE = 0.05  # of the time, for each weight that gets a count more than it needs
_CHECKING_SECONDS = 0.005  # that are always worth that
_SOLVING_SECONDS = 1e-7  # times the cube of the length, for the linear systems and the transform


def has_triples(space: RowSpace) -> bool:
    """
    Return whether a code is self-dual over Z/4, and the word of all ones is a residue.

    The residue code is the dual of the torsion code, so it has that word just if all torsion words have even weight.
    """
    if space.ring != Z4 or sum(space.ranks) != space.length or space.length % 4:
        return False
    rows = space.generators
    is_self_dual = (rows @ rows.transpose()).is_zero()
    return is_self_dual and all(row.count(2) % 2 == 0 for row in rows.lists()[space.ranks[0] :])


def _kernel_code(space: RowSpace) -> Code:
    """
    Return a code that is its own check matrix.

    A quarter of the Euclidean weight is a linear function of the residue, modulo 2. It is zero just for Type II, and
    otherwise its values on the basis are the syndrome of the shift.
    """
    checks, _ = bases(space, (space.ranks[0],) * 2)
    shift = sum((sum(entry * entry for entry in row) // 4 % 2) << a for a, row in enumerate(checks.rows))
    residues = [[entry % 2 for entry in row] for row in checks.rows]
    return Code(space.length, residues, checks, (shift, 0) if shift else (0,), has_triples=True)


def _one_more(mosts: Sequence[int]) -> list[int]:
    """The first count has the shift, which may be zero. Every other one of its moments vanishes."""
    shifted, *plain = mosts
    return [shifted + 2, *(most + 1 for most in plain)]


def with_checks(cosets: TypicalCosets, needed: Wanted, orbits: Mapping[int, float], seconds: float) -> Wanted:
    """
    Return the counts to make for so many orbits of each weight, if the needed ones take so many seconds.

    A moment more than is needed checks the counts of its own weight and of all lighter ones. Each weight gets one if
    that is cheap, and the cheapest weight with any residues gets one in any case.
    """
    further = {a: _one_more(mosts) for a, mosts in needed}
    added = {a: orbits[a] * (cosets.seconds(a, further[a]) - cosets.seconds(a, mosts)) for a, mosts in needed}
    cheapest = min((added[a] for a in added if a and orbits[a]), default=0.0)
    most_added = max(cheapest, _CHECKING_SHARE * seconds, _CHECKING_SECONDS)
    return [(a, further[a] if added[a] <= most_added else mosts) for a, mosts in needed]


def _route(residues: ResidueCode, code: Code, weights: Route[Counts], shape: LightShape) -> Route[Entries]:
    n, cosets = code.length, cosets_of(code)
    needed = [(a, needed_twos(n, a, is_type_2=len(code.shifts) == 1)) for a in light_weights(n)]
    cost = moments_cost(cosets, shape, needed)

    def count() -> MomentCount:
        return MomentCount(code, residues.orbits(shape, 2), needed)

    def run() -> Entries:
        words = weights.run()
        orbits = {a: -(-words.get(a, 0) // shape.order) for a, _ in needed}
        terms = partial_enumerator(n, words, count().moments(words, with_checks(cosets, needed, orbits, cost.seconds)))
        first: Terms = {(a, n - a): number for a, number in words.items() if a and number}
        # The torsion code is the dual of the residue code. In a free code that is no window of its own.
        torsion = {(1, 1): Entry(0, 1, first)} if 2 * shape.rank < n else {}
        return {(0, 1): Entry(1, 0, first), (0, 2): Entry(1, 1, terms), **torsion}

    solving = Cost(_SOLVING_SECONDS * n**3, 0, "disjoint")
    return Route(solving + cost + weights.cost, run, lambda: count().is_begun(), model="light residues")


def triple_routes(residues: ResidueCode) -> list[Route[Entries]]:
    """Return the routes to the first two levels of the table of a code that has triples."""
    space = residues.source.space(2)
    code, weights = _kernel_code(space), residues.distribution()
    return [_route(residues, code, weights, shape) for shape in residues.shapes(space.length // 3)]
