"""Run the stress test for some minutes. A failure names its seed, with which ``--seed`` begins."""

import argparse
import sys
import time
import traceback
from collections import Counter
from itertools import count

from stress import iterators
from stress.cases import MAX_SECONDS, Case, Refused

SECONDS_A_CASE = 6  # within which every check fails in turn; a case with more takes a sample


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--seed", type=int, default=int(time.time()) * 1000)
    parser.add_argument("--verbose", action="store_true", help="show the refusals too")
    arguments = parser.parse_args()
    stops = sum(
        iterators.fail_each_check(name, failure) for name in iterators.ITERATORS for failure in iterators.FAILURES
    )
    print(f"{len(iterators.ITERATORS)} iterators went on after {stops} setbacks", flush=True)
    end, totals = time.monotonic() + 60 * arguments.minutes, Counter()
    for seed in count(arguments.seed):
        case = f"seed {seed}"
        try:
            case = Case(seed)
            totals["setbacks"] += case.run(lambda seconds: 2 + int(SECONDS_A_CASE / 2 / seconds))
            assert case.longest < 2.5 * MAX_SECONDS, "a request ran on"
            totals["passed"] += 1
        except Refused as refusal:
            totals["refused"] += 1
            if arguments.verbose:
                print(f"{case}\n    {refusal}", flush=True)
        except Exception:
            totals["failed"] += 1
            print(f"{case}\n{traceback.format_exc()}", flush=True)
        if time.monotonic() > end:
            break
    print(f"seeds {arguments.seed} to {seed}: {totals['setbacks']} setbacks, {totals['refused']} cases out of reach")
    print(f"{totals['passed']} passed, {totals['failed']} failed")
    return totals["failed"] > 0


if __name__ == "__main__":
    sys.exit(main())
