"""Self-dual codes from their light residues, against the search from all residues with the general kernels."""

from __future__ import annotations

import random
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any
from unittest.mock import patch

from measure import expect, extended_qr, measure, megabytes, report, report_by_yardstick, timed
from sage.all import GF, block_diagonal_matrix, identity_matrix, vector

from sage_swe import Octacode, RingLinearCode, swe_options
from sage_swe.routes.partials import family_tables, partials_of
from swe_engine.pairs import second_level_planes

TABLES = Path(__file__).parents[1] / "docs" / "tables"
SHIPPED = {"QR 104 over Z/4": "qr104.json", "QR 60 over Z/9": "qr60-z9.json"}  # these came from all residues
LONG = 20.0  # seconds, from which on a baseline is projected
SAMPLE = 3  # jobs of it
STEPS = 80  # from neighbour to neighbour, after which a code has no symmetry left


def _random_neighbor(code: Any, source: random.Random, is_wanted: Callable[[Any], bool]) -> Any:
    ring = code.base_ring()
    while True:
        x = vector(ring, source.choices(range(ring.order()), k=code.length()))
        if is_wanted(x) and x not in code and (neighbor := code.neighbor(x)).is_free():
            return neighbor


def without_symmetry(length: int, norm: int) -> Any:
    """Return a self-dual code over Z/4 with a word of units: of Type II for the norm 0, and else of Type I."""
    code = RingLinearCode(block_diagonal_matrix([Octacode().generator_matrix()] * (length // 8), subdivide=False))
    units, source = sum(code.generator_matrix()), random.Random(length)

    def is_wanted(x: Any) -> bool:
        return x * units == 0 and sum(int(entry) ** 2 for entry in x) % 8 == norm

    for _ in range(STEPS):
        code = _random_neighbor(code, source, is_wanted)
    return code.generator_matrix()


def binary_without_symmetry(length: int) -> Any:
    """Return a singly even self-dual code, which needs the most counts."""
    identity, source = identity_matrix(GF(2), length // 2), random.Random(length)
    code = RingLinearCode(identity.augment(identity))
    for _ in range(STEPS):
        code = _random_neighbor(code, source, lambda x: x * x == 0)
    return code.generator_matrix()


def all_residues_seconds(code: Any) -> float:
    """Time the search from all residues. A long one is projected from its first sweep alone, which is too low."""
    table = partials_of(code._known)
    searches = table._searches
    approach = next(searches._approaches(table._ranks(0, 2, 2)))
    with patch.object(second_level_planes, "MAX_LENGTH", 0), swe_options(workers=1, progress=False):
        plan, cost = searches._plan(approach)
        if cost.seconds < LONG:
            return timed(lambda: searches._run(approach))[0]
        count = searches._count(approach)
        jobs = next(jobs for jobs in count.rounds(count.proposed_split(plan), plan.seconds) if jobs.total > 1)
        numbers = random.Random(0).sample(range(jobs.total), SAMPLE)
        return jobs.total / SAMPLE * sum(timed(jobs.make(number))[0] for number in numbers)


def light_residues() -> None:
    """The swe of self-dual codes on one core. A baseline of over 20 s is projected from three of its jobs."""
    cases = [
        (f"QR {n + 1} over Z/{modulus}", partial(extended_qr, n, modulus), target)
        for n, modulus, target in [(79, 4, 5), (103, 4, 200), (47, 9, 3), (59, 9, 15)]
    ]
    for length in 56, 64:
        for name, norm in ("I", 4), ("II", 0):
            cases.append((f"Type {name}, length {length}", partial(RingLinearCode, without_symmetry(length, norm)), 30))
    for case, make, target in cases:

        def task(make: Callable[[], Any] = make) -> Any:
            return make().symmetrized_weight_enumerator()

        one = measure(task, 3 if make().cost_estimate().seconds < 2 else 1, workers=1)
        family_tables.cache_clear()
        report(case, one.seconds, "all residues", all_residues_seconds(make()) / one.seconds, target)
        if case in SHIPPED:
            family_tables.cache_clear()
            code = make()
            code.load_table(TABLES / SHIPPED[case])
            expect(f"{case}, as shipped", code.symmetrized_weight_enumerator() == one.value)
        if one.seconds > 10:
            two = measure(task, 1, workers=2)
            report(f"{case}, two cores", two.seconds, "one core", one.seconds / two.seconds, 1.8)
            expect(case, one.value == two.value)
    expect("memory of QR 104 over Z/4", megabytes(103, 4, "symmetrized_weight_enumerator") < 2000)


def gleason() -> None:
    """The weights of binary self-dual codes on one core, from their light words."""
    for case, make in [
        ("QR 128", partial(extended_qr, 127, 2)),
        ("[80, 40] without symmetry", partial(RingLinearCode, binary_without_symmetry(80))),
    ]:
        seconds, weights = measure(lambda make=make: make().weight_distribution(), 1, workers=1)
        report_by_yardstick(case, seconds, 1)
        expect(case, sum(weights) == make().cardinality())
