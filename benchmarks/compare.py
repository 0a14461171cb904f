"""
Compare the last commit with an earlier one: the time of a source install, and requests over chain rings on one core.

Fails if an answer differs, or if a request has become slower.
"""

from __future__ import annotations

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

_HERE = Path(__file__).resolve().parent
_ROUNDS = 7
_LONGEST = 5.0  # seconds of a case, after which no further round begins
_NOISE = 0.8  # the least ratio that is not called slower


def _install(commit: str, folder: Path) -> float:
    """Install a commit from source into a folder, and return the processor's time."""
    source = folder.with_suffix(".source")
    source.mkdir()
    archive = subprocess.check_output(["git", "archive", commit], cwd=_HERE.parent)
    subprocess.run(["tar", "-x"], input=archive, cwd=source, check=True)
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    options = ["--quiet", "--no-deps", "--python", sys.executable, "--target", folder]
    subprocess.run(["uv", "pip", "install", *options, source], check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


class _Version:
    """A process that runs requests with the package in a folder."""

    def __init__(self, folder: Path) -> None:
        command = [sys.executable, _HERE / "compared.py"]
        environment = {**os.environ, "PYTHONPATH": str(folder)}
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=folder, env=environment, text=True
        )
        self.cases = json.loads(self.process.stdout.readline())

    def run(self, case: str) -> tuple[float, str]:
        print(case, file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())


def _show(case: str, before: float, now: float, remark: str = "") -> None:
    print(f"{case:52}{before:9.3g} s {now:9.3g} s {before / now:7.2f} x {remark}", flush=True)


def _holds(case: str, earlier: _Version, last: _Version) -> bool:
    """Compare the best times of some rounds. The versions take turns, so that a slow spell of the machine hits both."""
    before, now = [], []
    while len(now) < _ROUNDS and sum(seconds for seconds, _ in before) < _LONGEST:
        before.append(earlier.run(case))
        now.append(last.run(case))
    earlier_seconds, earlier_answer = min(before)
    seconds, answer = min(now)
    fault = "SLOWER" if earlier_seconds / seconds < _NOISE else ""
    if answer != earlier_answer:
        fault = "ANOTHER ANSWER"
    _show(case, earlier_seconds, seconds, fault)
    return not fault


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    commit = parser.parse_args().commit
    with tempfile.TemporaryDirectory() as scratch:
        folders = Path(scratch, "earlier"), Path(scratch, "last")
        _show("install from source", _install(commit, folders[0]), _install("HEAD", folders[1]))
        earlier, last = map(_Version, folders)
        with earlier.process, last.process:
            faults = [case for case in last.cases if not _holds(case, earlier, last)]
    sys.exit(f"failed: {'; '.join(faults)}" if faults else 0)


if __name__ == "__main__":
    main()
