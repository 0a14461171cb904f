"""Run the benchmarks, or the groups of them that the command line names. Fails on a missed target."""

import argparse
import sys
from pathlib import Path

import collisions
import cosets
import distances
import estimates
import finer
import groups
import growth
import long_cases
import measure
import other_alphabets
import page
import quantum
import research
import self_dual
import short_cases
import sparse
import steering
import structure

# The headings of the manual's page, and below each its groups of cases with their titles.
SECTIONS = {
    "Times of enumerators": {
        short_cases.paper: "Lifts of short QR codes",
        short_cases.weights: "Large moduli and long codes",
        long_cases.reach: "Lifts of longer QR codes",
        long_cases.galois_rings: "Lifts to larger residue fields",
        self_dual.light_residues: "Long codes that are their own duals",
        self_dual.gleason: "Binary codes that are their own duals",
        steering.steering: "What choosing the order of a search saves",
        short_cases.any_code: "Codes given by a matrix",
        finer.large_alphabets: "Short codes over large alphabets",
        finer.hierarchies: "Supports of subcodes and of words",
        finer.split_weights: "Weights on two halves",
    },
    "Times of distances": {
        distances.fields: "Random codes over fields",
        distances.lee_distances: "Random codes over Z/4",
        distances.lifted_distances: "Lifts of QR codes",
        distances.cyclic: "Tables of many codes",
        collisions.collisions: "What collisions save on long codes",
        sparse.sparse: "LDPC and quantum LDPC codes",
        collisions.hunt: "One light word of a long code",
        structure.hunts: "One light word of a random code",
        structure.algebra: "Codes with a structure",
    },
    "Times of groups, cosets and searches": {
        groups.groups: "Finding a group or a canonical form",
        groups.symmetry: "What a group saves in a count",
        cosets.cosets: "Coset tables and decoders",
        research.research: "Searches, classifications and bounds",
    },
    "Times over other alphabets": {
        other_alphabets.images: "Rings with a Gray map",
        other_alphabets.lee_maps: "The standard Lee maps",
        other_alphabets.mixed: "Two moduli in one code",
        other_alphabets.blocks: "Composite moduli and rings without a Gray map",
        quantum.quantum: "Codes over GF(4) and GF(9) against their images",
    },
    "Growth, choices and overheads": {
        growth.growth: "The points of the picture",
        short_cases.choice: "Whether the faster algorithm is chosen",
        estimates.estimates: "How good the estimates are",
        long_cases.cores: "What a second core gains",
        short_cases.linear_algebra: "Building and reading a code",
    },
}
TITLES = {group: title for section in SECTIONS.values() for group, title in section.items()}
GROUPS = {group.__name__: group for group in TITLES}


def run(name: str) -> page.BenchmarkGroup:
    print(f"\n{name}")
    first = len(measure.rows)
    seconds, _ = measure.timed(GROUPS[name])
    return page.BenchmarkGroup(name, TITLES[GROUPS[name]], GROUPS[name].__doc__, seconds, measure.rows[first:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="group", help=", ".join(GROUPS))
    parser.add_argument("--page", type=Path, help="write the manual's tables to this file, and its picture beside it")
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
        arguments.page.write_text(page.text(measure.rivalries, sections), encoding="utf-8")
        growth.draw(arguments.page.with_name("growth.svg"))
    missed = [row.case for row in measure.rows if row.is_missed()]
    sys.exit(f"missed: {' | '.join(missed)}" if missed else 0)


if __name__ == "__main__":
    main()
