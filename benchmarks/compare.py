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


def _requests(folder: Path) -> dict[str, tuple[float, str]]:
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    return json.loads(subprocess.check_output([sys.executable, _HERE / "compared.py"], cwd=folder, env=environment))


def _show(case: str, before: float, now: float, remark: str = "") -> None:
    print(f"{case:52}{before:9.3g} s {now:9.3g} s {before / now:7.2f} x {remark}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    commit = parser.parse_args().commit
    with tempfile.TemporaryDirectory() as scratch:
        earlier, last = Path(scratch, "earlier"), Path(scratch, "last")
        _show("install from source", _install(commit, earlier), _install("HEAD", last))
        before, now = _requests(earlier), _requests(last)
    faults = []
    for case, (seconds, answer) in now.items():
        earlier_seconds, earlier_answer = before[case]
        fault = "SLOWER" if earlier_seconds / seconds < _NOISE else ""
        if answer != earlier_answer:
            fault = "ANOTHER ANSWER"
        _show(case, earlier_seconds, seconds, fault)
        if fault:
            faults.append(case)
    sys.exit(f"failed: {'; '.join(faults)}" if faults else 0)


if __name__ == "__main__":
    main()
