"""
Run Sage's doctest runner on each argument, and fail if one has a wrong example or none at all.

``sage_swe`` and ``swe_engine`` mean the packages that Python imports. A Markdown file is run by its ``sage`` blocks.
"""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path


def runnable(argument: str, scratch: Path) -> Path:
    if argument in ("sage_swe", "swe_engine"):
        return Path(importlib.util.find_spec(argument).origin).parent
    path = Path(argument).absolute()
    if path.suffix != ".md":
        return path
    blocks = re.findall(r"^```sage\n(.*?)^```", path.read_text(), re.DOTALL | re.MULTILINE)
    session = scratch / f"{path.stem}.rst"
    session.write_text(".. linkall\n\n" + "".join(f"::\n\n{textwrap.indent(block, '    ')}\n" for block in blocks))
    return session


def with_examples(path: Path) -> list[Path]:
    """Return the files to test. The runner forks for each, and most modules have no example."""
    files = [each for suffix in ("py", "pyx", "rst") for each in sorted(path.rglob(f"*.{suffix}"))]
    return [each for each in files if "sage: " in each.read_text(encoding="utf-8")] or [path]


def runner(search_path: str) -> list[str]:
    """Return the arguments that start Sage's runner in this Python. Debian's ``sage`` would start another."""
    if importlib.util.find_spec("sage.doctest.__main__"):  # conda-forge's Sage has no script
        return ["-m", "sage.doctest"]
    script = shutil.which("sage-runtests", path=search_path)
    if script is None:
        sys.exit("this Sage cannot run the module sage.doctest, and sage-runtests is not on the PATH")
    return [script]


def problem_with(path: Path, scratch: Path) -> str | None:
    search_path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    # The runner hands its paths to pytest as well, which has nothing to do there.
    (scratch / "pytest.py").write_text("def main(arguments):\n    return 0\n")
    python_path = os.pathsep.join(filter(None, [str(scratch), os.environ.get("PYTHONPATH")]))
    run = subprocess.run(
        [
            sys.executable,
            *runner(search_path),
            "--force-lib",
            "--long",
            "--optional=sage",
            "--nthreads=2",
            *map(str, with_examples(path)),
        ],
        env=os.environ | {"PATH": search_path, "PYTHONPATH": python_path},
        stdout=subprocess.PIPE,
        text=True,
    )
    examples = sum(map(int, re.findall(r"\[(\d+) tests?,", run.stdout)))
    if run.returncode:
        print(run.stdout)
        return "the doctest runner failed"
    print(f"{path.name}: {examples} examples passed", flush=True)
    return None if examples else "no example ran"


with tempfile.TemporaryDirectory() as folder:
    problems = {argument: problem_with(runnable(argument, Path(folder)), Path(folder)) for argument in sys.argv[1:]}
sys.exit("\n".join(f"{argument}: {problem}" for argument, problem in problems.items() if problem) or not problems or 0)
