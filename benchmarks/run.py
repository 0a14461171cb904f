"""Run the benchmarks, or the groups of them that the command line names. Fails on a missed target."""

import argparse
import sys

import collisions
import cosets
import distances
import estimates
import groups
import long_cases
import measure
import other_alphabets
import research
import sampled
import short_cases
import steering

GROUPS = {
    group.__name__: group
    for group in (
        short_cases.paper,
        short_cases.any_code,
        short_cases.choice,
        short_cases.weights,
        short_cases.linear_algebra,
        distances.fields,
        distances.lee_distances,
        distances.lifted_distances,
        distances.cyclic,
        collisions.collisions,
        collisions.hunt,
        groups.groups,
        groups.symmetry,
        cosets.cosets,
        other_alphabets.images,
        other_alphabets.mixed,
        other_alphabets.blocks,
        research.research,
        estimates.estimates,
        steering.steering,
        long_cases.galois_rings,
        long_cases.cores,
        sampled.sampled,
        long_cases.reach,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="group", help=", ".join(GROUPS))
    names = parser.parse_args().groups or list(GROUPS)
    if unknown := set(names) - set(GROUPS):
        parser.error(f"there is no group {min(unknown)!r}; choose from {', '.join(GROUPS)}")
    measure.warm_up()
    for name in names:
        print(f"\n{name}")
        GROUPS[name]()
    sys.exit(f"missed: {'; '.join(measure.misses)}" if measure.misses else 0)


if __name__ == "__main__":
    main()
