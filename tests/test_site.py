"""The check of the built manual, which ``make docs`` runs, finds each kind of fault."""

import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).parents[1] / "tools" / "check_site.py"
PAGE = '<article><h1>Codes<a href="#top">¶</a></h1><p id="top">' + "word " * 20 + '<a href="a.html">a</a></p></article>'


@pytest.mark.parametrize(
    ("page", "fault"),
    [
        (PAGE, ""),
        (PAGE.replace("Codes", "Search"), "lacks its title"),
        (PAGE.replace("word ", ""), "has no text"),
        (PAGE.replace("a.html", "b.html"), "links to b.html"),
        (PAGE.replace("a.html", "a.html#end"), "links to a.html#end"),
    ],
    ids=["sound", "title", "text", "file", "anchor"],
)
def test_a_fault_is_named(page, fault, tmp_path):
    (tmp_path / "a.rst").write_text("Codes\n=====\n")
    (tmp_path / "a.html").write_text(page, encoding="utf-8")
    run = subprocess.run([sys.executable, CHECK, tmp_path, tmp_path], capture_output=True, text=True)
    assert fault in run.stderr and bool(run.returncode) == bool(fault)
