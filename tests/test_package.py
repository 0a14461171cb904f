"""The layers, the public names, and the import."""

import ast
import re
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.metadata import version
from inspect import isfunction
from pathlib import Path

from sage.coding.abstract_code import AbstractCode

import sage_swe
import swe_engine
from sage_swe.codes.parts.words.not_offered import NotOffered
from swe_engine.runtime.budget import request

PACKAGE = Path(sage_swe.__file__).parent
ENGINE = Path(swe_engine.__file__).parent
LAYERS = [
    "swe_engine.runtime",
    "swe_engine.rings",
    "swe_engine.orbits",
    "swe_engine.words",
    "swe_engine.pairs",
    "swe_engine.residues",
    "swe_engine.light",
    "swe_engine.blocks",
    "swe_engine.clusters",
    "swe_engine.mixed",
    "swe_engine.cosets",
    "swe_engine.subsets",
    "swe_engine.templates",
    "swe_engine.earlier",
    "sage_swe.arguments",
    "sage_swe.sage_types",
    "sage_swe.listings",
    "sage_swe.modules",
    "sage_swe.rings",
    "sage_swe.maps",
    "sage_swe.forms",
    "sage_swe.weights",
    "sage_swe.cyclic",
    "sage_swe.enumerators",
    "sage_swe.formats",
    "sage_swe.distance",
    "sage_swe.equivalence",
    "sage_swe.decoding",
    "sage_swe.solvers",
    "sage_swe.groups",
    "sage_swe.routes",
    "sage_swe.reductions",
    "sage_swe.catalogue",
    "sage_swe.quantum",
    "sage_swe.codes",
    "sage_swe.families",
    "sage_swe.research",
    "sage_swe.earlier",
]


def imports():
    """Return for each module the modules that it names, wherever it does."""
    found = {}
    for path in [*PACKAGE.rglob("*.py"), *ENGINE.rglob("*.py"), *ENGINE.rglob("*.pyi")]:
        names = found.setdefault(".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts), set())
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                names |= {node.module, *(f"{node.module}.{name.name}" for name in node.names)}
            elif isinstance(node, ast.Import):
                names |= {name.name for name in node.names}
    return found


def test_imports_run_downwards_and_in_no_circle():
    graph = imports()
    for module, names in graph.items():
        if module.count(".") > 1 or not module.endswith("__init__"):
            layers = [LAYERS.index(".".join(name.split(".")[:2])) for name in (module, *(names & set(graph)))]
            assert layers[0] == max(layers), module
    assert len(list(TopologicalSorter(graph).static_order())) > len(graph)


def test_the_engine_imports_no_sage():
    modules = [name for name in imports() if name.startswith("swe_engine") and not name.endswith("__init__")]
    script = f"import sys, {', '.join(modules)}; print([name for name in sys.modules if name.startswith('sage')])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


def test_every_public_name_has_an_example_and_is_in_the_manual():
    public = {name: getattr(sage_swe, name) for name in sage_swe.__all__}
    for owner in sage_swe.LiftedQRCode.__mro__[: sage_swe.LiftedQRCode.__mro__.index(AbstractCode)]:
        if owner is not NotOffered:
            public |= {name: getattr(owner, name) for name in vars(owner) if name[0] != "_" and name != "spectrum"}
    for owner in set(sage_swe.AdditiveCode.__mro__) - set(sage_swe.RingLinearCode.__mro__):
        public |= {f"AdditiveCode.{name}": getattr(owner, name) for name in vars(owner) if name[0] != "_"}
    manual = "".join(path.read_text() for path in (Path(__file__).parents[1] / "docs" / "api").glob("*.rst"))
    assert [name for name, value in public.items() if "sage: " not in value.__doc__] == []
    assert [name for name in public if not re.search(rf"[ .]{name}(,|$)", manual, re.MULTILINE)] == []


def test_every_public_name_is_a_request():
    decoders = [type(sage_swe.Octacode().decoder(name)) for name in sage_swe.Octacode().decoders_available()]
    others = [type(sage_swe.Octacode().gray_image()), type(sage_swe.Octacode().encoder()), *decoders]
    public = [getattr(sage_swe, name) for name in sage_swe.__all__ if name != "swe_options"]
    functions = [each for each in public if not isinstance(each, type)]
    for kind in {base for each in public + others if isinstance(each, type) for base in each.__mro__}:
        if kind.__module__.startswith("sage_swe") and not kind.__name__.endswith("_with_category"):
            functions += [each for name, each in vars(kind).items() if name[0] != "_" or name == "__init__"]
    functions = [each for each in functions if isfunction(each)]
    assert len(functions) > 100
    assert [each for each in functions if each.__code__ is not request(print).__code__] == []


def test_the_version():
    assert sage_swe.__version__ == swe_engine.__version__ == version("sage_swe")


def failed_import(folder, *flags):
    for package in PACKAGE, ENGINE:
        shutil.copytree(package, folder / package.name, ignore=shutil.ignore_patterns("*.so", "__pycache__"))
    script = "import sys; sys.meta_path[:] = [f for f in sys.meta_path if 'sage_swe' not in repr(f)]; import sage_swe"
    return subprocess.run([sys.executable, *flags, "-c", script], cwd=folder, capture_output=True, text=True).stderr


def test_the_import_says_when_sage_is_missing(tmp_path):
    assert re.search(r"ImportError: sage_swe needs SageMath.*\[passagemath\]", failed_import(tmp_path, "-S", "-E"))


def test_the_import_says_when_the_source_folder_hides_the_package(tmp_path):
    assert re.search("ImportError: .* lacks its compiled part", failed_import(tmp_path))
