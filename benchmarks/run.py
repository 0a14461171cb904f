"""Run the benchmarks, or the groups of them that the command line names. Fails on a missed target."""

import argparse
import sys
from pathlib import Path

import collisions
import cosets
import distances
import estimates
import groups
import long_cases
import measure
import other_alphabets
import page
import research
import self_dual
import short_cases
import steering

SECTIONS = {
    "Enumerators": [
        short_cases.paper,
        short_cases.weights,
        long_cases.reach,
        long_cases.galois_rings,
        self_dual.light_residues,
        self_dual.gleason,
        steering.steering,
        short_cases.any_code,
    ],
    "Distances": [
        distances.fields,
        distances.lee_distances,
        distances.lifted_distances,
        distances.cyclic,
        collisions.collisions,
        collisions.hunt,
    ],
    "Groups, cosets and searches": [groups.groups, groups.symmetry, cosets.cosets, research.research],
    "Other alphabets": [other_alphabets.images, other_alphabets.mixed, other_alphabets.blocks],
    "Choices and overheads": [short_cases.choice, estimates.estimates, long_cases.cores, short_cases.linear_algebra],
}
GROUPS = {group.__name__: group for section in SECTIONS.values() for group in section}


def run(name: str) -> page.BenchmarkGroup:
    print(f"\n{name}")
    first = len(measure.rows)
    seconds, _ = measure.timed(GROUPS[name])
    return page.BenchmarkGroup(name, GROUPS[name].__doc__, seconds, measure.rows[first:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="group", help=", ".join(GROUPS))
    parser.add_argument("--page", type=Path, help="write the tables of the manual to this file")
    arguments = parser.parse_args()
    if unknown := set(arguments.groups) - set(GROUPS):
        parser.error(f"there is no group {min(unknown)!r}; choose from {', '.join(GROUPS)}")
    if arguments.page and arguments.groups:
        parser.error("the page comes from one run of all groups")
    measure.warm_up()
    done = {name: run(name) for name in arguments.groups or GROUPS}
    if measure.wrong:
        sys.exit(f"wrong: {' | '.join(measure.wrong)}")
    if arguments.page:
        sections = {title: [done[group.__name__] for group in section] for title, section in SECTIONS.items()}
        arguments.page.write_text(page.text(sections), encoding="utf-8")
    missed = [row.case for row in measure.rows if row.is_missed()]
    sys.exit(f"missed: {' | '.join(missed)}" if missed else 0)


if __name__ == "__main__":
    main()
